package lint

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/panel"
)

func checkSums(c *checker) {
	for _, d := range directions {
		c.tableSums(d)
		for i := range c.Modes {
			c.modeSum(i, d)
		}
	}
}

func (c *checker) tableSums(d direction) {
	l := d.limits(c.Limits)
	if l.Active == nil && len(c.Modes) > 0 {
		l.Active = new(d.axis(c.Preferred()).Active / c.table.scaleOf(d))
	}
	if l.Active == nil {
		return
	}
	// Swapped columns are range-order's to report.
	if inOrder := mapRows(l, sorted); len(offColumns(inOrder)) < len(offColumns(l)) {
		l = inOrder
	}
	off := offColumns(l)
	if off != nil && c.activeSum(d, l, off) {
		return
	}
	if active := d.limits(c.table.Limits).Active; off == nil && active != nil && *active != *l.Active {
		c.warn(d.path().To("active"), "the %s total of %d (typ) does not go with %d active; the active figure is the likelier typo, since %s has that total with %d",
			d, *spec.Typical(d.limits(c.table.Limits).Total), *l.Active, named(c.Preferred()), *active).help("check the active figure against the datasheet")
		return
	}
	for _, k := range off {
		c.columnSum(d, l, k)
	}
	for k, total := range cells(l.Total) {
		if total != nil && *total < *l.Active && cells(l.Blanking)[k] == nil && c.table.scale == c.table.declared && ordered(l.Total) {
			c.warn(d.path().To("total", column(k)), "the %s total of %d (%v) is less than the %d active", d, *total, column(k), *l.Active).
				help("a total is active plus blanking; a figure for the blanking alone goes under `blanking:`")
			return
		}
	}
	c.porchSums(d, mapRows(l, trusted))
}

// offColumns returns the columns in which active + blanking is not the total.
func offColumns(l panel.AxisLimits) (off []column) {
	for k, total := range cells(l.Total) {
		if blanking := cells(l.Blanking)[k]; total != nil && blanking != nil && *l.Active+*blanking != *total {
			off = append(off, column(k))
		}
	}
	return off
}

func sumMessage(d direction, l panel.AxisLimits, k column) string {
	total, blanking := *cells(l.Total)[k], *cells(l.Blanking)[k]
	return fmt.Sprintf("the %s total is %d (%v), but %d active + %d blanking = %d", d, total, k, *l.Active, blanking, *l.Active+blanking)
}

// activeSum reports columns that are all off by the same amount, and says
// whether they are.
func (c *checker) activeSum(d direction, l panel.AxisLimits, off []column) bool {
	active, ok := impliedActive(l)
	driven := c.table.driven(c.Panel, d, active) && c.spec.Has("modes")
	if !ok || len(off) < 2 && !driven {
		return false
	}
	k := off[0]
	if slices.Contains(off, typColumn) {
		k = typColumn
	}
	message := sumMessage(d, l, k)
	switch {
	case d == horizontal && 2*active == *l.Active:
		c.warn(d.path().To("active"), "%s; total and blanking count one of two channels", message).
			help("give the active figure of one channel too: %d", active)
	case driven || !c.spec.Has("modes"):
		c.warn(d.path().To("active"), "%s; the active figure is the likelier typo", message).help("total and blanking agree on %d active", active)
	default:
		c.warn(d.path().To("blanking"), "%s, and every column is off by %d", message, distance(active, *l.Active)).
			help("blanking is both porches plus the sync; check what the datasheet's row counts")
	}
	return true
}

func (c *checker) columnSum(d direction, l panel.AxisLimits, k column) {
	total, blanking := *cells(l.Total)[k], *cells(l.Blanking)[k]
	sum, message := *l.Active+blanking, sumMessage(d, l, k)
	switch right, reason := c.arbitrate(d, l, k, [2]int{total, sum}); right {
	case total:
		c.warn(d.path().To("blanking", k), "%s; the blanking is the likelier typo, since %s", message, reason).
			help("a blanking of %d fits the total", total-*l.Active)
	case sum:
		c.warn(d.path().To("total", k), "%s; the total is the likelier typo, since %s", message, reason).help("a total of %d fits the blanking", sum)
	default:
		c.warn(d.path().To("total", k), "%s", message).
			help("either the total is %d or the blanking is %d; the other figures do not tell which", sum, total-*l.Active)
	}
}

// arbitrate returns the one of two totals that the other figures support, or -1.
func (c *checker) arbitrate(d direction, l panel.AxisLimits, k column, totals [2]int) (right int, reason string) {
	for i, total := range totals {
		if total < *l.Active {
			return totals[1-i], "a total cannot be less than the active part"
		}
	}
	if k == typColumn {
		if i, text := c.arbitrateByRate(d, totals); i >= 0 {
			return totals[i], text
		}
	}
	if sum, ok := porchSum(l, k); ok && slices.Contains(totals[:], *l.Active+sum) {
		return *l.Active + sum, fmt.Sprintf("the porches and the sync add up to %d", sum)
	}
	if ordered(l.Total) != ordered(l.Blanking) {
		if ordered(l.Total) {
			return totals[0], "its row is out of order"
		}
		return totals[1], "its row is out of order"
	}
	if i, text := c.arbitrateByMode(d, totals); i >= 0 && k == typColumn {
		return totals[i], text
	}
	return -1, ""
}

// arbitrateByMode returns the index of the preferred mode's total. A derived
// mode is no witness.
func (c *checker) arbitrateByMode(d direction, totals [2]int) (index int, reason string) {
	m := c.Preferred()
	i := slices.IndexFunc(totals[:], func(t int) bool { return t*c.table.scaleOf(d) == d.axis(m).Total() })
	if i < 0 || !c.spec.Has("modes") {
		return -1, ""
	}
	return i, fmt.Sprintf("%s agrees with a total of %d", named(m), totals[i])
}

// arbitrateByRate returns the index of the total that gives the typical refresh.
// Both do, within rounding, when they are close.
func (c *checker) arbitrateByRate(d direction, totals [2]int) (index int, reason string) {
	t := c.table
	clock, refresh := spec.Typical(t.Clock), spec.Typical(t.Refresh)
	others := c.totalsOrMode(d.other())
	if clock == nil || refresh == nil || others == nil {
		return -1, ""
	}
	rates := [2]panel.Millihertz{c.nearestRate(totals[:1], others), c.nearestRate(totals[1:], others)}
	for i, good := range rates {
		bad := rates[1-i]
		clearly := deviation(bad, *refresh) > max(rateSlack, 5*deviation(good, *refresh))
		if nearRate(good, *refresh, *clock) && (clearly || !nearRate(bad, *refresh, *clock)) {
			return i, fmt.Sprintf("%v gives %v with a total of %d and %v with %d", *clock, rate(good), totals[i], rate(bad), totals[1-i])
		}
	}
	return -1, ""
}
