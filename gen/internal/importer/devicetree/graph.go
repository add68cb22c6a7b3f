package devicetree

import (
	"cmp"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/panel"
)

// This file looks at what a panel is connected to.

// ports returns a node's ports: port, or the first two of port@N.
func ports(n *dts.Node) (list []*dts.Node) {
	for _, parent := range []*dts.Node{n, n.Child("ports")} {
		for _, name := range []string{"port", "port@0", "port@1"} {
			if port := parent.Child(name); port != nil {
				list = append(list, port)
			}
		}
	}
	return list
}

// endpoint returns the endpoint through which a node gets its video, or nil.
func endpoint(n *dts.Node) (first *dts.Node) {
	for _, port := range ports(n) {
		first = cmp.Or(first, port.Child("endpoint"), port.Child("endpoint@0"))
	}
	return first
}

// source returns the endpoint at the other end of a node's link, and that endpoint's label.
func source(n *dts.Node) (*dts.Node, string) {
	return endpoint(n).Property("remote-endpoint").Reference()
}

// deviceOf returns the node that an endpoint belongs to, or nil.
func deviceOf(n *dts.Node) *dts.Node {
	for n != nil && (n.BaseName() == "endpoint" || n.BaseName() == "port" || n.BaseName() == "ports") {
		n = n.Parent
	}
	return n
}

// linkNamedBy returns the type of link that a name such as lvds_out, &dsi1 or fsl,imx28-lcdif
// suggests, or "". Of a bridge's name such as dsi2lvds, the last part counts.
func linkNamedBy(name string) (link panel.InterfaceType) {
	for word := range strings.FieldsFuncSeq(strings.ToLower(name), func(c rune) bool { return c < 'a' || c > 'z' }) {
		switch word {
		case "lvds", "ldb", "oldi":
			link = panel.LVDS
		case "dsi", "dsim":
			link = panel.DSI
		case "edp", "dp":
			link = panel.EDP
		case "dpi", "rgb", "parallel", "lcdif", "lcdc", "elcdif", "tilcdc", "ltdc", "fimd", "dcu", "fb", "clcd":
			link = panel.DPI
		}
	}
	return link
}

// linkOfNode returns the type of link that a node's name, label or compatible suggests, or "".
func linkOfNode(n *dts.Node) (link panel.InterfaceType) {
	if n == nil || n.Parent == nil {
		return ""
	}
	for _, name := range append([]string{n.BaseName(), labelOf(n)}, n.Compatibles()...) {
		link = cmp.Or(link, linkNamedBy(name))
	}
	return link
}

// likelyLink returns the type of link that the names around a panel suggest, or "".
func likelyLink(n *dts.Node) panel.InterfaceType {
	remote, label := source(n)
	return cmp.Or(linkOfNode(n), linkOfNode(n.Parent), linkNamedBy(label), linkOfNode(deviceOf(remote)))
}
