// Package espidf prepares the target esp-idf. A panel goes in, and the values of two headers for
// ESP-IDF's esp_lcd component come out. One has the configuration of the bus. The other makes a
// panel handle from that, and from the sequencer and the drawing of the target c.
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
	Summary:   "an esp_lcd panel handle for an SPI, QSPI, 8080, RGB or DSI panel",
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
			Buses:    []panel.BusName{panel.BusSPIDC, panel.BusQSPI, panel.BusI8080},
			Driver:   "ESP-IDF's panel IO",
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
	SPI, ThreeWire, QSPI, I80 *spiBus
	// Handle is nil for a panel that gets none.
	Handle *handle
	// Picture is set for a panel that gets its pixels over SPI as they are, each of BytesPerPixel.
	Picture       *dcs.Picture
	BytesPerPixel int
	Lists         []commandList
	// Comment holds the lines that say what is left to the user's program.
	Comment []string
}

// SPIBus reports whether the pixels go over SPI or QSPI.
func (v View) SPIBus() bool { return v.QSPI != nil || v.SPI != nil && v.RGB == nil }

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
		switch pic := j.Picture(); {
		case bus.Type == panel.QSPI:
			v.QSPI = &spiBus{Clock: esp32.SPIClock(link), Mode: link.SPIMode}
		case bus.Type == panel.I8080:
			v.I80 = &spiBus{Clock: esp32.CheckI80(j)}
		case pic.Rotation == 0:
			v.Picture, v.BytesPerPixel = &pic, link.BitsPerPixel()/8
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
	if v.QSPI == nil {
		v.Lists = commandLists(j.Panel)
	}
	v.Handle = newHandle(j, v)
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
	if v.Handle != nil {
		names = append(names, v.Handle.symbols(id)...)
	}
	if v.I80 != nil {
		names = append(names, id+"_i80_io_config")
	}
	if v.SPI != nil || v.QSPI != nil {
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
