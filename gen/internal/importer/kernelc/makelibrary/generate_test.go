package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
)

// The default targets must express every panel without a warning, except for these.
var expectedFindings = []string{
	"giantplus_gpm940b0.yaml: verilog",          // its bus sends a pixel in three clocks
	"ti_nspire_classic_lcd_panel.yaml: verilog", // its bus carries grey
	"sharp_ls020b1dd01d.yaml: verilog-signals",  // it needs Sharp's own control signals
}

func TestDefaultTargetsExpressEveryPanel(t *testing.T) {
	t.Parallel()
	testkit.SkipIfShort(t)
	r, err := gen.Render(t.Context(), gen.Options{Specs: []string{testkit.Path(t, "library")}})
	if err != nil {
		t.Fatal(err, r.Diagnostics)
	}
	var found []string
	for _, d := range r.Diagnostics {
		if d.Severity != gen.Note || strings.Contains(d.Message, "is skipped") {
			found = append(found, filepath.Base(d.File)+": "+d.Rule)
		}
	}
	if slices.Sort(found); !slices.Equal(found, slices.Sorted(slices.Values(expectedFindings))) {
		t.Errorf("the warnings and the skipped targets are %q, and should be %q", found, expectedFindings)
	}
}

// TestOutputsPassTheirTools generates every target, and gives the C, the device trees and the Verilog to their tools.
func TestOutputsPassTheirTools(t *testing.T) {
	t.Parallel()
	testkit.SkipIfShort(t)
	out, r := gentest.Generate(t, []string{"all"}, testkit.Path(t, "library"))
	files := func(pattern string) []string {
		names, _ := filepath.Glob(filepath.Join(out, pattern))
		if len(names) < len(r.Panels) {
			t.Fatalf("%d panels gave only %d files like %s", len(r.Panels), len(names), pattern)
		}
		return names
	}
	quiet := func(t *testing.T, program, debianPackage string, args ...string) {
		if said := testkit.Run(t, out, testkit.Tool(t, program, debianPackage), args...); said != "" {
			t.Errorf("%s %s:\n%s", program, args[len(args)-1], said)
		}
	}

	t.Run("gcc", func(t *testing.T) {
		var program string
		for _, header := range files("c/*.h") {
			program += fmt.Sprintf("#include %q\n", header)
		}
		quiet(t, "gcc", "gcc", "-std=c99", "-Wall", "-Wextra", "-pedantic", "-fsyntax-only", testkit.Write(t, out, "all.c", program))
	})
	t.Run("dtc", func(t *testing.T) {
		const board = "/dts-v1/;\n/ { edp: edp {}; dsi: dsi { #address-cells = <1>; #size-cells = <0>; }; };\n"
		for _, name := range files("devicetree/*.dtsi") {
			include := fmt.Sprintf("/include/ %q\n", name)
			if strings.HasSuffix(name, "-timings.dtsi") {
				include = "/ { panel {\n" + include + "}; };\n"
			}
			// The board connects the endpoints.
			quiet(t, "dtc", "device-tree-compiler", "-Wno-graph_endpoint", "-o", os.DevNull, testkit.Write(t, out, filepath.Base(name)+".dts", board+include))
		}
	})
	t.Run("iverilog", func(t *testing.T) {
		list := testkit.Write(t, out, "verilog.txt", strings.Join(files("verilog/*.v"), "\n")+"\n")
		quiet(t, "iverilog", "iverilog", "-g2001", "-Wall", "-t", "null", "-f", list)
	})
}
