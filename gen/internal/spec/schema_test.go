package spec

import (
	"testing"
)

// A definition is loaded only when a spec first uses it. This test loads them all, so that an error
// in a rarely used one is found too.
func TestEveryDefinitionLoads(t *testing.T) {
	if len(definitionTexts()) == 0 {
		t.Fatal("there are no definitions")
	}
	for name := range definitionTexts() {
		if name.load().Types == nil {
			t.Errorf("the definition %s has no type", name)
		}
	}
}
