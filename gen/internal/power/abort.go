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
