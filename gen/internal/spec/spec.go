package spec

import (
	"io/fs"
	"reflect"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/chip/controller"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/library/bundled"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/spec/edidspec"
	"github.com/panelgen/panelgen/gen/panel"
)

// Spec is a spec that was read without an error.
type Spec struct {
	Panel *panel.Panel
	// Plan is the panel's power cycle. Nothing changes it after loading.
	Plan *power.Plan
	// Picture says how to draw after power-on.
	Picture dcs.Picture
	// Controller is nil unless the spec names one.
	Controller *controller.Controller
	Waivers    []Waiver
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

	boardState
	root *node
	// panelID and panelSource are those of the spec that describes the panel itself.
	panelID, panelSource string
	// moved is the index that the preferred mode has in the file. The modes before it have moved back by one.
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

// Load reads a spec file by its path in the operating system, or a built-in spec by a
// reference such as library:auo_b101aw03. The spec is nil if a diagnostic is an error.
func Load(name string) (*Spec, []diag.Diagnostic) { return load(loadChain(fileAt(name))) }

// LoadBuiltin is [Load] for a built-in spec.
func LoadBuiltin(s bundled.Spec) (*Spec, []diag.Diagnostic) {
	return load(loadChain(builtinFile(s.String())))
}

// LoadFS is [Load] for a file in fsys. The files that it extends come from fsys too.
func LoadFS(fsys fs.FS, name string) (*Spec, []diag.Diagnostic) {
	return load(loadChain(file{fsys, name}))
}

// Parse is [Load] for a file's bytes. The name gives the id, and the folder that
// `extends` starts from.
func Parse(name string, data []byte) (*Spec, []diag.Diagnostic) {
	return load(readChain(file{hostFS{}, name}, data))
}

func load(c chain) (*Spec, []diag.Diagnostic) {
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
	fileName, source := c.files[0].names()
	s := &Spec{root: root, Panel: &panel.Panel{Source: source}, moved: preferFirst(root)}
	s.files = c.files
	if c.boardFiles > 0 {
		panelFile, panelSource := c.files[c.boardFiles].names()
		s.panelID, s.panelSource = DefaultID(panelFile), panelSource
		if id := c.trees[c.boardFiles].child("id"); !id.absent() {
			s.panelID = id.text
		}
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
		s.Panel.ID = r.id(doc.ID, fileName)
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
