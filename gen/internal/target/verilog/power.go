package verilog

import (
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
)

// sequencer holds the values of the power sequencer.
type sequencer struct {
	// Steps holds the way up, the way down, and the steps between them.
	Steps []step
	Ports []port
	// PWMSwitch is the register that starts and stops the dimming signal.
	PWMSwitch port
	Maxima    []maximum
	HPD       bool
	PWM       pwm
}

// step is one state of the sequencer.
type step struct {
	Name    string
	Comment string
	Wait    panel.Delay
	// WaitsForHPD says that Wait is a time-out: the step ends as soon as HPD is high.
	WaitsForHPD bool
	// EnteredWhen holds Verilog conditions. If any of them is true, this is the next step.
	EnteredWhen []string
	// Window is set if a maximum may force the wait to be rounded down.
	Window *window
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

func newSequencer(p *panel.Panel) (*sequencer, []diag.Finding) {
	on, off := p.PowerOn(), p.PowerOff()
	s := &sequencer{HPD: p.Interface.HPD, PWM: newPWM(p.Backlight.PWM)}
	add := func(st panel.Step) {
		s.Steps = append(s.Steps, step{Name: strings.ToUpper(strings.ReplaceAll(string(st.Action), "-", "_")), Wait: st.Wait, WaitsForHPD: st.Action == panel.WaitHPD})
	}
	for _, st := range on {
		add(st)
	}
	s.Steps = append(s.Steps, step{Name: "LIT", Comment: "repeats while the panel is wanted"})
	for _, st := range off {
		add(st)
	}
	s.Steps = append(s.Steps, step{Name: "IDLE", Comment: "repeats until the panel is wanted"}, step{Name: "IN_RESET"})
	lit, idle := len(on), len(on)+len(off)+1
	link := func(from, to int, condition string) {
		s.Steps[to].EnteredWhen = append(s.Steps[to].EnteredWhen, "step["+s.Steps[from].Name+"]"+condition)
	}
	undo := idle
	for i, st := range on {
		if st.Action == panel.WaitHPD {
			link(i, i+1, " && wanted && hpd_seen")
			link(i, undo, " && !(wanted && hpd_seen)")
			continue
		}
		undo--
		link(i, i+1, " && wanted")
		link(i, undo, " && !wanted")
	}
	link(lit, lit, " && wanted")
	link(lit, lit+1, " && !wanted")
	for i := lit + 1; i < idle-1; i++ {
		link(i, i+1, "")
	}
	for _, i := range []int{idle - 1, idle} {
		link(i, 0, " && wanted")
		link(i, idle, " && !wanted")
	}
	link(idle+1, idle-1, "")
	switched := func(name, meaning, step string) port {
		return port{Name: name, Meaning: meaning, RaisedBy: []string{step + "_ON"}, LoweredBy: []string{step + "_OFF"}}
	}
	s.PWMSwitch = switched("pwm_on", "", "PWM")
	s.Ports = []port{
		switched("rail_en", "high to turn on the logic supply", "RAIL"),
		switched("video_en", "drive the link only while this is high", "VIDEO"),
		switched("backlight_rail_en", "high to turn on the backlight supply", "BACKLIGHT_RAIL"),
		{Name: "pwm", Meaning: "the panel's dimming pin"},
	}
	if !p.Backlight.NoEnablePin {
		s.Ports = append(s.Ports, switched("backlight_en", "the panel's backlight-enable pin", "BACKLIGHT"))
	}
	if s.HPD {
		s.Ports = append(s.Ports, port{Name: "fault", Meaning: "HPD did not rise in time; lower panel_on to try again"})
	}
	s.Ports = append(s.Ports, port{Name: "ready", Meaning: "the panel is lit"})
	return s, s.limit(p)
}
