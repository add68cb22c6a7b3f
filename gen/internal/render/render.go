// Package render turns panels into files in memory.
//
// A target is a folder of templates, and for a built-in one a row in table.go.
// A template's file name, less ".tmpl", is its output's name:
//
//	{id}.h.tmpl      runs for each panel and sees panelData
//	index.html.tmpl  has no {id}, so it runs once and sees sharedData
//	_part.tmpl       only defines templates for the others
//
// A template that prints nothing but white space makes no file.
package render

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"text/template"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/outdir"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

type panelData struct {
	*panel.Panel
	// Header is the "Code generated" line, without comment marks.
	Header string
	View   any
}

type sharedData struct {
	// Panels holds those that the target can express, in the order of their ids.
	Panels []*panel.Panel
	Header string
	View   any
}

// Target is a set of parsed templates. It is safe for concurrent use.
type Target struct {
	Name string
	builtin
	// named says that the user asked for the target, so skipping is an error.
	named     bool
	templates *template.Template
	outputs   []output
}

// output is a template that makes a file.
type output struct {
	// name is the file's path below the target's folder, with {id} in it.
	name string
	// file names the template in messages and in Target.templates.
	file string
	user bool
}

const idMark = "{id}"

func (o output) shared() bool          { return !strings.Contains(o.name, idMark) }
func (o output) path(id string) string { return strings.ReplaceAll(o.name, idMark, id) }

// Result is what a target makes of one panel.
type Result struct {
	// Skipped says that the target cannot express the panel. Diagnostics then says why.
	Skipped bool
	Files   []outdir.File
	// Symbols lists the names that the files define.
	Symbols []target.Symbol
	// Findings holds the target's warnings and notes, which a waiver may accept.
	Findings []diag.Finding
	// Diagnostics holds what no waiver can accept, such as an error in a template.
	Diagnostics []diag.Diagnostic
}

// Render runs the target for one panel. lintFindings is what lint found in its spec.
func (t *Target) Render(s *spec.Spec, lintFindings []diag.Diagnostic) Result {
	r := Result{Findings: t.edidFindings(s)}
	data := panelData{Panel: s.Panel, Header: header(s.Panel)}
	if t.prepare != nil && !diag.AnyError(r.Findings) {
		out := t.prepare(target.Input{Panel: s.Panel, Findings: lintFindings, DerivedEDID: s.DerivedEDID, Header: data.Header})
		data.View, r.Symbols, r.Findings = out.View, out.Symbols, append(r.Findings, out.Findings...)
	}
	if t.prepare == nil && len(s.Panel.Modes) == 0 {
		r.Findings = append(r.Findings, diag.NoMode("target"))
	}
	if diag.AnyError(r.Findings) {
		return t.skip(s, r.Findings)
	}
	for _, o := range t.outputs {
		if o.shared() {
			continue
		}
		f, err := t.execute(o, s.Panel.ID, data)
		reason, refused := errors.AsType[refusalError](err)
		switch {
		case refused:
			return t.skip(s, []diag.Finding{diag.Errorf("", "target", "%s", reason)})
		case err != nil:
			d := templateError(o.file, err)
			d.Message += " (for " + s.Panel.ID + ")"
			r.Diagnostics = append(r.Diagnostics, d)
		case f.Data != nil:
			r.Files = append(r.Files, f)
		}
	}
	return r
}

// edidFindings returns the findings about the spec's EDID that concern this target.
// A target that only embeds the EDID goes on without one, so for it an error is a note.
func (t *Target) edidFindings(s *spec.Spec) []diag.Finding {
	if t.edid == ignoresEDID {
		return nil
	}
	findings := slices.Clone(s.EDIDFindings)
	for i, f := range findings {
		if f.Severity == diag.Error && t.edid == embedsEDID {
			findings[i].Severity, findings[i].Message = diag.Note, "the outputs hold no EDID: "+f.Message
		}
	}
	return findings
}

// skip returns the result for a panel that the target cannot express. The errors among
// the findings are the reasons. They become notes unless the user named the target.
func (t *Target) skip(s *spec.Spec, findings []diag.Finding) Result {
	r := Result{Skipped: true}
	for _, f := range findings {
		switch {
		case f.Severity != diag.Error:
			continue
		case t.named:
			f.Message = fmt.Sprintf("target %s: %s", t.Name, f.Message)
		default:
			f.Severity, f.Message = diag.Note, fmt.Sprintf("target %s is skipped: %s", t.Name, f.Message)
		}
		r.Diagnostics = append(r.Diagnostics, s.Locate(f))
	}
	return r
}

// RenderShared returns the files that all the target's panels share.
func (t *Target) RenderShared(inputs []target.Input) (files []outdir.File, list []diag.Diagnostic) {
	if len(inputs) == 0 {
		return nil, nil
	}
	slices.SortFunc(inputs, func(a, b target.Input) int { return strings.Compare(a.Panel.ID, b.Panel.ID) })
	data := sharedData{Header: sharedHeader}
	for _, in := range inputs {
		data.Panels = append(data.Panels, in.Panel)
	}
	if t.shared != nil {
		data.View = t.shared(inputs)
	}
	for _, o := range t.outputs {
		if !o.shared() {
			continue
		}
		f, err := t.execute(o, "", data)
		if err != nil {
			d := templateError(o.file, err)
			d.Help = "a template without " + idMark + " in its file name runs once, and finds the panels in .Panels"
			list = append(list, d)
		} else if f.Data != nil {
			files = append(files, f)
		}
	}
	return files, list
}

const maxOutput = 64 << 20

type boundedBuffer struct{ data []byte }

func (b *boundedBuffer) Write(p []byte) (int, error) {
	if len(b.data)+len(p) > maxOutput {
		return 0, errors.New("the output is larger than the limit of 64 MiB")
	}
	b.data = append(b.data, p...)
	return len(p), nil
}

var buffers = sync.Pool{New: func() any { return new(boundedBuffer) }}

// execute returns a file without data if the template printed nothing.
func (t *Target) execute(o output, id string, data any) (outdir.File, error) {
	buf := buffers.Get().(*boundedBuffer)
	defer buffers.Put(buf)
	buf.data = buf.data[:0]
	if err := t.templates.ExecuteTemplate(buf, o.file, data); err != nil || len(bytes.TrimSpace(buf.data)) == 0 {
		return outdir.File{}, err
	}
	return outdir.File{Path: t.Name + "/" + o.path(id), Data: bytes.Clone(buf.data)}, nil
}
