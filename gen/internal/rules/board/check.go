package board

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/dts"
)

// Check applies a whole overlay to the board's tree, as a boot loader would, and returns what is wrong
// with the result. The tree keeps the overlay, so the route's other methods must come first.
func (r *Route) Check(overlay *dts.Tree) []diag.Finding {
	r.Findings = nil
	for _, block := range overlay.Root.Children {
		switch n := r.tree.Find(block.Target()); {
		case !block.IsExternal():
			r.checkNodes(block, r.tree.Root.Child(block.Name))
		case n == nil:
			r.failUnknown(block.Target())
		default:
			r.checkNodes(block, n)
		}
	}
	r.tree.Apply(overlay)
	var changed []*dts.Node
	overlay.Root.Walk(func(n *dts.Node) bool {
		for _, p := range n.Properties {
			for _, reference := range p.References() {
				if r.tree.Find(reference) == nil {
					r.failUnknown(reference)
				}
			}
		}
		if n.Property("remote-endpoint") != nil {
			changed = append(changed, r.tree.Find(n.Reference()))
		}
		return true
	})
	// An overlay cannot delete, so a disabled device may still refer to an endpoint that it has lost.
	for _, e := range r.tree.nodes(func(n *dts.Node) bool { return remoteOf(n) != nil && isAvailable(n) }) {
		if remote := remoteOf(e); remoteOf(remote) != e && (slices.Contains(changed, e) || slices.Contains(changed, remote)) {
			r.fail(outputPath, "link both ends, or disable the device; "+disableHelp(ownerOf(e)), "the link from %s to %s would go only one way", e.Reference(), remote.Reference())
		}
	}
	for _, n := range r.needed {
		if !n.IsEnabled() {
			r.fail(sourcePath, "leave it enabled", "the panel needs %s, which the source disables", describe(n))
		}
	}
	return r.Findings
}

// checkNodes checks that the overlay takes over no device of the board. old is the board's node at the same path, or nil.
func (r *Route) checkNodes(n, old *dts.Node) {
	if c := n.Compatibles(); c != nil && old.Compatibles() != nil && !slices.Equal(c, old.Compatibles()) {
		r.fail("id", "rename the spec, or set `id:`", "the board's tree has the node %s already", old.Path())
	}
	for _, child := range n.Children {
		r.checkNodes(child, old.Child(child.Name))
	}
}

func (r *Route) failUnknown(reference string) {
	help := "check it against the board's tree"
	labels := slices.DeleteFunc(r.tree.Labels(), func(label string) bool { return r.tree.Find(label) == nil })
	if near := diag.Nearest(reference, labels); near != "" {
		help = "did you mean " + near + "?"
	}
	r.fail(sourcePath, help, "the overlay refers to %s, which the board's tree lacks", reference)
}
