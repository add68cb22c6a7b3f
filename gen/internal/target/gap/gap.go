// Package gap names the times of a power sequence that the source controls, so
// that each target can say where its waits pass a datasheet's maximum.
package gap

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
)

type times = panel.Range[panel.Microseconds]

// Gap is the time from one action to another.
type Gap struct {
	Section diag.Path
	Key     string
	// Stated points into the panel.
	Stated   *panel.Range[panel.Microseconds]
	From, To panel.Action
	// QuickestRamp is that of the supply that From switches: the gap starts at its end.
	QuickestRamp panel.Microseconds
}

// All returns a panel's gaps.
func All(p *panel.Panel) []Gap {
	const logic, light = "power.sequence", "backlight.sequence"
	s, b := &p.Power.Sequence, &p.Backlight.Sequence
	lit, dark := panel.BacklightOn, panel.BacklightOff
	if p.Backlight.NoEnablePin {
		lit, dark = panel.PWMOn, panel.PWMOff
	}
	return []Gap{
		{logic, "power-to-video", &s.PowerToVideo, panel.RailOn, panel.VideoOn, Least(s.Rise)},
		{logic, "video-to-backlight", &s.VideoToBacklight, panel.VideoOn, lit, 0},
		{logic, "backlight-off-to-video-off", &s.BacklightOffToVideoOff, dark, panel.VideoOff, 0},
		{logic, "video-off-to-power-off", &s.VideoOffToPowerOff, panel.VideoOff, panel.RailOff, 0},
		{light, "power-to-pwm", &b.PowerToPWM, panel.BacklightRailOn, panel.PWMOn, Least(b.Rise)},
		{light, "pwm-to-enable", &b.PWMToEnable, panel.PWMOn, lit, 0},
		{light, "disable-to-pwm-off", &b.DisableToPWMOff, dark, panel.PWMOff, 0},
		{light, "pwm-off-to-power-off", &b.PWMOffToPowerOff, panel.PWMOff, panel.BacklightRailOff, 0},
	}
}

// Named returns the gap with that key, which is one of those in [All].
func Named(p *panel.Panel, key string) Gap {
	all := All(p)
	return all[slices.IndexFunc(all, func(g Gap) bool { return g.Key == key })]
}

// Least returns a row's minimum, or 0 without one.
func Least(row times) panel.Microseconds {
	if row.Min == nil {
		return 0
	}
	return *row.Min
}

// Overrun returns a note if the wait between the gap's two actions can pass its maximum.
func (g Gap) Overrun(rule, who string, wait panel.Microseconds) []diag.Finding {
	if g.Stated.Max == nil || wait-g.QuickestRamp <= *g.Stated.Max {
		return nil
	}
	return []diag.Finding{diag.Notef(g.Section.To(g.Key), rule,
		"%s can take %v for %s, over its maximum of %v, since the waits within it come first", who, wait-g.QuickestRamp, g.Key, *g.Stated.Max).
		WithHelp("state the ramps and backlight gaps that the spec leaves to defaults, narrow a ramp to your supply's, or lower a typical figure")}
}
