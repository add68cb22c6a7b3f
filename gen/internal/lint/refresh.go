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

// typicalMode returns the table's typical column as a mode, or false if the column lacks a value.
// A table with a typo implies several totals for an axis, so it takes the pair of totals that
// agrees best with the typical refresh.
func (c *checker) typicalMode(totals, others []int) (best panel.Mode, ok bool) {
	clock, refresh := c.table.Clock.Typical(), c.table.Refresh.Typical()
	if clock == nil || refresh == nil {
		return best, false
	}
	for _, a := range totals {
		for _, b := range others {
			m := panel.Mode{Clock: *clock, Horizontal: panel.Axis{Active: a}, Vertical: panel.Axis{Active: b}, Interlaced: c.Preferred().Interlaced, StatedRefresh: refresh}
			if !ok || timing.Distance(m.Refresh(), *refresh) < timing.Distance(best.Refresh(), *refresh) {
				best, ok = m, true
			}
		}
	}
	return best, ok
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
		if stated := m.StatedRefresh; stated != nil && !c.runsAt(i, *stated) {
			c.setRateHelp(c.warn(c.modePath(i, "refresh"), "%s states %v, but %s gives %v", describeMode(m), *stated, describeDivision(m), rateOf(m)), m, *stated)
		} else if stated == nil && m.Clock > 0 && c.Limits == (panel.Limits{}) && m.Refresh() < slowestRate {
			c.warn(c.modePath(i, "clock"), "%s shows less than one frame a second at %v", describeMode(m), m.Clock).
				help("check the clock's unit and its decimal point; if the rate is meant, state it as `refresh`")
		}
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
	c.warn(c.modePath(0, "clock"), "%s runs at only %v: is %v the clock per channel?", describeMode(m), rateOf(m), m.Clock).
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

// checkTableRefresh checks that the typical clock and totals give the typical refresh.
// It returns false if it reported that they do not.
func (c *checker) checkTableRefresh() bool {
	t := c.table
	typical, ok := c.typicalMode(t.TypicalTotals(timing.Horizontal), t.TypicalTotals(timing.Vertical))
	refresh := typical.StatedRefresh
	if !ok || timing.NearRate(typical.Refresh(), *refresh, typical.Clock) {
		return true
	}
	f := c.warn("limits.clock.typ", "the typical refresh is %v, but %s gives %v", *refresh, describeDivision(typical), rateOf(typical))
	f.help("check these four values; %v needs a clock of %v", *refresh, clockFor(typical, *refresh))
	help, mixed := c.mixedUnits()
	m := c.Preferred()
	switch d, differs := t.DifferingAxis(m); {
	case mixed:
		f.help("%s", help)
	case c.spec.Has("modes") && timing.NearRate(m.Refresh(), typical.Refresh(), typical.Clock):
		f.Path = "limits.refresh.typ"
		f.help("the refresh is the likelier typo, since %s runs at %v", describeMode(m), rateOf(m))
	case differs && timing.NearRate(m.Refresh(), *refresh, m.Clock):
		f.Path = limitsPath(d)
		if c.spec.Has(f.Path.To("total")) {
			f.Path = f.Path.To("total", timing.Typ)
		}
		f.help("the %s total is the likelier typo, since %s runs at %v with %d", d, describeMode(m), rateOf(m), d.Axis(m).Total()/t.ScaleOf(d))
	}
	return false
}

// mixedUnits reports whether the table counts its clock for one channel and its
// horizontal rows for two, or the reverse.
func (c *checker) mixedUnits() (help string, mixed bool) {
	m, ok := c.typicalMode(c.table.TypicalTotals(timing.Horizontal), c.table.TypicalTotals(timing.Vertical))
	switch {
	case !ok || c.Interface.Channels != 2:
		return "", false
	case c.table.Scale == 1:
		return "the clock seems to count one channel and the horizontal rows both: " + addClockPerChannel, timing.NearRate(2*m.Refresh(), *m.StatedRefresh, m.Clock)
	}
	return "the horizontal rows seem to count one channel and the clock both: halve the table's clock", timing.NearRate(m.Refresh()/2, *m.StatedRefresh, m.Clock)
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
	f := c.warn(c.modePath(0, "clock"), "the typical refresh is %v, but no mode runs at it: %s has %s = %v", *r.Typ, describeMode(m), describeDivision(m), rateOf(m))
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
	f.help("check the clock and the totals; %v needs a clock of %v", want, clockFor(m, want))
	if c.Interface.Channels == 2 && timing.NearRate(2*m.Refresh(), want, m.Clock) {
		f.help("the clock seems to be that of one channel; a mode takes the whole panel's, %v", 2*m.Clock)
	}
}

// clockFor returns the clock, rounded to 10 kHz, that gives a mode this refresh rate.
// The rate of an interlaced mode counts fields.
func clockFor(m panel.Mode, refresh panel.Millihertz) panel.Hertz {
	hertz := float64(refresh) * float64(m.Horizontal.Total()) * float64(m.Vertical.Total()) / 1000
	if m.Interlaced {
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
