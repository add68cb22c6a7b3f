package target

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/rules/power"
)

// Switch is a supply or a pin for which the sequencer of the target c has a callback.
type Switch struct {
	*power.Signal
	// Member names the callback. IsOwn says that it is in <id>_signal_ops, and not in panelgen_ops.
	Member string
	IsOwn  bool
}

// IsControl says that the callback gets the pin's level, and not whether the signal is on.
func (s Switch) IsControl() bool { return s.Kind == power.Control }

// Switches returns the callbacks that an SDK's code has to provide, except those for video and the PWM.
func Switches(plan *power.Plan) (switches []Switch) {
	for i := range plan.Signals {
		s := &plan.Signals[i]
		switch {
		case s.Kind == power.Video, s.Kind == power.PWM:
		case s.Kind != power.Control && !slices.ContainsFunc(plan.Steps, func(step power.Step) bool { return step.Signal == s }):
		case s.Kind == power.Control, s.Kind == power.Rail:
			switches = append(switches, Switch{s, "set_" + s.ID, true})
		case s.Kind == power.AllRails:
			switches = append(switches, Switch{s, "rail", false})
		default:
			switches = append(switches, Switch{s, s.ID, false})
		}
	}
	return switches
}
