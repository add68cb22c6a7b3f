package driver

import (
	"bytes"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/library/bundled"
	"github.com/panelgen/panelgen/gen/internal/library/maker"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/panel"
)

const upstreamRule = "linux-upstream"

// upstreamFindings compares a panel with the entry that the kernel has for its compatible, and with
// the one for its EDID id. The findings are notes, because either side may be the right one.
func upstreamFindings(p *panel.Panel) []diag.Finding {
	return append(compareByCompatible(p), compareByEDID(p)...)
}

// compareByCompatible lists the differences. That the kernel has the compatible at all is a finding
// of package kernel, which the devicetree target reports too.
func compareByCompatible(p *panel.Panel) []diag.Finding {
	file := kernel.UpstreamDriver(p.Compatible)
	if file != string(kernel.PanelSimple)+".c" && file != string(kernel.PanelEDP)+".c" {
		return nil
	}
	reference, theirs := kernelPanel(p.Compatible)
	if theirs == nil {
		return nil
	}
	c := comparison{ours: p, theirs: theirs}
	if c.compareModes() {
		c.compareRanges()
		c.compareLink()
		if (p.Interface.Type == panel.EDP) == (theirs.Interface.Type == panel.EDP) {
			c.compareDelays(delaysOf(theirs))
		}
	}
	if c.differences == nil {
		return nil
	}
	return []diag.Finding{diag.Notef("compatible", upstreamRule, "the entry for %s in %s %s", p.Compatible, bundled.Kernel, c.summary()).
		WithHelp("the datasheet decides; `panelgen library -print %s` shows the kernel's values", reference)}
}

// kernelPanel returns the library's spec of a kernel entry and its name, or nil if it has none.
func kernelPanel(name string) (string, *panel.Panel) {
	if found, ok := bundled.FindInKernel(spec.DefaultID(name + ".yaml")); ok {
		if s, _ := spec.LoadBuiltin(found); s != nil {
			return strings.TrimPrefix(found.String(), bundled.Prefix), s.Panel
		}
	}
	return "", nil
}

// compareByEDID says that panel-edp knows an eDP panel's id, and lists the differences.
func compareByEDID(p *panel.Panel) []diag.Finding {
	id, ok := bundled.IDOf(p.EDID)
	if !ok || p.Interface.Type != panel.EDP {
		return nil
	}
	entries := bundled.EDPPanels(id)
	if entries == nil {
		return nil
	}
	// Like the driver, prefer the entry whose name is in the EDID.
	entry := entries[max(0, slices.IndexFunc(entries, func(e bundled.EDPPanel) bool { return bytes.Contains(p.EDID, []byte(e.Name)) }))]
	c := comparison{ours: p}
	// A spec that no compatible binds holds the mode that the driver uses in place of the EDID's.
	_, c.theirs = kernelPanel(maker.Prefix(id.Manufacturer.String()) + "," + entry.Name)
	if c.theirs != nil && kernel.UpstreamDriver(c.theirs.Compatible) == "" {
		c.compareModes()
	}
	var delays []delay
	for _, d := range delaysOf(p) {
		delays = append(delays, delay{d.Field, panel.Delay{Time: entry.Delays[d.Field]}})
	}
	c.compareDelays(delays)
	return []diag.Finding{diag.Notef("edid.product", upstreamRule, "panel-edp in %s already knows the EDID id %v, as %s, and its entry %s", bundled.Kernel, id, entry.Name, c.summary()).
		WithHelp("the generic edp-panel node then works without a patch; to change the kernel's values, edit that entry and do not add a second one")}
}

// delaysOf returns every delay of the entry that a panel has, or would have, in the kernel.
func delaysOf(p *panel.Panel) []delay {
	plan, _ := power.New(p)
	c := kernel.CycleOf(p, plan)
	if p.Interface.Type != panel.EDP {
		return []delay{{"prepare", c.Prepare.Duration()}, {"enable", c.Enable.Duration()}, {"disable", c.Disable.Duration()}, {"unprepare", c.OffTime}}
	}
	d := c.EDPDelays(p)
	return []delay{
		{"hpd_reliable", d.HPDReliable}, {"hpd_absent", d.HPDAbsent}, {"unprepare", d.Unprepare}, {"enable", d.Enable}, {"disable", d.Disable},
		{"prepare_to_enable", d.PrepareToEnable}, {"powered_on_to_enable", d.PoweredOnToEnable},
	}
}

func (c *comparison) summary() string {
	if c.differences == nil {
		return "agrees with the spec"
	}
	return "differs from the spec: " + strings.Join(c.differences, "; ")
}
