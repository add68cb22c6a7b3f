// Package rockchip prepares the target rockchip. A panel goes in, and out comes its node
// for the panel-simple.c of Rockchip's own kernel, which Rockchip's U-Boot reads too. The
// node has numbers and no macros, because the macros' names differ between kernels.
package rockchip

import (
	"fmt"
	"math"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/panel"
)

// Target declares the target.
var Target = target.Target{
	Name:      "rockchip",
	Summary:   "the panel node of Rockchip's own kernel, with its command sequences",
	OnRequest: true,
	Accepts: &target.Accepts{
		Links: []target.Link{{
			Buses:    []panel.BusName{panel.BusDSI, panel.BusLVDS, panel.BusEDP, panel.BusDPI, panel.BusDPIWithSPIDC, panel.BusDPIWithSPI9Bit},
			Driver:   "Rockchip's panel driver",
			Features: []target.Feature{target.Interlaced, target.CommandMode, target.DSC, target.MirroredLanes, target.Commands, target.DimmedByDCS, target.TearingEffect, target.Rotation},
		}},
		Instead: "leave this target out for this panel; behind a bridge chip, describe the bridge's input in a spec of its own",
	},
	Prepare: prepare,
}

// View is the panel's node, and what surrounds it.
type View struct {
	Title string
	// Remarks are the lines of the comment at the top of the file.
	Remarks []string
	// Parent is a label, or empty for the root. ParentProperties are for that node.
	Parent           string
	ParentProperties []property
	// Label is the node's label, with which the other labels start.
	Label, Name, Compatible string
	// Reg is the node's address on a DSI or SPI bus, or empty if it is on neither.
	Reg string
	// Groups holds the properties, in groups that an empty line sets apart.
	Groups    [][]property
	Sequences []sequence
	// DrivesOnRisingEdge is the value of pixelclk-active.
	DrivesOnRisingEdge bool
	Ports              []port
}

// property is Name = Value, or a flag without a Value.
type property struct{ Name, Value, Remark string }

func number[T int | int64](name string, n T) property {
	return property{Name: name, Value: fmt.Sprintf("<%d>", n)}
}

// builder holds a view while it is being made.
type builder struct {
	*target.Job
	// board is the panel's board, or an empty one.
	board panel.Board
	cycle *cycle
	view  View
}

// prepare returns what the template needs for one panel.
func prepare(in *target.Job) target.Output {
	p := in.Panel
	b := builder{Job: in}
	if p.Board != nil {
		b.board = *p.Board
	}
	b.view.Title, b.cycle = kernel.Title(p), newCycle(p, in.Plan)
	b.requireModes()
	b.place()
	b.addGroup(b.wires()...)
	b.addGroup(b.linkProperties()...)
	b.addGroup(b.sizeProperties()...)
	b.addGroup(b.delayProperties()...)
	b.addSequences()
	b.connect()
	if !b.Refused() {
		b.reportDifferences()
	}
	// Each label is the id, "_panel" and a suffix without that word, so no two panels share one.
	return target.Output{View: b.view}
}

func (b *builder) addGroup(properties ...property) {
	if len(properties) > 0 {
		b.view.Groups = append(b.view.Groups, properties)
	}
}

// requireModes refuses a mode that no Rockchip display controller can send.
func (b *builder) requireModes() {
	const maxTotal = 1<<13 - 1
	c := b.As("Rockchip's display controller")
	for i, m := range b.Panel.Modes {
		at := diag.Path("modes").To(i)
		// U-Boot reads the clock as a signed number.
		target.Limit[panel.Hertz]{At: at.To("clock"), What: "the clock", Value: m.Clock, Max: math.MaxInt32, Help: "check the clock, or remove the mode"}.Require(c)
		for _, d := range timing.Directions() {
			target.Limit[int]{At: at.To(d), What: fmt.Sprintf("the %s total", d), Value: d.Axis(m).Total(), Max: maxTotal, Help: "check the mode, or remove it"}.Require(c)
		}
	}
}

func (b *builder) sizeProperties() (properties []property) {
	if size := b.Panel.Size; size.Width > 0 {
		properties = append(properties, number("width-mm", size.Width.MM()), number("height-mm", size.Height.MM()))
	}
	if b.Panel.Rotation != 0 {
		properties = append(properties, number("rotation", b.Panel.Rotation))
	}
	return properties
}
