package gen_test

import (
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/internal/output/outdir"
	"github.com/panelgen/panelgen/gen/internal/output/record"
	"github.com/panelgen/panelgen/gen/internal/testkit"
)

// TestGolden compares each committed output folder with what its specs generate. With
// -update, it rewrites the folders.
func TestGolden(t *testing.T) {
	t.Chdir(testkit.Path(t, "."))
	checkGolden(t, "out", gen.Options{Specs: []string{"specs"}, Strict: true})
	checkGolden(t, "examples/firmware/generated", gen.Options{Specs: []string{"examples/firmware/panels"}, Targets: []string{"c"}, Strict: true})
	checkGolden(t, "examples/icebreaker/generated", gen.Options{Specs: []string{"examples/icebreaker/icebreaker.yaml"}, Targets: []string{"ice40"}, Strict: true})

	// The runs for SDKs are not strict, because most SDKs leave some power steps to the user.
	const boards = "examples/boards/"
	checkGolden(t, "examples/out",
		gen.Options{Specs: []string{"examples/specs", boards}, Targets: []string{"c", "devicetree", "linux"}, Strict: true},
		gen.Options{Specs: []string{"examples/specs/example_dpi.yaml"}, Targets: []string{"esp-idf", "stm32-ltdc", "zephyr", "esphome", "rockchip", "raspberry-pi"}},
		gen.Options{Specs: []string{boards + "example_dsi_board.yaml"}, Targets: []string{"zephyr", "raspberry-pi"}},
		gen.Options{Specs: []string{boards + "example_dsi_commands_board.yaml", boards + "example_dual_lvds_board.yaml"}, Targets: []string{"stm32-ltdc", "rockchip"}},
		gen.Options{Specs: []string{boards + "example_rgb_spi_board.yaml"}, Targets: []string{"esp-idf", "esphome", "rockchip"}},
		gen.Options{Specs: []string{boards + "example_spi_board.yaml"}, Targets: []string{"esp-idf", "esphome", "raspberry-pi"}},
	)
}

// checkGolden checks that the folder holds exactly the files that the runs generate.
func checkGolden(t *testing.T, folder string, runs ...gen.Options) {
	generated := map[string]bool{}
	for _, o := range runs {
		o.Out = folder
		r, err := gen.Render(t.Context(), o)
		if err != nil {
			t.Errorf("%v: %v\n%v", o.Specs, err, r.Diagnostics)
			return
		}
		for _, f := range r.Files {
			generated[f.Path] = true
			testkit.GoldenFile(t, outdir.Join(folder, f.Path), f.Data)
		}
	}
	paths, err := outdir.List(folder, ".")
	if err != nil {
		t.Fatal(err)
	}
	for _, path := range paths {
		switch {
		case generated[path], strings.HasPrefix(path, record.Folder+"/"):
		case !testkit.Updating():
			t.Errorf("%s/%s is not generated any more; run the test with -update", folder, path)
		case outdir.Remove(folder, path) != nil:
			t.Errorf("cannot delete %s/%s", folder, path)
		}
	}
}
