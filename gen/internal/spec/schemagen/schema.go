package main

import (
	"cmp"
	"fmt"
	"path"
	"reflect"
	"regexp"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/spec"
)

// The schema has two definitions for a mapping. NAME says which keys and values
// are allowed, and holds in every file. NAME-complete says which keys are required.
// It holds only in a whole panel, because a file with `extends` may give any part
// of a mapping. A list replaces the base's list, so its entries are always complete.
//
// Each value is an anyOf whose first branch is the plain spelling.

type generator struct {
	descriptions descriptions
	// required collects the descriptions of the required keys, for panelgen's own messages.
	required  descriptions
	defs      members
	definedBy map[string]reflect.Type
	errs      []error
}

func (g *generator) root(format *spec.Shape) *schema {
	root := g.value(format)
	root.Schema, root.Title = "https://json-schema.org/draft/2020-12/schema", "panelgen spec"
	root.Description = "One display panel, as its datasheet describes it."
	root.Type = types{"object"}
	root.If, root.Then = isWholePanel(format), g.complete(format)
	root.Defs = g.defs
	return root
}

// define adds a definition for the type t, and returns a reference to it.
func (g *generator) define(name string, t reflect.Type, definition *schema) *schema {
	if other := g.definedBy[name]; other != nil && other != t {
		g.errs = append(g.errs, fmt.Errorf("the types %v and %v both have the name %q; rename one", t, other, name))
	}
	g.definedBy[name], g.defs[name] = t, definition
	return ref(name)
}

// definitionName returns the name of a mapping's or a quantity's definition:
// "axis-limits" for the type axisLimits, or "time-range" for a range of times.
func definitionName(s *spec.Shape) string {
	switch {
	case s.Quantity.OrFrames:
		return "delay"
	case s.Kind == spec.QuantityShape:
		return s.Quantity.Name
	case s.Kind == spec.IntegerShape:
		return "count"
	case isRange(s):
		return definitionName(s.Keys[0].Value) + "-range"
	}
	typeName, _, _ := strings.Cut(s.Type.Name(), "[") // without type arguments
	wordBreak := regexp.MustCompile(`([a-z0-9])([A-Z])|([A-Z])([A-Z][a-z])`)
	name := strings.ToLower(wordBreak.ReplaceAllString(typeName, "$1$3-$2$4"))
	if path.Base(s.Type.PkgPath()) == "edidspec" {
		return "edid-" + name
	}
	return name
}

// isRange reports whether s is a row of a datasheet's table, with min, typ and max.
func isRange(s *spec.Shape) bool {
	return s.Kind == spec.MappingShape && len(s.Keys) == 3 && s.Keys[0].Name == "min" && s.Keys[1].Name == "typ" && s.Keys[2].Name == "max"
}

// value returns the schema of a value that may also be absent.
func (g *generator) value(s *spec.Shape) *schema {
	value := &schema{AnyOf: append(g.spellings(s), ref(absent))}
	if s.Kind == spec.MappingShape || s.Kind == spec.QuantityShape {
		return g.define(definitionName(s), s.Type, value)
	}
	return value
}

// spellings returns the ways to write a value, the plain one first.
func (g *generator) spellings(s *spec.Shape) []*schema {
	switch s.Kind {
	case spec.MappingShape:
		return g.mapping(s)
	case spec.NamedShape:
		return []*schema{{Type: types{"object"}, MaxProperties: s.MaxEntries, Additional: g.value(s.Entry)}}
	case spec.ListShape:
		entry := g.value(s.Entry)
		entry.Not = &schema{Type: types{"null"}}
		if complete := g.complete(s.Entry); complete != nil {
			entry.AllOf = []*schema{complete}
		}
		return []*schema{{Type: types{"array"}, MaxItems: s.MaxEntries, Items: entry}}
	}
	if s.Kind == spec.IntegerShape && s.Choices == nil && !boundsFit(s) {
		g.errs = append(g.errs, fmt.Errorf("a key of type %v has the bounds %d to %d; give it a max= that fits, or enum=", s.Type, s.Min, s.Max))
	}
	return scalarSpellings(s)
}

func (g *generator) mapping(s *spec.Shape) []*schema {
	spellings := []*schema{{}}
	if short := s.ShortKey(); short != nil {
		spellings = g.spellings(short.Value)
	}
	plain := spellings[0]
	plain.Type, plain.Properties, plain.Additional = s.JSONTypes(), members{}, false
	if plain.Enum != nil { // the choices are for the short form only
		plain.If, plain.Else = &schema{Type: types{"object"}}, &schema{Enum: plain.Enum}
		plain.Enum = nil
	}
	for _, key := range s.Keys {
		value := g.value(key.Value)
		value.Description = g.descriptions[key.Field]
		plain.Properties[key.Name] = value
		if value.Description == "" {
			g.errs = append(g.errs, fmt.Errorf("%s has no comment to describe its key", key.Field))
		} else if key.Required {
			g.required[key.Field] = value.Description
		}
	}
	for _, group := range exclusiveGroups(s) {
		plain.AllOf = append(plain.AllOf, atMostOneOf(group))
	}
	plain.AllOf = append(plain.AllOf, rulesInAnyFile(s)...)
	return spellings
}

// exclusiveGroups returns the keys of each oneof group of a mapping.
func exclusiveGroups(s *spec.Shape) (groups [][]string) {
	for _, key := range s.Keys {
		if group := s.Group(key.OneOf); key.OneOf != "" && group[0] == key.Name {
			groups = append(groups, group)
		}
	}
	return groups
}

// complete returns the schema that requires the keys of a mapping and of the
// mappings inside it, or nil if nothing is required.
func (g *generator) complete(s *spec.Shape) *schema {
	if s.Kind == spec.NamedShape {
		if values := g.complete(s.Entry); values != nil {
			return &schema{Additional: values}
		}
	}
	if s.Kind != spec.MappingShape {
		return nil
	}
	out := &schema{Properties: members{}, AllOf: rulesWhenComplete(definitionName(s))}
	for _, key := range s.Keys {
		value := g.complete(key.Value)
		if key.Required {
			out.Required = append(out.Required, key.Name)
			value = cmp.Or(value, new(schema))
			value.Not = ref(absent)
			if key.Value.Kind == spec.TextShape { // "TBD" in quotes is text, and a schema cannot see quotes
				value.Not = &schema{Type: types{"null"}}
			}
		}
		if value != nil {
			out.Properties[key.Name] = value
		}
	}
	if len(out.Properties) == 0 && out.AllOf == nil {
		return nil
	}
	return g.define(definitionName(s)+"-complete", s.Type, out)
}
