package e2e

import (
	"cmp"
	"flag"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// TestMain builds the command and puts it on PATH, unless the run is -short.
func TestMain(m *testing.M) {
	flag.Parse()
	if testing.Short() {
		m.Run()
		return
	}
	dir, err := os.MkdirTemp("", "panelgen")
	if err != nil {
		log.Fatal(err)
	}
	build := exec.Command("go", "build", "-o", dir, "github.com/panelgen/panelgen/cmd/panelgen")
	build.Dir = sourceTree()
	if out, err := build.CombinedOutput(); err != nil {
		log.Fatalf("%v\n%s", err, out)
	}
	if err := os.Setenv("PATH", dir+string(filepath.ListSeparator)+os.Getenv("PATH")); err != nil {
		log.Fatal(err)
	}
	m.Run()
	if err := os.RemoveAll(dir); err != nil {
		log.Print(err)
	}
}

// sourceTree returns a folder of the module that is under test.
func sourceTree() string { return cmp.Or(*recordFrom, ".") }

// needCommand skips a test that runs the command, if the run is -short.
func needCommand(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("the command is not built in a -short run")
	}
}
