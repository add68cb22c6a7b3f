package verilog

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/power"
)

// port is an output of the sequencer.
type port struct {
	Name string
	// Meaning is the port's comment.
	Meaning string
	// Idle is the level, 0 or 1, at power-up and during reset.
	Idle int
	// raisedBy and loweredBy hold the steps that set the port to 1 and to 0.
	raisedBy, loweredBy []trigger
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
		p := newPort(signal)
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
	if s.HPD {
		s.Ports = append(s.Ports, port{Name: "fault", Meaning: "HPD did not rise in time; lower panel_on to try again"})
	}
	s.Ports = append(s.Ports, port{Name: "ready", Meaning: "the panel is lit"})
}

// newPort returns the output for a signal. A name from the spec always follows the
// prefix "rail_" or "pin_", so it cannot become a keyword or another port's name.
func newPort(signal *power.Signal) port {
	var p port
	switch signal.Kind {
	case power.AllRails:
		p = port{Name: "rail_en", Meaning: "high to turn on the logic supply"}
	case power.Rail:
		p = port{Name: "rail_" + signal.ID + "_en", Meaning: "high to turn on the rail " + signal.Name}
	case power.Control:
		level := "high"
		if signal.ActiveLow {
			level = "low"
		}
		p = port{Name: "pin_" + signal.ID, Meaning: fmt.Sprintf("the level of the pin %s, which is %s while asserted", signal.Name, level)}
	case power.Video:
		p = port{Name: "video_en", Meaning: "drive the link only while this is high"}
	case power.BacklightSupply:
		p = port{Name: "backlight_rail_en", Meaning: "high to turn on the backlight supply"}
	case power.PWM:
		p = port{Name: "pwm", Meaning: "the panel's dimming pin"}
	case power.BacklightEnable:
		p = port{Name: "backlight_en", Meaning: "the panel's backlight-enable pin"}
	}
	if signal.PinHigh(signal.Idle) {
		p.Idle = 1
	}
	return p
}

// mayBeSkipped reports whether a step's action depends on how far the way up came.
//
// When the way up is cut short, the way down must leave alone the signals that were
// never changed. Most of its steps return a signal to its idle state, which does that
// by itself. The exception is a step that starts a pulse on a control pin.
func mayBeSkipped(plan *power.Plan, s power.Step) bool {
	if s.Index < len(plan.Up) || s.On == s.Signal.Idle || s.Needs == 0 {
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
