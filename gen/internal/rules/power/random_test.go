package power_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/lint"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/internal/testkit/powertest"
)

// runner follows a plan as its comments tell a target to, and records what it does.
type runner struct {
	plan   *power.Plan
	now    int64
	record []powertest.Pass
}

func (r *runner) act(s power.Step) {
	change := powertest.Change{At: r.now, On: s.On}
	if s.Commands != nil {
		r.now += s.Commands.Duration().US()
		change.Name, change.On, change.End = s.Name, true, r.now
	} else {
		change.Name = s.Signal.ID
	}
	pass := &r.record[len(r.record)-1]
	pass.Changes = append(pass.Changes, change)
}

// cycle goes up as far as the step with the index last, and then down at once.
func (r *runner) cycle(last int) {
	whole := last == len(r.plan.Up)
	r.record = append(r.record, powertest.Pass{Up: true, Whole: whole})
	for _, s := range r.plan.Up[:min(last+1, len(r.plan.Up))] {
		r.act(s)
		if s.Index < last || s.Commands != nil {
			r.now += s.Wait.Time.US()
		}
	}
	if !whole {
		r.now += r.plan.AbortWait.US()
	}
	r.record = append(r.record, powertest.Pass{Whole: whole})
	for _, s := range r.plan.DownAfter(last) {
		if s.Needs <= last {
			r.act(s)
		} else if s.Commands != nil {
			r.now += s.Commands.Duration().US()
		}
		r.now += s.Wait.Time.US()
	}
}

// abandonEverywhere abandons power-on at each step, with a whole cycle after each.
func abandonEverywhere(plan *power.Plan) []powertest.Pass {
	r := runner{plan: plan}
	for last := range plan.Up {
		r.cycle(last)
		r.cycle(last)
		r.cycle(len(plan.Up))
	}
	return r.record
}

func TestRandomPlansKeepEveryLimit(t *testing.T) {
	seeds := uint64(1000)
	if testing.Short() {
		seeds = 100
	}
	for seed := range seeds {
		c := powertest.Random(seed, powertest.Options{Commands: seed%2 == 0})
		s, list := spec.Parse("random.yaml", []byte(c.Spec))
		if s == nil {
			t.Fatalf("seed %d: %v\n%s", seed, list, c.Spec)
		}
		findings := slices.DeleteFunc(lint.Run(s), func(d diag.Diagnostic) bool { return !strings.HasPrefix(d.Rule, "power-") })
		if diag.Failed(findings, true) {
			t.Fatalf("seed %d: lint warns of a good sequence: %v\n%s", seed, findings, c.Spec)
		}
		if problems := c.Check(abandonEverywhere(s.Plan)); problems != nil {
			t.Fatalf("seed %d: %s\n%s", seed, problems[0], c.Spec)
		}
	}
}

// TestTheCheckCanFail breaks each part of a plan that a runner relies on.
func TestTheCheckCanFail(t *testing.T) {
	faults := map[string]func(*power.Plan){
		"a short wait":       func(p *power.Plan) { p.Up[0].Wait.Time /= 2 },
		"no off time":        func(p *power.Plan) { p.Down[len(p.Down)-1].Wait.Time = 0 },
		"no wait on abort":   func(p *power.Plan) { p.AbortWait = 0 },
		"a long wait":        func(p *power.Plan) { p.Up[1].Wait.Time += 1000 },
		"a rail left on":     func(p *power.Plan) { p.Down[len(p.Down)-1].Needs = 1 },
		"swapped steps":      func(p *power.Plan) { p.Up[0], p.Up[1] = p.Up[1], p.Up[0] },
		"every step on down": func(p *power.Plan) { p.Down[3].Needs, p.Down[4].Needs = 0, 0 },
	}
	for name, fault := range faults {
		caught := false
		for seed := uint64(0); seed < 100 && !caught; seed++ {
			c := powertest.Random(seed, powertest.Options{Commands: true})
			s, _ := spec.Parse("random.yaml", []byte(c.Spec))
			plan := s.Plan
			fault(plan)
			caught = c.Check(abandonEverywhere(plan)) != nil
		}
		if !caught {
			t.Errorf("the check does not see %s", name)
		}
	}
}
