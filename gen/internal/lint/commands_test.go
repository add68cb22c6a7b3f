package lint

import (
	"fmt"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/testkit/vendortest"
)

func init() { maps.Copy(cases, commandCases) }

const wake = "{dcs: 11, wait: 120 ms}, 29"

// initIs replaces the init list of the spec "steps".
func initIs(commands string, more ...string) edit {
	return append(edit{"init: [" + wake + "]", "init: [" + commands + "]"}, more...)
}

var commandCases = map[string][]lintCase{
	"command-wake": {
		{"no sleep-out", "steps", initIs("b0 04, 29"), want{"command-wake | init | sends no exit_sleep_mode"}},
		{"sleep-out belongs before display-on", "steps", initIs("29, b0 04"), want{"command-wake | init | before set_display_on"}},
		{"no display-on", "steps", initIs("{dcs: 11, wait: 120 ms}"), want{"command-wake | init | end the list with `29`"}},
		{"a register on page 3 is not sleep-out", "steps", initIs("ff 98 81 03, 11 07, ff 98 81 00, 29"), want{"command-wake | init | sends no exit_sleep_mode"}},
		{"sleep-out on a vendor page", "steps", initIs("ff 77 01 00 00 13, {dcs: 11, wait: 120 ms}, ff 77 01 00 00 00, 29"), want{recognised, "command-wake | {dcs: 11 | put `ff 77 01 00 00 00` before it"}},
		{"a reset afterwards", "steps", initIs("{dcs: 11, wait: 120 ms}, 01, 29"), want{"command-wake | 01 | soft_reset undoes"}},
		{"no tearing effect", "steps", edit{"rgb888", "rgb888, mode: command, tearing-effect: true"}, want{"command-wake | true | 35 00"}},
		{"DSI without commands", "edp", edit{edpLink, "type: dsi, lanes: 4, format: rgb666-packed"}, want{"command-wake | dsi | most DSI panels"}},
		{"padded", "steps", initIs("{generic: 11 00, wait: 120 ms}, 29 00"), nil},
		{"turn-on-peripheral", "steps", initIs("{packet: turn-on-peripheral}"), nil},
		{"SPI", "spi", nil, nil},
	},
	"command-wait": {
		{"none", "steps", initIs("11, 29"), want{"command-wait | 11 | comes 0 ms after"}},
		{"a short one", "steps", initIs("11, {wait: 20 ms}, 29"), want{"command-wait | 11 | many controllers need 120 ms"}},
		{"in parts", "steps", initIs("{dcs: 11, wait: 5 ms}, 36 00, {wait: 115 ms}, 29"), nil},
		{"in the steps between two lists", "steps", initIs("11]\n  on: [29", "{send: init}", "{send: init, wait: 120 ms}\n    - {send: on}"), nil},
	},
	"command-length": {
		{"a wait as a byte", "steps", initIs("{dcs: 11 78, wait: 120 ms}, 29"), want{"command-length | {dcs: 11 78 | takes 0 parameters, and has 1"}},
		{"too few", "steps", initIs("2a 00 01 df, " + wake), want{"command-length | 2a | takes 4 parameters, and has 3"}},
		{"at power-off", "steps", edit{"dcs: 28", "dcs: 28 01"}, want{"command-length | {dcs: 28 | set_display_off"}},
		{"on a JD9365's page", "steps", initIs("e0 00, e1 93, e0 01, 37 09, 3a 12, e0 00, " + wake), nil},
		{"on a Novatek's page", "steps", initIs("ff 24, 29 d8, e0 00, 2a 2a, ff 10, " + wake), nil},
		{"on a page that is not known", "steps", initIs("ee 50, 02 01, 07 05, 29 07, 3a 15, ee 00, " + wake), nil},
		{"in a run of registers", "steps", initIs("28 01, 29 07, 2a 03, " + wake), nil},
	},
	"command-format": {
		{"16 bits for rgb888", "steps", initIs("3a 55, " + wake), want{"command-format | 3a | write `3a 77`"}},
		{"only the video digit", "steps", initIs("3a 70, " + wake), nil},
		{"loosely packed", "steps", initIs("3a 66, "+wake, "rgb888", "rgb666"), nil},
		{"18 bits on SPI", "spi", edit{"3a 05", "3a 56"}, want{"!command-format | 3a | selects 18 bits"}},
		{"a register on a page", "steps", initIs("ff 98 81 03, 3a 55, ff 98 81 00, " + wake), nil},
	},
	"command-window": {
		{"command mode", "steps", initIs("2a 00 00 01 e0, "+wake, "rgb888", "rgb888, mode: command"), want{"command-window | 2a | write `2a 00 00 01 df`"}},
		{"the offset is forgotten", "spi", edit{", offset: {y: 20}", ""}, want{"!command-window | 2b | covers rows 20 to 299, but the mode has 280 from offset 0"}},
		{"turned, with a window in the mirrored axis", "spi", edit{"{y: 20}", "{x: 52, y: 20}", "36 00", "36 60", "2a 00 00 00 ef, 2b 00 14 01 2b", "2a 00 14 01 2b, 2b 00 35 01 24"}, nil},
		{"turned, and the offset is forgotten", "spi", edit{", offset: {y: 20}", "", "36 00", "36 60", "2a 00 00 00 ef, 2b 00 14 01 2b", "2a 00 14 01 2b, 2b 00 00 00 ef"},
			want{"!command-window | 2a | set `offset: {y: 20}`"}},
		{"the whole memory", "spi", edit{"2b 00 14 01 2b", "2b 00 00 01 3f"}, nil},
		{"rotated", "spi", edit{"36 00", "36 60", "2a 00 00 00 ef, 2b 00 14 01 2b", "2a 00 14 01 2b, 2b 00 00 00 ef"}, nil},
	},
	"command-page": {
		{"an ILI9881C", "steps", initIs(wake + ", ff 98 81 04, 6c 15"), want{"command-page | ff 98 81 04 | add `ff 98 81 00`"}},
		{"a Novatek", "steps", initIs(wake + ", ff 24, fb 01"), want{"command-page | ff 24 | add `ff 10`"}},
		{"at power-off", "steps", edit{"sleep: [", "sleep: [ff 98 81 02, 40 00, "}, want{"command-page | {dcs: 28 | put `ff 98 81 00` before it"}},
		{"between display-off and sleep-in", "steps", edit{"{dcs: 10", "ff 24, {dcs: 10"}, want{"command-page | {dcs: 10 | not enter_sleep_mode"}},
		{"a deep standby after sleep-in", "steps", edit{"{dcs: 10, wait: 120 ms}", "{dcs: 10, wait: 120 ms}, ff 98 81 01, 58 01"}, nil},
		{"a gamma register", "steps", initIs(wake + ", e0 18"), nil},
		{"an Orise", "steps", initIs("00 00, ff 12 83 01, 00 90, ff 02, " + wake), nil},
	},
}

// TestRealSequences lints the commands of every vendor's device tree. The only warnings
// are for sequences that really lack a command, or a wait that DCS asks for.
func TestRealSequences(t *testing.T) {
	got := map[string][]string{}
	panels := vendortest.Panels(t)
	for _, p := range panels {
		for _, d := range lintText(t, vendorSpec(p)) {
			name := filepath.Base(p.File)
			if strings.HasSuffix(name, ".dtb") { // a phone's tree has many panels
				name = path.Base(p.Node)
			}
			if d.Severity != diag.Note && (strings.HasPrefix(d.Rule, "command-") || strings.HasPrefix(d.Rule, "controller")) && !slices.Contains(got[d.Rule], name) {
				got[d.Rule] = append(got[d.Rule], name)
			}
		}
	}
	want := map[string][]string{
		// These send their next command right after exit_sleep_mode.
		"command-wait": {
			"qcom,mdss_dsi_nt35521_wxga_video", "qcom,mdss_dsi_nt35521_720p_video", "rkbsp__rk3036-evb1-ddr3-v10.dts",
			"rkbsp__rk3326-evb-lp3-v12-linux.dts", "rkbsp__rk3588s-evb4-lp4x.dtsi", "rkbsp__rk3588s-tablet-rk806-single.dtsi",
		},
		// Samsung's two have no set_display_on, and the others no exit_sleep_mode either.
		"command-wake": {
			"ss_dsi_panel_S6E3FA2_AMS549EH01_FHD", "qcom,mdss_dsi_nt51017_wxga_video", "ss_dsi_panel_S6E8AA5X01_AMS497HY01_720p",
			"rkbsp__rk3126-bnd-d708.dtsi", "rkbsp__rk3399-tve1030g.dtsi",
		},
		// This simulated panel has 1080 × 1920 pixels, and a window of 1280 × 1440.
		"command-window": {"qcom,mdss_dsi_sim_cmd"},
	}
	if diff := cmp.Diff(want, got); diff != "" || len(panels) < 170 {
		t.Errorf("%d panels (-want +got):\n%s", len(panels), diff)
	}
}

// vendorSpec returns a spec with a vendor's size, pixel format and commands.
func vendorSpec(p vendortest.Panel) string {
	lanes := p.Lanes
	if lanes == 0 || lanes > 4 { // RGB panels have none, and Rockchip's trees count two links together.
		lanes = 4
	}
	if strings.Contains(p.File, "dual") {
		p.Width *= 2 // each of two links has half of the columns
	}
	return fmt.Sprintf(`version: 1
vendor: acme
model: real
size: {width: 60 mm, height: 100 mm}
interface: {type: dsi, lanes: %d, format: %s, mode: %s}
modes: [{cvt: reduced-v2, width: %d, height: %d, refresh: 60 Hz}]
power:
  up: [{enable: power}, {send: init}, {enable: video}]
  down: [{send: sleep}, {disable: video}, {disable: power}]
commands:
  init: %s
  sleep: %s
`, lanes, map[int]string{16: "rgb565", 18: "rgb666", 24: "rgb888", 30: "rgb888", 0: "rgb888"}[p.BitsPerPixel],
		map[bool]string{true: "command", false: "video"}[p.CommandMode], max(p.Width, 64), max(p.Height, 64), vendortest.SpecList(p.On), vendortest.SpecList(p.Off))
}
