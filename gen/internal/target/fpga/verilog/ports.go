package verilog

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/target/fpga/rtl"
)

// port is an output of the sequencer.
type port struct {
	rtl.Port
	// raisedBy and loweredBy hold the steps that set the port to 1 and to 0.
	raisedBy, loweredBy []trigger
	// momentary says that the port is high only during the steps in raisedBy.
	momentary bool
	// forBus says that the port goes to the SPI module.
	forBus bool
}

// trigger is a step that changes a port. If flag is not empty, the step does so only
// while that flag is set.
type trigger struct{ step, flag string }

// flag is a register that says whether the latest power-on has reached a step.
type flag struct{ Name, Step string }

// Next returns the Verilog expression for the port's next level. The argument names
// the vector that has a bit for each step. For example, Next("step") may return
// "step[VIDEO_ON] || video_en && !step[VIDEO_OFF]".
func (p port) Next(vector string) string {
	condition := func(t trigger) string {
		if t.flag == "" {
			return fmt.Sprintf("%s[%s]", vector, t.step)
		}
		return fmt.Sprintf("(%s[%s] && %s)", vector, t.step, t.flag)
	}
	var expression strings.Builder
	for _, t := range p.raisedBy {
		expression.WriteString(condition(t) + " || ")
	}
	if p.momentary {
		return strings.TrimSuffix(expression.String(), " || ")
	}
	expression.WriteString(p.Name)
	for _, t := range p.loweredBy {
		expression.WriteString(" && !" + condition(t))
	}
	return expression.String()
}

// addPorts adds an output for each signal of the plan, and then the status outputs.
func (s *sequencer) addPorts(m *machine) {
	for i := range m.plan.Signals {
		signal := &m.plan.Signals[i]
		p := port{Port: rtl.PortOf(signal)}
		for _, st := range m.plan.Steps {
			if st.Signal != signal {
				continue
			}
			t := trigger{step: m.action[st.Index].Name}
			if mayBeSkipped(m.plan, st) {
				t.flag = s.flagFor(m.action[st.Needs])
			}
			if signal.PinHigh(st.On) {
				p.raisedBy = append(p.raisedBy, t)
			} else {
				p.loweredBy = append(p.loweredBy, t)
			}
		}
		if signal.Kind == power.PWM {
			s.PWMSwitch = p
			s.PWMSwitch.Name = "pwm_on"
		}
		s.Ports = append(s.Ports, p)
	}
	if m.bus != nil {
		s.addBusPorts(m)
	}
	if s.HPD {
		s.Ports = append(s.Ports, port{Port: rtl.Port{Name: "fault", Meaning: "HPD did not rise in time; lower panel_on to try again"}})
	}
	s.Ports = append(s.Ports, port{Port: rtl.Port{Name: "ready", Meaning: "the panel is lit"}})
}

// addBusPorts adds the outputs that drive the SPI module: one that enables its pins,
// and one for each list.
func (s *sequencer) addBusPorts(m *machine) {
	s.Ports = append(s.Ports, busEnable(m))
	for _, l := range m.bus.Lists {
		p := port{Port: rtl.Port{Name: l.Port, Meaning: "high until the list " + l.Name + " has been sent"}, momentary: true, forBus: true}
		for _, st := range m.plan.Steps {
			if st.Commands != l.commands {
				continue
			}
			send := m.action[st.Index]
			if mayBeSkipped(m.plan, st) {
				send.SkippedUnless = s.flagFor(m.action[st.Needs])
			}
			p.raisedBy = append(p.raisedBy, trigger{send.Name, send.SkippedUnless})
		}
		s.Ports = append(s.Ports, p)
	}
}

// busEnable returns the output that keeps the SPI pins low while the panel has no power.
// It rises once the rails that come before the first list are on and their waits are over.
// It falls with the first rail that goes off after the last list.
func busEnable(m *machine) port {
	p := port{Port: rtl.Port{Name: "spi_en", Meaning: "the SPI pins may be driven high"}, forBus: true}
	isSupply := func(s power.Step) bool { return s.Signal != nil && s.Signal.IsSupply() }
	first := m.action[0]
	for i, s := range m.plan.Up {
		if s.Commands != nil {
			break
		}
		if isSupply(s) {
			first = m.after(i)
		}
	}
	p.raisedBy = []trigger{{step: first.Name}}
	for _, s := range m.plan.Down {
		if s.Commands != nil {
			p.loweredBy = nil
		}
		if isSupply(s) || s.Index == len(m.plan.Steps)-1 {
			p.loweredBy = append(p.loweredBy, trigger{step: m.wait[s.Index].Name})
		}
	}
	return p
}

// mayBeSkipped reports whether a step's action depends on how far the way up came.
//
// When the way up is cut short, the way down must leave alone the signals that were
// never changed. Most of its steps return a signal to its idle state, which does that
// by itself. The exceptions are a step that starts a pulse on a control pin, and one
// that sends commands.
func mayBeSkipped(plan *power.Plan, s power.Step) bool {
	if s.Index < len(plan.Up) || s.Signal != nil && s.On == s.Signal.Idle || s.Needs == 0 {
		return false
	}
	return plan.DownAfter(s.Needs - 1)[0].Index <= s.Index
}

// flagFor returns the name of the flag that says whether the way up has reached a
// step. It adds the flag if need be.
func (s *sequencer) flagFor(st *step) string {
	f := flag{Name: "reached_" + strings.ToLower(st.Name), Step: st.Name}
	if !slices.Contains(s.Flags, f) {
		s.Flags = append(s.Flags, f)
	}
	return f.Name
}
