package gen

import (
	"context"
	"runtime"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/lint"
	"github.com/panelgen/panelgen/gen/internal/render"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/internal/target"
)

// pipeline takes each spec through load, lint and the targets, and hands the
// files to sink as they come, so that memory does not grow with the outputs.
type pipeline struct {
	Options
	noLint  bool
	targets []*render.Target
	// sink is called concurrently, and also in a run that then fails.
	sink func(File) error

	files []string        // the specs
	paths map[string]bool // of the outputs
}

// outcome is what remains of one spec.
type outcome struct {
	// Input has no panel for a spec that does not load.
	target.Input
	diagnostics []Diagnostic
	// idAt is where a complaint about the id goes.
	idAt  diag.Position
	paths []string
	// expressed has an entry for each target.
	expressed []bool
	err       error
}

// generate runs the pipeline with the targets of the options.
func (p *pipeline) generate(ctx context.Context) (*Result, error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	spec.Prepare(ctx)
	targets, list, err := render.Load(p.Targets, p.Templates)
	if err != nil {
		return &Result{}, err
	}
	if len(list) == 0 {
		p.targets = targets
	}
	r, err := p.run(ctx, list)
	r.Diagnostics = slices.DeleteFunc(r.Diagnostics, func(d Diagnostic) bool { return d.Waived })
	return r, err
}

func (p *pipeline) run(ctx context.Context, list []Diagnostic) (*Result, error) {
	files, missing := findSpecs(p.Specs)
	p.files = files
	r := &Result{Diagnostics: append(list, missing...)}
	outcomes := p.processAll(ctx)
	if err := ctx.Err(); err != nil {
		return r, err
	}
	var sinkErr error
	for _, o := range outcomes {
		r.Diagnostics = append(r.Diagnostics, o.diagnostics...)
		if o.Panel != nil {
			r.Panels = append(r.Panels, o.Panel)
		}
		if sinkErr == nil {
			sinkErr = o.err
		}
	}
	r.Diagnostics = append(r.Diagnostics, p.collisions(outcomes)...)
	for i, t := range p.targets {
		var inputs []target.Input
		for _, o := range outcomes {
			if o.expressed != nil && o.expressed[i] {
				inputs = append(inputs, o.Input)
			}
		}
		files, list := t.RenderShared(inputs)
		r.Diagnostics = append(r.Diagnostics, list...)
		for _, f := range files {
			if p.paths[f.Path] {
				r.Diagnostics = append(r.Diagnostics,
					diag.Errorf("", "id", "%s is both a panel's file and a shared one", f.Path).WithHelp("give the panel another id").At(diag.Position{}))
			}
			if p.paths[f.Path] = true; sinkErr == nil {
				sinkErr = p.sink(f)
			}
		}
	}
	r.Diagnostics = diag.Unique(r.Diagnostics)
	if diag.Failed(r.Diagnostics, p.Strict) {
		return r, ErrInput
	}
	return r, sinkErr
}

func (p *pipeline) processAll(ctx context.Context) []outcome {
	outcomes := make([]outcome, len(p.files))
	var g errgroup.Group
	g.SetLimit(runtime.GOMAXPROCS(0))
	var mu sync.Mutex
	done := 0
	for i, file := range p.files {
		g.Go(func() error {
			if ctx.Err() != nil {
				return nil
			}
			outcomes[i] = p.process(file)
			if p.Progress != nil {
				mu.Lock()
				defer mu.Unlock()
				done++
				p.Progress(done, len(p.files))
			}
			return nil
		})
	}
	_ = g.Wait() // errors are in the outcomes, which keeps their order
	return outcomes
}

func (p *pipeline) process(file string) (o outcome) {
	s, list := spec.Load(file)
	if o.diagnostics = list; s == nil {
		return o
	}
	o.Panel, o.DerivedEDID, o.idAt = s.Panel, s.DerivedEDID, s.IDPosition()
	if !p.noLint {
		o.Findings = lint.Run(s)
		o.diagnostics = append(o.diagnostics, o.Findings...)
	}
	if diag.Failed(o.diagnostics, false) {
		return o
	}
	for _, t := range p.targets {
		files, list, ok := t.Render(s, o.Findings)
		o.diagnostics, o.expressed = append(o.diagnostics, list...), append(o.expressed, ok)
		for _, f := range files {
			if o.paths = append(o.paths, f.Path); o.err == nil {
				o.err = p.sink(f)
			}
		}
	}
	return o
}

// collisions finds specs that share an id or an output, and fills p.paths.
func (p *pipeline) collisions(outcomes []outcome) (list []Diagnostic) {
	ids, owners := map[string]string{}, map[string]string{}
	p.paths = map[string]bool{}
	const help = "rename one file, or give it another `id:`"
	for i, o := range outcomes {
		if o.Panel == nil {
			continue
		}
		if other, taken := ids[o.Panel.ID]; taken {
			list = append(list, diag.Errorf("", "id", "the id %q is also that of %s", o.Panel.ID, other).WithHelp(help).At(o.idAt))
			continue
		}
		ids[o.Panel.ID] = p.files[i]
		for _, path := range o.paths {
			if p.paths[path] {
				list = append(list, diag.Errorf("", "id", "%s is also an output of %s", path, owners[path]).WithHelp(help).At(o.idAt))
			}
			p.paths[path], owners[path] = true, p.files[i]
		}
	}
	return list
}
