package spec

import (
	"encoding"
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/santhosh-tekuri/jsonschema/v5"

	"github.com/panelgen/panelgen/gen/panel"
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

// Shape describes a value of the spec format. It is what the section structs and their tags say.
type Shape struct {
	Kind ShapeKind
	// Type is the Go type that holds the value.
	Type reflect.Type
	// Keys are the keys of a mapping.
	Keys []*Key
	// Entry describes the entries of a list or the values of a named mapping, and
	// MaxEntries limits their number.
	Entry      *Shape
	MaxEntries int
	// Choices lists the allowed words or integers.
	Choices []string
	// Min and Max bound an integer.
	Min, Max int64
	// MinLength, MaxLength and Pattern restrict a text.
	MinLength, MaxLength int
	Pattern              TextPattern
	Quantity             Quantity

	exact     bool // the tag option
	validator *jsonschema.Schema
}

// Key is one key of a mapping.
type Key struct {
	Name  string
	Value *Shape
	// Required, Short, OneOf and For are the tag options of the same names.
	Required, Short bool
	OneOf           string
	For             []string
	// Field names the struct field that declares the key, as in spec.document.Model. Its
	// comment describes the key.
	Field string

	index []int
	// format is the tag of that name.
	format string
}

// Format describes a whole spec.
var Format = sync.OnceValue(func() *Shape { return shapes{}.of(reflect.TypeFor[document](), nil) })

// key returns the key of this name, or nil.
func (s *Shape) key(name string) *Key { return s.findKey(func(k *Key) bool { return k.Name == name }) }

// ShortKey returns the key that a single value or a list stands for, or nil.
func (s *Shape) ShortKey() *Key { return s.findKey(func(k *Key) bool { return k.Short }) }

func (s *Shape) findKey(matches func(*Key) bool) *Key {
	if i := slices.IndexFunc(s.Keys, matches); i >= 0 {
		return s.Keys[i]
	}
	return nil
}

// shortForm returns the shape of a mapping's short form, or else s itself.
func (s *Shape) shortForm() *Shape {
	if key := s.ShortKey(); key != nil {
		return key.Value
	}
	return s
}

// Group returns the names of the keys that have the tag option oneof=group.
func (s *Shape) Group(group string) (names []string) {
	for _, key := range s.Keys {
		if key.OneOf == group {
			names = append(names, key.Name)
		}
	}
	return names
}

// shapes holds the shape of each struct type, which is the same under every key.
type shapes map[reflect.Type]*Shape

// of returns the shape of a Go type, with the bounds and choices from the options of its key.
func (known shapes) of(t reflect.Type, o options) *Shape {
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	if s := known[t]; s != nil {
		return s
	}
	s := &Shape{Type: t, exact: o.has("exact")}
	switch q, isQuantity := quantities[t]; {
	case isQuantity:
		q.min, q.max, q.OrFrames = o.number("min", q.min), o.number("max", q.max), o.has("frames")
		s.Kind, s.Quantity = QuantityShape, q
	case reflect.PointerTo(t).Implements(reflect.TypeFor[encoding.TextUnmarshaler]()):
		s.Kind = CustomShape
	case t.Kind() == reflect.Slice && o.has("named"):
		s.Kind, s.Entry, s.MaxEntries = NamedShape, known.of(t.Elem().Field(1).Type, o), int(o.number("items", maxKeys))
	case t.Kind() == reflect.Slice:
		o["required"] = "" // an entry cannot be empty
		s.Kind, s.Entry, s.MaxEntries = ListShape, known.of(t.Elem(), o), int(o.number("items", 256))
	case t.Kind() == reflect.Struct:
		s.Kind, s.Keys = MappingShape, known.keysOf(t)
		known[t] = s
	case t.Kind() == reflect.Bool:
		s.Kind = BoolShape
	case t.Kind() != reflect.String:
		var largest int64
		if reflect.Zero(t).CanUint() {
			largest = 1<<t.Bits() - 1
		}
		s.Kind, s.Choices, s.Min, s.Max = IntegerShape, o.choices(t), o.number("min", 0), o.number("max", largest)
	case o.choices(t) != nil:
		s.Kind, s.Choices = WordShape, o.choices(t)
	default:
		s.Kind, s.MaxLength, s.Pattern = TextShape, int(o.number("length", 200)), lookUp(patterns, o["pattern"])
		if o.has("required") {
			s.MinLength = 1
		}
	}
	s.validator = newValidator(s)
	return s
}

// keysOf returns the keys of a section struct, or of a [panel.Range].
func (known shapes) keysOf(t reflect.Type) (keys []*Key) {
	declaration := t
	switch {
	case t == reflect.TypeFor[timeRange]():
		declaration = reflect.TypeFor[timeRangeKeys]()
	case strings.HasPrefix(t.String(), "panel.Range["):
		declaration = reflect.TypeFor[rangeKeys]()
	}
	for _, f := range reflect.VisibleFields(declaration) {
		name := f.Tag.Get("yaml")
		if name == "" {
			continue
		}
		owner, o := declaration, parseOptions(f.Tag.Get("spec"))
		if len(f.Index) > 1 { // the key comes from an embedded struct
			owner = t.FieldByIndex(f.Index[:len(f.Index)-1]).Type
		}
		if t == reflect.TypeFor[panel.Range[int]]() {
			o["max"] = maxCountInRange
		}
		ownerName, _, _ := strings.Cut(owner.String(), "[") // without type arguments
		key := &Key{
			Name: name, Required: o.has("required"), Short: o.has("short"), OneOf: o["oneof"], For: o.list("for"),
			Field: ownerName + "." + f.Name, index: f.Index, format: f.Tag.Get("format"),
		}
		key.Value = known.of(t.FieldByIndex(f.Index).Type, o)
		keys = append(keys, key)
	}
	return keys
}
