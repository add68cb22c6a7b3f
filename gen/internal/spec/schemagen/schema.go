package main

import (
	"errors"
	"fmt"
	"path"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/spec"
)

// The schema has two definitions for a mapping. NAME says which keys and values
// are allowed, and holds in every file. NAME-complete says which keys are required.
// It holds only in a whole panel, because a file with `extends` may give any part
// of a mapping. A list replaces the base's list, so its entries are always complete.
//
// Each value is an anyOf whose first branch is the plain spelling. Package spec
// loads only that branch; see its file schema.go.

type generator struct {
	descriptions descriptions
	defs         members
	definedBy    map[string]reflect.Type
	errs         []error
}

func schemaOf(format *spec.Shape, d descriptions) (*schema, error) {
	g := generator{descriptions: d, definedBy: map[string]reflect.Type{}}
	root := g.value(format, false)
	root.Schema, root.Title = "https://json-schema.org/draft/2020-12/schema", "panelgen spec"
	root.Description = "One display panel, as its datasheet describes it."
	root.Type = types{"object"}
	root.If, root.Then = isWholePanel(format), g.complete(format)
	g.defs = append(g.defs, sharedSpellings()...)
	root.Defs = g.defs
	return root, errors.Join(g.errs...)
}

// define adds a definition unless it exists already, and returns a reference to it.
func (g *generator) define(name string, t reflect.Type, build func() *schema) *schema {
	switch other := g.definedBy[name]; other {
	case nil:
		g.definedBy[name] = t
		s := new(schema)
		g.defs = append(g.defs, member{name, s}) // before the definitions that it uses
		*s = *build()
	case t:
	default:
		g.errs = append(g.errs, fmt.Errorf("the types %v and %v both have the name %q; rename one", t, other, name))
	}
	return ref(name)
}

// definitionName returns the name of a mapping's or a quantity's definition:
// "axis-limits" for the type axisLimits, or "time-range" for a range of times.
func definitionName(s *spec.Shape) string {
	switch {
	case s.Kind == spec.QuantityShape:
		return s.Quantity
	case s.Kind == spec.IntegerShape:
		return "count"
	case isRange(s):
		return definitionName(s.Keys[0].Value) + "-range"
	}
	wordBreak := regexp.MustCompile(`([a-z0-9])([A-Z])|([A-Z])([A-Z][a-z])`)
	name := strings.ToLower(wordBreak.ReplaceAllString(typeName(s.Type), "$1$3-$2$4"))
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
func (g *generator) value(s *spec.Shape, required bool) *schema {
	build := func() *schema { return &schema{AnyOf: append(g.spellings(s, required), ref(absent))} }
	if s.Kind == spec.MappingShape || s.Kind == spec.QuantityShape {
		return g.define(definitionName(s), s.Type, build)
	}
	return build()
}

// spellings returns the ways to write a value, the plain one first.
func (g *generator) spellings(s *spec.Shape, required bool) []*schema {
	switch s.Kind {
	case spec.MappingShape:
		return g.mapping(s)
	case spec.NamedShape:
		return []*schema{{Type: types{"object"}, MaxProperties: s.MaxEntries, Additional: g.value(s.Entry, false)}}
	case spec.ListShape:
		entry := g.value(s.Entry, true)
		entry.Not = &schema{Type: types{"null"}}
		if complete := g.complete(s.Entry); complete != nil {
			entry.AllOf = []*schema{complete}
		}
		return []*schema{{Type: types{"array"}, MaxItems: s.MaxEntries, Items: entry}}
	}
	spellings, err := scalarSpellings(s, required)
	g.errs = append(g.errs, err)
	return spellings
}

func (g *generator) mapping(s *spec.Shape) []*schema {
	keys := slices.Clone(s.Keys)
	spellings := []*schema{{}}
	for i, key := range keys {
		if isRange(s) && key.Value.Kind == spec.IntegerShape {
			count := *key.Value
			count.Max = new(int64(maxCountInRange))
			keys[i].Value = &count
		}
		if key.Short {
			spellings = g.spellings(keys[i].Value, key.Required)
		}
	}
	plain := spellings[0]
	plain.Type, plain.Additional = append(plain.Type, "object"), false
	if plain.Enum != nil { // the choices are for the short form only
		plain.If, plain.Else = &schema{Type: types{"object"}}, &schema{Enum: plain.Enum}
		plain.Enum = nil
	}
	for _, key := range keys {
		value := g.value(key.Value, key.Required)
		value.Description = g.descriptions.of(key)
		plain.Properties = append(plain.Properties, member{key.Name, value})
	}
	for _, group := range exclusiveGroups(s) {
		plain.AllOf = append(plain.AllOf, atMostOneOf(group))
	}
	plain.AllOf = append(plain.AllOf, rulesInAnyFile(definitionName(s))...)
	return spellings
}

// maxCountInRange is the largest integer in a range, such as a contrast ratio.
const maxCountInRange = 10_000_000

// exclusiveGroups returns the keys of each oneof group of a mapping.
func exclusiveGroups(s *spec.Shape) [][]string {
	var groups [][]string
	index := map[string]int{}
	for _, key := range s.Keys {
		if key.OneOf == "" {
			continue
		}
		if _, seen := index[key.OneOf]; !seen {
			index[key.OneOf] = len(groups)
			groups = append(groups, nil)
		}
		groups[index[key.OneOf]] = append(groups[index[key.OneOf]], key.Name)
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
	out := &schema{AllOf: rulesWhenComplete(definitionName(s))}
	for _, key := range s.Keys {
		value := g.complete(key.Value)
		if key.Required {
			out.Required = append(out.Required, key.Name)
			if value == nil {
				value = new(schema)
			}
			value.Not = ref(absent)
			if key.Value.Kind == spec.TextShape { // "TBD" in quotes is text, and a schema cannot see quotes
				value.Not = &schema{Type: types{"null"}}
			}
		}
		if value != nil {
			out.Properties = append(out.Properties, member{key.Name, value})
		}
	}
	if out.Properties == nil && out.AllOf == nil {
		return nil
	}
	return g.define(definitionName(s)+"-complete", s.Type, func() *schema { return out })
}
