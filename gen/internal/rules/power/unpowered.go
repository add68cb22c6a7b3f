package power

import (
	"slices"

	"github.com/panelgen/panelgen/internal/lazy"
)

// Unpowered is a moment at which a panel is driven while its inputs have no supply. Current then
// flows through a pin's protection diode into the dead supply, which can latch the panel up or
// keep it from resetting.
type Unpowered struct {
	// After is the step that brings this about.
	After Step
	// Signal is the control pin that is high, or video. It is nil if the step sends commands.
	Signal *Signal
	// Off names what is off: the rail of the inputs, or "every rail".
	Off string
}

// inputRail matches the identifiers of the usual names of the rail that feeds a panel's inputs,
// such as IOVCC, VDDIO and VDDI.
var inputRail = lazy.Pattern(`(^|_)(io_?v(cc|dd)|v(cc|dd)?_?io|vddi)($|_|[0-9])`)

// offSupply names the supply for want of which the panel's inputs must stay low, or returns "".
func (p *Plan) offSupply(state State, inputs []Signal) string {
	if !slices.ContainsFunc(p.Signals, func(s Signal) bool { return s.IsSupply() && state[s.Index] }) {
		return "every rail"
	}
	if inputs != nil && !slices.ContainsFunc(inputs, func(s Signal) bool { return state[s.Index] }) {
		return inputs[0].Name
	}
	return ""
}

// Unpowered returns each moment in one cycle of steps at which the panel is driven without power.
// If no step switches a supply, the panel counts as always powered.
func (p *Plan) Unpowered(steps []Step) (moments []Unpowered) {
	if !slices.ContainsFunc(steps, func(s Step) bool { return s.On && s.Switches(AllRails, Rail) }) {
		return nil
	}
	var inputs []Signal
	for _, s := range steps {
		if s.On && s.Switches(Rail) && inputRail().MatchString(s.Signal.ID) {
			inputs = append(inputs, *s.Signal)
		}
	}
	state := p.StateAfter(-1)
	for _, step := range steps {
		state.Apply(step)
		off := p.offSupply(state, inputs)
		if off == "" {
			continue
		}
		if step.Commands != nil {
			moments = append(moments, Unpowered{After: step, Off: off})
		}
		for i, s := range p.Signals {
			if (s.Kind == Control || s.Kind == Video) && s.PinHigh(state[i]) {
				moments = append(moments, Unpowered{step, &p.Signals[i], off})
			}
		}
	}
	return moments
}
