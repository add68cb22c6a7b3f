package spec

import (
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/library/bundled"
	"github.com/panelgen/panelgen/internal/textfile"
)

// file is a spec file in a file system. Messages show its name.
type file struct {
	fsys fs.FS
	name string
}

// hostFS is the operating system's file system. Unlike os.DirFS it takes any path
// that a user may type, such as ../specs/lcd.yaml or C:\specs\lcd.yaml.
type hostFS struct{}

func (hostFS) Open(name string) (fs.File, error) { return os.Open(name) }

// builtinFS stands for the specs that are built into panelgen. Such a file's name is its
// reference, such as library:auo_b101aw03, and [file.read] looks that up.
type builtinFS struct{}

func (builtinFS) Open(string) (fs.File, error) { return nil, fs.ErrNotExist }

// builtinFile returns the file that a reference means, under its usual spelling.
func builtinFile(reference string) file {
	if s, ok := bundled.Find(reference); ok {
		reference = s.String()
	}
	return file{builtinFS{}, reference}
}

// fileAt returns the file that a user means by a path.
func fileAt(path string) file {
	if bundled.IsReference(path) {
		return builtinFile(path)
	}
	return file{hostFS{}, path}
}

func (f file) isBuiltin() bool { return f.fsys == fs.FS(builtinFS{}) }

func (f file) onHost() bool { return f.fsys == fs.FS(hostFS{}) }

func (f file) read() ([]byte, error) {
	if f.isBuiltin() {
		if s, ok := bundled.Find(f.name); ok {
			return s.Text(), nil
		}
	}
	opened, err := f.fsys.Open(f.name)
	if err != nil {
		return nil, textfile.Cause(err)
	}
	defer opened.Close()
	return textfile.ReadAll(opened, maxFileSize)
}

func (f file) statError() error {
	_, err := fs.Stat(f.fsys, f.name)
	return err
}

// names returns the file name that gives a spec its default id, and how outputs name their source.
func (f file) names() (base, source string) {
	if f.isBuiltin() {
		found, _ := bundled.Find(f.name)
		return found.FileName(), f.name
	}
	return filepath.Base(f.name), filepath.Base(f.name)
}

// base returns the file that f means by `extends: reference`.
//
// The reference starts from the folder of the real file, after following symbolic
// links. For example, if specs/lcd.yaml is a link to ../vendor/lcd.yaml, then
// `extends: common.yaml` means vendor/common.yaml. Only if that file does not exist
// does it mean specs/common.yaml. If neither exists, library:NAME means a built-in spec.
func (f file) base(reference string) file {
	besideLink, besideReal := f.sibling(reference), f.followLinks().sibling(reference)
	linkErr, realErr := besideLink.statError(), besideReal.statError()
	// For a name with a colon, Windows gives another error than ErrNotExist.
	if strings.HasPrefix(reference, bundled.Prefix) && linkErr != nil && realErr != nil {
		return builtinFile(reference)
	}
	if besideLink.sameAs(besideReal) || errors.Is(realErr, fs.ErrNotExist) && !errors.Is(linkErr, fs.ErrNotExist) {
		return besideLink
	}
	return besideReal
}

// sibling returns the file at a slash-separated path from f's folder.
func (f file) sibling(reference string) file {
	if !f.onHost() {
		return file{f.fsys, path.Join(path.Dir(f.name), reference)}
	}
	name := filepath.FromSlash(reference)
	if !filepath.IsAbs(name) {
		name = filepath.Join(filepath.Dir(f.name), name)
	}
	return file{f.fsys, name}
}

// sameAs reports whether two names lead to the same file.
func (f file) sameAs(other file) bool {
	if f.isBuiltin() != other.isBuiltin() {
		return false
	}
	if f.name == other.name {
		return true
	}
	if !f.onHost() {
		return f.followLinks().name == other.followLinks().name
	}
	info, err := os.Stat(f.name)
	otherInfo, otherErr := os.Stat(other.name)
	return err == nil && otherErr == nil && os.SameFile(info, otherInfo)
}

// maxLinks is the most symbolic links that one path may pass through, as on Linux.
const maxLinks = 40

// followLinks returns f under a name that has no symbolic link in it. If there is no
// such name, as for a file that does not exist, it returns f.
func (f file) followLinks() file {
	if f.onHost() {
		if name, err := filepath.EvalSymlinks(f.name); err == nil {
			return file{f.fsys, name}
		}
		return f
	}
	resolved, rest := ".", f.name
	for links := 0; rest != ""; {
		step, after, _ := strings.Cut(rest, "/")
		target, err := fs.ReadLink(f.fsys, path.Join(resolved, step))
		switch {
		case err != nil: // not a link
			resolved, rest = path.Join(resolved, step), after
		case links == maxLinks:
			return f
		default:
			rest = strings.TrimSuffix(target+"/"+after, "/")
			links++
		}
	}
	return file{f.fsys, resolved}
}
