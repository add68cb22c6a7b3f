package power

import (
	"slices"

	"github.com/panelgen/panelgen/gen/panel"
)

// reverse returns power-off for a spec that has none. It undoes the last step
// of each signal, in the opposite order, and keeps the same time between two
// signals. Commands cannot be undone, so none are sent.
//
// For example, "enable A, wait 2 ms, enable B, wait 10 ms, release reset" gives
// "assert reset, wait 10 ms, disable B, wait 2 ms, disable A".
func (b *builder) reverse(up []Step) []Step {
	var down []Step
	for i, s := range slices.Backward(up) {
		var undo []Step
		switch {
		case !needsUndoing(up, i):
			continue
		case s.Signal == b.Light():
			undo = b.backlightSteps(false, s.Path)
		case s.Signal.Kind == BacklightSupply || s.Signal.Kind == PWM:
			continue // the backlight's own steps have covered these
		default:
			undo = []Step{switchStep(s.Signal, !s.On, s.Path)}
		}
		if len(down) > 0 {
			down[len(down)-1].Wait = s.Wait
		}
		down = append(down, undo...)
	}
	return down
}

// needsUndoing reports whether power-off has to undo up[i]. That is so for the
// last step of a signal, unless the step turns a supply off or ends a pulse with
// the pin low: undoing those would leave a panel powered, or its pin high.
func needsUndoing(up []Step, i int) bool {
	s := up[i]
	sameSignal := func(other Step) bool { return other.Signal == s.Signal }
	switch {
	case s.Signal == nil || slices.ContainsFunc(up[i+1:], sameSignal):
		return false
	case s.Signal.Kind == Control:
		return s.Signal.PinHigh(s.On) || !slices.ContainsFunc(up[:i], sameSignal)
	default:
		return s.On
	}
}

// fitReversedWaits adjusts the waits that reverse has chosen to the limits that
// the spec states for power-off. It first shortens waits to fit each maximum,
// and then lengthens them to reach each minimum. Lint reports what still does not fit.
func (b *builder) fitReversedWaits() {
	limits := slices.DeleteFunc(slices.Clone(b.Limits), func(l Limit) bool { return b.isUp(l.From) || b.isBackwards(l) })
	// Fit the short intervals first, because their waits count towards the longer intervals that
	// contain them.
	slices.SortStableFunc(limits, func(x, y Limit) int { return len(b.Within(x)) - len(b.Within(y)) })
	for _, l := range limits {
		for i := l.From; l.Max != nil && i < l.To; i++ {
			s := &b.Steps[i]
			excess := max(0, b.Time(l.From, l.To)-*l.Max)
			s.Wait.Time = max(s.Shortest, s.Wait.Time-excess)
		}
	}
	for _, l := range limits {
		if missing := l.Min - b.Time(l.From, l.To); missing > 0 {
			last := len(b.Steps) - 1
			if l.To > l.From {
				last = l.To - 1
			}
			b.Steps[last].Wait = panel.Delay{Time: b.Steps[last].Wait.Time + missing}
		}
	}
	for i := range b.Down {
		b.Down[i].Shortest = b.Down[i].Wait.Time
	}
}
