package devicetree

import (
	"fmt"
	"math"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/escape"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/internal/target/linux/nodes"
	"github.com/panelgen/panelgen/gen/panel"
)

// timings returns the file with a display-timings node.
func (b *builder) timings() string {
	f, brokenLimits := nodes.NewFile(b.Job, b.label), kernel.BrokenLimits(b.Panel)
	f.Say("Every mode, for U-Boot and vendor kernels. Include this file inside the node that takes display-timings.")
	timings := f.AddTimings(f.Tree.Root, func(n *dts.Node, i int) {
		at, m := diag.Path("modes").To(i), b.Panel.Modes[i]
		kernel.RequireTotals(b.Job, at, m, kernel.MaxTotal)
		target.Limit[panel.Hertz]{At: at.To("clock"), What: "the clock", Value: m.Clock, Max: math.MaxUint32, Help: "check the clock, or remove the mode"}.Require(b.As("a device-tree cell"))
		setTiming(n, b.Panel, m, brokenLimits[i])
	})
	b.symbols = append(b.symbols, f.Symbols...)
	return f.Comment() + timings.String()
}

// setTiming gives a node the properties of a mode. brokenLimit names a row of the timing table
// that the mode breaks, or is empty.
func setTiming(n *dts.Node, p *panel.Panel, m panel.Mode, brokenLimit string) {
	link, name := p.Interface, escape.ShortComment(m.Name)
	if brokenLimit != "" {
		name += ", which breaks the " + brokenLimit + " limit of the datasheet"
	}
	nodes.SetMode(n, m, name)
	setLevel := func(name string, level panel.Polarity, a panel.Assumption) {
		if !p.Assumes(a) {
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
