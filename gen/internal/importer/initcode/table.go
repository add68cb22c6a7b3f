package initcode

import (
	"cmp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/importer/syntax/ceval"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/internal/lazy"
)

// This file reads the tables whose sender is not in the source.

// These names mark a row as a wait, or as the table's end.
var (
	waitMarker = lazy.Pattern(`delay|_(wait|sleep|ms)_$`)
	endMarker  = lazy.Pattern(`_(end|stop|eot)_(of_table_|flag_)?$`)
)

// flagWait is the wait that libraries add after a count with the bit 0x80, if the table has no time.
const flagWait = 150

// sendTables records the tables among a call's arguments, and reports whether there is one.
func (r *run) sendTables(c *ceval.Call) (sent bool) {
	w := r.words(c.Name)
	for _, v := range c.Args {
		// A member of a row holds parameters, and so does an array that a function writes after a command.
		if array := v.Array(); array != nil && v.N == 0 && array.At.Line > 0 && array.Parent == nil {
			sent = r.sendTable(array, w.match(tableName) || classOf(w) == unhinted && r.words(array.Name).match(tableName)) || sent
		}
	}
	return sent
}

// sendTable records the commands of an array, if it is a table. A flat one has to be named as such, or to have sleep-out and display-on.
func (r *run) sendTable(array *ceval.Object, isNamed bool) bool {
	list, name := r.itemOf(array.Value(), 0).list, short(cmp.Or(array.Name, "the table"))
	start := len(r.events)
	if slices.ContainsFunc(list, func(it item) bool { return it.isList }) {
		isWaking := func(it item) bool {
			return slices.ContainsFunc(it.list[:min(2, len(it.list))], func(it item) bool { return it.is(0x11) || it.is(0x29) })
		}
		hasLists := slices.ContainsFunc(list, func(row item) bool {
			return slices.ContainsFunc(row.list, func(it item) bool { return it.isList && it.list != nil })
		})
		if !isNamed && (!hasLists || r.python) && !slices.ContainsFunc(list, isWaking) || r.words(name).match(pictureName) ||
			!r.python && len(list[0].list) > 0 && list[0].list[0].isList {
			return false
		}
		for i, row := range list {
			if !r.addRow(name, row, cmp.Or(array.Item(i).Value().Place(), array.At)) {
				if i+1 < len(list) {
					r.lostf(array.At, "remove them, or the row that ends the table", "%s has rows after its end, which are left out", name)
				}
				break
			}
		}
	} else if !r.addFlat(name, list, array.At, isNamed) {
		return false
	}
	r.sent[array.At] = true
	return len(r.events) > start
}

var pictureName = lazy.Pattern(`font|image|_img_|logo|bitmap|_pic|icon|edid`)

// Spreadtrum's rows start with a macro that adds a tag to a length or a time.
const spreadtrumSend = 1 << 24

var spreadtrumTags = map[string]int64{"LCM_SEND": spreadtrumSend, "LCM_SLEEP": 2 * spreadtrumSend}

// addRow records a row of a table. It returns false if the row ends the table.
func (r *run) addRow(name string, row item, at csource.Token) bool {
	args := row.list
	if len(args) > 0 && args[0].number >= spreadtrumSend && args[0].number < 3*spreadtrumSend {
		n := item{number: float64(int(args[0].number) & 0xffffff)}
		if len(args) == 1 || args[0].number >= 2*spreadtrumSend {
			args = []item{{text: "delay"}, n}
		} else if args[0] = n; n.number > 2 && len(args[1].list) > 2 { // A long packet starts with its length again.
			args[0].number, args[1].list = n.number-2, args[1].list[2:]
		}
	}
	marker := slices.IndexFunc(args, func(it item) bool {
		return r.words(it.text).match(waitMarker) && !r.words(it.text).match(commandConstant) && it.number != 0x80
	})
	isEnd := func(it item) bool { return r.words(it.text).match(endMarker) }
	switch last := len(args) - 1; {
	case last < 0, isEnd(args[0]), last == 2 && args[0].is(0) && args[1].isList && args[2].is(0xff):
		return false
	case marker >= 0 && marker < 2 && marker < last:
		// The time is the last number that is not 0, as in {DELAY, 120, {}} and {DELAY, 1, {120}}.
		e := event{at: at, signature: signature{milliseconds}}
		if r.words(args[marker].text).match(microName) {
			e.signature = signature{microseconds}
		}
		for _, it := range args[marker+1:] {
			if it.isList && len(it.list) > 0 {
				it = it.list[0]
			}
			if it.isNumber() && (it.number != 0 || e.args == nil) {
				e.args = []item{it}
			}
		}
		if r.add(e); e.args == nil {
			r.errorf(at, "add its time", "this delay has no time")
		}
	default:
		r.add(event{name: name, args: args, at: at, isRow: true, signature: signatureOfMembers(args)})
	}
	return true
}

// column finds a member in a row whose struct is not declared. The command comes first, the data is the list, and
// the count and the wait follow in that order.
func column(row *ceval.Object, member string) *ceval.Object {
	byRole, order := map[role]*ceval.Object{}, []role{command, count, milliseconds}
	for _, o := range row.Items() {
		if v := o.Value(); v.Kind == ceval.Pointer || v.Kind == ceval.Struct || v.IsNull() && len(v.Tokens()) > 0 && v.Tokens()[0].Text == "NULL" {
			byRole[parameters] = o
		} else if len(order) > 0 {
			byRole[order[0]], order = o, order[1:]
		}
	}
	if byRole[parameters] == nil {
		return nil
	}
	return byRole[roleOfMember(member)]
}

// layout reads one record of a flat array. It returns the record's length, which is 0 at a mark for the end and -1 for no record.
type layout func(list []item) (length int, e []event)

func packet(s string, args ...item) event { return event{args: args, signature: parseSignature(s)} }
func listOf(items []item) item            { return item{list: items, isList: true} }

// counted returns the layout "command, count, data". The bit 0x80 of the count asks for a wait, whose time follows if timed.
func counted(timed bool) layout {
	return func(list []item) (int, []event) {
		if list[0].is(0) && len(list) == 1 || len(list) == 2 && (list[0].is(0xff) || list[0].is(0)) && list[1].number == list[0].number {
			return 0, nil
		}
		if len(list) > 1 && wordsOf(list[0].text).match(waitMarker) {
			return 2, []event{packet("ms", list[1])}
		}
		if len(list) > 1 && list[1].is(0xff) && !timed { // ESPHome
			return 2, []event{packet("ms", item{number: float64(int(list[0].number) & 0x7f)})}
		}
		if len(list) < 2 || !list[1].isNumber() || 2+int(list[1].number)&0x7f > len(list) {
			return -1, nil
		}
		n := 2 + int(list[1].number)&0x7f
		events := []event{packet("command data", list[0], listOf(list[2:n]))}
		switch {
		case list[1].number < 0x80:
			return n, events
		case !timed:
			return n, append(events, packet("ms", item{number: flagWait, text: flagText}))
		case n == len(list):
			return -1, nil
		case list[n].is(255):
			return n + 1, append(events, packet("ms", item{number: 500}))
		}
		return n + 1, append(events, packet("ms", list[n]))
	}
}

// flagText marks the wait that is taken for the bit 0x80.
const flagText = "0x80 in a count"

// typed returns the layout "data type, [wait,] length, bytes" of Amlogic and Rockchip.
func typed(header int) layout {
	return func(list []item) (int, []event) {
		if len(list) < header || !list[header-1].isNumber() || list[header-1].number < 0 {
			return -1, nil
		}
		n := header + int(list[header-1].number)
		switch {
		case list[0].is(0xff) && len(list) == 2:
			return 0, nil
		case list[0].is(0xff) && header == 2:
			return 2, []event{packet("ms", list[1])}
		case n > len(list):
		case list[0].is(0xfd) && n == 3:
			return n, []event{packet("ms", list[2])}
		case isWriteType(list[0]) && n > header:
			return n, []event{packet("type command", list[0], listOf(list[header:n])), packet("ms", item{number: list[1].number * float64(header-2)})}
		}
		return -1, nil
	}
}

// fbtft is the layout of Linux's fbtft: -1 before a command, -2 before a wait, and -3 at the end.
func fbtft(list []item) (int, []event) {
	n := 1 + slices.IndexFunc(list[1:], func(it item) bool { return it.number < 0 })
	switch {
	case list[0].is(-3):
		return 0, nil
	case list[0].is(-2) && n == 2:
		return n, []event{packet("ms", list[1])}
	case list[0].is(-1) && n > 1:
		return n, []event{packet("command data", list[1:n]...)}
	}
	return -1, nil
}

// operations is the layout of Arduino_GFX. An operation has a number of command bytes, and of data bytes or else a count.
func operations(list []item) (int, []event) {
	const hasCount = -1
	sizes, ok := map[string][2]int{
		"BEGIN_WRITE": {}, "END_WRITE": {}, "DELAY": {0, 1}, "WRITE_COMMAND_8": {1, 0}, "WRITE_DATA_8": {0, 1}, "WRITE_DATA_16": {0, 2},
		"WRITE_BYTES": {0, hasCount}, "WRITE_C8_D8": {1, 1}, "WRITE_C8_D16": {1, 2}, "WRITE_C8_BYTES": {1, hasCount},
	}[list[0].text]
	start := 1 + sizes[0]
	if sizes[1] == hasCount && start < len(list) && list[start].isNumber() {
		start, sizes[1] = start+1, int(list[start].number)
	}
	switch n := start + sizes[1]; {
	case !ok || sizes[1] < 0 || n > len(list):
		return -1, nil
	case list[0].text == "DELAY":
		return n, []event{packet("ms", list[1])}
	case sizes[0] == 1:
		return n, []event{packet("command data", list[1], listOf(list[start:n]))}
	case n > 1:
		return n, []event{packet("data", listOf(list[start:n]))}
	}
	return 1, nil
}

// messages is the layout of u8g2: 24 and 25 around a transfer, then 21 before a command, 22 before a parameter and 254 before a wait.
func messages(list []item) (int, []event) {
	switch role := map[float64]string{21: "command", 22: "data", 254: "ms"}[list[0].number]; {
	case list[0].is(0xff) && len(list) == 1:
		return 0, nil
	case list[0].is(24), list[0].is(25):
		return 1, nil
	case role != "" && len(list) > 1:
		return 2, []event{packet(role, list[1])}
	}
	return -1, nil
}

func pairs(list []item) (int, []event) {
	if len(list) < 2 {
		return -1, nil
	}
	return 2, []event{packet("command data", list[:2]...)}
}

// addFlat records a flat array in the layout that takes it up exactly. Of several, it is the one that finds sleep-out and display-on,
// or else the one whose records start the lines.
func (r *run) addFlat(name string, list []item, at csource.Token, isNamed bool) bool {
	var best []event
	var bestName string
	bestScore, bestLines := 0, 0
	for _, l := range []struct {
		name string
		read layout
		// hasTotal says that the number of records comes first.
		hasTotal bool
	}{
		{"Arduino_GFX's operations", operations, false}, {"fbtft's marks", fbtft, false}, {"u8g2's messages", messages, false}, {"a total, then command,count,data", counted(true), true},
		{"type,length,command,data", typed(2), false}, {"type,ms,length,command,data", typed(3), false},
		{"command,count,data", counted(true), false}, {"command,count,data without times", counted(false), false}, {"pairs of a command and one parameter", pairs, false},
	} {
		rest, records, lines, score := list, 0, 0, 0
		if l.hasTotal && len(list) > 0 {
			rest = list[1:]
		}
		var events []event
		for n := 1; len(rest) > 0 && n > 0 && (!l.hasTotal || records < int(list[0].number)); records++ {
			if rest[0].at != nil && rest[0].at.StartsLine {
				lines++
			}
			var more []event
			if n, more = l.read(rest); n == 0 {
				rest = nil
			}
			rest, events = rest[max(n, 0):], append(events, more...)
			if len(more) > 0 && more[0].signature[0] != milliseconds {
				if bound, _ := more[0].signature.bind(more[0].args); len(bound[command])+len(bound[parameters]) == 1 && slices.ContainsFunc(bound[command], func(it item) bool { return it.is(0x11) || it.is(0x29) }) {
					score += 2
				}
			}
		}
		if isPairs := strings.HasPrefix(l.name, "pairs"); isNamed && (!isPairs || len(list) >= 16 && list[0].isNumber() && r.words(name).match(initName)) || l.name[0] == 'A' {
			score++
		}
		if len(rest) == 0 && len(events) > 0 && (score%2 == 1 || score >= 4) && cmp.Or(score-bestScore, 2*lines-records-bestLines) > 0 && (!l.hasTotal || list[0].is(records)) {
			best, bestName, bestScore, bestLines = events, l.name, score, 2*lines-records
		}
	}
	if best == nil {
		return false
	}
	if r.explain("%s: %s", name, bestName); strings.HasPrefix(bestName, "pairs") {
		r.lostf(at, "compare the list with the code that sends the array", "the array %s has no counts, so it is taken for pairs of a command and one parameter", name)
	}
	for _, e := range best {
		e.at = at
		r.add(e)
	}
	return true
}
