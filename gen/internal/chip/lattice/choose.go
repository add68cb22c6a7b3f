package lattice

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/panel"
)

// defaultTolerance is how far the clock may be from the mode's, in percent, on a side where
// the panel states no limit. The PLL's steps are less than 4 % apart, so one always fits.
const defaultTolerance = 5

// Rejected is a clock that the board can make and the panel cannot take.
type Rejected struct {
	Clock
	// Reason is a phrase such as "the maximum refresh rate is 60 Hz".
	Reason string
}

// PixelClock returns the clock that is nearest to the preferred mode's, among those that the
// board can make inside the panel's limits. If there is none, it returns the two nearest
// clocks instead. The panel must have a mode and an FPGA.
//
// A clock that is strictly inside the limits comes first. Failing that, a refresh or line rate
// may miss its limit by as much as lint allows a mode, as 60.4 Hz misses a maximum of 60 Hz.
func PixelClock(p *panel.Panel) (Clock, []Rejected) {
	l := limits{timing.ReadTable(p), p.Preferred()}
	clocks := dividedClocks(p.FPGA.Clock, l.landmarks()...)
	if pkg, _ := PackageOf(p.FPGA); len(pkg.PLLPads()) > 0 {
		clocks = append(clocks, pllClocks(p.FPGA.Clock, l.mode.Clock)...)
	}
	clocks = sortByDistance(clocks, p.FPGA.Clock, l.mode.Clock)
	for _, strict := range []bool{true, false} {
		if i := slices.IndexFunc(clocks, func(c Clock) bool { return l.objection(c, strict) == "" }); i >= 0 {
			return clocks[i], nil
		}
	}
	var nearest []Rejected
	for _, c := range clocks[:2] {
		nearest = append(nearest, Rejected{c, l.objection(c, false)})
	}
	return Clock{}, nearest
}

// Drives returns a mode as it runs from this clock.
func (c Clock) Drives(m panel.Mode) panel.Mode {
	m.Clock = c.Rounded()
	return m
}

// limits is what a panel asks of the clock of a mode.
type limits struct {
	table timing.Table
	mode  panel.Mode
}

// landmarks returns the mode's clock, and the clock at each limit. The best clock lies next
// to one of them.
func (l limits) landmarks() []panel.Hertz {
	line := int64(l.mode.Horizontal.Total())
	frame := line * int64(l.mode.Vertical.Total())
	clocks := []panel.Hertz{l.mode.Clock}
	for _, row := range l.rows(l.mode) {
		for _, limit := range []timing.Column{timing.Min, timing.Max} {
			n := row.Row[limit].Number
			switch row.Key {
			case timing.LineRate:
				n *= line
			case timing.Refresh:
				n = n * frame / 1000
			default:
			}
			clocks = append(clocks, panel.Hertz(n))
		}
	}
	return clocks
}

// rows compares a mode with those rows of the timing table that depend on the clock.
func (l limits) rows(m panel.Mode) []timing.Comparison {
	return slices.DeleteFunc(l.table.Compare(m), func(c timing.Comparison) bool { return c.Direction != "" })
}

// objection returns why the panel cannot take a clock, or "" if it can.
func (l limits) objection(c Clock, strict bool) string {
	m := c.Drives(l.mode)
	side, bounded := timing.Min, false
	if m.Clock > l.mode.Clock {
		side = timing.Max
	}
	for _, row := range l.rows(m) {
		least, most := row.Row[timing.Min], row.Row[timing.Max]
		switch counts := strict || row.Outside; {
		case counts && least.Text != "" && row.Value.Number < least.Number:
			return fmt.Sprintf("the minimum %s is %s", row.Name, least.Text)
		case counts && most.Text != "" && row.Value.Number > most.Number:
			return fmt.Sprintf("the maximum %s is %s", row.Name, most.Text)
		}
		bounded = bounded || row.Row[side].Text != ""
	}
	if !bounded && 100*timing.Distance(m.Clock, l.mode.Clock) > defaultTolerance*l.mode.Clock {
		return fmt.Sprintf("without a limit, the clock stays within %d %% of the mode's", defaultTolerance)
	}
	return ""
}
