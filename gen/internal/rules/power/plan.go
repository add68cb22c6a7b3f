// Package power turns what a spec says about power into one checked list of
// steps. A panel goes in, with either power.sequence or power.up and power.down,
// and a [Plan] comes out: the signals, the steps that switch them, and the limits
// on the time between two steps.
//
// Lint and every target read the plan, and none of them adds up waits. A target
// that cannot follow the plan exactly describes what it does as a [Schedule], and
// [Plan.Breaches] says which limits that breaks.
package power

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
)

// Rule is the rule name of the findings about written steps.
const Rule = "power-steps"

// Plan is a panel's whole power cycle.
type Plan struct {
	// Signals lists the supplies, then the controls, then video, and then the
	// backlight's supply, PWM and enable pin. Video and the backlight are listed
	// even if no step switches them.
	Signals []Signal
	// Steps holds the way up and then the way down. Up and Down are its two parts,
	// and neither is empty. The wait of the last step is the off time.
	Steps, Up, Down []Step
	// Limits holds every limit that the spec states, placed between two steps.
	Limits []Limit
	// Written says that the steps come from power.up. Otherwise they come from
	// power.sequence, and all rails are one signal.
	Written bool
	// AbortWait is how long to wait before going down when the way up is abandoned
	// (see [Plan.DownAfter]). It is zero unless going down at once could break the
	// minimum of a limit, such as a shortest time that the panel must stay on.
	AbortWait panel.Microseconds
}

// Step is an action and the wait that follows it.
type Step struct {
	panel.Step
	// Index is the step's place in Plan.Steps.
	Index int
	// Path is the place in the spec that the step comes from.
	Path diag.Path
	// Signal points into Plan.Signals. It is nil for a step that waits for HPD or
	// sends commands.
	Signal *Signal
	// On is the signal's state after the step: enabled, or for a control, asserted.
	// The signal may have been in that state already.
	On bool
	// Commands is the list that the step sends, or nil. The list's own waits come
	// before the step's.
	Commands *panel.CommandList
	// Shortest is the least that the spec allows for the wait. It is less than the
	// wait where the spec also gives a typical value.
	Shortest panel.Microseconds
	// Needs is set on a step of the way down. It is the index of the step of the way
	// up that must have begun for this step's action to have a purpose.
	Needs int
	// EndsPulse marks a step that the spec does not have. It starts the way down, and
	// only has an effect if the way up was abandoned in the middle of a pulse.
	EndsPulse bool
}

// String describes the step for a message or a comment, as in "enable VCI".
func (s Step) String() string {
	switch {
	case s.Action == panel.WaitHPD:
		return "wait for HPD"
	case s.Commands != nil:
		return "send " + s.Name
	default:
		return string(s.Signal.verb(s.On)) + " " + s.Signal.Name
	}
}

// PlanOf returns the plan of a panel whose spec was read without an error.
func PlanOf(p *panel.Panel) *Plan {
	plan, _ := New(p)
	return plan
}

// New returns a panel's plan, or nil and the errors in its steps and limits,
// such as a name that is not a signal.
func New(p *panel.Panel) (*Plan, []diag.Finding) {
	b := builder{panel: p, Plan: &Plan{Written: len(p.Power.Up) > 0}}
	b.addSignals()
	if len(b.errors) == 0 {
		b.addSteps()
	}
	if len(b.errors) == 0 {
		b.addLimits()
	}
	if len(b.errors) > 0 {
		return nil, b.errors
	}
	if b.Written && len(p.Power.Down) == 0 {
		b.fitReversedWaits()
	}
	b.setIdleStates()
	b.setNeeds()
	b.fitAbortWaits()
	return b.Plan, nil
}

// builder holds a plan while it is being made.
type builder struct {
	*Plan
	panel  *panel.Panel
	errors []diag.Finding
}

func (b *builder) fail(f diag.Finding) { b.errors = append(b.errors, f) }

// setSteps stores the way up and the way down, and numbers their steps.
func (b *builder) setSteps(up, down []Step) {
	b.Steps = slices.Concat(up, down)
	for i := range b.Steps {
		b.Steps[i].Index = i
	}
	b.Up, b.Down = b.Steps[:len(up):len(up)], b.Steps[len(up):]
}

// Find returns the first step with the given action, and whether there is one.
func (p *Plan) Find(action panel.Action) (Step, bool) {
	i := slices.IndexFunc(p.Steps, func(s Step) bool { return s.Action == action })
	if i < 0 {
		return Step{}, false
	}
	return p.Steps[i], true
}

// OffTime returns how long the panel has to stay off before the next power-on.
func (p *Plan) OffTime() panel.Delay { return p.Steps[len(p.Steps)-1].Wait }

// ModelSteps returns steps in the form that the public model has.
func ModelSteps(steps []Step) []panel.Step {
	out := make([]panel.Step, len(steps))
	for i, s := range steps {
		out[i] = s.Step
	}
	return out
}

// isUp reports whether the step with this index is part of the way up.
func (p *Plan) isUp(index int) bool { return index < len(p.Up) }
