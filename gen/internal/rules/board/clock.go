package board

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/chip/host"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/optional"
)

// limitClock narrows the route's clocks to those that an output makes. It is called in the order of the video.
func (r *Route) limitClock(o output, link panel.Interface) {
	parent := r.parentClock
	if o.Clock == nil && parent == 0 {
		return
	}
	clock := optional.Or(o.Clock, host.Clock{})
	if r.parentClock = 0; clock.MaxPerLane != 0 && link.Type != panel.DSI { // The lanes are those of a bridge's input.
		link = panel.Interface{Type: panel.DSI, Format: panel.RGB888, Lanes: lanesAt(cmp.Or(inputsOf(o.owner, o.Port)...))}
	}
	name := describe(o.device)
	if rate := o.device.Number(clock.LaneRate); rate != 0 {
		clock.MaxPerLane, name = max(panel.Hertz(rate), host.SafeLaneRate), name+" with a "+clock.LaneRate
		r.laneRate, r.laneLink = o.device.Property(clock.LaneRate), link
	}
	if clock.PLL != 0 {
		parent = r.tunePLL(o.device, clock.PLL, parent)
		r.CanSetParent = clock.PerPixel(link)
	}
	clock.Limit(&r.Clocks, link, parent)
	if r.Host != "" {
		r.Host += " with "
	}
	r.Host += name
}

// Carry raises a rate that the board has fixed for the DSI lanes, if it is too low for a pixel clock.
func (r *Route) Carry(clock panel.Hertz) {
	if p := r.laneRate; p != nil {
		lanes, _ := timing.LinkOf(r.laneLink) // The capacity of a DSI link does not matter here.
		if need := timing.RoundUp(lanes.Need(panel.Mode{Clock: clock})); need > panel.BitRate(p.Node.Number(p.Name)) {
			r.set(p.Node, p.Name, dts.Cells(int64(need)))
		}
	}
}

// limitClockBefore is [Route.limitClock] for the source of a device's inputs, which the panel is behind.
func (r *Route) limitClockBefore(inputs []*dts.Node) {
	if len(inputs) == 0 {
		return
	}
	for _, o := range outputsAt(remoteOf(inputs[0])) {
		link := panel.Interface{Type: o.Type, Format: panel.RGB888, Lanes: lanesAt(inputs[0]), Channels: len(inputs)}
		if o.Clock != nil && (o.Type != panel.DSI || link.Lanes != 0) {
			r.limitClock(o, link)
		}
	}
}

// lanesAt returns the number of lanes that either end of a link states, or zero. The endpoint may be nil.
func lanesAt(endpoint *dts.Node) (lanes int) {
	if p := cmp.Or(endpoint.Property("data-lanes"), remoteOf(endpoint).Property("data-lanes")); p != nil {
		lanes, _ = p.CellCount()
	}
	return lanes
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
