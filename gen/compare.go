package gen

import (
	"context"
	"errors"
	"io"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/compare"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/gen/internal/spec"
)

// ErrDiffers says that [Compare] found a difference.
var ErrDiffers = errors.New("the file differs from the spec")

// Comparison is what [Compare] found. A comparison that fails still has one.
type Comparison struct {
	// Label is what the file calls the display that was compared, if it has several.
	Label string
	// Compared counts the values that both the spec and the file have.
	Compared    int
	Differences []Difference
	// Diagnostics has the errors of the spec or the file, and notes on the parts that could not be read.
	Diagnostics []Diagnostic
}

// Difference is a value that a file has otherwise than the spec.
type Difference struct {
	// Name is, for example, "horizontal sync". Spec and Found are the two values, in words.
	Name, Spec, Found string
	// File, Line and Column are the place in the spec.
	File         string
	Line, Column int
}

// Compare checks anything that [ImportWith] reads against the spec at a path, such as the device tree or the
// EDID of a running board. It compares only what both state. The error is [ErrDiffers] if there is a difference,
// and [ErrInput] if either cannot be read or they have no value in common.
func Compare(ctx context.Context, specPath, name string, r io.Reader, o ImportOptions) (*Comparison, error) {
	s, list := spec.Load(specPath)
	if s == nil {
		return &Comparison{Diagnostics: list}, ErrInput
	}
	data, err := importer.ReadInput(r)
	if err == nil && len(data) == 0 {
		err = errors.New("it is empty")
	}
	if err != nil {
		return &Comparison{Diagnostics: []Diagnostic{diag.Errorf("", "file", "cannot read the input: %v", err).At(diag.Position{File: name})}}, ErrInput
	}
	c := &Comparison{}
	result := compare.File(s, found.Input{Name: name, Data: data, Options: csource.Options{
		Defines: o.Defines, Undefines: o.Undefines, Folder: o.Folder, IncludeDirs: o.IncludeDirs, ForcedIncludes: o.ForcedIncludes,
	}}, func() []byte {
		made, _ := Render(ctx, Options{Specs: []string{specPath}, Targets: []string{"devicetree"}})
		for _, f := range made.Files {
			if strings.HasSuffix(f.Path, ".dtso") {
				return f.Data
			}
		}
		c.Diagnostics = append(c.Diagnostics, s.Locate(diag.Notef("board", "compare", "not compared: the wiring, since the spec gives no overlay").
			WithHelp("`panelgen -target devicetree` says why")))
		return nil
	})
	c.Label, c.Compared, c.Diagnostics = result.Label, len(result.Values), append(c.Diagnostics, result.Diagnostics...)
	for _, v := range result.Values {
		if v.Differs() {
			at := s.Locate(diag.Finding{Path: v.Path})
			c.Differences, err = append(c.Differences, Difference{v.Name, v.Ours, v.Theirs, at.File, at.Line, at.Column}), ErrDiffers
		}
	}
	if diag.Failed(c.Diagnostics, false) {
		err = ErrInput
	}
	return c, err
}
