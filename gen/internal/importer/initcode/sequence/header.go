package sequence

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/importer/initcode/script"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

// field is what one value of a write means.
type field uint8

const (
	// dataType is the DSI data type.
	dataType field = iota
	// mode is 01 or the like in SSD_SEND(0x01, 0xB0, …), or any value that each call repeats.
	mode
	// byteCount counts the command and its parameters, and parameterCount only the parameters.
	byteCount
	parameterCount
	// delay is the wait after the packet, in milliseconds.
	delay
	// command is a command that comes before its count.
	command
	// The other fields occur only beside a list, as in {0xB0, 2, {0x01, 0x02}}. totalCount counts
	// the list and a command outside it.
	list
	totalCount
	unused
)

var fieldNames = [...]string{
	dataType: "the DSI data type", mode: "a mode that is not sent", byteCount: "the number of bytes", parameterCount: "the number of parameters",
	delay: "the wait in ms", command: "the command", list: "the command with its parameters", totalCount: "the number of bytes", unused: "a value that is not sent",
}

// header is the fields that each packet of a group starts with. If one is a list, it is the whole packet.
type header []field

// headers holds the headers that sellers use. Of two that give the same bytes, the first is preferred.
var headers = []header{
	{dataType}, {byteCount}, {parameterCount}, {mode}, {command, parameterCount},
	{dataType, byteCount}, {dataType, parameterCount}, {dataType, command, parameterCount}, {dataType, delay, byteCount},
	{mode, dataType}, {mode, byteCount},
}

func (h header) String() string {
	if !slices.Contains(h, list) {
		h = append(slices.Clip(h), list)
	}
	var names []string
	for _, f := range h {
		names = append(names, fieldNames[f])
	}
	if slices.Contains(h, command) {
		names[slices.Index(h, list)] = "the parameters"
	}
	return english.List(names)
}

// countIndex returns the index of the header's count, or -1.
func (h header) countIndex() int {
	return slices.IndexFunc(h, func(f field) bool { return f == byteCount || f == parameterCount })
}

// payload returns the values that are sent.
func (h header) payload(values []script.Value) []script.Value {
	if len(values) < len(h) {
		return nil
	}
	data := values[len(h):]
	if i := slices.Index(h, command); i >= 0 {
		if len(data) == 1 && data[0].Is(0) && countIs(values[h.countIndex()], 0) {
			data = nil // a placeholder, as in {0x11, 0, 0x00}
		}
		return slices.Concat(values[i:i+1], data)
	}
	return data
}

// mismatch returns the index of the first value that does not suit its field, or -1. First is the
// group's first packet.
func (h header) mismatch(values, first []script.Value) int {
	size := int64(len(h.payload(values)))
	for i, f := range h {
		if i >= len(values) {
			return len(values) - 1
		}
		suits := true
		switch v := values[i]; f {
		case dataType:
			suits = suitsType(v, h.payload(values))
		case mode:
			suits = size > 0 && v.Known() && (isSendMode(v) && isSendMode(first[0]) || v.Number == first[0].Number && !isWriteType(v))
		case byteCount:
			suits = size > 0 && countIs(v, size)
		case parameterCount:
			suits = size > 0 && countIs(v, size-1)
		}
		if !suits {
			return i
		}
	}
	return -1
}

// isSendMode reports whether a value is a mode of the test boxes that have SSD_SEND: 00 and 01 for
// short and long DCS writes, and 10 and 11 for generic ones.
func isSendMode(v script.Value) bool { return v.Known() && v.Number&^0x11 == 0 }

// applyHeader takes the header off a packet, and reports a value that does not suit it.
func (r *reader) applyHeader(h header, e *event, first []script.Value) {
	values := e.values
	e.values = h.payload(values)
	if i := h.mismatch(values, first); len(values) < len(h) || i >= 0 && h[i] != dataType {
		r.reportMismatch(h, e, values, i)
		return
	}
	for i, f := range h {
		switch v := values[i]; {
		case f == dataType:
			r.applyType(e, v)
		case f == delay && r.requireNumber(v):
			e.time = panel.Microseconds(v.Number) * millisecond
		case f == mode && isSendMode(v) && v.Number >= 0x10 && e.kind == "":
			r.explain("The modes 0x10 and 0x11 are taken for generic writes, and 0x00 and 0x01 for DCS writes.")
			e.kind = panel.GenericWrite
		}
	}
}

func (r *reader) reportMismatch(h header, e *event, values []script.Value, i int) {
	switch {
	case len(values) < len(h) || len(e.values) == 0:
		r.file.Errorf(e.at, "add the command, or remove the line", "this write has no command; the others have %v", h)
	case !r.requireNumber(values[i]):
	case h[i] == byteCount:
		r.file.Errorf(values[i].At(), countHelp, "the count is %s, but the packet has %s with its command", countText(values[i]), english.Count(len(e.values), "byte"))
	case h[i] == parameterCount:
		r.file.Errorf(values[i].At(), countHelp, "the count is %s, but the command has %s", countText(values[i]), english.Count(len(e.values)-1, "parameter"))
	default:
		r.file.Errorf(values[i].At(), "write this call like the others", "the other calls of %s start with a mode, and %v is none", e.group.name, values[i])
	}
}

// countText returns a count as it is written, and in decimal too if that differs.
func countText(v script.Value) string {
	if decimal := fmt.Sprint(v.Number); v.Notation != script.BareHex && v.Notation != script.Decimal && decimal != v.String() {
		return fmt.Sprintf("%v (%s)", v, decimal)
	}
	return v.String()
}
