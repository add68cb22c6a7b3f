package main

import (
	"encoding/json"
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/spec"
)

// validatorDefinitions returns the definitions that panelgen itself validates with, as JSON with
// one definition on each line.
//
// An editor validates one file as it was typed. panelgen validates the spec after
// merging `extends` and after the decoder has put each value in its plain spelling.
// So three parts of the schema are for editors only, and are left out:
//
//   - Every branch of an anyOf but the first. The first is the plain spelling.
//   - The conditions that tell a whole panel from a partial file. A merged spec is
//     always whole, so the keys that NAME-complete requires are required of NAME.
//   - Rules that the decoder or the resolver checks with a better message: the
//     pattern of a quantity, and rules that involve several keys.
func validatorDefinitions(root *schema) ([]byte, error) {
	byName := map[string]*schema{}
	for _, d := range root.Defs {
		byName[d.name] = d.schema
	}
	var lines []string
	for _, d := range root.Defs {
		if strings.HasSuffix(d.name, "-complete") {
			continue
		}
		k := d.schema.keywords()
		if complete := byName[d.name+"-complete"]; complete != nil {
			k.Required = complete.Required
		}
		text, err := json.Marshal(k)
		if err != nil {
			return nil, err
		}
		lines = append(lines, fmt.Sprintf("%q:%s", d.name, text))
	}
	return []byte("{\n" + strings.Join(lines, ",\n") + "\n}\n"), nil
}

// keywords returns the part of a schema that panelgen validates with.
func (s *schema) keywords() *spec.Keywords {
	if s == nil {
		return nil
	}
	if s.AnyOf != nil {
		plain := s.AnyOf[0].keywords()
		plain.Description = s.Description
		return plain
	}
	k := &spec.Keywords{
		Description: s.Description, Ref: s.Ref, Type: s.Type, Enum: s.Enum, Minimum: s.Minimum, Maximum: s.Maximum,
		MinLength: s.MinLength, MaxLength: s.MaxLength, MaxItems: s.MaxItems, Items: s.Items.keywords(), MaxProperties: s.MaxProperties,
	}
	if spec.IsTextPattern(s.Pattern) {
		k.Pattern = s.Pattern
	}
	if s.Else != nil { // the choices of a mapping's short form
		k.Enum = s.Else.Enum
	}
	if values, ok := s.Additional.(*schema); ok {
		k.AdditionalProperties = values.keywords()
	} else if s.Additional != nil {
		k.Properties = map[string]spec.Keywords{}
		for _, p := range s.Properties {
			k.Properties[p.name] = *p.schema.keywords()
		}
	}
	return k
}
