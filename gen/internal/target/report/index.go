package report

import (
	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/panel"
)

// Entry is a panel's row in the index. A value that the spec lacks is empty.
type Entry struct {
	*panel.Panel
	Diagonal, Resolution, Refresh, Clock string
	Link, Need, Depth                    string
	Luminance, Coverage                  string
	// ByEDID says that Coverage, the share of sRGB, comes from the EDID because the
	// spec has no primaries.
	ByEDID  bool
	Verdict findingCount
}

// newEntry returns a panel's row in the index.
func newEntry(p *panel.Panel, page *Page) Entry {
	e := Entry{
		Panel: p, Diagonal: diagonal(p.Size), Link: join(", ", linkName(p.Interface), linkWidth(p.Interface)), Depth: depth(p.Interface),
		Luminance: cellsOf(p.Color.Luminance)[1], Verdict: page.Verdict,
	}
	if color := page.Color; color != nil {
		e.Coverage, e.ByEDID = color.Coverage, color.FromEDID && !color.Stated
	}
	m := p.Preferred()
	if len(p.Modes) > 0 {
		e.Resolution = resolution(m)
	}
	if m.Clock > 0 {
		e.Refresh, e.Clock = hertz(m.Refresh()), m.Clock.String()
		if l, ok := timing.LinkOf(p.Interface); ok {
			e.Need = timing.RoundUp(l.Need(m)).String()
		}
	}
	return e
}
