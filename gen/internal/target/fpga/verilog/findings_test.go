package verilog_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/internal/target/fpga/verilog"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
)

// TestLimitsAgreeWithElaboration tries limits on both sides of what a clock of 100 kHz can keep. panelgen has to
// withhold the sequencer exactly when that clock stops its elaboration. The help suggests a faster clock.
func TestLimitsAgreeWithElaboration(t *testing.T) {
	t.Parallel()
	wait := func(text string) string {
		return "power:\n  up: [{enable: power, wait: " + text + "}, {enable: video}]\n"
	}
	const minimum = "  limits: [{from: {enable: power}, to: {enable: video}, min: 35 us}]\n"
	for limits, fits := range map[string]bool{
		wait("{max: 19 us}"): false, wait("{max: 20 us}"): true,
		wait("{min: 41 us, max: 49 us}"): false, wait("{min: 41 us, max: 50 us}"): true,
		wait("{min: 41 us, typ: 49 us, max: 49 us}") + minimum: false, wait("{min: 40 us, typ: 49 us, max: 49 us}") + minimum: true,
		wait("{min: 20 us, typ: 35 us, max: 35 us}") + minimum:                  false, // rounded down, it breaks the minimum
		"backlight: {pwm: {frequency: {min: 26 kHz, max: 33 kHz}}}\n":           false,
		"backlight: {pwm: {frequency: {min: 25 kHz, max: 33 kHz}}}\n":           true,
		"backlight: {pwm: {frequency: 10 kHz, duty: {min: 41 %, max: 49 %}}}\n": false,
		"backlight: {pwm: {frequency: 10 kHz, duty: {min: 41 %, max: 50 %}}}\n": true,
	} {
		text := spec(dpi, small) + limits
		elaborates := func(p project, hz string) bool {
			_, err := testkit.Try(t, p.dir, testkit.Tool(t, "iverilog", "iverilog"), "-Plcd_power.CLOCK_HZ="+hz, "-o", "sim", "lcd_power.v")
			return err == nil
		}
		waived, withheld := generateWaived(t, strings.Replace(text, "25 MHz", "100 kHz", 1))
		if got := elaborates(generate(t, specs{"lcd": text}), "100000"); withheld == fits || got != fits {
			t.Errorf("the sequencer is withheld: %t, and elaborates: %t, with\n%s", withheld, got, limits)
		}
		if !elaborates(waived, "12000000") {
			t.Errorf("the help does not work for\n%s", limits)
		}
	}
}

// TestModuleNamesAreDeclared compares the declared symbols with the modules in the files.
func TestModuleNamesAreDeclared(t *testing.T) {
	t.Parallel()
	for _, text := range []string{spec(dualLVDS, small), spec(edp, small), spec("{type: hdmi}", small), spiPanel("control: spi-dc", "29"), dsiPanel} {
		p := generate(t, specs{"lcd": text})
		var declared, written []string
		for _, s := range gentest.Prepare(t, verilog.Target, p.panels[0]).Symbols {
			declared = append(declared, s.Name)
		}
		for _, name := range p.modules(t, "lcd") {
			for _, match := range regexp.MustCompile(`(?m)^module (\w+)`).FindAllStringSubmatch(p.read(t, "lcd_"+name+".v"), -1) {
				written = append(written, match[1])
			}
		}
		slices.Sort(declared)
		if !slices.Equal(declared, written) {
			t.Errorf("the target declares %v, and writes %v", declared, written)
		}
	}
}

// TestFindings checks each finding, the modules that it withholds, and that its help works.
func TestFindings(t *testing.T) {
	t.Parallel()
	interlaced, odd := small, newMode(axis(32, 4, 7, 10), small.Vertical)
	interlaced.Interlaced = true
	const all = "all"
	rgb := func(keys string) string { return spec("{type: dpi, bits-per-color: 8, "+keys+"}", small) }
	// In low-power mode, its packet takes 84 µs. The module needs 4.52 µs, and the two waits 20.08 µs.
	spanned := func(maximum string) string {
		return spec(dsi, small) + "commands: {init: {list: [b0" + strings.Repeat(" 00", 99) + "]}}\npower:\n  up: [{enable: power, wait: 20 us}, {send: init}, {enable: video}]\n" +
			"  limits: [{from: {enable: power}, to: {enable: video}, max: " + maximum + "}]\n"
	}
	compressed := func(keys string) string {
		return spec("{type: dsi, lanes: 4, format: rgb888, dsc: {version: 1.1, slice-width: 540, slice-height: 20"+keys+"}}", newMode(axis(1080, 4, 6, 10), axis(2400, 2, 3, 5))) +
			"commands: {init: [{packet: picture-parameter-set}]}\n"
	}
	for _, c := range []struct {
		// source is part of the line that the finding points to.
		text, source, message, withheld string
		// fix holds an old and a new text.
		fix []string
	}{
		{spec(dpi, interlaced, small), "interlaced: true", "is interlaced", all, []string{"interlaced: true", "interlaced: false"}},
		{spec(dualLVDS, odd), "sync: 7", "horizontal sync 7 does not divide by the 2 pixels", all, []string{"sync: 7", "sync: 8"}},
		{spec(dpi, small, interlaced), "interlaced: true", "refuses MODE 1", "", nil},
		{spec(dualLVDS, small, small, odd), "sync: 7", "refuses MODE 2", "", nil},
		{rgb("bus-format: rgb888-serial"), "bus-format", "cannot send rgb888-serial", all, []string{"-serial", ""}},
		{spec("{type: qspi}") + "  - {width: 240, height: 280}\n", "type: qspi", "does not take the bus qspi", all, nil},
		{rgb("sharp-signals: true"), "sharp", "SPL, CLS", "output top", []string{", sharp-signals: true", ""}},
		{rgb("sync-sample-edge: falling"), "interface", "no sampling edge", "output top", []string{"falling", "falling, sample-edge: rising"}},
		{spec(dpi, small) + "rotation: 90\n", "rotation", "mounted at 90°", "", nil},
		{gentest.Replace(t, dsiPanel, "wait: 20 ms", "wait: TBD"), "TBD", "a wait is TBD", "output power top", []string{"TBD", "0 ms"}},
		{gentest.Replace(t, dsiPanel, "120 ms", "TBD"), "TBD", "a wait is TBD", "dsi output power top", []string{"TBD", "120 ms"}},
		{gentest.Replace(t, dsiPanel, "lanes: 2", "lanes: 2, mode: command"), "command", "has to write the video to its memory", "", nil},
		{compressed(""), "dsc", "needs an encoder", "", nil},
		{compressed(", bits-per-pixel: 9"), "dsc", "no standard parameters", "dsi output top", []string{"parameter-set", "parameter-set, data: 11" + strings.Repeat(" 00", 127)}},
		{spanned("108 us"), "limits", "leaves your DSI core 0.083 ms", "", nil},
		{spanned("107 us"), "limits", "must be at most 0.107 ms", "output power top", []string{"{list", "{speed: high-speed, list"}},
	} {
		render := func(text string) (said []gen.Diagnostic, withheld string) {
			r, _ := gen.Render(t.Context(), gen.Options{Specs: []string{gentest.Spec(t, "lcd", text)}, Targets: []string{"verilog"}})
			if len(r.Files) == 0 {
				return r.Diagnostics, all
			}
			names := []string{"dsi", "output", "pattern", "power", "scan", "stream", "timing", "top"}[bit(!strings.Contains(text, "commands:")):]
			return r.Diagnostics, strings.Join(slices.DeleteFunc(names, func(name string) bool {
				return slices.ContainsFunc(r.Files, func(f gen.File) bool { return f.Path == "verilog/lcd_"+name+".v" })
			}), " ")
		}
		said, withheld := render(c.text)
		if withheld != c.withheld || !slices.ContainsFunc(said, func(d gen.Diagnostic) bool {
			return strings.Contains(d.Source, c.source) && strings.Contains(d.Message, c.message)
		}) {
			t.Errorf("want %q, without %q; the run lacks %q and says\n%v", c.message, c.withheld, withheld, said)
		}
		if c.fix != nil {
			if said, withheld = render(gentest.Replace(t, c.text, c.fix...)); withheld != "" {
				t.Errorf("the help for %q does not work: %v", c.message, said)
			}
		}
	}
}

// TestRotationComment turns the panel's first pixel, which is its top left one, counter-clockwise.
func TestRotationComment(t *testing.T) {
	t.Parallel()
	for rotation, corner := range map[string]string{"90": "y, W - 1 - x", "180": "W - 1 - x, H - 1 - y", "270": "H - 1 - y, x"} {
		p := generate(t, specs{"lcd": spec(dpi, small) + "rotation: " + rotation + "\n"})
		for _, module := range []string{"scan", "stream", "top", "output"} {
			if !strings.Contains(p.read(t, "lcd_"+module+".v"), "is the one at "+corner+"\n") {
				t.Errorf("at %s degrees, the %s module does not name the pixel %s", rotation, module, corner)
			}
		}
	}
}
