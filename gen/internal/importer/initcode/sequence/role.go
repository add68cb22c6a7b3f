package sequence

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/importer/initcode/script"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/panel"
)

const roleHelp = "rename it to WriteComm or WriteData; " + commentOutHelp

// role is what a call does to the packet that is being put together.
type role uint8

const (
	noRole role = iota
	// announcesCount and announcesType come before the command, as SSD_Number(4) and DataType(0x39) do.
	announcesCount
	announcesType
	// startsPacket sends a command, with or without its data.
	startsPacket
	addsData
)

func (r role) announces() bool { return r == announcesCount || r == announcesType }

// assignRoles gives each group its role, in the order of their first calls.
func (r *reader) assignRoles() {
	for _, g := range r.groups {
		g.takesCommand = all(g.calls, hasOneValue)
		if g.role == noRole {
			g.role = r.roleOf(g)
		}
	}
}

func hasOneValue(e *event) bool {
	return len(e.values) == 1 && e.values[0].Notation != script.List
}

func startsWithType(e *event) bool { return len(e.values) > 0 && isWriteType(e.values[0]) }

// isAnnounced reports whether a write follows a call with a count or a data type.
func isAnnounced(e *event) bool {
	return e.previous.action == write && e.previous.group.role.announces()
}

func (r *reader) roleOf(g *group) role {
	n, single := len(g.calls), g.takesCommand
	beforeOther := func(e *event) bool { return e.next.action == write && e.next.group != g }
	// Set_CMD_Len(2) is named like a command, but another such function follows each of its calls.
	beforeCommand := n > 1 && all(g.calls, func(e *event) bool { return beforeOther(e) && e.next.group.hint == startsPacket })
	mayAnnounce := single && mostly(count(g.calls, beforeOther), n) && (g.hint != startsPacket || beforeCommand)
	afterAnnouncement := count(g.calls, isAnnounced)
	afterItself := count(g.calls, func(e *event) bool { return e.previous.group == g })
	switch {
	case g.origin != "":
		return startsPacket
	case mayAnnounce && afterAnnouncement == 0 && r.isCount(g):
		return announcesCount
	case mayAnnounce && mostly(count(g.calls, startsWithType), n) && (g.words.Has("type", "dt") || n > 1 && g.hint == noRole && !sendsBytes(g.calls[0].previous)):
		return announcesType
	case g.hint == startsPacket, single && all(g.calls, isWideWake):
		return startsPacket
	case g.hint == addsData:
		return r.roleOfNamedData(g)
	case g == r.groups[0], mostly(afterAnnouncement, n) && rarely(afterItself, n):
		return startsPacket
	}
	return r.roleByPlace(g)
}

// roleOfNamedData returns the role of a function whose name says data. It may still send whole
// packets, as SendData(0xB0, 0x01) does in a file without another function for commands.
func (r *reader) roleOfNamedData(g *group) role {
	hasCommands := slices.ContainsFunc(r.groups, func(other *group) bool { return other.hint == startsPacket })
	if g.takesCommand && (hasCommands || g != r.groups[0]) || mostly(r.countAfterOpenPacket(g), len(g.calls)) && g != r.groups[0] {
		return addsData
	}
	return startsPacket
}

// countAfterOpenPacket counts the calls of a group that come where data can come: after a command
// alone, after a count and a command, or after more data.
func (r *reader) countAfterOpenPacket(g *group) int {
	open := map[*group]bool{}
	return count(g.calls, func(e *event) bool {
		before := e.previous.group
		if before == nil || before.role != startsPacket {
			return before != nil && (before != g || hasOneValue(e))
		}
		if _, ok := open[before]; !ok {
			pairs := all(before.calls, func(e *event) bool { return len(e.values) == 2 })
			open[before] = all(before.calls, hasOneValue) || pairs && (all(before.calls, startsWithType) || r.isCount(before))
		}
		return open[before]
	})
}

// roleByPlace returns the role of a function whose name says nothing, from the calls around its own.
func (r *reader) roleByPlace(g *group) role {
	n, single := len(g.calls), g.takesCommand
	misplaced := n - r.countAfterOpenPacket(g)
	sendsWake := slices.ContainsFunc(g.calls, wakes)
	switch {
	case !single && (misplaced > 0 || n < 3):
		return startsPacket
	case single && misplaced > 0 && (all(g.calls, isLoneCommand) || sendsWake && !rarely(misplaced, n)):
		return startsPacket
	case single && rarely(misplaced, n) && (!sendsWake || r.othersWake(g) || r.groups[0].role.announces()) && !slices.ContainsFunc(r.groups, sendsData):
		return addsData
	}
	r.file.Errorf(g.calls[0].at, roleHelp, "%s may send a command of its own, or data for the command before it", g.name)
	return startsPacket
}

// wakes reports whether a call has only the code of sleep-out, and a wait follows it.
func wakes(e *event) bool { return hasOneValue(e) && endsInSleepOut(e) && e.next.action == wait }

// sendsData reports whether a group is known to send data. Beside one, a further function for data
// may as well be the misspelt one for commands.
func sendsData(g *group) bool { return g.role == addsData || g.role == noRole && g.hint == addsData }

// othersWake reports whether another group may send sleep-out.
func (r *reader) othersWake(g *group) bool {
	return slices.ContainsFunc(r.events, func(e *event) bool { return e.group != g && endsInSleepOut(e) })
}

// isWideWake reports whether a call's one value is sleep-out or display-on as a 16-bit register.
func isWideWake(e *event) bool {
	return e.values[0].Number == dcs.ExitSleepMode<<8 || e.values[0].Number == dcs.SetDisplayOn<<8
}

// isLoneCommand reports whether a call's one value is a standard command that needs no parameter.
func isLoneCommand(e *event) bool {
	v := e.values[0]
	if !v.Known() || v.Number <= 0 || v.Number > 0xff {
		return false
	}
	standard := dcs.Read([]panel.Command{{Kind: panel.DCSWrite, Data: []byte{byte(v.Number)}}})[0].Standard
	return standard != nil && standard.Fewest == 0
}

// numbersOf returns the numbers of values, with -1 for what is not one.
func numbersOf(values []script.Value) []int64 {
	numbers := make([]int64, len(values))
	for i, v := range values {
		if numbers[i] = v.Number; !v.Known() {
			numbers[i] = -1
		}
	}
	return numbers
}
