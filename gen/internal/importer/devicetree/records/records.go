// Package records turns the command sequences of vendors' device trees into a spec's commands.
// A sequence is a run of records, each with a header and a payload.
package records

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

// maxRecords is the most commands that a spec can hold.
const maxRecords = 10_000

// List is a decoded sequence.
type List struct {
	Commands []panel.Command
	// Remarks say where a command differs from its record.
	Remarks []Remark
	// padded and shortened count two differences that are too common for a remark each.
	padded, shortened int
	// current is the record that is being added, and previous the one before it.
	current, previous record
}

// Remark is about one command.
type Remark struct {
	// Command is an index of [List.Commands], and Offset is where the record starts in the sequence.
	Command, Offset int
	Text            string
	// Loses says that something which the record has is not in the spec.
	Loses bool
}

// Summary returns sentences about the differences that have no remark.
func (l *List) Summary() (sentences []string) {
	if l.padded > 0 {
		sentences = append(sentences, fmt.Sprintf("The padding byte of %s of type 05 is dropped.", english.Count(l.padded, "packet")))
	}
	if l.shortened > 0 {
		sentences = append(sentences, fmt.Sprintf("Writes of one or two bytes go out as short packets; the source has %d as long ones.", l.shortened))
	}
	return sentences
}

// Error says why a sequence cannot be decoded.
type Error struct {
	// Offset is where the bad record starts in the sequence.
	Offset        int
	Message, Help string
}

// record is one entry of a sequence.
type record struct {
	// number counts from 1, and offset from 0.
	number, offset int
	dataType       byte
	channel        byte
	wait           panel.Microseconds
	payload        []byte
}

func (r record) errorf(help, format string, args ...any) *Error {
	return &Error{r.offset, fmt.Sprintf("record %d, at byte %d, %s", r.number, r.offset, fmt.Sprintf(format, args...)), help}
}

// header is the layout of a record's header. It starts with the data type, and ends with the length.
type header struct {
	size   int
	fields string
	read   func([]byte) (r record, length int)
}

var rockchipHeader = header{3, "type, wait and length", func(h []byte) (record, int) {
	return record{dataType: h[0], wait: milliseconds(h[1])}, int(h[2])
}}

// qualcommHeader skips two fields. "Last" ends a batch of packets that the host sends in
// one transfer, and "ack" has the host wait for the panel's acknowledgement.
var qualcommHeader = header{7, "type, last, channel, ack, wait and a length of two bytes", func(h []byte) (record, int) {
	return record{dataType: h[0], channel: h[2], wait: milliseconds(h[4])}, int(binary.BigEndian.Uint16(h[5:]))
}}

func milliseconds(count byte) panel.Microseconds { return 1000 * panel.Microseconds(count) }

// lengthHelp is for any record that makes no sense, because the usual cause is a wrong length before it.
func (h header) lengthHelp() string {
	return "check the length of this record and of the one before it; a record starts with its " + h.fields + ", all in hex"
}

// decode splits data into records, and calls add for each.
func (h header) decode(data []byte, add func(*List, record) *Error) (*List, *Error) {
	list := &List{}
	for number, offset := 1, 0; offset < len(data); number++ {
		rest := data[offset:]
		if len(rest) < h.size {
			return nil, record{number: number, offset: offset}.errorf(h.lengthHelp(), "has only % x, and a header needs %d bytes", rest, h.size)
		}
		r, length := h.read(rest)
		r.number, r.offset, rest = number, offset, rest[h.size:]
		switch {
		case length > len(rest):
			return nil, r.errorf(h.lengthHelp(), "has a length of %d, but the sequence ends after %s", length, english.Count(len(rest), "byte"))
		case number > maxRecords:
			return nil, r.errorf("remove the commands that the panel does not need", "is more than the %d that a spec can hold", maxRecords)
		}
		r.payload = slices.Clone(rest[:length])
		list.previous, list.current = list.current, r
		if err := add(list, r); err != nil {
			return nil, err
		}
		offset += h.size + length
	}
	return list, nil
}

// addWait lengthens the wait after the last command.
func (l *List) addWait(wait panel.Microseconds) {
	if len(l.Commands) == 0 {
		l.Commands = append(l.Commands, panel.Command{Kind: panel.WaitOnly})
	}
	l.Commands[len(l.Commands)-1].Wait += wait
}

// remark adds a remark about the last command.
func (l *List) remark(format string, args ...any) {
	l.Remarks = append(l.Remarks, Remark{Command: len(l.Commands) - 1, Offset: l.current.offset, Text: fmt.Sprintf(format, args...)})
}

// hasRemark reports whether the last command has a remark.
func (l *List) hasRemark() bool {
	return len(l.Remarks) > 0 && l.Remarks[len(l.Remarks)-1].Command == len(l.Commands)-1
}

// lose adds a remark about something that the last command has lost.
func (l *List) lose(format string, args ...any) {
	l.remark(format, args...)
	l.Remarks[len(l.Remarks)-1].Loses = true
}

// excerpt returns a payload in hex, or the start of a long one.
func excerpt(payload []byte) string {
	const most = 16
	if len(payload) > most {
		return fmt.Sprintf("% x …", payload[:most])
	}
	return fmt.Sprintf("% x", payload)
}

// add adds a command with the wait of the current record.
func (l *List) add(kind panel.CommandKind, data []byte) {
	l.Commands = append(l.Commands, panel.Command{Kind: kind, Data: data, Wait: l.current.wait})
}
