package sequence

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/importer/initcode/script"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/internal/english"
)

// maxColumns limits the values beside a list.
const maxColumns = 8

// shape is the number of a packet's values, and the index of the list among them.
type shape struct{ length, list int }

func shapeOf(e *event) shape { return shape{len(e.values), listIndex(e.values)} }

// splitLists reduces the packets of a group that have their data in a list, such as
// {0xB0, 2, {0x01, 0x02}}, to their bytes. It returns the other packets.
func (r *reader) splitLists(g *group) (flat []*event) {
	if g.first.Kind == script.Row {
		r.completeRows(g)
	}
	var withList []*event
	for _, e := range g.calls {
		if s := shapeOf(e); s.list < 0 || s.length > maxColumns {
			flat = append(flat, e)
		} else {
			withList = append(withList, e)
		}
	}
	for _, packets := range groupBy(withList, shapeOf) {
		if h := r.findColumns(g, packets); h != nil {
			for _, e := range packets {
				r.applyColumns(h, e)
			}
			r.explain(fmt.Sprintf("%s has %v.", g.name, h))
		}
	}
	return flat
}

// completeRows gives each row the fields of the table's longest row with a list, as C does: in a
// table of {cmd, count, {…}}, the row {0x11, 0} has an empty list.
func (r *reader) completeRows(g *group) {
	r.checkFields(g)
	full := shape{list: -1}
	for _, e := range g.calls {
		if s := shapeOf(e); s.list >= 0 && s.length > full.length && s.length <= maxColumns {
			full = s
		}
	}
	if full.list < 0 {
		return
	}
	for _, e := range g.calls {
		for len(e.values) < full.length {
			e.values = append(e.values, zeroAt(e.at))
		}
		if v := &e.values[full.list]; v.Is(0) {
			v.Notation = script.List
		}
		if shapeOf(e) != full {
			r.file.Errorf(e.at, "write it like the other rows", "this row does not have its list of bytes where the other rows have theirs")
		}
	}
}

// zeroAt returns a zero that the code implies at a place.
func zeroAt(at csource.Token) script.Value {
	at.Text = "0"
	return script.Value{Tokens: []csource.Token{at}}
}

// applyColumns reduces a packet to its bytes.
func (r *reader) applyColumns(h header, e *event) {
	values, listAt := e.values, slices.Index(h, list)
	e.values = values[listAt].Items
	if i := h.countIndex(); i >= 0 {
		e.values = r.counted(e.values, r.withoutWaitFlag(e, values[i], i > listAt))
	}
	if i := slices.Index(h, command); i >= 0 {
		e.values = slices.Concat(values[i:i+1], e.values)
	}
	if i := slices.Index(h, dataType); i >= 0 {
		r.applyType(e, values[i])
	}
	if i := slices.Index(h, delay); i >= 0 && !values[i].Is(0) {
		e.time = r.duration("", millisecond, values[i])
	}
}

// withoutWaitFlag returns a count without the 0x80 that asks for a wait in ESP-IDF's older tables,
// such as {0x11, {0}, 0x80}. In those the count is the last value.
func (r *reader) withoutWaitFlag(e *event, count script.Value, afterList bool) script.Value {
	const flag = 0x80
	if n := count.Number - flag; afterList && count.Notation == script.Hex && n >= 0 && n <= int64(len(e.values)) && len(e.values) < flag {
		r.file.GuessFlaggedWait(count.At())
		count.Number, e.time = n, script.FlaggedWait*millisecond
	}
	return count
}

// counted returns the items of a list that its count covers. The count rules, as it does in the
// drivers that read such tables.
func (r *reader) counted(items []script.Value, count script.Value) []script.Value {
	switch n := count.Number; {
	case countIs(count, int64(len(items))) || !r.requireNumber(count):
	case n < 0 || n > int64(len(items)):
		r.file.Errorf(count.At(), countHelp+"; a delay row needs the name of its marker, as in {REGFLAG_DELAY, 120, {}}",
			"the count is %s, but the list has only %s", countText(count), english.Count(len(items), "byte"))
	case n == 0 && len(items) == 1 && isPlaceholder(items):
		return nil
	default:
		r.file.Warnf(count.At(), countHelp, "the count is %s and the list has %s, so the bytes from %v on are left out, as the seller's driver leaves them out",
			countText(count), english.Count(len(items), "byte"), items[n])
		return items[:n]
	}
	return items
}

// checkFields reports a row that names its fields in another order than the rows before it, because
// the values are read by their place.
func (r *reader) checkFields(g *group) {
	fields := map[int]string{}
	for _, e := range g.calls {
		for place, v := range e.values {
			if v.Field != "" && v.Field != cmp.Or(fields[place], v.Field) {
				r.file.Errorf(v.At(), "give each row the same fields, in the same order", "this row has .%s where the others have .%s", script.Short(v.Field), script.Short(fields[place]))
			}
			fields[place] = cmp.Or(fields[place], v.Field)
		}
	}
}
