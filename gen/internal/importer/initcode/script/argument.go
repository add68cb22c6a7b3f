package script

import (
	"errors"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
)

// maxNesting limits lists in lists, and calls in calls.
const maxNesting = 8

// array is what the code has put into an array so far.
type array struct {
	items []Value
	// used says that a call has taken the items, so that they must not change any more.
	used bool
}

// values returns the values in the brackets that tokens start with. A list may end in a comma.
func (p *parser) values(tokens []csource.Token, depth int) []Value {
	parts, _ := csource.Arguments(tokens)
	if n := len(parts); n > 0 && len(parts[n-1]) == 0 && tokens[0].Text == "{" {
		parts = parts[:n-1]
	}
	if !p.file.spend(tokens[0], len(parts)) {
		return nil
	}
	values := make([]Value, len(parts))
	for i, part := range parts {
		if len(part) == 0 {
			values[i] = Value{Tokens: tokens[:1], Err: errors.New("a value is missing beside a comma")}
		} else {
			values[i] = p.value(part, depth)
		}
	}
	return values
}

func (p *parser) value(tokens []csource.Token, depth int) Value {
	if len(tokens) > 3 && tokens[0].Text == "." && tokens[2].Text == "=" && depth < maxNesting {
		v := p.value(tokens[3:], depth+1)
		v.Field = tokens[1].Text
		return v
	}
	rest := withoutCast(tokens)
	if len(rest) == 2 && rest[0].Text == "&" {
		rest = rest[1:]
	}
	if len(rest) > 3 && (rest[0].Text == "bytes" || rest[0].Text == "bytearray") && rest[1].Text == "(" {
		rest = rest[2 : len(rest)-1]
	}
	if items, ok := stringBytes(rest); ok && p.file.spend(rest[0], len(items)) {
		return Value{Tokens: tokens, Notation: List, Items: items}
	}
	switch a := p.arrays[rest[0].Text]; {
	case (rest[0].Text == "{" || rest[0].Text == "[") && depth < maxNesting:
		if _, length := csource.Arguments(rest); length == len(rest) {
			return Value{Tokens: tokens, Notation: List, Items: p.values(rest, depth+1)}
		}
	case len(rest) == 1 && slices.Contains([]string{"NULL", "nullptr", "None"}, rest[0].Text):
		return Value{Tokens: tokens, Notation: List}
	case len(rest) == 1 && a != nil && p.file.spend(rest[0], len(a.items)):
		a.used = true
		return Value{Tokens: rest, Notation: List, Items: a.items}
	case len(rest) == 4 && isSizeOperator(rest[0].Text) && p.arrays[rest[2].Text] != nil:
		return Value{Tokens: tokens, Number: int64(len(p.arrays[rest[2].Text].items))}
	}
	return p.file.Evaluate(tokens)
}

func isSizeOperator(name string) bool { return name == "sizeof" || name == "ARRAY_SIZE" }

// setElement obeys `name[index] = v`, and reports whether it could. Code fills one buffer again
// for each command, so the first assignment after a use ends the array at that element.
func (p *parser) setElement(name csource.Token, index, v Value) bool {
	a := p.arrays[name.Text]
	if a == nil {
		a = &array{}
	}
	if !index.Known() || index.Number < 0 || index.Number > int64(len(a.items)) || p.conditional() {
		delete(p.arrays, name.Text)
		return false
	}
	if a.used && p.file.spend(name, int(index.Number)) {
		a = &array{items: slices.Clone(a.items[:index.Number])}
	}
	if p.arrays[name.Text] == nil {
		p.file.Arrays = append(p.file.Arrays, name)
	}
	if int(index.Number) == len(a.items) {
		a.items = append(a.items, v)
	} else {
		a.items[index.Number] = v
	}
	p.arrays[name.Text] = a
	return true
}

// matchBrackets returns, for each opening bracket, the index of the one that closes it. It is 0 if
// a semicolon comes first: then the bracket is that of a function's body, or was left open.
func matchBrackets(tokens []csource.Token) []int32 {
	match := make([]int32, len(tokens))
	var open []int32
	for i, t := range tokens {
		last := len(open) - 1
		switch t.Text {
		case "(", "[", "{":
			open = append(open, int32(i))
		case ")", "]", "}":
			if last < 0 {
				continue
			}
			if pair := tokens[open[last]].Text + t.Text; pair == "()" || pair == "[]" || pair == "{}" {
				match[open[last]], open = int32(i), open[:last]
			} else {
				open = open[:0]
			}
		case ";":
			if last < 0 || open[last] == 0 || tokens[open[last]-1].Text != "for" {
				open = open[:0]
			}
		}
	}
	return match
}
