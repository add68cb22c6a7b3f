package verilog

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/target/gap"
	"github.com/panelgen/panelgen/gen/panel"
)

// maximum is the longest time that some steps may take together.
type maximum struct {
	Name  string
	Steps []string
	Time  panel.Microseconds
}

// window is the range in which a wait may be rounded to whole clocks.
type window struct{ Min, Max panel.Microseconds }

// AnyWindow reports whether any step has a window.
func (s *sequencer) AnyWindow() bool {
	return slices.ContainsFunc(s.Steps, func(st step) bool { return st.Window != nil })
}

// shortestSteps returns the steps that a panel would have without its typical
// figures, which are advice and not limits.
func shortestSteps(p panel.Panel) []panel.Step {
	for _, g := range gap.All(&p) {
		if g.Stated.Typ != nil {
			g.Stated.Typ = new(panel.Microseconds)
		}
	}
	return slices.Concat(p.PowerOn(), []panel.Step{{}}, p.PowerOff())
}

// limit finds the maxima that rounding a wait up to whole clocks could break,
// and notes those that the steps break at any clock rate.
func (s *sequencer) limit(p *panel.Panel) (notes []diag.Finding) {
	shortest := shortestSteps(*p)
	index := func(a panel.Action) int {
		return slices.IndexFunc(shortest, func(st panel.Step) bool { return st.Action == a })
	}
	for _, g := range gap.All(p) {
		if g.Stated.Max == nil || g.From == g.To {
			continue
		}
		m := maximum{Name: strings.ReplaceAll(g.Key, "-", "_"), Time: *g.Stated.Max + g.QuickestRamp}
		var span []int
		slack := m.Time
		for i := index(g.From); i < index(g.To); i++ {
			if st := s.Steps[i]; !st.WaitsForHPD { // when HPD rises is up to the panel
				span, m.Steps, slack = append(span, i), append(m.Steps, st.Name), slack-st.Wait.Time
			}
		}
		if slack < 0 {
			notes = append(notes, g.Overrun(rule, "the Verilog sequencer", m.Time-slack)...)
			continue
		}
		s.Maxima = append(s.Maxima, m)
		for _, i := range span {
			if st := &s.Steps[i]; shortest[i].Wait.Time < st.Wait.Time && (st.Window == nil || st.Wait.Time+slack < st.Window.Max) {
				st.Window = &window{shortest[i].Wait.Time, st.Wait.Time + slack}
			}
		}
	}
	return notes
}
