package verilog

import (
	"cmp"
	"math/bits"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

// bound is the longest or shortest time that some steps may take together. The
// generated module checks it during elaboration, when the clock's frequency is known.
type bound struct {
	Name      string
	Steps     []*step
	IsMaximum bool
	Time      panel.Microseconds
	// CoreTime is what a maximum leaves for the DSI core to send the packets within it. It is zero if there are none.
	CoreTime panel.Microseconds
	limit    power.Limit
}

// window is the range that a step's wait has to stay in when it is rounded to whole clocks. A wait
// without a window is always rounded up.
type window struct{ Min, Max panel.Microseconds }

// AnyWindow reports whether any step has a window.
func (seq *sequencer) AnyWindow() bool { return slices.ContainsFunc(seq.Steps, (*step).hasWindow) }

// BoundsSpanBus reports whether the time to send a list counts towards any maximum.
func (seq *sequencer) BoundsSpanBus() bool {
	return slices.ContainsFunc(seq.Bounds, func(b bound) bool { return b.IsMaximum && b.spansList() })
}

func (b bound) spansList() bool {
	return slices.ContainsFunc(b.Steps, func(s *step) bool { return s.sends != nil })
}

func (s *step) hasWindow() bool { return s.Window != nil }

// fitLimits gives a [window] to each wait that counts towards a maximum, so that the wait may be
// rounded down.
//
// It returns the bounds that rounding to whole clocks could break: every maximum, and each minimum
// that includes a wait with a window. It leaves out a bound that the plan itself breaks, because no
// clock can keep that, and lint has reported it.
func (seq *sequencer) fitLimits() []bound {
	var bounds []bound
	for _, l := range seq.plan.Limits {
		if l.Max != nil && l.From < l.To && seq.plan.Time(l.From, l.To) <= *l.Max {
			seq.addWindows(l)
			bounds = append(bounds, seq.newBound(l, true, *l.Max))
		}
	}
	for _, l := range seq.plan.Limits {
		// A window never goes below the minimum of the step's own wait.
		if l.Source == power.FromWait || l.Min == 0 || seq.plan.Time(l.From, l.To) < l.Min {
			continue
		}
		if b := seq.newBound(l, false, l.Min); slices.ContainsFunc(b.Steps, (*step).hasWindow) {
			bounds = append(bounds, b)
		}
	}
	return slices.DeleteFunc(bounds, func(b bound) bool { return len(b.Steps) == 0 })
}

// newBound returns one end of a limit, with the states whose time counts towards it.
// The wait for HPD does not count, because the panel decides how long it takes.
func (seq *sequencer) newBound(l power.Limit, isMaximum bool, time panel.Microseconds) bound {
	name := cmp.Or(power.Identifier(l.Name), "the_time_after_"+strings.ToLower(seq.action[l.From].Name))
	b := bound{Name: name, IsMaximum: isMaximum, Time: time, limit: l}
	for _, s := range seq.plan.Within(l) {
		// A limit that starts at a list starts at its end.
		if seq.action[s.Index].sends != nil && (s.Index != l.From || s.Commands == nil) {
			b.Steps = append(b.Steps, seq.action[s.Index])
		}
		if s.Action != panel.WaitHPD {
			b.Steps = append(b.Steps, seq.wait[s.Index])
		}
	}
	return b
}

// addWindows gives a window to each wait inside a maximum that is allowed to be shorter.
//
// For example, a wait of {min: 1 ms, typ: 45 ms, max: 45 ms} is 1474.56 clocks at
// 32768 Hz. Its window is 1 to 45 ms, so it is rounded down to 1474.
func (seq *sequencer) addWindows(l power.Limit) {
	spare := *l.Max - seq.plan.Time(l.From, l.To)
	for _, s := range seq.plan.Within(l) {
		if s.Shortest >= s.Wait.Time {
			continue
		}
		allowed := window{Min: s.Shortest, Max: s.Wait.Time + spare}
		if isInTightMinimum(seq.plan, s) {
			// A maximum only has to hold to the microsecond. With this margin, a clock
			// of 1 MHz or more always rounds up, which keeps the minimum.
			allowed.Max++
		}
		if wait := seq.wait[s.Index]; wait.Window == nil || allowed.Max < wait.Window.Max {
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

const fasterClockHelp = "run the sequencer from a faster clock and set CLOCK_HZ, or check the limit against the datasheet"

// check reports a bound that whole clocks cannot keep at one of the frequencies. It returns whether the
// generated module is to make the same test during elaboration, which it is unless the spec waives the loss.
func (seq *sequencer) check(j *target.Job, b *bound, clocks []panel.Hertz) bool {
	from, to, name := seq.plan.Steps[b.limit.From], seq.plan.Steps[b.limit.To], cmp.Or(b.limit.Name, "that time")
	for _, clock := range clocks {
		total, onLink := seq.length(b, clock)
		_, needed := scaled(clock, b.Time)
		broken, word, help := total < needed, "at least", fasterClockHelp
		if b.IsMaximum {
			_, tooMany := scaled(clock, b.Time+1)
			_, linkClocks := scaled(clock, onLink)
			if b.spansList() && seq.DSI {
				b.CoreTime = max(1, b.Time-duration(total, clock))
				help = "the time on the DSI link counts too: give the list `speed: high-speed`, or shorten it or its waits"
			} else if b.spansList() {
				help = "the time on the bus counts too: raise its clock under `interface`, or shorten the list or its waits"
			}
			total += linkClocks
			broken, word = total >= tooMany, "at most"
		}
		if broken {
			loss := diag.Warnf(b.limit.Path, j.Rule("limit"), "at %v, the Verilog sequencer takes %d clocks from %q to %q, but %s must be %s %v",
				clock, total, from, to, name, word, b.Time).WithHelp("%s", help)
			j.Report(loss)
			return !j.Waives(loss)
		}
	}
	if b.CoreTime > 0 {
		j.Note(b.limit.Path, "transmitter", "check that your core is that fast",
			"from %q to %q, %s must be at most %v, which leaves your DSI core %v for the packets", from, to, name, b.Time, b.CoreTime)
	}
	return true
}

// length returns how many clocks the steps of a bound take. For a maximum it counts the time to send their
// lists too, and also returns the least time that the packets take on a DSI link.
func (seq *sequencer) length(b *bound, clock panel.Hertz) (total uint64, onLink panel.Microseconds) {
	for _, s := range b.Steps {
		total += s.clocks(clock)
		if b.IsMaximum && s.sends != nil {
			total += uint64(s.BusTicks()) * seq.bus.clocksPerTick(clock)
			onLink += s.sends.linkTime
		}
	}
	return total, onLink
}

// clocks returns how many clocks a step lasts. It mirrors the Verilog functions
// clocks and clocks_within.
func (s *step) clocks(clock panel.Hertz) uint64 {
	const shortestStep = 2
	_, length := scaled(clock, s.Wait.Time)
	if s.Window != nil {
		_, least := scaled(clock, s.Window.Min)
		most, _ := scaled(clock, s.Window.Max)
		length = max(least, min(length, most))
	}
	return max(length, shortestStep)
}

// scaled returns n × millionths ÷ 1,000,000, rounded down and rounded up. For a frequency and a time, that is a number of clocks.
func scaled[T panel.Microseconds | panel.Ratio](n panel.Hertz, millionths T) (down, up uint64) {
	high, low := bits.Mul64(uint64(n), uint64(millionths))
	down, rest := bits.Div64(high, low, 1_000_000)
	return down, down + min(rest, 1)
}

// duration returns how long some clocks take, rounded up.
func duration(clocks uint64, clock panel.Hertz) panel.Microseconds {
	hz := uint64(clock)
	return panel.Microseconds(clocks/hz*1_000_000 + (clocks%hz*1_000_000+hz-1)/hz)
}
