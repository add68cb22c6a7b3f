// Package verilog prepares the verilog target. A panel goes in, and the values that
// the templates need come out. Anything that depends on a module's parameters, such
// as a wait in clocks, is left to constant expressions in the generated Verilog.
package verilog

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/fpga/rtl"
	"github.com/panelgen/panelgen/gen/panel"
)

// Target declares the target.
var Target = target.Target{
	Name:    "verilog",
	Summary: "a timing generator and the other modules that light the panel from an FPGA",
	EDID:    target.EmbedsEDID,
	Accepts: &target.Accepts{
		Links: []target.Link{{
			Buses:    []panel.BusName{panel.BusEDP, panel.BusLVDS, panel.BusDSI, panel.BusDPI, panel.BusDPIWithSPIDC, panel.BusDPIWithSPI9Bit},
			Driver:   "the Verilog",
			Features: []target.Feature{target.SeveralModes, target.Interlaced, target.CommandMode, target.DSC, target.MirroredLanes, target.Commands, target.DimmedByDCS, target.TearingEffect, target.Rotation, target.UnstatedEdge, target.SyncSampleEdge, target.SharpSignals},
		}, {
			Buses:    target.Monitors(),
			Driver:   "the Verilog",
			Features: []target.Feature{target.SeveralModes, target.Interlaced, target.Rotation},
		}},
		Instead: "leave verilog out of -target; the c and linux targets drive this panel",
	},
	Prepare: prepare,
}

const rule = "verilog"

// View is what the templates see.
type View struct {
	timing
	// ClockRate is the default frequency of clk: the preferred mode's pixel clock
	// divided by the pixels in one clock, rounded up.
	ClockRate literal
	// Color is the width of one colour of one pixel.
	Color width
	// BusWiring says how the colours go onto a DPI panel's data pins. It is empty for
	// other links.
	BusWiring string
	// Fingerprint identifies the version of the spec. It is empty without board.fpga.
	Fingerprint string
	// Each of these is nil for a panel that does not get the module.
	Power *sequencer
	DDC   *ddc
	LVDS  *lvds
	SPI   *spi
}

// literal prints as a Verilog number. One that needs more than 32 bits is printed
// with a size.
type literal int64

func (n literal) String() string {
	if n > math.MaxInt32 {
		return fmt.Sprintf("64'd%d", int64(n))
	}
	return fmt.Sprint(int64(n))
}

// defaultBitsPerColor is used for a monitor that does not state its colour depth.
const defaultBitsPerColor = 8

// prepare returns what the templates need for one panel.
func prepare(in *target.Job) target.Output {
	p := in.Panel
	wiring, busErrors := rtl.BusWiring(p.Interface, rule)
	fingerprint, hashErrors := rtl.Fingerprint(p, rule)
	in.Report(slices.Concat(rtl.CheckModes(p, rule), busErrors, hashErrors)...)
	if in.Refused() {
		return target.Output{}
	}
	pixels := int64(p.Interface.PixelsPerClock())
	view := View{
		timing:      newTiming(p),
		ClockRate:   literal((p.Preferred().Clock.Hz() + pixels - 1) / pixels),
		Color:       width(cmp.Or(p.Interface.BitsPerColor, defaultBitsPerColor)),
		BusWiring:   wiring,
		Fingerprint: fingerprint,
	}
	var plan *power.Plan
	if p.Interface.Embedded() {
		plan = in.Plan
		view.SPI = newSPI(p.Interface, plan)
		var warnings []diag.Finding
		view.Power, warnings = newSequencer(p, plan, view.SPI, panel.Hertz(view.ClockRate))
		in.Report(warnings...)
	}
	if len(p.EDID) > 0 {
		view.DDC = newDDC(p.EDID)
	}
	if p.Interface.Type == panel.LVDS {
		view.LVDS = newLVDS(p.Interface)
	}
	var symbols []target.Symbol
	for _, name := range append(rtl.Modules(p, plan), p.ID+"_timing_tb") {
		symbols = append(symbols, target.Symbol{Kind: rtl.ModuleKind, Name: name})
	}
	return target.Output{View: view, Symbols: symbols}
}
