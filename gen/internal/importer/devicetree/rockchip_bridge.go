package devicetree

import (
	"cmp"

	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/panel"
)

// This file reads a DSI panel behind one of Rockchip's bridges, whose drivers have their own
// properties for the link: the RK628, and the RKX110 and RKX120 serialisers.

// bridgedPanel returns the panel's node if n is an RK628 with a DSI output, or else nil.
func bridgedPanel(n *dts.Node) *dts.Node {
	return cmp.Or(n.Child("rk628-dsi"), n.Child("rk628-dsi-out")).Child("rk628-panel")
}

// readBridgeMode reads the timing of an RK628's output. Its other timing node is of its input.
func (r *reader) readBridgeMode(bridge *dts.Node) {
	if n := bridge.Child("display-timings").Child("dst-timing"); n != nil {
		r.timings, r.panel.Modes = []*dts.Node{n}, []panel.Mode{r.readTiming(n).mode}
	}
}

// readBridgeDSI reads the properties of n whose names have a prefix. These drivers always send
// commands in low-power mode, and video in burst mode.
func (r *reader) readBridgeDSI(n *dts.Node, prefix string) {
	link := &r.panel.Interface
	link.Lanes, link.CommandMode = r.number(n, prefix+"lanes"), !r.flag(n, prefix+"video-mode")
	link.Flags = []panel.DSIFlag{panel.Burst, panel.LPM}
	if link.CommandMode {
		link.Flags = []panel.DSIFlag{panel.LPM}
	}
	r.setDSIFormat(cmp.Or(panel.PixelFormat(found.Printable(r.text(n, prefix+"format"))), panel.RGB888))
}
