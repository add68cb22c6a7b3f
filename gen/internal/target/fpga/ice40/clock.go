package ice40

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/chip/lattice"
	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

// clock holds the values of the board's pixel clock.
type clock struct {
	lattice.Clock
	// FromPad says that the oscillator is on a PLL's own pin, which needs SB_PLL40_PAD.
	FromPad bool
	// Result says which clock and refresh rate the panel gets.
	Result string
	// InputMHz and PixelMHz are the timing constraints, in megahertz without a unit.
	InputMHz, PixelMHz panel.Decimal
}

// LastCount returns the count at which the divider's counter starts again, twice a period.
func (c clock) LastCount() int64 { return c.Divider/2 - 1 }

// CounterMSB returns the index of the highest bit of that counter.
func (c clock) CounterMSB() int { return max(1, bits.Len64(uint64(c.LastCount()))) - 1 }

// clockOf returns the board's pixel clock and adds a note that names it. If none suits the panel, it refuses.
func clockOf(j *target.Job, pkg lattice.Package) clock {
	const at = fpgaPath + ".clock"
	p, mode := j.Panel, j.Panel.Preferred()
	found, nearest := lattice.PixelClock(p)
	if nearest != nil {
		cause, help := withoutPLL(p.FPGA, pkg)
		j.Refuse(at, help, "%sno clock from %v suits the mode's %v: the nearest are %v and %v", cause, p.FPGA.Clock, mode.Clock, nearest[0], nearest[len(nearest)-1])
		return clock{}
	}
	c := clock{
		Clock: found, FromPad: slices.Contains(pkg.PLLPads(), p.FPGA.Pins.Clock),
		Result:   compared(mode),
		InputMHz: panel.Decimal(p.FPGA.Clock), PixelMHz: panel.Decimal(found.RoundedUp()),
	}
	j.Note(at, "clock", "", "%s gives %s", origin(found), c.Result)
	return c
}

// compared returns the rates of a mode as it really runs, beside those that the spec gives it.
func compared(m panel.Mode) string {
	if m.Stated == nil {
		return timing.Rates(m) + ", as in the mode"
	}
	return timing.Rates(m) + ", where the mode has " + timing.Rates(*m.Stated)
}

// origin says where a clock comes from, as in "the PLL, divided by 2,".
func origin(c lattice.Clock) string {
	source := "the PLL"
	if c.PLL == nil {
		source = "the oscillator"
	}
	if c.Divider > 1 {
		return fmt.Sprintf("%s, divided by %d,", source, c.Divider)
	}
	return source
}

// withoutPLL returns the start of the message for a board that cannot use a PLL, or "" for
// one that can. It also returns the help for a board that has no fitting clock.
func withoutPLL(board *panel.FPGA, pkg lattice.Package) (cause, help string) {
	switch {
	case len(pkg.PLLPads()) == 0:
		return fmt.Sprintf("the %s in %s has no PLL, and ", board.Device, board.Package),
			"use a package with a PLL, or an oscillator at the pixel clock or an even multiple of it"
	case board.Clock < lattice.MinPLLInput || board.Clock > lattice.MaxPLLInput:
		return fmt.Sprintf("the PLL takes only %v to %v, and ", lattice.MinPLLInput, lattice.MaxPLLInput),
			"use an oscillator in that range, or one at the pixel clock or an even multiple of it"
	default:
		return "", "use another oscillator; or check `limits:` against the datasheet; or give the mode one of these clocks, with porches that keep its rates"
	}
}
