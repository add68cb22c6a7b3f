package devicetree_test

// allwinnerLCD returns a node of Allwinner's older driver, with the properties of a link.
func allwinnerLCD(link string) string {
	return `&lcd0 { lcd_used = <1>; lcd_driver_name = "hd70"; lcd_x = <1024>; lcd_y = <600>; lcd_width = <154>; lcd_height = <86>;
lcd_dclk_freq = <51>; lcd_hbp = <160>; lcd_ht = <1334>; lcd_hspw = <20>; lcd_vbp = <23>; lcd_vt = <635>; lcd_vspw = <3>; ` + link + " };"
}

func allwinnerLCDCases() []vendorCase {
	inDriver := []string{"in Allwinner's lcd/hd70.c"}
	return []vendorCase{
		{"RGB", allwinnerLCD("lcd_if = <0>; lcd_frm = <1>; lcd_lvds_if = <0>; lcd_hv_clk_phase = <2>; lcd_pwm_used = <1>; lcd_pwm_freq = <25000>;"), []string{
			"model: hd70 size: {width: 154 mm, height: 86 mm}", "type: dpi, bus-format: rgb666", "frequency: 25 kHz",
			"clock: 51 MHz horizontal: {active: 1024, front-porch: 150, sync: 20, back-porch: 140} vertical: {active: 600, front-porch: 12, sync: 3, back-porch: 20}",
		}, []string{"the spec leaves out lcd_hv_clk_phase;"}},
		{"serial RGB", allwinnerLCD("lcd_if = <0>; lcd_hv_if = <8>;"), []string{"This spec is partial"}, []string{"cannot hold the lcd_hv_if 8"}},
		{"LVDS", allwinnerLCD("lcd_if = <3>; lcd_lvds_if = <1>; lcd_lvds_mode = <1>;"), []string{"channels: 2, mapping: jeida-24"}, inDriver},
		{"LVDS with 6 bits", allwinnerLCD("lcd_if = <3>; lcd_lvds_colordepth = <1>;"), []string{"type: lvds, mapping: jeida-18"}, inDriver},
		{"DSI", allwinnerLCD("lcd_if = <4>; lcd_dsi_if = <2>; lcd_dsi_lane = <3>; lcd_dsi_format = <2>;"), []string{"lanes: 3, format: rgb666-packed, flags: [burst]"}, inDriver},
		{"two DSI links", allwinnerLCD("lcd_if = <4>; lcd_dsi_port_num = <1>;"), nil, []string{"needs two DSI links"}},
		{"an MCU bus", allwinnerLCD("lcd_if = <1>;"), []string{"type: i8080", "modes: - width: "}, []string{"does not give: interface.data-lines"}},
		{"a total that is too small", edited(allwinnerLCD(""), "<1334>", "<1100>"), nil, []string{"lcd_ht is 1100, and must be from 1184"}},
	}
}
