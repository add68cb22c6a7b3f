package sequence

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/importer/initcode/script"
)

// joinPackets joins the calls of each packet into one event, which belongs to the group of the first.
func (r *reader) joinPackets() {
	var joined []event
	// open is the index of the packet that data would be added to, or -1.
	open := -1
	var lastType *event
	for i, e := range r.events {
		switch {
		case e.action != write:
			if e.action != wait {
				open = -1
			}
			joined = append(joined, e)
		case e.group.role == addsData && open < 0:
			r.file.Errorf(e.at, "add the command, or remove the data; a command that is disabled by a comment leaves its data behind", "this data follows no command")
		case e.group.role == addsData:
			if r.events[i-1].action == wait {
				r.file.Lostf(e.at, "check that no command is missing here", "this data follows a wait; it is added to the command on line %d, and the wait comes after it", joined[open].at.Line)
			}
			r.addData(&joined[open], e)
		case i > 0 && r.groupAt(i-1) != nil && r.groupAt(i-1).role.announces() && r.groupAt(i-1) != e.group:
			r.explain(e.group.name + " gives the command.")
			joined[open].values = append(joined[open].values, e.values...)
			if e.kind != "" {
				joined[open].kind = e.kind
			}
		default:
			if e.group.role == announcesType {
				lastType = &r.events[i]
			} else if lastType != nil && hasOneValue(i, e) {
				e.group, e.values = lastType.group, slices.Concat(lastType.values, e.values)
				r.explain("A command without " + e.group.name + " before it has the data type that was last given.")
			}
			e.values = slices.Clip(e.values)
			open, joined = len(joined), append(joined, e)
		}
	}
	r.events = joined
	r.indexCalls()
}

// addData appends the values of a data call, or the items of its array, to a packet.
func (r *reader) addData(packet *event, data event) {
	r.explain(data.group.name + " adds bytes to the packet before it.")
	list := listIndex(data.values)
	if list < 0 || len(data.values) > 2 {
		packet.values = append(packet.values, data.values...)
		return
	}
	items := data.values[list].Items
	if len(data.values) == 2 {
		items = r.counted(items, data.values[1-list])
	}
	packet.values = append(packet.values, items...)
}

// listIndex returns the index of the first list among values, or -1.
func listIndex(values []script.Value) int {
	return slices.IndexFunc(values, func(v script.Value) bool { return v.Notation == script.List })
}
