// Package devicetree prepares the target devicetree. A panel goes in, and its
// nodes for the bindings of Linux 6.12 come out. The nodes use no macros, so dtc
// compiles them without the C preprocessor.
package devicetree

import (
	"fmt"
	"hash/crc32"
	"math"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/panel"
)

// Target declares the target.
var Target = target.Target{
	Name:      "devicetree",
	Summary:   "device-tree nodes, and an overlay for a spec with a board",
	Fragments: []string{"{id}-timings.dtsi"},
	Accepts: &target.Accepts{
		Links: []target.Link{{
			Buses:    []panel.BusName{panel.BusEDP, panel.BusLVDS, panel.BusDSI, panel.BusDPI, panel.BusDPIWithSPIDC, panel.BusDPIWithSPI9Bit, panel.BusSPIDC, panel.BusSPI9Bit},
			Driver:   "Linux",
			Features: []target.Feature{target.SeveralModes, target.Interlaced, target.CommandMode, target.DSC, target.MirroredLanes, target.Commands, target.DimmedByDCS, target.TearingEffect, target.Rotation, target.UnstatedEdge, target.SyncSampleEdge, target.SharpSignals},
		}, {
			Buses:    target.Monitors(),
			Driver:   "a display-timings node",
			Features: []target.Feature{target.SeveralModes, target.Interlaced, target.Rotation},
		}},
		Instead: "leave this target out for this panel; behind a bridge chip, describe the bridge's input in a spec of its own",
	},
	Prepare: prepare,
}

// View holds the forms of a panel's node. A form that the panel does not have is nil.
type View struct {
	Title string
	// Label is the label of the panel's node. The other labels start with it.
	Label string
	// Generic uses a generic binding, and Simple the panel's entry in panel-simple or
	// panel-edp. A panel with a driver of its own has Own instead of both.
	Generic, Simple, Own *form
	// Overlay is one of the three, for a spec with a board.
	Overlay *form
	Timings []timing
}

// timing is a panel-timing node, or a child of display-timings.
type timing struct {
	panel.Mode
	// Remark names the mode.
	Remark string
	// These are "0", "1", or empty for no property.
	HSyncActive, VSyncActive, DEActive, PixelClockActive, SyncClockActive string
}

// The rules of the findings.
const (
	rule          = "devicetree"
	bindingRule   = "devicetree-binding"
	wiringRule    = "devicetree-wiring"
	backlightRule = "devicetree-backlight"
)

// builder holds a view while it is being made.
type builder struct {
	*panel.Panel
	// board is the panel's board, or an empty one, with the default parent filled in.
	board    panel.Board
	cycle    kernel.Cycle
	label    string
	wiring   wiring
	findings []diag.Finding
}

// prepare returns what the templates need for one panel.
func prepare(in *target.Job) target.Output {
	p := in.Panel
	b := builder{Panel: p, label: p.ID}
	v := View{Title: kernel.Title(p), Timings: b.timings()}
	if p.Interface.Embedded() {
		b.cycle = kernel.CycleOf(p, in.Plan)
		b.wire()
		b.setForms(&v)
	} else {
		b.report(diag.Notef("interface.type", rule, "a display on %s has no panel node, so its device tree is only %s-timings.dtsi", p.Interface.Type, p.ID))
	}
	v.Label = b.label
	in.Report(b.findings...)
	return target.Output{View: v, Symbols: b.symbols(v.Timings)}
}

func (b *builder) report(findings ...diag.Finding) { b.findings = append(b.findings, findings...) }

// symbols returns the labels and the nodes that the panel's files define.
//
// The node of a panel on an eDP, DSI or SPI controller is not among them. Its name is fixed by the bus,
// so two such panels on one controller are alternatives, like two boards.
func (b *builder) symbols(timings []timing) (symbols []target.Symbol) {
	label := func(name string) { symbols = append(symbols, target.Symbol{Kind: "device-tree label", Name: name}) }
	node := func(path string) { symbols = append(symbols, target.Symbol{Kind: "device-tree node", Name: path}) }
	for i := range timings {
		label(fmt.Sprint(b.label, "_timing", i))
	}
	if !b.Interface.Embedded() {
		return symbols
	}
	w := b.wiring
	label(w.Label)
	for i, p := range w.Ports {
		label(p.Label)
		if i < len(b.board.Endpoints) && b.board.Endpoints[i].Path != "" {
			label(p.Remote)
		}
	}
	if w.Backlight != nil {
		label(w.Backlight.Label)
		node("/" + w.Backlight.Name)
	}
	if !w.AuxBus && w.Reg == "" {
		node(w.Parent + "/" + w.Name)
	}
	return symbols
}

// timings returns a node for each mode. An SPI panel has no video timing, and so none.
func (b *builder) timings() (timings []timing) {
	if b.Interface.Type == panel.SPI {
		return nil
	}
	brokenLimits := kernel.BrokenLimits(b.Panel)
	for i, m := range b.Modes {
		b.report(kernel.CheckTotals(b.Panel, i, rule)...)
		if m.Clock > math.MaxUint32 {
			b.report(diag.Errorf(diag.Path("modes").To(i, "clock"), rule, "a clock of %v does not fit a device-tree cell (at most %v)",
				m.Clock, panel.Hertz(math.MaxUint32)).WithHelp("check the clock, or remove the mode"))
		}
		t := timing{Mode: m, Remark: kernel.ShortComment(m.Name)}
		if row := brokenLimits[i]; row != "" {
			t.Remark += ", which breaks the " + row + " limit of the datasheet"
		}
		t.HSyncActive = b.level(m.Horizontal.Polarity, panel.AssumedHSyncPolarity)
		t.VSyncActive = b.level(m.Vertical.Polarity, panel.AssumedVSyncPolarity)
		if kernel.HasDataEnable(b.Interface) {
			t.DEActive = b.level(b.Interface.DEPolarity, panel.AssumedDEPolarity)
		}
		// The property names the edge that drives the data, and 1 is rising. The panel
		// samples on the other edge.
		if edge := b.Interface.SampleEdge; edge != "" {
			t.PixelClockActive = bit(edge == panel.Falling)
		}
		if edge := b.Interface.SyncEdge(); edge != b.Interface.SampleEdge {
			t.SyncClockActive = bit(edge == panel.Falling)
		}
		timings = append(timings, t)
	}
	return timings
}

// level returns the value of a polarity's property, or "" if the spec only assumes that polarity.
func (b *builder) level(p panel.Polarity, a panel.Assumption) string {
	if b.Assumes(a) {
		return ""
	}
	return bit(p == panel.High)
}

func bit(set bool) string {
	if set {
		return "1"
	}
	return "0"
}

// chooseLabel returns the label of the panel's node. That is the id, with "_panel"
// added if one of the panel's labels would otherwise redefine a label of the board.
func (b *builder) chooseLabel() string {
	light := b.board.Backlight
	taken := []string{b.board.Parent, b.board.Supply, light.Node, light.Supply}
	if light.PWM != nil {
		taken = append(taken, light.PWM.Controller)
	}
	for _, s := range b.board.Supplies {
		taken = append(taken, s.Regulator)
	}
	for _, g := range b.board.GPIOs {
		taken = append(taken, g.GPIO.Controller)
	}
	for _, g := range []*panel.GPIO{b.board.Enable, b.board.HPD, b.board.DC, b.board.TE, light.Enable} {
		if g != nil {
			taken = append(taken, g.Controller)
		}
	}
	for _, e := range b.board.Endpoints {
		taken = append(taken, e.Node)
	}
	suffixes := []string{""}
	for _, channel := range channelSuffixes(b.Interface) {
		suffixes = append(suffixes, "_in"+channel, "_source"+channel)
	}
	if light.PWM != nil {
		suffixes = append(suffixes, "_backlight")
	}
	label := b.ID
	for slices.ContainsFunc(suffixes, func(s string) bool { return slices.Contains(taken, label+s) }) {
		label += "_panel"
	}
	if label != b.ID {
		b.report(diag.Notef("id", rule, "the id %s would redefine a label of the board, so the panel's label is %s", b.ID, label).
			WithHelp("rename the spec, or set `id:`"))
	}
	return label
}

// nodeName returns a node name that holds the id, such as panel-acme-lcd, so that
// the nodes of several panels stay apart. A name over the 64 characters that the
// schemas allow is cut, and ends in a checksum of the whole.
func (b *builder) nodeName(kind string) string {
	name := kind + "-" + strings.ReplaceAll(b.ID, "_", "-")
	// dt-validate skips a node with "example-" in its name, as it does a schema's example.
	name = strings.ReplaceAll(name, "example-", "example.")
	if len(name) > 64 {
		return fmt.Sprintf("%s-%08x", name[:55], crc32.ChecksumIEEE([]byte(name)))
	}
	return name
}
