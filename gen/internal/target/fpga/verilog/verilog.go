// Package verilog prepares the verilog target. A panel goes in, and the values that
// the templates need come out. Anything that depends on a module's parameters, such
// as a wait in clocks, is left to constant expressions in the generated Verilog.
package verilog

import (
	"cmp"
	"maps"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/chip"
	"github.com/panelgen/panelgen/gen/internal/chip/lattice"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/fpga/rtl"
	"github.com/panelgen/panelgen/gen/panel"
)

const driver = "the Verilog"

// Target declares the target.
var Target = target.Target{
	Name:    "verilog",
	Summary: "a timing generator and the other modules that light the panel from an FPGA",
	EDID:    target.EmbedsEDID,
	Accepts: &target.Accepts{
		Links: []target.Link{
			rtl.DPILink(driver, features(target.Commands, target.UnstatedEdge, target.SyncSampleEdge, target.SharpSignals)...),
			{Buses: []panel.BusName{panel.BusLVDS}, Driver: driver, Formats: slices.Sorted(maps.Keys(highBitsFirst)), Features: features(target.MirroredLanes)},
			{Buses: []panel.BusName{panel.BusDSI}, Driver: driver, Features: features(target.Commands, target.DimmedByDCS, target.CommandMode, target.TearingEffect, target.DSC)},
			rtl.DBILink(driver, target.UnknownWaits),
			{Buses: append([]panel.BusName{panel.BusEDP}, target.Monitors()...), Driver: driver, Features: features()},
		},
		Instead: "leave verilog out of -target; the c and linux targets drive this panel",
	},
	Prepare: prepare,
}

// features returns a link's own features, after those that the target deals with on every link.
func features(own ...target.Feature) []target.Feature {
	return append([]target.Feature{target.SeveralModes, target.UnknownWaits, target.Rotation}, own...)
}

// These are the templates of the modules that drive the panel's pins, and of those that hold the sequencer.
var (
	pinFiles       = []string{"{id}_top.v", "{id}_output.v"}
	sequencerFiles = append([]string{"{id}_power.v"}, pinFiles...)
)

// view is what the templates see.
type view struct {
	timing
	// ClockRate is the default frequency of clk: the preferred mode's pixel clock
	// divided by the pixels in one clock, rounded up.
	ClockRate panel.Hertz
	// Color is the width of one colour of one pixel.
	Color width
	// BusWiring says how the colours go onto a DPI panel's data pins. It is empty for other links.
	BusWiring        string
	SyncsOnOtherEdge bool
	// Fingerprint identifies the version of the spec. It is empty without board.fpga.
	Fingerprint string
	// Each of these is nil for a panel that does not get the module.
	Power *sequencer
	DDC   *ddc
	LVDS  *lvds
	SPI   *spi
	DSI   *rom
	DBI   *dbi
}

// defaultBitsPerColor is used for a monitor that does not state its colour depth.
const defaultBitsPerColor = 8

func prepare(j *target.Job) target.Output {
	p, link := j.Panel, j.Panel.Interface
	checkModes(j)
	pixels := panel.Hertz(link.PixelsPerClock())
	v := view{
		timing:           newTiming(p),
		ClockRate:        (p.Preferred().Clock + pixels - 1) / pixels,
		Color:            width(cmp.Or(link.BitsPerColor, defaultBitsPerColor)),
		BusWiring:        rtl.BusWiring(link),
		SyncsOnOtherEdge: rtl.SyncsOnOtherEdge(link),
		Fingerprint:      rtl.Fingerprint(j),
	}
	var bus *rom
	switch {
	case !link.Bus().Timed:
		if v.DBI = newDBI(j); j.Refused() {
			return target.Output{}
		}
		bus, v.ClockRate = v.DBI.rom, v.DBI.tickRate
	case rtl.HasSPI(p, j.Plan):
		v.SPI = newSPI(link, j.Plan)
		bus = v.SPI.rom
	case rtl.HasDSI(p, j.Plan):
		v.DSI = newDSI(j)
		bus = v.DSI
	}
	if link.Embedded() {
		clocks := []panel.Hertz{v.ClockRate}
		if onBoard := chip.BoardModes(p); onBoard != nil {
			clocks = append(clocks, onBoard[1].Clock) // The board's CLOCK_HZ is rounded up.
		} else if v.DBI != nil && p.FPGA != nil {
			clocks = append(clocks, lattice.DBIClock(p.FPGA, v.DBI.Clock).RoundedUp())
		}
		v.Power = newSequencer(j.Only(sequencerFiles...), bus, clocks)
	}
	if rtl.HasDDC(p) {
		v.DDC = newDDC(p.EDID)
	}
	if link.Type == panel.LVDS {
		v.LVDS = newLVDS(link)
	}
	reportFeatures(j)
	modules := rtl.Modules(p, j.Plan)
	if v.DBI == nil {
		modules = append(modules, p.ID+"_timing_tb")
	}
	return target.Output{View: v, Symbols: target.Symbols(rtl.ModuleKind, modules...)}
}

// reportFeatures reports the features that only some modules lack, and those that are left to the user's own logic.
func reportFeatures(j *target.Job) {
	link, waiting := j.Panel.Interface, sequencerFiles
	if slices.ContainsFunc(j.Panel.Power.UnknownWaits, func(at string) bool { return diag.Path(at).Within("commands") }) {
		waiting = append([]string{"{id}_spi.v", "{id}_dbi.v", "{id}_dsi.v"}, waiting...)
	}
	j.Only(waiting...).Lacks(target.UnknownWaits)
	j.Only(pinFiles...).Lacks(target.SharpSignals)
	// The user's own cell sends the clock, so the data's edge matters here only beside that of the syncs.
	if link.SyncSampleEdge != "" {
		j.Only(pinFiles...).Lacks(target.UnstatedEdge)
	}
	rtl.NoteRotation(j)
	const help = "the comment at the top of the top module has its settings"
	if link.CommandMode {
		j.Note("interface.mode", "transmitter", help, "the panel is in command mode, so your DSI core has to write the video to its memory")
	}
	if link.DSC != nil {
		j.Note("interface.dsc", "transmitter", help, "the link uses DSC, so your DSI core needs an encoder for the video")
	}
}
