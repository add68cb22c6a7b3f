package kerneltest

import (
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
)

// Spec returns the smallest spec with that interface, plus more keys. No two of
// its mode's figures are equal.
func Spec(model, link, more string) string {
	return fmt.Sprintf(`version: 1
vendor: acme
model: %s
size: {width: 152.4 mm, height: 91.5 mm}
interface: {type: %s}
%s
modes:
  - clock: 33.3 MHz
    horizontal: {active: 800, front-porch: 210, sync: 20, back-porch: 26, polarity: high}
    vertical: {active: 480, front-porch: 22, sync: 10, back-porch: 13}
`, model, link, more)
}

// Specs returns the folders of the library, of the examples, and of specs that
// have every word of the embedded interfaces, awkward ids and hostile text.
func Specs(tb testing.TB) []string {
	tb.Helper()
	const (
		hostile = `"a*/ \"b\" /* ??/ \\\n µ\\"`
		rotated = "rotation: 90\n"
		ranged  = "limits: {clock: {min: 30 MHz, max: 40 MHz}}"
	)
	dir := tb.TempDir()
	specs := map[string]string{
		"edp":       Spec("E1", "edp, lanes: 2, bits-per-color: 6", ""),
		"dsi":       Spec("S1", "dsi, lanes: 1, bits-per-color: 6", rotated),
		"panel_dpi": Spec("P1", "dpi, bits-per-color: 8", ""),
		"no_hpd": Spec(hostile, "edp, lanes: 4, bits-per-color: 10, hpd: false", rotated+`edid: {manufacturer: ACM, product: 0x1234}
power:
  sequence: {rise: {max: 5 ms}, power-to-video: {min: 20.5 ms}, power-to-hpd: {max: 130 ms}, video-to-display: {max: 40 ms},
    video-to-backlight: {min: 90 ms}, backlight-off-to-video-off: {min: 7 ms}, off-time: {min: 450 ms}}`),
		"mirrored": Spec("L1", "lvds, mapping: jeida-24, mirrored: true, de-polarity: low", rotated),
		"rising":   Spec("P2", "dpi, bus-format: bgr888, de-polarity: low, sample-edge: rising", rotated+ranged),
		"rgb565":   Spec("P3", "dpi, bus-format: rgb565", ""),
		"rgb666":   Spec(strings.Repeat("Long", 10), "dpi, bits-per-color: 6", ""),
		"padded":   Spec("P5", "dpi, bus-format: rgb666-padded", ""),
		"pulses":   Spec("S2", "dsi, lanes: 3, format: rgb565, flags: [sync-pulse, auto-vert, hse, no-hfp, no-hbp, no-hsa, no-eot-packet, lpm]", ""),
		"loose":    Spec("S3", "dsi, lanes: 2, format: rgb666", ""),
		"two_modes": Spec("P6", "dpi, bits-per-color: 8", "") + `  - name: ` + hostile + `
    clock: 13.5004 MHz
    interlaced: true
    horizontal: {active: 720, front-porch: 0, sync: 1, back-porch: 137}
    vertical: {active: 480, front-porch: 8, sync: 6, back-porch: 31, polarity: high}
`,
	}
	for id, text := range specs {
		testkit.Write(tb, dir, id+".yaml", text)
	}
	// The boards would add their panels' compatibles a second time.
	return []string{testkit.Path(tb, "specs"), testkit.Path(tb, "examples/specs"), dir}
}
