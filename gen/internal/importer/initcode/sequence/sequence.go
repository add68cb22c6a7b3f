// Package sequence works out what the statements of a seller's init code do: which packets they
// send, how long they wait, and when they switch the reset pin.
//
// Sellers name their calls freely, so the evidence is the structure of the code, and the words in
// a name are only hints. The work has four stages:
//
//  1. Each statement becomes an event: a write, a wait or a reset. Writes are grouped by function.
//  2. Each group gets a role: it announces a packet, starts one, or adds data to one.
//  3. The values of a packet are split into a header, such as a count or a data type, and the bytes.
//  4. Writes to a bridge chip are told from those to the panel.
package sequence

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/importer/initcode/script"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/gen/panel"
)

// Step is a packet, a wait or a change of the reset pin.
type Step struct {
	At csource.Token
	// Command is set unless Reset, the pin's new level, is. A wait has the kind [panel.WaitOnly].
	Command panel.Command
	Reset   panel.Polarity
}

// Reading is what the code does.
type Reading struct {
	// Steps holds the steps of each part of the code.
	Steps [][]Step
	// Explanation says how the calls were read, in a sentence for each function.
	Explanation []string
	// DSI says that the code names data types or kinds of packet that only DSI has.
	DSI bool
}

// action is what an event does.
type action uint8

const (
	write action = iota
	wait
	reset
	// ignored is a call that has nothing to do with the panel's commands.
	ignored
	// boundary comes before the first part of the code, and after each part.
	boundary
)

// event is one statement, or a whole packet once the calls of each packet have been joined.
type event struct {
	action action
	at     csource.Token
	group  *group
	values []script.Value
	// kind is empty unless the code says what kind of packet a write is.
	kind panel.CommandKind
	// time is the length of a wait, or the wait after a write.
	time  panel.Microseconds
	level panel.Polarity
	// previous and next are the neighbours. Each write has both, because the parts start and end with a boundary.
	previous, next *event
}

// reader holds the state of one reading.
type reader struct {
	file    *script.File
	reading Reading
	events  []*event
	groups  []*group
	// skipped holds the first use of each name that is left out.
	skipped []script.Statement
	// waitHelpers holds the results of isWaitHelper by name.
	waitHelpers map[string]bool
}

// Read reads the parts of one panel's code together, such as its init and its sleep function. It
// passes over the statements for which isSetting returns true. It reports problems to the file,
// and the steps mean nothing if one of them is an error.
func Read(f *script.File, isSetting func(script.Statement) bool, parts ...[]script.Statement) Reading {
	r := reader{file: f, events: []*event{{action: boundary}}, waitHelpers: map[string]bool{}}
	r.readEvents(parts, isSetting)
	stages := []func(){r.resolveDecimalCalls, r.assignRoles, r.checkWidths, r.joinPackets, r.joinWideRegisters, r.splitHeaders, r.removeBridgeWrites, r.makeSteps, r.checkWake}
	for _, stage := range stages {
		if f.Failed() {
			return Reading{}
		}
		stage()
	}
	r.reportSkipped()
	return r.reading
}

// explain adds a sentence to the explanation, once.
func (r *reader) explain(sentence string) {
	const most = 40
	if len(r.reading.Explanation) < most && !slices.Contains(r.reading.Explanation, sentence) {
		r.reading.Explanation = append(r.reading.Explanation, sentence)
	}
}

// makeSteps turns the events into steps, and checks that each value is a byte.
func (r *reader) makeSteps() {
	var steps []Step
	for _, e := range r.events[1:] {
		switch e.action {
		case boundary:
			r.reading.Steps, steps = append(r.reading.Steps, steps), nil
		case reset:
			steps = append(steps, Step{At: e.at, Reset: e.level})
		case wait:
			steps = append(steps, Step{At: e.at, Command: panel.Command{Kind: panel.WaitOnly, Wait: e.time}})
		case write:
			r.reading.DSI = r.reading.DSI || e.kind != ""
			e.kind = cmp.Or(e.kind, panel.DCSWrite)
			if len(e.values) == 0 && e.kind == panel.DCSWrite {
				r.file.Errorf(e.at, "add the command byte, or remove the line", "this write has no command")
			}
			steps = append(steps, Step{At: e.at, Command: panel.Command{Kind: e.kind, Data: r.bytes(e.values), Wait: e.time}})
		}
	}
}

// bytes returns values as bytes, and reports those that are none.
func (r *reader) bytes(values []script.Value) []byte {
	hasHex := slices.ContainsFunc(values, func(v script.Value) bool { return v.Notation == script.Hex })
	data := make([]byte, len(values))
	for i, v := range values {
		data[i] = byte(v.Number)
		switch {
		case !r.requireNumber(v):
		case v.Number < 0 || v.Number > 0xff:
			r.file.Errorf(v.At(), "a spec holds commands and parameters of 8 bits; for a controller with 16-bit registers, "+
				"ask the seller for the code of its 8-bit or DSI interface", "%v does not fit in a byte", v)
		case v.MayBeOctal():
			r.file.Errorf(v.At(), "write the byte in hex, with 0x", "%v may be octal, decimal or hex", v)
		case v.Notation == script.Decimal && v.Number > 9 && (hasHex || len(values) == 1):
			r.file.Warnf(v.At(), "if it is meant as hex, put 0x before it", "%v has no 0x, so it is read as decimal, which is 0x%02x", v, v.Number)
		}
	}
	return data
}

// requireNumber reports an error unless a value is a number.
func (r *reader) requireNumber(v script.Value) bool {
	switch {
	case v.Notation == script.List:
		r.file.Errorf(v.At(), "write the bytes out", "the list %v stands where one value should be", v)
	case v.Err != nil:
		r.file.Errorf(v.At(), "write the number in its place, as in 0x3A, or give the name a #define above it", "cannot read %q: %v", v.String(), v.Err)
	}
	return v.Known()
}
