package power

import (
	"slices"
	"sort"

	"github.com/panelgen/panelgen/gen/panel"
)

// This file works out the delays of a [Fit].

func delaySlot(delay Stage) slot {
	s := slot{Stage: delay}
	if delay.time != nil {
		s.wait.Default = delay.time.Default
	}
	s.set(s.wanted())
	return s
}

func (s slot) wanted() panel.Microseconds {
	if s.time == nil {
		return 0
	}
	return s.time.Time
}

// set gives a delay the allowed value that is nearest to time, rounding up.
func (s *slot) set(time panel.Microseconds) { s.wait.Time = max(s.least, min(s.most, s.roundUp(time))) }

// spreadWaits puts the waits of one pass into its delays. The wait of a step that the stack does
// not perform joins that of the step before it.
func (b *binder) spreadWaits(slots []slot, steps []Step) {
	// waits[i] is due from slot i on, and next is the slot after the latest step that is performed.
	waits, next := make([]panel.Delay, len(slots)+1), 0
	for _, s := range steps {
		at := slices.IndexFunc(slots, func(slot slot) bool { return slot.isPlanned() && slot.step.Index == s.Index })
		switch {
		case at >= 0:
			next = at + 1
		case b.isMissed(s):
			b.LeftOut = append(b.LeftOut, s)
		case b.changes(s):
		case next > 0:
			waits[next].Time += b.addFollower(*slots[next-1].step, s)
		case s.Commands != nil:
			waits[next].Time += s.Commands.Duration()
		}
		switch {
		case s.Index == len(b.Plan.Steps)-1: // Its wait is the off time.
			giveWait(slots, s.Wait)
		case s.Action != panel.WaitHPD:
			waits[next] = waits[next].Plus(s.Wait)
		}
	}
	for i, wait := range waits {
		if gap := slots[i:]; wait != (panel.Delay{}) {
			if end := slices.IndexFunc(gap, slot.isPlanned); end >= 0 {
				gap = gap[:end]
			}
			for _, s := range gap {
				if s.kind == waitStage {
					wait.Time = max(0, wait.Time-s.wait.Time)
				}
			}
			giveWait(gap, wait)
		}
	}
}

// giveWait adds a wait to the last delay among slots that takes the plan's waits, if there is one.
func giveWait(slots []slot, wait panel.Delay) {
	for i, s := range slices.Backward(slots) {
		if s.kind == delayStage && s.time == nil {
			slots[i].set(s.wait.Time + wait.Time)
			slots[i].wait.Default = s.wait.Default || wait.Default
			return
		}
	}
}

// addFollower notes a step that needs no action, so that its limits still count. It returns the
// time that the step itself takes: that of a list of waits, or the longest time to HPD.
func (b *binder) addFollower(leader, s Step) (time panel.Microseconds) {
	if s.Commands != nil {
		time = s.Commands.Duration()
	} else if s.Action == panel.WaitHPD {
		time, s.Wait = s.Wait.Time, panel.Delay{}
	}
	group := b.followers[leader.Index]
	if group == nil {
		group = []Step{leader}
	}
	before := &group[len(group)-1]
	before.Wait.Time += time
	if time > 0 {
		b.Plan.Limits = append(b.Plan.Limits, Limit{Path: s.Path, Source: FromWait, From: before.Index, To: s.Index, Min: before.Shortest + time})
	}
	s.Action, s.Commands = "", nil
	b.followers[leader.Index] = append(group, s)
	return time
}

// schedule returns the plan's steps as the stack performs them. A step shares the time until the
// next one with its followers: each gets the plan's wait, and the last gets what is left.
func (f *Fit) schedule() (schedule Schedule) {
	var time panel.Microseconds
	first := slices.IndexFunc(f.slots, slot.isPlanned)
	if first < 0 {
		return nil
	}
	for _, s := range slices.Backward(slices.Concat(f.slots[first:], f.slots[:first])) {
		if time += s.wait.Time; !s.isPlanned() {
			continue
		}
		group := slices.Clone(f.followers[s.step.Index])
		if group == nil {
			group = []Step{*s.step}
		}
		for i := range group {
			if i == len(group)-1 || group[i].Wait.Time > time {
				group[i].Wait.Time = time
			}
			time -= group[i].Wait.Time
		}
		slices.Reverse(group)
		schedule = append(schedule, group...)
	}
	slices.Reverse(schedule)
	return schedule
}

// adjustDelays makes the delays keep the limits as far as they can, and records the result.
func (f *Fit) adjustDelays() {
	breaches := func() []Breach { return f.Plan.Breaches(f.schedule()) }
	for _, b := range breaches() {
		if !b.WrongOrder && b.Time > b.Limit.Min {
			f.shorten(b.Limit)
		}
	}
	for _, b := range breaches() {
		if !b.WrongOrder && b.Time < b.Limit.Min && !f.lengthen(b.Limit, true) {
			f.lengthen(b.Limit, false)
		}
	}
	f.Breaches, f.Steps, f.Delays = breaches(), nil, map[string]panel.Delay{}
	for _, s := range f.slots {
		switch {
		case s.isPlanned():
			f.Steps = append(f.Steps, *s.step)
			f.Steps[len(f.Steps)-1].Wait = panel.Delay{}
		case s.kind == delayStage && s.name == "" && f.Steps != nil:
			f.Steps[len(f.Steps)-1].Wait = s.wait
		case s.kind == delayStage:
			f.Delays[s.name] = s.wait
		}
	}
}

func (f *Fit) timeOf(l Limit) panel.Microseconds { return f.schedule().Time(l.From, l.To) }

// shorten takes the time by which a limit is too long off the delays within it, the last first.
func (f *Fit) shorten(l Limit) {
	for i, s := range slices.Backward(f.slots) {
		if s.kind != delayStage {
			continue
		}
		before := f.timeOf(l)
		if before <= *l.Max {
			return
		}
		if f.slots[i].set(s.wait.Time - s.roundUp(before-*l.Max)); f.timeOf(l) == before {
			f.slots[i] = s
		}
	}
}

// delaysToLengthen returns the slots of the delays, the last first. Those beside the backlight come
// before all others: time is mostly missing because the backlight's own waits are not counted.
func (f *Fit) delaysToLengthen() []int {
	var besideLight, others []int
	for i, s := range slices.Backward(f.slots) {
		switch {
		case s.kind != delayStage:
		case f.switchesLight(i+1, true), f.switchesLight(i-1, false):
			besideLight = append(besideLight, i)
		default:
			others = append(others, i)
		}
	}
	return append(besideLight, others...)
}

// switchesLight reports whether there is a slot i, with a step that turns the backlight on or off.
func (f *Fit) switchesLight(i int, on bool) bool {
	return i >= 0 && i < len(f.slots) && f.slots[i].step != nil && f.slots[i].step.IsBacklight() && f.slots[i].step.On == on
}

// lengthen looks for a delay that can reach a limit's minimum, and gives it the least value that
// does. With keepMaximums, it passes over a delay that would then be too long for another limit.
// It reports whether the minimum is kept.
func (f *Fit) lengthen(l Limit, keepMaximums bool) bool {
	tooLong := func() int {
		return len(slices.DeleteFunc(f.Plan.Breaches(f.schedule()), func(b Breach) bool { return b.WrongOrder || b.Time < b.Limit.Min }))
	}
	if f.timeOf(l) >= l.Min {
		return true
	}
	before := tooLong()
	for _, i := range f.delaysToLengthen() {
		s := f.slots[i]
		reaches := func(units int) bool {
			f.slots[i].set(s.wait.Time + panel.Microseconds(units)*s.unit)
			return f.timeOf(l) >= l.Min
		}
		// No wait needs more than the minimum itself, and the waits of the steps that share it.
		if most := int((l.Min + f.Plan.Time(0, len(f.Plan.Steps)-1) + s.unit) / s.unit); reaches(most) {
			if reaches(sort.Search(most, reaches)); !keepMaximums || tooLong() <= before {
				return true
			}
		}
		f.slots[i] = s
	}
	return false
}
