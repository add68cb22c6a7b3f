package csource

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/panelgen/panelgen/internal/english"
)

// The limits of expansion. A budget counts the tokens that macros read and write.
const (
	useBudget  = 1 << 17 // for one use of a macro, with all that it leads to
	fileBudget = 1 << 20 // for all uses in a file; a large file gets more
	maxDepth   = 64      // of macros in arguments, and of brackets and operators in an expression
)

// Expand returns tokens with the file's macros expanded, each as it is defined at the line of
// its use. A use that cannot be expanded stays as it is, and the first such use gives an [*Error].
// The result may share memory with tokens.
func (f *File) Expand(tokens []Token) ([]Token, error) {
	if !slices.ContainsFunc(tokens, func(t Token) bool { return f.Macro(t) != nil }) {
		return tokens, nil
	}
	out := make([]Token, 0, len(tokens))
	var first error
	for len(tokens) > 0 {
		if f.Macro(tokens[0]) != nil {
			e := expansion{file: f, use: tokens[0], budget: useBudget, active: map[*Macro]bool{}}
			longer, rest := e.expandFirst(out, tokens)
			if e.err == nil {
				out, tokens = longer, rest
				continue
			}
			first = cmp.Or(first, e.err)
		}
		out, tokens = append(out, tokens[0]), tokens[1:]
	}
	return out, first
}

// expansion is the work on one use of a macro in the file's text.
type expansion struct {
	file          *File
	use           Token
	budget, depth int
	// active holds the macros whose bodies are being read. C does not expand them again.
	active map[*Macro]bool
	err    error
}

// frame is what is left to read of a macro's body, or of the input if macro is nil.
type frame struct {
	tokens []Token
	macro  *Macro
}

func (e *expansion) fail(format string, args ...any) {
	if e.err == nil {
		e.err = errorAt(e.use, format, args...)
	}
}

// spend charges the budgets, and reports whether the expansion may go on.
func (e *expansion) spend(work int) bool {
	e.budget, e.file.budget = e.budget-work, e.file.budget-work
	if e.budget < 0 || e.file.budget < 0 {
		e.fail("macro %.80s grows beyond the limit of %d tokens for one use, or about %d for a file", e.use.Text, useBudget, fileBudget)
	}
	return e.err == nil
}

// top drops the frames that have been read, and returns the one with the next token. Its
// tokens are empty at the end of the input.
func (e *expansion) top(stack *[]frame) *frame {
	for {
		top := &(*stack)[len(*stack)-1]
		if len(top.tokens) > 0 || top.macro == nil {
			return top
		}
		delete(e.active, top.macro)
		*stack = (*stack)[:len(*stack)-1]
	}
}

// take removes a frame's first token, and returns it with the macro that it would expand.
func (e *expansion) take(from *frame) (Token, *Macro) {
	t := from.tokens[0]
	from.tokens = from.tokens[1:]
	m := e.file.Macro(t)
	if t.final = t.final || e.active[m]; t.final {
		return t, nil
	}
	return t, m
}

// expandFirst appends the expansion of the first token to out. It returns the tokens after
// that one and its arguments.
func (e *expansion) expandFirst(out, tokens []Token) (longer, rest []Token) {
	stack := []frame{{tokens: tokens}}
	for e.spend(1) {
		t, m := e.take(e.top(&stack))
		var args [][]Token
		if m != nil && m.Function {
			if next := e.top(&stack).tokens; len(next) > 0 && next[0].Text == "(" {
				args = e.arguments(m, &stack)
			} else {
				m = nil
			}
		}
		if m == nil {
			out = append(out, t)
		} else if e.err == nil {
			stack = append(stack, frame{e.substitute(m, t, args), m})
			e.active[m] = true
		}
		if e.top(&stack).macro == nil {
			break
		}
	}
	return out, stack[0].tokens
}

// arguments reads the arguments of a macro, with their brackets.
func (e *expansion) arguments(m *Macro, stack *[]frame) [][]Token {
	e.take(e.top(stack))
	args := [][]Token{nil}
	for depth := 1; e.spend(1); {
		if len(e.top(stack).tokens) == 0 {
			e.fail("the arguments of macro %.80s have no closing bracket", m.Name.Text)
			break
		}
		t, _ := e.take(e.top(stack))
		switch t.Text {
		case "(":
			depth++
		case ")":
			depth--
		}
		if depth == 0 {
			break
		}
		if t.Text == "," && depth == 1 && (!m.Variadic || len(args) < len(m.Parameters)) {
			args = append(args, nil)
		} else {
			args[len(args)-1] = append(args[len(args)-1], t)
		}
	}
	switch {
	case len(m.Parameters) == 0 && len(args) == 1 && args[0] == nil:
		return nil
	case m.Variadic && len(args) == len(m.Parameters)-1:
		return append(args, nil)
	case len(args) != len(m.Parameters):
		e.fail("macro %.80s takes %s, and has %d here", m.Name.Text, english.Count(len(m.Parameters), "argument"), len(args))
	}
	return args
}

// expandArgument expands an argument by itself, as C does before it is put into a body.
func (e *expansion) expandArgument(tokens []Token) []Token {
	if e.depth++; e.depth > maxDepth {
		e.fail("macros are nested more than %d deep in %.80s", maxDepth, e.use.Text)
	}
	var out []Token
	for len(tokens) > 0 && e.err == nil {
		out, tokens = e.expandFirst(out, tokens)
	}
	e.depth--
	return out
}

// substitute returns a macro's body with the arguments in it, and with # and ## carried out.
func (e *expansion) substitute(m *Macro, use Token, args [][]Token) []Token {
	var out []Token
	var paste, leftIsEmpty bool
	for i := 0; i < len(m.Body) && e.spend(1); i++ {
		t, next := m.Body[i], ""
		t.Line, t.Column = use.Line, use.Column
		if i+1 < len(m.Body) {
			next = m.Body[i+1].Text
		}
		piece := []Token{t}
		n, isParameter := m.index[t.Text]
		quoted, beforeParameter := m.index[next]
		switch {
		case t.Text == "##":
			paste = !leftIsEmpty && len(out) > 0
			continue
		case t.Text == "#" && beforeParameter:
			piece[0].Text, piece[0].Kind = e.quote(args[quoted]), String
			i++
		case isParameter && paste && m.Variadic && n == len(args)-1 && out[len(out)-1].Text == ",":
			// In gcc, ", ## __VA_ARGS__" drops the comma if there are no further arguments.
			if piece, paste = args[n], false; len(piece) == 0 {
				out = out[:len(out)-1]
			}
		case isParameter && (next == "##" || i > 0 && m.Body[i-1].Text == "##"):
			piece = args[n]
		case isParameter:
			piece = e.expandArgument(args[n])
		}
		leftIsEmpty = len(piece) == 0 && !paste
		out, paste = e.appendPiece(out, piece, t.AfterSpace, paste), false
	}
	if len(out) > 0 {
		out[0].AfterSpace, out[0].StartsLine = use.AfterSpace, use.StartsLine
	}
	return out
}

// appendPiece appends a part of a body. With paste, its first token joins the last one of out.
func (e *expansion) appendPiece(out, piece []Token, afterSpace, paste bool) []Token {
	if len(piece) == 0 || !e.spend(len(piece)) {
		return out
	}
	if !paste {
		out = append(out, piece...)
		first := &out[len(out)-len(piece)]
		first.AfterSpace, first.StartsLine = afterSpace, false
		return out
	}
	if last := &out[len(out)-1]; e.spend(len(last.Text) + len(piece[0].Text)) {
		last.Text, last.final = last.Text+piece[0].Text, false
		kind, length := (&scanner{text: last.Text}).measure()
		if last.Kind = kind; length < len(last.Text) {
			e.fail("## in macro %.80s gives %.80q, which is not one token", e.use.Text, last.Text)
		}
	}
	return append(out, piece[1:]...)
}

// quote returns an argument as a string, for the operator #.
func (e *expansion) quote(arg []Token) string {
	for _, t := range arg {
		if !e.spend(len(t.Text)) {
			return `""`
		}
	}
	return strconv.Quote(Join(arg))
}
