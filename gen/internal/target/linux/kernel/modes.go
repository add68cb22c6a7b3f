package kernel

import (
	"fmt"
	"math"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

// MaxTotal is the largest total that the 16-bit fields of drm_display_mode hold.
const MaxTotal = math.MaxUint16

// RequireTotals refuses a mode with a total over most, which is [MaxTotal] unless the hardware has less.
func RequireTotals(j *target.Job, at diag.Path, m panel.Mode, most int) {
	const help = "check the active size, the porches and the sync against the datasheet"
	for _, d := range timing.Directions() {
		target.Limit[int]{At: at.To(d), What: fmt.Sprintf("the %s total", d), Value: d.Axis(m).Total(), Max: most, Help: help}.Require(j)
	}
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
