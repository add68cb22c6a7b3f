package driver

import (
	"math"
	"sort"

	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/panel"
)

// displayTiming is a display_timing: a range for the clock, each porch and each
// sync. The kernel checks each range by itself, but a datasheet also limits the
// totals, the line rate and the refresh rate. The ranges are therefore narrowed until both Fast
// and Slow are inside the whole timing table. Every other combination lies
// between those two, so it is inside as well.
type displayTiming struct {
	// Fast has the highest clock and the shortest blanking. Slow has the lowest
	// clock and the longest blanking.
	Fast, Typical, Slow panel.Mode
	Flags               []string
	// OutOfOrder says that a typical value is outside its range, as it is in the spec.
	OutOfOrder bool
}

// timingAround returns the ranges around a mode, or nil if the limits allow no
// value to change. It also returns nil unless the mode is inside every row as
// printed: lint tolerates a typo in the table, but a range must not come from one.
func timingAround(m panel.Mode, l panel.Limits, link panel.Interface) *displayTiming {
	if !l.Clock.Contains(m.Clock) || !l.LineRate.Contains(m.LineRate()) || !inside(l.Horizontal, m.Horizontal) || !inside(l.Vertical, m.Vertical) {
		return nil
	}
	fast := extremeMode(m, l, link, down, 0)
	t := displayTiming{Fast: fast, Typical: m, Slow: extremeMode(m, l, link, up, fast.Clock)}
	if t.Fast == m && t.Slow == m {
		return nil
	}
	return &t
}

// inside reports whether an axis is within every row of its limits.
func inside(l panel.AxisLimits, a panel.Axis) bool {
	return (l.Active == nil || *l.Active == a.Active) && l.Total.Contains(a.Total()) && l.Blanking.Contains(a.Blanking()) &&
		l.FrontPorch.Contains(a.FrontPorch) && l.Sync.Contains(a.Sync) && l.BackPorch.Contains(printedBackPorch(l, a))
}

// printedBackPorch returns the back porch as the timing table counts it.
func printedBackPorch(l panel.AxisLimits, a panel.Axis) int {
	if l.BackPorchIncludesSync {
		return a.Sync + a.BackPorch
	}
	return a.BackPorch
}

// direction says whether a value shrinks or grows from that of the mode.
type direction int64

const (
	down direction = -1
	up   direction = 1
)

// extremeMode returns the fastest allowed variant of m if blanking is down, and
// the slowest if it is up. It moves the blanking in that direction and the clock
// in the other, as far as their rows allow. If the refresh rate or the line rate is
// then out of range, it scales all the moves back by the same fraction until both fit.
//
// A table may give a typical refresh rate and no minimum. Its long blanking is
// then meant for a higher clock, not for a slower picture. So the blanking grows
// only as far as topClock, the clock of the fastest variant, still reaches the
// typical rate.
func extremeMode(m panel.Mode, l panel.Limits, link panel.Interface, blanking direction, topClock panel.Hertz) panel.Mode {
	step := int64(link.PixelsPerClock())
	h, v := axisRoom(l.Horizontal, m.Horizontal, blanking, step), axisRoom(l.Vertical, m.Vertical, blanking, 1)
	clock, _ := room(l.Clock, m.Clock, -blanking)
	if blanking == down {
		clock = max(0, min(clock, maxClock(link)-m.Clock.Hz()))
	}
	// The fraction of the moves is counted in parts of this many.
	const whole = 1 << 12
	moved := func(parts int) panel.Mode {
		out := m
		out.Clock -= panel.Hertz(int64(blanking) * (clock * int64(parts) / whole / 1000 * 1000))
		out.Horizontal = h.scaled(int64(parts), whole, step).apply(m.Horizontal, blanking)
		out.Vertical = v.scaled(int64(parts), whole, 1).apply(m.Vertical, blanking)
		return out
	}
	if blanking == up && l.Refresh.Min == nil && l.Refresh.Typ != nil {
		parts := int64(sort.Search(whole, func(parts int) bool {
			return topClock.Hz()*1000 < int64(*l.Refresh.Typ)*clocksPerFrame(moved(parts+1))
		}))
		h, v = h.scaled(parts, whole, step), v.scaled(parts, whole, 1)
	}
	return moved(sort.Search(whole, func(parts int) bool {
		c := moved(parts + 1)
		clocks, millihertz := clocksPerFrame(c), c.Clock.Hz()*1000
		line := int64(c.Horizontal.Total())
		if blanking == down {
			return l.Refresh.Max != nil && millihertz > int64(*l.Refresh.Max)*clocks ||
				l.LineRate.Max != nil && c.Clock.Hz() > l.LineRate.Max.Hz()*line
		}
		return l.Refresh.Min != nil && millihertz < int64(*l.Refresh.Min)*clocks ||
			l.LineRate.Min != nil && c.Clock.Hz() < l.LineRate.Min.Hz()*line
	}))
}

func clocksPerFrame(m panel.Mode) int64 {
	return int64(m.Horizontal.Total()) * int64(m.Vertical.Total())
}

// maxClock returns the highest clock, in Hz, that the link carries and that fits
// the 32 bits of display_timing.pixelclock.
func maxClock(link panel.Interface) int64 {
	if clock, ok := timing.MaxClock(link); ok {
		return min(clock.Hz(), math.MaxUint32)
	}
	return math.MaxUint32
}

// room returns how far v can move in a direction before it leaves the range. It
// returns 0 and false if the range has no limit on that side.
func room[T ~int | ~int64](r panel.Range[T], v T, d direction) (int64, bool) {
	limit := r.Min
	if d == up {
		limit = r.Max
	}
	if limit == nil {
		return 0, false
	}
	return max(0, int64(d)*int64(*limit-v)), true
}

// moves holds how far the front porch, the sync and the back porch may each move.
type moves struct{ front, sync, back int64 }

// axisRoom returns how far each part of an axis's blanking can move in a direction,
// in multiples of step. A part moves only towards a limit that the datasheet
// states. A porch without a row of its own, as on a DE-only panel, uses the limit
// on the total or on the blanking.
func axisRoom(l panel.AxisLimits, a panel.Axis, d direction, step int64) moves {
	sum, limited := int64(kernel.MaxTotal-a.Total()), false
	if d == down {
		sum = int64(a.Blanking())
	}
	if n, ok := room(l.Total, a.Total(), d); ok {
		sum, limited = min(sum, n), true
	}
	if n, ok := room(l.Blanking, a.Blanking(), d); ok {
		sum, limited = min(sum, n), true
	}
	porch := func(r panel.Range[int], printed, actual int) int64 {
		n, _ := room(r, printed, d)
		least := int64(0)
		if r.IsZero() && limited {
			n, least = sum, step
		}
		if d == down {
			return max(0, min(n, int64(actual)-least))
		}
		return n
	}
	m := moves{back: porch(l.BackPorch, printedBackPorch(l, a), a.BackPorch)}
	m.sync, _ = room(l.Sync, a.Sync, d)
	if d == down {
		m.sync = min(m.sync, int64(a.Sync)-1)
	}
	if l.BackPorchIncludesSync && !l.BackPorch.IsZero() {
		both, _ := room(l.BackPorch, printedBackPorch(l, a), d)
		m = m.within(both, step)
	}
	m.front = porch(l.FrontPorch, a.FrontPorch, a.FrontPorch)
	return m.within(sum, step)
}

// within returns the moves, shrunk in proportion until their sum is at most limit.
func (m moves) within(limit, step int64) moves {
	sum := max(1, m.front+m.sync+m.back)
	return m.scaled(max(0, min(limit, sum)), sum, step)
}

// scaled returns the moves times n/d, each rounded down to a multiple of step.
func (m moves) scaled(n, d, step int64) moves {
	scale := func(v int64) int64 { return v * n / d / step * step }
	return moves{scale(m.front), scale(m.sync), scale(m.back)}
}

// apply returns the axis after the moves.
func (m moves) apply(a panel.Axis, d direction) panel.Axis {
	a.FrontPorch += int(int64(d) * m.front)
	a.Sync += int(int64(d) * m.sync)
	a.BackPorch += int(int64(d) * m.back)
	return a
}
