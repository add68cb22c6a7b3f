// Package esp32 knows what the display hardware of the ESP32 family can do under
// ESP-IDF's drivers. A panel goes in, and either the settings of its bus or the reasons
// for a refusal come out. The targets esp-idf and esphome share it.
//
// The limits are those of the ESP32-S3 and the ESP32-P4 in ESP-IDF 5.4 to 6.0.
package esp32

import (
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

const (
	megahertz panel.Hertz = 1_000_000
	// spiSource is the clock that the SPI controllers divide.
	spiSource = 80 * megahertz
)

// SPIClock returns the fastest clock of the SPI controller that the panel allows. The
// driver takes the divider that is nearest to a request, so asking it for the panel's
// 62.5 MHz would give 80 MHz. This function returns 40 MHz.
func SPIClock(link panel.Interface) panel.Hertz {
	divider := (spiSource + link.SPIClock - 1) / link.SPIClock
	return spiSource / divider
}

// CheckSPI checks a panel that gets its pixels over SPI.
func CheckSPI(c *target.Job) {
	link := c.Panel.Interface
	if link.Control != panel.SPIWithDC {
		c.Refuse("interface.control", "use `control: spi-dc`, if the panel has a data/command pin",
			"%s cannot send pixels over %s (only %s)", c.Driver, link.Control, panel.SPIWithDC)
	}
	if link.TearingEffect {
		c.Note("interface.tearing-effect", "tearing", "wait for the TE pin in your own code before you draw", "%s does not wait for the TE signal", c.Driver)
	}
}

// requireCount refuses a count of a mode that is outside the range of its register.
func requireCount(c *target.Job, at diag.Path, what string, value, least, most int) {
	const help = "change the value within the datasheet's limits; if they do not allow that, an ESP32 cannot drive this panel"
	target.Limit[int]{At: at, What: what, Value: value, Min: least, Max: most, Help: help}.Require(c)
}
