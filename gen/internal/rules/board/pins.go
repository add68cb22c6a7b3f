package board

import (
	"cmp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/chip/host"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/internal/english"
)

// This file gives an output its pins, through the groups of the board's pin controller.

// isPinController goes by names, since the bindings of pin controllers have no property in common.
func isPinController(n *dts.Node) bool {
	return n.Property("compatible") != nil && (strings.HasPrefix(n.Name, "pin") || host.Matches([]string{"*pin[cm]*", "*iomuxc*", "*padconf*", "*pfc*", "brcm,bcm2*-gpio"}, n.Compatibles()))
}

func isPinGroup(n *dts.Node) bool {
	for above := n.Parent; above != nil && n.Property("gpio-controller") == nil && n.Property("gpio-hog") == nil; above = above.Parent {
		// The GPIO controller of a PMIC or an expander may have groups of its own.
		if isPinController(above) || above.Property("gpio-controller") != nil && n.Property("compatible") == nil && !isInGraph(n) {
			return true
		}
	}
	return false
}

// isDisplayGroup reports whether a pin group's names suggest a display bus.
func isDisplayGroup(n *dts.Node) bool {
	names := "_" + strings.Join(n.Labels, "_")
	has := func(word string) bool { return strings.Contains(names, word) }
	return slices.ContainsFunc([]string{"lcd", "rgb", "dpi", "ltdc", "disp", "dss", "lvds", "_du", "dcu", "ipu", "vout"}, has) &&
		!slices.ContainsFunc([]string{"sleep", "csi"}, has) && isPinGroup(n)
}

func groupsOf(n *dts.Node) (groups []*dts.Node) {
	for _, s := range specifiers(n.Property("pinctrl-0"), "") {
		groups = append(groups, s.provider)
	}
	return groups
}

// lacksPins reports whether the board has a pin controller, and neither a device nor its parent asks that for pins.
func (t Tree) lacksPins(device *dts.Node) bool {
	return groupsOf(device) == nil && groupsOf(device.Parent) == nil && t.nodes(isPinController) != nil
}

// pinOwner returns the node that has the output's pin groups. Linux sets only those of a device.
func (o output) pinOwner() *dts.Node {
	if o.owner.Property("compatible") == nil {
		return o.device
	}
	return o.owner
}

// outputLacksPins is [Tree.lacksPins] for an output. A board may also set its pins once, in the pin controller's own node.
func (t Tree) outputLacksPins(o output) bool {
	setsAtStart := func(n *dts.Node) bool { return slices.ContainsFunc(groupsOf(n), isDisplayGroup) && isPinController(n) }
	return o.NeedsPins() && t.lacksPins(o.pinOwner()) && t.nodes(setsAtStart) == nil
}

// setPins gives an output the spec's pin groups. If its own pins are not multiplexed, the groups are for the
// panel's GPIOs, and go to the panel. Without groups, it checks that the tree has given the output its pins.
func (r *Route) setPins(o output, labels []string) {
	owner, hasPins := o.pinOwner(), func(n *dts.Node) bool { return slices.ContainsFunc(groupsOf(n), isDisplayGroup) }
	if labels == nil && r.tree.outputLacksPins(o) && !slices.ContainsFunc(r.walked, hasPins) {
		r.failWithoutPins(outputPath, owner, isDisplayGroup)
	}
	if !o.NeedsPins() {
		owner = nil
	}
	r.usePins(owner, labels)
}

// failWithoutPins reports a device that has no pins, and suggests the groups that pass a test.
func (r *Route) failWithoutPins(at diag.Path, device *dts.Node, mayBeMeant func(*dts.Node) bool) {
	help := "add a pin group under `source:`, and name it as in `pinctrl: [lcd_pins]`"
	if groups := labelsOf(r.tree.nodes(mayBeMeant)); groups != nil {
		help = "add `pinctrl:` with those that the panel is wired to, of " + english.List(groups)
	}
	r.fail(at, help+"; if the pins need no setting, write `pinctrl: []`", "the board's tree gives %s no pins, so no signal would leave the chip", describe(device))
}

// usePins gives a device pin groups. Nil stands for the panel.
func (r *Route) usePins(device *dts.Node, labels []string) {
	for i, label := range labels {
		group := r.find(pinctrlPath.To(i), label, pinGroups)
		others := r.tree.nodes(func(n *dts.Node) bool { return n != device && slices.Contains(groupsOf(n), group) && isAvailable(n) })
		if other := cmp.Or(others...); other != nil {
			r.fail(pinctrlPath.To(i), disableHelp(other), "the pins %s are in use by %s", label, describe(other))
		}
	}
	if device == nil {
		SetPins(r.onPanel, labels)
	} else if len(labels) > 0 {
		SetPins(device, labels)
		SetPins(r.twin(device), labels)
	}
}

// SetPins makes pin groups the one state of a node's pins, unless there are none.
func SetPins(n *dts.Node, labels []string) {
	var refs []dts.Value
	for _, label := range labels {
		refs = append(refs, dts.Ref(label))
	}
	if refs != nil {
		n.Set("pinctrl-names", dts.Strings("default"))
		n.Set("pinctrl-0", refs...)
	}
}
