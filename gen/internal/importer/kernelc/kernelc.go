// Package kernelc reads the panels of a driver of Linux or U-Boot: a whole file, a pasted part of one, or a patch.
//
// A driver with code is run for each of its compatibles (run.go), in the world of kernel.h and host.go. In
// panel-simple.c, panel-edp.c and a snippet, the structs are recognised by their members (source.go).
// Either way, a builder turns the description of a panel into a spec's draft.
package kernelc

import (
	"cmp"
	"errors"
	"fmt"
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
	text := found.PlainText(in.Data)
	isDriver := containsAny(text, "struct drm_panel_funcs", "struct panel_ops")
	if !isDriver && !containsAny(text, "hdisplay", "pixelclock", "drm_display_mode", "display_timing", "panel_desc", edpEntryMacro) {
		return nil, nil
	}
	s, err := readSource(in.Name, text, in.Options)
	descriptions, describeErr := s.descriptions()
	list := s.file.Problems
	if err = cmp.Or(err, describeErr); err != nil {
		list = append(list, s.diagnose(err))
	}
	if s.program != nil {
		var panels []found.Panel
		if err := s.machine.Try(func() { panels = s.runDriver(descriptions) }); err != nil {
			return nil, []diag.Diagnostic{s.diagnose(err)}
		} else if panels != nil {
			return panels, list
		}
	}
	if len(descriptions)+len(s.edpEntries) == 0 {
		if err != nil && containsAny(text, "struct drm_display_mode", "struct display_timing", "struct panel_desc") {
			return nil, []diag.Diagnostic{s.diagnose(err)}
		}
		return nil, s.skippedModes()
	}
	// A patch for edp_panels usually has the panel's EDID in its message, and only that has the modes.
	if len(descriptions) == 0 {
		if edids, _ := dump.Read(in.Name, in.Data); len(edids) > 0 {
			return nil, nil
		}
	}
	var warnings []diag.Diagnostic
	if err := s.machine.Try(func() { descriptions, warnings = s.withEDPEntries(descriptions) }); err != nil {
		return nil, []diag.Diagnostic{s.diagnose(err)}
	}
	panels, tooMany := s.panels(descriptions)
	return panels, slices.Concat(list, s.conditionWarnings(nil), s.unreadCode(), warnings, tooMany)
}

// runDriver returns a panel for each compatible of a driver, or nil if the file's functions are not those of a
// panel's driver. Where the run gives no mode, the panel gets those of the struct that its compatible points to.
func (s *source) runDriver(descriptions []description) (panels []found.Panel) {
	bindings, isDriver := s.bindings(), false
	for _, b := range bindings[:min(len(bindings), maxPanels)] {
		r := s.run(b)
		d := description{at: r.at, modes: r.modes}
		i := slices.IndexFunc(descriptions, func(d description) bool {
			return len(descriptions) == 1 && s.compatibles[d.name] == nil || slices.Contains(s.compatibles[d.name], b.compatible)
		})
		switch {
		case d.modes == nil && len(descriptions) > 1 && b.compatible == "":
			return nil
		case i >= 0 && d.modes == nil:
			d = descriptions[i]
		case i >= 0:
			d.name, d.at, d.unused = descriptions[i].name, descriptions[i].at, descriptions[i].fields
		}
		d.outer, isDriver = r.link, isDriver || r.hasRun || r.modes != nil || r.link.member("lanes", "connector_type") != nil || r.stopped && b.driver != ""
		r.diagnostics = append(r.diagnostics, s.conditionWarnings(r)...)
		if !r.hasRun && !r.stopped && r.modes == nil {
			r.diagnostics = append(r.diagnostics, s.unreadCode()...)
		}
		panels = append(panels, s.build(d, b.compatible, r))
	}
	// Modes that no compatible leads to would be lost.
	if !isDriver || len(descriptions) > 0 && !slices.ContainsFunc(panels, func(p found.Panel) bool { return p.Draft.Panel.Modes != nil || diag.Failed(p.Diagnostics, false) }) {
		return nil
	}
	return panels
}

// unreadCode returns a warning if a file has functions that are no driver's callbacks, or enough hex bytes to be commands.
func (s *source) unreadCode() []diag.Diagnostic {
	const enough = 4
	code := slices.DeleteFunc(slices.Clone(s.file.Tokens), func(t csource.Token) bool {
		return len(t.Text) != len("0x11") || !strings.EqualFold(t.Text[:2], "0x") || !s.file.InMain(t.Line)
	})
	if s.program != nil {
		code = []csource.Token{s.program.Functions[slices.IndexFunc(s.program.Functions, s.isOwn)].At}
	} else if len(code) < enough {
		return nil
	}
	return []diag.Diagnostic{s.place(code[0], found.Lostf("the code cannot be run as a panel's driver, so the spec lacks its commands and power sequence").
		WithHelp("import the whole driver; or import the init code by itself, and let one spec extend the other"))}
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
			panels = append(panels, s.build(d, compatible, nil))
		}
	}
	return panels, nil
}

// skippedModes returns an error if a mode is in a branch of an #if that is not taken.
func (s *source) skippedModes() []diag.Diagnostic {
	tokens, _ := s.file.Expand(s.file.Skipped)
	objects := findObjects(tokens)
	i := slices.IndexFunc(objects, (*object).mayBePanel)
	if i < 0 {
		return nil
	}
	f := diag.Errorf("", rule, "the file has modes only in branches that its conditions skip").WithHelp("select yours with -D")
	return append(s.conditionWarnings(nil), s.place(objects[i].tokens[0], f))
}

// conditionWarnings says which values were chosen by a macro that the file does not define. After a
// run, which may be nil, only a definition and the code that has run count.
func (s *source) conditionWarnings(r *run) (list []diag.Diagnostic) {
	matters := func(line string) bool {
		return strings.Contains(line, "define") || r == nil && containsAny(line, "=", "|")
	}
	branches := s.file.Undecided(matters)
	if i := slices.IndexFunc(s.file.Branches, func(b csource.Branch) bool { return r != nil && len(b.Unknown) > 0 && r.ran(b) }); i >= 0 {
		branches = append(branches, s.file.Branches[i])
	}
	for _, b := range branches {
		list = append(list, s.file.Doubt(b, found.LostRule, false))
	}
	return list
}

func asSourceError(err error) *csource.Error {
	e, _ := errors.AsType[*csource.Error](err)
	return cmp.Or(e, &csource.Error{})
}

// diagnose returns the diagnostic for an error at a token.
func (s *source) diagnose(err error) diag.Diagnostic {
	e, help := asSourceError(err), "compare this place with the original source, and correct it; for a patch that changes a struct, import the patched file"
	if e.Unknown != "" {
		help = supplyHelp(e.Unknown)
	}
	return s.place(e.At, diag.Errorf("", rule, "%v", err).WithHelp("%s", help))
}

// supplyHelp says how to give a value that the source leaves open.
func supplyHelp(name string) string {
	if strings.ContainsAny(name, " (") {
		return "compare the spec with the code at this place"
	}
	return fmt.Sprintf("give it with -D %.80s=VALUE, or name the folder of its header with -I", name)
}

func (s *source) place(at csource.Token, f diag.Finding) diag.Diagnostic {
	if at.Line == 0 || s.inPrelude(at) {
		return f.At(diag.Position{File: s.file.Name})
	}
	return f.At(s.file.Position(at))
}

func containsAny(text string, words ...string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(text, word) })
}
