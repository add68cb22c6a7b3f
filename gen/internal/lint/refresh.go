package lint

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/panel"
)

// rateSlack is how loosely datasheets match a clock to a nominal rate, beyond
// the rounding of both.
const rateSlack = 0.015

// slowestRate is below any panel's, and above what kHz for MHz makes of one.
const slowestRate panel.Millihertz = 1000

// nearRate reports whether a computed rate is the stated one, given the digits
// that the rate and the clock were printed with.
func nearRate(got, stated panel.Millihertz, clock panel.Hertz) bool {
	rounding := float64(lastDigit(stated, 1000))/float64(stated) + min(0.1, float64(lastDigit(clock, 1_000_000))/float64(clock))
	return deviation(got, stated) <= rateSlack+rounding/2
}

// totalsOrMode returns the table's typical totals, or else the preferred mode's.
func (c *checker) totalsOrMode(d direction) []int {
	if totals := c.table.typicalTotals(d); totals != nil || len(c.Modes) == 0 {
		return totals
	}
	return []int{d.axis(c.Preferred()).Total() / c.table.scaleOf(d)}
}

// nearestRate returns the rate, of those that the typical clock gives with one
// total of each axis, that is nearest to the typical refresh.
func (c *checker) nearestRate(totals, others []int) panel.Millihertz {
	want, best := *spec.Typical(c.table.Refresh), panel.Millihertz(-1)
	for _, a := range totals {
		for _, b := range others {
			m := panel.Mode{Clock: *spec.Typical(c.table.Clock), Horizontal: panel.Axis{Active: a}, Vertical: panel.Axis{Active: b}, Interlaced: c.Preferred().Interlaced}
			if best < 0 || distance(m.Refresh(), want) < distance(best, want) {
				best = m.Refresh()
			}
		}
	}
	return best
}

func checkRefresh(c *checker) {
	tableFits := c.tableRefresh()
	for i, m := range c.Modes {
		if m.StatedRefresh == nil && c.Limits == (panel.Limits{}) && m.Refresh() < slowestRate {
			c.warn(c.modePath(i, "clock"), "%s shows less than one frame a second at %v", named(m), m.Clock).
				help("check the clock's unit and its decimal point; if the rate is meant, state it as `refresh`")
		}
		if m.StatedRefresh == nil || c.runsAt(i, *m.StatedRefresh) {
			continue
		}
		c.rateMend(c.warn(c.modePath(i, "refresh"), "%s states %v, but %v ÷ (%d × %d) gives %v",
			named(m), *m.StatedRefresh, m.Clock, m.Horizontal.Total(), m.Vertical.Total(), rate(m.Refresh())), m, *m.StatedRefresh)
	}
	if tableFits {
		c.typicalRefresh()
	}
}

// runsAt also accepts the totals that timing-sum has found the mode should have.
func (c *checker) runsAt(i int, refresh panel.Millihertz) bool {
	m := c.Modes[i]
	stated := c.mended(i)
	for _, d := range directions {
		if total := d.axis(m).StatedTotal; total != nil {
			stated = withTotal(stated, d, *total)
		}
	}
	return nearRate(m.Refresh(), refresh, m.Clock) || nearRate(stated.Refresh(), refresh, m.Clock)
}

// tableRate returns the rate that the typical column gives, if it is complete.
func (c *checker) tableRate() (panel.Millihertz, bool) {
	t := c.table
	hs, vs := t.typicalTotals(horizontal), t.typicalTotals(vertical)
	if spec.Typical(t.Clock) == nil || spec.Typical(t.Refresh) == nil || hs == nil || vs == nil {
		return 0, false
	}
	return c.nearestRate(hs, vs), true
}

// tableRefresh holds the typical column against itself, and says whether it fits.
func (c *checker) tableRefresh() bool {
	t := c.table
	clock, refresh := spec.Typical(t.Clock), spec.Typical(t.Refresh)
	got, ok := c.tableRate()
	if !ok || nearRate(got, *refresh, *clock) {
		return true
	}
	hs, vs := t.typicalTotals(horizontal), t.typicalTotals(vertical)
	f := c.warn("limits.clock.typ", "the typical refresh is %v, but %v ÷ (%d × %d) gives %v", *refresh, *clock, hs[0], vs[0], rate(got))
	f.help("check these four figures; %v needs a clock of %v", *refresh, clockFor(*refresh, hs[0], vs[0]))
	help, mixed := c.mixedUnits()
	m := c.Preferred()
	switch d, stray := t.strayAxis(m); {
	case mixed:
		f.help("%s", help)
	case c.spec.Has("modes") && nearRate(m.Refresh(), got, *clock):
		f.Path = "limits.refresh.typ"
		f.help("the refresh is the likelier typo, since %s runs at %v", named(m), rate(m.Refresh()))
	case stray && nearRate(m.Refresh(), *refresh, m.Clock):
		if f.Path = d.path(); c.spec.Has(f.Path.To("total")) {
			f.Path = f.Path.To("total", typColumn)
		}
		f.help("the %s total is the likelier typo, since %s runs at %v with %d", d, named(m), rate(m.Refresh()), d.axis(m).Total()/t.scaleOf(d))
	}
	return false
}

// mixedUnits reports whether the table counts its clock for one channel and its
// horizontal figures for two, or the reverse.
func (c *checker) mixedUnits() (help string, mixed bool) {
	got, ok := c.tableRate()
	if !ok || c.Interface.Channels != 2 {
		return "", false
	}
	clock, refresh := spec.Typical(c.table.Clock), spec.Typical(c.table.Refresh)
	if c.table.scale == 1 {
		return "the clock seems to count one channel and the horizontal figures both: double the clock, or halve them and set `per-channel: true`",
			nearRate(2*got, *refresh, *clock)
	}
	return "the horizontal figures seem to count one channel and the clock both: halve the table's clock", nearRate(got/2, *refresh, *clock)
}

// typicalRefresh expects some mode to run at the typical rate, unless the table
// has a bound on that side, which leaves the matter to mode-limits.
func (c *checker) typicalRefresh() {
	r := c.table.Refresh
	if r.Typ == nil || len(c.Modes) == 0 {
		return
	}
	// A derived mode inherits a slip in the table's sums.
	if !c.spec.Has("modes") && slices.ContainsFunc(c.findings, func(f diag.Finding) bool { return f.Rule == sumRule }) {
		return
	}
	for i := range c.Modes {
		if c.runsAt(i, *r.Typ) {
			return
		}
	}
	m := c.Preferred()
	bounded := m.Refresh() < *r.Typ && c.Limits.Refresh.Min != nil || m.Refresh() > *r.Typ && c.Limits.Refresh.Max != nil
	if bounded || m.StatedRefresh != nil || slices.ContainsFunc(c.table.hold(m), func(f Figure) bool { return f.Outside }) {
		return
	}
	f := c.warn(c.modePath(0, "clock"), "the typical refresh is %v, but no mode runs at it: %s has %v ÷ (%d × %d) = %v",
		*r.Typ, named(m), m.Clock, m.Horizontal.Total(), m.Vertical.Total(), rate(m.Refresh()))
	c.rateMend(f, m, *r.Typ)
	if d, ok := c.table.strayAxis(m); ok {
		f.Path = c.modePath(0, diag.Path(d))
		f.help("check the mode's %s figures, whose typical total is %d", d, c.table.typicalTotals(d)[0]*c.table.scaleOf(d))
		if porch, ok := c.table.strayPorch(m, d); ok {
			f.Path = c.modePath(0, porch.path())
			f.help("check the mode's %s, whose typical figure is %d", porch.Name, porch.Row[typColumn].Number)
		}
	}
	f.Help += "; if the rate is meant, state it as the mode's `refresh`"
}

func (c *checker) rateMend(f *finding, m panel.Mode, want panel.Millihertz) {
	needed := clockFor(want, m.Horizontal.Total(), m.Vertical.Total())
	if m.Interlaced {
		needed /= 2
	}
	f.help("check the clock and the totals; %v needs a clock of %v", want, needed)
	if c.Interface.Channels == 2 && nearRate(2*m.Refresh(), want, m.Clock) {
		f.help("the clock seems to be that of one channel; a mode takes the whole panel's, %v", 2*m.Clock)
	}
}

// clockFor returns the clock of a rate, to 10 kHz.
func clockFor(refresh panel.Millihertz, horizontal, vertical int) panel.Hertz {
	return roundTo(panel.Hertz(float64(refresh)*float64(horizontal)*float64(vertical)/1000), 10_000)
}
