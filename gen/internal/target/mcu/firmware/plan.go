package firmware

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/escape"
	"github.com/panelgen/panelgen/gen/panel"
)

// planView is a struct panelgen_plan, with the tables that it points to and the
// struct of callbacks that the board fills in.
type planView struct {
	// These are the C names of the plan, its two tables, the struct of callbacks and the init function.
	Name, StepsName, ListsName, OpsTag, InitName string

	// Own holds the callbacks of the panel's rails and pins.
	Own []callback
	// Lists holds the C names of the command lists that the steps send.
	Lists []string
	// Missing holds the lines of the condition that a required callback is NULL. They name each
	// callback, so that a compiler drops the whole check where the callbacks are constant.
	Missing []string
	// On and Off hold the rows of the table of steps.
	On, Off             []string
	IdleWait, AbortWait panel.Microseconds
	// IsSimple says that struct panelgen_ops has every callback, as panelgen_power_init needs.
	IsSimple bool
}

// callback is a member of struct <id>_signal_ops.
type callback struct {
	// Name is the signal's. Argument names the bool parameter, and Meaning explains the callback.
	Name, Member, Argument, Meaning string
}

// opsMembers holds the members of struct panelgen_ops that switch a signal, with their numbers.
var opsMembers = map[power.Kind]struct {
	name  string
	index int
}{
	power.AllRails: {"rail", 0}, power.Video: {"video", 2},
	power.BacklightSupply: {"backlight_rail", 3}, power.PWM: {"pwm", 4}, power.BacklightEnable: {"backlight", 5},
}

const (
	// waitHPDIndex is the number of the member wait_hpd, and firstOwnIndex is PANELGEN_FIRST_SIGNAL_.
	waitHPDIndex, firstOwnIndex = 1, 8
	// longestWait is the most that a uint32_t of microseconds holds: about 71 minutes.
	longestWait panel.Microseconds = math.MaxUint32
)

func newPlanView(j *target.Job) *planView {
	p, plan := j.Panel, j.Plan
	v := &planView{
		Name: privateName(p, "plan"), StepsName: privateName(p, "steps"), ListsName: privateName(p, "lists"),
		OpsTag: p.ID + "_signal_ops", InitName: p.ID + "_power_init",
		IdleWait: idleWait(plan), AbortWait: plan.AbortWait,
	}
	signals := drivenSignals(plan)
	lists := target.SentLists(plan)
	for _, list := range lists {
		v.Lists = append(v.Lists, commandListName(p, list))
	}
	// A panel with its own memory has no video to switch, so that callback is optional.
	isRequired := func(s *power.Signal) bool { return s != nil && (s.Kind != power.Video || p.Interface.Bus().Timed) }
	callbacks := v.addCallbacks(signals, isRequired)

	row := func(s power.Step, stage string, setsIdle bool) string {
		index, text := waitHPDIndex, s.String()
		if s.Signal != nil {
			index = callbacks[s.Signal]
		} else if s.Commands != nil {
			index = slices.Index(lists, s.Commands)
		}
		if s.EndsPulse {
			text += ", in case power-on stopped in its pulse"
		}
		return fmt.Sprintf("{ %-28s %2d, %2s, %-6s %-6s %7d }, /* %s */", action(s)+",", index, stage,
			strconv.FormatBool(setsIdle)+",", strconv.FormatBool(s.Wait.Default)+",", s.Wait.Time, escape.Comment(text))
	}
	// Power-off leaves each signal idle. One that it does not switch gets a step for that alone.
	lastOff := map[*power.Signal]int{}
	for _, s := range plan.Down {
		lastOff[s.Signal] = s.Index
	}
	for _, s := range signals {
		if _, switched := lastOff[s]; !switched {
			v.Off = append(v.Off, row(power.Step{Signal: s, On: s.Idle}, "PANELGEN_IDLE_ONLY", true))
		}
	}
	v.IsSimple = v.Off == nil && v.Lists == nil && plan.SignalOf(power.Control) == nil && len(v.Own) <= 1
	// A stage counts the steps of power-on that have begun. A spec has too few for it to outgrow a byte.
	for _, s := range plan.Up {
		v.On = append(v.On, row(s, strconv.Itoa(s.Index+1), false))
	}
	for _, s := range plan.Down {
		v.Off = append(v.Off, row(s, strconv.Itoa(s.Needs+1), isRequired(s.Signal) && lastOff[s.Signal] == s.Index))
	}
	v.checkWaits(j)
	return v
}

// drivenSignals returns the signals that need a callback: those that a step
// switches, and every control pin, since a pin must not be left floating.
func drivenSignals(plan *power.Plan) (signals []*power.Signal) {
	for i := range plan.Signals {
		signal := &plan.Signals[i]
		if signal.Kind == power.Control || slices.ContainsFunc(plan.Steps, func(s power.Step) bool { return s.Signal == signal }) {
			signals = append(signals, signal)
		}
	}
	return signals
}

// addCallbacks fills in Own and Missing, and returns the number of each signal's callback.
func (v *planView) addCallbacks(signals []*power.Signal, isRequired func(*power.Signal) bool) map[*power.Signal]int {
	numbers := map[*power.Signal]int{}
	var shared, own []string // the terms of Missing
	for _, s := range signals {
		if member, inOps := opsMembers[s.Kind]; inOps {
			if numbers[s] = member.index; isRequired(s) {
				shared = append(shared, "!ops_->"+member.name)
			}
			continue
		}
		c := callback{s.Name, "set_" + s.ID, "on", "switches the rail " + s.Name}
		if s.Kind == power.Control {
			active := panel.High
			if s.ActiveLow {
				active = panel.Low
			}
			c.Argument, c.Meaning = "high", fmt.Sprintf("sets the level of the pin %s, which is active %s", s.Name, active)
		}
		numbers[s], v.Own = firstOwnIndex+len(v.Own), append(v.Own, c)
		own = append(own, "!signal_ops_->"+c.Member)
	}
	if v.Lists != nil {
		own = append(own, "!signal_ops_->send_command")
	}
	if own != nil {
		own = slices.Insert(own, 0, "!signal_ops_")
	}
	for _, terms := range [][]string{shared, own} {
		for line := range slices.Chunk(terms, 5) {
			v.Missing = append(v.Missing, strings.Join(line, " || "))
		}
	}
	return numbers
}

// action returns the enum panelgen_action of a step.
func action(s power.Step) string {
	switch {
	case s.Switches(power.Control) && s.Signal.PinHigh(s.On):
		return "PANELGEN_PIN_HIGH"
	case s.Switches(power.Control):
		return "PANELGEN_PIN_LOW"
	case s.Signal == nil:
		return constantName(string(s.Action))
	}
	name := "rail"
	if !s.Signal.IsSupply() {
		name = opsMembers[s.Signal.Kind].name
	}
	if s.On {
		return constantName(name, "on")
	}
	return constantName(name, "off")
}

// idleWait returns how long to wait before power-on when all signals have just
// been set to idle at once. That is usually the off time. It is longer if power-off
// goes on after the last supply, or if a limit from power-off to the next
// power-on relies on earlier waits of power-off.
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

// checkWaits refuses a plan with a wait that is longer than longestWait.
func (v *planView) checkWaits(j *target.Job) {
	fits := func(at diag.Path, what string, wait panel.Microseconds) bool {
		return target.Limit[panel.Microseconds]{At: at, What: what, Value: wait, Max: longestWait, Help: "check the value and its unit"}.Require(j)
	}
	for _, s := range j.Plan.Steps {
		if !fits(s.Path, fmt.Sprintf("the wait after %q", s), s.Wait.Time) {
			return
		}
	}
	fits("power", "the time between a power-on and a power-off", max(v.IdleWait, v.AbortWait))
}
