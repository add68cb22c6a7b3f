package devicetree

import (
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/spec"
)

// This file names a panel.

// ownCompatible returns a node's first compatible if that has the form vendor,model.
func ownCompatible(n *dts.Node) string {
	if list := n.Compatibles(); len(list) > 0 && found.IsCompatible(strings.ToLower(list[0])) {
		return strings.ToLower(list[0])
	}
	return ""
}

// labelOf returns a node's label, or else its name. The root has neither.
func labelOf(n *dts.Node) string {
	if len(n.Labels) > 0 {
		return n.Labels[0]
	}
	return found.Printable(strings.Trim(n.Name, "/&{}"))
}

// isGenericName reports whether a label such as panel0 or lcd_display tells nothing about a panel.
func isGenericName(label string) bool {
	for word := range strings.FieldsFuncSeq(strings.ToLower(label), func(c rune) bool { return !unicode.IsLetter(c) }) {
		if linkNamedBy(word) == "" && !slices.Contains([]string{"panel", "display", "disp", "lcd", "channel", "timing", "timings"}, word) {
			return false
		}
	}
	return true
}

// readIdentity takes the vendor and the model from the compatible.
func (r *reader) readIdentity() {
	if compatible := ownCompatible(r.node); compatible != "" {
		vendor, model, _ := strings.Cut(compatible, ",")
		r.panel.Vendor, r.panel.Model, r.panel.Compatible = vendor, strings.ToUpper(model), compatible
	}
}

// longestDriverID is what the limit on the name of a kernel module leaves for a spec's id.
const longestDriverID = 49

// fileStem returns the name of the source, without its folder and its extension.
func (r *reader) fileStem() string {
	file := filepath.Base(r.node.At().File)
	return found.Printable(strings.TrimSuffix(file, filepath.Ext(file)))
}

// setShortID gives the spec an id if the one from its file's name would be too long for a Linux
// driver. That name is the source's, with the label added if the source has several panels.
// The id is the last words of it.
func (r *reader) setShortID() {
	name := r.fileStem()
	if long := name + "_" + r.label; len(long) > longestDriverID && mayHaveSeveralPanels(r.node.Tree) {
		name = long
	}
	if len(name) <= longestDriverID {
		return
	}
	words := strings.FieldsFunc(strings.ToLower(name), func(c rune) bool { return (c < 'a' || c > 'z') && (c < '0' || c > '9') })
	for first := range slices.Backward(words) {
		id := spec.DefaultID(strings.Join(words[first:], "_"))
		if len(id) <= longestDriverID {
			r.panel.ID = id
		} else if len(words)-first > longestDriverID {
			return
		}
	}
}

// mayHaveSeveralPanels looks for a second sequence. It does not search a large tree to its end.
func mayHaveSeveralPanels(t *dts.Tree) bool {
	const mostNodes = 1000
	panels, nodes := 0, []*dts.Node{t.Root}
	for i := 0; i < len(nodes); i++ {
		n := nodes[i]
		if n.Property(initSequence) != nil || n.Property(mdss+"on-command") != nil {
			panels++
		}
		if panels > 1 || len(nodes)+len(n.Children) > mostNodes {
			return true
		}
		nodes = append(nodes, n.Children...)
	}
	return false
}
