package main

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/spec"
)

// The resolver in package spec checks the rules that involve several keys. This file
// repeats the ones that people often break, so that an editor shows them too. A test
// compares the verdicts of the two.

// isWholePanel returns the condition under which a file must have every required key.
//
// A schema sees one file, and cannot know whether another file extends it. So it takes
// a file for a partial base if it lacks two or more of the keys that every panel has:
// version, vendor, model, interface, and a timing. If only one is missing, that is
// more likely a mistake.
func isWholePanel(format *spec.Shape) *schema {
	parts := []*schema{{AnyOf: []*schema{{Required: []string{"modes"}}, {Required: []string{"limits"}}, {Required: []string{"edid"}}}}}
	for _, key := range format.Keys {
		if key.Required {
			parts = append(parts, &schema{Required: []string{key.Name}})
		}
	}
	out := lacks("extends")
	out.Comment = "A file that extends another, or lacks two or more of a panel's main keys, is only part of a spec."
	for i := range parts {
		out.AnyOf = append(out.AnyOf, &schema{AllOf: slices.Delete(slices.Clone(parts), i, i+1)})
	}
	return out
}

// rulesInAnyFile returns the rules of a mapping that a partial file can break too.
func rulesInAnyFile(s *spec.Shape) []*schema {
	if definitionName(s) != "link" {
		return nil
	}
	rules := []*schema{{If: typeIs("edp"), Then: &schema{Properties: members{"lanes": {Not: &schema{Enum: []any{3}}}}}}}
	for _, key := range s.Keys {
		if key.For != nil {
			rules = append(rules, &schema{If: has("type", key.Name), Then: typeIs(key.For...)})
		}
	}
	return rules
}

// rulesWhenComplete returns the rules of a mapping that require a key.
func rulesWhenComplete(definition string) []*schema {
	embedded := typeIs("edp", "lvds", "dpi", "dsi")
	switch definition {
	case "document":
		interfaceIs := func(types *schema) *schema {
			return &schema{Required: []string{"interface"}, Properties: members{"interface": types}}
		}
		eachMode := func(rule *schema) *schema { return &schema{Properties: members{"modes": {Items: rule}}} }
		return []*schema{
			{If: interfaceIs(typeIs("edp", "lvds", "dpi", "dsi", "spi", "qspi", "i8080")), Then: hasAny("size", "edid")},
			{If: interfaceIs(typeIs("spi", "qspi", "i8080")), Then: eachMode(lacks("clock", "cvt", "refresh")), Else: eachMode(hasAny("clock", "cvt"))},
		}
	case "link":
		twoBitOrders := &schema{Required: []string{"bits-per-color"}, Properties: members{"bits-per-color": {Enum: []any{8, 10}}}}
		return []*schema{
			{If: typeIs("edp", "dsi"), Then: has("lanes")},
			{If: typeIs("spi"), Then: has("control")},
			{If: typeIs("i8080"), Then: has("data-lines")},
			{If: embedded, Then: hasAny("bits-per-color", "mapping", "bus-format", "format")},
			{If: &schema{AllOf: []*schema{typeIs("lvds"), twoBitOrders}}, Then: has("mapping")},
		}
	case "mode":
		return []*schema{{
			If:   has("cvt"),
			Then: &schema{AllOf: []*schema{has("width", "height", "refresh"), lacks("clock", "horizontal", "vertical")}},
			Else: &schema{
				If:   has("width"),
				Then: &schema{AllOf: []*schema{has("height"), lacks("clock", "horizontal", "vertical")}},
				Else: &schema{AllOf: []*schema{has("clock", "horizontal", "vertical"), lacks("height")}},
			},
		}}
	}
	return nil
}

// has requires a value, and not an absent one, under each of the keys.
func has(keys ...string) *schema {
	return &schema{Required: keys, PatternProperties: members{keyPattern(keys): {Not: ref(absent)}}}
}

// hasAny requires a value under at least one of the keys.
func hasAny(keys ...string) *schema { return &schema{Not: lacks(keys...)} }

// lacks allows only an absent value under each of the keys.
func lacks(keys ...string) *schema {
	return &schema{PatternProperties: members{keyPattern(keys): ref(absent)}}
}

func keyPattern(keys []string) string { return "^(" + strings.Join(keys, "|") + ")$" }

// atMostOneOf allows a value under at most one of the keys.
func atMostOneOf(keys []string) *schema {
	out := &schema{Comment: "At most one of: " + strings.Join(keys, ", ") + "."}
	for i := range keys {
		out.AnyOf = append(out.AnyOf, lacks(slices.Delete(slices.Clone(keys), i, i+1)...))
	}
	return out
}

// typeIs matches an interface of one of the types.
func typeIs(names ...string) *schema {
	return &schema{Required: []string{"type"}, Properties: members{"type": text(anyCase(names...))}}
}
