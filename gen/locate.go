package gen

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/library/bundled"
	"github.com/panelgen/panelgen/gen/internal/output/record"
	"github.com/panelgen/panelgen/gen/internal/spec"
)

// maxNearbyFolders bounds the search for a spec that may have moved.
const maxNearbyFolders = 20_000

// specLocator finds out what became of the spec that a record names. When in doubt, it
// says that the spec still exists, so that its outputs are kept.
type specLocator struct {
	paths *folderPaths
	// arguments holds the files and folders that the user named, and files the specs in them.
	arguments, files []string

	// The remaining fields are caches, filled when they are first needed.

	runFiles  map[string]bool            // by specIdentity
	gaveUp    map[[2]string]bool         // by a record's spec and id
	folderIDs map[string]map[string]bool // the ids of the specs outside the run, by folder
	nearby    map[string][]string        // the specs near the run's, by default id
	// nearbyIncomplete says that the search for nearby specs reached its limit.
	nearbyIncomplete bool
}

func newSpecLocator(paths *folderPaths, arguments, files []string) *specLocator {
	return &specLocator{paths: paths, arguments: arguments, files: files, gaveUp: map[[2]string]bool{}, folderIDs: map[string]map[string]bool{}}
}

// inRun reports whether a file is one of the run's specs.
func (l *specLocator) inRun(file string) bool {
	if l.runFiles == nil {
		l.runFiles = map[string]bool{}
		for _, f := range l.files {
			l.runFiles[specIdentity(f)] = true
		}
	}
	return l.runFiles[specIdentity(file)]
}

// gaveUpID reports whether a record, whose id no panel of the run has, came from one of
// the run's specs. That spec has then changed its id, or has become a partial base.
func (l *specLocator) gaveUpID(rec *record.Record) bool {
	if rec.Adopted || isBuiltinSpec(rec.Spec) {
		return false
	}
	key := [2]string{rec.Spec, rec.ID}
	result, known := l.gaveUp[key]
	if !known {
		file := l.paths.resolve(rec.Spec)
		result = l.inRun(file) && !l.neighborHasID(file, rec.ID)
		l.gaveUp[key] = result
	}
	return result
}

// isGone reports whether the spec of a record no longer exists. If the spec is not
// where the record says but may exist elsewhere, doubt gives the reason.
func (l *specLocator) isGone(rec *record.Record) (gone bool, doubt string) {
	if isBuiltinSpec(rec.Spec) {
		_, exists := bundled.Find(rec.Spec)
		return !exists, ""
	}
	if !rec.Adopted {
		file := l.paths.resolve(rec.Spec)
		if !isDeleted(file) || l.neighborHasID(file, rec.ID) {
			return false, ""
		}
		if slices.ContainsFunc(l.arguments, func(folder string) bool { return isInside(file, l.paths.absolute(folder)) }) {
			return true, "" // The run has searched the whole folder that the spec was in.
		}
	}
	for _, file := range l.nearbySpecs()[spec.DefaultID(rec.Spec)] {
		if !l.inRun(file) && idOf(file) == rec.ID {
			return false, "their spec may be " + l.paths.display(file)
		}
	}
	if l.nearbyIncomplete {
		return false, "there are too many folders to search for their spec, " + rec.Spec
	}
	return true, ""
}

// neighborHasID reports whether a spec outside the run, in the same folder as file, has
// the id. That happens when a spec with an `id:` key is renamed and has not run since.
func (l *specLocator) neighborHasID(file, id string) bool {
	folder := filepath.Dir(file)
	if l.folderIDs[folder] == nil {
		l.folderIDs[folder] = map[string]bool{}
		entries, _ := os.ReadDir(folder) // A folder that is gone has no specs.
		for _, e := range entries {
			if neighbor := filepath.Join(folder, e.Name()); isSpecName(e.Name()) && !l.inRun(neighbor) {
				l.folderIDs[folder][idOf(neighbor)] = true
			}
		}
	}
	return l.folderIDs[folder][id]
}

// nearbySpecs returns the spec files of the project, by the id that their file names
// give. The project is the working directory and the parent of the output folder, as
// far as they contain the run's specs. For specs elsewhere it is their folder's parent.
func (l *specLocator) nearbySpecs() map[string][]string {
	if l.nearby != nil {
		return l.nearby
	}
	l.nearby = map[string][]string{}
	search := folderSearch{maxFolders: maxNearbyFolders, found: func(file, _ string) {
		id := spec.DefaultID(file)
		l.nearby[id] = append(l.nearby[id], file)
	}}
	for _, argument := range l.arguments {
		folder := l.paths.absolute(argument)
		if bundled.IsReference(argument) {
			folder = l.paths.workDir
		}
		if isRegularFile(folder) {
			folder = filepath.Dir(folder)
		}
		roots := slices.DeleteFunc([]string{l.paths.workDir, filepath.Dir(l.paths.out)}, func(root string) bool { return !isInside(folder, root) })
		if len(roots) == 0 {
			roots = []string{filepath.Dir(folder)}
		}
		for _, root := range roots {
			search.walk(root, realPath(root))
		}
	}
	l.nearbyIncomplete = search.gaveUp
	return l.nearby
}

// idOf returns a spec's id. If the spec does not load, it is the id that the file name gives.
func idOf(file string) string {
	if isRegularFile(file) {
		if s, _ := spec.Load(file); s != nil {
			return s.Panel.ID
		}
	}
	return spec.DefaultID(file)
}

// isDeleted reports whether a file is certain not to exist. A file behind a broken
// symbolic link is not, because the link may lead to a disk that is not mounted.
func isDeleted(file string) bool {
	_, err := os.Lstat(file)
	if !errors.Is(err, fs.ErrNotExist) {
		return false
	}
	folder := filepath.Dir(file)
	_, err = os.Stat(folder)
	return err == nil || folder != file && isDeleted(folder)
}

func isRegularFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}
