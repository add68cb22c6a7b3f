package rockchip_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/dtstest"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
)

// In these tests, "the kernel" is Rockchip's, as armbian/linux-rockchip has it, and
// "U-Boot" is rockchip-linux/u-boot at 63c5561, in the folder drivers/video/drm.

const (
	// In this spec, every value differs.
	spec = `version: 1
vendor: acme
model: 'A */ "B" \'
size: {width: 154 mm, height: 86 mm}
interface: {%s}
modes:
  - name: '*/ first'
    clock: 33.3 MHz
    horizontal: {active: 800, front-porch: 42, sync: 6, back-porch: 28, polarity: high}
    vertical: {active: 480, front-porch: 13, sync: 3, back-porch: 17, polarity: low}
`
	dsi  = "type: dsi, lanes: 2, format: rgb888"
	rgb  = "type: dpi, bus-format: rgb888, sample-edge: falling"
	lvds = "type: lvds, mapping: vesa-24"

	dsiNode, rootNode = "/dsi/panel@0", "/panel-lcd"
)

// run generates the node for a link, with more text at the end of the spec.
func run(t *testing.T, link, more string) gentest.Outcome {
	t.Helper()
	return gentest.RunWaived(t, "rockchip", fmt.Sprintf(spec, link)+more)
}

func build(t *testing.T, file string) dtstest.Tree {
	t.Helper()
	return dtstest.Compile(t, []string{"testdata/board.dts", file})
}

// sending returns power steps in the driver's order, around two lists.
func sending(init, exit string) string {
	return fmt.Sprintf(`power:
  up: [{enable: power}, {send: init}, {enable: video}, {enable: backlight}]
  down: [{disable: backlight}, {disable: video}, {send: sleep}, {disable: power}]
commands:
  init: %s
  sleep: %s
`, init, exit)
}

// The kernel's panel-simple.c (076c574) reads the native mode. U-Boot's
// rockchip_display.c rejects a mode that lacks one of the four polarities.
func TestModes(t *testing.T) {
	out := run(t, dsi, `  - name: second
    clock: 40 MHz
    interlaced: true
    horizontal: {active: 720, front-porch: 51, sync: 9, back-porch: 33, polarity: low}
    vertical: {active: 576, front-porch: 14, sync: 5, back-porch: 19, polarity: high}
rotation: 90
`)
	out.ExpectSaid(t, "note: Rockchip's panel driver offers only the first")
	tree, timings := build(t, out.File), dsiNode+"/display-timings"
	tree.Expect(t, dsiNode, `compatible = "simple-panel-dsi"; reg = 0; width-mm = 154; height-mm = 86; rotation = 90; !panel-init-sequence`)
	tree.Expect(t, timings+"/timing0", `clock-frequency = 33300000; hactive = 800; hfront-porch = 42; hsync-len = 6; hback-porch = 28;
		vactive = 480; vfront-porch = 13; vsync-len = 3; vback-porch = 17; hsync-active = 1; vsync-active = 0; de-active = 1; pixelclk-active = 0; !interlaced`)
	tree.Expect(t, timings+"/timing1", "clock-frequency = 40000000; hactive = 720; vback-porch = 19; hsync-active = 0; vsync-active = 1; interlaced")
	if !bytes.Equal(tree.Properties(t, timings)["native-mode"], tree.Properties(t, timings+"/timing0")["phandle"]) {
		t.Error("the first mode is not the native one")
	}
}

// The values are those of the kernel's dt-bindings/display/drm_mipi_dsi.h (2a81e64). The
// DSC properties are read by U-Boot's dw_mipi_dsi2.c, which also takes te-gpios.
func TestDSIProperties(t *testing.T) {
	const parameterSet = "[{packet: picture-parameter-set, data: 11 00 00 89}, {packet: compression-mode, data: 01 00}]"
	for _, test := range []struct{ link, more, want string }{
		{"lanes: 1, format: rgb888, flags: [burst, hse, no-hbp, no-eot-packet]", "", "dsi,lanes = 1; dsi,format = 0; dsi,flags = 0x253"},
		{"lanes: 2, format: rgb666, flags: [sync-pulse, hse, no-hfp, non-continuous-clock]", "", "dsi,lanes = 2; dsi,format = 1; dsi,flags = 0x435"},
		{"lanes: 3, format: rgb666-packed, flags: [auto-vert, no-hfp, no-hbp, lpm]", "", "dsi,lanes = 3; dsi,format = 2; dsi,flags = 0x869"},
		{"lanes: 4, format: rgb565, flags: [no-hsa]", "", "dsi,lanes = 4; dsi,format = 3; dsi,flags = 0x81; !compressed-data"},
		// The flag lpm is what sets the speed of the commands.
		{"lanes: 2, format: rgb888, mode: command", sending("[11]", "[10]"), "dsi,flags = 0x800"},
		{"lanes: 2, format: rgb888, flags: [lpm]", sending("{speed: high-speed, list: [11]}", "{speed: high-speed, list: [10]}"), "dsi,flags = 1"},
		{
			"lanes: 2, format: rgb888, dsc: {version: 1.2, slice-width: 400, slice-height: 16}", sending(parameterSet, "[10]"),
			"compressed-data; slice-width = 400; slice-height = 16; version-major = 1; version-minor = 2; panel-init-sequence = [0a 00 04 11 00 00 89 07 00 02 01 00]",
		},
	} {
		out := run(t, "type: dsi, "+test.link, test.more)
		out.ExpectSaid(t)
		build(t, out.File).Expect(t, dsiNode, test.want)
	}
	// A picture parameter set without data is computed: version 1.1, 8 bits a colour, 480 lines of 800 pixels.
	computed := run(t, dsi+", dsc: {slice-width: 400, slice-height: 16}", sending("[{packet: picture-parameter-set}]", "[10]"))
	if got := build(t, computed.File).Properties(t, dsiNode)["panel-init-sequence"]; len(got) != 3+128 || !bytes.HasPrefix(got, testkit.Hex(t, "0a 00 80 11 00 00 89 30 80 01 e0 03 20")) {
		t.Errorf("the init sequence is % x", got)
	}
	out := run(t, dsi+", mode: command, tearing-effect: true", "board: {gpios: {te: {controller: gpio1, line: 3}}}")
	build(t, out.File).Expect(t, "/dsi", `te-gpios = 104 3 0; status = "okay"`)
}

// The formats are those that the kernel's rockchip_rgb.c (05dc260) and rockchip_lvds.c
// (2a81e64) tell apart, with the values of U-Boot's media-bus-format.h. For
// pixelclk-active = 0, U-Boot's rockchip_vop.c and rockchip_vop2.c invert the clock.
func TestOtherLinks(t *testing.T) {
	for _, test := range []struct{ link, node, timing string }{
		{rgb, "bus-format = 0x100a; bpc = 8", "pixelclk-active = 1"},
		{"type: dpi, bus-format: rgb666, sample-edge: rising", "bus-format = 0x1009; bpc = 6", "pixelclk-active = 0"},
		{"type: dpi, bus-format: rgb565, sample-edge: rising", "bus-format = 0x1017", ""},
		{"type: dpi, bus-format: rgb888-serial, sample-edge: rising", "bus-format = 0x101c", "clock-frequency = 33300000"},
		{"type: dpi, bus-format: bgr888-serial, sample-edge: rising", "bus-format = 0x101b", ""},
		{"type: lvds, mapping: jeida-18", "bus-format = 0x1010; bpc = 6", "pixelclk-active = 0"},
		{lvds, "bus-format = 0x1011; bpc = 8", ""},
		{"type: lvds, mapping: jeida-24", "bus-format = 0x1012", ""},
		{"type: edp, lanes: 2, bits-per-color: 6", "connector-type = 14; bpc = 6", ""},
	} {
		tree := build(t, run(t, test.link, "").File)
		tree.Expect(t, rootNode, `compatible = "simple-panel"; !reg;`+test.node)
		tree.Expect(t, rootNode+"/display-timings/timing0", test.timing)
	}
}

func TestTwoLVDSChannels(t *testing.T) {
	out := run(t, lvds+", channels: 2", `board:
  supply: vcc_lcd
  enable-gpio: {controller: gpio1, line: 4, active: low}
  backlight: led_backlight
  endpoints: [{node: lvds, path: ports/port@1/endpoint}, {node: lvds, path: ports/port@10/endpoint}]
`)
	out.ExpectSaid(t)
	tree := build(t, out.File)
	tree.Expect(t, rootNode, "power-supply = 101; enable-gpios = 104 4 1; backlight = 103")
	tree.Expect(t, rootNode+"/ports/port@0", "dual-lvds-odd-pixels; !dual-lvds-even-pixels")
	tree.Expect(t, rootNode+"/ports/port@1", "dual-lvds-even-pixels; !dual-lvds-odd-pixels")
	tree.Expect(t, "/lvds/ports/port@10", "reg = 16")
	for own, source := range map[string]string{"0": "1", "1": "10"} {
		a, b := tree.Properties(t, rootNode+"/ports/port@"+own+"/endpoint"), tree.Properties(t, "/lvds/ports/port@"+source+"/endpoint")
		if !bytes.Equal(a["remote-endpoint"], b["phandle"]) || !bytes.Equal(b["remote-endpoint"], a["phandle"]) || a["phandle"] == nil {
			t.Errorf("port@%s and the source's port@%s do not point at each other", own, source)
		}
	}
}

func TestRefusals(t *testing.T) {
	const (
		compressed = dsi + ", dsc: {slice-width: 400, slice-height: 16}"
		onSPI      = rgb + ", control: spi-9bit"
	)
	parameterSet := func(data string) string { return "{packet: picture-parameter-set, data: " + data + "}" }
	for _, test := range []struct{ link, more, want string }{
		// U-Boot's rockchip_vop2.c defines DEN_NEGATIVE, and never sets it.
		{rgb + ", de-polarity: low", "", "data enable is active low"},
		{"type: dpi, bus-format: bgr888, sample-edge: rising", "", "Rockchip's panel driver cannot send bgr888"},
		{"type: lvds, mapping: vesa-30", "", "Rockchip's panel driver cannot send vesa-30 (only jeida-18, jeida-24 or vesa-24)"},
		{lvds + ", mirrored: true", "", "each lane needs its bits in reverse order"},
		// The registers of rockchip_vop_reg.c in Linux 6.12 have at most 13 bits.
		{dsi, "  - {name: wide, clock: 99 MHz, horizontal: {active: 8000, front-porch: 100, sync: 2, back-porch: 90}, vertical: {active: 480, front-porch: 1, sync: 2, back-porch: 3}}",
			"the horizontal total is 8192, which does not fit Rockchip's display controller (at most 8191)"},
		// The rest is in the kernel's panel-simple.c (076c574).
		{rgb + ", control: spi-dc", sending("[11]", "[10]"), "it does not take the bus dpi+spi-dc"},
		{onSPI + ", spi-mode: 2", sending("[11]", "[10]"), "SPI mode 2 samples on the falling edge"},
		{dsi, sending("[{packet: turn-on-peripheral}]", "[10]"), `command 1 of the list "init" is a turn-on-peripheral packet`},
		{dsi, sending("[b0"+strings.Repeat(" 01", 255)+"]", "[10]"), "the length of the command is 256, which does not fit Rockchip's panel driver (at most 255)"},
		{dsi, sending("[11]", "[{generic: none}]"), "the last packet has no data"},
		{compressed, sending("[11]", "[10]"), "Rockchip's kernel takes its DSC settings from a picture parameter set"},
		{dsi, sending("["+strings.Repeat("{dcs: 29, wait: 600 s}, ", 60)+"11]", "[10]"), "the number of records is"},
		{compressed, sending("["+parameterSet("11"+strings.Repeat(" 00", 128))+"]", "[10]"), "the length of the picture parameter set is 129"},
		{compressed, sending("["+parameterSet("11 00")+"]", "["+parameterSet("12 00")+"]"), "this picture parameter set differs from an earlier one"},
		{compressed, sending("["+parameterSet("11 00")+", {packet: compression-mode, data: 11 00}]", "[10]"), "the compression mode is `11 00`"},
	} {
		t.Run(test.want, func(t *testing.T) {
			out := run(t, test.link, test.more)
			if out.File != "" || !strings.Contains(out.Findings(), "error rockchip: "+test.want) {
				t.Errorf("the target said %q, and wrote %q", out.Findings(), out.File)
			}
		})
	}
}

func TestLosses(t *testing.T) {
	const twoRails = "power: {rails: [{name: A}, {name: B}], up: [{enable: %s}, {enable: video}]}\n"
	for _, test := range []struct{ link, more, want string }{
		{dsi, sending("[11]", "{speed: high-speed, list: [10]}"), `Rockchip's panel driver has one speed for all commands, so it sends "sleep" at the speed of "init"`},
		{dsi, "backlight: {dcs: {max-brightness: 4095}}", "the panel's highest brightness is 4095"},
		{dsi, "power: {controls: [{name: reset, active: low}]}\nboard: {supply: vcc_lcd}", "the node has no reset-gpios"},
		{dsi, fmt.Sprintf(twoRails, "A}, {enable: B") + "board: {supplies: {B: vcc_lcd}}", "the node has no power-supply, so nothing switches A"},
		{dsi, fmt.Sprintf(twoRails, "power") + "board: {supplies: {A: vcc_io, B: vcc_lcd}}", "no step switches the regulator vcc_lcd"},
		{"type: edp, lanes: 2, bits-per-color: 8", "board: {hpd-gpio: {controller: gpio1, line: 1}}", "the file leaves out the board's hpd-gpio"},
		{rgb, "board: {supply: vcc_lcd}", "Rockchip's kernel starts parallel video before the panel's driver, so the supply is always on"},
		{rgb, "power: {sequence: {power-to-video: {max: 50 ms}}}", "Rockchip's kernel starts parallel video before the panel's driver, so the supply is always on, and this maximum"},
	} {
		t.Run(test.want, func(t *testing.T) { run(t, test.link, test.more).ExpectSaid(t, "error: "+test.want) })
	}
	build(t, run(t, rgb, "board: {supply: vcc_lcd}").File).Expect(t, "/lcd-supply", "regulator-always-on")
	run(t, rgb, "").ExpectSaid(t)
}

func TestBacklightAndBankedGPIOs(t *testing.T) {
	out := run(t, dsi, `power: {controls: [{name: reset, active: low}]}
board:
  supply: vcc_lcd
  gpios: {reset: {controller: pio, bank: 3, line: 7}}
  backlight: {pwm: {controller: pwm0, channel: 1}, enable-gpio: {controller: gpio1, line: 2}}
`)
	out.ExpectSaid(t)
	tree := build(t, out.File)
	tree.Expect(t, dsiNode, "reset-gpios = 105 3 7 1")
	tree.Expect(t, "/backlight-lcd", `compatible = "pwm-backlight"; pwms = 106 1 1000000 0; enable-gpios = 104 2 0; post-pwm-on-delay-ms = 10`)
	if !bytes.Equal(tree.Properties(t, dsiNode)["backlight"], tree.Properties(t, "/backlight-lcd")["phandle"]) {
		t.Error("the panel does not point at its backlight")
	}
}

// dtc rejects a tree in which two labels collide. The first id here is a label of the board,
// and each of the others is a label that the first panel's file defines.
func TestLabelsNeverCollide(t *testing.T) {
	ids := []string{"lvds", "lvds_panel", "lvds_panel_in", "lvds_panel_timing0"}
	var specs []string
	for _, id := range ids {
		specs = append(specs, gentest.Spec(t, id, fmt.Sprintf(spec, lvds)))
	}
	dir, _ := gentest.Generate(t, []string{"rockchip"}, specs...)
	files := []string{"testdata/board.dts"}
	for _, id := range ids {
		files = append(files, dir+"/rockchip/"+id+".dtsi")
	}
	dtstest.Compile(t, files)
}

func TestEverySpecBuilds(t *testing.T) {
	testkit.SkipIfShort(t)
	for _, file := range gentest.EverySpec(t, "rockchip") {
		build(t, file)
	}
}
