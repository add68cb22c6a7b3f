package zephyr_test

import (
	"bytes"
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/displaytest"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
	"github.com/panelgen/panelgen/gen/internal/testkit/picturetest"
	"github.com/panelgen/panelgen/gen/panel"
)

// compile builds testdata/app.c with the module of a spec.
func compile(t *testing.T, text string, flags ...string) (program string, p *panel.Panel) {
	t.Helper()
	out, r := gentest.Generate(t, []string{"zephyr"}, gentest.Spec(t, "lcd", text))
	for _, name := range strings.Fields("device kernel pm/device drivers/display drivers/gpio drivers/mipi_dbi drivers/mipi_dsi drivers/pwm drivers/regulator") {
		testkit.Write(t, out, "zephyr/"+name+".h", `#include "standin.h"`)
	}
	program, p = filepath.Join(out, "app"), r.Panels[0]
	testkit.Run(t, "testdata", testkit.Tool(t, "gcc", "gcc"), append(flags, "-std=c11", "-Wall", "-Werror", "-fsanitize=undefined", "-fno-sanitize-recover",
		fmt.Sprint("-DLINES=", p.Interface.DataLines), "-I.", "-I"+out, "-I"+filepath.Join(out, "zephyr/lcd"), "-o", program, "app.c")...)
	return program, p
}

func TestModuleDrawsThePicture(t *testing.T) {
	testkit.SkipIfShort(t)
	for _, c := range []picturetest.Case{
		picturetest.Small("spi", displaytest.ST7789V, "type: spi, control: spi-dc", 45, 31).Turned()[1],
		picturetest.Small("nine", displaytest.ILI9488, "type: spi, control: spi-9bit", 25, 31).Turned()[0],
		picturetest.Small("narrow", displaytest.ILI9341, "type: i8080, data-lines: 8", 25, 31).Turned()[3],
		picturetest.Small("wide", displaytest.ST7796, "type: i8080, data-lines: 16", 25, 31).Turned()[2],
		picturetest.Small("software", displaytest.CO5300, "type: spi, control: spi-dc, format: rgb888", 26, 30).Turned()[1],
	} {
		program, p := compile(t, c.Spec)
		for turns := range 4 {
			mounted := (c.Rotation + 90*turns) % 360
			width, height := c.Module.Size(mounted)
			picture := picturetest.Noise(width, height, 1)
			cmd := exec.CommandContext(t.Context(), program, fmt.Sprint(turns))
			cmd.Stdin = bytes.NewReader(picture.Pix)
			log, err := cmd.Output()
			testkit.Must(t, err)
			d := c.Display(p)
			picturetest.Replay(t, d, p, string(log))
			if err := d.Check(picture, mounted); err != nil {
				t.Errorf("%s, turned %d times: %v", c.ID, turns, err)
			}
		}
	}
}

const steps = `power:
  rails: [{name: VCI}]
  controls: [{name: reset, active: low}]
  up: [{enable: VCI, wait: 1 ms}, {release: reset, wait: 2 ms}, {send: init}, {enable: video, wait: 3 ms}, {enable: backlight}]
`

func TestModuleRunsTheStepsOfAVideoPanel(t *testing.T) {
	testkit.SkipIfShort(t)
	const start = "# regulator on;# vci_gpios on;wait 000003e8;reset 01;wait 000007d0;"
	for _, c := range []struct{ link, more, want, end string }{
		{
			rgb + ", control: spi-dc", "commands: {init: [b0 01 02, 29]}",
			start + "command b0;data 0102;command 29;data ;# video;wait 00000bb8;", "# backlight_gpios on;# pwm 500;",
		},
		{
			"type: dsi, lanes: 2, format: rgb888, flags: [burst]", "commands: {init: [b0 01 02, {generic: c0 03}, 29]}\nbacklight: {dcs: {max-brightness: 100}}",
			start + "# attach 2 lanes, flags 803, h 800 41 7 29, v 480 13 3 17;# packet 39 lp b0:0102;# packet 23 lp 00:c003;# packet 05 lp 29:;wait 00000bb8;",
			"# packet 15 lp 51:64;# packet 15 lp 51:33;",
		},
	} {
		program, _ := compile(t, fmt.Sprintf(spec, c.link)+steps+c.more, "-DPANEL_vci_supply", "-DPANEL_reset_gpios")
		if log := strings.ReplaceAll(testkit.Run(t, "", program), "\n", ";"); !strings.Contains(log, c.want) || !strings.HasSuffix(log, c.end) {
			t.Errorf("with %s, the driver does\n%s\nwant\n%s … %s", c.link, log, c.want, c.end)
		}
	}
}

func TestOverlayHasThePanelsNode(t *testing.T) {
	const module = "extends: library:adafruit_1_14_135x240\nrotation: 90\n"
	tree := build(t, gentest.RunTarget(t, "zephyr", module+`interface: {spi-mode: 3, spi-clock: 8 MHz}
board:
  parent: spi1
  chip-select: 1
  supply: {gpio: {controller: gpio0, line: 4}}
  gpios: {dc: {controller: gpio0, line: 2}, reset: {controller: gpio0, line: 3}}
  backlight: {pwm: {controller: pwm0, channel: 2}}
`).File, other)
	tree.Expect(t, "/chosen", `zephyr,display = "/lcd-dbi/lcd-panel@1"`)
	tree.Expect(t, "/lcd-dbi", `compatible = "zephyr,mipi-dbi-spi"; dc-gpios = 1 2 0`)
	tree.Expect(t, "/lcd-dbi/lcd-panel@1", `compatible = "panelgen,lcd"; width = 240; height = 135; mipi-mode = "MIPI_DBI_MODE_SPI_4WIRE";
		mipi-max-frequency = 8000000; mipi-cpol; mipi-cpha; reset-gpios = 1 3 1; pwms = 2 2 1000000 0`)
	tree.Expect(t, "/lcd-supply", `compatible = "regulator-fixed"; enable-gpios = 1 4 0`)

	build(t, gentest.RunTarget(t, "zephyr", "extends: library:lilygo_t_display_s3").File, other).Expect(t, "/dbi-parallel/lcd-panel@0", `mipi-mode = "MIPI_DBI_MODE_8080_BUS_8_BIT"`)

	tree = build(t, run(t, rgb+", control: spi-9bit", steps+"commands: {init: [29]}").File, stm32)
	tree.Expect(t, "/lcd", "zephyr,deferred-init")
	tree.Expect(t, "/dbi-spi/lcd-panel@0", `mipi-mode = "MIPI_DBI_MODE_SPI_3WIRE"; !width`)

	// The shield rk055hdmipi4ma0 has these properties, and a phy-clock of the pixels' bits for each lane.
	tree = build(t, run(t, "type: dsi, lanes: 2, format: rgb888, flags: [sync-pulse]", steps+"commands: {init: [29]}").File, eLCDIF)
	tree.Expect(t, "/dsi", `dpi-pixel-packet = "24-bit"; dpi-video-mode = "non-burst-sync-pulse"; phy-clock = 399600000; autoinsert-eotp`)
	tree.Expect(t, "/dsi/lcd-panel@0", "data-lanes = 2; pixel-format = 0")
}

func TestModuleFindings(t *testing.T) {
	gentest.CheckEdits(t, "zephyr", "extends: library:adafruit_2_0_240x320\n",
		gentest.Gives(""),
		gentest.Gives("does not take the bus qspi", "adafruit_2_0_240x320", "lilygo_t_display_s3_amoled"),
		gentest.Gives("error zephyr-tearing", "\n", "\ninterface: {tearing-effect: true}\n"),
		gentest.Gives("note zephyr-backlight", "\n", "\nboard: {backlight: light}\n"),
		gentest.Gives("error zephyr-wiring", "\n", "\nboard: {supply: {gpio: {controller: gpio0, line: 4}, from: vcc}}\n"),
	)
}
