package target

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

// RequireKinds refuses the first packet of a list that is none of the given kinds, and
// reports whether there is no such packet.
func (j *Job) RequireKinds(list *panel.CommandList, help string, kinds ...panel.CommandKind) bool {
	for i, command := range list.Commands {
		if command.Kind != panel.WaitOnly && !slices.Contains(kinds, command.Kind) {
			j.Refuse(j.CommandPath(list.Name, i), help, "command %d of the list %q is a %s packet (data type 0x%02x), and %s sends only %s packets",
				i+1, list.Name, command.Kind, command.DSIDataType(), j.Driver, english.Alternatives(kinds))
			return false
		}
	}
	return true
}

// LoseSteps reports, under the rule <target>-step, the steps that the driver does not perform.
func (j *Job) LoseSteps(steps []power.Step) {
	if len(steps) == 0 {
		return
	}
	names := make([]string, len(steps))
	for i, s := range steps {
		names[i] = fmt.Sprintf("%q", s)
	}
	j.Lose(steps[0].Path, "step", "remove the steps that the board does in hardware", "%s leaves out %s", j.Driver, english.List(names))
}

// LeaveOutPower reports that a file holds only settings, and so no power steps. A supply that
// is always on cannot replace the steps that drive a control pin or put several rails in
// order, so these are lost.
func (j *Job) LeaveOutPower() {
	rails := 0
	for _, s := range j.Plan.Signals {
		if s.IsSupply() {
			rails++
		}
	}
	skipped := slices.DeleteFunc(slices.Clone(j.Plan.Steps), func(s power.Step) bool {
		return s.EndsPulse || !s.Switches(power.Control) && (rails == 1 || !s.Switches(power.Rail))
	})
	j.LoseSteps(skipped)
	if len(skipped) == 0 && len(j.Plan.Limits) > 0 {
		j.Note("power", "step", "have the board or your own code switch the supply and the backlight in time",
			"%s does not keep the times of the power sequence", j.Driver)
	}
}
