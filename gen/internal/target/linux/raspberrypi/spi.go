package raspberrypi

import (
	"fmt"
	"math"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/panel"
)

// spiLines holds the GPIOs of an SPI controller.
type spiLines struct {
	miso, mosi, clock int
	selects           []int
}

var spiControllers = map[string]spiLines{
	"spi0": {9, 10, 11, []int{8, 7}},
	"spi1": {19, 20, 21, []int{18, 17, 16}},
	"spi2": {40, 41, 42, []int{43, 44, 45}},
}

// setSPI writes the parameters of mipi-dbi-spi, whose driver is panel-mipi-dbi.
func (b *builder) setSPI() {
	p, link, picture := b.Panel, b.Panel.Interface, kernel.PictureOf(b.Panel, b.Plan)
	fit := kernel.DBIStack().Fit(b.Plan)
	b.view.Overlay, b.view.Firmware = "mipi-dbi-spi,"+b.spiDevice(), string(kernel.Firmware(b.Job, fit))
	target.Limit[panel.Hertz]{At: "interface.spi-clock", What: "the SPI clock", Value: link.SPIClock, Max: math.MaxUint32, Help: "check the clock"}.Require(b.Job)

	// The driver loads the file that is named after the first compatible. The comma of the
	// panel's own would end the parameter, so the id takes its place.
	const longestName = 35
	target.Limit[int]{At: "id", What: "the length of the id", Value: len(p.ID), Max: longestName, Help: "set a shorter `id:`"}.Require(b.Job)
	b.add(`compatible=` + p.ID + `\0panel-mipi-dbi-spi`)
	b.say("Add these lines to /boot/firmware/config.txt, and copy %s.bin, which has the panel's commands, to /lib/firmware.", p.ID)

	// The linux target has the same driver, so its losses keep that target's rules, and one waiver serves both.
	for _, f := range slices.Concat(b.powerFindings(fit, "linux"), kernel.FirmwareErrors(b.Job, fit), kernel.SPILosses(p, b.Plan)) {
		if f.Severity == diag.Error {
			f.Rule = name
		}
		b.Report(f)
	}
	if len(fit.Steps) == 0 || !slices.ContainsFunc(p.Commands, panel.CommandList.HasPackets) {
		b.Refuse("commands", "add them as the list `init`", "%s needs the panel's init commands", b.Driver)
	}
	for _, loss := range kernel.PictureLosses(picture, b.Rule("picture")) {
		b.Report(loss.WithHelp("use the targets devicetree and linux, which give the panel a driver of its own"))
	}
	if picture.Rotation != 0 {
		b.Lose("rotation", "rotation", "name the `controller`, or turn the picture with the command `36` in the init list", "%s does not turn the picture by %d degrees", b.Driver, picture.Rotation)
	}

	// Without write-only, the driver would skip the commands if the display seems to be on.
	b.add(number("speed", link.SPIClock.Hz()), flag("cpol", link.SPIMode&2 != 0), flag("cpha", link.SPIMode&1 != 0), "write-only")
	b.add(number("width", picture.Columns), number("height", picture.Rows), number("x-offset", picture.Offset.X), number("y-offset", picture.Offset.Y))
	b.addSize(picture.Width, picture.Height)

	const addGPIO = "add `%s: {controller: gpio, line: ...}` under board.gpios"
	if link.Bus().DCPin && b.board.DC == nil {
		b.Refuse("board", fmt.Sprintf(addGPIO, "dc"), "the panel has a data/command pin, and without its GPIO the driver would send 9-bit words")
	}
	b.addPin("dc-gpio", "gpios.dc", b.board.DC, panel.High)
	if reset := fit.Reset; reset != nil {
		line := b.board.GPIOOf(reset.Name)
		if line == nil {
			b.Lose("board", "wiring", fmt.Sprintf(addGPIO, reset.Name), "the file has no reset-gpio, so nothing drives %s", reset.Name)
		}
		b.addPin("reset-gpio", "gpios."+reset.Name, line, panel.Low)
	}
	b.addBacklight()
}

// spiDevice returns the parameter that chooses the bus and the chip select, such as spi0-1, and
// notes the GPIOs that they take.
func (b *builder) spiDevice() string {
	bus, chipSelect := b.board.Parent, b.board.ChipSelect
	if bus == "" || bus == "spi" {
		bus = "spi0"
	}
	lines, known := spiControllers[bus]
	if !known {
		b.Refuse("board.parent", "set `parent:` to one of these", "%s has no bus %s (only spi0, spi1 or spi2)", b.Driver, bus)
		return ""
	}
	selects := target.Limit[int]{At: "board.chip-select", What: "the chip select on " + bus, Value: chipSelect, Max: len(lines.selects) - 1, Help: "wire the panel to another chip select"}
	if !selects.Require(b.Job) {
		return ""
	}
	b.uses = []lineUse{
		{lines: []int{lines.mosi}, what: "MOSI of " + bus}, {lines: []int{lines.clock}, what: "the clock of " + bus},
		{lines: lines.selects[:chipSelect+1], what: "a chip select of " + bus}, {lines: []int{lines.miso}, what: "MISO of " + bus},
	}
	if bus == "spi0" { // It starts with both chip selects.
		b.uses[3].release = "spi0-2cs,no_miso"
		b.uses = append(b.uses, lineUse{lines.selects, "a chip select of spi0", "spi0-1cs"})
	} else {
		b.say("Before these lines, turn on the bus with the overlay %s-%dcs.", bus, chipSelect+1)
	}
	return fmt.Sprintf("%s-%d", bus, chipSelect)
}
