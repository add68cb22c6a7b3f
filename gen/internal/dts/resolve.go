package dts

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// This file resolves what refers to other nodes: labels, paths, phandles and the fragments of
// an overlay. It serves source too, because dtc decompiles a blob with all of its tables.

// find returns the node with a label or, if the reference starts with a slash, a path.
func (t *Tree) find(reference string) *Node {
	if !strings.HasPrefix(reference, "/") {
		return t.labels[reference].current()
	}
	n := t.Root
	for name := range strings.FieldsFuncSeq(reference, func(r rune) bool { return r == '/' }) {
		n = n.Child(name)
	}
	return n
}

// target is [Tree.find] for a node that is about to be changed. It adds an external node for one
// that the file lacks.
func (t *Tree) target(reference string, at place) *Node {
	if n := t.find(reference); n != nil {
		return n
	}
	if strings.HasPrefix(reference, "/") {
		return t.Root.open("&{"+reference+"}", at)
	}
	n := t.Root.open("&"+reference, at)
	n.addLabels(reference)
	return n
}

// current returns the node that stands for n now, or nil if n is nil or has been deleted.
func (n *Node) current() *Node {
	if n != nil && n.movedTo != nil {
		n = n.movedTo
	}
	if n == nil || n.deleted {
		return nil
	}
	return n
}

func (t *Tree) resolve() {
	t.Root.Walk(func(n *Node) bool {
		if phandle := cmp.Or(n.Number("phandle"), n.Number("linux,phandle")); phandle != 0 {
			t.phandles[phandle] = n
		}
		return true
	})
	t.readTable("__symbols__", func(label, path string) {
		if n := t.find(path); n != nil {
			n.addLabels(label)
		}
	})
	t.readTable("__fixups__", t.addFixup)
	t.Root.Child("__local_fixups__").delete()
	t.HasParameters = t.Root.Child("__overrides__") != nil
	t.Root.Child("__overrides__").delete()
	for _, fragment := range slices.Clone(t.Root.Children) {
		t.applyFragment(fragment)
	}
	t.Root.dropDeleted()
}

// readTable calls add for each string of a node whose properties are named after labels. Then
// it removes the node.
func (t *Tree) readTable(name string, add func(label, value string)) {
	table := t.Root.Child(name)
	if table == nil {
		return
	}
	for _, p := range table.Properties {
		values, _ := p.Strings()
		for _, value := range values {
			add(p.Name, value)
		}
	}
	table.delete()
}

// addFixup makes a cell a reference to a label. The cell's address is "path:property:offset".
func (t *Tree) addFixup(label, address string) {
	path, rest, _ := strings.Cut(address, ":")
	name, number, _ := strings.Cut(rest, ":")
	offset, err := strconv.Atoi(number)
	if p := t.find(path).Property(name); p != nil && err == nil && offset >= 0 && offset <= len(p.data)-cellSize {
		p.addHole(offset, hole{reference: label})
	}
}

// applyFragment merges a fragment of an overlay into its target. It leaves any other node alone.
func (t *Tree) applyFragment(fragment *Node) {
	changes := fragment.Child("__overlay__")
	if changes == nil {
		return
	}
	target, reference := fragment.Property("target").Reference()
	if p := fragment.Property("target-path"); p != nil && target == nil && reference == "" {
		reference, _ = p.Text()
	}
	if target == nil && reference != "" && len(reference) <= maxName {
		target = t.target(reference, fragment.place)
	}
	if target == nil {
		return
	}
	// A target inside a fragment that has yet to be applied would have to move again.
	for n := target; n != nil; n = n.Parent {
		if n.Child("__overlay__") != nil {
			return
		}
	}
	target.merge(changes)
	fragment.delete()
}

// merge moves the labels, properties and children of another node into n.
func (n *Node) merge(other *Node) {
	other.movedTo = n
	n.addLabels(other.Labels...)
	for _, p := range other.Properties {
		n.set(p)
	}
	for _, child := range other.Children {
		if to := n.open(child.Name, child.place); to != nil {
			to.merge(child)
		}
	}
}
