package outdir

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"
)

// memoryBudget is how many bytes a batch keeps in memory before it starts to write
// temporary files. A smaller run that fails never touches the disk.
const memoryBudget = 16 << 20

// tempPrefix starts the name of a temporary file.
const tempPrefix = ".panelgen-"

// Batch writes files in two phases. First each file is written under a temporary name
// in its folder. When all are complete, they are renamed. A reader or another run
// therefore sees either the whole old file or the whole new one.
type Batch struct {
	dir string

	mu      sync.Mutex
	held    int
	pending []*pending
	created []string // folders, parents first
}

type pending struct {
	File
	// temp is the temporary name, once the file is staged.
	temp    string
	renamed bool
}

// NewBatch starts a batch for the folder dir. End it with [Batch.Close].
func NewBatch(dir string) *Batch { return &Batch{dir: dir} }

// Add queues a file, unless the folder already has the same content. It is safe for concurrent use.
func (b *Batch) Add(f File) error {
	if !filepath.IsLocal(filepath.FromSlash(f.Path)) {
		return fmt.Errorf("cannot write %s: it is outside the output folder", f.Path)
	}
	old, found, err := Existing(b.dir, f.Path)
	if err != nil || found && Same(old, f.Data) {
		return err
	}
	p := &pending{File: f}
	b.mu.Lock()
	b.pending = append(b.pending, p)
	b.held += len(f.Data)
	spill := b.held > memoryBudget
	b.mu.Unlock()
	if spill {
		return b.stage(p)
	}
	return nil
}

// stage writes a file under its temporary name.
func (b *Batch) stage(p *pending) error {
	path := Join(b.dir, p.Path)
	temp := filepath.Join(filepath.Dir(path), tempPrefix+rand.Text()+".tmp")
	create := func() (*os.File, error) { return os.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666) }
	file, err := create()
	// Try several times, because another run that fails removes its empty folders.
	for try := 0; try < 3 && errors.Is(err, fs.ErrNotExist); try++ {
		err = b.makeFolder(filepath.Dir(path))
		if err == nil {
			file, err = create()
		}
	}
	if err != nil {
		return describe("write", path, err)
	}
	p.temp = temp
	_, err = file.Write(p.Data)
	p.Data = nil
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	return describe("write", path, err)
}

// makeFolder creates a folder and its parents, and remembers them for [Batch.Close].
func (b *Batch) makeFolder(dir string) error {
	b.mu.Lock()
	defer b.mu.Unlock()
	var missing []string
	for d := dir; d != filepath.Dir(d); d = filepath.Dir(d) {
		if _, err := os.Lstat(d); err == nil {
			break
		}
		missing = append(missing, d)
	}
	slices.Reverse(missing)
	b.created = append(b.created, missing...)
	return os.MkdirAll(dir, 0o777)
}

// Stage writes every queued file under its temporary name. After it succeeds, a full
// disk can no longer stop [Batch.Commit].
func (b *Batch) Stage(ctx context.Context) error {
	var g errgroup.Group
	g.SetLimit(runtime.GOMAXPROCS(0))
	errs := make([]error, len(b.pending))
	for i, p := range b.pending {
		if p.temp == "" {
			g.Go(func() error {
				if ctx.Err() == nil {
					errs[i] = b.stage(p)
				}
				return nil
			})
		}
	}
	_ = g.Wait() // The errors are in errs, so that the same one is reported each time.
	return cmp.Or(ctx.Err(), cmp.Or(errs...))
}

// Commit renames the staged files, and returns the sorted paths of those that it renamed.
// Several folders are done at once. Within a folder, the files keep the order in which
// they were added, and the first failure stops the rest.
func (b *Batch) Commit() (written []string, err error) {
	byFolder := map[string][]*pending{}
	for _, p := range b.pending {
		folder := filepath.Dir(p.temp)
		byFolder[folder] = append(byFolder[folder], p)
	}
	errs := make([]error, len(byFolder))
	var wg sync.WaitGroup
	for i, folder := range slices.Sorted(maps.Keys(byFolder)) {
		wg.Go(func() { errs[i] = b.rename(byFolder[folder]) })
	}
	wg.Wait()

	for _, p := range b.pending {
		if p.renamed {
			written = append(written, p.Path)
		}
	}
	slices.Sort(written)
	err = cmp.Or(errs...)
	if err == nil {
		b.created = nil
	}
	return written, err
}

// rename gives staged files their real names, until one fails.
func (b *Batch) rename(files []*pending) error {
	for _, p := range files {
		path := Join(b.dir, p.Path)
		if err := os.Rename(p.temp, path); err != nil {
			return describe("write", path, err)
		}
		p.renamed = true
	}
	return nil
}

// Close removes the temporary files and new folders of a batch that was not committed.
// It reports no error, because the caller already has the one that stopped the run.
func (b *Batch) Close() {
	for _, p := range b.pending {
		if p.temp != "" && !p.renamed {
			_ = os.Remove(p.temp)
		}
	}
	for _, dir := range slices.Backward(b.created) {
		_ = os.Remove(dir) // fails unless empty
	}
}
