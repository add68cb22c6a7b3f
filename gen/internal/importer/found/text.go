package found

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/internal/textfile"
)

// maxReports limits the diagnostics about one text.
const maxReports = 30

// Text is a file that a reader takes line by line, with the diagnostics about it.
type Text struct {
	Name        string
	Lines       []string
	Diagnostics []diag.Diagnostic
	// Errors counts the errors, also those past the limit on Diagnostics.
	Errors int
}

// NewText decodes a file and splits it into lines.
func NewText(name string, data []byte) *Text {
	return &Text{Name: name, Lines: strings.Split(PlainText(data), "\n")}
}

// PlainText decodes a file as it may come from a word processor or a terminal: it makes
// spaces and dashes plain, and drops colour codes.
func PlainText(data []byte) string {
	text := strings.Map(textfile.Plain, textfile.Decode(data))
	if strings.Contains(text, "\x1b[") {
		text = regexp.MustCompile(`\x1b\[[0-9;]*[mK]`).ReplaceAllString(text, "")
	}
	return text
}

// At returns the position of a line, which counts from 0.
func (t *Text) At(line int) diag.Position {
	return diag.Position{File: t.Name, Line: line + 1, Column: 1, Source: t.Lines[line]}
}

// Report adds a finding about a line. A log repeats itself, so a warning or a note is kept
// only the first time.
func (t *Text) Report(line int, f diag.Finding) {
	if f.Severity == diag.Error {
		t.Errors++
	} else if slices.ContainsFunc(t.Diagnostics, func(d diag.Diagnostic) bool { return d.Message == f.Message }) {
		return
	}
	t.Diagnostics = diag.AppendBounded(t.Diagnostics, f.At(t.At(line)), maxReports)
}

// Printable replaces the characters that a spec's text cannot have.
func Printable(text string) string {
	return strings.Map(func(c rune) rune {
		if !unicode.IsPrint(c) {
			return '?'
		}
		return c
	}, text)
}
