package nodes

import (
	"cmp"
	"fmt"

	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/rules/board"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/escape"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/panel"
)

// File is a device tree around a panel's node, while it is being made.
type File struct {
	*target.Job
	// Board is the panel's board, or an empty one.
	Board panel.Board
	Tree  *dts.Tree
	// Node is the panel's, once [File.Place] has added it. Its Label starts the other labels.
	Node  *dts.Node
	Label string
	// Remarks are the lines of the comment at the top of the file.
	Remarks []string
	// Symbols holds the labels and the nodes that no other panel may define.
	Symbols []target.Symbol
}

// NewFile returns a file with an empty tree.
func NewFile(j *target.Job, label string) *File {
	f := &File{Job: j, Board: kernel.BoardOf(j.Panel), Tree: dts.New(), Label: label, Remarks: []string{target.Title(j.Panel)}}
	if j.Route != nil {
		f.Board.Parent, f.Board.Endpoints = j.Route.Parent, j.Route.Endpoints
	}
	return f
}

// SupplyMayStayOn reports whether a panel's only supply may be always on. It may not if a maximum
// time starts or ends at it, unless an enable pin switches the panel.
func (f *File) SupplyMayStayOn() bool { return f.Board.Enable != nil || f.Plan.SupplyMaximum() == "" }

// Say adds a paragraph to the comment.
func (f *File) Say(format string, args ...any) {
	f.Remarks = append(append(f.Remarks, ""), escape.CommentLines(fmt.Sprintf(format, args...))...)
}

// Comment returns the comment, and the empty line after it.
func (f *File) Comment() string { return dts.Comment(f.Remarks...) + "\n" }

// define notes a label or a node of the file, and returns its name.
func (f *File) define(kind, name string) string {
	f.Symbols = append(f.Symbols, target.Symbol{Kind: "device-tree " + kind, Name: name})
	return name
}

// Parent returns the label of the node that the board has for the panel's, or "" for the root.
func (f *File) Parent() string {
	switch link := f.Panel.Interface; {
	case f.Route != nil:
		return f.Route.Parent
	case f.Plan.IsOnSPI(link):
		return cmp.Or(f.Board.Parent, "spi")
	case link.Type == panel.EDP, link.Type == panel.DSI:
		return cmp.Or(f.Board.Parent, string(link.Type))
	default:
		return f.Board.Parent
	}
}

// Place adds the panel's node below the one with a label, and the regulators that the board lacks. On an eDP, DSI
// or SPI controller, the node's name is fixed by the bus. So two panels there are alternatives, like two boards, and do not collide.
func (f *File) Place(parentLabel string) {
	parent, label := f.Tree.Open(parentLabel), f.define("label", f.Label)
	// The board's tree may have that name already, for a panel that is disabled.
	free := func(above, name, address string) string {
		if f.Route != nil && f.Route.HasNode(above+name+address) {
			return nameWithID(name, f.Panel.ID)
		}
		return name
	}
	switch link, chipSelect := f.Panel.Interface, fmt.Sprintf("@%x", f.Board.ChipSelect); {
	case link.Type == panel.EDP && parentLabel != "":
		f.Node = parent.Open("aux-bus").Open(free("aux-bus/", "panel", ""), label)
	case link.Type == panel.DSI:
		f.Node = parent.OpenAt(free("", "panel", "@0"), 0, label)
	case !link.Bus().Timed: // a whole display device, with no video source
		f.Node = parent.OpenAt(free("", "display", chipSelect), f.Board.ChipSelect, label)
	case f.Plan.IsOnSPI(link):
		f.Node = parent.OpenAt(free("", "panel", chipSelect), f.Board.ChipSelect, label)
	default:
		f.Node = parent.Open(free("", nameWithID("panel", f.Panel.ID), ""), label)
		f.define("node", parentLabel+"/"+f.Node.Name)
	}
	for _, s := range f.Board.Switches {
		f.addSwitch(s)
	}
	if f.Route != nil {
		f.Tree.Apply(f.Route.Changes)
	}
}

func (f *File) addSwitch(s panel.Switch) {
	n := f.Tree.Root.Open(nameWithID("regulator", s.Label), f.define("label", s.Label))
	f.define("node", n.Path())
	n.Set("compatible", dts.Strings("regulator-fixed"))
	n.Set("regulator-name", dts.Strings(s.Label))
	// For a fixed regulator, Linux goes by this flag and not by the GPIO's own.
	if board.SetGPIO(n, "gpio", s.GPIO); s.GPIO.Active == panel.High {
		n.Set("enable-active-high")
	}
	if s.From != "" {
		n.Set("vin-supply", dts.Ref(s.From))
	}
}

// Finish adds the pins that the panel's node asks for, what the host reads from that node, and the spec's own source.
func (f *File) Finish() {
	if f.Route != nil {
		f.Route.SetUpPanel(f.Node)
		for _, remark := range f.Route.Remarks {
			f.Say("%s", remark)
		}
	} else {
		board.SetPins(f.Node, f.Board.Pinctrl)
	}
	if source, _ := board.ReadSource(f.Board.Source); source != nil {
		f.Tree.Apply(source)
	}
}

// SetSize gives the panel's node a size, and returns the first of the two properties.
func (f *File) SetSize(width, height panel.Micrometers) *dts.Property {
	first := f.Node.Set("width-mm", dts.Cells(width.MM()))
	f.Node.Set("height-mm", dts.Cells(height.MM()))
	return first
}

// AddTimings adds display-timings to a node. set fills in the node of the mode at each index.
func (f *File) AddTimings(parent *dts.Node, set func(n *dts.Node, index int)) *dts.Node {
	timings := parent.Open("display-timings")
	timings.Set("native-mode", dts.Ref(f.Label+"_timing0"))
	for i := range f.Panel.Modes {
		name := fmt.Sprint("timing", i)
		set(timings.Open(name, f.define("label", f.Label+"_"+name)), i)
	}
	return timings
}

// Channels returns how the label of each channel's endpoint ends.
func Channels(link panel.Interface) []string {
	switch {
	case !link.Bus().Timed:
		return nil
	case link.Channels == 2:
		return []string{"_odd", "_even"}
	default:
		return []string{""}
	}
}

// Connect adds a port for each channel, and links it with the board's endpoint. With alwaysPorts, a
// single port is below `ports` too. It returns the labels of the endpoints that the board leaves open.
func (f *File) Connect(alwaysPorts bool) (open []string) {
	if f.Route != nil && f.Board.Endpoints == nil { // The host finds the panel among its children.
		return nil
	}
	for i, channel := range Channels(f.Panel.Interface) {
		var port *dts.Node
		if channel == "" && !alwaysPorts {
			port = f.Node.Open("port")
		} else {
			port = f.Node.Open("ports").OpenAt("port", i)
		}
		if channel != "" {
			port.Set("dual-lvds-" + channel[1:] + "-pixels")
		}
		label := f.define("label", f.Label+"_in"+channel)
		own := port.Open("endpoint", label)
		if i >= len(f.Board.Endpoints) {
			open = append(open, label)
			continue
		}
		board := f.Board.Endpoints[i]
		source, sourceLabel := f.Tree.Open(board.Node), board.Node
		if board.Path != "" {
			sourceLabel = f.define("label", f.Label+"_source"+channel)
			source = source.OpenPath(board.Path)
			source.Parent.Open(source.Name, sourceLabel) // gives it the label
		}
		source.Set("remote-endpoint", dts.Ref(label))
		own.Set("remote-endpoint", dts.Ref(sourceLabel))
	}
	return open
}
