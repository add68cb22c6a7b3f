package power

import (
	"slices"

	"github.com/panelgen/panelgen/gen/panel"
)

// binder finds the steps of a plan that each stage of a stack performs.
type binder struct {
	*Fit
	stack Stack
	// started says of each signal whether the stack has left it as it is while the panel is lit.
	started map[*Signal]bool
}

// chooseSignals puts the signals that power-on drives on the stack's lines.
func (b *binder) chooseSignals() {
	var pins []*Signal
	for _, s := range b.Plan.Up {
		switch {
		case s.Switches(Control) && !slices.Contains(pins, s.Signal):
			pins = append(pins, s.Signal)
		case !s.Switches(AllRails, Rail) || !s.On || slices.Contains(b.Supplies, s.Signal):
		case b.stack.Supplies == ChainedSupplies, b.stack.Supplies == OneSupply && b.Supplies == nil:
			b.Supplies = append(b.Supplies, s.Signal)
		}
	}
	withBestRole := func(roles []panel.Role) []*Signal {
		for _, role := range roles {
			if found := slices.DeleteFunc(slices.Clone(pins), func(s *Signal) bool { return s.Role != role || s == b.Reset }); len(found) > 0 {
				return found
			}
		}
		return nil
	}
	switch resets := withBestRole(b.stack.ResetRoles); {
	case len(resets) > 1 && resets[0].Role == panel.ResetRole:
		b.UnclearReset = resets
	case len(resets) > 0:
		b.Reset = resets[len(resets)-1]
	}
	if enables := withBestRole(b.stack.EnableRoles); enables != nil {
		b.Enable = enables[0]
	}

	// A cycle starts as the one before it has ended.
	for _, stage := range slices.Concat(b.stack.On, b.stack.Off) {
		for _, signal := range b.signalsOf(stage) {
			b.started[signal] = stage.starts
			if b.stack.Off == nil {
				b.started[signal] = signal.Idle == b.whileLit(signal)
			}
		}
	}
}

// signalsOn returns the signals on a line, in the order of power-on.
func (b *binder) signalsOn(line Line) []*Signal {
	if line == SupplyLine {
		return slices.Clone(b.Supplies)
	}
	video, _ := b.Plan.Find(panel.VideoOn)
	if signal := map[Line]*Signal{EnableLine: b.Enable, ResetLine: b.Reset, VideoLine: video.Signal}[line]; signal != nil {
		return []*Signal{signal}
	}
	return nil
}

// signalsOf returns the signals that a stage switches, in its order.
func (b *binder) signalsOf(stage Stage) []*Signal {
	if stage.kind != switchStage {
		return nil
	}
	signals := b.signalsOn(stage.line)
	if !stage.starts {
		slices.Reverse(signals)
	}
	return signals
}

// whileLit returns a signal's state while the panel is lit.
func (b *binder) whileLit(s *Signal) bool {
	if s.Role == panel.OtherRole {
		return b.Plan.StateAfter(len(b.Plan.Up) - 1)[s.Index]
	}
	return s.Role != panel.ResetRole && s.Role != panel.StandbyRole
}

// changes reports whether a step of the plan does anything to the panel.
func (b *binder) changes(s Step) bool {
	if s.Signal == nil {
		return s.SendsPackets()
	}
	return b.Plan.StateAfter(s.Index - 1)[s.Signal.Index] != s.On
}

// bind returns the slots of one pass, which is power-on or power-off.
func (b *binder) bind(stages []Stage, steps []Step) (slots []slot) {
	for _, stage := range stages {
		switch {
		case stage.kind == delayStage:
			slots = append(slots, delaySlot(stage))
		case stage.kind == waitStage && (stage.line == 0 || b.signalsOn(stage.line) != nil):
			slots = append(slots, slot{Stage: stage, wait: *stage.time})
		case stage.kind == stepsStage, stage.kind == switchStage && stage.line == LightLine:
			slots = append(slots, stepSlots(stage, steps)...)
		default:
			slots = append(slots, b.edgeSlots(stage)...)
		}
	}
	return b.matchEdges(slots, steps)
}

// stepSlots returns the slots of a stage that performs whichever steps of its kind the pass has.
func stepSlots(stage Stage, steps []Step) (slots []slot) {
	if stage.line == LightLine {
		stage = Stage{kind: stepsStage, performs: Step.IsBacklight}
	}
	for i, s := range steps {
		if !stage.performs(s) {
			continue
		}
		slots = append(slots, slot{Stage: stage, step: &steps[i]})
		if stage.unit > 0 {
			slots = append(slots, delaySlot(Delay("", stage.unit)))
		}
	}
	return slots
}

// edgeSlots returns a slot for each signal that a stage switches. Until [binder.matchEdges]
// finds the plan's step for it, a slot that changes its signal counts as added.
func (b *binder) edgeSlots(stage Stage) (slots []slot) {
	for i, signal := range b.signalsOf(stage) {
		if i > 0 && stage.starts {
			slots = append(slots, delaySlot(Delay("", 1))) // of the regulator before this one
		}
		edge := switchStep(signal, stage.starts == b.whileLit(signal), signal.Path)
		slots = append(slots, slot{Stage: stage, step: &edge, isAdded: b.started[signal] != stage.starts})
		b.started[signal] = stage.starts
	}
	return slots
}

// matchEdges gives each edge of the stack the plan's step for it, starting from the end. So a stack
// with one reset pulse makes the plan's last. It removes the edges that are left and change nothing.
func (b *binder) matchEdges(slots []slot, steps []Step) []slot {
	firstChange := slices.IndexFunc(steps, b.changes)
	matched := map[*Signal]int{}
	for i, s := range slices.Backward(slots) {
		if s.kind != switchStage {
			continue
		}
		earlier := steps
		if at, found := matched[s.step.Signal]; found {
			earlier = steps[:at]
		}
		first := slices.IndexFunc(earlier, func(step Step) bool { return step.Signal == s.step.Signal && !step.EndsPulse })
		at := len(earlier) - 1
		for ; at >= 0; at-- {
			// A step that changes nothing in the plan still starts a pulse, if the stack has left the pin otherwise.
			startsPulse := s.isAdded && at == first && at > firstChange
			if step := earlier[at]; step.Signal == s.step.Signal && step.On == s.step.On && (startsPulse || b.changes(step)) {
				break
			}
		}
		switch {
		case at >= 0:
			slots[i].step, slots[i].isAdded, matched[s.step.Signal] = &steps[at], false, at
		case !s.isAdded:
			slots = slices.Delete(slots, i, i+1)
		}
	}
	for _, s := range slots {
		if s.isAdded {
			b.Added = append(b.Added, *s.step)
		}
	}
	return slots
}

// isMissed reports whether it matters that the stack does not perform a step.
func (b *binder) isMissed(s Step) bool {
	isOtherSupply := func(other Signal) bool { return other.IsSupply() && other.Index > 0 }
	if b.stack.Supplies == AlwaysOn && !slices.ContainsFunc(b.Plan.Signals, isOtherSupply) &&
		(s.Switches(AllRails, Rail) || !b.Plan.isUp(s.Index) && (s.Default || s.Switches(Control))) {
		return false
	}
	return b.changes(s)
}
