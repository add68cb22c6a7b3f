package gen

import (
	"errors"
	"io/fs"
	"maps"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/output/outdir"
	"github.com/panelgen/panelgen/gen/internal/output/record"
	"github.com/panelgen/panelgen/gen/internal/target/render"
	"github.com/panelgen/panelgen/internal/english"
)

// sortRecords splits the records of earlier runs in two: those whose files this run may replace or
// delete, and the foreign ones, whose files it must leave alone.
//
// The first group has the records for the ids of the run's panels, for the ids that its specs had
// earlier, and for the shared files. If the run prunes, it also has the records of specs that no
// longer exist.
func (pl *planner) sortRecords(old []*record.Record) (ours, foreign []*record.Record) {
	for _, rec := range old {
		if pl.byID[rec.ID] != nil || pl.specs.gaveUpID(rec) || pl.Prune && pl.isGone(rec) {
			ours = append(ours, rec)
		} else {
			foreign = append(foreign, rec)
		}
	}
	return ours, foreign
}

// isGone reports whether a record's spec no longer exists. If the spec may only have
// moved, it adds a note and returns false.
func (pl *planner) isGone(rec *record.Record) bool {
	gone, doubt := pl.specs.isGone(rec)
	if doubt != "" {
		pl.report(pl.out(), diag.Notef("", "prune", "the outputs of %s are kept, because %s", rec.ID, doubt).
			WithHelp("generate that spec into this folder again, or delete its outputs by hand"))
	}
	return gone
}

// findStale adds one target's stale files to the plan. A file is stale if a record in
// ours lists it, nothing generates it any more, and it still has the recorded content.
//
// It returns, by id, the files that the run does not generate and that have to stay in
// the records.
func (pl *planner) findStale(t *render.Target, ours, foreign []*record.Record) (remaining map[string][]record.File) {
	// Files that another run's panel lists are still needed, and so are the shared ones.
	needed := map[string]bool{}
	for _, rec := range foreign {
		for _, f := range rec.Files {
			needed[f.Path] = true
		}
	}
	remaining = map[string][]record.File{}
	stale, changed := map[string]bool{}, map[string]bool{}
	for _, rec := range ours {
		for _, f := range rec.Files {
			if pl.generated[f.Path] || needed[f.Path] {
				continue
			}
			data, err := outdir.ReadRegular(pl.out(), f.Path)
			keepEntry := !pl.Prune
			switch {
			case errors.Is(err, fs.ErrNotExist):
				keepEntry = false
			case rec.ID == record.SharedID && len(needed) > 0, pl.isFromOtherTemplates(t, f):
				keepEntry = true
			case err != nil || record.Hash(data) != f.Hash:
				changed[f.Path] = true
			case !stale[f.Path]:
				stale[f.Path] = true
				pl.result.stale = append(pl.result.stale, f.Path)
				spec := pl.specOf(rec)
				pl.staleBySpec[spec] = append(pl.staleBySpec[spec], outdir.Join(pl.out(), f.Path))
			}
			if keepEntry && !slices.Contains(remaining[rec.ID], f) {
				remaining[rec.ID] = append(remaining[rec.ID], f)
			}
		}
	}
	for _, path := range slices.Sorted(maps.Keys(changed)) {
		if pl.Prune && !stale[path] {
			pl.report(outdir.Join(pl.out(), path), diag.Notef("", "prune", "the file is not generated any more, but it has changed since panelgen wrote it, so it is kept").
				WithHelp("delete it by hand if you do not need it"))
		}
	}
	return remaining
}

// isFromOtherTemplates reports whether a file was made by a user's template that still
// exists but is not part of this run. Another command, with another -templates flag,
// then generates the file.
func (pl *planner) isFromOtherTemplates(t *render.Target, f record.File) bool {
	if f.Template == "" {
		return false
	}
	template := pl.paths.resolve(f.Template)
	return exists(template) && !slices.ContainsFunc(t.UserTemplates(), func(own string) bool { return specIdentity(own) == specIdentity(template) })
}

// specOf returns the spec to name in a message about a record's files, or "" for the
// shared files.
func (pl *planner) specOf(rec *record.Record) string {
	if o := pl.byID[rec.ID]; o != nil {
		return o.file
	}
	return pl.paths.display(pl.paths.resolve(rec.Spec))
}

// warnOfStaleFiles adds a warning for each spec whose stale files a run is about to
// leave in the folder, where a build would go on using them.
func (pl *planner) warnOfStaleFiles() {
	if pl.Prune || pl.folderUse != writesFolder {
		return
	}
	for _, spec := range slices.Sorted(maps.Keys(pl.staleBySpec)) {
		paths := pl.staleBySpec[spec]
		pl.report(spec, diag.Warnf("", "stale", "an earlier run left %s that this one does not generate: %s", english.Count(len(paths), "file"), english.List(paths)).
			WithHelp("add -prune to delete what is out of date"))
	}
}
