package verilog

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

// sequencer holds the values of the power sequencer.
type sequencer struct {
	// Steps holds the states of the sequencer, in the order of a power cycle.
	Steps []*step
	Ports []port
	// PWMSwitch is the register that starts and stops the dimming signal.
	PWMSwitch port
	// Flags are the registers that remember how far power-on has come.
	Flags  []flag
	Bounds []bound
	// HPD says that a step waits for the panel's hot-plug signal.
	HPD bool
	// DSI says that steps wait for the user's DSI core, and Dims that they send it the brightness.
	DSI, Dims bool
	PWM       pwm
}

// newSequencer returns the sequencer for the job's plan, and reports each limit that it cannot keep at
// one of the clocks. bus is nil for a panel that takes no commands.
func newSequencer(j *target.Job, bus *rom, clocks []panel.Hertz) *sequencer {
	m := newMachine(j.Plan, bus)
	s := &sequencer{Steps: m.steps, PWM: newPWM(j.Panel.Backlight.PWM), DSI: bus.isDSI(), Dims: m.dimming != nil}
	_, s.HPD = j.Plan.Find(panel.WaitHPD)
	s.addPorts(m)
	for _, b := range m.fitLimits() {
		if m.check(j, &b, clocks) {
			s.Bounds = append(s.Bounds, b)
		}
	}
	if i := slices.IndexFunc(clocks, func(clock panel.Hertz) bool { return !s.PWM.fits(clock) }); i >= 0 {
		j.Lose("backlight.pwm", "limit", fasterClockHelp, "at %v, no whole number of clocks keeps the PWM's frequency and duty within their limits", clocks[i])
	}
	return s
}

// WithoutBusPorts returns the sequencer without the outputs that go to the SPI or DSI module.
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
