package gen

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/lint"
	"github.com/panelgen/panelgen/gen/internal/output/record"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/internal/target/render"
	"github.com/panelgen/panelgen/gen/panel"
)

// pipeline takes each spec through loading, lint and the targets. It hands each file
// to sink as soon as the file is made, so that memory does not grow with the outputs.
type pipeline struct {
	Options
	noLint    bool
	folderUse folderUse
	// sink is called concurrently, once for each path, even in a run that later fails.
	sink func(File) error

	targets []*render.Target
	paths   *folderPaths

	mu sync.Mutex
	// generated holds the paths of the run's outputs.
	generated map[string]bool
	// plan is set after a successful run that uses the output folder.
	plan folderPlan
}

// folderUse says what a run does with the output folder.
type folderUse int

const (
	ignoresFolder folderUse = iota
	readsFolder
	writesFolder
)

// outcome is what the pipeline keeps of one spec after its files have gone to the sink.
type outcome struct {
	// file is the spec's path, as the user gave it.
	file string
	// Panel is nil if the spec did not load.
	Panel       *panel.Panel
	diagnostics []Diagnostic
	// idAt is the place for a message about the panel's id.
	idAt diag.Position
	// records, skipped and summaries have an entry for each target, unless the spec has errors.
	records   []*record.Record
	skipped   []bool
	summaries []render.Summary
	// allowsDifferentDefinition says that the spec has a waiver for [lint.DefinitionRule].
	allowsDifferentDefinition bool
	sinkErr                   error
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
func (p *pipeline) run(ctx context.Context, earlier []Diagnostic) (*Result, error) {
	p.paths, p.generated = newFolderPaths(p.out()), map[string]bool{}
	files, searchProblems := findSpecs(p.specs())
	r := &Result{Diagnostics: append(earlier, searchProblems...)}
	outcomes := p.processAll(ctx, files)
	if err := ctx.Err(); err != nil {
		return r, err
	}
	outcomes = dropNonPanels(outcomes)
	var sinkErr error
	for _, o := range outcomes {
		r.Diagnostics = append(r.Diagnostics, o.diagnostics...)
		if o.Panel != nil {
			r.Panels = append(r.Panels, o.Panel)
		}
		sinkErr = cmp.Or(sinkErr, o.sinkErr)
	}
	names, collisions := collectNames(outcomes)
	shared := p.renderShared(outcomes)
	r.Diagnostics = slices.Concat(r.Diagnostics, collisions, shared.diagnostics)
	err := cmp.Or(sinkErr, shared.sinkErr)
	if p.folderUse != ignoresFolder && err == nil && !diag.Failed(r.Diagnostics, false) {
		p.plan, err = p.planFolder(files, outcomes, shared, names)
		r.Diagnostics = append(r.Diagnostics, p.plan.diagnostics...)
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
			outcomes[i] = p.process(file, p.emit)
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

// emit hands a file to the sink, unless its path has been there already. Two panels
// may generate the same file; [collectNames] reports it if their contents differ.
func (p *pipeline) emit(f File) error {
	p.mu.Lock()
	seen := p.generated[f.Path]
	p.generated[f.Path] = true
	p.mu.Unlock()
	if seen {
		return nil
	}
	return p.sink(f)
}

// process loads, lints and renders one spec, and passes its files to emit.
func (p *pipeline) process(file string, emit func(File) error) *outcome {
	s, list := spec.Load(file)
	o := &outcome{file: file, diagnostics: list}
	if s == nil {
		return o
	}
	o.Panel, o.idAt = s.Panel, s.IDPosition()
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
	o.allowsDifferentDefinition = slices.ContainsFunc(s.Waivers, func(w spec.Waiver) bool { return w.Rule == lint.DefinitionRule })

	var reported []lint.TargetFindings
	if !diag.Failed(o.diagnostics, false) {
		specPath := p.paths.fromFolder(file)
		for _, t := range p.targets {
			r := t.Render(s, findings)
			o.diagnostics, o.skipped = append(o.diagnostics, r.Diagnostics...), append(o.skipped, r.Skipped)
			o.summaries = append(o.summaries, r.Summary)
			p.addRecord(o, &record.Record{Target: t.Name, ID: s.Panel.ID, Spec: specPath, Symbols: hashDefinitions(r.Symbols)}, r.Files, emit)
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

// addRecord lists the files in rec, passes them to emit, and adds rec to the outcome.
func (p *pipeline) addRecord(o *outcome, rec *record.Record, files []render.File, emit func(File) error) {
	for _, f := range files {
		entry := record.File{Path: f.Path, Hash: record.Hash(f.Data)}
		if f.UserTemplate != "" {
			entry.Template = p.paths.fromFolder(f.UserTemplate)
		}
		rec.Files = append(rec.Files, entry)
		if o.sinkErr == nil {
			o.sinkErr = emit(f.File)
		}
	}
	o.records = append(o.records, rec)
}

// renderShared makes the files that all panels share. Their outcome has no panel.
func (p *pipeline) renderShared(outcomes []*outcome) *outcome {
	shared := &outcome{}
	for i, t := range p.targets {
		var panels []render.Summary
		for _, o := range outcomes {
			if o.skipped != nil && !o.skipped[i] {
				panels = append(panels, o.summaries[i])
			}
		}
		files, list := t.RenderShared(panels)
		shared.diagnostics = append(shared.diagnostics, list...)
		for _, f := range files {
			if p.generated[f.Path] {
				finding := diag.Errorf("", "id", "%s is both a panel's file and a shared one", f.Path).WithHelp("give the panel another id")
				shared.diagnostics = append(shared.diagnostics, finding.At(diag.Position{}))
			}
		}
		p.addRecord(shared, &record.Record{Target: t.Name, ID: record.SharedID}, files, p.emit)
	}
	return shared
}
