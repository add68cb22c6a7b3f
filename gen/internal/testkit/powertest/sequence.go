package powertest

import (
	"fmt"
	"slices"
)

// This file makes the cases whose steps follow from power.sequence.

// AllRails is the name, in a record, of the one supply of such a case.
const AllRails = "power"

// These are panelgen's default times around a reset, in microseconds.
const resetTime, startTime = 10_000, 120_000

// addSequence sets the steps that panelgen has to make, and returns the rows that give them.
func (g generator) addSequence() string {
	g.Rails = []string{AllRails}
	supply, video := g.step(AllRails, true), g.step(Video, true)
	lightOff, videoOff, supplyOff := g.step(BacklightRail, false), g.step(Video, false), g.step(AllRails, false)
	rows := fmt.Sprintf("rise: 0 us, fall: 0 us, power-to-video: {min: %d us}, video-to-backlight: {min: %d us}, "+
		"backlight-off-to-video-off: {min: %d us}, video-off-to-power-off: {min: %d us}, off-time: {min: %d us}",
		supply.wait, video.wait, lightOff.wait, videoOff.wait, supplyOff.wait)

	start, end := []step{supply}, []step{videoOff, supplyOff}
	if g.IntN(2) == 0 {
		g.Controls = []Control{{"reset", true}}
		start = []step{{event: supply.event, wait: resetTime}, {event: event{"reset", false}, wait: max(startTime, supply.wait-resetTime)}}
		end = slices.Insert(end, 1, step{event: event{"reset", true}})
	}
	if g.Commands {
		last := &start[len(start)-1]
		last.wait = max(last.wait, startTime)
		start = append(start, step{event: event{"init", true}, busy: g.wait()})
		end = slices.Insert(end, 0, step{event: event{"sleep", true}, busy: g.wait()})
	}
	g.up = slices.Concat(start, []step{video, g.step(BacklightRail, true), g.step(PWM, true), {event: event{Backlight, true}}})
	g.down = slices.Concat([]step{g.step(Backlight, false), g.step(PWM, false), lightOff}, end)
	return rows
}
