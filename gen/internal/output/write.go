package output

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/rogpeppe/go-internal/lockedfile"
	"golang.org/x/sync/errgroup"
)

const (
	tempPrefix, tempSuffix = ".panelgen-", ".tmp"
	// abandonedAfter is the age at which a temporary file cannot be that of a living run.
	abandonedAfter = 10 * time.Minute
)

// lock waits until no other run uses the folder, so that files and records always change together.
// A folder in which no lock file can be made is used without one. If it is read-only, it may still
// be up to date, and otherwise the first write gives the better message.
func (f *Folder) lock() {
	f.lockOnce.Do(func() {
		name := f.join(recordFolder + "/lock")
		// A run removes the file as it ends, and with it any folder that it has left empty.
		for failures := 0; !f.Check && failures < 10; {
			_ = f.makeFolder(filepath.Dir(name)) // If this fails, so does the next line.
			file, err := lockedfile.Edit(name)
			if err != nil {
				failures++
				continue
			}
			locked, _ := file.Stat()
			if current, err := os.Stat(name); err == nil && os.SameFile(locked, current) {
				f.lockFile, f.created = file, append(f.created, name)
				return
			}
			_ = file.Close()
		}
	})
}

// makeFolder creates a folder and its parents, and remembers them for [Folder.Close].
func (f *Folder) makeFolder(dir string) error {
	f.mu.Lock()
	defer f.mu.Unlock()
	first := len(f.created)
	for d := dir; d != filepath.Dir(d) && isDeleted(d); d = filepath.Dir(d) {
		f.created = slices.Insert(f.created, first, d)
	}
	return os.MkdirAll(dir, 0o777)
}

// stage writes a compared entry's data to a temporary file beside its path, if it has to be saved.
func (f *Folder) stage(e *entry) {
	if f.Check || e.same || e.temp != "" || e.err != nil {
		return
	}
	path := f.join(e.Path)
	e.temp = filepath.Join(filepath.Dir(path), tempPrefix+rand.Text()+tempSuffix)
	err := os.WriteFile(e.temp, e.Data, 0o666)
	if errors.Is(err, fs.ErrNotExist) {
		if err = f.makeFolder(filepath.Dir(path)); err == nil {
			err = os.WriteFile(e.temp, e.Data, 0o666)
		}
	}
	e.Data, e.err = nil, describe("write", path, err)
}

// forEach calls do for the entries on all cores. It returns the error of the first entry that has one.
func forEach(ctx context.Context, entries []*entry, do func(*entry)) error {
	var g errgroup.Group
	// Neighbours share a folder, and a folder takes one change at a time. So each core gets a long stretch.
	for stretch := range slices.Chunk(entries, len(entries)/runtime.GOMAXPROCS(0)+1) {
		g.Go(func() error {
			for i := 0; i < len(stretch) && ctx.Err() == nil; i++ {
				do(stretch[i])
			}
			return ctx.Err()
		})
	}
	err := g.Wait()
	for _, e := range entries {
		err = cmp.Or(err, e.err)
	}
	return err
}

// Commit carries out the plan, and returns the sorted paths that it has changed and deleted.
//
// Every file is first written under a temporary name, so that a full disk or an interrupt leaves
// the folder as it was, and a reader never sees half a file.
func (f *Folder) Commit(ctx context.Context) (written, pruned []string, err error) {
	p := &f.plan
	for _, entries := range [][]*entry{p.outputs, p.firstRecords, p.lastRecords} {
		if err := forEach(ctx, entries, func(e *entry) { f.compare(e); f.stage(e) }); err != nil {
			return nil, nil, err
		}
	}
	// Stale files go while the records still list them.
	if f.Prune {
		if pruned, err = f.remove(slices.Sorted(slices.Values(p.stale))); err != nil {
			return nil, pruned, err
		}
	}
	for _, entries := range [][]*entry{p.firstRecords, p.outputs, p.lastRecords} {
		if err == nil {
			err = forEach(context.WithoutCancel(ctx), entries, f.rename)
		}
	}
	for _, e := range p.outputs {
		if !e.same && e.temp == "" {
			written = append(written, e.Path)
		}
	}
	if err == nil {
		_, err = f.remove(p.obsoleteRecords)
	}
	if err == nil && f.Prune {
		f.removeAbandonedFiles()
	}
	return written, pruned, err
}

// rename gives a staged file its real name.
func (f *Folder) rename(e *entry) {
	if e.temp == "" {
		return
	}
	if e.err = describe("write", f.join(e.Path), os.Rename(e.temp, f.join(e.Path))); e.err == nil {
		e.temp = ""
	}
}

// remove deletes files until one fails, and returns those that it has deleted.
func (f *Folder) remove(paths []string) (removed []string, err error) {
	for i, path := range paths {
		if err := os.Remove(f.join(path)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return paths[:i], describe("delete", f.join(path), err)
		}
		// A folder inside a target's own goes with its last file.
		for dir := filepath.Dir(f.join(path)); strings.Count(path, "/") > 1 && os.Remove(dir) == nil; dir = filepath.Dir(dir) {
			path = path[:strings.LastIndex(path, "/")]
		}
	}
	return paths, nil
}

// removeAbandonedFiles deletes the temporary files that killed runs have left in the folders of
// this run's targets and of their records. What it cannot read or delete does no harm.
func (f *Folder) removeAbandonedFiles() {
	for _, name := range f.plan.targets {
		for _, folder := range []string{name, path.Join(recordFolder, name)} {
			_ = fs.WalkDir(os.DirFS(f.Dir), folder, func(file string, e fs.DirEntry, _ error) error {
				if e != nil && e.Type().IsRegular() && strings.HasPrefix(e.Name(), tempPrefix) && strings.HasSuffix(e.Name(), tempSuffix) {
					if info, err := e.Info(); err == nil && time.Since(info.ModTime()) > abandonedAfter {
						_ = os.Remove(f.join(file))
					}
				}
				return nil
			})
		}
	}
}

// Close removes the run's temporary files and the folders that it has left empty, and lets the next
// run in. It reports no error, because the caller already has the one that stopped the run.
func (f *Folder) Close() {
	for _, e := range slices.Concat(slices.Collect(maps.Values(f.entries)), f.plan.firstRecords, f.plan.lastRecords) {
		if e.temp != "" {
			_ = os.Remove(e.temp)
		}
	}
	for _, path := range slices.Backward(f.created) {
		_ = os.Remove(path) // This fails for a folder that is not empty.
	}
	if f.lockFile != nil {
		_ = f.lockFile.Close()
	}
}
