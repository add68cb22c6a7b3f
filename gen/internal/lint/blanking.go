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
		if f == nil {
			meaning := "the back porch"
			if l.BackPorchIncludesSync {
				meaning += " with its sync"
			}
			f = c.warn(limitsPath(d).To(timing.Blanking), "the %s blanking row is %s, not the whole blanking: %s", d, meaning, describeSum(l))
			f.help("%s", renameHelp(d, l))
		} else {
			f.Help += "; " + renameHelp(d, l)
		}
	}
	return explained
}

func renameHelp(d timing.Direction, l panel.AxisLimits) string {
	help := fmt.Sprintf("under %s, rename `blanking` to `back-porch`", d)
	if l.BackPorchIncludesSync {
		help += " and add `back-porch-includes-sync: true`"
	}
	return help
}

// describeSum returns the first column that adds up, as in "800 + 46 + 210 = 1056".
func describeSum(l panel.AxisLimits) string {
	for _, k := range []timing.Column{timing.Typ, timing.Min, timing.Max} {
		sum, ok := timing.PorchSum(l, k)
		if total := timing.Cell(l.Total, k); ok && total != nil && *l.Active+sum == *total {
			sync := ""
			if !l.BackPorchIncludesSync {
				sync = fmt.Sprintf(" + %d", *timing.Cell(l.Sync, k))
			}
			return fmt.Sprintf("%d%s + %d + %d = %d", *l.Active, sync, *timing.Cell(l.BackPorch, k), *timing.Cell(l.FrontPorch, k), *total)
		}
	}
	return "it adds up with the front porch"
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
