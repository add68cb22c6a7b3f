package spec

import (
	"bytes"
	"context"
	"encoding/json"
	"runtime"
	"strings"
	"sync"

	"github.com/santhosh-tekuri/jsonschema/v5"

	"github.com/panelgen/panelgen/schema"
)

// The library checks a schema against its metaschema as it compiles, which for
// the whole schema would take longer than the rest of a run. So each definition
// is compiled once, when a spec first uses it, and as draft 7, whose metaschema
// is far smaller and whose keywords mean the same as far as the schema uses them.
// A test holds the whole against draft 2020-12.

// parts returns the root of the schema, then its definitions in the order of the spec.
var parts = sync.OnceValue(func() []definition {
	// The generator writes $defs last.
	root, defs, _ := strings.Cut(schema.JSON, `"$defs":`)
	root = strings.Replace(strings.TrimRight(root, ", \r\n"), `"$schema"`, `"$comment"`, 1) + "}"
	all := definitions{}
	lazy := func(text []byte) definition {
		return sync.OnceValue(func() *jsonschema.Schema { return all.compile(text) })
	}
	list := []definition{lazy([]byte(root))}
	decoder := json.NewDecoder(strings.NewReader(defs))
	_, err := decoder.Token() // the opening brace
	must(err)
	for decoder.More() {
		name, err := decoder.Token()
		must(err)
		var text json.RawMessage
		must(decoder.Decode(&text))
		list = append(list, lazy(text))
		all["#/$defs/"+name.(string)] = list[len(list)-1]
	}
	return list
})

func rootSchema() *jsonschema.Schema { return parts()[0]() }

// Prepare compiles ahead on a spare core, until ctx ends, while the caller gets
// as far as validating its first spec.
func Prepare(ctx context.Context) {
	if runtime.GOMAXPROCS(0) == 1 {
		return
	}
	go func() {
		for _, compile := range parts() {
			if ctx.Err() == nil {
				compile()
			}
		}
	}()
}

// must is for faults in the embedded schema, which its tests rule out.
func must(err error) {
	if err != nil {
		panic(err)
	}
}

// lazyRef takes the place of the keyword $ref.
const lazyRef = "lazyRef"

// definitions maps each value of $ref to its definition.
type definitions map[string]definition

func (all definitions) compile(text []byte) *jsonschema.Schema {
	const url = "panelgen:///panel.schema.json"
	c := jsonschema.NewCompiler()
	c.Draft, c.ExtractAnnotations = jsonschema.Draft7, true
	c.RegisterExtension(lazyRef, nil, all)
	must(c.AddResource(url, bytes.NewReader(bytes.ReplaceAll(text, []byte(`"$ref"`), []byte(`"`+lazyRef+`"`)))))
	return c.MustCompile(url)
}

// Compile implements [jsonschema.ExtCompiler].
func (all definitions) Compile(_ jsonschema.CompilerContext, keywords map[string]any) (jsonschema.ExtSchema, error) {
	if ref, ok := keywords[lazyRef].(string); ok {
		return all[ref], nil
	}
	return nil, nil
}

type definition func() *jsonschema.Schema

// Validate implements [jsonschema.ExtSchema].
func (d definition) Validate(ctx jsonschema.ValidationContext, v any) error {
	return ctx.Validate(d(), lazyRef, v, "")
}

// schemaAt returns the subschema for a path, and the description of its key.
func schemaAt(steps []string) (s *jsonschema.Schema, description string) {
	s = rootSchema()
	for _, step := range steps {
		if next := s.Properties[step]; next != nil {
			s, description = next, next.Description
		} else if items, ok := s.Items.(*jsonschema.Schema); ok {
			s = items
		} else if values, ok := s.AdditionalProperties.(*jsonschema.Schema); ok {
			s = values
		}
		if d, ok := s.Extensions[lazyRef].(definition); ok {
			s = d()
		}
	}
	return s, description
}
