package dts

import (
	"bytes"
	"encoding/binary"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/target/escape"
)

// Include returns the tree as source for a board's tree to include: the root's block, and then
// each block that changes a node of the board.
func (t *Tree) Include() string { return t.print("", "/") }

// Overlay returns the tree as the source of an overlay.
func (t *Tree) Overlay() string { return t.print("/dts-v1/;\n/plugin/;\n", "&{/}") }

func (t *Tree) print(start, root string) string {
	var p printer
	p.WriteString(start)
	own := *t.Root
	own.Name, own.Children = root, slices.DeleteFunc(slices.Clone(own.Children), (*Node).IsExternal)
	if len(own.Children)+len(own.Properties) > 0 {
		p.separate()
		p.node(&own, "")
	}
	for _, n := range t.Root.Children {
		if n.IsExternal() {
			p.separate()
			p.block(n)
		}
	}
	return p.String()
}

// String returns one node as source.
func (n *Node) String() string {
	var p printer
	p.node(n, "")
	return p.String()
}

// Comment returns lines as a comment of the kernel's style. The lines may hold any text.
func Comment(lines ...string) string {
	var p printer
	p.comment(lines, "")
	return p.String()
}

// printer lays out source as the kernel's coding style for device trees has it.
type printer struct{ bytes.Buffer }

func (p *printer) line(indent, text, remark string) {
	if remark != "" {
		text += " /* " + escape.Comment(remark) + " */"
	}
	p.WriteString(indent + text + "\n")
}

// separate adds an empty line, except at the start of the text or of a node.
func (p *printer) separate() {
	last := bytes.TrimSuffix(p.Bytes(), []byte("\n"))
	last = last[bytes.LastIndexByte(last, '\n')+1:]
	if code, _, _ := bytes.Cut(last, []byte(" /*")); len(last) > 0 && !bytes.HasSuffix(code, []byte("{")) {
		p.WriteByte('\n')
	}
}

func (p *printer) comment(lines []string, indent string) {
	switch len(lines) {
	case 0:
	case 1:
		p.line(indent, "/* "+escape.Comment(lines[0])+" */", "")
	default:
		p.line(indent, "/*", "")
		for _, line := range lines {
			p.line(indent, strings.TrimRight(" * "+escape.Comment(line), " "), "")
		}
		p.line(indent, " */", "")
	}
}

// block prints a node at the top level, inside its condition.
func (p *printer) block(n *Node) {
	c := n.condition
	if c == nil {
		p.node(n, "")
		return
	}
	p.line("", "#ifdef "+c.Macro, c.Remark)
	if c.Error != "" {
		p.line("", "#error "+escape.C(c.Error), "")
	} else {
		p.node(n, "")
	}
	p.line("", "#endif", "")
}

func (p *printer) node(n *Node, indent string) {
	p.comment(n.Comment, indent)
	var labels string
	for _, label := range n.Labels {
		if "&"+label != n.Name {
			labels += label + ": "
		}
	}
	p.line(indent, labels+n.Name+" {", n.Remark)
	for _, name := range n.deletes {
		p.line(indent+"\t", "/delete-property/ "+name+";", "")
	}
	// The compatible comes first, whenever it was set.
	isFirst := func(property *Property) bool { return property.Name == "compatible" }
	for _, first := range []bool{true, false} {
		for _, property := range n.Properties {
			if isFirst(property) == first {
				p.property(property, indent+"\t")
			}
		}
	}
	for _, child := range n.Children {
		p.separate()
		p.node(child, indent+"\t")
	}
	p.line(indent, "};", "")
}

func (p *printer) property(property *Property, indent string) {
	if property.StartsGroup {
		p.separate()
	}
	p.comment(property.Comment, indent)
	values := property.values
	if values == nil {
		values = property.likelyValues()
	}
	text := property.Name
	for separator := " = "; len(values) > 0; separator = ", " {
		n := slices.IndexFunc(values, func(v Value) bool { return v.kind != values[0].kind })
		if n < 0 {
			n = len(values)
		}
		text += separator
		text, values = text+layOut(values[:n], indent, len(text)), values[n:]
	}
	p.line(indent, text+";", property.Remark)
}

// layOut returns values of one kind as source that starts at a column after the indent.
func layOut(values []Value, indent string, column int) string {
	const cellsInLine, tabWidth = 10, 8
	var words []string
	for _, v := range values {
		words = append(words, v.words...)
	}
	switch values[0].kind {
	case stringsValue:
		return strings.Join(words, ", ")
	case recordValue:
		var p printer
		for i, v := range values {
			p.line(indent+"\t", words[i], v.remark)
		}
		return "[\n" + p.String() + indent + "]"
	default:
		var lines []string
		for line := range slices.Chunk(words, cellsInLine) {
			lines = append(lines, strings.Join(line, " "))
		}
		column += len("<")
		return "<" + strings.Join(lines, "\n"+indent+strings.Repeat("\t", column/tabWidth)+strings.Repeat(" ", column%tabWidth)) + ">"
	}
}

// likelyValues returns the value of a property that was read, in the form that its bytes suggest:
// strings if they are printable, or else cells, or else bytes. A cell that the source left open
// keeps its label or its macro.
func (p *Property) likelyValues() (values []Value) {
	list, err := p.Strings()
	isBinary := func(s string) bool {
		return s == "" || strings.ContainsFunc(s, func(r rune) bool { return r < ' ' || r > '~' })
	}
	switch {
	case err == nil && !slices.ContainsFunc(list, isBinary):
		return []Value{Strings(list...)}
	case len(p.data) == 1 && p.holes[0].reference != "": // the path of a node
		return []Value{PathOf(p.holes[0].reference)}
	case len(p.data)%cellSize != 0:
		for line := range slices.Chunk(p.data, 16) {
			values = append(values, Record(line, ""))
		}
		return values
	}
	for offset := 0; offset < len(p.data); offset += cellSize {
		switch h := p.holes[offset]; {
		case h.reference != "":
			values = append(values, Ref(h.reference))
		case h.err != nil:
			values = append(values, Macro(h.err.At.Text))
		default:
			values = append(values, Hex(int64(binary.BigEndian.Uint32(p.data[offset:]))))
		}
	}
	return values
}
