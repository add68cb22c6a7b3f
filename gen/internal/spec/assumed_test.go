package spec

import (
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit"
)

func TestAssumptionsLapseWhenAnExtensionGivesTheValue(t *testing.T) {
	dir := t.TempDir()
	base := testkit.Write(t, dir, "base.yaml", `version: 1
vendor: acme
model: A
size: {width: 154 mm, height: 86 mm}
interface: {type: dpi, bits-per-color: 8}
modes:
  - {clock: 30 MHz, horizontal: {active: 800, front-porch: 1, sync: 2, back-porch: 3}, vertical: {active: 480, front-porch: 4, sync: 5, back-porch: 6}}
power: {sequence: {off-time: 0 ms}}
assumed: [type, bus-format, de-polarity, delays]
`)
	testkit.Write(t, dir, "guessed.yaml", strings.Replace(string(testkit.Read(t, base)), "type, bus-format, de-polarity, delays", "size, sync-width, power-steps", 1))
	for extension, want := range map[string]string{
		"rotation: 90":                         "[size sync-width power-steps]",
		"size: {width: 150 mm, height: 90 mm}": "[sync-width power-steps]",
		"modes: [{cvt: reduced-v2, width: 800, height: 480, refresh: 60 Hz}]":  "[size power-steps]",
		"power: {up: [{enable: power}, {enable: video}, {enable: backlight}]}": "[size sync-width]",
	} {
		if s, list := Load(testkit.Write(t, dir, "board.yaml", "extends: guessed.yaml\n"+extension)); s == nil || fmt.Sprint(s.Panel.Assumed) != want {
			t.Errorf("with %q, want %s, and got %v %v", extension, want, s, list)
		}
	}
	for extension, want := range map[string]string{
		"rotation: 90":                              "[type bus-format de-polarity delays]",
		"interface: {de-polarity: high}":            "[type bus-format delays]",
		"interface: {type: dpi}":                    "[bus-format de-polarity delays]",
		"interface: {type: lvds, mapping: vesa-24}": "[de-polarity delays]",
		"power: {rails: [{name: VDD}]}":             "[type bus-format de-polarity delays]",
		"power: {sequence: {off-time: 500 ms}}":     "[type bus-format de-polarity]",
		"assumed: [bits-per-color]":                 "[bits-per-color]",
	} {
		s, list := Load(testkit.Write(t, dir, "board.yaml", "extends: base.yaml\n"+extension))
		if s == nil {
			t.Fatal(list)
		}
		if got := fmt.Sprint(s.Panel.Assumed); got != want {
			t.Errorf("with %q, the spec assumes %s, and should assume %s", extension, got, want)
		}
	}
}
