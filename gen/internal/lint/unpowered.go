package lint

import (
	"fmt"

	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/panel"
)

// checkUnpowered finds a pin that is high, video that is on, or commands that are sent while
// the panel's inputs have no supply.
//
// It checks a whole cycle, and then each cycle that a failure cuts short, since there the
// power-off starts with only some of the rails on.
func checkUnpowered(c *checker) {
	// reported holds the names of the signals and lists that have a finding already.
	video := c.plan.SignalOf(power.Video)
	reported := map[string]bool{video.Name: c.plan.StateAfter(len(c.plan.Steps) - 1)[video.Index]} // by power-steps
	check := func(steps []power.Step, condition string) {
		for _, u := range c.plan.Unpowered(steps) {
			switch {
			case u.Signal == nil && !reported[u.After.String()]:
				reported[u.After.String()] = true
				c.harm(u.After.Path, "%sthe list %s is sent while %s is off", condition, u.After.Name, u.Off).help("move the step to where the panel is powered")
			case u.Signal != nil && !reported[u.Signal.Name]:
				reported[u.Signal.Name] = true
				c.warnUnpowered(u, condition)
			}
		}
	}
	check(c.plan.Steps, "")
	for _, failed := range c.plan.Up {
		check(c.plan.PerformedWhenAbandoned(failed.Index), fmt.Sprintf("if power-on stops at %q, then ", failed))
	}
}

// warnUnpowered reports a signal that is high, without a supply, after a step.
func (c *checker) warnUnpowered(u power.Unpowered, condition string) {
	s, after := u.Signal, u.After
	what, fix := "video is on", "{disable: video}"
	if s.Kind == power.Control {
		what, fix = "the pin of "+s.Name+" is high", "{release: "+s.Name+"}"
		if s.ActiveLow {
			fix = "{assert: " + s.Name + "}"
		}
	}
	f := c.harm(after.Path, "%safter %q, %s while %s is off, which feeds the panel through its inputs", condition, after, what, u.Off)
	switch {
	case after.Signal != nil && after.Signal.Index == s.Index:
		f.help("move this step to where the panel is powered")
	case after.Action == panel.RailOff:
		f.help("put `%s` in power.down, before `{disable: %s}`", fix, after.Signal.Name)
	default:
		f.help("put `%s` in power.down, before the last rail is disabled", fix)
	}
}
