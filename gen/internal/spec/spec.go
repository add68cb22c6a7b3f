package spec

import (
	"io/fs"
	"path/filepath"
	"reflect"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/library/bundled"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/spec/edidspec"
	"github.com/panelgen/panelgen/gen/panel"
)

// Spec is a spec that was read without an error.
type Spec struct {
	Panel *panel.Panel
	// Plan is the panel's power cycle. Nothing changes it after loading.
	Plan    *power.Plan
	Waivers []Waiver
	// DerivedMode says that the panel's one mode comes from the typical values of its timing table.
	DerivedMode bool
	// DerivedEDID says that the spec has no edid section.
	DerivedEDID bool
	// EDIDFindings matter only to the targets that hold the EDID. They say what it could not
	// express, or why Panel.EDID is nil.
	EDIDFindings []diag.Finding
	// LoosenedBounds has a finding wherever the spec loosens or drops a minimum or a
	// maximum of a spec that it extends. Lint reports them, so that they can be waived.
	LoosenedBounds []diag.Finding
	// EDIDLayout links the parts of the EDID to the spec. It is nil when the panel has no EDID.
	EDIDLayout *edidspec.Layout

	root *node
	// panelID and panelSource are those of the spec that describes the panel itself.
	panelID, panelSource string
	// moved is the index that the preferred mode has in the file.
	moved int
}

// Locate places a finding in the file that holds its value.
func (s *Spec) Locate(f diag.Finding) diag.Diagnostic {
	_, at, _ := s.root.find(f.Path)
	return f.At(at.positionOf(f.Word))
}

// Unwired returns the panel without its board. If the spec only puts the panel of another spec on
// a board, the result has that spec's id and source. So it is the same for every board.
func (s *Spec) Unwired() *panel.Panel {
	p := *s.Panel
	p.Board, p.FPGA, p.Rotation, p.Description = nil, nil, 0, ""
	if isUsableID(s.panelID) {
		p.ID, p.Source = s.panelID, s.panelSource
	}
	return &p
}

// Has reports whether the spec gives a value at path.
func (s *Spec) Has(path diag.Path) bool {
	n, _, found := s.root.find(path)
	return found && !n.absent()
}

// IsTrue reports whether the spec turns on the switch at path.
func (s *Spec) IsTrue(path diag.Path) bool {
	n, _, found := s.root.find(path)
	return found && Booleans[strings.ToLower(plainText(n.text))]
}

// WrittenIndex returns the index that the model's mode i has in the file. The two differ if
// preferred-mode has moved a mode to the front.
func (s *Spec) WrittenIndex(i int) int {
	switch {
	case i == 0:
		return s.moved
	case i <= s.moved:
		return i - 1
	}
	return i
}

// Load reads a spec file by its path in the operating system, or a built-in spec by a
// reference such as library:auo_b101aw03. The spec is nil if a diagnostic is an error.
func Load(name string) (*Spec, []diag.Diagnostic) { return load(fileAt(name)) }

// LoadBuiltin is [Load] for a built-in spec.
func LoadBuiltin(s bundled.Spec) (*Spec, []diag.Diagnostic) { return load(builtinFile(s.String())) }

// LoadFS is [Load] for a file in fsys. The files that it extends come from fsys too.
func LoadFS(fsys fs.FS, name string) (*Spec, []diag.Diagnostic) { return load(file{fsys, name}) }

func load(f file) (*Spec, []diag.Diagnostic) {
	data, err := f.read()
	if err != nil {
		finding := diag.Errorf("", "file", "cannot read the spec: %v", err)
		if f.isBuiltin() {
			finding = bundled.NotFound(f.name)
		}
		return nil, []diag.Diagnostic{finding.At(diag.Position{File: f.name})}
	}
	return parse(f, data)
}

// Parse is [Load] for a file's bytes. The name gives the id, and the folder that
// `extends` starts from.
func Parse(name string, data []byte) (*Spec, []diag.Diagnostic) {
	return parse(file{hostFS{}, name}, data)
}

func parse(f file, data []byte) (*Spec, []diag.Diagnostic) {
	c := readChain(f, data)
	if c.trees == nil {
		return nil, c.diagnostics
	}
	r, v := resolve(c)
	list := slices.Concat(c.diagnostics, v.errors)
	for _, finding := range r.findings {
		list = append(list, r.Locate(finding))
	}
	diag.Sort(list)
	list = diag.Unique(list)
	if diag.Failed(list, false) {
		return nil, list
	}
	r.LoosenedBounds = r.loosenedBounds(c.trees[1:])
	return r.Spec, list
}

// resolve decodes and validates the merged tree of a chain, and builds the model.
func resolve(c chain) (*resolver, *validation) {
	root := c.trees[0]
	s := &Spec{root: root, Panel: &panel.Panel{Source: filepath.Base(c.files[0].name)}}
	if f := c.files[0]; f.isBuiltin() {
		// The id comes from the file's name, and the outputs name the reference as their source.
		found, _ := bundled.Find(f.name)
		s.Panel.Source = found.FileName()
		defer func() { s.Panel.Source = f.name }()
	}
	s.moved = preferFirst(root)
	if c.boardFiles > 0 {
		s.panelID, s.panelSource = c.identity(c.boardFiles)
	}

	var doc document
	var d decoder
	instance := d.object(root, reflect.ValueOf(&doc).Elem(), Format(), "")
	v := &validation{root: root}
	for _, f := range d.findings[:min(len(d.findings), maxErrors)] {
		v.invalid = append(v.invalid, f.Path)
		v.errors = append(v.errors, s.Locate(f))
	}
	v.run(instance)

	r := &resolver{Spec: s, invalid: v.invalid}
	if len(v.errors) < maxErrors {
		r.document(&doc, d.delays)
	}
	return r, v
}

// resolver builds the model from the section structs. It runs even after the schema
// has found errors, so that one run shows every error. [resolver.valid] says which
// values it can still use.
type resolver struct {
	*Spec
	// invalid holds the paths that have an error.
	invalid  []diag.Path
	findings []diag.Finding
}

func (r *resolver) report(findings ...diag.Finding) {
	for _, f := range findings {
		r.findings = append(r.findings, f)
		if f.Severity == diag.Error && f.Path != "" {
			r.invalid = append(r.invalid, f.Path)
		}
	}
}

// valid reports whether there is no error at, above or below any of the paths.
func (r *resolver) valid(paths ...diag.Path) bool {
	return !slices.ContainsFunc(r.invalid, func(bad diag.Path) bool {
		return slices.ContainsFunc(paths, func(p diag.Path) bool { return bad.Within(p) || p.Within(bad) })
	})
}

// IDPosition returns the place of the id key, or else the start of the spec.
func (s *Spec) IDPosition() diag.Position {
	_, at, _ := s.root.find("id")
	return at.position()
}

// CVT returns the mode that a spec gets from `cvt: standard` or `cvt: reduced-v1`, or false if the
// formula has none.
func CVT(width, height int, refresh panel.Millihertz, reduced bool) (panel.Mode, bool) {
	if min(width, height) < 1 || max(width, height) > MaxAxisValue || refresh < 1 {
		return panel.Mode{}, false
	}
	if reduced {
		return cvt("reduced-v1", width, height, int64(refresh))
	}
	return cvt("standard", width, height, int64(refresh))
}
