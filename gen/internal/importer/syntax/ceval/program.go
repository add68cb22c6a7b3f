// Package ceval runs the C, C++ and Python of panel drivers and init code. [Load] parses a file, and
// a [Machine] reads its variables and calls its functions. The code can reach nothing but its [Host],
// which hears of each call. Steps, depth and memory are bounded.
//
// The code need not be valid or complete. A line that is no statement goes to the host as text. A type
// that is not declared gets its members as they are used. A name that is not defined has an unknown
// [Value], and code that depends on one runs in [Doubt].
package ceval

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
)

// Token is a token of the source.
type Token = csource.Token

// ProgramSteps is the first value of [Program.Steps].
const ProgramSteps = 8 * maxSteps

// Program is a parsed file. Bodies and initializers are parsed when they are first needed, so one that is
// damaged stops only the code that uses it.
type Program struct {
	Source *csource.File
	// Tokens is the code with its macros expanded.
	Tokens []Token
	// Functions and Variables hold the definitions at file scope and in classes, in the order of the text.
	Functions []*Function
	Variables []*Variable
	// Main holds the statements outside of functions.
	Main *Function
	// Err is about the first macro that could not be expanded.
	Err error
	// Steps is the work that all machines of the program may still do together.
	Steps int

	python    bool
	functions map[string][]*Function
	variables map[string]*Variable
	// types holds the structs and classes by their tags.
	types, typedefs map[string]*typ
	// given holds the names of -D.
	given map[string]bool
	// preludeEnd is the last line of the text that is read before the user's.
	preludeEnd int32
	// budget is the number of tokens that the parser may still read. It reads some twice, after a line that is no code.
	budget int
}

// Function is a function's definition.
type Function struct {
	// Name is without the class. A constructor has the name of its class.
	Name, Class string
	At          Token
	Parameters  []*Variable
	// Tokens is the body.
	Tokens []Token
	body   *node
	result *typ
	// first holds the initializers that a constructor has before its body.
	first []*node
}

// Variable is the declaration of a variable, a member, a parameter or an enum's constant.
type Variable struct {
	// Name has the form Class::name for a class's static member.
	Name           string
	At             Token
	typ            *typ
	value          *node
	class          *typ
	static, extern bool
}

// Bits returns the width of a variable that is declared as an integer, and otherwise 0.
func (v *Variable) Bits() int { return v.typ.bits }

// IsArray reports whether a variable is declared as an array.
func (v *Variable) IsArray() bool { return v.typ.isArray }

// TypeName returns the tag or name of a variable's type.
func (v *Variable) TypeName() string { return v.typ.name }

// typ is a type. The zero value is a type that the file does not declare.
type typ struct {
	name string
	// bits is the width of an integer.
	bits            int
	signed, isFloat bool
	// element is what a pointer points to, or an array holds.
	element          *typ
	isArray, isUnion bool
	isReference      bool
	length           *node
	fields           []*Variable
	bases            []*typ
}

// node is an expression or a statement. Its op is an operator, a keyword, or a word such as "call".
type node struct {
	op, name string
	kids     []*node
	tokens   []Token
	typ      *typ
	variable *Variable
	number   int64
}

func (n *node) at() Token {
	if n == nil || len(n.tokens) == 0 {
		return Token{}
	}
	return n.tokens[0]
}

func newProgram(f *csource.File, defines []string) *Program {
	p := &Program{
		Source: f, Main: &Function{}, Steps: ProgramSteps,
		functions: map[string][]*Function{}, variables: map[string]*Variable{}, types: map[string]*typ{}, typedefs: map[string]*typ{}, given: map[string]bool{},
	}
	for f.Position(Token{Line: p.preludeEnd + 1}).File == csource.PreludeName {
		p.preludeEnd++
	}
	for _, d := range defines {
		name, _, _ := strings.Cut(d, "=")
		p.given[name] = true
	}
	return p
}

// Load parses C or C++. Defines are those of -D, with which the file was read. One that names a variable,
// a member or a parameter is not expanded: it gives the value wherever the code leaves that open.
func Load(f *csource.File, defines []string) *Program {
	p := newProgram(f, defines)
	tokens, isVariable := f.Tokens, map[string]bool{}
	for i := 1; i < len(tokens) && len(defines) > 0; i++ {
		before := tokens[i-1].Text
		if p.given[tokens[i].Text] && (before == "." || before == "->" || !tokens[i].StartsLine && tokens[i-1].Kind == csource.Identifier && !isKeyword(before)) {
			isVariable[tokens[i].Text] = true
		}
	}
	// Only an identifier is expanded, so these names have another kind for a while.
	setKind := func(tokens []Token, kind csource.Kind) {
		for i := 0; i < len(tokens) && len(isVariable) > 0; i++ {
			if isVariable[tokens[i].Text] {
				tokens[i].Kind = kind
			}
		}
	}
	setKind(tokens, csource.Other)
	p.Tokens, p.Err = f.Expand(tokens)
	setKind(tokens, csource.Identifier)
	setKind(p.Tokens, csource.Identifier)
	return p.parse()
}

func (p *Program) parse() *Program {
	p.budget = 10*len(p.Tokens) + 100_000
	p.Main.body = &node{op: "block", kids: (&parser{Program: p, tokens: p.Tokens, fileScope: true}).statements("")}
	for _, n := range p.Main.body.kids {
		p.Main.At = cmp.Or(p.Main.At, n.at())
	}
	return p
}

// InPrelude reports whether a token is from the prelude. A function of the source replaces one from there.
func (p *Program) InPrelude(t Token) bool { return t.Line <= p.preludeEnd }

// Written returns the token that the source has at the place of an expanded one. For the 4 that
// LCD_RST stands for, that is LCD_RST.
func (p *Program) Written(t Token) Token {
	i, ok := slices.BinarySearchFunc(p.Source.Tokens, t, func(a, b Token) int { return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column)) })
	if !ok {
		return t
	}
	return p.Source.Tokens[i]
}

// lineage returns a class and its bases, the nearest first.
func (t *typ) lineage() []*typ {
	if t == nil {
		return nil
	}
	const most = 16
	list := []*typ{t}
	for i := 0; i < len(list) && len(list) < most; i++ {
		list = append(list, list[i].bases...)
	}
	return list
}

// Method returns the definitions of a class's method, its own or else inherited. Without a class, it returns those of a function.
func (p *Program) Method(class, name string) []*Function {
	if class == "" {
		return p.functions[name]
	}
	for _, t := range p.types[class].lineage() {
		if list := p.functions[t.name+"::"+name]; list != nil {
			return list
		}
	}
	return nil
}

func qualified(class *typ, name string) string {
	if class == nil {
		return name
	}
	return class.name + "::" + name
}

// fail stops the parser or the machine. It is recovered by [catch].
func fail(at Token, format string, args ...any) {
	panic(&csource.Error{At: at, Message: fmt.Sprintf(format, args...)})
}

// catch returns the [*csource.Error] that stops f, if any.
func catch(f func()) (err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case *csource.Error:
			err = r
		default:
			panic(r)
		}
	}()
	f()
	return nil
}
