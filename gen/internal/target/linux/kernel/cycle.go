package kernel

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/panel"
)

// Cycle is a panel's power plan in the order that Linux imposes. The kernel itself
// switches video and the backlight, and calls the panel's driver in between:
//
//	up:   prepare, video on, enable, backlight on
//	down: backlight off, disable, video off, unprepare
type Cycle struct {
	Plan   *power.Plan
	Driver Driver
	// Prepare, Enable, Disable and Unprepare are the driver's four callbacks.
	Prepare, Enable, Disable, Unprepare Callback
	// OffTime is the time from the end of Unprepare to the next Prepare.
	OffTime panel.Delay
	// FirmwareDelay is the wait with which the file of panel-mipi-dbi starts.
	FirmwareDelay panel.Microseconds
	// OwnsBacklight says that the driver switches the backlight in its callbacks,
	// because the plan has it in another place than the kernel does.
	OwnsBacklight bool
	// LightOnDelay and LightOffDelay are the times that the backlight's driver waits
	// before the light goes on and after it goes off. For a PWM backlight they depend
	// on the board, and [CycleOf] leaves them zero.
	LightOnDelay, LightOffDelay panel.Microseconds
}

// Callback is what a driver does in one of its callbacks: it waits for Delay,
// and then performs the Steps.
type Callback struct {
	Delay panel.Delay
	// Steps switch rails and control pins, and send commands. If the driver owns
	// the backlight, one step stands for all of the backlight's own.
	Steps []power.Step
}

// Duration returns the sum of the callback's waits. It is marked as a default if
// one of them is.
func (c Callback) Duration() panel.Delay { return add(c.Delay, TotalWait(power.ModelSteps(c.Steps))) }

// TotalWait returns the one delay that stands for the waits of several steps.
func TotalWait(steps []panel.Step) (sum panel.Delay) {
	for _, s := range steps {
		sum = add(sum, s.Wait)
	}
	return sum
}

// CycleOf returns what the driver that serves a panel does to it. That driver is
// [PanelSimple], [PanelEDP], [PanelMIPIDBI] or [OwnDriver].
func CycleOf(p *panel.Panel, plan *power.Plan) Cycle {
	plan = planWithTypicalMinimums(plan)
	dropWaitAfterLight(plan)
	c := newCycle(plan, false)
	link := p.Interface
	if link.Type == panel.EDP {
		return c.underPanelEDP(p)
	}
	if link.Type == panel.SPI {
		return c.underPanelMIPIDBI()
	}
	if len(p.Power.Up) > 0 && slices.ContainsFunc(c.Breaches(), func(b power.Breach) bool { return b.WrongOrder }) {
		c = newCycle(plan, true)
	}
	if !p.Backlight.DCS.IsZero() {
		c.LightOnDelay = TotalWait(p.BacklightOnSteps()).Time
		return c
	}
	if !c.OwnsBacklight && !link.CommandMode && link.DSC == nil && c.hasOneSupplyOnly() {
		return c.underPanelSimple()
	}
	return c
}

// newCycle returns the cycle of a driver that can perform every step.
func newCycle(plan *power.Plan, ownsBacklight bool) Cycle {
	c := Cycle{Plan: plan, Driver: OwnDriver, OffTime: plan.OffTime(), OwnsBacklight: ownsBacklight}
	c.splitSteps()

	// The plan counts the backlight's own waits towards the time between video and
	// light. Whether Linux waits for those depends on the board, so the panel's
	// driver has to reach each minimum by itself.
	c.waitBeforeLight().Time += c.RoomBeforeLight().Missing
	c.waitAfterLight().Time += c.RoomAfterLight().Missing
	return c
}

// waitBeforeLight returns the driver's last wait before the backlight goes on.
func (c *Cycle) waitBeforeLight() *panel.Delay {
	callback, end := &c.Enable, len(c.Enable.Steps)
	for _, candidate := range []*Callback{&c.Prepare, &c.Enable} {
		if i := slices.IndexFunc(candidate.Steps, IsBacklight); i >= 0 {
			callback, end = candidate, i
		}
	}
	if end == 0 {
		return &callback.Delay
	}
	return &callback.Steps[end-1].Wait
}

// waitAfterLight returns the driver's first wait after the backlight goes off.
func (c *Cycle) waitAfterLight() *panel.Delay {
	for _, callback := range []*Callback{&c.Disable, &c.Unprepare} {
		if i := slices.IndexFunc(callback.Steps, IsBacklight); i >= 0 {
			return &callback.Steps[i].Wait
		}
	}
	return &c.Disable.Delay
}

// planWithTypicalMinimums returns the panel's plan, in which an interval that has
// a typical value and no minimum takes the typical value as its minimum. So a spec
// with `power-to-video: 20 ms` gets a warning from a driver that does not wait at all.
func planWithTypicalMinimums(stated *power.Plan) *power.Plan {
	plan := *stated
	plan.Limits = slices.Clone(plan.Limits)
	for i, l := range plan.Limits {
		if l.Source == power.FromSequence && l.Stated.Min == nil && l.Stated.Typ != nil {
			plan.Limits[i].Min = min(*l.Stated.Typ, plan.Time(l.From, l.To))
		}
	}
	return &plan
}

// dropWaitAfterLight removes the limit that a wait after the last step of the way up sets,
// if that step lights the backlight. Such a wait only delays the report that the panel is
// ready, and Linux makes no such report. The entries of power.limits still count.
func dropWaitAfterLight(plan *power.Plan) {
	if n := len(plan.Up); n > 0 && IsBacklight(plan.Up[n-1]) {
		last := plan.Up[n-1].Index
		plan.Limits = slices.DeleteFunc(plan.Limits, func(l power.Limit) bool { return l.Source == power.FromWait && l.From == last })
	}
}

// splitSteps puts each of the plan's steps into a callback, by whether video is
// running at that step. The wait after video or the backlight is switched becomes
// the delay of the callback that comes next.
func (c *Cycle) splitSteps() {
	current := &c.Prepare
	for i, s := range c.Plan.Up {
		endsBacklight := IsBacklight(s) && !slices.ContainsFunc(c.Plan.Up[i+1:], IsBacklight)
		switch {
		case s.Action == panel.VideoOn:
			current = &c.Enable
			current.Delay = s.Wait
		case s.Action != panel.WaitHPD && !IsBacklight(s), endsBacklight && c.OwnsBacklight:
			current.Steps = append(current.Steps, s)
		}
	}
	current = &c.Unprepare
	if _, ok := c.Plan.Find(panel.VideoOff); ok {
		current = &c.Disable
	}
	for i, s := range c.Plan.Down {
		endsBacklight := IsBacklight(s) && !slices.ContainsFunc(c.Plan.Down[i+1:], IsBacklight)
		if i == len(c.Plan.Down)-1 {
			s.Wait = panel.Delay{} // this wait is c.OffTime
		}
		switch {
		case s.Action == panel.VideoOff:
			current = &c.Unprepare
			current.Delay = s.Wait
		case endsBacklight && !c.OwnsBacklight:
			c.Disable.Delay = s.Wait
		case !IsBacklight(s), endsBacklight:
			current.Steps = append(current.Steps, s)
		}
	}
}

// IsBacklight reports whether a step switches the backlight's supply, PWM or enable pin.
func IsBacklight(s power.Step) bool {
	return s.Signal != nil && slices.Contains([]power.Kind{power.BacklightSupply, power.PWM, power.BacklightEnable}, s.Signal.Kind)
}

// schedule returns the plan's steps in the cycle's order, with the cycle's waits.
// The backlight's steps have no waits between them. beforeLight is the position of
// the last step before the backlight goes on, and lightOff is that of the last step
// that switches it off. Each is -1 if there is no such step.
func (c Cycle) schedule() (s power.Schedule, beforeLight, lightOff int) {
	// kernelSteps appends steps that the kernel performs outside the callbacks.
	kernelSteps := func(steps []power.Step, match func(power.Step) bool) {
		for _, step := range steps {
			if match(step) {
				step.Wait = panel.Delay{}
				s = append(s, step)
			}
		}
	}
	wait := func(t panel.Microseconds) {
		if len(s) > 0 {
			s[len(s)-1].Wait.Time += t
		}
	}
	switchLight := func(on bool) {
		if on {
			wait(c.LightOnDelay)
			beforeLight = len(s) - 1
			kernelSteps(c.Plan.Up, IsBacklight)
		} else {
			kernelSteps(c.Plan.Down, IsBacklight)
			lightOff = len(s) - 1
			wait(c.LightOffDelay)
		}
	}
	run := func(callback Callback) {
		wait(callback.Delay.Time)
		for _, step := range callback.Steps {
			if IsBacklight(step) {
				switchLight(step.On)
				wait(step.Wait.Time)
			} else {
				s = append(s, step)
			}
		}
	}
	isVideo := func(step power.Step) bool {
		return step.Action == panel.WaitHPD || step.Signal != nil && step.Signal.Kind == power.Video
	}

	beforeLight, lightOff = -1, -1
	run(c.Prepare)
	kernelSteps(c.Plan.Up, isVideo)
	run(c.Enable)
	if !c.OwnsBacklight {
		switchLight(true)
		switchLight(false) // Nothing stops the user from switching off at once.
	}
	run(c.Disable)
	kernelSteps(c.Plan.Down, isVideo)
	run(c.Unprepare)
	wait(c.OffTime.Time)
	return s, beforeLight, lightOff
}

// Room says how far a wait can grow. For example, if video has run for 30 ms when
// the backlight goes on, and the limit is 50 to 200 ms, Missing is 20 ms and Spare 170 ms.
type Room struct {
	// Missing is the extra time that the minimums need.
	Missing panel.Microseconds
	// Spare is the extra time that the maximums allow, or nil if there is no maximum.
	Spare *panel.Microseconds
}

// RoomBeforeLight returns the room for a wait just before the backlight goes on.
func (c Cycle) RoomBeforeLight() Room {
	s, beforeLight, _ := c.schedule()
	return c.roomAfter(s, beforeLight)
}

// RoomAfterLight returns the room for a wait just after the backlight goes off.
func (c Cycle) RoomAfterLight() Room {
	s, _, lightOff := c.schedule()
	return c.roomAfter(s, lightOff)
}

// roomAfter returns the room for the wait that follows s[position].
func (c Cycle) roomAfter(s power.Schedule, position int) (room Room) {
	positionOf := func(index int) int {
		return slices.IndexFunc(s, func(step power.Step) bool { return step.Index == index })
	}
	for _, l := range c.Plan.Limits {
		from := positionOf(l.From)
		if isBacklightLimit(l) || from < 0 || from > position || positionOf(l.To) <= position {
			continue
		}
		time := s.Time(l.From, l.To)
		room.Missing = max(room.Missing, l.Min-time)
		if l.Max != nil && (room.Spare == nil || *l.Max-time < *room.Spare) {
			room.Spare = new(*l.Max - time)
		}
	}
	return room
}

// isBacklightLimit reports whether a limit is between two of the backlight's own
// steps. Such a limit is for the backlight's driver to keep, not the panel's.
func isBacklightLimit(l power.Limit) bool { return l.Path.Within("backlight.sequence") }

// Breaches returns the limits that the plan keeps and the cycle does not.
func (c Cycle) Breaches() []power.Breach {
	s, _, _ := c.schedule()
	return slices.DeleteFunc(c.Plan.NewBreaches(s), func(b power.Breach) bool { return isBacklightLimit(b.Limit) })
}

// HasMaximum reports whether a wait of the panel's driver could be too long.
func (c Cycle) HasMaximum() bool {
	return slices.ContainsFunc(c.Plan.Limits, func(l power.Limit) bool { return l.Max != nil && !isBacklightLimit(l) })
}

// add returns the sum of two delays. It is marked as a default if either is.
func add(a, b panel.Delay) panel.Delay {
	return panel.Delay{Time: a.Time + b.Time, Default: a.Default || b.Default}
}

// RoundUp returns a time rounded up to whole milliseconds, the unit of the
// kernel's delay fields and properties.
func RoundUp(t panel.Microseconds) panel.Microseconds { return panel.Microseconds(t.MS() * 1000) }
