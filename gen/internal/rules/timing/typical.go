package timing

import (
	"slices"

	"github.com/panelgen/panelgen/gen/panel"
)

// A mode is usually a copy of the table's typical column. Where the two differ
// in a single value, that value is probably a typo. This file finds such values.

// TypicalTotals returns each typical total that the table gives for an axis: the
// total row, active + blanking, and active + porches + sync. They are equal
// unless the table has a typo.
func (t Table) TypicalTotals(d Direction) (totals []int) {
	l := d.Limits(t.Limits)
	if total := l.Total.Typical(); total != nil {
		totals = append(totals, *total)
	}
	if l.Active == nil {
		return totals
	}
	if blanking := l.Blanking.Typical(); blanking != nil {
		totals = append(totals, *l.Active+*blanking)
	}
	if sum, ok := PorchSum(l, Typ); ok {
		totals = append(totals, *l.Active+sum)
	}
	return totals
}

// IsTypicalTotal reports whether a mode's total is one of the table's typical ones.
func (t Table) IsTypicalTotal(d Direction, total int) bool {
	return slices.ContainsFunc(t.TypicalTotals(d), func(typ int) bool { return typ*t.ScaleOf(d) == total })
}

// DifferingPorch returns the porch or sync in which a mode differs from the
// typical column, or false unless there is exactly one on that axis.
func (t Table) DifferingPorch(m panel.Mode, d Direction) (Comparison, bool) {
	parts := []Key{FrontPorch, BackPorch, Sync}[:len(blankingParts(d.Limits(t.Limits)))]
	differing := slices.DeleteFunc(t.Compare(m), func(c Comparison) bool {
		typ := c.Row[Typ]
		return c.Direction != d || !slices.Contains(parts, c.Key) || typ.Text == "" || typ.Number == c.Value.Number
	})
	if len(differing) != 1 {
		return Comparison{}, false
	}
	return differing[0], true
}

// OnlyFrontPorchDiffers reports whether a mode has a typical total, and differs
// from the typical porches and sync in the front porch alone.
func (t Table) OnlyFrontPorchDiffers(m panel.Mode, d Direction) bool {
	porch, ok := t.DifferingPorch(m, d)
	return ok && porch.Key == FrontPorch && t.IsTypicalTotal(d, d.Axis(m).Total())
}

// DifferingAxis returns the axis whose total is not typical, if the mode has
// the typical clock and the other axis has a typical total.
func (t Table) DifferingAxis(m panel.Mode) (Direction, bool) {
	clock := t.Clock.Typical()
	if clock == nil || Deviation(*clock*panel.Hertz(t.Scale), m.Clock) > rateTolerance/2 {
		return "", false
	}
	for _, d := range Directions() {
		if t.TypicalTotals(d) != nil && !t.IsTypicalTotal(d, d.Axis(m).Total()) && t.IsTypicalTotal(d.Other(), d.Other().Axis(m).Total()) {
			return d, true
		}
	}
	return "", false
}
