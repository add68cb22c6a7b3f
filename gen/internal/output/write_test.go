package output

import (
	"bytes"
	"context"
	"errors"
	"os"
	"path/filepath"
	"sync"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/testkit"
)

// The transcripts in cmd/panelgen/testdata/script cover the rules through the command. The tests
// here stop a run at places that no transcript can reach.

// planned returns the folder after planning a run whose only outputs are shared files of target c.
func planned(ctx context.Context, o Options, files ...File) (*Folder, error) {
	f, shared := Open(o), &Source{ID: SharedID}
	shared.AddTarget("c", nil, nil)
	for _, file := range files {
		shared.AddFile(file, "")
		f.Add(file)
	}
	list, err := f.Plan(ctx, Run{Sources: []*Source{shared}})
	if diag.Failed(list, true) {
		err = errors.New(list[0].String())
	}
	return f, err
}

func write(t *testing.T, dir string, files ...File) {
	t.Helper()
	f, err := planned(t.Context(), Options{Dir: dir}, files...)
	if err == nil {
		_, _, err = f.Commit(t.Context())
	}
	f.Close()
	if err != nil {
		t.Error(err)
	}
}

func TestInterruptLeavesNothing(t *testing.T) {
	root := t.TempDir()
	ctx, cancel := context.WithCancel(t.Context())
	f, err := planned(ctx, Options{Dir: filepath.Join(root, "deep", "out")}, File{Path: "c/small", Data: []byte("x")}, File{Path: "c/sub/large", Data: make([]byte, memoryBudget)})
	if temps, _ := filepath.Glob(f.join("c/sub/" + tempPrefix + "*")); err != nil || len(temps) != 1 {
		t.Errorf("a run over its budget has the temporary files %v: %v", temps, err)
	}
	cancel()
	if _, _, err := f.Commit(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	f.Close()
	if left, _ := os.ReadDir(root); len(left) > 0 {
		t.Errorf("left %v", left)
	}
}

func TestLargeRunIsRefusedToo(t *testing.T) {
	dir := t.TempDir()
	mine := testkit.Write(t, dir, "c/large", "mine")
	f, err := planned(t.Context(), Options{Dir: dir}, File{Path: "c/large", Data: make([]byte, memoryBudget+1)})
	f.Close()
	if left, _ := filepath.Glob(filepath.Join(dir, "*", "*")); err == nil || len(left) != 1 || string(testkit.Read(t, mine)) != "mine" {
		t.Errorf("the run left %v: %v", left, err)
	}
}

// TestRunThatStopsHalfway has a run replace one of two files and fail on the other, which leaves
// the folder as a kill at that moment does. The next run has to know both files as panelgen's.
func TestRunThatStopsHalfway(t *testing.T) {
	version := func(n byte) []File {
		return []File{{Path: "c/a.bin", Data: []byte{0, n}}, {Path: "c/b.bin", Data: []byte{0, n}}}
	}
	for _, hasOldFiles := range []bool{true, false} {
		dir := t.TempDir()
		if hasOldFiles {
			write(t, dir, version(1)...)
		}
		f, err := planned(t.Context(), Options{Dir: dir}, version(2)...)
		f.stage(f.entries["c/b.bin"])
		if err := errors.Join(err, os.Remove(f.entries["c/b.bin"].temp)); err != nil {
			t.Fatal(err)
		}
		written, _, err := f.Commit(t.Context())
		f.Close()
		if err == nil || len(written) != 1 {
			t.Fatalf("wrote %v: %v", written, err)
		}
		write(t, dir, version(3)...)

		// Once a run has ended, an old version is not panelgen's any more.
		testkit.Write(t, dir, "c/a.bin", []byte{0, 2})
		f, err = planned(t.Context(), Options{Dir: dir}, version(3)...)
		f.Close()
		if err == nil {
			t.Error("the record still has the old hash")
		}
	}
}

func TestNoFileOutside(t *testing.T) {
	for _, path := range []string{"../x", "c/../../x", "/x", ""} {
		f, err := planned(t.Context(), Options{Dir: t.TempDir()}, File{Path: path, Data: []byte("x")})
		f.Close()
		if err == nil {
			t.Errorf("%q was taken", path)
		}
	}
}

// Each run gives one file other content, as runs under make -j do with the report's index.
func TestConcurrentRunsKeepFileAndRecordTogether(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "out")
	const size = 1 << 16
	var runs sync.WaitGroup
	for run := range byte(6) {
		runs.Go(func() {
			for range 20 {
				write(t, dir, File{Path: "c/f", Data: bytes.Repeat([]byte{'a' + run}, size)})
				if got, err := os.ReadFile(filepath.Join(dir, "c/f")); err != nil || len(got) != size || bytes.Count(got, got[:1]) != size {
					t.Errorf("a reader saw %d bytes that are not one run's: %v", len(got), err)
				}
			}
		})
	}
	runs.Wait()
	if left, _ := filepath.Glob(filepath.Join(dir, "*", "*")); len(left) != 2 {
		t.Errorf("the folder holds %v", left)
	}
}

func TestLineEndsMatterOnlyInBinaryFiles(t *testing.T) {
	if hash([]byte("\x00\r\n")) == hash([]byte("\x00\n")) || hash([]byte("a\r\n")) != hash([]byte("a\n")) {
		t.Error("CRLF has to differ from LF in binary files, and only there")
	}
}
