package devicetree

import (
	"cmp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/panel"
)

// This file reads the node of a chip between the host and the panel. The kernels of several module
// makers have the panel's timing there.

func isBridge(n *dts.Node) bool {
	isOnI2C := n.Parent != nil && strings.HasPrefix(strings.TrimPrefix(n.Parent.Name, "&"), "i2c") && !strings.Contains(n.Name, "panel")
	return isOnI2C || strings.Contains(n.Name, "bridge") || n.Property("ti,lvds-bpp") != nil
}

// leaveBridgeOut passes over the bridge's supplies and pins, which are not the panel's. The mapping
// stays only if no panel's node has another.
func (r *reader) leaveBridgeOut() {
	const mostNodes = 3000 // A board's root has a few hundred.
	r.inspected = slices.DeleteFunc(r.inspected, func(n *dts.Node) bool { return n == r.node })
	r.label = ""
	r.report(r.node.At(), found.Lostf("the timing is in the node of a bridge, so the spec lacks the panel's name, supplies and pins").
		WithHelp("take them from the panel's own node, or from its datasheet"))
	link, nodes := &r.panel.Interface, r.node.Tree.Root.Children
	for _, n := range nodes[:min(len(nodes), mostNodes)] {
		if other := r.text(n, "data-mapping"); other != "" && link.Mapping != "" && panel.Mapping(other) != link.Mapping {
			r.report(n.Property("data-mapping").At(), found.Lostf("the panel has the mapping %.20s and the bridge %s, so the spec has neither", other, link.Mapping).
				WithHelp("take `mapping:` from the datasheet"))
			link.Mapping = ""
		}
	}
}

// readSN65DSI reads the output of TI's bridge from DSI to LVDS, whose node has the panel's timing in
// the kernels of several module makers. Its format 1 is JEIDA, and format 2 is VESA.
func (r *reader) readSN65DSI() {
	if n, link := r.node, &r.panel.Interface; r.flag(n, "ti,lvds-bpp") {
		orders := map[int]panel.Mapping{1: panel.JEIDA24, 2: panel.VESA24}
		link.Type, link.Channels = panel.LVDS, r.number(n, "ti,lvds-channels")
		link.Mapping = cmp.Or(lvdsMapping(r.number(n, "ti,lvds-bpp"), orders[r.number(n, "ti,lvds-format")]), link.Mapping)
	}
}
