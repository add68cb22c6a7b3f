package report

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/timing"
	"github.com/panelgen/panelgen/gen/panel"
)

// modesPerTable keeps a table of limits within a printed page's width.
const modesPerTable = 4

// limitTable is the timing table, with a column for each of some modes.
type limitTable struct {
	Modes []string
	// PerChannel says that the clock and the horizontal rows count one channel.
	PerChannel bool
	Rows       []limitRow
}

type limitRow struct {
	rangeRow
	Figures []timing.Comparison
	// From and To place the allowed range on a gauge, and Marks each mode.
	From, To int
	Marks    []mark
}

type mark struct {
	X       int
	Outside bool
}

func limits(p *panel.Panel) (tables []limitTable) {
	held := timing.CompareWithLimits(p)
	if len(held) == 0 || len(held[0]) == 0 {
		return nil
	}
	for first := 0; first < len(held); first += modesPerTable {
		t := limitTable{Rows: make([]limitRow, len(held[0]))}
		for i := first; i < min(first+modesPerTable, len(held)); i++ {
			t.Modes = append(t.Modes, p.Modes[i].Name)
			for row, f := range held[i] {
				t.Rows[row].Figures, t.PerChannel = append(t.Rows[row].Figures, f), t.PerChannel || f.PerChannel
			}
		}
		for i := range t.Rows {
			t.Rows[i].fill()
		}
		tables = append(tables, t)
	}
	return tables
}

// The width of a gauge, and the room at each end for a range without a bound.
const gaugeWidth, gaugeMargin = 120, 14

func (r *limitRow) fill() {
	first := r.Figures[0]
	r.Name = first.Name
	var numbers []int64
	for i, cell := range first.Row {
		if r.Cells[i] = cell.Text; cell.Text != "" {
			numbers = append(numbers, cell.Number)
		}
	}
	low, high := first.Row[0], first.Row[2]
	if low.Text == "" && high.Text == "" {
		return
	}
	for _, f := range r.Figures {
		numbers = append(numbers, f.Value.Number)
	}
	least, most := slices.Min(numbers), slices.Max(numbers)
	place := func(n int64) int {
		if least == most {
			return gaugeWidth / 2
		}
		return gaugeMargin + int((n-least)*(gaugeWidth-2*gaugeMargin)/(most-least))
	}
	r.From, r.To = 0, gaugeWidth
	if low.Text != "" {
		r.From = place(low.Number)
	}
	if high.Text != "" {
		r.To = place(high.Number)
	}
	for _, f := range r.Figures {
		r.Marks = append(r.Marks, mark{place(f.Value.Number), f.Outside})
	}
}

type linkSection struct {
	Capacity string
	Loads    []load
}

type load struct {
	Mode string
	// Need is the bit rate of a lane, and Note what that means for this kind of link.
	Need, Note string
	Share      panel.Ratio
	// Bar is the share in per cent, up to 100.
	Bar  int
	Over bool
}

func link(p *panel.Panel) *linkSection {
	l, ok := timing.LinkOf(p.Interface)
	if !ok || len(p.Modes) == 0 {
		return nil
	}
	s := &linkSection{Capacity: l.String()}
	// Against the best of its version, any link of an unknown rate looks idle.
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
