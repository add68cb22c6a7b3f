package report

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/optional"
)

type powerSection struct {
	// Diagram, Up and Down are nil if the spec says nothing about the sequence.
	Diagram  *drawing
	Up, Down []stepRow
	// HasControls says that the diagram has a control pin.
	HasControls bool
	// HasDefaults says that a step's wait is panelgen's default.
	HasDefaults bool
	Intervals   []intervalRow
	Supplies    []rangeRow
}

// stepRow is one step of power-on or power-off.
type stepRow struct {
	// Number counts from 1 through the whole cycle, as in the diagram.
	Number int
	Text   string
	// Detail gives a pin's level, or the time that a command list waits.
	Detail string
	// Start is the time from the first step of power-on or power-off to this one.
	Start panel.Microseconds
	Wait  panel.Delay
	// IsTimeout says that the wait ends early when HPD rises.
	IsTimeout bool
	// Allowed holds the bounds that the spec writes for the wait, and Broken says
	// that the wait is outside them.
	Allowed string
	Broken  bool
}

// intervalRow is a time that the datasheet limits. Only the rangeRow is set for a
// time that does not lie between two steps, such as a supply's ramp.
type intervalRow struct {
	rangeRow
	// Mark labels the interval's arrow in the diagram. It is the datasheet's symbol,
	// such as T3, or else a letter.
	Mark string
	// Steps holds the numbers of the two steps, as in "3 → 5".
	Steps string
	// Time is the time that the generated steps take, and Broken says that it is
	// outside the limit or that the steps are in the wrong order.
	Time   string
	Broken bool
	// BetweenSteps holds the bounds from step to step, if they differ from the
	// datasheet's. They do if it measures from the end of a supply's ramp, or gives a
	// time that the panel takes and that the steps have to wait for.
	BetweenSteps string
	limit        power.Limit
}

// longestMark is the number of characters that fit the table's column for marks.
const longestMark = 5

func newPowerSection(p *panel.Panel, plan *power.Plan) *powerSection {
	s := &powerSection{Supplies: supplyRows(p)}
	stated := slices.DeleteFunc(power.SequenceRows(p), func(r power.Row) bool { return r.IsZero() })
	if p.Interface.Embedded() && len(stated)+len(plan.Limits) > 0 {
		breaches := plan.Breaches(plan.Steps)
		s.Up, s.Down = stepRows(plan, plan.Up, breaches), stepRows(plan, plan.Down, breaches)
		s.Intervals = intervalRows(plan, stated, breaches)
		s.Diagram = timingDiagram(plan, s.Intervals)
		s.HasControls = plan.SignalOf(power.Control) != nil
		s.HasDefaults = slices.ContainsFunc(plan.Steps, func(step power.Step) bool { return step.Wait.Default })
	}
	for _, row := range stated {
		isListed := func(r intervalRow) bool { return r.limit.Path == row.Path }
		if !slices.ContainsFunc(s.Intervals, isListed) {
			s.Intervals = append(s.Intervals, intervalRow{rangeRow: rangeRow{intervalName(row.Path), cellsOf(row.Range)}})
		}
	}
	if s.Diagram == nil && s.Intervals == nil && s.Supplies == nil {
		return nil
	}
	return s
}

func stepRows(plan *power.Plan, steps []power.Step, breaches []power.Breach) (rows []stepRow) {
	for _, s := range steps {
		row := stepRow{Number: s.Index + 1, Text: s.String(), Wait: s.Wait, IsTimeout: s.Action == panel.WaitHPD}
		if first := steps[0]; s.Index != first.Index {
			row.Start = plan.Time(first.Index, s.Index)
			if first.Commands != nil {
				row.Start += first.Commands.Duration() // Time starts at the end of a list
			}
		}
		switch {
		case s.EndsPulse:
			row.Detail = "in case power-on stopped in its pulse"
		case s.Commands != nil && s.Commands.Duration() > 0:
			row.Detail = "the list waits " + s.Commands.Duration().String()
		case s.Signal != nil && s.Signal.Kind == power.Control && s.Signal.PinHigh(s.On):
			row.Detail = "pin high"
		case s.Signal != nil && s.Signal.Kind == power.Control:
			row.Detail = "pin low"
		}
		for _, l := range plan.Limits {
			// A bare minimum that equals the wait would only repeat it.
			if l.Source == power.FromWait && l.From == s.Index && (l.Stated.Max != nil || l.Min != s.Wait.Time) {
				row.Allowed, row.Broken = boundsText(l.Stated.Min, l.Stated.Max), isBreached(l, breaches)
			}
		}
		rows = append(rows, row)
	}
	return rows
}

// intervalRows returns a row for each of the plan's limits, in the order of the
// cycle. The limits on a single step's wait are left to the table of steps.
func intervalRows(plan *power.Plan, sequence []power.Row, breaches []power.Breach) (rows []intervalRow) {
	limits := slices.DeleteFunc(slices.Clone(plan.Limits), func(l power.Limit) bool { return l.Source == power.FromWait })
	slices.SortStableFunc(limits, func(a, b power.Limit) int { return cmp.Compare(a.From, b.From) })
	lettersUsed := 0
	for _, l := range limits {
		printed := l.Stated
		if at := slices.IndexFunc(sequence, func(r power.Row) bool { return r.Path == l.Path }); at >= 0 {
			printed = sequence[at].Range
		}
		row := intervalRow{
			rangeRow: rangeRow{intervalName(l.Path), cellsOf(printed)},
			Steps:    strconv.Itoa(l.From+1) + " → " + strconv.Itoa(l.To+1),
			Time:     plan.Time(l.From, l.To).String(), Broken: isBreached(l, breaches), limit: l,
		}
		if l.Source == power.FromLimits {
			row.Name = plan.Steps[l.From].String() + " to " + plan.Steps[l.To].String()
			if l.Name != "" && utf8.RuneCountInString(l.Name) <= longestMark {
				row.Mark = l.Name
			} else {
				row.Name = join(": ", l.Name, row.Name)
			}
		}
		if row.Mark == "" {
			row.Mark = letters(lettersUsed)
			lettersUsed++
		}
		if l.Min != optional.Or(printed.Min, 0) || l.Max != nil && *l.Max != optional.Or(printed.Max, 0) {
			row.BetweenSteps = limitText(l)
		}
		if slices.ContainsFunc(breaches, func(b power.Breach) bool { return b.Limit == l && b.WrongOrder }) {
			row.Time = "wrong order"
		}
		rows = append(rows, row)
	}
	return rows
}

func isBreached(l power.Limit, breaches []power.Breach) bool {
	return slices.ContainsFunc(breaches, func(b power.Breach) bool { return b.Limit == l })
}

// letters returns A to Z for 0 to 25, and then AA, AB and so on.
func letters(n int) string {
	last := string(rune('A' + n%26))
	if n < 26 {
		return last
	}
	return letters(n/26-1) + last
}

// intervalName returns words for a key of a sequence. For
// "backlight.sequence.power-to-pwm", they are "backlight power to PWM".
func intervalName(path diag.Path) string {
	section, key, _ := strings.Cut(string(path), ".sequence.")
	words := strings.Split(key, "-")
	for i, word := range words {
		if word == "pwm" || word == "hpd" {
			words[i] = strings.ToUpper(word)
		}
	}
	if section == "backlight" || len(words) == 1 {
		words = slices.Insert(words, 0, section)
	}
	return strings.Join(words, " ")
}

// limitText returns the bounds of a limit from one switch to the other.
func limitText(l power.Limit) string {
	if l.Stated.Min == nil {
		return boundsText(nil, l.Max)
	}
	return boundsText(&l.Min, l.Max)
}

// boundsText returns "10–50 ms", "≥ 10 ms" or "≤ 50 ms", or nothing if both bounds are nil.
func boundsText(low, high *panel.Microseconds) string {
	switch {
	case low != nil && high != nil:
		return milliseconds(*low) + "–" + high.String()
	case low != nil:
		return "≥ " + low.String()
	case high != nil:
		return "≤ " + high.String()
	}
	return ""
}

// milliseconds returns a time in milliseconds, without the unit.
func milliseconds(t panel.Microseconds) string { return strings.TrimSuffix(t.String(), " ms") }
