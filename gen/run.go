package gen

import (
	"context"
	"slices"
	"strings"
	"sync"

	"github.com/panelgen/panelgen/gen/internal/output/outdir"
)

// Load reads the specs into Result.Panels, without linting them.
func Load(ctx context.Context, o Options) (*Result, error) {
	return (&pipeline{Options: o, noLint: true}).run(ctx, nil)
}

// Lint reads the specs and returns their errors and warnings, waived ones included.
func Lint(ctx context.Context, o Options) (*Result, error) {
	r, err := (&pipeline{Options: o}).run(ctx, nil)
	r.Diagnostics = slices.DeleteFunc(r.Diagnostics, func(d Diagnostic) bool { return d.Severity == Note })
	return r, err
}

// Render returns the outputs in Result.Files. It neither reads nor writes the output folder.
func Render(ctx context.Context, o Options) (*Result, error) {
	var mu sync.Mutex
	var files []File
	p := pipeline{Options: o, sink: func(f File) error {
		mu.Lock()
		defer mu.Unlock()
		files = append(files, f)
		return nil
	}}
	r, err := p.generate(ctx)
	if err == nil {
		r.Files = slices.SortedFunc(slices.Values(files), func(a, b File) int { return strings.Compare(a.Path, b.Path) })
	}
	return r, err
}

// Write brings the output folder up to date. It leaves unchanged files alone and
// replaces the others atomically. If one file cannot be made, it replaces none.
//
// It also keeps records of what it wrote, in the folder .panelgen inside the output
// folder. The result does not list or count them.
func Write(ctx context.Context, o Options) (*Result, error) {
	outputs, records := outdir.NewBatch(o.out()), outdir.NewBatch(o.out())
	defer outputs.Close()
	defer records.Close()
	p := pipeline{Options: o, sink: outputs.Add, folderUse: writesFolder}
	r, err := p.generate(ctx)
	if err != nil {
		return r, err
	}
	for _, f := range p.plan.newRecords {
		if err := records.Add(f); err != nil {
			return r, err
		}
	}
	if err := outputs.Stage(ctx); err != nil {
		return r, err
	}
	if err := records.Stage(ctx); err != nil {
		return r, err
	}
	r.Written, err = outputs.Commit()
	if err != nil {
		return r, err
	}
	r.Unchanged = len(p.generated) - len(r.Written)
	if o.Prune {
		r.Pruned, err = removeAll(o.out(), p.plan.stale)
		if err != nil {
			return r, err
		}
	}
	// The records change last, so that they still list any file that could not be deleted.
	if _, err := records.Commit(); err != nil {
		return r, err
	}
	_, err = removeAll(o.out(), p.plan.obsoleteRecords)
	return r, err
}

// removeAll deletes files below dir until one fails, and returns those that it deleted.
func removeAll(dir string, paths []string) (removed []string, err error) {
	for _, path := range paths {
		if err := outdir.Remove(dir, path); err != nil {
			return removed, err
		}
		removed = append(removed, path)
	}
	return removed, nil
}

// Check compares the output folder with what the specs generate, and writes nothing.
// It returns [ErrDrift] if Result.Drift is not empty.
func Check(ctx context.Context, o Options) (*Result, error) {
	var mu sync.Mutex
	var drift []Drift
	p := pipeline{Options: o, folderUse: readsFolder, sink: func(f File) error {
		old, found, err := outdir.Existing(o.out(), f.Path)
		if err != nil || found && outdir.Same(old, f.Data) {
			return err
		}
		d := Drift{Path: f.Path, Kind: Missing}
		if found {
			d.Kind, d.Diff = Changed, difference(outdir.Join(o.out(), f.Path), old, f.Data)
		}
		mu.Lock()
		defer mu.Unlock()
		drift = append(drift, d)
		return nil
	}}
	r, err := p.generate(ctx)
	if err != nil {
		return r, err
	}
	r.Unchanged = len(p.generated) - len(drift)
	for _, path := range p.plan.stale {
		drift = append(drift, Drift{Path: path, Kind: Stale})
	}
	r.Drift = slices.SortedFunc(slices.Values(drift), func(a, b Drift) int { return strings.Compare(a.Path, b.Path) })
	if len(drift) > 0 {
		return r, ErrDrift
	}
	return r, nil
}
