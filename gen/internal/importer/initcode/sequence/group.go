package sequence

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/importer/initcode/script"
)

// maxGroups limits the different calls that may be writes.
const maxGroups = 200

// group is the writes of one function or table. A function that takes its role as an argument has
// a group for each role, such as Write(Command) and Write(Parameter).
type group struct {
	// name is for messages, and function is the name as the code has it.
	name, function string
	words          script.Words
	first          script.Statement
	// hint is the role that the name suggests.
	hint role
	role role
	// onlyDecimal says that neither a value in hex nor the name shows the calls to be writes.
	onlyDecimal bool
	// takesCommand says that each call has one value, so that any data comes from other calls.
	takesCommand bool
	// origin is set if the values are known to be the bytes, without a header. It says why.
	origin string
	// calls holds the group's writes, which are whole packets once they have been joined.
	calls []*event
}

// groupCalls decides which candidates are writes, and puts them into groups.
func (r *reader) groupCalls(candidates []candidate) {
	r.correctSpelling(candidates)
	amongWrites := assignedAmongWrites(candidates)
	for _, calls := range groupBy(candidates, func(c candidate) string { return c.Name }) {
		first, words := calls[0], script.WordsOf(calls[0].Name)
		// A function of the file's own that is seldom called does more than send one packet.
		isRoutine := len(calls) < enough && !saysBus(words) && r.file.Callee(first.Statement) != nil
		switch writes := (looksLikeWrites(calls, words) || amongWrites[first.event]) && !r.isWaitHelper(first.Statement); {
		case isRoutine, !writes && !takesOneNumber(calls, words):
			r.skip(first.Statement)
		case len(r.groups) >= maxGroups:
			r.file.Errorf(first.At, "import only the init code of one panel", "the code calls more than %d different functions", maxGroups)
			return
		default:
			r.addGroups(calls, words, !writes)
		}
	}
	r.setEvents(r.events)
}

// looksLikeWrites reports whether the uses of one name send bytes.
func looksLikeWrites(calls []candidate, words script.Words) bool {
	named := saysWrite(words)
	withBytes := count(calls, func(c candidate) bool {
		return c.HasBytes() && (c.Kind != script.Line || c.Name != "" || len(c.Args) > 1) || c.Kind == script.Line && c.Name != "" && named
	})
	switch calls[0].Kind {
	case script.Row:
		return true
	case script.Assignment: // a bus that is mapped into memory, as in LCD->REG = 0x11
		return withBytes >= enough || withBytes > 0 && named
	}
	hasValues := func(c candidate) bool { return c.Kind == script.Call && len(c.Args) > 0 }
	return !saysBoard(words) && (withBytes > 0 || named && slices.ContainsFunc(calls, hasValues))
}

// assignedAmongWrites returns the events that assign a byte right after a write, as in
// `WriteComm(0x3A); LCD->RAM = 0x55;`.
func assignedAmongWrites(candidates []candidate) map[*event]bool {
	assigned := map[*event]bool{}
	for i := 1; i+1 < len(candidates); i++ {
		before, c, after := candidates[i-1], candidates[i], candidates[i+1]
		if c.Kind == script.Assignment && c.HasBytes() && c.Args[0].Number <= 0xff && c.event.previous == before.event {
			assigned[c.event] = before.HasBytes() && saysBus(script.WordsOf(before.Name)) && after.HasBytes()
		}
	}
	return assigned
}

// takesOneNumber reports whether each call has one number, so that it may be a count or a delay.
func takesOneNumber(calls []candidate, words script.Words) bool {
	return !saysBoard(words) && all(calls, func(c candidate) bool {
		return c.Kind == script.Call && len(c.Args) == 1 && c.Args[0].Known() && !c.Conditional
	})
}

// addGroups makes writes of the uses of one name.
func (r *reader) addGroups(calls []candidate, words script.Words, onlyDecimal bool) {
	labels := findLabels(calls)
	byRole := map[string]*group{}
	for _, c := range calls {
		if c.Conditional {
			r.file.Errorf(c.At, "keep only the writes that your panel needs, without the condition or the loop; in C, you can also #define the names in the condition",
				"this write is inside a condition or a loop, so import cannot tell how often it is sent")
		}
		if len(c.Args) == 0 {
			r.file.Errorf(c.At, "add the byte; "+commentOutHelp, "this write has no value")
		}
		e := c.event
		var roleName string
		e.action = write
		e.values, roleName, e.kind = labels.remove(c)
		if e.kind == "" && c.Kind != script.Row {
			e.kind = kindHint(words)
		}
		if byRole[roleName] == nil {
			byRole[roleName] = newGroup(c.Statement, words, roleName, onlyDecimal)
			r.groups = append(r.groups, byRole[roleName])
		}
		e.group = byRole[roleName]
		switch {
		case c.Packet != nil:
			e.group.origin = c.Packet.Origin
			if c.Packet.DataType != nil {
				r.applyType(e, *c.Packet.DataType)
			}
		case isCommandQueue(words, e.values):
			r.unpackQueue(e)
		}
	}
}

func newGroup(first script.Statement, words script.Words, roleName string, onlyDecimal bool) *group {
	g := &group{name: script.Short(first.Name), function: first.Name, words: words, first: first, hint: roleHint(words), onlyDecimal: onlyDecimal}
	switch {
	case first.Kind == script.Row:
		g.name, g.hint = strings.TrimSuffix("A row of "+g.name, " of "), startsPacket
	case first.Name == "":
		g.name = "A line of hex"
	}
	if roleName != "" {
		g.name, g.hint = g.name+" with "+roleName, roleHint(script.WordsOf(roleName))
	}
	return g
}

// setEvents keeps the events that are not ignored, and lists the groups in the order of their first writes.
func (r *reader) setEvents(events []*event) {
	r.events = slices.DeleteFunc(events, func(e *event) bool { return e.action == ignored })
	r.link()
	r.groups = nil
	for _, calls := range groupBy(r.events, func(e *event) *group { return e.group }) {
		if g := calls[0].group; g != nil {
			g.calls, r.groups = calls, append(r.groups, g)
		}
	}
}

// link gives each event its neighbours.
func (r *reader) link() {
	for i, e := range r.events[1:] {
		e.previous, r.events[i].next = r.events[i], e
	}
}
