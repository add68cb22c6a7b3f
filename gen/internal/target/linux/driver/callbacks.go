package driver

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/panel"
)

// body is the steps of one C function.
type body []statement

// statement is an action and the wait that follows it. At most one of Supply,
// GPIO, Backlight, HPD and Send is set.
type statement struct {
	// Supply and GPIO are members of the driver's struct. On is their new state.
	Supply, GPIO string
	On           bool
	// Backlight says that the statement switches the backlight to On.
	Backlight bool
	// HPD says that the statement waits for HPD.
	HPD bool
	// Send is the name of a command list's function.
	Send string
	// Sleep is the call that waits, or empty. DefaultSleep says that its time is a default.
	Sleep        string
	DefaultSleep bool
}

// CanFail reports whether the statement has an error to handle.
func (s statement) CanFail() bool { return s.Send != "" || s.HPD || s.Supply != "" && s.On }

// CanFail reports whether one of the statements has an error to handle.
func (b body) CanFail() bool { return slices.ContainsFunc(b, statement.CanFail) }

// Sends reports whether one of the statements sends commands.
func (b body) Sends() bool {
	return slices.ContainsFunc(b, func(s statement) bool { return s.Send != "" })
}

// Acts reports whether the body does more than wait.
func (b body) Acts() bool {
	return slices.ContainsFunc(b, func(s statement) bool { return s.Backlight || s.HPD || s.Supply+s.GPIO+s.Send != "" })
}

// setCallbacks writes the bodies of the callbacks and of their error paths. steps are the plan's,
// with the waits that the driver keeps.
func (b *builder) setCallbacks(d *driver, steps []power.Step) {
	steps = slices.Clone(steps)
	last := &steps[len(steps)-1]
	d.OffTime, last.Wait = last.Wait, panel.Delay{}
	on, off := steps[:len(b.Plan.Up)], steps[len(b.Plan.Up):]
	d.OwnsBacklight = !kernelCanSwitchLight(on, off)

	prepare, enable := b.split(on, d.OwnsBacklight)
	disable, unprepare := b.split(off, d.OwnsBacklight)
	d.Prepare, d.Enable, d.Disable = b.body(prepare), b.body(enable), b.body(disable)
	d.UndoEnable = b.body(withoutCommands(disable))

	// Usually power-off first sends its commands, and then switches pins and
	// supplies. Then the second part is the same function as the error path.
	firstSwitch := slices.IndexFunc(unprepare, isSwitch)
	d.UnprepareCallsPowerOff = firstSwitch >= 0 && !slices.ContainsFunc(disable, isSwitch) &&
		!slices.ContainsFunc(unprepare[firstSwitch:], func(s power.Step) bool { return s.Commands != nil })
	if d.UnprepareCallsPowerOff {
		d.Unprepare = b.body(unprepare[:firstSwitch])
	} else {
		d.Unprepare = b.body(unprepare)
	}
	if d.UnprepareCallsPowerOff || d.Prepare.CanFail() {
		d.PowerOff = b.body(withoutCommands(slices.Concat(disable, unprepare)))
	}

	for i, s := range disable {
		sameSignal := func(other power.Step) bool {
			return other.Signal == s.Signal || other.IsBacklight() && s.IsBacklight()
		}
		if isSwitch(s) && slices.ContainsFunc(prepare, sameSignal) && !slices.ContainsFunc(disable[i+1:], sameSignal) {
			s.Wait = panel.Delay{}
			d.WithoutDisable = append(d.WithoutDisable, b.body([]power.Step{s})...)
		}
	}
}

// kernelCanSwitchLight reports whether the backlight goes on last and off first, as the kernel has it.
func kernelCanSwitchLight(on, off []power.Step) bool {
	isOther := func(s power.Step) bool { return !s.IsBacklight() && !s.EndsPulse }
	lit, dark := slices.IndexFunc(on, power.Step.IsBacklight), slices.IndexFunc(off, power.Step.IsBacklight)
	return (lit < 0 || !slices.ContainsFunc(on[lit:], isOther) && on[len(on)-1].Wait.Time == 0) && (dark < 0 || !slices.ContainsFunc(off[:dark], isOther))
}

// split returns the steps of power-on or power-off before and after the kernel switches video.
// Of a step that is the kernel's, only the wait remains. One step stands for all of the backlight's.
//
// If the spec has no step for video, it runs while the backlight is on.
func (b *builder) split(steps []power.Step, ownsBacklight bool) (before, after []power.Step) {
	video := slices.IndexFunc(steps, func(s power.Step) bool { return s.Switches(power.Video) })
	if video < 0 && steps[0].Index == 0 {
		video = slices.IndexFunc(append(slices.Clone(steps), power.Step{Signal: b.Plan.Light()}), power.Step.IsBacklight)
	}
	for i, s := range steps {
		switch {
		case s.IsBacklight() && i+1 < len(steps) && steps[i+1].IsBacklight():
			continue
		case s.Switches(power.Video), s.IsBacklight() && !ownsBacklight:
			s.Signal = nil
		case s.Commands != nil && !s.Commands.HasPackets():
			s.Wait.Time, s.Commands = s.Wait.Time+s.Commands.Duration(), nil
		}
		if i < video {
			before = append(before, s)
		} else {
			after = append(after, s)
		}
	}
	return before, after
}

// isSwitch reports whether a step switches a supply, a control pin or the backlight.
func isSwitch(s power.Step) bool { return s.Signal != nil }

// withoutCommands returns the steps from the first switch on. Each list of commands
// is replaced by a wait of the same length, so the times between switches stay.
func withoutCommands(steps []power.Step) []power.Step {
	first := slices.IndexFunc(steps, isSwitch)
	if first < 0 {
		return nil
	}
	steps = slices.Clone(steps[first:])
	for i, s := range steps {
		if s.Commands != nil {
			steps[i].Commands = nil
			steps[i].Wait.Time += s.Commands.Duration()
		}
	}
	return steps
}

func (b *builder) body(steps []power.Step) (out body) {
	for _, step := range steps {
		s := statement{On: step.On, HPD: step.Action == panel.WaitHPD}
		enable := statement{On: step.On, GPIO: "enable_gpio"}
		switch hasEnable := b.view.Driver.HasEnable; {
		case step.Commands != nil:
			s.Send = b.sendFunction(step.Commands)
		case step.Signal == nil:
		case step.IsBacklight():
			s.Backlight = true
		case !step.Signal.IsSupply():
			s.GPIO = newPin(*step.Signal).Field
		case hasEnable && step.On:
			out, s = append(out, statement{On: true, Supply: newPin(*step.Signal).Field}), enable
		case hasEnable:
			out, s.Supply = append(out, enable), newPin(*step.Signal).Field
		default:
			s.Supply = newPin(*step.Signal).Field
		}
		s.Sleep, s.DefaultSleep = b.sleepCall(step.Wait.Time), step.Wait.Default && step.Wait.Time > 0
		if s != (statement{On: step.On}) {
			out = append(out, s)
		}
	}
	return out
}

// sleepCall returns the C call that waits for at least t, or "" if t is zero.
func (b *builder) sleepCall(t panel.Microseconds) string {
	if t == 0 {
		return ""
	}
	function, arguments := b.sleep(t)
	return function + "(" + arguments + ")"
}

// sleep returns the kernel's function that waits for at least t, and its arguments.
//
// msleep counts in ticks, and can overshoot by 10 ms and more. So it serves only
// for 20 ms and longer, and only for a panel that has no maximum time.
// usleep_range gets a tenth of the time as its range, and at most 1 ms, or 0.1 ms
// for a panel with a maximum.
func (b *builder) sleep(t panel.Microseconds) (function, arguments string) {
	const shortestMsleep = 20_000
	slack := panel.Microseconds(1000)
	if slices.ContainsFunc(b.Plan.Limits, func(l power.Limit) bool { return l.Max != nil && !l.Path.Within("backlight") }) {
		slack = 100
	} else if t >= shortestMsleep {
		return "msleep", fmt.Sprint(t.MS())
	}
	return "usleep_range", fmt.Sprintf("%d, %d", t, t+max(1, min(slack, t/10)))
}
