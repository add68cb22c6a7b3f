package spec

import (
	"encoding/json"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v5"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/schema"
)

var scalarList = regexp.MustCompile(`\[\n[^\[\]{}]*\n *\]`)

func TestSchemaMatchesTypes(t *testing.T) {
	root := generateSchema(t)
	text, err := json.MarshalIndent(root, "", "  ")
	if err != nil {
		t.Fatal(err)
	}
	text = scalarList.ReplaceAllFunc(text, func(list []byte) []byte {
		return []byte("[" + strings.Join(strings.Fields(string(list[1:len(list)-1])), " ") + "]")
	})
	testkit.GoldenFile(t, testkit.Path(t, "schema/panel.schema.json"), append(text, '\n'))
	testkit.GoldenFile(t, testkit.Path(t, "docs/spec-reference.md"), reference(root))
}

func TestSchemaIsDraft2020(t *testing.T) {
	s, err := jsonschema.CompileString("panel.schema.json", schema.JSON)
	if err != nil {
		t.Fatal(err)
	}
	if s.Draft != jsonschema.Draft2020 {
		t.Errorf("the schema is %v", s.Draft)
	}
}

// reference writes one table for each mapping of the schema.
func reference(root *jsonSchema) []byte {
	var b strings.Builder
	b.WriteString("<!-- Generated from the schema by `go test ./gen/internal/spec -update`. DO NOT EDIT. -->\n\n# Spec reference\n\n" +
		"Every key of the spec. [Writing a spec](spec.md) explains ranges, units and absent figures.\n")
	type section struct {
		path   string
		schema *jsonSchema
	}
	titles := map[*jsonSchema]string{}
	anchor := strings.NewReplacer(".", "", "[", "", "]", "")
	var write func(section)
	write = func(at section) {
		var below []section
		var kind func(s *jsonSchema, key string) string
		kind = func(s *jsonSchema, key string) string {
			name := path.Base(s.Ref)
			def := root.Defs.get(name)
			values, isNamed := s.Additional.(*jsonSchema)
			switch {
			case isNamed:
				return "names, each with " + kind(values, key+".NAME")
			case s.Items != nil:
				return fmt.Sprintf("list (at most %d) of %s", s.MaxItems, kind(s.Items, key+"[]"))
			case def == nil:
				return scalarKind(s)
			case def.Properties == nil || strings.HasSuffix(name, "-range") && def.Properties.get("typ") != nil:
				return strings.Replace(name, "-range", " range", 1)
			case titles[def] == "":
				titles[def] = strings.TrimPrefix(at.path+"."+key, ".")
				below = append(below, section{titles[def], def})
			}
			return fmt.Sprintf("[mapping](#%s)", strings.ToLower(anchor.Replace(titles[def])))
		}
		if at.path != "" {
			fmt.Fprintf(&b, "\n## `%s`\n", at.path)
		}
		b.WriteString("\n| Key | Value | Meaning |\n|---|---|---|\n")
		for _, m := range at.schema.Properties {
			key := "`" + m.name + "`"
			if slices.Contains(at.schema.Required, m.name) {
				key += " (required)"
			}
			fmt.Fprintf(&b, "| %s | %s | %s |\n", key, kind(m.schema, m.name), strings.NewReplacer("|", `\|`, "*", `\*`).Replace(m.schema.Description))
		}
		for _, s := range below {
			write(s)
		}
	}
	write(section{"", root})
	return []byte(b.String())
}

func scalarKind(s *jsonSchema) string {
	switch {
	case s.Enum != nil:
		var words []string
		for _, word := range s.Enum {
			if word != nil {
				words = append(words, fmt.Sprintf("`%v`", word))
			}
		}
		return strings.Join(slices.Compact(words), ", ")
	case s.Maximum != nil:
		return fmt.Sprintf("%d to %d", *s.Minimum, *s.Maximum)
	case s.Type[0] == "boolean":
		return "`true`, `false`"
	}
	return "text"
}
