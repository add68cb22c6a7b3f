package dts

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strings"
)

// This file holds what it takes to work on a board's whole tree.

// Find returns a node by its path, by its label, or by a label and a path from there, as in
// "ldb/lvds-channel@1". It returns nil for a node that the tree lacks, or only has changes for.
func (t *Tree) Find(reference string) *Node {
	label, below, _ := strings.Cut(reference, "/")
	n := t.Root
	if label != "" {
		n = t.find(label)
	}
	for name := range strings.FieldsFuncSeq(below, func(r rune) bool { return r == '/' }) {
		n = n.Child(name)
	}
	if n == nil || n.IsInExternal() {
		return nil
	}
	return n
}

// Labels returns the tree's labels in order.
func (t *Tree) Labels() []string { return slices.Sorted(maps.Keys(t.labels)) }

// Reference returns the shortest text by which [Tree.Find] finds the node.
func (n *Node) Reference() string {
	switch {
	case len(n.Labels) > 0:
		return n.Labels[0]
	case n.Parent == nil:
		return "/"
	default:
		return strings.TrimSuffix(n.Parent.Reference(), "/") + "/" + n.Name
	}
}

// Target returns the label or the path of the node that an external node changes.
func (n *Node) Target() string { return strings.Trim(n.Name, "&{}") }

// IsEnabled reports whether the node itself has no status, or one that lets Linux use it.
func (n *Node) IsEnabled() bool {
	p := n.Property("status")
	return p == nil || string(p.data) == "okay\x00" || string(p.data) == "ok\x00"
}

// References returns the labels and paths that a property's source refers to.
func (p *Property) References() (references []string) {
	for _, offset := range slices.Sorted(maps.Keys(p.holes)) {
		if h := p.holes[offset]; h.reference != "" {
			references = append(references, h.reference)
		}
	}
	return references
}

// Err returns why a value cannot be printed as source without macros, or nil.
func (p *Property) Err() *Error {
	broken := p.broken
	for _, offset := range slices.Sorted(maps.Keys(p.holes)) {
		broken = cmp.Or(broken, p.holes[offset].err)
	}
	if broken == nil {
		return nil
	}
	err, _ := errors.AsType[*Error](p.sourceError(broken))
	return err
}

// Apply changes the tree as an overlay or an included file does. The other tree stays as it is.
func (t *Tree) Apply(changes *Tree) {
	t.Root.Apply(changes.Root)
	for _, block := range changes.Root.Children {
		if block.IsExternal() {
			t.target(block.Target(), place{}).Apply(block)
		}
	}
	// A block for a node that the changes have only now defined moves into that node.
	for _, block := range t.Root.Children {
		if n := t.find(block.Target()); block.IsExternal() && n != nil && n != block {
			n.Apply(block)
			block.delete()
		}
	}
	t.Root.Children = slices.DeleteFunc(t.Root.Children, func(n *Node) bool { return n.deleted })
}

// Apply gives the node the labels, the properties and the children of another.
func (n *Node) Apply(other *Node) {
	n.addLabels(other.Labels...)
	if other.Comment != nil {
		n.Comment = other.Comment
	}
	for _, p := range other.Properties {
		n.set(new(*p))
	}
	for _, child := range other.Children {
		if !child.IsExternal() {
			n.Open(child.Name).Apply(child)
		}
	}
}
