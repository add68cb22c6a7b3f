package ltdc_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
)

const (
	parallel = "type: dpi, bus-format: rgb888, sample-edge: rising"
	rgbSpec  = `version: 1
vendor: acme
model: "*/ \\"
size: {width: 95 mm, height: 54 mm}
interface: {` + parallel + `}
modes:
  - clock: 9.6 MHz
    horizontal: {active: 480, front-porch: 32, sync: 41, back-porch: 13}
    vertical: {active: 272, front-porch: 4, sync: 10, back-porch: 2}
`
	registers = "h 40 53 533 565, v 9 11 283 287\n"
)

// compile builds testdata/bench.c with the header of an edited rgbSpec. It returns the
// program, or "" and the compiler's messages.
func compile(t *testing.T, flags string, pairs ...string) (program, messages string) {
	t.Helper()
	out := gentest.RunTarget(t, "stm32-ltdc", gentest.Replace(t, rgbSpec, pairs...))
	if out.Text == "" {
		t.Fatal(out.Findings())
	}
	dir := filepath.Dir(testkit.Write(t, t.TempDir(), "lcd_ltdc.h", out.Text))
	program = filepath.Join(dir, "bench")
	args := append(strings.Fields(flags), "-Wall", "-Wextra", "-Werror", "-pedantic", "-I", dir, "-o", program, "testdata/bench.c")
	if messages, err := testkit.Try(t, "", testkit.Tool(t, "g++", "g++"), args...); err != nil {
		return "", messages
	}
	return program, ""
}

const (
	asC   = "-x c -std=c99"
	asCPP = "-x c++ -std=c++11"
)

func wantOutput(t *testing.T, flags string, pairs []string, byteClocks, want string) {
	t.Helper()
	program, messages := compile(t, flags, pairs...)
	if program == "" {
		t.Fatal(messages)
	}
	if got := testkit.Run(t, "", program, strings.Fields(byteClocks)...); got != want {
		t.Errorf("after %q, the bench prints\n%swant\n%s", pairs, got, want)
	}
}

// HAL_LTDC_Init (stm32h7xx_hal_ltdc.c, STM32CubeH7 1.13.0) writes the members to the registers
// unchanged. The bench reads the polarities as Linux 6.12 sets them in drivers/gpu/drm/stm/ltdc.c:
// DEPOL for a DE that is active low, and PCPOL for data that changes on the falling edge.
func TestTimingAndPolarities(t *testing.T) {
	t.Parallel()
	wantOutput(t, asC, nil, "", "9600000 Hz, -hsync -vsync +de, sampled on rising\n"+registers)
	wantOutput(t, asCPP, []string{"13}", "13, polarity: high}", "rising", "falling"}, "", "9600000 Hz, +hsync -vsync +de, sampled on falling\n"+registers)
	wantOutput(t, asC, []string{"2}", "2, polarity: high}", parallel, "type: lvds, mapping: vesa-24, de-polarity: low"}, "",
		"9600000 Hz, -hsync +vsync -de, sampled on falling\n"+registers)
}

// DSI_VidCfgTypeDef (stm32h7xx_hal_dsi.h, STM32CubeH7 1.13.0) counts a line in byte clocks, in 15 bits.
// HAL_LTDCEx_StructInitFromVideoConfig gives the LTDC the host's sync polarities.
func TestDSIHost(t *testing.T) {
	t.Parallel()
	const ltdc = "9600000 Hz, -hsync +vsync +de, sampled on falling\n" + registers
	link := func(keys string) []string {
		return []string{"2}", "2, polarity: high}", parallel, "type: dsi, " + keys}
	}
	wantOutput(t, asC, link("lanes: 2, format: rgb888, flags: [burst], link-rate: 500 Mbps"), "14399999 14400000 62500000 62500001", ltdc+
		"at 14399999 Hz: error\n"+
		"at 14400000 Hz: 2 lanes rgb888 packed burst -hsync +vsync +de, packet 480, h 62 20 849, v 10 2 272 4\n"+
		"at 62500000 Hz: 2 lanes rgb888 packed burst -hsync +vsync +de, packet 480, h 267 85 3685, v 10 2 272 4\n"+
		"at 62500001 Hz: error\n")
	wantOutput(t, asCPP, link("lanes: 1, format: rgb666, flags: [sync-pulse]"), "28799999 28800000 560000000", ltdc+
		"at 28799999 Hz: error\n"+
		"at 28800000 Hz: 1 lanes rgb666 loose pulses -hsync +vsync +de, packet 480, h 123 39 1698, v 10 2 272 4\n"+
		"at 560000000 Hz: error\n")
	wantOutput(t, asC, link("lanes: 2, format: rgb565"), "9600000", ltdc+
		"at 9600000 Hz: 2 lanes rgb565 packed events -hsync +vsync +de, packet 480, h 41 13 566, v 10 2 272 4\n")
	wantOutput(t, asC+" -DNEW_FAMILY", link("lanes: 4, format: rgb666-packed"), "9600000", ltdc+
		"at 9600000 Hz: 4 lanes rgb666 packed events -hsync +vsync +de, packet 480, h 41 13 566, v 10 2 272 4\n")
}

// LTDC_TWCR_TOTALH has 11 bits in the CMSIS headers of the F4, F7, H5, H7, H7RS, L4 and U5, and
// 12 in those of the N6 (STM32CubeN6 1.3.0). Only stm32mp2xx_hal_dsi.h (1.3.0) has four lanes.
func TestHeaderCompilesOnlyForFamiliesThatFit(t *testing.T) {
	t.Parallel()
	for want, pairs := range map[string][]string{
		"cannot count the 2049 lines": {"active: 272", "active: 2033"},
		"does not have the 4 lanes":   {parallel, "type: dsi, lanes: 4, format: rgb565"},
	} {
		if _, messages := compile(t, asC, pairs...); !strings.Contains(messages, want) {
			t.Errorf("after %q, the compiler says\n%s", pairs, messages)
		}
		if _, messages := compile(t, asC+" -DNEW_FAMILY", pairs...); messages != "" {
			t.Error(messages)
		}
	}
}

// The headers of all panels have to fit in one source file.
func TestEverySpecInOneFile(t *testing.T) {
	testkit.SkipIfShort(t)
	t.Parallel()
	var source strings.Builder
	for _, header := range gentest.EverySpec(t, "stm32-ltdc") {
		source.WriteString(`#include "` + header + "\"\n")
	}
	lcd := gentest.RunTarget(t, "stm32-ltdc", rgbSpec).Text
	dir := filepath.Dir(testkit.Write(t, t.TempDir(), "lcd_ltdc.h", source.String()+lcd))
	testkit.Run(t, "", testkit.Tool(t, "gcc", "gcc"), "-Wall", "-Wextra", "-Werror", "-DNEW_FAMILY", "-fsyntax-only", "-I", dir, "testdata/bench.c")
}

func TestLimits(t *testing.T) {
	const dsi = "type: dsi, format: rgb888, lanes: 2"
	gentest.CheckEdits(t, "stm32-ltdc", rgbSpec,
		gentest.Gives("", "active: 480", "active: 4010"),
		gentest.Gives("error stm32-ltdc: the horizontal total is 4097, which does not fit the LTDC (at most 4096)", "active: 480", "active: 4011"),
		gentest.Gives("", "active: 272", "active: 2032"),
		gentest.Gives("note stm32-ltdc-family: the vertical total is 2049", "active: 272", "active: 2033"),
		gentest.Gives("error stm32-ltdc: the vertical total is 4097", "active: 272", "active: 4081"),
		gentest.Gives("", "9.6 MHz", "150 MHz"),
		gentest.Gives("the clock is 151 MHz", "9.6 MHz", "151 MHz"),
		gentest.Gives("is interlaced", "- clock", "- interlaced: true\n    clock"),
		gentest.Gives("cannot send rgb888-serial", "rgb888", "rgb888-serial"),
		gentest.Gives("does not take the bus edp", parallel, "type: edp, lanes: 2, bits-per-color: 8"),
		gentest.Gives("cannot send vesa-30", parallel, "type: lvds, mapping: vesa-30"),
		gentest.Gives("", parallel, dsi),
		gentest.Gives("the panel is in command mode", parallel, dsi+", mode: command"),
		gentest.Gives("the link uses DSC", parallel, dsi+", dsc: {slice-width: 240, slice-height: 16}"),
		gentest.Gives("the vertical back porch is 1024", parallel, dsi, "back-porch: 2}", "back-porch: 1024}"),
		gentest.Gives("note stm32-ltdc-family: the link has 3 lanes", parallel, dsi, "lanes: 2", "lanes: 3"),
		gentest.Gives("error stm32-ltdc-edge", ", sample-edge: rising", ""),
		gentest.Gives("", parallel, dsi,
			"modes:", "power: {up: [{enable: power}, {send: init}]}\ncommands: {init: [11, 29]}\nmodes:"),
	)
}
