package verilog

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

// sequencer is a power plan as a state machine.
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

	plan *power.Plan
	// bus is nil if the panel takes no commands.
	bus *rom
	// For each step of the plan, action holds the state in which its action happens,
	// and wait holds the state that keeps its wait. They are the same state, except
	// for a step that sends commands, whose wait starts after the last command.
	action, wait []*step
	// uses counts the states that were given each name.
	uses map[string]int
	// lit is the state in which the panel is lit.
	lit *step
}

// newSequencer returns the sequencer for the job's plan, and reports each limit that it cannot keep at
// one of the clocks. bus is nil for a panel that takes no commands.
func newSequencer(j *target.Job, bus *rom, clocks []panel.Hertz) *sequencer {
	seq := &sequencer{plan: j.Plan, bus: bus, uses: map[string]int{}, PWM: newPWM(j.Panel.Backlight.PWM)}
	if bus != nil {
		seq.DSI, seq.Dims = bus.isDSI(), bus.Dimmer != nil
	}
	_, seq.HPD = j.Plan.Find(panel.WaitHPD)
	seq.addSteps()
	seq.addPorts()
	for _, b := range seq.fitLimits() {
		if seq.check(j, &b, clocks) {
			seq.Bounds = append(seq.Bounds, b)
		}
	}
	if i := slices.IndexFunc(clocks, func(clock panel.Hertz) bool { return !seq.PWM.fits(clock) }); i >= 0 {
		j.Lose("backlight.pwm", "limit", fasterClockHelp, "at %v, no whole number of clocks keeps the PWM's frequency and duty within their limits", clocks[i])
	}
	return seq
}

// Sender returns the module that sends the lists, or "" if there is none.
func (seq *sequencer) Sender() sender {
	if seq.bus == nil {
		return ""
	}
	return seq.bus.module
}

// WithoutBusPorts returns the sequencer without the outputs that go to the module that sends the lists.
// The outputs that remain are ports of the top module.
func (seq *sequencer) WithoutBusPorts() *sequencer {
	rest := *seq
	rest.Ports = slices.DeleteFunc(slices.Clone(seq.Ports), func(p port) bool { return p.forBus })
	return &rest
}

// PanelPins returns the outputs that go to the panel.
func (seq *sequencer) PanelPins() []port {
	return slices.DeleteFunc(slices.Clone(seq.Ports), func(p port) bool { return !p.IsPanelPin })
}

// Padded returns a step's name and a suffix, followed by the spaces that align it
// with the longest name.
func (seq *sequencer) Padded(name, suffix string) string {
	longest := 0
	for _, st := range seq.Steps {
		longest = max(longest, len(st.Name))
	}
	return fmt.Sprintf("%-*s", longest+len(suffix), name+suffix)
}

// PaddedPort returns a port's name, followed by the spaces that align it with the
// longest name.
func (seq *sequencer) PaddedPort(name string) string {
	longest := 0
	for _, p := range seq.Ports {
		longest = max(longest, len(p.Name))
	}
	return fmt.Sprintf("%-*s", longest, name)
}
