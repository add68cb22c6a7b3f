package records

import (
	"slices"

	"github.com/panelgen/panelgen/gen/panel"
)

// The data types of MIPI DSI that a sequence can hold.
const (
	genericWrite0       = 0x03
	genericWrite1       = 0x13
	genericWrite2       = 0x23
	genericLongWrite    = 0x29
	dcsWrite0           = 0x05
	dcsWrite1           = 0x15
	dcsLongWrite        = 0x39
	genericRead0        = 0x04
	genericRead1        = 0x14
	genericRead2        = 0x24
	dcsRead             = 0x06
	compressionMode     = 0x07
	nullPacket          = 0x09
	blankingPacket      = 0x19
	pictureParameterSet = 0x0a
	shutdownPeripheral  = 0x22
	turnOnPeripheral    = 0x32
	maximumReturnSize   = 0x37
)

// shortPacketSize is the number of data bytes in a short packet.
const shortPacketSize = 2

// addPacket adds the command for a record of a DSI sequence. A spec gives only the kind of
// a write, and its length then decides between a short and a long packet.
func (l *List) addPacket(r record, h header) *Error {
	switch r.dataType {
	case dcsWrite0, dcsWrite1, dcsLongWrite:
		l.addWrite(r, panel.DCSWrite)
	case genericWrite0, genericWrite1, genericWrite2, genericLongWrite:
		l.addWrite(r, panel.GenericWrite)
	case compressionMode:
		l.addShortPacket(r, panel.CompressionMode, shortPacketSize)
	case maximumReturnSize:
		l.addShortPacket(r, panel.MaximumReturnSize, shortPacketSize)
	case shutdownPeripheral:
		l.addShortPacket(r, panel.ShutdownPeripheral, 0)
	case turnOnPeripheral:
		l.addShortPacket(r, panel.TurnOnPeripheral, 0)
	case pictureParameterSet:
		if len(r.payload) == 0 {
			return r.errorf(h.lengthHelp(), "is a picture parameter set without data")
		}
		l.add(panel.PictureParameterSet, r.payload)
	case nullPacket, blankingPacket:
		l.add(panel.WaitOnly, nil)
		l.remark("The source has a packet of type %02x here, which a panel ignores.", r.dataType)
	case dcsRead, genericRead0, genericRead1, genericRead2:
		l.add(panel.WaitOnly, nil)
		l.lose("A read of `%s` (type %02x) is left out, because a spec only writes.", excerpt(r.payload), r.dataType)
	default:
		return r.errorf(h.lengthHelp(), "has the type %02x, which is not a DSI command", r.dataType)
	}
	if r.channel != 0 {
		l.lose("Virtual channel %d of a packet is left out.", r.channel)
	}
	return nil
}

func (l *List) addWrite(r record, kind panel.CommandKind) {
	if kind == panel.DCSWrite && len(r.payload) == 0 {
		l.add(panel.WaitOnly, nil)
		l.remark("The source has a DCS write without a command here, which sends nothing.")
		return
	}
	l.add(kind, r.payload)
	switch sent := l.Commands[len(l.Commands)-1].DSIDataType(); {
	case sent == r.dataType:
	case r.dataType == dcsLongWrite || r.dataType == genericLongWrite:
		l.shortened++
	default:
		l.remark("The source has the type %02x. All bytes are kept, so this goes out as %02x.", r.dataType, sent)
	}
}

// addShortPacket adds a packet that has a fixed number of bytes. A short packet is padded with zeros.
func (l *List) addShortPacket(r record, kind panel.CommandKind, size int) {
	var data []byte
	if size > 0 {
		data = make([]byte, size)
	}
	rest := r.payload[copy(data, r.payload):]
	l.add(kind, data)
	if !isPadding(rest) {
		l.lose("`%s` is left out, because a packet of type %02x has no room for it.", excerpt(rest), r.dataType)
	}
}

func isPadding(data []byte) bool {
	return !slices.ContainsFunc(data, func(b byte) bool { return b != 0 })
}
