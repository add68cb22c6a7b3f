package timing

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

// Link is a link's capacity, counted on the wire of one lane.
type Link struct {
	// Capacity is the highest bit rate of a lane.
	Capacity panel.BitRate
	// Stated says that the spec gives the capacity. Otherwise it is the best that
	// the link's version allows.
	Stated bool

	iface panel.Interface
}

// Grade is one of DisplayPort's link rates.
type Grade struct {
	Name string
	Rate panel.BitRate
}

const (
	hbr    = 2_700_000_000
	hbr2   = 5_400_000_000
	hbr3   = 8_100_000_000
	uhbr10 = 10_000_000_000
	uhbr20 = 20_000_000_000

	// DSI 1.x goes with D-PHY up to 1.2, and DSI-2 with D-PHY 2.
	dphy12 = 2_500_000_000
	dphy2  = 4_500_000_000

	// lvdsSlots is the bits that an LVDS lane sends in one clock.
	lvdsSlots = 7
)

// No standard limits the clock of an LVDS channel. These are the ratings of
// common transmitters, and of fast ones.
const (
	UsualLVDSClock panel.Hertz = 112_000_000
	MaxLVDSClock   panel.Hertz = 135_000_000
)

var grades = [...]Grade{
	{"RBR", 1_620_000_000}, {"HBR", hbr}, {"HBR2", hbr2}, {"HBR3", hbr3},
	{"UHBR10", uhbr10}, {"UHBR13.5", 13_500_000_000}, {"UHBR20", uhbr20},
}

// LinkOf returns an interface's link, or false if its capacity is not known.
func LinkOf(i panel.Interface) (Link, bool) {
	l := Link{Capacity: cmp.Or(i.LinkRate, bestRate(i)), Stated: i.LinkRate != 0, iface: i}
	return l, i.Type == panel.LVDS || i.Lanes > 0 && i.BitsPerColor > 0
}

func bestRate(i panel.Interface) panel.BitRate {
	before := func(major, minor int) bool {
		var a, b int
		n, _ := fmt.Sscanf(i.Version, "%d.%d", &a, &b) // "2" is 2.0, and "1.4a" is 1.4
		return n > 0 && (a < major || a == major && b < minor)
	}
	switch {
	case i.Type == panel.LVDS:
		return panel.BitRate(lvdsSlots * MaxLVDSClock)
	case i.Type == panel.DSI && (i.Version == "" || before(2, 0)):
		return dphy12
	case i.Type == panel.DSI:
		return dphy2
	case before(1, 2):
		return hbr
	case before(1, 3), i.Type == panel.EDP && before(1, 4):
		return hbr2
	case i.Type == panel.EDP && (i.Version == "" || before(2, 0)), before(2, 0):
		// eDP gained HBR3 with 1.4a, which datasheets often call 1.4.
		return hbr3
	}
	return uhbr20
}

// Need returns the bit rate that a mode needs of each lane, after DSC if the link has it.
func (l Link) Need(m panel.Mode) panel.BitRate { return l.need(m, l.Capacity) }

// need returns the bit rate of each lane, rounded up, when the link runs at rate.
func (l Link) need(m panel.Mode, rate panel.BitRate) panel.BitRate {
	bits, lanes := l.laneBitsPerPixel(rate)
	return panel.BitRate((m.Clock.Hz()*bits + lanes - 1) / lanes)
}

// MaxClock returns the highest pixel clock that an interface carries, or false
// if its capacity is not known. At this clock, [Link.Load] is 100 %.
func MaxClock(i panel.Interface) (panel.Hertz, bool) {
	l, ok := LinkOf(i)
	if !ok {
		return 0, false
	}
	bits, lanes := l.laneBitsPerPixel(l.Capacity)
	return panel.Hertz(int64(l.Capacity) * lanes / bits), true
}

// BitsPerPixel returns the bits that the link carries for one pixel, after DSC if it has that.
func (l Link) BitsPerPixel() int {
	if l.iface.DSC != nil {
		return l.iface.DSC.BitsPerPixel
	}
	return l.iface.BitsPerPixel()
}

// laneBitsPerPixel returns the bits that each lane sends for one pixel, as the
// fraction bits ÷ lanes. It includes DisplayPort's line code, which is 8b/10b
// below 10 Gbps and 128b/132b from there on.
func (l Link) laneBitsPerPixel(rate panel.BitRate) (bits, lanes int64) {
	bits, lanes = int64(l.BitsPerPixel()), int64(l.iface.Lanes)
	switch {
	case l.iface.Type == panel.LVDS:
		bits, lanes = lvdsSlots, int64(l.iface.PixelsPerClock())
	case l.iface.Type == panel.DSI:
	case rate >= uhbr10:
		bits, lanes = bits*132, lanes*128
	default:
		bits, lanes = bits*10, lanes*8
	}
	return bits, lanes
}

// Load returns the share of the capacity that a mode takes. It is rounded up to
// 0.1 %, so it is above 100 % exactly when the mode does not fit.
func (l Link) Load(m panel.Mode) panel.Ratio {
	return panel.Ratio((l.Need(m)*1000 + l.Capacity - 1) / l.Capacity * 1000)
}

// Lowest returns the lowest DisplayPort rate that carries a mode, or false if
// none does or the link is of another kind.
func (l Link) Lowest(m panel.Mode) (Grade, bool) {
	if l.iface.Type == panel.EDP || l.iface.Type == panel.DisplayPort {
		for _, g := range grades {
			if l.need(m, g.Rate) <= g.Rate {
				return g, true
			}
		}
	}
	return Grade{}, false
}

// String describes the capacity and where the value comes from.
func (l Link) String() string {
	i := l.iface
	if i.Type == panel.LVDS {
		return fmt.Sprintf("%s at %v, the rating of a fast transmitter", english.Count(i.PixelsPerClock(), "channel"), MaxLVDSClock)
	}
	text := fmt.Sprintf("%s at %v", english.Count(i.Lanes, "lane"), l.Capacity)
	if l.Stated {
		return text
	}
	return text + ", the best that " + strings.TrimSpace(i.Bus().Title+" "+i.Version) + " allows"
}

// RoundUp returns a rate to the next whole Mbps, for people to read.
func RoundUp(r panel.BitRate) panel.BitRate { return (r + 999_999) / 1_000_000 * 1_000_000 }
