package devicetree

import (
	"cmp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/panel"
)

// This file reads an LVDS link from the panel's node, and from the transmitters that hold a part of it.

// readLVDS completes an LVDS link. Remote is the transmitter's endpoint, or nil.
func (r *reader) readLVDS(remote *dts.Node) {
	if r.panel.Interface.Mapping == "" {
		r.readDataMapping(remote)
		r.readLDBChannel(cmp.Or(deviceOf(remote), r.node))
	}
	r.readLVDSPorts()
	for _, channel := range []*dts.Node{r.node, deviceOf(remote)} {
		if channel != nil && r.isSplitLDB(channel.Parent) {
			r.panel.Interface.Channels = 2
		}
	}
	if r.panel.Interface.Channels == 0 && ports(r.node) == nil && r.node.BaseName() != "lvds-channel" {
		r.assumeChannels()
	}
}

// readLVDSPorts counts the channels. A spec has the odd pixels on the first.
func (r *reader) readLVDSPorts() {
	for i, port := range ports(r.node) {
		odd, even := r.flag(port, "dual-lvds-odd-pixels"), r.flag(port, "dual-lvds-even-pixels")
		if odd || even {
			r.panel.Interface.Channels = 2
		}
		if even && i == 0 {
			r.report(port.At(), found.Lostf("the first port carries the even pixels, and a spec's first channel carries the odd ones").
				WithHelp("under board.endpoints, list the source of the odd pixels first"))
		}
	}
}

// isSplitLDB reports whether a node is i.MX's LVDS bridge, and splits the pixels over both of its
// channels. NXP's own kernels call that split-mode.
func (r *reader) isSplitLDB(n *dts.Node) bool {
	return r.flag(n, "fsl,dual-channel") || r.flag(n, "split-mode")
}

// assumeChannels chooses two channels for a panel whose ports are in another file, if this file
// hints at that.
func (r *reader) assumeChannels() {
	isSplit := func(name string) bool { return r.isSplitLDB(r.node.Tree.Root.Child(name)) }
	switch {
	case slices.ContainsFunc([]string{"&ldb", "&ldb1", "&ldb2"}, isSplit):
		r.comment("interface", "The file sets an LVDS bridge to two channels, but does not say that this panel is on it.")
	case len(r.panel.Modes) > 0 && r.panel.Preferred().Clock > found.SingleChannelClock:
		r.comment("interface", "The file does not give the channels. A clock above %v usually takes two.", found.SingleChannelClock)
	default:
		return
	}
	r.panel.Interface.Channels = 2
	r.panel.Assume(panel.AssumedChannels)
}

// readLDBChannel reads a channel of i.MX's LVDS display bridge.
func (r *reader) readLDBChannel(n *dts.Node) {
	width, order := n.Property("fsl,data-width"), n.Property("fsl,data-mapping")
	if width == nil && order == nil {
		return
	}
	link, bits := &r.panel.Interface, r.number(n, "fsl,data-width")
	link.Type = cmp.Or(link.Type, panel.LVDS)
	orders := map[string]panel.Mapping{"spwg": panel.VESA24, "jeida": panel.JEIDA24}
	switch mapping := lvdsMapping(bits, orders[strings.ToLower(r.text(n, "fsl,data-mapping"))]); {
	case mapping != "":
		r.setLayout(width, mapping.Format())
	case bits == 24 && order == nil && link.Type == panel.LVDS && link.Mapping == "":
		link.BitsPerColor = 8
	default:
		r.used[width], r.used[order] = false, false
	}
}
