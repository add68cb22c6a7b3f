package timing

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/gen/panel"
)

// Table is a panel's timing table without the typos that can be identified.
// Lint reports each such typo once. Comparing the modes with the corrected table
// keeps the typo from causing more findings.
//
// The values are in the printed units, so they may count one LVDS channel.
type Table struct {
	panel.Limits
	// DeclaredScale is the number of pixels for each clock of the table, according to the spec. It
	// is 2 for a per-channel table on two LVDS channels, and otherwise 1.
	DeclaredScale int
	// Scale is that number as inferred from the size of the modes. It differs from DeclaredScale if
	// the spec has per-channel wrong.
	Scale int
}

// ReadTable returns a panel's corrected timing table.
func ReadTable(p *panel.Panel) Table {
	t := Table{Limits: p.Limits, DeclaredScale: 1}
	if t.PerChannel {
		t.DeclaredScale = p.Interface.PixelsPerClock()
	}
	t.Scale = t.DeclaredScale
	t.Clock, t.Refresh, t.LineRate = Reliable(t.Clock), Reliable(t.Refresh), Reliable(t.LineRate)
	t.Horizontal, t.Vertical = MapRows(t.Horizontal, Reliable), MapRows(t.Vertical, Reliable)
	t.Horizontal, _ = BlankingAsBackPorch(t.Horizontal, p.Preferred().Horizontal)
	t.Vertical, _ = BlankingAsBackPorch(t.Vertical, p.Preferred().Vertical)
	if other := 3 - t.DeclaredScale; len(p.Modes) > 0 && !t.matchesAMode(p, t.DeclaredScale) && t.matchesAMode(p, other) {
		t.Scale = other
	}
	for _, d := range Directions() {
		l := Pick(d, &t.Horizontal, &t.Vertical)
		if active, ok := ImpliedActive(*l); ok && t.AModeHasActive(p, d, active) {
			l.Active = &active
		} else if active, ok := t.activeOfPreferredMode(p, d); ok {
			l.Active = &active
		}
		if SyncMiscounted(*l, Typ) && !t.OnlyFrontPorchDiffers(p.Preferred(), d) {
			l.BackPorchIncludesSync = !l.BackPorchIncludesSync
		}
	}
	return t
}

// ScaleOf returns the factor from the table's values to a mode's in one direction: Scale for the
// horizontal one, and 1 for the vertical one.
func (t Table) ScaleOf(d Direction) int { return Pick(d, t.Scale, 1) }

// AModeHasActive reports whether one of the panel's modes has this active size,
// which is given in the table's units.
func (t Table) AModeHasActive(p *panel.Panel, d Direction, active int) bool {
	return slices.ContainsFunc(p.Modes, func(m panel.Mode) bool { return d.Axis(m).Active == active*t.ScaleOf(d) })
}

// matchesAMode reports whether the table has the width of one of the modes when
// each of its clocks stands for scale pixels. It goes by the active width if the
// table has one, or else by the total, or else by the clock.
func (t Table) matchesAMode(p *panel.Panel, scale int) bool {
	return slices.ContainsFunc(p.Modes, func(m panel.Mode) bool {
		h := t.Horizontal
		if active, ok := ImpliedActive(h); ok && (active*2 == m.Horizontal.Active || active == m.Horizontal.Active) {
			return active*scale == m.Horizontal.Active
		}
		if h.Active != nil {
			return *h.Active*scale == m.Horizontal.Active
		}
		if total := cmp.Or(h.Total.Typ, h.Total.Min); total != nil {
			return Deviation(*total*scale, m.Horizontal.Total()) < 0.2
		}
		// On a link with one channel, half the clock more likely means half the refresh rate.
		if scale != t.DeclaredScale && p.Interface.Channels != 2 {
			return false
		}
		clock := m.Clock / panel.Hertz(scale)
		if t.Clock.Min == nil && t.Clock.Max == nil && t.Clock.Typ != nil {
			return Deviation(clock, *t.Clock.Typ) < 0.1
		}
		return t.Clock.Contains(clock) && (scale == t.DeclaredScale || Deviation(clock, *cmp.Or(t.Clock.Typ, t.Clock.Max, t.Clock.Min)) < 0.25)
	})
}

// activeOfPreferredMode finds a typo in the table's active size. It returns the
// preferred mode's active size, if the typical column has that mode's total and
// adds up only with that size.
func (t Table) activeOfPreferredMode(p *panel.Panel, d Direction) (active int, ok bool) {
	l, a, scale := d.Limits(t.Limits), d.Axis(p.Preferred()), t.ScaleOf(d)
	total := l.Total.Typical()
	if l.Active == nil || total == nil || *total*scale != a.Total() || t.AModeHasActive(p, d, *l.Active) || *total > *l.Active && PorchesFit(l, Typ) {
		return 0, false
	}
	l.Active = new(a.Active / scale)
	return *l.Active, PorchesFit(l, Typ)
}
