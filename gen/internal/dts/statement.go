package dts

import (
	"bytes"
	"math"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
)

func (p *parser) parse() {
	includes := p.tree.Source.Includes
	for len(p.tokens) > 0 {
		start := p.peek(0)
		for ; len(includes) > 0 && includes[0].At.Line < start.Line; includes = includes[1:] {
			p.markInclude(includes[0].At)
		}
		if p.statement() {
			continue
		}
		if len(p.blocks) > 0 { // outside the nodes, it is the prose around a pasted fragment
			p.tree.report(placeOf(start), diag.Warnf("", "import", "this is neither a property nor a node, so it is skipped").
				WithHelp("if it is a macro from another file, %s", p.tree.FlattenHelp()))
		}
		p.skipStatement(start)
	}
	if len(p.blocks) > 0 {
		last := p.blocks[len(p.blocks)-1]
		p.tree.report(last.start, diag.Warnf("", "import", "node %s has no closing brace, so a part of it may be missing", last.node.Name).
			WithHelp("check that the file is whole"))
	}
}

// markInclude notes an include in the open node, if there is one.
func (p *parser) markInclude(at csource.Token) {
	if len(p.blocks) > 0 {
		p.node().Includes = append(p.node().Includes, p.tree.position(placeOf(at)))
	}
}

// skipStatement skips what is left of a statement, up to the end of the line at most. If that
// opens a block, it opens a node, so that the braces still match.
func (p *parser) skipStatement(start csource.Token) {
	for t := p.peek(0); len(p.tokens) > 0 && (t == start && p.last != start || !t.StartsLine && t.Text != "}"); t = p.peek(0) {
		switch p.take().Text {
		case ";":
			return
		case "{":
			p.enter(p.separateNode("?", placeOf(start)), placeOf(start), nil)
			return
		}
	}
}

// statement reads one statement, and reports whether it is one.
func (p *parser) statement() bool {
	switch {
	case p.accept(";"):
		return true
	case p.accept("}"):
		if n := p.node(); len(p.blocks) > 0 {
			n.Blocks[len(n.Blocks)-1][1], p.blocks = p.last.Line, p.blocks[:len(p.blocks)-1]
		}
		return true
	}
	labels := p.labels()
	at := placeOf(p.peek(0))
	if word := p.keyword(); word != "" {
		return p.command(word)
	}
	switch p.peek(0).Text {
	case "/":
		p.take()
		return p.change("/", at, labels)
	case "&":
		return p.change(p.reference(), at, labels)
	}
	switch name := p.name(); {
	case name == "":
		return false
	case strings.Trim(name, ".") == "" && len(p.blocks) > 0:
		p.tree.report(at, diag.Warnf("", "import", "a part of node %s is left out here", p.node().Name).WithHelp("import the whole file if you have it"))
	case !p.accept("{"):
		return p.property(name, at)
	case len(p.blocks) == 0:
		p.enter(p.separateNode(name, at), at, labels)
	default:
		p.enter(p.node().open(name, at), at, labels)
	}
	return true
}

// separateNode adds a child even if there is one with its name. Two pasted nodes are two nodes.
func (p *parser) separateNode(name string, at place) *Node {
	delete(p.tree.children, member{p.node(), name})
	return p.node().open(name, at)
}

// change starts the block of "/ {" or "&label {".
func (p *parser) change(reference string, at place, labels []string) bool {
	if reference == "" || !p.accept("{") {
		return false
	}
	p.tree.Certain = true
	p.enter(p.tree.target(reference, at), at, labels)
	return true
}

// enter starts a node's block. A nil node is too deep, and ends the parse.
func (p *parser) enter(n *Node, at place, labels []string) {
	if n == nil {
		p.tokens, p.blocks = nil, nil
		return
	}
	n.addLabels(labels...)
	p.blocks, n.Blocks = append(p.blocks, block{n, at}), append(n.Blocks, [2]int32{at.line, math.MaxInt32})
}

// command reads the rest of a statement that starts with a keyword.
func (p *parser) command(keyword string) bool {
	switch keyword {
	case "dts-v1", "plugin":
		p.tree.Certain = true
	case "omit-if-no-ref":
		p.reference()
	case "memreserve":
		p.skipStatement(p.last)
	case "include":
		p.markInclude(p.last)
		p.tree.addInclude(p.take().Unquote())
	case "delete-property":
		delete(p.tree.properties, member{p.node(), p.name()})
	case "delete-node":
		if reference := p.reference(); reference != "" {
			p.tree.find(reference).delete()
		} else {
			p.node().Child(p.name()).delete()
		}
	default:
		return false
	}
	return true
}

// property reads what follows a property's name. A property with a syntax error is kept, so
// that it is an error for whoever needs it.
func (p *parser) property(name string, at place) bool {
	property := &Property{Name: name, place: at}
	switch next := p.peek(0); {
	case p.accept("="):
		property.broken = p.value(property)
	case next.Text == ";":
	case len(p.blocks) == 0 || next.Text == "(":
		return false
	default:
		property.broken = p.unexpected(`"=" or ";"`)
	}
	if property.broken != nil {
		p.skipStatement(p.last)
	}
	old := p.node().Property(name)
	if old != nil && p.inThisDefinition(old.place) && !bytes.Equal(old.data, property.data) {
		p.tree.report(at, diag.Warnf("", "import", "%s is also set on line %d, and this later value is taken", name, old.At().Line).
			WithHelp("remove the one that is wrong"))
	}
	p.node().set(property)
	return true
}

// inThisDefinition reports whether a place is inside the outermost open block. Only a later
// block, such as "&label {", sets a property again on purpose.
func (p *parser) inThisDefinition(at place) bool {
	if len(p.blocks) == 0 {
		return true
	}
	start := p.blocks[0].start
	return at.line > start.line || at.line == start.line && at.column > start.column
}
