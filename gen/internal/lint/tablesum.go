package lint

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/panel"
)

func checkSums(c *checker) {
	c.forEachTable(func(c *checker) {
		explained := slices.Concat(c.checkBlankingIsBackPorch(), c.checkBlankingIsOfDEMode())
		for _, d := range timing.Directions() {
			if l := timing.MapRows(c.printedAxis(d), timing.Reliable); !slices.Contains(explained, d) {
				c.checkTableSums(d)
			} else if timing.SyncMiscounted(l, timing.Typ) {
				c.checkPorchSums(d, l)
			}
		}
	})
	for _, d := range timing.Directions() {
		for i := range c.Modes {
			c.checkModeSum(i, d)
		}
	}
}

// checkTableSums checks that each column of one axis adds up: active + blanking is
// the total, and the porches and the sync are the blanking.
func (c *checker) checkTableSums(d timing.Direction) {
	l := c.printedAxis(d)
	if l.Active == nil {
		return
	}
	// The rule range-order reports swapped columns, so put them back if that helps.
	if inOrder := timing.MapRows(l, timing.Sorted); len(columnsThatDoNotAddUp(inOrder)) < len(columnsThatDoNotAddUp(l)) {
		l = inOrder
	}
	off := columnsThatDoNotAddUp(l)
	if off != nil && c.reportCommonOffset(d, l, off) {
		return
	}
	if active := d.Limits(c.table.Limits).Active; off == nil && active != nil && *active != *l.Active {
		c.warn(limitsPath(d).To("active"), "the %s total of %d (typ) does not go with %d active; the active size is the likelier typo, since %s has that total with %d",
			d, *d.Limits(c.table.Limits).Total.Typical(), *l.Active, describeMode(c.Preferred()), *active).help("check the active size against the datasheet")
		return
	}
	for _, k := range off {
		c.reportColumnSum(d, l, k)
	}
	for k, total := range timing.Cells(l.Total) {
		if total != nil && *total < *l.Active && timing.Cells(l.Blanking)[k] == nil && c.table.Scale == c.table.DeclaredScale && timing.InOrder(l.Total) {
			c.warn(limitsPath(d).To("total", timing.Column(k)), "the %s total of %d (%v) is less than the %d active", d, *total, timing.Column(k), *l.Active).
				help("a total is active plus blanking; a value for the blanking alone goes under `blanking:`")
			return
		}
	}
	c.checkPorchSums(d, timing.MapRows(l, timing.Reliable))
}

// columnsThatDoNotAddUp returns the columns in which active + blanking is not the total.
func columnsThatDoNotAddUp(l panel.AxisLimits) (off []timing.Column) {
	for k, total := range timing.Cells(l.Total) {
		if blanking := timing.Cells(l.Blanking)[k]; total != nil && blanking != nil && *l.Active+*blanking != *total {
			off = append(off, timing.Column(k))
		}
	}
	return off
}

// describeWrongSum says how one column fails to add up.
func describeWrongSum(d timing.Direction, l panel.AxisLimits, k timing.Column) string {
	total, blanking := *timing.Cells(l.Total)[k], *timing.Cells(l.Blanking)[k]
	return fmt.Sprintf("the %s total is %d (%v), but %d active + %d blanking = %d", d, total, k, *l.Active, blanking, *l.Active+blanking)
}

// reportCommonOffset reports the case that every column is wrong by the same amount, which
// points to the active size or to the meaning of a row. It returns true if it did.
func (c *checker) reportCommonOffset(d timing.Direction, l panel.AxisLimits, off []timing.Column) bool {
	active, ok := timing.ImpliedActive(l)
	aModeAgrees := c.table.AModeHasActive(c.Panel, d, active) && c.spec.Has("modes")
	if !ok || len(off) < 2 && !aModeAgrees {
		return false
	}
	k := off[0]
	if slices.Contains(off, timing.Typ) {
		k = timing.Typ
	}
	message := describeWrongSum(d, l, k)
	switch {
	case d == timing.Horizontal && 2*active == *l.Active:
		c.warn(limitsPath(d).To("active"), "%s; total and blanking count one of two channels", message).
			help("give the active size of one channel too: %d", active)
	case aModeAgrees || !c.spec.Has("modes"):
		c.warn(limitsPath(d).To("active"), "%s; the active size is the likelier typo", message).help("total and blanking agree on %d active", active)
	default:
		c.warn(limitsPath(d).To("blanking"), "%s, and every column is off by %d", message, timing.Distance(active, *l.Active)).
			help("blanking is both porches plus the sync; check what the datasheet's row counts")
	}
	return true
}

// reportColumnSum reports a column in which active + blanking is not the total, and
// names the value that is more likely the typo.
func (c *checker) reportColumnSum(d timing.Direction, l panel.AxisLimits, k timing.Column) {
	total, blanking := *timing.Cells(l.Total)[k], *timing.Cells(l.Blanking)[k]
	sum, message := *l.Active+blanking, describeWrongSum(d, l, k)
	switch right, reason := c.likelierTotal(d, l, k, [2]int{total, sum}); right {
	case total:
		c.warn(limitsPath(d).To("blanking", k), "%s; the blanking is the likelier typo, since %s", message, reason).
			help("a blanking of %d fits the total", total-*l.Active)
	case sum:
		c.warn(limitsPath(d).To("total", k), "%s; the total is the likelier typo, since %s", message, reason).help("a total of %d fits the blanking", sum)
	default:
		c.warn(limitsPath(d).To("total", k), "%s", message).
			help("either the total is %d or the blanking is %d; the other values do not tell which", sum, total-*l.Active)
	}
}

// likelierTotal chooses between the total that a column states and the total that its
// blanking gives. It returns the one that the rest of the spec supports and the
// reason, or -1 if nothing decides.
func (c *checker) likelierTotal(d timing.Direction, l panel.AxisLimits, k timing.Column, totals [2]int) (right int, reason string) {
	for i, total := range totals {
		if total < *l.Active {
			return totals[1-i], "a total cannot be less than the active part"
		}
	}
	if k == timing.Typ {
		if i, text := c.likelierTotalByRate(d, totals); i >= 0 {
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
	if i, text := c.likelierTotalByMode(d, totals); i >= 0 && k == timing.Typ {
		return totals[i], text
	}
	return -1, ""
}

// likelierTotalByMode returns the index of the total that the preferred mode has, or
// -1. A derived mode was computed from this table, so it cannot confirm the table.
func (c *checker) likelierTotalByMode(d timing.Direction, totals [2]int) (index int, reason string) {
	m := c.Preferred()
	i := slices.IndexFunc(totals[:], func(t int) bool { return t*c.table.ScaleOf(d) == d.Axis(m).Total() })
	if i < 0 || !c.spec.Has("modes") {
		return -1, ""
	}
	return i, fmt.Sprintf("%s agrees with a total of %d", describeMode(m), totals[i])
}

// likelierTotalByRate returns the index of the total that gives the typical refresh,
// or -1. Two totals that are close both give it within rounding, and then neither wins.
func (c *checker) likelierTotalByRate(d timing.Direction, totals [2]int) (index int, reason string) {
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
