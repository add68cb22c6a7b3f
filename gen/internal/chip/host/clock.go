package host

import (
	"maps"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/panel"
)

const megahertz panel.Hertz = 1_000_000

// Clock says which pixel clocks an output makes. Its zero value makes any.
type Clock struct {
	// Parent is the clock that the output divides by a whole number, unless the board has another.
	Parent panel.Hertz
	// PerPixel returns how many periods of the divided clock a pixel takes. Nil stands for one.
	PerPixel func(link panel.Interface) int
	// PLL is the parent's number in its clock controller, if the device tree gives it its rate: in the
	// assigned-clock-rates of the device or of a node above it.
	PLL uint32
	// Min and Max bound the pixel clock, where they are not zero. MaxPerChannel bounds that of an LVDS channel.
	Min, Max, MaxPerChannel panel.Hertz
	// MaxPerLane bounds the bits that a DSI lane carries in a second. For a bridge, that is a lane of its input.
	MaxPerLane panel.Hertz
	// LaneRate names a property by which a board can fix the rate of the lanes. The overlay raises a rate
	// that is too low for the panel, up to [SafeLaneRate].
	LaneRate string
	// Step is a number of pixels of which each horizontal value has to be a multiple.
	Step int
}

// SafeLaneRate is the highest rate that every host with a [Clock.LaneRate] makes.
const SafeLaneRate = 1000 * megahertz

// Limit narrows a source to what the output makes for a link. A parent that is not zero takes the
// place of the output's own.
func (c Clock) Limit(s *timing.Source, link panel.Interface, parent panel.Hertz) {
	if parent == 0 {
		parent = c.Parent
	}
	perPixel := panel.Hertz(1)
	if c.PerPixel != nil {
		perPixel = panel.Hertz(c.PerPixel(link))
	}
	for divider := panel.Hertz(1); parent != 0 && divider <= 255; divider++ {
		// Linux counts whole kilohertz. Rounding down makes a driver that picks the next faster clock pick this one.
		s.Clocks = append(s.Clocks, parent/divider/perPixel/1000*1000)
	}
	s.Min, s.Step = max(s.Min, c.Min), max(s.Step, c.Step)
	onLanes := c.MaxPerLane * panel.Hertz(link.Lanes) / panel.Hertz(max(1, link.BitsPerPixel())) / 1000 * 1000
	for _, most := range []panel.Hertz{c.Max, c.MaxPerChannel * panel.Hertz(link.PixelsPerClock()), onLanes} {
		if most != 0 && (s.Max == 0 || most < s.Max) {
			s.Max = most
		}
	}
}

// upTo returns the clock of an output that has only a maximum.
func upTo(most panel.Hertz) *Clock { return &Clock{Max: most} }

// bitsPerLane is what vc4 divides a lane's bit clock by. It drops the fraction, as for 18 bits on four lanes.
func bitsPerLane(l panel.Interface) int { return max(1, l.BitsPerPixel()/max(1, l.Lanes)) }

// lvdsBits is for a serializer that divides the display controller's parent, by a whole number too.
// It needs 7 bit clocks for a pixel, or 3.5 on two channels. Either way, the pixel's divider is a multiple of 7.
func lvdsBits(panel.Interface) int { return 7 }

// Named returns the clock of a host that has no device tree, by its name in a spec, and the type of its link.
func Named(name string) (Clock, panel.InterfaceType) { return named[name].Clock, named[name].link }

// Names returns the names that [Named] takes.
func Names() []string { return slices.Sorted(maps.Keys(named)) }

// The rates of an ESP32-S3 are those at which it can feed a parallel bus from each kind of PSRAM,
// according to Espressif's LCD FAQ. Above them, the picture drifts.
var named = map[string]struct {
	link panel.InterfaceType
	Clock
}{
	"esp32-s3-quad-psram":      {panel.DPI, Clock{Max: 11 * megahertz}},
	"esp32-s3-octal-psram":     {panel.DPI, Clock{Max: 22 * megahertz}},
	"esp32-s3-octal-psram-120": {panel.DPI, Clock{Max: 30 * megahertz}},
	"raspberry-pi-3-dsi":       {panel.DSI, pi3DSIClock},
	"raspberry-pi-4-dsi":       {panel.DSI, pi4DSIClock},
	"raspberry-pi-4-hdmi":      {panel.HDMI, pi4HDMIClock},
	"raspberry-pi-5-hdmi":      {panel.HDMI, pi4HDMIClock},
}

// The DSI host of a Raspberry Pi divides PLLD, which the firmware sets. See vc4_dsi_bridge_mode_fixup.
var (
	pi3DSIClock  = Clock{Parent: 2000 * megahertz, PerPixel: bitsPerLane}
	pi4DSIClock  = Clock{Parent: 3000 * megahertz, PerPixel: bitsPerLane}
	pi4HDMIClock = Clock{Step: 2, Max: 600 * megahertz}
)
