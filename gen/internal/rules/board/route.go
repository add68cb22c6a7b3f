package board

import (
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/chip/host"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/panel"
)

// The keys of a spec that findings point to.
const (
	outputPath  diag.Path = "board.output"
	bridgePath  diag.Path = "board.bridge"
	pinctrlPath diag.Path = "board.pinctrl"
	sourcePath  diag.Path = "board.source"
)

// Route is the way of one panel through a board's tree. [Tree.Connect] starts it, and [Route.Wire] completes it.
type Route struct {
	// Changes holds all that the overlay changes in the board's tree, apart from the panel's own nodes.
	Changes *dts.Tree
	// Parent is the label or the path of the node that holds the panel's. It is empty for the root.
	Parent string
	// Endpoints has the label of the source's endpoint for each link. It is empty if the host finds the panel without one.
	Endpoints []panel.Endpoint
	// PanelMustBe is a compatible that the host asks of the panel's node, or "".
	PanelMustBe string
	// NeedsBusFormat says that the host asks the panel's driver for the format of its parallel bus.
	NeedsBusFormat bool
	// Clocks says which pixel clocks the pipeline makes, and Host names the device that limits them.
	Clocks timing.Source
	Host   string
	// CanSetParent is zero unless the overlay can set the parent clock. That has to be this many times the pixel clock.
	CanSetParent int
	// Remarks are paragraphs for the overlay's comment.
	Remarks []string
	// Findings holds the errors and notes that have not been taken yet.
	Findings []diag.Finding

	tree Tree
	id   string
	// parentClock is the spec's parent-clock, until the first device that limits the clock has taken it.
	parentClock panel.Hertz
	// isNew marks the nodes that the route has added, or has given their label.
	isNew map[*dts.Node]bool
	// needed lists the devices that the panel depends on.
	needed []*dts.Node
	// walked lists the nodes with ports on the way of the video, and subsystems the nodes that gather display controllers.
	walked, subsystems []*dts.Node
	// laneRate is the property in which the board fixes the rate of the lanes of laneLink, or nil.
	laneRate *dts.Property
	laneLink panel.Interface
	// onPanel holds the properties that the panel's own node gets.
	onPanel *dts.Node
}

func (r *Route) fail(at diag.Path, help, format string, args ...any) {
	r.Findings = append(r.Findings, diag.Errorf(at, rule, format, args...).WithHelp("%s", help))
}

// note tells the user something that the overlay's comment says too.
func (r *Route) note(at diag.Path, help, format string, args ...any) {
	f := diag.Notef(at, rule, format, args...).WithHelp("%s", help)
	r.Findings, r.Remarks = append(r.Findings, f), append(r.Remarks, "Note that "+f.Message+".")
}

// SetUpPanel gives the panel's node what the host reads from it.
func (r *Route) SetUpPanel(n *dts.Node) { n.Apply(r.onPanel) }

// HasLabel reports whether the board's tree or the route's changes have a label.
func (r *Route) HasLabel(label string) bool { return r.tree.Find(label) != nil }

// HasNode reports whether the board has a node at a path from the panel's parent.
func (r *Route) HasNode(path string) bool { return r.tree.Find(r.Parent+"/"+path) != nil }

// twin returns the node of the changes that stands for a node of the board's tree.
func (r *Route) twin(n *dts.Node) *dts.Node {
	switch {
	case n.Parent == nil:
		return r.Changes.Root
	case !r.isNew[n] && (len(n.Labels) > 0 || !isInGraph(n)):
		return r.Changes.Open(targetOf(n))
	case n.Property("reg") != nil && strings.Contains(n.Name, "@") && n.Parent.Number("#size-cells") == 0:
		return r.twin(n.Parent).OpenAt(n.BaseName(), numberOf(n), n.Labels...)
	default:
		return r.twin(n.Parent).Open(n.Name, n.Labels...)
	}
}

// set gives a node of the board a property, in the tree and in the changes.
func (r *Route) set(n *dts.Node, name string, values ...dts.Value) {
	n.Set(name, values...)
	r.twin(n).Set(name, values...)
}

// open returns the node at a path below another, and adds what the tree lacks. A name such as port@1 gives a node its reg.
func (r *Route) open(n *dts.Node, path string) *dts.Node {
	for name := range strings.FieldsFuncSeq(path, func(c rune) bool { return c == '/' }) {
		if n.Child(name) == nil {
			r.isNew[n.OpenPath(name)] = true
		}
		n = n.Child(name)
	}
	return n
}

// labelOf returns a node's label. A node without one gets the panel's id with a suffix.
func (r *Route) labelOf(n *dts.Node, suffix string) string {
	if len(n.Labels) == 0 {
		r.isNew[n] = true
		label := r.id + suffix
		for r.HasLabel(label) {
			label += "_"
		}
		n.Parent.Open(n.Name, label)
		r.twin(n)
	}
	return n.Labels[0]
}

// openPort returns the port with a number, and adds it if the tree lacks it.
func (r *Route) openPort(owner *dts.Node, number int) *dts.Node {
	if port := numbered(portsOf(owner), number); port != nil {
		return port
	}
	path := "ports/port@N"
	switch _, row := deviceOf(owner); {
	case row != nil && row.Ports != "":
		path = row.Ports
	case owner.Child("ports") != nil:
	case len(portsOf(owner)) > 0:
		path = "port@N"
	case number == 0 && (row == nil || row.IsFirst):
		path = "port"
	}
	return r.open(owner, strings.Replace(path, "N", fmt.Sprintf("%x", number), 1))
}

// openEndpoint returns the endpoint with a number, and adds it if the tree lacks it. For
// [host.NextFree], it is the first that leads neither to an available device, nor to a host of the table.
func (r *Route) openEndpoint(port *dts.Node, number int) *dts.Node {
	endpoints := children(port, isEndpoint)
	if number == host.NextFree {
		isTaken := func(e *dts.Node) bool {
			return userOf(e) != nil || remoteOf(e) != nil && host.Find(ownerOf(remoteOf(e))) != nil
		}
		for number = 0; isTaken(numbered(endpoints, number)); {
			number++
		}
	}
	if e := numbered(endpoints, number); e != nil {
		return e
	}
	if number == 0 && len(endpoints) == 0 && port.Property("#address-cells") == nil {
		return r.open(port, "endpoint")
	}
	return r.open(port, fmt.Sprintf("endpoint@%x", number))
}

// link makes two endpoints refer to each other. The name goes into the labels of those that have none.
func (r *Route) link(from, to *dts.Node, name string) {
	fromLabel, toLabel := r.labelOf(from, "_to_"+name), r.labelOf(to, "_"+name+"_in")
	r.set(from, "remote-endpoint", dts.Ref(toLabel))
	r.set(to, "remote-endpoint", dts.Ref(fromLabel))
}

// find returns the node with a label, if it is of a kind. Otherwise it reports an error and returns nil.
func (r *Route) find(at diag.Path, label string, k kind) *dts.Node {
	n := r.tree.Find(label)
	if n != nil && k.has(n) {
		return n
	}
	help := suggest(label, labelsOf(r.tree.nodes(k.has)), k.name)
	if n == nil {
		r.fail(at, help, "the board's tree has no label %s", label)
	} else {
		r.fail(at, help, "%s is no %s", describe(n), k.name)
	}
	return nil
}

func labelsOf(nodes []*dts.Node) (labels []string) {
	for _, n := range nodes {
		if len(n.Labels) > 0 {
			labels = append(labels, n.Labels[0])
		}
	}
	return labels
}
