package lattice

import (
	"slices"

	"github.com/panelgen/panelgen/gen/panel"
)

// dbiLimits holds the fastest clock for the Verilog of an SPI or 8080 panel, by the first letter of
// the device: HX, LP, and Ultra or UltraPlus. Each is about a tenth below what nextpnr estimates for the test picture.
var dbiLimits = map[byte]panel.Hertz{'h': 96 * megahertz, 'l': 64 * megahertz, 'u': 40 * megahertz}

// DBIClock returns the fastest clock that a board can make for an SPI or 8080 bus, which runs at half of it.
func DBIClock(board *panel.FPGA, bus panel.Hertz) Clock {
	most := min(2*bus, dbiLimits[board.Device[0]])
	clocks := dividedClocks(board.Clock, most)
	if pkg, _ := PackageOf(board); len(pkg.PLLPads()) > 0 {
		clocks = append(clocks, pllClocks(board.Clock, most)...)
	}
	clocks = sortByDistance(clocks, board.Clock, most)
	// If even the slowest is too fast, the Verilog divides it further.
	return clocks[max(0, slices.IndexFunc(clocks, func(c Clock) bool { return c.RoundedUp() <= most }))]
}
