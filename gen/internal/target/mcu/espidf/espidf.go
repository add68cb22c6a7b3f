// Package espidf prepares the target esp-idf. A DPI, DSI or SPI panel goes in, and the
// values of a header for ESP-IDF's esp_lcd component come out: the configuration of the
// bus, and the tables of commands. It leaves the power steps to the user's program.
package espidf

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/mcu/esp32"
	"github.com/panelgen/panelgen/gen/panel"
)

// Target declares the target.
var Target = target.Target{
	Name:      "esp-idf",
	Summary:   "the esp_lcd configuration and commands of an RGB, DSI or SPI panel",
	OnRequest: true,
	Accepts: &target.Accepts{
		Links: []target.Link{{
			Buses:    []panel.BusName{panel.BusDPI, panel.BusDPIWithSPIDC, panel.BusDPIWithSPI9Bit},
			Driver:   "the ESP32's LCD peripheral",
			Formats:  append(target.WiredFormats(), panel.RGB101010, panel.Y8, panel.RGB888Serial, panel.BGR888Serial),
			Features: []target.Feature{target.UnknownWaits, target.Commands, target.Rotation},
		}, {
			Buses:    []panel.BusName{panel.BusDSI},
			Driver:   "ESP-IDF's DSI driver",
			Formats:  esp32.DSIFormats(),
			Features: []target.Feature{target.UnknownWaits, target.Commands, target.DimmedByDCS, target.Rotation},
		}, {
			Buses:    []panel.BusName{panel.BusSPIDC},
			Driver:   "ESP-IDF's SPI driver",
			Formats:  []panel.PixelFormat{panel.RGB565, panel.RGB666, panel.RGB888},
			Features: []target.Feature{target.UnknownWaits, target.Commands, target.DimmedByDCS, target.TearingEffect, target.Rotation},
		}},
		Instead: target.BehindBridge,
	},
	Prepare: prepare,
}

// View holds the values for the template. A bus that the panel does not have is nil.
type View struct {
	RGB *esp32.RGB
	DSI *esp32.DSI
	// SPI is the bus with a data/command pin, and ThreeWire the one with 9-bit words.
	SPI, ThreeWire *spiBus
	// Picture is set for a panel that gets its pixels over SPI, each of BytesPerPixel.
	Picture       *dcs.Picture
	BytesPerPixel int
	Lists         []commandList
	// Comment holds the lines that say what is left to the user's program.
	Comment []string
}

type spiBus struct {
	Clock panel.Hertz
	// Mode is the number that the bus's driver has for the panel's SPI mode.
	Mode int
}

// prepare returns what the template needs for one panel.
func prepare(j *target.Job) target.Output {
	link := j.Panel.Interface
	v := View{Comment: j.LeftToUser()}
	switch bus := link.Bus(); {
	case !bus.Timed:
		v.Picture, v.BytesPerPixel = new(j.Picture()), link.BitsPerPixel()/8
		if v.Picture.Rotation != 0 {
			esp32.LoseRotation(j, *v.Picture)
		}
	case bus.Type == panel.DPI:
		v.RGB = new(esp32.CheckRGB(j))
	case bus.Type == panel.DSI:
		for i := range j.Panel.Commands {
			esp32.CheckDSIList(j, &j.Panel.Commands[i])
		}
		v.DSI = new(esp32.CheckDSI(j, esp32.PLL240, esp32.PLL240, esp32.PLL160))
	}
	switch link.Control {
	case panel.SPIWithDC:
		v.SPI = &spiBus{Clock: esp32.SPIClock(link), Mode: link.SPIMode}
	case panel.SPI9Bit:
		v.ThreeWire = threeWireBus(link)
	}
	// The comment can say that a step's wait is TBD, but a table of commands needs a number.
	waits := j.Panel.Power.UnknownWaits
	if i := slices.IndexFunc(waits, func(at string) bool { return strings.HasPrefix(at, "commands.") }); i >= 0 {
		j.Lose(diag.Path(waits[i]), "wait", "ask the panel's maker for the time; if none is needed, write `0 ms`",
			"a command's wait is TBD, and its table would have no time at all")
	}
	v.Lists = commandLists(j.Panel)
	return target.Output{View: v, Symbols: symbols(j.Panel.ID, v)}
}

// threeWireBus returns the settings for Espressif's esp_lcd_panel_io_additions, which
// makes a 9-bit SPI bus in software.
func threeWireBus(link panel.Interface) *spiBus {
	// The driver waits whole microseconds for each half of a period, and rounds them down.
	const fastest panel.Hertz = 500_000
	halfPeriod := (fastest + link.SPIClock - 1) / link.SPIClock
	// It takes the clock's polarity from bit 0 and its phase from bit 1. SPI modes have
	// them the other way round.
	return &spiBus{Clock: fastest / halfPeriod, Mode: link.SPIMode>>1 | link.SPIMode&1<<1}
}

// symbols returns every name that a panel's header defines, except for those that start
// with "panelgen_esp_lcd_", which all panels share.
func symbols(id string, v View) []target.Symbol {
	var names []string
	if v.RGB != nil {
		names = append(names, id+"_rgb_timing")
	}
	if v.DSI != nil {
		names = append(names, id+"_dsi_bus_config", id+"_dbi_io_config", id+"_dpi_panel_config")
	}
	if v.SPI != nil {
		names = append(names, id+"_spi_io_config")
	}
	if v.ThreeWire != nil {
		names = append(names, id+"_3wire_spi_io_config")
	}
	if v.Picture != nil {
		names = append(names, id+"_esp_lcd_draw", strings.ToUpper(id)+"_ESP_LCD_WIDTH", strings.ToUpper(id)+"_ESP_LCD_HEIGHT")
	}
	for _, list := range v.Lists {
		names = append(names, list.Function)
	}
	return target.CNames(names...)
}
