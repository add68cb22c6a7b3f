package devicetree

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

// maxShortValue limits the bytes of a value that is no list of commands.
const maxShortValue = 1024

// reader makes a panel of one node. It records each property that a binding asks for, so that
// it can name the others in a warning. Its methods take a nil node as one without properties.
type reader struct {
	node  *dts.Node
	panel *panel.Panel
	// label tells the panel from the others of the file.
	label       string
	comments    map[diag.Path]string
	diagnostics []diag.Diagnostic

	// inspected holds the nodes whose unused properties get a warning.
	inspected []*dts.Node
	used      map[*dts.Property]bool
	// timings holds the timing node of each mode that [reader.readModes] has added.
	timings []*dts.Node
}

func newReader(n *dts.Node) *reader {
	return &reader{
		node: n, panel: &panel.Panel{}, label: labelOf(n), comments: map[diag.Path]string{},
		inspected: []*dts.Node{n}, used: map[*dts.Property]bool{},
	}
}

// finish returns the panel, once the binding has read it.
func (r *reader) finish() found.Panel {
	if !r.failed() {
		for _, f := range found.AssumePolarities(r.panel) {
			r.report(r.node.At(), f)
		}
		if f := found.CheckSize(r.panel); f != nil {
			r.report(r.node.At(), *f)
		}
		r.warnOfUnused()
	}
	if r.text(r.node, "status") == "disabled" {
		r.comment("", "The device tree has this panel disabled.")
	}
	return found.Panel{Draft: spec.Draft{Panel: r.panel, Comments: r.comments}, Label: r.label, At: r.node.At(), Diagnostics: r.diagnostics}
}

// report adds a message. A blob has no lines, so there the message starts with the node's path.
func (r *reader) report(at diag.Position, f diag.Finding) {
	if at.Line == 0 && r.node.Parent != nil {
		f.Message = r.node.Path() + ": " + f.Message
	}
	r.add(f.At(at))
}

// add adds a diagnostic. A panel with an error gives no spec, so it gets no further warnings.
func (r *reader) add(d diag.Diagnostic) {
	if d.Severity == diag.Error || !r.failed() {
		r.diagnostics = diag.AppendBounded(r.diagnostics, d, maxDiagnostics)
	}
}

// check reports an error of package dts, and returns whether there was none.
func (r *reader) check(err error) bool {
	if e, ok := errors.AsType[*dts.Error](err); ok {
		r.add(e.Diagnostic)
	}
	return err == nil
}

func (r *reader) failed() bool { return diag.Failed(r.diagnostics, false) }

// comment adds a line above a key of the spec.
func (r *reader) comment(at diag.Path, format string, args ...any) {
	line := strings.ToValidUTF8(strings.Join(strings.Fields(fmt.Sprintf(format, args...)), " "), "?")
	r.comments[at] = strings.TrimSpace(r.comments[at] + "\n" + found.Printable(line))
}

// commentOnce is [reader.comment] for a line that several modes may ask for.
func (r *reader) commentOnce(at diag.Path, line string) {
	if !strings.Contains(r.comments[at], line) {
		r.comment(at, "%s", line)
	}
}

// property returns a property and marks it as used. It returns nil if there is none.
func (r *reader) property(n *dts.Node, name string) *dts.Property {
	p := n.Property(name)
	r.used[p] = true
	return p
}

// ignore marks properties as used that say nothing about the panel.
func (r *reader) ignore(n *dts.Node, names ...string) {
	for _, name := range names {
		r.property(n, name)
	}
}

// inspect adds a node to those whose unused properties get a warning.
func (r *reader) inspect(n *dts.Node) {
	if n != nil && !slices.Contains(r.inspected, n) {
		r.inspected = append(r.inspected, n)
	}
}

// flag reports whether a node has a property. As in Linux, its value does not count.
func (r *reader) flag(n *dts.Node, name string) bool { return r.property(n, name) != nil }

// readShort reads a property in some form. The result is false if the property is missing, and
// after an error, which it reports.
func readShort[T any](r *reader, n *dts.Node, name string, read func(*dts.Property) (T, error)) (value T, ok bool) {
	p := r.property(n, name)
	if p == nil {
		return value, false
	}
	if p.Len() > maxShortValue {
		r.report(p.At(), diag.Errorf("", rule, "%s has %d bytes (at most %d)", name, p.Len(), maxShortValue).WithHelp("compare it with its binding"))
		return value, false
	}
	value, err := read(p)
	return value, r.check(err)
}

// number reads a number. This and the next methods return zero where [readShort] gives false.
func (r *reader) number(n *dts.Node, name string) int {
	number, _ := readShort(r, n, name, (*dts.Property).Number)
	return int(number)
}

func (r *reader) numbers(n *dts.Node, name string) []uint32 {
	numbers, _ := readShort(r, n, name, (*dts.Property).Numbers)
	return numbers
}

func (r *reader) cellCount(n *dts.Node, name string) int {
	count, _ := readShort(r, n, name, (*dts.Property).CellCount)
	return count
}

func (r *reader) text(n *dts.Node, name string) string {
	text, _ := readShort(r, n, name, (*dts.Property).Text)
	return text
}

// milliseconds reads a time that a node gives in milliseconds.
func (r *reader) milliseconds(n *dts.Node, name string) panel.Microseconds {
	return panel.Microseconds(r.number(n, name)) * 1000
}

// checkRange returns a property's value if that is from least to most. Otherwise it reports an error, and returns 0.
func (r *reader) checkRange(p *dts.Property, value, least, most int) int {
	if value < least || value > most {
		r.report(p.At(), diag.Errorf("", rule, "%s is %d, and must be from %d to %d", p.Name, value, least, most).WithHelp("correct the value"))
		return 0
	}
	return value
}

// isZero reports whether a property is there, and is the number 0.
func isZero(p *dts.Property) bool {
	if p == nil {
		return false
	}
	number, err := p.Number()
	return err == nil && number == 0
}

// requireNumber reads a number without which a binding cannot go on.
func (r *reader) requireNumber(n *dts.Node, name string) int {
	if n.Property(name) == nil {
		r.report(n.At(), diag.Errorf("", rule, "panel %.100q lacks %s", r.label, name).WithHelp("add it; if another file has it, %s", n.Tree.FlattenHelp()))
	}
	return r.number(n, name)
}

// boundedNumber is [reader.requireNumber] for a number from least to most. It is 0 after an error.
func (r *reader) boundedNumber(n *dts.Node, name string, least, most int) int {
	r.requireNumber(n, name)
	if number, ok := readShort(r, n, name, (*dts.Property).Number); ok {
		return r.checkRange(n.Property(name), int(number), least, most)
	}
	return 0
}

// leaveOut warns of a property whose value the spec cannot hold.
func (r *reader) leaveOut(p *dts.Property, value any, help string) {
	r.report(p.At(), found.Lostf("the spec cannot hold the %s %v, so it is left out", p.Name, value).WithHelp("%s", help))
}

func (r *reader) warnOfUnused() {
	var names, needed []string
	var first *dts.Property
	seen := map[string]bool{}
	for _, n := range r.inspected {
		for _, p := range n.Properties {
			if !r.used[p] && !seen[p.Name] && !isPlumbing(p.Name) {
				names, seen[p.Name] = append(names, found.Printable(p.Name)), true
				if !isRunTimeFeature(p.Name) {
					needed, first = append(needed, found.Printable(p.Name)), cmp.Or(first, p)
				}
			}
		}
	}
	if names == nil {
		return
	}
	if first != nil {
		r.report(first.At(), found.Lostf("the spec leaves out %s", english.List(needed)).
			WithHelp("the spec's first comment lists them; check in the driver whether the panel needs one"))
	}
	const perLine, most = 3, 300
	r.comment("", "Left out:")
	for line := range slices.Chunk(names[:min(len(names), most)], perLine) {
		r.comments[""] += "\n  " + strings.Join(line, "  ")
	}
}

// isPlumbing reports whether a property only ties a node into its board's tree.
func isPlumbing(name string) bool {
	switch name {
	case "compatible", "name", "status", "reg", "reg-names", "phandle", "linux,phandle", "label", "device_type", "ranges",
		"clocks", "clock-names", "resets", "reset-names", "dmas", "dma-names", "iommus", "power-domains", "phys", "phy-names",
		"display", "remote-endpoint":
		return true
	}
	return slices.ContainsFunc([]string{"#", "pinctrl-", "interrupt", "assigned-clock", "bootph-", "u-boot,dm-"},
		func(prefix string) bool { return strings.HasPrefix(name, prefix) })
}
