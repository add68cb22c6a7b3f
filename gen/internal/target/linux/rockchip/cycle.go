package rockchip

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/panel"
)

// cycle is a panel's power plan in the fixed order of Rockchip's driver:
//
//	up:   supply, enable pin, prepare delay, assert reset, reset delay, release reset,
//	      init delay, init sequence, video, enable delay, backlight
//	down: backlight, disable delay, video, exit sequence, assert reset, enable pin,
//	      supply, unprepare delay
//
// On an RGB bus, video starts before all of these, and stops after them.
type cycle struct {
	plan *power.Plan
	// supply, enable and reset are the signals that the driver switches.
	supply, enable, reset pin
	// init and exit are the steps that send a list.
	init, exit []power.Step

	prepareDelay, resetDelay, initDelay, enableDelay, disableDelay, unprepareDelay panel.Microseconds
	// beforeExit and afterSend are waits in the sequences. The key is a step's index.
	beforeExit panel.Microseconds
	afterSend  map[int]*panel.Microseconds

	stages []stage
}

// stage is one thing that the driver does: a step of the plan, or else a wait.
type stage struct {
	step *power.Step
	wait *panel.Microseconds
	// inSequence says that the wait is a record's, and not a property of the node.
	inSequence bool
}

// newCycle returns what the driver does to a panel.
func newCycle(p *panel.Panel, plan *power.Plan) *cycle {
	linux := kernel.DBIStack().Fit(plan)
	c := &cycle{plan: power.Stack{}.Fit(plan).Plan, afterSend: map[int]*panel.Microseconds{}}
	c.choosePins(linux.Reset)
	c.init, c.exit = filter(c.plan.Up, sendsPackets), filter(c.plan.Down, sendsPackets)
	c.addWayUp(p.Interface.Type == panel.DPI)
	c.addWayDown(p.Interface.Type == panel.DPI)
	c.spreadWaits(c.plan.Up, c.waitAfter(-1))
	c.spreadWaits(c.plan.Down, &c.disableDelay)
	c.reachMinimums()
	return c
}

func (c *cycle) addWayUp(videoFirst bool) {
	video := filter(c.plan.Up, isVideo)
	if videoFirst {
		c.perform(video...)
	}
	c.perform(c.supply.up...)
	c.perform(c.enable.up...)
	// A reset that is asserted from the start has no step to assert it. Its time goes into
	// the reset delay all the same, because the pin's level after boot is unknown.
	if len(c.reset.up) != 1 {
		c.wait(&c.prepareDelay)
	}
	if n := len(c.reset.up); n > 0 {
		c.perform(c.reset.up[:n-1]...)
		c.wait(&c.resetDelay)
		c.perform(c.reset.up[n-1])
		c.wait(&c.initDelay)
	}
	c.send(c.init)
	if !videoFirst {
		c.perform(video...)
	}
	c.wait(&c.enableDelay)
	c.perform(filter(c.plan.Up, power.Step.IsBacklight)...)
}

func (c *cycle) addWayDown(videoLast bool) {
	video := filter(c.plan.Down, isVideo)
	c.perform(filter(c.plan.Down, power.Step.IsBacklight)...)
	c.wait(&c.disableDelay)
	if !videoLast {
		c.perform(video...)
	}
	if len(c.exit) > 0 {
		c.stages = append(c.stages, stage{wait: &c.beforeExit, inSequence: true})
	}
	c.send(c.exit)
	c.perform(slices.Concat(c.reset.down, c.enable.down, c.supply.down)...)
	c.wait(&c.unprepareDelay)
	if videoLast {
		c.perform(video...)
	}
}

func (c *cycle) perform(steps ...power.Step) {
	for _, s := range steps {
		c.stages = append(c.stages, stage{step: &s})
	}
}

func (c *cycle) wait(delay *panel.Microseconds) { c.stages = append(c.stages, stage{wait: delay}) }

func (c *cycle) send(steps []power.Step) {
	for _, s := range steps {
		c.afterSend[s.Index] = new(panel.Microseconds)
		c.perform(s)
		c.stages = append(c.stages, stage{wait: c.afterSend[s.Index], inSequence: true})
	}
}

// position returns the stage that performs the step with this index, or -1.
func (c *cycle) position(index int) int {
	return slices.IndexFunc(c.stages, func(s stage) bool { return s.step != nil && s.step.Index == index })
}

// waitAfter returns the first wait after the stage at a position.
func (c *cycle) waitAfter(position int) *panel.Microseconds {
	for _, s := range c.stages[position+1:] {
		if s.wait != nil {
			return s.wait
		}
	}
	return &c.unprepareDelay
}

// spreadWaits adds each step's wait to the driver's next wait after that step. The wait of
// a step that the driver leaves out joins that of the step before, or else current.
func (c *cycle) spreadWaits(steps []power.Step, current *panel.Microseconds) {
	for i, s := range steps {
		time, position := s.Wait.Time, c.position(s.Index)
		switch {
		case s.Index == len(c.plan.Steps)-1:
			current = &c.unprepareDelay
		case s.Action == panel.WaitHPD:
			// The eDP controller waits only briefly for HPD, so the panel's driver has to.
			time = max(0, time-*current)
		case s.Action == panel.VideoOn:
			current = &c.enableDelay
		case s.IsBacklight() && (s.On || slices.ContainsFunc(steps[i+1:], power.Step.IsBacklight)):
			continue // These waits are for the backlight's driver.
		case s.Action == panel.VideoOff, position >= 0 && s.Index >= len(c.plan.Up) && s.Signal != nil && s.Signal.Kind == power.Control:
			continue // No delay follows these steps, so only a minimum is worth keeping.
		case position >= 0:
			current = c.waitAfter(position)
		}
		if s.Commands != nil && position < 0 {
			time += s.Commands.Duration()
		}
		*current += time
	}
	for _, s := range c.stages {
		if s.wait != nil {
			*s.wait = roundUp(*s.wait)
		}
	}
}

// reachMinimums makes a wait longer wherever that lets the driver keep a minimum.
func (c *cycle) reachMinimums() {
	for _, l := range c.plan.Limits {
		from, to := c.position(l.From), c.position(l.To)
		if from < 0 || to < 0 || isBacklightLimit(l) || to < from && l.From < l.To {
			continue
		}
		missing := min(l.Min, c.plan.Time(l.From, l.To)) - c.schedule().Time(l.From, l.To)
		if wait := c.waitBetween(from, to); missing > 0 && wait != nil {
			*wait += roundUp(missing)
		}
	}
}

// waitBetween returns the last of the node's delays between two stages, or else the last
// wait of a sequence there, or nil. If to is in the next cycle, it returns the off time.
func (c *cycle) waitBetween(from, to int) *panel.Microseconds {
	if to < from {
		return &c.unprepareDelay
	}
	var inSequence *panel.Microseconds
	for _, s := range slices.Backward(c.stages[from:to]) {
		if s.wait != nil && !s.inSequence {
			return s.wait
		}
		inSequence = cmp.Or(inSequence, s.wait)
	}
	return inSequence
}

// schedule returns the steps that the driver performs, with the waits that it keeps.
func (c *cycle) schedule() (schedule power.Schedule) {
	var first panel.Microseconds // a wait before the first step
	for _, s := range c.stages {
		switch {
		case s.step != nil:
			step := *s.step
			step.Wait = panel.Delay{}
			schedule = append(schedule, step)
		case len(schedule) > 0:
			schedule[len(schedule)-1].Wait.Time += *s.wait
		default:
			first += *s.wait
		}
	}
	if len(schedule) > 0 {
		schedule[len(schedule)-1].Wait.Time += first
	}
	return schedule
}

// isBacklightLimit reports whether a limit is for the backlight's own driver to keep.
func isBacklightLimit(l power.Limit) bool { return l.Path.Within("backlight.sequence") }

func isVideo(s power.Step) bool {
	return s.Action == panel.WaitHPD || s.Signal != nil && s.Signal.Kind == power.Video
}

// sendsPackets reports whether a step sends a list that holds more than waits.
func sendsPackets(s power.Step) bool {
	return s.Commands != nil && slices.ContainsFunc(s.Commands.Commands, func(c panel.Command) bool { return c.Kind != panel.WaitOnly })
}

func filter(steps []power.Step, keep func(power.Step) bool) []power.Step {
	return slices.DeleteFunc(slices.Clone(steps), func(s power.Step) bool { return !keep(s) })
}

func roundUp(t panel.Microseconds) panel.Microseconds {
	return panel.Microseconds(t.MS()) * power.Millisecond
}
