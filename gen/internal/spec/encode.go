package spec

import (
	"encoding"
	"fmt"
	"reflect"
	"regexp"
	"strconv"
	"sync"

	"github.com/panelgen/panelgen/gen/internal/diag"
)

// encoder turns the section structs into an [output] tree. It is the inverse of [decoder].
type encoder struct {
	comments map[diag.Path]string
}

// value encodes v, which is the value of the key f or one of its entries.
func (e encoder) value(v reflect.Value, f field, path diag.Path) output {
	v = reflect.Indirect(v)
	var out output
	switch {
	case isTextValue(v.Type()) || v.Kind() != reflect.Struct && v.Kind() != reflect.Slice:
		out.text = scalarText(v, f)
	case v.Kind() == reflect.Struct:
		out = e.mapping(v, f, path)
	case namedValueType(v.Type()) != nil:
		out.kind, out.multiline = mapNode, f.block
		f.block = false
		for _, entry := range v.Seq2() {
			name := entry.FieldByName("Name").String()
			child := e.value(entry.FieldByName("Value"), f, path.To(name))
			child.key = quoteIfNeeded(name)
			out.children = append(out.children, child)
		}
	default:
		out.kind = listNode
		for i := range v.Len() {
			out.children = append(out.children, e.value(v.Index(i), f, path.To(i)))
		}
	}
	out.comment = e.comments[path]
	return out
}

func (e encoder) mapping(v reflect.Value, f field, path diag.Path) output {
	out, shortKey := output{kind: mapNode, multiline: f.block}, ""
	for _, key := range fieldsOf(v.Type()) {
		if key.short {
			shortKey = key.key
		}
		at := path.To(key.key)
		if value := v.FieldByIndex(key.index); isWritten(value, key) {
			child := e.value(value, key, at)
			child.key, child.section = key.key, key.block && path == ""
			out.children = append(out.children, child)
		} else if comment := e.comments[at]; comment != "" {
			out.children = append(out.children, output{comment: comment, commentOnly: true})
		}
	}
	if len(out.children) == 1 {
		if only := out.children[0]; only.key == shortKey && only.kind != mapNode && only.comment == "" {
			only.key = ""
			return only
		}
	}
	return out
}

// isWritten reports whether a key appears in the output. A zero value stands for an
// absent key, unless the key is required, as in `front-porch: 0`.
func isWritten(v reflect.Value, f field) bool {
	return !v.IsZero() || f.required && (v.CanInt() || v.CanUint())
}

func scalarText(v reflect.Value, f field) string {
	_, isQuantity := quantities[v.Type()]
	switch {
	case isTextValue(v.Type()):
		text, _ := v.Interface().(encoding.TextMarshaler).MarshalText() // no type of the format fails
		if v.Kind() == reflect.Slice {                                  // bytes in hex, which may be all digits
			return strconv.Quote(string(text))
		}
		if exactNumber().Match(text) {
			return string(text)
		}
		return quoteIfNeeded(string(text))
	case v.Kind() == reflect.String:
		return quoteIfNeeded(v.String())
	case f.hex && !isQuantity:
		return fmt.Sprintf("0x%04x", v.Interface())
	}
	return fmt.Sprint(v.Interface())
}

var (
	// exactNumber matches the numbers that keep their text when any YAML reader parses and prints them.
	exactNumber = lazyRegexp(`^(0|[1-9][0-9]*)(\.[0-9]*[1-9])?$`)
	// unpunctuated matches text that has none of YAML's punctuation, even inside brackets.
	unpunctuated = lazyRegexp(`^[A-Za-z0-9]([A-Za-z0-9 ._/@+()-]*[A-Za-z0-9._/@+()-])?$`)
	// notText matches what YAML 1.1 or 1.2 may read as a number, a date, a boolean or
	// null, and what a spec reads as an absent value.
	notText = lazyRegexp(`(?i)^([0-9][0-9a-fox._+-]*|y|n|yes|no|on|off|true|false|null|tbd|n/a)$`)
)

// lazyRegexp compiles a pattern at its first use, so that runs which write no spec start sooner.
func lazyRegexp(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

// quoteIfNeeded quotes text only if some YAML reader would take it for something else.
func quoteIfNeeded(text string) string {
	if unpunctuated().MatchString(text) && !notText().MatchString(text) {
		return text
	}
	return strconv.Quote(text)
}
