package lint

import (
	"cmp"
	"fmt"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/panel"
)

// checkModeSum compares one axis of mode i with the total that it should have.
func (c *checker) checkModeSum(i int, d timing.Direction) {
	m, at := c.Modes[i], c.modePath(i, diag.Path(d))
	a := d.Axis(m)
	sum := fmt.Sprintf("%d + %d + %d + %d = %d", a.Active, a.FrontPorch, a.Sync, a.BackPorch, a.Total())
	if total, miscounted := c.totalWithSyncRecounted(i, d); miscounted {
		place, help := includesSyncFix(at, total > a.Total())
		c.warn(place, "the %s total is %d, but %s has %s: off by exactly the sync width", d, total, describeMode(m), sum).help("%s", help)
		return
	}
	if a.StatedTotal == nil || *a.StatedTotal == a.Total() {
		return
	}
	f := c.warn(at.To("total"), "the %s total is %d, but %s has %s", d, *a.StatedTotal, describeMode(m), sum)
	f.help("check the five values against the datasheet; the outputs use the sum")
	if refresh := cmp.Or(m.StatedRefresh, c.table.Refresh.Typical()); refresh != nil {
		stated := d.WithTotal(m, *a.StatedTotal)
		if timing.ClearlyNearer(m.Refresh(), stated.Refresh(), *refresh, m.Clock) {
			f.help("the total is the likelier typo, since the sum gives %v and the total %v", rateOf(m), rateOf(stated))
		} else if timing.ClearlyNearer(stated.Refresh(), m.Refresh(), *refresh, m.Clock) {
			f.help("a part is the likelier typo, since the total gives %v and the sum %v; the outputs use the sum", rateOf(stated), rateOf(m))
		}
	}
}

// totalWithSyncRecounted returns the total that an axis of mode i would have with the opposite
// value of back-porch-includes-sync, and whether that is the total it should have.
func (c *checker) totalWithSyncRecounted(i int, d timing.Direction) (total int, miscounted bool) {
	m := c.Modes[i]
	recounted := func(d timing.Direction) int {
		a := d.Axis(m)
		if c.spec.IsTrue(c.modePath(i, diag.Path(d).To("back-porch-includes-sync"))) {
			return a.Total() + a.Sync
		} else if a.BackPorch < a.Sync {
			return a.Total()
		}
		return a.Total() - a.Sync
	}
	a, total := d.Axis(m), recounted(d)
	if total == a.Total() || !c.spec.Has(c.modePath(i, diag.Path(d).To("back-porch"))) || !c.spec.Has("modes") {
		return 0, false
	}
	if a.StatedTotal != nil {
		return total, total == *a.StatedTotal
	}
	// The mode states no total, so compare it with the table. That is only valid if
	// the mode was copied from the typical column. Any other mode may differ from it
	// by the sync width by chance.
	l, scale := d.Limits(c.table.Limits), c.table.ScaleOf(d)
	if front := l.FrontPorch.Typical(); front != nil && *front*scale != a.FrontPorch || l.Active != nil && *l.Active*scale != a.Active {
		return 0, false
	}
	other, isTypical := d.Other(), c.table.IsTypicalTotal
	copied := c.table.TypicalTotals(other) == nil || isTypical(other, other.Axis(m).Total()) || isTypical(other, recounted(other))
	return total, copied && isTypical(d, total) && !isTypical(d, a.Total())
}

// correctedMode returns mode i with a miscounted back porch corrected, so that other
// rules do not report the same mistake again.
func (c *checker) correctedMode(i int) panel.Mode {
	m := c.Modes[i]
	for _, d := range timing.Directions() {
		if total, miscounted := c.totalWithSyncRecounted(i, d); miscounted {
			m = d.WithTotal(m, total)
		}
	}
	return m
}
