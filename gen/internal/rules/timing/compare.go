package timing

import (
	"fmt"
	"strconv"

	"github.com/panelgen/panelgen/gen/panel"
)

// Comparison is one value of a mode beside its row of the timing table.
type Comparison struct {
	// Name is the row's name for people, such as "horizontal front porch".
	Name string
	// Direction and Key locate the row. Direction is empty for a row that belongs
	// to neither axis, such as the clock.
	Direction Direction
	Key       Key
	// Value is the mode's value.
	Value Value
	// Row holds min, typ and max as printed. An empty cell has no text.
	Row [3]Value
	// Outside says that the value breaks the limit in the column Broken.
	Outside bool
	Broken  Column
	// PerChannel says that the texts of Value and Row count one LVDS channel.
	PerChannel bool
}

// Value is a number of a mode or of the timing table.
type Value struct {
	// Text is the value with its unit. It counts one LVDS channel if the table does.
	Text string
	// Number counts the whole panel, so the numbers of a row can be compared.
	Number int64
}

// CompareWithLimits returns each mode's value for each row of the timing table,
// and whether it is in range. The result is indexed by mode, and every mode has
// the same rows. The rows are shown as printed, but the verdict comes from the
// corrected [Table], so a typo in the table puts no mode out of range.
func CompareWithLimits(p *panel.Panel) (modes [][]Comparison) {
	corrected := ReadTable(p)
	printed := Table{Limits: p.Limits, Scale: corrected.Scale}
	printed.Horizontal, _ = BlankingAsBackPorch(printed.Horizontal, p.Preferred().Horizontal)
	printed.Vertical, _ = BlankingAsBackPorch(printed.Vertical, p.Preferred().Vertical)
	for _, m := range p.Modes {
		shown, judged := printed.Compare(m), corrected.Compare(m)
		for i := range shown {
			shown[i].Outside = false
			for _, c := range judged {
				if c.Direction == shown[i].Direction && c.Key == shown[i].Key {
					shown[i].Outside, shown[i].Broken = c.Outside, c.Broken
				}
			}
		}
		modes = append(modes, shown)
	}
	return modes
}

// Compare returns a mode's value for each row that the table has.
func (t Table) Compare(m panel.Mode) (rows []Comparison) {
	add := func(d Direction, key Key, suffix string, c Comparison) {
		if c.Row != [3]Value{} {
			c.Direction, c.Key = d, key
			c.Name = rowName(d, key) + suffix
			rows = append(rows, c)
		}
	}
	add("", Clock, "", compare(m.Clock, t.Clock, t.Scale))
	add("", LineRate, "", t.compareLineRate(m))
	add("", Refresh, "", t.compareRefresh(m))
	for _, d := range Directions() {
		l, a, scale := d.Limits(t.Limits), d.Axis(m), t.ScaleOf(d)
		active := compare(a.Active, panel.Range[int]{Typ: l.Active}, scale)
		active.Outside, active.Broken = l.Active != nil && *l.Active*scale != a.Active, Typ
		add(d, Active, "", active)
		add(d, FrontPorch, "", compare(a.FrontPorch, l.FrontPorch, scale))
		add(d, Sync, "", compare(a.Sync, l.Sync, scale))
		if l.BackPorchIncludesSync {
			add(d, BackPorch, " with sync", compare(a.BackPorch+a.Sync, l.BackPorch, scale))
		} else {
			add(d, BackPorch, "", compare(a.BackPorch, l.BackPorch, scale))
		}
		add(d, Blanking, "", compare(a.Blanking(), l.Blanking, scale))
		add(d, Total, "", compare(a.Total(), l.Total, scale))
	}
	return rows
}

// compareRefresh accepts a rate that rounds to its limit: 60.4 Hz is within a
// maximum of 60 Hz. A limit that equals the typical rate is a nominal rate, so it
// has the wider tolerance of [NearRate].
func (t Table) compareRefresh(m panel.Mode) Comparison {
	got := m.Refresh()
	c := compare(got, t.Refresh, 1)
	c.Value.Text = RoundRate(got).String()
	if c.Outside {
		limit, typ := *Cells(t.Refresh)[c.Broken], t.Refresh.Typical()
		nominal := typ != nil && *typ == limit && NearRate(got, limit, m.Clock)
		c.Outside = !nominal && 2*Distance(got, limit) > LastDigit(limit, 1000)
	}
	return c
}

// compareLineRate has the tolerance of [Table.compareRefresh], in kilohertz: 78.4
// kHz is within a maximum of 78 kHz. It never allows more than 1 %.
func (t Table) compareLineRate(m panel.Mode) Comparison {
	got := m.LineRate()
	c := compare(got, t.LineRate, 1)
	if c.Outside {
		limit, typ := *Cells(t.LineRate)[c.Broken], t.LineRate.Typical()
		nominal := typ != nil && *typ == limit && NearLineRate(got, limit)
		c.Outside = !nominal && 2*Distance(got, limit) > min(LastDigit(limit, 1000), limit/50)
	}
	return c
}

// compare compares a value of the whole panel with a row. One unit of the row
// stands for scale units of the value.
func compare[T Number](value T, r panel.Range[T], scale int) Comparison {
	c := Comparison{Value: Value{fmt.Sprint(value / T(scale)), int64(value)}, PerChannel: scale > 1}
	if pixels, ok := any(value).(int); ok && pixels%scale != 0 {
		c.Value.Text = strconv.Itoa(pixels/scale) + ".5"
	}
	for i, v := range Cells(r) {
		if v == nil {
			continue
		}
		k, whole := Column(i), int64(*v)*int64(scale)
		c.Row[k] = Value{fmt.Sprint(*v), whole}
		if k == Min && int64(value) < whole || k == Max && int64(value) > whole {
			c.Outside, c.Broken = true, k
		}
	}
	return c
}
