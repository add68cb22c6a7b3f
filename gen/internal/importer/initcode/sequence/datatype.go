package sequence

import (
	"github.com/panelgen/panelgen/gen/internal/importer/initcode/script"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

// anyLength is the length of a long packet.
const anyLength = -1

// packetTypes holds the kind of packet that each DSI data type stands for, and its number of bytes.
// It lacks the types that carry no command.
var packetTypes = map[int64]struct {
	kind   panel.CommandKind
	length int
}{
	0x05: {panel.DCSWrite, 1}, 0x15: {panel.DCSWrite, 2}, 0x39: {panel.DCSWrite, anyLength},
	0x03: {panel.GenericWrite, 0}, 0x13: {panel.GenericWrite, 1}, 0x23: {panel.GenericWrite, 2}, 0x29: {panel.GenericWrite, anyLength},
	0x07: {panel.CompressionMode, 2}, 0x0a: {panel.PictureParameterSet, anyLength},
	0x22: {panel.ShutdownPeripheral, 0}, 0x32: {panel.TurnOnPeripheral, 0}, 0x37: {panel.MaximumReturnSize, 2},
}

// isWriteType reports whether a value is the data type of a DCS or generic write.
func isWriteType(v script.Value) bool {
	kind := packetTypes[v.Number].kind
	return v.Known() && (kind == panel.DCSWrite || kind == panel.GenericWrite)
}

// withoutPadding removes the zeros with which a short packet is filled up to two bytes.
func withoutPadding(data []script.Value, length int) []script.Value {
	for length != anyLength && len(data) > length && len(data) <= 2 && data[len(data)-1].Is(0) {
		data = data[:len(data)-1]
	}
	return data
}

// suitsType reports whether a value is evidence of a data type before some bytes. Sellers use the
// types from 13 up with any length, but 03 and 05 with a wrong length are more likely counts.
func suitsType(v script.Value, data []script.Value) bool {
	length := packetTypes[v.Number].length
	return isWriteType(v) && len(data) > 0 && (v.Number > 0x05 || len(withoutPadding(data, length)) == length)
}

// applyType gives a packet the kind of a data type, and drops its padding.
func (r *reader) applyType(e *event, v script.Value) {
	if !r.requireNumber(v) {
		return
	}
	kind, length := packetTypes[v.Number].kind, packetTypes[v.Number].length
	if kind == "" {
		r.file.Errorf(v.At(), "the types of writes are 05, 15 and 39 (DCS), and 03, 13, 23 and 29 (generic); "+commentOutHelp,
			"%v stands where the other calls have a DSI data type, and is none that a spec can send", v)
		return
	}
	data := withoutPadding(e.values, length)
	if len(data) < len(e.values) {
		r.explain("The zero that pads a short packet is dropped: the type 05 with 11 00 is the command 11.")
	}
	if length == 2 && len(data) == 1 && !isWriteType(v) {
		data = append(data[:1:1], zeroAt(v.At())) // the host pads it with a zero
	}
	switch {
	case length == anyLength, len(data) == length:
	case !isWriteType(v):
		r.file.Errorf(v.At(), "correct the data type or the bytes", "a packet of type %02x has %s, and this one has %d", v.Number, english.Count(length, "byte"), len(data))
	default:
		r.file.Lostf(v.At(), "the spec keeps every byte, and the length chooses the type; check that none is missing or too many",
			"a packet of type %02x has %s, and this one has %d", v.Number, english.Count(length, "byte"), len(data))
	}
	e.kind, e.values = kind, data
}

// isCommandQueue reports whether a call passes an array of packed words to MediaTek's dsi_set_cmdq.
func isCommandQueue(words script.Words, values []script.Value) bool {
	return words.Contains("cmdq") && len(values) > 1 && len(values[0].Items) > 0 && values[0].Items[0].Number > 0xff
}

// unpackQueue reads the words of dsi_set_cmdq(words, count, …). The first word has the data type in
// its second byte. Its upper half holds the bytes of a short packet, or the length of a long one,
// whose bytes follow with the lowest first. So 0x00033902, 0x005A5AF0 is the DCS write f0 5a 5a.
func (r *reader) unpackQueue(e *event) {
	const longPacket = 0x02
	words, count := e.values[0].Items, e.values[1]
	var bytes []script.Value
	for _, word := range words {
		if !r.requireNumber(word) {
			return
		}
		for shift := 0; shift < 32; shift += 8 {
			bytes = append(bytes, script.Value{Tokens: word.Tokens, Notation: script.Hex, Number: word.Number >> shift & 0xff})
		}
	}
	e.group.origin = e.group.name + " sends one packet, which is packed into words of 32 bits."
	start, length, needed := 2, 2, 1
	if bytes[0].Number&longPacket != 0 {
		start, length = 4, int(words[0].Number>>16&0xffff)
		needed += (length + 3) / 4
	} else if short := packetTypes[bytes[1].Number].length; short != anyLength {
		length = max(short, len(withoutPadding(bytes[2:4], short)))
	}
	if !countIs(count, int64(needed)) || len(words) < needed {
		r.file.Errorf(count.At(), "ask the seller which is right, and correct the other",
			"the packet %v needs %s, but the array has %d and the call sends %v", words[0], english.Count(needed, "word"), len(words), count)
		return
	}
	for _, extra := range bytes[start+length : 4*needed] {
		if extra.Number != 0 {
			r.file.Lostf(extra.At(), "check the length", "the byte %02x in %v is beyond the packet's length of %d, and is left out", extra.Number, extra, length)
		}
	}
	e.values = bytes[start : start+length]
	r.applyType(e, bytes[1])
}
