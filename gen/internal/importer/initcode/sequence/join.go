package sequence

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/importer/initcode/script"
)

// joinPackets joins the calls of each packet into one event, which belongs to the group of the first.
func (r *reader) joinPackets() {
	// open is the packet that data would be added to, and lastType the last call that gave a data type.
	var open, lastType *event
	var joined []*event
	for _, e := range r.events {
		switch {
		case e.action != write:
			if e.action != wait {
				open = nil
			}
			joined = append(joined, e)
		case e.group.role == addsData && open == nil:
			r.file.Errorf(e.at, "add the command, or remove the data; a command that is disabled by a comment leaves its data behind", "this data follows no command")
		case e.group.role == addsData:
			if e.previous.action == wait {
				r.file.Lostf(e.at, "check that no command is missing here", "this data follows a wait; it is added to the command on line %d, and the wait comes after it", open.at.Line)
			}
			r.addData(open, e)
		case isAnnounced(e) && e.previous.group != e.group:
			r.explain(e.group.name + " gives the command.")
			open.values, open.kind = append(open.values, e.values...), cmp.Or(e.kind, open.kind)
		default:
			open = new(*e) // a copy, because later calls look back at this one
			open.values, joined = slices.Clip(e.values), append(joined, open)
			if e.group.role == announcesType {
				lastType = e
			} else if lastType != nil && hasOneValue(e) {
				open.group, open.values = lastType.group, slices.Concat(lastType.values, e.values)
				r.explain("A command without " + open.group.name + " before it has the data type that was last given.")
			}
		}
	}
	r.setEvents(joined)
}

// addData appends the values of a data call, or the items of its array, to a packet.
func (r *reader) addData(packet, data *event) {
	r.explain(data.group.name + " adds bytes to the packet before it.")
	i := listIndex(data.values)
	if i < 0 || len(data.values) > 2 {
		packet.values = append(packet.values, data.values...)
		return
	}
	items := data.values[i].Items
	if len(data.values) == 2 {
		items = r.counted(items, data.values[1-i])
	}
	packet.values = append(packet.values, items...)
}

// listIndex returns the index of the first list among values, or -1.
func listIndex(values []script.Value) int {
	return slices.IndexFunc(values, func(v script.Value) bool { return v.Notation == script.List })
}
