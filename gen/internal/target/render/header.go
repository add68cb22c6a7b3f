package render

import (
	"strings"
	"unicode"

	"github.com/panelgen/panelgen/gen/internal/library/bundled"
	"github.com/panelgen/panelgen/gen/internal/output/outdir"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/panel"
)

const sharedHeader = outdir.GeneratedBy + "the panel specs. DO NOT EDIT."

// GeneratedLine returns the line that starts a panel's text files. It is safe inside a
// comment of any language. It names the id only if the spec's file name does not give it.
func GeneratedLine(p *panel.Panel) string {
	source := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune(" .,-+=@()", r) {
			return r
		}
		return '_'
	}, p.Source)
	if strings.HasPrefix(p.Source, bundled.Prefix) {
		if s, ok := bundled.Find(p.Source); ok && s.String() == p.Source && s.Name == p.ID {
			source = p.Source // A built-in spec keeps its colon and its slash.
		}
	}
	line := outdir.GeneratedBy + source + ". DO NOT EDIT."
	if p.ID != spec.DefaultID(strings.TrimPrefix(source, bundled.Prefix)) {
		line += " Panel id: " + p.ID + "."
	}
	return line
}
