// Command makelibrary writes the built-in library from a Linux tree: a spec for each panel of
// panel-simple.c and panel-edp.c, and panel-edp's table of EDID IDs. scripts/make-library runs it.
package main

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
)

func main() {
	if len(os.Args) != 3 {
		fmt.Fprintln(os.Stderr, "usage: makelibrary LINUX-TREE LIBRARY-FOLDER")
		os.Exit(2)
	}
	if err := run(os.Args[1], os.Args[2]); err != nil {
		fmt.Fprintln(os.Stderr, "makelibrary:", err)
		os.Exit(1)
	}
}

// run replaces the library's files. It changes nothing unless it could make them all.
func run(tree, folder string) error {
	l, err := makeLibrary(tree)
	for _, name := range slices.Sorted(maps.Keys(l.problems)) {
		if problem := l.problems[name]; problem != nil {
			err = errors.Join(err, fmt.Errorf("%s: %w", name, problem))
		}
	}
	if err != nil {
		return err
	}
	old, err := filepath.Glob(filepath.Join(folder, "*.yaml"))
	err = errors.Join(err, os.MkdirAll(folder, 0o777))
	for _, path := range old {
		if l.files[filepath.Base(path)] == nil {
			err = errors.Join(err, os.Remove(path))
		}
	}
	for name, data := range l.files {
		err = errors.Join(err, os.WriteFile(filepath.Join(folder, name), data, 0o666))
	}
	return err
}
