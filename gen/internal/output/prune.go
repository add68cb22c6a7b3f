package output

import (
	"crypto/sha256"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/spec/search"
	"github.com/panelgen/panelgen/internal/english"
)

// handedOver is the hash in a record for a stale file that the user has edited, once -prune has
// said so. No content has this hash, so the file stays safe if it is ever generated again.
var handedOver = strings.Repeat("0", 2*sha256.Size)

// splitRecords returns the earlier records whose files this run may replace or delete, and the
// foreign ones, whose files it must leave alone.
//
// The first group has the records for the ids of the run's sources, and for the ids that its specs
// had earlier. If the run prunes, it also has the records of specs that no longer exist.
func (p *planner) splitRecords(old []*record) (ours, foreign []*record) {
	for _, rec := range old {
		isOurs := p.byID[rec.id] != nil || p.paths.gaveUpID(rec)
		if !isOurs && p.Prune {
			fate := p.paths.fateOf(rec)
			isOurs = fate == specDeleted || fate == specMayHaveMoved && p.Force
			if fate == specMayHaveMoved && !isOurs {
				p.report(p.Dir, diag.Notef("", "prune", "the outputs of %s are kept, because their spec %s may only have moved", rec.id, filepath.Base(rec.spec)).
					WithHelp("generate that spec into this folder again; if it is gone, add -force"))
			}
		}
		if isOurs {
			ours = append(ours, rec)
		} else {
			foreign = append(foreign, rec)
		}
	}
	return ours, foreign
}

// findStaleFiles adds one target's stale files to the plan. A file is stale if a record in ours
// lists it, nothing generates it any more, and it is as panelgen wrote it.
//
// It returns the files that the run does not generate and that have to stay in the records.
func (p *planner) findStaleFiles(ours, foreign []*record) (remaining map[*record][]recordedFile) {
	// Files that another run's panel lists are still needed, and with them the shared ones.
	needed, isStale := map[string]bool{}, map[string]bool{}
	for _, rec := range foreign {
		for _, f := range rec.files {
			needed[f.path] = needed[f.path] || f.hash != handedOver
		}
	}
	needsShared := slices.Contains(slices.Collect(maps.Values(needed)), true)
	remaining = map[*record][]recordedFile{}
	for _, rec := range ours {
		for _, f := range rec.files {
			if p.entries[f.path] != nil || needed[f.path] {
				continue
			}
			path := p.join(f.path)
			found, _, err := inspect(path)
			switch {
			case found == nil && err == nil:
				continue
			case err != nil, f.hash == handedOver, rec.id == SharedID && needsShared, p.isFromOtherTemplates(f), p.isInput(found.info):
			case p.ownerOf(f.path, found) != recorded || !p.isInTargetFolder(path, rec.target):
				p.report(path, diag.Notef("", "prune", "the file is not generated any more, but it has changed since panelgen wrote it, so it is kept").
					WithHelp("delete it by hand if you do not need it"))
				if p.Prune {
					f.hash = handedOver
				}
			default:
				if spec := p.specOf(rec); !isStale[f.path] {
					isStale[f.path] = true
					p.plan.stale, p.staleBySpec[spec] = append(p.plan.stale, f.path), append(p.staleBySpec[spec], path)
				}
				if p.Prune {
					continue
				}
			}
			remaining[rec] = append(remaining[rec], f)
		}
	}
	return remaining
}

// findUnprovenFiles warns of the files that no record lists, but whose name and generated line show
// that the source once generated them. They are never deleted, since an edit would not show.
func (p *planner) findUnprovenFiles(s *Source, possible []string) {
	for _, path := range possible {
		if p.entries[path] != nil || p.recordedHashes[path] != nil {
			continue
		}
		if found, _, _ := inspect(p.join(path)); found != nil && found.generatedLine == s.GeneratedLine && p.ownerOf(path, found) == marked {
			p.plan.unproven = append(p.plan.unproven, path)
			p.report(p.join(path), diag.Warnf("", "stale", "an earlier run left this file, and %s does not generate it any more", s.Spec).
				WithHelp("delete it by hand; -prune keeps it, because no record shows that it is unedited"))
		}
	}
}

// isInTargetFolder reports whether no symbolic link leads a path out of its target's folder.
func (p *planner) isInTargetFolder(path, targetName string) bool {
	return search.IsInside(search.Identity(path), search.RealPath(p.join(targetName)))
}

// isFromOtherTemplates reports whether a file was made by a user's template that still exists but
// is not part of this run. Another command, with another -templates flag, then generates the file.
func (p *planner) isFromOtherTemplates(f recordedFile) bool {
	if f.template == "" {
		return false
	}
	info, err := os.Stat(p.paths.fromRecord(f.template))
	return err == nil && !p.isInput(info)
}

// specOf returns the spec to name in a message about a record's files, or "" for the shared files.
func (p *planner) specOf(rec *record) string {
	if s := p.byID[rec.id]; s != nil {
		return s.Spec
	}
	return p.paths.display(p.paths.fromRecord(rec.spec))
}

// warnOfStaleFiles adds a warning for each spec whose stale files the run is about to leave in the
// folder, where a build would go on using them.
func (p *planner) warnOfStaleFiles() {
	if p.Prune || p.Check {
		return
	}
	for _, spec := range slices.Sorted(maps.Keys(p.staleBySpec)) {
		paths := p.staleBySpec[spec]
		p.report(spec, diag.Warnf("", "stale", "an earlier run left %s that this one does not generate: %s", english.Count(len(paths), "file"), english.List(paths)).
			WithHelp("add -prune to delete what is out of date"))
	}
}
