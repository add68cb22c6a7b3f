package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"slices"
	"strings"
)

// descriptions holds the comments of struct fields, each on one line, by names such as
// spec.document.Model.
type descriptions map[string]string

// readDescriptions reads the packages that declare the format's keys: spec, and those below it.
func readDescriptions(root string) (descriptions, error) {
	own, _ := filepath.Glob(filepath.Join(root, specFolder, "*.go")) // only a malformed pattern fails
	below, _ := filepath.Glob(filepath.Join(root, specFolder, "*", "*.go"))
	d := descriptions{}
	for _, name := range slices.Concat(own, below) {
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ParseComments)
		if err != nil {
			return nil, err
		}
		for n := range ast.Preorder(file) {
			if declaration, ok := n.(*ast.TypeSpec); ok {
				d.readType(file.Name.Name+"."+declaration.Name.Name, declaration.Type)
			}
		}
	}
	return d, nil
}

func (d descriptions) readType(typeName string, t ast.Expr) {
	if structure, ok := t.(*ast.StructType); ok {
		for _, f := range structure.Fields.List {
			for _, name := range f.Names {
				d[typeName+"."+name.Name] = strings.Join(strings.Fields(f.Doc.Text()), " ")
			}
		}
	}
}
