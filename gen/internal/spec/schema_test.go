package spec

import (
	"strings"
	"testing"

	"github.com/panelgen/panelgen/schema"
)

// A definition is loaded only when a spec first uses it. This test loads them all, so that an error
// in a rarely used one is found too.
func TestEveryDefinitionLoads(t *testing.T) {
	defs := unmarshalSchema[struct {
		Defs map[string]any `json:"$defs"`
	}](schema.JSON).Defs
	if found := len(definitionTexts()); found != len(defs) {
		t.Fatalf("found %d of the %d definitions", found, len(defs))
	}
	for name := range defs {
		if !strings.HasSuffix(name, "-complete") && definition(name).load().Types == nil {
			t.Errorf("the definition %s has no type", name)
		}
	}
}
