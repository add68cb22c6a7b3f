package spec

import (
	"bytes"
	"cmp"
	_ "embed"
	"encoding/json"
	"math/big"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/santhosh-tekuri/jsonschema/v5"
)

// This file loads the JSON Schema into the validator.
//
// The validator's own compiler checks a schema against the metaschema, which takes
// longer than all the rest of a run. A test makes that check instead. Here, each
// definition is loaded only when a spec first uses it, so start-up time does not
// grow with the format.

// definitionsJSON holds the published schema's definitions, without the parts that are for editors.
// Package schemagen writes both.
//
//go:embed definitions.json
var definitionsJSON []byte

// Keywords holds the keywords of a schema that panelgen validates with.
type Keywords struct {
	Description   string    `json:"description,omitempty"`
	Ref           string    `json:"$ref,omitempty"`
	Type          []string  `json:"type,omitempty"`
	Enum          []any     `json:"enum,omitempty"`
	Minimum       *int64    `json:"minimum,omitempty"`
	Maximum       *int64    `json:"maximum,omitempty"`
	MinLength     int       `json:"minLength,omitempty"`
	MaxLength     int       `json:"maxLength,omitempty"`
	Pattern       string    `json:"pattern,omitempty"`
	MaxItems      int       `json:"maxItems,omitempty"`
	Items         *Keywords `json:"items,omitempty"`
	MaxProperties int       `json:"maxProperties,omitempty"`
	Required      []string  `json:"required,omitempty"`
	// Properties lists all the keys that a mapping may have. A mapping whose keys the user
	// chooses has AdditionalProperties instead.
	Properties           map[string]Keywords `json:"properties,omitzero"`
	AdditionalProperties *Keywords           `json:"additionalProperties,omitempty"`
}

// rootDefinition names the definition of a whole spec.
const rootDefinition = "document"

func rootSchema() *jsonschema.Schema { return definition(rootDefinition).load() }

// definitionTexts returns the JSON of each definition by its name.
var definitionTexts = sync.OnceValue(func() map[definition]json.RawMessage {
	return unmarshalSchema[map[definition]json.RawMessage](definitionsJSON)
})

// definition is the name of an entry under $defs. As an extension of the
// validator, it stands in for a $ref to that entry.
type definition string

// lazyRef is the key of a [definition] among a schema's extensions.
const lazyRef = "lazyRef"

var loadedDefinitions sync.Map // definition → *jsonschema.Schema

func (d definition) load() *jsonschema.Schema {
	if loaded, ok := loadedDefinitions.Load(d); ok {
		return loaded.(*jsonschema.Schema)
	}
	s := unmarshalSchema[Keywords](definitionTexts()[d]).validator()
	loadedDefinitions.Store(d, s)
	return s
}

// Validate implements [jsonschema.ExtSchema].
func (d definition) Validate(ctx jsonschema.ValidationContext, v any) error {
	return ctx.Validate(d.load(), lazyRef, v, "")
}

// choices is the keyword "enum" as an extension, because the validator reports its
// own enum only in a schema that it compiled itself.
type choices []any

// Validate implements [jsonschema.ExtSchema].
func (c choices) Validate(ctx jsonschema.ValidationContext, v any) error {
	if _, isMapping := v.(map[string]any); isMapping || slices.Contains(c, v) {
		return nil
	}
	return ctx.Error("enum", "not one of %v", c)
}

// unmarshalSchema parses a part of the embedded schema, which tests have shown to be valid.
func unmarshalSchema[T any](text []byte) (part T) {
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	if err := decoder.Decode(&part); err != nil {
		panic("spec: the embedded schema is broken; run go generate: " + err.Error())
	}
	return part
}

// validator converts s to the validator's form, in which -1 means "no limit".
func (s Keywords) validator() *jsonschema.Schema {
	limit := func(n int) int { return cmp.Or(n, -1) }
	out := &jsonschema.Schema{
		Draft: jsonschema.Draft2020, Description: s.Description, Types: s.Type,
		MinLength: limit(s.MinLength), MaxLength: limit(s.MaxLength), Required: s.Required,
		MinItems: -1, MaxItems: limit(s.MaxItems), MinContains: 1, MaxContains: -1,
		MinProperties: -1, MaxProperties: limit(s.MaxProperties),
	}
	if name, ok := strings.CutPrefix(s.Ref, "#/$defs/"); ok {
		out.Extensions = map[string]jsonschema.ExtSchema{lazyRef: definition(name)}
	}
	if s.Pattern != "" {
		out.Pattern = regexp.MustCompile(s.Pattern)
	}
	if s.Minimum != nil && s.Maximum != nil {
		out.Minimum, out.Maximum = big.NewRat(*s.Minimum, 1), big.NewRat(*s.Maximum, 1)
	}
	if s.Enum != nil {
		out.Extensions = map[string]jsonschema.ExtSchema{"enum": choices(s.Enum)}
	}
	if s.Items != nil {
		out.Items = s.Items.validator()
	}
	if s.Properties != nil {
		out.Properties, out.AdditionalProperties = map[string]*jsonschema.Schema{}, false
		for key, value := range s.Properties {
			out.Properties[key] = value.validator()
		}
	} else if s.AdditionalProperties != nil {
		out.AdditionalProperties = s.AdditionalProperties.validator()
	}
	return out
}

// IsTextPattern reports whether a pattern is the form of a text. The decoder checks any other.
func IsTextPattern(pattern string) bool {
	for _, p := range patterns {
		if p.regexp == pattern {
			return true
		}
	}
	return false
}

// schemaAt returns the subschema for the value that the keys and list indexes lead to.
func schemaAt(steps []string) *jsonschema.Schema {
	s := rootSchema()
	for _, step := range steps {
		if next := s.Properties[step]; next != nil {
			s = next
		} else if items, ok := s.Items.(*jsonschema.Schema); ok {
			s = items
		} else if values, ok := s.AdditionalProperties.(*jsonschema.Schema); ok {
			s = values
		}
		if d, ok := s.Extensions[lazyRef].(definition); ok {
			s = d.load()
		}
	}
	return s
}
