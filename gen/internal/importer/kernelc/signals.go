package kernelc

import (
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
)

// The groups of bus flags.
const (
	busDE        = busDELow | busDEHigh
	busDataEdges = busDataRising | busDataFalling
	busSyncEdges = busSyncRising | busSyncFalling
	busEdges     = busDataEdges | busSyncEdges
)

// setSignals reads the polarity of DE, the clock's edges and the other bus flags.
func (b *builder) setSignals(flags int64) {
	link := &b.panel.Interface
	flags = b.withTimingFlags(flags, busDE, "interface.de-polarity")
	if link.Bus().DataEnable {
		if link.DEPolarity = b.polarity(b.at, "DE", flags&busDEHigh, flags&busDELow); link.DEPolarity == "" {
			b.assume(panel.AssumedDEPolarity, "interface.de-polarity", "The source gives no polarity for DE. Outputs that need one use high.")
		}
		flags &^= busDE
	}
	if link.Type == panel.LVDS {
		link.Mirrored, flags = flags&busLSBFirst != 0, flags&^busLSBFirst
	}
	flags = b.withTimingFlags(flags, busEdges, "interface.sample-edge")
	if link.Type == panel.DPI {
		b.setEdges(flags)
		link.SharpSignals, flags = flags&busSharpSignals != 0, flags&^(busEdges|busSharpSignals)
	}
	if link.Type == panel.LVDS && flags&busEdges != 0 {
		b.omit(b.at, "the clock's edge, which LVDS does not have")
		flags &^= busEdges
	}
	if link.Type == panel.DSI && flags&(busEdges|busDELow) != 0 {
		b.omit(b.at, "the clock's edge and the polarity of DE, which DSI does not have")
		flags &^= busEdges | busDELow
	}
	// These two flags say what every link does anyway.
	b.loseFlags(b.at, busFlags, flags&^(busDEHigh|busMSBFirst))
}

// withTimingFlags adds a group of a display_timing's flags to the bus flags, if those have none of
// that group. Where both speak, the bus flags win, because only they reach the display controller.
func (b *builder) withTimingFlags(flags, group int64, key diag.Path) int64 {
	if flags&group == 0 {
		return flags | b.timingBusFlags&group
	}
	for _, pair := range []int64{busDE, busDataEdges, busSyncEdges} {
		if bus, timing := flags&group&pair, b.timingBusFlags&pair; bus != 0 && timing != 0 && bus != timing {
			b.doubt(b.at, key, "the timing's flags contradict bus_flags; the spec follows bus_flags, as Linux does")
			break
		}
	}
	return flags
}

func (b *builder) setEdges(flags int64) {
	link := &b.panel.Interface
	link.SampleEdge = b.sampleEdge("data", flags&busDataRising, flags&busDataFalling)
	sync := b.sampleEdge("the syncs", flags&busSyncRising, flags&busSyncFalling)
	switch {
	case sync == link.SampleEdge:
	case sync != "":
		link.SyncSampleEdge = sync
	default:
		b.assume(panel.AssumedSyncSampleEdge, "interface.sync-sample-edge", "The source gives no edge for the syncs. Outputs that need one use that of the data.")
	}
}

// sampleEdge returns the edge that samples a signal, which is the opposite of the one that drives it.
func (b *builder) sampleEdge(signal string, driveRising, driveFalling int64) panel.Edge {
	switch {
	case driveRising != 0 && driveFalling != 0:
		b.lose(b.at, "the clock edge of %s, because the source has the flags for both edges", signal)
	case driveRising != 0:
		return panel.Falling
	case driveFalling != 0:
		return panel.Rising
	}
	return ""
}
