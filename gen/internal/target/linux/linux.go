// Package linux prepares the target linux: a panel goes in, and its entry for
// panel-simple.c or panel-edp.c of Linux 6.12 comes out. What the device tree
// has to agree on with those drivers is exported.
package linux

import (
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/escape"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

// View is a panel in the drivers' terms.
type View struct {
	// Symbol names the panel_desc.
	Symbol string
	Title  string
	// Driver and Binding are file names; Table is the driver's match table.
	Driver, Table, Binding string
	// Timing is set when the one mode has ranges, and Modes otherwise.
	Timing *displayTiming
	Modes  []mode
	Delays []delay
	// BusFormat and BusFlags are for DPI and LVDS, DSIFormat and DSIFlags for DSI.
	BusFormat, DSIFormat string
	BusFlags, DSIFlags   []string
	// EDPEntry holds the lines for edp_panels, or none if the panel's ID is unknown.
	EDPEntry []string
	// SharedDelay says that EDPEntry needs nothing else from the file.
	SharedDelay bool
	// Remarks are lines on what the entry leaves out or the driver cannot keep.
	Remarks []string
}

const rule = "linux"

// Prepare returns what the templates need for one panel.
func Prepare(in target.Input) target.Output {
	view, findings := newView(in.Panel)
	return target.Output{View: view, Findings: findings}
}

// newView returns the view of a panel.
func newView(p *panel.Panel) (View, []diag.Finding) {
	link := p.Interface
	if !link.Embedded() {
		return View{}, []diag.Finding{diag.Errorf("interface.type", rule, "a display on %s has no panel driver: Linux reads its EDID", link.Type).
			WithHelp("use the edid target, or set the type to edp, lvds, dpi or dsi")}
	}
	v := View{Symbol: symbol(p), Title: Title(p), Driver: "panel-simple.c", Table: "platform_of_match", Binding: BindingFile(link)}
	findings := v.setModes(p)
	v.setBus(link)
	if link.Type == panel.EDP {
		v.Driver = "panel-edp.c"
		v.setEDP(p)
	} else {
		v.Delays = simpleDelays(p)
	}
	findings = append(findings, overruns(p, v.Delays)...)
	v.Remarks = append(v.Remarks, supplyRemarks(p)...)
	// The generic node starts with the panel's own compatible, which this entry then matches.
	if HasDataEnable(link) && v.Timing == nil {
		v.Remarks = append(v.Remarks, "With this entry in the kernel, leave the generic form: its panel-timing node",
			"trips a WARN beside fixed modes.")
	}
	if link.BitsPerColor > 10 {
		findings = append(findings, diag.Notef("interface.bits-per-color", rule, "panel-edp warns of %d bits a colour: it expects 6, 8 or 10", link.BitsPerColor).
			WithHelp("use the generic edp-panel node, which takes the depth from the EDID"))
	}
	return v, findings
}

// symbol starts with the vendor, as the drivers' own names do. That also keeps
// an id such as panel_dpi or current clear of the kernel's.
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

// Title describes a panel in one line that is safe in a comment.
func Title(p *panel.Panel) string {
	link := strings.Replace(strings.ToUpper(string(p.Interface.Type)), "EDP", "eDP", 1)
	m := p.Preferred()
	return fmt.Sprintf("%s %s %dx%d %s panel", strings.ToUpper(p.Vendor), Brief(p.Model), m.Horizontal.Active, m.Vertical.Active, link)
}

// Brief makes a spec's text safe in a comment, and short enough for checkpatch's lines.
func Brief(text string) string {
	const most = 32
	if runes := []rune(text); len(runes) > most {
		text = string(runes[:most-3]) + "..."
	}
	return escape.Comment(text)
}

// BindingFile returns the schema that lists the compatibles of a link's panels.
func BindingFile(link panel.Interface) string {
	switch {
	case link.Type == panel.EDP:
		return "panel-edp-legacy.yaml"
	case link.Type == panel.DSI:
		return "panel-simple-dsi.yaml"
	case link.Channels == 2:
		return "panel-simple-lvds-dual-ports.yaml"
	}
	return "panel-simple.yaml"
}
