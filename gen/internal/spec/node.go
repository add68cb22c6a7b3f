package spec

import (
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
)

type kind uint8

const (
	scalarNode kind = iota
	mapNode
	listNode
)

// node is a YAML value. A scalar keeps its text, because its key decides what it means: 1.10
// is a number under gamma, and text under model.
type node struct {
	kind   kind
	quoted bool
	// size counts the nodes of the subtree, with aliases expanded.
	size int32
	at   place
	text string
	// keys[i] is the key of values[i] in a mapping; a list has values only.
	keys, values []*node
}

// child returns the value under a key or list index, or nil.
func (n *node) child(step string) *node {
	if i := n.index(step); i >= 0 {
		return n.values[i]
	}
	return nil
}

// index returns the position of a key or list index in n.values, or -1. The node may be nil.
func (n *node) index(step string) int {
	if n == nil {
		return -1
	}
	if n.kind == listNode {
		if i, err := strconv.Atoi(step); err == nil && i >= 0 && i < len(n.values) {
			return i
		}
	}
	return slices.IndexFunc(n.keys, func(k *node) bool { return k.text == step })
}

// without returns a copy of the mapping n that lacks the key.
func (n *node) without(key string) *node {
	i := n.index(key)
	if i < 0 {
		return n
	}
	rest := *n
	rest.keys, rest.values = slices.Concat(n.keys[:i], n.keys[i+1:]), slices.Concat(n.values[:i], n.values[i+1:])
	return &rest
}

// absent reports whether n is nil, empty, or what datasheets print for no value, such as -
// or TBD.
func (n *node) absent() bool {
	return n == nil || n.kind == scalarNode && !n.quoted && absentText(n.text)
}

// isEmpty reports whether nothing at all is written for a value.
func (n *node) isEmpty() bool { return n.kind == scalarNode && n.text == "" }

// isGiven reports whether n is neither absent nor a quoted mark for an absent value.
func (n *node) isGiven() bool { return !n.absent() && !n.quotedAbsent() }

// quotedAbsent reports whether n is one of the marks for an absent value, but in quotes.
func (n *node) quotedAbsent() bool { return n.quoted && absentText(plainText(n.text)) }

// AbsentMarks are the ways to write an absent value, besides writing nothing.
var AbsentMarks = []string{"~", "null", "-", "--", "---", "tbd", "n/a"}

func absentText(s string) bool {
	return s == "" || slices.ContainsFunc(AbsentMarks, func(mark string) bool { return strings.EqualFold(s, mark) })
}

// find returns the value at path and true, or the nearest value above it and false. The
// place is where a message should point: at a scalar itself, or at the key of a mapping or
// list.
func (n *node) find(path diag.Path) (*node, place, bool) {
	at := n.at
	for steps := strings.Split(string(path), "."); len(steps) > 0; {
		// A key that the user chose may hold dots itself, as VDD3.3 does.
		i, used := n.index(steps[0]), 1
		for end := 2; end <= len(steps) && n.kind == mapNode; end++ {
			if longer := n.index(strings.Join(steps[:end], ".")); longer >= 0 {
				i, used = longer, end
			}
		}
		steps = steps[used:]
		if i < 0 {
			return n, at, path == ""
		}
		at = n.values[i].at
		if n.kind == mapNode && (n.values[i].kind != scalarNode || n.values[i].text == "") {
			at = n.keys[i].at
		}
		n = n.values[i]
	}
	return n, at, true
}
