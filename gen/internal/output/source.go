package output

import (
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/target"
)

// SharedID is the id of the source of the files that all panels share. No panel can have this
// id, because it contains a hyphen.
const SharedID = "shared-files"

// Source is a panel, with what each target has made of it.
type Source struct {
	// Spec is the spec's path as the user gave it. It is empty for the shared files.
	Spec           string
	ID, Compatible string
	// IDAt is the place for a message about the id.
	IDAt diag.Position
	// GeneratedLine is the one that the panel's text files have.
	GeneratedLine string
	// AllowsDifferentDefinition says that the spec has a waiver for that rule.
	AllowsDifferentDefinition bool

	records []*record
}

// AddTarget starts the list of a target's files. All sources of a run add the same targets in the
// same order. possible holds every path that the target could have written for the panel.
func (s *Source) AddTarget(name string, symbols []target.Symbol, possible []string) {
	rec := &record{target: name, id: s.ID, possible: possible}
	for _, symbol := range symbols {
		if symbol.Definition != "" {
			symbol.Definition = hash([]byte(symbol.Definition))
		}
		rec.symbols = append(rec.symbols, symbol)
	}
	s.records = append(s.records, rec)
}

// AddFile lists a file under the last target. template is the user's template that made it, if any.
func (s *Source) AddFile(f File, template string) {
	rec := s.records[len(s.records)-1]
	rec.files = append(rec.files, recordedFile{f.Path, hash(f.Data), template})
}
