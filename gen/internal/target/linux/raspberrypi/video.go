package raspberrypi

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

// setDPI writes the parameters of vc4-kms-dpi-generic. Without them, its syncs and DE are
// active high, it drives the data on the rising edge, and its bus is rgb666.
func (b *builder) setDPI() {
	link, m := b.Panel.Interface, b.Panel.Preferred()
	b.addTiming("vc4-kms-dpi-generic")
	b.requireDPIRegisters()
	formats := map[panel.PixelFormat]string{
		"rgb565": "rgb565", "rgb565-padded": "rgb565-padhi",
		"rgb666": "", "rgb666-padded": "rgb666-padhi", "bgr666": "bgr666", "bgr666-padded": "bgr666-padhi",
		"rgb888": "rgb888", "bgr888": "bgr888",
	}
	b.RequireFormat(slices.Sorted(maps.Keys(formats))...)
	b.add(formats[link.Format], flag("interlaced", m.Interlaced),
		flag("hsync-invert", m.Horizontal.Polarity == panel.Low), flag("vsync-invert", m.Vertical.Polarity == panel.Low),
		flag("de-invert", link.DEPolarity == panel.Low), flag("pixclk-invert", cmp.Or(b.Panel.Interface.SampleEdge, panel.Rising) == panel.Rising))
	b.addSize()
	if b.Panel.Rotation != 0 {
		b.add(number("rotate", b.Panel.Rotation))
	}
	if m.Interlaced {
		b.Lose(target.ModePath.To("interlaced"), "mode", "on a Raspberry Pi 5, waive this warning", "the mode %q is interlaced, which only a Raspberry Pi 5 can send", m.Name)
	}
	b.leaveOutWiring(b.addBacklight()...)
	b.say("The panel takes up to GPIO 27, so turn off what else uses those pins, such as I2C and SPI.")
}

// requireDPIRegisters refuses a mode that does not fit the 12-bit fields of a Raspberry
// Pi 5, which hold each value less one. The older models have 16 bits.
func (b *builder) requireDPIRegisters() {
	for _, d := range timing.Directions() {
		axis := d.Axis(b.Panel.Preferred())
		require := func(what string, value int) {
			target.Limit[int]{At: target.ModePath.To(d), What: fmt.Sprintf("the %s %s", d, what), Value: value, Max: 1 << 12, Help: "check the mode against the datasheet"}.Require(b.Job)
		}
		require("active size", axis.Active)
		require("front porch", axis.FrontPorch)
		require("sync plus back porch", axis.Sync+axis.BackPorch)
	}
}

// setDSI writes the parameters of vc4-kms-dsi-generic.
func (b *builder) setDSI() {
	link := b.Panel.Interface
	b.addTiming("vc4-kms-dsi-generic")
	format := string(link.Format)
	if format == "rgb666-packed" {
		format = "rgb666p"
	}
	lanes := [...]string{1: "one-lane", 2: "two-lane", 3: "three-lane", 4: "four-lane"}[link.Lanes]
	onDSI0 := b.board().Parent == "dsi0"
	b.add(format, lanes, flag("dsi0", onDSI0))
	b.addSize()
	if link.Lanes > 2 {
		b.Note("interface.lanes", "lanes", "use a Raspberry Pi 5, or the port DSI1 of a Compute Module",
			"the panel has %d lanes, and the display connector of a Raspberry Pi 4 or older has 2", link.Lanes)
	}

	// The flag lpm is about commands, and the overlay sends none.
	var flags []string
	for _, f := range link.Flags {
		if f != "lpm" {
			flags = append(flags, string(f))
		}
	}
	if len(flags) > 0 {
		b.Lose("interface.flags", "flags", "if the panel also takes video with sync events and a continuous clock, waive this warning; otherwise use the linux and devicetree targets",
			"%s has no parameter for DSI flags, so the file leaves out %s", b.Driver, english.List(flags))
	}
	b.leaveOutRotation("add panel_orientation to the video= setting in cmdline.txt, then waive this warning")
	b.leaveOutWiring()
}

// addTiming starts one of the two video overlays, with the checks and parameters that they share.
func (b *builder) addTiming(overlay string) {
	b.view.Overlay, b.Driver = overlay, "the overlay "+overlay
	m := b.Panel.Preferred()
	b.Report(kernel.CheckTotals(b.Panel, 0, "raspberry-pi")...)
	target.Limit[panel.Hertz]{At: target.ClockPath, What: "the clock", Value: m.Clock, Max: math.MaxUint32, Help: "check the clock"}.Require(b.Job)
	if !b.Refused() {
		b.LeaveOutPower()
	}
	h, v := m.Horizontal, m.Vertical
	b.add(number("clock-frequency", m.Clock.Hz()))
	b.add(number("hactive", h.Active), number("hfp", h.FrontPorch), number("hsync", h.Sync), number("hbp", h.BackPorch))
	b.add(number("vactive", v.Active), number("vfp", v.FrontPorch), number("vsync", v.Sync), number("vbp", v.BackPorch))
	b.say("Add these lines to /boot/firmware/config.txt, after the line that loads vc4-kms-v3d.")
}
