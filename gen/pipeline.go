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
	idAt    diag.Position
	paths   []string
	symbols []target.Symbol
	// expressed has an entry for each target.
	expressed []bool
	err       error
}

// generate runs the pipeline with the targets of the options.
func (p *pipeline) generate(ctx context.Context) (*Result, error) {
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
	reported := map[string]lint.TargetFindings{}
	if !diag.Failed(o.diagnostics, false) {
		for _, t := range p.targets {
			r := t.Render(s, o.Findings)
			reported[t.Name] = lint.TargetFindings{Ran: !r.Skipped, Findings: r.Findings}
			o.diagnostics, o.expressed = append(o.diagnostics, r.Diagnostics...), append(o.expressed, !r.Skipped)
			o.symbols = append(o.symbols, r.Symbols...)
			for _, f := range r.Files {
				o.paths = append(o.paths, f.Path)
				if o.err == nil {
					o.err = p.sink(f)
				}
			}
		}
	}
	if !p.noLint {
		var all []lint.TargetFindings
		for _, name := range render.BuiltinNames() {
			t := reported[name]
			t.Target = name
			all = append(all, t)
		}
		o.diagnostics = append(o.diagnostics, lint.WaiveTargets(s, all)...)
	}
	return o
}

// collisions finds specs that share an id or an output, and fills p.paths.
func (p *pipeline) collisions(outcomes []outcome) (list []Diagnostic) {
	ids, owners := map[string]string{}, map[string]string{}
	p.paths = map[string]bool{}
	definers := map[target.Symbol]string{}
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
		reported := map[string]bool{}
		for _, symbol := range o.symbols {
			other, taken := definers[symbol]
			if !taken {
				definers[symbol] = p.files[i]
			} else if other != p.files[i] && !reported[other+symbol.Kind] {
				reported[other+symbol.Kind] = true
				list = append(list, diag.Errorf("", "id", "%s and %s both define the %s %s", other, p.files[i], symbol.Kind, symbol.Name).WithHelp(help).At(o.idAt))
			}
		}
	}
	return list
}
