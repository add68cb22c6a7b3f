package esphome_test

import (
	"strings"
	"testing"

	"github.com/goccy/go-yaml"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
)

// MipiRgb::common_setup_ in mipi_rgb/mipi_rgb.cpp sets no polarity, and asks for bounce buffers
// of 10 lines. esp_lcd_new_rgb_panel refuses a frame that is not a multiple of them.
func TestRGBLimits(t *testing.T) {
	gentest.CheckEdits(t, "esphome", plainSpec,
		gentest.Gives("", "27 MHz", "4 MHz"),
		gentest.Gives("error esphome: the clock is 3.9 MHz, which does not fit ESPHome's mipi_rgb (at least 4 MHz)", "27 MHz", "3.9 MHz"),
		gentest.Gives("the vertical total is 1316", "active: 800", "active: 1280"),
		gentest.Gives("error esphome-height: ESPHome's mipi_rgb starts only with a multiple of 10 lines, so it shows 270 of the 272", "active: 800", "active: 272"),
		gentest.Gives("error esphome: the number of active lines is 9", "active: 800", "active: 9"),
		gentest.Gives("cannot send rgb888-serial", "rgb888", "rgb888-serial"),
		gentest.Gives("error esphome-polarity: hsync is active high", "33}", "33, polarity: high}"),
		gentest.Gives("error esphome-polarity: vsync is active high", "17}", "17, polarity: high}"),
		gentest.Gives("error esphome: vsync is active high", "17}", "17, polarity: high}", "rising", "rising, timing-mode: sync"),
		gentest.Gives("error esphome: DE is active low", "rising", "rising, de-polarity: low"),
		gentest.Gives("", "33}", "33, polarity: high}", "rising", "rising, timing-mode: de"),
		gentest.Gives("DE is active low", "rising", "rising, de-polarity: low, timing-mode: de"),
		gentest.Gives("", "rising", "rising, de-polarity: low, timing-mode: sync"),
		gentest.Gives("error esphome-edge", ", sample-edge: rising", ""),
		gentest.Gives("error esphome-wait", "modes:", "power: {sequence: {power-to-video: TBD}}\nmodes:"),
		gentest.Gives("", "modes:", "rotation: 90\nmodes:"),
		gentest.Gives("note esphome-delay", "modes:", "power: {sequence: {power-to-video: {min: 50 ms}}}\nmodes:"),
		gentest.Gives("error esphome-delay", "modes:", "power: {sequence: {power-to-video: {min: 50 ms}}}\nmodes:", "board: {", "board: {supply: vcc, "),
	)
	gentest.CheckEdits(t, "esphome", rgbSpec,
		gentest.Gives(""),
		gentest.Gives("error esphome-format: the bus has 24 bits", "rgb666", "rgb888"),
		gentest.Gives("error esphome: the controller takes 24 bits a pixel", "[11, ", "[3a 77, 11, "),
		gentest.Gives("error esphome-dc-pin", "spi-9bit", "spi-dc"),
	)
}

func TestAWaivedHeightGivesAFrameThatStarts(t *testing.T) {
	spec := gentest.WithWaivers(gentest.Replace(t, plainSpec, "active: 800", "active: 272"), "esphome-height")
	wantKeys(t, spec, "dimensions=map[height:270 width:480]; vsync_front_porch=17")
}

// to_code in psram/__init__.py puts the mode and the speed into sdkconfig.h.
func TestClockSuitsThePSRAM(t *testing.T) {
	testkit.SkipIfShort(t)
	const slowly, s3, octal = "limits: {clock: {min: 9 MHz}}\n", "-DCONFIG_IDF_TARGET_ESP32S3 ", "-DCONFIG_SPIRAM_MODE_OCT "
	for _, c := range []struct{ keys, stated, clock, builds, stops string }{
		{slowly, "27 MHz", "22MHz", s3 + octal + "-DCONFIG_SPIRAM_SPEED=80", s3 + octal + "-DCONFIG_SPIRAM_SPEED=40"},
		{"", "12 MHz", "12MHz", s3 + octal + "-DCONFIG_SPIRAM_SPEED=80", s3 + "-DCONFIG_SPIRAM_SPEED=80"},
		{slowly + "board: {host: esp32-s3-quad-psram}\n", "27 MHz", "11MHz", s3 + "-DCONFIG_SPIRAM_SPEED=80", s3 + "-DCONFIG_SPIRAM_SPEED=40"},
		{"", "27 MHz", "27MHz", s3 + octal + "-DCONFIG_SPIRAM_SPEED=120", s3 + octal + "-DCONFIG_SPIRAM_SPEED=80"},
		{"", "33 MHz", "33MHz", "-DCONFIG_IDF_TARGET_ESP32P4", s3 + octal + "-DCONFIG_SPIRAM_SPEED=120"},
	} {
		text := gentest.RunTarget(t, "esphome", gentest.Replace(t, plainSpec, fastPSRAM, c.keys, "27 MHz", c.stated)).Text
		if got := readEntry(t, text)["pclk_frequency"]; got != c.clock {
			t.Errorf("%+v runs at %s", c, got)
		}
		var file struct {
			Script []struct{ Then []struct{ Lambda string } }
		}
		testkit.Must(t, yaml.Unmarshal([]byte(text), &file))
		check := testkit.Write(t, t.TempDir(), "check.c", file.Script[0].Then[0].Lambda)
		for _, flags := range []string{c.builds, c.stops} {
			if _, err := testkit.Try(t, "", testkit.Tool(t, "gcc", "gcc"), append(strings.Fields(flags), "-E", check)...); (err == nil) != (flags == c.builds) {
				t.Errorf("at %s, a build with %s gives %v", c.clock, flags, err)
			}
		}
	}
	gentest.CheckEdits(t, "esphome", plainSpec,
		gentest.Gives("note esphome-psram: the entry runs the panel at 22 MHz", fastPSRAM, slowly),
		gentest.Gives("at 27 MHz the picture would drift", fastPSRAM, ""),
	)
}

func TestDSILimits(t *testing.T) {
	gentest.CheckEdits(t, "esphome", gentest.Replace(t, dsiSpec, "27 MHz", "30 MHz"),
		gentest.Gives(""),
		gentest.Gives("the number of lanes is 4", "lanes: 2", "lanes: 4"),
		gentest.Gives("is a generic packet", "[11, ", "[{generic: b0 04}, "),
		gentest.Gives("", "29]", "29]\n  unused: [{generic: b0 04}]"),
		gentest.Gives("makes no clock of 81 MHz or more", "30 MHz", "81 MHz"),
		// MipiDsi::setup in mipi_dsi/mipi_dsi.cpp always divides the default source of 240 MHz.
		gentest.Gives("runs at 40 MHz", "30 MHz", "32 MHz"),
		gentest.Gives("note esphome-dsi", ", non-continuous-clock", ""),
		gentest.Gives("note esphome-format", "rgb565", "rgb888"),
		gentest.Gives("error esphome-rotation", "modes:", "rotation: 180\nmodes:", "[11, ", "[36 40, 11, "),
		gentest.Gives("error esphome-brightness", "modes:", "backlight: {dcs: {max-brightness: 255}}\nmodes:"),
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
		gentest.Gives("", first("{wait: 58 s}")...),
		gentest.Gives("(at most 59000 ms)", first("{wait: 59 s}")...),
		gentest.Gives("error esphome-tearing", "spi-dc", "spi-dc, tearing-effect: true"),
		gentest.Gives("does not take the bus spi-9bit", "spi-dc", "spi-9bit"),
		gentest.Gives("cannot send rgb888", "rgb565", "rgb888"),
		gentest.Gives("cannot send rgb666", "spi, control: spi-dc", "qspi", "rgb565", "rgb666"),
		gentest.Gives("drives 8 data lines", "spi, control: spi-dc", "i8080, data-lines: 16", "spi-clock: 62.5 MHz, spi-mode: 3", "write-clock: 10 MHz"),
	)
	gentest.CheckEdits(t, "esphome", dsiSpec, gentest.Gives("would clear the bits 20", first("36 60")...),
		gentest.Gives("the commands end on the vendor's page 0x03", "29]", "29, ff 98 81 03]"))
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
		gentest.Gives(`leaves 20 ms from "enable VCI" to "release reset", but that time must be at least 21 ms`, "{enable: VCI}", "{enable: VCI, wait: 21 ms}", "board: {", "board: {supply: vcc, "),
		gentest.Gives("error esphome-delay", "{enable: VCI}", "{enable: VCI, wait: {min: 21 ms, max: 90 ms}}"),
		gentest.Gives("adds up to 301 ms to the commands", "{send: init}", "{send: init, wait: {max: 200 ms}}, {enable: video}"),
		gentest.Gives("", "{send: init}", "{send: init, wait: {max: 400 ms}}, {enable: video}"),
		gentest.Gives("", release, pulse("5 ms")),
		gentest.Gives(`leaves 5 ms from "assert reset" to "release reset"`, release, pulse("6 ms")),
		gentest.Gives(`leaves out "release reset" and "assert reset"`, release, "{release: reset}, {assert: reset}, "+pulse("5 ms")),
		gentest.Gives(`does "assert reset" before "send init"`, "{send: init}", "{send: init}, {assert: reset}, {release: reset}"),
		gentest.Gives(`leaves out "enable AVDD"`, "{name: VCI}", "{name: VCI}, {name: AVDD}", "{enable: VCI}", "{enable: VCI, wait: 1 ms}, {enable: AVDD}"),
		gentest.Gives(`error esphome-step: ESPHome's mipi_rgb does "send init" before "enable video"`, "{send: init}", "{enable: video}, {send: init}"),
	)
	gentest.CheckEdits(t, "esphome", spiSpec, gentest.Gives("", "{enable: VCI}", "{enable: VCI, wait: 10 ms}"), gentest.Gives("note esphome-delay", "{enable: VCI}", "{enable: VCI, wait: 11 ms}"))
	gentest.CheckEdits(t, "esphome", dsiSpec, gentest.Gives("note esphome-step", "{send: init}", "{send: init}, {enable: video}"),
		gentest.Gives("error esphome-step", "{send: init}", "{send: init, wait: 20 ms}, {enable: video}"),
		gentest.Gives("", "27 MHz", "30 MHz", release, "{release: reset}, {enable: video, wait: 7 ms}")) // as the help says
}

// A refusal comes before a list is copied for each time that it is sent, and before a wait is split up.
func TestLongSequencesAreRefused(t *testing.T) {
	gentest.CheckEdits(t, "esphome", spiSpec,
		gentest.Gives("the number of bytes in the sequence is 179880", "{send: init}", strings.Repeat("{send: init}, ", 59)+"{send: init}", "[11, ", "["+strings.Repeat("b0 01, ", 997)+"11, "),
		gentest.Gives("(at most 59000 ms)", "[11, ", "["+strings.Repeat("{wait: 600 s}, ", 60)+"11, "),
	)
}
