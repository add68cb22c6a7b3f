package spec

import (
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
)

// Waiver accepts the findings of one rule.
type Waiver struct {
	// The name of the rule, as shown in brackets after a finding.
	Rule string `yaml:"rule" spec:"required"`
	// Narrows the waiver to findings at or below one key, such as limits.vertical. A mode goes by its name or
	// its index: modes.40hz or modes.1.
	At diag.Path `yaml:"at"`
	// Why the finding is acceptable.
	Reason string `yaml:"reason" spec:"required,length=2000"`
}

// Judge places a finding in its file, and marks it if a waiver accepts it. An error that is
// waived counts as a warning from then on.
func (s *Spec) Judge(f diag.Finding) diag.Diagnostic {
	d := s.Locate(f)
	if w := s.waiverFor(f); w != nil {
		d.Waived, d.Reason = true, w.Reason
		if d.Severity == diag.Error {
			d.Severity = diag.Warning
		}
	}
	return d
}

// Waives reports whether a waiver accepts a finding.
func (s *Spec) Waives(f diag.Finding) bool { return s.waiverFor(f) != nil }

func (s *Spec) waiverFor(f diag.Finding) *Waiver {
	if i := slices.IndexFunc(s.Waivers, func(w Waiver) bool { return f.CanBeWaived() && s.Covers(w, f) }); i >= 0 {
		return &s.Waivers[i]
	}
	return nil
}

// Covers reports whether a finding has the waiver's rule and lies at or below its path.
func (s *Spec) Covers(w Waiver, f diag.Finding) bool {
	if w.Rule != f.Rule {
		return false
	}
	// Messages write modes[1] for modes.1, so a waiver may use either.
	dotted := diag.Path(strings.ReplaceAll(strings.ReplaceAll(string(w.At), "[", "."), "]", ""))
	return slices.ContainsFunc(s.PathSpellings(f.Path), func(p diag.Path) bool { return p.Within(w.At) || p.Within(dotted) })
}

// PathSpellings returns the ways in which a waiver can write a finding's path. A mode
// has two: its index in the file, as in modes.1, and its name, as in modes.slow.
// The index is the one before preferred-mode moved a mode to the front.
func (s *Spec) PathSpellings(p diag.Path) []diag.Path {
	rest, isMode := strings.CutPrefix(string(p), "modes.")
	index, _, _ := strings.Cut(rest, ".")
	i, err := strconv.Atoi(index)
	if !isMode || err != nil || i >= len(s.Panel.Modes) {
		return []diag.Path{p}
	}
	written := i
	if i == 0 {
		written = s.moved
	} else if i <= s.moved {
		written = i - 1
	}
	modes, below := diag.Path("modes"), diag.Path(rest[len(index):])
	return []diag.Path{modes.To(written) + below, modes.To(s.Panel.Modes[i].Name) + below}
}
