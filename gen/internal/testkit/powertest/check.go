package powertest

import (
	"fmt"
	"slices"
)

// Change is a signal that a runner switched, or a list that it sent.
type Change struct {
	// At is in microseconds. For a list, End is when its last wait was over; for
	// a signal, End is not used.
	At, End int64
	// Name is that of a rail, a control or a list, or one of this package's constants.
	Name string
	// On is true for a signal that was enabled, a control that was asserted, and a list.
	On bool
}

func (c Change) end() int64 { return max(c.At, c.End) }

// Pass is one power-on or one power-off, as a runner performed it.
type Pass struct {
	Up bool
	// Whole is true for a power-on that lit the panel, and for the power-off after it.
	// It is false where a failure or a switch-off cut the power-on short.
	Whole bool
	// Changes is in the order of time. It may hold changes that left a signal as it
	// was, which Check passes over.
	Changes []Change
}

// Check returns what is wrong with a record of passes, which starts with a power-on. It
// checks that:
//
//   - a whole pass has exactly the spec's steps, and no wait is short;
//   - every minimum of the spec holds, across passes too, and every maximum within a pass;
//   - no pin is high, no video is on and no list is sent while every rail is off;
//   - after each power-off, every supply is off and every pin is low.
func (c *Case) Check(record []Pass) []string {
	record = c.withoutRepeats(record)
	problems := c.checkStates(record)
	for i, pass := range record {
		problems = append(problems, c.checkSteps(i, pass)...)
	}
	for _, l := range c.allLimits() {
		for _, s := range spans(record, l) {
			// After a pulse that was cut short, a control may be in the wanted state already.
			early := !record[s.pass].Whole && !record[s.pass].Up && c.control(l.to.name) != nil
			if s.time < l.min || l.max > 0 && s.inOnePass && !early && s.time > l.max {
				problems = append(problems, fmt.Sprintf("pass %d: %d µs from {%s} to {%s}, outside min %d, max %d",
					s.pass, s.time, c.written(l.from), c.written(l.to), l.min, l.max))
			}
		}
	}
	return problems
}

// allLimits returns the stated limits and the off time, which runs from the last rail
// that goes off to the first that comes on.
func (c *Case) allLimits() []limit {
	if c.down == nil {
		return c.limits
	}
	last := c.down[len(c.down)-1]
	return append(slices.Clone(c.limits), limit{from: last.event, to: c.up[0].event, min: last.wait})
}

// idle returns the state of the signals at the start: everything is off, and every pin low.
func (c *Case) idle() map[string]bool {
	state := map[string]bool{}
	for _, k := range c.Controls {
		state[k.Name] = k.ActiveLow
	}
	return state
}

func (c *Case) withoutRepeats(record []Pass) []Pass {
	state := c.idle()
	record = slices.Clone(record)
	for i := range record {
		record[i].Changes = slices.DeleteFunc(slices.Clone(record[i].Changes), func(change Change) bool {
			repeat := state[change.Name] == change.On && !isList(change.Name)
			state[change.Name] = change.On
			return repeat
		})
	}
	return record
}

// checkStates checks the state of the signals after each change, and after each power-off.
func (c *Case) checkStates(record []Pass) (problems []string) {
	state, idle := c.idle(), c.idle()
	active := func() (names []string) {
		for name, on := range state {
			if on != idle[name] {
				names = append(names, name)
			}
		}
		slices.Sort(names)
		return names
	}
	for i, pass := range record {
		for _, change := range pass.Changes {
			if !isList(change.Name) {
				state[change.Name] = change.On
			}
			powered := slices.ContainsFunc(c.Rails, func(rail string) bool { return state[rail] })
			if !powered && (isList(change.Name) || active() != nil) {
				problems = append(problems, fmt.Sprintf("pass %d: at %d µs, {%s} with every rail off and %v active",
					i, change.At, c.written(event{change.Name, change.On}), active()))
			}
		}
		if !pass.Up && active() != nil {
			problems = append(problems, fmt.Sprintf("pass %d leaves %v active", i, active()))
		}
	}
	return problems
}

// checkSteps compares a pass with the spec's steps. A power-on that was cut short must be
// their beginning.
func (c *Case) checkSteps(index int, pass Pass) (problems []string) {
	steps := c.up
	if !pass.Up {
		steps = c.down
	}
	if !pass.Up && (!pass.Whole || steps == nil) {
		return nil
	}
	if len(pass.Changes) > len(steps) || pass.Whole && len(pass.Changes) < len(steps) {
		return []string{fmt.Sprintf("pass %d has %d changes, and the spec %d: %v", index, len(pass.Changes), len(steps), pass.Changes)}
	}
	for i, change := range pass.Changes {
		if got := (event{change.Name, change.On}); got != steps[i].event {
			return []string{fmt.Sprintf("pass %d does {%s} in place of {%s}", index, c.written(got), c.written(steps[i].event))}
		}
		if i == 0 {
			continue
		}
		before := steps[i-1]
		if waited := change.At - pass.Changes[i-1].At; waited < before.busy+before.wait {
			problems = append(problems, fmt.Sprintf("pass %d waits %d µs after {%s}, not %d", index, waited, c.written(before.event), before.busy+before.wait))
		}
	}
	return problems
}

// span is one time that a limit applies to.
type span struct {
	time      int64
	pass      int
	inOnePass bool
}

// spans returns the times that a limit applies to. Each runs from an occurrence of the limit's
// first event to the next occurrence of its second. If the first event repeats before then, only
// its latest occurrence counts.
func spans(record []Pass, l limit) []span {
	var found []span
	var from *Change
	var fromPass int
	for i, pass := range record {
		for _, change := range pass.Changes {
			switch e := (event{change.Name, change.On}); {
			case e == l.from:
				from, fromPass = &change, i
			case e == l.to && from != nil:
				found = append(found, span{change.At - from.end(), i, i == fromPass})
				from = nil
			}
		}
	}
	return found
}
