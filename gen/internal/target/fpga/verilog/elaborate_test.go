package verilog_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/panel"
)

// elaborate runs the three tools over a module, with overrides such as "MODE=1",
// and returns what each printed. A clean module makes them print nothing.
func (p project) elaborate(t *testing.T, module string, overrides ...string) map[string]string {
	t.Helper()
	file := module + ".v"
	icarus := []string{"-g2001", "-Wall", "-o", filepath.Join(t.TempDir(), "sim"), file}
	verilator := []string{"--lint-only", "-Wall", file}
	hierarchy := "hierarchy -check -top " + module
	if slices.Contains([]string{"top", "output", "scan", "stream"}, module[strings.LastIndex(module, "_")+1:]) {
		icarus, hierarchy = append(icarus, "-y."), hierarchy+" -libdir ."
	}
	for _, o := range overrides {
		icarus, verilator = append(icarus, "-P"+module+"."+o), append(verilator, "-G"+o)
		hierarchy += " -chparam " + strings.Replace(o, "=", " ", 1)
	}
	script := fmt.Sprintf("read_verilog %s; %s; proc; check -assert; select -assert-none t:$dlatch", file, hierarchy)
	printed := map[string]string{}
	for tool, args := range map[string][]string{"iverilog": icarus, "verilator": verilator, "yosys": {"-q", "-p", script}} {
		out, err := testkit.Try(t, p.dir, testkit.Tool(t, tool, tool), args...)
		if err != nil {
			out += "\nfailed: " + err.Error()
		}
		printed[tool] = out
	}
	return printed
}

func (p project) wantClean(t *testing.T, module string, overrides ...string) {
	t.Helper()
	for tool, out := range p.elaborate(t, module, overrides...) {
		if out != "" {
			t.Errorf("%s on %s %v:\n%s", tool, module, overrides, out)
		}
	}
}

// modules returns the names of a panel's modules, without the id.
func (p project) modules(t *testing.T, id string) (names []string) {
	t.Helper()
	entries, err := os.ReadDir(p.dir)
	if err != nil {
		t.Fatal(err)
	}
	for _, e := range entries {
		if name, ok := strings.CutPrefix(e.Name(), id+"_"); ok {
			names = append(names, strings.TrimSuffix(name, ".v"))
		}
	}
	return names
}

func TestLibraryIsClean(t *testing.T) {
	slow(t)
	p := generate(t, nil, library(t))
	var files []string
	for _, pn := range p.panels {
		for _, name := range p.modules(t, pn.ID) {
			files = append(files, pn.ID+"_"+name+".v")
		}
	}
	designs := slices.DeleteFunc(slices.Clone(files), func(file string) bool { return strings.HasSuffix(file, "_tb.v") })
	if out := p.verilatorLint(t, append(designs, "-Wno-MULTITOP")...); out != "" {
		t.Errorf("verilator:\n%s", out)
	}
	for _, name := range []string{"timing", "pattern", "power", "ddc", "lvds", "scan", "stream", "output", "serializer"} {
		p.wantClean(t, "auo_b156htn03_3_"+name)
	}
	for _, timing := range []string{"--timing", "-O3"} { // with and without delays
		if out := p.verilatorLint(t, timing, "auo_b156htn03_3_timing_tb.v"); out != "" {
			t.Errorf("the test bench with %s:\n%s", timing, out)
		}
	}
	for _, file := range files {
		if !strings.HasSuffix(p.read(t, file), "`default_nettype wire\n") {
			t.Errorf("%s does not restore `default_nettype", file)
		}
	}
	if out := testkit.Run(t, p.dir, "iverilog", append([]string{"-g2001", "-Wall", "-o", "all"}, files...)...); out != "" {
		t.Errorf("the files do not compile together:\n%s", out)
	}
}

func TestOddPanelsAreClean(t *testing.T) {
	slow(t)
	least, most := axis(1, 0, 1, 0), axis(65535, 65535, 65535, 65535)
	fastest := newMode(most, most)
	fastest.Clock = 20_000_000_000
	var many []panel.Mode
	for i := range 40 {
		many = append(many, newMode(axis(640+4*i, 8, 8+4*i, 120), axis(480+i, 1+i%9, 2, 30)))
	}
	awkward := `model: "verilator lint_off */ \"\\ ` + "`undefined" + ` ??/ \n µ \\"`
	p := generate(t, specs{
		"least":     spec(dpi, newMode(least, least)),
		"powers":    spec("{type: dsi, lanes: 4, bits-per-color: 8}", newMode(axis(4, 4, 4, 4), axis(2, 0, 1, 1)), newMode(axis(1024, 0, 1024, 0), axis(512, 0, 1, 511))),
		"most":      spec(dpi, fastest, newMode(least, least)),
		"many":      spec("{type: lvds, mapping: jeida-30, mirrored: true, de-polarity: low}", many...),
		"monitor":   spec("{type: hdmi, bits-per-color: 16}", many[20]),
		"nothing":   spec("{type: vga}", fastest),
		"oled":      dsiPanel + "backlight: {dcs: 255}\n",
		"no_waits":  strings.Replace(spiPanel("control: spi-dc", "29"), "{send: sleep}, ", "", 1),
		"two_edges": spec(twoEdges, small),
		"named":     spec(edp, small) + namedSignals,
		"long": spec(dpi, small) + "power:\n  controls: [{name: reset, active: low}]\n  up:\n    - {enable: power}\n" +
			strings.Repeat("    - {assert: reset, wait: 10 us}\n    - {release: reset, wait: 20 us}\n", 15) + "    - {enable: video}\n",
		"tight":     sequences["tight"],
		"verilator": strings.NewReplacer("model: T1", awkward, "  - clock", "  - name: \"*/\\n`x\"\n    clock").Replace(sequences["no_hpd"]),
	})
	for _, pn := range p.panels {
		p.wantClean(t, pn.ID+"_top")
	}
	p.wantClean(t, "powers_top", "PIXELS_PER_CLOCK=4", "CLOCK_HZ=1000")
	p.wantClean(t, "powers_pattern", "MODE=1", "PIXELS_PER_CLOCK=2")
	p.wantClean(t, "most_top", "MODE=1")
	p.wantClean(t, "most_timing", "PIXELS_PER_CLOCK=3")
	p.wantClean(t, "many_timing", "MODE=39", "PIXELS_PER_CLOCK=4")
	p.wantClean(t, "tight_power", "CLOCK_HZ=2000000000")
	p.wantClean(t, "monitor_top", "EDID_ROM=0")
	p.wantClean(t, "named_top", "EDID_ROM=0")
	p.wantClean(t, "monitor_ddc", "CLOCK_HZ=12000000")
	p.wantClean(t, "least_scan", "LATENCY=0")
	p.wantClean(t, "most_scan", "LATENCY=2000000000")
	p.wantClean(t, "many_scan", "MODE=39", "PIXELS_PER_CLOCK=4", "LATENCY=23")
	p.wantClean(t, "least_stream")
	p.wantClean(t, "monitor_stream", "PIXELS_PER_CLOCK=4")
	p.wantClean(t, "powers_output", "MODE=1", "PIXELS_PER_CLOCK=4")
	p.wantClean(t, "two_edges_output", "EARLY_SYNCS=0")
	p.wantClean(t, "no_waits_output")
	p.wantClean(t, "verilator_output", "EDID_ROM=0")
	p.wantClean(t, "verilator_scan")
	p.wantClean(t, "verilator_stream")
	p.wantClean(t, "many_serializer")

	for id, want := range map[string]string{
		"many":    "ddc lvds output pattern power scan serializer stream timing timing_tb top",
		"most":    "output pattern power scan stream timing timing_tb top",
		"monitor": "ddc pattern scan stream timing timing_tb top",
		"nothing": "pattern scan stream timing timing_tb top",
	} {
		if got := strings.Join(p.modules(t, id), " "); got != want {
			t.Errorf("%s has the modules %s, want %s", id, got, want)
		}
	}
}

func TestWrongParametersStopElaboration(t *testing.T) {
	slow(t)
	interlaced, v := small, small.Vertical
	interlaced.Interlaced = true
	p := generate(t, specs{"tight": sequences["tight"], "lcd": spec(dualLVDS, small, interlaced,
		newMode(axis(33, 2, 2, 2), v), newMode(axis(32, 3, 2, 2), v), newMode(axis(32, 2, 3, 2), v), newMode(axis(32, 2, 2, 3), v))})
	for _, c := range []struct{ module, override, want string }{
		{"lcd_timing", "MODE=1", "MODE_1_is_interlaced"},
		{"lcd_timing", "MODE=2", "horizontal_active_is_not_a_multiple"},
		{"lcd_timing", "MODE=3", "horizontal_front_porch_is_not_a_multiple"},
		{"lcd_timing", "MODE=4", "horizontal_sync_is_not_a_multiple"},
		{"lcd_top", "MODE=5", "horizontal_back_porch_is_not_a_multiple"},
		{"lcd_timing", "MODE=6", "MODE_is_out_of_range"},
		{"lcd_pattern", "MODE=6", "MODE_is_out_of_range"},
		{"lcd_timing", "PIXELS_PER_CLOCK=4", "horizontal_sync_is_not_a_multiple"},
		{"lcd_timing", "PIXELS_PER_CLOCK=0", "PIXELS_PER_CLOCK_is_less_than_1"},
		{"lcd_stream", "PIXELS_PER_CLOCK=4", "horizontal_sync_is_not_a_multiple"},
		{"lcd_scan", "MODE=2", "horizontal_active_is_not_a_multiple"},
		{"lcd_scan", "LATENCY=32'shffffffff", "LATENCY_is_less_than_0"},
		{"lcd_output", "MODE=6", "MODE_is_out_of_range"},
		{"lcd_power", "CLOCK_HZ=0", "CLOCK_HZ_is_less_than_1"},
		{"tight_power", "CLOCK_HZ=40", "CLOCK_HZ_is_too_low_for_the_maximum_of_"},
	} {
		for tool, out := range p.elaborate(t, c.module, c.override) {
			if !strings.Contains(out, c.want) || !strings.Contains(out, "\nfailed: ") {
				t.Errorf("%s on %s with %s does not fail with %s:\n%s", tool, c.module, c.override, c.want, out)
			}
		}
	}
	p.wantClean(t, "lcd_timing")
	p.wantClean(t, "lcd_timing", "MODE=3", "PIXELS_PER_CLOCK=1")
}
