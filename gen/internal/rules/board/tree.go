// Package board wires a panel into a real board's device tree. The compiled tree and the spec's
// board section go in. The changes that make the whole pipeline work come out, from the display
// controller to the panel's port, together with the clocks that this pipeline can make.
//
// What holds for every host follows from the tree's graph and its references. What is particular
// to one is a row in package host.
package board

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/internal/english"
)

// MaxTreeSize is twice what Linux on arm64 takes. The largest of its own trees have about 300 KB, and 3,000 nodes.
const (
	MaxTreeSize = 4 << 20
	maxNodes    = 20_000
)

const rule = "board"

// Tree is a board's whole device tree.
type Tree struct{ *dts.Tree }

// Read returns the tree in a blob. If there is none, the finding says why, and has no path.
func Read(name string, data []byte) (Tree, *diag.Finding) {
	fail := func(help, format string, args ...any) (Tree, *diag.Finding) {
		return Tree{}, new(diag.Errorf("", rule, format, args...).WithHelp("%s", help))
	}
	const compile = "compile the board's tree with `dtc -@`, or in Linux with `make dtbs DTC_FLAGS=-@`"
	if !bytes.HasPrefix(data, []byte(dts.BlobMagic)) {
		return fail(compile, "%s is not a compiled device tree", name)
	}
	trees := dts.Read(name, data)
	switch t := trees[0]; {
	case len(t.Problems) > 0:
		return fail(t.Problems[0].Help, "%s is damaged: %s", name, t.Problems[0].Message)
	case slices.ContainsFunc(t.Root.Children, (*dts.Node).IsExternal):
		return fail("name the board's whole tree; `fdtoverlay` adds an overlay to it", "%s is an overlay", name)
	case len(trees) > 1 && len(t.Labels()) == 0:
		return fail("name the board's own .dtb file", "%s is an image that holds %s", name, english.Count(len(trees)-1, "device tree"))
	case len(Tree{t}.nodes(anyNode.has)) > maxNodes:
		return fail("name the board's own .dtb file", "%s has more than %d nodes", name, maxNodes)
	case len(t.Labels()) == 0:
		return fail(compile, "%s has no labels, so no overlay can refer to its nodes", name)
	default:
		return Tree{t}, nil
	}
}

// ReadSource returns the tree in the text of board.source. If an overlay cannot hold it, the finding says why.
func ReadSource(text string) (*dts.Tree, *diag.Finding) {
	fail := func(help, format string, args ...any) (*dts.Tree, *diag.Finding) {
		return nil, new(diag.Errorf(sourcePath, rule, format, args...).WithHelp("%s", help))
	}
	if strings.Contains(text, "/delete-") {
		return fail(`set status = "disabled" instead, or change the board's own tree`, "an overlay cannot delete a node or a property")
	}
	t := dts.Read("source", []byte("/dts-v1/; "+text))[0]
	problems := t.Problems
	t.Root.Walk(func(n *dts.Node) bool {
		for _, p := range n.Properties {
			if err := p.Err(); err != nil {
				problems = append(problems, err.Diagnostic)
			}
		}
		return true
	})
	switch {
	case len(problems) > 0:
		return fail("write what dtc accepts, with numbers in place of a header's macros", "in line %d of the source, %s", problems[0].Line, problems[0].Message)
	case len(t.Includes) > 0:
		return fail("copy what the overlay needs from it", "the source includes %s", t.Includes[0])
	case len(t.Root.Properties) > 0 || len(t.Root.Children) == 0:
		return fail("write blocks such as `&i2c1 { ... };`, and new nodes inside `/ { ... };`", "the source has to consist of nodes")
	}
	return t, nil
}

// nodes returns the nodes that pass a test, in the tree's order.
func (t Tree) nodes(test func(*dts.Node) bool) (list []*dts.Node) {
	t.Root.Walk(func(n *dts.Node) bool {
		if !n.IsExternal() && test(n) {
			list = append(list, n)
		}
		return !n.IsExternal()
	})
	return list
}

// isAvailable reports whether Linux uses a node: it is enabled, and so is each node above it.
func isAvailable(n *dts.Node) bool { return n == nil || n.IsEnabled() && isAvailable(n.Parent) }

func isWithin(n, above *dts.Node) bool { return n != nil && (n == above || isWithin(n.Parent, above)) }

// describe names a node in a message, as in "adv7535 (adi,adv7535)".
func describe(n *dts.Node) string {
	if c := n.Compatibles(); c != nil {
		return fmt.Sprintf("%s (%s)", n.Reference(), c[0])
	}
	return n.Reference()
}

// targetOf returns the label by which an overlay refers to a node, or else its path.
func targetOf(n *dts.Node) string {
	if len(n.Labels) > 0 {
		return n.Labels[0]
	}
	return n.Path()
}

// opener returns the start of a block of source that changes a node.
func opener(n *dts.Node) string {
	if len(n.Labels) > 0 {
		return "&" + n.Labels[0]
	}
	return "&{" + n.Path() + "}"
}

// disableHelp says how to take something from the device that has it.
func disableHelp(user *dts.Node) string {
	return fmt.Sprintf("to take its place, add `source: '%s { status = \"disabled\"; };'` under board", opener(user))
}

// suggest returns the help for a name that should have been one of the choices.
func suggest(name string, choices []string, what string) string {
	const most = 24
	switch {
	case len(choices) == 0:
		return "the tree has no " + what + " with a label; `source:` can add one"
	case len(choices) > most && diag.Nearest(name, choices) == "":
		return "use one of those that `panelgen board` lists, such as " + english.Alternatives(choices[:3])
	}
	return diag.Suggest(name, choices)
}

// specifier is one entry of a property such as clocks or gpios.
type specifier struct {
	provider *dts.Node
	cells    []uint32
}

// specifiers returns the entries of a property. Each is a reference, and then as many cells as the
// node that it refers to has in a property such as #clock-cells.
func specifiers(p *dts.Property, cellsName string) (list []specifier) {
	if p == nil {
		return nil
	}
	count, _ := p.CellCount()
	for i := 0; i < count; i++ {
		provider, _ := p.ReferenceAt(i)
		if provider == nil { // an empty entry
			continue
		}
		s := specifier{provider: provider}
		for n := provider.Number(cellsName); n > 0 && i+1 < count; n-- {
			i++
			cell, _ := p.Cell(i)
			s.cells = append(s.cells, cell)
		}
		list = append(list, s)
	}
	return list
}
