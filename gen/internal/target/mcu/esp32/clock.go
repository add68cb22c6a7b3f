package esp32

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

// The DSI host's pixel clock is one of these, divided by a whole number.
const (
	PLL240 = 240 * megahertz
	PLL160 = 160 * megahertz
)

// These say by how much a clock may differ from the mode's, in parts per thousand.
const (
	// VESA's timing standards allow 0.5 %, so a smaller difference is not worth a note.
	unnoticedDeviation = 5
	// A larger difference gets a warning, unless the spec's limits allow it.
	usualDeviation = 50
)

// DividedClock is a pixel clock that the DSI host can make.
type DividedClock struct {
	Source  panel.Hertz
	Divider int64
}

// Rate returns the clock, rounded down to a kilohertz. The driver finds the divider by a
// division, so a request that was rounded up could give it the next smaller one.
func (d DividedClock) Rate() panel.Hertz { return d.Source / panel.Hertz(d.Divider) / 1000 * 1000 }

// SourceMHz returns the source, which is a whole number of MHz.
func (d DividedClock) SourceMHz() int64 { return int64(d.Source / megahertz) }

func withClock(m panel.Mode, clock DividedClock) panel.Mode {
	m.Clock = clock.Rate()
	return m
}

// dividedClocks returns the clocks that every version of the driver can be asked for.
//
// Before 5.5.3 the request is a whole number of MHz, and the driver rounds the divider
// down. So 26.666 MHz becomes 26, which still gives 240 MHz ÷ 9. But 12.631 MHz becomes
// 12, which gives the divider 20 and not 19, so that clock is left out.
func dividedClocks(sources []panel.Hertz) (clocks []DividedClock) {
	for _, source := range sources {
		for request := source; request > 0; request -= megahertz {
			clock := DividedClock{source, int64(source / request)}
			if clock.Rate()/megahertz == request/megahertz {
				clocks = append(clocks, clock)
			}
		}
	}
	return clocks
}

// chooseClock returns the clock that is nearest to the mode's, or the nearest one on the
// other side if only that one suits the panel. It reports how far the result is off.
//
// The target asks for a clock that the host really makes, because the driver does not
// report a miss. For 64 MHz, version 5.4 runs at 80 MHz, and 6.0 runs at 60 MHz and takes
// the difference out of the front porch, whether or not the porch is that long.
func chooseClock(c *target.Job, sources []panel.Hertz) DividedClock {
	p, wanted := c.Panel, c.Panel.Preferred().Clock
	distance := func(d DividedClock) panel.Hertz { return max(d.Rate()-wanted, wanted-d.Rate()) }
	clocks := dividedClocks(sources)
	slices.SortStableFunc(clocks, func(a, b DividedClock) int { return cmp.Compare(distance(a), distance(b)) })
	suits := func(d DividedClock) bool {
		return brokenLimit(p, d) == "" && laneNeed(p.Interface, withClock(p.Preferred(), d)) <= highestLaneRate(p.Interface)
	}
	best := clocks[0]
	other := slices.IndexFunc(clocks, func(d DividedClock) bool { return (d.Rate() > wanted) != (best.Rate() > wanted) })
	if !suits(best) && other >= 0 && suits(clocks[other]) {
		best = clocks[other]
	}

	message := fmt.Sprintf("%s cannot make a clock of %v, and gets %v (%v ÷ %d), which gives %v",
		c.Driver, wanted, best.Rate(), best.Source, best.Divider, withClock(p.Preferred(), best).Refresh())
	help := fmt.Sprintf("add a mode with a clock of %v and porches that suit it, and prefer that mode", best.Rate())
	hasRange := func(r panel.Range[panel.Hertz]) bool { return r.Min != nil && r.Max != nil }
	switch limit := brokenLimit(p, best); {
	case limit != "":
		c.Refuse(target.ClockPath, help, "%s; but then %s", message, limit)
	case distance(best)*1000 > wanted*usualDeviation && !hasRange(p.Limits.Clock):
		c.Lose(target.ClockPath, "clock", help+"; or give the datasheet's range under `limits.clock`", "%s", message)
	case distance(best)*1000 > wanted*unnoticedDeviation:
		c.Note(target.ClockPath, "clock", help, "%s", message)
	}
	return best
}

// brokenLimit describes a row of the timing table that the preferred mode meets with its
// own clock, but not with this one. It returns "" if there is none.
func brokenLimit(p *panel.Panel, clock DividedClock) string {
	both := *p
	both.Modes = []panel.Mode{p.Preferred(), withClock(p.Preferred(), clock)}
	rows := timing.CompareWithLimits(&both)
	for i, row := range rows[1] {
		if row.Outside && !rows[0][i].Outside {
			return fmt.Sprintf("the %s is %s, outside the datasheet's %s of %s", row.Name, row.Value.Text, row.Broken, row.Row[row.Broken].Text)
		}
	}
	return ""
}
