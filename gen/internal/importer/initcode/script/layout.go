package script

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
)

// FlaggedWait is the wait in milliseconds for a count with the flag 0x80 and no time. The drivers
// that read such tables wait between 100 and 150 ms.
const FlaggedWait = 150

// layouts holds the ways to pack a whole sequence into one array of bytes. Each says what a record
// has, and how to take one.
var layouts = []struct {
	name string
	read func(*records)
}{
	{"the command, the number of parameters and the parameters", func(r *records) { r.commandFirst(false) }},
	{"the command, the number of parameters, the parameters and any wait", func(r *records) { r.commandFirst(true) }},
	{"the number of bytes and the command with its parameters", (*records).countFirst},
	{"the DSI data type, the number of bytes and the command with its parameters", func(r *records) { r.typeFirst(false) }},
	{"the DSI data type, the wait, the number of bytes and the command with its parameters", func(r *records) { r.typeFirst(true) }},
	{"an operation of Arduino_GFX and its bytes", (*records).operation},
}

// commandFirst takes `0x3A, 1, 0x55`. Bit 7 of the count asks for a wait. If hasTime is set, its
// milliseconds follow the parameters, and 255 stands for 500, as in Adafruit's drivers.
func (r *records) commandFirst(hasTime bool) {
	const waitFlag = 0x80
	at := r.rest[0].At()
	command, count := r.take(1), r.number()
	r.failed = r.failed || count == 0 && command[0].Is(0)
	r.addPacket(slices.Concat(command, r.take(count&^waitFlag)), nil)
	switch {
	case count&waitFlag == 0:
	case !hasTime:
		r.addWait(at, FlaggedWait)
		r.flagged = cmp.Or(r.flagged, &at)
	default:
		time := r.number()
		if time == 255 {
			time = 500
		}
		r.addWait(at, time)
	}
}

// GuessFlaggedWait reports the use of [FlaggedWait].
func (f *File) GuessFlaggedWait(at csource.Token) {
	f.Lostf(at, "check the wait against the code that reads the table", "0x80 in a count asks for a wait whose time is not in the table, so %d ms is taken", FlaggedWait)
}

// countFirst takes `2, 0x3A, 0x55`.
func (r *records) countFirst() { r.addPacket(r.take(r.number()), nil) }

// typeFirst takes Amlogic's `0x15, 2, 0x3A, 0x55` and its wait `0xfd, 1, 120`. If hasTime is set,
// it takes Rockchip's `0x15, 120, 2, 0x3A, 0x55`.
func (r *records) typeFirst(hasTime bool) {
	const amlogicWait = 0xfd
	dataType := r.rest[0]
	var time int64
	switch n := r.number(); {
	case n == amlogicWait && !hasTime:
		for count := r.number(); count > 0 && !r.failed; count-- {
			time += r.number()
		}
	case slices.Contains([]int64{0x05, 0x15, 0x39, 0x13, 0x23, 0x29}, n):
		if hasTime {
			time = r.number()
		}
		r.addPacket(r.take(r.number()), &dataType)
	default:
		r.failed = true
	}
	if time > 0 {
		r.addWait(dataType.At(), time)
	}
}

// operation takes a record of the Arduino_GFX library, such as `WRITE_C8_D8, 0x3A, 0x55`.
func (r *records) operation() {
	switch r.take(1)[0].Name() {
	case "BEGIN_WRITE", "END_WRITE":
	case "WRITE_COMMAND_8":
		r.addPacket(r.take(1), nil)
	case "WRITE_C8_D8":
		r.addPacket(r.take(2), nil)
	case "WRITE_C8_D16":
		r.addPacket(r.take(3), nil)
	case "WRITE_C8_BYTES":
		command := r.take(1)
		r.addPacket(slices.Concat(command, r.take(r.number())), nil)
	case "WRITE_DATA_8":
		r.addData(r.take(1))
	case "WRITE_DATA_16":
		r.addData(r.take(2))
	case "WRITE_BYTES":
		r.addData(r.take(r.number()))
	default:
		r.failed = true
	}
}

// addData appends bytes to the packet that the last record started.
func (r *records) addData(bytes []Value) {
	last := len(r.statements) - 1
	if r.failed = r.failed || last < 0 || r.statements[last].Packet == nil; !r.failed {
		r.statements[last].Args = append(r.statements[last].Args, bytes...)
	}
}
