package spec

import (
	"slices"
	"testing"
)

// allKeys returns the keys of a shape, and of all the values inside it.
func allKeys(s *Shape) []*Key {
	keys := slices.Clone(s.Keys)
	if s.Entry != nil {
		keys = allKeys(s.Entry)
	}
	for _, key := range s.Keys {
		keys = append(keys, allKeys(key.Value)...)
	}
	return keys
}

func TestEveryKeyIsValidated(t *testing.T) {
	for _, key := range allKeys(Format()) {
		if key.Value.validator.Validate(nil) == nil {
			t.Errorf("%s has no type", key.Field)
		}
		if key.Required && requiredDescriptions()[key.Field] == "" {
			t.Errorf("%s is required, and has no description for the message", key.Field)
		}
	}
}
