package main

import (
	"bytes"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/kerneltest"
)

// outdatedFiles returns the names of the files in a folder that differ from those that a tree gives,
// although their source is the recorded one. If both drivers are the recorded ones, that is every file.
// It also returns the names of the files whose source is another.
func outdatedFiles(t *testing.T, tree, folder string) (names, newer []string) {
	t.Helper()
	made, err := makeLibrary(tree)
	if err != nil {
		t.Fatal(err)
	}
	recorded := map[string]string{}
	for line := range strings.Lines(string(testkit.Read(t, filepath.Join(folder, sourcesFile)))) {
		name, hash, _ := strings.Cut(strings.TrimSpace(line), "\t")
		recorded[name] = hash
	}
	sameDrivers := !slices.ContainsFunc(driverFiles, func(name string) bool { return recorded[name] != made.sources[name] })
	all, _ := fs.Glob(os.DirFS(folder), "*.yaml")
	all = slices.Compact(slices.Sorted(slices.Values(slices.AppendSeq(all, maps.Keys(made.problems)))))
	for _, name := range all {
		committed, _ := os.ReadFile(filepath.Join(folder, name)) // A missing file differs.
		switch sameSource := recorded[name] == made.sources[name]; {
		case !sameSource && !sameDrivers:
			newer = append(newer, name)
		case !sameSource || made.problems[name] != nil || !bytes.Equal(made.files[name], committed):
			names = append(names, name)
		}
	}
	if len(newer) > len(all)/4 {
		t.Errorf("%d of %d files have another source, which is too many to check the rest; run scripts/make-library", len(newer), len(all))
	} else if newer != nil {
		t.Logf("the installed Linux has changed the source of %v; scripts/make-library takes that up", newer)
	}
	return names, newer
}

func TestLibraryIsUpToDate(t *testing.T) {
	t.Parallel()
	if outdated, _ := outdatedFiles(t, kerneltest.Source(t), testkit.Path(t, "library")); outdated != nil {
		t.Errorf("these files of library/ differ from what the importer makes: %v\nRun scripts/make-library, and read the diff.", outdated)
	}
}

// A point release excuses the files whose entries it changes, and no other.
func TestAPointReleaseHidesNoDifference(t *testing.T) {
	t.Parallel()
	tree, folder := t.TempDir(), t.TempDir()
	if err := errors.Join(run(kerneltest.Source(t), folder), os.MkdirAll(filepath.Join(tree, drivers), 0o777)); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"Makefile", drivers + "/panel-simple.c", drivers + "/panel-edp.c"} {
		text := string(testkit.Read(t, filepath.Join(kerneltest.Source(t), name)))
		testkit.Write(t, tree, name, strings.Replace(text, "auo_b101aw03_mode = {\n", "auo_b101aw03_mode = {\n\t.vrefresh = 60,\n", 1))
	}
	testkit.Write(t, folder, "auo_b101xtn01.yaml", "edited")
	if got, newer := outdatedFiles(t, tree, folder); !slices.Equal(got, []string{"auo_b101xtn01.yaml"}) || !slices.Equal(newer, []string{"auo_b101aw03.yaml"}) {
		t.Errorf("got %v and %v", got, newer)
	}
}

func TestEverySizeSuitsItsPixels(t *testing.T) {
	t.Parallel()
	r, err := gen.Lint(t.Context(), gen.Options{Specs: []string{testkit.Path(t, "library")}})
	if err != nil {
		t.Fatal(err, r.Diagnostics)
	}
	for _, p := range r.Panels {
		m := p.Preferred()
		pitchX, pitchY := float64(p.Size.Width)/float64(m.Horizontal.Active), float64(p.Size.Height)/float64(m.Vertical.Active)
		if isEPaper := p.Vendor == "eink"; pitchY > 400 || !isEPaper && max(pitchX/pitchY, pitchY/pitchX) > 1.12 { // which takes several pixels a clock
			t.Errorf("%s has pixels of %.0f × %.0f µm", p.ID, pitchX, pitchY)
		}
	}
}

func TestRunReplacesOnlyItsOwnFiles(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	gone, kept := testkit.Write(t, folder, "removed_panel.yaml", "old"), testkit.Write(t, folder, "library.go", "package library")
	if err := run(t.TempDir(), folder); err == nil || string(testkit.Read(t, gone)) != "old" {
		t.Fatalf("a run without a Linux tree must fail and change nothing: %v", err)
	}
	if err := run(kerneltest.Source(t), folder); err != nil {
		t.Fatal(err)
	}
	if _, err := os.Stat(gone); err == nil {
		t.Error("the spec of a panel that the kernel lacks is still there")
	}
	testkit.Read(t, kept)
	testkit.Read(t, filepath.Join(folder, "auo_b101aw03.yaml"))
}

// The entries do not say how many LVDS channels a panel has, but one of the kernel's bindings does.
func TestChannelsAgreeWithTheBindings(t *testing.T) {
	t.Parallel()
	binding := string(testkit.Read(t, filepath.Join(kerneltest.Source(t), kerneltest.Bindings, "display/panel/panel-simple-lvds-dual-ports.yaml")))
	r, err := gen.Lint(t.Context(), gen.Options{Specs: []string{testkit.Path(t, "library")}, Strict: true})
	if err != nil {
		t.Fatal(err, r.Diagnostics)
	}
	listed := 0
	for _, p := range r.Panels {
		if strings.Contains(binding, "- "+p.Compatible+"\n") {
			if listed++; p.Interface.Channels != 2 {
				t.Errorf("%s has two ports, and its spec has %d channels", p.Compatible, p.Interface.Channels)
			}
		}
	}
	if listed < 9 {
		t.Errorf("only %d panels of the binding are in the library", listed)
	}
}
