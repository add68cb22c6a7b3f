package devicetree

import (
	"cmp"
	"fmt"

	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/panel"
)

// This file reads the nodes lcd0 and lcd1 of Allwinner's older display driver, disp2. They have the
// timing and the link. The commands and the power sequence are in the C file of the panel.

func isAllwinnerLCD(n *dts.Node) bool {
	return n.Property("lcd_x") != nil && n.Property("lcd_ht") != nil
}

func readAllwinnerLCD(r *reader) {
	driver := r.text(r.node, "lcd_driver_name")
	if driver != "default_lcd" {
		r.panel.Model = fmt.Sprintf("%.60s", found.Printable(driver))
	}
	if r.flag(r.node, "lcd_used") && r.lcdValue("used") == 0 {
		r.comment("", "The device tree has this panel disabled.")
	}
	r.panel.Size = found.SizeInMM(r.lcdValue("width"), r.lcdValue("height"))
	if r.panel.Size == found.SizeInMM(150, 94) {
		r.panel.Assume(panel.AssumedSize)
		r.comment("size", "Many boards keep this size from Allwinner's example.")
	}
	r.readLCDMode()
	r.readLCDLink()
	if hz := r.lcdValue("pwm_freq"); hz > 0 && r.lcdValue("pwm_used") != 0 {
		r.panel.Backlight.PWM.Frequency.Typ = new(panel.Hertz(hz))
		r.comment("backlight", "These are the board's settings, and not the panel's limits.")
	}
	r.ignore(r.node, "lcd_backlight", "lcd_pwm_used", "lcd_pwm_ch", "lcd_pwm_pol", "lcd_pwm_max_limit", "lcd_bright_curve_en", "lcd_gamma_en", "lcd_cmap_en")
	if driver == "default_lcd" { // which has no commands
		return
	}
	r.report(r.node.At(), found.Lostf("the power sequence and any commands are not in the device tree, but in Allwinner's lcd/%.60s.c", cmp.Or(found.Printable(driver), "NAME")).
		WithHelp("if the panel needs commands, import that file too, and let one spec extend the other"))
}

// lcdValue returns a number such as lcd_frm, or 0 as the driver does if there is none.
func (r *reader) lcdValue(name string) int { return r.number(r.node, "lcd_"+name) }

func (r *reader) readLCDMode() {
	const highestMHz = 2000
	mode := panel.Mode{
		Clock:      panel.Hertz(r.boundedNumber(r.node, "lcd_dclk_freq", 1, highestMHz)) * 1e6,
		Horizontal: r.readLCDAxis("h", "lcd_x"), Vertical: r.readLCDAxis("v", "lcd_y"),
	}
	if !r.failed() && r.widenSyncs(r.node, &mode) {
		r.panel.Modes = []panel.Mode{mode}
	}
}

// readLCDAxis reads the properties that start with lcd_h or with lcd_v. Their back porch includes
// the sync, so lcd_hbp = 160 with lcd_hspw = 20 is a back porch of 140.
func (r *reader) readLCDAxis(axis, activeName string) panel.Axis {
	prefix := "lcd_" + axis
	active := r.boundedNumber(r.node, activeName, 1, spec.MaxAxisValue)
	sync := r.boundedNumber(r.node, prefix+"spw", 0, spec.MaxAxisValue)
	start := r.boundedNumber(r.node, prefix+"bp", sync, spec.MaxAxisValue)
	total := r.boundedNumber(r.node, prefix+"t", start+active, spec.MaxAxisValue)
	return panel.Axis{Active: active, FrontPorch: total - start - active, Sync: sync, BackPorch: start - sync}
}

// lcdChoice returns the choice whose index a property such as lcd_if gives. An empty one stands
// for a value that a spec cannot hold, and gets a warning.
func lcdChoice[T ~string](r *reader, name string, choices ...T) T {
	index := r.lcdValue(name)
	if index < len(choices) && choices[index] != "" {
		return choices[index]
	}
	r.leaveOut(r.node.Property("lcd_"+name), index, "compare the spec's interface with the datasheet")
	return ""
}

func (r *reader) readLCDLink() {
	link := &r.panel.Interface
	const cpuBus = 1
	if r.lcdValue("if") == cpuBus {
		r.setI8080()
	} else if r.node.Property("lcd_if") != nil { // Another file may have it.
		link.Type = lcdChoice(r, "if", panel.DPI, "", "", panel.LVDS, panel.DSI, panel.EDP)
	}
	switch link.Type {
	case panel.DPI:
		r.readLCDParallel()
	case panel.LVDS:
		r.readLCDLVDS()
	case panel.DSI:
		r.readLCDDSI()
	}
	// Most trees have the properties of every link, with zeros for those that they do not use.
	for _, name := range []string{"frm", "hv_if", "lvds_if", "lvds_colordepth", "lvds_mode", "dsi_if", "dsi_lane", "dsi_format", "dsi_te", "dsi_vc", "tcon_mode"} {
		if p := r.node.Property("lcd_" + name); isZero(p) {
			r.used[p] = true
		}
	}
}

// readLCDParallel takes the format from the depth to which the controller dithers. That is the
// only hint at the bus's width outside the pin settings.
func (r *reader) readLCDParallel() {
	r.panel.Assume(panel.AssumedDEPolarity)
	switch {
	case lcdChoice(r, "hv_if", "parallel") == "":
	case r.lcdValue("frm") == 0:
		r.assumeRGB888()
	default:
		r.panel.Interface.Format = lcdChoice(r, "frm", panel.RGB888, panel.RGB666, panel.RGB565)
		r.panel.Assume(panel.AssumedBitsPerColor)
		r.comment("interface", "The format is the one to which lcd_frm dithers.")
	}
}

func (r *reader) readLCDLVDS() {
	link := &r.panel.Interface
	r.panel.Assume(panel.AssumedDEPolarity)
	link.Mapping = lcdChoice(r, "lvds_mode", panel.VESA24, panel.JEIDA24)
	if lcdChoice(r, "lvds_colordepth", "8 bits", "6 bits") == "6 bits" {
		link.Mapping = panel.JEIDA18
		r.ignore(r.node, "lcd_frm")
	}
	// The third choice sends the same picture to two panels.
	if lcdChoice(r, "lvds_if", "single", "dual", "single") == "dual" {
		link.Channels = 2
	}
}

func (r *reader) readLCDDSI() {
	link := &r.panel.Interface
	if r.lcdValue("dsi_port_num") != 0 {
		r.refuseLink(r.node.Property("lcd_dsi_port_num"), nil)
	}
	link.Lanes = r.lcdValue("dsi_lane")
	if code := r.lcdValue("dsi_format"); found.DSIFormat(int64(code)) != "" {
		r.setDSIFormat(found.DSIFormat(int64(code)))
	} else {
		r.leaveOut(r.node.Property("lcd_dsi_format"), code, layoutHelp)
	}
	switch lcdChoice(r, "dsi_if", "video", "command", "burst") {
	case "video":
		link.Flags = []panel.DSIFlag{panel.SyncPulse}
	case "command":
		link.CommandMode, link.TearingEffect = true, r.lcdValue("dsi_te") != 0
	case "burst":
		link.Flags = []panel.DSIFlag{panel.Burst}
	}
}
