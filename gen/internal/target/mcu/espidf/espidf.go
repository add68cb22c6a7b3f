// Package espidf prepares the target esp-idf. A DPI, DSI or SPI panel goes in, and the
// values of a header for ESP-IDF's esp_lcd component come out: the configuration of the
// bus, and the tables of commands.
package espidf

import (
	"strings"

	"github.com/panelgen/panelgen/gen/internal/rules/power"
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
			Features: []target.Feature{target.Commands, target.Rotation},
		}, {
			Buses:    []panel.BusName{panel.BusDSI},
			Driver:   "ESP-IDF's DSI driver",
			Features: []target.Feature{target.Commands, target.DimmedByDCS, target.Rotation},
		}, {
			Buses:    []panel.BusName{panel.BusSPIDC, panel.BusSPI9Bit},
			Driver:   "ESP-IDF",
			Features: []target.Feature{target.Commands, target.TearingEffect, target.Rotation},
		}},
		Instead: "leave this target out for this panel; behind a bridge chip, describe the bridge's input in a spec of its own",
	},
	Prepare: prepare,
}

// View holds the values for the template. A bus that the panel does not have is nil.
type View struct {
	RGB *esp32.RGB
	DSI *esp32.DSI
	// SPI is the bus with a data/command pin, and ThreeWire the one with 9-bit words.
	SPI, ThreeWire *spiBus
	// BytesPerPixel is set for a panel that gets its pixels over SPI.
	BytesPerPixel int
	Lists         []commandList
	// Up and Down describe the power steps, which the user's program performs.
	Up, Down []string
}

type spiBus struct {
	Clock panel.Hertz
	// Mode is the number that the bus's driver has for the panel's SPI mode.
	Mode int
}

// prepare returns what the template needs for one panel.
func prepare(c *target.Job) target.Output {
	link, plan := c.Panel.Interface, c.Plan
	v := View{Up: power.Describe(plan.Up), Down: power.Describe(plan.Down)}
	switch link.Type {
	case panel.DPI:
		c.Driver = "the ESP32's LCD peripheral"
		if link.Format == "rgb888-delta" {
			c.Refuse("interface.bus-format", "use `rgb888-serial`, and reorder the colours of each line in your own code",
				"%s sends every line's colours in the same order, so it cannot send %s", c.Driver, link.Format)
		}
		v.RGB = new(esp32.CheckRGB(c))
	case panel.DSI:
		c.Driver = "ESP-IDF's DSI driver"
		for i := range c.Panel.Commands {
			esp32.CheckDSIList(c, &c.Panel.Commands[i])
		}
		v.DSI = new(esp32.CheckDSI(c, esp32.PLL240, esp32.PLL160))
	default:
		esp32.CheckSPI(c)
		v.BytesPerPixel = (link.BitsPerPixel() + 7) / 8
	}
	switch link.Control {
	case panel.SPIWithDC:
		v.SPI = &spiBus{Clock: esp32.SPIClock(link), Mode: link.SPIMode}
	case panel.SPI9Bit:
		v.ThreeWire = threeWireBus(link)
	}
	v.Lists = commandLists(c.Panel)
	return target.Output{View: v, Symbols: symbols(c.Panel.ID, v)}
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
	if v.BytesPerPixel > 0 {
		names = append(names, id+"_esp_lcd_draw", strings.ToUpper(id)+"_ESP_LCD_WIDTH", strings.ToUpper(id)+"_ESP_LCD_HEIGHT")
	}
	for _, list := range v.Lists {
		names = append(names, list.Function)
	}
	return target.CNames(names...)
}
