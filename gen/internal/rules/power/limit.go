package power

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/optional"
)

type timeRange = panel.Range[panel.Microseconds]

// Source says which part of a spec a limit comes from.
type Source int

// The sources of limits.
const (
	// FromSequence is an interval of power.sequence or backlight.sequence.
	FromSequence Source = iota
	// FromLimits is an entry of power.limits.
	FromLimits
	// FromWait is the wait of a written step. Such a limit exists even where the step
	// has no wait, because it also says that the next step comes after this one.
	FromWait
)

// Limit bounds the time from one step to a later one. If the first step sends
// commands, the time starts when the last of them, and its wait, is over.
type Limit struct {
	// Name is a key such as "power-to-video", or a datasheet's symbol such as "T3". It is
	// empty for a step's wait, and for an entry of power.limits that has no name.
	Name   string
	Path   diag.Path
	Source Source
	// From and To are indexes into Plan.Steps. For a limit that reaches into the next
	// power-on, such as the off time, From is at power-off and To at power-on.
	From, To int
	// Stated is the limit as the spec gives it.
	Stated timeRange
	// Min and Max bound the time from one switch to the other. They differ from Stated
	// where the datasheet measures from the end of a supply's ramp: a ramp of 1 to 10 ms
	// and a stated 20 to 50 ms give 30 to 51 ms.
	//
	// Max is nil if there is no maximum. It is also nil if the limit reaches from
	// power-on into power-off or back, since the user decides how long a panel stays
	// on or off.
	Min panel.Microseconds
	Max *panel.Microseconds
}

// Interval returns the limit for a key of power.sequence or backlight.sequence, such
// as "power-to-video", and whether the spec states it.
func (p *Plan) Interval(key string) (Limit, bool) {
	i := slices.IndexFunc(p.Limits, func(l Limit) bool { return l.Source == FromSequence && l.Name == key })
	if i < 0 {
		return Limit{}, false
	}
	return p.Limits[i], true
}

// Within returns the steps whose waits count towards a limit, in order.
func (p *Plan) Within(l Limit) []Step {
	if l.From <= l.To {
		return p.Steps[l.From:l.To]
	}
	return slices.Concat(p.Steps[l.From:], p.Steps[:l.To])
}

// addWaitLimits makes a limit of each step's stated wait.
func (b *builder) addWaitLimits() {
	for _, s := range b.Steps {
		if s.stated != nil {
			b.addLimit(Limit{
				Path: s.Path.To("wait"), Source: FromWait,
				From: s.Index, To: (s.Index + 1) % len(b.Steps),
				Stated: *s.stated, Min: shortestWait(*s.stated), Max: s.stated.Max,
			})
		}
	}
}

func (b *builder) addLimit(l Limit) {
	if b.isUp(l.From) != b.isUp(l.To) {
		l.Max = nil
	}
	b.Limits = append(b.Limits, l)
}

// addLimits places the entries of power.limits.
func (b *builder) addLimits() {
	for i, stated := range b.panel.Power.Limits {
		at := diag.Path("power.limits").To(i)
		from, fromKnown := b.resolve(stated.From, at.To("from"), true)
		to, toKnown := b.resolve(stated.To, at.To("to"), true)
		if !fromKnown || !toKnown {
			continue
		}
		l := Limit{
			Name: stated.Name, Path: at, Source: FromLimits, Stated: stated.Time, Min: optional.Or(stated.Time.Min, 0), Max: stated.Time.Max,
		}
		switch {
		case from == to:
			b.fail(diag.Errorf(at.To("to"), Rule, "the limit starts and ends at the same switch, %v", stated.To).
				WithHelp("name two different events; a limit between two rails needs power.up"))
		case len(b.stepsOf(from)) == 0:
			b.failNeverHappens(stated.From, at.To("from"))
		case len(b.stepsOf(to)) == 0:
			b.failNeverHappens(stated.To, at.To("to"))
		default:
			b.place(l, from, to)
		}
	}
}

func (b *builder) failNeverHappens(e panel.Event, at diag.Path) {
	b.fail(diag.Errorf(at, Rule, "the limit needs the step %v, which the sequence does not have", e).
		WithHelp("add the step to power.up or power.down, or remove the limit"))
}

// place adds a limit once for each time that the event from is followed by the
// event to. In "release, assert, release, send", a limit from release to send
// holds for the second release only, since the first is not the latest.
//
// If power-on or power-off has both events, but only in the other order, the
// limit is placed backwards, and [Plan.Breaches] reports the order.
func (b *builder) place(l Limit, from, to event) {
	starts, ends := b.stepsOf(from), b.stepsOf(to)
	if starts == nil || ends == nil {
		return
	}
	// Several rails count as switched when the last of them is, so a limit starts there. It ends at the first.
	if from.anyRail {
		starts = starts[len(starts)-1:]
	}
	if to.anyRail {
		ends = ends[:1]
	}
	var placed []Limit
	for _, l.From = range starts {
		l.To = b.nextOf(l.From, slices.Concat(starts, ends))
		if slices.Contains(ends, l.To) && !b.isBackwards(l) {
			placed = append(placed, l)
		}
	}
	inOnePass := func(l Limit) bool { return b.isUp(l.From) == b.isUp(l.To) }
	if !slices.ContainsFunc(placed, inOnePass) {
		for _, l.From = range starts {
			for _, l.To = range ends {
				if b.isBackwards(l) {
					placed = []Limit{l}
				}
			}
		}
	}
	for _, l := range placed {
		b.addLimit(l)
	}
}

// nextOf returns the first of the candidates that comes after the step with this
// index, going on into the next cycle if need be.
func (p *Plan) nextOf(index int, candidates []int) int {
	distance := func(i int) int { return (i - index - 1 + len(p.Steps)) % len(p.Steps) }
	return slices.MinFunc(candidates, func(a, b int) int { return distance(a) - distance(b) })
}

// isBackwards reports whether a limit ends before it starts, within one pass.
func (p *Plan) isBackwards(l Limit) bool { return p.isUp(l.From) == p.isUp(l.To) && l.To < l.From }

// SupplyMaximum returns the place of a limit that a supply which stays on would exceed, or "".
func (p *Plan) SupplyMaximum() diag.Path {
	for _, l := range p.Limits {
		if l.Max != nil && (p.Steps[l.From].Switches(AllRails, Rail) || p.Steps[l.To].Switches(AllRails, Rail)) {
			return l.Path
		}
	}
	return ""
}
