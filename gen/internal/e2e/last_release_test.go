package e2e

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/internal/testkit"
)

// lastRelease is the commit that scripts/apidiff and scripts/bench compare with too.
const lastRelease = "e5893a8"

// TestLastRelease builds the last release from the git history, and gives what it reads and writes
// to today's panelgen.
func TestLastRelease(t *testing.T) {
	needCommand(t)
	t.Parallel()
	tree, archive := t.TempDir(), filepath.Join(t.TempDir(), "tree.tar")
	testkit.Run(t, testkit.Path(t, "."), testkit.Tool(t, "git", "git"), "archive", "-o", archive, lastRelease)
	testkit.Run(t, tree, "tar", "-xf", archive)
	// -trimpath keeps the folder's name out of compiled packages, so they come from the cache.
	testkit.Run(t, tree, "go", "build", "-trimpath", "-buildvcs=false", "-o", "released", "./cmd/panelgen")
	old := oldRelease{tree, filepath.Join(tree, "released")}

	t.Run("Specs", func(t *testing.T) {
		for _, folder := range []string{"specs", "examples", "library"} {
			specs := slices.DeleteFunc(filesBelow(t, filepath.Join(tree, folder)), func(file string) bool {
				return filepath.Ext(file) != ".yaml" || strings.Contains(file, "/examples/out/")
			})
			if n := old.compareValues(t, specs); n == 0 || n != len(specs) {
				t.Errorf("the release loads %d of the %d specs in %s", n, len(specs), folder)
			}
		}
	})
	t.Run("Imports", func(t *testing.T) {
		// Its import reads back what it generated, the inputs of its tests, and those of its transcripts.
		sources := filesBelow(t, filepath.Join(tree, "gen/internal/importer"), filepath.Join(tree, "gen/edid/testdata"), filepath.Join(tree, "out/edid"),
			filepath.Join(tree, "out/linux"), filepath.Join(tree, "out/devicetree"), filepath.Join(tree, "examples/out"))
		transcripts, _ := filepath.Glob(filepath.Join(tree, "cmd/panelgen/testdata/script/import*.txtar"))
		for _, transcript := range transcripts {
			dir := t.TempDir()
			for _, f := range txtar.Parse(testkit.Read(t, transcript)).Files {
				sources = append(sources, testkit.Write(t, dir, f.Name, f.Data))
			}
		}
		old.compareImports(t, slices.DeleteFunc(sources, func(file string) bool { return filepath.Ext(file) == ".go" }), 50)
	})
	t.Run("ReferenceImports", func(t *testing.T) {
		old.compareImports(t, filesBelow(t, testkit.Reference(t, "faults/import"), testkit.Reference(t, "faults/init-text"), testkit.Reference(t, "vendor-panels")), 10)
	})
	t.Run("Folder", old.testFolder)
}

// oldRelease is the source tree and the command of an earlier release.
type oldRelease struct{ tree, command string }

func filesBelow(t *testing.T, dirs ...string) (files []string) {
	t.Helper()
	for _, dir := range dirs {
		err := filepath.WalkDir(dir, func(name string, e fs.DirEntry, err error) error {
			if err == nil && !e.IsDir() {
				files = append(files, name)
			}
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	return files
}

// compareImports is compareValues for the specs that the release imports from the sources.
func (old oldRelease) compareImports(t *testing.T, sources []string, atLeast int) {
	dir := t.TempDir()
	for i, source := range sources {
		_, _ = testkit.Try(t, "", old.command, "import", "-o", filepath.Join(dir, fmt.Sprint(i)), source) // It refuses some.
	}
	specs := filesBelow(t, dir)
	for _, file := range specs {
		// A spec that the release calls partial lacks some of these keys, which its user then adds.
		if _, err := testkit.Try(t, "", old.command, "lint", file); err != nil {
			base := testkit.Write(t, t.TempDir(), "base.yaml", "vendor: acme\nmodel: A\nsize: {width: 100 mm, height: 60 mm}\n")
			testkit.Write(t, "", file, "extends: "+base+"\n"+string(testkit.Read(t, file)))
		}
	}
	if n := old.compareValues(t, specs); n < atLeast {
		t.Errorf("the release loads only %d of its imports", n)
	}
}

// compareValues checks that each spec which the release loads has the same values today, as the
// json target shows them. It returns the number of those specs.
func (old oldRelease) compareValues(t *testing.T, specs []string) (loaded int) {
	for _, file := range specs {
		out := t.TempDir()
		if _, err := testkit.Try(t, "", old.command, "-target", "json", "-o", out, file); err != nil {
			continue
		}
		loaded++
		r, err := gen.Render(t.Context(), gen.Options{Specs: []string{file}, Targets: []string{"json"}})
		if err != nil {
			t.Errorf("%s: %v\n%v", file, err, r.Diagnostics)
			continue
		}
		var then, today map[string]any
		if json.Unmarshal(testkit.Read(t, filepath.Join(out, r.Files[0].Path)), &then) != nil || json.Unmarshal(r.Files[0].Data, &today) != nil {
			t.Fatalf("%s gives bad JSON", file)
		}
		for _, change := range changedValues("", then, withoutDefaultCommands(today)) {
			t.Errorf("%s: %s", filepath.Base(file), change)
		}
	}
	t.Logf("compared %d specs", loaded)
	return loaded
}

// withoutDefaultCommands removes from a panel's JSON the commands that panelgen has added, such as
// the list "sleep", and the step that sends such a list.
func withoutDefaultCommands(p map[string]any) map[string]any {
	remove := func(parent any, key string, unwanted func(entry map[string]any) bool) []any {
		list, _ := parent.(map[string]any)[key].([]any)
		list = slices.DeleteFunc(list, func(entry any) bool { return unwanted(entry.(map[string]any)) })
		parent.(map[string]any)[key] = list
		return list
	}
	for _, list := range remove(p, "commands", func(list map[string]any) bool {
		if list["default"] == true {
			remove(p, "power_off", func(step map[string]any) bool { return step["action"] == "send" && step["name"] == list["name"] })
		}
		return list["default"] == true
	}) {
		remove(list, "commands", func(command map[string]any) bool { return command["default"] == true })
	}
	return p
}

// changedValues lists the values of then that today lacks or has changed. A mapping may have new keys.
func changedValues(path string, then, today any) (changes []string) {
	switch then := then.(type) {
	case map[string]any:
		today, _ := today.(map[string]any)
		for key, value := range then {
			changes = append(changes, changedValues(path+"."+key, value, today[key])...)
		}
		return changes
	case []any:
		if today, _ := today.([]any); len(today) == len(then) {
			for i := range then {
				changes = append(changes, changedValues(fmt.Sprint(path, ".", i), then[i], today[i])...)
			}
			return changes
		}
	}
	if !reflect.DeepEqual(then, today) {
		changes = append(changes, fmt.Sprintf("%s was %v, and is %v", path, then, today))
	}
	return changes
}

// testFolder takes over an output folder of the release, with both kinds of record that it wrote.
func (old oldRelease) testFolder(t *testing.T) {
	dir := t.TempDir()
	text := string(testkit.Read(t, filepath.Join(old.tree, "specs/auo_b156xw02_v5.yaml")))
	for _, file := range []string{"specs/lcd.yaml", "specs/gone.yaml", "specs/edited.yaml", "other/side.yaml", "other/adopted.yaml", "variant/side.yaml"} {
		testkit.Write(t, dir, file, text+"compatible: acme,"+strings.TrimSuffix(filepath.Base(file), ".yaml")+"\n")
	}
	remove := func(path string) {
		if err := os.RemoveAll(filepath.Join(dir, path)); err != nil {
			t.Fatal(err)
		}
	}
	edit := func(path, from, to string) {
		testkit.Write(t, dir, path, strings.Replace(string(testkit.Read(t, filepath.Join(dir, path))), from, to, 1))
	}
	refuses := func(message string, args ...string) {
		t.Helper()
		if out, err := testkit.Try(t, dir, "panelgen", args...); err == nil || !strings.Contains(out, message) || !strings.Contains(out, " 1 error,") {
			t.Errorf("want one error with %q, got %v\n%s", message, err, out)
		}
	}
	testkit.Run(t, dir, old.command, "other/adopted.yaml")
	remove("out/.panelgen")
	testkit.Run(t, dir, old.command, "specs", "other/side.yaml")
	testkit.Read(t, filepath.Join(dir, "out/.panelgen/edid/adopted.adopted"))

	edit("variant/side.yaml", "model: ", "model: X")
	refuses("would replace the outputs of other/side.yaml", "variant")
	edit("out/c/edited.h", "#define", "#undef")
	refuses("out/c/edited.h: error: the file has changed")

	// Every file that the records list can be replaced or pruned, the EDIDs too.
	remove("specs/gone.yaml")
	remove("specs/edited.yaml")
	edit("specs/lcd.yaml", "clock: 69.3 MHz", "clock: 69.4 MHz")
	edit("other/adopted.yaml", "clock: 69.3 MHz", "clock: 69.4 MHz")
	if out := testkit.Run(t, dir, "panelgen", "-prune"); strings.Contains(out, "[record]") {
		t.Errorf("a record is ignored:\n%s", out)
	}
	testkit.Read(t, filepath.Join(dir, "out/edid/adopted.bin"))
	testkit.Read(t, filepath.Join(dir, "out/edid/side.bin"))
	testkit.Run(t, dir, "panelgen", "-prune", "specs", "other")
	testkit.Run(t, dir, "panelgen", "-o", "fresh", "specs", "other")
	want := slices.Sorted(slices.Values(append(listOutputs(t, filepath.Join(dir, "fresh")), "c/edited.h")))
	if got := listOutputs(t, filepath.Join(dir, "out")); !slices.Equal(slices.Sorted(slices.Values(got)), want) {
		t.Errorf("the folder holds %v\nwant %v", got, want)
	}
	testkit.Run(t, dir, "panelgen", "-check", "-prune", "specs", "other")
	if left, _ := filepath.Glob(filepath.Join(dir, "out/.panelgen/*/*.adopted")); left != nil {
		t.Errorf("the folder still has %v", left)
	}
}

// TestReleaseArchive runs scripts/release in a copy of the repository, and follows the links of
// every page in the archive.
func TestReleaseArchive(t *testing.T) {
	needCommand(t)
	t.Parallel()
	dir := clone(t)
	for _, args := range []string{"init -q", "add -A", "-c user.name=test -c user.email=test@example.com commit -qm test"} {
		testkit.Run(t, dir, testkit.Tool(t, "git", "git"), strings.Fields(args)...)
	}
	untracked := []string{"docs/private.md", "specs/private.yaml", "examples/firmware/private.o"}
	for _, file := range untracked {
		testkit.Write(t, dir, file, "not for "+t.Name())
	}
	testkit.Run(t, dir, filepath.Join(dir, "scripts/release"), "v0.0.1", "linux/amd64")
	unpacked := t.TempDir()
	testkit.Run(t, unpacked, "tar", "--strip-components=1", "-xf", filepath.Join(dir, "dist/panelgen_v0.0.1_linux_amd64.tar.gz"))

	links := 0
	for _, file := range filesBelow(t, unpacked) {
		text := string(testkit.Read(t, file))
		if strings.Contains(text, "not for "+t.Name()) { // The binary too, which embeds specs/.
			t.Errorf("%s holds a file that git does not track", file)
		}
		if filepath.Ext(file) != ".md" {
			continue
		}
		for _, link := range regexp.MustCompile(`\]\(([^)#:]+)[)#]`).FindAllStringSubmatch(text, -1) {
			links++
			if _, err := os.Stat(filepath.Join(filepath.Dir(file), link[1])); err != nil {
				t.Errorf("%s: the link to %s is dead", strings.TrimPrefix(file, unpacked), link[1])
			}
		}
	}
	if links == 0 {
		t.Error("the archive has no docs")
	}
}
