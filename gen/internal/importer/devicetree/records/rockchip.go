package records

import (
	"slices"

	"github.com/panelgen/panelgen/gen/panel"
)

// The types of a record on an SPI or MCU bus.
const (
	commandBytes = 0
	dataBytes    = 1
)

const (
	// ppsSize is the size of a whole DSC picture parameter set.
	ppsSize = 128
	// longestWait is the most that one record can wait.
	longestWait panel.Microseconds = 255_000
)

// Rockchip decodes a DSI panel's panel-init-sequence or panel-exit-sequence, which Allwinner
// has too. The driver takes only the kind of a write from its type, and sends every byte.
func Rockchip(data []byte) (*List, *Error) {
	return rockchipHeader.decode(data, func(l *List, r record) *Error {
		if r.dataType == dcsWrite0 && carriesWait(l.previous, r) {
			l.addCarriedWait(r)
			return nil
		}
		if err := l.addPacket(r, rockchipHeader); err != nil {
			return err
		}
		switch kind := l.Commands[len(l.Commands)-1].Kind; {
		case kind == panel.PictureParameterSet && len(r.payload) < ppsSize:
			l.remark("Rockchip's driver pads these %d bytes to %d with zeros.", len(r.payload), ppsSize)
		case kind == panel.TurnOnPeripheral, kind == panel.ShutdownPeripheral, kind == panel.MaximumReturnSize, kind == panel.WaitOnly && len(r.payload) > 0:
			l.lose("Rockchip's driver stops at a record of type %02x, and the spec goes on.", r.dataType)
		}
		return nil
	})
}

// carriesWait reports whether a record sends the command 00 (no operation) only to wait.
// No record can wait without sending, so that is how a sequence starts with a wait, or waits
// for more than 255 ms: `05 ff 01 11  05 2d 01 00` waits 300 ms after the command 11.
func carriesWait(before, r record) bool {
	return slices.Equal(r.payload, []byte{0}) && r.wait > 0 && (r.number == 1 || before.wait == longestWait)
}

// addCarriedWait adds the wait of a record for which [carriesWait] is true.
func (l *List) addCarriedWait(r record) {
	const text = "The source sends 00 (no operation) to carry this wait."
	l.addWait(r.wait)
	if !l.hasRemark() || l.Remarks[len(l.Remarks)-1].Text != text {
		l.remark(text)
	}
}

// RockchipSPI decodes the sequence of a panel on an SPI or MCU bus. A record of type 0 holds
// commands, and one of type 1 holds data for the command before it.
func RockchipSPI(data []byte) (*List, *Error) {
	return rockchipHeader.decode(data, func(l *List, r record) *Error {
		next := data[r.offset+rockchipHeader.size+len(r.payload):]
		switch {
		case r.dataType != commandBytes && r.dataType != dataBytes:
			return r.errorf(rockchipHeader.lengthHelp(), "has the type %02x, and not 00 for a command or 01 for data", r.dataType)
		case r.dataType == commandBytes && carriesWait(l.previous, r) && (len(next) == 0 || next[0] != dataBytes):
			l.addCarriedWait(r)
			return nil
		case r.dataType == dataBytes:
			return l.addData(r)
		case len(l.Commands)+len(r.payload) > maxRecords:
			return r.errorf("remove the commands that the panel does not need", "brings the commands to more than the %d that a spec can hold", maxRecords)
		}
		for _, code := range r.payload {
			l.Commands = append(l.Commands, panel.Command{Kind: panel.DCSWrite, Data: []byte{code}})
		}
		l.addWait(r.wait)
		return nil
	})
}

// addData adds a record's bytes to the last command.
func (l *List) addData(r record) *Error {
	if len(l.Commands) == 0 || l.Commands[len(l.Commands)-1].Kind != panel.DCSWrite {
		return r.errorf("start the sequence with a record of type 00", "has data, but no command comes before it")
	}
	command := &l.Commands[len(l.Commands)-1]
	if command.Wait > 0 && !l.hasRemark() {
		l.remark("The source waits between the bytes of this command. That wait now follows it.")
	}
	command.Data = append(command.Data, r.payload...)
	command.Wait += r.wait
	return nil
}
