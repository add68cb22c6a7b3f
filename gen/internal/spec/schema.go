package spec

import (
	"encoding/json"
	"math/big"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/santhosh-tekuri/jsonschema/v5"

	"github.com/panelgen/panelgen/schema"
)

// This file loads the embedded JSON Schema into the validator.
//
// The validator's own compiler checks a schema against the metaschema, which takes
// longer than all the rest of a run. A test makes that check instead. Here, each
// definition is loaded only when a spec first uses it, so start-up time does not
// grow with the format.
//
// An editor validates one file as it was typed. panelgen validates the spec after
// merging `extends` and after the decoder has put each value in its plain spelling.
// So three parts of the schema are for editors only, and are not loaded:
//
//   - Every branch of an anyOf but the first. The first is the plain spelling.
//   - The conditions that tell a whole panel from a partial file. A merged spec is
//     always whole, so the keys that NAME-complete requires are required of NAME.
//   - Rules that the decoder or the resolver checks with a better message: the
//     pattern of a quantity, and rules that involve several keys.

// subschema holds the keywords that panelgen loads.
type subschema struct {
	Description          string
	Ref                  string `json:"$ref"`
	AnyOf                []subschema
	Else                 *subschema
	Type                 typeNames
	Enum                 []any
	Minimum, Maximum     *int64
	MinLength, MaxLength *int
	Pattern              string
	MaxItems             *int
	Items                *subschema
	MaxProperties        *int
	Properties           map[string]subschema
	// AdditionalProperties is false, or the schema of a named mapping's values.
	AdditionalProperties json.RawMessage
}

// typeNames is the value of the keyword "type": one name or a list of names.
type typeNames []string

func (t *typeNames) UnmarshalJSON(text []byte) error {
	if text[0] == '"' {
		*t = typeNames{strings.Trim(string(text), `"`)}
		return nil
	}
	return json.Unmarshal(text, (*[]string)(t))
}

// rootDefinition names the definition of a whole spec.
const rootDefinition = "document"

func rootSchema() *jsonschema.Schema { return definition(rootDefinition).load() }

// definitionTexts returns the JSON of each definition by its name. Parsing the whole
// schema would be slow, so it relies on the generator's layout: a definition opens
// and closes on lines that are indented by exactly four spaces.
var definitionTexts = sync.OnceValue(func() map[string]string {
	texts := map[string]string{}
	_, defs, _ := strings.Cut(schema.JSON, `"$defs":`)
	name, start, offset := "", 0, 0
	for line := range strings.Lines(defs) {
		if strings.HasPrefix(line, `    "`) {
			name, _, _ = strings.Cut(line[len(`    "`):], `"`)
			start = offset + strings.IndexByte(line, '{')
		} else if strings.HasPrefix(line, "    }") {
			texts[name] = defs[start : offset+len("    }")]
		}
		offset += len(line)
	}
	return texts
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
	texts := definitionTexts()
	s := unmarshalSchema[subschema](texts[string(d)]).validator()
	if complete, ok := texts[string(d)+"-complete"]; ok {
		s.Required = unmarshalSchema[struct{ Required []string }](complete).Required
	}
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
func unmarshalSchema[T any](text string) (part T) {
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	if err := decoder.Decode(&part); err != nil {
		panic("spec: the embedded schema is broken; run go generate: " + err.Error())
	}
	return part
}

// validator converts s to the validator's form, in which -1 means "no limit".
func (s subschema) validator() *jsonschema.Schema {
	if s.AnyOf != nil {
		plain := s.AnyOf[0].validator()
		plain.Description = s.Description
		return plain
	}
	limit := func(n *int) int {
		if n == nil {
			return -1
		}
		return *n
	}
	out := &jsonschema.Schema{
		Draft: jsonschema.Draft2020, Description: s.Description, Types: s.Type,
		MinLength: limit(s.MinLength), MaxLength: limit(s.MaxLength), Pattern: textPattern(s.Pattern),
		MinItems: -1, MaxItems: limit(s.MaxItems), MinContains: 1, MaxContains: -1,
		MinProperties: -1, MaxProperties: limit(s.MaxProperties),
	}
	if name, ok := strings.CutPrefix(s.Ref, "#/$defs/"); ok {
		out.Extensions = map[string]jsonschema.ExtSchema{lazyRef: definition(name)}
	}
	if s.Minimum != nil && s.Maximum != nil {
		out.Minimum, out.Maximum = big.NewRat(*s.Minimum, 1), big.NewRat(*s.Maximum, 1)
	}
	if s.Else != nil { // the choices of a mapping's short form
		s.Enum = s.Else.Enum
	}
	if s.Enum != nil {
		out.Extensions = map[string]jsonschema.ExtSchema{"enum": choices(s.Enum)}
	}
	if s.Items != nil {
		out.Items = s.Items.validator()
	}
	if string(s.AdditionalProperties) == "false" {
		out.Properties, out.AdditionalProperties = map[string]*jsonschema.Schema{}, false
		for key, value := range s.Properties {
			out.Properties[key] = value.validator()
		}
	} else if s.AdditionalProperties != nil {
		out.AdditionalProperties = unmarshalSchema[subschema](string(s.AdditionalProperties)).validator()
	}
	return out
}

// textPattern compiles a pattern from the table [patterns], and returns nil for any other.
func textPattern(pattern string) *regexp.Regexp {
	for _, p := range patterns {
		if p.regexp == pattern {
			return regexp.MustCompile(pattern)
		}
	}
	return nil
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
