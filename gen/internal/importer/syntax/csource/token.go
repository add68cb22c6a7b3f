package csource

import (
	"fmt"
	"strconv"
	"strings"
)

// Kind is the class of a token.
type Kind uint8

// The kinds of token. The zero Token has none of them.
const (
	// Identifier is made of ASCII letters, digits and underscores, and starts with no digit.
	Identifier Kind = iota + 1
	// Number starts with a digit and goes on with letters, digits, underscores and dots.
	// It need not be a valid number: 0x1F, 1.8V and 4D are all one token.
	Number
	// String is in double quotes, on one line. Its text includes the quotes.
	String
	// Character is one character or escape in single quotes.
	Character
	// Punctuator is one of C's operators or separators. The longest one wins, as in <<=.
	Punctuator
	// Other is a run of characters outside ASCII, or one character such as @ or a stray quote.
	Other
)

// Token is a preprocessing token.
type Token struct {
	Text string
	// Line and Column count from 1, in characters. A token from the body of a macro has the
	// place at which the macro is used.
	Line, Column int32
	Kind         Kind
	// AfterSpace says that space, a comment or a line's end comes before the token. Without
	// it, tokens can be glued again, as the three of hsync-len.
	AfterSpace bool
	// StartsLine says that the token is the first of its line. A backslash at the end of a
	// line, or a comment over several lines, joins lines into one.
	StartsLine bool
	// final marks a macro's name inside its own expansion, which is never expanded again.
	final bool
}

// Error is a problem at a token.
type Error struct {
	At      Token
	Message string
	// Unknown is the name whose value is missing, if that is the problem.
	Unknown string
}

func (e *Error) Error() string { return e.Message }

func errorAt(t Token, format string, args ...any) *Error {
	return &Error{At: t, Message: fmt.Sprintf(format, args...)}
}

// Unknown returns the error for a name whose value is not known.
func Unknown(name Token) error {
	return &Error{At: name, Message: fmt.Sprintf("the value of %.80s is not known", name.Text), Unknown: name.Text}
}

// Unquote returns the bytes that a String or Character token stands for. Like gcc and dtc, it
// reads an unknown escape as the character itself.
func (t Token) Unquote() string {
	if t.Kind != String && t.Kind != Character {
		return t.Text
	}
	text := t.Text[1 : len(t.Text)-1]
	var b strings.Builder
	for {
		before, after, escaped := strings.Cut(text, `\`)
		b.WriteString(before)
		if !escaped || after == "" {
			return b.String()
		}
		value, length := escape(after)
		b.WriteByte(value)
		text = after[length:]
	}
}

// escape returns the value and the length of the escape after a backslash.
func escape(text string) (value byte, length int) {
	if i := strings.IndexByte("abfnrtv", text[0]); i >= 0 {
		return "\a\b\f\n\r\t\v"[i], 1
	}
	start, base := 0, 8
	if text[0] == 'x' {
		start, base = 1, 16
	}
	for end := min(len(text), 3); end > start; end-- {
		if n, err := strconv.ParseUint(text[start:end], base, 8); err == nil {
			return byte(n), end
		}
	}
	return text[0], 1
}

// Arguments splits the list in brackets that tokens start with at its commas, and returns how
// many tokens it takes up. Commas inside further brackets of any kind do not split. For
// "(a, f(b, c)) d" it returns "a", "f(b, c)" and 10. The length is 0 if the list has no end.
func Arguments(tokens []Token) (args [][]Token, length int) {
	args = [][]Token{}
	depth, start := 0, 1
	for i, t := range tokens {
		switch t.Text {
		case "(", "{", "[":
			depth++
		case ")", "}", "]":
			if depth--; depth == 0 {
				if i > 1 {
					args = append(args, tokens[start:i])
				}
				return args, i + 1
			}
		case ",":
			if depth == 1 {
				args, start = append(args, tokens[start:i]), i+1
			}
		}
		if depth <= 0 {
			break
		}
	}
	return nil, 0
}
