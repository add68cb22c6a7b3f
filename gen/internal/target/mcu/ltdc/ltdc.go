// Package ltdc prepares the target stm32-ltdc. A panel goes in, and the values of two headers for
// the STM32's HAL come out. One has the timing of the LTDC display controller and of the DSI host
// behind it. The other runs the steps and commands of the target c on the HAL's pins, SPI and DSI.
package ltdc

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

// Target declares the target.
var Target = target.Target{
	Name:      "stm32-ltdc",
	Summary:   "the timing for the HAL's LTDC and DSI, and the steps and commands on its pins, SPI and DSI",
	OnRequest: true,
	Accepts: &target.Accepts{
		Links: []target.Link{{
			Buses:    []panel.BusName{panel.BusDPI, panel.BusDPIWithSPIDC, panel.BusDPIWithSPI9Bit},
			Driver:   "the LTDC",
			Formats:  append(target.WiredFormats(), panel.Y8),
			Features: target.UsersFeatures(),
		}, {
			Buses:    []panel.BusName{panel.BusLVDS},
			Driver:   "the LTDC",
			Formats:  []panel.PixelFormat{panel.JEIDA18.Format(), panel.JEIDA24.Format(), panel.VESA24.Format()},
			Features: target.UsersFeatures(),
		}, {
			Buses:    []panel.BusName{panel.BusDSI},
			Driver:   "the STM32's DSI host",
			Formats:  []panel.PixelFormat{panel.RGB565, panel.RGB666, panel.RGB666Packed, panel.RGB888},
			Features: target.UsersFeatures(),
		}, {
			Buses:    []panel.BusName{panel.BusSPIDC, panel.BusSPI9Bit},
			Driver:   "the HAL's SPI",
			Features: []target.Feature{target.Commands, target.DimmedByDCS, target.Rotation},
		}},
		Instead: target.BehindBridge,
	},
	Prepare: prepare,
}

const (
	// maxTotal is what 12 bits hold, since each register holds its value minus one.
	maxTotal = 1 << 12
	// usualMaxLines is the limit of most families, whose vertical registers have 11 bits.
	usualMaxLines = 1 << 11
	// maxPinClock is the highest clock that Linux allows on the pins of any LTDC.
	maxPinClock panel.Hertz = 150_000_000
	// usualMaxLanes is the limit of every DSI host but the STM32MP2's.
	usualMaxLanes = 2
)

// View holds the values for the template.
type View struct {
	// Tall says that only some families can count the mode's lines.
	Tall bool
	// DSI is nil for other links.
	DSI *dsiHost
	// Comment holds the lines that say what is left to the user's program.
	Comment []string
	Driver  *driver
}

// dsiHost holds the settings of the DSI host. The strings are the HAL's constants.
type dsiHost struct {
	Lanes, Mode string
	// ManyLanes says that only some families have that many lanes.
	ManyLanes bool
	// MinByteClock is the slowest byte clock of the lanes that carries the mode.
	MinByteClock panel.Hertz
}

// prepare returns what the template needs for one panel.
func prepare(j *target.Job) target.Output {
	p := j.Panel
	v := View{Comment: j.LeftToUser(), Driver: newDriver(j)}
	macro := strings.ToUpper(p.ID) + "_"
	names := []string{p.ID + "_stm32", p.ID + "_stm32_init", p.ID + "_stm32_set_brightness", v.Driver.Prefix}
	if p.Interface.Bus().Timed {
		v.Tall, names = checkMode(j), append(names, macro+"LTDC_H", macro+"LTDC_CLOCK_HZ", p.ID+"_ltdc_init")
	}
	switch p.Interface.Type {
	case panel.DPI:
		target.Limit[panel.Hertz]{
			At: target.ClockPath, What: "the clock", Value: p.Preferred().Clock, Max: maxPinClock,
			Help: "lower the clock; the chip's datasheet gives its own limit, which is often 90 MHz or less",
		}.Require(j)
	case panel.LVDS:
		j.Note("interface.type", "lvds", "set PCPolarity to LTDC_PCPOLARITY_IIPC after the call if the transmitter samples on the rising edge",
			"the header sets up only the LTDC, and not the LVDS transmitter behind it")
	case panel.DSI:
		v.DSI = newDSIHost(j)
		names = append(names, macro+"DSI_LANES", macro+"DSI_MIN_BYTE_CLOCK_HZ", p.ID+"_dsi_video_init")
	}
	return target.Output{View: v, Symbols: target.CNames(names...)}
}

// checkMode refuses a mode that no LTDC can count, and reports whether only some can.
func checkMode(j *target.Job) (tall bool) {
	m := j.Panel.Preferred()
	const help = "change the mode within the datasheet's limits"
	for _, d := range timing.Directions() {
		axis, at, name := d.Axis(m), target.ModePath.To(d), "the "+string(d)
		target.Limit[int]{At: at.To("sync"), What: name + " sync", Value: axis.Sync, Min: 1, Max: maxTotal, Help: help}.Require(j)
		target.Limit[int]{At: at, What: name + " total", Value: axis.Total(), Max: maxTotal, Help: help}.Require(j)
	}
	if m.Vertical.Total() <= usualMaxLines {
		return false
	}
	noteFamily(j, target.VerticalPath, "the vertical total is %d, which fits only the LTDC of the STM32N6, MP13 and MP2 (others: at most %d)", m.Vertical.Total(), usualMaxLines)
	return true
}

func noteFamily(j *target.Job, at diag.Path, format string, value, limit int) {
	j.Note(at, "family", "for any other chip, the header does not compile", format, value, limit)
}

func newDSIHost(j *target.Job) *dsiHost {
	link := j.Panel.Interface
	j.RequireDSIHostLines()

	lanes, _ := timing.LinkOf(link) // The capacity of a DSI link is always known.
	host := &dsiHost{
		Lanes:        [...]string{"DSI_ONE_DATA_LANE", "DSI_TWO_DATA_LANES", "DSI_THREE_DATA_LANES", "DSI_FOUR_DATA_LANES"}[link.Lanes-1],
		ManyLanes:    link.Lanes > usualMaxLanes,
		Mode:         "DSI_VID_MODE_NB_EVENTS",
		MinByteClock: panel.Hertz((lanes.Need(j.Panel.Preferred()) + 7) / 8),
	}
	switch {
	case slices.Contains(link.Flags, panel.Burst):
		host.Mode = "DSI_VID_MODE_BURST"
	case slices.Contains(link.Flags, panel.SyncPulse):
		host.Mode = "DSI_VID_MODE_NB_PULSES"
	}
	if host.ManyLanes {
		noteFamily(j, "interface.lanes", "the link has %d lanes, which only the DSI host of the STM32MP2 has (others: at most %d)", link.Lanes, usualMaxLanes)
	}
	return host
}
