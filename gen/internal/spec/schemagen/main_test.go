package main

import (
	"bytes"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v5"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	embedded "github.com/panelgen/panelgen/schema"
)

func TestGeneratedFilesAreCurrent(t *testing.T) {
	files, err := generatedFiles(testkit.Path(t, "."))
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range files {
		if !bytes.Equal(testkit.Read(t, testkit.Path(t, name)), want) {
			t.Errorf("%s is out of date; run go generate ./gen/internal/spec", name)
		}
	}
}

func TestSchemaIsDraft2020(t *testing.T) {
	s, err := jsonschema.CompileString("panel.schema.json", embedded.JSON)
	if err != nil {
		t.Fatal(err)
	}
	if s.Draft != jsonschema.Draft2020 {
		t.Errorf("the schema is %v", s.Draft)
	}
}
