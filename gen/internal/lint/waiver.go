package lint

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/internal/english"
)

// waiverRule names the findings about waivers, which cannot be waived.
const waiverRule = "waiver"

// DefinitionRule names the warning that two panels define one symbol differently. A
// waiver for it never counts as unused, because the other panel may be in another run.
const DefinitionRule = "different-definition"

// TargetFindings is what one target reported about a panel.
type TargetFindings struct {
	Target   string
	Findings []diag.Finding
}

// ruleOwner returns the target that a rule belongs to, or "". A target's rules are its
// own name and every name that starts with that name and a hyphen. For example, the
// target linux owns the rules linux and linux-delay. The edid target is an exception,
// because the names of many lint rules start with edid.
func ruleOwner(rule string, targets []string) string {
	for _, name := range targets {
		if name != "edid" && (rule == name || strings.HasPrefix(rule, name+"-")) {
			return name
		}
	}
	return ""
}

// waive locates lint's own findings and marks those that a waiver accepts. It adds
// a warning for each waiver of a lint rule that accepts nothing.
func waive(s *spec.Spec, findings []diag.Finding) []diag.Diagnostic {
	var list []diag.Diagnostic
	for _, f := range findings {
		if f.Waivable && !s.Waives(f) {
			f = f.WithWaiverHelp()
		}
		list = append(list, s.Judge(f))
	}
	return append(list, unusedWaivers(s, slices.Concat(findings, s.EDIDFindings), isLintRule)...)
}

// CheckTargetWaivers warns of the waivers for targets that accept nothing, and of waivers
// that name no rule.
//
// targets names every built-in target, and ran has an entry for each target that
// generated this panel. The waivers of any other target get no warning, because another
// run may need them.
func CheckTargetWaivers(s *spec.Spec, targets []string, ran []TargetFindings) (list []diag.Diagnostic) {
	var findings []diag.Finding
	var ranNames []string
	for _, t := range ran {
		findings, ranNames = append(findings, t.Findings...), append(ranNames, t.Target)
	}
	findings = append(findings, s.EDIDFindings...)
	var known []string
	for _, r := range rules {
		known = append(known, r.name)
	}
	known = slices.Concat(known, targets, []string{"edid-range", DefinitionRule})
	for _, f := range findings {
		known = append(known, f.Rule)
	}
	for i, w := range s.Waivers {
		if !slices.Contains(known, w.Rule) && ruleOwner(w.Rule, targets) == "" {
			f := diag.Warnf(diag.Path("waive").To(i, "rule"), waiverRule, "the waiver matches nothing: no rule has the name %q", w.Rule)
			list = appendUnlessInherited(list, s, f.WithHelp("%s", diag.Suggest(w.Rule, known)))
		}
	}
	return append(list, unusedWaivers(s, findings, func(rule string) bool {
		// The findings of edid and edid-range arise when the spec is loaded, whichever targets run.
		return rule == "edid" || rule == "edid-range" || slices.Contains(ranNames, ruleOwner(rule, targets)) && !isLintRule(rule)
	})...)
}

func isLintRule(name string) bool {
	return slices.ContainsFunc(rules, func(r rule) bool { return r.name == name })
}

// unusedWaivers returns a warning for each waiver that accepts none of the findings.
// It looks only at waivers for whose rule ruleRan returns true.
func unusedWaivers(s *spec.Spec, findings []diag.Finding, ruleRan func(name string) bool) (list []diag.Diagnostic) {
	for i, w := range s.Waivers {
		used := slices.ContainsFunc(findings, func(f diag.Finding) bool { return s.Covers(w, f) && f.CanBeWaived() })
		if !used && ruleRan(w.Rule) {
			list = appendUnlessInherited(list, s, explainUnused(s, w, diag.Path("waive").To(i), findings))
		}
	}
	return list
}

// appendUnlessInherited appends a warning about a waiver, unless the waiver comes from
// a file that the spec extends. The spec may have removed what that waiver was for.
func appendUnlessInherited(list []diag.Diagnostic, s *spec.Spec, f diag.Finding) []diag.Diagnostic {
	d := s.Locate(f)
	if d.File != s.Locate(diag.Finding{}).File {
		return list
	}
	return append(list, d)
}

// explainUnused returns the warning for a waiver that accepts none of the findings.
func explainUnused(s *spec.Spec, w spec.Waiver, at diag.Path, findings []diag.Finding) diag.Finding {
	var otherPaths []string
	for _, f := range findings {
		if s.Covers(w, f) {
			return diag.Warnf(at.To("rule"), waiverRule, "this finding of %s is an error, which cannot be waived", w.Rule).
				WithHelp("fix the error and remove the waiver")
		}
		if f.Rule == w.Rule {
			otherPaths = append(otherPaths, string(s.PathSpellings(f.Path)[0]))
		}
	}
	if otherPaths != nil {
		return diag.Warnf(at.To("at"), waiverRule, "the waiver matches nothing: %s has no finding at %s", w.Rule, w.At).
			WithHelp("remove the waiver, or change `at:`; the rule has a finding at %s", english.List(slices.Compact(otherPaths)))
	}
	return diag.Warnf(at.To("rule"), waiverRule, "the waiver matches nothing: %s has no finding here", w.Rule).WithHelp("remove the waiver")
}
