package firmware

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/panel"
)

// tableStep is one struct panelgen_step.
type tableStep struct {
	Action string
	Wait   panel.Delay
}

func tableSteps(steps []power.Step) (table []tableStep) {
	for _, s := range steps {
		table = append(table, tableStep{Action: constantName(string(s.Action)), Wait: s.Wait})
	}
	return table
}

// fitsStepTables reports whether the power_on and power_off tables of struct
// panelgen_panel can hold a plan. They can if the panel has one supply and neither
// control pins nor commands, the supply comes on first, and the way down switches
// the same signals in the opposite order.
func fitsStepTables(plan *power.Plan) bool {
	if plan.SignalOf(power.Control) != nil {
		return false
	}
	var switched []*power.Signal
	for i, s := range plan.Up {
		if s.Action == panel.WaitHPD {
			continue
		}
		if s.Signal == nil || !s.On || s.Signal.IsSupply() != (i == 0) {
			return false
		}
		switched = append(switched, s.Signal)
	}
	slices.Reverse(switched)
	return plan.Up[0].Action == panel.RailOn &&
		slices.EqualFunc(plan.Down, switched, func(s power.Step, signal *power.Signal) bool { return s.Signal == signal })
}
