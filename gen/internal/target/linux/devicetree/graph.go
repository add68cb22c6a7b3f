package devicetree

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/internal/target/linux/nodes"
	"github.com/panelgen/panelgen/gen/panel"
)

// This file puts the panel's node in its place, and links it with the video source.

// parent returns the label of the node that holds the panel's, or "" for the root.
func (b *builder) parent() string {
	switch link := b.Panel.Interface; {
	case kernel.IsOnSPI(link, b.Plan):
		return cmp.Or(b.board.Parent, "spi")
	case link.Type == panel.EDP, link.Type == panel.DSI:
		return cmp.Or(b.board.Parent, string(link.Type))
	default:
		return b.board.Parent
	}
}

// place returns an empty node for the panel, in a new tree. On an eDP, DSI or SPI controller, its
// name is fixed by the bus. So two panels there are alternatives, like two boards, and do not collide.
func (b *builder) place() *node {
	tree, link := dts.New(), b.Panel.Interface
	parent, label := tree.Open(b.parent()), b.define("label", b.label)
	n := &node{tree: tree}
	switch {
	case link.Type == panel.EDP:
		n.Node = parent.Open("aux-bus").Open("panel", label)
	case link.Type == panel.DSI:
		n.Node = parent.OpenAt("panel", 0, label)
	case !link.Bus().Timed: // a whole display device, with no video source
		n.Node = parent.OpenAt("display", b.board.ChipSelect, label)
	case kernel.IsOnSPI(link, b.Plan):
		n.Node = parent.OpenAt("panel", b.board.ChipSelect, label)
	default:
		n.Node = parent.Open(nodes.Name("panel", b.Panel.ID), label)
		b.define("node", b.parent()+"/"+n.Name)
	}
	return n
}

// channels returns how the label of each channel's endpoint ends.
func (b *builder) channels() []string {
	switch link := b.Panel.Interface; {
	case !link.Bus().Timed:
		return nil
	case link.Channels == 2:
		return []string{"_odd", "_even"}
	default:
		return []string{""}
	}
}

// connect adds the panel's ports, and the way back from the board's endpoints.
func (b *builder) connect(n *node) {
	for i, channel := range b.channels() {
		var port *dts.Node
		if channel == "" {
			port = n.Open("port")
		} else {
			port = n.Open("ports").OpenAt("port", i)
			port.Set("dual-lvds-" + channel[1:] + "-pixels")
		}
		endpoint := port.Open("endpoint", b.define("label", b.label+"_in"+channel))
		if i >= len(b.board.Endpoints) {
			continue
		}
		source := b.label + "_source" + channel
		if nodes.Link(endpoint, b.board.Endpoints[i], source); b.board.Endpoints[i].Path != "" {
			b.define("label", source)
		}
	}
}

// overlay returns the overlay of a form, which also switches on the devices that it needs.
func (b *builder) overlay(form *kernel.Form) string {
	n := b.node(form)
	devices, flags := []string{b.parent()}, []string{"-@"}
	if pwm := b.board.Backlight.PWM; pwm != nil {
		devices = append(devices, pwm.Controller)
	}
	for _, e := range b.board.Endpoints {
		source := n.tree.Open(e.Node)
		if source.Child("port") != nil || source.Child("ports") != nil { // and is not itself a port or an endpoint
			devices = append(devices, e.Node)
		}
		flags = append(flags, falseWarnings(source)...)
	}
	for _, label := range devices {
		if label != "" {
			n.tree.Open(label).Set("status", dts.Strings("okay"))
		}
	}
	if len(b.board.Endpoints) == 0 && b.channels() != nil {
		n.say("The board's own tree has to connect the panel's endpoint to the video source.")
	}
	slices.Sort(flags)
	flags = slices.Compact(flags)
	n.remarks = append(n.remarks, "", "Compile with:", fmt.Sprintf("  dtc %s -I dts -O dtb -o %s.dtbo %[2]s.dtso", strings.Join(flags, " "), b.Panel.ID))
	if len(flags) > 1 {
		n.remarks = append(n.remarks, "The -Wno flags turn off false warnings: dtc sees only a part of the graph.")
	}
	return b.comment(n.remarks...) + n.tree.Overlay()
}

// falseWarnings returns the flags that turn off the warnings of dtc before 1.7.1 about the way to
// the source's endpoint.
func falseWarnings(source *dts.Node) (flags []string) {
	isEndpoint := func(n *dts.Node) bool { return n.Property("remote-endpoint") != nil }
	source.Walk(func(n *dts.Node) bool {
		switch {
		case n == source && isEndpoint(n):
			flags = append(flags, "-Wno-graph_endpoint", "-Wno-graph_port")
		case n.Parent == source && isEndpoint(n):
			flags = append(flags, "-Wno-graph_port")
		}
		if n != source && len(n.Parent.Children) == 1 && (n.Name == "port@0" || n.Name == "endpoint@0") {
			flags = append(flags, "-Wno-graph_child_address")
		}
		return true
	})
	return flags
}

// chooseLabel returns the label of the panel's node. That is the id, with "_panel"
// added if one of the panel's labels would otherwise redefine a label of the board.
func (b *builder) chooseLabel() string {
	light := b.board.Backlight
	taken := append(b.board.Regulators(), b.parent(), light.Node, light.Supply)
	suffixes := []string{""}
	if light.PWM != nil {
		taken = append(taken, light.PWM.Controller)
	}
	if light.PWM != nil || light.Enable != nil {
		suffixes = append(suffixes, "_backlight")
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
	for _, channel := range b.channels() {
		suffixes = append(suffixes, "_in"+channel, "_source"+channel)
	}
	label := b.Panel.ID
	for slices.ContainsFunc(suffixes, func(s string) bool { return slices.Contains(taken, label+s) }) {
		label += "_panel"
	}
	if label != b.Panel.ID {
		b.Report(diag.Notef("id", "devicetree", "the id %s would redefine a label of the board, so the panel's label is %s", b.Panel.ID, label).
			WithHelp("rename the spec, or set `id:`"))
	}
	return label
}
