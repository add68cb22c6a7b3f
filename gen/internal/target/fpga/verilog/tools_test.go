package verilog_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
	"github.com/panelgen/panelgen/gen/panel"
)

// specs maps ids to the text of specs.
type specs map[string]string

const (
	dpi      = "{type: dpi, bits-per-color: 8}"
	edp      = "{type: edp, lanes: 2, bits-per-color: 6}"
	dsi      = "{type: dsi, lanes: 2, format: rgb888}"
	dualLVDS = "{type: lvds, channels: 2, mapping: vesa-24}"
)

// small is a mode in which no two values of an axis are equal.
var small = newMode(axis(32, 4, 6, 10), axis(16, 2, 3, 5))

func axis(active, front, sync, back int) panel.Axis {
	return panel.Axis{Active: active, FrontPorch: front, Sync: sync, BackPorch: back, Polarity: panel.Low}
}

func newMode(h, v panel.Axis) panel.Mode {
	return panel.Mode{Clock: 25_000_000, Horizontal: h, Vertical: v}
}

func spec(link string, modes ...panel.Mode) string {
	text := "version: 1\nvendor: acme\nmodel: T1\nsize: {width: 160 mm, height: 90 mm}\ninterface: " + link + "\nmodes:\n"
	values := func(a panel.Axis) string {
		return fmt.Sprintf("{active: %d, front-porch: %d, sync: %d, back-porch: %d, polarity: %s}", a.Active, a.FrontPorch, a.Sync, a.BackPorch, a.Polarity)
	}
	for _, m := range modes {
		text += fmt.Sprintf("  - clock: %v\n    horizontal: %s\n    vertical: %s\n    interlaced: %t\n", m.Clock, values(m.Horizontal), values(m.Vertical), m.Interlaced)
	}
	return text
}

// slow marks a test that runs the simulators for more than a second or two.
func slow(t *testing.T) {
	t.Helper()
	testkit.SkipIfShort(t)
	t.Parallel()
}

// project is a folder of generated Verilog.
type project struct {
	dir    string
	panels []*panel.Panel
	said   []gen.Diagnostic
}

// generate renders the specs, and those at the given paths.
func generate(t *testing.T, texts specs, paths ...string) project {
	t.Helper()
	dir := t.TempDir()
	for id, text := range texts {
		paths = append(paths, testkit.Write(t, dir, id+".yaml", text))
	}
	out, r := gentest.Generate(t, []string{"verilog"}, paths...)
	return project{filepath.Join(out, "verilog"), r.Panels, r.Diagnostics}
}

// generateWaived renders a spec as lcd. If that withholds the sequencer for a limit, it renders the spec again with
// a waiver, and reports true. The project has the messages of the first run.
func generateWaived(t *testing.T, text string) (p project, withheld bool) {
	t.Helper()
	first := generate(t, specs{"lcd": text})
	if slices.Contains(first.modules(t, "lcd"), "power") {
		return first, false
	}
	p = generate(t, specs{"lcd": gentest.WithWaivers(text, "verilog-limit")})
	if p.said = first.said; !strings.Contains(p.read(t, "lcd_power.v"), "// Differs from the spec: ") {
		t.Error("the sequencer does not name the limit that it breaks")
	}
	return p, true
}

func library(t *testing.T) string { return testkit.Path(t, "specs") }

// sequenceSpecs returns the paths of the library's panels that have a power.sequence and
// one supply switch.
func sequenceSpecs(t *testing.T) (paths []string) {
	for _, id := range []string{"auo_b156han02_1", "auo_b156htn03_3", "auo_b156xw02_v5", "auo_g116han01_0", "auo_g156han02_0"} {
		paths = append(paths, filepath.Join(library(t), id+".yaml"))
	}
	return paths
}

func testdata(t *testing.T, name string) string {
	return testkit.Path(t, "gen/internal/target/fpga/verilog/testdata/"+name)
}

func benchFile(t *testing.T, name string) string { return string(testkit.Read(t, testdata(t, name))) }

// icarus simulates a bench, and returns what it printed. Generated modules are
// found by their file names.
func (p project) icarus(t *testing.T, bench string, args ...string) string {
	t.Helper()
	dir := t.TempDir()
	args = append([]string{"-g2005", "-y", p.dir, "-y", testdata(t, ""), "-o", "sim", testkit.Write(t, dir, "bench.v", bench)}, args...)
	testkit.Run(t, dir, testkit.Tool(t, "iverilog", "iverilog"), args...)
	return testkit.Run(t, dir, testkit.Tool(t, "vvp", "iverilog"), "-n", "sim")
}

func (p project) read(t *testing.T, name string) string {
	t.Helper()
	return string(testkit.Read(t, filepath.Join(p.dir, name)))
}

func (p project) write(t *testing.T, name, text string) {
	t.Helper()
	testkit.Write(t, p.dir, name, text)
}

// broken returns a copy of the project in which one module has a mistake.
func (p project) broken(t *testing.T, module, right, wrong string) project {
	t.Helper()
	copied, source := project{dir: t.TempDir(), panels: p.panels}, p.read(t, module+".v")
	if err := os.CopyFS(copied.dir, os.DirFS(p.dir)); err != nil {
		t.Fatal(err)
	}
	if strings.Count(source, right) != 1 {
		t.Fatalf("%s has %q %d times, want once", module, right, strings.Count(source, right))
	}
	copied.write(t, module+".v", strings.Replace(source, right, wrong, 1))
	return copied
}

// ports returns the names of a module's ports in one direction, "input" or "output".
func (p project) ports(t *testing.T, module, direction string) (names []string) {
	t.Helper()
	declaration := regexp.MustCompile(`(?m)^    ` + direction + ` +(?:wire|reg) +(?:\[.*?\] )?(\w+)`)
	for _, match := range declaration.FindAllStringSubmatch(p.read(t, module+".v"), -1) {
		names = append(names, match[1])
	}
	return names
}

// bench returns a test bench that runs a script on any generated module. override is
// empty, or sets a parameter, as in "MODE=1". The script sets the inputs by name. It
// may call the task `tick` for one clock, and `show` to print every output.
func (p project) bench(t *testing.T, module, override, script string) string {
	t.Helper()
	var connections, formats, outputs []string
	for _, name := range p.ports(t, module, "input") {
		connections = append(connections, fmt.Sprintf(".%s(%[1]s)", name))
	}
	for _, name := range p.ports(t, module, "output") {
		formats, outputs = append(formats, name+"=%h"), append(outputs, "dut."+name)
	}
	core := ""
	if slices.Contains(connections, ".dsi_ready(dsi_ready)") {
		core = dsiCore(true)
	}
	if override != "" {
		override = "#(." + strings.Replace(override, "=", "(", 1) + "))"
	}
	return fmt.Sprintf(`module bench;
		reg clk = 0, rst = 0, en = 1, panel_on = 0, hpd = 0, scl = 1, sda = 1;
		reg hsync = 0, vsync = 0, de = 0, hsync_in = 0, vsync_in = 0, de_in = 0;
		reg [31:0] brightness = 0, x = 0, y = 0, red = 0, green = 0, blue = 0, red_in = 0, green_in = 0, blue_in = 0;
		reg [31:0] s_axis_tdata = 0, s_axis_tvalid = 0, s_axis_tuser = 0, s_axis_tlast = 0;
		%s %s dut (%s);
		%s
		task tick; begin #1 clk = 1; #1 clk = 0; end endtask
		task show; $display("%s", %s); endtask
		initial begin %s end
	endmodule`, module, override, strings.Join(connections, ", "), core, strings.Join(formats, " "), strings.Join(outputs, ", "), script)
}

// dsiCore returns an instance of testdata/dsi_core.v for the module dut.
func dsiCore(isSlow bool) string {
	return fmt.Sprintf("dsi_core core (clk, 1'b%d, dut.dsi_en, dut.dsi_valid, dut.dsi_last, dut.dsi_long, dut.dsi_high_speed, dut.dsi_data, dut.dsi_type, dut.dsi_length, dsi_ready, dsi_done);", bit(isSlow))
}

// ice40 synthesises a module for the iCE40, and simulates a bench on the netlist with
// Yosys's models of the cells. It returns what the bench printed.
func (p project) ice40(t *testing.T, module, override, bench string) string {
	t.Helper()
	yosys, dir := testkit.Tool(t, "yosys", "yosys"), t.TempDir()
	if override != "" {
		override = "-chparam " + strings.Replace(override, "=", " ", 1)
	}
	script := fmt.Sprintf("read_verilog %s.v; hierarchy -libdir . -top %[1]s %s; synth_ice40; check -assert; rename -top %[1]s; write_verilog %[3]s/%[1]s.v", module, override, dir)
	if out := testkit.Run(t, p.dir, yosys, "-q", "-p", script); out != "" {
		t.Errorf("yosys on %s:\n%s", module, out)
	}
	return project{dir: dir}.icarus(t, bench, ice40Cells(t)...)
}

// ice40Cells returns the arguments that give Icarus Yosys's models of the iCE40's cells.
func ice40Cells(t *testing.T) []string {
	t.Helper()
	return []string{"-DNO_ICE40_DEFAULT_ASSIGNMENTS", "-s", "bench", testkit.ICE40Cells(t)}
}

// verilatorLint returns what `verilator -Wall` prints about some files.
func (p project) verilatorLint(t *testing.T, args ...string) string {
	t.Helper()
	out, err := testkit.Try(t, p.dir, testkit.Tool(t, "verilator", "verilator"), append([]string{"--lint-only", "-Wall"}, args...)...)
	if err != nil {
		out += "\nfailed: " + err.Error()
	}
	return out
}

// synthesised returns a project that holds only Yosys's netlist of a module. A
// simulation of it uses the values that Yosys computed for the constant functions.
func (p project) synthesised(t *testing.T, module, overrides string) project {
	t.Helper()
	dir := t.TempDir()
	testkit.Run(t, p.dir, testkit.Tool(t, "yosys", "yosys"), "-q", "-p", fmt.Sprintf(
		"read_verilog %s.v; hierarchy -libdir . -top %[1]s %s; synth -flatten -noalumacc -run :fine; rename -top %[1]s; write_verilog %[3]s/%[1]s.v", module, overrides, dir))
	return project{dir: dir, panels: p.panels}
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

// benchParameters returns the arguments that make Icarus set parameters of the module bench.
func benchParameters(values map[string]int) (args []string) {
	for name, value := range values {
		args = append(args, fmt.Sprintf("-Pbench.%s=%d", name, value))
	}
	return args
}
