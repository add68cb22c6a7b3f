package firmware

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/panel"
)

// planView is a struct panelgen_plan, with the tables that it points to and the
// struct of callbacks that the board fills in.
type planView struct {
	// These are the C names of the plan, its tables of signals and of lists, the
	// struct of callbacks and the init function.
	Name, SignalsName, ListsName, OpsTag, InitName string

	Signals []signalView
	// Lists holds the C names of the command lists that the steps send.
	Lists []string
	// HasSend says that the struct of callbacks has the member send_command.
	HasSend bool

	Idle, Up, Down      planSequence
	IdleWait, AbortWait panel.Microseconds
}

// signalView is a struct panelgen_signal.
type signalView struct {
	Name string
	// Struct and Member locate the signal's callback. InOps says that Struct is
	// panelgen_ops.
	Struct, Member string
	InOps          bool
	// Argument names the callback's bool parameter, and Meaning explains the callback.
	Argument, Meaning string
}

// planSequence is an array of struct panelgen_plan_step.
type planSequence struct {
	Name  string
	Steps []planStep
}

type planStep struct {
	Action       string
	Index, Needs int
	Wait         panel.Delay
	// Text describes the step for a comment.
	Text string
}

// newPlanView returns the C names and the tables that a panel's header needs for its power plan.
func newPlanView(p *panel.Panel, plan *power.Plan) *planView {
	v := &planView{
		Name: privateName(p, "plan"), SignalsName: privateName(p, "signals"), ListsName: privateName(p, "lists"),
		OpsTag: p.ID + "_signal_ops", InitName: p.ID + "_power_init",
		IdleWait: idleWait(plan), AbortWait: plan.AbortWait,
	}
	signals := drivenSignals(plan)
	for _, s := range signals {
		v.Signals = append(v.Signals, newSignalView(s, v.OpsTag))
	}
	for _, s := range plan.Steps {
		if s.Commands != nil && !slices.Contains(v.Lists, commandListName(p, s.Commands)) {
			v.Lists = append(v.Lists, commandListName(p, s.Commands))
		}
	}
	// C allows no struct without members, so send_command also fills an empty one.
	v.HasSend = len(v.Lists) > 0 || !slices.ContainsFunc(v.Signals, func(s signalView) bool { return !s.InOps })

	sequence := func(name string, steps []power.Step) planSequence {
		out := planSequence{Name: privateName(p, name)}
		for _, s := range steps {
			step := planStep{Action: planAction(s), Needs: s.Needs, Wait: s.Wait, Text: s.String()}
			if s.EndsPulse {
				step.Text += ", in case power-on stopped in its pulse"
			}
			if s.Signal != nil {
				step.Index = slices.Index(signals, s.Signal)
			} else if s.Commands != nil {
				step.Index = slices.Index(v.Lists, commandListName(p, s.Commands))
			}
			out.Steps = append(out.Steps, step)
		}
		return out
	}
	v.Idle, v.Up, v.Down = sequence("idle", idleSteps(plan, signals)), sequence("up", plan.Up), sequence("down", plan.Down)
	return v
}

// drivenSignals returns the signals that need a callback: those that a step
// switches, and every control pin, since a pin must not be left floating.
func drivenSignals(plan *power.Plan) (signals []*power.Signal) {
	for i := range plan.Signals {
		signal := &plan.Signals[i]
		if signal.Kind == power.Control || lastStepOf(plan.Steps, signal) >= 0 {
			signals = append(signals, signal)
		}
	}
	return signals
}

// lastStepOf returns the position of the last of the steps that switches a signal, or -1.
func lastStepOf(steps []power.Step, signal *power.Signal) int {
	for i, s := range slices.Backward(steps) {
		if s.Signal == signal {
			return i
		}
	}
	return -1
}

// newSignalView says where a signal's callback is. A rail or a control pin has it
// in the panel's own struct, which has the tag opsTag. Any other signal has it in
// struct panelgen_ops.
func newSignalView(s *power.Signal, opsTag string) signalView {
	v := signalView{Name: s.Name, Struct: opsTag, Member: "set_" + s.ID}
	switch s.Kind {
	case power.Rail:
		v.Argument, v.Meaning = "on", "switches the rail "+s.Name
	case power.Control:
		active := panel.High
		if s.ActiveLow {
			active = panel.Low
		}
		v.Argument, v.Meaning = "high", fmt.Sprintf("sets the level of the pin %s, which is active %s", s.Name, active)
	case power.AllRails:
		v = signalView{Name: "rail", Struct: "panelgen_ops", Member: "rail", InOps: true}
	default:
		v = signalView{Name: s.ID, Struct: "panelgen_ops", Member: s.ID, InOps: true}
	}
	return v
}

// planAction returns the enum panelgen_plan_action of a step.
func planAction(s power.Step) string {
	switch {
	case s.Action == panel.WaitHPD:
		return "PANELGEN_PLAN_WAIT_HPD"
	case s.Commands != nil:
		return "PANELGEN_PLAN_SEND"
	case s.Signal.Kind == power.Control && s.Signal.PinHigh(s.On):
		return "PANELGEN_PLAN_HIGH"
	case s.Signal.Kind == power.Control:
		return "PANELGEN_PLAN_LOW"
	case s.On:
		return "PANELGEN_PLAN_ON"
	default:
		return "PANELGEN_PLAN_OFF"
	}
}

// idleSteps returns a step for each signal that sets it to its idle state. They are
// in the order of the way down, after the signals that the way down does not switch.
func idleSteps(plan *power.Plan, signals []*power.Signal) (steps []power.Step) {
	for _, s := range signals {
		steps = append(steps, power.Step{Signal: s, On: s.Idle})
	}
	slices.SortStableFunc(steps, func(a, b power.Step) int {
		return cmp.Compare(lastStepOf(plan.Down, a.Signal), lastStepOf(plan.Down, b.Signal))
	})
	return steps
}

// idleWait returns how long to wait before the way up when all signals have just
// been set to idle at once. That is usually the off time. It is longer if the way
// down goes on after the last supply, or if a limit from the way down to the next
// power-on relies on earlier waits of the way down.
func idleWait(plan *power.Plan) panel.Microseconds {
	wait := plan.OffTime().Time
	for _, s := range slices.Backward(plan.Down) {
		if s.Signal != nil && s.Signal.IsSupply() {
			wait = max(wait, plan.Time(s.Index, 0))
			break
		}
	}
	for _, l := range plan.Limits {
		if l.From >= len(plan.Up) && l.To < len(plan.Up) {
			wait = max(wait, l.Min-plan.Time(0, l.To))
		}
	}
	return wait
}
