package ceval

import (
	"strings"
	"unicode/utf8"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/internal/lazy"
)

// pythonToken matches space or a comment, a string, a number, a name, or an operator.
var pythonToken = lazy.Pattern(`^(?:(?P<space>[ \t\r\f]+|\\\n|#.*)|[bBfFrRuU]{0,2}(?P<string>"""(?s:.*?)"""|'''(?s:.*?)'''|"(?:\\(?s:.)|[^"\\\n])*"|'(?:\\(?s:.)|[^'\\\n])*')|` +
	`(?P<number>\.?\d[\w.]*)|(?P<name>\w+)|(?:<<|>>|//|[-+*/%&|^=!<>])=?|(?s:.))`)

// LoadPython parses Python.
//
// The tokens are those that C would have: braces around each block, a semicolon after each line, and && for `and`.
func LoadPython(name, text string, defines []string) *Program {
	f := csource.Read(name, text, csource.Options{Defines: defines})
	f.Tokens, f.Comments, f.Branches, f.Problems = nil, nil, nil, nil // It serves only for positions, and for the values of -D.
	p := newProgram(f, defines)
	p.python = true
	indents, depth := []int32{0}, 0
	at := Token{Line: f.LineAt(diag.Position{File: name, Line: 1}), Column: 1, StartsLine: true}
	add := func(text string, kind csource.Kind) {
		at.Text, at.Kind = text, kind
		p.Tokens = append(p.Tokens, at)
		at.StartsLine, at.AfterSpace = false, false
	}
	for text += "\npass\n"; text != ""; {
		m := pythonToken().FindStringSubmatch(text)
		word := m[0]
		if at.StartsLine && m[1] == "" && word != "\n" {
			if indents[0] == 0 {
				indents[0] = at.Column
			}
			for ; at.Column < indents[len(indents)-1] && len(indents) > 1; at.StartsLine = true {
				indents = indents[:len(indents)-1]
				add("}", csource.Punctuator)
			}
			if n := len(p.Tokens); n > 0 && p.Tokens[n-1].Text == "{" {
				indents = append(indents, at.Column)
			}
		}
		switch {
		case m[1] != "" || word == "\n" && (depth > 0 || at.StartsLine):
			at.AfterSpace = true
		case word == "\n":
			add(map[bool]string{true: "{", false: ";"}[p.Tokens[len(p.Tokens)-1].Text == ":"], csource.Punctuator)
			at.StartsLine = true
		case m[2] != "":
			quotes := 1
			if len(m[2]) >= 6 && m[2][1] == m[2][0] {
				quotes = 3
			}
			add(`"`+strings.ReplaceAll(m[2][quotes:len(m[2])-quotes], "\\\n", "")+`"`, csource.String)
		case m[3] != "":
			add(word, csource.Number)
		case word == "not" && len(p.Tokens) > 0 && p.Tokens[len(p.Tokens)-1].Text == "==":
			p.Tokens[len(p.Tokens)-1].Text = "!="
		case word == "and" || word == "or" || word == "not" || word == "is":
			add(map[string]string{"and": "&&", "or": "||", "not": "!", "is": "=="}[word], csource.Punctuator)
		case m[4] != "":
			add(word, csource.Identifier)
		default:
			depth = max(0, depth+strings.Count("([{", word)-strings.Count(")]}", word))
			add(word, csource.Punctuator)
		}
		if lines := strings.Count(word, "\n"); lines > 0 {
			at.Line, at.Column = at.Line+int32(lines), 1
		}
		at.Column += int32(utf8.RuneCountInString(word[strings.LastIndex(word, "\n")+1:]))
		text = text[len(word):]
	}
	return p.parse()
}

// suite reads a colon and the block after it.
func (p *parser) suite() *node {
	start := p.i
	if p.expect(":"); p.accept("{") {
		kids := p.statements("}")
		return p.node(start, "block", kids...)
	}
	block := p.node(start, "block")
	for !p.token(0).StartsLine {
		block.kids = append(block.kids, p.statement())
	}
	return block
}

func (p *parser) pythonStatement() *node {
	start := p.i
	switch word := p.peek(0); {
	case p.accept("import", "from", "global", "pass", "assert", "del", "@", "raise"):
		for !p.accept(";") {
			p.next()
		}
		if word == "raise" {
			return p.node(start, word)
		}
		return nil
	case p.accept("if", "elif"):
		kids := []*node{p.conditional(), p.suite(), nil}
		if p.is("elif") {
			kids[2] = p.statement()
		} else if p.accept("else") {
			kids[2] = p.suite()
		}
		return p.node(start, "if", kids...)
	case p.accept("while"):
		return p.node(start, "for", nil, p.conditional(), nil, p.suite())
	case p.accept("for"):
		target := p.tuple()
		p.expect("in")
		return p.node(start, "each", target, p.tuple(), p.suite())
	case p.accept("try", "finally", "with", "except"):
		for !p.is(":") {
			p.next()
		}
		if body := p.suite(); word != "except" {
			return body
		}
		return nil
	case p.accept("def"):
		p.pythonFunction()
		return nil
	case p.accept("class"):
		p.pythonClass()
		return nil
	case p.accept("break", "continue", "return"):
		kids := []*node{nil}
		if !p.is(";") {
			kids[0] = p.tuple()
		}
		p.expect(";")
		return p.node(start, word, kids...)
	}
	n := p.pythonAssignment()
	if p.expect(";"); n.op == "string" {
		return nil
	}
	return n
}

func (p *parser) pythonAssignment() *node {
	defer p.nest()()
	start := p.i
	n := p.tuple()
	if p.accept(":") { // a type's annotation
		p.conditional()
	}
	if operator := p.peek(0); strings.HasSuffix(operator, "=") {
		p.next()
		n = p.node(start, "=", n, p.pythonAssignment())
		n.name = operator[:len(operator)-1]
	}
	return n
}

// tuple reads an expression, or several with commas between them.
func (p *parser) tuple() *node {
	start := p.i
	kids := []*node{p.conditional()}
	if !p.is(",") {
		return kids[0]
	}
	for p.accept(",") && !p.is(")", "]", ";", "=") {
		kids = append(kids, p.conditional())
	}
	return p.node(start, "tuple", kids...)
}

// display reads what is in brackets: an expression, a tuple, a list or a dictionary.
func (p *parser) display() *node {
	start, open := p.i, p.peek(0)
	p.next()
	end := map[string]string{"(": ")", "[": "]", "{": "}"}[open]
	var kids []*node
	for !p.accept(end) {
		if kids = append(kids, p.conditional()); open == "{" {
			p.expect(":")
			kids = append(kids, p.conditional())
		}
		if !p.is(end) {
			p.expect(",")
		}
	}
	if open == "(" && len(kids) == 1 && p.peek(-2) != "," {
		return kids[0]
	}
	return p.node(start, map[bool]string{true: "dictionary", false: "tuple"}[open == "{"], kids...)
}

// subscript reads an index or a slice, after its opening bracket.
func (p *parser) subscript(start int, list *node) *node {
	op, kids := "index", []*node{list, nil}
	if !p.is(":") {
		kids[1] = p.tuple()
	}
	if p.accept(":") {
		if op, kids = "slice", append(kids, nil); !p.is("]") {
			kids[2] = p.conditional()
		}
	}
	p.expect("]")
	return p.node(start, op, kids...)
}

func (p *parser) pythonFunction() {
	f := &Function{At: p.next()}
	for p.expect("("); !p.accept(")"); p.accept(",") {
		for p.accept("*", "/", ",") {
			continue
		}
		v := &Variable{At: p.next(), Name: p.peek(-1), typ: &typ{}}
		if p.accept(":") {
			p.conditional()
		}
		if p.accept("=") {
			v.value = p.conditional()
		}
		if v.Name != "self" {
			f.Parameters = append(f.Parameters, v)
		}
	}
	for !p.is(":") {
		p.next()
	}
	class, start := p.class, p.i
	defer func() { p.class = class }()
	p.class = nil
	f.body = p.suite()
	if f.Name, f.Tokens = f.At.Text, p.tokens[start:p.i]; class != nil {
		f.Class = class.name
	}
	key := qualified(class, f.Name)
	p.functions[key], p.Functions = []*Function{f}, append(p.Functions, f)
}

func (p *parser) pythonClass() {
	defer func(class *typ) { p.class = class }(p.class)
	p.class = p.named(p.next().Text)
	for ; !p.is(":"); p.next() {
		if p.isName(0) && p.peek(1) != "." {
			p.class.bases = append(p.class.bases, p.named(p.peek(0)))
		}
	}
	for _, n := range p.suite().kids {
		if n != nil && n.op == "=" && n.kids[0].op == "name" {
			p.define(&Variable{Name: n.kids[0].name, At: n.at(), typ: &typ{}, value: n.kids[1], class: p.class})
		}
	}
}
