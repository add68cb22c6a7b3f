package power

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/optional"
)

const (
	upPath   diag.Path = "power.up"
	downPath diag.Path = "power.down"
)

// addSteps makes the steps of power-on and of power-off.
func (b *builder) addSteps() {
	written := b.panel.Power
	var up, down []Step
	switch {
	case b.hasSteps:
		up, down = b.writtenSteps()
	case len(written.Down) > 0:
		b.fail(diag.Errorf(downPath, Rule, "power.down needs power.up").WithHelp("write the power-on as steps too"))
	default:
		up, down = b.withStartUp(b.fromModel(sequenceOn, sequencePath), b.fromModel(sequenceOff, sequencePath))
	}
	if len(b.errors) == 0 {
		down = b.withSleep(up, down)
		b.setSteps(up, slices.Concat(pulseEnds(up, down), down))
		b.addWaitLimits()
	}
}

// writtenSteps returns the steps of a spec that has power.up.
func (b *builder) writtenSteps() (up, down []Step) {
	written := b.panel.Power
	up, down = b.readSteps(written.Up, upPath), b.readSteps(written.Down, downPath)
	if len(b.errors) > 0 {
		return nil, nil
	}
	if len(down) == 0 {
		down = b.reverse(up)
	}
	if len(down) == 0 {
		b.fail(diag.Errorf(upPath, Rule, "power.up switches nothing on, so there is nothing to switch off").
			WithHelp("add the steps that enable the rails and video"))
		return nil, nil
	}
	if len(written.Down) == 0 || written.Down[len(written.Down)-1].Wait.IsZero() {
		d := b.panel.Delays()
		last := &down[len(down)-1]
		last.Wait = d.Fall.Plus(d.OffTime)
		last.Shortest = last.Wait.Time
	}
	return up, down
}

// withoutTypicalValues returns a copy of a panel whose steps are as short as its
// sequence allows. A typical value is advice and not a limit, so each becomes zero.
func withoutTypicalValues(p *panel.Panel) *panel.Panel {
	shortest := *p
	s, light := &shortest.Power.Sequence, &shortest.Backlight.Sequence
	for _, r := range []*timeRange{
		&s.PowerToVideo, &s.VideoToBacklight, &s.BacklightOffToVideoOff, &s.VideoOffToPowerOff,
		&light.PowerToPWM, &light.PWMToEnable, &light.DisableToPWMOff, &light.PWMOffToPowerOff,
	} {
		if r.Typ != nil {
			r.Typ = new(panel.Microseconds)
		}
	}
	return &shortest
}

// fromModel converts the steps that stepsOf returns for the panel to steps of the plan, by looking
// up their signals and the shortest waits that the spec allows.
func (b *builder) fromModel(stepsOf func(*panel.Panel) []panel.Step, at diag.Path) []Step {
	steps, shortest := stepsOf(b.panel), stepsOf(withoutTypicalValues(b.panel))
	out := make([]Step, len(steps))
	for i, s := range steps {
		signal := b.findSignal(func(sig Signal) bool { return actions[sig.Kind].on == s.Action || actions[sig.Kind].off == s.Action })
		out[i] = Step{Step: s, Path: at, Signal: signal, Shortest: min(s.Wait.Time, shortest[i].Wait.Time)}
		out[i].On = signal != nil && actions[signal.Kind].on == s.Action
	}
	return out
}

// backlightSteps returns the steps that "enable backlight" or "disable backlight" stands for.
func (b *builder) backlightSteps(on bool, at diag.Path) []Step {
	if on {
		return b.fromModel((*panel.Panel).BacklightOnSteps, at)
	}
	return b.fromModel((*panel.Panel).BacklightOffSteps, at)
}

// switchStep returns the step that turns a signal on or off.
func switchStep(s *Signal, on bool, at diag.Path) Step {
	step := Step{Path: at, Signal: s, On: on}
	step.Action = actions[s.Kind].off
	if on {
		step.Action = actions[s.Kind].on
	}
	if s.Kind == Rail || s.Kind == Control {
		step.Name = s.Name
	}
	return step
}

// readSteps turns the entries of power.up or power.down into steps.
func (b *builder) readSteps(entries []panel.WrittenStep, list diag.Path) (steps []Step) {
	for i, entry := range entries {
		at := list.To(i)
		switch {
		case entry.Event != (panel.Event{}):
			added := b.stepsFor(entry.Event, at)
			if len(added) == 0 {
				continue
			}
			b.checkPlace(added[len(added)-1], steps, list)
			steps = append(steps, added...)
			steps[len(steps)-1].setWait(entry.Wait)
		case i == 0:
			b.fail(diag.Errorf(at, Rule, "%s starts with a wait, but a wait follows an action", list).
				WithHelp("remove it; the time before power.up is the last wait of power.down"))
		case len(steps) > 0:
			previous := &steps[len(steps)-1]
			previous.setWait(sumOfWaits(*previous.stated, entry.Wait))
		}
	}
	return steps
}

// setWait gives a step the wait that a range asks for.
func (s *Step) setWait(r timeRange) {
	s.stated, s.Wait.Time, s.Shortest = &r, chosenWait(r), shortestWait(r)
}

// sendStep returns the step that sends a list.
func sendStep(list *panel.CommandList, at diag.Path) Step {
	return Step{Step: panel.Step{Action: panel.SendCommands, Name: list.Name}, Path: at, Commands: list, Default: list.Default}
}

// stepsFor returns the steps that one written event stands for. It returns none,
// and reports an error, if the panel has no such event.
func (b *builder) stepsFor(e panel.Event, at diag.Path) []Step {
	what, ok := b.resolve(e, at, false)
	switch {
	case !ok:
		return nil
	case what.commands != nil:
		return []Step{sendStep(what.commands, at)}
	case what.signal == b.Light():
		return b.backlightSteps(what.on, at)
	case what.signal.Kind == Video && what.on && b.panel.Interface.HPD:
		timeOut := b.panel.Delays().HPD
		hpd := Step{Step: panel.Step{Action: panel.WaitHPD, Wait: timeOut}, Path: at, Shortest: timeOut.Time}
		return []Step{hpd, switchStep(what.signal, true, at)}
	default:
		return []Step{switchStep(what.signal, what.on, at)}
	}
}

// checkPlace refuses a step that cannot stand where it does. Rails and controls
// may be pulsed at power-on, and controls at power-off too. Video and the
// backlight go on once, and off once.
func (b *builder) checkPlace(s Step, before []Step, list diag.Path) {
	if s.Signal == nil || s.Signal.Kind == Control {
		return
	}
	once := !s.Signal.IsSupply()
	switch {
	case list == downPath && s.On:
		b.fail(diag.Errorf(s.Path, Rule, "power.down cannot switch a rail, video or the backlight on").WithHelp("write `disable`, or move the step to power.up"))
	case list == upPath && once && !s.On:
		b.fail(diag.Errorf(s.Path, Rule, "power.up cannot switch video or the backlight off").WithHelp("remove the step: both are off when power.up starts"))
	case once && slices.ContainsFunc(before, func(e Step) bool { return e.Action == s.Action }):
		b.fail(diag.Errorf(s.Path, Rule, "%s switches video or the backlight a second time", list).WithHelp("remove one of the two steps"))
	}
}

// chosenWait returns how long a step waits: the typical value, or else the
// minimum. A typical value outside the range is moved to the nearest bound.
func chosenWait(r timeRange) panel.Microseconds {
	wait := optional.Or(r.Typ, 0)
	return max(min(wait, optional.Or(r.Max, wait)), optional.Or(r.Min, 0))
}

// shortestWait returns the least that a step may wait. Without a minimum that is
// the wait itself, so `wait: 10 ms` means at least 10 ms.
func shortestWait(r timeRange) panel.Microseconds { return optional.Or(r.Min, chosenWait(r)) }

// sumOfWaits returns the range of two waits in a row. The sum has a maximum only
// if both waits have one.
func sumOfWaits(a, b timeRange) timeRange {
	if a.IsZero() || b.IsZero() {
		return cmp.Or(a, b)
	}
	sum := timeRange{Min: new(shortestWait(a) + shortestWait(b)), Typ: new(chosenWait(a) + chosenWait(b))}
	if a.Max != nil && b.Max != nil {
		sum.Max = new(*a.Max + *b.Max)
	}
	return sum
}
