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
		followsSleepOut := func(e *event) bool { return endsInSleepOut(e.previous) }
		beforeWrite := func(e *event) bool { return sendsBytes(e.next) && len(g.calls) > 1 }
		betweenWrites := func(e *event) bool { return sendsBytes(e.previous) && sendsBytes(e.next) }
		switch {
		case !r.isWaitHelper(g.first) && (r.isCount(g) || saysCount(g.words) && all(g.calls, beforeWrite)):
			g.role = announcesCount
		case slices.ContainsFunc(g.calls, followsSleepOut):
			r.file.Lostf(g.first.At, "if it is none, put // before its calls", "%s is taken for a delay in milliseconds, because it follows sleep-out", g.name)
			for _, e := range g.calls {
				e.time = r.duration(g.name, timeUnit(g.words), e.values[0])
				e.action, e.group, e.values = wait, nil, nil
			}
		case count(g.calls, betweenWrites) >= enough:
			r.file.Errorf(g.first.At, "rename it to Delay_ms or WriteData; "+commentOutHelp, "%s stands among the writes, and may be a delay or data", g.name)
		default:
			r.skip(g.first)
		}
	}
	r.setEvents(slices.DeleteFunc(r.events, func(e *event) bool { return e.action == write && e.group.onlyDecimal && e.group.role == noRole }))
}

func sendsBytes(e *event) bool { return e.action == write && !e.group.onlyDecimal }

func endsInSleepOut(e *event) bool {
	numbers := withoutLastZero(e.values)
	return sendsBytes(e) && len(numbers) > 0 && len(numbers) <= 3 && numbers[len(numbers)-1] == dcs.ExitSleepMode
}

// withoutLastZero returns the numbers of a packet without a zero that may be padding, as in 11 00.
func withoutLastZero(values []script.Value) []int64 {
	if n := len(values); n > 1 && values[n-1].Is(0) {
		values = values[:n-1]
	}
	return numbersOf(values)
}

// isCount reports whether the first value of a group's calls counts the bytes up to the next one,
// with or without the command.
func (r *reader) isCount(g *group) bool {
	withCommand, withoutCommand := 0, 0
	counts := map[int64]bool{}
	for _, e := range g.calls {
		bytes := int64(len(e.values) - 1)
		for data := e.next; sendsBytes(data) && data.group != g && (data == e.next || !r.startsAnew(data.group)); data = data.next {
			bytes += int64(len(data.values))
		}
		switch {
		case bytes <= 0:
		case countIs(e.values[0], bytes):
			withCommand, counts[bytes] = withCommand+1, true
		case countIs(e.values[0], bytes-1):
			withoutCommand, counts[bytes] = withoutCommand+1, true
		}
	}
	matches := max(withCommand, withoutCommand)
	// Data that is mostly 00 or 01 seems to count the next command. But data does not come first.
	comesFirst := !sendsBytes(g.calls[0].previous) || g.hint != addsData && len(counts) > 1 && (g.onlyDecimal || matches >= enough)
	return mostly(matches, len(g.calls)) && (saysCount(g.words) || len(counts) > 2 || comesFirst && (matches > 1 || g.onlyDecimal && withCommand > 0))
}

// startsAnew reports whether a group is known not to send data, before the roles are assigned.
func (r *reader) startsAnew(g *group) bool { return g.hint == startsPacket || g == r.groups[0] }

// countIs reports whether a value is n. A count without 0x may be decimal or hex, as the bytes confirm it.
func countIs(v script.Value, n int64) bool {
	if v.Is(n) {
		return true
	}
	if v.Notation != script.BareHex && v.Notation != script.Decimal {
		return false
	}
	amount, unit, ok := v.Quantity()
	return ok && unit == "" && amount.IsInt() && amount.Num().IsInt64() && amount.Num().Int64() == n
}
