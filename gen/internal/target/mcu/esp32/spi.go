package esp32

import (
	"fmt"

	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

// spiSource is the clock that the SPI and 8080 controllers divide.
const spiSource = 80 * megahertz

// SPIClock returns the fastest clock of the SPI or 8080 controller that the panel allows. The
// driver takes the divider that is nearest to a request, so asking it for the panel's
// 62.5 MHz would give 80 MHz. This function returns 40 MHz.
func SPIClock(link panel.Interface) panel.Hertz {
	divider := (spiSource + link.CommandClock() - 1) / link.CommandClock()
	return spiSource / divider
}

// LoseRotation reports that the driver does not turn a picture that the commands leave turned.
// Adding an address mode would be a guess: it moves the picture by an amount that depends on the
// size of the controller's memory.
func LoseRotation(j *target.Job, pic dcs.Picture) {
	help := "remove the key, and turn the picture in the application"
	if j.Panel.Interface.HasFrameMemory() {
		help = fmt.Sprintf("have the init list turn it with `36 %02x`; or %s", pic.TurnedBy(j.Panel.Rotation), help)
	}
	j.Lose("rotation", "rotation", help, "the panel is mounted rotated, and neither its commands nor %s turn the picture", j.Driver)
}
