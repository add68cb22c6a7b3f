package lint

import (
	"slices"
	"strings"
	"testing"
)

// TestHelpWorks makes a mistake in a correct spec, and then does what the finding's
// help says. No finding may be left.
func TestHelpWorks(t *testing.T) {
	const twoChannels = "type: lvds, channels: 2, bits-per-color: 6"
	for _, c := range []struct {
		base    string
		mistake edit
		help    string
		fix     edit
	}{
		{"lvds", edit{"typ: 1130,", "typ: 1131,"}, "or the blanking is 51", edit{"typ: 50, max: 300", "typ: 51, max: 300"}},
		{"lvds", edit{"typ: 72 MHz", "typ: 78 MHz"}, "needs a clock of 71.19 MHz", edit{"78 MHz", "71.19 MHz"}},
		{"lvds", edit{"134 MHz", "158 MHz"}, "65 Hz is 151.79 MHz", edit{"158 MHz", "151.79 MHz"}},
		{"lvds", edit{"134 MHz", "94 MHz"}, "at least 133.2 MHz", edit{"94 MHz", "133.2 MHz"}},
		{"lvds", edit{"134 MHz", "170 MHz"}, "at most 151.79 MHz", edit{"170 MHz", "151.79 MHz"}},
		{"edp", edit{"front-porch: 3, sync: 5", "front-porch: 2, sync: 6", "144 MHz", "80 MHz\n    interlaced: true", "", "limits: {refresh: {max: 60 Hz}}"}, "60 Hz is 71.99 MHz", edit{"80 MHz", "71.99 MHz"}},
		{"edp", edit{"", "limits: {line-rate: {max: 62.5 kHz}}"}, "is a clock of 135 MHz", edit{"144 MHz", "135 MHz"}},
		{"edp", edit{"", "limits: {refresh: 75 Hz}"}, "needs a clock of 179.98 MHz", edit{"144 MHz", "179.98 MHz"}},
		{"edp", edit{"", "limits: {refresh: 75 Hz}"}, "state it as the mode's `refresh`", edit{"144 MHz", "144 MHz\n    refresh: 60 Hz"}},
		{"edp", edit{"144 MHz", "144 kHz"}, "state it as `refresh`", edit{"144 kHz", "144 kHz\n    refresh: 0.06 Hz"}},
		{"edp", edit{"6}", "8, link-rate: 1.62 Gbps}"}, "use 4 lanes", edit{"lanes: 2", "lanes: 4"}},
		{"edp", edit{"6}", "8, link-rate: 1.62 Gbps}"}, "HBR, 2.7 Gbps, would do", edit{"1.62 Gbps", "2.7 Gbps"}},
		{"edp", edit{"6}", "8, link-rate: 1.62 Gbps}"}, "lower the clock to 108 MHz", edit{"144 MHz", "108 MHz"}},
		{"edp", edit{edpLink, "type: lvds, bits-per-color: 6"}, "set `channels: 2`", edit{"type: lvds", "type: lvds, channels: 2"}},
		{"edp", edit{edpLink, "type: lvds, bits-per-color: 6", "144 MHz", "120 MHz"}, "say so under limits.clock", edit{"", "limits: {clock: {max: 120 MHz}}"}},
		{"edp", edit{edpLink, twoChannels, "", "limits: {clock: {min: 60 MHz, max: 80 MHz}}"}, "add `per-channel: true`", edit{"limits: {", "limits: {per-channel: true, "}},
		{"edp", edit{edpLink, twoChannels, "144 MHz", "72 MHz\n    refresh: 60 Hz"}, "the whole panel's, 144 MHz", edit{"72 MHz", "144 MHz"}},
		{"derived", edit{"162 MHz", "81 MHz"}, "add `clock-per-channel: true`", edit{"limits:", "limits:\n  clock-per-channel: true"}},
		{"derived", edit{"162 MHz", "81 MHz\n  refresh: 60 Hz"}, "add `clock-per-channel: true`", edit{"limits:", "limits:\n  clock-per-channel: true"}},
		{"dpi", edit{"back-porch: 26}", "back-porch: 46}"}, "add `back-porch-includes-sync: true`", edit{"46}", "46, back-porch-includes-sync: true}"}},
		{"dpi", edit{"front-porch: 210,", "front-porch: 410,"}, "at most 354", edit{"410,", "354,", "clock: 33.3 MHz", "clock: 37.8 MHz"}},
		{"dpi", edit{"0.1926", "0.0642"}, "a whole pixel, 0.1926 mm", edit{"0.0642", "0.1926"}},
		{"lvds", edit{"344.16", "346.16", "193.59", "194.71"}, "a pitch of 0.18029 mm", edit{"0.17925", "0.18029"}},
		{"edp", edit{"", "backlight: {leds: {string-current: 20 mA}}"}, "add `strings:`", edit{"20 mA", "20 mA, strings: 6"}},
	} {
		t.Run(c.help, func(t *testing.T) {
			found := lintText(t, edited(t, c.base, c.mistake...))
			if len(found) != 1 || !strings.Contains(found[0].Help, c.help) {
				t.Fatalf("want one finding with this help, got\n%v", found)
			}
			expect(t, lintText(t, edited(t, c.base, slices.Concat(c.mistake, c.fix)...)))
		})
	}
}
