package kerneltest

import (
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
)

// Spec returns the smallest spec with that interface, plus more keys. No two of
// its mode's values are equal.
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

// Steps is a power section with two rails and a reset pin. Panel-simple cannot
// perform it, so a panel that has it gets a driver of its own.
const Steps = `power:
  rails: [{name: IOVCC}, {name: AVDD+}]
  controls: [{name: reset, active: low}]
  up: [{enable: IOVCC, wait: 2 ms}, {enable: AVDD+, wait: 10 ms}, {release: reset, wait: 120 ms}, {enable: video, wait: 30 ms}, {enable: backlight}]
  down: [{disable: backlight, wait: 25 ms}, {disable: video}, {assert: reset, wait: 1 ms}, {disable: AVDD+}, {disable: IOVCC, wait: 500 ms}]
`

// EveryPacket holds the power and commands sections of a DSI panel that sends every
// kind of packet at both speeds, and switches a rail and a pin while video runs.
func EveryPacket() string {
	return `power:
  rails: [{name: 3V3}, {name: the_gate_drivers_supply}]
  controls: [{name: the_display_enable_input, active: high}, {name: reset, active: low}]
  up: [{enable: 3V3, wait: 20 us}, {release: reset}, {send: init}, {assert: the_display_enable_input}, {enable: video, wait: 5 ms},
    {enable: the_gate_drivers_supply, wait: 40 ms}, {send: a list with a rather long name}, {enable: backlight}]
  down: [{disable: backlight}, {release: the_display_enable_input, wait: 3 ms}, {disable: the_gate_drivers_supply}, {disable: video},
    {send: sleep}, {assert: reset}, {disable: 3V3}]
commands:
  init:
    - 01
    - {dcs: 11 07, wait: 5 ms}
    - 51 ff
    - 00
    - b1` + strings.Repeat(" 5a", 30) + `
    - {generic: none}
    - {generic: b0}
    - {generic: b0 04 07}
    - {wait: 21 ms}
    - {packet: maximum-return-size, data: 02 01}
    - {packet: compression-mode, data: 13 00}
    - {packet: picture-parameter-set, data: 12` + strings.Repeat(" 00", 126) + ` 34}
    - {dcs: 11, wait: 120 ms}
  a list with a rather long name: {speed: high-speed, list: [{packet: turn-on-peripheral}, 29]}
  sleep: [28, 10, {packet: shutdown-peripheral}]
`
}

// SPISpec returns the spec of an SPI panel with these steps before and after its
// list init, and with these commands in that list.
func SPISpec(before, after, commands string) string {
	return fmt.Sprintf(`version: 1
vendor: acme
model: T1
size: {width: 28 mm, height: 33 mm}
interface: {type: spi, control: spi-dc, offset: {x: 1, y: 20}}
modes: [{width: 240, height: 280}]
power:
  rails: [{name: VDD}]
  controls: [{name: RESX, active: low}]
  up: [%s, {send: init, wait: 7 ms}, %s]
commands:
  init: [%s]
`, before, after, commands)
}

// OLED holds the interface of a DSI panel in command mode with DSC, and OLEDSections
// holds its other sections. It is dimmed by command, with levels of two bytes.
const (
	OLED         = "dsi, lanes: 4, format: rgb888, mode: command, tearing-effect: true, dsc: {version: 1.2, slice-width: 400, slice-height: 20, bits-per-pixel: 10}"
	OLEDSections = `backlight: {dcs: {max-brightness: 1023}, supply: {name: VLED}}
power:
  up: [{enable: power, wait: 1 ms}, {send: init}, {enable: video}, {enable: backlight}]
  down: [{disable: backlight, wait: 3 ms}, {disable: video}, {disable: power}]
commands:
  init: [{packet: picture-parameter-set}, {dcs: 11, wait: 120 ms}, 29]
`
)

// Specs returns the folders of the library, of the examples, and of specs that
// have every option of the embedded interfaces, awkward ids and hostile text.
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
		"rising":   Spec("P2", "dpi, bus-format: bgr888, de-polarity: low, sample-edge: rising", rotated+ranged+"\nwaive: [{rule: devicetree-binding, reason: The controller swaps the colours.}]"),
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
	for _, format := range strings.Fields("rgb565-padded bgr666 bgr666-padded rbg888 gbr888 rgb101010 rgb888-serial bgr888-serial rgb888-delta y8") {
		specs[strings.ReplaceAll(format, "-", "_")] = Spec(format, "dpi, bus-format: "+format, "")
	}
	specs["own_dual"] = Spec(hostile+"\ncompatible: acme,own-dual", "lvds, channels: 2, mapping: vesa-24", rotated+Steps)
	specs["own_dpi"] = Spec("P7", "dpi, bus-format: bgr666, sample-edge: rising", strings.Replace(Steps, "{disable: backlight, wait: 25 ms}, {disable: video}", "{disable: video}, {disable: backlight}", 1)) +
		"  - {clock: 30 MHz, name: slow, horizontal: {active: 800, front-porch: 1, sync: 2, back-porch: 3}, vertical: {active: 480, front-porch: 4, sync: 5, back-porch: 6}}"
	specs["own_dsi_with_an_id_long_enough_to_wrap_lines"] = Spec(strings.Repeat("Wide", 10), "dsi, lanes: 2, format: rgb888, flags: [lpm]",
		strings.Replace(EveryPacket(), " 00 34}", " 00 34}\n    - {packet: picture-parameter-set, data: 11 00}", 1))
	specs["own_edp"] = Spec("E2", "edp, lanes: 2, bits-per-color: 8", Steps)
	specs["own_spi_with_a_rather_long_name"] = strings.Replace(SPISpec("{enable: VDD}, {release: RESX, wait: 120 ms}", "{enable: backlight}", "{dcs: 11, wait: 120 ms}, 29"),
		"spi-dc", "spi-dc, format: rgb666", 1)
	specs["own_with_only_a_wait"] = Spec("R2", "dpi, bits-per-color: 8, control: spi-9bit", "commands: {init: [{wait: 5 ms}]}")
	specs["own_oled"] = Spec("O1", OLED, OLEDSections)
	specs["own_rgb_with_a_long_name_and_a_dc_pin"] = Spec("R1", "dpi, bits-per-color: 8, control: spi-dc, spi-mode: 3",
		strings.Replace(Steps, "{enable: video", "{send: init}, {enable: video", 1)+"commands: {init: [{dcs: 11, wait: 120 ms}, b1"+strings.Repeat(" 5a", 20)+", 29]}")
	for id, text := range specs {
		testkit.Write(tb, dir, id+".yaml", text)
	}
	// The boards would add their panels' compatibles a second time.
	return []string{testkit.Path(tb, "specs"), testkit.Path(tb, "examples/specs"), dir}
}
