package dts

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/gen/internal/target/escape"
)

// This file changes a tree, which may be a new one or one that was read.

// New returns an empty tree.
func New() *Tree { return newTree("") }

// Open returns the node with a label. If the tree lacks it, Open adds the block "&label { }".
// The empty label stands for the root.
func (t *Tree) Open(label string) *Node {
	if label == "" {
		return t.Root
	}
	return t.target(label, place{})
}

// OpenIf adds a block "&label { }" of its own, which counts only if a macro is defined.
func (t *Tree) OpenIf(label string, c Condition) *Node {
	n := &Node{Name: "&" + label, Parent: t.Root, Tree: t, depth: 1, condition: &c}
	t.Root.Children = append(t.Root.Children, n)
	return n
}

// Condition is an #ifdef around a block.
type Condition struct {
	Macro, Remark string
	// Error, if set, takes the place of the block, as an #error.
	Error string
}

// Open returns the child with a name, which it adds if the node lacks it. The child gets the labels.
func (n *Node) Open(name string, labels ...string) *Node {
	child := n.Child(name)
	if child == nil {
		child = n.add(name, place{})
	}
	child.addLabels(labels...)
	return child
}

// OpenAt is [Node.Open] for a child on a bus with one cell of address, such as port@1. It sets
// the child's reg, and the node's #address-cells and #size-cells.
func (n *Node) OpenAt(name string, address int, labels ...string) *Node {
	n.Set("#address-cells", Cells(1))
	n.Set("#size-cells", Cells(0))
	child := n.Open(fmt.Sprintf("%s@%x", name, address), labels...)
	child.Set("reg", Cells(address))
	return child
}

// OpenPath returns the node at the end of a path, and adds those that are missing. It opens a name such as port@1 with [Node.OpenAt].
func (n *Node) OpenPath(path string) *Node {
	for name := range strings.SplitSeq(path, "/") {
		base, digits, _ := strings.Cut(name, "@")
		if address, err := strconv.ParseInt(digits, 16, 32); err == nil {
			n = n.OpenAt(base, int(address))
		} else {
			n = n.Open(name)
		}
	}
	return n
}

// Set gives the node a property, in place of any with that name. Without values, it is a flag.
// Cells and references that follow each other share one pair of angle brackets.
func (n *Node) Set(name string, values ...Value) *Property {
	p := &Property{Name: name, values: values}
	for _, v := range values {
		if v.hole != (hole{}) {
			p.addHole(len(p.data), v.hole)
		}
		p.data = append(p.data, v.data...)
	}
	n.set(p)
	return n.Property(name)
}

// Delete removes a property. In a block that changes a node of another file, it is printed as
// /delete-property/.
func (n *Node) Delete(name string) {
	n.Properties = slices.DeleteFunc(n.Properties, func(p *Property) bool { return p.Name == name })
	delete(n.Tree.properties, member{n, name})
	if n.IsInExternal() {
		n.deletes = append(n.deletes, name)
	}
}

// Value is a part of a property's value, with the way in which source writes it.
type Value struct {
	kind valueKind
	data []byte
	hole hole
	// words are the cells or the strings, or for a record its bytes.
	words  []string
	remark string
}

type valueKind int

const (
	cellsValue valueKind = iota
	stringsValue
	recordValue
)

// Cells returns 32-bit numbers.
func Cells[T ~int | ~int64 | ~uint32](numbers ...T) (v Value) {
	for _, n := range numbers {
		v.data, v.words = binary.BigEndian.AppendUint32(v.data, uint32(n)), append(v.words, fmt.Sprint(uint32(n)))
	}
	return v
}

// Hex returns a cell that source writes in hex, as it does flags and codes.
func Hex(n int64) Value {
	v := Cells(n)
	v.words = []string{fmt.Sprintf("%#x", n)}
	return v
}

// Bit returns the cell 1 or 0.
func Bit(set bool) Value {
	if set {
		return Cells(1)
	}
	return Cells(0)
}

// Ref returns a cell that refers to the node with a label, or with a path that starts with a slash.
func Ref(label string) Value {
	word := "&" + label
	if strings.HasPrefix(label, "/") {
		word = "&{" + label + "}"
	}
	return Value{data: make([]byte, cellSize), hole: hole{reference: label}, words: []string{word}}
}

// Macro returns a cell that the C preprocessor fills in.
func Macro(name string) Value {
	unknown := &csource.Error{Message: name + " is a macro", Unknown: name}
	return Value{data: make([]byte, cellSize), hole: hole{err: unknown}, words: []string{name}}
}

// Strings returns a list of strings.
func Strings(list ...string) Value {
	v := Value{kind: stringsValue}
	for _, s := range list {
		v.data, v.words = append(append(v.data, s...), 0), append(v.words, escape.DTS(s))
	}
	return v
}

// Record returns bytes that are printed on a line of their own, with a remark that may be empty.
func Record(data []byte, remark string) Value {
	return Value{kind: recordValue, data: data, words: []string{fmt.Sprintf("% x", data)}, remark: remark}
}

// PathOf returns the path of the node with a label, as in `zephyr,display = &lcdif`.
func PathOf(label string) Value {
	return Value{kind: stringsValue, data: []byte{0}, hole: hole{reference: label}, words: Ref(label).words}
}
