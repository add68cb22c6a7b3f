package lint

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/panel"
)

// slowestRate is below the refresh rate of any panel. A clock that is typed in kHz
// instead of MHz gives a rate below it.
const slowestRate panel.Millihertz = 1000

// totalsOrMode returns the table's typical totals, or else the preferred mode's.
func (c *checker) totalsOrMode(d timing.Direction) []int {
	if totals := c.table.TypicalTotals(d); totals != nil || len(c.Modes) == 0 {
		return totals
	}
	return []int{d.Axis(c.Preferred()).Total() / c.table.ScaleOf(d)}
}

// nearestRate returns the refresh rate that agrees best with the table's typical refresh. A table
// with a typo implies several totals for an axis, so it tries the typical clock with each pair of a
// horizontal and a vertical total.
func (c *checker) nearestRate(totals, others []int) panel.Millihertz {
	want, best := *c.table.Refresh.Typical(), panel.Millihertz(-1)
	for _, a := range totals {
		for _, b := range others {
			m := panel.Mode{Clock: *c.table.Clock.Typical(), Horizontal: panel.Axis{Active: a}, Vertical: panel.Axis{Active: b}, Interlaced: c.Preferred().Interlaced}
			if best < 0 || timing.Distance(m.Refresh(), want) < timing.Distance(best, want) {
				best = m.Refresh()
			}
		}
	}
	return best
}

func checkRefresh(c *checker) {
	c.forEachTable(func(c *checker) {
		if c.checkTableRefresh() {
			c.checkTypicalRefresh()
			c.checkLineRate()
		}
	})
	c.checkClockCountsBothChannels()
	for i, m := range c.Modes {
		if m.Clock > 0 && m.StatedRefresh == nil && c.Limits == (panel.Limits{}) && m.Refresh() < slowestRate {
			c.warn(c.modePath(i, "clock"), "%s shows less than one frame a second at %v", describeMode(m), m.Clock).
				help("check the clock's unit and its decimal point; if the rate is meant, state it as `refresh`")
		}
		if m.StatedRefresh == nil || c.runsAt(i, *m.StatedRefresh) {
			continue
		}
		c.setRateHelp(c.warn(c.modePath(i, "refresh"), "%s states %v, but %v ÷ (%d × %d) gives %v",
			describeMode(m), *m.StatedRefresh, m.Clock, m.Horizontal.Total(), m.Vertical.Total(), timing.RoundRate(m.Refresh())), m, *m.StatedRefresh)
	}
}

const addClockPerChannel = "add `clock-per-channel: true` to limits"

// checkClockCountsBothChannels asks about a panel with two channels that runs at half a usual
// refresh rate, unless the spec says that it does. Datasheets often give the clock of one channel.
func (c *checker) checkClockCountsBothChannels() {
	const slowestUsual panel.Millihertz = 40_000
	m := c.Preferred()
	isStated := m.StatedRefresh != nil || !c.Limits.Refresh.IsZero() || !c.Limits.LineRate.IsZero()
	if c.Interface.Channels != 2 || isStated || m.Refresh() >= slowestUsual || 2*m.Refresh() < slowestUsual || c.table.Scale != c.table.DeclaredScale {
		return
	}
	fix := fmt.Sprintf("give the whole panel's clock, %v", 2*m.Clock)
	if c.spec.DerivedMode && !c.Limits.PerChannel {
		fix = addClockPerChannel
	}
	c.warn(c.modePath(0, "clock"), "%s runs at only %v: is %v the clock per channel?", describeMode(m), timing.RoundRate(m.Refresh()), m.Clock).
		help("if so, %s; if the rate is meant, state it as `refresh`", fix)
}

// runsAt reports whether mode i runs at a refresh rate. A mode that would do so
// without the mistake that timing-sum reports counts too.
func (c *checker) runsAt(i int, refresh panel.Millihertz) bool {
	m := c.Modes[i]
	stated := c.correctedMode(i)
	for _, d := range timing.Directions() {
		if total := d.Axis(m).StatedTotal; total != nil {
			stated = d.WithTotal(stated, *total)
		}
	}
	return timing.NearRate(m.Refresh(), refresh, m.Clock) || timing.NearRate(stated.Refresh(), refresh, m.Clock)
}

// tableRate returns the rate that the typical column gives, if it is complete.
func (c *checker) tableRate() (panel.Millihertz, bool) {
	t := c.table
	hs, vs := t.TypicalTotals(timing.Horizontal), t.TypicalTotals(timing.Vertical)
	if t.Clock.Typical() == nil || t.Refresh.Typical() == nil || hs == nil || vs == nil {
		return 0, false
	}
	return c.nearestRate(hs, vs), true
}

// checkTableRefresh checks that the typical clock and totals give the typical refresh.
// It returns false if it reported that they do not.
func (c *checker) checkTableRefresh() bool {
	t := c.table
	clock, refresh := t.Clock.Typical(), t.Refresh.Typical()
	got, ok := c.tableRate()
	if !ok || timing.NearRate(got, *refresh, *clock) {
		return true
	}
	hs, vs := t.TypicalTotals(timing.Horizontal), t.TypicalTotals(timing.Vertical)
	f := c.warn("limits.clock.typ", "the typical refresh is %v, but %v ÷ (%d × %d) gives %v", *refresh, *clock, hs[0], vs[0], timing.RoundRate(got))
	f.help("check these four values; %v needs a clock of %v", *refresh, clockFor(*refresh, hs[0], vs[0], c.Preferred().Interlaced))
	help, mixed := c.mixedUnits()
	m := c.Preferred()
	switch d, differs := t.DifferingAxis(m); {
	case mixed:
		f.help("%s", help)
	case c.spec.Has("modes") && timing.NearRate(m.Refresh(), got, *clock):
		f.Path = "limits.refresh.typ"
		f.help("the refresh is the likelier typo, since %s runs at %v", describeMode(m), timing.RoundRate(m.Refresh()))
	case differs && timing.NearRate(m.Refresh(), *refresh, m.Clock):
		f.Path = limitsPath(d)
		if c.spec.Has(f.Path.To("total")) {
			f.Path = f.Path.To("total", timing.Typ)
		}
		f.help("the %s total is the likelier typo, since %s runs at %v with %d", d, describeMode(m), timing.RoundRate(m.Refresh()), d.Axis(m).Total()/t.ScaleOf(d))
	}
	return false
}

// mixedUnits reports whether the table counts its clock for one channel and its
// horizontal rows for two, or the reverse.
func (c *checker) mixedUnits() (help string, mixed bool) {
	got, ok := c.tableRate()
	if !ok || c.Interface.Channels != 2 {
		return "", false
	}
	clock, refresh := c.table.Clock.Typical(), c.table.Refresh.Typical()
	if c.table.Scale == 1 {
		return "the clock seems to count one channel and the horizontal rows both: " + addClockPerChannel,
			timing.NearRate(2*got, *refresh, *clock)
	}
	return "the horizontal rows seem to count one channel and the clock both: halve the table's clock", timing.NearRate(got/2, *refresh, *clock)
}

// checkTypicalRefresh checks that some mode runs at the typical refresh. If the table
// has a limit on the side where the preferred mode lies, then other rates are
// allowed, and the rule mode-limits checks them.
func (c *checker) checkTypicalRefresh() {
	r := c.table.Refresh
	if r.Typ == nil || len(c.Modes) == 0 {
		return
	}
	// A derived mode inherits any typo in the table's sums, which timing-sum reports.
	if !c.spec.Has("modes") && slices.ContainsFunc(c.findings, func(f diag.Finding) bool { return f.Rule == sumRule }) {
		return
	}
	for i := range c.Modes {
		if c.runsAt(i, *r.Typ) {
			return
		}
	}
	m := c.Preferred()
	limited := m.Refresh() < *r.Typ && c.Limits.Refresh.Min != nil || m.Refresh() > *r.Typ && c.Limits.Refresh.Max != nil
	if limited || m.StatedRefresh != nil || slices.ContainsFunc(c.table.Compare(m), func(f timing.Comparison) bool { return f.Outside }) {
		return
	}
	f := c.warn(c.modePath(0, "clock"), "the typical refresh is %v, but no mode runs at it: %s has %v ÷ (%d × %d) = %v",
		*r.Typ, describeMode(m), m.Clock, m.Horizontal.Total(), m.Vertical.Total(), timing.RoundRate(m.Refresh()))
	c.setRateHelp(f, m, *r.Typ)
	if d, ok := c.table.DifferingAxis(m); ok {
		f.Path = c.modePath(0, diag.Path(d))
		f.help("check the mode's %s values, whose typical total is %d", d, c.table.TypicalTotals(d)[0]*c.table.ScaleOf(d))
		if porch, ok := c.table.DifferingPorch(m, d); ok {
			f.Path = c.modePath(0, pathInMode(porch))
			f.help("check the mode's %s, whose typical value is %d", porch.Name, porch.Row[timing.Typ].Number)
		}
	}
	f.Help += "; if the rate is meant, state it as the mode's `refresh`"
}

// setRateHelp sets the help of a finding about a mode that does not run at the rate want.
func (c *checker) setRateHelp(f *finding, m panel.Mode, want panel.Millihertz) {
	f.help("check the clock and the totals; %v needs a clock of %v", want, clockFor(want, m.Horizontal.Total(), m.Vertical.Total(), m.Interlaced))
	if c.Interface.Channels == 2 && timing.NearRate(2*m.Refresh(), want, m.Clock) {
		f.help("the clock seems to be that of one channel; a mode takes the whole panel's, %v", 2*m.Clock)
	}
}

// clockFor returns the clock, rounded to 10 kHz, that gives a refresh rate with
// these totals. The rate of an interlaced mode counts fields.
func clockFor(refresh panel.Millihertz, hTotal, vTotal int, interlaced bool) panel.Hertz {
	hertz := float64(refresh) * float64(hTotal) * float64(vTotal) / 1000
	if interlaced {
		hertz /= 2
	}
	return timing.RoundTo(panel.Hertz(hertz), 10_000)
}

// checkLineRate checks that the typical line rate is the typical clock ÷ the
// horizontal total. In a table without these two, it has to be the typical refresh ×
// the vertical total, and failing that the preferred mode's.
func (c *checker) checkLineRate() {
	t, m := c.table, c.Preferred()
	stated, clock, refresh := t.LineRate.Typical(), t.Clock.Typical(), t.Refresh.Typical()
	if stated == nil {
		return
	}
	var rates []panel.Hertz
	var source string
	hs, vs := t.TypicalTotals(timing.Horizontal), t.TypicalTotals(timing.Vertical)
	switch {
	case clock != nil && hs != nil:
		source = fmt.Sprintf("%v ÷ %d gives", *clock, hs[0])
		for _, total := range hs {
			rates = append(rates, panel.Mode{Clock: *clock, Horizontal: panel.Axis{Active: total}}.LineRate())
		}
	case refresh != nil && vs != nil && !m.Interlaced:
		source = fmt.Sprintf("%v × %d gives", *refresh, vs[0])
		for _, total := range vs {
			rates = append(rates, panel.Hertz(int64(*refresh)*int64(total)/1000))
		}
	case len(c.Modes) > 0 && t.LineRate.Min == nil && t.LineRate.Max == nil:
		source, rates = describeMode(m)+" has", []panel.Hertz{m.LineRate()}
	default:
		return
	}
	if !slices.ContainsFunc(rates, func(rate panel.Hertz) bool { return timing.NearLineRate(rate, *stated) }) {
		c.warn("limits.line-rate.typ", "the typical line rate is %v, but %s %v", *stated, source, rates[0]).help("check these values and their units")
	}
}
