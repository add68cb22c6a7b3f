package ceval

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
)

const maxNesting = 200

// parser is a recursive-descent parser. This file has its statements.
type parser struct {
	*Program
	tokens    []Token
	i, depth  int
	fileScope bool
	// class is the struct or class whose members are being read.
	class *typ
}

func (p *parser) token(ahead int) Token {
	if i := p.i + ahead; i >= 0 && i < len(p.tokens) {
		return p.tokens[i]
	}
	return Token{StartsLine: true}
}

func (p *parser) peek(ahead int) string   { return p.token(ahead).Text }
func (p *parser) is(texts ...string) bool { return slices.Contains(texts, p.peek(0)) }
func (p *parser) isName(ahead int) bool {
	return p.token(ahead).Kind == csource.Identifier && !isKeyword(p.peek(ahead))
}

func isKeyword(word string) bool {
	switch word {
	case "if", "else", "for", "while", "do", "switch", "case", "default", "return", "break", "continue", "goto", "sizeof":
		return true
	}
	return false
}

func (p *parser) next() Token {
	if p.budget--; p.i >= len(p.tokens) || p.budget < 0 {
		p.fail()
	}
	p.i++
	return p.tokens[p.i-1]
}

func (p *parser) skip(count int) {
	for range count {
		p.next()
	}
}

// fail gives up the current statement. That takes long if it is deeply nested.
func (p *parser) fail() {
	p.budget -= p.depth * p.depth / 16
	panic(&csource.Error{At: p.token(0), Message: "this is not an expression"})
}

func (p *parser) accept(texts ...string) bool {
	found := p.is(texts...)
	if found {
		p.next()
	}
	return found
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		p.fail()
	}
}

// nest counts a level until the returned function is called.
func (p *parser) nest() func() {
	if p.depth >= maxNesting {
		p.fail()
	}
	p.depth++
	return func() { p.depth-- }
}

// node returns a node for the tokens that were read since start.
func (p *parser) node(start int, op string, kids ...*node) *node {
	return &node{op: op, kids: kids, tokens: p.tokens[start:p.i]}
}

// skipGroup passes over a pair of brackets, and returns it with its content. One without an end takes the rest of the text.
func (p *parser) skipGroup() []Token {
	start, open := p.i, p.peek(0)
	end := map[string]string{"(": ")", "{": "}", "[": "]", "<": ">"}[open]
	for depth := 0; p.i == start || depth > 0 && p.i < len(p.tokens); {
		switch text := p.next().Text; {
		case text == open:
			depth++
		case text == end:
			depth--
		case open == "<" && text == ">>":
			depth -= 2
		case open == "<" && (text == ";" || text == "{"):
			p.fail()
		}
	}
	return p.tokens[start:p.i]
}

// statements reads up to a closing token, or to the end of the text.
func (p *parser) statements(end string) (list []*node) {
	for p.i < len(p.tokens) && !p.is(end) {
		if n := p.statement(); n != nil {
			list = append(list, n)
		}
	}
	p.i = min(p.i+1, len(p.tokens))
	return list
}

// statement returns a statement, or nil for one that does nothing. What is none becomes "text", up to a semicolon or the line's end.
func (p *parser) statement() (n *node) {
	start := p.i
	if p.budget < 0 {
		p.i = len(p.tokens)
		return p.node(start, "damaged")
	}
	parse := p.cStatement
	if p.python {
		parse = p.pythonStatement
	}
	if catch(func() { defer p.nest()(); n = parse() }) == nil {
		return n
	}
	isComment := p.tokens[start].Text == ";" || p.tokens[start].Text == "#"
	for p.i = min(start+1, len(p.tokens)); !p.token(0).StartsLine && (isComment || p.peek(-1) != ";" && (p.fileScope || !p.is("}"))); {
		p.i++
	}
	if (p.python || !p.fileScope) && p.peek(-1) == "{" && p.i > start+1 { // The block of a statement that was not understood does not run either.
		p.i--
		_ = catch(func() { p.skipGroup() }) // It fails only when the budget is spent.
	}
	return p.node(start, "text")
}

// end reads the end of a statement. Sellers often forget the semicolon.
func (p *parser) end() {
	if !p.accept(";") && !p.token(0).StartsLine && !p.is("}") && (p.peek(-1) != ")" || p.token(0).Kind == csource.Punctuator) {
		p.fail()
	}
}

// inner reads the statement that belongs to an if or a loop.
func (p *parser) inner() *node {
	defer func(was bool) { p.fileScope = was }(p.fileScope)
	p.fileScope = false
	start := p.i
	if p.accept(";") {
		return p.node(start, "block", nil)
	}
	if p.i >= len(p.tokens) {
		p.fail()
	}
	return p.node(start, "block", p.statement())
}

// condition reads an expression, or a declaration as C++ allows it there.
func (p *parser) condition() *node {
	if start := p.i; p.startsDeclaration() && (p.startsType(0) || p.isName(1) || p.peek(3) == "=") {
		v := p.declarator(p.specifiers(&Variable{}))
		p.expect("=")
		v.value = p.assignment()
		n := p.node(start, "declare")
		n.variable = v
		return n
	}
	return p.expression()
}

func (p *parser) bracketed() *node {
	p.expect("(")
	n := p.condition()
	p.expect(")")
	return n
}

func (p *parser) cStatement() *node {
	start := p.i
	switch word := p.peek(0); {
	case word == ";" && (!p.token(0).StartsLine || p.token(1).StartsLine || p.peek(1) == ";" || p.peek(1) == "}"), word == "}" && p.fileScope, word == "," && p.peek(-1) == "}":
		p.next()
		return nil
	case word == "{" && p.startsRow():
		row := p.initializer()
		return p.node(start, "row", row)
	case word == "{":
		defer func(was bool) { p.fileScope = was }(p.fileScope)
		p.fileScope = false
		p.next()
		kids := p.statements("}")
		return p.node(start, "block", kids...)
	case isKeyword(word) && word != "sizeof":
		return p.controlStatement()
	case p.skipScope():
		return nil
	case !p.fileScope && p.isName(0) && p.peek(1) == ":" && p.peek(2) != ":" && p.token(2).Kind != csource.Number:
		p.skip(2)
		return &node{op: "label", name: word}
	case p.startsDeclaration():
		return p.declaration()
	}
	n := p.expression()
	if p.fileScope && n.op == "call" && p.is(",") {
		p.next()
	}
	p.end()
	if !n.acts() {
		return p.node(start, "text")
	}
	return n
}

// acts reports whether an expression has a call or an assignment. One without, such as `R11`, is text.
func (n *node) acts() bool {
	for ; n != nil; n = n.kids[0] {
		switch n.op {
		case "call", "=", "after", "block", "cast":
			return true
		}
		if len(n.kids) == 0 || slices.ContainsFunc(n.kids[1:], (*node).acts) {
			return len(n.kids) > 0
		}
	}
	return false
}

// startsRow tells a table's row without its table, such as {0x3A, 1, {0x55}}, from a block.
func (p *parser) startsRow() bool {
	i := 1
	for i < 4 && p.peek(i) == "{" {
		i++
	}
	return p.token(i).Kind == csource.Number && !p.token(i+1).AfterSpace || p.peek(i) == "." || p.peek(i+1) == ","
}

// skipScope passes over the words with which C++ opens a namespace, a template or a class's section. What follows is
// read as if they were not there.
func (p *parser) skipScope() bool {
	switch {
	case p.is("inline") && p.peek(1) == "namespace":
		p.next()
	case p.is("public", "private", "protected") && p.peek(1) == ":":
		p.skip(2)
	case p.is("extern") && p.token(1).Kind == csource.String:
		p.skip(2)
		p.accept("{")
	case p.is("template") && p.peek(1) == "<":
		p.next()
		p.skipGroup()
	case p.accept("namespace"):
		for p.isName(0) || p.is(":") {
			p.next()
		}
		p.expect("{")
	default:
		return false
	}
	return true
}

func (p *parser) controlStatement() *node {
	start, word := p.i, p.peek(0)
	p.next()
	var kids []*node
	switch word {
	case "if":
		p.accept("constexpr")
		kids = []*node{p.bracketed(), p.inner(), nil}
		if p.accept("else") {
			kids[2] = p.inner()
		}
	case "switch":
		kids = []*node{p.bracketed(), p.inner().kids[0]}
	case "while":
		word, kids = "for", []*node{nil, p.bracketed(), nil, p.inner()}
	case "do":
		body := p.inner()
		p.expect("while")
		kids = []*node{nil, p.bracketed(), nil, body}
		p.end()
	case "for":
		return p.forStatement(start)
	case "case":
		if kids = []*node{p.conditional()}; p.accept("...") {
			kids = append(kids, p.conditional())
		}
		p.expect(":")
	case "default":
		p.expect(":")
	case "goto":
		name := p.next().Text
		p.end()
		return &node{op: word, name: name, tokens: p.tokens[start:p.i]}
	case "return":
		if kids = []*node{nil}; !p.is(";", "}") {
			kids[0] = p.expression()
		}
		fallthrough
	case "break", "continue":
		if p.fileScope {
			p.fail()
		}
		p.end()
	default:
		p.fail()
	}
	return p.node(start, word, kids...)
}

func (p *parser) forStatement(start int) *node {
	defer func(was bool) { p.fileScope = was }(p.fileScope)
	p.fileScope = false
	p.expect("(")
	kids := make([]*node, 4)
	if first := p.i; p.startsDeclaration() {
		if v := p.declarator(p.specifiers(&Variable{})); p.accept(":") {
			list := p.initializer()
			p.expect(")")
			return p.node(start, "each", &node{op: "name", name: v.Name}, list, p.inner())
		}
		p.i = first
	}
	if !p.accept(";") {
		kids[0] = p.cStatement()
	}
	if !p.is(";") {
		kids[1] = p.condition()
	}
	if p.expect(";"); !p.is(")") {
		kids[2] = p.expression()
	}
	p.expect(")")
	kids[3] = p.inner()
	return p.node(start, "for", kids...)
}
