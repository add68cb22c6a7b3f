package linux

import (
	"math"
	"sort"

	"github.com/panelgen/panelgen/gen/panel"
)

// displayTiming is a display_timing. The kernel takes each figure's range by itself,
// while a datasheet also bounds their sums and the refresh rate. All those grow
// or shrink with each figure, so every combination is inside the datasheet when
// the two extreme ones are.
type displayTiming struct {
	// Fast has the highest clock and the shortest blanking, Slow the opposite.
	Fast, Typical, Slow panel.Mode
	Flags               []string
}

// ranges returns the timing around a mode, or nil if the limits leave no figure
// any room. Lint reads past a table's typos, but no range may rest on one, so
// here the mode has to be inside every row as printed.
func ranges(p *panel.Panel, m panel.Mode) *displayTiming {
	if l := p.WholeLimits(); !l.Clock.Contains(m.Clock) || !inside(l.Horizontal, m.Horizontal) || !inside(l.Vertical, m.Vertical) {
		return nil
	}
	fast := extreme(p, m, down, 0)
	t := displayTiming{Fast: fast, Typical: m, Slow: extreme(p, m, up, fast.Clock), Flags: timingFlags(p.Interface, m)}
	if t.Fast == m && t.Slow == m {
		return nil
	}
	return &t
}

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

// direction is the way that a figure moves from the mode's.
type direction int64

const (
	down direction = -1
	up   direction = 1
)

// extreme moves the blanking one way and the clock the other, as far as their
// rows allow, then takes all moves back by one share until the refresh rate fits.
// A table with a typical rate and no lowest one means its long blanking for a
// higher clock, not for a slower picture: topClock has to reach that rate still.
func extreme(p *panel.Panel, m panel.Mode, blanking direction, topClock panel.Hertz) panel.Mode {
	l, step := p.WholeLimits(), int64(p.Interface.PixelsPerClock())
	h, v := axisRoom(l.Horizontal, m.Horizontal, blanking, step), axisRoom(l.Vertical, m.Vertical, blanking, 1)
	clock, _ := room(l.Clock, m.Clock, -blanking)
	if blanking == down {
		clock = max(0, min(clock, maxClock(p.Interface)-m.Clock.Hz()))
	}
	const shares = 1 << 12
	moved := func(share int) panel.Mode {
		out := m
		out.Clock -= panel.Hertz(int64(blanking) * (clock * int64(share) / shares / 1000 * 1000))
		out.Horizontal = h.scaled(int64(share), shares, step).apply(m.Horizontal, blanking)
		out.Vertical = v.scaled(int64(share), shares, 1).apply(m.Vertical, blanking)
		return out
	}
	if blanking == up && l.Refresh.Min == nil && l.Refresh.Typ != nil {
		share := int64(sort.Search(shares, func(share int) bool {
			return topClock.Hz()*1000 < int64(*l.Refresh.Typ)*frame(moved(share+1))
		}))
		h, v = h.scaled(share, shares, step), v.scaled(share, shares, 1)
	}
	return moved(sort.Search(shares, func(share int) bool {
		c := moved(share + 1)
		pixels, millihertz := frame(c), c.Clock.Hz()*1000
		if blanking == down {
			return l.Refresh.Max != nil && millihertz > int64(*l.Refresh.Max)*pixels
		}
		return l.Refresh.Min != nil && millihertz < int64(*l.Refresh.Min)*pixels
	}))
}

// frame returns the clocks of one frame.
func frame(m panel.Mode) int64 { return int64(m.Horizontal.Total()) * int64(m.Vertical.Total()) }

// maxClock returns the highest clock that the field and the link's lanes hold.
func maxClock(link panel.Interface) int64 {
	bits := int64(link.LinkRate) * int64(link.Lanes)
	if bits == 0 {
		return math.MaxUint32
	}
	if link.Type == panel.EDP {
		bits = bits * 8 / 10 // 8b/10b coding
	}
	return min(math.MaxUint32, bits/int64(link.BitsPerPixel()))
}

// room returns how far v is from the bound in that direction: 0 and false without one.
func room[T ~int | ~int64](r panel.Range[T], v T, d direction) (int64, bool) {
	bound := r.Min
	if d == up {
		bound = r.Max
	}
	if bound == nil {
		return 0, false
	}
	return max(0, int64(d)*int64(*bound-v)), true
}

// moves holds how far each part of the blanking may go.
type moves struct{ front, sync, back int64 }

// axisRoom moves a figure only towards a bound that the datasheet states: its
// own, or for a porch that has no row, as on a DE-only panel, that of the sum.
func axisRoom(l panel.AxisLimits, a panel.Axis, d direction, step int64) moves {
	sum, bounded := int64(maxTotal-a.Total()), false
	if d == down {
		sum = int64(a.Blanking())
	}
	if n, ok := room(l.Total, a.Total(), d); ok {
		sum, bounded = min(sum, n), true
	}
	if n, ok := room(l.Blanking, a.Blanking(), d); ok {
		sum, bounded = min(sum, n), true
	}
	porch := func(r panel.Range[int], printed, actual int) int64 {
		n, _ := room(r, printed, d)
		least := int64(0)
		if r.IsZero() && bounded {
			n, least = sum, step
		}
		if d == down {
			return max(0, min(n, int64(actual)-least))
		}
		return n
	}
	m := moves{back: porch(l.BackPorch, printedBackPorch(l, a), a.BackPorch)}
	if m.sync, _ = room(l.Sync, a.Sync, d); d == down {
		m.sync = min(m.sync, int64(a.Sync)-1)
	}
	if l.BackPorchIncludesSync && !l.BackPorch.IsZero() {
		both, _ := room(l.BackPorch, printedBackPorch(l, a), d)
		m = m.within(both, step)
	}
	m.front = porch(l.FrontPorch, a.FrontPorch, a.FrontPorch)
	return m.within(sum, step)
}

// within shrinks the moves in proportion until their sum is at most limit.
func (m moves) within(limit, step int64) moves {
	sum := max(1, m.front+m.sync+m.back)
	return m.scaled(max(0, min(limit, sum)), sum, step)
}

// scaled multiplies the moves by n/d, rounding down to a multiple of step.
func (m moves) scaled(n, d, step int64) moves {
	scale := func(v int64) int64 { return v * n / d / step * step }
	return moves{scale(m.front), scale(m.sync), scale(m.back)}
}

func (m moves) apply(a panel.Axis, d direction) panel.Axis {
	a.FrontPorch += int(int64(d) * m.front)
	a.Sync += int(int64(d) * m.sync)
	a.BackPorch += int(int64(d) * m.back)
	return a
}
