// Package driver prepares the target linux. A panel goes in. Out comes what the form of its node
// needs in Linux 6.12: an entry for panel-simple.c or panel-edp.c, the firmware file of
// panel-mipi-dbi, or a whole driver and its binding. These are the same for every board.
package driver

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/rules/power"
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
		Links:   []target.Link{kernel.Links()},
		Instead: "for a display that is plugged in, use the edid target, since Linux reads its EDID; for a bus that Linux has no driver for, use the c target",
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
	// BusFormatCode is the value of BusFormat, for a kernel that lacks the name.
	BusFormatCode int64
	// Remarks are lines for the top comment, on what the code leaves out or cannot keep.
	Remarks []string
}

// builder holds a view while it is being made.
type builder struct {
	*target.Job
	// Panel is the job's, without its board.
	*panel.Panel
	// limits is the timing table in whole-panel pixels.
	limits panel.Limits

	view    View
	symbols []target.Symbol
}

func prepare(j *target.Job) target.Output {
	p, forms := j.Unwired(), kernel.FormsOf(j)
	b := builder{Job: j, Panel: p, limits: p.WholeLimits(), view: View{Symbol: symbol(p), Title: target.Title(p)}}
	j.Lacks(target.UnknownWaits)
	if p.Interface.Bus().Timed {
		b.setModes()
		b.setBus()
	} else {
		b.checkSPI()
	}
	switch form := cmp.Or(forms.Own, forms.Simple, forms.Generic); form.Driver {
	case kernel.OwnDriver:
		b.reportForm(j, form)
		b.setDriver(form, forms.IsPlain)
	case kernel.PanelMIPIDBI:
		b.reportForm(j.Chosen(), form) // or else it loses only what the spec waives
		b.view.Firmware = string(kernel.Firmware(j, form.Fit))
		p.Compatible = kernel.FirmwareName(j)
	case kernel.PanelSimple, kernel.PanelEDP:
		j.Report(form.Findings(j)...)
		b.setEntry(form)
	default: // The bus format is refused.
	}
	b.compareByCompatible()
	b.compareByEDID()
	return target.Output{View: b.view, Panel: p, Symbols: append(b.symbols, target.Symbol{Kind: "compatible", Name: p.Compatible, Definition: b.definition()})}
}

// reportForm reports a form's findings. Its losses go to j, except those of the board's backlight.
func (b *builder) reportForm(j *target.Job, form *kernel.Form) {
	b.Report(form.Findings(b.Job)...)
	for _, loss := range form.Losses {
		if strings.HasPrefix(loss.Rule, "linux") {
			j.Report(loss)
		}
	}
}

// checkSPI refuses an SPI panel that nothing starts, and notes the modes that Linux lacks.
func (b *builder) checkSPI() {
	if !slices.ContainsFunc(b.Plan.Up, power.Step.SendsPackets) {
		b.Refuse("commands", "add the list `init` under `commands:`", "an SPI panel needs its init commands, and power-on sends none")
	}
	b.Lacks(target.SeveralModes)
}

// remark adds a sentence to the file's top comment.
func (b *builder) remark(format string, args ...any) {
	b.view.Remarks = append(b.view.Remarks, escape.CommentLines(fmt.Sprintf(format, args...))...)
}

// definition returns what the panel's compatible stands for in the kernel: the link, the modes,
// the steps and the commands. Two specs may share a compatible if these are equal.
func (b *builder) definition() string {
	v, link := b.view, b.Interface
	text := fmt.Appendln(nil, v.BusFormat, v.BusFlags, v.DSIFormat, v.DSIFlags, link.Lanes, link.BitsPerColor, link.DSC, link.Control, b.Backlight.DCS)
	for _, m := range b.Modes {
		h, v := m.Horizontal, m.Vertical
		text = fmt.Appendln(text, m.Clock.KHz(), modeFlags(b.Panel, m), h.Active, h.FrontPorch, h.Sync, h.BackPorch, v.Active, v.FrontPorch, v.Sync, v.BackPorch)
	}
	text = fmt.Appendln(text, power.Describe(b.Plan.Steps))
	for _, list := range kernel.SentLists(b.Panel, b.Plan.Steps) {
		text = fmt.Appendln(text, list.HighSpeed)
		for _, command := range list.Commands {
			if !kernel.DependsOnRotation(link, command) {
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
