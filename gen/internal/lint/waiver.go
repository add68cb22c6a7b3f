package lint

import (
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/internal/english"
)

// waiverRule names the findings about waivers, which cannot be waived.
const waiverRule = "waiver"

// waive places the findings, marks the warnings that a waiver accepts, and adds
// a warning for each waiver that accepts none.
func waive(s *spec.Spec, findings []diag.Finding) (list []diag.Diagnostic) {
	for _, f := range findings {
		d := s.Locate(f)
		if i := slices.IndexFunc(s.Waivers, func(w spec.Waiver) bool { return covers(s, w, f) }); i >= 0 && f.Severity != diag.Error {
			d.Waived, d.Reason = true, s.Waivers[i].Reason
		}
		list = append(list, d)
	}
	own := s.Locate(diag.Finding{}).File
	for i, w := range s.Waivers {
		// A spec that extends another may well remove what the other's waiver is for.
		if f, idle := idleWaiver(s, w, diag.Path("waive").To(i), findings); idle && s.Locate(f).File == own {
			list = append(list, s.Locate(f))
		}
	}
	return list
}

func idleWaiver(s *spec.Spec, w spec.Waiver, at diag.Path, findings []diag.Finding) (diag.Finding, bool) {
	var names []string
	for _, r := range rules {
		names = append(names, r.name)
	}
	if !slices.Contains(names, w.Rule) {
		return diag.Warnf(at.To("rule"), waiverRule, "the waiver matches nothing: no lint rule has the name %q", w.Rule).
			WithHelp("%s", diag.Suggest(w.Rule, names)), true
	}
	idle := diag.Warnf(at.To("rule"), waiverRule, "the waiver matches nothing: %s has no finding here", w.Rule).WithHelp("remove the waiver")
	var elsewhere []string
	coversError := false
	for _, f := range findings {
		switch {
		case covers(s, w, f) && f.Severity != diag.Error:
			return diag.Finding{}, false
		case covers(s, w, f):
			coversError = true
		case f.Rule == w.Rule:
			elsewhere = append(elsewhere, string(spellings(s, f.Path)[0]))
		}
	}
	switch {
	case coversError:
		idle.Message, idle.Help = "this finding of "+w.Rule+" is an error, which cannot be waived", "mend the error and remove the waiver"
	case elsewhere != nil:
		idle = diag.Warnf(at.To("at"), waiverRule, "the waiver matches nothing: %s has no finding at %s", w.Rule, w.At).
			WithHelp("remove the waiver, or change `at:`; the rule has a finding at %s", english.List(slices.Compact(elsewhere)))
	}
	return idle, true
}

func covers(s *spec.Spec, w spec.Waiver, f diag.Finding) bool {
	if w.Rule != f.Rule {
		return false
	}
	// Messages write modes[1] for modes.1.
	dotted := diag.Path(strings.ReplaceAll(strings.ReplaceAll(string(w.At), "[", "."), "]", ""))
	return slices.ContainsFunc(spellings(s, f.Path), func(p diag.Path) bool { return p.Within(w.At) || p.Within(dotted) })
}

// spellings returns the ways to write a finding's path: a mode goes by its
// place in the file, which preferred-mode does not change, or by its name.
func spellings(s *spec.Spec, p diag.Path) []diag.Path {
	rest, isMode := strings.CutPrefix(string(p), "modes.")
	index, _, _ := strings.Cut(rest, ".")
	i, err := strconv.Atoi(index)
	if !isMode || err != nil {
		return []diag.Path{p}
	}
	modes, below := diag.Path("modes"), diag.Path(rest[len(index):])
	return []diag.Path{modes.To(s.WrittenIndex(i)) + below, modes.To(s.Panel.Modes[i].Name) + below}
}
