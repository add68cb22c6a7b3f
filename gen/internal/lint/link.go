package lint

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/panel"
)

// checkLink checks that the link carries the fastest mode, and so all of them.
func checkLink(c *checker) {
	link, ok := timing.LinkOf(c.Interface)
	if !ok || len(c.Modes) == 0 {
		return
	}
	m := slices.MaxFunc(c.Modes, func(a, b panel.Mode) int { return cmp.Compare(a.Clock, b.Clock) })
	at := c.modePath(slices.IndexFunc(c.Modes, func(other panel.Mode) bool { return other.Clock == m.Clock }), "clock")
	if c.Interface.Type == panel.LVDS {
		c.checkLVDSClock(at, m)
		c.checkEvenWidth()
		return
	}
	need := link.Need(m)
	if need <= link.Capacity {
		return
	}
	f := c.warn(at, "%s at %d bits a pixel needs %v on each lane: %v of %v",
		describeMode(m), link.BitsPerPixel(), timing.RoundUp(need), link.Load(m), link)
	// A monitor's source may compress, or send fewer bits.
	if c.Interface.Embedded() {
		f.Severity = diag.Error
	}
	highest, _ := timing.MaxClock(c.Interface)
	fixes := fmt.Sprintf("lower the clock to %v, or use fewer bits a colour", highest/1000*1000)
	if g, ok := link.Lowest(m); ok && (link.Stated || c.Interface.Version != "") {
		fixes = fmt.Sprintf("check the link rate (%s, %v, would do), or %s", g.Name, g.Rate, fixes)
	} else if c.Interface.Type == panel.DSI {
		fixes = "give the `link-rate` that the panel takes, or " + fixes
	}
	for wider := c.Interface; wider.Lanes < 4; {
		wider.Lanes++
		if wider.Lanes == 3 && wider.Type != panel.DSI {
			continue
		}
		if l, _ := timing.LinkOf(wider); l.Need(m) <= l.Capacity {
			fixes = fmt.Sprintf("use %d lanes if the panel has them, or %s", wider.Lanes, fixes)
			break
		}
	}
	f.help("%s", fixes)
}

// checkDSIFlags finds flags that ask for two video modes at once.
func checkDSIFlags(c *checker) {
	if flags := c.Interface.Flags; slices.Contains(flags, panel.Burst) && slices.Contains(flags, panel.SyncPulse) {
		c.warn("interface.flags", "burst and sync-pulse are two different DSI video modes, and hosts differ in which they pick").help("keep one")
	}
}

// checkLVDSClock compares the clock of each LVDS channel with the ratings of common
// and of fast transmitters.
func (c *checker) checkLVDSClock(at diag.Path, m panel.Mode) {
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
	f := c.warn(at, "%s needs %v on each LVDS channel, above the %v of common transmitters", describeMode(m), m.Clock/channels, timing.UsualLVDSClock)
	if tooFast {
		f.Message = fmt.Sprintf("%s needs %v on each LVDS channel, above the %v of fast transmitters", describeMode(m), m.Clock/channels, timing.MaxLVDSClock)
	}
	// No standard sets this limit, so it is no error if the datasheet allows the clock.
	if tooFast && !rated {
		f.Severity = diag.Error
	}
	fixes := "lower the clock"
	if channels == 1 {
		fixes = "set `channels: 2` if the panel has odd and even lanes, or lower the clock"
	}
	if !rated {
		fixes += "; if the datasheet allows it, say so under limits.clock"
	}
	f.help("%s", fixes)
}

// checkEvenWidth reports an odd active width or total, which two channels cannot
// share. An odd porch is accepted, since it only moves the sync by a pixel.
func (c *checker) checkEvenWidth() {
	for i, m := range c.Modes {
		if h := m.Horizontal; c.Interface.Channels == 2 && (h.Active%2 != 0 || h.Total()%2 != 0) {
			c.warn(c.modePath(i, "horizontal"), "%s has %d active pixels in a line of %d, which two LVDS channels cannot share evenly", describeMode(m), h.Active, h.Total()).
				help("make each horizontal value even")
			return
		}
	}
}
