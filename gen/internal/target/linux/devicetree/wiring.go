package devicetree

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/panel"
)

// wiring is where the panel's node sits and what it connects to.
type wiring struct {
	// Parent is a label, or empty for the root.
	Parent string
	Label  string
	Name   string
	// AuxBus says that the node is on an eDP controller's AUX bus.
	AuxBus bool
	// Reg is the node's address on a DSI or SPI bus, or empty if it is on neither.
	Reg string
	// Wires are the properties that point at the board.
	Wires []property
	// Unwired lists the properties that the board's own tree has to add.
	Unwired []unwired
	// Ports has one entry for each channel.
	Ports     []port
	Backlight *backlight
	// Sources are the board's nodes, down to the endpoints that point back.
	Sources []*source
	// Enables holds the labels of the devices that an overlay switches on.
	Enables []string
}

// port holds the label of the panel's endpoint and, if the board names one, the
// label of the video source's endpoint.
type port struct{ Label, Remote string }

// source is one of the board's nodes on the path to the video source's endpoint.
type source struct {
	// Name is "&label" for the node at which the path starts.
	Name   string
	Indent string
	// Reg is the unit address as a cell, if the name has one.
	Reg string
	// Label and Remote are set on an endpoint.
	Label, Remote string
	Children      []*source
}

// channelSuffixes returns how the label of each channel's endpoint ends.
func channelSuffixes(link panel.Interface) []string {
	if link.Type == panel.SPI {
		return nil
	}
	if link.Channels == 2 {
		return []string{"_odd", "_even"}
	}
	return []string{""}
}

// wire works out the part of the node that all forms share.
func (b *builder) wire() {
	if b.Board != nil {
		b.board = *b.Board
	}
	w, link := &b.wiring, b.Interface
	onSPI := b.cycle.IsOnSPI(link)
	switch {
	case link.Type == panel.EDP:
		w.Name, w.AuxBus, b.board.Parent = "panel", true, cmp.Or(b.board.Parent, "edp")
	case link.Type == panel.DSI:
		w.Name, w.Reg, b.board.Parent = "panel@0", "0", cmp.Or(b.board.Parent, "dsi")
	case onSPI:
		kind := "panel"
		if link.Type == panel.SPI {
			kind = "display" // the node is a whole display device, with no video source
		}
		w.Name, w.Reg, b.board.Parent = fmt.Sprintf("%s@%x", kind, b.board.ChipSelect), fmt.Sprint(b.board.ChipSelect), cmp.Or(b.board.Parent, "spi")
	default:
		w.Name = b.nodeName("panel")
	}
	b.label = b.chooseLabel()
	w.Parent, w.Label = b.board.Parent, b.label

	light := b.board.Backlight.Node
	if b.board.Backlight.PWM != nil {
		w.Backlight = b.backlightNode()
		light = w.Backlight.Label
	}
	if onSPI {
		w.Wires = b.spiProperties()
	}
	if link.Type == panel.DSI {
		w.Wires = gpio("te-gpios", b.board.TE)
	}
	w.Wires = slices.Concat(w.Wires, b.powerWires(), gpio("hpd-gpios", b.board.HPD), phandle("backlight", light))

	var top source
	for i, channel := range channelSuffixes(link) {
		p := port{Label: b.label + "_in" + channel}
		if i < len(b.board.Endpoints) {
			e := b.board.Endpoints[i]
			node := top.child("&"+e.Node, "")
			p.Remote = e.Node
			if e.Path != "" {
				for name := range strings.SplitSeq(e.Path, "/") {
					node = node.child(name, node.Indent+"\t")
				}
				p.Remote = b.label + "_source" + channel
				node.Label = p.Remote
			}
			node.Remote = p.Label
		}
		w.Ports = append(w.Ports, p)
	}
	w.Sources = top.Children
}

func phandle(name, label string) []property {
	if label == "" {
		return nil
	}
	return []property{{Name: name, Value: "<&" + label + ">"}}
}

func gpio(name string, g *panel.GPIO) []property {
	if g == nil {
		return nil
	}
	line := fmt.Sprint(g.Line)
	if g.Bank != nil {
		line = fmt.Sprint(*g.Bank, g.Line)
	}
	return []property{{name, fmt.Sprintf("<&%s %s %s>", g.Controller, line, bit(g.Active == panel.Low)), "GPIO_ACTIVE_" + strings.ToUpper(string(g.Active))}}
}

// child returns the child with this name, and adds it first if there is none.
func (s *source) child(name, indent string) *source {
	if i := slices.IndexFunc(s.Children, func(c *source) bool { return c.Name == name }); i >= 0 {
		return s.Children[i]
	}
	c := &source{Name: name, Indent: indent}
	_, c.Reg, _ = strings.Cut(name, "@")
	if len(c.Reg) > 1 || c.Reg > "9" {
		c.Reg = "0x" + c.Reg
	}
	s.Children = append(s.Children, c)
	return c
}

// Addresses reports whether the node's children have unit addresses.
func (s *source) Addresses() bool {
	return slices.ContainsFunc(s.Children, func(c *source) bool { return c.Reg != "" })
}

// isDevice reports whether the node holds ports. It is then a device, which can
// have a status, and not itself a port or an endpoint.
func (s *source) isDevice() bool {
	return slices.ContainsFunc(s.Children, func(c *source) bool { return c.Name == "ports" || c.Name == "port" })
}

// dtcFlags returns the flags that turn off dtc's false warnings about this node and
// those below it. dtc gives them because it sees only the overlay's part of the graph.
func (s *source) dtcFlags() (flags []string) {
	if s.Name[0] == '&' && s.Remote != "" {
		flags = append(flags, "-Wno-graph_endpoint", "-Wno-graph_port")
	}
	for _, c := range s.Children {
		if s.Name[0] == '&' && c.Remote != "" {
			flags = append(flags, "-Wno-graph_port")
		}
		if len(s.Children) == 1 && c.Reg == "0" && (c.Remote != "" || strings.HasPrefix(c.Name, "port@")) {
			flags = append(flags, "-Wno-graph_child_address")
		}
		flags = append(flags, c.dtcFlags()...)
	}
	return flags
}
