package raspberrypi

import (
	"fmt"
	"math"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/chip/host"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

// dpiFormat is the parameter for a bus format, and the GPIOs that the bus then takes.
type dpiFormat struct {
	parameter string
	lines     []int
}

// dpiFormats has the lines of the pin groups in bcm270x.dtsi. The overlay's default is rgb666.
var dpiFormats = map[panel.PixelFormat]dpiFormat{
	panel.RGB565:       {"rgb565", span(0, 19)},
	panel.RGB565Padded: {"rgb565-padhi", slices.Concat(span(0, 8), span(12, 17), span(20, 24))},
	panel.RGB666:       {"", span(0, 21)},
	panel.BGR666:       {"bgr666", span(0, 21)},
	panel.RGB666Padded: {"rgb666-padhi", slices.Concat(span(0, 9), span(12, 17), span(20, 25))},
	panel.BGR666Padded: {"bgr666-padhi", slices.Concat(span(0, 9), span(12, 17), span(20, 25))},
	panel.RGB888:       {"rgb888", span(0, 27)},
	panel.BGR888:       {"bgr888", span(0, 27)},
}

var dsiFormats = map[panel.PixelFormat]string{panel.RGB565: "rgb565", panel.RGB666: "rgb666", panel.RGB666Packed: "rgb666p", panel.RGB888: "rgb888"}

// setDPI writes the parameters of vc4-kms-dpi-generic. Without them, its syncs and DE are
// active high, and it drives the data on the rising edge.
func (b *builder) setDPI() {
	link, m := b.Panel.Interface, b.Panel.Preferred()
	format := dpiFormats[link.Format]
	b.addTiming("vc4-kms-dpi-generic")
	b.requireDPIRegisters()
	b.add(format.parameter, flag("interlaced", m.Interlaced),
		flag("hsync-invert", m.Horizontal.Polarity == panel.Low), flag("vsync-invert", m.Vertical.Polarity == panel.Low),
		flag("de-invert", link.DEPolarity == panel.Low), flag("pixclk-invert", link.SampleEdge != panel.Falling))
	b.addSize(b.Panel.Size.Width, b.Panel.Size.Height)
	if b.Panel.Rotation != 0 {
		b.add(number("rotate", b.Panel.Rotation))
	}
	if m.Interlaced {
		b.Lose(target.ModePath.To("interlaced"), "mode", "choose a progressive mode with `preferred-mode:`", "the mode %q is interlaced, which only a Raspberry Pi 5 can send", m.Name)
	}
	last := slices.Max(format.lines)
	b.uses = []lineUse{{lines: format.lines, what: fmt.Sprintf("a line of the %s bus, which takes GPIOs from 0 to %d", link.Format, last)}}
	b.addBacklight()
	b.say("The panel takes GPIOs from 0 to %d, so turn off what else uses those pins, such as I2C and SPI.", last)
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
	lanes := [...]string{1: "one-lane", 2: "two-lane", 3: "three-lane", 4: "four-lane"}[link.Lanes]
	b.add(dsiFormats[link.Format], lanes, flag("dsi0", b.board.Parent == "dsi0"))
	b.addSize(b.Panel.Size.Width, b.Panel.Size.Height)
	if link.Lanes > 2 {
		b.Note("interface.lanes", "lanes", "use a Raspberry Pi 5, or the port DSI1 of a Compute Module",
			"the panel has %d lanes, and the display connector of a Raspberry Pi 4 or older has 2", link.Lanes)
	}
	const useLinux = "use the linux and devicetree targets"
	// The flag lpm is about commands, and the overlay sends none.
	if flags := slices.DeleteFunc(slices.Clone(link.Flags), func(f panel.DSIFlag) bool { return f == panel.LPM }); len(flags) > 0 {
		b.Lose("interface.flags", "flags", useLinux, "%s has no parameter for DSI flags, so the file leaves out %s", b.Driver, english.Join(flags, "and"))
	}
	b.LeaveOutWiring(useLinux)
	if b.Host == "" {
		b.fitClock("a Raspberry Pi 4", "raspberry-pi-4-dsi", "pi4")
		b.fitClock("a Raspberry Pi 3 or older", "raspberry-pi-3-dsi", "pi3", "pi2", "pi1", "pi0")
	}
}

// fitClock gives the models with a DSI host the nearest mode that it makes. Otherwise their driver
// would raise the clock and stretch the line, whatever the panel's limits are. A Pi 5 makes any clock.
func (b *builder) fitClock(title, hostName string, filters ...string) {
	var source timing.Source
	clock, _ := host.Named(hostName)
	clock.Limit(&source, b.Panel.Interface, 0)
	stated := b.Panel.Preferred()
	m, rejected := timing.Fit(b.Panel, stated, source)
	if rejected != nil {
		b.Lose(target.ClockPath, "clock", "name your model under `board.host`, or state the panel's `limits`; a Raspberry Pi 5 makes any clock",
			"%s makes no clock that suits the mode of %s, and stretches its lines", title, timing.Rates(stated))
	} else if m != stated {
		b.say("On %s, the nearest mode is %s.", title, timing.Rates(m))
		var section builder
		section.addMode(m)
		for _, filter := range filters {
			b.view.Models = append(b.view.Models, Model{filter, section.view.Lines})
		}
	}
}

func (b *builder) addMode(m panel.Mode) {
	h, v := m.Horizontal, m.Vertical
	b.add(number("clock-frequency", m.Clock.Hz()))
	b.add(number("hactive", h.Active), number("hfp", h.FrontPorch), number("hsync", h.Sync), number("hbp", h.BackPorch))
	b.add(number("vactive", v.Active), number("vfp", v.FrontPorch), number("vsync", v.Sync), number("vbp", v.BackPorch))
}

// addTiming starts one of the two video overlays, with the checks and parameters that they share.
func (b *builder) addTiming(overlay string) {
	m := b.Panel.Preferred()
	b.view.Overlay = overlay
	kernel.RequireTotals(b.Job, target.ModePath, m, kernel.MaxTotal)
	target.Limit[panel.Hertz]{At: target.ClockPath, What: "the clock", Value: m.Clock, Max: math.MaxUint32, Help: "check the clock"}.Require(b.Job)
	b.addMode(m)
	b.say("Add these lines to /boot/firmware/config.txt, after the line that loads vc4-kms-v3d.")

	videoOnly := power.Stack{
		Supplies: power.AlwaysOn,
		On:       []power.Stage{power.Start(power.VideoLine), power.Start(power.LightLine)},
		Off:      []power.Stage{power.Stop(power.LightLine), power.Stop(power.VideoLine)},
	}
	fit := videoOnly.Fit(b.Plan)
	// The target's declaration has reported the commands of power-on.
	fit.LeftOut = slices.DeleteFunc(fit.LeftOut, func(s power.Step) bool { return s.Commands != nil && s.Index < len(b.Plan.Up) })
	b.Report(b.powerFindings(fit, name)...)
}
