package devicetree

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/panel"
)

// This file reads one timing node, as Linux's of_display_timing.c does.

// timing is what one timing node says.
type timing struct {
	node *dts.Node
	mode panel.Mode
	// limits has a row for each value that is a range.
	limits panel.Limits
}

// entry is a value of a timing node: one number, or a minimum, a typical value and a maximum.
type entry struct{ min, typ, max uint32 }

func rangeOf[T ~int | ~int64](e entry) panel.Range[T] {
	if e.min == e.typ && e.max == e.typ {
		return panel.Range[T]{}
	}
	return panel.Range[T]{Min: new(T(e.min)), Typ: new(T(e.typ)), Max: new(T(e.max))}
}

func (r *reader) readTiming(n *dts.Node) timing {
	r.inspect(n)
	t := timing{node: n}
	r.requireEntries(n, "clock-frequency", "hfront-porch", "hsync-len", "hback-porch", "vfront-porch", "vsync-len", "vback-porch")
	clock := r.entry(n, "clock-frequency", 0, math.MaxInt32)
	t.mode.Clock, t.limits.Clock = panel.Hertz(clock.typ), rangeOf[panel.Hertz](clock)
	t.mode.Horizontal, t.limits.Horizontal = r.readAxis(n, "h", "width")
	t.mode.Vertical, t.limits.Vertical = r.readAxis(n, "v", "height")
	t.mode.Interlaced = r.flag(n, "interlaced")
	for _, name := range []string{"doublescan", "doubleclk"} {
		if p := r.property(n, name); p != nil {
			r.report(p.At(), found.Lostf("a spec's mode cannot express %s, so it is left out", name).
				WithHelp("change the mode's numbers to those on the wire"))
		}
	}
	return t
}

// completeMode deals with the zeros that some drivers accept, and reports whether the timing
// makes a mode. Where the driver chooses the clock, the mode gets that of 60 Hz.
func (r *reader) completeMode(t *timing) bool {
	const defaultRefresh, lowestRefresh panel.Millihertz = 60_000, 5_000
	m, clock := &t.mode, t.node.Property("clock-frequency")
	if !r.widenSyncs(t.node, m) {
		return false
	}
	if m.Clock == 0 {
		m.Clock = panel.Hertz(int64(m.Horizontal.Total()) * int64(m.Vertical.Total()) * defaultRefresh.Hz())
		if m.Interlaced {
			m.Clock /= 2
		}
		r.report(clock.At(), found.Lostf("clock-frequency is 0, so the spec assumes %v, which gives %v", m.Clock, defaultRefresh).
			WithHelp("take the clock or the refresh rate from the datasheet"))
		r.comment(diag.Path("modes").To(len(r.panel.Modes)), "The device tree gives no clock. This one gives %v.", defaultRefresh)
	} else if m.Refresh() < lowestRefresh {
		r.report(clock.At(), found.Lostf("a clock of %v gives a refresh rate of only %v", m.Clock, m.Refresh()).
			WithHelp("clock-frequency is in Hz; if this tree means another unit, correct the spec's clock"))
	}
	return true
}

// widenSyncs applies [found.WidenSyncs] to the mode of a node. If that fails, it leaves the mode
// in a comment, and returns false.
func (r *reader) widenSyncs(n *dts.Node, m *panel.Mode) bool {
	warnings, ok := found.WidenSyncs(r.panel, m)
	for _, f := range warnings {
		r.report(n.At(), f)
		r.commentOnce("modes", "The device tree has a sync of 0, which a spec cannot hold. The mode takes 1 from a porch.")
	}
	if !ok {
		r.report(n.At(), diag.Warnf("", rule, "timing %s has an axis with no sync and no porch, which a spec cannot hold, so it is only in a comment", n.Name).
			WithHelp("the display controller adds the blanking by itself; take it from the panel's datasheet"))
		r.commentMode("This mode of the device tree has no blanking:", *m)
	}
	return ok
}

// commentMode puts a mode that the spec cannot hold into a comment, for the user to correct.
func (r *reader) commentMode(heading string, m panel.Mode) {
	axis := func(a panel.Axis) string {
		text := fmt.Sprintf("active: %d, front-porch: %d, sync: %d, back-porch: %d", a.Active, a.FrontPorch, a.Sync, a.BackPorch)
		if a.Polarity != "" {
			text += ", polarity: " + string(a.Polarity)
		}
		return text
	}
	r.comment("modes", "%s", heading)
	r.comments["modes"] += fmt.Sprintf("\n- clock: %v\n  horizontal: {%s}\n  vertical: {%s}", m.Clock, axis(m.Horizontal), axis(m.Vertical))
}

// readAxis reads the properties that start with h or with v. In Zephyr's trees the active size is
// not among them, but is the parent's property sizeName.
func (r *reader) readAxis(n *dts.Node, axis, sizeName string) (panel.Axis, panel.AxisLimits) {
	sizeNode := n.Parent
	if !n.IsCompatible("zephyr,panel-timing") {
		sizeNode, sizeName = n, axis+"active"
		r.requireEntries(n, "hactive", "vactive")
	} else {
		r.requireEntries(sizeNode, "width", "height")
	}
	active := r.entry(sizeNode, sizeName, 1, spec.MaxAxisValue)
	if !rangeOf[int](active).IsZero() {
		r.leaveOut(sizeNode.Property(sizeName), fmt.Sprintf("range of %d to %d", active.min, active.max), "add a mode for each further size that you need")
	}
	front, sync := r.entry(n, axis+"front-porch", 0, spec.MaxAxisValue), r.entry(n, axis+"sync-len", 0, spec.MaxAxisValue)
	back := r.entry(n, axis+"back-porch", 0, spec.MaxAxisValue)
	return panel.Axis{
			Active: int(active.typ), FrontPorch: int(front.typ), Sync: int(sync.typ), BackPorch: int(back.typ),
			Polarity: r.level(n, axis+"sync-active"),
		},
		panel.AxisLimits{FrontPorch: rangeOf[int](front), Sync: rangeOf[int](sync), BackPorch: rangeOf[int](back)}
}

// level reads a property that is 0 for low. It returns "" if there is none.
func (r *reader) level(n *dts.Node, name string) panel.Polarity {
	p := r.property(n, name)
	if p == nil {
		return ""
	}
	if data, err := p.Bytes(); err == nil && len(data) == 0 {
		r.report(p.At(), diag.Warnf("", rule, "%s has no value, so Linux ignores it, and so does import", name).WithHelp("write `%s = <1>;` for high", name))
		return ""
	}
	return found.Level(r.number(n, name) != 0)
}

// requireEntries reports the properties that a node lacks.
func (r *reader) requireEntries(n *dts.Node, names ...string) {
	missing := slices.DeleteFunc(names, func(name string) bool { return n.Property(name) != nil })
	if len(missing) == 0 {
		return
	}
	f := diag.Errorf("", rule, "timing node %s lacks %s", n.Name, strings.Join(missing, ", ")).WithHelp("add the missing values; Linux requires them too")
	if isIncomplete(n) {
		f.Help = "if another file has the rest, " + n.Tree.FlattenHelp()
	}
	r.report(n.At(), f)
}

// isIncomplete reports whether another file may have more of a node.
func isIncomplete(n *dts.Node) bool {
	return len(n.Tree.Includes) > 0 || n.IsInExternal()
}

// entry reads a value whose typical number must be from least to most. It is zero if the
// property is missing.
func (r *reader) entry(n *dts.Node, name string, least, most int) (e entry) {
	numbers, ok := readShort(r, n, name, (*dts.Property).Numbers)
	switch {
	case !ok:
		return e
	case len(numbers) == 1:
		e = entry{numbers[0], numbers[0], numbers[0]}
	case len(numbers) == 3:
		e = entry{numbers[0], numbers[1], numbers[2]}
	default:
		r.report(n.Property(name).At(), diag.Errorf("", rule, "%s has %d numbers, and must have 1 or 3", name, len(numbers)).
			WithHelp("write <typical> or <minimum typical maximum>"))
		return e
	}
	r.checkRange(n.Property(name), int(e.typ), least, most)
	return e
}
