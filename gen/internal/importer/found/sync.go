package found

import (
	"fmt"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
)

// WidenSyncs gives each sync of 0 the width 1, which is the least that a spec can hold. It takes
// that from the back porch, or else from the front porch, so the totals and the refresh rate stay.
// For example, a sync of 0 with a back porch of 88 becomes 1 and 87.
//
// It returns a warning for each change, and lists it under `assumed`.
// If such an axis has no porch either, it changes nothing,
// and ok is false.
func WidenSyncs(p *panel.Panel, m *panel.Mode) (warnings []diag.Finding, ok bool) {
	widened := *m
	for _, axis := range []struct {
		name string
		*panel.Axis
	}{{"horizontal", &widened.Horizontal}, {"vertical", &widened.Vertical}} {
		if axis.Sync != 0 {
			continue
		}
		porch, side := &axis.BackPorch, "back"
		if *porch == 0 {
			porch, side = &axis.FrontPorch, "front"
		}
		if *porch == 0 {
			return nil, false
		}
		change := fmt.Sprintf("takes 1 from the %s porch of %d", side, *porch)
		axis.Sync, *porch = 1, *porch-1
		warnings = append(warnings, diag.Warnf("", AssumedRule, "a spec cannot hold a %s sync of 0, so the mode %s", axis.name, change).
			WithHelp("that suits a panel that goes by data enable, or is in DSI command mode; for any other, take the pulse from the datasheet"))
	}
	if *m = widened; warnings != nil {
		p.Assume(panel.AssumedSyncWidth)
	}
	return warnings, true
}
