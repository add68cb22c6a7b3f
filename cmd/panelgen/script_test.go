package main

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"panelgen": main})
}

// TestScripts runs the transcripts in testdata/script. Each starts with the
// starter spec as specs/lcd.yaml, and with the repository in $REPO.
func TestScripts(t *testing.T) {
	repo, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir: "testdata/script",
		Setup: func(env *testscript.Env) error {
			env.Setenv("REPO", repo)
			if err := os.MkdirAll(filepath.Join(env.WorkDir, "specs"), 0o777); err != nil {
				return err
			}
			return os.WriteFile(filepath.Join(env.WorkDir, "specs", "lcd.yaml"), starter, 0o666)
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "replace": replace, "age": age, "aged": aged, "files": files},
	})
}

// files DIR prints the paths of the files below DIR, without the records.
func files(ts *testscript.TestScript, _ bool, args []string) {
	stdout := ts.Stdout()
	ts.Check(fs.WalkDir(os.DirFS(ts.MkAbs(args[0])), ".", func(path string, e fs.DirEntry, err error) error {
		if err == nil && !e.IsDir() && !strings.HasPrefix(path, ".panelgen/") {
			_, err = fmt.Fprintln(stdout, path)
		}
		return err
	}))
}

// exits STATUS ARG... runs panelgen and wants that exit status.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	got := "exit status 0"
	if err := ts.Exec("panelgen", args[1:]...); err != nil {
		got = err.Error()
	}
	if got != "exit status "+args[0] {
		ts.Fatalf("%s, want %s", got, args[0])
	}
}

// replace FILE OLD NEW edits a file; \n and \r stand for line ends.
func replace(ts *testscript.TestScript, _ bool, args []string) {
	ends := strings.NewReplacer(`\n`, "\n", `\r`, "\r")
	text, old := ts.ReadFile(args[0]), ends.Replace(args[1])
	if !strings.Contains(text, old) {
		ts.Fatalf("%s has no %q", args[0], old)
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(strings.ReplaceAll(text, old, ends.Replace(args[2]))), 0o666))
}

var longAgo = time.Date(2001, 1, 1, 0, 0, 0, 0, time.UTC)

// age FILE backdates a file, and [!] aged FILE tells whether it has been left alone since.
func age(ts *testscript.TestScript, _ bool, args []string) {
	ts.Check(os.Chtimes(ts.MkAbs(args[0]), longAgo, longAgo))
}

func aged(ts *testscript.TestScript, negate bool, args []string) {
	info, err := os.Stat(ts.MkAbs(args[0]))
	ts.Check(err)
	if info.ModTime().Equal(longAgo) == negate {
		ts.Fatalf("%s was last written at %v", args[0], info.ModTime())
	}
}
