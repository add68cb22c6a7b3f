package ceval

import (
	"math"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
)

// precedence returns 0 for what is no binary operator.
func (p *parser) precedence() int {
	switch p.peek(0) {
	case "||":
		return 1
	case "&&":
		return 2
	case "|":
		return 4
	case "^":
		return 5
	case "&":
		return 6
	case "==", "!=":
		return p.comparison(7)
	case "<", "<=", ">", ">=":
		return p.comparison(8)
	case "<<", ">>":
		return 9
	case "+", "-":
		return 10
	case "*", "/", "%", "//":
		return 11
	}
	return 0
}

// comparison returns a comparison's precedence, which in Python is below that of the bit operators.
func (p *parser) comparison(inC int) int {
	if p.python {
		return 3
	}
	return inC
}

func (p *parser) expression() *node {
	start := p.i
	n := p.assignment()
	for p.is(",") && (!p.fileScope || !p.token(1).StartsLine) {
		p.next()
		n = p.node(start, ",", n, p.assignment())
	}
	return n
}

// assignment returns "=" for every kind of assignment. Its name is the operator, such as "+" for +=.
func (p *parser) assignment() *node {
	start := p.i
	n := p.conditional()
	if operator := p.peek(0); !p.python && p.precedence() == 0 && strings.HasSuffix(operator, "=") {
		defer p.nest()()
		p.next()
		n = p.node(start, "=", n, p.initializer())
		n.name = operator[:len(operator)-1]
	}
	return n
}

func (p *parser) conditional() *node {
	defer p.nest()()
	start := p.i
	n := p.binary(1)
	switch {
	case p.python && p.accept("if"):
		condition := p.binary(1)
		p.expect("else")
		return p.node(start, "?", condition, n, p.conditional())
	case p.accept("?"):
		yes := n
		if !p.is(":") {
			yes = p.expression()
		}
		p.expect(":")
		return p.node(start, "?", n, yes, p.conditional())
	}
	return n
}

func (p *parser) binary(lowest int) *node {
	start := p.i
	n := p.unary()
	for level := p.precedence(); level >= lowest && !p.startsBullet(); level = p.precedence() {
		operator := p.next().Text
		n = p.node(start, operator, n, p.binary(level+1))
	}
	return n
}

// startsBullet reports whether an operator starts a line outside of functions, after a call without its semicolon.
func (p *parser) startsBullet() bool {
	return p.fileScope && p.depth <= 2 && p.token(0).StartsLine && p.peek(-1) != ","
}

func (p *parser) unary() *node {
	defer p.nest()()
	start := p.i
	switch operator := p.peek(0); {
	case p.python && p.accept("!"):
		return p.node(start, "!", p.binary(3))
	case p.accept("-", "+"):
		return p.node(start, operator, &node{op: "number"}, p.unary())
	case p.accept("!", "~"):
		return p.node(start, operator, p.unary())
	case p.accept("*"):
		return p.node(start, "index", p.unary(), &node{op: "number"})
	case p.accept("&"):
		return p.node(start, "address", p.unary())
	case p.accept("++", "--"):
		n := p.node(start, "=", p.unary(), &node{op: "number", number: 1})
		n.name = operator[:1]
		return n
	case p.python:
	case p.accept("sizeof"):
		if p.is("(") && p.startsType(1) {
			p.next()
			n := p.typeName()
			p.expect(")")
			return p.node(start, "sizeof", n)
		}
		if p.is("(") && p.peek(2) == ")" {
			return p.node(start, "sizeof", p.primary())
		}
		return p.node(start, "sizeof", p.unary())
	case p.is("new") && p.isName(1):
		p.next()
	case strings.HasSuffix(operator, "_cast") && p.peek(1) == "<":
		p.skip(2)
		t := p.typeName()
		p.expect(">")
		return p.postfix(start, p.node(start, "cast", t, p.primary()))
	case p.startsCast():
		p.next()
		t := p.typeName()
		if p.expect(")"); p.is("{") {
			return p.postfix(start, p.node(start, "literal", t, p.initializer()))
		}
		return p.node(start, "cast", t, p.unary())
	}
	return p.postfix(start, p.primary())
}

func (p *parser) typeName() *node {
	start := p.i
	t := p.declarator(p.specifiers(&Variable{})).typ
	return &node{op: "type", typ: t, tokens: p.tokens[start:p.i]}
}

// startsCast tells (T)x, (T *) and (T []) from an expression in brackets, although T may be unknown.
func (p *parser) startsCast() bool {
	if !p.is("(") || !p.isName(1) {
		return false
	}
	i := p.afterName(1)
	switch after := p.token(i + 1); p.peek(i) {
	case "*":
		return after.Text == ")" || after.Text == "*" || p.startsType(1)
	case "[":
		return after.Text == "]" || p.startsType(1)
	case ")":
		return p.startsType(1) || strings.HasSuffix(p.peek(i-1), "_t") || after.Text == "{" || !after.StartsLine && (p.isName(i+1) || after.Kind == csource.Number)
	}
	return p.startsType(1) && p.peek(i) != "(" && p.peek(i) != "." && p.peek(i) != "->"
}

func (p *parser) postfix(start int, n *node) *node {
	for {
		switch operator := p.peek(0); {
		case p.fileScope && p.token(0).StartsLine && p.depth <= 3:
			return n
		case p.is("(") && n.op != "number":
			n = p.call(start, n)
		case p.python && p.accept("["):
			n = p.subscript(start, n)
		case p.accept("["):
			index := p.expression()
			p.expect("]")
			n = p.node(start, "index", n, index)
		case p.isName(1) && p.accept(".", "->"):
			name := p.next().Text
			n = p.node(start, ".", n)
			n.name = name
		case p.accept("++", "--"):
			n = p.node(start, "after", n)
			n.name = operator[:1]
		default:
			return n
		}
	}
}

// call reads the arguments of a call. One may be a type, as for container_of, or have a name, as in Python.
func (p *parser) call(start int, callee *node) *node {
	kids := []*node{callee}
	for p.expect("("); !p.accept(")"); {
		switch first := p.i; {
		case p.is("struct", "union", "typeof", "unsigned") && !p.python:
			kids = append(kids, p.typeName())
		case p.python && p.peek(1) == "=":
			p.skip(2)
			kids = append(kids, p.node(first, "named", p.conditional()))
			kids[len(kids)-1].name = p.tokens[first].Text
		case p.python && p.is("*") && p.peek(1) == "*":
			p.skip(3)
		default:
			kids = append(kids, p.initializer())
		}
		if !p.is(")") {
			p.expect(",")
		}
	}
	return p.node(start, "call", kids...)
}

// initializer reads an expression or a list in braces. An item such as `.a[2] = x` becomes "named", with the
// path as its further kids.
func (p *parser) initializer() *node {
	start := p.i
	if p.python || !p.accept("{") {
		return p.assignment()
	}
	defer p.nest()()
	var items []*node
	for !p.accept("}") {
		first, path := p.i, []*node{nil}
		for p.is(".") && p.isName(1) || p.is("[") {
			if p.accept(".") {
				path = append(path, &node{op: ".", name: p.next().Text})
			} else if p.accept("[") {
				path = append(path, p.conditional())
				p.expect("]")
			}
		}
		if len(path) > 1 {
			p.accept("=")
		}
		item := p.initializer()
		if path[0] = item; len(path) > 1 {
			item = p.node(first, "named", path...)
		}
		if items = append(items, item); !p.is("}") {
			p.expect(",")
		}
	}
	return p.node(start, "list", items...)
}

func (p *parser) primary() *node {
	start, t := p.i, p.token(0)
	var n node
	switch {
	case p.python && p.is("(", "[", "{"):
		return p.display()
	case p.is("[") && !p.fileScope: // A lambda is not run.
		for p.skipGroup(); !p.is("{"); {
			if p.next().StartsLine {
				p.fail()
			}
		}
		p.skipGroup()
		n = node{op: "name", name: "a lambda"}
	case p.is("(") && p.peek(1) == "{":
		p.next()
		block := p.inner().kids[0]
		if p.expect(")"); block == nil {
			p.fail()
		}
		return block
	case p.accept("("):
		inner := p.expression()
		p.expect(")")
		return inner
	case p.is(".") && p.token(1).Kind == csource.Number:
		p.next()
		n = number("0." + p.next().Text)
	case t.Kind == csource.Number:
		n = number(p.next().Text)
	case t.Kind == csource.Character:
		n = node{op: "number", number: int64(p.next().Unquote()[0])}
	case t.Kind == csource.String:
		var text strings.Builder
		for p.token(0).Kind == csource.String || p.isName(0) && p.token(1).Kind == csource.String {
			text.WriteString(p.next().Unquote())
		}
		n = node{op: "string", name: text.String()}
	case p.is(":") && p.peek(1) == ":":
		p.skip(2)
		return p.unary()
	case p.isName(0):
		end := p.afterName(0)
		if end > 1 {
			n.typ = p.named(p.peek(end - 4))
		}
		p.skip(end - 1)
		n.op, n.name = "name", p.next().Text
	default:
		p.fail()
	}
	n.tokens = p.tokens[start:p.i]
	return &n
}

// number returns the node of a number. One that C does not have, such as B0h or 20ms, is an unknown name.
func number(text string) node {
	if n, err := strconv.ParseUint(strings.TrimRight(text, "uUlL"), 0, 64); err == nil {
		return node{op: "number", number: int64(n)}
	}
	if f, err := strconv.ParseFloat(strings.TrimSuffix(text, "f"), 64); err == nil && strings.ContainsAny(text, ".e") {
		return node{op: "float", number: int64(math.Float64bits(f))}
	}
	return node{op: "name", name: text}
}
