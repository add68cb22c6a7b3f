package report

import (
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/panel"
)

// The timing diagram's measures, in SVG units.
const (
	// diagramWidth is the width of the page. A diagram with many steps is wider, and scrolls.
	diagramWidth = 1000
	// charWidth is a little more than the average width of a character.
	charWidth   = 7
	tracesTop   = 44
	tracePitch  = 26
	arrowPitch  = 24
	longestName = 24 // characters
)

// diagram lays out one power cycle from left to right. It is not to scale: each
// step has a column of about the same width for its wait.
type diagram struct {
	*drawing
	plan *power.Plan
	// left is where the traces start, and right is the next power-on.
	left, right int
	// columns has an entry for each step of the plan.
	columns []column
	// litFrom is the end of power-on. From there to power-off, the panel is lit.
	litFrom int
}

// column is the place of a step. Its action lasts from start to done, and its wait
// from done to end. Only a command list has an action that takes up room.
type column struct{ start, done, end int }

// timingDiagram returns a drawing of a plan: a trace for each signal, each step's
// number and wait, and an arrow for each of the intervals.
func timingDiagram(plan *power.Plan, intervals []intervalRow) *drawing {
	d := &diagram{drawing: newDrawing("The timing diagram of one power cycle", 0), plan: plan}
	d.placeColumns()
	traces := d.traces()
	tracesBottom := tracesTop + tracePitch*len(traces)
	arrows, arrowRows := d.placeArrows(intervals)
	arrowsTop := tracesBottom + 50
	d.Height = arrowsTop + arrowRows*arrowPitch - 14

	d.drawColumns(tracesBottom)
	for i, t := range traces {
		d.drawTrace(t, tracesTop+i*tracePitch)
	}
	for _, a := range arrows {
		d.drawArrow(a, tracesBottom+22, arrowsTop+a.row*arrowPitch)
	}
	if len(arrows) > 0 {
		d.text("start muted", 0, arrowsTop-2, "limits")
	}
	return d.drawing
}

func textWidth(text string) int { return charWidth * utf8.RuneCountInString(text) }

// shortName returns a name that fits beside a trace. The tables give it in full.
func shortName(name string) string {
	if runes := []rune(name); len(runes) > longestName {
		return string(runes[:longestName-1]) + "…"
	}
	return name
}

// waitText returns the label under a step's column.
func waitText(s power.Step) string {
	text := milliseconds(s.Wait.Time)
	if s.Action == panel.WaitHPD {
		text = "≤ " + text
	}
	if s.Wait.Default {
		text += "*"
	}
	return text
}

// placeColumns sets the horizontal positions. Each column is at least as wide as
// its labels, and the columns share what is then left of the page's width.
func (d *diagram) placeColumns() {
	const lead, litWidth, narrowest = 14, 44, 26
	for _, s := range d.plan.Signals {
		d.left = max(d.left, textWidth(shortName(s.Name)))
	}
	place := func(extra int) {
		d.columns = nil
		x := d.left + lead
		for _, s := range d.plan.Steps {
			if s.Index == len(d.plan.Up) {
				d.litFrom = x
				x += litWidth
			}
			c := column{start: x, done: x}
			if s.Commands != nil {
				c.done += max(textWidth(shortName(s.Name)), textWidth(milliseconds(s.Commands.Duration()))) + 12
			}
			c.end = c.done + max(narrowest, textWidth(waitText(s))+6) + extra
			d.columns = append(d.columns, c)
			x = c.end
		}
		d.right = x
	}
	place(0)
	if spare := diagramWidth - lead - d.right; spare > 0 {
		place(spare / len(d.plan.Steps))
	}
	d.Width = max(diagramWidth, d.right+lead)
}

// drawColumns shades every other wait, and labels the steps above the traces and
// their waits below them.
func (d *diagram) drawColumns(bottom int) {
	const top = tracesTop - 8
	downFrom := d.columns[len(d.plan.Up)].start
	for i, c := range d.columns {
		if i%2 == 0 {
			d.box("porch", c.done, top, c.end-c.done, bottom-top)
		}
	}
	d.box("active", d.litFrom, top, downFrom-d.litFrom, bottom-top)
	d.line("next", point{d.right, top}, point{d.right, bottom})
	d.text("start strong", d.columns[0].start-4, 11, "Power-on")
	d.text("start strong", downFrom-4, 11, "Power-off")
	d.text("muted", (d.litFrom+downFrom)/2, bottom+15, "on")
	d.text("start muted", 0, top-6, "step")
	d.text("start muted", 0, bottom+15, "wait, ms")
	for i, s := range d.plan.Steps {
		c, class := d.columns[i], ""
		if s.Wait.Default {
			class = "default"
		}
		d.text("muted", c.start, top-6, strconv.Itoa(i+1))
		d.text(class, (c.done+c.end)/2, bottom+15, waitText(s))
		if s.Commands != nil {
			d.text("", (c.start+c.done)/2, bottom+15, milliseconds(s.Commands.Duration()))
		}
	}
}

// trace is one line of the diagram: a signal's levels, or the command lists.
type trace struct {
	name       string
	startsHigh bool
	edges      []edge
	// sends holds the steps that the trace of the commands shows as boxes.
	sends []power.Step
}

// traces returns a trace for each signal. The commands and HPD, if the steps have
// them, come before video.
func (d *diagram) traces() (traces []trace) {
	sends := slices.DeleteFunc(slices.Clone(d.plan.Steps), func(s power.Step) bool { return s.Commands == nil })
	for i, signal := range d.plan.Signals {
		if signal.Kind == power.Video {
			if len(sends) > 0 {
				traces = append(traces, trace{name: "commands", sends: sends})
			}
			if wait, ok := d.plan.Find(panel.WaitHPD); ok {
				traces = append(traces, d.hpdTrace(wait))
			}
		}
		t, on := trace{name: shortName(signal.Name), startsHigh: signal.PinHigh(signal.Idle)}, signal.Idle
		for _, s := range d.plan.Steps {
			if s.Signal == &d.plan.Signals[i] && s.On != on {
				x := d.columns[s.Index].start
				t.edges = append(t.edges, edge{x, x})
				on = s.On
			}
		}
		traces = append(traces, t)
	}
	return traces
}

// hpdTrace returns the trace of HPD, which the panel drives. It rises at the end of
// the step that waits for it, and falls when the first supply goes off.
func (d *diagram) hpdTrace(wait power.Step) trace {
	rise := d.columns[wait.Index].end
	t := trace{name: "HPD", edges: []edge{{rise - 10, rise}}}
	for _, s := range d.plan.Down {
		if s.Signal != nil && s.Signal.IsSupply() {
			fall := d.columns[s.Index].start
			t.edges = append(t.edges, edge{fall, fall + 10})
			break
		}
	}
	return t
}

func (d *diagram) drawTrace(t trace, top int) {
	d.wave(t.name, d.left, top, t.startsHigh, t.edges...)
	for _, s := range t.sends {
		c := d.columns[s.Index]
		d.box("burst", c.start, top, c.done-c.start, waveHeight)
		d.text("", (c.start+c.done)/2, top+waveHeight-4, shortName(s.Name))
	}
}

// arrow shows a limit below the traces.
type arrow struct {
	from, to int
	label    string
	broken   bool
	// row counts from the top. Arrows share a row where neither they nor their labels overlap.
	row int
}

// placeArrows returns an arrow for each interval, and the number of rows that they fill.
func (d *diagram) placeArrows(intervals []intervalRow) (arrows []arrow, rows int) {
	for _, interval := range intervals {
		l := interval.limit
		a := arrow{from: d.columns[l.From].done, to: d.columns[l.To].start, label: join(" ", interval.Mark, limitText(l)), broken: interval.Broken}
		if l.From >= len(d.plan.Up) && l.To < len(d.plan.Up) {
			a.to = d.right
			if l.To > 0 {
				a.label += ", to the next step " + strconv.Itoa(l.To+1)
			}
		}
		a.from, a.to = min(a.from, a.to), max(a.from, a.to)
		for slices.ContainsFunc(arrows, func(other arrow) bool { return other.row == a.row && d.overlap(a, other) }) {
			a.row++
		}
		arrows = append(arrows, a)
		rows = max(rows, a.row+1)
	}
	return arrows, rows
}

// labelSpan returns where an arrow's label starts and ends. The label is centred
// over the arrow, unless it would then leave the drawing on the right.
func (d *diagram) labelSpan(a arrow) (from, to int) {
	width := textWidth(a.label)
	from = min((a.from+a.to-width)/2, d.Width-width)
	return from, from + width
}

func (d *diagram) overlap(a, b arrow) bool {
	aFrom, aTo := d.labelSpan(a)
	bFrom, bTo := d.labelSpan(b)
	return min(a.from, aFrom) < max(b.to, bTo) && min(b.from, bFrom) < max(a.to, aTo)
}

// drawArrow draws an arrow at the height y, with guide lines up to guideTop.
func (d *diagram) drawArrow(a arrow, guideTop, y int) {
	lineClass, textClass := "arrow", "halo"
	if a.broken {
		lineClass, textClass = "arrow broken", "halo broken"
	}
	for _, x := range []int{a.from, a.to} {
		d.line("grid", point{x, guideTop}, point{x, y + 4})
	}
	d.line(lineClass, point{a.from, y}, point{a.to, y})
	d.line(lineClass, point{a.from + 5, y - 3}, point{a.from, y}, point{a.from + 5, y + 3})
	d.line(lineClass, point{a.to - 5, y - 3}, point{a.to, y}, point{a.to - 5, y + 3})
	from, to := d.labelSpan(a)
	d.text(textClass, (from+to)/2, y-6, a.label)
}
