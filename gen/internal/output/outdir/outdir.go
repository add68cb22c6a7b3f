// Package outdir writes generated files into an output folder, all of them or none,
// and reads and deletes the files that are there.
package outdir

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"github.com/panelgen/panelgen/internal/textfile"
)

// MaxFileSize is the size of the largest file that panelgen generates.
const MaxFileSize = 64 << 20

// File is one output.
type File struct {
	// Path is below the output folder, with forward slashes.
	Path string
	Data []byte
}

// IsBinary reports whether data is anything other than UTF-8 text.
func IsBinary(data []byte) bool { return bytes.IndexByte(data, 0) >= 0 || !utf8.Valid(data) }

// Normalize returns text with its CRLF line ends turned into LF, and binary data as it is.
func Normalize(data []byte) []byte {
	if bytes.IndexByte(data, '\r') < 0 || IsBinary(data) {
		return data
	}
	return bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))
}

// Same reports whether a file on disk has the generated content. Line ends do not
// count in text, because git may have converted them.
func Same(onDisk, generated []byte) bool {
	return bytes.Equal(onDisk, generated) || bytes.Equal(Normalize(onDisk), Normalize(generated))
}

// Existing returns the content of the file at path below dir, and whether there is one.
func Existing(dir, path string) (data []byte, found bool, err error) {
	data, err = os.ReadFile(Join(dir, path))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, false, nil
	}
	return data, err == nil, describe("read", Join(dir, path), err)
}

// Join returns the place on disk of the output at path below dir.
func Join(dir, path string) string { return filepath.Join(dir, filepath.FromSlash(path)) }

// List returns the regular files in dir/folder and below, as paths from dir. It leaves out
// the temporary files of this run and of others.
func List(dir, folder string) (paths []string, err error) {
	err = fs.WalkDir(os.DirFS(dir), folder, func(path string, e fs.DirEntry, err error) error {
		if err == nil && e.Type().IsRegular() && !strings.HasPrefix(e.Name(), tempPrefix) {
			paths = append(paths, path)
		}
		if errors.Is(err, fs.ErrNotExist) {
			return nil
		}
		return describe("list", Join(dir, path), err)
	})
	return paths, err
}

// openTarget opens the first folder of path, which is a target's, and returns the rest
// of the path. No access through the result can leave that folder by a symbolic link.
func openTarget(dir, path string) (root *os.Root, name string, err error) {
	folder, name, _ := strings.Cut(path, "/")
	root, err = os.OpenRoot(Join(dir, folder))
	return root, filepath.FromSlash(name), err
}

// ReadRegular returns the content of an output that is a candidate for deletion. It
// fails for what panelgen cannot have written: a link, a folder, an oversized file,
// or a file that a link places outside its target's folder.
func ReadRegular(dir, path string) ([]byte, error) {
	root, name, err := openTarget(dir, path)
	if err != nil {
		return nil, err
	}
	defer root.Close()
	info, err := root.Lstat(name)
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() || info.Size() > MaxFileSize {
		return nil, fmt.Errorf("%s is not a generated file", Join(dir, path))
	}
	return root.ReadFile(name)
}

// Remove deletes an output. It is no error if another run has just deleted it.
func Remove(dir, path string) error {
	root, name, err := openTarget(dir, path)
	if err == nil {
		defer root.Close()
		err = root.Remove(name)
	}
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	return describe("delete", Join(dir, path), err)
}

// describe turns a file system error into a message such as "cannot write out/c/lcd.h: disk full".
func describe(verb, path string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot %s %s: %w", verb, path, textfile.Cause(err))
}
