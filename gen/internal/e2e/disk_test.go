package e2e

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
)

// TestWriteFails checks that a full disk leaves the output folder as it was. A limit
// on file size takes the place of the full disk, since both stop a write part way.
func TestWriteFails(t *testing.T) {
	needCommand(t)
	testkit.Tool(t, "sh", "dash")
	dir := t.TempDir()
	old := testkit.Write(t, dir, "out/edid/auo_g156han02_0.txt", "old")
	out, err := testkit.Try(t, dir, "sh", "-c", `ulimit -f 4; exec panelgen -force "$0"`, testkit.Path(t, "specs"))
	if err == nil || !strings.Contains(out, "cannot write out/") || !strings.Contains(out, "file too large") {
		t.Errorf("%v\n%s", err, out)
	}
	folders, _ := os.ReadDir(filepath.Join(dir, "out"))
	files, _ := os.ReadDir(filepath.Dir(old))
	if len(folders) != 1 || len(files) != 1 || string(testkit.Read(t, old)) != "old" {
		t.Errorf("the run left %v and %v", folders, files)
	}
}

// TestInterrupt interrupts the command in the middle of a run. One spec is a named pipe,
// so that the test knows when the run has reached it.
func TestInterrupt(t *testing.T) {
	needCommand(t)
	dir, spec := t.TempDir(), testkit.Read(t, testkit.Path(t, "specs/auo_g156han02_0.yaml"))
	for i := range 200 {
		testkit.Write(t, dir, fmt.Sprintf("specs/p%03d.yaml", i), spec)
	}
	testkit.Run(t, dir, testkit.Tool(t, "mkfifo", "coreutils"), "specs/p005_pipe.yaml")
	var messages strings.Builder
	cmd := exec.CommandContext(t.Context(), "panelgen")
	cmd.Dir, cmd.Stderr, cmd.Env = dir, &messages, append(os.Environ(), "GOMAXPROCS=1")
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	pipe, err := os.OpenFile(filepath.Join(dir, "specs/p005_pipe.yaml"), os.O_WRONLY, 0)
	if err != nil {
		t.Fatal(err)
	}
	signalErr := cmd.Process.Signal(os.Interrupt)
	_, writeErr := pipe.Write(spec)
	if err := errors.Join(signalErr, writeErr, pipe.Close()); err != nil {
		t.Fatal(err)
	}
	if err := cmd.Wait(); err == nil || !strings.Contains(messages.String(), "interrupted; nothing was written") {
		t.Errorf("%v\n%s", err, &messages)
	}
	if _, err := os.Stat(filepath.Join(dir, "out")); err == nil {
		t.Error("the run left an output folder")
	}
}
