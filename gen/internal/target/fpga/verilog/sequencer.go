package verilog

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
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
// bus is nil for a panel that takes no commands over SPI.
func newSequencer(p *panel.Panel, plan *power.Plan, bus *spi, clock panel.Hertz) (*sequencer, []diag.Finding) {
	m := newMachine(plan, bus)
	s := &sequencer{Steps: m.steps, Bounds: m.fitLimits(), PWM: newPWM(p.Backlight.PWM)}
	_, s.HPD = plan.Find(panel.WaitHPD)
	s.addPorts(m)

	warnings := m.checkBounds(s.Bounds, clock)
	const help = "do this from your DSI transmitter's logic or a processor, and waive verilog-step; or leave verilog out of -target"
	for _, st := range plan.Steps {
		switch {
		case st.Commands != nil && bus == nil:
			warnings = append(warnings, diag.Warnf(st.Path, "verilog-step",
				"the Verilog sequencer leaves out %q: it keeps the step's waits, but cannot send DSI commands", st).WithHelp(help))
		case st.Action == panel.BacklightOn && !p.Backlight.DCS.IsZero():
			warnings = append(warnings, diag.Warnf("backlight.dcs", "verilog-step",
				"the Verilog sequencer only raises backlight_en for %q: it cannot send the command that sets the brightness", st).WithHelp(help))
		}
	}
	return s, warnings
}

// WithoutBusPorts returns the sequencer without the outputs that go to the SPI module.
// The outputs that remain are ports of the top module.
func (s *sequencer) WithoutBusPorts() *sequencer {
	rest := *s
	rest.Ports = slices.DeleteFunc(slices.Clone(s.Ports), func(p port) bool { return p.forBus })
	return &rest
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
