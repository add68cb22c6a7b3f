package esp32

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/panel"
)

// The DSI host's pixel clock is one of these, divided by a whole number.
const (
	PLL240 = 240 * megahertz
	PLL160 = 160 * megahertz
)

// wholeClocks returns the host's clocks, the fastest first, each with the first source that makes it.
//
// It takes only whole numbers of MHz. Up to 5.5.2 the driver drops the fraction, so it divides
// 240 MHz by 9 for 26.666 MHz, but works out the length of a line from 26 MHz, which is 2.6 % off.
// Nor does it report a clock that it cannot make. For 64 MHz, version 5.4 runs at 80 MHz, and 6.0
// runs at 60 MHz and takes the difference out of the front porch, however short that is.
func wholeClocks(maxClock panel.Hertz, sources []panel.Hertz) (clocks, from []panel.Hertz) {
	for c := maxClock; c > 0; c -= megahertz {
		if i := slices.IndexFunc(sources, func(s panel.Hertz) bool { return s%c == 0 }); i >= 0 {
			clocks, from = append(clocks, c), append(from, sources[i])
		}
	}
	return clocks, from
}

// clockHelp is the help for a mode that does not fit at the host's next clock. It names the one before that.
func clockHelp(clocks []panel.Hertz, next panel.Hertz) string {
	i := slices.IndexFunc(clocks, func(c panel.Hertz) bool { return c < next })
	if i < 0 {
		return "check the clock and its unit"
	}
	return fmt.Sprintf("add a mode with a clock of %v, which the host makes, and prefer that mode", clocks[i])
}
