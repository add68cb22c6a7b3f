package lint

import (
	"cmp"
	"fmt"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/panel"
)

func (c *checker) modeSum(i int, d direction) {
	m, at := c.Modes[i], c.modePath(i, diag.Path(d))
	a := d.axis(m)
	sum := fmt.Sprintf("%d + %d + %d + %d = %d", a.Active, a.FrontPorch, a.Sync, a.BackPorch, a.Total())
	if total, slipped := c.syncSlip(i, d); slipped {
		place, help := syncMend(at, total > a.Total())
		c.warn(place, "the %s total is %d, but %s has %s: off by exactly the sync width", d, total, named(m), sum).help("%s", help)
		return
	}
	if a.StatedTotal == nil || *a.StatedTotal == a.Total() {
		return
	}
	f := c.warn(at.To("total"), "the %s total is %d, but %s has %s", d, *a.StatedTotal, named(m), sum)
	f.help("check the five figures against the datasheet; the outputs use the sum")
	if refresh := cmp.Or(m.StatedRefresh, spec.Typical(c.table.Refresh)); refresh != nil {
		stated := withTotal(m, d, *a.StatedTotal)
		switch sumFits, statedFits := nearRate(m.Refresh(), *refresh, m.Clock), nearRate(stated.Refresh(), *refresh, m.Clock); {
		case sumFits && !statedFits:
			f.help("the total is the likelier typo, since the sum gives %v and the total %v", rate(m.Refresh()), rate(stated.Refresh()))
		case statedFits && !sumFits:
			f.help("a part is the likelier typo, since the total gives %v and the sum %v; the outputs use the sum", rate(stated.Refresh()), rate(m.Refresh()))
		}
	}
}

// syncSlip returns the total that an axis of a mode would have if its back porch
// were counted the other way, and whether that is the total it should have.
func (c *checker) syncSlip(i int, d direction) (total int, slipped bool) {
	m := c.Modes[i]
	recounted := func(d direction) int {
		a := d.axis(m)
		if c.spec.IsTrue(c.modePath(i, diag.Path(d).To("back-porch-includes-sync"))) {
			return a.Total() + a.Sync
		} else if a.BackPorch < a.Sync {
			return a.Total()
		}
		return a.Total() - a.Sync
	}
	a, total := d.axis(m), recounted(d)
	if total == a.Total() || !c.spec.Has(c.modePath(i, diag.Path(d).To("back-porch"))) || !c.spec.Has("modes") {
		return 0, false
	}
	if a.StatedTotal != nil {
		return total, total == *a.StatedTotal
	}
	// Against the table, this shows only in a mode that was copied from its
	// typical column; any other may differ by the sync width by chance.
	l, scale := d.limits(c.table.Limits), c.table.scaleOf(d)
	if front := spec.Typical(l.FrontPorch); front != nil && *front*scale != a.FrontPorch || l.Active != nil && *l.Active*scale != a.Active {
		return 0, false
	}
	other, isTypical := d.other(), c.table.isTypical
	copied := c.table.typicalTotals(other) == nil || isTypical(other, other.axis(m).Total()) || isTypical(other, recounted(other))
	return total, copied && isTypical(d, total) && !isTypical(d, a.Total())
}

// withTotal returns a mode whose back porch makes up a total.
func withTotal(m panel.Mode, d direction, total int) panel.Mode {
	a := pick(d, &m.Horizontal, &m.Vertical)
	a.BackPorch += total - a.Total()
	return m
}

// mended returns mode i without the slips that [checker.syncSlip] finds.
func (c *checker) mended(i int) panel.Mode {
	m := c.Modes[i]
	for _, d := range directions {
		if total, slipped := c.syncSlip(i, d); slipped {
			m = withTotal(m, d, total)
		}
	}
	return m
}
