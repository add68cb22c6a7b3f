package devicetree_test

const rockchipTiming = `display-timings { timing0 { ` + mode + ` hsync-active = <0>; vsync-active = <1>; de-active = <0>; pixelclk-active = <1>; }; };`

// rockchipDSI returns a DSI panel with more properties, in which each delay differs.
func rockchipDSI(more string) string {
	return `&dsi { panel@0 {
compatible = "acme,hd50", "simple-panel-dsi"; width-mm = <108>; height-mm = <65>; power-supply = <&vcc>;
enable-gpios = <&gpio0 RK_PA1 GPIO_ACTIVE_HIGH>; reset-gpios = <&gpio3 RK_PB2 GPIO_ACTIVE_LOW>;
prepare-delay-ms = <1>; reset-delay-ms = <2>; init-delay-ms = <3>; enable-delay-ms = <4>; disable-delay-ms = <5>; unprepare-delay-ms = <6>;
dsi,flags = <(MIPI_DSI_MODE_VIDEO | MIPI_DSI_MODE_VIDEO_BURST | MIPI_DSI_MODE_LPM | MIPI_DSI_MODE_EOT_PACKET)>;
dsi,format = <MIPI_DSI_FMT_RGB666_PACKED>; dsi,lanes = <2>;
panel-init-sequence = [
29 00 03 b0 04 07
05 78 01 11
];
panel-exit-sequence = [05 14 01 28];
` + more + rockchipTiming + "}; };"
}

// rockchipSimple returns a panel without a DSI link, with more properties.
func rockchipSimple(more string) string {
	return `/ { panel { compatible = "simple-panel"; width-mm = <154>; height-mm = <86>; enable-delay-ms = <20>; ` + more + rockchipTiming + "}; };"
}

func rockchipCases() []vendorCase {
	const spi = `bus-format = <MEDIA_BUS_FMT_RGB666_1X18>; panel-init-sequence = [00 00 01 3a  01 00 01 66  00 78 01 11];`
	const dsc = `compressed-data; slice-width = <400>; slice-height = <60>; version-major = <1>; version-minor = <2>;`
	return []vendorCase{
		{"DSI", rockchipDSI(""), []string{
			"vendor: acme model: HD50 size: {width: 108 mm, height: 65 mm}",
			"type: dsi, bits-per-color: 6, lanes: 2, format: rgb666-packed, flags: [burst, no-eot-packet, lpm]",
			"clock: 33.26 MHz horizontal: {active: 800, front-porch: 40, sync: 128, back-porch: 88, polarity: low}",
			"controls: - {name: enable, active: high} - {name: reset, active: low}",
			`up: - enable: VDD - {assert: enable, wait: 1 ms} - {assert: reset, wait: 2 ms} - {release: reset, wait: 3 ms} - send: init
			 - {enable: video, wait: 4 ms} - enable: backlight`,
			`down: - {disable: backlight, wait: 5 ms} - disable: video - send: sleep - assert: reset - release: enable - {disable: VDD, wait: 6 ms}`,
			"init: - generic: b0 04 07 - {dcs: 11, wait: 120 ms} sleep: - {dcs: 28, wait: 20 ms}",
		}, nil},
		{"command mode in high speed", edited(rockchipDSI("te-gpios = <&gpio1 2 0>;"), "MIPI_DSI_MODE_VIDEO | MIPI_DSI_MODE_VIDEO_BURST | MIPI_DSI_MODE_LPM", "0x100"),
			[]string{"flags: [no-eot-packet]", "mode: command", "tearing-effect: true", "wait: 120 ms} speed: high-speed"}, []string{"cannot hold the dsi,flags 0x100"}},
		{"lane rate in Mbps", edited(rockchipDSI(""), "&dsi {", "&dsi { rockchip,lane-rate = <480>;"), []string{"link-rate: 480 Mbps"}, nil},
		{"lane rate in kbps", edited(rockchipDSI(""), "&dsi {", "&dsi { rockchip,lane-rate = <480500>;"), []string{"link-rate: 480.5 Mbps"}, nil},
		{"lane rate too low", edited(rockchipDSI(""), "&dsi {", "&dsi { rockchip,lane-rate = <180>;"), []string{"!link-rate"}, []string{"carries a pixel clock of only 20 MHz"}},
		{"DSC", edited(rockchipDSI(dsc), "29 00 03", "0a 00 06 12 00 00 a9 10 c0  29 00 03"),
			[]string{"version: 1.2 slice-width: 400 slice-height: 60 bits-per-color: 10 bits-per-pixel: 12 block-prediction: false"}, nil},
		{"slices that do not divide the mode", edited(rockchipDSI(dsc), "<400>", "<720>"),
			[]string{"This spec is partial", "- clock: 33.26 MHz horizontal: {active: 800,"}, []string{"slices of 720 × 60 do not divide the mode's 800 × 480 pixels", "has no picture parameter set"}},
		{"a parameter set for another picture", edited(rockchipDSI(dsc), "29 00 03", "0a 00 0e 12 00 00 89 30 80 01 e0 04 b0 00 3c 01 90  29 00 03"),
			[]string{"active: 800"}, []string{"has a picture of 1200 × 480 pixels, and the node has 800 × 480", "!has a slice"}},
		{"a slow regulator", rockchipDSI("") + "/ { vcc: v { startup-delay-us = <70000>; off-on-delay-us = <500000>; }; };",
			[]string{"{enable: VDD, wait: 70 ms}", "{disable: VDD, wait: 500 ms}"}, nil},
		{"a fragment", `&lcd { reset-delay-ms = <9>; panel-init-sequence = [05 78 01 11]; };`,
			[]string{"{enable: power, wait: 9 ms} - send: init", "!format"}, []string{"has no dsi,flags", "has no reset-gpios", "does not give: interface.lanes, interface.bits-per-color, size, modes"}},
		{"old names", edited(rockchipDSI("size,width = <94>; size,height = <56>;"), "width-mm = <108>; height-mm = <65>;", "", "init-delay-ms", "delay,init"),
			[]string{"{width: 94 mm, height: 56 mm}", "{release: reset, wait: 3 ms}"}, nil},
		{"what the spec cannot hold", rockchipDSI("power-invert; panel-init-sequence-b = [05 00 01 29];"),
			[]string{"Left out: power-invert panel-init-sequence-b"}, []string{"the spec leaves out power-invert and panel-init-sequence-b"}},
		{"a wrong length", edited(rockchipDSI(""), "05 78 01 11", "05 78 02 11"), nil,
			[]string{"9:1: error: panel-init-sequence cannot be read: record 2, at byte 6, has a length of 2, but the sequence ends after 1 byte"}},
		{"two links cost no other panel", edited(rockchipDSI(""), "&dsi {", "&dsi0 { rockchip,dual-channel = <&dsi1>;", "hd50", "dual") + rockchipDSI(""),
			[]string{"model: HD50", "!DUAL"}, []string{"error: panel dsi0/panel@0 needs two DSI links (see its rockchip,dual-channel)"}},
		{"eight lanes", edited(rockchipDSI(""), "lanes = <2>", "lanes = <8>"), nil, []string{"needs two DSI links (see its dsi,lanes)"}},
		{"C-PHY", rockchipDSI("phy-c-option;"), nil, []string{"uses C-PHY"}},
		{"a bridge", `/ { rk628 { width-mm = <1>; rk628-dsi { dsi,video-mode; dsi,lanes = <3>; dsi,format = "rgb565"; rk628-panel { panel-init-sequence = [05 78 01 11]; }; };
			display-timings { src-timing { hactive = <1920>; }; dst-timing { ` + mode + `}; }; }; };`,
			[]string{"lanes: 3, format: rgb565, flags: [burst, lpm]", "active: 800", "!1920"}, []string{"does not give: size"}},

		{"RGB", rockchipSimple("bus-format = <MEDIA_BUS_FMT_RGB666_1X18>;"),
			[]string{"type: dpi", "bus-format: rgb666", "sample-edge: falling", "!de-polarity: low", "{enable: video, wait: 20 ms}"}, nil},
		{"LVDS", rockchipSimple("bus-format = <MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA>; ports { port@0 { dual-lvds-odd-pixels; }; };"),
			[]string{"type: lvds", "channels: 2", "mapping: jeida-24"}, nil},
		{"LVDS in halves", rockchipSimple("bus-format = <0x1011>; ports { port@0 { dual-lvds-left-pixels; }; };"), []string{"vesa-24"}, []string{"leaves out dual-lvds-left-pixels"}},
		{"LVDS in the controller", rockchipSimple("port { endpoint { remote-endpoint = <&out>; }; };") +
			`&lvds { rockchip,output = "duallvds"; rockchip,data-mapping = "vesa"; rockchip,data-width = <24>; port { out: endpoint { }; }; };`,
			[]string{"type: lvds", "channels: 2", "mapping: vesa-24"}, nil},
		{"eDP", rockchipSimple("connector-type = <14>; bpc = <6>; bus-format = <MEDIA_BUS_FMT_RGB666_1X18>;"),
			[]string{"type: edp, bits-per-color: 6"}, []string{"does not give: interface.lanes", "!leaves out"}},
		{"SPI", rockchipSimple(`rockchip,cmd-type = "spi";` + spi), []string{"control: spi-9bit", "spi-mode: 3", "- 3a 66 - {dcs: 11, wait: 120 ms}"}, nil},
		{"MCU", rockchipSimple(`rockchip,cmd-type = "mcu";` + spi), []string{"type: i8080", "!enable: video", "!clock"}, []string{"does not give: interface.data-lines"}},
	}
}

func allwinnerCases() []vendorCase {
	panel := func(more string) string {
		return `/ { lcd: panel { compatible = "allwinner,panel-dsi"; width-mm = <108>; height-mm = <65>;
avdd-supply = <&c>; power1-supply = <&b>; power0-supply = <&a>; power-delay-ms = <1>;
enable0-gpios = <&pio PH 9 GPIO_ACTIVE_HIGH>; enable-delay-ms = <2>; reset-gpios = <&pio PD 21 GPIO_ACTIVE_HIGH>;
dsi,flags = <MIPI_DSI_MODE_VIDEO>; dsi,format = <0>; dsi,lanes = <4>; panel-init-sequence = [15 00 02 36 03];
` + more + rockchipTiming + "}; };"
	}
	const pulses = "reset-on-sequence = <1 10>, <0 20>, <1 100>; reset-off-sequence = <0 30>;"
	const dsc = `dsc,status = "okay"; dsc,slice-width = <400>; dsc,slice-height = <8>; dsc,bits-per-component = <8>; dsc,block-pred-enable = <1>;`
	withSlave := func(source string) string {
		return edited(source, "<MIPI_DSI_MODE_VIDEO>", "<(MIPI_DSI_MODE_VIDEO | MIPI_DSI_SLAVE_MODE)>")
	}
	return []vendorCase{
		{"Allwinner", panel(pulses), []string{
			"!allwinner", "flags: [lpm]", "!high-speed", "{name: reset, active: low}",
			`up: - {enable: POWER0, wait: 1 ms} - {enable: POWER1, wait: 1 ms} - {enable: AVDD, wait: 1 ms} - {assert: enable0, wait: 2 ms}
			 - {release: reset, wait: 10 ms} - {assert: reset, wait: 20 ms} - {release: reset, wait: 100 ms} - send: init - enable: video`,
			"- disable: video - {release: enable0, wait: 2 ms} - {assert: reset, wait: 30 ms} - {disable: AVDD, wait: 1 ms} - {disable: POWER1",
		}, nil},
		{"Allwinner's counted pulses", panel("reset-num = <1>; reset-delay-ms = <7>;"),
			[]string{"{assert: enable0, wait: 2 ms} - {assert: reset, wait: 7 ms} - {release: reset, wait: 7 ms} - send: init"}, nil},
		{"Allwinner's flag inverts the levels", edited(panel(pulses), "21 GPIO_ACTIVE_HIGH", "21 GPIO_ACTIVE_LOW"), []string{"{name: reset, active: high}"}, nil},
		{"Allwinner's DSC", withSlave(panel(pulses + dsc)),
			[]string{"slice-width: 400, slice-height: 8", "- send: init - send: dsc-on", "data: 01 00} - packet: picture-parameter-set - {dcs: 11, wait: 120 ms}"}, nil},
		{"Allwinner's two links", withSlave(panel(pulses)), nil, []string{"needs two DSI links (see its dsi,flags)"}},
	}
}
