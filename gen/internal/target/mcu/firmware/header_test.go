package firmware_test

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/target/mcu/firmware"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
	"github.com/panelgen/panelgen/gen/panel"
)

const oneMode = `
size: {width: 152.4 mm, height: 91.44 mm}
modes:
  - clock: 33.333333 MHz
    horizontal: {active: 800, front-porch: 210, sync: 20, back-porch: 26, polarity: high}
    vertical: {active: 480, front-porch: 22, sync: 10, back-porch: 13}
`

func smallSpec(t *testing.T, id, link, rest string) string {
	t.Helper()
	return gentest.Spec(t, id, "version: 1\nvendor: acme\nmodel: X1\ninterface: "+link+oneMode+rest)
}

// withLibrary returns the specs and the folders of the repository's own panels.
func withLibrary(t *testing.T, specs ...string) []string {
	t.Helper()
	return append(specs, testkit.Path(t, "specs"), testkit.Path(t, "examples/specs"))
}

// generate returns the folder of the specs' headers, with a panels.h that includes them all.
func generate(t *testing.T, specs ...string) (string, []*panel.Panel) {
	t.Helper()
	out, r := gentest.Generate(t, []string{"c"}, specs...)
	includes, list := "", "#define PANELS"
	for _, p := range r.Panels {
		includes += fmt.Sprintf("#include \"%s.h\"\n", p.ID)
		list += " &" + p.ID + ","
	}
	dir := filepath.Join(out, "c")
	testkit.Write(t, dir, "panels.h", includes+list+"\n")
	return dir, r.Panels
}

var strictFlags = strings.Fields("-Wall -Wextra -Werror -pedantic -Wconversion -Wshadow -Wundef -I.")

// hugeSpec has the largest values, and text that could break out of a string or a comment.
const hugeSpec = `
version: 1
vendor: acme
model: "a*/ \"b\" /* ??/ \\\n µ\\"
size: {width: 65535 mm, height: 65535 mm}
rotation: 270
interface: {type: displayport, lanes: 4, link-rate: 100 Gbps}
modes:
  - name: "*/ ??= \\"
    clock: 20 GHz
    interlaced: true
    horizontal: {active: 65535, front-porch: 65535, sync: 65535, back-porch: 65535}
    vertical: {active: 65535, front-porch: 65534, sync: 65533, back-porch: 65532}
  - clock: 20 GHz
    horizontal: {active: 1, front-porch: 0, sync: 1, back-porch: 0}
    vertical: {active: 1, front-porch: 0, sync: 1, back-porch: 0}
limits: {clock: {max: 20 GHz}}
backlight: {pwm: {frequency: 20 GHz}}
`

// unusualSpecs returns specs with extreme values, unusual ids and every word of the interface section.
func unusualSpecs(t *testing.T) []string {
	t.Helper()
	specs := []string{
		gentest.Spec(t, "huge", hugeSpec),
		smallSpec(t, "slow", "{type: dpi, bits-per-color: 8}", "power: {sequence: {fall: 600 s, off-time: 600 s}}"),
		smallSpec(t, "stdint", "{type: edp, lanes: 2, bits-per-color: 6}", ""),
		smallSpec(t, "panel", "{type: dpi, bus-format: bgr888, de-polarity: low, sample-edge: rising}", ""),
	}
	specs = append(specs, planSpecs(t)...)
	for i, link := range []string{
		"hdmi", "dvi", "vga", "unknown", "lvds, mapping: jeida-24, mirrored: true", "dpi, bus-format: rgb565", "dpi, bus-format: rgb666-padded",
		"dpi, bits-per-color: 6", "dsi, lanes: 3, bits-per-color: 6, flags: [sync-pulse, auto-vert, hse, no-hfp, no-hbp, no-hsa, no-eot-packet, lpm]",
		"lvds, mapping: jeida-30", "lvds, mapping: vesa-30",
	} {
		specs = append(specs, smallSpec(t, fmt.Sprint("link", i), "{type: "+link+"}", ""))
	}
	for format := range strings.FieldsSeq("rgb565-padded bgr666 bgr666-padded rbg888 gbr888 rgb101010 bgr888-serial rgb888-delta y8") {
		specs = append(specs, smallSpec(t, "bus_"+strings.ReplaceAll(format, "-", "_"), "{type: dpi, bus-format: "+format+"}", ""))
	}
	return append(specs, otherValuesSpecs(t)...)
}

// otherValuesSpecs returns specs with each value that has a macro but no member.
func otherValuesSpecs(t *testing.T) []string {
	t.Helper()
	spi := gentest.Spec(t, "watch", `version: 1
vendor: acme
model: X1
size: {width: 28 mm, height: 32.6 mm}
interface: {type: spi, control: spi-9bit, spi-clock: 62.5 MHz, spi-mode: 3, offset: {x: 1, y: 20}, tearing-effect: true}
modes: [{width: 240, height: 280}]`)
	oled := smallSpec(t, "oled", `{type: dsi, lanes: 4, format: rgb888, mode: command,
  dsc: {version: 1.2, slice-width: 400, slice-height: 20, bits-per-color: 10, bits-per-pixel: 12, block-prediction: false}}`,
		"backlight: {dcs: {max-brightness: 4095, byte-order: low-first}}")
	return []string{spi, oled, smallSpec(t, "bare", "{type: dpi, bus-format: rgb888-serial, timing-mode: sync, sample-edge: falling, sync-sample-edge: rising, sharp-signals: true}", `limits: {line-rate: {min: 30 kHz, max: 35 kHz}}
backlight: {leds: {strings: 9, in-series: 3, string-current: 20 mA, led-voltage: {min: 2.8 V, max: 3.4 V}}}`)}
}

func TestHeadersCompile(t *testing.T) {
	testkit.SkipIfShort(t)
	t.Parallel()
	dir, _ := generate(t, withLibrary(t, unusualSpecs(t)...)...)
	testkit.Write(t, dir, "unused.c", "#include \"panels.h\"\n#include \"panels.h\"\n")
	for _, c := range []struct{ debian, command string }{
		{"gcc", "gcc -x c -std=c99 -O2"},
		{"g++", "g++ -x c++ -std=c++11 -O2"},
		{"clang", "clang -x c -std=c99"},
		{"clang", "clang -x c++ -std=c++11"},
		{"gcc-arm-none-eabi", "arm-none-eabi-gcc -x c -std=c99 -mcpu=cortex-m0 -mthumb -ffreestanding -Os"},
		{"gcc-avr", "avr-gcc -x c -std=c99 -mmcu=atmega1284p -ffreestanding -Os"},
		{"gcc-avr", "avr-g++ -x c++ -std=c++11 -mmcu=atmega1284p -ffreestanding -Os"},
	} {
		t.Run(c.command, func(t *testing.T) {
			words := append(strings.Fields(c.command), strictFlags...)
			compiler := testkit.Tool(t, words[0], c.debian)
			for _, file := range []string{"unused.c", "huge.h", "panelgen.h"} {
				testkit.Run(t, dir, compiler, append(words[1:], "-c", "-o", "x.o", file)...)
			}
		})
	}
}

// A word that the spec allows and panelgen.h lacks would give a header that does not compile.
func TestEveryWordOfTheInterfaceHasAConstant(t *testing.T) {
	dir, _ := generate(t, smallSpec(t, "lcd", dpiLink, ""))
	header := string(testkit.Read(t, filepath.Join(dir, "panelgen.h")))
	var names []string
	for _, bus := range panel.Buses() {
		if firmware.Target.Accepts.LinkFor(bus.Name) != nil {
			names = append(names, "link_"+string(bus.Type))
			for _, layout := range panel.Layouts(bus.Type) {
				names = append(names, "format_"+string(layout.Format))
			}
		}
	}
	for _, name := range names {
		if name = "PANELGEN_" + strings.ToUpper(strings.ReplaceAll(name, "-", "_")); !regexp.MustCompile(name + `\b`).MatchString(header) {
			t.Errorf("panelgen.h lacks %s", name)
		}
	}
}

// The initialisers go by position, so this test reads each member back by its name.
func TestFields(t *testing.T) {
	t.Parallel()
	gcc := testkit.Tool(t, "gcc", "gcc")
	dir, panels := generate(t, withLibrary(t, unusualSpecs(t)...)...)
	facts := strings.Split(`EXAMPLE_DPI_CLOCK_HZ == 33300000 && PANEL_CLOCK_HZ == 33333333 && HUGE_CLOCK_HZ == 20000000000
EXAMPLE_DPI_HACTIVE == 800 && EXAMPLE_DPI_HFRONT_PORCH == 210 && EXAMPLE_DPI_HSYNC_LEN == 20 && EXAMPLE_DPI_HBACK_PORCH == 26 && EXAMPLE_DPI_HTOTAL == 1056
EXAMPLE_DPI_VACTIVE == 480 && EXAMPLE_DPI_VFRONT_PORCH == 22 && EXAMPLE_DPI_VSYNC_LEN == 10 && EXAMPLE_DPI_VBACK_PORCH == 13 && EXAMPLE_DPI_VTOTAL == 525
!strcmp(huge.model, "a*/ \"b\" /* ?\?/ \\\n \302\265\\") && !strcmp(huge.vendor, "acme") && !strcmp(huge.modes[0].name, "*/ ?\?= \\")
huge.mode_count == 2 && huge.modes[0].clock_hz == 20000000000 && huge.modes[0].interlaced && !huge.modes[1].interlaced
huge.modes[0].h.total == 262140 && huge.modes[1].refresh_millihz == 5000000000000 && huge.backlight.pwm_hz == 20000000000
huge.modes[0].v.active == 65535 && huge.modes[0].v.front_porch == 65534 && huge.modes[0].v.sync_len == 65533 && huge.modes[0].v.back_porch == 65532
huge.rotation == 270 && huge.link.type == PANELGEN_LINK_DISPLAYPORT && huge.link.lane_rate_bps == 100000000000 && huge.power_on.count == 0
huge.limits.clock_hz.max == 20000000000 && huge.limits.clock_hz.min == PANELGEN_NO_MIN && huge.limits.refresh_millihz.max == PANELGEN_NO_MAX
slow.power_off.steps[slow.power_off.count - 1].wait_us == 1200000000 && !slow.power_off.steps[slow.power_off.count - 1].is_default
panel.power_off.steps[panel.power_off.count - 1].is_default && panel.backlight.pwm_is_default && panel.backlight.pwm_hz == 1000
panel.modes[0].h.polarity == PANELGEN_ACTIVE_HIGH && panel.modes[0].v.polarity == PANELGEN_ACTIVE_LOW
panel.link.de_polarity == PANELGEN_ACTIVE_LOW && panel.link.sample_edge == PANELGEN_EDGE_RISING && panel.link.format == PANELGEN_FORMAT_BGR888
panel.size.width_um == 152400 && panel.size.height_um == 91440
panel_stdint.link.hpd && !panel_stdint.link.mirrored && panel_stdint.link.lanes == 2 && panel_stdint.link.bits_per_color == 6
bare.link.format == PANELGEN_FORMAT_RGB888_SERIAL && BARE_CLOCKS_PER_PIXEL == 3 && BARE_BUS_CLOCK_HZ == 99999999 && BARE_SYNC_MODE && !BARE_DE_MODE
BARE_SAMPLES_SYNC_ON_RISING_EDGE && BARE_SHARP_SIGNALS && bare.limits.h.total.max == PANELGEN_NO_MAX
watch.modes[0].h.active == 240 && watch.modes[0].v.active == 280 && watch.link.format == PANELGEN_FORMAT_RGB565 && !watch.plan == !watch.power_on.count
BARE_LINE_RATE_MIN_HZ == 30000 && BARE_LINE_RATE_MAX_HZ == 35000 && BARE_LED_STRINGS == 9 && BARE_LEDS_IN_SERIES == 3
BARE_LED_STRING_CURRENT_TYP_UA == 20000 && BARE_LED_TOTAL_CURRENT_TYP_UA == 180000 && BARE_LED_STRING_VOLTAGE_MAX_MV == 10200
watch.link.type == PANELGEN_LINK_SPI && WATCH_HACTIVE == 240 && WATCH_VACTIVE == 280 && WATCH_X_OFFSET == 1 && WATCH_Y_OFFSET == 20
WATCH_SPI_CLOCK_HZ == 62500000 && WATCH_SPI_MODE == 3 && WATCH_SPI_9BIT && WATCH_TEARING_EFFECT && OLED_COMMAND_MODE && !OLED_TEARING_EFFECT
OLED_DSC_MINOR_VERSION == 2 && OLED_DSC_SLICE_WIDTH == 400 && OLED_DSC_SLICE_HEIGHT == 20 && OLED_DSC_BITS_PER_COLOR == 10
OLED_DSC_BITS_PER_PIXEL == 12 && !OLED_DSC_BLOCK_PREDICTION && OLED_MAX_BRIGHTNESS == 4095 && OLED_BRIGHTNESS_LOW_BYTE_FIRST
link10.link.format == PANELGEN_FORMAT_VESA_30 && link10.link.bits_per_color == 10 && PANELGEN_FORMAT_BGR888 == 9
link4.link.mirrored && link4.link.channels == 1 && link4.link.format == PANELGEN_FORMAT_JEIDA_24
example_dsi.link.dsi_flags == (PANELGEN_DSI_BURST | PANELGEN_DSI_NON_CONTINUOUS_CLOCK)
example_dpi.limits.h.front_porch.max == 354 && example_dpi.limits.h.sync_len.max == 40 && example_dpi.limits.v.back_porch.typ == 13
!example_dpi.backlight.has_enable_pin && !example_dpi.backlight.pwm_is_default && example_dpi.backlight.pwm_limits_hz.min == 5000
auo_b156htn03_3.limits.clock_hz.min == 133200000 && auo_b156htn03_3.limits.h.total.min == 2020 && auo_b156htn03_3.limits.v.blanking.min == 20`, "\n")
	for _, p := range panels {
		fact := p.ID + ".edid == NULL"
		if p.EDID != nil {
			fact = fmt.Sprintf(`%[1]s.edid == %[1]s_edid && !memcmp(%[1]s_edid, "\x%[2]s", %[3]d)`,
				p.ID, strings.ReplaceAll(fmt.Sprintf("% x", []byte(p.EDID)), " ", `\x`), len(p.EDID))
		}
		facts = append(facts, fmt.Sprintf("%s && %s.edid_size == %d", fact, p.ID, len(p.EDID)))
	}
	program := "#include <assert.h>\n#include <string.h>\n#include \"panels.h\"\nint main(void) {\nassert(" + strings.Join(facts, ");\nassert(") + ");\n}\n"
	testkit.Write(t, dir, "main.c", program)
	testkit.Run(t, dir, gcc, "-std=c99", "main.c")
	testkit.Run(t, dir, filepath.Join(dir, "a.out"))
}

// The expected text is what the program prints with the headers of earlier releases.
func TestReleasedProgramIsUnchanged(t *testing.T) {
	t.Parallel()
	gcc := testkit.Tool(t, "gcc", "gcc")
	dir, _ := generate(t, smallSpec(t, "lcd", "{type: dpi, bits-per-color: 8}", ""))
	testkit.Run(t, dir, gcc, append(strictFlags, "-std=c99", testkit.Path(t, "gen/internal/target/mcu/firmware/testdata/released.c"))...)
	const want = `800x480 33333333 1056
rail:10000 video:200000 led:20000 pwm:10000 enable:0 
1010000 rail=1 10000 200000 20000 10000 =0
10000 10000 200000 rail=0 =0
`
	if got := testkit.Run(t, dir, filepath.Join(dir, "a.out")); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}
