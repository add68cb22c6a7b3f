// Package testkit helps tests to compare golden files, run outside tools and find reference data.
package testkit

import (
	"bytes"
	"errors"
	"flag"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/aymanbagabas/go-udiff"
)

var update = flag.Bool("update", false, "rewrite golden files")

// Updating reports whether the run has -update.
func Updating() bool { return *update }

// Path returns the absolute form of a path from the repository's root.
func Path(tb testing.TB, name string) string {
	tb.Helper()
	_, file, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(file), "..", "..", "..", filepath.FromSlash(name))
}

// Must ends the test if err is not nil.
func Must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// SkipIfShort skips, under -short, a test that runs slow outside tools.
func SkipIfShort(tb testing.TB) {
	tb.Helper()
	if testing.Short() {
		tb.Skip("this test runs slow outside tools")
	}
}

// Missing skips a test because a Debian package that it needs is not installed. If
// PANELGEN_REQUIRE_TOOLS is set, it fails the test instead.
func Missing(tb testing.TB, what, debianPackage string) {
	tb.Helper()
	if os.Getenv("PANELGEN_REQUIRE_TOOLS") != "" {
		tb.Fatalf("%s is missing: install the package %s", what, debianPackage)
	}
	tb.Skipf("%s is missing: install the package %s", what, debianPackage)
}

// Tool returns the path of a program. If the program is not installed, it calls [Missing].
func Tool(tb testing.TB, program, debianPackage string) string {
	tb.Helper()
	path, err := exec.LookPath(program)
	if err != nil {
		Missing(tb, program, debianPackage)
	}
	return path
}

// Reference returns a path in the folder of datasheets and EDIDs that
// PANELGEN_REFERENCE names, and skips the test without it.
func Reference(tb testing.TB, name string) string {
	tb.Helper()
	dir := os.Getenv("PANELGEN_REFERENCE")
	if dir == "" {
		tb.Skip("PANELGEN_REFERENCE is not set")
	}
	// A walk does not enter a folder that is a symbolic link.
	dir, err := filepath.EvalSymlinks(dir)
	if err != nil {
		tb.Fatalf("PANELGEN_REFERENCE: %v", err)
	}
	return filepath.Join(dir, filepath.FromSlash(name))
}

// Try runs a program in dir and returns all that it printed.
func Try(tb testing.TB, dir, program string, args ...string) (string, error) {
	tb.Helper()
	cmd := exec.CommandContext(tb.Context(), program, args...)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	return string(out), err
}

// Run is [Try] for a program that has to succeed.
func Run(tb testing.TB, dir, program string, args ...string) string {
	tb.Helper()
	out, err := Try(tb, dir, program, args...)
	if err != nil {
		tb.Fatalf("%s %s: %v\n%s", program, strings.Join(args, " "), err, out)
	}
	return out
}

// Read returns a file's bytes.
func Read(tb testing.TB, path string) []byte {
	tb.Helper()
	data, err := os.ReadFile(path)
	Must(tb, err)
	return data
}

// Write writes a file below dir, with its folders, and returns its path.
func Write[T string | []byte](tb testing.TB, dir, name string, data T) string {
	tb.Helper()
	path := filepath.Join(dir, filepath.FromSlash(name))
	Must(tb, os.MkdirAll(filepath.Dir(path), 0o777))
	Must(tb, os.WriteFile(path, []byte(data), 0o666))
	return path
}

// GoldenFile compares got with a file, or with -update rewrites the file.
func GoldenFile(tb testing.TB, path string, got []byte) {
	tb.Helper()
	want, err := os.ReadFile(path)
	switch {
	case err == nil && bytes.Equal(want, got):
	case Updating():
		Write(tb, "", path, got)
	case errors.Is(err, fs.ErrNotExist):
		tb.Errorf("%s is missing; run the test with -update", path)
	case err != nil:
		tb.Fatal(err)
	default:
		tb.Errorf("%s differs; read the diff, then run the test with -update\n%s", path, udiff.Unified("golden", "generated", string(want), string(got)))
	}
}
