package board

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/chip/host"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/optional"
)

// limitClock narrows the route's clocks to those that an output makes. parent is the spec's parent-clock, or zero.
func (r *Route) limitClock(o output, link panel.Interface, parent panel.Hertz) {
	if o.Clock == nil && parent == 0 {
		return
	}
	clock := optional.Or(o.Clock, host.Clock{})
	if clock.PLL != 0 {
		parent = r.tunePLL(o.device, clock.PLL, parent)
		r.CanSetParent = clock.PerPixel(link)
	}
	clock.Limit(&r.Clocks, link, parent)
	if r.Host != "" {
		r.Host += " with "
	}
	r.Host += describe(o.device)
}

// tunePLL returns the rate that a device or a node above it assigns to a clock, or zero if none does.
// A rate that is not zero replaces that one.
func (r *Route) tunePLL(device *dts.Node, id uint32, rate panel.Hertz) panel.Hertz {
	for n := device; n != nil; n = n.Parent {
		clocks := specifiers(n.Property("assigned-clocks"), "#clock-cells")
		i := slices.IndexFunc(clocks, func(s specifier) bool { return slices.Equal(s.cells, []uint32{id}) })
		if i < 0 || n.Property("assigned-clock-rates") == nil {
			continue
		}
		rates, _ := n.Property("assigned-clock-rates").Numbers()
		rates = append(rates, make([]uint32, max(0, i+1-len(rates)))...)
		if rate != 0 && rate != panel.Hertz(rates[i]) {
			rates[i] = uint32(rate)
			r.set(n, "assigned-clock-rates", dts.Cells(rates...))
		}
		return cmp.Or(rate, panel.Hertz(rates[i]))
	}
	if rate != 0 {
		r.fail("board.parent-clock", "remove the key, and set the clock under `source:`", "the board's tree does not give the parent of %s a rate that the overlay could change", describe(device))
	}
	return rate
}
