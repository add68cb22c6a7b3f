package verilog

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/panel"
)

// step is one state of the sequencer.
type step struct {
	Name    string
	Comment string
	Wait    panel.Delay
	// WaitsForHPD says that Wait is a time-out: the step ends as soon as HPD is high.
	WaitsForHPD bool
	// EnteredWhen holds Verilog conditions. If one of them is true, this step is next.
	EnteredWhen []string
	// Window is set if a maximum may force the wait to be rounded down.
	Window *window
	// sends is set for a step that lasts until a list has been sent. Wait is then the sum of the list's own waits.
	sends *list
	// TimeOut is set if that step waits for the user's DSI core. When it has passed, the sequencer reports a fault.
	TimeOut panel.Microseconds
	// SkippedUnless names a flag. While that flag is clear, the step sends nothing, and
	// only lasts for Wait.
	SkippedUnless string
}

// BusTicks returns the most ticks that the step needs on top of Wait, to send its list. It is zero if there is none.
func (s *step) BusTicks() int {
	if s.sends == nil {
		return 0
	}
	return s.sends.ticks
}

// leadsTo makes another step follow this one, if the condition is true or empty.
func (s *step) leadsTo(next *step, condition string) {
	when := "step[" + s.Name + "]"
	if condition != "" {
		when += " && " + condition
	}
	next.EnteredWhen = append(next.EnteredWhen, when)
}

// addSteps turns the plan into a state machine.
func (seq *sequencer) addSteps() {
	plan := seq.plan
	seq.addPlanSteps(plan.Up)
	lit := seq.add(step{Name: "LIT", Comment: "repeats while the panel is wanted"})
	seq.addPlanSteps(plan.Down)
	idle := seq.add(step{Name: "IDLE", Comment: "repeats until the panel is wanted"})
	inReset := seq.add(step{Name: "IN_RESET"})
	afterReset := seq.add(step{Name: "AFTER_RESET", Comment: "keeps the off time, in case the panel was on", Wait: waitAfterReset(plan)})

	seq.lit = lit
	seq.linkPowerOn()
	if seq.Dims {
		dimming := seq.addSender("DIMMING", seq.bus.Dimmer.on) // sends each new brightness
		dimming.leadsTo(lit, "")
		lit.leadsTo(dimming, "wanted && stale")
		lit.leadsTo(lit, "wanted && !stale")
	} else {
		lit.leadsTo(lit, "wanted")
	}
	lit.leadsTo(seq.action[len(plan.Up)], "!wanted")
	for _, s := range plan.Down[1:] {
		seq.wait[s.Index-1].leadsTo(seq.action[s.Index], "")
	}
	inReset.leadsTo(afterReset, "")
	for _, off := range []*step{seq.wait[len(plan.Steps)-1], idle, afterReset} {
		off.leadsTo(seq.action[0], "wanted")
		off.leadsTo(idle, "!wanted")
	}
}

// add appends a state. If its name is taken, it gets a number, as in PIN_RESET_ASSERT_2.
// The word before that number is always one of ours, so the result is unique.
func (seq *sequencer) add(s step) *step {
	seq.uses[s.Name]++
	if n := seq.uses[s.Name]; n > 1 {
		s.Name = fmt.Sprintf("%s_%d", s.Name, n)
	}
	seq.Steps = append(seq.Steps, &s)
	return &s
}

// addSender adds a state that sends a list.
func (seq *sequencer) addSender(name string, l *list) *step {
	s := seq.add(step{Name: name, Comment: "lasts until the " + l.Title + " has been sent", Wait: panel.Delay{Time: l.Duration()}, sends: l})
	if seq.DSI {
		s.TimeOut = l.timeOut()
	}
	return s
}

// addPlanSteps adds the states for power-on or for power-off.
func (seq *sequencer) addPlanSteps(steps []power.Step) {
	for _, s := range steps {
		var action, wait *step
		if l := seq.bus.sentBy(s); l != nil {
			action, wait = seq.addSender(stepName(s)+"_SEND", l), seq.add(step{Name: stepName(s) + "_WAIT", Wait: s.Wait})
			action.leadsTo(wait, "")
		} else {
			action = seq.add(step{Name: stepName(s), Wait: s.Wait, WaitsForHPD: s.Action == panel.WaitHPD})
			wait = action
		}
		seq.action, seq.wait = append(seq.action, action), append(seq.wait, wait)
	}
}

// stepName returns the Verilog name of a step, such as VIDEO_ON, RAIL_VCI_OFF, PIN_RESET_RELEASE or LIST_INIT.
func stepName(s power.Step) string {
	name := strings.ReplaceAll(string(s.Action), "-", "_")
	switch {
	case s.Commands != nil:
		name = "list_" + power.Identifier(s.Name)
	case s.Switches(power.Rail):
		name = "rail_" + s.Signal.ID + strings.TrimPrefix(name, "rail")
	case s.Switches(power.Control):
		name = "pin_" + s.Signal.ID + "_" + name
	}
	return strings.ToUpper(name)
}

// after returns the state that follows a step of power-on while the panel is wanted.
func (seq *sequencer) after(index int) *step {
	if index+1 < len(seq.plan.Up) {
		return seq.action[index+1]
	}
	return seq.lit
}

// linkPowerOn gives each step of power-on its two successors: the next step, and the
// place at which power-off is entered if the panel is not wanted any more.
func (seq *sequencer) linkPowerOn() {
	// pauses maps an entry of power-off to the state that waits before it.
	pauses := map[*step]*step{}
	for i, s := range seq.plan.Up {
		next, down := seq.after(i), seq.action[seq.plan.DownAfter(i)[0].Index]
		if next != seq.lit && seq.plan.AbortWait > 0 {
			if pauses[down] == nil {
				pauses[down] = seq.add(step{Name: "BEFORE_" + down.Name, Comment: "keeps the minimum on time when power-on is cut short", Wait: panel.Delay{Time: seq.plan.AbortWait}})
				pauses[down].leadsTo(down, "")
			}
			down = pauses[down]
		}
		goOn, turnBack := "wanted", "!wanted"
		if s.Action == panel.WaitHPD {
			goOn, turnBack = "wanted && hpd_seen", "!(wanted && hpd_seen)"
		}
		seq.wait[i].leadsTo(next, goOn)
		seq.wait[i].leadsTo(down, turnBack)
	}
}

func isSupply(s power.Step) bool { return s.Switches(power.AllRails, power.Rail) }

// waitAfterReset returns how long the panel has to stay off after a reset. A reset
// switches everything at once, so it stands for every step of power-off. The wait
// is therefore as long as any rail stays off in an orderly cycle, and as long as any
// minimum that reaches from power-off into the next power-on.
func waitAfterReset(plan *power.Plan) panel.Delay {
	wait := plan.OffTime()
	if i := slices.IndexFunc(plan.Down, isSupply); i >= 0 {
		wait.Time = plan.Time(plan.Down[i].Index, 0)
	}
	for _, l := range plan.Limits {
		if l.From >= len(plan.Up) && l.To < len(plan.Up) {
			wait.Time = max(wait.Time, l.Min)
		}
	}
	return wait
}
