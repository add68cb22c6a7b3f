package power

import "slices"

// Unpowered is a moment at which a panel is driven while all its rails are off. Current then
// flows through a pin's protection diode into the dead supply, which can latch the panel up or
// keep it from resetting.
type Unpowered struct {
	// After is the step that brings this about.
	After Step
	// Signal is the control pin that is high, or video. It is nil if the step sends commands.
	Signal *Signal
}

// Unpowered returns each moment in one cycle of steps at which the panel is driven without power.
// If no step switches a supply, the panel counts as always powered.
func (p *Plan) Unpowered(steps []Step) (moments []Unpowered) {
	if !slices.ContainsFunc(steps, func(s Step) bool { return s.On && s.Switches(AllRails, Rail) }) {
		return nil
	}
	state := p.StateAfter(-1)
	for _, step := range steps {
		state.Apply(step)
		if slices.ContainsFunc(p.Signals, func(s Signal) bool { return s.IsSupply() && state[s.Index] }) {
			continue
		}
		if step.Commands != nil {
			moments = append(moments, Unpowered{After: step})
		}
		for i, s := range p.Signals {
			if (s.Kind == Control || s.Kind == Video) && s.PinHigh(state[i]) {
				moments = append(moments, Unpowered{step, &p.Signals[i]})
			}
		}
	}
	return moments
}
