package devicetree

import (
	"cmp"

	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/panel"
)

// This file reads a DSI panel behind one of Rockchip's bridges, whose drivers have their own
// properties for the link: the RK628, and the RKX110 and RKX120 serialisers.

// bridgedPanel returns the panel's node if n is an RK628 with a DSI output, or else nil.
func bridgedPanel(n *dts.Node) *dts.Node {
	return cmp.Or(n.Child("rk628-dsi"), n.Child("rk628-dsi-out")).Child("rk628-panel")
}

func grandparent(n *dts.Node) *dts.Node {
	if n.Parent == nil {
		return nil
	}
	return n.Parent.Parent
}

// readBridgeMode reads the timing of an RK628's output. Its other timing node is of its input.
func (r *reader) readBridgeMode(bridge *dts.Node) {
	if n := bridge.Child("display-timings").Child("dst-timing"); n != nil {
		mode := r.readTiming(n).mode
		mode.Horizontal.Polarity, mode.Vertical.Polarity = cmp.Or(mode.Horizontal.Polarity, panel.Low), cmp.Or(mode.Vertical.Polarity, panel.Low)
		r.timings, r.panel.Modes = []*dts.Node{n}, []panel.Mode{mode}
	}
}

// readBridgeDSI reads the properties of n whose names have a prefix. These drivers always send
// commands in low-power mode, and video in burst mode.
func (r *reader) readBridgeDSI(n *dts.Node, prefix string) {
	link := &r.panel.Interface
	lanes, _ := r.number(n, prefix+"lanes")
	format, _ := r.text(n, prefix+"format")
	link.Lanes, link.CommandMode, link.Flags = int(lanes), !r.flag(n, prefix+"video-mode"), []panel.DSIFlag{"burst", "lpm"}
	if link.CommandMode {
		link.Flags = []panel.DSIFlag{"lpm"}
	}
	r.setDSIFormat(panel.PixelFormat(cmp.Or(printable(format), "rgb888")))
}
