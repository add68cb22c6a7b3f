// Package kernelc reads the panels of a Linux driver's source: a whole file such as
// panel-simple.c, a pasted part of one, or a patch.
//
// It parses only initializers (initializer.go), and recognises them by their members, because
// each driver has structs of its own. A description is a struct that points to modes (source.go).
// A builder turns each description into a panel.
package kernelc

import (
	"errors"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/dump"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
)

const rule = "import"

// The limits of one file. Linux 6.12's panel-simple.c has about 160 panels.
const (
	maxPanels = 1000
	maxModes  = 4000
)

// Read is a [found.Reader].
func Read(in found.Input) ([]found.Panel, []diag.Diagnostic) {
	name, data := in.Name, in.Data
	text := found.PlainText(data)
	if !containsAny(text, "hdisplay", "pixelclock", "drm_display_mode", "display_timing", "panel_desc", edpEntryMacro) {
		return nil, nil
	}
	s, err := readSource(name, text)
	descriptions := s.descriptions()
	if len(descriptions)+len(s.edpEntries) == 0 {
		if err != nil && containsAny(text, "struct drm_display_mode", "struct display_timing", "struct panel_desc") {
			return nil, []diag.Diagnostic{s.diagnose(err)}
		}
		return nil, s.skippedModes()
	}
	// A patch for edp_panels usually has the panel's EDID in its message, and only that has the modes.
	if len(descriptions) == 0 {
		if edids, _ := dump.Read(name, data); len(edids) > 0 {
			return nil, nil
		}
	}
	list := slices.Concat(s.file.Problems, s.conditionWarnings())
	if err != nil {
		list = append(list, s.diagnose(err))
	}
	descriptions, warnings := s.withEDPEntries(descriptions)
	panels, tooMany := s.panels(descriptions)
	return panels, slices.Concat(list, s.codeWarnings(), warnings, tooMany)
}

// DelaysLeftOut returns a warning if a file that is imported as an EDID also has a line for
// panel-edp's table, as a patch has. The delays of that line are not in the EDID.
func DelaysLeftOut(name string, data []byte) []diag.Diagnostic {
	if !strings.Contains(found.PlainText(data), edpEntryMacro) {
		return nil
	}
	return []diag.Diagnostic{found.Lostf("the file is read as an EDID, so the spec leaves out the delays of its %s", edpEntryMacro).
		WithHelp("import that line by itself, and copy the power section of its spec").At(diag.Position{File: name})}
}

// panels returns a panel for each compatible of each description, up to the limits of a file.
func (s *source) panels(descriptions []description) (panels []found.Panel, list []diag.Diagnostic) {
	modes := 0
	for _, d := range descriptions {
		for _, compatible := range s.compatiblesOf(d, len(descriptions) == 1) {
			if modes += len(d.modes); len(panels) == maxPanels || modes > maxModes {
				f := diag.Errorf("", rule, "the file has more than %d panels or %d modes, and the rest is not read", maxPanels, maxModes)
				return panels, []diag.Diagnostic{s.place(d.at, f.WithHelp("import the file in parts"))}
			}
			panels = append(panels, s.build(d, compatible))
		}
	}
	return panels, nil
}

// skippedModes returns an error if a mode is in a branch of an #if that is not taken.
func (s *source) skippedModes() []diag.Diagnostic {
	tokens, _ := s.file.Expand(s.file.Skipped)
	objects, _ := parseObjects(tokens)
	i := slices.IndexFunc(objects, holdsModes)
	if i < 0 {
		return nil
	}
	f := diag.Errorf("", rule, "the file has modes only in branches that its conditions skip").WithHelp("add the #define that selects yours at the top of the file")
	return append(s.conditionWarnings(), s.place(objects[i].at, f))
}

// conditionWarnings says which values were chosen by a macro that the file does not define.
func (s *source) conditionWarnings() (list []diag.Diagnostic) {
	for _, b := range s.file.Undecided(func(line string) bool { return containsAny(line, "=", "|", "define") }) {
		list = append(list, s.file.Doubt(b, found.LostRule, false))
	}
	return list
}

// diagnose returns the diagnostic for an error at a token.
func (s *source) diagnose(err error) diag.Diagnostic {
	e, help := &csource.Error{}, "compare this place with the original source, and correct it"
	if errors.As(err, &e) && e.Unknown != "" {
		help = "import follows no #include; add the #define to the file, or write the number"
	}
	return s.place(e.At, diag.Errorf("", rule, "%v", err).WithHelp("%s", help))
}

func (s *source) place(at csource.Token, f diag.Finding) diag.Diagnostic {
	return f.At(s.file.Position(at))
}

func containsAny(text string, words ...string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(text, word) })
}
