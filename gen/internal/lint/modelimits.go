package lint

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/panel"
)

func checkModeLimits(c *checker) { c.forEachTable(checkModesInTable) }

// checkModesInTable reports each value of a mode that is outside the timing table.
func checkModesInTable(c *checker) {
	if c.table.Scale != c.table.DeclaredScale {
		c.reportWrongScale()
		if c.table.Scale == 1 && c.hasHalfTheWidth(c.Preferred()) {
			return // every value of the mode has to change first
		}
	}
	_, mixed := c.mixedUnits()
	// Modes often differ only in their clock, so one finding names all that
	// break a limit in the same way.
	type violation struct {
		at         diag.Path
		text, help string
		modes      []string
		tooFast    bool
	}
	var violations []violation
	for i := range c.Modes {
		m := c.correctedMode(i)
		for _, row := range rootCauses(c.table.Compare(m)) {
			if row.Key == timing.Clock && mixed {
				continue // the rule refresh reports it
			}
			text, name := describeViolation(row), strconv.Quote(m.Name)
			if j := slices.IndexFunc(violations, func(v violation) bool { return v.text == text }); j >= 0 {
				violations[j].modes = append(violations[j].modes, name)
				continue
			}
			violations = append(violations, violation{c.modePath(i, pathInMode(row)), text, c.violationHelp(m, row), []string{name}, row.Key == timing.Clock && row.Broken == timing.Max})
		}
	}
	for _, v := range violations {
		report := c.warn
		if v.tooFast {
			report = c.harm
		}
		report(v.at, "%s: %s", plural("mode", v.modes), v.text).help("%s", v.help)
	}
	if violations == nil && c.Interface.TimingMode == panel.SyncMode {
		c.checkPictureStart()
	}
}

// checkPictureStart checks the time from the start of each sync pulse to the
// picture. In sync mode the panel counts that time by itself, so a back porch for
// which the table gives a single value must be met exactly.
func (c *checker) checkPictureStart() {
	for _, d := range timing.Directions() {
		l := d.Limits(c.table.Limits)
		sync := l.Sync.Typical()
		if l.BackPorchIncludesSync {
			sync = new(0)
		}
		if sync == nil || l.BackPorch.Typ == nil || l.BackPorch.Min != nil || l.BackPorch.Max != nil {
			continue
		}
		want := (*sync + *l.BackPorch.Typ) * c.table.ScaleOf(d)
		for i := range c.Modes {
			if a := d.Axis(c.correctedMode(i)); a.Sync+a.BackPorch != want {
				c.warn(c.modePath(i, diag.Path(d).To(timing.BackPorch)), "%s has a %s sync and back porch of %d, but the panel starts the picture after %d",
					describeMode(c.Modes[i]), d, a.Sync+a.BackPorch, want).
					help("make the sync and the back porch add up to %d, or set `timing-mode: de` if the board runs the panel in DE mode", want)
			}
		}
	}
}

// rootCauses returns the values that are out of range, without those that only follow
// from another. A total follows from its parts, and a rate from any other value.
func rootCauses(rows []timing.Comparison) (found []timing.Comparison) {
	outside := slices.DeleteFunc(rows, func(row timing.Comparison) bool { return !row.Outside })
	isRate := func(row timing.Comparison) bool { return row.Key == timing.Refresh || row.Key == timing.LineRate }
	onlyRates := !slices.ContainsFunc(outside, func(row timing.Comparison) bool { return !isRate(row) })
	for _, row := range outside {
		follows := slices.ContainsFunc(found, func(cause timing.Comparison) bool {
			return cause.Direction == row.Direction && (row.Key == timing.Total || row.Key == timing.Blanking) || cause.Key == timing.Active && row.Key == timing.Active
		})
		if !follows && (!isRate(row) || onlyRates && found == nil) {
			found = append(found, row)
		}
	}
	return found
}

func describeViolation(row timing.Comparison) string {
	value := row.Value.Text
	if row.PerChannel {
		value += " a channel"
	}
	relation := [...]string{"is below the table's minimum of", "differs from the table's", "is above the table's maximum of"}[row.Broken]
	name := row.Name
	if row.Key == timing.Active {
		name += " size"
	}
	return fmt.Sprintf("the %s of %s %s %s", name, value, relation, row.Row[row.Broken].Text)
}

// violationHelp returns the help for a value of a mode that is out of range.
func (c *checker) violationHelp(m panel.Mode, row timing.Comparison) string {
	t, limit := c.table, row.Row[row.Broken].Number
	bound := [...]string{timing.Min: "at least", timing.Max: "at most"}[row.Broken]
	switch {
	case row.Key == timing.Clock && c.Interface.Channels == 2 && len(c.Modes) == 1 && t.Clock.Contains(2*m.Clock/panel.Hertz(t.Scale)):
		return fmt.Sprintf("if this is the clock of one channel, give the whole panel's: %v", 2*m.Clock)
	case row.Key == timing.Clock && t.Scale == 1 && c.Interface.Channels == 2 && t.Clock.Contains(m.Clock/2):
		return "the table's clock seems to count one channel: " + addClockPerChannel
	case row.Key == timing.Clock && row.Broken == timing.Max: // The help of an error names the waiver anyway.
		return fmt.Sprintf("use a clock of at most %v", c.nearestAllowedClock(m, row))
	case row.Key == timing.Clock:
		return fmt.Sprintf("use a clock of at least %v, or waive this if the panel is known to take the mode", c.nearestAllowedClock(m, row))
	case row.Key == timing.Refresh:
		return fmt.Sprintf("change the clock or the blanking; with these totals, %s is %v", row.Row[row.Broken].Text, clockFor(m, panel.Millihertz(limit)))
	case row.Key == timing.LineRate:
		return fmt.Sprintf("change the clock or the horizontal blanking; with this total, %s is a clock of %v", row.Row[row.Broken].Text,
			panel.Hertz(limit)*panel.Hertz(m.Horizontal.Total()))
	case row.Key == timing.Active:
		return "check both values; a panel without a scaler takes only its own size"
	case row.Key == timing.BackPorch:
		l, a, scale := row.Direction.Limits(t.Limits), row.Direction.Axis(m), t.ScaleOf(row.Direction)
		recounted := int(row.Value.Number) - a.Sync
		if row.Broken == timing.Min {
			recounted += 2 * a.Sync
		}
		if l.BackPorch.Contains(recounted/scale) && (a.BackPorch >= a.Sync || row.Broken == timing.Min) {
			return "one of the two back porches seems to include the sync: check `back-porch-includes-sync` in the mode and in the table"
		}
	}
	return fmt.Sprintf("make the mode's %s %s %d", row.Name, bound, limit)
}

// nearestAllowedClock returns the limit that a mode's clock breaks. If the refresh
// rate would still be out of range at that clock, it returns the clock of the
// refresh's limit instead.
func (c *checker) nearestAllowedClock(m panel.Mode, clock timing.Comparison) panel.Hertz {
	m.Clock = panel.Hertz(clock.Row[clock.Broken].Number)
	for _, row := range c.table.Compare(m) {
		if row.Key == timing.Refresh && row.Outside && row.Broken == clock.Broken {
			return clockFor(m, panel.Millihertz(row.Row[row.Broken].Number))
		}
	}
	return m.Clock
}

// reportWrongScale reports a table that is off from the modes by a factor of two.
func (c *checker) reportWrongScale() {
	const rows = "the table's clock and horizontal rows"
	m, at := c.Preferred(), diag.Path("limits.per-channel")
	halved := rows + " are half those of " + describeMode(m)
	switch {
	case c.table.Scale == 1 && c.hasHalfTheWidth(m):
		c.warn(c.modePath(0, "horizontal.active"), "%s counts one channel, as the table does with `per-channel`", describeMode(m)).
			help("a mode counts the whole panel: double its clock and its horizontal values")
	case c.table.Scale == 1:
		c.warn(at, "with `per-channel`, %s come to twice those of %s", rows, describeMode(m)).help("the table counts the whole panel: remove `per-channel`")
	case c.Interface.Channels == 2:
		c.warn(at, "%s", halved).help("the table counts one LVDS channel: add `per-channel: true` to limits")
	case c.Interface.Type == panel.LVDS && m.Clock > timing.MaxLVDSClock:
		// The rule link-bandwidth asks for the second channel.
	case c.Interface.Type == panel.LVDS:
		c.warn("interface.channels", "%s, and the link has one channel", halved).help("set `channels: 2`, and `per-channel: true` under limits")
	default:
		c.warn(at, "%s", halved).help("the table seems to count two pixels a clock; `per-channel` is for LVDS, so double these rows")
	}
}

// pathInMode returns where a mode has a compared value. A value that is computed,
// such as the total, is placed at what it is computed from.
func pathInMode(row timing.Comparison) diag.Path {
	switch {
	case row.Direction == "":
		return "clock"
	case row.Key == timing.Total || row.Key == timing.Blanking:
		return diag.Path(row.Direction)
	}
	return diag.Path(row.Direction).To(row.Key)
}
