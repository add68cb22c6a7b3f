package rockchip

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/rules/power"
)

// pin is one of the three signals that the driver switches, with the steps of the plan
// that it performs. Its signal is nil if the panel has no use for it.
type pin struct {
	signal *power.Signal
	// running is the signal's state while the panel is on.
	running bool
	// up is the last step that the way up has for the signal. For the reset pin, the step
	// that starts the last pulse comes first, if there is one.
	up []power.Step
	// down is the step that undoes it, if the plan has one.
	down []power.Step
}

// choosePins gives the driver's signals to the panel's. reset is the control with such a
// name, or nil.
//
// Of several rails, the driver gets the last that goes on: a board can chain the other
// regulators before that one. If no control is called reset, and one switches some time
// after the supply, as a DISP pin does, that one takes the place of reset, because only
// there can a delay come before it.
func (c *cycle) choosePins(reset *power.Signal) {
	var controls []*power.Signal // in the order of their last steps
	for _, s := range c.plan.Up {
		switch {
		case s.Signal == nil:
		case s.Signal.IsSupply() && s.On:
			c.supply = c.pinFor(s.Signal)
		case s.Signal.Kind == power.Control:
			controls = append(without(controls, s.Signal), s.Signal)
		}
	}
	if !slices.Contains(controls, reset) {
		reset = nil
		if n := len(controls); n > 0 && c.plan.Time(0, c.pinFor(controls[n-1]).up[0].Index) > 0 {
			reset = controls[n-1]
		}
	}
	if reset != nil {
		c.reset = c.pinFor(reset)
		steps := stepsOf(reset, c.plan.Up)
		if n := len(steps); n > 1 && steps[n-2].On != c.reset.running && c.followsSupply(steps[n-2]) {
			c.reset.up = steps[n-2:]
		}
	}
	if controls = without(controls, reset); len(controls) > 0 {
		c.enable = c.pinFor(controls[0])
	}
}

func (c *cycle) followsSupply(s power.Step) bool {
	return c.supply.signal == nil || s.Index > c.supply.up[0].Index
}

// pinFor returns the pin for a signal that the way up switches.
func (c *cycle) pinFor(signal *power.Signal) pin {
	up := stepsOf(signal, c.plan.Up)
	p := pin{signal: signal, running: up[len(up)-1].On, up: up[len(up)-1:]}
	if down := filter(stepsOf(signal, c.plan.Down), func(s power.Step) bool { return s.On != p.running }); len(down) > 0 {
		p.down = down[len(down)-1:]
	}
	return p
}

func stepsOf(signal *power.Signal, steps []power.Step) []power.Step {
	return filter(steps, func(s power.Step) bool { return s.Signal == signal && !s.EndsPulse })
}

func without(signals []*power.Signal, signal *power.Signal) []*power.Signal {
	return slices.DeleteFunc(signals, func(s *power.Signal) bool { return s == signal })
}
