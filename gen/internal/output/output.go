// Package output keeps the output folder. Generated files go in, and it saves all of them or
// none, without replacing or deleting anything that is not panelgen's own.
//
// A run calls [Folder.Add] for each file, then [Folder.Plan], and then [Folder.Commit] or
// [Folder.Drift]. What may be replaced or deleted is decided in one place, owner.go.
package output

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"path/filepath"
	"sync"
	"unicode/utf8"

	"github.com/panelgen/panelgen/gen/internal/output/outdir"
	"github.com/panelgen/panelgen/internal/textfile"
)

// memoryBudget is how many bytes of outputs a run keeps in memory before it turns to the folder.
// A smaller run that fails never touches the disk, and holds the lock only at its end.
const memoryBudget = 16 << 20

// File is one output.
type File = outdir.File

// Options says where a run's files go, and what it may do there.
type Options struct {
	Dir string
	// Check makes the run only compare. Prune has it delete stale files. Force has it replace
	// files that are not panelgen's, except for its inputs.
	Check, Prune, Force bool
}

// Folder is the output folder during one run. End the run with [Folder.Close].
type Folder struct {
	Options

	lockOnce sync.Once
	lockFile io.Closer

	mu      sync.Mutex
	entries map[string]*entry
	held    int
	// created lists the folders and the lock file that Close removes, parents first.
	created []string

	plan plan
}

// entry is a file on its way into the folder.
type entry struct {
	// File has no Data once the entry is ready.
	File
	compared bool
	// found is what the folder has at the path, or nil. same says that it is up to date.
	found *occupant
	same  bool
	// diff shows how found differs, if the run checks.
	diff string
	// temp is the temporary file that holds the data, until it is renamed.
	temp string
	err  error
}

// Open starts a run. It does not touch the disk.
func Open(o Options) *Folder { return &Folder{Options: o, entries: map[string]*entry{}} }

// Add takes an output, unless it has one with that path already; [Collisions] reports it if the
// two differ. It is safe for concurrent use. Errors of the file system come from [Folder.Plan].
func (f *Folder) Add(file File) {
	e := &entry{File: file}
	f.mu.Lock()
	isNew := f.entries[file.Path] == nil
	if isNew {
		f.entries[file.Path] = e
		f.held += len(file.Data)
	}
	spill := isNew && f.held > memoryBudget
	f.mu.Unlock()
	if spill {
		f.lock()
		f.compare(e)
		f.stage(e)
	}
}

// compare finds out what the folder has at an entry's path.
func (f *Folder) compare(e *entry) {
	if e.compared {
		return
	}
	e.compared = true
	if !filepath.IsLocal(filepath.FromSlash(e.Path)) {
		e.err = fmt.Errorf("cannot write %s: it is outside the output folder", e.Path)
		return
	}
	var data []byte
	e.found, data, e.err = inspect(f.join(e.Path))
	e.same = data != nil && bytes.Equal(normalize(data), normalize(e.Data))
	if f.Check && e.found != nil && !e.same {
		e.diff = difference(f.join(e.Path), data, e.Data)
	}
	if f.Check || e.same {
		e.Data = nil
	}
}

// join returns the place on disk of a path below the folder.
func (f *Folder) join(path string) string { return filepath.Join(f.Dir, filepath.FromSlash(path)) }

// isBinary reports whether data is anything other than UTF-8 text.
func isBinary(data []byte) bool { return bytes.IndexByte(data, 0) >= 0 || !utf8.Valid(data) }

// normalize returns text with its CRLF line ends turned into LF, since git may have converted
// them. Binary data stays as it is.
func normalize(data []byte) []byte {
	if bytes.IndexByte(data, '\r') < 0 || isBinary(data) {
		return data
	}
	return bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))
}

// hash returns the SHA-256 of the normalized data, in hex.
func hash(data []byte) string {
	sum := sha256.Sum256(normalize(data))
	return hex.EncodeToString(sum[:])
}

// describe turns a file system error into a message such as "cannot write out/c/lcd.h: disk full".
func describe(verb, path string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot %s %s: %w", verb, path, textfile.Cause(err))
}
