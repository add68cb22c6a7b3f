package gen

import (
	"context"
	"os"
	"runtime"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/lint"
	"github.com/panelgen/panelgen/gen/internal/output"
	"github.com/panelgen/panelgen/gen/internal/output/outdir"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/internal/spec/search"
	"github.com/panelgen/panelgen/gen/internal/target/render"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/textfile"
)

// pipeline takes each spec through loading, lint and the targets. It hands each file
// to sink as soon as the file is made, so that memory does not grow with the outputs.
type pipeline struct {
	Options
	noLint bool
	// sink is called concurrently, even in a run that later fails. Two panels may give it the same path.
	sink func(output.File)
	// folder is nil if the run does not use the output folder.
	folder  *output.Folder
	targets []*render.Target
}

// outcome is what the pipeline keeps of one spec after its files have gone to the sink.
type outcome struct {
	// file is the spec's path, as the user gave it, and bases lists the files that it extends, and its board's tree.
	file  string
	bases []string
	// isGenerated says that the file is an output of panelgen, and no spec.
	isGenerated bool
	// panel and source are nil if the spec did not load.
	panel       *panel.Panel
	source      *output.Source
	diagnostics []Diagnostic
	// summaries has an entry for each target that writes something for the panel.
	summaries map[*render.Target]render.Summary
}

// generate loads the templates of the selected targets and runs the pipeline.
func (p *pipeline) generate(ctx context.Context) (*Result, error) {
	targets, templateErrors, err := render.Load(p.Targets, p.Templates)
	if err != nil {
		return &Result{}, err
	}
	if len(templateErrors) == 0 {
		p.targets = targets
	}
	r, err := p.run(ctx, templateErrors)
	r.Diagnostics = slices.DeleteFunc(r.Diagnostics, func(d Diagnostic) bool { return d.Waived })
	return r, err
}

// run processes every spec. The result's diagnostics start with the earlier ones.
func (p *pipeline) run(ctx context.Context, earlier []Diagnostic) (r *Result, err error) {
	files, searchProblems := search.Specs(p.specs())
	r = &Result{Diagnostics: append(earlier, searchProblems...)}
	outcomes := p.processAll(ctx, files)
	if err := ctx.Err(); err != nil {
		return r, err
	}
	// A folder of specs may hold the output folder, whose YAML files are no inputs.
	files = files[:0]
	for _, o := range outcomes {
		if !o.isGenerated {
			files = append(files, o.file)
		}
	}
	outcomes = dropNonPanels(outcomes)
	run := output.Run{Arguments: p.specs(), Specs: files, Process: func(file string) *output.Source {
		return p.process(file, func(output.File) {}).source
	}}
	for _, o := range outcomes {
		r.Diagnostics = append(r.Diagnostics, o.diagnostics...)
		if o.panel != nil {
			r.Panels, run.Sources, run.OtherInputs = append(r.Panels, o.panel), append(run.Sources, o.source), append(run.OtherInputs, o.bases...)
		}
	}
	shared, list := p.renderShared(outcomes)
	run.Sources = append(run.Sources, shared)
	r.Diagnostics = slices.Concat(r.Diagnostics, output.Collisions(run.Sources), list)
	if p.folder != nil && !diag.Failed(r.Diagnostics, false) {
		run.OtherInputs = append(run.OtherInputs, render.TemplateFiles(p.Templates)...)
		list, err = p.folder.Plan(ctx, run)
		r.Diagnostics = append(r.Diagnostics, list...)
	}
	r.Diagnostics = diag.Unique(r.Diagnostics)
	if diag.Failed(r.Diagnostics, p.Strict) {
		return r, ErrInput
	}
	return r, err
}

// processAll processes the specs on all cores, and returns the outcomes in their order.
func (p *pipeline) processAll(ctx context.Context, files []string) []*outcome {
	outcomes := make([]*outcome, len(files))
	var g errgroup.Group
	g.SetLimit(runtime.GOMAXPROCS(0))
	var mu sync.Mutex
	done := 0
	for i, file := range files {
		g.Go(func() error {
			if ctx.Err() != nil {
				return nil
			}
			outcomes[i] = p.process(file, p.sink)
			if p.Progress != nil {
				mu.Lock()
				defer mu.Unlock()
				done++
				p.Progress(done, len(files))
			}
			return nil
		})
	}
	_ = g.Wait() // The errors are in the outcomes, which keeps their order.
	return outcomes
}

// process loads, lints and renders one spec, and passes its files to sink.
func (p *pipeline) process(file string, sink func(output.File)) *outcome {
	s, list := spec.Load(file)
	o := &outcome{file: file, diagnostics: list, summaries: map[*render.Target]render.Summary{}}
	if s == nil {
		if isRegularFile(file) {
			data, _ := textfile.Read(file, outdir.MaxFileSize) // An unreadable file has no generated line.
			o.bases, o.isGenerated = spec.Bases(file), outdir.GeneratedLine(data) != ""
		}
		return o
	}
	o.bases = s.Inputs()
	o.panel, o.source = s.Panel, &output.Source{
		Spec: file, ID: s.Panel.ID, Compatible: s.Panel.Compatible, IDAt: s.IDPosition(), GeneratedLine: render.GeneratedLine(s.Panel),
		AllowsDifferentDefinition: slices.ContainsFunc(s.Waivers, func(w spec.Waiver) bool { return w.Rule == lint.DefinitionRule }),
	}
	if p.noLint {
		return o
	}
	findings := lint.Run(s)
	o.diagnostics = append(o.diagnostics, findings...)
	if p.onlyShows() {
		for i, d := range o.diagnostics {
			if d.Severity == Error {
				o.diagnostics[i].Severity = Warning
			}
		}
	}
	var reported []lint.TargetFindings
	if !diag.Failed(o.diagnostics, false) {
		for _, t := range p.targets {
			r := t.Render(s, findings)
			o.diagnostics = append(o.diagnostics, r.Diagnostics...)
			o.source.AddTarget(t.Name, r.Symbols, t.PossiblePaths(s.Panel))
			emit(r.Files, o.source, sink)
			if !r.Skipped {
				o.summaries[t] = r.Summary
			}
			if r.Findings != nil {
				reported = append(reported, lint.TargetFindings{Target: t.Name, Findings: r.Findings})
			}
		}
	}
	o.diagnostics = append(o.diagnostics, lint.CheckTargetWaivers(s, render.BuiltinNames(), reported)...)
	return o
}

// onlyShows reports whether all the run's targets only show a spec, as json and report do. An
// error of lint does not stop such a run, so that the user can look at the spec.
func (p *pipeline) onlyShows() bool {
	return len(p.targets) > 0 && !slices.ContainsFunc(p.targets, func(t *render.Target) bool { return !t.OnlyShows })
}

// emit lists a target's files in their source, and passes them to sink.
func emit(files []render.File, source *output.Source, sink func(output.File)) {
	for _, f := range files {
		source.AddFile(f.File, f.UserTemplate)
		sink(f.File)
	}
}

// renderShared makes the files that all panels share.
func (p *pipeline) renderShared(outcomes []*outcome) (shared *output.Source, list []Diagnostic) {
	shared = &output.Source{ID: output.SharedID}
	for _, t := range p.targets {
		var panels []render.Summary
		for _, o := range outcomes {
			if summary, ok := o.summaries[t]; ok {
				panels = append(panels, summary)
			}
		}
		files, problems := t.RenderShared(panels)
		list = append(list, problems...)
		shared.AddTarget(t.Name, nil, nil)
		emit(files, shared, p.sink)
	}
	return shared, list
}

// dropNonPanels removes the YAML files that are not meant to be panels. These are partial
// specs that another spec of the run extends, and files that panelgen generated, such as
// a device-tree binding in an output folder.
func dropNonPanels(outcomes []*outcome) []*outcome {
	isExtended := map[string]bool{}
	for _, o := range outcomes {
		for _, base := range o.bases {
			isExtended[search.RealPath(base)] = true
		}
	}
	kept := slices.DeleteFunc(slices.Clone(outcomes), func(o *outcome) bool {
		if o.panel != nil {
			return len(o.panel.Missing) > 0 && isExtended[search.RealPath(o.file)]
		}
		return o.isGenerated || isExtended[search.RealPath(o.file)] && isRegularFile(o.file) && spec.IsPartial(o.file)
	})
	if len(kept) == 0 {
		return outcomes // A run without any panel has to fail, and these errors say why.
	}
	return kept
}

// isRegularFile reports whether a spec can be read a second time, as a pipe cannot.
func isRegularFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}
