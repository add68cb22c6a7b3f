package devicetree_test

import (
	"fmt"
	"regexp"
	"strings"
)

// In the sources of this file, ~ stands for qcom,mdss-dsi-.
func expand(source string) string { return strings.ReplaceAll(source, "~", "qcom,mdss-dsi-") }

const (
	qualcommLink = `~panel-name = "Acme HD"; ~bpp = <24>; ~lane-0-state; ~lane-1-state; ~traffic-mode = "burst_mode";
qcom,mdss-pan-physical-width-dimension = <62>; qcom,mdss-pan-physical-height-dimension = <110>;
~reset-sequence = <1 1>, <0 2>, <1 30>; ~t-clk-pre = <0x1b>; ~lane-map = "lane_map_0123";
`
	qualcommMode = `~panel-width = <720>; ~h-front-porch = <40>; ~h-pulse-width = <10>; ~h-back-porch = <30>;
~panel-height = <1280>; ~v-front-porch = <12>; ~v-pulse-width = <2>; ~v-back-porch = <6>; ~panel-framerate = <60>;
~on-command = [05 01 00 00 78 00 02 11 00];
~off-command = [05 01 00 00 14 00 01 28];
`
	qualcommDSC = `qcom,mdss-dsc-slice-width = <360>; qcom,mdss-dsc-slice-height = <20>; qcom,mdss-dsc-slice-per-pkt = <1>;
qcom,mdss-dsc-bit-per-component = <10>; qcom,mdss-dsc-bit-per-pixel = <12>;`
)

// overlaid returns the properties of base and of more, without those of base that more sets again.
func overlaid(base, more string) string {
	return regexp.MustCompile(`\S+ =[^;]*;`).ReplaceAllStringFunc(base, func(property string) string {
		if name, _, _ := strings.Cut(property, "="); strings.Contains(more, name+"=") {
			return ""
		}
		return property
	}) + more
}

// oldPanel returns a panel in one node, with more properties.
func oldPanel(more string) string {
	return expand("&mdss_mdp { lcd: qcom,mdss_dsi_acme_hd {\n" + overlaid(qualcommLink+qualcommMode, more) + "}; };\n")
}

// newPanel returns a panel with more properties, and a timing node with each of the further changes.
func newPanel(more string, timings ...string) string {
	for i, changes := range timings {
		timings[i] = fmt.Sprintf("timing@%d { %s };", i, overlaid(qualcommMode, changes))
	}
	return expand("&mdss_mdp { lcd: qcom,mdss_dsi_acme_hd {\n" + overlaid(qualcommLink, more) + "~display-timings {" + strings.Join(timings, "") + "}; }; };\n")
}

func qualcommCases() []vendorCase {
	const supplies = `qcom,panel-supply-entries {
a { qcom,supply-name = "vddio"; qcom,supply-min-voltage = <1800000>; qcom,supply-max-voltage = <1800000>; qcom,supply-post-on-sleep = <4>; qcom,supply-post-off-sleep = <5>; };
b { qcom,supply-name = "lab"; qcom,supply-min-voltage = <4600000>; qcom,supply-max-voltage = <6000000>; qcom,supply-pre-on-sleep = <6>; qcom,supply-pre-off-sleep = <7>; }; };`
	const resetLine = "qcom,mdss-dsi-reset-sequence = <1 1>, <0 2>, <1 30>;"
	const highSpeed = `~on-command-state = "dsi_hs_mode"; ~off-command-state = "dsi_hs_mode";`
	write := func(property string, code int) string {
		return fmt.Sprintf("%s = [05 01 00 00 00 00 01 %02x];", property, code)
	}
	return []vendorCase{
		{"one node", oldPanel(""), []string{
			"model: acme_hd description: Acme HD size: {width: 62 mm, height: 110 mm}",
			"lanes: 2 format: rgb888 flags: [burst, no-eot-packet, non-continuous-clock, lpm]",
			`clock: 62.4 MHz horizontal: {active: 720, front-porch: 40, sync: 10, back-porch: 30, polarity: low}
			 vertical: {active: 1280, front-porch: 12, sync: 2, back-porch: 6, polarity: low} refresh: 60 Hz`,
			"The file does not list the supplies", "{name: reset, active: low}",
			`up: - enable: power - {release: reset, wait: 1 ms} - {assert: reset, wait: 2 ms} - {release: reset, wait: 30 ms} - send: init - enable: video - enable: backlight
			 down: - disable: backlight - disable: video - send: sleep - assert: reset - disable: power`,
			"The padding byte of 1 packet", "init: - {dcs: 11, wait: 120 ms} sleep: - {dcs: 28, wait: 20 ms}",
		}, nil},
		{"flags", oldPanel(`~traffic-mode = <0>; ~h-sync-pulse = <1>; ~hbp-power-mode; ~tx-eot-append; ~force-clock-lane-hs; ~bpp = <18>; ~pixel-packing = "loose";
			~panel-clockrate = /bits/ 64 <900000000>; ~panel-orientation = "180";`),
			[]string{"rotation: 180", "link-rate: 900 Mbps format: rgb666 flags: [sync-pulse, hse, no-hbp, lpm]"}, nil},
		{"the old driver sends high-speed lists during video", oldPanel(highSpeed), []string{"- enable: video - send: init", "- send: sleep - disable: video", "speed: high-speed", "!lpm"}, nil},
		{"the new driver does not", newPanel("", highSpeed), []string{"- send: init - enable: video", "- disable: video - send: sleep"}, nil},
		{"borders", oldPanel("~v-top-border = <8>; ~v-bottom-border = <12>;"), []string{"clock: 63.36 MHz", "active: 1300"}, nil},
		{"supplies", oldPanel(supplies), []string{
			"- {name: VDDIO, voltage: 1.8 V}", "name: LAB", "{min: 4.6 V, max: 6 V}", "up: - {enable: VDDIO, wait: 10 ms} - enable: LAB",
			"- {assert: reset, wait: 7 ms} - disable: LAB - {disable: VDDIO, wait: 5 ms}",
		}, nil},
		{"supplies by reference", oldPanel("qcom,panel-supply-entries = <&table>;") + "&soc { table: " + supplies + "};", []string{"enable: LAB"}, nil},
		{"supplies in another file", oldPanel("qcom,panel-supply-entries = <&table>;"), []string{"missing:", "the supplies are in &table of another file"}, []string{"&table"}},
		{"the controller has the pins and the supplies", edited(oldPanel("~panel-controller = <&host>; ~init-delay-us = <500>;"), resetLine, "") +
			"host: dsi { qcom,platform-enable-gpio = <&tlmm 8 0>; qcom,platform-reset-sequence = <0 3 1 9>;" + supplies + "};",
			[]string{"those of the controller, /dsi", "- enable: LAB - assert: enable - {assert: reset, wait: 3 ms} - {release: reset, wait: 9.5 ms}", "- release: enable - {assert: reset"}, nil},
		{"no reset sequence", edited(oldPanel(""), resetLine, ""), []string{"- enable: power - send: init"}, []string{"has no qcom,mdss-dsi-reset-sequence"}},
		{"an active-high reset", oldPanel("~reset-sequence = <1 5>, <0 9>;"), []string{"{name: reset, active: high}", "- send: sleep - disable: power"}, nil},
		{"half a reset pair", oldPanel("~reset-sequence = <1 5 0>;"), nil, []string{"has 3 numbers, and must have pairs"}},

		{"timings that differ in their rates share a spec", newPanel("", "", "~panel-framerate = <90>; ~v-front-porch = <112>; ~timing-default; ~panel-phy-timings = [01];"),
			[]string{"modes: - clock: 100.8 MHz", "refresh: 90 Hz - clock: 62.4 MHz", "model: acme_hd description"}, nil},
		{"timings with other commands do not", newPanel("", "", "~panel-framerate = <90>;"+write("~on-command", 0x29), "~panel-framerate = <30>;"),
			[]string{"model: acme_hd_60hz_0", "refresh: 60 Hz - clock: 31.2 MHz", "model: acme_hd_90hz_1", "init: [29]", "this spec has only 2 of them"}, nil},
		{"command mode", newPanel(`~panel-type = "dsi_cmd_mode"; ~te-using-te-pin;`, "~h-pulse-width = <0>;"),
			[]string{"mode: command tearing-effect: true", "!burst", "sync: 1,"}, []string{"has a sync width of 0"}},
		{"no sync in video mode", oldPanel("~h-pulse-width = <0>;"), []string{"sync: 1,"}, []string{"horizontal sync of 0, so the mode takes 1 from the back porch"}},
		{"a missing porch", edited(oldPanel(""), "qcom,mdss-dsi-v-back-porch = <6>;", ""), nil, []string{"lacks qcom,mdss-dsi-v-back-porch"}},
		{"DSC", newPanel("~bpp = <30>;", `qcom,compression-mode = "dsc"; qcom,mdss-dsc-version = <0x12>; qcom,mdss-pps-delay-ms = <28>;`+qualcommDSC), []string{
			"version: 1.2 slice-width: 360 slice-height: 20 bits-per-color: 10 bits-per-pixel: 12 block-prediction: false",
			"- send: init - send: pps - enable: video", "{packet: picture-parameter-set, wait: 28 ms}",
		}, nil},
		{"DSC in a configuration", oldPanel(`qcom,compression-mode = "dsc"; config0 {` + qualcommDSC + "};"), []string{"slice-width: 360", "missing:"}, []string{"the DSC values of config0"}},
		{"two slices in a packet of video", newPanel("", `qcom,compression-mode = "dsc";`+strings.Replace(qualcommDSC, "pkt = <1>", "pkt = <2>", 1)),
			[]string{"missing:"}, []string{"leaves out qcom,mdss-dsc-slice-per-pkt"}},
		{"two slices in a packet for a frame memory", newPanel(`~panel-type = "dsi_cmd_mode"; ~bpp = <30>; ~dc-on-command = [05 01 00 00 00 00 01 00];`,
			`qcom,compression-mode = "dsc";`+strings.Replace(qualcommDSC, "pkt = <1>", "pkt = <2>", 1)), []string{"bits-per-color: 10", "!missing:"}, nil},
		{"30 bits without DSC", oldPanel("~bpp = <30>;"), nil, []string{"has 16, 18 or 24 bits a pixel"}},
		{"more lists", newPanel("", write("~pre-on-command", 1)+write("~post-panel-on-command", 2)+write("~pre-off-command", 3)+write("~post-off-command", 4)), []string{
			"- send: pre-on - send: init - enable: video - send: post-on", "- send: pre-off - disable: video - send: sleep - send: post-off",
			"pre-on: [01]", "post-on: [02]", "pre-off: [03]", "post-off: [04]",
		}, nil},

		{"Sony", oldPanel(write("somc,mdss-dsi-early-init-command", 1) + write("somc,mdss-dsi-init-command", 2) +
			"somc,mdss-phy-size-mm = <53 94>; somc,pw-on-rst-seq = <1 25>; somc,pw-off-rst-seq = <0 10>; somc,pw-down-period = <100>;"),
			[]string{"width: 53 mm", "init: - 01 - 02 - {dcs: 11", "- enable: power - {release: reset, wait: 25 ms} - send: init", "{assert: reset, wait: 10 ms} - {disable: power, wait: 100 ms}"},
			[]string{"some of Sony's drivers pulse the reset pin", "!leaves out somc"}},
		{"Sony's display-on during video", oldPanel(write("somc,mdss-dsi-init-command", 2) + "somc,mdss-dsi-disp-on-in-hs = <1>; somc,mdss-dsi-wait-time-before-on-cmd = <150>;"),
			[]string{"- send: init - {enable: video, wait: 150 ms} - send: display-on", "init: [02] display-on: list: - {dcs: 11, wait: 120 ms} speed: high-speed"}, nil},
		{"LG", oldPanel(write("lge,display-on-cmds", 0x29) + write("lge,sleep-in-cmds", 0x10)), []string{"wait: 120 ms} - 29 sleep: - {dcs: 28, wait: 20 ms} - 10"}, nil},
		{"Samsung", oldPanel(write("samsung,display_on_tx_cmds_revA", 0x29)), []string{"- enable: video - send: first-frame", "first-frame: [29]"}, nil},

		{"a DCS backlight", oldPanel(`~bl-pmic-control-type = "bl_ctrl_dcs"; ~bl-max-level = <200>;`), []string{"backlight: dcs: 200"}, nil},
		{"a level of two bytes", newPanel(`~bl-pmic-control-type = "bl_ctrl_dcs"; ~bl-max-level = <1023>;`, ""), []string{"byte-order: low-first"}, []string{"does not give their order"}},
		{"a level with its high byte first", newPanel(`~bl-pmic-control-type = "bl_ctrl_dcs"; ~bl-max-level = <1023>; ~bl-inverted-dbv;`, ""), []string{"dcs: 1023"}, nil},
		{"a PWM backlight", oldPanel(`~bl-pmic-control-type = "bl_ctrl_pwm"; ~bl-pmic-pwm-frequency = <50>;`), []string{"frequency: 20 kHz"}, nil},
		{"what the spec cannot hold", oldPanel(`~lane-map = "lane_map_3012"; ~virtual-channel-id = <1>; ~lp1-command-state = "dsi_lp_mode";` + write("~lp1-command", 0x39)),
			[]string{"Left out:", "lp1-command"}, []string{"the spec leaves out qcom,mdss-dsi-lane-map and qcom,mdss-dsi-virtual-channel-id;"}},
		{"a packet that is cut", oldPanel("~on-command = [05 01 00 00 00 00 01 11\n15 01 00 00 00 00 03 3b 03 0a];"),
			[]string{"- 11 The source has `3b 03 0a` in a short packet", "- 11 - 3b 03 sleep"}, []string{"10:1: warning: the spec differs from qcom,mdss-dsi-on-command"}},
		{"an include", oldPanel("\n#include \"cmds.dtsi\"\n"), []string{"send: init"}, []string{"import did not find cmds.dtsi"}},

		{"two links cost no other panel", edited(newPanel("qcom,dsi-ctrl-num = <0 1>;", "", "x;"), "lcd: qcom,mdss_dsi_acme_hd", "qcom,mdss_dsi_wide") + oldPanel(""),
			[]string{"model: acme_hd", "!wide"}, []string{"panel wide needs two DSI links (see its qcom,dsi-ctrl-num)"}},
		{"two links in the display's node", oldPanel("") + "&soc { d { qcom,dsi-ctrl = <&a &b>; qcom,dsi-panel = <&lcd>; }; };", nil, []string{"(see its qcom,dsi-ctrl)"}},
		{"two links by name", oldPanel(`~panel-name = "Dual Acme";`), nil, []string{"needs two DSI links"}},
		{"one link despite the name", oldPanel(`~panel-name = "Dual Acme"; qcom,dsi-ctrl-num = <1>;`), []string{"Dual Acme"}, nil},
		{"C-PHY", oldPanel("qcom,panel-cphy-mode;"), nil, []string{"uses C-PHY"}},
		{"too many timings", newPanel("", make([]string, 33)...), nil, []string{"has 33 timing nodes (at most 32)"}},
	}
}
