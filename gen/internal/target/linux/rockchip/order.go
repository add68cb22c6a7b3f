package rockchip

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
)

// reporter adds a warning or a note. The functions here take one, and the steps of the
// ways up and down in the driver's order. A step's Index is its place in the spec.
type reporter func(at diag.Path, topic, help, format string, args ...any)

// reportParallelVideo reports that video on an RGB bus starts first and stops last, if the
// spec has it elsewhere. Nearly every spec has, so this has a rule of its own: a waiver for
// it does not hide another difference.
func reportParallelVideo(report reporter, up, down []power.Step) {
	var at diag.Path
	var differences []string
	if video := slices.IndexFunc(down, isVideo); video >= 0 {
		if later := filter(down, func(s power.Step) bool { return s.Index > down[video].Index }); len(later) > 0 {
			at, differences = down[video].Path, []string{fmt.Sprintf("stops it only after %q", later[len(later)-1])}
		}
	}
	if video := slices.IndexFunc(up, isVideo); video >= 0 {
		if earlier := filter(up, func(s power.Step) bool { return s.Index < up[video].Index }); len(earlier) > 0 {
			at, differences = up[video].Path, slices.Insert(differences, 0, fmt.Sprintf("starts it before %q", earlier[0]))
		}
	}
	if len(differences) > 0 {
		report(at, "video", "keep the supply on with regulator-always-on, or check that the panel takes signals without power; then waive this finding",
			"video on a parallel bus is out of order: Rockchip's kernel %s", strings.Join(differences, " and "))
	}
}

// reportOrder reports the first two steps of the way up or down that the driver swaps.
func reportOrder(report reporter, way string, steps []power.Step) {
	names := make([]string, len(steps))
	for i, s := range steps {
		names[i] = s.String()
	}
	for i := 1; i < len(steps); i++ {
		if steps[i].Index < steps[i-1].Index {
			report(steps[i].Path, "order", "that order is fixed; if the panel allows it, write the steps in that order or waive this finding",
				"the spec has %q before %q, but Rockchip's kernel goes %s in the order: %s", steps[i], steps[i-1], way, strings.Join(names, ", "))
			return
		}
	}
}
