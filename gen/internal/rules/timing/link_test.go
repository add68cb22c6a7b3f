package timing

import (
	"testing"

	"github.com/panelgen/panelgen/gen/panel"
)

// The clocks are each link's published ceiling.
func TestFastestClock(t *testing.T) {
	for _, c := range []struct {
		link  panel.Interface
		clock panel.Hertz
	}{
		{panel.Interface{Type: panel.EDP, Lanes: 1, BitsPerColor: 6, LinkRate: 1_620_000_000}, 72_000_000},
		{panel.Interface{Type: panel.EDP, Lanes: 4, BitsPerColor: 8, Version: "1.1a"}, 360_000_000},
		{panel.Interface{Type: panel.EDP, Lanes: 4, BitsPerColor: 8, Version: "1.3"}, 720_000_000},
		{panel.Interface{Type: panel.EDP, Lanes: 4, BitsPerColor: 8, Version: "1.4b"}, 1_080_000_000},
		{panel.Interface{Type: panel.EDP, Lanes: 4, BitsPerColor: 10}, 864_000_000},
		{panel.Interface{Type: panel.DisplayPort, Lanes: 4, BitsPerColor: 8, Version: "1.3"}, 1_080_000_000},
		{panel.Interface{Type: panel.DisplayPort, Lanes: 4, BitsPerColor: 8, Version: "2.1"}, 3_232_323_232},
		{panel.Interface{Type: panel.DSI, Lanes: 4, BitsPerColor: 6, Format: "rgb666", LinkRate: 900_000_000}, 150_000_000},
		{panel.Interface{Type: panel.DSI, Lanes: 4, BitsPerColor: 6, Format: "rgb666-packed", LinkRate: 900_000_000}, 200_000_000},
		{panel.Interface{Type: panel.DSI, Lanes: 3, BitsPerColor: 8, Version: "1.01"}, 312_500_000},
		{panel.Interface{Type: panel.DSI, Lanes: 2, BitsPerColor: 8, Version: "2"}, 375_000_000},
		{panel.Interface{Type: panel.LVDS, Channels: 2, BitsPerColor: 8}, 270_000_000},
	} {
		l, ok := LinkOf(c.link)
		if full, over := l.Load(panel.Mode{Clock: c.clock}), l.Load(panel.Mode{Clock: c.clock + 1}); !ok || full != 1_000_000 || over != 1_001_000 {
			t.Errorf("%v: %v takes %v, and 1 Hz more %v", l, c.clock, full, over)
		}
		if clock, ok := MaxClock(c.link); !ok || clock != c.clock {
			t.Errorf("%v: the highest clock is %v, want %v", l, clock, c.clock)
		}
	}
}

func TestLinksWithoutLanes(t *testing.T) {
	for _, kind := range []panel.InterfaceType{panel.DPI, panel.HDMI, panel.DisplayPort, panel.VGA} {
		if l, ok := LinkOf(panel.Interface{Type: kind, BitsPerColor: 8}); ok {
			t.Errorf("%s has %v", kind, l)
		}
	}
}
