package gen

import (
	"maps"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/output/outdir"
	"github.com/panelgen/panelgen/gen/internal/output/record"
	"github.com/panelgen/panelgen/gen/internal/target/render"
)

// readRecords returns the records that earlier runs left for a target. If the target
// has none at all, it returns records for the files that it can adopt.
func (pl *planner) readRecords(t *render.Target) ([]*record.Record, error) {
	if !record.Exists(pl.out(), t.Name) {
		paths, err := outdir.List(pl.out(), t.Name)
		// Look again, because the files may be those of a run that has just started. Every
		// run creates the folder of records before its first output appears.
		if err != nil || !record.Exists(pl.out(), t.Name) {
			return pl.adopt(t, paths), err
		}
	}
	records, damaged := record.ReadAll(pl.out(), t.Name)
	for _, d := range damaged {
		pl.report(outdir.Join(pl.out(), d.Path), diag.Notef("", "record", "the record is ignored, so the files that it lists cannot be pruned: %v", d.Err).
			WithHelp("generate its spec again; if the spec is gone, delete the record and the outputs by hand"))
	}
	return records, nil
}

// adopt returns records for the generated files in a folder that has no records, such
// as one written by a version of panelgen that kept none. It passes over the files that
// this run generates, since those get ordinary records.
//
// A text file is adopted if it has panelgen's header and the name that goes with it.
// EDID files have no header. They are adopted only if their id is known to be a panel's,
// because a user's copy of them looks exactly the same.
func (pl *planner) adopt(t *render.Target, paths []string) []*record.Record {
	byID := map[string]*record.Record{}
	for _, path := range paths {
		if pl.generated[path] {
			continue
		}
		data, err := outdir.ReadRegular(pl.out(), path)
		if err != nil {
			continue
		}
		origin, ok := t.Recognize(File{Path: path, Data: data})
		if !ok {
			origin, ok = pl.recognizeEDID(t, path)
		}
		if !ok {
			continue
		}
		if origin.ID == "" {
			origin.ID = record.SharedID
		}
		if byID[origin.ID] == nil {
			byID[origin.ID] = &record.Record{Target: t.Name, ID: origin.ID, Adopted: true, Spec: origin.SpecName}
		}
		byID[origin.ID].Files = append(byID[origin.ID].Files, record.File{Path: path, Hash: record.Hash(data)})
	}
	var records []*record.Record
	for _, id := range slices.Sorted(maps.Keys(byID)) {
		records = append(records, byID[id])
	}
	return records
}

// recognizeEDID returns the spec and the id that an EDID file came from. It recognises the file
// only if its id is that of a panel in this run, or is named in the header of another target's
// file.
func (pl *planner) recognizeEDID(t *render.Target, path string) (render.Origin, bool) {
	id, ok := t.LooksLikeEDIDOutput(pl.out(), path)
	if !ok {
		return render.Origin{}, false
	}
	if o := pl.byID[id]; o != nil && o.Panel != nil {
		return render.Origin{ID: id, SpecName: o.Panel.Source}, true
	}
	specName, known := pl.idsInHeaders()[id]
	if !known && pl.Prune {
		pl.report(outdir.Join(pl.out(), t.Name+"/"+id+".bin"), diag.Notef("", "prune", "this EDID and its other formats are kept, because nothing shows that panelgen wrote them").
			WithHelp("delete them by hand if you do not need them"))
	}
	return render.Origin{ID: id, SpecName: specName}, known
}

// idsInHeaders reads the "Code generated" line of each file in the built-in targets' folders. It
// returns a map from each id that they name to the file name of its spec.
func (pl *planner) idsInHeaders() map[string]string {
	if pl.headerIDs != nil {
		return pl.headerIDs
	}
	pl.headerIDs = map[string]string{}
	for _, targetName := range render.BuiltinNames() {
		paths, _ := outdir.List(pl.out(), targetName) // A folder that cannot be read adds no ids.
		for _, path := range paths {
			data, _ := outdir.ReadRegular(pl.out(), path)
			if origin, ok := render.ParseHeader(data); ok && origin.ID != "" {
				pl.headerIDs[origin.ID] = origin.SpecName
			}
		}
	}
	return pl.headerIDs
}
