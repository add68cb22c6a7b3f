package report

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/panel"
)

type linkSection struct {
	Capacity string
	Loads    []load
}

// load says how much of the link one mode uses.
type load struct {
	Mode string
	// Need is the bit rate that each lane has to carry. Note gives the standard
	// rate or the LVDS clock that goes with it.
	Need, Note string
	Share      panel.Ratio
	// Bar is the length of the bar: the share in per cent, or 100 if it is more.
	Bar  int
	Over bool
}

func newLinkSection(p *panel.Panel) *linkSection {
	l, ok := timing.LinkOf(p.Interface)
	if !ok || len(p.Modes) == 0 {
		return nil
	}
	s := &linkSection{Capacity: l.String()}
	// If the spec gives no rate, the capacity is the highest rate of the standard, and
	// every mode would look tiny beside it. Use the lowest rate that is enough instead.
	fastest := slices.MaxFunc(p.Modes, func(a, b panel.Mode) int { return cmp.Compare(a.Clock, b.Clock) })
	if g, ok := l.Lowest(fastest); ok && !l.Stated && g.Rate <= l.Capacity {
		l.Capacity, l.Stated = g.Rate, true
		s.Capacity = l.String() + ", the lowest rate that carries every mode; the spec states none"
	}
	for _, m := range p.Modes {
		share := l.Load(m)
		row := load{Mode: m.Name, Need: timing.RoundUp(l.Need(m)).String(), Share: share, Bar: int(min(100, (share+9999)/10_000)), Over: l.Need(m) > l.Capacity}
		if g, ok := l.Lowest(m); ok {
			row.Note = "needs " + g.Name
		} else if p.Interface.Type == panel.LVDS {
			row.Note = "clock " + (m.Clock / panel.Hertz(p.Interface.Channels)).String()
		}
		s.Loads = append(s.Loads, row)
	}
	return s
}
