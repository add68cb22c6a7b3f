package lint

import (
	"cmp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

// checkSteps finds what a power sequence leaves out: a signal that it never switches,
// a supply that it leaves on, or a list of commands that it never sends.
func checkSteps(c *checker) {
	c.checkListsAreSent()
	c.checkRailsHaveOrder()
	c.checkControlsHaveSteps()
	if c.spec.Has("power.up") && !c.spec.Has("power.down") {
		var steps []string
		for _, s := range c.plan.Down {
			if !s.EndsPulse {
				steps = append(steps, s.String())
			}
		}
		c.note("power.up", "without power.down, power-off is power.up in reverse: %s", strings.Join(steps, ", ")).
			help("write power.down if the datasheet gives another order")
	}
	lit, dark := c.plan.StateAfter(len(c.plan.Up)-1), c.plan.StateAfter(len(c.plan.Steps)-1)
	for _, s := range c.plan.Signals {
		switch {
		case s.Kind == power.Control:
			c.checkControlIsDriven(s, lit[s.Index])
		case s.Kind == power.BacklightSupply, s.Kind == power.PWM && s.Index != c.plan.Light().Index:
			// These go on and off with the signal that lights the backlight. One warning about that
			// signal is enough.
		case s.Kind == power.Video && c.Interface.HasFrameMemory() && !lit[s.Index]:
			// Such a panel needs no video stream to show what is in its memory.
		case !lit[s.Index]:
			c.warnNeverOn(s)
		case dark[s.Index]:
			name := specName(s)
			c.harm("power.down", "power.down leaves %s on", name).help("add `{disable: %s}`", name)
		}
	}
}

// specName returns what a step calls a signal.
func specName(s power.Signal) string {
	if s.Kind == power.PWM {
		return "backlight"
	}
	return s.Name
}

// warnNeverOn warns of a rail, video or the backlight that is off when power-on ends.
// A spec that says nothing of a backlight may be that of an OLED panel, which has none.
func (c *checker) warnNeverOn(s power.Signal) {
	switch {
	case s.Kind == power.Rail:
		c.warn(s.Path, "%s is off at the end of power.up", s.Name).
			help("add `{enable: %s}`, or give the rail `switched: false` if it has no switch of its own", s.Name)
	case s.Index != c.plan.Light().Index || c.spec.Has("backlight") || c.spec.Has("board.backlight"):
		name := specName(s)
		c.warn("power.up", "%s is off at the end of power.up, so the panel stays dark", name).help("add `{enable: %s}`", name)
	}
}

// checkControlIsDriven warns of a control that no step drives, and of a reset or standby
// pin that is still asserted when the panel should be lit.
func (c *checker) checkControlIsDriven(s power.Signal, assertedWhenLit bool) {
	drives := func(step power.Step) bool { return step.Signal != nil && step.Signal.Index == s.Index }
	switch {
	case !slices.ContainsFunc(c.plan.Up, drives):
		c.warn(s.Path, "no step of power.up drives %s", s.Name).
			help("add `{assert: %[1]s}` or `{release: %[1]s}`, or remove the control if the board ties its pin", s.Name)
	case assertedWhenLit && (s.Role == panel.ResetRole || s.Role == panel.StandbyRole):
		c.harm("power.up", "%s is still asserted at the end of power.up, so the panel stays dark", s.Name).
			help("add `{release: %s}`, since to assert a pin is to drive it to its active level; or give the control another `role:`", s.Name)
	}
}

// checkRailsHaveOrder warns of several rails that come up together only because no step names them.
func (c *checker) checkRailsHaveOrder() {
	var rails []string
	for _, r := range c.Power.Rails {
		if !r.NotSwitched {
			rails = append(rails, cmp.Or(r.Name, "one without a name"))
		}
	}
	if len(rails) > 1 && !c.spec.Has("power.up") {
		c.warn("power.rails", "the rails %s have no order, so one switch turns them all on at once", english.List(rails)).
			help("write the order under power.up, or start it with `{enable: power}` if the rails may come up together")
	}
}

// checkControlsHaveSteps finds the controls that are not signals of the plan.
func (c *checker) checkControlsHaveSteps() {
	for i, control := range c.Power.Controls {
		if c.plan.Named(control.Name) == nil {
			c.harm(diag.Path("power.controls").To(i), "nothing drives %s, because the spec has no power.up", control.Name).
				help("write the steps under power.up, or remove the control if the board ties its pin")
		}
	}
}

// checkListsAreSent finds a list that no step sends. The application may send it, for example to
// change the gamma. But if power-on sends nothing at all, the controller is never set up.
func (c *checker) checkListsAreSent() {
	report := c.warn
	if len(c.sentUp) == 0 {
		report = c.harm
	}
	for _, list := range c.Commands {
		if !slices.ContainsFunc(c.plan.Steps, func(s power.Step) bool { return s.Commands != nil && s.Commands.Name == list.Name }) {
			report(diag.Path("commands").To(list.Name), "no step sends the list %s", list.Name).
				help("add `{send: %s}` to power.up or power.down; without power.up, the lists called init and sleep are sent", list.Name)
		}
	}
}

// checkSentInReset finds commands that are sent while a reset pin is asserted. A
// controller in reset ignores them.
func checkSentInReset(c *checker) {
	for _, step := range c.plan.Steps {
		if step.Commands == nil {
			continue
		}
		state := c.plan.StateAfter(step.Index)
		for _, s := range c.plan.Signals {
			if s.Kind == power.Control && state[s.Index] && s.Role == panel.ResetRole {
				c.harm(step.Path, "the list %s is sent while %s is asserted, so the panel ignores it", step.Name, s.Name).
					help("move the step to where %s is released, or give the control another `role:`", s.Name)
			}
		}
	}
}
