// Package rockchip prepares the target rockchip. A panel goes in, and out comes its node
// for the panel-simple.c of Rockchip's own kernel, which Rockchip's U-Boot reads too. The
// node has numbers and no macros, because the macros' names differ between kernels.
package rockchip

import (
	"cmp"
	"fmt"
	"math"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/escape"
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
	*target.Job
	// board is the panel's board, or an empty one.
	board panel.Board
	fit   *power.Fit
	tree  *dts.Tree
	node  *dts.Node
	// label is the node's, and starts the other labels. No two panels share one, because each is
	// the id, "_panel" and a suffix without that word.
	label string
	// remarks are the lines of the comment at the top of the file.
	remarks []string
}

// prepare returns the file's source below its header.
func prepare(j *target.Job) target.Output {
	p := j.Panel
	b := builder{Job: j, fit: fitOf(j), tree: dts.New(), label: p.ID + "_panel", remarks: []string{target.Title(p)}}
	if p.Board != nil {
		b.board = *p.Board
	}
	b.say("For Rockchip's own kernel and U-Boot. Include this file at the end of the board's .dts, which also turns on the controller and its route to the VOP.")
	b.place()
	b.reportFit(b.wire())
	b.setLink()
	if p.Size.Width > 0 {
		b.node.Set("width-mm", dts.Cells(p.Size.Width.MM())).StartsGroup = true
		b.node.Set("height-mm", dts.Cells(p.Size.Height.MM()))
	}
	if p.Rotation != 0 {
		b.node.Set("rotation", dts.Cells(p.Rotation))
	}
	b.setSequences()
	b.addModes()
	b.connect()
	return target.Output{View: dts.Comment(b.remarks...) + "\n" + b.tree.Include()}
}

// say adds a paragraph to the comment at the top of the file.
func (b *builder) say(format string, args ...any) {
	b.remarks = append(append(b.remarks, ""), escape.CommentLines(fmt.Sprintf(format, args...))...)
}

// place adds the node, in one of the driver's three forms.
func (b *builder) place() {
	onBus := func(bus string, address int) {
		parent := b.tree.Open(cmp.Or(b.board.Parent, bus))
		b.node = parent.OpenAt("panel", address, b.label)
		b.node.Set("compatible", dts.Strings("simple-panel-"+bus))
		parent.Set("status", dts.Strings("okay"))
	}
	switch link := b.Panel.Interface; {
	case link.Type == panel.DSI:
		onBus("dsi", 0)
	case kernel.IsOnSPI(link, b.Plan):
		onBus("spi", b.board.ChipSelect)
	default:
		// The driver finds such a node only at the root, and not on an eDP controller's AUX bus.
		b.node = b.tree.Root.Open(nodes.Name("panel", b.Panel.ID), b.label)
		b.node.Set("compatible", dts.Strings("simple-panel"))
	}
}

// addModes adds every mode, with all four polarities, since U-Boot rejects a mode that lacks one.
func (b *builder) addModes() {
	const maxTotal = 1<<13 - 1
	timings, controller := b.node.Open("display-timings"), b.As("Rockchip's display controller")
	timings.Set("native-mode", dts.Ref(b.label+"_timing0"))
	for i, m := range b.Panel.Modes {
		at, name := diag.Path("modes").To(i), fmt.Sprint("timing", i)
		// U-Boot reads the clock as a signed number.
		target.Limit[panel.Hertz]{At: at.To("clock"), What: "the clock", Value: m.Clock, Max: math.MaxInt32, Help: "check the clock, or remove the mode"}.Require(controller)
		for _, d := range timing.Directions() {
			target.Limit[int]{At: at.To(d), What: fmt.Sprintf("the %s total", d), Value: d.Axis(m).Total(), Max: maxTotal, Help: "check the mode, or remove it"}.Require(controller)
		}
		n := timings.Open(name, b.label+"_"+name)
		nodes.SetMode(n, m, m.Name)
		n.Set("hsync-active", dts.Bit(m.Horizontal.Polarity == panel.High))
		n.Set("vsync-active", dts.Bit(m.Vertical.Polarity == panel.High))
		n.Set("de-active", dts.Bit(true))
		n.Set("pixelclk-active", dts.Bit(b.Panel.Interface.SampleEdge == panel.Falling))
		if m.Interlaced {
			n.Set("interlaced")
		}
	}
}

// connect adds a port for each channel, and links it with the board's endpoint.
func (b *builder) connect() {
	channels := []string{""}
	if b.Panel.Interface.Channels == 2 {
		channels = []string{"_odd", "_even"}
	}
	for i, channel := range channels {
		port, label := b.node.Open("ports").OpenAt("port", i), b.label+"_in"+channel
		if channel != "" {
			port.Set("dual-lvds-" + channel[1:] + "-pixels")
		}
		if endpoint := port.Open("endpoint", label); i < len(b.board.Endpoints) {
			nodes.Link(endpoint, b.board.Endpoints[i], b.label+"_source"+channel)
		} else {
			b.say("The board connects &%s to port@1 of the controller.", label)
		}
	}
}
