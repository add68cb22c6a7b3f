package devicetree

import (
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/optional"
)

// This file writes down what a vendor's driver does to switch a panel on and off.

// sequence collects the steps of power.up or of power.down.
type sequence struct {
	steps []panel.WrittenStep
	// before is a wait that comes before the first step.
	before panel.Microseconds
}

func (s *sequence) do(verb panel.Verb, name string) { s.steps = append(s.steps, step(verb, name, 0)) }

// wait lengthens the wait after the last step.
func (s *sequence) wait(time panel.Microseconds) {
	if len(s.steps) == 0 {
		s.before += time
		return
	}
	last := &s.steps[len(s.steps)-1]
	*last = step(last.Event.Verb, last.Event.Name, optional.Or(last.Wait.Typ, 0)+time)
}

// doIf adds a step only if the panel has the pin or the list that it names.
func (s *sequence) doIf(exists bool, verb panel.Verb, name string) {
	if exists {
		s.do(verb, name)
	}
}

// follow adds all steps of another sequence.
func (s *sequence) follow(other sequence) {
	s.wait(other.before)
	s.steps = append(s.steps, other.steps...)
}

// setSteps stores both sequences. A wait before the first step lengthens the off time.
func (r *reader) setSteps(up, down sequence) {
	down.wait(up.before)
	r.panel.Power.Up, r.panel.Power.Down = up.steps, down.steps
}

// pulse is one entry of a reset sequence: a level of the pin, and the wait after it.
type pulse struct {
	level panel.Polarity
	wait  panel.Microseconds
}

// readPulses reads pairs of a level and milliseconds, such as <1 10>, <0 5>, <1 120>.
func (r *reader) readPulses(p *dts.Property) (pulses []pulse) {
	if p == nil {
		return nil
	}
	numbers, _ := r.numbers(p.Node, p.Name)
	if len(numbers)%2 != 0 {
		r.report(p.At(), diag.Errorf("", rule, "%s has %d numbers, and must have pairs of them", p.Name, len(numbers)).
			WithHelp("write each level with its wait in ms, as in <1 10>, <0 5>, <1 120>"))
		return nil
	}
	for i := 0; i < len(numbers); i += 2 {
		level := panel.High
		if numbers[i] == 0 {
			level = panel.Low
		}
		pulses = append(pulses, pulse{level, panel.Microseconds(numbers[i+1]) * 1000})
	}
	return pulses
}

// addReset adds the reset pin, with the pulses that the vendor's driver sends at power-on and at
// power-off. The panel runs at the level on which power-on ends,
// so a sequence that ends on 1 means an active-low reset.
func (r *reader) addReset(up, down *sequence, on, off []pulse) {
	if len(on) == 0 {
		return
	}
	active := opposite(on[len(on)-1].level)
	r.addControl("reset", active)
	add := func(s *sequence, pulses []pulse) {
		for _, p := range pulses {
			s.doIf(p.level == active, panel.Assert, "reset")
			s.doIf(p.level != active, panel.Release, "reset")
			s.wait(p.wait)
		}
	}
	add(up, on)
	add(down, off)
}

// warnOfNoReset says that the reset pin must be in a file that import has not read.
func (r *reader) warnOfNoReset(missing string) {
	r.report(r.node.At(), found.Lostf("the file has no %s for panel %.100q, so its spec has no reset pulse", missing, r.label).
		WithHelp("if the panel has a reset pin, add it under power.controls and to the steps, or %s", r.node.Tree.FlattenHelp()))
}
