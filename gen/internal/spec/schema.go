package spec

import (
	"cmp"
	_ "embed"
	"encoding/json"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"sync"

	"github.com/santhosh-tekuri/jsonschema/v5"
)

// JSONTypes returns the JSON types of a value in its plain spelling.
func (s *Shape) JSONTypes() []string {
	switch {
	case s.Kind == CustomShape:
		return []string{"string", "number"}
	case s.Kind == QuantityShape && s.Quantity.isPlainNumber():
		return []string{"number"}
	case s.ShortKey() != nil:
		return append(s.shortForm().JSONTypes(), "object")
	}
	return []string{cmp.Or(jsonTypes[s.Kind], "string")}
}

var jsonTypes = map[ShapeKind]string{MappingShape: "object", NamedShape: "object", ListShape: "array", BoolShape: "boolean", IntegerShape: "integer"}

// newValidator returns the schema that panelgen validates a value with. It is built in memory,
// because compiling the published schema takes longer than all the rest of a run.
//
// An editor validates one file as it was typed. panelgen validates the spec after merging
// `extends`, and after the decoder has put each value in its plain spelling. So this schema has
// neither the other spellings nor the conditions for a partial file. It also leaves out what the
// decoder or the resolver checks with a better message: units, and rules that involve several keys.
func newValidator(s *Shape) *jsonschema.Schema {
	const noLimit = -1
	v := &jsonschema.Schema{
		Draft: jsonschema.Draft2020, MinLength: noLimit, MaxLength: noLimit, MinItems: noLimit, MaxItems: noLimit,
		MinContains: 1, MaxContains: noLimit, MinProperties: noLimit, MaxProperties: noLimit,
	}
	switch {
	case s.Choices != nil:
		v.Extensions = map[string]jsonschema.ExtSchema{"enum": choices(s.Choices)}
	case s.Kind == IntegerShape:
		v.Minimum, v.Maximum = big.NewRat(s.Min, 1), big.NewRat(s.Max, 1)
	case s.Kind == TextShape:
		v.MinLength, v.MaxLength = s.MinLength, s.MaxLength
		if s.Pattern.Regexp != "" {
			v.Pattern = compiled(s.Pattern.Regexp)
		}
	case s.Kind == ListShape:
		v.Items, v.MaxItems = s.Entry.validator, s.MaxEntries
	case s.Kind == NamedShape:
		v.AdditionalProperties, v.MaxProperties = s.Entry.validator, s.MaxEntries
	case s.Kind == MappingShape:
		if short := s.ShortKey(); short != nil {
			*v = *short.Value.validator
		}
		v.Properties, v.AdditionalProperties = map[string]*jsonschema.Schema{}, false
		for _, key := range s.Keys {
			v.Properties[key.Name] = key.Value.validator
			if key.Required {
				v.Required = append(v.Required, key.Name)
			}
		}
	}
	v.Types = s.JSONTypes()
	return v
}

var compiledPatterns sync.Map // string → *regexp.Regexp

// compiled compiles a pattern once, at its first use, so that a run which needs none starts sooner.
func compiled(pattern string) *regexp.Regexp {
	re, ok := compiledPatterns.Load(pattern)
	if !ok {
		re, _ = compiledPatterns.LoadOrStore(pattern, regexp.MustCompile(pattern))
	}
	return re.(*regexp.Regexp)
}

// choices is the keyword "enum" as an extension, because the validator reports its
// own enum only in a schema that it compiled itself.
type choices []string

// Validate implements [jsonschema.ExtSchema].
func (c choices) Validate(ctx jsonschema.ValidationContext, v any) error {
	if _, isMapping := v.(map[string]any); isMapping || slices.Contains(c, fmt.Sprint(v)) {
		return nil
	}
	return ctx.Error("enum", "not one of %v", c)
}

//go:embed required.json
var requiredJSON []byte

// requiredDescriptions returns the description of each required key by its [Key.Field].
var requiredDescriptions = sync.OnceValue(func() (descriptions map[string]string) {
	_ = json.Unmarshal(requiredJSON, &descriptions) // schemagen writes it, and a test checks that
	return descriptions
})
