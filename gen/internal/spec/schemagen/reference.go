package main

import (
	"fmt"
	"reflect"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/spec"
)

// reference writes docs/spec-reference.md, with one table for each mapping.
type reference struct {
	descriptions descriptions
	text         strings.Builder
	// headings has the heading of each mapping's table: the first path that leads to it.
	headings map[reflect.Type]string
}

func referenceOf(format *spec.Shape, d descriptions) []byte {
	r := reference{descriptions: d, headings: map[reflect.Type]string{}}
	r.text.WriteString("<!-- Generated from the section structs by `go generate ./gen/internal/spec`. DO NOT EDIT. -->\n\n# Spec reference\n\n" +
		"Every key of the spec. [Writing a spec](spec.md) explains ranges, units and absent values.\n")
	r.writeTable(format, "")
	return []byte(r.text.String())
}

// writeTable writes the table of the mapping at path, and then those of the mappings inside it.
func (r *reference) writeTable(mapping *spec.Shape, path string) {
	if path != "" {
		fmt.Fprintf(&r.text, "\n## `%s`\n", path)
	}
	if key := mapping.ShortKey(); key != nil {
		form := "A single value"
		if key.Value.Kind == spec.ListShape {
			form = "A list"
		}
		fmt.Fprintf(&r.text, "\n%s in place of this mapping stands for `%s`.\n", form, key.Name)
	}
	for _, group := range exclusiveGroups(mapping) {
		fmt.Fprintf(&r.text, "\nGive at most one of %s.\n", codeList(group))
	}
	r.text.WriteString("\n| Key | Value | Meaning |\n|---|---|---|\n")
	var inner []*spec.Shape
	for _, key := range mapping.Keys {
		name := "`" + key.Name + "`"
		if key.Required {
			name += " (required)"
		}
		value := r.valueCell(key.Value, strings.TrimPrefix(path+"."+key.Name, "."), &inner)
		meaning := strings.NewReplacer("|", `\|`, "*", `\*`).Replace(r.descriptions[key.Field])
		fmt.Fprintf(&r.text, "| %s | %s | %s |\n", name, value, meaning)
	}
	for _, s := range inner {
		r.writeTable(s, r.headings[s.Type])
	}
}

// valueCell describes the value at path. It appends to needTable each mapping that has no table yet.
func (r *reference) valueCell(s *spec.Shape, path string, needTable *[]*spec.Shape) string {
	switch {
	case s.Kind == spec.ListShape:
		return fmt.Sprintf("list (at most %d) of %s", s.MaxEntries, r.valueCell(s.Entry, path+"[]", needTable))
	case s.Kind == spec.NamedShape:
		return "names, each with " + r.valueCell(s.Entry, path+".NAME", needTable)
	case isRange(s), s.Kind == spec.QuantityShape:
		return strings.Replace(definitionName(s), "-range", " range", 1)
	case s.Kind == spec.MappingShape:
		if r.headings[s.Type] == "" {
			r.headings[s.Type] = path
			*needTable = append(*needTable, s)
		}
		anchor := strings.NewReplacer(".", "", "[", "", "]", "").Replace(strings.ToLower(r.headings[s.Type]))
		return fmt.Sprintf("[mapping](#%s)", anchor)
	case s.Choices != nil:
		return codeList(s.Choices)
	case s.Kind == spec.IntegerShape:
		return fmt.Sprintf("%d to %d", s.Min, s.Max)
	case s.Kind == spec.BoolShape:
		return "`true`, `false`"
	}
	return "text"
}

func codeList(words []string) string { return "`" + strings.Join(words, "`, `") + "`" }
