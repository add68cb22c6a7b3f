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

// header returns the line that starts a panel's text files. It is safe inside a
// comment of any language. It names the id only if the spec's file name does not give it.
func header(p *panel.Panel) string {
	source := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune(" .,-+=@()", r) {
			return r
		}
		return '_'
	}, p.Source)
	if s, ok := builtinSource(p.Source); ok && s.Name == p.ID {
		source = p.Source
	}
	line := outdir.GeneratedBy + source + ". DO NOT EDIT."
	if p.ID != defaultID(source) {
		line += " Panel id: " + p.ID + "."
	}
	return line
}

// builtinSource returns the built-in spec that is a panel's source, if one is.
func builtinSource(source string) (bundled.Spec, bool) {
	if !strings.HasPrefix(source, bundled.Prefix) {
		return bundled.Spec{}, false
	}
	s, ok := bundled.Find(source)
	return s, ok && s.String() == source
}

// defaultID returns the id that the source in a header gives.
func defaultID(source string) string {
	return spec.DefaultID(strings.TrimPrefix(source, bundled.Prefix))
}
