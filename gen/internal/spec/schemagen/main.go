// Command schemagen writes the JSON Schema of a spec and the reference page, both
// from the section structs of package spec and their comments.
//
// `go generate` runs it, with the repository's root folder as its argument.
package main

import (
	"errors"
	"log"
	"os"
	"path/filepath"
	"reflect"

	"github.com/panelgen/panelgen/gen/internal/spec"
)

const specFolder = "gen/internal/spec"

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: schemagen REPOSITORY")
	}
	files, err := generatedFiles(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(os.Args[1], name), text, 0o666); err != nil {
			log.Fatal(err)
		}
	}
}

// generatedFiles returns the text of each generated file by its path from root.
func generatedFiles(root string) (map[string][]byte, error) {
	comments, err := readDescriptions(root)
	if err != nil {
		return nil, err
	}
	g := generator{descriptions: comments, required: descriptions{}, defs: sharedSpellings(), definedBy: map[string]reflect.Type{}}
	files := map[string][]byte{
		"schema/panel.schema.json":    indentedJSON(g.root(spec.Format())),
		specFolder + "/required.json": indentedJSON(g.required),
		"docs/spec-reference.md":      referenceOf(spec.Format(), comments),
	}
	return files, errors.Join(g.errs...)
}
