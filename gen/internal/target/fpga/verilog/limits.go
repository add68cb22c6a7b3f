package verilog

import (
	"cmp"
	"math/bits"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/panel"
)

// bound is the longest or shortest time that some steps may take together. The
// generated module checks it during elaboration, when the clock's frequency is known.
type bound struct {
	Name      string
	Steps     []*step
	IsMaximum bool
	Time      panel.Microseconds
	limit     power.Limit
}

// window is the range that a step's wait has to stay in when it is rounded to whole clocks. A wait
// without a window is always rounded up.
type window struct{ Min, Max panel.Microseconds }

// AnyWindow reports whether any step has a window.
func (s *sequencer) AnyWindow() bool { return slices.ContainsFunc(s.Steps, (*step).hasWindow) }

// BoundsSpanBus reports whether the time on the SPI bus counts towards any maximum.
func (s *sequencer) BoundsSpanBus() bool {
	return slices.ContainsFunc(s.Bounds, func(b bound) bool {
		return b.IsMaximum && slices.ContainsFunc(b.Steps, func(st *step) bool { return st.BusTicks > 0 })
	})
}

func (s *step) hasWindow() bool { return s.Window != nil }

// fitLimits gives a [window] to each wait that counts towards a maximum, so that the wait may be
// rounded down.
//
// It returns the bounds that rounding to whole clocks could break: every maximum, and each minimum
// that includes a wait with a window. It leaves out a bound that the plan itself breaks, because no
// clock can keep that, and lint has reported it.
func (m *machine) fitLimits() []bound {
	var bounds []bound
	for _, l := range m.plan.Limits {
		if l.Max != nil && l.From < l.To && m.plan.Time(l.From, l.To) <= *l.Max {
			m.addWindows(l)
			bounds = append(bounds, m.newBound(l, true, *l.Max))
		}
	}
	for _, l := range m.plan.Limits {
		// A window never goes below the minimum of the step's own wait.
		if l.Source == power.FromWait || l.Min == 0 || m.plan.Time(l.From, l.To) < l.Min {
			continue
		}
		if b := m.newBound(l, false, l.Min); slices.ContainsFunc(b.Steps, (*step).hasWindow) {
			bounds = append(bounds, b)
		}
	}
	return slices.DeleteFunc(bounds, func(b bound) bool { return len(b.Steps) == 0 })
}

// newBound returns one end of a limit, with the states whose time counts towards it.
// The wait for HPD does not count, because the panel decides how long it takes.
func (m *machine) newBound(l power.Limit, isMaximum bool, time panel.Microseconds) bound {
	name := cmp.Or(power.Identifier(l.Name), "the_time_after_"+strings.ToLower(m.action[l.From].Name))
	b := bound{Name: name, IsMaximum: isMaximum, Time: time, limit: l}
	for _, s := range m.plan.Within(l) {
		if s.Commands != nil && s.Index != l.From {
			b.Steps = append(b.Steps, m.action[s.Index])
		}
		if s.Action != panel.WaitHPD {
			b.Steps = append(b.Steps, m.wait[s.Index])
		}
	}
	return b
}

// addWindows gives a window to each wait inside a maximum that is allowed to be shorter.
//
// For example, a wait of {min: 1 ms, typ: 45 ms, max: 45 ms} is 1474.56 clocks at
// 32768 Hz. Its window is 1 to 45 ms, so it is rounded down to 1474.
func (m *machine) addWindows(l power.Limit) {
	spare := *l.Max - m.plan.Time(l.From, l.To)
	for _, s := range m.plan.Within(l) {
		if s.Shortest >= s.Wait.Time {
			continue
		}
		allowed := window{Min: s.Shortest, Max: s.Wait.Time + spare}
		if isInTightMinimum(m.plan, s) {
			// A maximum only has to hold to the microsecond. With this margin, a clock
			// of 1 MHz or more always rounds up, which keeps the minimum.
			allowed.Max++
		}
		if wait := m.wait[s.Index]; wait.Window == nil || allowed.Max < wait.Window.Max {
			wait.Window = &allowed
		}
	}
}

// isInTightMinimum reports whether a step lies inside a minimum that has less than a
// microsecond to spare for each of its steps.
func isInTightMinimum(plan *power.Plan, s power.Step) bool {
	return slices.ContainsFunc(plan.Limits, func(l power.Limit) bool {
		steps := plan.Within(l)
		return l.Min > 0 && slices.ContainsFunc(steps, func(other power.Step) bool { return other.Index == s.Index }) &&
			plan.Time(l.From, l.To)-l.Min < panel.Microseconds(len(steps))
	})
}

// checkBounds returns a warning for each bound that whole clocks cannot keep at the
// default CLOCK_HZ. The generated module makes the same test, and stops elaboration.
func (m *machine) checkBounds(bounds []bound, clock panel.Hertz) []diag.Finding {
	var warnings []diag.Finding
	for _, b := range bounds {
		var total uint64
		help := "a wait is a whole number of clocks, and at least two: run the sequencer from a faster clock, set CLOCK_HZ, and waive verilog-limit"
		for _, s := range b.Steps {
			total += s.clocks(clock)
			if b.IsMaximum && s.BusTicks > 0 {
				total += uint64(s.BusTicks) * m.bus.clocksPerTick(clock)
				help = "the time on the SPI bus counts too: raise interface.spi-clock, or shorten the list or its waits"
			}
		}
		_, needed := inClocks(b.Time, clock)
		broken, word := total < needed, "at least"
		if b.IsMaximum {
			_, tooMany := inClocks(b.Time+1, clock)
			broken, word = total >= tooMany, "at most"
		}
		if broken {
			warnings = append(warnings, diag.Warnf(b.limit.Path, "verilog-limit",
				"at %v, the Verilog sequencer takes %d clocks from %q to %q, but %s must be %s %v",
				clock, total, m.plan.Steps[b.limit.From], m.plan.Steps[b.limit.To], cmp.Or(b.limit.Name, "that time"), word, b.Time).
				WithHelp("%s", help))
		}
	}
	return warnings
}

// clocks returns how many clocks a step lasts. It mirrors the Verilog functions
// clocks and clocks_within.
func (s *step) clocks(clock panel.Hertz) uint64 {
	const shortestStep = 2
	_, length := inClocks(s.Wait.Time, clock)
	if s.Window != nil {
		_, least := inClocks(s.Window.Min, clock)
		most, _ := inClocks(s.Window.Max, clock)
		length = max(least, min(length, most))
	}
	return max(length, shortestStep)
}

// inClocks returns a time as a number of clocks, rounded down and rounded up.
func inClocks(t panel.Microseconds, clock panel.Hertz) (down, up uint64) {
	high, low := bits.Mul64(uint64(t), uint64(clock))
	down, rest := bits.Div64(high, low, 1_000_000)
	return down, down + min(rest, 1)
}
