package lint

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/timing"
	"github.com/panelgen/panelgen/gen/panel"
)

const (
	addIncludesSync    = "the back porch seems to include the sync: add `back-porch-includes-sync: true`"
	removeIncludesSync = "the back porch does not seem to include the sync: remove `back-porch-includes-sync`"
)

// porchSums holds the porches against the blanking, and reports one column.
func (c *checker) porchSums(d timing.Direction, l panel.AxisLimits) {
	for _, k := range []timing.Column{timing.Typ, timing.Min, timing.Max} {
		if timing.PorchesFit(l, k) {
			continue
		}
		terms := []string{term(l.FrontPorch, k) + " front porch", term(l.Sync, k) + " sync", term(l.BackPorch, k) + " back porch"}
		if l.BackPorchIncludesSync {
			terms = slices.Delete(terms, 1, 2)
		}
		key, stated := "blanking", timing.Cell(l.Blanking, k)
		if total := timing.Cell(l.Total, k); total != nil {
			key, stated, terms = "total", total, slices.Insert(terms, 0, fmt.Sprint(*l.Active, " active"))
		}
		sum, whole := timing.PorchSum(l, k)
		f := c.warn(limitsPath(d).To(key, k), "the %s %s is %d (%v), which %s cannot add up to", d, key, *stated, k, strings.Join(terms, " + "))
		f.help("check these rows against the datasheet")
		if whole {
			f.Message = fmt.Sprintf("the %s %s is %d (%v), but %s = %d", d, key, *stated, k, strings.Join(terms, " + "), *stated-timing.StatedBlankings(l, k)[0]+sum)
		}
		if timing.SyncMiscounted(l, k) && !c.table.OnlyFrontPorchDiffers(c.Preferred(), d) {
			f.Path, f.Help = syncMend(limitsPath(d), l.BackPorchIncludesSync)
		} else if whole && k == timing.Typ {
			c.blamePorches(f, d, l, key)
		}
		return
	}
}

// blamePorches says which side of a typical column's sum is the likelier typo:
// the row named key, or the porches.
func (c *checker) blamePorches(f *finding, d timing.Direction, l panel.AxisLimits, key string) {
	sum, _ := timing.PorchSum(l, timing.Typ)
	totals := [2]int{*l.Active + timing.StatedBlankings(l, timing.Typ)[0], *l.Active + sum}
	right, reason := c.arbitrateByRate(d, totals)
	if right < 0 {
		right, reason = c.arbitrateByMode(d, totals)
	}
	m := c.Preferred()
	stray, alone := c.table.DifferingPorch(m, d)
	switch {
	case right == 1:
		f.Message += fmt.Sprintf("; the %s is the likelier typo, since %s", key, reason)
	case right == 0 && alone && c.spec.Has("modes") && d.Axis(m).Total() == totals[0]*c.table.ScaleOf(d):
		f.Path = limitsPath(d).To(stray.Key, timing.Typ)
		f.Message += fmt.Sprintf("; the %s is the likelier typo, since %s", strings.ReplaceAll(string(stray.Key), "-", " "), reason)
		f.help("%s has %s", named(m), stray.Value.Text)
	case right == 0:
		f.Message += "; a part is the likelier typo, since " + reason
	}
}

// term words one part of a sum: its figure, or else what its row allows.
func term(r panel.Range[int], k timing.Column) string {
	switch {
	case timing.Cell(r, k) != nil:
		return strconv.Itoa(*timing.Cell(r, k))
	case r.IsZero():
		return "any"
	}
	return "(" + r.String() + ")"
}

// syncMend says where and how to change what an axis's back porch counts.
func syncMend(axis diag.Path, includesSync bool) (diag.Path, string) {
	if includesSync {
		return axis.To("back-porch-includes-sync"), removeIncludesSync
	}
	return axis.To("back-porch"), addIncludesSync
}
