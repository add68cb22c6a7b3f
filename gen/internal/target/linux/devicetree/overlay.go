package devicetree

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/target/linux/nodes"
	"github.com/panelgen/panelgen/gen/panel"
)

// overlay returns the file as an overlay. With the board's tree, it checks the result of applying it.
func (n *node) overlay() string {
	if n.Route == nil {
		n.enableDevices()
	} else {
		n.Only(nodeFile, simpleFile, overlayFile).Report(n.Route.Check(n.Tree)...)
	}
	flags := []string{"-@"}
	for _, block := range n.Tree.Root.Children {
		if block.IsExternal() {
			flags = append(flags, falseWarnings(block)...)
		}
	}
	slices.Sort(flags)
	flags = slices.Compact(flags)
	n.Remarks = append(n.Remarks, "", "Compile with:", fmt.Sprintf("  dtc %s -I dts -O dtb -o %s.dtbo %[2]s.dtso", strings.Join(flags, " "), n.Panel.ID))
	if len(flags) > 1 {
		n.Remarks = append(n.Remarks, "The -Wno flags turn off false warnings: dtc sees only a part of the graph.")
	}
	return n.Comment() + n.Tree.Overlay()
}

// enableDevices switches on the devices that a board without a tree names.
func (n *node) enableDevices() {
	devices := []string{n.Parent()}
	if pwm := n.Board.Backlight.PWM; pwm != nil {
		devices = append(devices, pwm.Controller)
	}
	for _, e := range n.Board.Endpoints {
		if source := n.Tree.Open(e.Node); source.Child("port") != nil || source.Child("ports") != nil { // and is not itself a port or an endpoint
			devices = append(devices, e.Node)
		}
	}
	for _, label := range devices {
		if label != "" && n.Tree.Open(label).Property("status") == nil {
			n.Tree.Open(label).Set("status", dts.Strings("okay"))
		}
	}
	if len(n.Board.Endpoints) == 0 && n.Panel.Interface.Bus().Timed {
		n.Say("The board's own tree has to connect the panel's endpoint to the video source.")
	}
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
func chooseLabel(f *nodes.File) string {
	light := f.Board.Backlight
	taken := append(f.Board.Regulators(), f.Parent(), light.Node, light.Supply)
	suffixes := []string{""}
	if light.PWM != nil {
		taken = append(taken, light.PWM.Controller)
	}
	if light.PWM != nil || light.Enable != nil {
		suffixes = append(suffixes, "_backlight")
	}
	for _, g := range f.Board.GPIOs {
		taken = append(taken, g.GPIO.Controller)
	}
	for _, g := range []*panel.GPIO{f.Board.Enable, f.Board.HPD, f.Board.DC, f.Board.TE, light.Enable} {
		if g != nil {
			taken = append(taken, g.Controller)
		}
	}
	for _, e := range f.Board.Endpoints {
		taken = append(taken, e.Node)
	}
	for _, channel := range nodes.Channels(f.Panel.Interface) {
		suffixes = append(suffixes, "_in"+channel, "_source"+channel)
	}
	label := f.Panel.ID
	for _, s := range f.Board.Switches {
		taken = append(taken, s.GPIO.Controller, s.From)
	}
	isTaken := func(s string) bool { return slices.Contains(taken, label+s) }
	if f.Route != nil { // The tree has all of these labels, and the route has labelled the source.
		suffixes = slices.DeleteFunc(suffixes, func(s string) bool { return strings.HasPrefix(s, "_source") })
		isTaken = func(s string) bool { return f.Route.HasLabel(label + s) }
	}
	for slices.ContainsFunc(suffixes, isTaken) {
		label += "_panel"
	}
	if label != f.Panel.ID {
		f.Report(diag.Notef("id", "devicetree", "the id %s would redefine a label of the board, so the panel's label is %s", f.Panel.ID, label).
			WithHelp("rename the spec, or set `id:`"))
	}
	return label
}
