package script

import (
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
)

// RegisterPrefix is the name of a line such as `RB0 4D`, in which R stands for "register".
const RegisterPrefix = "R"

// line reads a whole line of values without brackets, and reports whether there is one.
func (p *parser) line() bool {
	end := p.next + 1
	for end < len(p.tokens) && !p.tokens[end].StartsLine && p.text(end) != ";" {
		end++
	}
	tokens := withoutListMarks(p.tokens[p.next:end])
	name, values, rest := lineStart(tokens)
	for i := 0; i < len(rest); i++ {
		t := rest[i]
		_, isByte := bareHex(strings.TrimRight(t.Text, "hH"))
		switch {
		case t.Text == ",", t.Text == ":", t.Text == "=" && name == RegisterPrefix:
		case t.Kind == csource.Number && i == len(rest)-2 && isTimeUnit(rest[i+1].Text):
			values, i = append(values, Value{Tokens: rest[i:], Err: csource.Unknown(rest[i+1])}), i+1
		case (t.Kind == csource.Number || isByte) && p.file.spend(t, 1):
			values = append(values, p.file.Evaluate(rest[i:i+1]))
		default:
			return false
		}
	}
	if len(values) == 0 {
		return false
	}
	readAsBareHex(values)
	p.add(Statement{Kind: Line, At: tokens[0], Name: name, Args: values})
	if p.next = end; p.text(end) == ";" && !p.tokens[end].StartsLine && end+1 < len(p.tokens) {
		p.tokens[end+1].StartsLine = true // a further line may follow the semicolon
	}
	return true
}

// withoutListMarks returns the values of a line of YAML such as `- [0x3A, 0x55]` or `- delay 120ms`.
func withoutListMarks(tokens []csource.Token) []csource.Token {
	switch n := len(tokens); {
	case n < 3 || tokens[0].Text != "-":
	case n > 3 && tokens[1].Text == "[" && IsHexLiteral(tokens[2]) && tokens[n-1].Text == "]":
		return tokens[2 : n-1]
	case tokens[1].Text == "delay":
		return tokens[1:]
	}
	return tokens
}

func isTimeUnit(text string) bool {
	return slices.Contains([]string{"ms", "msec", "us", "s", "毫秒"}, strings.ToLower(text))
}

// lineStart splits a line into its name and the rest. For `RB0 4D` it also returns the value B0.
func lineStart(tokens []csource.Token) (name string, values []Value, rest []csource.Token) {
	first := tokens[0]
	if _, isByte := bareHex(strings.TrimRight(first.Text, "hH")); first.Kind == csource.Number || isByte && len(first.Text) > 1 {
		return "", nil, tokens
	}
	if digits, ok := strings.CutPrefix(strings.TrimRight(first.Text, "hH"), RegisterPrefix); ok && (len(digits) == 2 || len(digits) == 4) {
		if n, err := strconv.ParseUint(digits, 16, 16); err == nil {
			return RegisterPrefix, []Value{{Tokens: tokens[:1], Notation: BareHex, Number: int64(n)}}, tokens[1:]
		}
	}
	if first.Kind == csource.Punctuator || isKeyword(first.Text) {
		return "", nil, nil
	}
	length := 1
	for length+1 < len(tokens) && tokens[length].Text == "." && tokens[length+1].Kind == csource.Identifier {
		length += 2
	}
	if length+1 < len(tokens) && slices.Contains([]string{"write", "ms", "us"}, strings.ToLower(tokens[length].Text)) {
		length++ // as in `IC WRITE 0x11`
	}
	return csource.Join(tokens[:length]), nil, tokens[length:]
}

// readAsBareHex reads values of one or two digits as hex, unless one of the line's values has 0x.
func readAsBareHex(values []Value) {
	if slices.ContainsFunc(values, func(v Value) bool { return IsHexLiteral(v.At()) }) {
		return
	}
	for i, v := range values {
		if n, ok := bareHex(v.At().Text); ok && len(v.Tokens) == 1 {
			values[i] = Value{Tokens: v.Tokens, Notation: BareHex, Number: n}
		}
	}
}

// withoutScriptComments removes the comments of other languages than C: from # to the end of the
// line, and from -- at the start of a line or after a call. It reuses the memory of tokens.
func withoutScriptComments(tokens []csource.Token) []csource.Token {
	out := tokens[:0]
	inComment := false
	for _, t := range tokens {
		dashes := t.Text == "--" && (t.StartsLine || len(out) > 0 && out[len(out)-1].Text == ")")
		if inComment = inComment && !t.StartsLine || t.Text == "#" || t.Text == "##" || dashes; !inComment {
			out = append(out, t)
		}
	}
	return out
}

// LineName returns the name that tokens would have as a [Line].
func LineName(tokens []csource.Token) string {
	name, _, rest := lineStart(tokens)
	if rest == nil {
		return tokens[0].Text
	}
	return name
}

// IsBareByte reports whether a token is two hex digits.
func IsBareByte(t csource.Token) bool {
	_, ok := bareHex(t.Text)
	return ok && len(t.Text) == 2
}
