package stack

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

// AcceptsWithEveryMode is [Check.Accepts] for a file that lists every mode, although the
// driver offers only the preferred one. It has to be the first check.
func (c *Check) AcceptsWithEveryMode(types ...panel.InterfaceType) bool {
	if !c.Accepts(types...) {
		return false
	}
	c.findings = nil
	if len(c.Panel.Modes) > 1 {
		c.Note("modes", "mode", "choose another with `preferred-mode:`",
			"the file lists %d modes, but %s offers only %q", len(c.Panel.Modes), c.Driver, c.Panel.Preferred().Name)
	}
	return true
}

// LeaveOutPower reports that a file holds only settings, and so no power steps. Steps that
// a supply which is always on cannot replace get a warning: those that drive a control
// pin, send commands, or put several rails in order.
func (c *Check) LeaveOutPower() {
	plan := power.PlanOf(c.Panel)
	rails := 0
	for _, s := range plan.Signals {
		if s.IsSupply() {
			rails++
		}
	}
	skipped := slices.DeleteFunc(slices.Clone(plan.Steps), func(s power.Step) bool {
		needed := s.Commands != nil || s.Signal != nil && (s.Signal.Kind == power.Control || s.Signal.IsSupply() && rails > 1)
		return s.EndsPulse || !needed
	})
	c.WarnOfSkippedSteps(skipped)
	if len(skipped) == 0 && len(plan.Limits) > 0 {
		c.Note("power", "step", "have the board or your own code switch the supply and the backlight in time",
			"%s does not keep the times of the power sequence", c.Driver)
	}
}

// LeaveOutWiring warns of the board's supplies, pins and backlight, except for the keys
// that the target has written, such as "gpios.dc".
func (c *Check) LeaveOutWiring(help string, written ...string) {
	if c.Panel.Board == nil {
		return
	}
	keys := slices.DeleteFunc(wiringKeys(c.Panel.Board), func(key string) bool { return slices.Contains(written, key) })
	if len(keys) > 0 {
		c.Warn(diag.Path("board."+keys[0]), "wiring", help, "target %s leaves out the board's %s", c.Target, english.List(keys))
	}
}

// wiringKeys returns the keys below `board:` that wire a supply, a pin or the backlight.
func wiringKeys(b *panel.Board) (keys []string) {
	add := func(key string, present bool) {
		if present {
			keys = append(keys, key)
		}
	}
	add("supply", b.Supply != "")
	add("supplies", len(b.Supplies) > 0)
	add("enable-gpio", b.Enable != nil)
	add("hpd-gpio", b.HPD != nil)
	add("gpios.dc", b.DC != nil)
	add("gpios.te", b.TE != nil)
	for _, g := range b.GPIOs {
		keys = append(keys, "gpios."+g.Control)
	}
	add("backlight", b.Backlight.Node != "")
	add("backlight.pwm", b.Backlight.PWM != nil)
	add("backlight.supply", b.Backlight.Supply != "")
	add("backlight.enable-gpio", b.Backlight.Enable != nil)
	return keys
}
