// Package diag holds the errors, warnings and notes about the input. A Finding names
// a value by its path in a spec; a Diagnostic is a finding placed in a file.
package diag

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/terminal"
)

// Severity says whether a finding stops a run.
type Severity string

// An error stops a run, a warning stops a strict one, and a note never does.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
	Note    Severity = "note"
)

// Path names a value in a spec, as in "modes.0.horizontal.sync". The empty
// path is the whole spec.
type Path string

// To returns the path of a value below p, by keys and list indexes.
func (p Path) To(steps ...any) Path {
	for _, step := range steps {
		if p != "" {
			p += "."
		}
		p += Path(fmt.Sprint(step))
	}
	return p
}

// Within reports whether p is parent or lies below it.
func (p Path) Within(parent Path) bool {
	return parent == "" || p == parent || strings.HasPrefix(string(p), string(parent)+".")
}

// Finding is an error, warning or note about a spec. If the spec has no value at
// Path, the message points to the nearest enclosing value.
type Finding struct {
	Path     Path
	Severity Severity
	Rule     string
	// Message names the value and the limit; Help says how to fix it.
	Message string
	Help    string
	// Word narrows the place to one word of the value, such as a bad byte of a command.
	Word string
	// Waivable marks an error that a waiver can accept.
	Waivable bool
}

// CanBeWaived reports whether a waiver can accept the finding.
func (f Finding) CanBeWaived() bool { return f.Severity != Error || f.Waivable }

// Errorf returns an error about the value at p.
func Errorf(p Path, rule, format string, args ...any) Finding {
	return Finding{Path: p, Severity: Error, Rule: rule, Message: fmt.Sprintf(format, args...)}
}

// Warnf returns a warning about the value at p.
func Warnf(p Path, rule, format string, args ...any) Finding {
	return Finding{Path: p, Severity: Warning, Rule: rule, Message: fmt.Sprintf(format, args...)}
}

// Notef returns a note about the value at p.
func Notef(p Path, rule, format string, args ...any) Finding {
	return Finding{Path: p, Severity: Note, Rule: rule, Message: fmt.Sprintf(format, args...)}
}

// WithHelp returns f with its help line set.
func (f Finding) WithHelp(format string, args ...any) Finding {
	f.Help = fmt.Sprintf(format, args...)
	return f
}

// WithWaiverHelp returns f with a help line that also says how to waive it.
func (f Finding) WithWaiverHelp() Finding {
	f.Help = strings.TrimPrefix(f.Help+"; to accept it as it is, add `{rule: "+f.Rule+", reason: ...}` under `waive:`", "; ")
	return f
}

// At places f in a file. Control characters and binary data in its text are escaped.
func (f Finding) At(p Position) Diagnostic {
	return Diagnostic{
		File: p.File, Line: p.Line, Column: p.Column, Source: p.Source,
		Severity: f.Severity, Rule: f.Rule, Message: terminal.Line(f.Message), Help: terminal.Line(f.Help),
	}
}

// AnyError reports whether one of the findings is an error.
func AnyError(findings []Finding) bool {
	return slices.ContainsFunc(findings, func(f Finding) bool { return f.Severity == Error })
}

// Position is a place in a file. Line and Column count from 1, in characters,
// and are zero for the file as a whole.
type Position struct {
	File         string
	Line, Column int
	// Source is the text of the line.
	Source string
}

// Find returns the position at which word first stands, as a whole word, from p to the end
// of its line. It returns p and false if there is no such word.
func (p Position) Find(word string) (Position, bool) {
	line, wanted := []rune(p.Source), []rune(word)
	for i := max(p.Column-1, 0); word != "" && i+len(wanted) <= len(line); i++ {
		end := i + len(wanted)
		startsWord := i == p.Column-1 || i > 0 && strings.ContainsRune(" \t,'\"", line[i-1])
		if startsWord && slices.Equal(line[i:end], wanted) && (end == len(line) || strings.ContainsRune(" \t,'\"]}", line[end])) {
			p.Column = i + 1
			return p, true
		}
	}
	return p, false
}

// Diagnostic is a message about a place in a file.
type Diagnostic struct {
	File string `json:"file"`
	// Line and Column count from 1, and are zero for the file as a whole.
	Line     int      `json:"line"`
	Column   int      `json:"column"`
	Severity Severity `json:"severity"`
	Rule     string   `json:"rule"`
	Message  string   `json:"message"`
	// Waived says that the spec accepts the finding, for Reason.
	Waived bool   `json:"waived"`
	Reason string `json:"reason,omitempty"`
	// Help says how to fix the problem.
	Help string `json:"help,omitempty"`
	// Source is the text of the line.
	Source string `json:"-"`
}

// Failed reports whether the diagnostics stop a run: an error does, and if
// strict is set so does a warning that is not waived.
func Failed(list []Diagnostic, strict bool) bool {
	return slices.ContainsFunc(list, func(d Diagnostic) bool {
		return !d.Waived && (d.Severity == Error || strict && d.Severity == Warning)
	})
}

// Sort orders diagnostics by place.
func Sort(list []Diagnostic) {
	slices.SortStableFunc(list, func(a, b Diagnostic) int {
		return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column))
	})
}

// Unique drops repeats, which arise when several specs extend one file.
func Unique(list []Diagnostic) []Diagnostic {
	seen := make(map[Diagnostic]bool, len(list))
	return slices.DeleteFunc(list, func(d Diagnostic) bool {
		repeat := seen[d]
		seen[d] = true
		return repeat
	})
}
