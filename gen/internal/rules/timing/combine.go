package timing

import (
	"cmp"

	"github.com/panelgen/panelgen/gen/panel"
)

// Overlay returns the table base, with each row that over has in place of its own.
func Overlay(base, over panel.Limits) panel.Limits {
	base.Refresh, base.Clock, base.LineRate = cmp.Or(over.Refresh, base.Refresh), cmp.Or(over.Clock, base.Clock), cmp.Or(over.LineRate, base.LineRate)
	for _, d := range Directions() {
		axis, overAxis := Pick(d, &base.Horizontal, &base.Vertical), d.Limits(over)
		axis.Active = cmp.Or(overAxis.Active, axis.Active)
		axis.BackPorchIncludesSync = axis.BackPorchIncludesSync || overAxis.BackPorchIncludesSync
		overRows := AxisRows(&overAxis)
		for i, row := range AxisRows(axis) {
			*row.Range = cmp.Or(*overRows[i].Range, *row.Range)
		}
	}
	return base
}

// Intersect returns the table that a mode meets if it meets both a and b. Where
// both have a typical value, a's is kept. If a row of the two cannot be combined,
// conflict is its name.
func Intersect(a, b panel.Limits) (both panel.Limits, conflict string) {
	both = a
	check := func(d Direction, key Key, ok bool) {
		if !ok && conflict == "" {
			conflict = rowName(d, key)
		}
	}
	check("", Refresh, narrow(&both.Refresh, b.Refresh))
	check("", Clock, narrow(&both.Clock, b.Clock))
	check("", LineRate, narrow(&both.LineRate, b.LineRate))
	for _, d := range Directions() {
		axis, other := Pick(d, &both.Horizontal, &both.Vertical), d.Limits(b)
		axis.Active = cmp.Or(axis.Active, other.Active)
		check(d, Active, other.Active == nil || *other.Active == *axis.Active)
		if axis.BackPorch.IsZero() {
			axis.BackPorchIncludesSync = other.BackPorchIncludesSync
		}
		check(d, BackPorch, other.BackPorch.IsZero() || axis.BackPorchIncludesSync == other.BackPorchIncludesSync)
		otherRows := AxisRows(&other)
		for i, row := range AxisRows(axis) {
			check(d, row.Key, narrow(row.Range, *otherRows[i].Range))
		}
	}
	return both, conflict
}

// narrow reduces a row to the values that other allows too, and reports whether
// any are left.
func narrow[T Number](row *panel.Range[T], other panel.Range[T]) bool {
	if other.IsZero() || row.IsZero() || *row == other {
		*row = cmp.Or(*row, other)
		return true
	}
	a, b := Reliable(*row), Reliable(other)
	*row = panel.Range[T]{Min: a.Min, Max: a.Max}
	if a.Min == nil || b.Min != nil && *b.Min > *a.Min {
		row.Min = b.Min
	}
	if a.Max == nil || b.Max != nil && *b.Max < *a.Max {
		row.Max = b.Max
	}
	for _, typ := range []*T{a.Typ, b.Typ} {
		if row.Typ == nil && typ != nil && row.Contains(*typ) {
			row.Typ = typ
		}
	}
	return row.Min == nil || row.Max == nil || *row.Min <= *row.Max
}
