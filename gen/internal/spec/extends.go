package spec

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/library/bundled"
)

// chain is a spec file together with the files that it extends.
type chain struct {
	// files starts with the spec itself. Each file extends the next.
	files []file
	// trees[i] is the tree of files[i] merged over those of all later files.
	// It is nil if one of the files cannot be read as YAML.
	trees []*node
	// boardFiles counts the files at the start that only put the panel of a later one on a board.
	boardFiles  int
	diagnostics []diag.Diagnostic
}

// loadChain reads a spec and the files that it extends.
func loadChain(f file) chain {
	data, err := f.read()
	if err == nil {
		return readChain(f, data)
	}
	finding := diag.Errorf("", "file", "cannot read the spec: %v", err)
	if f.isBuiltin() {
		finding = bundled.NotFound(f.name)
	}
	return chain{files: []file{f}, diagnostics: []diag.Diagnostic{finding.At(diag.Position{File: f.name})}}
}

// readChain parses a spec's bytes, and reads and parses the files that it extends.
func readChain(f file, data []byte) chain {
	var c chain
	var trees []*node
	for {
		c.files = append(c.files, f)
		tree, list := parseTree(f.name, data)
		c.diagnostics = append(c.diagnostics, list...)
		if tree == nil {
			return c
		}
		trees = append(trees, tree)
		extends := tree.child("extends")
		if extends.absent() {
			break
		}
		var p *problem
		f, data, p = c.readBase(extends)
		if p != nil {
			c.diagnostics = append(c.diagnostics, extends.at.errorAt("extends", p.message, p.help))
			return c
		}
	}
	for c.boardFiles < len(trees)-1 && isOnlyBoard(trees[c.boardFiles]) {
		c.boardFiles++
	}
	for i := len(trees) - 2; i >= 0; i-- {
		// An id names the outputs of one file, so it is not inherited.
		trees[i] = overlay(trees[i+1].without("id"), trees[i])
	}
	c.trees = trees
	return c
}

// boardKeys are those that may differ between the boards of one panel, since no driver holds them.
var boardKeys = []diag.Path{"version", "extends", "id", "description", "rotation", "board", "waive", "interface.spi-clock", "backlight.pwm", "backlight.leds"}

// isOnlyBoard reports whether a file wires a panel, and says nothing about the panel itself.
func isOnlyBoard(tree *node) bool { return tree.child("board") != nil && hasOnlyBoardKeys(tree, "") }

func hasOnlyBoardKeys(n *node, at diag.Path) bool {
	for i, key := range n.keys {
		if below := at.To(key.text); !slices.Contains(boardKeys, below) && !hasOnlyBoardKeys(n.values[i], below) {
			return false
		}
	}
	return len(n.keys) > 0
}

// readBase reads the file that the last file of the chain extends.
func (c chain) readBase(extends *node) (file, []byte, *problem) {
	if extends.kind != scalarNode {
		return file{}, nil, &problem{message: "extends takes one file name", help: "to build on several files, let each extend the next"}
	}
	base := c.files[len(c.files)-1].base(extends.text)
	if slices.ContainsFunc(c.files, base.sameAs) {
		return file{}, nil, &problem{message: "extends forms a cycle: " + strings.Join(append(c.names(), base.name), " → "), help: "remove one of these links"}
	}
	if len(c.files) >= maxExtends {
		return file{}, nil, &problem{message: fmt.Sprintf("the chain of extends is longer than %d files", maxExtends), help: "extend the library spec directly"}
	}
	data, err := base.read()
	if err != nil && base.isBuiltin() {
		f := bundled.NotFound(base.name)
		return file{}, nil, &problem{message: f.Message, help: f.Help}
	} else if err != nil {
		return file{}, nil, &problem{message: fmt.Sprintf("cannot read %s: %v", base.name, err), help: "give the path from this file's folder"}
	}
	return base, data, nil
}

func (c chain) names() []string { return convertAll(c.files, func(f file) string { return f.name }) }

// overlay returns top merged over base. Mappings merge key by key, and any other
// value replaces the base's. Neither argument changes.
func overlay(base, top *node) *node {
	if base.kind != mapNode || top.kind != mapNode {
		return top
	}
	n := &node{kind: mapNode, at: top.at, keys: slices.Clone(base.keys), values: slices.Clone(base.values)}
	for i, key := range top.keys {
		if j := n.index(key.text); j >= 0 {
			n.keys[j], n.values[j] = key, overlay(n.values[j], top.values[i])
		} else {
			n.keys, n.values = append(n.keys, key), append(n.values, top.values[i])
		}
	}
	return n
}

// Bases returns the paths of the files that a spec file extends, directly or through
// others, nearest first. It lists as many as can be read, even if the spec has errors.
func Bases(name string) []string {
	return loadChain(fileAt(name)).names()[1:]
}

// Inputs returns the paths of the files that the spec extends, nearest first, and then that of its board's tree.
func (s *Spec) Inputs() []string {
	paths := chain{files: s.files}.names()[1:]
	if s.TreeFile != "" {
		paths = append(paths, s.TreeFile)
	}
	return paths
}

// IsPartial reports whether all that is wrong with a spec file is that keys or parts are missing.
// Such a file can still be the base of other specs.
func IsPartial(name string) bool {
	c := loadChain(fileAt(name))
	if c.trees == nil || diag.Failed(c.diagnostics, false) {
		return false
	}
	r, v := resolve(c)
	if v.missing > 0 {
		return v.missing == len(v.errors)
	}
	if len(r.Panel.Missing) > 0 && v.errors == nil && !diag.AnyError(r.findings) {
		return true
	}
	// The resolver reports a missing key at that key, or at the mapping that lacks it.
	isWrongValue := func(f diag.Finding) bool {
		n, _, found := r.root.find(f.Path)
		return f.Severity == diag.Error && found && !n.absent() && n.kind != mapNode
	}
	return v.errors == nil && diag.AnyError(r.findings) && !slices.ContainsFunc(r.findings, isWrongValue)
}
