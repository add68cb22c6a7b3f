// Package driver prepares the target linux. A panel goes in. Out comes its entry
// for panel-simple.c or panel-edp.c of Linux 6.12 or, if panel-simple cannot power
// the panel, a whole driver and its binding. A panel of type spi gets the firmware
// file of panel-mipi-dbi.
package driver

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/escape"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/panel"
)

// Target declares the target.
var Target = target.Target{
	Name:    "linux",
	Summary: "an entry for panel-simple or panel-edp, a whole driver, or panel-mipi-dbi's file",
	Accepts: &target.Accepts{
		Links: []target.Link{{
			Buses:    []panel.BusName{panel.BusEDP, panel.BusLVDS, panel.BusDSI, panel.BusDPI, panel.BusDPIWithSPIDC, panel.BusDPIWithSPI9Bit, panel.BusSPIDC, panel.BusSPI9Bit},
			Driver:   "Linux",
			Features: []target.Feature{target.SeveralModes, target.Interlaced, target.CommandMode, target.DSC, target.MirroredLanes, target.Commands, target.DimmedByDCS, target.TearingEffect, target.Rotation, target.UnstatedEdge, target.SyncSampleEdge, target.SharpSignals},
		}},
		Instead: "use the edid target, since Linux reads the EDID of a display that is plugged in",
	},
	Prepare: prepare,
}

// View is a panel in the kernel's terms.
type View struct {
	// Symbol starts every C name.
	Symbol string
	Title  string
	// One of Entry, Driver and Firmware is set.
	Entry    *entry
	Driver   *driver
	Firmware string
	// Timing is set if an entry's only mode has ranges. Otherwise Modes is set.
	Timing *displayTiming
	Modes  []mode
	// BusFormat and BusFlags are for DPI and LVDS, DSIFormat and DSIFlags for DSI.
	BusFormat, DSIFormat string
	BusFlags, DSIFlags   []string
	// Remarks are lines for the top comment, on what the code leaves out or cannot keep.
	Remarks []string
}

// The rules of the findings. Package kernel has the others.
const (
	rule     = "linux"
	nameRule = "linux-name"
)

// builder holds a view while it is being made.
type builder struct {
	*panel.Panel
	// limits is the timing table in whole-panel pixels.
	limits panel.Limits
	cycle  kernel.Cycle
	// lint holds what lint found in the spec.
	lint        []diag.Diagnostic
	commandPath func(list string, index int) diag.Path

	view     View
	symbols  []target.Symbol
	findings []diag.Finding
}

// prepare returns what the templates need for one panel.
func prepare(in *target.Job) target.Output {
	p := in.Panel
	b := builder{Panel: p, limits: p.WholeLimits(), cycle: kernel.CycleOf(p, in.Plan), lint: in.Lint, commandPath: in.CommandPath}
	b.view = View{Symbol: symbol(p), Title: kernel.Title(p)}
	if b.cycle.Driver == kernel.PanelMIPIDBI {
		file, errors := b.cycle.DBIFirmware(in.CommandPath)
		b.view.Firmware = string(file)
		in.Report(append(b.cycle.Findings(p), errors...)...)
		return target.Output{View: b.view}
	}
	brokenLimits := kernel.BrokenLimits(p)
	b.setModes(brokenLimits)
	b.setBus()
	compatible := target.Symbol{Kind: "compatible", Name: p.Compatible, Definition: b.definition()}
	for _, f := range b.cycle.Findings(p) {
		b.report(f)
		b.remark("%s.", f.Message)
	}
	b.report(upstreamFindings(p)...)
	if b.cycle.Driver == kernel.OwnDriver {
		b.setDriver()
	} else {
		if brokenLimits[0] == "" {
			b.setRanges()
		}
		b.setEntry()
	}
	in.Report(b.findings...)
	return target.Output{View: b.view, Symbols: append(b.symbols, compatible)}
}

func (b *builder) report(findings ...diag.Finding) { b.findings = append(b.findings, findings...) }

// remark adds a sentence to the file's top comment.
func (b *builder) remark(format string, args ...any) {
	b.view.Remarks = append(b.view.Remarks, escape.CommentLines(fmt.Sprintf(format, args...))...)
}

// definition returns what the panel's compatible stands for in the kernel: the
// modes, the link, the delays and, for a whole driver, every step. Two specs may share
// a compatible if these are equal, as they are for a panel and a board that extends it.
func (b *builder) definition() string {
	c := b.cycle
	text := fmt.Appendln(nil, b.view.BusFormat, b.view.BusFlags, b.view.DSIFormat, b.view.DSIFlags, b.Interface.Lanes, b.Interface.BitsPerColor,
		c.Prepare.Duration().Time, c.Enable.Duration().Time, c.Disable.Duration().Time, c.Unprepare.Duration().Time, c.OffTime.Time)
	for _, m := range b.view.Modes {
		h, v := m.Horizontal, m.Vertical
		text = fmt.Appendln(text, m.KHz, m.Flags, h.Active, h.FrontPorch, h.Sync, h.BackPorch, v.Active, v.FrontPorch, v.Sync, v.BackPorch)
	}
	if c.Driver != kernel.OwnDriver {
		return string(text)
	}
	text = fmt.Appendln(text, b.Interface.DSC, b.Interface.Control, b.Backlight.DCS)
	for _, s := range slices.Concat(c.Prepare.Steps, c.Enable.Steps, c.Disable.Steps, c.Unprepare.Steps) {
		text = fmt.Appendln(text, s, s.Wait.Time)
		if s.Commands != nil {
			text = fmt.Appendln(text, s.Commands.HighSpeed)
			for _, command := range s.Commands.Commands {
				text = fmt.Appendln(text, command.Kind, []byte(command.Data), command.Wait)
			}
		}
	}
	return string(text)
}

// symbol returns the panel's C name: its id, with the vendor in front, as in the
// kernel's own entries. The vendor also keeps an id such as panel_dpi or current
// apart from the kernel's names.
func symbol(p *panel.Panel) string {
	name, vendor := p.ID, strings.ReplaceAll(p.Vendor, "-", "_")+"_"
	if !strings.HasPrefix(name, vendor) {
		name = vendor + name
	}
	if name[0] <= '9' {
		return "panel_" + name
	}
	return name
}
