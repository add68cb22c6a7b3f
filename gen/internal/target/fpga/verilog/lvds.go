package verilog

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/panel"
)

// lvds holds the values of the module that maps pixels to LVDS lanes.
type lvds struct {
	// Bus is the width of one colour for all channels together.
	Bus   width
	Lanes []lane
}

type lane struct {
	Name string
	// Slots holds the signal of each of the seven bits, in the order in which they are sent.
	Slots []string
}

// LaneNames returns the names of the data lanes, and then that of the clock lane.
func (l *lvds) LaneNames() (names []string) {
	for _, data := range l.Lanes {
		names = append(names, data.Name)
	}
	return append(names, "clock_lane")
}

const slotsPerLane = 7

// highBitsFirst says for each mapping whether the first three lanes carry a colour's highest bits.
var highBitsFirst = map[panel.PixelFormat]bool{
	panel.JEIDA18.Format(): true, panel.JEIDA24.Format(): true, panel.JEIDA30.Format(): true,
	panel.VESA24.Format(): false, panel.VESA30.Format(): false,
}

// newLVDS assigns each signal its slot. All mappings follow one rule. The first three
// lanes carry six bits of each colour and then hsync, vsync and de, starting at the
// last slot of lane 0. Each further lane carries two more bits of each colour. VESA
// starts with the low six bits and goes up; JEIDA starts with the high six and goes down.
func newLVDS(link panel.Interface) *lvds {
	depth := link.BitsPerColor
	// lowestBit returns where a group of bits starts in a colour, if `sent` bits of
	// that colour are on earlier lanes.
	lowestBit := func(sent, count int) int {
		if highBitsFirst[link.Mapping.Format()] {
			return depth - sent - count
		}
		return sent
	}
	l := &lvds{Bus: width(depth * link.Channels)}
	for channel := range link.Channels {
		colors := func(sent, count int) (signals []string) {
			for _, color := range []string{"red", "green", "blue"} {
				for i := range count {
					signals = append(signals, fmt.Sprintf("%s[%d]", color, channel*depth+lowestBit(sent, count)+i))
				}
			}
			return signals
		}
		signals := append(colors(0, 6), "hsync", "vsync", "de")
		for sent := 6; sent < depth; sent += 2 {
			signals = append(append(signals, colors(sent, 2)...), "1'b0")
		}
		for i, slots := range slices.Collect(slices.Chunk(signals, slotsPerLane)) {
			if !link.Mirrored {
				slices.Reverse(slots)
			}
			l.Lanes = append(l.Lanes, lane{fmt.Sprintf("ch%d_lane%d", channel, i), slots})
		}
	}
	return l
}
