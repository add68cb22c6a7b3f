package timing

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/panelgen/panelgen/gen/panel"
)

const (
	// A clock that is off by no more than one part in sameClock counts as the mode's, as in VESA's standards.
	sameClock = 200
	// defaultTolerance is how far the refresh rate may be from the mode's, in percent, on a side
	// where the panel states no limit for a rate.
	defaultTolerance = 5
)

// Source says which pixel clocks a host makes. Its zero value makes any.
type Source struct {
	// Clocks lists them. It is nil for a host that makes any clock between its bounds.
	Clocks []panel.Hertz
	// Min and Max bound the clock, where they are not zero.
	Min, Max panel.Hertz
	// Step, unless it is zero, is a number of pixels of which each horizontal value has to be a multiple.
	Step int
	// SendsBursts says that the link carries only the times of a line, and no pixel clock. The host
	// then runs at a clock that is not slower, with as much more blanking as keeps these times.
	SendsBursts bool
}

// Rejected is a mode that the host can make and the panel cannot take.
type Rejected struct {
	Mode panel.Mode
	// Reason is a phrase such as "the maximum refresh rate is 60 Hz".
	Reason string
}

func (r Rejected) String() string { return fmt.Sprintf("%s (%s)", Rates(r.Mode), r.Reason) }

// Rates returns a mode's clock and refresh rate, as in "30 MHz at 61.58 Hz".
func Rates(m panel.Mode) string { return fmt.Sprintf("%v at %v", m.Clock, RoundRate(m.Refresh())) }

// Fit returns one of a panel's modes at the nearest clock that a host makes and the panel takes. It
// moves the porches, as far as the timing table allows, to keep the refresh rate. For example, a
// host that makes 71.428 MHz for 72 MHz turns a line of 900 pixels into one of 893. If no clock
// fits, Fit returns up to two of the nearest instead.
//
// A mode that is strictly inside the limits comes first. Failing that, a refresh or line rate
// may miss its limit by as much as lint allows a mode, as 60.4 Hz misses a maximum of 60 Hz.
func Fit(p *panel.Panel, wanted panel.Mode, s Source) (panel.Mode, []Rejected) {
	f := fitter{ReadTable(p), p.Interface, wanted, s}
	f.Step = max(s.Step, 1)
	var modes []panel.Mode
	for _, clock := range f.clocks() {
		modes = append(modes, f.modesAt(clock)...)
	}
	for _, strict := range []bool{true, false} {
		if i := slices.IndexFunc(modes, func(m panel.Mode) bool { return f.objection(m, strict) == "" }); i >= 0 {
			return modes[i], nil
		}
	}
	nearest := []Rejected{}
	for _, m := range slices.CompactFunc(modes, func(a, b panel.Mode) bool { return a.Clock == b.Clock }) {
		if len(nearest) < 2 {
			nearest = append(nearest, Rejected{m, f.objection(m, false)})
		}
	}
	return wanted, nearest
}

// fitter fits one mode to one host.
type fitter struct {
	table  Table
	link   panel.Interface
	wanted panel.Mode
	Source
}

// clocks returns the clocks to try, the nearest first.
func (f fitter) clocks() []panel.Hertz {
	least, most := f.Min, cmp.Or(f.Max, math.MaxInt64)
	if f.SendsBursts {
		least = max(least, f.wanted.Clock-f.wanted.Clock/sameClock)
	}
	if f.Clocks == nil {
		return []panel.Hertz{min(max(f.wanted.Clock, least), most)}
	}
	clocks := slices.DeleteFunc(slices.Clone(f.Clocks), func(c panel.Hertz) bool { return c < max(least, 1) || c > most })
	slices.SortStableFunc(clocks, func(a, b panel.Hertz) int {
		return cmp.Compare(Distance(a, f.wanted.Clock), Distance(b, f.wanted.Clock))
	})
	return slices.Compact(clocks)
}

// modesAt returns the modes to try at a clock. With a step, the edges of the horizontal sync and
// the end of the line move later in the first, and earlier in the second.
func (f fitter) modesAt(clock panel.Hertz) (modes []panel.Mode) {
	for _, bias := range slices.Compact([]int{f.Step - 1, 0}) {
		m := f.wanted
		h, round := &m.Horizontal, func(n int) int { return (n + bias) / f.Step * f.Step }
		start, end, total := round(h.SyncStart()), round(h.SyncEnd()), round(h.Total())
		h.FrontPorch, h.Sync, h.BackPorch = start-h.Active, end-start, total-end
		m.Clock = clock
		switch scale := func(n int) int { return int((panel.Hertz(n)*clock + f.wanted.Clock/2) / f.wanted.Clock) }; {
		case Distance(clock, f.wanted.Clock) <= f.wanted.Clock/sameClock:
		case f.SendsBursts: // A line of 545 pixels at 27 MHz becomes one of 606 pixels at 30 MHz.
			h.Sync, h.BackPorch = scale(h.Sync), scale(h.BackPorch)
			h.FrontPorch = scale(total) - h.Active - h.Sync - h.BackPorch
		default:
			f.resize(h, Horizontal, scale(total))
			f.resize(&m.Vertical, Vertical, (scale(total)*m.Vertical.Total()+h.Total()/2)/h.Total())
		}
		modes = append(modes, m)
	}
	return modes
}

// resize brings an axis as near to a total as the table allows. It changes the front porch first.
// It changes the back porch only within that porch's own row, and never on a parallel bus that
// may count it to find the picture.
//
// A stated minimum lets the blanking shrink to it, and any stated bound lets it grow. Without one,
// only the line of a DSI link may grow, which DSI hosts do to it anyway.
func (f fitter) resize(a *panel.Axis, d Direction, total int) {
	l, scale := d.Limits(f.table.Limits), f.table.ScaleOf(d)
	step := Pick(d, max(f.Step, f.link.PixelsPerClock()), 1)
	hasMin := l.Total.Min != nil || l.Blanking.Min != nil || l.FrontPorch.Min != nil
	hasMax := l.Total.Max != nil || l.Blanking.Max != nil || l.FrontPorch.Max != nil
	change := total - a.Total()
	if !hasMin && (change < 0 || !hasMax && (f.link.Type != panel.DSI || d == Vertical)) {
		return
	}
	// within cuts a change down so that it takes a value neither out of its row, nor farther out.
	within := func(change, value int, row panel.Range[int]) int {
		least, most := 1, math.MaxInt32
		if row.Min != nil {
			least = *row.Min * scale
		}
		if row.Max != nil {
			most = *row.Max * scale
		}
		return min(max(change, min(0, least-value)), max(0, most-value)) / step * step
	}
	change = within(within(change, a.Total(), l.Total), a.Blanking(), l.Blanking)
	front := within(change, a.FrontPorch, l.FrontPorch)
	a.FrontPorch += front
	if l.BackPorch.Min != nil && l.BackPorch.Max != nil && (f.link.Type != panel.DPI || f.link.TimingMode == panel.DEMode) {
		stated := a.BackPorch
		if l.BackPorchIncludesSync {
			stated += a.Sync
		}
		a.BackPorch += max(within(change-front, stated, l.BackPorch), -a.BackPorch/step*step)
	}
}

// objection returns why the panel cannot take a mode, or "" if it can.
func (f fitter) objection(m panel.Mode, strict bool) string {
	switch most, isKnown := MaxClock(f.link); {
	case m.Horizontal.Active%f.Step != 0:
		return fmt.Sprintf("the host takes only widths that are a multiple of %d", f.Step)
	case m.Horizontal.Sync < min(1, f.wanted.Horizontal.Sync):
		return "the horizontal sync would vanish"
	case f.SendsBursts || m == f.wanted:
		return ""
	case isKnown && m.Clock > max(most, f.wanted.Clock):
		return fmt.Sprintf("the link carries at most %v", most)
	}
	side, bounded := Min, false
	if m.Refresh() > f.wanted.Refresh() {
		side = Max
	}
	before := f.table.Compare(f.wanted)
	for i, row := range f.table.Compare(m) {
		least, most := row.Row[Min], row.Row[Max]
		// Lint reports a value of the spec's own mode that is outside its row.
		switch counts := (strict || row.Outside) && row.Value != before[i].Value; {
		case counts && least.Text != "" && row.Value.Number < least.Number:
			return fmt.Sprintf("the minimum %s is %s", row.Name, least.Text)
		case counts && most.Text != "" && row.Value.Number > most.Number:
			return fmt.Sprintf("the maximum %s is %s", row.Name, most.Text)
		}
		bounded = bounded || row.Direction == "" && row.Row[side].Text != ""
	}
	if !bounded && 100*Distance(m.Refresh(), f.wanted.Refresh()) > defaultTolerance*f.wanted.Refresh() {
		return fmt.Sprintf("without a limit, the refresh rate stays within %d %% of the mode's", defaultTolerance)
	}
	return ""
}
