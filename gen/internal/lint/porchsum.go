package lint

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/panel"
)

// checkPorchSums checks that the porches and the sync add up to the blanking. It reports
// only the first column that fails.
func (c *checker) checkPorchSums(d timing.Direction, l panel.AxisLimits) {
	i := slices.IndexFunc(timing.Columns(), func(k timing.Column) bool { return !timing.PorchesFit(l, k) })
	if i < 0 {
		return
	}
	k := timing.Columns()[i]
	key, stated, terms := describePorchSum(l, k)
	blanking := timing.StatedBlankings(l, k)[0]
	sum, complete := timing.PorchSum(l, k)
	conflict := "which " + terms + " cannot add up to"
	if complete {
		conflict = fmt.Sprintf("but %s = %d", terms, stated-blanking+sum)
	}
	f := c.warn(limitsPath(d).To(key, k), "the %s %s is %d (%v), %s", d, key, stated, k, conflict)
	f.help("check these rows against the datasheet")

	m, total := c.Preferred(), *l.Active+blanking
	byMode := c.likelierByMode(d, total, *l.Active+sum)
	right := cmp.Or(c.likelierByRate(d, total, *l.Active+sum), byMode)
	switch porch, alone := c.table.DifferingPorch(m, d); {
	case timing.SyncMiscounted(l, k) && !c.table.OnlyFrontPorchDiffers(m, d):
		f.Path, f.Help = includesSyncFix(limitsPath(d), l.BackPorchIncludesSync)
	case !complete || k != timing.Typ || right == verdict{}:
	case right.total != total:
		f.blame("the "+key, right)
	case alone && byMode.total == total:
		f.Path = limitsPath(d).To(porch.Key, k)
		f.blame("the "+strings.ReplaceAll(string(porch.Key), "-", " "), right).help("%s has %s", describeMode(m), porch.Value.Text)
	default:
		f.blame("a porch or the sync", right)
	}
}

// describePorchSum returns the row that a column's porches have to add up to, its value, and the
// terms of the sum, as in "total", 1056 and "800 active + 210 front porch + 46 back porch".
func describePorchSum(l panel.AxisLimits, k timing.Column) (key string, stated int, terms string) {
	terms = describeTerm(l.FrontPorch, k) + " front porch + "
	if !l.BackPorchIncludesSync {
		terms += describeTerm(l.Sync, k) + " sync + "
	}
	terms += describeTerm(l.BackPorch, k) + " back porch"
	if total := timing.Cell(l.Total, k); total != nil {
		return "total", *total, fmt.Sprintf("%d active + %s", *l.Active, terms)
	}
	return "blanking", *timing.Cell(l.Blanking, k), terms
}

// describeTerm returns one part of a sum as text: its value, or else what its row allows.
func describeTerm(r panel.Range[int], k timing.Column) string {
	if value := timing.Cell(r, k); value != nil {
		return strconv.Itoa(*value)
	}
	if r.IsZero() {
		return "any"
	}
	return "(" + r.String() + ")"
}

// includesSyncFix returns the place and the help for a back porch that counts the sync
// when it should not, or the other way round.
func includesSyncFix(axis diag.Path, includesSync bool) (diag.Path, string) {
	if includesSync {
		return axis.To("back-porch-includes-sync"), "the back porch does not seem to include the sync: remove `back-porch-includes-sync`"
	}
	return axis.To("back-porch"), "the back porch seems to include the sync: add `back-porch-includes-sync: true`"
}
