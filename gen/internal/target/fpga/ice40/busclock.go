package ice40

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/chip/lattice"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

// dbiClockOf returns the board's clock for an SPI or 8080 bus that runs at up to most, and adds a note that names it.
func dbiClockOf(j *target.Job, pkg lattice.Package, most panel.Hertz) clock {
	board := j.Panel.FPGA
	found := lattice.DBIClock(board, most)
	divider := 2 * ((found.RoundedUp() + 2*most - 1) / (2 * most))
	c := clock{
		Clock: found, FromPad: slices.Contains(pkg.PLLPads(), board.Pins.Clock),
		Result:   fmt.Sprintf("a bus clock of %v, which is %v divided by %d", found.Rounded()/divider, found.Rounded(), divider),
		InputMHz: panel.Decimal(board.Clock), PixelMHz: panel.Decimal(found.RoundedUp()),
	}
	j.Note(fpgaPath.To("clock"), "clock", "", "%s gives %s", origin(found), c.Result)
	return c
}
