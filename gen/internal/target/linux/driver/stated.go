package driver

import (
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/panel"
)

// timingAsStated returns the timing table itself, if it has the form of a display_timing: a minimum
// and a maximum for the clock, each porch and each sync, and no row that ties them together. Such a
// table needs no narrowing, so a spec that was imported from the kernel gives the kernel's ranges.
// It returns nil for any other table.
func timingAsStated(m panel.Mode, l panel.Limits, link panel.Interface) *displayTiming {
	t := displayTiming{Fast: m, Typical: m, Slow: m}
	ok := l.Refresh.IsZero() && l.LineRate.IsZero() &&
		takeEnds(l.Clock, &t.Slow.Clock, &t.Fast.Clock) && t.Fast.Clock.Hz() <= maxClock(link) &&
		takeAxisEnds(l.Horizontal, &t.Fast.Horizontal, &t.Slow.Horizontal) &&
		takeAxisEnds(l.Vertical, &t.Fast.Vertical, &t.Slow.Vertical)
	if !ok {
		return nil
	}
	t.OutOfOrder = !l.Clock.Contains(m.Clock) || !inside(l.Horizontal, m.Horizontal) || !inside(l.Vertical, m.Vertical)
	return &t
}

// takeAxisEnds is [takeEnds] for the porches and the sync of an axis.
func takeAxisEnds(l panel.AxisLimits, least, most *panel.Axis) bool {
	return l.Total.IsZero() && l.Blanking.IsZero() && !l.BackPorchIncludesSync &&
		takeEnds(l.FrontPorch, &least.FrontPorch, &most.FrontPorch) &&
		takeEnds(l.Sync, &least.Sync, &most.Sync) &&
		takeEnds(l.BackPorch, &least.BackPorch, &most.BackPorch) && most.Total() <= kernel.MaxTotal
}

// takeEnds replaces the mode's value in least and most with the ends of its row. It returns false if
// the row lacks an end, or if the value is neither inside the row nor its typical value.
func takeEnds[T ~int | ~int64](r panel.Range[T], least, most *T) bool {
	if r.Min == nil || r.Max == nil || *r.Min < 0 || *r.Max < 0 || !r.Contains(*least) && (r.Typ == nil || *r.Typ != *least) {
		return false
	}
	*least, *most = *r.Min, *r.Max
	return true
}
