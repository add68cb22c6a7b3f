package e2e

import (
	"flag"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/aymanbagabas/go-udiff"

	"github.com/panelgen/panelgen/gen/internal/testkit"
)

// The tests in this file keep the promises in docs/development.md: every spec of the
// first release keeps loading, and programs that use its outputs keep working.

var recordFrom = flag.String("record-from", "", "a checkout of the first release, from which to rewrite testdata/released/want")

const fixtures = "testdata/released"

var releasedSpecs = []string{"specs", "examples/specs", "examples/boards", "examples/firmware/panels"}

// generateReleased runs the command in the folder of fixtures, and returns the output
// folder and the paths of the outputs in it.
func generateReleased(t *testing.T, args ...string) (out string, paths []string) {
	t.Helper()
	needCommand(t)
	out = t.TempDir()
	testkit.Run(t, fixtures, "panelgen", append([]string{"-o", out}, args...)...)
	return out, listOutputs(t, out)
}

// listOutputs returns the paths of the files in an output folder, without the records.
func listOutputs(t *testing.T, out string) (paths []string) {
	t.Helper()
	err := fs.WalkDir(os.DirFS(out), ".", func(name string, e fs.DirEntry, err error) error {
		if err == nil && !e.IsDir() && !strings.HasPrefix(name, ".panelgen/") {
			paths = append(paths, name)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return paths
}

// releasedResult returns what the first release gave. With -record-from, it saves got as that.
func releasedResult(t *testing.T, name, got string) string {
	t.Helper()
	if *recordFrom != "" {
		testkit.Write(t, fixtures, "want/"+name, got)
	}
	return string(testkit.Read(t, filepath.Join(fixtures, "want", name)))
}

func wantAsReleased(t *testing.T, name, got string) {
	t.Helper()
	if want := releasedResult(t, name, got); got != want {
		t.Errorf("%s differs from the first release:\n%s", name, udiff.Unified("released", "today", want, got))
	}
}

// concatenate returns the files' contents, each after a line with its path.
func concatenate(t *testing.T, dir string, paths []string) string {
	var b strings.Builder
	for _, p := range paths {
		fmt.Fprintf(&b, "== %s\n%s", p, testkit.Read(t, filepath.Join(dir, p)))
	}
	return b.String()
}

func TestReleasedTemplates(t *testing.T) {
	for name, args := range map[string][]string{
		"data.txt":     {"-templates", "templates", "-target", "data"},
		"steps.txt":    {"-templates", "templates", "-target", "steps"},
		"examples.txt": {"-templates", "examples/templates", "-target", "stm32-ltdc,esp-idf", "examples/firmware/panels", "examples/specs/example_dpi.yaml"},
	} {
		if name != "examples.txt" {
			args = append(args, releasedSpecs...)
		}
		out, paths := generateReleased(t, args...)
		wantAsReleased(t, name, concatenate(t, out, paths))
	}
}

func TestReleasedCProgram(t *testing.T) {
	out, paths := generateReleased(t, append([]string{"-target", "c"}, releasedSpecs...)...)
	gcc, program := testkit.Tool(t, "gcc", "gcc"), filepath.Join(t.TempDir(), "firmware")
	var got strings.Builder
	for _, header := range paths {
		id := strings.TrimSuffix(path.Base(header), ".h")
		if id == "panelgen" || strings.HasSuffix(id, "_board") { // A board has the values of its panel.
			continue
		}
		testkit.Run(t, fixtures, gcc, "-std=c99", "-Wall", "-Wextra", "-Werror", "-pedantic", "-DPANEL="+id, "-include", filepath.Join(out, header), "-o", program, "firmware.c")
		got.WriteString(testkit.Run(t, "", program))
	}
	wantAsReleased(t, "firmware.txt", got.String())
}

func TestReleasedGoProgram(t *testing.T) {
	needCommand(t)
	dir, err := filepath.Abs(fixtures)
	if err != nil {
		t.Fatal(err)
	}
	got := testkit.Run(t, sourceTree(), "go", "run", filepath.Join(dir, "program", "main.go"), filepath.Join(dir, "specs"), t.TempDir())
	wantAsReleased(t, "program.txt", got)
}

// TestReleasedNames checks that every file, C name, device-tree label, and Verilog
// module and parameter of the first release is still there. New ones may join them.
// A module's ports have to be exactly the same, because a new port breaks an instance.
func TestReleasedNames(t *testing.T) {
	out, paths := generateReleased(t, releasedSpecs...)
	var got strings.Builder
	today := map[string][]string{}
	for _, p := range paths {
		today[p] = namesIn(p, string(testkit.Read(t, filepath.Join(out, p))))
		fmt.Fprintln(&got, strings.Join(append([]string{p}, today[p]...), " "))
	}
	for line := range strings.Lines(releasedResult(t, "names.txt", got.String())) {
		words := strings.Fields(line)
		names, generated := today[words[0]]
		if strings.HasSuffix(words[0], "_board.c") {
			continue // A board's kernel code is its panel's file, as the changelog says.
		}
		if !generated {
			t.Errorf("%s is not generated any more", words[0])
			continue
		}
		for _, name := range words[1:] {
			// In a panel's header, such a name is private or comes from panelgen.h, whose own line checks it.
			notItsOwn := words[0] != "c/panelgen.h" && strings.HasPrefix(strings.ToLower(name), "panelgen_")
			if !notItsOwn && !slices.Contains(names, name) {
				t.Errorf("%s has lost %s", words[0], name)
			}
		}
	}
}

var (
	comments = regexp.MustCompile(`(?s)/\*.*?\*/|//[^\n]*`)
	// A name that ends in an underscore is private to panelgen.h.
	cNames = regexp.MustCompile(`#define (\w+)|(?m:^static const (?:struct )?\w+ (\w+))|\b((?:panelgen|PANELGEN)_\w*[^\W_])\b`)
	labels = regexp.MustCompile(`(?m)^\s*(\w+): `)

	moduleHeader = regexp.MustCompile(`(?s)\bmodule (\w+).*?;`)
	parameters   = regexp.MustCompile(`\bparameter\b[^=]*?(\w+)\s*=`)
	ports        = regexp.MustCompile(`\b(input|output|inout)\s+(?:wire|reg)?\s*(\[[^\]]*\])?\s*(\w+)`)
)

// namesIn returns the names that a user's code can refer to in a generated file. A
// module's whole list of ports counts as one name.
func namesIn(file, text string) []string {
	text = comments.ReplaceAllString(text, "")
	names := map[string]bool{}
	add := func(pattern *regexp.Regexp, text string) {
		for _, m := range pattern.FindAllStringSubmatch(text, -1) {
			names[strings.Join(m[1:], "")] = true
		}
	}
	switch path.Ext(file) {
	case ".h", ".c":
		add(cNames, text)
	case ".dtsi", ".dtso":
		add(labels, text)
	case ".v":
		for _, module := range moduleHeader.FindAllStringSubmatch(text, -1) {
			add(parameters, module[0])
			var list []string
			for _, port := range ports.FindAllStringSubmatch(module[0], -1) {
				list = append(list, port[1]+strings.ReplaceAll(port[2], " ", "")+":"+port[3])
			}
			names[module[1]+"("+strings.Join(list, ",")+")"] = true
		}
	}
	return slices.Sorted(maps.Keys(names))
}
