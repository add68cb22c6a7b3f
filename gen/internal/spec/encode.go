package spec

import (
	"encoding"
	"fmt"
	"reflect"
	"strconv"

	"github.com/panelgen/panelgen/gen/internal/diag"
)

// encoder turns the section structs into an [output] tree. It is the inverse of [decoder].
type encoder struct {
	comments map[diag.Path]string
}

// value encodes v. The format is the tag of its key, which also applies to the entries of a list.
func (e encoder) value(v reflect.Value, s *Shape, format string, path diag.Path) (out output) {
	v = reflect.Indirect(v)
	switch s.Kind {
	case MappingShape:
		out = e.mapping(v, s, format, path)
	case NamedShape:
		out.kind, out.multiline = mapNode, format == "block"
		for _, entry := range v.Seq2() {
			name := entry.Field(0).String()
			child := e.value(entry.Field(1), s.Entry, "", path.To(name))
			child.key = quoteIfNeeded(name)
			out.children = append(out.children, child)
		}
	case ListShape:
		out.kind = listNode
		for i := range v.Len() {
			out.children = append(out.children, e.value(v.Index(i), s.Entry, format, path.To(i)))
		}
	default:
		out.text = scalarText(v, s, format)
	}
	out.comment = e.comments[path]
	return out
}

func (e encoder) mapping(v reflect.Value, s *Shape, format string, path diag.Path) output {
	out := output{kind: mapNode, multiline: format == "block"}
	for _, key := range s.Keys {
		at := path.To(key.Name)
		if value := v.FieldByIndex(key.index); isWritten(value, key) {
			child := e.value(value, key.Value, key.format, at)
			child.key, child.section = key.Name, key.format == "block" && path == ""
			out.children = append(out.children, child)
		} else if comment := e.comments[at]; comment != "" {
			out.children = append(out.children, output{comment: comment, commentOnly: true})
		}
	}
	if short := s.ShortKey(); short != nil && len(out.children) == 1 {
		if only := out.children[0]; only.key == short.Name && only.kind != mapNode && only.comment == "" {
			only.key = ""
			return only
		}
	}
	return out
}

// isWritten reports whether a key appears in the output. A zero value stands for an
// absent key, unless the key is required, as in `front-porch: 0`.
func isWritten(v reflect.Value, key *Key) bool {
	return !v.IsZero() || key.Required && (v.CanInt() || v.CanUint())
}

func scalarText(v reflect.Value, s *Shape, format string) string {
	switch {
	case s.Kind == CustomShape:
		text, _ := v.Interface().(encoding.TextMarshaler).MarshalText() // no type of the format fails
		if v.Kind() == reflect.Slice {                                  // bytes in hex, which may be all digits
			return strconv.Quote(string(text))
		}
		if compiled(exactNumber).Match(text) {
			return string(text)
		}
		return quoteIfNeeded(string(text))
	case v.Kind() == reflect.String:
		return quoteIfNeeded(v.String())
	case s.Kind == IntegerShape && format == "hex":
		return fmt.Sprintf("0x%04x", v.Interface())
	}
	return fmt.Sprint(v.Interface())
}

const (
	// exactNumber matches the numbers that keep their text when any YAML reader parses and prints them.
	exactNumber = `^(0|[1-9][0-9]*)(\.[0-9]*[1-9])?$`
	// unpunctuated matches text that has none of YAML's punctuation, even inside brackets.
	unpunctuated = `^[A-Za-z0-9]([A-Za-z0-9 ._/@+()-]*[A-Za-z0-9._/@+()-])?$`
	// notText matches what YAML 1.1 or 1.2 may read as a number, a date, a boolean or
	// null, and what a spec reads as an absent value.
	notText = `(?i)^([0-9][0-9a-fox._+-]*|y|n|yes|no|on|off|true|false|null|tbd|n/a)$`
)

// quoteIfNeeded quotes text only if some YAML reader would take it for something else.
func quoteIfNeeded(text string) string {
	if compiled(unpunctuated).MatchString(text) && !compiled(notText).MatchString(text) {
		return text
	}
	return strconv.Quote(text)
}
