// Package esphome prepares the target esphome. A panel goes in, and the
// values of a package for ESPHome come out: the display entry of the platform mipi_rgb,
// mipi_dsi or mipi_spi, without the pins.
//
// The entry brings the panel up, so whatever ESPHome does otherwise than the spec is a loss.
// The rules here are those of ESPHome 2026.7.
package esphome

import (
	"math"
	"math/bits"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/mcu/esp32"
	"github.com/panelgen/panelgen/gen/panel"
)

// Target declares the target.
var Target = target.Target{
	Name:      "esphome",
	Summary:   "the display entry of a custom RGB, DSI, SPI, QSPI or 8080 panel",
	OnRequest: true,
	Accepts: &target.Accepts{
		Links: []target.Link{{
			Buses:    []panel.BusName{panel.BusDPI, panel.BusDPIWithSPIDC, panel.BusDPIWithSPI9Bit},
			Driver:   "ESPHome's mipi_rgb",
			Formats:  append(target.WiredFormats(), panel.RGB101010),
			Features: []target.Feature{target.Commands, target.Rotation},
		}, {
			Buses:    []panel.BusName{panel.BusDSI},
			Driver:   "ESPHome's mipi_dsi",
			Formats:  esp32.DSIFormats(),
			Features: []target.Feature{target.Commands, target.DimmedByDCS, target.Rotation},
		}, {
			Buses:    []panel.BusName{panel.BusSPIDC},
			Driver:   "ESPHome's mipi_spi",
			Formats:  []panel.PixelFormat{panel.RGB565, panel.RGB666},
			Features: []target.Feature{target.Commands, target.DimmedByDCS, target.Rotation},
		}, {
			Buses:    []panel.BusName{panel.BusQSPI, panel.BusI8080},
			Driver:   "ESPHome's mipi_spi",
			Formats:  []panel.PixelFormat{panel.RGB565},
			Features: []target.Feature{target.Commands, target.DimmedByDCS, target.Rotation},
		}},
		Instead: target.BehindBridge,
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
	// Picture has the dimensions, and the rotation that ESPHome has to add.
	Picture dcs.Picture
	// Mode is the video timing. Its clock is zero for a panel without one.
	Mode     panel.Mode
	LaneMbps int64
	// PSRAM is the least with which an ESP32-S3 feeds an RGB panel, or nil if there is none.
	PSRAM *psram
	// SPIClock is zero if the entry has no SPI bus, on which ESPHome also builds QSPI and 8080.
	SPIClock panel.Hertz
	// BusMode is empty for plain SPI.
	BusMode string
	// Rounding is what ESPHome rounds its windows to. It is zero for a panel that gets video.
	Rounding int
	// Setup is nil for an RGB panel that is sent no commands.
	Setup *setup
	// Fit has the signals that the user wires to reset_pin and enable_pin.
	Fit *power.Fit
	// Early is a supply that has to be on before ESPHome starts, or nil.
	Early *power.Signal
	// Steps describes the whole power cycle, of which ESPHome performs only the start.
	Steps []string
}

// prepare returns what the template needs for one panel.
func prepare(j *target.Job) target.Output {
	link, lists := j.Panel.Interface, j.Plan.ListsOfPowerOn()
	if !requireSize(j, lists) {
		return target.Output{}
	}
	hasSequence := link.Type != panel.DPI || slices.ContainsFunc(lists, (*panel.CommandList).HasPackets)
	v := View{ID: j.Panel.ID + "_display", Picture: j.Picture(), Steps: j.Checklist()}
	switch link.Type {
	case panel.DPI:
		v.Platform, v.Mode = "mipi_rgb", checkRGB(j, hasSequence)
		v.Picture.Rows, v.PSRAM = v.Mode.Vertical.Active, psramFor(v.Mode.Clock)
	case panel.DSI:
		bus := checkDSI(j, lists)
		v.Platform, v.Mode, v.LaneMbps = "mipi_dsi", bus.Mode, bus.LaneMbps
	default:
		v.Platform, v.Rounding = "mipi_spi", rounding(v.Picture)
		v.BusMode = map[panel.InterfaceType]string{panel.QSPI: "quad", panel.I8080: "octal"}[link.Type]
		if link.DataLines == 16 {
			j.Refuse("interface.data-lines", "strap the module for 8 lines, or use the target esp-idf", "%s drives 8 data lines, and the panel has 16", j.Driver)
		}
	}
	if j.Refused() {
		return target.Output{}
	}
	if v.Fit, v.Early = fitSteps(j, hasSequence); hasSequence {
		v.Setup = newSetup(j, v.Fit)
	}
	if v.Setup != nil && (link.Control != "" || link.HasFrameMemory()) {
		v.SPIClock = esp32.SPIClock(link)
	}
	// Only with `transform: disabled` does ESPHome turn the picture in software, which is always exact.
	if v.Picture.Rotation != 0 && v.Setup != nil && v.Setup.Transform != nil {
		esp32.LoseRotation(j, v.Picture)
		v.Picture.Rotation = 0
	}
	return target.Output{View: v, Symbols: target.Symbols("ESPHome id", v.ID)}
}

// rounding returns a power of two for draw_rounding. ESPHome also rounds the picture's size up to it,
// so its default of 2 would write past an odd width. A controller that takes only whole frames gets the
// 8 of ESPHome's own model for it, or the largest part of that which divides the picture.
func rounding(pic dcs.Picture) int {
	if step := pic.WindowStep(); step > 0 {
		return step
	}
	return 1 << bits.TrailingZeros(uint(8|pic.Columns|pic.Rows))
}

func checkDSI(j *target.Job, lists []*panel.CommandList) esp32.DSI {
	for i := range j.Panel.Commands {
		if list := &j.Panel.Commands[i]; slices.Contains(lists, list) {
			esp32.CheckDSIList(j, list)
		}
	}
	requireClock(j)
	bus := esp32.CheckDSI(j, maxClock, esp32.PLL240)
	if bus.ContinuousClock {
		j.Adapt("interface.flags", "dsi", "if the panel needs the clock all the time, use the target esp-idf", "%s stops the clock lane while the data lanes are idle", j.Driver)
	}
	// The link has the format of the frame buffer. LVGL draws in 16 bits, and with a buffer of 24,
	// mipi_dsi sends those pixels unconverted or not at all.
	if j.Panel.Interface.Format != panel.RGB565 {
		j.Adapt("interface.format", "format", "if the panel takes only "+string(j.Panel.Interface.Format)+", use the target esp-idf",
			"%s sends rgb565 in place of %s, because LVGL does not work with its 24 bits", j.Driver, j.Panel.Interface.Format)
	}
	return bus
}

// requireClock refuses a clock below ESPHome's lowest. Its highest is above the hardware's.
func requireClock(j *target.Job) {
	target.Limit[panel.Hertz]{
		At: target.ClockPath, What: "the clock", Value: j.Panel.Preferred().Clock, Min: minClock, Max: math.MaxInt64,
		Help: "raise the clock within the datasheet's limits, or use the target esp-idf",
	}.Require(j)
}
