// Package ice40 prepares the ice40 target. An RGB, SPI or 8080 panel with board.fpga goes in, and the
// values for the board's top module, its pin file and its make rules come out. The top
// module instantiates the modules of the verilog target.
package ice40

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/chip/lattice"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/fpga/rtl"
)

// Target declares the target.
var Target = target.Target{
	Name:      "ice40",
	Summary:   "the top module, pin file and make rules for an iCE40 board",
	OnRequest: true,
	Accepts: &target.Accepts{
		Links:   []target.Link{rtl.DPILink("the board", target.Commands, target.Rotation, target.SyncSampleEdge), rtl.DBILink("the board")},
		Instead: "leave ice40 out of -target",
	},
	Prepare: prepare,
}

const fpgaPath diag.Path = "board.fpga"

// view is what the templates see.
type view struct {
	Clock clock
	// Ports holds every port of the board's top module.
	Ports []port
	// Modules holds the names of the verilog target's modules.
	Modules []string
	// Fingerprint identifies the version of the spec, and the verilog target writes it too.
	Fingerprint string
	// SyncsOnOtherEdge says that the panel samples its syncs on one edge and its data on the other.
	SyncsOnOtherEdge bool
	// DBI is nil for a panel that takes video.
	DBI *rtl.DBI
}

func prepare(j *target.Job) target.Output {
	p := j.Panel
	if p.FPGA == nil {
		j.Refuse("board", "add `board: {fpga: {device: up5k, package: sg48, clock: 12 MHz, pins: {clock: 35}}}` with your board's values, and then the pins that the next run asks for",
			"the spec has no board.fpga")
		return target.Output{}
	}
	pkg, ok := lattice.PackageOf(p.FPGA)
	if !ok {
		var names []string
		for _, pkg := range lattice.Packages(p.FPGA.Device) {
			names = append(names, pkg.Name)
		}
		j.Refuse(fpgaPath.To("package"), "use one of: "+strings.Join(names, ", "), "the %s has no package %q", p.FPGA.Device, p.FPGA.Package)
		return target.Output{}
	}
	v := view{
		Ports: portsOf(j), Modules: rtl.Modules(p, j.Plan), Fingerprint: rtl.Fingerprint(j),
		SyncsOnOtherEdge: rtl.SyncsOnOtherEdge(p.Interface),
	}
	if p.Interface.Bus().Timed {
		v.Clock = clockOf(j, pkg)
	} else {
		rtl.CheckDBI(j)
		v.DBI = new(rtl.DBIOf(p.Interface))
		v.Clock = dbiClockOf(j, pkg, v.DBI.Clock)
	}
	checkSource(j, v.Modules)
	checkPins(j, v, pkg)
	rtl.NoteRotation(j)
	return target.Output{View: v, Symbols: target.Symbols(rtl.ModuleKind, p.ID+"_board")}
}

// PortsOf returns the ports of some kinds: see [kind].
func (v view) PortsOf(kinds ...kind) []port {
	return slices.DeleteFunc(slices.Clone(v.Ports), func(p port) bool { return !slices.Contains(kinds, p.Kind) })
}

// Wired returns the ports that have pins.
func (v view) Wired() []port {
	return slices.DeleteFunc(slices.Clone(v.Ports), func(p port) bool { return len(p.Pins) == 0 })
}

// Controls returns those outputs of the sequencer and of the SPI bus that have a pin.
func (v view) Controls() []port {
	return slices.DeleteFunc(v.Wired(), func(p port) bool { return p.Kind != control })
}

// Unwired returns the outputs that have no pin, or may have bits without one.
func (v view) Unwired() []port {
	return slices.DeleteFunc(v.PortsOf(syncPulse, dataEnable, color, control, busOutput), func(p port) bool { return p.Kind != color && len(p.Pins) > 0 })
}
