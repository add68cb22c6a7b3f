package gen

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/library/bundled"
	"github.com/panelgen/panelgen/gen/internal/output/outdir"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/internal/target/render"
	"github.com/panelgen/panelgen/internal/textfile"
)

const startHelp = "name a spec or a folder of specs; `panelgen init` writes one to start from"

func isSpecName(name string) bool {
	ext := strings.ToLower(filepath.Ext(name))
	return (ext == ".yaml" || ext == ".yml") && !strings.HasPrefix(name, ".")
}

// findSpecs returns the spec files that the paths name, with each folder expanded in
// lexical order. A spec that can be reached in several ways is listed once. A built-in
// spec is listed by its reference.
func findSpecs(paths []string) (files []string, problems []Diagnostic) {
	seen := map[string]bool{}
	add := func(file, identity string) {
		if !seen[identity] {
			seen[identity] = true
			files = append(files, file)
		}
	}
	for _, path := range paths {
		info, err := os.Stat(path)
		switch {
		case bundled.IsReference(path):
			if s, ok := bundled.Find(path); ok {
				add(s.String(), s.String())
			} else {
				problems = append(problems, bundled.NotFound(path).At(diag.Position{File: path}))
			}
		case err != nil:
			f := diag.Errorf("", "file", "%v", textfile.Cause(err)).WithHelp(startHelp)
			if s, ok := bundled.Find(path); ok {
				f = f.WithHelp("for the built-in spec, write %v", s)
			}
			problems = append(problems, f.At(diag.Position{File: path}))
		case !info.IsDir():
			add(path, specIdentity(path))
		default:
			found := false
			search := folderSearch{found: func(file, identity string) {
				found = true
				add(file, identity)
			}}
			search.walk(path, realPath(path))
			if !found && !diag.Failed(search.problems, false) {
				search.report(path, diag.Errorf("", "file", "the folder has no .yaml or .yml file").WithHelp(startHelp))
			}
			problems = append(problems, search.problems...)
		}
	}
	return files, problems
}

// folderSearch finds the spec files below a folder. It follows symbolic links, and
// passes over names that start with a dot.
type folderSearch struct {
	// found is called with each spec's path and its [specIdentity].
	found func(file, identity string)
	// maxFolders, if not zero, ends the search after so many folders and sets gaveUp.
	maxFolders int
	gaveUp     bool

	visited map[string]bool
	// parents holds the real paths of the folders that are being searched.
	parents  []string
	problems []Diagnostic
}

func (s *folderSearch) report(path string, f diag.Finding) {
	s.problems = append(s.problems, f.At(diag.Position{File: path}))
}

// walk searches the folder dir, whose path without symbolic links is realDir.
func (s *folderSearch) walk(dir, realDir string) {
	if s.visited[realDir] {
		return
	}
	if s.maxFolders > 0 && len(s.visited) >= s.maxFolders {
		s.gaveUp = true
		return
	}
	if s.visited == nil {
		s.visited = map[string]bool{}
	}
	s.visited[realDir] = true
	s.parents = append(s.parents, realDir)
	entries, err := os.ReadDir(dir)
	if err != nil {
		s.report(dir, diag.Errorf("", "file", "cannot search the folder: %v", textfile.Cause(err)))
	}
	for _, e := range entries {
		path, identity := filepath.Join(dir, e.Name()), filepath.Join(realDir, e.Name())
		switch {
		case strings.HasPrefix(e.Name(), "."):
		case e.IsDir():
			s.walk(path, identity)
		case e.Type()&fs.ModeSymlink != 0:
			s.followLink(path, identity)
		case isSpecName(e.Name()):
			s.found(path, identity)
		}
	}
	s.parents = s.parents[:len(s.parents)-1]
}

// followLink searches the folder that a symbolic link leads to, or takes the link as a spec.
func (s *folderSearch) followLink(path, identity string) {
	info, err := os.Stat(path)
	switch {
	case err == nil && info.IsDir():
		folder := realPath(path)
		if slices.ContainsFunc(s.parents, func(parent string) bool { return isInside(parent, folder) }) {
			s.report(path, diag.Notef("", "file", "the link is not followed, because it forms a loop: it leads to a folder that contains it"))
			return
		}
		s.walk(path, folder)
	case isSpecName(filepath.Base(path)):
		s.found(path, identity) // If the link is broken, loading the spec says so.
	case err != nil:
		s.report(path, diag.Warnf("", "file", "cannot follow the link, so any specs behind it are left out: %v", textfile.Cause(err)).
			WithHelp("repair or remove the link"))
	}
}

// dropNonPanels removes the YAML files that failed to load because they are not meant
// to be panels. These are partial specs that another spec of the run extends, and files
// that panelgen generated, such as a device-tree binding in an output folder.
func dropNonPanels(outcomes []*outcome) []*outcome {
	// isExtended has a key for each partial spec, by its real path.
	isExtended := map[string]bool{}
	for _, o := range outcomes {
		if o.Panel == nil && isRegularFile(o.file) && spec.IsPartial(o.file) {
			isExtended[realPath(o.file)] = false
		}
	}
	unmatched := len(isExtended)
	for i := 0; i < len(outcomes) && unmatched > 0; i++ {
		if !isRegularFile(outcomes[i].file) { // A pipe cannot be read a second time.
			continue
		}
		for _, base := range spec.Bases(outcomes[i].file) {
			base = realPath(base)
			if extended, isPartial := isExtended[base]; isPartial && !extended {
				isExtended[base] = true
				unmatched--
			}
		}
	}
	kept := slices.DeleteFunc(slices.Clone(outcomes), func(o *outcome) bool {
		return o.Panel == nil && (isExtended[realPath(o.file)] || isGenerated(o.file))
	})
	if len(kept) == 0 {
		return outcomes // A run without any panel has to fail, and these errors say why.
	}
	return kept
}

// isGenerated reports whether a file starts with panelgen's header.
func isGenerated(file string) bool {
	if !isRegularFile(file) {
		return false
	}
	data, _ := textfile.Read(file, outdir.MaxFileSize) // An unreadable file has no header.
	_, hasHeader := render.ParseHeader(data)
	return hasHeader
}
