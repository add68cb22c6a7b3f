// Package rockchip prepares the target rockchip. A panel goes in, and out comes its node
// for the panel-simple.c of Rockchip's own kernel, which Rockchip's U-Boot reads too. The
// node has numbers and no macros, because the macros' names differ between kernels.
package rockchip

import (
	"math"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/internal/target/linux/nodes"
	"github.com/panelgen/panelgen/gen/panel"
)

const driver = "Rockchip's panel driver"

// Target declares the target.
var Target = target.Target{
	Name:      "rockchip",
	Summary:   "the panel node of Rockchip's own kernel, with its command sequences",
	OnRequest: true,
	Accepts: &target.Accepts{
		Links: []target.Link{{
			Buses:    []panel.BusName{panel.BusDSI},
			Driver:   driver,
			Features: []target.Feature{target.Interlaced, target.Rotation, target.Commands, target.CommandMode, target.TearingEffect, target.DSC, target.DimmedByDCS},
		}, {
			Buses:    []panel.BusName{panel.BusDPI, panel.BusDPIWithSPI9Bit},
			Driver:   driver,
			Formats:  []panel.PixelFormat{panel.RGB565, panel.RGB666, panel.RGB888, panel.RGB888Serial, panel.BGR888Serial},
			Features: []target.Feature{target.Interlaced, target.Rotation, target.Commands},
		}, {
			Buses:  []panel.BusName{panel.BusLVDS},
			Driver: driver,
			// Rockchip's codes for the 30-bit mappings are those of other formats in Linux.
			Formats:  []panel.PixelFormat{panel.JEIDA18.Format(), panel.JEIDA24.Format(), panel.VESA24.Format()},
			Features: []target.Feature{target.Interlaced, target.Rotation},
		}, {
			Buses:    []panel.BusName{panel.BusEDP},
			Driver:   driver,
			Features: []target.Feature{target.Interlaced, target.Rotation},
		}},
		Instead: "use the linux and devicetree targets; or strap an RGB panel for 3-wire SPI, and write `control: spi-9bit`",
	},
	Prepare: prepare,
}

// builder makes the file of one panel.
type builder struct {
	*nodes.File
	fit *power.Fit
}

// prepare returns the file's source below its header.
func prepare(j *target.Job) target.Output {
	p := j.Panel
	// No two panels share a label, because each is the id, "_panel" and a suffix without that word.
	b := builder{nodes.NewFile(j, p.ID+"_panel"), fitOf(j)}
	b.Say("For Rockchip's own kernel and U-Boot. Include this file at the end of the board's .dts, which also turns on the controller and its route to the VOP.")
	b.place()
	b.reportFit(b.wire())
	b.setLink()
	if p.Size.Width > 0 {
		b.SetSize(p.Size.Width, p.Size.Height).StartsGroup = true
	}
	if p.Rotation != 0 {
		b.Node.Set("rotation", dts.Cells(p.Rotation))
	}
	b.setSequences()
	b.AddTimings(b.Node, b.setTiming)
	for _, label := range b.Connect(true) {
		b.Say("The board connects &%s to port@1 of the controller.", label)
	}
	b.Finish()
	return target.Output{View: b.Comment() + b.Tree.Include()}
}

// place adds the node, in one of the driver's three forms.
func (b *builder) place() {
	compatible, parent := "simple-panel", b.Parent()
	switch link := b.Panel.Interface; {
	case link.Type == panel.DSI:
		compatible += "-dsi"
	case b.Plan.IsOnSPI(link):
		compatible += "-spi"
	default:
		parent = "" // The driver finds such a node only at the root, and not on an eDP controller's AUX bus.
	}
	b.Place(parent)
	b.Node.Set("compatible", dts.Strings(compatible))
	if parent != "" {
		b.Node.Parent.Set("status", dts.Strings("okay"))
	}
}

// setTiming gives a node the mode at an index, with all four polarities, since U-Boot rejects a
// mode that lacks one.
func (b *builder) setTiming(n *dts.Node, index int) {
	const maxTotal = 1<<13 - 1
	at, m, controller := diag.Path("modes").To(index), b.Panel.Modes[index], b.As("Rockchip's display controller")
	// U-Boot reads the clock as a signed number.
	target.Limit[panel.Hertz]{At: at.To("clock"), What: "the clock", Value: m.Clock, Max: math.MaxInt32, Help: "check the clock, or remove the mode"}.Require(controller)
	kernel.RequireTotals(controller, at, m, maxTotal)
	nodes.SetMode(n, m, m.Name)
	n.Set("hsync-active", dts.Bit(m.Horizontal.Polarity == panel.High))
	n.Set("vsync-active", dts.Bit(m.Vertical.Polarity == panel.High))
	n.Set("de-active", dts.Bit(true))
	n.Set("pixelclk-active", dts.Bit(b.Panel.Interface.SampleEdge == panel.Falling))
	if m.Interlaced {
		n.Set("interlaced")
	}
}
