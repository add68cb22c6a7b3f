package gen_test

import (
	"bytes"
	"fmt"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/internal/testkit"
)

// library returns a folder of n specs, which are copies of those in specs/ with an edit applied.
func library(tb testing.TB, n int, edit *strings.Replacer) string {
	files, _ := filepath.Glob(testkit.Path(tb, "specs/*.yaml"))
	dir := tb.TempDir()
	for i := range n {
		testkit.Write(tb, dir, fmt.Sprintf("p%04d.yaml", i), edit.Replace(string(testkit.Read(tb, files[i%len(files)]))))
	}
	return dir
}

func TestSameOnAnyNumberOfCores(t *testing.T) {
	o := gen.Options{Specs: []string{library(t, 25, strings.NewReplacer("active: 1080\n", "active: 1081\n"))}}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	want, err := gen.Render(t.Context(), o)
	if err != nil || len(want.Diagnostics) < 20 {
		t.Fatalf("%v, with %d diagnostics", err, len(want.Diagnostics))
	}
	runtime.GOMAXPROCS(8)
	var progress []int
	o.Progress = func(done, _ int) { progress = append(progress, done) }
	got, _ := gen.Render(t.Context(), o)
	// Without the comparer, cmp visits each byte of the files through reflection, which takes seconds.
	if diff := cmp.Diff(want, got, cmp.Comparer(bytes.Equal)); diff != "" {
		t.Error(diff)
	}
	if len(progress) != 25 || progress[24] != 25 {
		t.Errorf("progress went %v", progress)
	}
}

func BenchmarkRender(b *testing.B) {
	o := gen.Options{Specs: []string{library(b, 100, strings.NewReplacer())}}
	for b.Loop() {
		if r, err := gen.Render(b.Context(), o); err != nil {
			b.Fatal(err, r.Diagnostics)
		}
	}
}

// BenchmarkWrite includes the records and the file system. Each round writes into an empty folder.
func BenchmarkWrite(b *testing.B) {
	specs := library(b, 100, strings.NewReplacer())
	for b.Loop() {
		if r, err := gen.Write(b.Context(), gen.Options{Specs: []string{specs}, Out: b.TempDir()}); err != nil {
			b.Fatal(err, r.Diagnostics)
		}
	}
}

func BenchmarkLint(b *testing.B) {
	o := gen.Options{Specs: []string{library(b, 100, strings.NewReplacer())}}
	for b.Loop() {
		if r, err := gen.Lint(b.Context(), o); err != nil {
			b.Fatal(err, r.Diagnostics)
		}
	}
}

func BenchmarkImport(b *testing.B) {
	for name, path := range map[string]string{
		"edid": "out/edid/auo_b156han02_1.bin", "tree": "examples/out/devicetree/example_lvds.dtsi",
		"driver": "examples/out/linux/panel-example-dsi-commands.c", "header": "examples/out/c/example_spi.h",
	} {
		data := testkit.Read(b, testkit.Path(b, path))
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if specs, list, _ := gen.Import(filepath.Base(path), bytes.NewReader(data)); specs == nil {
					b.Fatal(list)
				}
			}
		})
	}
}

func BenchmarkLibrary(b *testing.B) {
	for name, search := range map[string]func(...string) (_, _ []gen.LibraryPanel){"list": gen.ListLibrary, "search": gen.SearchLibrary} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				search("auo")
			}
		})
	}
}
