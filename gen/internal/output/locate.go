package output

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/panelgen/panelgen/gen/internal/library/bundled"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/internal/spec/search"
)

// paths converts between the user's paths and those in the records, and finds out what has become
// of a record's spec. A record's paths start from the output folder, so they hold in any working
// directory and after the checkout has moved.
type paths struct {
	// workDir has no symbolic links in it, so that ".." leads where the system would go.
	workDir, out string
	arguments    []string
	// runSpecs returns the [search.Identity] of each of the run's specs.
	runSpecs func() map[string]bool
	// otherIDs caches the ids of the specs outside the run, by folder.
	otherIDs map[string]map[string]bool
}

func newPaths(out string, run Run) *paths {
	p := &paths{workDir: search.RealPath("."), arguments: run.Arguments, otherIDs: map[string]map[string]bool{}}
	p.out = p.absolute(out)
	p.runSpecs = sync.OnceValue(func() map[string]bool {
		specs := map[string]bool{}
		for _, file := range run.Specs {
			specs[search.Identity(file)] = true
		}
		return specs
	})
	return p
}

func (p *paths) absolute(path string) string {
	if filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(p.workDir, path)
}

// toRecord returns a path as a record holds it.
func (p *paths) toRecord(path string) string {
	if path == "" || bundled.IsReference(path) {
		return path
	}
	path = p.absolute(path)
	if relative, err := filepath.Rel(p.out, path); err == nil { // It fails across Windows drives.
		path = relative
	}
	if isBuiltin(path) { // A file in the output folder has such a name.
		path = "./" + path
	}
	return filepath.ToSlash(path)
}

// isBuiltin reports whether a record's path is a reference to a built-in spec.
func isBuiltin(recorded string) bool { return strings.HasPrefix(recorded, bundled.Prefix) }

// fromRecord returns the absolute form of a record's path. The output folder may have been named
// through a symbolic link in one run and directly in another, so if the path leads nowhere from the
// folder as named, it is tried from the real folder.
func (p *paths) fromRecord(recorded string) string {
	path := filepath.FromSlash(recorded)
	if isBuiltin(recorded) {
		return recorded
	} else if filepath.IsAbs(path) {
		return path
	}
	asNamed := filepath.Join(p.out, path)
	if isDeleted(asNamed) {
		if direct := filepath.Join(search.RealPath(p.out), path); !isDeleted(direct) {
			return direct
		}
	}
	return asNamed
}

// display returns an absolute path as a message shows it: from the working directory, if it lies inside.
func (p *paths) display(path string) string {
	if relative, err := filepath.Rel(p.workDir, path); err == nil && filepath.IsLocal(relative) {
		return relative
	}
	return path
}

func (p *paths) inRun(file string) bool { return p.runSpecs()[search.Identity(file)] }

// otherSpec returns the spec of a record, if it can be read and is not part of the run.
func (p *paths) otherSpec(rec *record) (file string, ok bool) {
	if file = p.fromRecord(rec.spec); rec.adopted || !isReadable(file) || p.inRun(file) {
		return "", false
	}
	return p.display(file), true
}

// gaveUpID reports whether a record, whose id no panel of the run has, came from one of the run's
// specs. That spec has then changed its id, or has become a partial base.
func (p *paths) gaveUpID(rec *record) bool {
	file := p.fromRecord(rec.spec)
	return !rec.adopted && !isBuiltin(file) && p.inRun(file) && !p.neighborHasID(file, rec.id)
}

// fate is what has become of a record's spec.
type fate int

const (
	specExists fate = iota
	specDeleted
	specMayHaveMoved
)

// fateOf returns what has become of a record's spec. A missing spec counts as deleted only where
// the run looks for specs: below a folder that the user named, or beside a file that they named.
func (p *paths) fateOf(rec *record) fate {
	file := p.fromRecord(rec.spec)
	wasSearched := func(argument string) bool {
		named := p.absolute(argument)
		return search.IsInside(file, named) || !bundled.IsReference(argument) && isReadable(named) && filepath.Dir(named) == filepath.Dir(file)
	}
	switch {
	case isBuiltin(file) && isReadable(file):
		return specExists
	case isBuiltin(file):
		return specDeleted
	case rec.adopted:
		return specMayHaveMoved
	case !isDeleted(file) || p.neighborHasID(file, rec.id):
		return specExists
	case slices.ContainsFunc(p.arguments, wasSearched):
		return specDeleted
	}
	return specMayHaveMoved
}

// neighborHasID reports whether a spec outside the run, in the same folder as file, has the id.
// That happens when a spec with an `id:` key is renamed and has not run since.
func (p *paths) neighborHasID(file, id string) bool {
	folder := filepath.Dir(file)
	if p.otherIDs[folder] == nil {
		p.otherIDs[folder] = map[string]bool{}
		entries, _ := os.ReadDir(folder) // A folder that is gone has no specs.
		for _, e := range entries {
			if neighbor := filepath.Join(folder, e.Name()); search.IsSpecName(e.Name()) && isReadable(neighbor) && !p.inRun(neighbor) {
				neighborID, _ := idOf(neighbor)
				p.otherIDs[folder][neighborID] = true
			}
		}
	}
	return p.otherIDs[folder][id]
}

// idOf returns a spec's id. If the spec does not load, it is the id that the file name gives.
func idOf(file string) (id string, loads bool) {
	if s, _ := spec.Load(file); s != nil {
		return s.Panel.ID, true
	}
	return spec.DefaultID(file), false
}

// isReadable reports whether a path names a built-in spec or a regular file, and no pipe.
func isReadable(file string) bool {
	if isBuiltin(file) {
		_, exists := bundled.Find(file)
		return exists
	}
	info, err := os.Stat(file)
	return err == nil && info.Mode().IsRegular()
}

// isDeleted reports whether a file is certain not to exist. A file behind a broken symbolic link is
// not, because the link may lead to a disk that is not mounted.
func isDeleted(file string) bool {
	if _, err := os.Lstat(file); !errors.Is(err, fs.ErrNotExist) {
		return false
	}
	folder := filepath.Dir(file)
	_, err := os.Stat(folder)
	return err == nil || folder != file && isDeleted(folder)
}
