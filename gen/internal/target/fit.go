package target

import (
	"fmt"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/internal/english"
)

// LoseFit reports how the job's driver differs from the plan. See [FitFindings].
func (j *Job) LoseFit(f *power.Fit) { j.Report(FitFindings(f, j.target.Name, j.Driver)...) }

// FitFindings returns how a driver with a fixed order differs from the plan.
//
//   - An unclear reset pin is an error, under rule.
//   - Steps that are left out or out of order, and pins that are driven without power, are losses
//     under <rule>-step.
//   - A time that is not kept is a loss under <rule>-delay.
//   - Edges that the driver adds are a note under <rule>-step, since every limit is judged with them.
func FitFindings(f *power.Fit, rule, driver string) (findings []diag.Finding) {
	if pins := f.UnclearReset; pins != nil {
		return []diag.Finding{diag.Errorf(pins[1].Path, rule, "%s has one reset pin, and both %s and %s could be that pin", driver, pins[0].Name, pins[1].Name).
			WithHelp("give `role: other` to each control that does not reset the panel")}
	}
	if len(f.LeftOut) > 0 {
		help := "remove the steps that the board does in hardware"
		if f.LeftOut[0].Switches(power.Control) {
			help += ", or say what the pin is for with `role:`"
		}
		findings = append(findings, diag.Warnf(f.LeftOut[0].Path, rule+"-step", "%s leaves out %s", driver, quoted(f.LeftOut)).WithHelp("%s", help))
	}
	for _, moment := range f.Unpowered {
		what := "sends " + moment.After.Name
		if moment.Signal != nil {
			what = "drives " + moment.Signal.Name
		}
		findings = append(findings, diag.Warnf(moment.After.Path, rule+"-step", "%s %s while the panel has no power", driver, what).
			WithHelp("keep the supply on, so that no current flows through the panel's pins"))
	}
	for _, b := range f.Breaches {
		if b.WrongOrder {
			findings = append(findings, b.Warning(rule+"-step", driver).WithHelp("that order is fixed; if the panel allows it, write the steps in that order"))
		} else {
			findings = append(findings, b.Warning(rule+"-delay", driver).WithHelp("no delay of that driver can keep this time; check it against the datasheet"))
		}
	}
	if f.Added != nil {
		findings = append(findings, diag.Notef(f.Added[0].Path, rule+"-step", "%s also does %s", driver, quoted(f.Added)))
	}
	return findings
}

// quoted lists the first few steps.
func quoted(steps []power.Step) string {
	const most = 8
	var names []string
	for _, s := range steps[:min(len(steps), most)] {
		names = append(names, fmt.Sprintf("%q", s))
	}
	if len(steps) > most {
		names = append(names, english.Count(len(steps)-most, "more step"))
	}
	return english.List(names)
}
