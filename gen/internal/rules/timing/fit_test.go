package timing_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/panel"
)

func between[T ~int | ~int64](least, most T) panel.Range[T] {
	return panel.Range[T]{Min: &least, Max: &most}
}

// fitPanel has 1000 × 500 clocks in a frame, at 60 Hz.
func fitPanel(link panel.InterfaceType, limits panel.Limits) *panel.Panel {
	return &panel.Panel{Interface: panel.Interface{Type: link}, Limits: limits, Modes: []panel.Mode{{
		Clock: 30e6, Horizontal: panel.Axis{Active: 800, FrontPorch: 101, Sync: 9, BackPorch: 90}, Vertical: panel.Axis{Active: 480, FrontPorch: 8, Sync: 2, BackPorch: 10},
	}}}
}

func TestFit(t *testing.T) {
	type limits = panel.Limits
	type axis = panel.AxisLimits
	clocks := func(list ...panel.Hertz) timing.Source { return timing.Source{Clocks: list} }
	porches := axis{FrontPorch: between(81, 121), BackPorch: between(80, 100)}
	for name, c := range map[string]struct {
		link   panel.InterfaceType
		limits limits
		source timing.Source
		want   string
	}{
		"any clock":                  {panel.DPI, limits{}, timing.Source{}, "30 MHz 101 9 90, 8 2 10"},
		"nearly the same clock":      {panel.DPI, limits{Horizontal: porches}, clocks(30.1e6), "30.1 MHz 101 9 90, 8 2 10"},
		"no limits":                  {panel.DPI, limits{}, clocks(20e6, 31e6, 29.5e6), "29.5 MHz 101 9 90, 8 2 10"},
		"too far without a limit":    {panel.DPI, limits{}, clocks(32e6), "[32 MHz at 64 Hz (without a limit, the refresh rate stays within 5 % of the mode's)]"},
		"a DSI line grows":           {panel.DSI, limits{}, clocks(36e6, 27e6), "36 MHz 301 9 90, 8 2 10"},
		"a total":                    {panel.DPI, limits{Horizontal: axis{Total: between(900, 1100)}}, clocks(28.5e6), "28.5 MHz 51 9 90, 8 2 10"},
		"a blanking":                 {panel.DPI, limits{Horizontal: axis{Blanking: between(180, 220)}}, clocks(31.5e6), "31.5 MHz 121 9 90, 8 2 10"},
		"then the lines":             {panel.DPI, limits{Horizontal: axis{Total: between(900, 1020)}, Vertical: axis{Total: between(490, 600)}}, clocks(33e6), "33 MHz 121 9 90, 47 2 10"},
		"a parallel back porch":      {panel.DPI, limits{Horizontal: porches}, clocks(29.1e6), "29.1 MHz 81 9 90, 8 2 10"},
		"an LVDS back porch":         {panel.LVDS, limits{Horizontal: porches}, clocks(29.1e6), "29.1 MHz 81 9 80, 8 2 10"},
		"a clock outside its limits": {panel.DPI, limits{Clock: between[panel.Hertz](29.8e6, 40e6)}, clocks(29.5e6, 34e6), "34 MHz 101 9 90, 8 2 10"},
		"a highest clock":            {panel.DPI, limits{Clock: between[panel.Hertz](20e6, 40e6)}, timing.Source{Max: 22e6}, "22 MHz 101 9 90, 8 2 10"},
		"a lowest refresh rate":      {panel.DPI, limits{Refresh: between[panel.Millihertz](50e3, 70e3)}, timing.Source{Max: 22e6}, "[22 MHz at 44 Hz (the minimum refresh is 50 Hz)]"},
		"no clock at all":            {panel.DPI, limits{}, timing.Source{Clocks: []panel.Hertz{30e6}, Min: 31e6}, "[]"},
		"even values":                {panel.HDMI, limits{}, timing.Source{Step: 2}, "30 MHz 102 8 90, 8 2 10"},
		"even values, downwards":     {panel.HDMI, limits{Horizontal: axis{FrontPorch: between(50, 101)}}, timing.Source{Step: 2}, "30 MHz 100 10 90, 8 2 10"},
		"a width that is no multiple": {panel.HDMI, limits{}, timing.Source{Step: 3},
			"[30 MHz at 59.88 Hz (the host takes only widths that are a multiple of 3)]"},
		"bursts": {panel.DSI, limits{Horizontal: porches}, timing.Source{Clocks: []panel.Hertz{29e6, 40e6}, SendsBursts: true}, "40 MHz 401 12 120, 8 2 10"},
	} {
		p := fitPanel(c.link, c.limits)
		m, nearest := timing.Fit(p, p.Preferred(), c.source)
		h, v := m.Horizontal, m.Vertical
		got := fmt.Sprintf("%v %d %d %d, %d %d %d", m.Clock, h.FrontPorch, h.Sync, h.BackPorch, v.FrontPorch, v.Sync, v.BackPorch)
		if nearest != nil {
			got = fmt.Sprint(nearest)
		}
		if got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

// A fitted mode has one of the host's clocks and the spec's picture, and keeps every row of the table.
func TestFitKeepsTheLimits(t *testing.T) {
	rng, fitted := rand.New(rand.NewPCG(1, 2)), 0
	around := func(n int) (r panel.Range[int]) {
		if rng.IntN(2) == 0 {
			r.Min = new(n - rng.IntN(n/4+1))
		}
		if rng.IntN(2) == 0 {
			r.Max = new(n + rng.IntN(n/4+1))
		}
		return r
	}
	axis := func(a panel.Axis) panel.AxisLimits {
		l := panel.AxisLimits{Total: around(a.Total()), Blanking: around(a.Blanking()), FrontPorch: around(a.FrontPorch), BackPorch: around(a.BackPorch)}
		l.BackPorch.Typ = &a.BackPorch // Without that row, the blanking could be taken for it.
		return l
	}
	for range 2000 {
		p := fitPanel([]panel.InterfaceType{panel.DPI, panel.DSI, panel.LVDS}[rng.IntN(3)], panel.Limits{Clock: between[panel.Hertz](26e6, 35e6)})
		stated := p.Preferred()
		p.Limits.Horizontal, p.Limits.Vertical = axis(stated.Horizontal), axis(stated.Vertical)
		s := timing.Source{Clocks: []panel.Hertz{panel.Hertz(20e6 + rng.IntN(20e6)), panel.Hertz(20e6 + rng.IntN(20e6))}}
		m, nearest := timing.Fit(p, stated, s)
		if nearest != nil {
			if slices.ContainsFunc(s.Clocks, p.Limits.Clock.Contains) {
				t.Fatalf("%v is refused: %v", s.Clocks, nearest)
			}
			continue
		}
		fitted++
		unmoved := stated
		unmoved.Clock = m.Clock
		isRight := slices.Contains(s.Clocks, m.Clock) && p.Limits.Clock.Contains(m.Clock) && m.Size() == stated.Size() &&
			timing.Distance(m.Refresh(), 60_000) <= timing.Distance(unmoved.Refresh(), 60_000)
		for _, d := range timing.Directions() {
			a, l := d.Axis(m), d.Limits(p.Limits)
			isRight = isRight && a.FrontPorch > 0 && a.Sync == d.Axis(stated).Sync &&
				l.Total.Contains(a.Total()) && l.Blanking.Contains(a.Blanking()) && l.FrontPorch.Contains(a.FrontPorch) && l.BackPorch.Contains(a.BackPorch)
		}
		if !isRight {
			t.Fatalf("%v with %+v gives %+v", s.Clocks, p.Limits, m)
		}
	}
	if fitted < 1000 {
		t.Errorf("only %d modes were fitted", fitted)
	}
}
