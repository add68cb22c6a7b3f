package verilog

import (
	"cmp"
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
	// forBus says that the port goes to the module that sends the lists, and not to a pin.
	forBus bool
	// IsPanelPin says that the port switches one of the panel's rails or controls, or its backlight.
	IsPanelPin bool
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
		return cmp.Or(strings.TrimSuffix(expression.String(), " || "), "1'b0")
	}
	expression.WriteString(p.Name)
	for _, t := range p.loweredBy {
		expression.WriteString(" && !" + condition(t))
	}
	return expression.String()
}

// addPorts adds an output for each signal of the plan, and then the status outputs.
func (seq *sequencer) addPorts() {
	for i := range seq.plan.Signals {
		signal := &seq.plan.Signals[i]
		p := port{Port: rtl.PortOf(signal), IsPanelPin: signal.Kind != power.Video}
		for _, st := range seq.plan.Steps {
			if st.Signal != signal {
				continue
			}
			t := trigger{step: seq.action[st.Index].Name}
			if st.On != signal.Idle && mayBeSkipped(seq.plan, st) {
				t.flag = seq.flagFor(seq.action[st.Needs])
			}
			if signal.PinHigh(st.On) {
				p.raisedBy = append(p.raisedBy, t)
			} else {
				p.loweredBy = append(p.loweredBy, t)
			}
		}
		if signal.Kind == power.Video && seq.Sender() == dbiModule {
			p = seq.pixelEnable(p.Name)
		}
		if signal.Kind == power.PWM {
			seq.PWMSwitch = p
			seq.PWMSwitch.Name = "pwm_on"
		}
		seq.Ports = append(seq.Ports, p)
	}
	if seq.bus != nil {
		seq.addBusPorts()
	}
	if seq.HPD {
		seq.Ports = append(seq.Ports, port{Port: rtl.Port{Name: "fault", Meaning: "HPD did not rise in time; lower panel_on to try again"}})
	}
	if seq.DSI {
		seq.Ports = append(seq.Ports, port{Port: rtl.Port{Name: "fault", Meaning: "the DSI core did not send a list in time; lower panel_on until this falls"}})
	}
	seq.Ports = append(seq.Ports, port{Port: rtl.Port{Name: "ready", Meaning: "the panel is lit"}})
}

// addBusPorts adds the outputs for the module that sends the lists: one that enables the bus, and one for each list.
func (seq *sequencer) addBusPorts() {
	for _, st := range seq.plan.Down {
		if send := seq.action[st.Index]; send.sends != nil && mayBeSkipped(seq.plan, st) {
			send.SkippedUnless = seq.flagFor(seq.action[st.Needs])
		}
	}
	seq.Ports = append(seq.Ports, seq.busEnable())
	for _, l := range seq.bus.Lists {
		p := port{Port: rtl.Port{Name: l.Port, Meaning: "high until the " + l.Title + " has been sent"}, momentary: true, forBus: true}
		for _, st := range seq.Steps {
			if st.sends == l {
				p.raisedBy = append(p.raisedBy, trigger{st.Name, st.SkippedUnless})
			}
		}
		seq.Ports = append(seq.Ports, p)
	}
}

// busEnable returns the output that keeps the bus's pins low while the panel has no power.
// It rises once the rails that come before the bus's first use are on and their waits are over.
// It falls with the first rail that goes off after its last use, and during a pulse on a rail.
func (seq *sequencer) busEnable() port {
	p := port{Port: rtl.Port{Name: "spi_en", Meaning: "the SPI pins may be driven high"}, forBus: true}
	if seq.DSI {
		p = port{Port: rtl.Port{Name: "dsi_en", Meaning: "drive the DSI lanes only while this is high"}}
	} else if seq.Sender() == dbiModule {
		p.Port = rtl.Port{Name: "bus_en", Meaning: "the bus's pins may be driven high"}
	}
	usesBus := func(s power.Step) bool {
		return seq.action[s.Index].sends != nil || seq.DSI && s.Switches(power.Video)
	}
	supplied, isHigh := seq.action[0], false
	for i, s := range seq.plan.Up {
		if isSupply(s) {
			supplied = seq.after(i)
		}
		if isSupply(s) && !s.On && isHigh {
			p.loweredBy, isHigh = append(p.loweredBy, trigger{step: seq.wait[i].Name}), false
		}
		if !isHigh && (usesBus(s) || i == len(seq.plan.Up)-1) {
			p.raisedBy, isHigh = append(p.raisedBy, trigger{step: supplied.Name}), true
		}
	}
	pulses := len(p.loweredBy)
	for _, s := range seq.plan.Down {
		if usesBus(s) {
			p.loweredBy = p.loweredBy[:pulses]
		}
		if isSupply(s) || s.Index == len(seq.plan.Steps)-1 {
			p.loweredBy = append(p.loweredBy, trigger{step: seq.wait[s.Index].Name})
		}
	}
	return p
}

// pixelEnable returns the output that lets pixels go to a panel's memory. It rises once power-on has only the
// backlight left, so that the first frame can arrive in the dark. It falls when power-off is past the backlight.
func (seq *sequencer) pixelEnable(name string) port {
	p, awake := port{Port: rtl.Port{Name: name, Meaning: "the panel takes pixels"}}, seq.action[0]
	for i, s := range seq.plan.Up {
		switch {
		case s.Switches(power.Video):
			awake = seq.action[i]
		case !s.IsBacklight():
			awake = seq.after(i)
		}
	}
	p.raisedBy = []trigger{{step: awake.Name}}
	for _, s := range seq.plan.Down {
		if !s.IsBacklight() && !s.EndsPulse || s.Index == len(seq.plan.Steps)-1 {
			p.loweredBy = append(p.loweredBy, trigger{step: seq.action[s.Index].Name})
		}
	}
	return p
}

// mayBeSkipped reports whether power-off can reach a step although power-on has not reached the one that it undoes.
//
// That does no harm if the step returns a signal to its idle state. But it must then not start a
// pulse on a control pin, or send commands.
func mayBeSkipped(plan *power.Plan, s power.Step) bool {
	return s.Index >= len(plan.Up) && s.Needs > 0 && plan.DownAfter(s.Needs - 1)[0].Index <= s.Index
}

// flagFor returns the name of the flag that says whether power-on has reached a
// step. It adds the flag if need be.
func (seq *sequencer) flagFor(st *step) string {
	f := flag{Name: "reached_" + strings.ToLower(st.Name), Step: st.Name}
	if !slices.Contains(seq.Flags, f) {
		seq.Flags = append(seq.Flags, f)
	}
	return f.Name
}
