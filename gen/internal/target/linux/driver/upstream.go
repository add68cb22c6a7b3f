package driver

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/library/bundled"
	"github.com/panelgen/panelgen/gen/internal/library/maker"
	"github.com/panelgen/panelgen/gen/internal/rules/differ"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/panel"
)

// This file compares a panel with the entry that the kernel has for its compatible, and with the
// one for its EDID id. The findings are notes, because either side may be the right one.

// compareByCompatible lists the differences. That the kernel has the compatible at all is a finding
// of package kernel, which the devicetree target reports too.
func (b *builder) compareByCompatible() {
	file := kernel.UpstreamDriver(b.Compatible)
	if file != string(kernel.PanelSimple)+".c" && file != string(kernel.PanelEDP)+".c" {
		return
	}
	reference, theirs := kernelPanel(b.Compatible)
	if theirs == nil {
		return
	}
	c := comparison{differ.Comparison{Ours: b.Panel, Theirs: theirs.Panel}}
	if c.compareModes() {
		c.compareRanges()
		c.compareLink()
		if (b.Interface.Type == panel.EDP) == (theirs.Panel.Interface.Type == panel.EDP) {
			c.compareDelays(kernel.EntryDelays(theirs.Panel, theirs.Plan), kernel.EntryDelays(b.Panel, b.Plan))
		}
	}
	if c.differences() != nil {
		help := fmt.Sprintf("the datasheet decides; `panelgen library -print %s` shows the kernel's values", reference)
		b.Note("compatible", "upstream", help, "the entry for %s in %s %s", b.Compatible, bundled.Kernel, c.summary())
	}
}

// kernelPanel returns the library's spec of a kernel entry and its name, or nil if it has none.
func kernelPanel(name string) (string, *spec.Spec) {
	if found, ok := bundled.FindInKernel(spec.DefaultID(name + ".yaml")); ok {
		if s, _ := spec.LoadBuiltin(found); s != nil {
			return strings.TrimPrefix(found.String(), bundled.Prefix), s
		}
	}
	return "", nil
}

// compareByEDID says that panel-edp knows an eDP panel's id, and lists the differences.
func (b *builder) compareByEDID() {
	entry := kernel.KnownEDP(b.Panel)
	if entry == nil {
		return
	}
	c, id := comparison{differ.Comparison{Ours: b.Panel}}, entry.ID
	// A spec that no compatible binds holds the mode that the driver uses in place of the EDID's.
	if _, theirs := kernelPanel(maker.Prefix(id.Manufacturer.String()) + "," + entry.Name); theirs != nil && kernel.UpstreamDriver(theirs.Panel.Compatible) == "" {
		c.Theirs = theirs.Panel
		c.compareModes()
	}
	ours := kernel.EntryDelays(b.Panel, b.Plan)
	theirs := slices.Clone(ours)
	for i, field := range theirs {
		theirs[i].Time = entry.Delays[field.Name]
	}
	c.compareDelays(theirs, ours)
	b.Note("edid.product", "upstream", "the generic edp-panel node then works without a patch; to change the kernel's values, edit that entry and do not add a second one",
		"panel-edp in %s already knows the EDID id %v, as %s, and its entry %s", bundled.Kernel, id, entry.Name, c.summary())
}

func (c *comparison) summary() string {
	if c.differences() == nil {
		return "agrees with the spec"
	}
	return "differs from the spec: " + strings.Join(c.differences(), "; ")
}
