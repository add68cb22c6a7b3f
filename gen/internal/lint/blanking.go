package lint

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/panel"
)

// Datasheets of parallel panels use the word "blanking" for rows that are not
// the total minus the active size. Such a row is wrong in every column and on both
// axes, so the checks of this file report it once. They return the axes that they
// have explained, whose sums need no further check.

// checkBlankingIsBackPorch finds a blanking row that is really the back porch.
func (c *checker) checkBlankingIsBackPorch() (explained []timing.Direction) {
	var f *finding
	for _, d := range timing.Directions() {
		l, ok := timing.BlankingAsBackPorch(c.printedAxis(d), panel.Axis{})
		if !ok {
			continue
		}
		explained = append(explained, d)
		meaning, help := "the back porch", fmt.Sprintf("under %s, rename `blanking` to `back-porch`", d)
		if l.BackPorchIncludesSync {
			meaning += " with its sync"
			help += " and add `back-porch-includes-sync: true`"
		}
		if f != nil {
			f.Help += "; " + help
			continue
		}
		// BlankingAsBackPorch has found a column that adds up.
		i := slices.IndexFunc(timing.Columns(), func(k timing.Column) bool {
			sum, complete := timing.PorchSum(l, k)
			return complete && slices.Contains(timing.StatedBlankings(l, k), sum)
		})
		_, total, terms := describePorchSum(l, timing.Columns()[i])
		f = c.warn(limitsPath(d).To(timing.Blanking), "the %s blanking row is %s, not the whole blanking: %s = %d", d, meaning, terms, total)
		f.Help = help
	}
	return explained
}

// checkBlankingIsOfDEMode finds a blanking row of DE mode in a table whose other
// rows are those of sync mode. The sign is that the table has porches, and that its
// blanking fits the total in the typical column but in neither of the other two.
func (c *checker) checkBlankingIsOfDEMode() (explained []timing.Direction) {
	if c.TimingTables != nil || c.Interface.Type != panel.DPI && c.Interface.Type != panel.LVDS {
		return nil
	}
	for _, d := range timing.Directions() {
		l := c.printedAxis(d)
		if l.Active == nil || l.FrontPorch.IsZero() || l.BackPorch.IsZero() || !timing.InOrder(l.Total) || !timing.InOrder(l.Blanking) {
			continue
		}
		_, offByOneAmount := timing.ImpliedActive(l)
		if offByOneAmount || !slices.Equal(columnsThatDoNotAddUp(l), []timing.Column{timing.Min, timing.Max}) {
			continue
		}
		if explained == nil {
			c.warn(limitsPath(d).To(timing.Blanking),
				"the %s blanking of %d to %d does not match the total of %d to %d with %d active; the rows seem to belong to different timing modes",
				d, *l.Blanking.Min, *l.Blanking.Max, *l.Total.Min, *l.Total.Max, *l.Active).
				help("if the blanking rows are those of DE mode, move them under `limits.de-mode`, and the totals, porches and syncs under `limits.sync-mode`")
		}
		explained = append(explained, d)
	}
	return explained
}
