package linux_test

import (
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/testkit/kerneltest"
)

func TestWhatIsSaid(t *testing.T) {
	const (
		dpi    = "dpi, bits-per-color: 8"
		edp    = "edp, lanes: 2, bits-per-color: 6"
		second = "  - {name: slow, clock: 20 MHz, horizontal: {active: 800, front-porch: 1, sync: 2, back-porch: 3}, vertical: {active: 480, front-porch: 4, sync: 5, back-porch: 6}}"
	)
	spec := func(link, more string, edits ...string) string {
		return strings.NewReplacer(edits...).Replace(kerneltest.Spec("X1", link, more))
	}
	for name, c := range map[string]kerneltest.Case{
		"the smallest DPI": {Spec: spec(dpi, ""), Has: []string{".unprepare = 1010, /* default", "states no sampling edge"}},
		"a derived EDID":   {Spec: spec(edp, ""), Has: []string{"lacks the ID", ".hpd_absent = 200, /* default"}, Lacks: []string{"EDP_PANEL_ENTRY(", ".disable"}},
		"no manufacturer":  {Spec: spec(edp, "edid: {product: 7}"), Lacks: []string{"EDP_PANEL_ENTRY("}},
		"a monitor":        {Spec: spec("hdmi", ""), Says: "error: target linux: a display on hdmi has no panel driver"},
		"a total of 65535": {Spec: spec(dpi, "", "210", "64689"), Has: []string{".htotal = 800 + 64689 + 20 + 26,"}},
		"a total of 65536": {Spec: spec(dpi, "", "210", "64690"), Says: "error: target linux: a horizontal total of 65536 does not fit"},
		"a clock past 32 bits": {Spec: spec(dpi, "limits: {clock: {min: 4 GHz}}", "33.3 MHz", "5 GHz"),
			Has: []string{".clock = 5000000,"}, Lacks: []string{"display_timing"}},
		"a range past 32 bits": {Spec: spec(dpi, "limits: {clock: {max: 5 GHz}}"), Has: []string{"33300000, 4294967000 }"}},
		"a range past the link": {Spec: spec("edp, lanes: 1, link-rate: 1.62 Gbps, bits-per-color: 6", "limits: {clock: {max: 80 MHz}}"),
			Has: []string{"33300000, 72000000 }"}},
		"a clock in Hz": {Spec: spec(dpi, "", "33.3 MHz", "33333533 Hz"), Says: "33.333533 MHz becomes 33.334 MHz", Has: []string{".clock = 33334,"}},
		"a clock in Hz at its limit": {Spec: spec(dpi, "limits: {clock: {max: 33333533 Hz}}", "33.3 MHz", "33333533 Hz"),
			Says: "becomes 33.333 MHz", Has: []string{".clock = 33333,"}},
		"a second mode outside the limits": {Spec: spec(dpi, "limits: {clock: {min: 30 MHz}}") + second,
			Has: []string{"Mode slow is left out: it breaks the clock limit", "{ 30000000, 33300000, 33300000 }"}, Lacks: []string{"20000"}},
		"the first mode outside the limits": {Spec: spec(dpi, "limits: {clock: {min: 35 MHz, max: 40 MHz}}"),
			Has: []string{"The preferred mode breaks the clock limit", ".clock = 33300,"}},
		"a table that counts one channel and does not say so": {
			Spec:  spec("lvds, channels: 2, bits-per-color: 6", "limits: {clock: {min: 15 MHz, max: 20 MHz}, horizontal: {active: 400}}"),
			Lacks: []string{"display_timing"}},
		"interlace": {Spec: spec(dpi, "limits: {clock: {min: 30 MHz}}") + "    interlaced: true", Says: "drop a panel's interlaced mode", Has: []string{"FLAG_INTERLACE"}},
		"12 bits":   {Spec: spec("edp, lanes: 2, bits-per-color: 12", ""), Says: "it expects 6, 8 or 10"},
		"autosuspend": {Spec: spec(dpi, "power: {sequence: {video-off-to-power-off: {max: 50 ms}}}"),
			Has: []string{"cuts the supply 1000 ms after video ends", "asks for max 50 ms"}},
		"fixed modes beside the generic node": {Spec: spec(dpi, ""), Has: []string{"trips a WARN"}},
		"ranges beside the generic node":      {Spec: spec(dpi, "limits: {clock: {min: 30 MHz}}"), Lacks: []string{"trips a WARN"}},
		"room for the backlight's waits": {Spec: spec(dpi, "power: {sequence: {video-to-backlight: {min: 100 ms, typ: 200 ms, max: 210 ms}, backlight-off-to-video-off: {min: 90 ms, typ: 100 ms, max: 100 ms}}}"),
			Has: []string{".enable = 180,", ".disable = 90,"}},
		"a ramp wider than the gap": {Spec: spec(dpi, "power: {sequence: {rise: {min: 0.5 ms, max: 10 ms}, power-to-video: {min: 45 ms, max: 50 ms}}}"),
			Says: "note: Linux can take 54.5 ms for power-to-video", Has: []string{".prepare = 55,"}},
		"a vendor with a digit first": {Spec: spec(dpi, "", "acme", "3m-x"), Has: []string{"panel_desc panel_3m_x_lcd = {"}},
	} {
		t.Run(name, func(t *testing.T) { c.Check(t, "linux") })
	}
}
