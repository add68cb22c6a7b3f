package power

import "slices"

// DownAfter returns the way down for a power-on that is abandoned, by a failure or
// a switch-off, after the step with this index has begun.
//
// The runner first waits for Plan.AbortWait. Then it goes through the returned
// steps, which are a tail of Plan.Down, and keeps every wait. It leaves out the
// action of a step whose Needs is above index: nothing has happened that the
// action would undo. The result always holds the last step, so the off time is kept.
//
// The wait of the abandoned step may be cut short, except after a list of commands.
func (p *Plan) DownAfter(index int) []Step {
	first := slices.IndexFunc(p.Down, func(s Step) bool { return s.Needs <= index })
	if first < 0 {
		first = len(p.Down) - 1
	}
	return p.Down[first:]
}

// setNeeds finds, for each step of the way down, the first step of the way up that
// changes the same signal. For a list of commands, it finds the first list that
// the way up sends. If there is no such step, the whole way up must have run.
func (b *builder) setNeeds() {
	for i := range b.Down {
		down := &b.Down[i]
		down.Needs = slices.IndexFunc(b.Up, func(up Step) bool {
			if down.Commands != nil {
				return up.Commands != nil
			}
			return up.Signal == down.Signal && up.On != up.Signal.Idle
		})
		if down.Needs < 0 {
			down.Needs = len(b.Up) - 1
		}
	}
}

// endInterruptedPulses adds a step to the way down for each signal that the way up
// pulses and the way down does not mention. In a whole cycle that step changes
// nothing. But if the way up is abandoned in the middle of the pulse, it ends the
// pulse before the supplies go off. The indexes in waits are moved to match.
func endInterruptedPulses(up, down []Step, waits []writtenWait) []Step {
	at := slices.IndexFunc(down, func(s Step) bool { return s.Signal != nil && s.Signal.IsSupply() })
	if at < 0 {
		at = len(down) - 1
	}
	for i, s := range slices.Backward(up) {
		sameSignal := func(other Step) bool { return other.Signal == s.Signal }
		opposite := func(other Step) bool { return sameSignal(other) && other.On != s.On }
		if s.Signal == nil || s.Signal.IsSupply() && s.On || slices.ContainsFunc(up[i+1:], sameSignal) ||
			!slices.ContainsFunc(up[:i], opposite) || slices.ContainsFunc(down, sameSignal) {
			continue
		}
		down = slices.Insert(down, at, switchStep(s.Signal, s.On, s.Path))
		for j := range waits {
			if waits[j].step >= at {
				waits[j].step++
			}
		}
	}
	return down
}
