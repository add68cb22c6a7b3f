package boards

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/kerneltest"
)

const (
	piDSI = `interface: {type: dsi, lanes: 4, format: rgb888}
modes: [{clock: 72 MHz, horizontal: {active: 800, front-porch: 50, sync: 20, back-porch: 30}, vertical: {active: 1280, front-porch: 22, sync: 6, back-porch: 24}}]
limits: {clock: {min: 64 MHz, typ: 72 MHz, max: 78 MHz}, horizontal: {active: 800, total: {min: 860, typ: 900, max: 980}}}`
	oddHDMI = `interface: {type: hdmi}
modes: [{clock: 85.5 MHz, horizontal: {active: 1366, front-porch: 70, sync: 143, back-porch: 213}, vertical: {active: 768, front-porch: 3, sync: 3, back-porch: 24}}]`
	wideLVDS = `interface: {type: lvds, mapping: vesa-24, channels: 2}
modes: [{clock: 162 MHz, horizontal: {active: 1600, front-porch: 304, sync: 64, back-porch: 192}, vertical: {active: 1200, front-porch: 1, sync: 3, back-porch: 46}}]
limits: {horizontal: {total: {min: 1800, max: 2200}}}`
	xgaLVDS = `interface: {type: lvds, mapping: vesa-24}
modes: [{clock: 65 MHz, horizontal: {active: 1024, front-porch: 24, sync: 136, back-porch: 160}, vertical: {active: 768, front-porch: 3, sync: 6, back-porch: 29}}]`
	parallel = `interface: {type: dpi, bus-format: rgb565, sample-edge: falling}
modes: [{clock: 33.3 MHz, horizontal: {active: 800, front-porch: 210, sync: 20, back-porch: 26}, vertical: {active: 480, front-porch: 22, sync: 10, back-porch: 13}}]`
	bridgeOnPi = `&dsi1 { port { a: endpoint { remote-endpoint = <&b>; }; }; };
  &i2c1 { chip: bridge@2c { compatible = "ti,sn65dsi83"; reg = <0x2c>; ports { port@0 { reg = <0>; b: endpoint { data-lanes = <1 2 3 4>; remote-endpoint = <&a>; }; }; }; }; };`
	roomyLimits = "\nlimits: {clock: {min: 20 MHz, max: 80 MHz}, horizontal: {front-porch: {min: 16, max: 354}}}"
)

// Each output that holds a mode has the one that the board can make.
func TestClockIsFitted(t *testing.T) {
	for name, c := range map[string]struct {
		panel, tree, keys string
		// hertz and frontPorch are the fitted mode's. They are zero if the spec is refused with the text says.
		hertz, frontPorch int
		says              string
	}{
		"a Pi 4's DSI":          {piDSI, "bcm2711-rpi-cm4-io", "output: dsi1", 71_428_000, 43, "893 × 1332"},
		"a Pi 4's other DSI":    {strings.Replace(xgaLVDS, "lvds, mapping: vesa-24", "dsi, lanes: 2, format: rgb888", 1), "bcm2711-rpi-cm4-io", "output: dsi0", 62_500_000, 24, ""},
		"a Pi 4 by name":        {piDSI, "", "host: raspberry-pi-4-dsi", 71_428_000, 43, ""},
		"a Pi 3's DSI":          {piDSI, "", "host: raspberry-pi-3-dsi", 66_666_000, 10, ""},
		"a Pi's own parent":     {piDSI, "bcm2711-rpi-cm4-io", "output: dsi1, parent-clock: 3024 MHz", 72_000_000, 50, ""},
		"a Pi 4's HDMI":         {oddHDMI, "bcm2711-rpi-4-b", "output: hdmi0", 85_500_000, 70, ""},
		"a Pi 4's DPI":          {strings.Replace(parallel, "sync: 20", "sync: 21", 1), "bcm2711-rpi-4-b", "output: dpi, pinctrl: [dpi_gpio0]", 33_300_000, 210, ""},
		"a bridge's maximum":    {wideLVDS, "rk3566-rock-3c", `output: dsi1, bridge: {compatible: "ti,sn65dsi84", bus: i2c2, address: 0x2c}`, 154_000_000, 198, ""},
		"a bridge's lanes":      {wideLVDS, "rk3566-rock-3c", `output: dsi1, bridge: {compatible: "ti,sn65dsi84", bus: i2c2, address: 0x2c, lanes: 2}`, 0, 0, "it comes nearest with 83.333 MHz"},
		"a bridge in the tree":  {xgaLVDS, "bcm2711-rpi-cm4-io", "output: chip, source: '" + bridgeOnPi + "'", 62_500_000, 24, "dsi1 (brcm,bcm2711-dsi1) with chip"},
		"an LTDC before DSI":    {strings.Replace(wideLVDS, "lvds, mapping: vesa-24, channels: 2", "dsi, lanes: 2, format: rgb565", 1), "stm32mp157a-dk1", "output: dsi", 0, 0, "it comes nearest with 90 MHz"},
		"an i.MX8MP":            {xgaLVDS + roomyLimits, "imx8mp-evk", "output: lvds_bridge", 74_250_000, 215, ""},
		"its PLL in the way":    {xgaLVDS, "imx8mp-evk", "output: lvds_bridge", 0, 0, "add `parent-clock: 455 MHz`"},
		"its PLL set":           {xgaLVDS, "imx8mp-evk", "output: lvds_bridge, parent-clock: 455 MHz", 65_000_000, 24, ""},
		"an ESP32-S3":           {parallel + roomyLimits, "", "host: esp32-s3-octal-psram", 22_000_000, 16, ""},
		"one without limits":    {parallel, "", "host: esp32-s3-octal-psram", 0, 0, "it comes nearest with 22 MHz at 39.68 Hz"},
		"a divider":             {parallel + roomyLimits, "", "parent-clock: 192 MHz", 32_000_000, 169, ""},
		"a host of another bus": {piDSI, "", "host: esp32-s3-quad-psram", 0, 0, "sends dpi, and the interface's type is dsi"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			if c.tree != "" {
				kerneltest.CompileTree(t, source(t, c.tree), filepath.Join(dir, "board.dtb"))
				c.keys += ", tree: board.dtb"
			}
			testkit.Write(t, dir, "lcd.yaml", "version: 1\nvendor: acme\nmodel: X1\nsize: {width: 200 mm, height: 150 mm}\n"+c.panel+"\n")
			spec := testkit.Write(t, dir, "wired.yaml", "version: 1\nextends: lcd.yaml\nboard: {"+c.keys+"}\n")
			r, err := gen.Render(t.Context(), gen.Options{Specs: []string{spec}})
			if said := fmt.Sprint(r.Diagnostics); (err != nil) != (c.hertz == 0) || !strings.Contains(said, c.says) {
				t.Fatalf("want %q, and got %v: %s", c.says, err, said)
			} else if err != nil {
				return
			}
			files, m := map[string]string{}, r.Panels[0].Preferred()
			for _, f := range r.Files {
				files[f.Path] = string(f.Data)
			}
			wants := map[string][]string{
				"devicetree/wired-timings.dtsi": {fmt.Sprintf("clock-frequency = <%d>", c.hertz), fmt.Sprintf("hfront-porch = <%d>", c.frontPorch)},
				"c/wired.h":                     {fmt.Sprint(c.hertz)},
			}
			if m.Stated != nil {
				wants["report/wired.html"] = []string{"on this board<br>" + m.Clock.String(), "in the spec<br>" + m.Stated.Clock.String()}
			}
			if m.Stated != nil && r.Panels[0].Interface.Embedded() {
				wants["linux/wired.c"] = []string{`"acme,x1-wired"`, fmt.Sprint(c.hertz / 1000)}
			}
			for path, texts := range wants {
				for _, text := range texts {
					if !strings.Contains(files[path], text) {
						t.Errorf("%s lacks %s", path, text)
					}
				}
			}
			report, _ := testkit.EDIDDecode(t, []byte(files["edid/wired.bin"]))
			got, _ := testkit.FirstTiming(report)
			if h := got.Horizontal; h.FrontPorch != c.frontPorch || (int(got.Clock)+5000)/10_000 != (c.hertz+5000)/10_000 || name == "a Pi 4's HDMI" && (h.Sync != 144 || h.BackPorch != 212) {
				t.Errorf("the EDID has %+v", got)
			}
		})
	}
}
