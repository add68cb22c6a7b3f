// Package esphome prepares the target esphome. A DPI, DSI or SPI panel goes in, and the
// values of a package for ESPHome come out: the display entry of the platform mipi_rgb,
// mipi_dsi or mipi_spi, without the pins.
//
// The rules here are those of ESPHome 2026.7.
package esphome

import (
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/mcu/esp32"
	"github.com/panelgen/panelgen/gen/panel"
)

// Target declares the target.
var Target = target.Target{
	Name:      "esphome",
	Summary:   "the display entry of a custom RGB, DSI or SPI panel",
	OnRequest: true,
	Accepts: &target.Accepts{
		Links: []target.Link{{
			Buses:    []panel.BusName{panel.BusDPI, panel.BusDPIWithSPIDC, panel.BusDPIWithSPI9Bit},
			Driver:   "ESPHome's mipi_rgb",
			Features: []target.Feature{target.Commands, target.Rotation},
		}, {
			Buses:    []panel.BusName{panel.BusDSI},
			Driver:   "ESPHome's mipi_dsi",
			Features: []target.Feature{target.Commands, target.DimmedByDCS, target.Rotation},
		}, {
			Buses:    []panel.BusName{panel.BusSPIDC, panel.BusSPI9Bit},
			Driver:   "ESPHome's mipi_spi",
			Formats:  []panel.PixelFormat{panel.RGB565, panel.RGB666},
			Features: []target.Feature{target.Commands, target.TearingEffect, target.Rotation},
		}},
		Instead: "leave this target out for this panel; behind a bridge chip, describe the bridge's input in a spec of its own",
	},
	Prepare: prepare,
}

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

// prepare returns what the template needs for one panel.
func prepare(c *target.Job) target.Output {
	p, link := c.Panel, c.Panel.Interface
	start := newStartUp(p, c.Plan)
	v := View{ID: p.ID + "_display", Reset: start.resetPin(), Steps: power.Describe(start.plan.Up)}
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
	}
	if c.Refused() {
		return target.Output{}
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
	return target.Output{View: v, Symbols: []target.Symbol{{Kind: "ESPHome id", Name: v.ID}}}
}

func checkDSI(c *target.Job, start startUp) (clock panel.Hertz, laneMbps int64) {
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

func requireClock(c *target.Job, clock panel.Hertz) {
	target.Limit[panel.Hertz]{
		At: target.ClockPath, What: "the clock", Value: clock, Min: minClock, Max: maxClock,
		Help: "change the clock within the datasheet's limits, or use the target esp-idf",
	}.Require(c)
}
