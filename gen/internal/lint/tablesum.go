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
	if c.reportWrongActive(d, l, off) {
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
	for _, k := range timing.Columns() {
		if total, blanking := timing.Cells(l.Total)[k], timing.Cells(l.Blanking)[k]; total != nil && blanking != nil && *l.Active+*blanking != *total {
			off = append(off, k)
		}
	}
	return off
}

// describeWrongSum says how one column fails to add up.
func describeWrongSum(d timing.Direction, l panel.AxisLimits, k timing.Column) string {
	total, blanking := *timing.Cells(l.Total)[k], *timing.Cells(l.Blanking)[k]
	return fmt.Sprintf("the %s total is %d (%v), but %d active + %d blanking = %d", d, total, k, *l.Active, blanking, *l.Active+blanking)
}

// reportWrongActive reports a table that adds up with another active size, which points to that
// size or to the meaning of a row. It returns true if it did. The columns in off do not add up.
func (c *checker) reportWrongActive(d timing.Direction, l panel.AxisLimits, off []timing.Column) bool {
	at, corrected := limitsPath(d).To("active"), d.Limits(c.table.Limits)
	active, ok := timing.ImpliedActive(l)
	aModeAgrees := c.table.AModeHasActive(c.Panel, d, active) && c.spec.Has("modes")
	switch {
	case off == nil && corrected.Active != nil && *corrected.Active != *l.Active:
		c.warn(at, "the %s total of %d (typ) does not go with %d active; the active size is the likelier typo, since %s has that total with %d",
			d, *corrected.Total.Typical(), *l.Active, describeMode(c.Preferred()), *corrected.Active).help("check the active size against the datasheet")
	case off == nil || !ok || len(off) == 1 && !aModeAgrees:
		return false
	case d == timing.Horizontal && 2*active == *l.Active:
		c.warn(at, "%s; total and blanking count one of two channels", describeWrongSum(d, l, off[0])).
			help("give the active size of one channel too: %d", active)
	case aModeAgrees || !c.spec.Has("modes"):
		c.warn(at, "%s; the active size is the likelier typo", describeWrongSum(d, l, off[0])).help("total and blanking agree on %d active", active)
	default:
		c.warn(limitsPath(d).To("blanking"), "%s, and every column is off by %d", describeWrongSum(d, l, off[0]), timing.Distance(active, *l.Active)).
			help("blanking is both porches plus the sync; check what the datasheet's row counts")
	}
	return true
}

// reportColumnSum reports a column in which active + blanking is not the total, and
// names the value that is more likely the typo.
func (c *checker) reportColumnSum(d timing.Direction, l panel.AxisLimits, k timing.Column) {
	total, sum := *timing.Cells(l.Total)[k], *l.Active+*timing.Cells(l.Blanking)[k]
	f := c.warn(limitsPath(d).To("total", k), "%s", describeWrongSum(d, l, k))
	switch right := c.likelierTotal(d, l, k, total, sum); {
	case right == verdict{}:
		f.help("either the total is %d or the blanking is %d; the other values do not tell which", sum, total-*l.Active)
	case right.total == total:
		f.Path = limitsPath(d).To("blanking", k)
		f.blame("the blanking", right).help("a blanking of %d fits the total", total-*l.Active)
	default:
		f.blame("the total", right).help("a total of %d fits the blanking", sum)
	}
}

// verdict says which of two conflicting totals the rest of the spec supports. It is zero if nothing decides.
type verdict struct {
	total  int
	reason string
}

// blame adds to a finding's message the value that a verdict speaks against.
func (f *finding) blame(value string, v verdict) *finding {
	f.Message += "; " + value + " is the likelier typo, since " + v.reason
	return f
}

// likelierTotal chooses between the total that a column states and the sum that its blanking gives.
func (c *checker) likelierTotal(d timing.Direction, l panel.AxisLimits, k timing.Column, total, sum int) verdict {
	byRate := c.likelierByRate(d, total, sum)
	porches, complete := timing.PorchSum(l, k)
	switch {
	case total < *l.Active:
		return verdict{sum, "a total cannot be less than the active part"}
	case k == timing.Typ && byRate != verdict{}:
		return byRate
	case complete && (*l.Active+porches == total || *l.Active+porches == sum):
		return verdict{*l.Active + porches, fmt.Sprintf("the porches and the sync add up to %d", porches)}
	case timing.InOrder(l.Total) && !timing.InOrder(l.Blanking):
		return verdict{total, "its row is out of order"}
	case timing.InOrder(l.Blanking) && !timing.InOrder(l.Total):
		return verdict{sum, "its row is out of order"}
	case k == timing.Typ:
		return c.likelierByMode(d, total, sum)
	}
	return verdict{}
}

// likelierByMode chooses the total that the preferred mode has. A derived mode was computed
// from this table, so it cannot confirm the table.
func (c *checker) likelierByMode(d timing.Direction, totals ...int) verdict {
	for _, total := range totals {
		if m := c.Preferred(); c.spec.Has("modes") && total*c.table.ScaleOf(d) == d.Axis(m).Total() {
			return verdict{total, fmt.Sprintf("%s agrees with a total of %d", describeMode(m), total)}
		}
	}
	return verdict{}
}

// likelierByRate chooses the total that gives the typical refresh. Two totals that are close
// both give it within rounding, and then neither wins.
func (c *checker) likelierByRate(d timing.Direction, a, b int) verdict {
	others := c.table.TypicalTotals(d.Other())
	if others == nil && len(c.Modes) > 0 {
		others = []int{d.Other().Axis(c.Preferred()).Total() / c.table.ScaleOf(d.Other())}
	}
	for _, totals := range [][]int{{a, b}, {b, a}} {
		good, ok := c.typicalMode(totals[:1], others)
		bad, _ := c.typicalMode(totals[1:], others)
		if ok && timing.ClearlyNearer(good.Refresh(), bad.Refresh(), *good.StatedRefresh, good.Clock) {
			return verdict{totals[0], fmt.Sprintf("%v gives %v with a total of %d and %v with %d", good.Clock, rateOf(good), totals[0], rateOf(bad), totals[1])}
		}
	}
	return verdict{}
}
