package gen

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"sync"

	"github.com/panelgen/panelgen/gen/internal/lint"
	"github.com/panelgen/panelgen/gen/internal/output"
)

// Load reads the specs into Result.Panels, without linting them.
func Load(ctx context.Context, o Options) (*Result, error) {
	return (&pipeline{Options: o, noLint: true}).run(ctx, nil)
}

// Lint reads the specs and returns their errors and warnings, waived ones included. Its only
// notes are those about the controller.
func Lint(ctx context.Context, o Options) (*Result, error) {
	r, err := (&pipeline{Options: o}).run(ctx, nil)
	r.Diagnostics = slices.DeleteFunc(r.Diagnostics, func(d Diagnostic) bool { return d.Severity == Note && d.Rule != lint.ControllerRule })
	return r, err
}

// Render returns the outputs in Result.Files. It neither reads nor writes the output folder.
func Render(ctx context.Context, o Options) (*Result, error) {
	var mu sync.Mutex
	var files []File
	p := pipeline{Options: o, sink: func(f output.File) {
		mu.Lock()
		defer mu.Unlock()
		files = append(files, File(f))
	}}
	r, err := p.generate(ctx)
	if err == nil {
		slices.SortFunc(files, func(a, b File) int { return strings.Compare(a.Path, b.Path) })
		r.Files = slices.CompactFunc(files, func(a, b File) bool { return a.Path == b.Path })
	}
	return r, err
}

// Write brings the output folder up to date. It leaves unchanged files alone and replaces the
// others atomically. If one file cannot be made, it replaces none. Nor does it if a path holds a
// file that is not panelgen's: it then returns [ErrInput], with a diagnostic for each such file.
//
// It also keeps records of what it wrote, in the folder .panelgen inside the output
// folder. The result does not list or count them.
func Write(ctx context.Context, o Options) (*Result, error) {
	p := folderPipeline(o, false)
	defer p.folder.Close()
	r, err := p.generate(ctx)
	if err == nil {
		r.Unchanged = p.folder.Unchanged()
		r.Written, r.Pruned, err = p.folder.Commit(ctx)
	}
	return r, err
}

// Check compares the output folder with what the specs generate, and writes nothing.
// It returns [ErrDrift] if Result.Drift is not empty.
func Check(ctx context.Context, o Options) (*Result, error) {
	p := folderPipeline(o, true)
	defer p.folder.Close()
	r, err := p.generate(ctx)
	if err != nil {
		return r, err
	}
	r.Unchanged = p.folder.Unchanged()
	changed, missing, stale := p.folder.Drift()
	for path, diff := range changed {
		r.Drift = append(r.Drift, Drift{path, Changed, diff})
	}
	for kind, paths := range map[DriftKind][]string{Missing: missing, Stale: stale} {
		for _, path := range paths {
			r.Drift = append(r.Drift, Drift{Path: path, Kind: kind})
		}
	}
	slices.SortFunc(r.Drift, func(a, b Drift) int { return strings.Compare(a.Path, b.Path) })
	if len(r.Drift) > 0 {
		return r, ErrDrift
	}
	return r, nil
}

// folderPipeline returns a pipeline that ends in the output folder.
func folderPipeline(o Options, check bool) *pipeline {
	folder := output.Open(output.Options{Dir: cmp.Or(o.Out, "out"), Check: check, Prune: o.Prune, Force: o.Force})
	return &pipeline{Options: o, folder: folder, sink: folder.Add}
}
