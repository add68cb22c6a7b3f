package verilog

import (
	"fmt"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/power"
	"github.com/panelgen/panelgen/gen/panel"
)

// sequencer holds the values of the power sequencer.
type sequencer struct {
	// Steps holds the states of the sequencer, in the order of a power cycle.
	Steps []*step
	Ports []port
	// PWMSwitch is the register that starts and stops the dimming signal.
	PWMSwitch port
	// Flags are the registers that remember how far the way up has come.
	Flags  []flag
	Bounds []bound
	// HPD says that a step waits for the panel's hot-plug signal.
	HPD bool
	PWM pwm
}

// newSequencer returns the sequencer for a panel's power plan, and a warning for
// each step or limit that it cannot keep with the given clock. Limits that the plan
// itself breaks are left to lint.
func newSequencer(p *panel.Panel, clock panel.Hertz) (*sequencer, []diag.Finding) {
	plan := power.PlanOf(p)
	m := newMachine(plan)
	s := &sequencer{Steps: m.steps, Bounds: m.fitLimits(), PWM: newPWM(p.Backlight.PWM)}
	_, s.HPD = plan.Find(panel.WaitHPD)
	s.addPorts(m)

	warnings := checkBounds(plan, s.Bounds, clock)
	for _, st := range plan.Steps {
		if st.Commands != nil {
			warnings = append(warnings, diag.Warnf(st.Path, "verilog-step",
				"the Verilog sequencer leaves out %q: it keeps the step's waits, but cannot send commands", st).
				WithHelp("send the list from your own logic or a processor, and waive verilog-step; or leave verilog out of -target"))
		}
	}
	return s, warnings
}

// Padded returns a step's name and a suffix, followed by the spaces that align it
// with the longest name.
func (s *sequencer) Padded(name, suffix string) string {
	longest := 0
	for _, st := range s.Steps {
		longest = max(longest, len(st.Name))
	}
	return fmt.Sprintf("%-*s", longest+len(suffix), name+suffix)
}

// PaddedPort returns a port's name, followed by the spaces that align it with the
// longest name.
func (s *sequencer) PaddedPort(name string) string {
	longest := 0
	for _, p := range s.Ports {
		longest = max(longest, len(p.Name))
	}
	return fmt.Sprintf("%-*s", longest, name)
}
