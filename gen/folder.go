package gen

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/output/outdir"
	"github.com/panelgen/panelgen/gen/internal/output/record"
)

// folderPlan is what a run has to do in the output folder besides writing its outputs.
// Its paths are below the output folder.
type folderPlan struct {
	// stale lists, in order, the files that panelgen wrote and does not generate any
	// more. It includes the files of specs that are gone only if the run prunes.
	stale []string
	// newRecords are to be written, and obsoleteRecords to be deleted.
	newRecords      []File
	obsoleteRecords []string
	diagnostics     []Diagnostic
}

// planner compares a run with the records that earlier runs left in the output folder.
type planner struct {
	*pipeline
	specs *specLocator
	names nameTable
	// byID holds the run's panels, and the outcome of the shared files.
	byID map[string]*outcome
	// others caches the outcomes of specs outside the run, by path.
	others map[string]*outcome
	// headerIDs caches the result of [planner.idsInHeaders].
	headerIDs map[string]string
	// staleBySpec holds the stale files by the spec that they came from.
	staleBySpec map[string][]string
	result      folderPlan
}

// planFolder returns the plan for a run without errors. files lists all its spec files,
// and outcomes those that are panels.
func (p *pipeline) planFolder(files []string, outcomes []*outcome, shared *outcome, names nameTable) (folderPlan, error) {
	pl := &planner{
		pipeline: p, names: names, specs: newSpecLocator(p.paths, p.specs(), files),
		byID: map[string]*outcome{record.SharedID: shared}, others: map[string]*outcome{}, staleBySpec: map[string][]string{},
	}
	for _, o := range outcomes {
		pl.byID[o.Panel.ID] = o
	}
	for i, t := range p.targets {
		old, err := pl.readRecords(t)
		if err != nil {
			return folderPlan{}, err
		}
		// The shared record comes last. Another run that sees it then also sees the
		// records of the panels that need the shared files.
		var current []*record.Record
		for _, o := range outcomes {
			current = append(current, o.records[i])
		}
		current = append(current, shared.records[i])

		ours, foreign := pl.sortRecords(old)
		pl.checkForeignNames(foreign)
		pl.checkReplacedPanels(ours, i)
		pl.updateRecords(current, ours, foreign, pl.findStale(t, ours, foreign))
	}
	slices.Sort(pl.result.stale)
	pl.warnOfStaleFiles()
	return pl.result, nil
}

func (pl *planner) report(file string, f diag.Finding) {
	pl.result.diagnostics = append(pl.result.diagnostics, f.At(diag.Position{File: file}))
}

// otherSpec processes the spec of a record that is not from this run, without writing
// anything. It returns nil unless that spec still exists and has the record's id.
func (pl *planner) otherSpec(rec *record.Record) *outcome {
	if rec.Adopted || rec.ID == record.SharedID {
		return nil
	}
	file := pl.paths.resolve(rec.Spec)
	if !isRegularFile(file) && !isBuiltinSpec(file) || pl.specs.inRun(file) {
		return nil
	}
	if pl.others[file] == nil {
		pl.others[file] = pl.process(pl.paths.display(file), func(File) error { return nil })
	}
	if o := pl.others[file]; o.Panel != nil && o.Panel.ID == rec.ID {
		return o
	}
	return nil
}

// checkForeignNames reports collisions between the run's panels and those that other
// runs wrote into the folder. A record may be older than its spec, so a collision
// counts only if the spec, as it is today, still causes it.
func (pl *planner) checkForeignNames(foreign []*record.Record) {
	for _, rec := range foreign {
		if !pl.names.anyCollision(rec) {
			continue
		}
		if other := pl.otherSpec(rec); other != nil {
			pl.result.diagnostics = append(pl.result.diagnostics, pl.names.collisions(other)...)
		}
	}
}

// checkReplacedPanels warns when the run is about to overwrite the outputs of another
// spec that has the same id. It is no error, because the user may be switching between
// two variants of a board on purpose.
func (pl *planner) checkReplacedPanels(ours []*record.Record, targetIndex int) {
	for _, old := range ours {
		o := pl.byID[old.ID]
		if o == nil || pl.folderUse != writesFolder {
			continue
		}
		current := o.records[targetIndex]
		if old.Spec == current.Spec || slices.Equal(old.Files, current.Files) {
			continue
		}
		if other := pl.otherSpec(old); other != nil {
			f := diag.Warnf("", "id", "this spec replaces the outputs of %s, which also has the id %q", other.file, old.ID).
				WithHelp("%s; to switch between them on purpose, run once without -strict", renameHelp)
			pl.result.diagnostics = append(pl.result.diagnostics, f.At(o.idAt))
		}
	}
}

// updateRecords plans the writing of one target's records. current holds the run's own,
// and ours and foreign the earlier ones. remaining lists, by id, the earlier files that
// stay in the folder although the run does not generate them.
func (pl *planner) updateRecords(current, ours, foreign []*record.Record, remaining map[string][]record.File) {
	written := map[string]bool{}
	write := func(rec record.Record) {
		rec.Files = slices.Concat(rec.Files, remaining[rec.ID])
		// A panel's record is written even without files, so that the target's folder of
		// records exists and its files are not adopted a second time.
		if len(rec.Files) == 0 && (rec.ID == record.SharedID || pl.byID[rec.ID] == nil) {
			return
		}
		slices.SortStableFunc(rec.Files, func(a, b record.File) int { return strings.Compare(a.Path, b.Path) })
		delete(remaining, rec.ID)
		written[rec.Path()] = true
		pl.result.newRecords = append(pl.result.newRecords, outdir.File{Path: rec.Path(), Data: rec.Encode()})
	}
	for _, rec := range foreign {
		if rec.Adopted && !exists(outdir.Join(pl.out(), rec.Path())) {
			pl.result.newRecords = append(pl.result.newRecords, outdir.File{Path: rec.Path(), Data: rec.Encode()})
		}
	}
	for _, rec := range current {
		write(*rec)
	}
	for _, rec := range ours {
		if pl.byID[rec.ID] == nil {
			write(record.Record{Target: rec.Target, ID: rec.ID, Adopted: rec.Adopted, Spec: rec.Spec})
		}
		if !written[rec.Path()] {
			pl.result.obsoleteRecords = append(pl.result.obsoleteRecords, rec.Path())
		}
	}
}
