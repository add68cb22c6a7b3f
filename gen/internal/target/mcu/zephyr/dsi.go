package zephyr

import (
	"math"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/panel"
)

// addDSIHosts adds a block for each DSI host whose driver takes the link's settings from its own node, and not from the panel's driver.
func addDSIHosts(tree *dts.Tree, host, lcd string, p *panel.Panel) {
	link := p.Interface
	has := func(flag panel.DSIFlag) bool { return slices.Contains(link.Flags, flag) }
	mode := "non-burst-sync-event"
	if has(panel.Burst) {
		mode = "burst"
	} else if has(panel.SyncPulse) {
		mode = "non-burst-sync-pulse"
	}
	lanes, _ := timing.LinkOf(link) // The capacity of a DSI link is always known.
	for _, k := range controllers {
		open := func() *dts.Node {
			return tree.OpenIf(host, dts.Condition{Macro: k.macro, Remark: "the DSI host behind " + k.name})
		}
		switch {
		case slices.Contains(k.labels, "ltdc"):
			node := open()
			setFlag(node, "hs-active-high", false)
			setFlag(node, "vs-active-high", false)
			setFlag(node, "de-active-high", true)
			setFlag(node, "non-continuous", has(panel.NonContinuousClock))
		case strings.HasPrefix(k.name, "NXP"):
			node := open()
			node.Set("nxp,lcdif", dts.Ref(lcd))
			node.Set("dpi-color-coding", dts.Strings("24-bit"))
			node.Set("dpi-pixel-packet", dts.Strings(nxpPackets[link.Format]))
			node.Set("dpi-video-mode", dts.Strings(mode))
			node.Set("dpi-bllp-mode", dts.Strings("low-power"))
			node.Set("phy-clock", dts.Cells(min(lanes.Need(p.Preferred()), math.MaxUint32)))
			setFlag(node, "autoinsert-eotp", !has(panel.NoEOTPacket))
		}
	}
}

var nxpPackets = map[panel.PixelFormat]string{panel.RGB565: "16-bit", panel.RGB666Packed: "18-bit", panel.RGB666: "18-bit-loose", panel.RGB888: "24-bit"}

// setFlag sets a property without a value, or removes the board's.
func setFlag(node *dts.Node, name string, set bool) {
	if set {
		node.Set(name)
	} else {
		node.Delete(name)
	}
}
