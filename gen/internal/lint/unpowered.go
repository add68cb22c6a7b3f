package lint

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/panel"
)

// checkUnpowered finds a pin that is high while all of the panel's rails are off. The
// current then flows through the pin's protection diode into the dead supply, which can
// latch the panel up or keep it from resetting. It also finds video and commands that
// go to an unpowered panel.
//
// It checks a whole cycle, and then each cycle that a failure cuts short, since there the
// way down starts with only some of the rails on.
func checkUnpowered(c *checker) {
	if !c.plan.Written || !slices.ContainsFunc(c.plan.Up, func(s power.Step) bool { return s.Action == panel.RailOn }) {
		return
	}
	// reported holds the names of the signals and lists that have a warning already.
	reported := map[string]bool{}
	video := c.plan.SignalOf(power.Video)
	reported[video.Name] = c.plan.StateAfter(len(c.plan.Steps) - 1)[video.Index] // by power-steps

	c.checkCycleIsPowered(c.plan.Steps, "", reported)
	for _, failed := range c.plan.Up {
		c.checkCycleIsPowered(c.plan.PerformedWhenAbandoned(failed.Index), fmt.Sprintf("if power-on stops at %q, then ", failed), reported)
	}
}

// checkCycleIsPowered checks the steps of one cycle. Each message starts with condition.
func (c *checker) checkCycleIsPowered(steps []power.Step, condition string, reported map[string]bool) {
	state := c.plan.StateAfter(-1)
	for _, step := range steps {
		state.Apply(step)
		if slices.ContainsFunc(c.plan.Signals, func(s power.Signal) bool { return s.IsSupply() && state[s.Index] }) {
			continue
		}
		if step.Commands != nil && !reported[step.String()] {
			reported[step.String()] = true
			c.warn(step.Path, "%sthe list %s is sent while every rail is off", condition, step.Name).help("move the step to where the panel is powered")
		}
		for _, s := range c.plan.Signals {
			if (s.Kind == power.Control || s.Kind == power.Video) && s.PinHigh(state[s.Index]) && !reported[s.Name] {
				reported[s.Name] = true
				c.warnUnpowered(s, step, condition)
			}
		}
	}
}

// warnUnpowered reports a signal that is high, without a supply, after a step.
func (c *checker) warnUnpowered(s power.Signal, after power.Step, condition string) {
	what, fix := "video is on", "{disable: video}"
	if s.Kind == power.Control {
		what, fix = "the pin of "+s.Name+" is high", "{release: "+s.Name+"}"
		if s.ActiveLow {
			fix = "{assert: " + s.Name + "}"
		}
	}
	f := c.warn(after.Path, "%safter %q, %s while every rail is off, which feeds the panel through its inputs", condition, after, what)
	switch {
	case after.Signal != nil && after.Signal.Index == s.Index:
		f.help("move this step to where the panel is powered")
	case after.Action == panel.RailOff:
		f.help("put `%s` in power.down, before `{disable: %s}`", fix, after.Signal.Name)
	default:
		f.help("put `%s` in power.down, before the last rail is disabled", fix)
	}
}
