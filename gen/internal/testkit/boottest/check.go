package boottest

import (
	"slices"
	"strings"
)

// Check returns every way in which a run of the default script differs from the spec. It
// covers the description, the safety rules, the kernel's messages, and the steps that the
// spec writes out. It leaves out [Run.Breaches], because a spec may waive those.
func (r *Run) Check() []string {
	return slices.Concat(r.CheckDescription(), r.CheckSafety(), r.checkMessages(), r.checkWrittenSteps())
}

// checkMessages returns the kernel's warnings and errors. It passes over those that
// panel-simple prints for every node of the generic binding panel-dpi.
func (r *Run) checkMessages() (problems []string) {
	isGenericDPI := r.Connector.Type == "DPI" && r.Connector.BusFormats == nil
	for _, message := range r.Messages {
		if !isGenericDPI || !strings.HasSuffix(message, "Specify missing bus_format") && !strings.HasSuffix(message, "Expected bpc in {6,8} but got: 0") {
			problems = append(problems, "the kernel says: "+message)
		}
	}
	return problems
}

func (r *Run) checkWrittenSteps() (problems []string) {
	p := r.Case.Panel
	if len(p.Power.Up) == 0 {
		return nil
	}
	up, down := WrittenSteps(p, p.Power.Up), WrittenSteps(p, p.Power.Down)
	if down == nil {
		for _, pass := range r.Passes() {
			if pass.Kind == PowerOn {
				problems = append(problems, Compare(pass.Actions, up)...)
			}
		}
		return problems
	}
	// Without a last wait, the off time comes from power.sequence or is a default.
	if last := &down[len(down)-1]; last.Wait == 0 {
		last.Spare = AnyTime
	}
	return r.CompareCycles(up, down)
}
