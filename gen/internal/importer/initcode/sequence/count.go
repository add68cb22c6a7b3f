package sequence

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/importer/initcode/script"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
)

// resolveDecimalCalls decides about the calls with one decimal number and a name that says
// nothing. Such a call is a count if the bytes after it add up, and a delay if it follows
// sleep-out, after which every panel needs one.
func (r *reader) resolveDecimalCalls() {
	for _, g := range r.groups {
		if !g.onlyDecimal {
			continue
		}
		followsSleepOut := func(i int, _ event) bool { return i > 0 && endsInSleepOut(r.events[i-1]) }
		beforeWrite := func(i int, _ event) bool { return r.sendsBytes(i+1) && len(g.calls) > 1 }
		betweenWrites := func(i int, _ event) bool { return r.sendsBytes(i-1) && r.sendsBytes(i+1) }
		switch {
		case r.isCount(g), saysCount(g.words) && r.all(g, beforeWrite):
			g.role = announcesCount
		case r.count(g, followsSleepOut) > 0:
			r.file.Lostf(g.first.At, "if it is none, put // before its calls", "%s is taken for a delay in milliseconds, because it follows sleep-out", g.name)
			for _, i := range g.calls {
				r.events[i] = event{action: wait, at: r.events[i].at, time: r.duration(g.name, timeUnit(g.words), r.events[i].values[0])}
			}
		case r.count(g, betweenWrites) >= 3:
			r.file.Errorf(g.first.At, "rename it to Delay_ms or WriteData; "+commentOutHelp, "%s stands among the writes, and may be a delay or data", g.name)
		default:
			r.skip(g.first)
		}
	}
	r.events = slices.DeleteFunc(r.events, func(e event) bool { return e.action == write && e.group.onlyDecimal && e.group.role == noRole })
	r.indexCalls()
}

func (r *reader) sendsBytes(i int) bool { return r.groupAt(i) != nil && !r.groupAt(i).onlyDecimal }

func endsInSleepOut(e event) bool {
	numbers := numbersOf(e.values)
	if n := len(numbers); n > 1 && numbers[n-1] == 0 {
		numbers = numbers[:n-1]
	}
	return e.action == write && !e.group.onlyDecimal && len(numbers) > 0 && len(numbers) <= 3 && numbers[len(numbers)-1] == dcs.ExitSleepMode
}

// isCount reports whether the first value of a group's calls counts the bytes up to the next one,
// with or without the command.
func (r *reader) isCount(g *group) bool {
	withCommand, withoutCommand := 0, 0
	counts := map[int64]bool{}
	for _, i := range g.calls {
		values := r.events[i].values
		bytes := int64(len(values) - 1)
		for j := i + 1; r.sendsBytes(j) && r.groupAt(j) != g && (j == i+1 || !r.startsAnew(r.groupAt(j))); j++ {
			bytes += int64(len(r.events[j].values))
		}
		switch {
		case bytes <= 0:
		case countIs(values[0], bytes):
			withCommand, counts[bytes] = withCommand+1, true
		case countIs(values[0], bytes-1):
			withoutCommand, counts[bytes] = withoutCommand+1, true
		}
	}
	matches := max(withCommand, withoutCommand)
	// Data that is mostly 00 or 01 seems to count the next command. But data does not come first.
	comesFirst := !r.sendsBytes(g.calls[0]-1) || g.hint != addsData && len(counts) > 1 && (g.onlyDecimal || matches >= enough)
	return mostly(matches, len(g.calls)) && (saysCount(g.words) || len(counts) > 2 || comesFirst && (matches > 1 || g.onlyDecimal && withCommand > 0))
}

// startsAnew reports whether a group is known not to send data, before the roles are assigned.
func (r *reader) startsAnew(g *group) bool { return g.hint == startsPacket || g == r.groups[0] }

// countIs reports whether a value is n. A count without 0x may be decimal or hex, as the bytes confirm it.
func countIs(v script.Value, n int64) bool {
	if v.Known() && v.Number == n {
		return true
	}
	if v.Notation != script.BareHex && v.Notation != script.Decimal {
		return false
	}
	amount, unit, ok := v.Quantity()
	return ok && unit == "" && amount.IsInt() && amount.Num().IsInt64() && amount.Num().Int64() == n
}
