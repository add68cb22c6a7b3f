// Package dts holds a device tree in memory. [Read] makes one from a blob, an overlay, a whole
// source or a fragment of source, and [New] makes an empty one. Either can be changed, and printed
// as source.
//
// An include may not be found, so the reader expects labels and macros to be missing. A value that cannot
// be read is an error only for the caller that asks for it.
package dts

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
)

// Real trees are about ten nodes deep, and their longest names have about 60 characters.
const (
	maxDepth    = 64
	maxName     = 255
	maxProblems = 20
)

// Tree is a device tree, after all changes to its nodes have been merged.
type Tree struct {
	// Root also holds the nodes and properties that a fragment has outside any node. A change
	// to a node that is not in the file is a child too, with a name such as "&lcdif".
	Root *Node
	// Source is the text of the tree, or nil for a blob.
	Source *csource.File
	// Certain says that the file is a device tree beyond doubt: it is a blob, or it has
	// /dts-v1/, a root node or a block such as "&lcdif {".
	Certain bool
	// Includes lists the other parts of the tree that the source includes. Headers are left out.
	Includes []string
	// HasParameters says that the tree is an overlay of Raspberry Pi's kind, whose values a
	// user can change with parameters. The tree holds the defaults.
	HasParameters bool
	// Problems holds the first problems of the file as a whole. With an error among them, the
	// tree is not complete.
	Problems []diag.Diagnostic

	file       string
	labels     map[string]*Node
	phandles   map[uint32]*Node
	children   map[member]*Node
	properties map[member]*Property
}

// member identifies a child or a property.
type member struct {
	of   *Node
	name string
}

// Node is a node of a tree.
type Node struct {
	// Name includes the unit address, as in "panel@0". It is "/" for the root.
	Name       string
	Labels     []string
	Parent     *Node
	Children   []*Node
	Properties []*Property
	Tree       *Tree
	// Comment holds the lines that are printed above the node, and Remark is printed after its
	// opening brace. Both may hold any text.
	Comment []string
	Remark  string
	// Includes holds the places at which the node's source includes another file.
	Includes []diag.Position
	// Blocks holds the first and the last line of each pair of braces in which the source defines the node.
	Blocks [][2]int32

	condition *Condition
	// deletes holds the properties that the node loses in another file.
	deletes []string
	place   place
	depth   int
	deleted bool
	// movedTo is the node into which a node of an overlay was merged.
	movedTo *Node
}

// place is a line and a column of source. It is zero in a blob.
type place struct{ line, column int32 }

func placeOf(t csource.Token) place { return place{t.Line, t.Column} }

// Read returns the trees in a file: each blob in it, or else its text as source. It returns
// none for a file that cannot be a device tree. Text in another format may give a tree with a
// few stray properties, so the caller has to judge a tree that is not [Tree.Certain].
func Read(name string, data []byte) []*Tree {
	trees := readBlobs(name, data)
	if len(trees) == 0 {
		if t := readSource(name, data); t != nil {
			trees = []*Tree{t}
		}
	}
	for _, t := range trees {
		t.Root.dropDeleted()
		t.resolve()
	}
	return trees
}

func newTree(file string) *Tree {
	t := &Tree{
		file: file, labels: map[string]*Node{}, phandles: map[uint32]*Node{},
		children: map[member]*Node{}, properties: map[member]*Property{},
	}
	t.Root = &Node{Name: "/", Tree: t}
	return t
}

func (t *Tree) position(p place) diag.Position {
	if t.Source == nil {
		return diag.Position{File: t.file}
	}
	return t.Source.Position(csource.Token{Line: p.line, Column: p.column})
}

func (t *Tree) report(at place, f diag.Finding) {
	t.Problems = diag.AppendBounded(t.Problems, f.At(t.position(at)), maxProblems)
}

// Child returns the child with exactly this name, or nil. The node may be nil.
func (n *Node) Child(name string) *Node {
	if n == nil {
		return nil
	}
	return n.Tree.children[member{n, name}]
}

// Property returns the property with this name, or nil. The node may be nil.
func (n *Node) Property(name string) *Property {
	if n == nil {
		return nil
	}
	return n.Tree.properties[member{n, name}]
}

// BaseName returns the name without its unit address.
func (n *Node) BaseName() string {
	name, _, _ := strings.Cut(n.Name, "@")
	return name
}

// IsExternal reports whether the node only holds changes to a node of another file.
func (n *Node) IsExternal() bool { return strings.HasPrefix(n.Name, "&") }

// IsInExternal reports whether the node, or one above it, is external.
func (n *Node) IsInExternal() bool { return strings.HasPrefix(n.Path(), "&") }

// Number returns the number that a property holds. It is 0 if the node is nil, or if the property is
// missing or cannot be read.
func (n *Node) Number(name string) (number uint32) {
	if p := n.Property(name); p != nil {
		number, _ = p.Number()
	}
	return number
}

// Compatibles returns the strings of the node's compatible property. The node may be nil.
func (n *Node) Compatibles() []string {
	const maxLength = 1024 // callers ask each node's parent too, so this must take constant time
	if p := n.Property("compatible"); p != nil && p.Len() <= maxLength {
		list, _ := p.Strings()
		return list
	}
	return nil
}

// IsCompatible reports whether the node has one of these compatibles. The node may be nil.
func (n *Node) IsCompatible(names ...string) bool {
	return slices.ContainsFunc(n.Compatibles(), func(c string) bool { return slices.Contains(names, c) })
}

// Path returns a path such as "/soc/panel@0", or "&dsi/panel@0" below an external node.
func (n *Node) Path() string {
	if n.Parent == nil || n.IsExternal() {
		return n.Name
	}
	return strings.TrimSuffix(n.Parent.Path(), "/") + "/" + n.Name
}

// At returns the place at which the node first appears. In a blob, that is the whole file.
func (n *Node) At() diag.Position { return n.Tree.position(n.place) }

// Walk calls visit for the node and those below it, parents first. It skips the children of
// a node for which visit returns false.
func (n *Node) Walk(visit func(*Node) bool) {
	if visit(n) {
		for _, child := range n.Children {
			child.Walk(visit)
		}
	}
}

// open returns the child with a name, which it adds if needed. It reports a tree that is too
// deep, and then returns nil.
func (n *Node) open(name string, at place) *Node {
	if child := n.Child(name); child != nil {
		return child
	}
	if n.depth == maxDepth {
		n.Tree.report(at, diag.Errorf("", "import", "the device tree's nodes are nested more than %d deep", maxDepth).
			WithHelp("look for nodes that lack their closing };"))
		return nil
	}
	return n.add(name, at)
}

func (n *Node) add(name string, at place) *Node {
	child := &Node{Name: name, Parent: n, Tree: n.Tree, place: at, depth: n.depth + 1}
	n.Children, n.Tree.children[member{n, name}] = append(n.Children, child), child
	return child
}

func (n *Node) addLabels(labels ...string) {
	for _, label := range labels {
		if n.Tree.labels[label] != n {
			n.Labels, n.Tree.labels[label] = append(n.Labels, label), n
		}
	}
}

// set adds a property, or replaces the one with its name.
func (n *Node) set(p *Property) {
	p.Node = n
	if old := n.Property(p.Name); old != nil {
		*old = *p
		return
	}
	n.Properties, n.Tree.properties[member{n, p.Name}] = append(n.Properties, p), p
}

// delete takes a node out of the tree. It stays in its parent's list until [Node.dropDeleted].
func (n *Node) delete() {
	if n == nil || n.Parent == nil {
		return
	}
	delete(n.Tree.children, member{n.Parent, n.Name})
	n.Walk(func(below *Node) bool {
		first := !below.deleted
		below.deleted = true
		return first
	})
}

func (n *Node) dropDeleted() {
	n.Walk(func(n *Node) bool {
		n.Children = slices.DeleteFunc(n.Children, func(child *Node) bool { return child.deleted })
		n.Properties = slices.DeleteFunc(n.Properties, func(p *Property) bool { return n.Property(p.Name) != p })
		return true
	})
}
