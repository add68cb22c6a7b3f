package ice40_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
)

func testdata(t *testing.T, name string) string {
	return testkit.Path(t, "gen/internal/target/fpga/ice40/testdata/"+name)
}

// edits holds pairs of a text in testdata/lcd.yaml and what replaces it.
type edits []string

// withSource is the edit that shows testdata/picture.v.
var withSource = edits{"    pins:", "    source: picture\n    pins:"}

func (e edits) text(t *testing.T) string {
	t.Helper()
	return gentest.Replace(t, string(testkit.Read(t, testdata(t, "lcd.yaml"))), e...)
}

// generate returns the folder with the edited spec's files for the verilog and ice40 targets.
func (e edits) generate(t *testing.T) string {
	t.Helper()
	dir, _ := gentest.Generate(t, []string{"verilog", "ice40"}, gentest.Spec(t, "lcd", e.text(t)))
	return dir
}

func TestFindings(t *testing.T) {
	source := func(text string) edits { return edits{"    pins:", "    source: " + text + "\n    pins:"} }
	for _, c := range []struct {
		edits edits
		// at is the text at the place of the finding.
		at, want string
	}{
		{nil, "12 MHz", "note: the PLL gives 33 MHz at 24408.28 Hz, where the mode has 33.3 MHz at 24630.18 Hz"},
		{edits{"33.3 MHz", "33 MHz"}, "12 MHz", "note: the PLL gives 33 MHz at 24408.28 Hz, as in the mode"},
		{edits{"33.3 MHz", "9.1 MHz"}, "12 MHz", "note: the PLL, divided by 2, gives 9.1875 MHz"},
		{edits{"power:\n", "limits: {clock: {min: 33.1 MHz, max: 33.5 MHz}}\npower:\n"}, "12 MHz",
			"the nearest are 33 MHz at 24408.28 Hz (the minimum clock is 33.1 MHz) and 33.75 MHz at 24963.02 Hz (the maximum clock is 33.5 MHz)"},
		{edits{"up5k", "hx1k", "sg48", "VQ100"}, "12 MHz", "error: target ice40: the hx1k in vq100 has no PLL, and no clock from 12 MHz suits"},
		{edits{"12 MHz", "8 MHz"}, "8 MHz", "the PLL takes only 10 MHz to 133 MHz"},
		{edits{"sg48", "ct256"}, "ct256", `the up5k has no package "ct256"`},
		{edits{"46, 44", "46, 5"}, "5, 43", "the up5k in sg48 has no I/O pin 5"},
		{edits{"pwm: 18", "pwm: 47"}, "47", "pin 47 is also pins.red.2"},
		{edits{"pwm: 18", "pwm: 39"}, "39", "error: target ice40: pin 39 belongs to the RGB LED driver"},
		{edits{"clock: 35", "clock: 20", "panel-on: 10", "panel-on: 35"}, "35", "pin 35 cannot be an input"},
		{edits{"      de: 19\n", "", "      spi-cs: 6\n", "", "      controls: {reset: 23}\n", ""}, "pins:", "needs a pin for each of: de, controls.reset, spi-cs"},
		{edits{"      pwm: 18\n", ""}, "pins:", "needs a pin for each of: the backlight"},
		{edits{"pixel-clock: 27", "pixel-clock: none"}, "none", "cannot work without a pin for pixel-clock"},
		{edits{"de: 19", "de: None", "vsync: 21", "vsync: none"}, "None", "without de or both syncs"},
		{edits{"de: 19", "de: none", "type: dpi", "type: dpi, timing-mode: de"}, "none", "cannot work without a pin for de"},
		{edits{"45, 3]", "45, 3, 12]", "bits-per-color: 8", "bus-format: rgb565"}, "12]", "red has 6 pins, and the panel takes 5 bits"},
		{edits{"45, 3]", "none, 3]"}, "none", "cannot hold none"},
		{edits{"{VDD: 26}", "{VDD: 26, VDDD: 12}"}, "12}", `"VDDD" is none of the supplies`},
		{edits{"{VDD: 26}", "{VDD: 26, vdd: 12}"}, "12}", `"VDD" is wired twice`},
		{edits{"pwm: 18", "pwm: 18\n      supply: 12"}, "12", "power.up switches each rail by itself"},
		{edits{"enable: VDD", "enable: power", "disable: VDD", "disable: power"}, "26}", "the panel's rails have one switch"},
		{edits{"pwm: 18", "pwm: 18\n      spi-dc: 12"}, "12", "because the bus is spi-9bit"},
		{edits{"    - {send: init}\n", "", "commands:\n  init: [c0 3b, 29]\n", ""}, "6", "no power step sends commands over SPI"},
		{edits{" sample-edge: rising,", ""}, "interface:", "error: target ice40: the spec states no sampling edge"},
		{edits{"type: dpi", "type: dpi, sharp-signals: true"}, "true", "error: target ice40: the panel needs the signals SPL"},
		{edits{"bits-per-color: 8", "bus-format: rgb888-serial"}, "rgb888-serial", "cannot send rgb888-serial"},
		{edits{"100 us", "TBD"}, "TBD", "error: target ice40: a wait is TBD"},
		{edits{"power:\n", "rotation: 180\npower:\n"}, "180", "note: the panel is mounted at 180°"},
		{edits{"45, 3]", "45, 3, 12, 13]", "bits-per-color: 8", "bus-format: bgr666-padded"}, "13]", "red has 7 pins, and the panel takes 6 bits"},
		{source("lcd_scan"), "lcd_scan", "is a generated module"},
		{source("{module: picture, inputs: {clk: 12}}"), "12}", "has a port clk already"},
		{source("{module: picture, outputs: {my-led: 12}}"), "12}", "is not the name of a Verilog port"},
		{source("{module: picture, inouts: {sda: 18}}"), "18}", "pin 18 is also pins.pwm"},
	} {
		r, _ := gen.Render(t.Context(), gen.Options{Specs: []string{gentest.Spec(t, "lcd", c.edits.text(t))}, Targets: []string{"ice40"}})
		if !slices.ContainsFunc(r.Diagnostics, func(d gen.Diagnostic) bool {
			return strings.Contains(fmt.Sprintf("%v: %s", d.Severity, d.Message), c.want) && strings.HasPrefix(d.Source[d.Column-1:], c.at)
		}) {
			t.Errorf("%q: want %q at %q, got\n%v", c.edits, c.want, c.at, r.Diagnostics)
		}
	}
}

// A wait of 25 µs is 13 clocks of the mode's 520 kHz, and 12.5 of the 500 kHz that the board's limit leaves it.
func TestLimitsHoldAtTheBoardsClock(t *testing.T) {
	text := edits{"33.3 MHz", "520 kHz", "wait: 5 us", "wait: {min: 25 us, max: 25 us}", "power:\n", "limits: {clock: {max: 520 kHz}}\npower:\n", "up5k", "hx1k", "sg48", "vq100"}.text(t)
	without, _, _ := strings.Cut(text, "board:")
	for text, want := range map[string]bool{text: true, without: false} {
		said := gentest.RunTarget(t, "verilog", text).Findings()
		if strings.Contains(said, "at 500 kHz, the Verilog sequencer takes 13 clocks") != want || strings.Contains(said, "at 520 kHz") {
			t.Errorf("with a board (%t), the findings are\n%s", want, said)
		}
	}
}

func TestWaivedPinIsInTheTopComment(t *testing.T) {
	dir := edits{"pwm: 18", "pwm: 39", "board:", "waive: [{rule: ice40-pin, reason: It has a pull-up.}]\nboard:"}.generate(t)
	if pins := string(testkit.Read(t, filepath.Join(dir, "ice40", "lcd.pcf"))); !strings.Contains(pins, "# Differs from the spec: pin 39") {
		t.Error(pins)
	}
}

func TestSignalsThatNeedNoPin(t *testing.T) {
	dir := edits{"type: dpi", "type: dpi, timing-mode: de", "      hsync: 25\n", "", "vsync: 21", "vsync: none", "VDD: 26", "vdd: none", "pwm: 18", "pwm: none"}.generate(t)
	pins := string(testkit.Read(t, filepath.Join(dir, "ice40", "lcd.pcf")))
	for name, want := range map[string]bool{"sync": false, "rail_": false, "pwm": false, "set_io de 19": true} {
		if strings.Contains(pins, name) != want {
			t.Errorf("that the pin file has %q should be %t:\n%s", name, want, pins)
		}
	}
}

// A board that has only an FPGA is no board for Linux, but the two can stand side by side.
func TestOtherTargetsIgnoreTheFPGA(t *testing.T) {
	outputs := func(text string) (lines []string) {
		r, err := gen.Render(t.Context(), gen.Options{Specs: []string{gentest.Spec(t, "lcd", text)}})
		if err != nil {
			t.Fatal(err, r.Diagnostics)
		}
		for _, f := range r.Files {
			lines = append(lines, f.Path)
		}
		for _, d := range r.Diagnostics {
			lines = append(lines, d.Message)
		}
		return lines
	}
	withFPGA := edits{"33.3 MHz", "33 MHz"}.text(t)
	without, _, _ := strings.Cut(withFPGA, "board:")
	if diff := cmp.Diff(outputs(without), outputs(withFPGA)); diff != "" {
		t.Error(diff)
	}
	const linux = "  supplies: {VDD: vcc_lcd}\n"
	if both := outputs(withFPGA + linux); slices.Equal(both, outputs(withFPGA)) || !slices.Equal(both, outputs(without+"board:\n"+linux)) {
		t.Errorf("with both boards, the outputs are %q", both)
	}
}
