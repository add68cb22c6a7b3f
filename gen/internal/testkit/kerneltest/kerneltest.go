// Package kerneltest gives the tests of the Linux targets the kernel's own
// files, from Debian's packages, and the panels to try on them.
package kerneltest

import (
	"fmt"
	"hash/crc32"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/lockedfile"

	"github.com/panelgen/panelgen/gen/internal/testkit"
)

const tarball = "/usr/src/linux-source-6.12.tar.xz"

// These are folders below [Source].
const (
	Bindings = "Documentation/devicetree/bindings"
	Drivers  = "drivers/gpu/drm/panel"
	// TinyDrivers and FramebufferDrivers hold the drivers of SPI displays.
	TinyDrivers        = "drivers/gpu/drm/tiny"
	FramebufferDrivers = "drivers/staging/fbtft"
)

var members = []string{
	Bindings,
	Drivers, TinyDrivers, FramebufferDrivers, "Makefile",
	"scripts/checkpatch.pl", "scripts/spelling.txt", "scripts/const_structs.checkpatch",
	"arch/*/boot/dts", "include/dt-bindings", "include/uapi/linux/input-event-codes.h", "scripts/dtc/include-prefixes",
}

// Source returns a folder with the parts of the kernel's tree that the tests need.
// Tests must not change it. Unpacking reads the whole archive, so it is done once,
// into the user's cache, and never under -short.
func Source(tb testing.TB) string {
	tb.Helper()
	testkit.SkipIfShort(tb)
	info, err := os.Stat(tarball)
	if err != nil {
		testkit.Missing(tb, tarball, "linux-source-6.12")
	}
	testkit.Tool(tb, "xz", "xz-utils")
	cache, err := os.UserCacheDir()
	if err != nil {
		cache = tb.TempDir()
	}
	key := crc32.ChecksumIEEE(fmt.Append(nil, info.Size(), info.ModTime().Unix(), members))
	dir := filepath.Join(cache, "panelgen-tests", fmt.Sprintf("linux-6.12-%08x", key))
	testkit.Must(tb, os.MkdirAll(filepath.Dir(dir), 0o777))

	// Test packages run as parallel processes.
	unlock, err := lockedfile.MutexAt(dir + ".lock").Lock()
	testkit.Must(tb, err)
	defer unlock()
	if _, err := os.Stat(dir); err != nil {
		partial := dir + ".partial"
		testkit.Must(tb, os.RemoveAll(partial))
		testkit.Must(tb, os.Mkdir(partial, 0o777))
		args := []string{"-xJf", tarball, "--strip-components=1", "--wildcards"}
		for _, m := range members {
			args = append(args, "linux-source-6.12/"+m)
		}
		testkit.Run(tb, partial, "tar", args...)
		testkit.Must(tb, os.Rename(partial, dir))
	}
	return dir
}

// Headers returns the folder of Linux 6.12's headers, in which make builds modules.
func Headers(tb testing.TB) string { return headers(tb, "6.12", "linux-headers-6.12-amd64") }

// OldHeaders is [Headers] for Linux 6.1.
func OldHeaders(tb testing.TB) string { return headers(tb, "6.1", "linux-headers-amd64") }

func headers(tb testing.TB, version, debianPackage string) string {
	tb.Helper()
	pattern := "/usr/src/linux-headers-" + version + ".*"
	found, _ := filepath.Glob(pattern + "/Module.symvers")
	if len(found) == 0 {
		testkit.Missing(tb, pattern, debianPackage)
	}
	return filepath.Dir(found[0])
}

// Snippet returns what a generated file's top comment offers for pasting: the
// indented lines that follow a text, without the comment's marks.
func Snippet(tb testing.TB, file, after string) (snippet string) {
	tb.Helper()
	_, rest, _ := strings.Cut(file, after)
	for line := range strings.Lines(rest) {
		if strings.HasPrefix(line, " *\t") || strings.HasPrefix(line, " *  ") {
			snippet += line[2:]
		} else if snippet != "" {
			return snippet
		}
	}
	tb.Fatalf("there is nothing to paste after %q in:\n%s", after, file)
	return ""
}

// Paste inserts text into a file. It looks for each mark in turn, each after the one
// before, and puts the text above the line that holds the last.
func Paste(tb testing.TB, path, text string, marks ...string) {
	tb.Helper()
	file, at := string(testkit.Read(tb, path)), 0
	for _, mark := range marks {
		i := strings.Index(file[at:], mark)
		if i < 0 {
			tb.Fatalf("%s has no %q", path, mark)
		}
		at += i
	}
	at = strings.LastIndex(file[:at], "\n") + 1
	testkit.Write(tb, "", path, file[:at]+text+file[at:])
}

// CopyBindings returns a folder with a copy of those bindings whose paths match one of the patterns, or lie in a folder that does.
func CopyBindings(tb testing.TB, patterns ...string) string {
	tb.Helper()
	dir, bindings := tb.TempDir(), os.DirFS(filepath.Join(Source(tb), Bindings))
	for _, pattern := range patterns {
		matches, err := fs.Glob(bindings, pattern)
		testkit.Must(tb, err)
		for _, match := range matches {
			testkit.Must(tb, fs.WalkDir(bindings, match, func(name string, _ fs.DirEntry, err error) error {
				if err == nil && strings.HasSuffix(name, ".yaml") {
					testkit.Write(tb, dir, name, testkit.Read(tb, filepath.Join(Source(tb), Bindings, name)))
				}
				return err
			}))
		}
	}
	return dir
}
