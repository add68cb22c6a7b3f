package output

import (
	"context"
	"io/fs"
	"maps"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
)

// Run describes a run whose specs have no errors.
type Run struct {
	// Arguments holds the files and folders that the user named, and Specs the spec files in them.
	Arguments, Specs []string
	// OtherInputs holds the files that the specs extend, and the user's templates.
	OtherInputs []string
	// Sources ends with that of the shared files.
	Sources []*Source
	// Process takes a spec from outside the run through the same targets, and drops its files.
	// It returns nil if the spec does not load.
	Process func(spec string) *Source
}

// plan is what a run has to do in the folder. Its paths are below the folder.
type plan struct {
	targets []string
	// outputs is in the order of the paths.
	outputs []*entry
	// stale holds the files that -prune deletes. unproven holds those that are stale too, but that
	// no record shows to be unedited.
	stale, unproven []string
	// The first records are saved before the outputs, and the last ones after them.
	firstRecords, lastRecords []*entry
	obsoleteRecords           []string
}

// planner compares a run with the records that earlier runs have left.
type planner struct {
	*Folder
	Run
	paths *paths
	byID  map[string]*Source
	// recordedHashes holds every hash that the records give for a path. There are several if
	// panels share the file, or if a run was killed while it replaced the file.
	recordedHashes map[string][]string
	// staleBySpec holds the stale files, as messages name them, by the spec that they came from.
	staleBySpec map[string][]string
	diagnostics []diag.Diagnostic

	// The remaining fields are caches.

	inputsBySize map[int64][]fs.FileInfo
	names        nameTable
	processed    map[string]*Source
}

// Plan decides what to replace and delete, and changes nothing. If the diagnostics have an error,
// the run must not commit.
func (f *Folder) Plan(ctx context.Context, run Run) ([]diag.Diagnostic, error) {
	f.lock()
	for _, path := range slices.Sorted(maps.Keys(f.entries)) {
		f.plan.outputs = append(f.plan.outputs, f.entries[path])
	}
	if err := forEach(ctx, f.plan.outputs, f.compare); err != nil {
		return nil, err
	}
	p := &planner{
		Folder: f, Run: run, paths: newPaths(f.Dir, run), byID: map[string]*Source{},
		recordedHashes: map[string][]string{}, staleBySpec: map[string][]string{}, processed: map[string]*Source{},
	}
	for _, s := range run.Sources {
		p.byID[s.ID] = s
	}
	for i, shared := range p.byID[SharedID].records {
		f.plan.targets = append(f.plan.targets, shared.target)
		p.planTarget(i, shared.target)
	}
	for _, e := range f.plan.outputs {
		if e.found != nil && !e.same {
			p.checkReplacement(e)
		}
	}
	p.warnOfStaleFiles()
	return p.diagnostics, nil
}

func (p *planner) report(file string, f diag.Finding) {
	p.diagnostics = append(p.diagnostics, f.At(diag.Position{File: file}))
}

// planTarget plans the stale files and the records of the run's target with this index.
func (p *planner) planTarget(index int, name string) {
	old := p.readRecords(name)
	hadRecord := map[string]bool{}
	for _, rec := range old {
		hadRecord[rec.id] = true
		for _, f := range rec.files {
			p.recordedHashes[f.path] = append(p.recordedHashes[f.path], f.hash)
		}
	}
	ours, foreign := p.splitRecords(old)
	p.checkForeignNames(foreign)

	next := map[string]*record{}
	for _, s := range p.Sources {
		rec := *s.records[index]
		rec.spec, rec.files = p.paths.toRecord(s.Spec), p.ownFiles(&rec, hadRecord[s.ID])
		for i, f := range rec.files {
			rec.files[i].template = p.paths.toRecord(f.template)
		}
		next[rec.path()] = &rec
		p.findUnprovenFiles(s, rec.possible)
	}
	remaining := p.findStaleFiles(ours, foreign)
	for _, rec := range ours {
		successor := next[recordPath(name, rec.id, false)]
		if p.byID[rec.id] == nil {
			successor = &record{target: name, id: rec.id, adopted: rec.adopted, spec: rec.spec}
			next[rec.path()] = successor
		} else {
			p.checkSameID(rec, successor)
		}
		successor.files = append(successor.files, remaining[rec]...)
	}
	for _, rec := range ours {
		if successor := next[rec.path()]; successor == nil || len(successor.files) == 0 {
			p.plan.obsoleteRecords = append(p.plan.obsoleteRecords, rec.path())
		}
	}
	for _, path := range slices.Sorted(maps.Keys(next)) {
		if rec := next[path]; len(rec.files) > 0 && !p.Check {
			p.planRecord(rec)
		}
	}
}

// planRecord plans the saving of a record. A record is saved before its files. While files are
// being replaced, it has both their old and their new hashes. So wherever a run is killed, the
// next one still knows every file as panelgen's.
func (p *planner) planRecord(rec *record) {
	rec.files = sortedFiles(rec)
	both := *rec
	for _, f := range rec.files {
		if e := p.entries[f.path]; e != nil && e.found != nil && !e.same && p.ownerOf(f.path, e.found) <= marked {
			both.files = append(slices.Clip(both.files), recordedFile{f.path, e.found.hash, f.template})
		}
	}
	p.plan.firstRecords = append(p.plan.firstRecords, &entry{File: File{Path: rec.path(), Data: both.encode()}})
	if len(both.files) > len(rec.files) {
		p.plan.lastRecords = append(p.plan.lastRecords, &entry{File: File{Path: rec.path(), Data: rec.encode()}, compared: true})
	}
}

// checkSameID stops the run if it would take over the outputs of another spec that has the same id.
func (p *planner) checkSameID(old, successor *record) {
	if old.spec == successor.spec || old.adopted {
		return
	}
	other, exists := p.paths.otherSpec(old)
	if !exists || p.Force {
		return
	}
	if id, loads := idOf(other); loads && id != old.id {
		return
	}
	if slices.EqualFunc(old.files, sortedFiles(successor), func(a, b recordedFile) bool { return a.hash == b.hash }) {
		successor.spec = old.spec // Nothing changes, so the files stay the first spec's.
		return
	}
	p.refuse(p.byID[old.id].IDAt, diag.Errorf("", "id", "this spec would replace the outputs of %s, which also has the id %q", other, old.id).
		WithHelp("%s; to switch between them on purpose, add -force", renameHelp))
}

// checkForeignNames reports collisions between the run's panels and those that other runs wrote
// into the folder. A record may be older than its spec, so a collision counts only if the spec, as
// it is today, still causes it.
func (p *planner) checkForeignNames(foreign []*record) {
	if p.names == nil && len(foreign) > 0 {
		p.names, _ = collectNames(p.Sources)
	}
	for _, rec := range foreign {
		if !p.names.anyCollision(rec) {
			continue
		}
		file, exists := p.paths.otherSpec(rec)
		if _, done := p.processed[file]; exists && !done {
			p.processed[file] = p.Process(file)
		}
		if other := p.processed[file]; other != nil && other.ID == rec.id {
			p.diagnostics = append(p.diagnostics, p.names.collisions(other)...)
		}
	}
}
