package main

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"reflect"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/spec"
)

const modulePath = "github.com/panelgen/panelgen/"

// fieldName identifies a struct field in the source.
type fieldName struct{ pkg, typ, field string }

// descriptions holds the comments of struct fields, each on one line.
type descriptions map[fieldName]string

// of returns the description of a key.
func (d descriptions) of(key spec.Key) string {
	return d[fieldName{key.Owner.PkgPath(), typeName(key.Owner), key.Field}]
}

// typeName returns a type's name without its type arguments.
func typeName(t reflect.Type) string {
	name, _, _ := strings.Cut(t.Name(), "[")
	return name
}

// readDescriptions reads the packages that declare the format's keys. A key
// without a comment is an error.
func readDescriptions(root string, format *spec.Shape) (descriptions, error) {
	d, packagesRead := descriptions{}, map[string]bool{}
	var errs []error
	var visit func(*spec.Shape)
	visit = func(s *spec.Shape) {
		if s.Entry != nil {
			visit(s.Entry)
		}
		for _, key := range s.Keys {
			if pkg := key.Owner.PkgPath(); !packagesRead[pkg] {
				packagesRead[pkg] = true
				errs = append(errs, d.readPackage(root, pkg))
			}
			if d.of(key) == "" {
				errs = append(errs, fmt.Errorf("%v: the key %q has no comment to describe it", key.Owner, key.Name))
			}
			visit(key.Value)
		}
	}
	visit(format)
	return d, errors.Join(errs...)
}

func (d descriptions) readPackage(root, pkg string) error {
	names, err := filepath.Glob(filepath.Join(root, filepath.FromSlash(strings.TrimPrefix(pkg, modulePath)), "*.go"))
	if err != nil {
		return err
	}
	for _, name := range names {
		if strings.HasSuffix(name, "_test.go") {
			continue
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ParseComments)
		if err != nil {
			return err
		}
		for n := range ast.Preorder(file) {
			if declaration, ok := n.(*ast.TypeSpec); ok {
				d.readType(pkg, declaration)
			}
		}
	}
	return nil
}

func (d descriptions) readType(pkg string, declaration *ast.TypeSpec) {
	structure, ok := declaration.Type.(*ast.StructType)
	if !ok {
		return
	}
	for _, f := range structure.Fields.List {
		for _, name := range f.Names {
			d[fieldName{pkg, declaration.Name.Name, name.Name}] = strings.Join(strings.Fields(f.Doc.Text()), " ")
		}
	}
}
