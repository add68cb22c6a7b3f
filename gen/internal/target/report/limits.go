package report

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/panel"
)

// modesPerTable is the number of mode columns that fit the width of a printed page.
const modesPerTable = 4

// limitTable is the datasheet's timing table, with a column for each of a few modes.
type limitTable struct {
	Modes []string
	// PerChannel says that the clock and the horizontal rows count one channel.
	PerChannel bool
	Rows       []limitRow
}

type limitRow struct {
	rangeRow
	// Values has an entry for each mode.
	Values []timing.Comparison
	// The row ends in a gauge. From and To are the ends of the allowed range on it,
	// and Marks has a dot for each mode.
	From, To int
	Marks    []mark
}

type mark struct {
	X       int
	Outside bool
}

func limitTables(p *panel.Panel) (tables []limitTable) {
	modes := timing.CompareWithLimits(p)
	if len(modes) == 0 || len(modes[0]) == 0 {
		return nil
	}
	for first := 0; first < len(modes); first += modesPerTable {
		t := limitTable{Rows: make([]limitRow, len(modes[0]))}
		for i := first; i < min(first+modesPerTable, len(modes)); i++ {
			t.Modes = append(t.Modes, p.Modes[i].Name)
			for row, f := range modes[i] {
				t.Rows[row].Values = append(t.Rows[row].Values, f)
				t.PerChannel = t.PerChannel || f.PerChannel
			}
		}
		for i := range t.Rows {
			t.Rows[i].fill()
		}
		tables = append(tables, t)
	}
	return tables
}

// The width of a gauge, and the margin at each end. A range without a min or a max
// runs into the margin.
const gaugeWidth, gaugeMargin = 120, 14

// fill sets the row's name, cells and gauge from its Values.
func (r *limitRow) fill() {
	first := r.Values[0]
	r.Name = first.Name
	var numbers []int64
	for i, cell := range first.Row {
		r.Cells[i] = cell.Text
		if cell.Text != "" {
			numbers = append(numbers, cell.Number)
		}
	}
	low, high := first.Row[0], first.Row[2]
	if low.Text == "" && high.Text == "" {
		return
	}
	for _, f := range r.Values {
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
	for _, f := range r.Values {
		r.Marks = append(r.Marks, mark{place(f.Value.Number), f.Outside})
	}
}

// bothTables shows the rows in which the DE-mode and sync-mode timing tables differ.
type bothTables struct {
	// InUse is the mode that the board uses. It is empty if the spec does not say.
	InUse panel.TimingMode
	Rows  []bothRow
}

// bothRow holds min, typ and max of one row in the DE-mode table, and then in the sync-mode table.
type bothRow struct {
	Name   string
	Halves [2][3]string
}

func newBothTables(p *panel.Panel) *bothTables {
	if p.TimingTables == nil || len(p.Modes) == 0 {
		return nil
	}
	tables := &bothTables{InUse: p.Interface.TimingMode}
	for half, limits := range []panel.Limits{p.TimingTables.DE, p.TimingTables.Sync} {
		withTable := *p
		withTable.Limits, withTable.Modes = limits, p.Modes[:1]
		for _, c := range timing.CompareWithLimits(&withTable)[0] {
			i := slices.IndexFunc(tables.Rows, func(r bothRow) bool { return r.Name == c.Name })
			if i < 0 {
				i = len(tables.Rows)
				tables.Rows = append(tables.Rows, bothRow{Name: c.Name})
			}
			tables.Rows[i].Halves[half] = [3]string{c.Row[0].Text, c.Row[1].Text, c.Row[2].Text}
		}
	}
	tables.Rows = slices.DeleteFunc(tables.Rows, func(r bothRow) bool { return r.Halves[0] == r.Halves[1] })
	if len(tables.Rows) == 0 {
		return nil
	}
	return tables
}
