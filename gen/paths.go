package gen

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/library/bundled"
)

// folderPaths converts between the paths that the user gives and those in the records.
// A record's paths start from the output folder, so they hold in any working directory
// and after the checkout has moved.
type folderPaths struct {
	// workDir has no symbolic links in it, so that ".." leads where the system would go.
	workDir string
	out     string
}

func newFolderPaths(out string) *folderPaths {
	workDir, _ := os.Getwd() // Without one, paths stay relative.
	p := &folderPaths{workDir: realPath(workDir)}
	p.out = p.absolute(out)
	return p
}

func (p *folderPaths) absolute(path string) string {
	if filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(p.workDir, path)
}

// fromFolder returns a path as a record holds it.
func (p *folderPaths) fromFolder(path string) string {
	if bundled.IsReference(path) {
		return path
	}
	path = p.absolute(path)
	if relative, err := filepath.Rel(p.out, path); err == nil { // It fails across Windows drives.
		path = relative
	}
	if isBuiltinSpec(path) { // A file in the output folder has such a name.
		path = "./" + path
	}
	return filepath.ToSlash(path)
}

// isBuiltinSpec reports whether a record's path is a reference to a built-in spec. The other
// methods pass such a path through unchanged.
func isBuiltinSpec(recorded string) bool { return strings.HasPrefix(recorded, bundled.Prefix) }

// resolve returns the absolute form of a record's path. The output folder may have
// been named through a symbolic link in one run and directly in another, so if the
// path leads nowhere from the folder as named, it is tried from the real folder.
func (p *folderPaths) resolve(recorded string) string {
	if isBuiltinSpec(recorded) {
		return recorded
	}
	path := filepath.FromSlash(recorded)
	if filepath.IsAbs(path) {
		return path
	}
	asNamed := filepath.Join(p.out, path)
	if !exists(asNamed) {
		if direct := filepath.Join(realPath(p.out), path); exists(direct) {
			return direct
		}
	}
	return asNamed
}

// display returns an absolute path as a message shows it: from the working directory,
// if it lies inside.
func (p *folderPaths) display(path string) string {
	if relative, err := filepath.Rel(p.workDir, path); err == nil && filepath.IsLocal(relative) {
		return relative
	}
	return path
}

// realPath returns a path in absolute form and without symbolic links. If the path does
// not exist, it is only made absolute.
func realPath(path string) string {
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
	return filepath.Join(realPath(workDir), path)
}

// specIdentity returns the same string for all paths that lead to one spec. It follows
// links to folders but not a link to the file, because such a link has a name of its
// own and so makes another panel.
func specIdentity(file string) string {
	if bundled.IsReference(file) {
		return file
	}
	return filepath.Join(realPath(filepath.Dir(file)), filepath.Base(file))
}

// isInside reports whether an absolute path is folder itself or lies below it.
func isInside(path, folder string) bool {
	relative, err := filepath.Rel(folder, path)
	return err == nil && filepath.IsLocal(relative)
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}
