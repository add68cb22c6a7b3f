package lint

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/timing"
	"github.com/panelgen/panelgen/gen/panel"
)

func checkSums(c *checker) {
	for _, d := range timing.Directions() {
		c.tableSums(d)
		for i := range c.Modes {
			c.modeSum(i, d)
		}
	}
}

func (c *checker) tableSums(d timing.Direction) {
	l := d.Limits(c.Limits)
	if l.Active == nil && len(c.Modes) > 0 {
		l.Active = new(d.Axis(c.Preferred()).Active / c.table.ScaleOf(d))
	}
	if l.Active == nil {
		return
	}
	// Swapped columns are range-order's to report.
	if inOrder := timing.MapRows(l, timing.Sorted); len(offColumns(inOrder)) < len(offColumns(l)) {
		l = inOrder
	}
	off := offColumns(l)
	if off != nil && c.activeSum(d, l, off) {
		return
	}
	if active := d.Limits(c.table.Limits).Active; off == nil && active != nil && *active != *l.Active {
		c.warn(limitsPath(d).To("active"), "the %s total of %d (typ) does not go with %d active; the active figure is the likelier typo, since %s has that total with %d",
			d, *d.Limits(c.table.Limits).Total.Typical(), *l.Active, named(c.Preferred()), *active).help("check the active figure against the datasheet")
		return
	}
	for _, k := range off {
		c.columnSum(d, l, k)
	}
	for k, total := range timing.Cells(l.Total) {
		if total != nil && *total < *l.Active && timing.Cells(l.Blanking)[k] == nil && c.table.Scale == c.table.DeclaredScale && timing.InOrder(l.Total) {
			c.warn(limitsPath(d).To("total", timing.Column(k)), "the %s total of %d (%v) is less than the %d active", d, *total, timing.Column(k), *l.Active).
				help("a total is active plus blanking; a figure for the blanking alone goes under `blanking:`")
			return
		}
	}
	c.porchSums(d, timing.MapRows(l, timing.Reliable))
}

// offColumns returns the columns in which active + blanking is not the total.
func offColumns(l panel.AxisLimits) (off []timing.Column) {
	for k, total := range timing.Cells(l.Total) {
		if blanking := timing.Cells(l.Blanking)[k]; total != nil && blanking != nil && *l.Active+*blanking != *total {
			off = append(off, timing.Column(k))
		}
	}
	return off
}

func sumMessage(d timing.Direction, l panel.AxisLimits, k timing.Column) string {
	total, blanking := *timing.Cells(l.Total)[k], *timing.Cells(l.Blanking)[k]
	return fmt.Sprintf("the %s total is %d (%v), but %d active + %d blanking = %d", d, total, k, *l.Active, blanking, *l.Active+blanking)
}

// activeSum reports columns that are all off by the same amount, and says
// whether they are.
func (c *checker) activeSum(d timing.Direction, l panel.AxisLimits, off []timing.Column) bool {
	active, ok := timing.ImpliedActive(l)
	driven := c.table.AModeHasActive(c.Panel, d, active) && c.spec.Has("modes")
	if !ok || len(off) < 2 && !driven {
		return false
	}
	k := off[0]
	if slices.Contains(off, timing.Typ) {
		k = timing.Typ
	}
	message := sumMessage(d, l, k)
	switch {
	case d == timing.Horizontal && 2*active == *l.Active:
		c.warn(limitsPath(d).To("active"), "%s; total and blanking count one of two channels", message).
			help("give the active figure of one channel too: %d", active)
	case driven || !c.spec.Has("modes"):
		c.warn(limitsPath(d).To("active"), "%s; the active figure is the likelier typo", message).help("total and blanking agree on %d active", active)
	default:
		c.warn(limitsPath(d).To("blanking"), "%s, and every column is off by %d", message, timing.Distance(active, *l.Active)).
			help("blanking is both porches plus the sync; check what the datasheet's row counts")
	}
	return true
}

func (c *checker) columnSum(d timing.Direction, l panel.AxisLimits, k timing.Column) {
	total, blanking := *timing.Cells(l.Total)[k], *timing.Cells(l.Blanking)[k]
	sum, message := *l.Active+blanking, sumMessage(d, l, k)
	switch right, reason := c.arbitrate(d, l, k, [2]int{total, sum}); right {
	case total:
		c.warn(limitsPath(d).To("blanking", k), "%s; the blanking is the likelier typo, since %s", message, reason).
			help("a blanking of %d fits the total", total-*l.Active)
	case sum:
		c.warn(limitsPath(d).To("total", k), "%s; the total is the likelier typo, since %s", message, reason).help("a total of %d fits the blanking", sum)
	default:
		c.warn(limitsPath(d).To("total", k), "%s", message).
			help("either the total is %d or the blanking is %d; the other figures do not tell which", sum, total-*l.Active)
	}
}

// arbitrate returns the one of two totals that the other figures support, or -1.
func (c *checker) arbitrate(d timing.Direction, l panel.AxisLimits, k timing.Column, totals [2]int) (right int, reason string) {
	for i, total := range totals {
		if total < *l.Active {
			return totals[1-i], "a total cannot be less than the active part"
		}
	}
	if k == timing.Typ {
		if i, text := c.arbitrateByRate(d, totals); i >= 0 {
			return totals[i], text
		}
	}
	if sum, ok := timing.PorchSum(l, k); ok && slices.Contains(totals[:], *l.Active+sum) {
		return *l.Active + sum, fmt.Sprintf("the porches and the sync add up to %d", sum)
	}
	if timing.InOrder(l.Total) != timing.InOrder(l.Blanking) {
		if timing.InOrder(l.Total) {
			return totals[0], "its row is out of order"
		}
		return totals[1], "its row is out of order"
	}
	if i, text := c.arbitrateByMode(d, totals); i >= 0 && k == timing.Typ {
		return totals[i], text
	}
	return -1, ""
}

// arbitrateByMode returns the index of the preferred mode's total. A derived
// mode is no witness.
func (c *checker) arbitrateByMode(d timing.Direction, totals [2]int) (index int, reason string) {
	m := c.Preferred()
	i := slices.IndexFunc(totals[:], func(t int) bool { return t*c.table.ScaleOf(d) == d.Axis(m).Total() })
	if i < 0 || !c.spec.Has("modes") {
		return -1, ""
	}
	return i, fmt.Sprintf("%s agrees with a total of %d", named(m), totals[i])
}

// arbitrateByRate returns the index of the total that gives the typical refresh.
// Both do, within rounding, when they are close.
func (c *checker) arbitrateByRate(d timing.Direction, totals [2]int) (index int, reason string) {
	t := c.table
	clock, refresh := t.Clock.Typical(), t.Refresh.Typical()
	others := c.totalsOrMode(d.Other())
	if clock == nil || refresh == nil || others == nil {
		return -1, ""
	}
	rates := [2]panel.Millihertz{c.nearestRate(totals[:1], others), c.nearestRate(totals[1:], others)}
	for i, good := range rates {
		bad := rates[1-i]
		clearly := timing.ClearlyNearer(good, bad, *refresh)
		if timing.NearRate(good, *refresh, *clock) && (clearly || !timing.NearRate(bad, *refresh, *clock)) {
			return i, fmt.Sprintf("%v gives %v with a total of %d and %v with %d", *clock, timing.RoundRate(good), totals[i], timing.RoundRate(bad), totals[1-i])
		}
	}
	return -1, ""
}
