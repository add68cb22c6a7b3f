package power

import "slices"

// DownAfter returns power-off for a power-on that is abandoned, by a failure or
// a switch-off, after the step with this index has begun.
//
// The runner first waits for Plan.AbortWait. Then it goes through the returned
// steps, which are a tail of Plan.Down, and keeps every wait. It leaves out the
// action of a step whose Needs is above index: nothing has happened that the
// action would undo. If that action is to send a list, the runner still waits for the
// list's Duration, since a limit may rely on it. The result always holds the last
// step, so the off time is kept.
//
// The wait of the abandoned step may be cut short, except after a list of commands.
func (p *Plan) DownAfter(index int) []Step {
	first := slices.IndexFunc(p.Down, func(s Step) bool { return s.Needs <= index })
	if first < 0 {
		first = len(p.Down) - 1
	}
	return p.Down[first:]
}

// PerformedWhenAbandoned returns the steps whose actions are performed in a cycle
// that is abandoned after the step with this index.
func (p *Plan) PerformedWhenAbandoned(index int) []Step {
	down := slices.DeleteFunc(slices.Clone(p.Down), func(s Step) bool { return s.Needs > index })
	return slices.Concat(p.Up[:index+1], down)
}

// setNeeds finds, for each step of power-off, the first step of power-on that
// changes the same signal. For a list of commands, it finds the first list that
// power-on sends. If there is no such step, the whole power-on must have run.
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

// pulseEnds returns a step for each signal that power-on pulses and power-off
// does not mention. These steps start power-off. In a whole cycle they change
// nothing, but if power-on is abandoned in the middle of a pulse, they end it.
func pulseEnds(up, down []Step) []Step {
	var ends []Step
	for i, s := range slices.Backward(up) {
		sameSignal := func(other Step) bool { return other.Signal == s.Signal }
		opposite := func(other Step) bool { return sameSignal(other) && other.On != s.On }
		isLastOfPulse := s.Signal != nil && slices.ContainsFunc(up[:i], opposite) && !slices.ContainsFunc(up[i+1:], sameSignal)
		if isLastOfPulse && (s.Signal.Kind == Control || !s.On) && !slices.ContainsFunc(down, sameSignal) {
			end := switchStep(s.Signal, s.On, s.Path)
			end.EndsPulse = true
			ends = append(ends, end)
		}
	}
	return ends
}

// fitAbortWaits sets the waits that keep each minimum when a power-on is abandoned.
//
// For example, take a limit of at least 100 ms from "enable VDD" to "disable VDD". If the power-on
// fails right after the first event, the second would follow at once. So AbortWait has to cover the
// whole 100 ms.
//
// A step that ends an unfinished pulse is also an event. The limits that start at the end of that
// pulse count from this step.
func (b *builder) fitAbortWaits() {
	for _, l := range b.Limits {
		// Power-off keeps its own limits, unless a first event also happens later in it.
		repeats := slices.ContainsFunc(b.Steps[l.From+1:], func(s Step) bool { return sameEvent(s, b.Steps[l.From]) })
		if l.Source == FromWait || !b.isUp(l.From) && !b.isUp(l.To) && !repeats {
			continue
		}
		for i, down := range b.Down {
			if sameEvent(down, b.Steps[l.To]) {
				b.AbortWait = max(b.AbortWait, l.Min)
			}
			if down.EndsPulse && sameEvent(down, b.Steps[l.From]) && !b.isUp(l.To) {
				b.Down[i].Wait.Time += max(0, l.Min-b.Time(down.Index, l.To))
				b.Down[i].Shortest = b.Down[i].Wait.Time
			}
		}
	}
}

func sameEvent(a, b Step) bool { return a.Action == b.Action && a.Name == b.Name }
