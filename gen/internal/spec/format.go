package spec

import (
	"reflect"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/optional"
)

// ShapeKind says what sort of YAML value a [Shape] describes.
type ShapeKind int

// The kinds of value in a spec.
const (
	MappingShape  ShapeKind = iota // fixed keys
	NamedShape                     // keys that the user chooses
	ListShape                      // entries in order
	TextShape                      // any text, or text that matches a pattern
	WordShape                      // one of a list of words
	BoolShape                      // true or false
	IntegerShape                   // a whole number
	QuantityShape                  // a number with a unit
	CustomShape                    // text that its Go type parses
)

// Shape describes a value of the spec format, for the schema generator. It is
// what the section structs and their tags say, without the reflection.
type Shape struct {
	Kind ShapeKind
	// Type is the Go type that holds the value.
	Type reflect.Type

	// Keys are the keys of a mapping.
	Keys []Key
	// Entry describes the entries of a list or the values of a named mapping, and
	// MaxEntries limits their number.
	Entry      *Shape
	MaxEntries int

	// Choices lists the allowed words or integers.
	Choices []string
	// Min and Max bound an integer. Max is nil if the tag has no max= option.
	Min int64
	Max *int64
	// MaxLength restricts a text, and Pattern a text or a custom value.
	MaxLength int
	Pattern   string

	// Quantity names a quantity, such as "frequency". Units is empty for a plain decimal.
	Quantity string
	Units    []string
	Example  string
}

// Key is one key of a mapping.
type Key struct {
	Name  string
	Value *Shape
	// Required, Short and OneOf are the tag options of the same names.
	Required, Short bool
	OneOf           string
	// Field of the struct Owner declares the key. Its comment describes the key.
	Owner reflect.Type
	Field string
}

// Format describes a whole spec.
func Format() *Shape { return shapeOfType(reflect.TypeFor[document](), field{}) }

// shapeOfType returns the [Shape] of a Go type, with the bounds and choices from the tags of the
// field f.
func shapeOfType(t reflect.Type, f field) *Shape {
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	s := &Shape{Type: t}
	q, isQuantity := quantities[t]
	switch {
	case t == reflect.TypeFor[delay]():
		time := quantities[reflect.TypeFor[panel.Microseconds]()]
		s.Kind, s.Quantity, s.Example = QuantityShape, "delay", time.example
		s.Units = slices.Concat(unitSpellings(time), unitSpellings(frameCount))
	case isTextValue(t):
		s.Kind, s.Pattern = CustomShape, customPattern(t)
	case isQuantity:
		s.Kind, s.Quantity, s.Example = QuantityShape, q.name, q.example
		s.Units = unitSpellings(q)
	case namedValueType(t) != nil:
		s.Kind, s.Entry, s.MaxEntries = NamedShape, shapeOfType(namedValueType(t), f), maxKeys
		if s.Entry.Kind != ListShape {
			s.MaxEntries = min(f.items, maxKeys)
		}
	case t.Kind() == reflect.Slice:
		s.Kind, s.Entry, s.MaxEntries = ListShape, shapeOfType(t.Elem(), f), f.items
	case t.Kind() == reflect.Struct:
		s.Kind, s.Keys = MappingShape, keysOfType(t)
	case t.Kind() == reflect.Bool:
		s.Kind = BoolShape
	case t.Kind() == reflect.String && f.enum != nil:
		s.Kind, s.Choices = WordShape, f.enum
	case t.Kind() == reflect.String:
		s.Kind, s.MaxLength, s.Pattern = TextShape, f.length, patterns[f.pattern].regexp
		if f.pattern != "" && s.Pattern == "" {
			panic("spec: unknown pattern " + f.pattern)
		}
	default:
		s.Kind, s.Choices, s.Min, s.Max = IntegerShape, f.enum, optional.Or(f.min, 0), f.max
	}
	return s
}

// customPattern returns a pattern for the text that a type's UnmarshalText accepts,
// or "" if editors need not check that text.
func customPattern(t reflect.Type) string {
	switch t {
	case reflect.TypeFor[hexBytes]():
		return `^[\s,]*(((0[xX])?[0-9a-fA-F]{1,2}([\s,]+|$))*|[Nn][Oo][Nn][Ee]\s*)$`
	case reflect.TypeFor[pinRun]():
		return "^\\s*[0-9]+\\s*([-\u2010-\u2015\u2212]\\s*[0-9]+\\s*)?$"
	}
	return ""
}

func keysOfType(t reflect.Type) []Key {
	var keys []Key
	for _, f := range fieldsOf(t) {
		owner := t
		if len(f.index) > 1 { // the key comes from an embedded struct
			owner = t.FieldByIndex(f.index[:len(f.index)-1]).Type
		}
		keys = append(keys, Key{
			Name: f.key, Value: shapeOfType(f.typ, f), Required: f.required, Short: f.short, OneOf: f.oneOf,
			Owner: owner, Field: t.FieldByIndex(f.index).Name,
		})
	}
	return keys
}

// unitSpellings returns the units of a quantity, followed by the other spellings
// that [foldUnit] makes equal to one of them, such as ㎒ for MHz.
func unitSpellings(q quantity) []string {
	var names, folded []string
	for _, u := range q.spellings() {
		if u.name != "" {
			names, folded = append(names, u.name), append(folded, foldUnit(u.name))
		}
	}
	const microSign, greekMu = "\u00b5", "\u03bc"
	for _, name := range names {
		if strings.Contains(name, microSign) {
			names = append(names, strings.ReplaceAll(name, microSign, greekMu))
		}
	}
	for _, block := range [][2]rune{{'\u3371', '\u33ff'}, {'\uff01', '\uff0f'}} { // unit signs, and full-width punctuation
		for sign := block[0]; sign <= block[1]; sign++ {
			if slices.Contains(folded, foldUnit(string(sign))) {
				names = append(names, string(sign))
			}
		}
	}
	return names
}

// InterfaceKey is a key under interface that only some types of interface have.
type InterfaceKey struct {
	Name  string
	Types []string
}

// InterfaceKeys returns every [InterfaceKey], so that the schema can state them too.
func InterfaceKeys() []InterfaceKey {
	var keys []InterfaceKey
	for _, k := range linkKeys {
		key := InterfaceKey{Name: k.key}
		for _, t := range k.types {
			key.Types = append(key.Types, string(t))
		}
		keys = append(keys, key)
	}
	return keys
}
