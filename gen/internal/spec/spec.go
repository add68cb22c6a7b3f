package spec

import (
	"path/filepath"
	"reflect"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/textfile"
	"github.com/panelgen/panelgen/gen/panel"
)

// Spec is a spec that was read without an error.
type Spec struct {
	Panel   *panel.Panel
	Waivers []Waiver
	// DerivedEDID says that the spec has no edid section.
	DerivedEDID bool
	// EDIDFindings concern only the targets that hold the EDID: notes on what it
	// had to round, or errors on why Panel.EDID is nil.
	EDIDFindings []diag.Finding

	root *node
	// moved is where the file lists the preferred mode.
	moved int
}

// Locate places a finding in the file that holds its value.
func (s *Spec) Locate(f diag.Finding) diag.Diagnostic {
	_, at, _ := s.root.find(f.Path)
	return f.At(at.position())
}

// Has reports whether the spec gives a value at path.
func (s *Spec) Has(path diag.Path) bool {
	n, _, found := s.root.find(path)
	return found && !n.absent()
}

// IsTrue reports whether the spec turns on the switch at path.
func (s *Spec) IsTrue(path diag.Path) bool {
	var on bool
	if n, _, found := s.root.find(path); found {
		decodeScalar(n, reflect.ValueOf(&on).Elem(), nil)
	}
	return on
}

// WrittenIndex returns where the file lists the model's mode i, which
// preferred-mode may have moved.
func (s *Spec) WrittenIndex(i int) int {
	switch {
	case i == 0:
		return s.moved
	case i <= s.moved:
		return i - 1
	}
	return i
}

// Load reads a spec file. The spec is nil if a diagnostic is an error.
func Load(name string) (*Spec, []diag.Diagnostic) {
	data, err := textfile.Read(name, maxFileSize)
	if err != nil {
		return nil, []diag.Diagnostic{diag.Errorf("", "file", "cannot read the spec: %v", err).At(diag.Position{File: name})}
	}
	return Parse(name, data)
}

// Parse is [Load] for a file's bytes. The name gives the id, and the folder that
// `extends` starts from.
func Parse(name string, data []byte) (*Spec, []diag.Diagnostic) {
	root, list := parseChain(name, data, nil)
	if root == nil {
		return nil, list
	}
	s := &Spec{root: root, Panel: &panel.Panel{Source: filepath.Base(name)}}
	s.moved = preferFirst(root)

	var doc document
	var d decoder
	instance := d.object(root, reflect.ValueOf(&doc).Elem(), "")
	v := validation{root: root}
	for _, f := range d.findings[:min(len(d.findings), maxFaults)] {
		v.faulty = append(v.faulty, f.Path)
		v.faults = append(v.faults, s.Locate(f))
	}
	v.run(instance)
	list = append(list, v.faults...)

	r := resolver{Spec: s, faulty: v.faulty}
	if len(v.faults) < maxFaults {
		r.document(&doc)
	}
	for _, f := range r.findings {
		list = append(list, s.Locate(f))
	}
	diag.Sort(list)
	list = diag.Unique(list)
	if diag.Failed(list, false) {
		return nil, list
	}
	return s, list
}

// resolver builds the model from the section structs. It runs even when the
// schema has complained, so that one run shows every error; sound says which
// values it may still reason about.
type resolver struct {
	*Spec
	faulty   []diag.Path
	findings []diag.Finding
}

func (r *resolver) report(findings ...diag.Finding) {
	for _, f := range findings {
		r.findings = append(r.findings, f)
		if f.Severity == diag.Error && f.Path != "" {
			r.faulty = append(r.faulty, f.Path)
		}
	}
}

// sound reports whether no error lies at, above or below any of the paths.
func (r *resolver) sound(paths ...diag.Path) bool {
	return !slices.ContainsFunc(r.faulty, func(bad diag.Path) bool {
		return slices.ContainsFunc(paths, func(p diag.Path) bool { return bad.Within(p) || p.Within(bad) })
	})
}

// IDPosition returns the place of the id key, or else the start of the spec.
func (s *Spec) IDPosition() diag.Position {
	_, at, _ := s.root.find("id")
	return at.position()
}
