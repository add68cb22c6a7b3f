package lint

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/timing"
	"github.com/panelgen/panelgen/gen/panel"
)

func checkModeLimits(c *checker) {
	if c.table.Scale != c.table.DeclaredScale {
		c.wrongScale()
		if c.table.Scale == 1 && c.halfWide(c.Preferred()) {
			return // every figure of the mode has to change first
		}
	}
	_, mixed := c.mixedUnits()
	// Modes often differ only in their clock, and then share a slip.
	type breach struct {
		at         diag.Path
		text, help string
		modes      []string
	}
	var breaches []breach
	for i := range c.Modes {
		m := c.mended(i)
		for _, f := range causes(c.table.Compare(m)) {
			if f.Key == timing.Clock && mixed {
				continue // the refresh rule's finding
			}
			text, name := describeViolation(f), strconv.Quote(m.Name)
			if j := slices.IndexFunc(breaches, func(b breach) bool { return b.text == text }); j >= 0 {
				breaches[j].modes = append(breaches[j].modes, name)
				continue
			}
			breaches = append(breaches, breach{c.modePath(i, pathInMode(f)), text, c.limitMend(m, f), []string{name}})
		}
	}
	for _, b := range breaches {
		c.warn(b.at, "%s: %s", plural("mode", b.modes), b.text).help("%s", b.help)
	}
}

// causes returns the figures that are outside, less those that follow from
// another: a total from its parts, and the refresh from anything.
func causes(figures []timing.Comparison) (found []timing.Comparison) {
	outside := slices.DeleteFunc(figures, func(f timing.Comparison) bool { return !f.Outside })
	for _, f := range outside {
		follows := slices.ContainsFunc(found, func(cause timing.Comparison) bool {
			return cause.Direction == f.Direction && (f.Key == timing.Total || f.Key == timing.Blanking) || cause.Key == timing.Active && f.Key == timing.Active
		})
		if !follows && (f.Key != timing.Refresh || len(outside) == 1) {
			found = append(found, f)
		}
	}
	return found
}

func describeViolation(f timing.Comparison) string {
	value := f.Value.Text
	if f.PerChannel {
		value += " a channel"
	}
	relation := [...]string{"is below the table's minimum of", "differs from the table's", "is above the table's maximum of"}[f.Broken]
	name := f.Name
	if f.Key == timing.Active {
		name += " size"
	}
	return fmt.Sprintf("the %s of %s %s %s", name, value, relation, f.Row[f.Broken].Text)
}

func (c *checker) limitMend(m panel.Mode, f timing.Comparison) string {
	t, bound := c.table, f.Row[f.Broken].Number
	switch {
	case f.Key == timing.Clock && c.Interface.Channels == 2 && len(c.Modes) == 1 && t.Clock.Contains(2*m.Clock/panel.Hertz(t.Scale)):
		return fmt.Sprintf("if this is the clock of one channel, give the whole panel's: %v", 2*m.Clock)
	case f.Key == timing.Clock && t.Scale == 1 && c.Interface.Channels == 2 && t.Clock.Contains(m.Clock/2):
		return "the table's clock seems to count one channel: double it, or halve the horizontal figures and set `per-channel: true`"
	case f.Key == timing.Clock:
		return fmt.Sprintf("use a clock of %s %v, or waive this if the panel is known to take the mode", atMost(f), panel.Hertz(bound))
	case f.Key == timing.Refresh:
		return fmt.Sprintf("change the clock or the blanking; with these totals, %s is %v", f.Row[f.Broken].Text,
			clockFor(panel.Millihertz(bound), m.Horizontal.Total(), m.Vertical.Total()))
	case f.Key == timing.Active:
		return "check both figures; a panel without a scaler takes only its own size"
	case f.Key == timing.BackPorch:
		l, a, scale := f.Direction.Limits(t.Limits), f.Direction.Axis(m), t.ScaleOf(f.Direction)
		recounted := int(f.Value.Number) - a.Sync
		if f.Broken == timing.Min {
			recounted += 2 * a.Sync
		}
		if l.BackPorch.Contains(recounted/scale) && (a.BackPorch >= a.Sync || f.Broken == timing.Min) {
			return "one of the two back porches seems to include the sync: check `back-porch-includes-sync` in the mode and in the table"
		}
	}
	return fmt.Sprintf("make the mode's %s %s %d", f.Name, atMost(f), bound)
}

func atMost(f timing.Comparison) string {
	if f.Broken == timing.Max {
		return "at most"
	}
	return "at least"
}

// wrongScale reports a table that is off from the modes by a factor of two.
func (c *checker) wrongScale() {
	const rows = "the table's clock and horizontal figures"
	m, at := c.Preferred(), diag.Path("limits.per-channel")
	halved := rows + " are half those of " + named(m)
	switch {
	case c.table.Scale == 1 && c.halfWide(m):
		c.warn(c.modePath(0, "horizontal.active"), "%s counts one channel, as the table does with `per-channel`", named(m)).
			help("a mode counts the whole panel: double its clock and its horizontal figures")
	case c.table.Scale == 1:
		c.warn(at, "with `per-channel`, %s come to twice those of %s", rows, named(m)).help("the table counts the whole panel: remove `per-channel`")
	case c.Interface.Channels == 2:
		c.warn(at, "%s", halved).help("the table counts one LVDS channel: add `per-channel: true` to limits")
	case c.Interface.Type == panel.LVDS && m.Clock > timing.MaxLVDSClock:
		// link-bandwidth asks for the second channel.
	case c.Interface.Type == panel.LVDS:
		c.warn("interface.channels", "%s, and the link has one channel", halved).help("set `channels: 2`, and `per-channel: true` under limits")
	default:
		c.warn(at, "%s", halved).help("the table seems to count two pixels a clock; `per-channel` is for LVDS, so double these figures")
	}
}

// pathInMode returns where a mode has a compared value. A value that is computed,
// such as the total, is placed at what it is computed from.
func pathInMode(f timing.Comparison) diag.Path {
	switch {
	case f.Direction == "":
		return "clock"
	case f.Key == timing.Total || f.Key == timing.Blanking:
		return diag.Path(f.Direction)
	}
	return diag.Path(f.Direction).To(f.Key)
}
