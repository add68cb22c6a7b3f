package power

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
)

// Schedule is what a target really does in one cycle: the plan's steps in the
// order in which it performs them, up and then down, each with the wait that it
// really keeps. A step that the target does not perform is left out.
type Schedule []Step

// Time returns the time that the plan puts between the steps with these indexes.
// See [Schedule.Time].
func (p *Plan) Time(from, to int) panel.Microseconds { return Schedule(p.Steps).Time(from, to) }

// Time returns the time from one step to the next occurrence of another, which may
// be in the next cycle. from and to are the steps' Index, and the schedule must hold
// both. The time includes the waits in command lists that lie between the two. It
// excludes a wait for HPD, which may be over at once.
func (s Schedule) Time(from, to int) panel.Microseconds {
	var sum panel.Microseconds
	first, last := s.position(from), s.position(to)
	for i := first; i != last; i = (i + 1) % len(s) {
		if s[i].Action != panel.WaitHPD {
			sum += s[i].Wait.Time
		}
		if s[i].Commands != nil && i != first {
			sum += s[i].Commands.Duration()
		}
	}
	return sum
}

// position returns where the schedule has the step with this index, or -1.
func (s Schedule) position(index int) int {
	return slices.IndexFunc(s, func(step Step) bool { return step.Index == index })
}

// Breach is a limit that a schedule does not keep.
type Breach struct {
	Limit Limit
	// From and To are the steps at the limit's ends.
	From, To Step
	// WrongOrder says that To comes before From. Otherwise Time is outside the limit.
	WrongOrder bool
	Time       panel.Microseconds
}

// Breaches returns the limits that a schedule does not keep. It passes over a limit
// if the schedule lacks one of its two steps.
func (p *Plan) Breaches(s Schedule) []Breach {
	var breaches []Breach
	for _, l := range p.Limits {
		from, to := s.position(l.From), s.position(l.To)
		if from < 0 || to < 0 {
			continue
		}
		b := Breach{Limit: l, From: p.Steps[l.From], To: p.Steps[l.To], Time: s.Time(l.From, l.To)}
		b.WrongOrder = to < from && p.isUp(l.From) == p.isUp(l.To)
		if b.WrongOrder || b.Time < l.Min || l.Max != nil && b.Time > *l.Max {
			breaches = append(breaches, b)
		}
	}
	return breaches
}

// Warning returns a warning about the breach, for the caller to add its help to.
func (b Breach) Warning(rule, who string) diag.Finding {
	return diag.Warnf(b.Limit.Path, rule, "%s", b.Describe(who))
}

// Describe returns the breach as a sentence whose subject is who, such as "panel-simple".
func (b Breach) Describe(who string) string {
	l := b.Limit
	if b.WrongOrder {
		return fmt.Sprintf("%s does %q before %q, but %s needs the opposite order", who, b.To, b.From, cmp.Or(l.Name, "the spec"))
	}
	word, bound, stated := "at least", l.Min, l.Stated.Min
	if b.Time >= l.Min {
		word, bound, stated = "at most", *l.Max, l.Stated.Max
	}
	allowed := fmt.Sprintf("%s %v", word, bound)
	if stated != nil && *stated != bound {
		allowed = fmt.Sprintf("%s %v, which is %v with the supply's ramp", word, *stated, bound)
	}
	return fmt.Sprintf("%s leaves %v from %q to %q, but %s must be %s", who, b.Time, b.From, b.To, cmp.Or(l.Name, "that time"), allowed)
}

// TimeBetweenCommands returns the sum of the waits from one command to a later one. Each is
// given by the step that sends its list, and its index in that list.
func (p *Plan) TimeBetweenCommands(from Step, fromIndex int, to Step, toIndex int) panel.Microseconds {
	waits := func(commands []panel.Command) panel.Microseconds {
		return panel.CommandList{Commands: commands}.Duration()
	}
	if from.Index == to.Index {
		return waits(from.Commands.Commands[fromIndex:toIndex])
	}
	return waits(from.Commands.Commands[fromIndex:]) + p.Time(from.Index, to.Index) + waits(to.Commands.Commands[:toIndex])
}
