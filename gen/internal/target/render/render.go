// Package render turns panels into files in memory.
//
// A target is a folder of templates. A built-in target also has a declaration in table.go.
// A template's file name without ".tmpl" is the name of its output:
//
//	{id}.h.tmpl      runs for each panel and sees panelData
//	index.html.tmpl  has no mark such as {id}, so it runs once and sees sharedData
//	_part.tmpl       only defines templates for the others
//
// A template that prints nothing but white space makes no file.
package render

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"text/template"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/output/outdir"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

// panelData is what a template sees when it runs for one panel.
type panelData struct {
	*panel.Panel
	// Header is the "Code generated" line, without comment marks.
	Header string
	View   any
}

// sharedData is what a template sees when it runs once for all panels.
type sharedData struct {
	// Panels holds the panels that the target can express, in the order of their ids.
	Panels []*panel.Panel
	Header string
	// View holds the [target.Output] Summary of each of the panels.
	View []any
}

// Target is a set of parsed templates. It is safe for concurrent use.
type Target struct {
	target.Target
	// named says that the user asked for this target by name. A panel that it cannot express is
	// then an error, and not only a note.
	named     bool
	templates *template.Template
	outputs   []output
}

// output is a template that makes a file.
type output struct {
	// name is the file's path below the target's folder, with marks such as {id} in it.
	name string
	// file names the template in messages and in Target.templates.
	file string
	// userFile is the same as file, or empty for a built-in template.
	userFile string
}

// These marks in a template's file name stand for a panel's values.
const (
	idMark         = "{id}"
	hyphenIDMark   = "{id-with-hyphens}"
	compatibleMark = "{compatible}"
)

// shared reports whether the template runs once for all panels.
func (o output) shared() bool {
	return !strings.Contains(o.name, idMark) && !strings.Contains(o.name, hyphenIDMark) && !strings.Contains(o.name, compatibleMark)
}

// path returns the name of a panel's file below the target's folder.
func (o output) path(p *panel.Panel) string {
	name := strings.ReplaceAll(o.name, idMark, p.ID)
	name = strings.ReplaceAll(name, hyphenIDMark, strings.ReplaceAll(p.ID, "_", "-"))
	return strings.ReplaceAll(name, compatibleMark, p.Compatible)
}

// PossiblePaths returns the path of every file that the target has a template for, whether or not
// the panel gets that file. An output folder without records finds a panel's files by them.
func (t *Target) PossiblePaths(p *panel.Panel) (paths []string) {
	for _, o := range t.outputs {
		if !o.shared() {
			paths = append(paths, t.Name+"/"+o.path(p))
		}
	}
	return paths
}

// File is a generated file.
type File struct {
	outdir.File
	// UserTemplate is the path of the template that made the file. It is empty for a
	// built-in template.
	UserTemplate string
	// template is the name by which findings refer to the file, such as "{id}.h".
	template string
}

// Result is what a target makes of one panel.
type Result struct {
	// Skipped says that the target writes nothing for the panel. Diagnostics then says why.
	Skipped bool
	Files   []File
	// Summary is what [Target.RenderShared] needs to know about the panel.
	Summary Summary
	// Symbols lists the names that the files define.
	Symbols []target.Symbol
	// Findings holds what the target reported, to tell which waivers are in use. It is nil if
	// the target has refused the panel before it had looked at everything.
	Findings []diag.Finding
	// Diagnostics holds the messages for the user.
	Diagnostics []diag.Diagnostic
}

// Summary is what is kept of one panel for the files that all panels share.
type Summary struct {
	panel *panel.Panel
	view  any
}

// Render runs the target for one panel. lintFindings is what lint found in its spec.
func (t *Target) Render(s *spec.Spec, lintFindings []diag.Diagnostic) (r Result) {
	j := t.NewJob(s)
	j.Lint, j.Header = lintFindings, GeneratedLine(s.Panel)
	j.Report(t.edidFindings(s)...)
	if t.Prepare == nil {
		j.Lacks(target.NoMode)
	}
	out := j.Run()
	p := cmp.Or(out.Panel, s.Panel)
	j.Header = GeneratedLine(p)
	var made []File
	for _, o := range t.outputs {
		if o.shared() || j.Refused() {
			continue
		}
		f, err := t.execute(o, o.path(p), panelData{Panel: p, Header: j.Header, View: out.View})
		reason, refused := errors.AsType[refusalError](err)
		switch {
		case refused:
			j.Report(diag.Errorf("", "target", "%s", reason))
		case err != nil:
			d := templateError(o.file, err)
			d.Message += " (for " + s.Panel.ID + ")"
			r.Diagnostics = append(r.Diagnostics, d)
		case f.Data != nil:
			made = append(made, f)
		}
	}
	files, list := t.keepExact(j, made)
	r.Files, r.Diagnostics = files, append(r.Diagnostics, list...)
	r.Skipped = len(files) == 0 && slices.ContainsFunc(j.Findings(), j.Withholds)
	if !r.Skipped {
		r.Symbols, r.Summary = out.Symbols, Summary{s.Panel, out.Summary}
	}
	if !j.Refused() {
		r.Findings = []diag.Finding{}
		for _, f := range j.Findings() {
			r.Findings = append(r.Findings, f.Finding)
		}
	}
	return r
}

// edidFindings returns the findings about the spec's EDID that concern this target.
// A target that only embeds the EDID goes on without one, so for it an error is a note.
func (t *Target) edidFindings(s *spec.Spec) []diag.Finding {
	// Nobody misses an EDID in the outputs for a panel without video timing, unless its spec describes one.
	unwanted := t.EDID == target.EmbedsEDID && !s.Panel.Interface.Bus().Timed && !s.Has("edid")
	if t.EDID == target.IgnoresEDID || unwanted {
		return nil
	}
	findings := slices.Clone(s.EDIDFindings)
	for i, f := range findings {
		if f.Severity == diag.Error && t.EDID == target.EmbedsEDID {
			findings[i].Severity, findings[i].Message = diag.Note, "the outputs hold no EDID: "+f.Message
		}
	}
	return findings
}

// RenderShared returns the files that all the target's panels share.
func (t *Target) RenderShared(panels []Summary) (files []File, list []diag.Diagnostic) {
	if len(panels) == 0 {
		return nil, nil
	}
	slices.SortFunc(panels, func(a, b Summary) int { return strings.Compare(a.panel.ID, b.panel.ID) })
	data := sharedData{Header: sharedHeader}
	for _, s := range panels {
		data.Panels, data.View = append(data.Panels, s.panel), append(data.View, s.view)
	}
	for _, o := range t.outputs {
		if !o.shared() {
			continue
		}
		f, err := t.execute(o, o.name, data)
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

// boundedBuffer collects a template's output, and fails when that grows too large.
type boundedBuffer struct{ data []byte }

func (b *boundedBuffer) Write(p []byte) (int, error) {
	if len(b.data)+len(p) > outdir.MaxFileSize {
		return 0, fmt.Errorf("the output is larger than the limit of %d MiB", outdir.MaxFileSize>>20)
	}
	b.data = append(b.data, p...)
	return len(p), nil
}

var buffers = sync.Pool{New: func() any { return new(boundedBuffer) }}

// execute runs a template, and returns its output as the file name in the target's
// folder. The file has no data if the template printed only white space.
func (t *Target) execute(o output, name string, data any) (File, error) {
	buf := buffers.Get().(*boundedBuffer)
	defer buffers.Put(buf)
	buf.data = buf.data[:0]
	err := t.templates.ExecuteTemplate(buf, o.file, data)
	if err != nil || len(bytes.TrimSpace(buf.data)) == 0 {
		return File{}, err
	}
	return File{outdir.File{Path: t.Name + "/" + name, Data: bytes.Clone(buf.data)}, o.userFile, o.name}, nil
}
