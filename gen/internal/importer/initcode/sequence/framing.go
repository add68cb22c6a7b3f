package sequence

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/importer/initcode/script"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
)

// removeFraming takes the DSI packet header off lists that hold one. All lists of a group must agree.
func (r *reader) removeFraming(g *group) {
	packets := g.calls
	_, named := parametersHint(g.words)
	inDecimal := func(e *event) bool { return startsWithLength(e) && e.values[0].Notation == script.Decimal }
	long := count(packets, func(e *event) bool { return len(e.values) > 2 })
	switch {
	case named, g.origin != "":
	case g.first.Kind == script.Row && len(packets) > 1 && all(packets, hasQualcommHeader):
		r.explain(g.name + " has the packet's header of four bytes, and padding.")
		for _, e := range packets {
			dataType, data := e.values[2], e.values[:2]
			if length := packetTypes[dataType.Number].length; length == anyLength {
				data = e.values[4 : 4+wordCount(e)]
			} else {
				data = data[:length]
			}
			e.values = data
			r.applyType(e, dataType)
		}
	case mostly(count(packets, startsWithLength), long) && (long > 1 || slices.ContainsFunc(packets, inDecimal)):
		r.explain("A list of more than two bytes starts with its length in two bytes, which is not sent.")
		for _, e := range packets {
			if startsWithLength(e) {
				e.values = e.values[2:]
			} else if len(e.values) > 2 {
				r.file.Errorf(e.at, countHelp, "the other long packets start with their length in two bytes, and this one does not")
			}
		}
	}
}

// wordCount returns the length that the first two bytes of a long packet state.
func wordCount(e *event) int64 { return e.values[0].Number&0xff | e.values[1].Number&0xff<<8 }

// startsWithLength recognises Spreadtrum's {4, 0, 0xB9, 0xFF, 0x83, 0x94}.
func startsWithLength(e *event) bool {
	return len(e.values) > 4 && wordCount(e) == int64(len(e.values)-2)
}

// hasQualcommHeader recognises the packets of Qualcomm's boot loader: two bytes or the length, the
// data type and flags, and then the bytes of a long packet, padded to a multiple of four.
func hasQualcommHeader(e *event) bool {
	n := int64(len(e.values))
	if n < 4 || !isWriteType(e.values[2]) || e.values[3].Number&^0x40 != 0x80 {
		return false
	}
	if packetTypes[e.values[2].Number].length != anyLength {
		return n == 4
	}
	return n == 4+(wordCount(e)+3)/4*4
}

// takeTrailingWaits reads Write(0x11, 0x00, 120). Each call must end in a decimal number after
// bytes in hex, and that of sleep-out must be a likely wait.
func (r *reader) takeTrailingWaits(g *group, packets []*event) {
	last := func(e *event) script.Value { return e.values[len(e.values)-1] }
	endsInDecimal := func(e *event) bool {
		return len(e.values) > 1 && last(e).Notation == script.Decimal && e.values[len(e.values)-2].Notation == script.Hex
	}
	waitsForWake := func(e *event) bool {
		return e.values[0].Number == dcs.ExitSleepMode && len(e.values) <= 3 && last(e).Number >= 5
	}
	if len(packets) < enough || !all(packets, endsInDecimal) || !slices.ContainsFunc(packets, waitsForWake) {
		return
	}
	r.explain("The last value of " + lowerArticle(g.name) + " is the wait in ms.")
	for _, e := range packets {
		e.time, e.values = r.duration("", millisecond, last(e)), e.values[:len(e.values)-1]
	}
}

// joinWideRegisters reads the code for a controller with 16-bit registers, such as the NT35510.
// The register F002 is the third parameter of the command F0, and DSI sends them in one packet.
func (r *reader) joinWideRegisters() {
	isWide := func(e *event) bool {
		return e.action == write && len(e.values) > 0 && len(e.values) <= 2 && e.values[0].Known() && e.values[0].Number > 0xff && e.values[0].Number <= 0xffff
	}
	if !all(r.events, func(e *event) bool { return e.action != write || isWide(e) }) ||
		!slices.ContainsFunc(r.events, func(e *event) bool { return isWide(e) && e.values[0].Number == dcs.ExitSleepMode<<8 }) {
		return
	}
	var last *event // the event that the registers so far have become
	for _, e := range r.events {
		if e.action != write {
			last = e
			continue
		}
		register := e.values[0]
		switch code, index := register.Number>>8, int(register.Number&0xff); {
		case index == 0:
			e.values[0].Number, e.group.origin = code, "A register of 16 bits is a command and the index of one of its parameters."
			last = e
		case len(last.values) == index+1 && last.values[0].Number == code && len(e.values) == 2:
			last.values, e.action = append(last.values, e.values[1]), ignored
		default:
			r.file.Errorf(register.At(), "a command sends its parameters from the first on; ask the seller for the code of the DSI interface",
				"the register %v is written without the register 0x%04X right before it", register, register.Number-1)
		}
	}
	r.file.Lostf(r.groups[0].first.At, "panelgen cannot send 16-bit registers over SPI or a parallel bus",
		"the code writes registers of 16 bits, and the spec has the same settings as DSI commands")
	r.reading.DSI = true
	r.setEvents(r.events)
}

// checkWake reports a header that was not recognised. The sign is that the code has no sleep-out,
// but two short packets that end in its code and in that of display-on, as 07 11 and 07 29 do.
func (r *reader) checkWake() {
	var suspect *event
	for i, e := range r.events {
		numbers := withoutLastZero(e.values)
		switch last := len(numbers) - 1; {
		case e.action != write || last < 0 || last > 3:
		case last == 0 && numbers[0] == dcs.ExitSleepMode:
			return
		case last > 0 && numbers[last] == dcs.ExitSleepMode:
			suspect = e
		case suspect != nil && numbers[last] == dcs.SetDisplayOn && len(suspect.values) > last && slices.Equal(numbersOf(suspect.values[:last]), numbers[:last]):
			if !slices.ContainsFunc(r.events[i:], func(e *event) bool { return len(e.values) > 0 && e.values[0].Number == dcs.ExitSleepMode }) {
				r.file.Errorf(suspect.at, plainCallHelp, "this looks like sleep-out (11) after values that are not sent, and it is not clear what they are")
			}
			return
		}
	}
}
