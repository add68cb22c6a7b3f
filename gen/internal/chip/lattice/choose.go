package lattice

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/optional"
)

// Source returns the clocks that a panel's FPGA can make around that of the preferred mode.
func Source(p *panel.Panel) timing.Source { return sourceOf(clocksOf(p)) }

func sourceOf(clocks []Clock) (s timing.Source) {
	for _, c := range clocks {
		s.Clocks = append(s.Clocks, c.Rounded())
	}
	return s
}

// PixelClock returns the way to make the clock of the preferred mode, which loading has fitted to the board. If
// no clock suits the panel, it returns the nearest modes instead. The panel must have a mode and an FPGA.
func PixelClock(p *panel.Panel) (Clock, []timing.Rejected) {
	clocks := clocksOf(p)
	m, nearest := timing.Fit(p, statedMode(p), sourceOf(clocks))
	if nearest != nil {
		return Clock{}, nearest
	}
	return clocks[slices.IndexFunc(clocks, func(c Clock) bool { return c.Rounded() == m.Clock })], nil
}

func statedMode(p *panel.Panel) panel.Mode { return optional.Or(p.Preferred().Stated, p.Preferred()) }

// clocksOf returns the clocks that are worth a try, the nearest to the spec's mode first. Of the divided
// clocks, the best lies next to the mode's own, or next to the clock at one of the limits.
func clocksOf(p *panel.Panel) []Clock {
	m, table := statedMode(p), timing.ReadTable(p)
	line := panel.Hertz(m.Horizontal.Total())
	near := []panel.Hertz{m.Clock}
	for _, limit := range []timing.Column{timing.Min, timing.Max} {
		near = append(near,
			optional.Or(timing.Cell(table.Clock, limit), 0)*panel.Hertz(table.Scale),
			optional.Or(timing.Cell(table.LineRate, limit), 0)*line,
			panel.Hertz(optional.Or(timing.Cell(table.Refresh, limit), 0))*line*panel.Hertz(m.Vertical.Total())/1000)
	}
	clocks := dividedClocks(p.FPGA.Clock, near...)
	if pkg, _ := PackageOf(p.FPGA); len(pkg.PLLPads()) > 0 {
		clocks = append(clocks, pllClocks(p.FPGA.Clock, m.Clock)...)
	}
	return sortByDistance(clocks, p.FPGA.Clock, m.Clock)
}
