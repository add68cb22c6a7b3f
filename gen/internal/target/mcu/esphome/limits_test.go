package esphome_test

import (
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
	"github.com/panelgen/panelgen/gen/internal/testkit/powertest"
)

// MipiRgb::common_setup_ in mipi_rgb/mipi_rgb.cpp sets no polarity, and asks for bounce buffers
// of 10 lines. esp_lcd_new_rgb_panel refuses a frame that is not a multiple of them.
func TestRGBLimits(t *testing.T) {
	gentest.CheckEdits(t, "esphome", plainSpec,
		gentest.Gives("", "27 MHz", "4 MHz"),
		gentest.Gives("error esphome: the clock is 3.9 MHz, which does not fit ESPHome's mipi_rgb (at least 4 MHz)", "27 MHz", "3.9 MHz"),
		gentest.Gives("the vertical total is 1316", "active: 800", "active: 1280"),
		gentest.Gives("warning esphome-height: the mode has 272 lines", "active: 800", "active: 272"),
		gentest.Gives("error esphome: the number of active lines is 9", "active: 800", "active: 9"),
		gentest.Gives("cannot send rgb888-serial", "rgb888", "rgb888-serial"),
		gentest.Gives("warning esphome-polarity: hsync is active high", "33}", "33, polarity: high}"),
		gentest.Gives("warning esphome-polarity: vsync is active high", "17}", "17, polarity: high}"),
		gentest.Gives("error esphome: vsync is active high", "17}", "17, polarity: high}", "rising", "rising, timing-mode: sync"),
		gentest.Gives("error esphome: DE is active low", "rising", "rising, de-polarity: low"),
		gentest.Gives("", "33}", "33, polarity: high}", "rising", "rising, timing-mode: de"),
		gentest.Gives("DE is active low", "rising", "rising, de-polarity: low, timing-mode: de"),
		gentest.Gives("", "rising", "rising, de-polarity: low, timing-mode: sync"),
		gentest.Gives("note esphome-rotation", "modes:", "rotation: 90\nmodes:"),
		gentest.Gives("note esphome-delay", "modes:", "power: {sequence: {power-to-video: {min: 50 ms}}}\nmodes:"),
		gentest.Gives("warning esphome-delay", "modes:", "power: {sequence: {power-to-video: {min: 50 ms}}}\nboard: {supply: vcc}\nmodes:"),
	)
	gentest.CheckEdits(t, "esphome", rgbSpec,
		gentest.Gives(""),
		gentest.Gives("warning esphome-format: the bus has 24 bits", "rgb666", "rgb888"),
		gentest.Gives("error esphome: the controller takes 24 bits a pixel", "[11, ", "[3a 77, 11, "),
		gentest.Gives("warning esphome-dc-pin", "spi-9bit", "spi-dc"),
	)
}

// The entry has the panel's own values, and its comment those with which ESPHome starts.
func TestAHeightThatDoesNotStart(t *testing.T) {
	spec := gentest.Replace(t, plainSpec, "active: 800", "active: 272")
	wantKeys(t, spec, "dimensions=map[height:272 width:480]; vsync_front_porch=15")
	text := gentest.RunTarget(t, "esphome", spec).Text
	if !strings.Contains(text, "#       dimensions: {height: 270} ") || !strings.Contains(text, "#       vsync_front_porch: 17 ") {
		t.Errorf("the comment lacks the shortened frame:\n%s", text)
	}
}

func TestDSILimits(t *testing.T) {
	gentest.CheckEdits(t, "esphome", gentest.Replace(t, dsiSpec, "27 MHz", "30 MHz"),
		gentest.Gives(""),
		gentest.Gives("the number of lanes is 4", "lanes: 2", "lanes: 4"),
		gentest.Gives("is a generic packet", "[11, ", "[{generic: b0 04}, "),
		gentest.Gives("", "29]", "29]\n  unused: [{generic: b0 04}]"),
		gentest.Gives("the clock is 101 MHz", "30 MHz", "101 MHz"),
		// MipiDsi::setup in mipi_dsi/mipi_dsi.cpp always divides the default source of 240 MHz.
		gentest.Gives("gets 48 MHz (240 MHz ÷ 5)", "30 MHz", "53 MHz"),
		gentest.Gives("note esphome-dsi", ", non-continuous-clock", ""),
		gentest.Gives("warning esphome-brightness", "modes:", "backlight: {dcs: {max-brightness: 255}}\nmodes:"),
		gentest.Gives("", "modes:", "backlight: {dcs: {max-brightness: 255}}\nmodes:", "29]", "29, 51 ff]"),
	)
}

// Each driver reads a command's length as x & 0x7F.
func TestCommandLimits(t *testing.T) {
	first := func(commands string) []string { return []string{"[11, ", "[" + commands + ", 11, "} }
	gentest.CheckEdits(t, "esphome", spiSpec,
		gentest.Gives("", first("e0"+strings.Repeat(" 01", 127))...),
		gentest.Gives("the number of parameters is 128", first("e0"+strings.Repeat(" 01", 128))...),
		gentest.Gives("would clear the bits 14 of this one's 5c", first("36 5c")...),
		gentest.Gives("would clear the bits 80 of this one's 82", first("36 82")...),
		gentest.Gives("this writes the vendor's register 3a", first("39 01, 3a 02, 3b 03")...),
		gentest.Gives("the commands end on the vendor's page 0x03", "29]", "29, ff 98 81 03]"),
		gentest.Gives("", first("{wait: 4 s}")...),
		gentest.Gives("warning esphome-watchdog", first("{wait: 5 s}")...),
		gentest.Gives("(at most 60000 ms)", first("{wait: 60 s}")...),
		gentest.Gives("cannot send pixels over spi-9bit", "spi-dc", "spi-9bit"),
		gentest.Gives("cannot send rgb888", "rgb565", "rgb888"),
	)
	gentest.CheckEdits(t, "esphome", dsiSpec, gentest.Gives("would clear the bits 20", first("36 60")...))
}

// Each driver's setup raises all enable pins, waits 10 ms except in mipi_spi, and drives reset high,
// low and high with 5 ms between.
func TestSteps(t *testing.T) {
	const release = "{release: reset, wait: 7 ms}"
	pulse := func(length string) string {
		return "{release: reset, wait: 5 ms}, {assert: reset, wait: " + length + "}, " + release
	}
	gentest.CheckEdits(t, "esphome", rgbSpec,
		gentest.Gives("", "{enable: VCI}", "{enable: VCI, wait: 20 ms}"),
		gentest.Gives(`leaves 20 ms from "enable VCI" to "release reset", but that time must be at least 21 ms`, "{enable: VCI}", "{enable: VCI, wait: 21 ms}"),
		gentest.Gives("", release, pulse("5 ms")),
		gentest.Gives(`leaves 5 ms from "assert reset" to "release reset"`, release, pulse("6 ms")),
		gentest.Gives(`leaves out "release reset" and "assert reset"`, release, "{release: reset}, {assert: reset}, "+pulse("5 ms")),
		gentest.Gives(`leaves out "assert reset" and "release reset"`, "{send: init}", "{send: init}, {assert: reset}, {release: reset}"),
		gentest.Gives(`leaves out "enable AVDD"`, "{name: VCI}", "{name: VCI}, {name: AVDD}", "{enable: VCI}", "{enable: VCI}, {enable: AVDD}"),
		gentest.Gives(`warning esphome-step: ESPHome's mipi_rgb does "send init" before "enable video"`, "{send: init}", "{enable: video}, {send: init}"),
	)
	gentest.CheckEdits(t, "esphome", spiSpec, gentest.Gives("leaves 10 ms from", "{enable: VCI}", "{enable: VCI, wait: 11 ms}"))
	gentest.CheckEdits(t, "esphome", dsiSpec, gentest.Gives("note esphome-step", "{send: init}", "{send: init}, {enable: video}"))
}

// ESPHome switches one supply and reset, so any other rail has to be reported. The list of
// the way up has to be sent wherever its step is.
func TestRandomSteps(t *testing.T) {
	for seed := range uint64(50) {
		c := powertest.Random(seed, powertest.Options{Commands: true, Tick: 1000})
		out := gentest.RunTarget(t, "esphome", c.Spec)
		text, findings := out.Text, out.Findings()
		_, skipped, _ := strings.Cut(findings, "leaves out ")
		skipped, _, _ = strings.Cut(skipped, "\n")
		if len(c.Rails) > 1 && !strings.Contains(skipped, `"enable `) {
			t.Errorf("seed %d has %d rails, and the findings are\n%s", seed, len(c.Rails), findings)
		}
		if strings.Contains(c.Spec, "send: init") != strings.Contains(text, "- [0xb1]") {
			t.Errorf("seed %d gives\n%s", seed, text)
		}
	}
}
