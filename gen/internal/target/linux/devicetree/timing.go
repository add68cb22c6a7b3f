package devicetree

import (
	"fmt"
	"math"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/target/escape"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/internal/target/linux/nodes"
	"github.com/panelgen/panelgen/gen/panel"
)

// timings returns the file with a display-timings node.
func (b *builder) timings() string {
	n := dts.New().Root.Open("display-timings")
	n.Set("native-mode", dts.Ref(b.label+"_timing0"))
	brokenLimits := kernel.BrokenLimits(b.Panel)
	for i, m := range b.Panel.Modes {
		b.Report(kernel.CheckTotals(b.Panel, i, "devicetree")...)
		if m.Clock > math.MaxUint32 {
			b.Refuse(diag.Path("modes").To(i, "clock"), "check the clock, or remove the mode",
				"a clock of %v does not fit a device-tree cell (at most %v)", m.Clock, panel.Hertz(math.MaxUint32))
		}
		name := fmt.Sprint("timing", i)
		b.setTiming(n.Open(name, b.define("label", b.label+"_"+name)), m, brokenLimits[i])
	}
	return b.comment("Every mode, for U-Boot and vendor kernels. Include this file inside the node", "that takes display-timings.") + n.String()
}

// setTiming gives a node the properties of a mode. brokenLimit names a row of the timing table
// that the mode breaks, or is empty.
func (b *builder) setTiming(n *dts.Node, m panel.Mode, brokenLimit string) {
	link, name := b.Panel.Interface, escape.ShortComment(m.Name)
	if brokenLimit != "" {
		name += ", which breaks the " + brokenLimit + " limit of the datasheet"
	}
	nodes.SetMode(n, m, name)
	setLevel := func(name string, level panel.Polarity, a panel.Assumption) {
		if !b.Panel.Assumes(a) {
			n.Set(name, dts.Bit(level == panel.High))
		}
	}
	setLevel("hsync-active", m.Horizontal.Polarity, panel.AssumedHSyncPolarity)
	setLevel("vsync-active", m.Vertical.Polarity, panel.AssumedVSyncPolarity)
	if link.Bus().DataEnable {
		setLevel("de-active", link.DEPolarity, panel.AssumedDEPolarity)
	}
	// These properties name the edge that drives a signal, and 1 is rising. The panel samples on the other.
	if edge := link.SampleEdge; edge != "" {
		n.Set("pixelclk-active", dts.Bit(edge == panel.Falling)).Remark = fmt.Sprintf("the panel samples on the %s edge", edge)
	}
	if edge := link.SyncEdge(); edge != link.SampleEdge {
		n.Set("syncclk-active", dts.Bit(edge == panel.Falling)).Remark = fmt.Sprintf("the panel samples the syncs on the %s edge", edge)
	}
	if m.Interlaced {
		n.Set("interlaced")
	}
}
