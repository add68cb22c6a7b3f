package driver

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/diag"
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
	Delays  []delay
	// EDPLines holds the lines for the table edp_panels. It is empty if the spec
	// lacks the ID that the panel reports.
	EDPLines []string
	// SharedDelay says that EDPLines use one of the driver's own sets of delays, and
	// so need nothing else from the file.
	SharedDelay bool
}

// delay is a member of a panel_desc's delay.
type delay struct {
	Field string
	panel.Delay
}

func (b *builder) setEntry() {
	v, c, link := &b.view, b.cycle, b.Interface
	e := &entry{File: string(c.Driver) + ".c", Table: "platform_of_match", Binding: kernel.BindingFile(link)}
	v.Entry = e
	if link.Type == panel.DSI {
		e.Table = "dsi_of_match"
	}
	if c.Driver == kernel.PanelEDP {
		d := c.EDPDelays(b.Panel)
		e.Delays = []delay{
			{"hpd_reliable", d.HPDReliable}, {"hpd_absent", d.HPDAbsent}, {"unprepare", d.Unprepare}, {"enable", d.Enable}, {"disable", d.Disable},
			{"prepare_to_enable", d.PrepareToEnable}, {"powered_on_to_enable", d.PoweredOnToEnable},
		}
		b.setEDPLines(d)
	} else {
		e.Delays = []delay{{"prepare", c.Prepare.Duration()}, {"enable", c.Enable.Delay}, {"disable", c.Disable.Delay}, {"unprepare", c.OffTime}}
	}
	e.Delays = slices.DeleteFunc(e.Delays, func(d delay) bool { return d.Time == 0 })

	if n := len(b.Power.Rails); n > 1 {
		b.remark("The driver switches one supply, and the panel has %d: chain their regulators.", n)
	}
	// The generic node starts with the panel's own compatible, which this entry matches.
	if kernel.HasDataEnable(link) && v.Timing == nil {
		b.remark("Once this entry is in the kernel, do not use %s.dtsi: its panel-timing node trips a WARN beside fixed modes.", kernel.ShortComment(b.ID))
	}
	if link.BitsPerColor > 8 && c.Driver == kernel.PanelSimple {
		b.report(diag.Notef("interface", rule, "panel-simple logs a warning about %d bits a colour, and then uses the entry as it is", link.BitsPerColor))
	} else if link.BitsPerColor > 10 {
		b.report(diag.Notef("interface.bits-per-color", rule, "panel-edp warns of %d bits a colour: it expects 6, 8 or 10", link.BitsPerColor).
			WithHelp("use the generic edp-panel node, which takes the depth from the EDID"))
	}

	modes := "_modes"
	if v.Timing != nil {
		modes = "_timing"
	} else if len(v.Modes) == 1 {
		modes = "_mode"
	}
	kind := "C name in " + e.File
	b.symbols = []target.Symbol{{Kind: kind, Name: v.Symbol}, {Kind: kind, Name: v.Symbol + modes}}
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
func (b *builder) setEDPLines(d kernel.EDPDelays) {
	const makerOffset, productOffset = 8, 10
	if len(b.EDID) < productOffset+2 {
		return
	}
	maker, product := edid.Manufacturer(binary.BigEndian.Uint16(b.EDID[makerOffset:])), binary.LittleEndian.Uint16(b.EDID[productOffset:])
	letters := maker.String()
	if product == 0 || !maker.Valid() || letters == edidspec.UnknownManufacturer {
		return
	}
	delays := fmt.Sprintf("delay_%d_%d", d.HPDAbsent.Time.MS(), d.Unprepare.Time.MS())
	for _, part := range []delay{{"e", d.Enable}, {"d", d.Disable}, {"p2e", d.PrepareToEnable}, {"po2e", d.PoweredOnToEnable}} {
		if part.Time > 0 {
			delays += fmt.Sprintf("_%s%d", part.Field, part.Time.MS())
		}
	}
	e := b.view.Entry
	e.SharedDelay = d.HPDReliable.Time == 0 && isSharedDelay(delays)
	if !e.SharedDelay {
		delays = b.view.Symbol + ".delay"
	}
	// The line is printed inside a comment, so the string must hold no "*/".
	name := strings.ReplaceAll(escape.C(b.Model), "*", `\052`)
	start := fmt.Sprintf("EDP_PANEL_ENTRY('%c', '%c', '%c', 0x%04x, &%s,", letters[0], letters[1], letters[2], product, delays)
	e.EDPLines = []string{start + " " + name + "),"}
	if tabWidth+len(e.EDPLines[0]) > maxColumns {
		e.EDPLines = []string{start, "\t\t" + name + "),"}
	}
}
