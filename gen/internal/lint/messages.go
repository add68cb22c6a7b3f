package lint

import (
	"fmt"
	"strconv"

	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

// plural puts a noun before the items that it names: "pins 3 and 4".
func plural(noun string, items []string) string {
	if len(items) > 1 {
		noun += "s"
	}
	return noun + " " + english.List(items)
}

// describeMode returns how a message refers to a mode: mode "fast".
func describeMode(m panel.Mode) string { return "mode " + strconv.Quote(m.Name) }

// describeDivision returns the division that gives a mode's refresh rate: 33.3 MHz ÷ (1056 × 525).
func describeDivision(m panel.Mode) string {
	return fmt.Sprintf("%v ÷ (%d × %d)", m.Clock, m.Horizontal.Total(), m.Vertical.Total())
}

// rateOf returns a mode's refresh rate as a message shows it.
func rateOf(m panel.Mode) panel.Millihertz { return timing.RoundRate(m.Refresh()) }
