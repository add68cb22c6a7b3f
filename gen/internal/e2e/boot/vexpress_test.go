package boot

import (
	"bytes"
	"image"
	"testing"

	"github.com/panelgen/panelgen/gen"
	"github.com/panelgen/panelgen/gen/internal/testkit"
	"github.com/panelgen/panelgen/gen/internal/testkit/boottest"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
)

// vexpressPanel has a size that no driver has as a default, and no two equal values.
const vexpressPanel = `version: 1
vendor: acme
model: V1
size: {width: 136 mm, height: 80 mm}
interface: {type: dpi, bits-per-color: 8, sample-edge: falling}
modes:
  - clock: 25 MHz
    horizontal: {active: 688, front-porch: 41, sync: 20, back-porch: 26, polarity: high}
    vertical: {active: 400, front-porch: 22, sync: 10, back-porch: 13, polarity: low}
`

// TestRealDisplayController boots a real board's tree with the overlay, and looks at what the controller puts out.
func TestRealDisplayController(t *testing.T) {
	// The board's DVI transmitter has the output, and an LED has the reset pin's line. So the spec switches those off.
	const board = `board:
  tree: vexpress-v2p-ca9.dtb
  output: /clcd@10020000
  source: '&v2m_i2c_dvi { dvi-transmitter@39 { status = "disabled"; }; }; &{/bus@40000000/motherboard-bus@40000000/leds/led-user8} { status = "disabled"; };'
  supply: v2m_fixed_3v3
`
	for name, rest := range map[string]string{
		"panel-dpi":      board + "  binding: generic\n",
		"its own driver": board + "  gpios: {reset: {controller: v2m_led_gpios, line: 7}}\npower: {controls: [{name: reset, active: low}]}\n",
	} {
		t.Run(name, func(t *testing.T) {
			dir := t.TempDir()
			tree := boottest.VExpressTree(t, dir)
			spec := testkit.Write(t, dir, "lcd.yaml", vexpressPanel+rest)
			out, _ := gentest.Generate(t, []string{"devicetree", "linux"}, spec)
			screen := boottest.BootVExpress(t, tree, out)
			if size := screen.Dump.Bounds().Size(); size != image.Pt(688, 400) || !screen.ShowsConsole(0, 0) || !screen.ShowsConsole(687, 399) {
				t.Errorf("the screen has %v pixels, and the corners %v and %v\n%s", size, screen.Dump.At(0, 0), screen.Dump.At(687, 399), screen.Console)
			}
			if got, want := screen.Mode.String(), "0 kHz {688 41 20 26} {400 22 10 13} [PHSYNC NVSYNC]"; got != want {
				t.Errorf("the controller has the mode %s, and not %s", got, want)
			}
			if c, err := gen.Compare(t.Context(), spec, "fdt", bytes.NewReader(screen.Tree), gen.ImportOptions{}); err != nil || c.Diagnostics != nil {
				t.Errorf("the tree that was booted differs from the spec: %+v", c)
			}
		})
	}
}
