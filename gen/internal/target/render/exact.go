package render

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/escape"
	"github.com/panelgen/panelgen/internal/english"
)

// This file holds the rule that a file does what its spec says, or is not written.

// keepExact returns the files that no finding withholds, each with its accepted differences in
// its top comment, and a message for each of the target's findings.
func (t *Target) keepExact(j *target.Job, made []File) (files []File, list []diag.Diagnostic) {
	usable := false
	for _, f := range made {
		if j.Writes(f.template) {
			f.Data = insertComment(f.Data, j.Header, t.caveats(j, f.template))
			files, usable = append(files, f), usable || !slices.Contains(t.Fragments, f.template)
		}
	}
	var replaced []string // the files that another one replaces, for which one reason is enough
	for _, f := range j.Findings() {
		switch {
		case j.Withholds(f) && f.IsAlternative && slices.Contains(replaced, f.Files[0]+f.Rule):
		case j.Withholds(f) && (f.Severity == diag.Error || !j.Refused()):
			if f.IsAlternative {
				replaced = append(replaced, f.Files[0]+f.Rule)
			}
			list = append(list, j.Locate(t.refusal(f, made, usable)))
		case len(files) > 0 && !f.IsChosen:
			list = append(list, j.Judge(f.Finding))
		}
	}
	return files, list
}

// refusal returns the message about a finding that withholds files. usable says that the target
// still writes something of use.
//
// It is an error if the user has named the target and gets nothing from it. It is a note if the
// target was not meant for the panel, or if another file does the same job. Any other is a warning.
func (t *Target) refusal(f target.Finding, made []File, usable bool) diag.Finding {
	refusal := f.Finding
	switch {
	case t.named && !usable:
		refusal.Severity = diag.Error
	case f.IsAlternative, f.Severity == diag.Error && f.Files == nil:
		refusal.Severity = diag.Note
	default:
		refusal.Severity = diag.Warning
	}
	var paths []string
	for _, file := range made {
		if f.Concerns(file.template) {
			paths = append(paths, file.Path)
		}
	}
	switch {
	case refusal.Severity == diag.Error:
		refusal.Message = fmt.Sprintf("target %s: %s", t.Name, f.Message)
	case f.Files == nil || len(paths) == 0:
		refusal.Message = fmt.Sprintf("target %s is skipped: %s", t.Name, f.Message)
	case len(paths) == 1:
		refusal.Message = fmt.Sprintf("%s is not written: %s", paths[0], f.Message)
	default:
		refusal.Message = fmt.Sprintf("%s are not written: %s", english.List(paths), f.Message)
	}
	if f.Severity == diag.Warning {
		return refusal.WithWaiverHelp()
	}
	return refusal
}

// caveats returns the lines that tell the reader of a file how it differs from the spec, and
// which of its values are not known for sure.
func (t *Target) caveats(j *target.Job, template string) (lines []string) {
	for _, f := range j.Findings() {
		if f.Severity == diag.Warning && f.Concerns(template) {
			lines = append(lines, escape.CommentLines("Differs from the spec: "+f.Message+".")...)
		}
	}
	if assumed := j.Panel.Assumed; len(assumed) > 0 && t.Accepts != nil {
		lines = append(lines, escape.CommentLines("The spec only assumes: "+english.Join(assumed, "and")+".")...)
	}
	return lines
}

// insertComment adds lines below a file's header, with the comment marks that the header has.
// A file without a header, such as a binary one, stays as it is.
func insertComment(data []byte, header string, lines []string) []byte {
	if len(lines) == 0 {
		return data
	}
	before, after, found := bytes.Cut(data, []byte(header))
	closing, rest, isLine := bytes.Cut(after, []byte("\n"))
	if !found || !isLine {
		return data
	}
	opening := before[bytes.LastIndexByte(before, '\n')+1:]
	out := bytes.Clone(data[:len(data)-len(rest)])
	for _, line := range lines {
		out = fmt.Appendf(out, "%s%s%s\n", opening, line, closing)
	}
	return append(out, rest...)
}
