package csource

import (
	"sort"

	"github.com/panelgen/panelgen/gen/internal/diag"
)

// Macro is a #define.
type Macro struct {
	Name Token
	// Function says that the macro takes arguments, as in "#define F(x)". With Variadic, the
	// last of Parameters takes all the remaining ones.
	Function, Variadic bool
	Parameters         []string
	Body               []Token

	// index gives a parameter's position.
	index map[string]int
}

// definition is what a name means after a line: a macro, or nil after #undef.
type definition struct {
	line  int32
	macro *Macro
}

// Macro returns the macro that a token names at the token's line, or nil.
func (f *File) Macro(name Token) *Macro {
	if name.Kind != Identifier {
		return nil
	}
	history := f.history[name.Text]
	i := sort.Search(len(history), func(i int) bool { return history[i].line >= name.Line })
	if i == 0 {
		return nil
	}
	return history[i-1].macro
}

// define records a macro. Rest is what follows its name.
func (f *File) define(name Token, rest []Token) {
	m := &Macro{Name: name, Body: rest}
	if len(rest) > 0 && rest[0].Text == "(" && !rest[0].AfterSpace && !m.readParameters() {
		f.report(name, diag.Warnf("", "import", "the parameters of macro %.80s are not a list of names, so it is ignored", name.Text))
		return
	}
	f.Macros = append(f.Macros, m)
	f.history[name.Text] = append(f.history[name.Text], definition{name.Line, m})
}

// readParameters moves the list of parameters out of the body.
func (m *Macro) readParameters() bool {
	list, length := Arguments(m.Body)
	m.Function, m.Body, m.index = true, m.Body[length:], map[string]int{}
	for i, tokens := range list {
		if last := len(tokens) - 1; i == len(list)-1 && last >= 0 && tokens[last].Text == "..." {
			m.Variadic, tokens = true, tokens[:last]
			if last == 0 {
				tokens = []Token{{Text: "__VA_ARGS__", Kind: Identifier}}
			}
		}
		if len(tokens) != 1 || tokens[0].Kind != Identifier {
			return false
		}
		m.Parameters, m.index[tokens[0].Text] = append(m.Parameters, tokens[0].Text), i
	}
	return length > 0
}
