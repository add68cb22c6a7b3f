// Package search turns the files and folders that a user names into a list of spec files.
package search

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/library/bundled"
	"github.com/panelgen/panelgen/internal/textfile"
)

const startHelp = "name a spec or a folder of specs; `panelgen init` writes one to start from"

// IsSpecName reports whether a search takes a file of this name for a spec.
func IsSpecName(name string) bool {
	ext := strings.ToLower(filepath.Ext(name))
	return (ext == ".yaml" || ext == ".yml") && !strings.HasPrefix(name, ".")
}

// Specs returns the spec files that the paths name, with each folder expanded in
// lexical order. A spec that can be reached in several ways is listed once. A built-in
// spec is listed by its reference.
func Specs(paths []string) (files []string, problems []diag.Diagnostic) {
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
			add(path, Identity(path))
		default:
			found := false
			search := folderSearch{visited: map[string]bool{}, found: func(file, identity string) {
				found = true
				add(file, identity)
			}}
			search.walk(path, RealPath(path))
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
	// found is called with each spec's path and its [Identity].
	found func(file, identity string)

	visited map[string]bool
	// parents holds the real paths of the folders that are being searched.
	parents  []string
	problems []diag.Diagnostic
}

func (s *folderSearch) report(path string, f diag.Finding) {
	s.problems = append(s.problems, f.At(diag.Position{File: path}))
}

// walk searches the folder dir, whose path without symbolic links is realDir.
func (s *folderSearch) walk(dir, realDir string) {
	if s.visited[realDir] {
		return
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
		case IsSpecName(e.Name()):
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
		folder := RealPath(path)
		if slices.ContainsFunc(s.parents, func(parent string) bool { return IsInside(parent, folder) }) {
			s.report(path, diag.Notef("", "file", "the link is not followed, because it forms a loop: it leads to a folder that contains it"))
			return
		}
		s.walk(path, folder)
	case IsSpecName(filepath.Base(path)):
		s.found(path, identity) // If the link is broken, loading the spec says so.
	case err != nil:
		s.report(path, diag.Warnf("", "file", "cannot follow the link, so any specs behind it are left out: %v", textfile.Cause(err)).
			WithHelp("repair or remove the link"))
	}
}

// RealPath returns a path in absolute form and without symbolic links. If the path does
// not exist, it is only made absolute.
func RealPath(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	}
	if filepath.IsAbs(path) {
		return path
	}
	workDir, err := os.Getwd()
	if err != nil {
		return path
	}
	return filepath.Join(RealPath(workDir), path)
}

// Identity returns the same string for all paths that lead to one spec. It follows
// links to folders but not a link to the file, because such a link has a name of its
// own and so makes another panel.
func Identity(file string) string {
	if bundled.IsReference(file) {
		return file
	}
	folder, name := filepath.Split(file) // Unlike Dir, Split leaves "link/.." for the system to follow.
	return filepath.Join(RealPath(folder+"."), name)
}

// IsInside reports whether an absolute path is folder itself or lies below it.
func IsInside(path, folder string) bool {
	relative, err := filepath.Rel(folder, path)
	return err == nil && filepath.IsLocal(relative)
}
