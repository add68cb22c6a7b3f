package devicetree

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/panel"
)

// compatibleForm matches a compatible that a spec can hold.
var compatibleForm = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^[a-z0-9][a-z0-9-]{0,31},[a-z0-9][a-z0-9+._-]{0,90}$`)
})

// ownCompatible returns a node's first compatible if that has the form vendor,model.
func ownCompatible(n *dts.Node) string {
	if list := n.Compatibles(); len(list) > 0 && compatibleForm().MatchString(strings.ToLower(list[0])) {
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

// readSize reads width-mm and height-mm, also under vendors' names for them, and also from a
// timing node. Zero means unknown.
func (r *reader) readSize() {
	nodes := []*dts.Node{r.node}
	if timings := timingNodes(r.node); len(timings) == 1 {
		nodes = append(nodes, timings[0])
	}
	length := func(side string) panel.Micrometers {
		for _, n := range nodes {
			for _, name := range []string{side + "-mm", "panel-" + side + "-mm", "ti," + side + "-mm", "size," + side} {
				if mm := r.number(n, name); mm > 0 {
					return panel.Micrometers(mm) * 1000
				}
			}
		}
		return 0
	}
	switch width, height := length("width"), length("height"); {
	case width > 0 && height > 0:
		r.panel.Size = panel.Size{Width: width, Height: height}
	case width > 0 || height > 0:
		r.report(r.node.At(), diag.Warnf("", rule, "the size %v × %v lacks one side, so it is left out", width, height).WithHelp("add `size:` to the spec"))
	}
}

func (r *reader) readRotation() {
	switch degrees := r.number(r.node, "rotation"); degrees {
	case 0, 90, 180, 270:
		r.panel.Rotation = degrees
	default:
		r.leaveOut(r.node.Property("rotation"), degrees, "set `rotation:` to 90, 180 or 270")
	}
}
