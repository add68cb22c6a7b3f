// Package power turns what a spec says about power into one checked list of
// steps. A panel goes in, with either power.sequence or power.up and power.down,
// and a [Plan] comes out: the signals, the steps that switch them, and the limits
// on the time between two steps. The plan does not say in which form the spec had them.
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
	// Steps holds power-on and then power-off. Up and Down are its two parts,
	// and neither is empty. The wait of the last step is the off time.
	Steps, Up, Down []Step
	// Limits holds every limit that the spec states, placed between two steps.
	Limits []Limit
	// AbortWait is how long to wait before power-off when power-on is abandoned
	// (see [Plan.DownAfter]). It is zero unless an immediate power-off could break the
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
	// Needs is set on a step of power-off. It is the index of the step of
	// power-on that must have begun for this step's action to have a purpose.
	Needs int
	// EndsPulse marks a step that the spec does not have. It starts power-off, and
	// only has an effect if power-on was abandoned in the middle of a pulse.
	EndsPulse bool
	// Default marks a step that the spec does not ask for: it sends the default list for power-off.
	Default bool

	// stated is the range of the wait, for a step that has to be followed by the next one.
	stated *timeRange
}

// Switches reports whether the step switches a signal of one of these kinds.
func (s Step) Switches(kinds ...Kind) bool {
	return s.Signal != nil && slices.Contains(kinds, s.Signal.Kind)
}

// IsBacklight reports whether the step switches the backlight's supply, PWM or enable pin.
func (s Step) IsBacklight() bool { return s.Switches(BacklightSupply, PWM, BacklightEnable) }

// SendsPackets reports whether the step sends a list that does more than wait.
func (s Step) SendsPackets() bool { return s.Commands != nil && s.Commands.HasPackets() }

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

// New returns a panel's plan, or nil and the errors in its steps and limits,
// such as a name that is not a signal. Loading a spec calls it once.
func New(p *panel.Panel) (*Plan, []diag.Finding) {
	b := build(p, false)
	if len(b.errors) > 0 {
		return nil, b.errors
	}
	// The list for power-off belongs after the backlight, unless its waits break a limit there.
	if b.addsSleep && len(b.Breaches(b.Steps)) > 0 {
		if first := build(p, true); len(first.Breaches(first.Steps)) == 0 {
			b = first
		}
	}
	return b.Plan, nil
}

func build(p *panel.Panel, sleepsFirst bool) *builder {
	b := &builder{panel: p, Plan: &Plan{}, hasSteps: len(p.Power.Up) > 0, sleepsFirst: sleepsFirst}
	for _, stage := range []func(){b.addSignals, b.addSteps, b.addIntervals, b.addLimits} {
		if stage(); len(b.errors) > 0 {
			return b
		}
	}
	if b.hasSteps && len(p.Power.Down) == 0 {
		b.fitReversedWaits()
	}
	b.setIdleStates()
	b.setNeeds()
	b.fitAbortWaits()
	return b
}

// builder holds a plan while it is being made.
type builder struct {
	*Plan
	panel *panel.Panel
	// hasSteps says that the spec has power.up.
	hasSteps bool
	// addsSleep says that the builder, and not the spec, sends the list for power-off. With
	// sleepsFirst, it does so before the backlight goes off.
	addsSleep, sleepsFirst bool
	errors                 []diag.Finding
}

func (b *builder) fail(f diag.Finding) { b.errors = append(b.errors, f) }

// setSteps stores the steps of power-on and of power-off, and numbers them.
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

// Describe returns a line for each step, such as "enable VCI, wait 10 ms". The lines are for a
// comment that tells the user which steps to perform, and still need escaping.
func Describe(steps []Step) []string {
	lines := make([]string, len(steps))
	for i, s := range steps {
		lines[i] = s.String()
		if s.Wait.Time > 0 {
			lines[i] += ", wait " + s.Wait.Time.String()
		}
	}
	return lines
}

// ModelSteps returns steps in the form that the public model has.
func ModelSteps(steps []Step) []panel.Step {
	out := make([]panel.Step, len(steps))
	for i, s := range steps {
		out[i] = s.Step
	}
	return out
}

// isUp reports whether the step with this index is part of power-on.
func (p *Plan) isUp(index int) bool { return index < len(p.Up) }

// ListsOfPowerOn returns the lists of commands that power-on sends, in order.
func (p *Plan) ListsOfPowerOn() (lists []*panel.CommandList) {
	for _, s := range p.Up {
		if s.Commands != nil {
			lists = append(lists, s.Commands)
		}
	}
	return lists
}

// IsOnSPI reports whether the panel is a device on an SPI bus. A DPI panel with a
// control bus is one only if a step sends commands.
func (p *Plan) IsOnSPI(link panel.Interface) bool {
	_, sends := p.Find(panel.SendCommands)
	return link.Bus().WordBits > 0 && (sends || !link.Bus().Timed)
}
