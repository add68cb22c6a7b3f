package esphome_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/goccy/go-yaml"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
)

// The facts in these tests are from ESPHome 2026.7.2. Paths are below esphome/components/.

const identity = `version: 1
vendor: acme
model: "x\u2028display: []"
size: {width: 60 mm, height: 100 mm}
`

const videoMode = `modes:
  - clock: 27 MHz
    horizontal: {active: 480, front-porch: 21, sync: 11, back-porch: 33}
    vertical: {active: 800, front-porch: 15, sync: 4, back-porch: 17}
`

const steps = `power:
  rails: [{name: VCI}]
  controls: [{name: reset, active: low}]
  up: [{enable: VCI}, {release: reset, wait: 7 ms}, {send: init}, {enable: backlight}]
commands:
  init: [11, 29]
`

const (
	fastPSRAM = "board: {host: esp32-s3-octal-psram-120}\n"
	plainSpec = identity + fastPSRAM + videoMode + "interface: {type: dpi, bus-format: rgb888, sample-edge: rising}\n"
	rgbSpec   = identity + fastPSRAM + videoMode + steps + "interface: {type: dpi, bus-format: rgb666, sample-edge: falling, control: spi-9bit, spi-mode: 2}\n"
	dsiSpec   = identity + videoMode + steps + "interface: {type: dsi, lanes: 2, format: rgb565, flags: [burst, non-continuous-clock]}\n"
	spiSpec   = identity + steps + "modes: [{width: 240, height: 280}]\n" +
		"interface: {type: spi, control: spi-dc, format: rgb565, spi-clock: 62.5 MHz, spi-mode: 3, offset: {x: 35, y: 20}}\n"
)

// entryOf returns the display entry for a spec, with each value as Go prints it.
func entryOf(t *testing.T, spec string) map[string]string {
	t.Helper()
	out := gentest.RunTarget(t, "esphome", spec)
	if out.Text == "" {
		t.Fatal(out.Findings())
	}
	return readEntry(t, out.Text)
}

func readEntry(t *testing.T, text string) map[string]string {
	t.Helper()
	var file map[string][]map[string]any
	if err := yaml.Unmarshal([]byte(text), &file); err != nil || len(file["display"]) != 1 {
		t.Fatalf("%v\n%s", err, text)
	}
	entry := map[string]string{}
	for key, value := range file["display"][0] {
		entry[key] = fmt.Sprint(value)
	}
	return entry
}

// wantKeys checks the keys of want, which has "key=value" items between semicolons. It
// returns the entry's other keys.
func wantKeys(t *testing.T, spec, want string) map[string]string {
	t.Helper()
	entry := entryOf(t, spec)
	for item := range strings.SplitSeq(want, ";") {
		key, value, _ := strings.Cut(strings.TrimSpace(item), "=")
		if entry[key] != value {
			t.Errorf("%s is %q, want %q, for\n%s", key, entry[key], value, spec)
		}
		delete(entry, key)
	}
	return entry
}

// The keys are those of model_schema in each platform's display.py, which refuses any other.
// CUSTOM needs an SPI bus in mipi_rgb, and RPI does not. MipiRgb::common_setup_ passes
// pclk_inverted on as ESP-IDF's pclk_active_neg.
func TestEntries(t *testing.T) {
	const (
		timing = `dimensions=map[height:800 width:480]; hsync_front_porch=21; hsync_pulse_width=11; hsync_back_porch=33;
			vsync_front_porch=15; vsync_pulse_width=4; vsync_back_porch=17;`
		custom = "model=CUSTOM; color_order=RGB; invert_colors=false; init_sequence=[delay 8ms [17] [41]];"
	)
	for spec, want := range map[string]string{
		plainSpec: timing + "platform=mipi_rgb; model=RPI; pclk_frequency=27MHz; pclk_inverted=false",
		rgbSpec:   timing + custom + "platform=mipi_rgb; pclk_frequency=27MHz; pclk_inverted=true; pixel_mode=18bit; data_rate=10MHz; spi_mode=MODE2",
		dsiSpec: strings.NewReplacer("=21", "=77", "=11", "=12", "=33", "=37").Replace(timing) + custom +
			"platform=mipi_dsi; pclk_frequency=30MHz; lanes=2; lane_bit_rate=320Mbps; pixel_mode=16bit; color_depth=16bit",
		spiSpec: custom + `platform=mipi_spi; dimensions=map[height:280 offset_height:20 offset_width:35 width:240];
			draw_rounding=1; pixel_mode=16bit; data_rate=40MHz; spi_mode=MODE3`,
	} {
		if others := wantKeys(t, spec, want+"; id=lcd_display; transform=disabled"); len(others) > 0 {
			t.Errorf("the entry also has %v, for\n%s", others, spec)
		}
	}
}

// DriverChip.get_sequence in mipi/__init__.py appends 3a, 36 and 20 or 21, with the values
// of these keys. get_madctl has the bits.
func TestAppendedCommandsRepeatTheSpecs(t *testing.T) {
	for _, c := range []struct{ spec, commands, want string }{
		{dsiSpec, "21, 36 08", "invert_colors=true; color_order=BGR; transform=disabled"},
		{dsiSpec, "21, 20, 36 40", "invert_colors=false; color_order=RGB; use_axis_flips=false; transform=map[mirror_x:true mirror_y:false]"},
		{dsiSpec, "36 c0, 36 01", "use_axis_flips=true; transform=map[mirror_x:false mirror_y:true]"},
		{dsiSpec, "21, 36 0a, 01", "invert_colors=false; color_order=RGB; transform=disabled"},
		{dsiSpec, "ff 98 81 03, 36 ff, 21 00, ff 98 81 00", "invert_colors=false; transform=disabled"},
		{gentest.Replace(t, spiSpec, "y: 20", "y: 0"), "36 a8", "dimensions=map[height:240 offset_height:35 offset_width:0 width:280]; color_order=BGR; use_axis_flips=false; transform=map[mirror_x:false mirror_y:true swap_xy:true]"},
		{rgbSpec, "3a 50", "pixel_mode=16bit"},
		{gentest.Replace(t, rgbSpec, "rgb666", "rgb565"), "3a 06", "pixel_mode=18bit"},
		// LVGL draws in 16 bits, which MipiDsi::draw_pixels_at does not get into a buffer of 24.
		{gentest.Replace(t, dsiSpec, "rgb565", "rgb888"), "3a 77", "pixel_mode=16bit; color_depth=16bit"},
		// has_hardware_transform is false without a transform, so the picture is turned in software.
		{spiSpec + "rotation: 270", "36 08", "rotation=270; transform=disabled; dimensions=map[height:280 offset_height:20 offset_width:35 width:240]"},
		{gentest.Replace(t, spiSpec, "x: 35", "x: 0") + "rotation: 90", "36 60", "rotation=; dimensions=map[height:240 offset_height:0 offset_width:20 width:280]"},
		{dsiSpec + "rotation: 180", "20", "rotation=180"},
		{gentest.Replace(t, spiSpec, "rgb565", "rgb666"), "3a 66", "pixel_mode=18bit"},
	} {
		wantKeys(t, gentest.Replace(t, c.spec, "[11, ", "["+c.commands+", 11, "), c.want)
	}
}

// map_sequence in mipi/__init__.py takes delays of 1 to 255 ms. delay in esp32/hal.h is vTaskDelay
// at 1,000 ticks a second. customise_schema in mipi_spi/display.py refuses 3a, and 36 beside a transform.
func TestSequence(t *testing.T) {
	for _, c := range []struct {
		spec  string
		pairs []string
		want  string
	}{
		{dsiSpec, []string{"[11, 29]", "[{dcs: 11, wait: 600 ms}, {dcs: b0 01 ff, wait: 0.1 ms}, {wait: 1 ms}, 29]"},
			"[delay 8ms [17] delay 255ms delay 255ms delay 91ms [176 1 255] delay 3ms [41]]"},
		{spiSpec, []string{"[11, 29]", "[11, {dcs: 3a 55, wait: 4 ms}, 36 00, 29]"}, "[delay 8ms [17] delay 5ms [41]]"},
		{spiSpec, []string{"[11, 29]", "[ff 98 81 01, 3a 07, ff 98 81 00]"}, "[delay 8ms [255 152 129 1] [58 7] [255 152 129 0]]"},
		{spiSpec, []string{"{send: init}", "{send: init, wait: 30 ms}, {send: on, wait: 40 ms}", "[11, 29]", "[11]\n  on: [29]\n  unused: [10]"},
			"[delay 8ms [17] delay 31ms [41] delay 41ms]"},
		// Video starts after the sequence of an RGB panel, and before that of a DSI panel.
		{rgbSpec, []string{"{send: init}", "{send: init, wait: 2 ms}, {enable: video, wait: 50 ms}"}, "[delay 8ms [17] [41] delay 3ms]"},
		{dsiSpec, []string{"reset, wait: 7 ms}", "reset}", "{send: init}", "{enable: video, wait: 57 ms}, {send: init, wait: 2 ms}"}, "[delay 58ms [17] [41] delay 3ms]"},
		{dsiSpec, []string{"{send: init}, ", "", "commands:\n  init: [11, 29]\n", ""}, "[delay 8ms]"},
	} {
		wantKeys(t, gentest.Replace(t, c.spec, c.pairs...), "init_sequence="+c.want)
	}
}

// The drivers pulse reset_pin low, and drive each enable_pin high.
func TestComment(t *testing.T) {
	for want, pairs := range map[string][]string{
		"reset_pin: {number: ..., inverted: true}": {"active: low", "active: high", "{release: reset,", "{assert: reset}, {release: reset,"},
		"- ... # VCI\n#         - ... # IOVCC\n#         - {number: ..., inverted: true} # STBY\n": {
			"{name: VCI}", "{name: IOVCC}, {name: VCI}", "low}", "low}, {name: STBY, active: high}",
			"{enable: VCI}", "{enable: VCI}, {enable: IOVCC}, {release: STBY}",
			"commands:", "  down: [{disable: backlight}, {assert: reset}, {disable: IOVCC}, {disable: VCI}]\ncommands:",
		},
		"has to switch on VCI in time":     {"{enable: VCI}", "{enable: VCI, wait: 11 ms}"},
		"\nesp32:\n  watchdog_timeout: 7s": {"[11, ", "[{wait: 5 s}, 11, "},
	} {
		if out := gentest.RunTarget(t, "esphome", gentest.Replace(t, spiSpec, pairs...)); !strings.Contains(out.Text, want) {
			t.Errorf("the file lacks %q:\n%s%s", want, out.Findings(), out.Text)
		}
	}
}

func TestEverySpec(t *testing.T) {
	testkit.SkipIfShort(t)
	for _, file := range gentest.EverySpec(t, "esphome") {
		entry := readEntry(t, string(testkit.Read(t, file)))
		if want := strings.TrimSuffix(filepath.Base(file), ".yaml") + "_display"; entry["id"] != want {
			t.Errorf("%s has the id %q", file, entry["id"])
		}
	}
}
