package gen_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/internal/testkit"
)

// TestGolden compares each committed output folder with what its specs generate. With
// -update, it rewrites the folders. Each target is a subtest, as in -run TestGolden/zephyr.
func TestGolden(t *testing.T) {
	t.Chdir(testkit.Path(t, "."))
	defaults := []string{"edid", "c", "devicetree", "linux", "verilog", "report", "json"}
	examples := []string{"examples/specs", "examples/boards"}
	for _, folder := range []struct {
		out     string
		specs   []string
		targets []string
		// mayRefuse says that the targets need not take every spec.
		mayRefuse bool
	}{
		{out: "out", specs: []string{"specs"}, targets: defaults},
		{out: "examples/firmware/generated", specs: []string{"examples/firmware/panels"}, targets: []string{"c"}},
		{out: "examples/icebreaker/generated", specs: []string{"examples/icebreaker/icebreaker.yaml"}, targets: []string{"ice40"}},
		{out: "examples/out", specs: examples, targets: []string{"c", "devicetree", "linux"}},
		{out: "examples/out", specs: examples, targets: []string{"esp-idf", "stm32-ltdc", "zephyr", "esphome", "rockchip", "raspberry-pi"}, mayRefuse: true},
	} {
		var r *gen.Result
		for _, target := range folder.targets {
			t.Run(target+"/"+folder.out, func(t *testing.T) {
				var err error
				if !folder.mayRefuse {
					r, err = gen.Render(t.Context(), gen.Options{Specs: folder.specs, Targets: []string{target}, Strict: true})
				} else if r == nil {
					r, err = gen.Render(t.Context(), gen.Options{Specs: folder.specs, Targets: []string{"all"}})
				}
				if err != nil {
					t.Fatalf("%v\n%v", err, r.Diagnostics)
				}
				checkGolden(t, folder.out, target, r.Files)
			})
		}
	}
}

// checkGolden checks that a target's folder holds exactly its generated files.
func checkGolden(t *testing.T, out, target string, files []gen.File) {
	generated := map[string]bool{}
	for _, f := range files {
		if strings.HasPrefix(f.Path, target+"/") {
			for path := filepath.FromSlash(f.Path); path != "."; path = filepath.Dir(path) {
				generated[filepath.Join(out, path)] = true
			}
			testkit.GoldenFile(t, filepath.Join(out, f.Path), f.Data)
		}
	}
	paths, _ := filepath.Glob(filepath.Join(out, target, "*"))
	inFolders, _ := filepath.Glob(filepath.Join(out, target, "*", "*"))
	for _, path := range append(inFolders, paths...) {
		switch {
		case generated[path]:
		case !testkit.Updating():
			t.Errorf("%s is not generated any more; run the test with -update", path)
		case os.Remove(path) != nil:
			t.Errorf("cannot delete %s", path)
		}
	}
}
