// Package esphome prepares the target esphome. A DPI, DSI or SPI panel goes in, and the
// values of a package for ESPHome come out: the display entry of the platform mipi_rgb,
// mipi_dsi or mipi_spi, without the pins.
//
// The rules here are those of ESPHome 2026.7.
package esphome

import (
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/mcu/esp32"
	"github.com/panelgen/panelgen/gen/internal/target/stack"
	"github.com/panelgen/panelgen/gen/panel"
)

const (
	minClock panel.Hertz = 4_000_000
	maxClock panel.Hertz = 100_000_000
)

// View holds the values for the template.
type View struct {
	// ID is the display's id, by which the user's configuration extends the entry.
	ID, Platform string
	// Clock is zero for a panel without video timing.
	Clock         panel.Hertz
	ClockInverted bool
	LaneMbps      int64
	// Shortened is set for a mode with which mipi_rgb does not start.
	Shortened *shortenedFrame
	// SPIClock is zero if the entry has no SPI bus.
	SPIClock panel.Hertz
	// Setup is nil for an RGB panel that is sent no commands.
	Setup *setup
	// Reset is the control that ESPHome's reset_pin drives, or nil.
	Reset *resetPin
	// Steps describes the whole way up, for comparison with what ESPHome does.
	Steps []string
}

// Prepare returns what the template needs for one panel.
func Prepare(in target.Input) target.Output {
	c := &stack.Check{Input: in, Target: "esphome", Driver: "ESPHome"}
	if !c.Accepts(panel.DPI, panel.DSI, panel.SPI) {
		return c.Output(nil)
	}
	p, link := in.Panel, in.Panel.Interface
	start := newStartUp(p)
	v := View{ID: p.ID + "_display", Reset: start.resetPin(), Steps: stack.DescribeSteps(start.plan.Up)}
	hasCommands := len(start.sends) > 0
	switch link.Type {
	case panel.DPI:
		v.Platform, c.Driver = "mipi_rgb", "ESPHome's mipi_rgb"
		bus := checkRGB(c, hasCommands)
		v.Clock, v.ClockInverted = bus.Clock, bus.SamplesOnFallingEdge
		v.Shortened = checkHeight(c)
	case panel.DSI:
		v.Platform, c.Driver = "mipi_dsi", "ESPHome's mipi_dsi"
		v.Clock, v.LaneMbps = checkDSI(c, start)
	default:
		v.Platform, c.Driver = "mipi_spi", "ESPHome's mipi_spi"
		esp32.CheckSPI(c)
		c.RequireFormat("rgb565", "rgb666")
	}
	if c.Refused() {
		return c.Output(nil)
	}
	if link.Type != panel.DPI || hasCommands {
		v.Setup = newSetup(c, start)
	}
	if v.Setup != nil && link.Control != "" {
		v.SPIClock = esp32.SPIClock(link)
	}
	start.report(c)
	if p.Rotation != 0 {
		// LVGL refuses a display that has a rotation, so only the user can choose its place.
		c.Note("rotation", "rotation", "add it to your `lvgl:` section, or without LVGL to the display", "the ESPHome entry leaves out `rotation: %d`", p.Rotation)
	}
	return c.Output(v, target.Symbol{Kind: "ESPHome id", Name: v.ID})
}

func checkDSI(c *stack.Check, start startUp) (clock panel.Hertz, laneMbps int64) {
	for _, s := range start.sends {
		esp32.CheckDSIList(c, s.Commands)
	}
	requireClock(c, c.Panel.Preferred().Clock)
	bus := esp32.CheckDSI(c, esp32.PLL240)
	if c.Refused() {
		return 0, 0
	}
	requireClock(c, bus.Clock.Rate())
	if bus.ContinuousClock {
		c.Note("interface.flags", "dsi", "add `non-continuous-clock` if the panel allows that, as most do", "%s stops the clock lane while the data lanes are idle", c.Driver)
	}
	return bus.Clock.Rate(), bus.LaneMbps()
}

func requireClock(c *stack.Check, clock panel.Hertz) {
	stack.Limit[panel.Hertz]{
		At: stack.ClockPath, What: "the clock", Value: clock, Min: minClock, Max: maxClock,
		Help: "change the clock within the datasheet's limits, or use the target esp-idf",
	}.Require(c)
}
