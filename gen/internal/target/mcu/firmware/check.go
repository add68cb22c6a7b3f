package firmware

import (
	"cmp"
	"math"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/panel"
)

// longestWait is the most that a uint32_t of microseconds holds: about 71 minutes.
const longestWait panel.Microseconds = math.MaxUint32

// checkPlan returns a finding for each wait or limit of a plan that the sequencer
// cannot keep. The sequencer runs the plan's own steps, so a limit that those steps
// break is left for lint to report.
func checkPlan(plan *power.Plan, written bool) (findings []diag.Finding) {
	tooLong := func(at diag.Path, what string, wait panel.Microseconds) {
		findings = append(findings, diag.Errorf(at, "c-step", "%s is %v, but the C sequencer can wait at most %v", what, wait, longestWait).
			WithHelp("check the value and its unit"))
	}
	for _, s := range plan.Steps {
		if s.Wait.Time > longestWait {
			tooLong(s.Path, `the wait after "`+s.String()+`"`, s.Wait.Time)
		}
	}
	if wait := max(idleWait(plan), plan.AbortWait); wait > longestWait && findings == nil {
		tooLong("power", "the time between a power-on and a power-off", wait)
	}
	if written {
		return findings
	}
	// The step tables have no place for plan.AbortWait.
	for _, l := range plan.Limits {
		if l.Min > 0 && l.From < len(plan.Up) && l.To >= len(plan.Up) {
			findings = append(findings, diag.Warnf(l.Path, "c-limit",
				"if a power-on fails or is cancelled, the C sequencer goes down at once, but %s needs at least %v from %q to %q",
				cmp.Or(l.Name, "this limit"), l.Min, plan.Steps[l.From], plan.Steps[l.To]).
				WithHelp("write the steps under power.up; the sequencer then waits before it goes down"))
		}
	}
	return findings
}

// checkCommands warns of each list with a packet whose bytes the table cannot hold.
func checkCommands(p *panel.Panel) (findings []diag.Finding) {
	comesFromEncoder := func(c panel.Command) bool { return c.Kind == panel.PictureParameterSet && len(c.Data) == 0 }
	for _, list := range p.Commands {
		if i := slices.IndexFunc(list.Commands, comesFromEncoder); i >= 0 {
			findings = append(findings, diag.Warnf(diag.Path("commands").To(list.Name), "c-command",
				"command %d of the list %q is a picture-parameter-set without data, so the C sequencer passes an empty packet to send_command", i+1, list.Name).
				WithHelp("give the packet's bytes as `data`; or have send_command take them from the DSC encoder, and waive this warning"))
		}
	}
	return findings
}
