package raspberrypi

import (
	"fmt"
	"math"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/panel"
)

// setSPI writes the parameters of mipi-dbi-spi, whose driver is panel-mipi-dbi.
func (b *builder) setSPI() {
	p := b.Panel
	link, m, fit := p.Interface, p.Preferred(), kernel.DBIStack().Fit(b.Plan)
	b.Driver = "the overlay mipi-dbi-spi"
	b.view.Overlay = "mipi-dbi-spi," + b.spiDevice()
	target.Limit[panel.Hertz]{At: "interface.spi-clock", What: "the SPI clock", Value: link.SPIClock, Max: math.MaxUint32, Help: "check the clock"}.Require(b.Job)
	b.setFirmware(fit)

	// The driver loads the file that is named after the first compatible. The comma of the
	// panel's own would end the parameter, so the id takes its place.
	const longestName = 35
	target.Limit[int]{At: "id", What: "the length of the id", Value: len(p.ID), Max: longestName, Help: "set a shorter `id:`"}.Require(b.Job)
	b.add(`compatible=` + p.ID + `\0panel-mipi-dbi-spi`)
	b.say("Add these lines to /boot/firmware/config.txt, and copy %s.bin, which has the panel's commands, to /lib/firmware.", p.ID)

	// Without write-only, the driver would skip the commands if the display seems to be on.
	b.add(number("speed", link.SPIClock.Hz()), flag("cpol", link.SPIMode&2 != 0), flag("cpha", link.SPIMode&1 != 0), "write-only")
	b.add(number("width", m.Horizontal.Active), number("height", m.Vertical.Active), number("x-offset", link.Offset.X), number("y-offset", link.Offset.Y))
	b.addSize()
	b.leaveOutRotation("rotate the picture with command 36 instead, give the rotated size as the mode, and remove this key")
	b.leaveOutWiring(slices.Concat(b.addDC(), b.addReset(fit.Reset), b.addBacklight())...)
}

// setFirmware writes the file of commands. The linux target writes the same file for the same
// driver, so the warnings keep that target's rules, and one waiver serves both.
func (b *builder) setFirmware(fit *power.Fit) {
	b.view.Firmware = string(kernel.Firmware(fit))
	b.Lacks(target.TearingEffect)
	for _, f := range append(target.FitFindings(fit, "linux", "panel-mipi-dbi"), kernel.FirmwareErrors(b.Job, fit)...) {
		if f.Severity == diag.Error {
			f.Rule = "raspberry-pi"
		}
		b.Report(f)
	}
}

// spiDevice returns the parameter that chooses the bus and the chip select, such as spi0-1.
func (b *builder) spiDevice() string {
	board := b.board()
	bus, lastSelect := board.Parent, 2
	switch bus {
	case "", "spi", "spi0":
		bus, lastSelect = "spi0", 1
	case "spi1", "spi2":
		b.say("Before these lines, turn on the bus with the overlay %s-%dcs.", bus, board.ChipSelect+1)
	default:
		b.Refuse("board.parent", "set `parent:` to one of these", "%s has no bus %s (only spi0, spi1 or spi2)", b.Driver, bus)
	}
	target.Limit[int]{At: "board.chip-select", What: "the chip select on " + bus, Value: board.ChipSelect, Max: lastSelect, Help: "wire the panel to another chip select"}.Require(b.Job)
	return fmt.Sprintf("%s-%d", bus, board.ChipSelect)
}
