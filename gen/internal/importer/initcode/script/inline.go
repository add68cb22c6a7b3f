package script

import (
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
)

// expandWritingMacros expands each macro that stands for writes of its own, such as
// `#define PAGE(n) Write(0xFF, n)`. The others stay, because their names say what they do.
func (f *File) expandWritingMacros(tokens []csource.Token) []csource.Token {
	writing := map[*csource.Macro]bool{}
	for _, m := range f.Source.Macros {
		words := WordsOf(m.Name.Text)
		selectsPage := m.Function && words.Has("page", "bank") && len(m.Body) > 1 && m.Body[0].Kind == csource.Identifier && m.Body[1].Text == "("
		if selectsPage || passesHex(m.Body) && !words.Contains("reset", "rst", "delay") {
			writing[m] = true
		}
	}
	if len(writing) == 0 {
		return tokens
	}
	match := matchBrackets(tokens)
	out := make([]csource.Token, 0, len(tokens))
	for i := 0; i < len(tokens); i++ {
		m := f.Source.Macro(tokens[i])
		if !writing[m] {
			out = append(out, tokens[i])
			continue
		}
		start := i
		if m.Function && i+1 < len(tokens) {
			i = max(i, int(match[i+1]))
		}
		expanded, err := f.Source.Expand(tokens[start : i+1])
		if err != nil {
			f.Errorf(tokens[start], "write the commands out", "%v", err)
		}
		out = append(out, expanded...)
	}
	return out
}

// passesHex reports whether tokens have a call whose first argument is a number in hex.
func passesHex(tokens []csource.Token) bool {
	for i := 2; i+1 < len(tokens); i++ {
		whole := tokens[i+1].Text == "," || tokens[i+1].Text == ")"
		if whole && IsHexLiteral(tokens[i]) && tokens[i-1].Text == "(" && tokens[i-2].Kind == csource.Identifier {
			return true
		}
	}
	return false
}

// Callee returns the function that a statement calls, or the table that it passes to a function
// as in push_table(init, 40). It returns nil if the file has neither.
func (f *File) Callee(s Statement) *Block {
	if s.Kind != Call {
		return nil
	}
	for _, v := range s.Args {
		if b := f.byName[v.At().Text]; b != nil && len(v.Tokens) == 1 && b.Writes > 0 {
			return b
		}
	}
	return f.Named(s.Name)
}

// Inline returns a block's statements, with the statements of the functions and tables that it
// runs in place of their calls. It adds each such block to used. A function for which opaque
// returns true stays a call, and so does one that only passes its arguments on.
func (f *File) Inline(b *Block, used map[*Block]bool, opaque func(Statement) bool) []Statement {
	in := inliner{file: f, used: used, opaque: opaque, active: map[*Block]bool{}}
	in.run(b, nil)
	return in.out
}

type inliner struct {
	file   *File
	used   map[*Block]bool
	opaque func(Statement) bool
	// active holds the blocks that are being inlined.
	active map[*Block]bool
	out    []Statement
}

func (in *inliner) run(b *Block, args []Value) {
	in.used[b], in.active[b] = true, true
	called := map[string]bool{}
	for _, s := range b.Statements {
		called[s.Name] = true
	}
	for _, s := range b.Statements {
		if !in.file.spend(s.At, 1+size(s.Args)) {
			break
		}
		s.Args = in.bind(s.Args, b.Parameters, args)
		callee := in.file.Callee(s)
		switch {
		case callee == nil || s.Conditional || in.active[callee] || !in.expands(s, callee, called):
			in.out = append(in.out, s)
		case len(in.active) > 2*maxNesting:
			in.file.Errorf(s.At, "put the commands into one function", "calls are nested more than %d deep", 2*maxNesting)
		default:
			in.run(callee, s.Args)
		}
	}
	delete(in.active, b)
}

// size counts values with the items of their lists.
func size(values []Value) int {
	n := len(values)
	for _, v := range values {
		n += len(v.Items)
	}
	return n
}

// expands reports whether a call is replaced by its callee. A function that takes numbers may be
// the one that drives the bus. It is expanded only if it writes with the same functions as its
// caller, as SetPage(3) or SetWindow(0, 0, 239, 319) do.
func (in *inliner) expands(s Statement, callee *Block, called map[string]bool) bool {
	if callee.Name != s.Name {
		return true
	}
	if in.opaque(s) || !in.file.spend(s.At, len(callee.Statements)/8) {
		return false
	}
	if !slices.ContainsFunc(s.Args, func(v Value) bool { return v.Err == nil }) {
		return true
	}
	return callee.Writes > 0 && !slices.ContainsFunc(callee.Statements, func(inner Statement) bool {
		return inner.HasBytes() && (inner.Conditional || !called[inner.Name])
	})
}

// bind evaluates values again, with numbers in place of a function's parameters.
func (in *inliner) bind(values []Value, parameters []string, args []Value) []Value {
	if len(args) == 0 || len(args) != len(parameters) || len(args) > 2*maxNesting {
		return values
	}
	values = slices.Clone(values)
	for i, v := range values {
		if v.Err == nil || !in.file.spend(v.At(), len(v.Tokens)) {
			continue
		}
		tokens := slices.Clone(v.Tokens)
		for j, t := range tokens {
			if n := slices.Index(parameters, t.Text); n >= 0 && args[n].Known() && args[n].Number >= 0 {
				tokens[j].Kind, tokens[j].Text = csource.Number, "0x"+strconv.FormatInt(args[n].Number, 16)
			}
		}
		values[i] = in.file.Evaluate(tokens)
	}
	return values
}

// Named returns the function or the table with a name, or nil.
func (f *File) Named(name string) *Block { return f.byName[name] }

// Definition returns the macro, function or method that a call names, or nil if the file has none.
// Of a macro, it reads only the start.
func (f *File) Definition(call Statement) *Block {
	const longest = 100 // tokens
	m := f.Source.Macro(call.At)
	if m == nil {
		return f.Named(strings.TrimPrefix(call.Name, "self."))
	}
	body := &File{Source: f.Source, Blocks: []*Block{{Parameters: m.Parameters}}, byName: map[string]*Block{}}
	body.parse(slices.Concat(m.Body[:min(len(m.Body), longest)], []csource.Token{{Text: ";", Kind: csource.Punctuator}}))
	return body.Blocks[0]
}
