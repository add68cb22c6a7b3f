package zephyr_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/dtstest"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
)

// The commits in this file are those of Zephyr's repository.

// A chip's tree defines one of these macros.
const (
	stm32  = "STM32_RESET"          // dt-bindings/reset/stm32-common.h, 69fbc7a
	eLCDIF = "IMX_CCM_CORESYS_CLK"  // dt-bindings/clock/imx_ccm.h, 2a8081f, and imx_ccm_rev2.h, 05b1279
	dcnano = "MCUX_LCDIF_PIXEL_CLK" // dt-bindings/clock/mcux_lpc_syscon_clock.h, 035c105
	glcdc  = "MSTPC"                // the clocks of the controller's node in r7fa8d1xh.dtsi, 00584ab
	other  = "ANOTHER_CHIP"
)

const (
	rgb = "type: dpi, bus-format: rgb888, sample-edge: falling"
	// In this spec, every value differs.
	spec = `version: 1
vendor: acme
model: 'A */ "B" \'
size: {width: 154 mm, height: 86 mm}
interface: {%s}
modes:
  - clock: 33.3 MHz
    horizontal: {active: 800, front-porch: 41, sync: 7, back-porch: 29, polarity: high}
    vertical: {active: 480, front-porch: 13, sync: 3, back-porch: 17, polarity: low}
`
)

// run generates the overlay for a link. edits are pairs of old and new text of the spec.
func run(t *testing.T, link, more string, edits ...string) gentest.Outcome {
	t.Helper()
	return gentest.RunTarget(t, "zephyr", strings.NewReplacer(edits...).Replace(fmt.Sprintf(spec, link))+more)
}

func try(t *testing.T, overlay, chip string) (dtstest.Tree, string, error) {
	t.Helper()
	return dtstest.Try(t, []string{"testdata/board.dts", overlay}, "-I", testkit.Path(t, "gen/internal/target/mcu/zephyr/testdata"), "-D"+chip)
}

func build(t *testing.T, overlay, chip string) dtstest.Tree {
	t.Helper()
	tree, printed, err := try(t, overlay, chip)
	if err != nil || printed != "" {
		t.Fatalf("%s: %v\n%s", overlay, err, printed)
	}
	return tree
}

func TestEachControllerGetsItsValues(t *testing.T) {
	const porches = "hfront-porch = 41; hback-porch = 29; vfront-porch = 13; vback-porch = 17;"
	first, second := run(t, rgb, ""), run(t, "type: dpi, bus-format: rgb565, de-polarity: low, sample-edge: rising", "", "high}", "low}", "low}", "high}")
	first.ExpectSaid(t)
	second.ExpectSaid(t)
	for _, test := range []struct{ chip, firstNode, firstTiming, secondNode, secondTiming string }{
		// panel-timing.yaml, 349e0d2: pixelclk-active is 1 for a panel that samples on the
		// falling edge. lcd-controller.yaml, 1714a88, has pixel-format.
		{
			other,
			"pixel-format = 1", porches + "de-active = 1; pixelclk-active = 1",
			"pixel-format = 16", "de-active = 0; pixelclk-active = 0",
		},
		// display_stm32_ltdc.c, 9f18636, sets bit 29 of GCR for de-active = 1, and bit 28
		// for pixelclk-active = 1. drm/stm/ltdc.c of Linux 6.12 sets those bits for DE_LOW
		// and for PIXDATA_DRIVE_NEGEDGE. Since pull request 99277, the driver takes only RGB_888.
		{
			stm32,
			"pixel-format = 1", porches + "de-active = 0; pixelclk-active = 0",
			"pixel-format = 1", "de-active = 1; pixelclk-active = 1",
		},
		// display_mcux_elcdif.c, 010f3d5: 1 is kELCDIF_DataEnableActiveHigh and
		// kELCDIF_DriveDataOnRisingClkEdge. The widths are in nxp,imx-elcdif.yaml, 1714a88.
		{
			eLCDIF,
			`pixel-format = 1; data-bus-width = "24-bit"`, porches + "de-active = 1; pixelclk-active = 1",
			`pixel-format = 16; data-bus-width = "16-bit"`, "de-active = 0; pixelclk-active = 0",
		},
		// display_mcux_dcnano_lcdif.c, 003021e, reads the polarities like the eLCDIF, and
		// has only RGB_565 and ARGB_8888. The widths are in nxp,dcnano-lcdif.yaml, 058a162.
		{
			dcnano,
			`pixel-format = 8; data-bus-width = "24-bit"`, porches + "de-active = 1; pixelclk-active = 1",
			`pixel-format = 16; data-bus-width = "16-bit-config1"`, "de-active = 0; pixelclk-active = 0",
		},
		// display_renesas_ra.h, 69fbc7a, reads neither de-active nor pixelclk-active, and
		// gives each back porch to r_glcdc.c (hal_renesas, acfad1a), which starts DE that
		// long after the start of the sync. The total is the sum of all four properties.
		{
			glcdc,
			`!pixel-format; input-pixel-format = 1; output-pixel-format = 1; output-data-signal-polarity = "HIACTIVE"; output-signal-sync-edge = "RISING"`,
			"hfront-porch = 34; hback-porch = 36; vfront-porch = 10; vback-porch = 20",
			`input-pixel-format = 16; output-pixel-format = 16; output-data-signal-polarity = "LOACTIVE"; output-signal-sync-edge = "FALLING"`, "",
		},
	} {
		t.Run(test.chip, func(t *testing.T) {
			tree := build(t, first.File, test.chip)
			tree.Expect(t, "/chosen", `zephyr,display = "/lcd"`)
			tree.Expect(t, "/lcd", `status = "okay"; width = 800; height = 480;`+test.firstNode)
			tree.Expect(t, "/lcd/display-timings", `compatible = "zephyr,panel-timing"; !hactive; clock-frequency = 33300000;
				hsync-len = 7; vsync-len = 3; hsync-active = 1; vsync-active = 0;`+test.firstTiming)
			tree = build(t, second.File, test.chip)
			tree.Expect(t, "/lcd", test.secondNode)
			tree.Expect(t, "/lcd/display-timings", "hsync-active = 0; vsync-active = 1;"+test.secondTiming)
		})
	}
}

// The shields rk055hdmipi4ma0 (16a23f7) and st_b_lcd40_dsi1_mb1166 (07d5b2e) have these
// polarities between the controller and the DSI host.
func TestDSIHasThePolaritiesOfTheShields(t *testing.T) {
	out := run(t, "type: dsi, lanes: 2, format: rgb565", "")
	out.ExpectSaid(t, "note: Zephyr has no generic DSI panel")
	nxp := build(t, out.File, eLCDIF)
	nxp.Expect(t, "/lcd", `pixel-format = 16; data-bus-width = "24-bit"`)
	nxp.Expect(t, "/lcd/display-timings", "hsync-active = 0; vsync-active = 0; de-active = 1; pixelclk-active = 1")
	build(t, out.File, stm32).Expect(t, "/lcd/display-timings", "de-active = 0; pixelclk-active = 0")
}

// NXP's fsl_elcdif.h and fsl_lcdif.h keep each porch and sync in a uint8_t.
func TestAControllerThatCannotDriveThePanelStopsItsBuild(t *testing.T) {
	build(t, run(t, rgb, "", "front-porch: 41", "front-porch: 255").File, eLCDIF)
	out := run(t, rgb, "", "front-porch: 41", "front-porch: 256")
	out.ExpectSaid(t,
		"note: the horizontal front porch is 256, which does not fit NXP's eLCDIF (at most 255)",
		"note: the horizontal front porch is 256, which does not fit NXP's DCNano LCDIF (at most 255)")
	if _, printed, err := try(t, out.File, eLCDIF); err == nil || !strings.Contains(printed, "(at most 255)") {
		t.Errorf("the build for the eLCDIF gave %v\n%s", err, printed)
	}
	build(t, out.File, stm32).Expect(t, "/lcd/display-timings", "hfront-porch = 256")
}

func TestLabel(t *testing.T) {
	const dsi = "type: dsi, lanes: 2, format: rgb888"
	for _, test := range []struct{ link, board, want string }{
		{rgb, "{parent: ltdc}", "ltdc"},
		{rgb, "{parent: my_lcd}", "my_lcd"},
		{rgb, "{endpoints: [{node: lcdif, path: port/endpoint}]}", "lcdif"},
		{rgb, "{endpoints: [{node: lcdif_out}]}", "zephyr_lcd_controller"},
		{rgb + ", control: spi-9bit", "{parent: spi1}", "zephyr_lcd_controller"},
		{rgb + ", control: spi-9bit", "{parent: ltdc}", "ltdc"},
		{dsi, "{parent: mipi_dsi}", "zephyr_lcd_controller"},
		{dsi, "{parent: lcdif}", "lcdif"},
	} {
		if text := run(t, test.link, "board: "+test.board).Text; !strings.Contains(text, "\n&"+test.want+" {\n") {
			t.Errorf("with %q, the overlay is not for %s:\n%s", test.board, test.want, text)
		}
	}
}

func TestSpecsForOneMaker(t *testing.T) {
	for _, test := range []struct{ spec, chip, want string }{
		{"zephyr_stm32_rgb565", stm32, "pixel-format = 1"},
		{"zephyr_nxp_label", dcnano, "width = 720"},
		// r_glcdc.c needs lines of a multiple of 64 bytes, and 720 pixels have that with 4 bytes each.
		{"zephyr_renesas_stride", glcdc, "input-pixel-format = 1; output-pixel-format = 16"},
	} {
		out := gentest.RunTarget(t, "zephyr", string(testkit.Read(t, "testdata/"+test.spec+".yaml")))
		build(t, out.File, test.chip).Expect(t, "/lcd", test.want)
	}
}

func TestFindings(t *testing.T) {
	const ltdc = "board: {parent: ltdc}\n"
	for _, test := range []struct {
		link, more string
		edits      []string
		want       string
	}{
		// The totals of drm/stm/ltdc.c in Linux 6.12 have 12 and 11 bits, and count from zero.
		{rgb, ltdc, []string{"active: 480", "active: 2016"}, "error: the vertical total is 2049, which does not fit the STM32 LTDC (at most 2048)"},
		{rgb, ltdc, []string{"active: 800", "active: 4020"}, "error: the horizontal total is 4097, which does not fit the STM32 LTDC (at most 4096)"},
		{rgb, "", []string{"front-porch: 13", "front-porch: 2"}, "note: the vertical front porch less the sync is -1, which does not fit the Renesas RA GLCDC (at least 0)"},
		{"type: dpi, bus-format: rgb666, sample-edge: rising", "", nil, "note: the Renesas RA GLCDC cannot send rgb666 (only rgb565 or rgb888)"},
		{"type: dpi, bus-format: bgr888, sample-edge: rising", "", nil, "error: Zephyr's display-timings node cannot send bgr888 (only rgb565, rgb666 or rgb888)"},
		{rgb, "", []string{"active: 800", "active: 808"}, "note: a line of 808 pixels is not a multiple of 64 bytes, which the Renesas RA GLCDC needs"},
		{rgb, "", []string{"back-porch: 29", "back-porch: 1", "sync: 7", "sync: 3"}, "note: the horizontal sync plus back porch is 4"},
		{rgb, "", []string{"front-porch: 41", "front-porch: 2", "sync: 7", "sync: 2"}, "note: the horizontal front porch is 2, which does not fit the Renesas RA GLCDC (at least 3)"},
		{"type: lvds, mapping: vesa-24", "", nil, "error: it does not take the bus lvds"},
		{"type: dsi, lanes: 1, format: rgb888, mode: command", "", nil, "error: the panel is in command mode"},
		{rgb, "    interlaced: true\n", nil, "error: the mode"},
		{rgb + ", sharp-signals: true", "", nil, "error: the panel needs the signals SPL"},
		{"type: dpi, bus-format: rgb888", "", nil, "error: the spec states no sampling edge"},
		{rgb + ", sync-sample-edge: rising", "", nil, "error: the panel samples its syncs on an edge of their own"},
	} {
		t.Run(test.want, func(t *testing.T) {
			out := run(t, test.link, test.more, test.edits...)
			out.ExpectSaid(t, test.want)
			if out.File != "" {
				build(t, out.File, stm32)
			}
		})
	}
}

func TestCommentSaysWhatIsLeft(t *testing.T) {
	out := run(t, rgb+", control: spi-9bit", `rotation: 270
board: {supply: vcc}
power:
  controls: [{name: 'D*/P', active: high}]
  up: [{enable: power, wait: TBD}, {assert: 'D*/P'}, {send: init}, {enable: video}]
commands: {init: [11]}`)
	out.ExpectSaid(t, "warning: ") // Without the wait's time, there is no module.
	build(t, out.File, stm32)
	for _, want := range []string{"enable power, wait TBD", "assert D* /P", "send init", "send sleep", "270 degrees"} {
		if !strings.Contains(out.Text, want) {
			t.Errorf("the overlay lacks %q:\n%s", want, out.Text)
		}
	}
}

func TestEverySpecBuilds(t *testing.T) {
	testkit.SkipIfShort(t)
	for _, overlay := range gentest.EverySpec(t, "zephyr") {
		// The labels of an example board are made up.
		if name := filepath.Base(overlay); !strings.Contains(name, "_board") && !strings.Contains(name, "_pi") && !strings.Contains(name, "_rockchip") {
			build(t, overlay, stm32)
		}
	}
}
