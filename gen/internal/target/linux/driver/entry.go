package driver

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/library/bundled"
	"github.com/panelgen/panelgen/gen/internal/spec/edidspec"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/escape"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/panel"
)

// entry is a panel_desc, to be pasted into one of the kernel's drivers.
type entry struct {
	// File is the driver's source file, and Table is its match table.
	File, Table string
	// Binding is the schema that lists the driver's compatibles.
	Binding string
	Delays  []kernel.Field
	// IsKnown says that edp_panels already has the panel's ID.
	IsKnown bool
	// EDPLines holds the lines for the table edp_panels. It is empty if the spec
	// lacks the ID that the panel reports, or if the table has it.
	EDPLines []string
	// SharedDelay says that EDPLines use one of the driver's own sets of delays, and
	// so need nothing else from the file.
	SharedDelay bool
}

func (b *builder) setEntry(form *kernel.Form) {
	v, link := &b.view, b.Interface
	b.setRanges()
	e := &entry{File: string(form.Driver) + ".c", Table: "platform_of_match", Binding: kernel.BindingFile(link), Delays: kernel.EntryDelays(b.Panel, b.Plan)}
	v.Entry = e
	if link.Type == panel.DSI {
		e.Table = "dsi_of_match"
	}
	if e.IsKnown = kernel.KnownEDP(b.Panel) != nil; link.Type == panel.EDP && !e.IsKnown {
		b.setEDPLines()
	}
	e.Delays = slices.DeleteFunc(e.Delays, func(d kernel.Field) bool { return d.Time == 0 })

	// An entry drives nothing until a board's tree uses it, and the devicetree target judges that use.
	for _, breach := range form.Fit.Breaches {
		b.remark("The board has to see to this: %s.", breach.Describe(string(form.Driver)))
		if form.Driver == kernel.PanelSimple && breach.To.Action == panel.RailOff {
			b.remark("The device's power/autosuspend_delay_ms in sysfs sets that time.")
		}
		b.Note(breach.Limit.Path, "delay", "with a `board:` section that has no `binding:`, the panel gets a form that keeps this time", "%s", breach.Describe(string(form.Driver)))
	}
	if n := len(b.Power.Rails); n > 1 {
		b.remark("The driver switches one supply, and the panel has %d: chain their regulators.", n)
	}
	// The generic node starts with the panel's own compatible, which this entry matches.
	if link.Bus().DataEnable && v.Timing == nil {
		b.remark("Once this entry is in the kernel, do not use the generic node: its panel-timing trips a WARN beside fixed modes.")
	}
	if link.BitsPerColor > 8 && form.Driver == kernel.PanelSimple {
		b.Report(diag.Notef("interface", "linux", "panel-simple logs a warning about %d bits a colour, and then uses the entry as it is", link.BitsPerColor))
	} else if link.BitsPerColor > 10 {
		b.Report(diag.Notef("interface.bits-per-color", "linux", "panel-edp warns of %d bits a colour: it expects 6, 8 or 10", link.BitsPerColor).
			WithHelp("use the generic edp-panel node, which takes the depth from the EDID"))
	}

	modes := "_modes"
	if v.Timing != nil {
		modes = "_timing"
	} else if len(v.Modes) == 1 {
		modes = "_mode"
	}
	if b.Job.Panel.ID == b.ID { // A board writes its panel's file, and defines no names of its own.
		kind := "C name in " + e.File
		b.symbols = []target.Symbol{{Kind: kind, Name: v.Symbol}, {Kind: kind, Name: v.Symbol + modes}}
	}
}

// isSharedDelay reports whether panel-edp.c has a struct panel_delay with this
// name. Such a name lists hpd_absent, unprepare, enable and disable, in that order.
// It may end in prepare_to_enable (p2e) or powered_on_to_enable (po2e).
func isSharedDelay(name string) bool {
	return slices.Contains([]string{
		"delay_80_500_e50", "delay_100_500_e200", "delay_200_150_e200", "delay_200_500_e50", "delay_200_500_e80",
		"delay_200_500_e80_d50", "delay_200_500_e200", "delay_200_500_e200_d10", "delay_200_500_e200_d200",
		"delay_200_500_p2e80", "delay_200_500_p2e100", "delay_200_500_e50_p2e80", "delay_200_500_e50_p2e200", "delay_200_500_e50_po2e200",
	}, name)
}

// setEDPLines writes the panel's EDP_PANEL_ENTRY, if its EDID has the ID that the
// real panel reports. A derived EDID does not: its product code is 0.
func (b *builder) setEDPLines() {
	id, ok := bundled.IDOf(b.EDID)
	letters := id.Manufacturer.String()
	if !ok || letters == edidspec.UnknownManufacturer {
		return
	}
	e, ms := b.view.Entry, map[string]int64{}
	for _, field := range e.Delays {
		ms[field.Name] = field.Time.MS()
	}
	delays := fmt.Sprintf("delay_%d_%d", ms["hpd_absent"], ms["unprepare"])
	for _, part := range [][2]string{{"e", "enable"}, {"d", "disable"}, {"p2e", "prepare_to_enable"}, {"po2e", "powered_on_to_enable"}} {
		if ms[part[1]] > 0 {
			delays += fmt.Sprintf("_%s%d", part[0], ms[part[1]])
		}
	}
	e.SharedDelay = ms["hpd_reliable"] == 0 && isSharedDelay(delays)
	if !e.SharedDelay {
		delays = b.view.Symbol + ".delay"
	}
	// The line is printed inside a comment, so the string must hold no "*/".
	name := strings.ReplaceAll(escape.C(b.Model), "*", `\052`)
	start := fmt.Sprintf("EDP_PANEL_ENTRY('%c', '%c', '%c', 0x%04x, &%s,", letters[0], letters[1], letters[2], id.Product, delays)
	e.EDPLines = []string{start + " " + name + "),"}
	if tabWidth+len(e.EDPLines[0]) > maxColumns {
		e.EDPLines = []string{start, "\t\t" + name + "),"}
	}
}
