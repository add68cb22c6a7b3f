package power

import (
	"slices"

	"github.com/panelgen/panelgen/gen/panel"
)

// Fit is what a [Stack] does to one panel, and how that differs from the panel's plan.
type Fit struct {
	// Plan is the panel's, with the limits that a stack has to keep.
	Plan *Plan
	// Supplies, Enable and Reset are the signals on the stack's lines. A chain of supplies is in
	// the order of power-on.
	Supplies      []*Signal
	Enable, Reset *Signal
	// UnclearReset holds the pins that could be on the reset line, if there are several.
	UnclearReset []*Signal

	// Steps holds the plan's steps that the stack performs, in its order. The wait of each is the
	// delay that belongs to it: that of a list, of a chained regulator, or of [Follow].
	Steps []Step
	// Delays holds the value of each [Delay].
	Delays map[string]panel.Delay

	// LeftOut holds the steps that the stack does not perform, except those that change nothing.
	LeftOut []Step
	// Added holds the edges that the stack makes and the plan does not have.
	Added []Step
	// Breaches and Unpowered hold only what the plan's own steps do not cause too.
	Breaches  []Breach
	Unpowered []Unpowered

	slots []slot
	// followers holds, for the index of a performed step, the unperformed steps right after it.
	followers map[int][]Step
}

// slot is a stage as it applies to one panel: a step, or else a wait.
type slot struct {
	Stage
	step *Step
	// isAdded says that the step is the stack's own.
	isAdded bool
	wait    panel.Delay
}

func (s slot) isPlanned() bool { return s.step != nil && !s.isAdded }

// Fit fits a plan to the stack.
//
// Each wait of the plan goes into the last delay between its step and the next one that the stack
// performs, less the fixed waits there. Then delays are shortened for the limits' maximums, and
// lengthened for their minimums. If both cannot be kept, the minimum is.
func (s Stack) Fit(plan *Plan) *Fit {
	f := &Fit{Plan: plan.withLimitsForStacks(), followers: map[int][]Step{}}
	b := binder{Fit: f, stack: s, started: map[*Signal]bool{}}
	b.chooseSignals()
	on, off := b.bind(s.On, plan.Up), b.bind(s.Off, plan.Down)
	b.spreadWaits(on, plan.Up)
	if s.Off != nil {
		b.spreadWaits(off, plan.Down)
	}
	f.slots = slices.Concat(on, off)
	f.adjustDelays()
	f.findUnpowered()
	return f
}

// withLimitsForStacks returns the plan with the limits by which a stack is judged.
//
//   - An interval with a typical value and no minimum takes that value as its minimum. Otherwise
//     a driver that does not wait at all would keep `power-to-video: 20 ms`.
//   - A limit that the plan itself breaks is lint's to report, and is widened to the plan's time.
//   - A wait after the backlight at the end of power-on only delays the report that the panel is
//     ready, so it is no limit.
func (p *Plan) withLimitsForStacks() *Plan {
	plan := *p
	plan.Limits = nil
	for _, l := range p.Limits {
		endsPowerOn := l.Source == FromWait && l.From == len(p.Up)-1 && p.Steps[l.From].IsBacklight()
		if endsPowerOn || p.isBackwards(l) || l.Path.Within(backlightPath) {
			continue
		}
		time := p.Time(l.From, l.To)
		if l.Source == FromSequence && l.Stated.Min == nil && l.Stated.Typ != nil {
			l.Min = *l.Stated.Typ
			if from := p.Steps[l.From]; from.Switches(AllRails, Rail) && !from.Wait.Default && len(p.Within(l)) == 1 {
				l.Min = time // with the supply's stated ramp
			}
		}
		if l.Min = min(l.Min, time); l.Max != nil && time > *l.Max {
			l.Max = nil
		}
		plan.Limits = append(plan.Limits, l)
	}
	return &plan
}

// findUnpowered sets the first moment at which each pin, or the bus, is driven without power.
func (f *Fit) findUnpowered() {
	var steps []Step
	for _, s := range f.slots {
		if s.step != nil {
			steps = append(steps, *s.step)
		}
	}
	known := f.Plan.Unpowered(f.Plan.Steps)
	for _, moment := range f.Plan.Unpowered(steps) {
		if !slices.ContainsFunc(known, func(k Unpowered) bool { return k.Signal == moment.Signal }) {
			known, f.Unpowered = append(known, moment), append(f.Unpowered, moment)
		}
	}
}

// WithLightDelays returns the fit under a backlight's driver that waits before the light goes on,
// and after it goes off. Both stages are a [Delay]. The stack's own delays stay as they are.
func (f *Fit) WithLightDelays(on, off Stage) *Fit {
	lit := *f
	lit.slots = nil
	for i, s := range f.slots {
		if f.switchesLight(i, true) && !f.switchesLight(i-1, true) {
			lit.slots = append(lit.slots, delaySlot(on))
		}
		s.least, s.most = s.wait.Time, s.wait.Time
		lit.slots = append(lit.slots, s)
		if f.switchesLight(i, false) && !f.switchesLight(i+1, false) {
			lit.slots = append(lit.slots, delaySlot(off))
		}
	}
	lit.adjustDelays()
	return &lit
}
