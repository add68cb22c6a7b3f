package lint

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
)

const (
	addIncludesSync    = "the back porch seems to include the sync: add `back-porch-includes-sync: true`"
	removeIncludesSync = "the back porch does not seem to include the sync: remove `back-porch-includes-sync`"
)

// porchSums holds the porches against the blanking, and reports one column.
func (c *checker) porchSums(d direction, l panel.AxisLimits) {
	for _, k := range []column{typColumn, minColumn, maxColumn} {
		if porchesFit(l, k) {
			continue
		}
		terms := []string{term(l.FrontPorch, k) + " front porch", term(l.Sync, k) + " sync", term(l.BackPorch, k) + " back porch"}
		if l.BackPorchIncludesSync {
			terms = slices.Delete(terms, 1, 2)
		}
		key, stated := "blanking", cell(l.Blanking, k)
		if total := cell(l.Total, k); total != nil {
			key, stated, terms = "total", total, slices.Insert(terms, 0, fmt.Sprint(*l.Active, " active"))
		}
		sum, whole := porchSum(l, k)
		f := c.warn(d.path().To(key, k), "the %s %s is %d (%v), which %s cannot add up to", d, key, *stated, k, strings.Join(terms, " + "))
		f.help("check these rows against the datasheet")
		if whole {
			f.Message = fmt.Sprintf("the %s %s is %d (%v), but %s = %d", d, key, *stated, k, strings.Join(terms, " + "), *stated-blankings(l, k)[0]+sum)
		}
		if syncMiscounted(l, k) && !c.table.strayFront(c.Preferred(), d) {
			f.Path, f.Help = syncMend(d.path(), l.BackPorchIncludesSync)
		} else if whole && k == typColumn {
			c.blamePorches(f, d, l, key)
		}
		return
	}
}

// blamePorches says which side of a typical column's sum is the likelier typo:
// the row named key, or the porches.
func (c *checker) blamePorches(f *finding, d direction, l panel.AxisLimits, key string) {
	sum, _ := porchSum(l, typColumn)
	totals := [2]int{*l.Active + blankings(l, typColumn)[0], *l.Active + sum}
	right, reason := c.arbitrateByRate(d, totals)
	if right < 0 {
		right, reason = c.arbitrateByMode(d, totals)
	}
	m := c.Preferred()
	stray, alone := c.table.strayPorch(m, d)
	switch {
	case right == 1:
		f.Message += fmt.Sprintf("; the %s is the likelier typo, since %s", key, reason)
	case right == 0 && alone && c.spec.Has("modes") && d.axis(m).Total() == totals[0]*c.table.scaleOf(d):
		f.Path = d.path().To(stray.key, typColumn)
		f.Message += fmt.Sprintf("; the %s is the likelier typo, since %s", strings.ReplaceAll(stray.key, "-", " "), reason)
		f.help("%s has %s", named(m), stray.Value.Text)
	case right == 0:
		f.Message += "; a part is the likelier typo, since " + reason
	}
}

// blankings returns what one column's total and blanking say that the blanking is.
func blankings(l panel.AxisLimits, k column) (stated []int) {
	if total := cell(l.Total, k); total != nil && l.Active != nil {
		stated = append(stated, *total-*l.Active)
	}
	if blanking := cell(l.Blanking, k); blanking != nil {
		stated = append(stated, *blanking)
	}
	return stated
}

func porchesFit(l panel.AxisLimits, k column) bool {
	stated := blankings(l, k)
	return stated == nil || slices.ContainsFunc(stated, func(blanking int) bool { return porchesAllow(l, k, blanking) })
}

// syncMiscounted reports whether a column adds up only with its back porch
// counted the other way.
func syncMiscounted(l panel.AxisLimits, k column) bool {
	flipped := l
	flipped.BackPorchIncludesSync = !l.BackPorchIncludesSync
	sum, ok := porchSum(flipped, k)
	return ok && slices.Contains(blankings(l, k), sum) && !porchesFit(l, k)
}

// term words one part of a sum: its figure, or else what its row allows.
func term(r panel.Range[int], k column) string {
	switch {
	case cell(r, k) != nil:
		return strconv.Itoa(*cell(r, k))
	case r.IsZero():
		return "any"
	}
	return "(" + r.String() + ")"
}

// porchesAllow reports whether the porches can give one column's blanking. Its
// bounds may be narrower than the sums of theirs.
func porchesAllow(l panel.AxisLimits, k column, blanking int) bool {
	if k != typColumn {
		sum, ok := porchSum(l, k)
		return !ok || k == minColumn && blanking >= sum || k == maxColumn && blanking <= sum
	}
	if l.FrontPorch.IsZero() && l.BackPorch.IsZero() {
		return true
	}
	if l.Sync.Min == nil {
		l.Sync.Min = new(1)
	}
	low, high := 0, 0
	for _, part := range porches(l) {
		low += *cmp.Or(part.Typ, part.Min, new(0))
		high += *cmp.Or(part.Typ, part.Max, &blanking)
	}
	return low <= blanking && blanking <= high
}

// syncMend says where and how to change what an axis's back porch counts.
func syncMend(axis diag.Path, includesSync bool) (diag.Path, string) {
	if includesSync {
		return axis.To("back-porch-includes-sync"), removeIncludesSync
	}
	return axis.To("back-porch"), addIncludesSync
}
