package kernelc

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
)

// object is a struct or an array of structs that has an initializer.
type object struct {
	// value is nil until the initializer has been evaluated, and after an error.
	*value
	// structName and name are empty for members that were pasted without their declaration.
	structName, name string
	// tokens holds the declaration. If isCut, its closing brace is missing.
	tokens []csource.Token
	isCut  bool
	err    error
}

// findObjects returns the objects among some tokens, also those in functions. It needs no valid C
// around them, because snippets and patches have none. An enum counts as an object, without a name.
func findObjects(tokens []csource.Token) (objects []*object) {
	for i := 0; i < len(tokens); i++ {
		o, opening := declaration(tokens[i:])
		if o == nil && startsLooseMembers(tokens, i) {
			o = &object{}
		}
		if o == nil {
			continue
		}
		end, depth := i+opening, 1
		for ; end < len(tokens) && depth > 0 && !endsList(tokens, end); end++ {
			switch tokens[end].Text {
			case "{":
				depth++
			case "}":
				depth--
			}
		}
		o.tokens, o.isCut, i = tokens[i:end], depth > 0, end-1
		objects = append(objects, o)
	}
	return objects
}

// declaration recognises a start such as "struct display_timing const lcd[2] = {", and returns its length.
func declaration(tokens []csource.Token) (*object, int) {
	const longest = 16
	tokens = tokens[:min(len(tokens), longest)]
	if tokens[0].Text != "struct" && tokens[0].Text != "enum" {
		return nil, 0
	}
	brace := slices.IndexFunc(tokens[1:], func(t csource.Token) bool { return isOneOf(t, "struct", ";", "{", "(", ")", "*") }) + 1
	switch {
	case brace == 0 || tokens[brace].Text != "{":
	case tokens[0].Text == "enum" && brace <= 2:
		return &object{structName: "enum"}, brace + 1
	case tokens[brace-1].Text == "=" && brace > 3:
		// An attribute, such as __maybe_unused, is no name.
		isName := func(t csource.Token) bool {
			return t.Kind == csource.Identifier && t.Text != "const" && !strings.HasPrefix(t.Text, "__")
		}
		if i := slices.IndexFunc(tokens[2:brace], isName); i >= 0 {
			return &object{structName: tokens[1].Text, name: tokens[2+i].Text}, brace + 1
		}
	}
	return nil, 0
}

// startsLooseMembers reports whether a designator such as ".clock =" is at an index, and is not
// the end of an assignment such as "mode.clock =".
func startsLooseMembers(tokens []csource.Token, i int) bool {
	const longest = 8
	end := i
	for end < min(i+longest, len(tokens)-2) && tokens[end].Text == "." && tokens[end+1].Kind == csource.Identifier {
		end += 2
	}
	return end > i && tokens[end].Text == "=" && (i == 0 || tokens[i].StartsLine || isOneOf(tokens[i-1], "{", ",", ":"))
}

// endsList reports whether a token shows that the list before it has lost its closing brace.
func endsList(tokens []csource.Token, i int) bool {
	text, before := tokens[i].Text, tokens[max(0, i-1)].Text
	return text == ";" || text == "static" || (text == "const" || text == "struct") && before != "(" && before != "const"
}

// code returns the object's declaration as valid C, and the name that it declares. Pasted members get one with the number.
func (o *object) code(number int) (code []csource.Token, name string) {
	add := func(at csource.Token, text string) {
		for _, t := range csource.Read("", text, csource.Options{}).Tokens {
			t.Line, t.Column = at.Line, at.Column
			code = append(code, t)
		}
	}
	if name = o.name; o.structName == "" {
		name = fmt.Sprint("__members", number)
		add(o.tokens[0], "struct pasted "+name+" = {")
	}
	code = append(code, o.tokens...)
	if last := code[len(code)-1]; o.isCut {
		add(last, "};")
	} else {
		add(last, ";")
	}
	return code, name
}

// missingComma returns the index of a designator that follows a value, or 0. C would read "A .b = 1" as an assignment.
func (o *object) missingComma() int {
	for i := 1; i < len(o.tokens)-2; i++ {
		if t := o.tokens[i]; t.Text == "." && t.AfterSpace && o.tokens[i+2].Text == "=" && !isOneOf(o.tokens[i-1], "{", ",", "]") {
			return i
		}
	}
	return 0
}

// mayBePanel is for an object that cannot be evaluated. It reports whether its text suggests a mode or a panel.
func (o *object) mayBePanel() bool {
	return slices.ContainsFunc(o.tokens, func(t csource.Token) bool {
		return isOneOf(t, "drm_display_mode", "display_timing", "panel_desc", "panel_desc_dsi", "hdisplay", "pixelclock")
	})
}

func isOneOf(t csource.Token, texts ...string) bool { return slices.Contains(texts, t.Text) }
