package esp32

import (
	"fmt"

	"github.com/panelgen/panelgen/gen/panel"
)

// The DSI host's pixel clock is one of these, divided by a whole number.
const (
	PLL240 = 240 * megahertz
	PLL160 = 160 * megahertz
)

// A clock that is off by no more than one part in tolerance counts as the mode's, as in VESA's standards.
const tolerance = 200

// wholeClocks returns the host's nearest clocks below a mode's and not below it, and the source
// of the second. A clock that does not exist is zero.
//
// It takes only whole numbers of MHz. Up to 5.5.2 the driver drops the fraction, so it divides
// 240 MHz by 9 for 26.666 MHz, but works out the length of a line from 26 MHz, which is 2.6 % off.
func wholeClocks(wanted, maxClock panel.Hertz, sources []panel.Hertz) (slower, clock, source panel.Hertz) {
	for c := maxClock; c > 0; c -= megahertz {
		for _, s := range sources {
			switch {
			case s%c != 0:
			case c < wanted-wanted/tolerance:
				return c, clock, source
			case c != clock:
				clock, source = c, s
			}
		}
	}
	return 0, clock, source
}

// stretch returns a mode at a faster clock, with as much more blanking as keeps the times of the
// line, its sync and its back porch. A link in burst mode carries only these times, and no pixel
// clock. For example, a line of 545 pixels at 27 MHz becomes one of 606 pixels at 30 MHz.
//
// The driver does not report a clock that it cannot make. For 64 MHz, version 5.4 runs at 80 MHz,
// and 6.0 runs at 60 MHz and takes the difference out of the front porch, however short that is.
func stretch(m panel.Mode, clock panel.Hertz) panel.Mode {
	wanted, h := m.Clock, &m.Horizontal
	if m.Clock = clock; clock <= wanted+wanted/tolerance {
		return m
	}
	scale := func(pixels int) int { return int((panel.Hertz(pixels)*clock + wanted/2) / wanted) }
	total := scale(h.Total())
	h.Sync, h.BackPorch = scale(h.Sync), scale(h.BackPorch)
	h.FrontPorch = total - h.Active - h.Sync - h.BackPorch
	return m
}

// clockHelp is the help for a mode that does not fit at the host's next clock.
func clockHelp(slower panel.Hertz) string {
	if slower == 0 {
		return "check the clock and its unit"
	}
	return fmt.Sprintf("add a mode with a clock of %v, which the host makes, and prefer that mode", slower)
}
