package compare

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/rules/differ"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/panel"
)

// This file compares what import leaves out of a device tree: whether the panel's node is there and
// enabled, and how it is wired.

// isOwnCompatible reports whether a compatible is one that the spec's overlay may have first.
func isOwnCompatible(compatible string, s *spec.Spec) bool {
	own := s.Panel.Compatible
	return slices.Contains([]string{own, fmt.Sprint(own, "-", s.Panel.Rotation)}, compatible) || s.Panel.Interface.Type == panel.EDP && compatible == "edp-panel"
}

// panelNode returns the spec's node in a tree, if possible an enabled one, and the compatibles of the other panels.
func panelNode(s *spec.Spec, t *dts.Tree) (node *dts.Node, others []string) {
	t.Root.Walk(func(n *dts.Node) bool {
		switch first := cmp.Or(n.Compatibles()...); {
		case first == "":
		case isOwnCompatible(first, s) && (node == nil || disabledAbove(node) != nil):
			node = n
		case strings.HasPrefix(n.BaseName(), "panel") && !strings.Contains(first, "backlight"):
			others = append(others, first)
		}
		return true
	})
	return node, others
}

// disabledAbove returns the node itself or the nearest one above it that is disabled, or nil.
func disabledAbove(n *dts.Node) *dts.Node {
	for n != nil && n.IsEnabled() {
		n = n.Parent
	}
	return n
}

// findNode is [panelNode] for the trees in a file, if it has any.
func findNode(s *spec.Spec, in found.Input) (node *dts.Node, others []string, isTree bool) {
	for _, t := range dts.ReadWith(in.Name, in.Data, in.Options) {
		if node == nil && t.Certain && !diag.Failed(t.Problems, false) {
			node, others = panelNode(s, t)
			isTree = true
		}
	}
	return node, others, isTree
}

// compareNode compares the spec's node in a tree, and what the overlay says about its wiring.
func compareNode(s *spec.Spec, node *dts.Node, overlay func() []byte) []differ.Value {
	w := wiring{comparison: comparison{&differ.Comparison{}, s}, paired: map[*dts.Node]bool{}}
	w.add("compatible", "compatible", s.Panel.Compatible, s.Panel.Compatible)
	w.status("the panel", node)
	if !node.IsCompatible("panel-mipi-dbi-spi") { // That driver's commands turn the picture.
		w.add("rotation", "rotation", node.Number("rotation"), s.Panel.Rotation)
	}
	if s.Panel.Board == nil {
		return w.Values
	}
	for _, t := range dts.Read("overlay", overlay()) {
		if ours, _ := panelNode(s, t); ours != nil {
			w.nodes(ours, node)
			w.blocks(t, node.Tree, ours)
		}
	}
	return w.Values
}

// wiring compares the nodes of the spec's overlay with those of a tree.
type wiring struct {
	comparison
	paired map[*dts.Node]bool
}

func (w wiring) status(name string, n *dts.Node) {
	state := "enabled"
	if off := disabledAbove(n); off != nil {
		state = "disabled at " + off.Path()
	}
	w.add("status of "+name, "board", state, "enabled")
}

// nodes compares the wiring of a node that the overlay adds. The tree's node may have another name,
// so the nodes that both refer to are paired in turn.
func (w wiring) nodes(ours, theirs *dts.Node) {
	if w.paired[ours] {
		return
	}
	w.paired[ours] = true
	for _, p := range ours.Properties {
		if p.References() != nil || slices.Contains([]string{"reg", "enable-active-high"}, p.Name) {
			w.property(p, theirs)
		}
	}
	for _, child := range ours.Children {
		if name := child.BaseName(); name == "port" || name == "ports" || name == "endpoint" {
			w.child(child, theirs, w.nodes)
		}
	}
}

// child compares a node with the child of its name. A tree may write a single port as port@0.
func (w wiring) child(ours, parent *dts.Node, compare func(ours, theirs *dts.Node)) {
	if theirs := cmp.Or(parent.Child(ours.Name), parent.Child(ours.Name+"@0"), parent.Child("ports").Child(ours.Name+"@0")); theirs != nil {
		compare(ours, theirs)
	} else {
		w.add(parent.Path()+"/"+ours.Name, "board", absent, "present")
	}
}

// blocks compares all that the overlay sets in the board's own nodes. A tree without labels does not show which those are.
func (w wiring) blocks(overlay, tree *dts.Tree, panelNode *dts.Node) {
	var block func(ours, theirs *dts.Node)
	block = func(ours, theirs *dts.Node) {
		for _, p := range ours.Properties {
			if text, _ := p.Text(); p.Name == "status" && text == "okay" {
				w.status(ours.Path(), theirs)
			} else if !strings.HasPrefix(p.Name, "#") && !w.paired[ours] {
				w.property(p, theirs)
			}
		}
		for _, child := range ours.Children {
			if child != panelNode && child.Property("compatible") == nil {
				w.child(child, theirs, block)
			}
		}
	}
	for _, n := range overlay.Root.Children {
		if theirs := tree.Find(n.Target()); n.IsExternal() && theirs != nil {
			block(n, theirs)
		}
	}
}

// property compares a property of the overlay with that of a node, cell by cell.
func (w wiring) property(ours *dts.Property, node *dts.Node) {
	theirs, name := node.Property(ours.Name), ours.Name+" of "+node.Path()
	if ours.References() == nil || theirs == nil {
		w.add(name, "board", plain(theirs), plain(ours))
		return
	}
	var got, want []string
	var pairs [][2]*dts.Node
	for i := range max(ours.Len(), theirs.Len()) / 4 {
		ourTarget, label := ours.ReferenceAt(i)
		theirTarget, theirLabel := theirs.ReferenceAt(i)
		switch _, err := ours.Cell(i); {
		case err == nil || i*4 >= ours.Len() || theirTarget == nil && theirLabel == "":
			got, want = append(got, cell(theirs, i)), append(want, cell(ours, i))
			continue
		case ourTarget != nil && !ourTarget.IsExternal() && theirTarget != nil:
			pairs, theirLabel = append(pairs, [2]*dts.Node{ourTarget, theirTarget}), label
		case theirTarget != nil && (slices.Contains(theirTarget.Labels, label) || node.Tree.Find(label) == nil && theirLabel == ""):
			theirLabel = label // A tree without labels cannot contradict it.
		case theirLabel == "":
			theirLabel = "{" + theirTarget.Path() + "}"
		}
		if got, want = append(got, "&"+theirLabel), append(want, "&"+label); theirTarget != nil && disabledAbove(theirTarget) != nil {
			w.status("&"+label, theirTarget)
		}
	}
	w.add(name, "board", cells(got), cells(want))
	for _, pair := range pairs {
		w.nodes(pair[0], pair[1])
	}
}

func cell(p *dts.Property, index int) string {
	if index*4 >= p.Len() {
		return ""
	} else if n, err := p.Cell(index); err == nil {
		return fmt.Sprint(n)
	}
	_, label := p.ReferenceAt(index)
	return "&" + label
}

func cells(list []string) string { return "<" + strings.TrimSpace(strings.Join(list, " ")) + ">" }

// plain returns a value as source would have it.
func plain(p *dts.Property) string {
	if p == nil {
		return absent
	} else if p.Len() == 0 {
		return "present"
	}
	if list, err := p.Strings(); err == nil && !slices.Contains(list, "") {
		return fmt.Sprintf("%q", strings.Join(list, `", "`))
	}
	var list []string
	for i := range p.Len() / 4 {
		list = append(list, cell(p, i))
	}
	return cells(list)
}
