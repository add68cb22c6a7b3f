package kernel

import (
	"math"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/panel"
)

// MaxTotal is the largest total that the 16-bit fields of drm_display_mode hold.
const MaxTotal = math.MaxUint16

// CheckTotals returns an error for each total of the panel's mode at index that
// is over [MaxTotal].
func CheckTotals(p *panel.Panel, index int, rule string) (findings []diag.Finding) {
	for _, d := range timing.Directions() {
		if total := d.Axis(p.Modes[index]).Total(); total > MaxTotal {
			findings = append(findings, diag.Errorf(diag.Path("modes").To(index, d), rule,
				"a %s total of %d does not fit a mode in Linux (at most %d)", d, total, MaxTotal).
				WithHelp("check the active size, the porches and the sync against the datasheet"))
		}
	}
	return findings
}

// BrokenLimits returns, for each mode, the name of the first row of the timing
// table that the mode is outside of. The name is empty for a mode that is in range.
func BrokenLimits(p *panel.Panel) []string {
	names := make([]string, len(p.Modes))
	for i, rows := range timing.CompareWithLimits(p) {
		if at := slices.IndexFunc(rows, func(c timing.Comparison) bool { return c.Outside }); at >= 0 {
			names[i] = rows[at].Name
		}
	}
	return names
}
