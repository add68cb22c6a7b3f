package devicetree_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
)

func TestZephyr(t *testing.T) {
	onBus := func(properties string) string {
		return `/ { dbi { compatible = "zephyr,mipi-dbi-spi"; dc-gpios = <&gpio0 1 0>; lcd@0 { mipi-max-frequency = <12000000>; ` + properties + "}; }; };"
	}
	controller := func(name, more string) string {
		return name + ` { width = <320>; height = <240>; pixel-format = <PANEL_PIXEL_FORMAT_RGB_565>; ` + more + `display-timings { compatible = "zephyr,panel-timing"; ` +
			"de-active = <0>; pixelclk-active = <0>; clock-frequency = <6000000>; hfront-porch = <1>; hsync-len = <2>; hback-porch = <3>; vfront-porch = <4>; vsync-len = <5>; vback-porch = <6>; }; };"
	}
	out, _ := gentest.Generate(t, []string{"zephyr"}, testkit.Path(t, "examples/specs/example_dpi.yaml"))
	for _, c := range [][]string{
		{
			onBus(`compatible = "sitronix,st7789v"; width = <240>; height = <135>; x-offset = <40>; y-offset = <53>; vcom = <0x21>; colmod = <5>; mdac = <0x60>; porch-param = [0a 0b 00 33 33];`),
			"controller: st7789v", "control: spi-dc", "spi-clock: 12 MHz", "offset: {x: 52, y: 40}", "width: 135 height: 240", "- b2 0a 0b 00 33 33", "- bb 21 - 36 60 - 3a 05 - 21",
		},
		{
			onBus(`compatible = "ilitek,ili9341"; width = <240>; height = <320>; rotation = <90>; pixel-format = <ILI9XXX_PIXEL_FORMAT_RGB888>; mipi-mode = <MIPI_DBI_MODE_8080_BUS_8_BIT>; gamset = [04];`),
			"type: i8080", "format: rgb666", "data-lines: 8", "width: 240 height: 320", "- 3a 66 - 36 28 - 20 - 26 04 - {dcs: 11, wait: 120 ms} - 29",
		},
		{
			onBus(`compatible = "sitronix,st7735r"; width = <128>; height = <160>; x-offset = <0>; y-offset = <0>; mipi-mode = "MIPI_DBI_MODE_SPI_3WIRE"; vmctr1 = <0x0e>; inversion-on;`),
			"control: spi-9bit", "- c5 0e - 21 - 36 00 - 3a 55",
		},
		{onBus(`compatible = "acme,lcd"; width = <24>; height = <32>;`), "width: 24 height: 32", "missing: [line 1: import does not know the commands of Zephyr's driver for acme,lcd"},
		{controller("&lcdif", `data-bus-width = "18-bit"; `), "type: dpi", "bus-format: rgb666", "de-polarity: low", "sample-edge: rising"},
		{controller("&ltdc", ""), "sample-edge: falling", "bits-per-color: 8"},
		{string(testkit.Read(t, filepath.Join(out, "zephyr/example_dpi.overlay"))), "type: dpi", "sample-edge: falling", "clock: 33.3 MHz horizontal: {active: 800, front-porch: 210, sync: 20"},
	} {
		specs, messages := importAll([]byte(c[0]))
		got := strings.Join(strings.Fields(strings.ReplaceAll(specs, `"`, "")), " ")
		for _, want := range c[1:] {
			if !strings.Contains(got, want) || strings.Contains(got, "missing:") != strings.Contains(c[len(c)-1], "missing:") {
				t.Errorf("%.300s\nwant %q, got\n%s\n%s", c[0], want, got, messages)
				break
			}
		}
	}
}
