package driver_test

import (
	"math/rand/v2"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/target/linux/driver"
	"github.com/panelgen/panelgen/gen/internal/testkit/gentest"
	"github.com/panelgen/panelgen/gen/panel"
)

// around returns a row that holds v, and may lack any of its three values.
func around[T ~int | ~int64](r *rand.Rand, v T, spread int64) (row panel.Range[T]) {
	if r.IntN(3) == 0 {
		return row
	}
	if r.IntN(4) > 0 {
		row.Min = new(max(0, v-T(r.Int64N(spread))))
	}
	if r.IntN(4) > 0 {
		row.Max = new(v + T(r.Int64N(spread)))
	}
	if r.IntN(2) > 0 {
		row.Typ = &v
	}
	return row
}

func randomAxis(r *rand.Rand, channels int) (panel.Axis, panel.AxisLimits) {
	active, front, sync, back := 16+r.IntN(2000), r.IntN(100), 1+r.IntN(50), r.IntN(100)
	l := panel.AxisLimits{
		Active: &active, Total: around(r, active+front+sync+back, 200), Blanking: around(r, front+sync+back, 200),
		FrontPorch: around(r, front, 100), Sync: around(r, sync, 50), BackPorch: around(r, back, 100),
	}
	l.BackPorchIncludesSync = r.IntN(3) == 0
	if l.BackPorchIncludesSync {
		l.BackPorch = around(r, sync+back, 30)
	}
	return panel.Axis{Active: active * channels, FrontPorch: front * channels, Sync: sync * channels, BackPorch: back * channels}, l
}

// broken reports whether an axis is outside the table as printed, which counts one channel.
func broken(l panel.AxisLimits, active, front, sync, back, channels int) bool {
	if front < 0 || sync < 1 || back < 0 || front%channels+sync%channels+back%channels != 0 {
		return true
	}
	active, front, sync, back = active/channels, front/channels, sync/channels, back/channels
	blanking := front + sync + back
	if l.BackPorchIncludesSync {
		back += sync
	}
	return !l.Total.Contains(active+blanking) || !l.Blanking.Contains(blanking) ||
		!l.FrontPorch.Contains(front) || !l.Sync.Contains(sync) || !l.BackPorch.Contains(back)
}

func TestNoCombinationBreaksTheDatasheet(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	const panels = 3000
	ranged := 0
	for range panels {
		channels := 1 + r.IntN(2)
		p := &panel.Panel{ID: "x", Vendor: "acme", Interface: panel.Interface{Type: panel.LVDS, Channels: channels, BitsPerColor: 6}}
		l, clock := &p.Limits, panel.Hertz(1000*(5000+r.Int64N(100_000)))
		m := panel.Mode{Clock: clock * panel.Hertz(channels)}
		m.Horizontal, l.Horizontal = randomAxis(r, channels)
		m.Vertical, l.Vertical = randomAxis(r, 1)
		l.PerChannel, l.Clock, l.Refresh = true, around(r, clock, 4_000_000), around(r, m.Refresh(), 10_000)
		l.LineRate = around(r, m.LineRate(), 5000)
		p.Modes = []panel.Mode{m}

		v := gentest.Prepare(t, driver.Target, p).View.(driver.View)
		if v.Timing == nil {
			continue
		}
		ranged++
		ends := [2]panel.Mode{v.Timing.Fast, v.Timing.Slow}
		if typ, slow := l.Refresh.Typ, ends[1]; typ != nil && l.Refresh.Min == nil {
			slow.Clock = ends[0].Clock
			if slow.Refresh() < *typ {
				t.Fatalf("no allowed clock drives %+v at %v", slow, *typ)
			}
		}
		for corner := range 1 << 7 {
			at := func(bit int) panel.Mode { return ends[corner>>bit&1] }
			c := panel.Mode{
				Clock:      at(0).Clock,
				Horizontal: panel.Axis{Active: m.Horizontal.Active, FrontPorch: at(1).Horizontal.FrontPorch, Sync: at(2).Horizontal.Sync, BackPorch: at(3).Horizontal.BackPorch},
				Vertical:   panel.Axis{Active: m.Vertical.Active, FrontPorch: at(4).Vertical.FrontPorch, Sync: at(5).Vertical.Sync, BackPorch: at(6).Vertical.BackPorch},
			}
			h, v := c.Horizontal, c.Vertical
			if !l.Clock.Contains(c.Clock/panel.Hertz(channels)) || !l.Refresh.Contains(c.Refresh()) || !l.LineRate.Contains(c.LineRate()) ||
				broken(l.Horizontal, h.Active, h.FrontPorch, h.Sync, h.BackPorch, channels) || broken(l.Vertical, v.Active, v.FrontPorch, v.Sync, v.BackPorch, 1) {
				t.Fatalf("%+v breaks the limits %+v", c, *l)
			}
		}
	}
	if ranged < panels*9/10 {
		t.Errorf("only %d of %d panels have ranges", ranged, panels)
	}
}

// If nothing limits the totals, each range is the whole row of the table.
func TestRangesKeepWhatTheyCan(t *testing.T) {
	row := func(least, most int) panel.Range[int] { return panel.Range[int]{Min: &least, Max: &most} }
	p := &panel.Panel{
		ID: "x", Interface: panel.Interface{Type: panel.DPI, Format: panel.RGB888},
		Modes: []panel.Mode{{
			Clock:      30e6,
			Horizontal: panel.Axis{Active: 800, FrontPorch: 40, Sync: 20, BackPorch: 26},
			Vertical:   panel.Axis{Active: 480, FrontPorch: 22, Sync: 10, BackPorch: 13},
		}},
		Limits: panel.Limits{
			Horizontal: panel.AxisLimits{FrontPorch: row(16, 354), Sync: row(1, 40), BackPorch: panel.Range[int]{Typ: new(26)}},
			Vertical:   panel.AxisLimits{Blanking: row(45, 65)},
		},
	}
	v := gentest.Prepare(t, driver.Target, p).View.(driver.View)
	got := [4]panel.Axis{v.Timing.Fast.Horizontal, v.Timing.Slow.Horizontal, v.Timing.Fast.Vertical, v.Timing.Slow.Vertical}
	want := [4]panel.Axis{
		{Active: 800, FrontPorch: 16, Sync: 1, BackPorch: 26}, {Active: 800, FrontPorch: 354, Sync: 40, BackPorch: 26},
		{Active: 480, FrontPorch: 22, Sync: 10, BackPorch: 13}, {Active: 480, FrontPorch: 32, Sync: 10, BackPorch: 23},
	}
	if got != want {
		t.Errorf("got %+v\nwant %+v", got, want)
	}
}
