package lint

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/timing"
	"github.com/panelgen/panelgen/gen/panel"
)

// checkLink reports the fastest mode: a link that carries it carries them all.
func checkLink(c *checker) {
	link, ok := timing.LinkOf(c.Interface)
	if !ok || len(c.Modes) == 0 {
		return
	}
	m := slices.MaxFunc(c.Modes, func(a, b panel.Mode) int { return cmp.Compare(a.Clock, b.Clock) })
	at := c.modePath(slices.IndexFunc(c.Modes, func(other panel.Mode) bool { return other.Clock == m.Clock }), "clock")
	if c.Interface.Type == panel.LVDS {
		c.lvdsClock(at, m)
		c.lvdsHalves()
		return
	}
	need := link.Need(m)
	if need <= link.Capacity {
		return
	}
	f := c.warn(at, "%s at %d bits a pixel needs %v on each lane: %v of %v",
		named(m), c.Interface.BitsPerPixel(), timing.RoundUp(need), link.Load(m), link)
	// A monitor's source may compress, or send fewer bits.
	if c.Interface.Embedded() {
		f.Severity = diag.Error
	}
	ways := "lower the clock or the bits a colour"
	if g, ok := link.Lowest(m); ok && (link.Stated || c.Interface.Version != "") {
		ways = fmt.Sprintf("check the link rate (%s, %v, would do), or %s", g.Name, g.Rate, ways)
	} else if c.Interface.Type == panel.DSI {
		ways = "give the `link-rate` that the panel takes, or " + ways
	}
	for wider := c.Interface; wider.Lanes < 4; {
		if wider.Lanes++; wider.Lanes == 3 && wider.Type != panel.DSI {
			continue
		}
		if l, _ := timing.LinkOf(wider); l.Need(m) <= l.Capacity {
			ways = fmt.Sprintf("use %d lanes, or %s", wider.Lanes, ways)
			break
		}
	}
	f.help("%s", ways)
}

func (c *checker) lvdsClock(at diag.Path, m panel.Mode) {
	channels := panel.Hertz(c.Interface.Channels)
	if m.Clock <= timing.UsualLVDSClock*channels {
		return
	}
	clocks := timing.Values(c.WholeLimits().Clock)
	rated := clocks != nil && m.Clock <= slices.Max(clocks)
	tooFast := m.Clock > timing.MaxLVDSClock*channels
	if rated && !tooFast {
		return
	}
	f := c.warn(at, "%s needs %v on each LVDS channel, above the %v of common transmitters", named(m), m.Clock/channels, timing.UsualLVDSClock)
	if tooFast {
		f.Message = fmt.Sprintf("%s needs %v on each LVDS channel, above the %v of fast transmitters", named(m), m.Clock/channels, timing.MaxLVDSClock)
	}
	// No standard forbids what the datasheet itself allows.
	if tooFast && !rated {
		f.Severity = diag.Error
	}
	ways := "lower the clock"
	if channels == 1 {
		ways = "set `channels: 2` if the panel has odd and even lanes, or lower the clock"
	}
	if !rated {
		ways += "; if the datasheet allows it, say so under limits.clock"
	}
	f.help("%s", ways)
}

// lvdsHalves finds a line that two channels cannot share. An odd porch only
// moves the sync by a pixel.
func (c *checker) lvdsHalves() {
	for i, m := range c.Modes {
		if h := m.Horizontal; c.Interface.Channels == 2 && (h.Active%2 != 0 || h.Total()%2 != 0) {
			c.warn(c.modePath(i, "horizontal"), "%s has %d active pixels in a line of %d, which two LVDS channels cannot share evenly", named(m), h.Active, h.Total()).
				help("make each horizontal figure even")
			return
		}
	}
}
