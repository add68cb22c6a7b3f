package kernelc

import (
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
)

// maxDepth limits the nesting of braces in an initializer. The kernel's panels need three levels.
const maxDepth = 32

// parser reads initializers from a list of tokens.
type parser struct {
	tokens []csource.Token
	next   int
	// cut says that a list of the current object has no closing brace.
	cut bool
	// tooDeep is the brace that exceeded maxDepth, if any.
	tooDeep *csource.Token
}

// parseObjects returns every struct or array of structs that is initialized among the tokens.
// It needs no valid C around them, because snippets and patches have none.
func parseObjects(tokens []csource.Token) ([]*object, error) {
	var objects []*object
	for p := (parser{tokens: tokens}); p.next < len(tokens); {
		o := p.declaration()
		if o == nil && p.startsLooseMembers() {
			o = &object{}
		}
		if o == nil {
			p.next++
			continue
		}
		p.cut = false
		o.value = p.list(1)
		if p.tooDeep != nil {
			return objects, errorAt(*p.tooDeep, "the braces are nested more than %d deep", maxDepth)
		}
		o.lastLine, o.cut = tokens[p.next-1].Line, p.cut
		objects = append(objects, o)
	}
	return objects, nil
}

// peek returns the token at a distance from the next one, or the zero Token.
func (p *parser) peek(distance int) csource.Token {
	if i := p.next + distance; i >= 0 && i < len(p.tokens) {
		return p.tokens[i]
	}
	return csource.Token{}
}

// declaration reads a start such as "struct display_timing const lcd[2] = {", or returns nil.
func (p *parser) declaration() *object {
	const longest = 16 // tokens from struct to the brace
	if p.peek(0).Text != "struct" || p.peek(1).Kind != csource.Identifier {
		return nil
	}
	o := &object{structName: p.peek(1).Text}
	for i := 2; i < longest; i++ {
		switch t := p.peek(i); {
		case t.Text == "=" && p.peek(i+1).Text == "{" && o.name != "":
			p.next += i + 2
			return o
		case t.Text == "[":
			o.isArray = true
		case t.Text == "struct", t.Text == ";", t.Kind != csource.Identifier && !o.isArray:
			return nil
		case o.name == "" && t.Text != "const" && !strings.HasPrefix(t.Text, "__"): // an attribute, such as __maybe_unused
			o.name = t.Text
		}
	}
	return nil
}

// startsLooseMembers reports whether a designator such as ".clock =" comes next, and is not
// the end of an assignment such as "mode.clock =".
func (p *parser) startsLooseMembers() bool {
	before := p.peek(-1).Text
	return p.designatorLength() > 0 && (p.peek(0).StartsLine || before == "{" || before == "," || before == ":")
}

// designatorLength returns the number of tokens of a designator such as ".size.width =", or 0.
func (p *parser) designatorLength() int {
	n := 0
	for n < 2*maxDepth && p.peek(n).Text == "." && p.peek(n+1).Kind == csource.Identifier {
		n += 2
	}
	if n == 0 || p.peek(n).Text != "=" {
		return 0
	}
	return n + 1
}

// list reads the entries after an opening brace, and the closing one.
func (p *parser) list(depth int) *value {
	v := &value{at: p.peek(0)}
	if depth > maxDepth {
		p.tooDeep, p.next = new(p.peek(-1)), len(p.tokens)
	}
	for {
		switch t := p.peek(0); {
		case t.Text == "}":
			p.next++
			slices.SortStableFunc(v.items, func(a, b *value) int { return a.index - b.index })
			return v
		case t.Kind == 0, endsList(t.Text):
			p.cut = true
			return v
		case t.Text == ",":
			p.next++
		default:
			p.entry(v, depth)
		}
	}
}

// endsList reports whether a token shows that the list before it has lost its closing brace.
func endsList(text string) bool {
	return text == ";" || text == "static" || text == "const" || text == "struct"
}

// entry reads one entry of a list.
func (p *parser) entry(list *value, depth int) {
	n := p.designatorLength()
	if n == 0 {
		p.item(list, depth)
		return
	}
	for ; n > 3; n -= 2 {
		name := p.peek(1)
		if outer := list.member(name.Text); outer == nil || !outer.isList() {
			list.set(name.Text, &value{at: name})
		}
		list = list.member(name.Text)
		p.next += 2
	}
	name := p.peek(1).Text
	p.next += 3
	list.set(name, p.value(depth))
}

// item reads an entry without a name. If its index is not a number, as in [MODE_60HZ], it keeps its place in the text.
func (p *parser) item(list *value, depth int) {
	index := 0
	if n := len(list.items); n > 0 {
		index = list.items[n-1].index + 1
	}
	if p.peek(0).Text == "[" && p.peek(2).Text == "]" && p.peek(3).Text == "=" {
		if n, err := strconv.ParseInt(p.peek(1).Text, 0, 32); err == nil {
			index = int(n)
		}
		p.next += 4
	}
	item := p.value(depth)
	item.index, list.items = index, append(list.items, item)
}

// value reads a list in braces, or an expression up to its comma.
func (p *parser) value(depth int) *value {
	if n := p.compoundLiteralLength(); n > 0 || p.peek(0).Text == "{" {
		p.next += n + 1
		return p.list(depth + 1)
	}
	start, open := p.next, 0
	for ; p.next < len(p.tokens); p.next++ {
		text := p.peek(0).Text
		if text == ";" || open == 0 && (text == "," || text == "}" || endsList(text)) {
			break
		}
		if text == "(" || text == "{" {
			open++
		} else if open > 0 && (text == ")" || text == "}") {
			open--
		}
	}
	return &value{at: p.tokens[min(start, len(p.tokens)-1)], expression: slices.Clip(p.tokens[start:p.next])}
}

// compoundLiteralLength returns the number of tokens before the brace of a value such as
// "&(const struct drm_display_mode) {", or 0.
func (p *parser) compoundLiteralLength() int {
	const longest = 8
	if p.peek(0).Text != "(" && (p.peek(0).Text != "&" || p.peek(1).Text != "(") {
		return 0
	}
	for n := 1; n < longest; n++ {
		if p.peek(n).Text == ")" && p.peek(n+1).Text == "{" {
			return n + 1
		}
	}
	return 0
}
