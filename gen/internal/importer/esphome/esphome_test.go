package esphome_test

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/internal/importer"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
)

const (
	config = `substitutions:
  w: "135"
wifi: {password: !secret wifi}
sensor:
  - platform: adc
display:
  - id: lcd
    platform: %s
    lambda: |-
      it.print(0, 0, id(font), "${x}");
    %s
light: []
`
	porches = "hsync_pulse_width: 6; hsync_front_porch: 12; hsync_back_porch: 22; vsync_pulse_width: 7; vsync_front_porch: 11; vsync_back_porch: 13; "
)

// importEntry imports an entry whose keys have semicolons between them. It returns the spec on one line, and then the messages.
func importEntry(platform, keys string) string {
	specs, list := importer.Import("in.yaml", fmt.Appendf(nil, config, platform, strings.ReplaceAll(keys, "; ", "\n    ")))
	var text string
	for _, s := range specs {
		text += string(s.YAML)
	}
	for _, d := range list {
		text += fmt.Sprintf("\n%d: %s: %s", d.Line, d.Severity, d.Message)
	}
	return strings.Join(strings.Fields(strings.ReplaceAll(text, `"`, "")), " ")
}

func TestEntries(t *testing.T) {
	for _, c := range []struct {
		platform, keys string
		want           []string
	}{
		{"st7701s", porches + "dimensions: {width: 480, height: 400}; pclk_frequency: 14MHz; reset_pin: 3; init_sequence: [1, [0xCD, 8], delay 10ms]", []string{
			"type: dpi, bus-format: rgb565, sample-edge: falling, control: spi-9bit", "clock: 14 MHz horizontal: {active: 480, front-porch: 12, sync: 6, back-porch: 22",
			"vertical: {active: 400, front-porch: 11, sync: 7, back-porch: 13", "- {dcs: cd 08, wait: 10 ms} - ff 77 01 00 00 10", "missing: [line 20: the entry uses a list",
		}},
		{"rpi_dpi_rgb", "dimensions: 800x480; pclk_inverted: false; de_pin: 4", []string{"sample-edge: rising}", "clock: 16 MHz", "front-porch: 20, sync: 10", "!commands:", "!name: reset"}},
		{"mipi_dsi", porches + "model: custom; dimensions: 720x1280; lane_bit_rate: 1.5Gbps; color_depth: 24bit; transform: {mirror_x: true}; init_sequence: [[0xB0, 1]]", []string{
			"lanes: 2", "link-rate: 1.5 Gbps", "format: rgb888", "- {enable: video, wait: 10 ms} - send: init", "- b0 01 - 3a 77 - 36 0a",
		}},
		{"mipi_spi", "model: CUSTOM; bus_mode: quad; invert_colors: true; brightness: 200; dimensions: {height: 390, width: 392, offset_width: 6}; init_sequence: [[0x0C, 0x12], 0x13]", []string{
			"type: qspi", "offset: {x: 6}", "width: 392 height: 390", "- 0c 12 - 13 - 3a 55 - 36 08 - 21 - {dcs: 51 c8, wait: 110 ms} - {dcs: 11, wait: 10 ms}", "!missing",
		}},
		{"mipi_spi", "model: CUSTOM; bus_mode: octal; dc_pin: 7; dimensions: 170x320; init_sequence: []", []string{"type: i8080", "data-lines: 8", "- {dcs: 01, wait: 10 ms}", "!name: reset"}},
		{"ili9xxx", "model: ST7789V; color_order: rgb; invert_colors: true; transform: {swap_xy: true, mirror_x: true}; dimensions: {width: 240, height: $w, offset_width: 40, offset_height: 53}", []string{
			"controller: st7789v", "rotation: 90", "offset: {x: 52, y: 40}", "invert-colors: true", "width: 135 height: 240", "!commands:", "!missing",
		}},
		{"mipi_spi", "model: GUITION-1234; dimensions: 320x480", []string{"line 11: the commands and the defaults of ESPHome's model guition-1234"}},
		{"mipi_spi", "model: custom; dimensions: {width: $h, height: 1}", []string{"12: error: the value of the substitution h is not known", "!version"}},
		{"mipi_spi", "model: custom; dimensions: 1x1; init_sequence: [[0x100]]", []string{"13: error: 0x100 is not a number from 0 to 255", "!version"}},
		{"mipi_spi", "model: custom; dimensions: 1x1; init_sequence: !include init.yaml", []string{"13: error: a plain value should be here", "!version"}},
		{"mipi_spi", "model: [custom", []string{"error: the entry is not valid YAML"}},
		{"mipi_spi", "model: " + strings.Repeat("[", 5000), []string{"error: the entry has more than"}},
	} {
		got := importEntry(c.platform, c.keys)
		for _, want := range c.want {
			if part, isAbsent := strings.CutPrefix(want, "!"); strings.Contains(strings.ReplaceAll(got, "`missing`", ""), part) == isAbsent {
				t.Errorf("%s, %.200s: want %q in\n%s", c.platform, c.keys, want, got)
			}
		}
	}
}

// TestOwnOutput imports the entry that panelgen writes for a spec. The entry of the imported spec must have the same keys.
func TestOwnOutput(t *testing.T) {
	testkit.SkipIfShort(t)
	const spi = "version: 1\nvendor: acme\nmodel: A\nsize: {width: 15 mm, height: 25 mm}\ncontroller: st7789v\nmodes: [{width: 135, height: 240}]\n"
	specs := []string{testkit.Path(t, "examples/specs/example_spi.yaml")}
	for _, rotation := range []int{0, 90, 180, 270} {
		for _, more := range []string{"", ", mirror: x, color-order: bgr, invert-colors: true"} {
			specs = append(specs, gentest.Spec(t, "lcd", fmt.Sprintf("%srotation: %d\ninterface: {type: spi, control: spi-dc%s}\n", spi, rotation, more)))
		}
	}
	entryOf := func(spec string) []byte {
		out, r := gentest.Generate(t, []string{"esphome"}, spec)
		return testkit.Read(t, filepath.Join(out, "esphome", r.Panels[0].ID+".yaml"))
	}
	keysOf := func(entry []byte) string {
		return fmt.Sprintf("%s", regexp.MustCompile(`(?m)^ +(offset_)?[^i #-]\w+: [^#\n]+|invert_colors.*`).FindAll(entry, -1))
	}
	for _, spec := range specs {
		first := entryOf(spec)
		imported, list, err := gen.Import("lcd.yaml", strings.NewReader(string(first)))
		if err != nil || len(imported) != 1 {
			t.Fatalf("%v\n%s", list, first)
		}
		second := entryOf(gentest.Spec(t, "again", string(imported[0].YAML)+"size: {width: 15 mm, height: 25 mm}\n"))
		if keysOf(first) != keysOf(second) {
			t.Errorf("got %s\nwant %s\nfrom\n%s", keysOf(second), keysOf(first), imported[0].YAML)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add("mipi_spi", "model: custom; rotation: 90; transform: {swap_xy: true}; dimensions: 1x2; init_sequence: [[1, 2], delay 5ms]")
	f.Add("st7701s", porches+"dimensions: {width: 480, height: $w}; init_sequence: [1]")
	f.Fuzz(func(_ *testing.T, platform, keys string) { importEntry(platform, keys) })
}
