package boot

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/boottest"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
	"github.com/panelgen/panelgen/gen/panel"
)

// TestTargetsSendTheSameBytes compares the commands of one power cycle in the booted
// kernel with those of the C runner and, for an RGB panel with SPI, of the Verilog.
func TestTargetsSendTheSameBytes(t *testing.T) {
	boottest.Require(t)
	specs := []string{fixture(t, "packets"), testkit.Path(t, "examples/boards/example_rgb_spi_board.yaml")}
	for _, id := range []string{"jdi_lt070me05000", "panasonic_vvx10f034n00", "sharp_ls029b3sx02"} {
		specs = append(specs, boottest.Wire(t, testkit.Path(t, "specs/"+id+".yaml")))
	}
	var cases []boottest.Case
	for _, spec := range specs {
		c := generate(t, spec)
		c.Script = []boottest.Command{boottest.On, boottest.Off}
		cases = append(cases, c)
	}
	for i, run := range boottest.Boot(t, cases...) {
		p := run.Case.Panel
		t.Run(p.ID, func(t *testing.T) {
			var kernel []string
			for _, a := range run.Actions(boottest.PowerOn, boottest.PowerOff) {
				// The kernel's backlight sets a brightness, which in C is the application's job.
				isBrightness := !p.Backlight.DCS.IsZero() && strings.Contains(a.Text, " hs: 51 ")
				if !isBrightness && (strings.HasPrefix(a.Text, "dsi ") || strings.HasPrefix(a.Text, "spi: ")) {
					kernel = append(kernel, a.Text)
				}
			}
			if len(kernel) == 0 {
				t.Fatal("the kernel sent nothing")
			}
			out, _ := gentest.Generate(t, []string{"c", "verilog"}, specs[i])
			if diff := cmp.Diff(kernel, commandsFromC(t, out, p)); diff != "" {
				t.Errorf("-kernel +C:\n%s", diff)
			}
			if p.Interface.Control == panel.SPI9Bit {
				if diff := cmp.Diff(kernel, commandsFromVerilog(t, out, p)); diff != "" {
					t.Errorf("-kernel +Verilog:\n%s", diff)
				}
			}
		})
	}
}

// commandsFromC returns what the C runner sends in one cycle, in the words of [boottest.Action].
func commandsFromC(t *testing.T, out string, p *panel.Panel) []string {
	t.Helper()
	dir := filepath.Join(out, "c")
	var switches string
	for line := range strings.Lines(string(testkit.Read(t, filepath.Join(dir, p.ID+".h")))) {
		if member, found := strings.CutPrefix(line, "\tint (*set_"); found {
			name, _, _ := strings.Cut(member, ")")
			switches += ".set_" + name + " = panelgen_not_wired, "
		}
	}
	testkit.Run(t, dir, testkit.Tool(t, "gcc", "gcc"), "-Wall", "-Werror", "-include", p.ID+".h", "-o", "cycle",
		"-DSIGNAL_OPS="+p.ID+"_signal_ops", "-DPOWER_INIT="+p.ID+"_power_init", "-DSWITCHES="+switches,
		fmt.Sprint("-DIS_DSI=", p.Interface.Type == panel.DSI), testkit.Path(t, "gen/internal/e2e/boot/testdata/cycle.c"))
	return lines(testkit.Run(t, dir, filepath.Join(dir, "cycle")))
}

// commandsFromVerilog returns what the top module sends in one cycle on its 9-bit SPI bus.
func commandsFromVerilog(t *testing.T, out string, p *panel.Panel) []string {
	t.Helper()
	dir := filepath.Join(out, "verilog")
	sources, err := filepath.Glob(filepath.Join(dir, "*.v"))
	if err != nil {
		t.Fatal(err)
	}
	testkit.Run(t, dir, testkit.Tool(t, "iverilog", "iverilog"), slices.Concat(
		[]string{"-g2001", "-s", "cycle", "-o", "cycle", "-DTOP=" + p.ID + "_top", testkit.Path(t, "gen/internal/e2e/boot/testdata/cycle.v")}, sources)...)
	return lines(testkit.Run(t, dir, "vvp", "-n", "cycle"))
}

func lines(text string) []string { return strings.Split(strings.TrimSpace(text), "\n") }
