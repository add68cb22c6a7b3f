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

// mostly reports whether a part is at least three fifths of the whole. Evidence may have
// exceptions, which are then reported as mistakes in the code.
func mostly(part, whole int) bool { return part > 0 && 5*part >= 3*whole }

// rarely reports whether a part is at most a tenth of the whole.
func rarely(part, whole int) bool { return 10*part <= whole }

// assignRoles gives each group its role, in the order of their first calls.
func (r *reader) assignRoles() {
	for _, g := range r.groups {
		g.takesCommand = r.all(g, hasOneValue)
		if g.role == noRole {
			g.role = r.roleOf(g)
		}
	}
}

func hasOneValue(_ int, e event) bool {
	return len(e.values) == 1 && e.values[0].Notation != script.List
}

func startsWithType(_ int, e event) bool { return len(e.values) > 0 && isWriteType(e.values[0]) }

func (r *reader) roleOf(g *group) role {
	n, single := len(g.calls), g.takesCommand
	beforeOther := r.count(g, func(i int, _ event) bool { return r.groupAt(i+1) != nil && r.groupAt(i+1) != g })
	// Set_CMD_Len(2) is named like a command, but another such function follows each of its calls.
	beforeCommand := n > 1 && r.all(g, func(i int, _ event) bool {
		return r.groupAt(i+1) != nil && r.groupAt(i+1) != g && r.groupAt(i+1).hint == startsPacket
	})
	mayAnnounce := single && mostly(beforeOther, n) && (g.hint != startsPacket || beforeCommand)
	afterAnnouncement := r.count(g, func(i int, _ event) bool { return r.groupAt(i-1) != nil && r.groupAt(i-1).role.announces() })
	afterItself := r.count(g, func(i int, _ event) bool { return r.groupAt(i-1) == g })
	switch {
	case g.origin != "":
		return startsPacket
	case mayAnnounce && afterAnnouncement == 0 && r.isCount(g):
		return announcesCount
	case mayAnnounce && mostly(r.count(g, startsWithType), n) && (g.words.Has("type", "dt") || n > 1 && g.hint == noRole && !r.sendsBytes(g.calls[0]-1)):
		return announcesType
	case g.hint == startsPacket, single && r.all(g, isWideWake):
		return startsPacket
	case g.hint == addsData:
		return r.roleOfNamedData(g, single)
	case g == r.groups[0], mostly(afterAnnouncement, n) && rarely(afterItself, n):
		return startsPacket
	}
	return r.roleByPlace(g, single)
}

// roleOfNamedData returns the role of a function whose name says data. It may still send whole
// packets, as SendData(0xB0, 0x01) does in a file without another function for commands.
func (r *reader) roleOfNamedData(g *group, single bool) role {
	hasCommands := slices.ContainsFunc(r.groups, func(other *group) bool { return other.hint == startsPacket })
	if single && (hasCommands || g != r.groups[0]) || mostly(r.count(g, r.followsOpenPacket()), len(g.calls)) && g != r.groups[0] {
		return addsData
	}
	return startsPacket
}

// followsOpenPacket returns a test for an event that comes where data can come: after a command
// alone, after a count and a command, or after more data.
func (r *reader) followsOpenPacket() func(int, event) bool {
	open := map[*group]bool{}
	return func(i int, e event) bool {
		before := r.groupAt(i - 1)
		if before == nil || before.role != startsPacket {
			return before != nil && (before != e.group || hasOneValue(i, e))
		}
		if _, ok := open[before]; !ok {
			pairs := r.all(before, func(_ int, e event) bool { return len(e.values) == 2 })
			open[before] = r.all(before, hasOneValue) || pairs && (r.all(before, startsWithType) || r.isCount(before))
		}
		return open[before]
	}
}

// roleByPlace returns the role of a function whose name says nothing, from the calls around its own.
func (r *reader) roleByPlace(g *group, single bool) role {
	n := len(g.calls)
	followsOpen := r.followsOpenPacket()
	misplaced := n - r.count(g, followsOpen)
	wakes := r.count(g, r.wakes) > 0
	switch {
	case !single && (misplaced > 0 || n < 3):
		return startsPacket
	case single && misplaced > 0 && (r.all(g, isLoneCommand) || wakes && !rarely(misplaced, n)):
		return startsPacket
	case single && rarely(misplaced, n) && (!wakes || r.othersWake(g) || r.groups[0].role.announces()) && !slices.ContainsFunc(r.groups, sendsData):
		return addsData
	}
	r.file.Errorf(r.events[g.calls[0]].at, roleHelp, "%s may send a command of its own, or data for the command before it", g.name)
	return startsPacket
}

// wakes reports whether a call has only the code of sleep-out, and a wait follows it.
func (r *reader) wakes(i int, e event) bool {
	return hasOneValue(i, e) && endsInSleepOut(e) && r.events[i+1].action == wait
}

// sendsData reports whether a group is known to send data. Beside one, a further function for data
// may as well be the misspelt one for commands.
func sendsData(g *group) bool { return g.role == addsData || g.role == noRole && g.hint == addsData }

// othersWake reports whether another group may send sleep-out.
func (r *reader) othersWake(g *group) bool {
	return slices.ContainsFunc(r.events, func(e event) bool { return e.group != g && endsInSleepOut(e) })
}

// isWideWake reports whether a call's one value is sleep-out or display-on as a 16-bit register.
func isWideWake(_ int, e event) bool {
	return e.values[0].Number == dcs.ExitSleepMode<<8 || e.values[0].Number == dcs.SetDisplayOn<<8
}

// isLoneCommand reports whether a call's one value is a standard command that needs no parameter.
func isLoneCommand(_ int, e event) bool {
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
