package espidf_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
)

// The facts in these tests are from ESP-IDF 5.4, 5.4.4, 5.5.5 and 6.0.2. Paths are those of
// 6.0.2, below components/.

const identity = `version: 1
vendor: acme
model: "*/ \\"
size: {width: 60 mm, height: 100 mm}
`

const videoMode = `modes:
  - clock: 27 MHz
    horizontal: {active: 480, front-porch: 21, sync: 11, back-porch: 33}
    vertical: {active: 800, front-porch: 15, sync: 4, back-porch: 17}
`

const (
	rgbSpec = identity + videoMode + "interface: {type: dpi, bus-format: rgb666, sample-edge: rising}\n"
	dsiSpec = identity + videoMode + "interface: {type: dsi, lanes: 2, format: rgb888, flags: [burst]}\n"
	spiSpec = identity + "modes: [{width: 240, height: 280}]\n" +
		"interface: {type: spi, control: spi-dc, format: rgb565, spi-clock: 62.5 MHz, spi-mode: 1, offset: {x: 35, y: 250}}\n"
)

// withInit returns the lines of a spec that sends these commands.
func withInit(list string) string {
	return "power: {up: [{enable: power}, {send: init}, {enable: backlight}]}\ncommands: {init: " + list + "}\n"
}

// A toolchain is a version of ESP-IDF, and a language that the header has to compile in.
type toolchain struct{ version, language, standard string }

var (
	oldC   = toolchain{"0x050400", "c", "gnu2x"}
	newCPP = toolchain{"0x060002", "c++", "gnu++20"}
)

// flags writes ESP-IDF's headers into dir, and returns the compiler's flags. Each of the
// headers only includes the stand-in.
func (tools toolchain) flags(t *testing.T, dir string) []string {
	for _, name := range strings.Fields(`esp_idf_version.h esp_lcd_mipi_dsi.h esp_lcd_panel_io.h esp_lcd_panel_io_additions.h
		esp_lcd_panel_rgb.h esp_rom_sys.h freertos/FreeRTOS.h freertos/task.h soc/gpio_num.h driver/gpio.h driver/ledc.h driver/spi_master.h
		esp_heap_caps.h esp_lcd_panel_interface.h esp_lcd_panel_ops.h esp_ldo_regulator.h sdkconfig.h`) {
		testkit.Write(t, dir, name, "#include \"standin.h\"\n")
	}
	return []string{"-x", tools.language, "-std=" + tools.standard, "-DIDF_VERSION=" + tools.version, "-Wall", "-Wextra", "-Werror", "-I", dir, "-I."}
}

// build compiles testdata/bench.c with a spec's header, and returns a function that runs it.
func build(t *testing.T, tools toolchain, spec string, parts ...string) func(tickRate int, failingCommand string) string {
	t.Helper()
	out := gentest.RunTarget(t, "esp-idf", spec)
	if out.Text == "" {
		t.Fatal(out.Findings())
	}
	dir := t.TempDir()
	testkit.Write(t, dir, "lcd_esp_lcd.h", out.Text)
	program, args := filepath.Join(dir, "bench"), tools.flags(t, dir)
	for _, part := range parts {
		args = append(args, "-D"+part)
	}
	testkit.Run(t, "testdata", testkit.Tool(t, "g++", "g++"), append(args, "-o", program, "bench.c")...)
	return func(tickRate int, failingCommand string) string {
		return testkit.Run(t, dir, program, fmt.Sprint(tickRate), failingCommand)
	}
}

func wantOutput(t *testing.T, tools toolchain, spec, parts, want string) {
	t.Helper()
	if got := build(t, tools, spec, strings.Fields(parts)...)(1000, "100"); got != want {
		t.Errorf("%v gives\n%swant\n%s", tools, got, want)
	}
}

// rgb_panel_init in esp_lcd/rgb/esp_lcd_panel_rgb.c passes the flags on as idle levels, and
// pclk_active_neg to lcd_ll_set_pixel_clock_edge, where true means "sample on negedge".
func TestRGBTiming(t *testing.T) {
	t.Parallel()
	const axes = "h 480 21 11 33, v 800 15 4 17\n27000000 Hz, "
	wantOutput(t, oldC, rgbSpec, "RGB", axes+"hsync idles high, vsync idles high, de idles low, sampled on rising\n")
	wantOutput(t, newCPP, gentest.Replace(t, rgbSpec, "33}", "33, polarity: high}", "rising", "falling"), "RGB",
		axes+"hsync idles low, vsync idles high, de idles low, sampled on falling\n")
	wantOutput(t, oldC, gentest.Replace(t, rgbSpec, "17}", "17, polarity: high}", "rising", "falling, de-polarity: low"), "RGB",
		axes+"hsync idles high, vsync idles low, de idles high, sampled on falling\n")
}

// On a bus of 8 lines, rgb_panel_init triples h_res, but not the clock, the porches or the sync.
func TestSerialRGBCountsBytes(t *testing.T) {
	t.Parallel()
	wantOutput(t, oldC, gentest.Replace(t, rgbSpec, "rgb666", "rgb888-serial", "27 MHz", "9 MHz"), "RGB",
		"h 480 63 33 99, v 800 15 4 17\n27000000 Hz, hsync idles high, vsync idles high, de idles low, sampled on rising\n")
}

// esp_lcd/dsi/include/esp_lcd_mipi_dsi.h has floats from 5.5.3 on, and clock_lane_force_hs from
// 5.5.5 and 6.0.1 on. The bench prints the line's time as the bridge makes it, and as mipi_dsi_hal.c
// tells it to the host. At 26.666 MHz, the mode's 545 pixels take 20.44 µs.
func TestDSIConfiguration(t *testing.T) {
	t.Parallel()
	spec := gentest.Replace(t, dsiSpec, "27 MHz", "26.666 MHz")
	const want = "h 480 84 12 37, v 800 15 4 17\n240 MHz / 8, 24 to 24 bits, 2 lanes at 440 Mbps, words of 8 and 8 bits\nlines of 20.43 and 20.43 us\n"
	wantOutput(t, oldC, spec, "DSI", want)
	wantOutput(t, toolchain{"0x060000", "c", "gnu2x"}, spec, "DSI", want)
	wantOutput(t, newCPP, spec, "DSI", want+"continuous clock 1\n")

	other := gentest.Replace(t, dsiSpec, "27 MHz", "32 MHz", "lanes: 2, format: rgb888", "lanes: 1, format: rgb565", "burst", "burst, non-continuous-clock")
	const otherWant = "h 480 21 11 33, v 800 15 4 17\n160 MHz / 5, 16 to 16 bits, 1 lanes at 640 Mbps, words of 8 and 8 bits\nlines of 17.03 and 17.03 us\n"
	wantOutput(t, toolchain{"0x050502", "c++", "gnu++20"}, other, "DSI", otherWant)
	wantOutput(t, toolchain{"0x050505", "c", "gnu2x"}, other, "DSI", otherWant+"continuous clock 0\n")
}

// spi_ll_master_cal_clock in esp_hal_gpspi/esp32s3/include/hal/spi_ll.h turns a request of over
// 60 MHz into 80 MHz, which this panel does not allow.
func TestSPIPanel(t *testing.T) {
	t.Parallel()
	const want = `cs 5, dc 6, mode 1, 40000000 Hz, words of 8 and 8 bits
2a 00 23 01 12
2b 00 fa 02 11
2c with %d bytes
whole: 0
2a 00 2d 00 2e
2b 01 0e 01 12
2c with %d bytes
part: 0
too wide: 102
`
	wantOutput(t, oldC, spiSpec, "SPI", fmt.Sprintf(want, 240*280*2, 20))
	wantOutput(t, newCPP, gentest.Replace(t, spiSpec, "rgb565", "rgb666"), "SPI", fmt.Sprintf(want, 240*280*3, 30))
}

// With the bit MV, columns count along the height of the glass.
func TestExchangedAxes(t *testing.T) {
	t.Parallel()
	spec := gentest.Replace(t, spiSpec, "x: 35, y: 250", "x: 0, y: 20") + "rotation: 90\n" + withInit("[36 68, 11]")
	if got := build(t, oldC, spec, "SPI")(1000, "100"); !strings.Contains(got, "\n2a 00 14 01 2b\n2b 00 00 00 ef\n2c with 134400 bytes\nwhole: 0") {
		t.Error(got)
	}
}

func TestMissingPixelFormatIsSent(t *testing.T) {
	t.Parallel()
	wantOutput(t, oldC, gentest.Replace(t, rgbSpec, videoMode, "modes: [{width: 2, height: 2}]\n", "dpi, bus-format: rgb666, sample-edge: rising", "spi, control: spi-dc")+withInit("[11]"),
		"COMMANDS", "2a 00 00 00 01\n2b 00 00 00 01\n2c with 8 bytes\nwhole: 0\npart: 258\ntoo wide: 102\n11\n3a 55\nresult 0\n")
}

// The bench reads spi_mode and expect_clk_speed as esp_lcd_panel_io_3wire_spi.c does in
// esp_lcd_panel_io_additions 1.0.1. SPI mode 1 idles low and samples on the falling edge.
func TestThreeWireSPI(t *testing.T) {
	t.Parallel()
	for keys, want := range map[string]string{
		"spi-mode: 0":                     "low, sampled on rising, half period 1 us",
		"spi-mode: 1, spi-clock: 300 kHz": "low, sampled on falling, half period 2 us",
		"spi-mode: 2, spi-clock: 100 kHz": "high, sampled on falling, half period 5 us",
		"spi-mode: 3":                     "high, sampled on rising, half period 1 us",
	} {
		spec := gentest.Replace(t, rgbSpec, "rising", "rising, control: spi-9bit, "+keys)
		wantOutput(t, newCPP, spec, "THREE_WIRE", "cs 5, clock idles "+want+", 1 + 8 bits\n")
	}
}

// CONFIG_FREERTOS_HZ is 1 to 1000, and 100 by default (freertos/Kconfig). The bench prints the
// shortest time that each wait can take.
func TestCommandsAndTheirWaits(t *testing.T) {
	t.Parallel()
	long := "e0" + strings.Repeat(" 00 22 5c 3f ff", 60)
	spec := dsiSpec + withInit("[{dcs: 00 80, wait: 0.02 ms}, "+long+", {wait: 5 ms}, {dcs: 11, wait: 125 ms}, {dcs: 29, wait: 600 s}]")
	for _, tools := range []toolchain{oldC, newCPP} {
		run := build(t, tools, spec, "COMMANDS")
		for tickRate, waits := range map[int][2]int{1000: {5000, 125000}, 100: {10000, 130000}, 333: {6006, 126126}, 1: {1e6, 1e6}} {
			want := fmt.Sprintf("00 80\nwait 20\n%s\nwait %d\n11\nwait %d\n29\nwait 600000000\nresult 0\n", long, waits[0], waits[1])
			if got := run(tickRate, "100"); got != want {
				t.Errorf("at %d ticks a second, %v gives\n%swant\n%s", tickRate, tools, got, want)
			}
		}
		if got := run(100, "11"); !strings.HasSuffix(got, "\n11\nresult 7\n") {
			t.Errorf("a failed command does not end the list:\n%s", got)
		}
	}
}

// The headers of all panels, and those of the target c, have to fit in one source file.
func TestEverySpecInOneFile(t *testing.T) {
	testkit.SkipIfShort(t)
	t.Parallel()
	var source strings.Builder
	for _, header := range append(gentest.EverySpec(t, "esp-idf"), gentest.EverySpec(t, "c")...) {
		fmt.Fprintf(&source, "#include %q\n", header)
	}
	dir := t.TempDir()
	file := testkit.Write(t, dir, "all.c", source.String())
	for _, tools := range []toolchain{oldC, newCPP} {
		testkit.Run(t, "testdata", testkit.Tool(t, "g++", "g++"), append(tools.flags(t, dir), "-fsyntax-only", file)...)
	}
}
