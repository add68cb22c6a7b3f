package lint

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/panel"
)

const (
	addIncludesSync    = "the back porch seems to include the sync: add `back-porch-includes-sync: true`"
	removeIncludesSync = "the back porch does not seem to include the sync: remove `back-porch-includes-sync`"
)

// checkPorchSums checks that the porches and the sync add up to the blanking. It reports
// only the first column that fails.
func (c *checker) checkPorchSums(d timing.Direction, l panel.AxisLimits) {
	for _, k := range []timing.Column{timing.Typ, timing.Min, timing.Max} {
		if timing.PorchesFit(l, k) {
			continue
		}
		terms := []string{describeTerm(l.FrontPorch, k) + " front porch", describeTerm(l.Sync, k) + " sync", describeTerm(l.BackPorch, k) + " back porch"}
		if l.BackPorchIncludesSync {
			terms = slices.Delete(terms, 1, 2)
		}
		key, stated := "blanking", timing.Cell(l.Blanking, k)
		if total := timing.Cell(l.Total, k); total != nil {
			key, stated, terms = "total", total, slices.Insert(terms, 0, fmt.Sprint(*l.Active, " active"))
		}
		sum, complete := timing.PorchSum(l, k)
		f := c.warn(limitsPath(d).To(key, k), "the %s %s is %d (%v), which %s cannot add up to", d, key, *stated, k, strings.Join(terms, " + "))
		f.help("check these rows against the datasheet")
		if complete {
			f.Message = fmt.Sprintf("the %s %s is %d (%v), but %s = %d", d, key, *stated, k, strings.Join(terms, " + "), *stated-timing.StatedBlankings(l, k)[0]+sum)
		}
		if timing.SyncMiscounted(l, k) && !c.table.OnlyFrontPorchDiffers(c.Preferred(), d) {
			f.Path, f.Help = includesSyncFix(limitsPath(d), l.BackPorchIncludesSync)
		} else if complete && k == timing.Typ {
			c.addLikelierTypo(f, d, l, key)
		}
		return
	}
}

// addLikelierTypo adds to a finding which side of the typical column's sum is more
// likely the typo: the row named key, or one of the porches.
func (c *checker) addLikelierTypo(f *finding, d timing.Direction, l panel.AxisLimits, key string) {
	sum, _ := timing.PorchSum(l, timing.Typ)
	totals := [2]int{*l.Active + timing.StatedBlankings(l, timing.Typ)[0], *l.Active + sum}
	right, reason := c.likelierTotalByRate(d, totals)
	if right < 0 {
		right, reason = c.likelierTotalByMode(d, totals)
	}
	m := c.Preferred()
	differing, alone := c.table.DifferingPorch(m, d)
	switch {
	case right == 1:
		f.Message += fmt.Sprintf("; the %s is the likelier typo, since %s", key, reason)
	case right == 0 && alone && c.spec.Has("modes") && d.Axis(m).Total() == totals[0]*c.table.ScaleOf(d):
		f.Path = limitsPath(d).To(differing.Key, timing.Typ)
		f.Message += fmt.Sprintf("; the %s is the likelier typo, since %s", strings.ReplaceAll(string(differing.Key), "-", " "), reason)
		f.help("%s has %s", describeMode(m), differing.Value.Text)
	case right == 0:
		f.Message += "; a porch or the sync is the likelier typo, since " + reason
	}
}

// describeTerm returns one part of a sum as text: its value, or else what its row allows.
func describeTerm(r panel.Range[int], k timing.Column) string {
	switch {
	case timing.Cell(r, k) != nil:
		return strconv.Itoa(*timing.Cell(r, k))
	case r.IsZero():
		return "any"
	}
	return "(" + r.String() + ")"
}

// includesSyncFix returns the place and the help for a back porch that counts the sync
// when it should not, or the other way round.
func includesSyncFix(axis diag.Path, includesSync bool) (diag.Path, string) {
	if includesSync {
		return axis.To("back-porch-includes-sync"), removeIncludesSync
	}
	return axis.To("back-porch"), addIncludesSync
}
