package spec

import (
	"bytes"
	"encoding/json"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"math"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode"

	"github.com/panelgen/panelgen/gen/internal/optional"
)

// jsonSchema is a subschema, with its keywords in the order that they are written.
type jsonSchema struct {
	Schema        string        `json:"$schema,omitempty"`
	Title         string        `json:"title,omitempty"`
	Description   string        `json:"description,omitempty"`
	Ref           string        `json:"$ref,omitempty"`
	Type          types         `json:"type,omitempty"`
	Enum          []any         `json:"enum,omitempty"`
	Minimum       *int64        `json:"minimum,omitempty"`
	Maximum       *int64        `json:"maximum,omitempty"`
	MinLength     int           `json:"minLength,omitempty"`
	MaxLength     int           `json:"maxLength,omitempty"`
	Pattern       string        `json:"pattern,omitempty"`
	Examples      []string      `json:"examples,omitempty"`
	MaxItems      int           `json:"maxItems,omitempty"`
	Items         *jsonSchema   `json:"items,omitempty"`
	Properties    members       `json:"properties,omitempty"`
	Required      []string      `json:"required,omitempty"`
	Additional    any           `json:"additionalProperties,omitempty"`
	MaxProperties int           `json:"maxProperties,omitempty"`
	AnyOf         []*jsonSchema `json:"anyOf,omitempty"`
	Not           *jsonSchema   `json:"not,omitempty"`
	Defs          members       `json:"$defs,omitempty"`
}

type types []string

func (t types) MarshalJSON() ([]byte, error) {
	if len(t) == 1 {
		return json.Marshal(t[0])
	}
	return json.Marshal([]string(t))
}

type member struct {
	name   string
	schema *jsonSchema
}

// members is a JSON object that keeps its order.
type members []member

func (ms members) MarshalJSON() ([]byte, error) {
	var parts [][]byte
	for _, m := range ms {
		value, err := json.Marshal(m.schema)
		if err != nil {
			return nil, err
		}
		parts = append(parts, fmt.Appendf(nil, "%q:%s", m.name, value))
	}
	return fmt.Appendf(nil, "{%s}", bytes.Join(parts, []byte(","))), nil
}

func (ms members) get(name string) *jsonSchema {
	if i := slices.IndexFunc(ms, func(m member) bool { return m.name == name }); i >= 0 {
		return ms[i].schema
	}
	return nil
}

// generator builds the schema from the section structs and their comments.
type generator struct {
	t        *testing.T
	comments map[string]string // "type.Field" → description
	defs     members
	defined  map[string]reflect.Type
}

const absentPattern = `-{1,3}|TBD|tbd|N/A`

func generateSchema(t *testing.T) *jsonSchema {
	g := generator{t: t, comments: map[string]string{}, defined: map[string]reflect.Type{}}
	files, _ := filepath.Glob("*.go")
	edidFiles, _ := filepath.Glob("../edidspec/*.go")
	for _, name := range append(files, edidFiles...) {
		g.readComments(name)
	}
	root := g.object(reflect.TypeFor[document]())
	root.Schema, root.Title = "https://json-schema.org/draft/2020-12/schema", "panelgen spec"
	root.Description = "One display panel, as its datasheet describes it."
	root.Type, root.Defs = types{"object"}, g.defs
	return root
}

func (g *generator) readComments(name string) {
	file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ParseComments)
	if err != nil {
		g.t.Fatal(err)
	}
	for n := range ast.Preorder(file) {
		if ts, ok := n.(*ast.TypeSpec); ok {
			if st, ok := ts.Type.(*ast.StructType); ok {
				for _, f := range st.Fields.List {
					for _, id := range f.Names {
						g.comments[typePrefix(file.Name.Name)+ts.Name.Name+"."+id.Name] = strings.Join(strings.Fields(f.Doc.Text()), " ")
					}
				}
			}
		}
	}
}

func baseName(t reflect.Type) string {
	name, _, _ := strings.Cut(t.Name(), "[")
	return typePrefix(filepath.Base(t.PkgPath())) + name
}

// typePrefix keeps the names of the edid section's types apart from the others.
func typePrefix(pkg string) string {
	if pkg == "edidspec" {
		return "edid-"
	}
	return ""
}

var wordBreak = regexp.MustCompile(`([a-z0-9])([A-Z])|([A-Z])([A-Z][a-z])`)

func (g *generator) define(name string, t reflect.Type, build func() *jsonSchema) *jsonSchema {
	if other := g.defined[name]; other != nil && other != t {
		g.t.Errorf("%v and %v share the name %q", t, other, name)
	} else if other == nil {
		g.defined[name] = t
		s := new(jsonSchema)
		g.defs = append(g.defs, member{name, s})
		*s = *build()
	}
	return &jsonSchema{Ref: "#/$defs/" + name}
}

func (g *generator) object(t reflect.Type) *jsonSchema {
	s := &jsonSchema{Type: types{"object", "null"}}
	for _, f := range fieldsOf(t) {
		if f.short {
			s = g.scalar(f.typ, f, true)
			s.Type = append(s.Type, "object")
		}
	}
	s.Additional = false
	var pairs []*jsonSchema
	for _, f := range fieldsOf(t) {
		owner := t
		if len(f.index) > 1 {
			owner = t.FieldByIndex(f.index[:len(f.index)-1]).Type
		}
		value := g.value(f.typ, f, baseName(t) == "span")
		value.Description = g.comments[baseName(owner)+"."+t.FieldByIndex(f.index).Name]
		if value.Description == "" {
			g.t.Errorf("%v: key %q has no comment to describe it", t, f.key)
		}
		s.Properties = append(s.Properties, member{f.key, value})
		if f.required {
			s.Required = append(s.Required, f.key)
		}
		if f.oneOf != "" {
			group := keysInGroup(fieldsOf(t), f.oneOf)
			for _, other := range group[:slices.Index(group, f.key)] {
				pairs = append(pairs, &jsonSchema{Required: []string{other, f.key}})
			}
		}
	}
	if pairs != nil {
		s.Not = &jsonSchema{Type: types{"object"}, AnyOf: pairs}
	}
	return s
}

func (g *generator) value(t reflect.Type, f field, inRange bool) *jsonSchema {
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	if q, ok := quantities[t]; ok {
		return g.define(q.name, t, func() *jsonSchema { return g.scalar(t, f, true) })
	}
	switch {
	case isTextValue(t):
	case namedValueType(t) != nil:
		f.required = false
		values := g.value(namedValueType(t), f, false)
		s := &jsonSchema{Type: types{"object", "null"}, Additional: values}
		if values.Items == nil {
			s.MaxProperties = f.items
		}
		return s
	case t.Kind() == reflect.Slice:
		f.required = true
		return &jsonSchema{Type: types{"array", "null"}, MaxItems: f.items, Items: g.value(t.Elem(), f, false)}
	case t.Kind() == reflect.Struct:
		name := strings.ToLower(wordBreak.ReplaceAllString(baseName(t), "$1$3-$2$4"))
		if name == "span" {
			name = "count-range"
			if q, ok := quantities[t.Field(0).Type.Elem()]; ok {
				name = q.name + "-range"
			}
		}
		return g.define(name, t, func() *jsonSchema { return g.object(t) })
	}
	return g.scalar(t, f, inRange)
}

// scalar describes a single value as a plain YAML reader would hand it to an
// editor. A figure may also be one of the marks for an absent one.
func (g *generator) scalar(t reflect.Type, f field, figure bool) *jsonSchema {
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	s := new(jsonSchema)
	q, isQuantity := quantities[t]
	switch {
	case isQuantity && q.units[0].name == "":
		s.Type, s.Pattern = types{"number", "string"}, "^("+absentPattern+")$"
	case isQuantity:
		s.Type, s.Examples = types{"string"}, []string{q.example}
		s.Pattern = `^([-+]?[0-9.]+([eE][-+]?[0-9]+)? *(` + unitPattern(q) + ")|" + absentPattern + ")$"
	case isTextValue(t):
		s.Type = types{"string", "number"}
	case t.Kind() == reflect.Bool:
		s.Type = types{"boolean"}
	case t.Kind() == reflect.String && f.enum != nil:
		s.Type = types{"string"}
		for _, word := range f.enum {
			s.Enum = append(s.Enum, word)
			if _, err := strconv.ParseFloat(word, 64); err == nil {
				s.Type, s.Enum = types{"string", "number"}, append(s.Enum, json.Number(word))
			}
		}
	case t.Kind() == reflect.String:
		s.Type, s.MaxLength, s.Pattern = types{"string", "number"}, f.length, patterns[f.pattern].regexp
		if f.required {
			s.MinLength = 1
		}
		if f.pattern != "" && s.Pattern == "" {
			g.t.Errorf("key %q: no pattern %q", f.key, f.pattern)
		}
	default:
		g.integer(s, t, f, figure)
	}
	if !f.required || isQuantity {
		s.Type = append(s.Type, "null")
		if s.Enum != nil {
			s.Enum = append(s.Enum, nil)
		}
	}
	return s
}

func (g *generator) integer(s *jsonSchema, t reflect.Type, f field, figure bool) {
	s.Type = types{"integer"}
	for _, number := range f.enum {
		s.Enum = append(s.Enum, json.Number(number))
	}
	if f.enum != nil {
		return
	}
	s.Minimum, s.Maximum = new(optional.Or(f.min, 0)), f.max
	unsigned := reflect.Zero(t).CanUint()
	switch {
	case f.max == nil && figure:
		s.Type, s.Pattern, s.Maximum = types{"integer", "string"}, "^("+absentPattern+")$", new(int64(10_000_000))
	case f.max == nil && unsigned && t.Bits() < 64:
		s.Maximum = new(int64(1)<<t.Bits() - 1)
	case f.max == nil:
		g.t.Errorf("integer key %q needs max= or enum=", f.key)
	case unsigned && (*s.Minimum < 0 || t.OverflowUint(uint64(*f.max))),
		!unsigned && (t.OverflowInt(*f.max) || t.Kind() == reflect.Int && *f.max > math.MaxInt32):
		g.t.Errorf("the bounds of key %q overflow %v", f.key, t)
	}
}

// unitPattern matches a quantity's units in any letter case.
func unitPattern(q quantity) string {
	var names []string
	for _, u := range q.units {
		var b strings.Builder
		for _, c := range u.name {
			if c < unicode.MaxASCII && unicode.IsLetter(c) {
				fmt.Fprintf(&b, "[%c%c]", unicode.ToUpper(c), unicode.ToLower(c))
			} else {
				b.WriteString(regexp.QuoteMeta(string(c)))
			}
		}
		names = append(names, b.String())
	}
	return strings.Join(names, "|")
}
