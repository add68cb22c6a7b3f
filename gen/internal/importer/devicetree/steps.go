package devicetree

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/panel"
)

// This file writes down what a driver does to switch a panel on and off.

// step is an action of a driver, with the wait after it. One without a name only waits.
type step struct {
	verb panel.Verb
	name string
	wait panel.Microseconds
}

func send(list string) step { return step{panel.Send, list, 0} }

// setSteps stores the steps of power-on and of power-off. It leaves out each step whose pin or list the
// panel lacks, but not its wait. A wait before the first step of power-on lengthens the off time.
func (r *reader) setSteps(up, down []step) {
	write := func(steps []step) (written []panel.WrittenStep, wait panel.Microseconds) {
		for _, s := range slices.Backward(steps) {
			if wait += s.wait; r.canTake(s) {
				written = append(written, panel.WrittenStep{Event: panel.Event{Verb: s.verb, Name: s.name}})
				written[len(written)-1].Wait.Typ, wait = unlessZero(wait), 0
			}
		}
		slices.Reverse(written)
		return written, wait
	}
	var before panel.Microseconds
	r.panel.Power.Up, before = write(up)
	r.panel.Power.Down, _ = write(append(down, step{wait: before}))
}

// canTake reports whether the panel has what a step names.
func (r *reader) canTake(s step) bool {
	switch {
	case s.verb == panel.Assert || s.verb == panel.Release:
		return slices.ContainsFunc(r.panel.Power.Controls, func(c panel.Control) bool { return c.Name == s.name })
	case s.verb == panel.Send:
		return r.commandList(s.name) != nil
	case s.name == "video":
		return r.panel.Interface.Bus().Timed
	}
	return s.name != ""
}

// supplySteps returns the steps that enable supplies in order, and those that disable them in reverse.
// Each step has a wait, on top of its regulator's. Without supplies, "power" stands for all of them.
func supplySteps(supplies []supply, wait panel.Microseconds) (on, off []step) {
	if len(supplies) == 0 {
		supplies = []supply{{name: "power"}}
	}
	for _, s := range supplies {
		on, off = append(on, step{panel.Enable, s.name, s.startup + wait}), append(off, step{panel.Disable, s.name, wait})
	}
	slices.Reverse(off)
	return on, off
}

// pulse is one entry of a reset sequence: whether the driver writes 1 to the pin, and the wait after that.
type pulse struct {
	isOne bool
	wait  panel.Microseconds
}

// readPulses reads pairs of a level and milliseconds, such as <1 10>, <0 5>, <1 120>.
func (r *reader) readPulses(p *dts.Property) (pulses []pulse) {
	if p == nil {
		return nil
	}
	numbers := r.numbers(p.Node, p.Name)
	if len(numbers)%2 != 0 {
		r.report(p.At(), diag.Errorf("", rule, "%s has %d numbers, and must have pairs of them", p.Name, len(numbers)).
			WithHelp("write each level with its wait in ms, as in <1 10>, <0 5>, <1 120>"))
		return nil
	}
	for pair := range slices.Chunk(numbers, 2) {
		pulses = append(pulses, pulse{pair[0] != 0, panel.Microseconds(pair[1]) * 1000})
	}
	return pulses
}

// addReset adds the reset pin, which is at the level one after a write of 1. It returns the steps of the
// pulses at power-on and at power-off. The panel runs at the level on which power-on ends, so the
// other level is the active one.
func (r *reader) addReset(one panel.Polarity, on, off []pulse) (up, down []step) {
	runsAtOne := on[len(on)-1].isOne
	r.addControl("reset", found.Level(runsAtOne == (one == panel.Low)))
	stepsOf := func(pulses []pulse) (steps []step) {
		for _, p := range pulses {
			verb := panel.Assert
			if p.isOne == runsAtOne {
				verb = panel.Release
			}
			steps = append(steps, step{verb, "reset", p.wait})
		}
		return steps
	}
	return stepsOf(on), stepsOf(off)
}

// warnOfNoReset says that the reset pin must be in a file that import has not read.
func (r *reader) warnOfNoReset(missing string) {
	r.report(r.node.At(), found.Lostf("the file has no %s for panel %.100q, so its spec has no reset pulse", missing, r.label).
		WithHelp("if the panel has a reset pin, add it under power.controls and to the steps, or %s", r.node.Tree.FlattenHelp()))
}
