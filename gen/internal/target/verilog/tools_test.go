package verilog_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
	"github.com/panelgen/panelgen/gen/panel"
)

// specs maps ids to the text of specs.
type specs map[string]string

const (
	dpi      = "{type: dpi, bits-per-color: 8}"
	edp      = "{type: edp, lanes: 2, bits-per-color: 6}"
	dualLVDS = "{type: lvds, channels: 2, mapping: vesa-24}"
)

// small is a mode in which every figure differs.
var small = newMode(axis(32, 4, 6, 10), axis(16, 2, 3, 5))

func axis(active, front, sync, back int) panel.Axis {
	return panel.Axis{Active: active, FrontPorch: front, Sync: sync, BackPorch: back, Polarity: panel.Low}
}

func newMode(h, v panel.Axis) panel.Mode {
	return panel.Mode{Clock: 25_000_000, Horizontal: h, Vertical: v}
}

func spec(link string, modes ...panel.Mode) string {
	text := "version: 1\nvendor: acme\nmodel: T1\nsize: {width: 160 mm, height: 90 mm}\ninterface: " + link + "\nmodes:\n"
	figures := func(a panel.Axis) string {
		return fmt.Sprintf("{active: %d, front-porch: %d, sync: %d, back-porch: %d, polarity: %s}", a.Active, a.FrontPorch, a.Sync, a.BackPorch, a.Polarity)
	}
	for _, m := range modes {
		text += fmt.Sprintf("  - clock: %v\n    horizontal: %s\n    vertical: %s\n    interlaced: %t\n", m.Clock, figures(m.Horizontal), figures(m.Vertical), m.Interlaced)
	}
	return text
}

// project is a folder of generated Verilog.
type project struct {
	dir    string
	panels []*panel.Panel
}

// generate renders the specs, and those at the given paths.
func generate(t *testing.T, texts specs, paths ...string) project {
	t.Helper()
	dir := t.TempDir()
	for id, text := range texts {
		paths = append(paths, testkit.Write(t, dir, id+".yaml", text))
	}
	out, r := gentest.Generate(t, []string{"verilog"}, paths...)
	return project{filepath.Join(out, "verilog"), r.Panels}
}

func library(t *testing.T) string { return testkit.Path(t, "specs") }

func testdata(t *testing.T, name string) string {
	return testkit.Path(t, "gen/internal/target/verilog/testdata/"+name)
}

// icarus simulates a bench, and returns what it printed. Generated modules are
// found by their file names.
func (p project) icarus(t *testing.T, bench string, args ...string) string {
	t.Helper()
	dir := t.TempDir()
	args = append([]string{"-g2005", "-y", p.dir, "-o", "sim", testkit.Write(t, dir, "bench.v", bench)}, args...)
	testkit.Run(t, dir, testkit.Tool(t, "iverilog", "iverilog"), args...)
	return testkit.Run(t, dir, testkit.Tool(t, "vvp", "iverilog"), "-n", "sim")
}

// synthesised returns a project that holds only Yosys's netlist of a module. Its
// constant functions are then those that Yosys computed.
func (p project) synthesised(t *testing.T, module, overrides string) project {
	t.Helper()
	dir := t.TempDir()
	testkit.Run(t, p.dir, testkit.Tool(t, "yosys", "yosys"), "-q", "-p", fmt.Sprintf(
		"read_verilog %s.v; hierarchy -libdir . -top %[1]s %s; synth -flatten -noalumacc -run :fine; rename -top %[1]s; write_verilog %[3]s/%[1]s.v", module, overrides, dir))
	return project{dir, p.panels}
}

// wantPasses fails unless the simulation reported that many passes and no failure.
func wantPasses(t *testing.T, out string, n int) {
	t.Helper()
	if got := strings.Count(out, "PASS"); got != n || strings.Contains(out, "FAIL") {
		var rest []string
		for line := range strings.Lines(out) {
			if !strings.HasPrefix(line, "PASS") {
				rest = append(rest, line)
			}
		}
		t.Errorf("%d of %d checks passed\n%s", got, n, strings.Join(rest, ""))
	}
}

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}
