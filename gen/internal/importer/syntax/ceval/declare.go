package ceval

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/internal/lazy"
)

// sizedInteger matches the many names of integers, such as uint8_t, u16, INT8U, __le32 and CVI_U8.
var sizedInteger = lazy.Pattern(`(?i)^(?:[a-z]*_+)?(v?u|uint|uint_fast|le|be|s|int)(8|16|32|64)(u|_t)?$`)

// basicType returns the type that a word of C or of a common header stands for, or nil.
func basicType(word string) *typ {
	switch word {
	case "char", "uchar", "byte", "BYTE":
		return &typ{bits: 8}
	case "bool", "_Bool", "boolean":
		return &typ{bits: 1}
	case "short":
		return &typ{bits: 16, signed: true}
	case "int", "signed":
		return &typ{bits: 32, signed: true}
	case "unsigned", "uint", "size_t":
		return &typ{bits: 32}
	case "long", "ssize_t":
		return &typ{bits: 64, signed: true}
	case "float", "double":
		return &typ{isFloat: true}
	case "void", "auto", "__auto_type":
		return &typ{}
	}
	if len(word) > 14 || !strings.ContainsAny(word, "8624") {
		return nil
	}
	m := sizedInteger().FindStringSubmatch(strings.ToLower(word))
	if m == nil || m[1] == "be" && word[0] != '_' {
		return nil
	}
	bits, _ := strconv.Atoi(m[2])
	return &typ{bits: bits, signed: (m[1] == "s" || m[1] == "int") && m[3] != "u"}
}

func isQualifier(word string) bool {
	switch word {
	case "const", "static", "extern", "volatile", "inline", "constexpr", "register", "typedef", "virtual", "explicit", "friend", "mutable", "typename":
		return true
	}
	return false
}

// startsType reports whether a token can only be the start of a type.
func (p *parser) startsType(ahead int) bool {
	switch word := p.peek(ahead); word {
	case "struct", "union", "enum", "class", "typeof", "__typeof__", "__attribute__":
		return true
	default:
		return p.isName(ahead) && (isQualifier(word) || basicType(word) != nil || p.typedefs[word] != nil)
	}
}

// afterName returns how far ahead a name such as a::b::c ends.
func (p *parser) afterName(ahead int) int {
	for p.peek(ahead+1) == ":" && p.peek(ahead+2) == ":" && p.isName(ahead+3) && ahead < maxNesting {
		ahead += 3
	}
	return ahead + 1
}

// startsDeclaration tells a declaration from an expression by its form, since its type may be unknown.
func (p *parser) startsDeclaration() bool {
	if !p.isName(0) || p.python {
		return false
	}
	i := p.afterName(0)
	if p.peek(i) == "(" && (p.fileScope || p.class != nil) { // a constructor, or a function without a type
		list, length := csource.Arguments(p.tokens[p.i+i : min(len(p.tokens), p.i+i+maxNesting)])
		isCall := slices.ContainsFunc(list, func(arg []Token) bool { return len(arg) > 0 && arg[0].Kind != csource.Identifier })
		if after := p.peek(i + length); !isCall && (after == "{" || after == ":") {
			return true
		}
	}
	if p.startsType(0) {
		return p.peek(i) != "." && p.peek(i) != "="
	}
	if p.peek(i) == "(" && p.peek(i+1) == "*" && p.peek(i+3) == ")" && p.peek(i+4) == "(" {
		return true
	}
	j := i
	for j < i+3 && (p.peek(j) == "*" || p.peek(j) == "&") {
		j++
	}
	return p.isName(j) && !p.token(j).StartsLine
}

// specifiers reads the words before a declarator, and notes the storage class in v. Among unknown words, such as those
// of `DRAM_ATTR row_t PROGMEM table[]`, the type is the one that is not in capitals.
func (p *parser) specifiers(v *Variable) *typ {
	defer p.nest()()
	var t *typ
	var unknown string
	for start := p.i; p.isName(0); {
		end := p.afterName(0)
		word, basic := p.peek(end-1), basicType(p.peek(end-1))
		switch after := p.peek(end); {
		case isQualifier(word):
			v.static, v.extern = v.static || word == "static", v.extern || word == "extern"
		case word == "__attribute__" || word == "typeof" || word == "__typeof__":
			p.next()
			if p.skipGroup(); word != "__attribute__" {
				t = &typ{}
			}
			continue
		case word == "struct" || word == "union" || word == "class" || word == "enum":
			t = p.record()
			continue
		case basic != nil && t != nil && t.bits > 0 && (word == "int" || word == "char" || word == "short" || word == "long"):
			if t.signed = t.signed && basic.signed || p.peek(-1) == "signed"; word != "int" {
				t.bits = basic.bits
			}
		case basic != nil && t == nil:
			t = basic
		case t == nil && after == "<":
			p.skip(end)
			p.skipGroup()
			unknown = word
			continue
		case p.isName(end), (after == "*" || after == "&" || after == ")" || after == "[" || after == ">") && t == nil && unknown == "", after == "(" && p.peek(end+1) == "*", after == "*":
			if declared := cmp.Or(p.typedefs[word], p.types[word]); declared != nil && t == nil {
				t = declared
			} else if unknown == "" || unknown == strings.ToUpper(unknown) {
				unknown = word
			}
		default:
			if p.i == start && after != "(" {
				p.fail()
			}
			return p.orNamed(t, unknown)
		}
		p.skip(end - 1)
		p.next()
	}
	return p.orNamed(t, unknown)
}

func (p *parser) orNamed(t *typ, name string) *typ {
	if t == nil {
		return &typ{name: name}
	}
	return t
}

// named returns the one type of a struct's tag or a class's name, which may get its members later.
func (p *Program) named(name string) *typ {
	if p.types[name] == nil {
		p.types[name] = &typ{name: name}
	}
	return p.types[name]
}

// record reads a struct, a union, a class or an enum.
func (p *parser) record() *typ {
	keyword, t := p.next().Text, &typ{}
	p.accept("class")
	for p.accept("__attribute__") {
		p.skipGroup()
	}
	if p.isName(0) {
		p.skip(p.afterName(0))
		if p.is("{") && p.class != nil { // Another class may have a struct of the same name.
			delete(p.types, p.peek(-1))
		}
		t = p.named(p.peek(-1))
	}
	for p.accept("final"); p.accept(":") || t.bases != nil && p.accept(","); {
		p.accept("public", "protected", "private")
		if p.skip(p.afterName(0)); keyword != "enum" {
			t.bases = append(t.bases, p.named(p.peek(-1)))
		}
		if p.is("<") {
			p.skipGroup()
		}
	}
	switch {
	case keyword == "enum":
		p.enumerators()
		return &typ{bits: 32, signed: true}
	case p.accept("{"):
		defer func(class *typ, fileScope bool) { p.class, p.fileScope = class, fileScope }(p.class, p.fileScope)
		p.class, p.fileScope, t.isUnion, t.fields = t, false, keyword == "union", nil
		for p.i < len(p.tokens) && !p.accept("}") {
			p.member()
		}
	}
	return t
}

// member reads a class's member, or passes over one that it cannot read, such as an operator.
func (p *parser) member() {
	start := p.i
	if p.accept(";") || p.skipScope() || catch(func() { p.declaration() }) == nil {
		return
	}
	for p.i = start; !p.accept(";") && !p.is("}"); p.next() {
		if p.is("{") {
			p.skipGroup()
			return
		}
	}
}

func (p *parser) enumerators() {
	if !p.accept("{") {
		return
	}
	base, count := &node{op: "number"}, int64(0)
	for ; !p.accept("}"); count++ {
		at := p.next()
		if p.accept("=") {
			base, count = p.conditional(), 0
		}
		value := &node{op: "+", kids: []*node{base, {op: "number", number: count}}, tokens: []Token{at}}
		p.variables[at.Text] = &Variable{Name: at.Text, At: at, typ: &typ{}, value: value}
		if !p.is("}") {
			p.expect(",")
		}
	}
}

// declarator reads the stars, the name and the array bounds that follow a type. The name may be missing.
func (p *parser) declarator(t *typ) *Variable {
	defer p.nest()()
	for p.is("*", "&", "&&", "const", "volatile") || p.isName(0) && p.isName(1) && !p.token(1).StartsLine && p.peek(-1) != "," && t.element != nil {
		switch p.next().Text {
		case "*":
			t = &typ{element: t}
		case "&", "&&":
			t = &typ{isReference: true}
		}
	}
	v := &Variable{At: p.token(0), typ: t}
	if p.is("(") && p.peek(1) == "*" { // a pointer to a function or an array
		p.next()
		v = p.declarator(&typ{})
		if p.expect(")"); p.is("(", "[") {
			p.skipGroup()
		}
		return v
	}
	if p.isName(0) {
		end := p.afterName(0)
		if end > 1 {
			v.class = p.named(p.peek(end - 4))
		}
		p.skip(end - 1)
		v.At = p.next()
		v.Name = v.At.Text
	}
	for inner := &v.typ; p.accept("["); p.expect("]") {
		*inner = &typ{element: t, isArray: true}
		if !p.is("]") {
			(*inner).length = p.expression()
		}
		inner = &(*inner).element
	}
	return v
}

// skipAttributes passes over words such as PROGMEM, const and __aligned(4) after a declarator.
func (p *parser) skipAttributes() {
	for p.isName(0) && (!p.token(0).StartsLine || p.is("const", "override", "__attribute__")) {
		if name := p.next().Text; p.is("(") && strings.HasPrefix(name, "__") {
			p.skipGroup()
		}
	}
}

// declaration reads a declaration or a function's definition. It returns a statement for local variables,
// and for one with a constructor's arguments.
func (p *parser) declaration() *node {
	start, isTypedef := p.i, p.is("typedef")
	var storage Variable
	t := p.specifiers(&storage)
	if p.accept(";") {
		if p.class != nil && t.name == "" {
			p.class.fields, p.class.isUnion = append(p.class.fields, t.fields...), p.class.isUnion || t.isUnion
		}
		return nil
	}
	var variables []*Variable
	var statements []*node
	for more := true; more; more = p.accept(",") {
		v := p.declarator(t)
		v.static, v.extern = storage.static, storage.extern
		if v.class == nil {
			v.class = p.class
		}
		switch {
		case v.Name == "":
			p.fail()
		case p.is("(") && (p.token(1).Kind == csource.Number || !p.fileScope && p.class == nil && t.name != ""):
			call := p.call(start, &node{op: "name", name: t.name})
			statements = append(statements, call)
		case p.is("("):
			if p.function(v) {
				return nil
			}
			continue
		case p.accept(":"):
			v.typ = &typ{bits: int(p.conditional().number)}
		}
		if p.skipAttributes(); p.accept("=") || p.is("{") {
			if v.value = p.initialValue(); !p.is(";", ",") && p.token(0).StartsLine {
				variables, start = append(variables, v), -1
				break
			}
		}
		variables = append(variables, v)
	}
	if start >= 0 {
		p.expect(";")
	}
	for _, v := range variables {
		switch {
		case isTypedef:
			p.typedefs[v.Name] = v.typ
		case p.class != nil && !v.static:
			p.class.fields = append(p.class.fields, v)
		case p.fileScope || p.class != nil:
			p.define(v)
		case !v.extern:
			statements = append(statements, &node{op: "declare", variable: v, tokens: []Token{v.At}})
		}
	}
	if statements == nil {
		return nil
	}
	return &node{op: "sequence", kids: statements}
}

// define adds a variable at file scope. A declaration without a value does not replace a definition.
func (p *parser) define(v *Variable) {
	if v.Name = qualified(v.class, v.Name); v.value != nil || p.variables[v.Name] == nil {
		p.variables[v.Name], p.Variables = v, append(p.Variables, v)
	}
}

// initialValue leaves a list at file scope for later, since most are fonts, pictures or other panels.
func (p *parser) initialValue() *node {
	if p.fileScope && p.is("{") {
		return &node{op: "later", tokens: p.skipGroup()}
	}
	return p.initializer()
}

// skipBody passes over a function's body. One that lacks its closing brace ends before the next function.
func (p *parser) skipBody() []Token {
	start := p.i
	for depth := 0; p.i < len(p.tokens); {
		if p.token(0).Column == 1 && p.is("void") && p.peek(2) == "(" && (p.peek(4) == "{" || p.peek(5) == "{") {
			break
		}
		if text := p.next().Text; text == "{" {
			depth++
		} else if text == "}" {
			if depth--; depth == 0 {
				break
			}
		}
	}
	return p.tokens[start:p.i]
}

// function reads what follows a function's name, and reports whether that is a definition.
func (p *parser) function(v *Variable) bool {
	f := &Function{Name: v.Name, At: v.At, result: v.typ}
	list, _ := csource.Arguments(p.skipGroup())
	for _, tokens := range list {
		q, parameter := &parser{Program: p.Program, tokens: tokens, depth: p.depth}, &Variable{typ: &typ{}}
		_ = catch(func() { // A parameter that cannot be read has no name.
			if len(tokens) == 1 && !q.startsType(0) {
				parameter.Name = tokens[0].Text
			} else if parameter = q.declarator(q.specifiers(parameter)); q.accept("=") {
				parameter.value = q.assignment()
			}
		})
		if parameter.typ.isArray {
			parameter.typ = &typ{element: parameter.typ.element}
		}
		if len(tokens) != 1 || tokens[0].Text != "void" {
			f.Parameters = append(f.Parameters, parameter)
		}
	}
	for p.skipAttributes(); p.accept(":") || p.peek(-1) == ")" && f.first != nil && p.accept(","); {
		start := p.i
		p.skip(p.afterName(0))
		name := &node{op: "name", name: p.peek(-1)}
		f.first = append(f.first, p.call(start, name))
	}
	key := qualified(v.class, v.Name)
	if v.class != nil {
		f.Class = v.class.name
	}
	if !p.is("{") {
		if p.accept("=") {
			p.next()
		}
		p.functions["declared "+key] = append(p.functions["declared "+key], f)
		return false
	}
	for _, declared := range p.functions["declared "+key] { // The default values stand in the header.
		for i := 0; i < len(f.Parameters) && len(f.Parameters) == len(declared.Parameters); i++ {
			f.Parameters[i].value = declared.Parameters[i].value
		}
	}
	f.Tokens = p.skipBody()
	if list := p.functions[key]; list != nil && p.InPrelude(list[0].At) {
		p.functions[key] = nil
	}
	p.functions[key], p.Functions = append(p.functions[key], f), append(p.Functions, f)
	return true
}
