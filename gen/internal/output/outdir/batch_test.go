package outdir

import (
	"bytes"
	"context"
	"errors"
	"os"
	"path/filepath"
	"sync"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
)

func TestInterruptLeavesNothing(t *testing.T) {
	root := t.TempDir()
	b := NewBatch(filepath.Join(root, "deep", "out"))
	for _, f := range []File{{"a/small", []byte("x")}, {"b/large", make([]byte, memoryBudget)}} {
		if err := b.Add(f); err != nil {
			t.Fatal(err)
		}
	}
	if left, _ := os.ReadDir(root); len(left) == 0 {
		t.Error("a batch over its budget has no temporary file")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := b.Stage(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	b.Close()
	if left, _ := os.ReadDir(root); len(left) > 0 {
		t.Errorf("left %v", left)
	}
}

func TestNoFileOutside(t *testing.T) {
	for _, path := range []string{"../x", "a/../../x", "/x", ""} {
		if err := NewBatch(t.TempDir()).Add(File{path, []byte("x")}); err == nil {
			t.Errorf("%q was taken", path)
		}
	}
}

func TestLinkIsReplacedNotFollowed(t *testing.T) {
	dir, outside := t.TempDir(), testkit.Write(t, t.TempDir(), "mine", "mine")
	if err := os.Symlink(outside, filepath.Join(dir, "f")); err != nil {
		t.Skip(err)
	}
	write(t, dir, File{"f", []byte("new")})
	if got := testkit.Read(t, outside); string(got) != "mine" {
		t.Errorf("the link's target became %q", got)
	}
}

func write(t *testing.T, dir string, f File) {
	b := NewBatch(dir)
	defer b.Close()
	err := b.Add(f)
	if err == nil {
		err = b.Stage(t.Context())
	}
	if err == nil {
		_, err = b.Commit()
	}
	if err != nil {
		t.Error(err)
	}
}

func TestConcurrentRunsShowWholeFiles(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "out")
	const size = 1 << 18
	var runs sync.WaitGroup
	for run := range byte(4) {
		runs.Go(func() {
			for range 20 {
				write(t, dir, File{"c/f", bytes.Repeat([]byte{'a' + run}, size)})
				if got, err := os.ReadFile(Join(dir, "c/f")); err != nil || len(got) != size || bytes.Count(got, got[:1]) != size {
					t.Errorf("a reader saw %d bytes that are not one run's: %v", len(got), err)
				}
			}
		})
	}
	runs.Wait()
	if names, _ := List(dir, "c"); len(names) != 1 {
		t.Errorf("the folder holds %v", names)
	}
}

func TestBinaryLineEndsMatter(t *testing.T) {
	if Same([]byte("\x00\r\n"), []byte("\x00\n")) || !Same([]byte("a\r\n"), []byte("a\n")) {
		t.Error("CRLF has to differ from LF in binary files, and only there")
	}
}
