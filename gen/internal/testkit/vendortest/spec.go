package vendortest

import (
	"fmt"
	"strings"
)

// Data types of MIPI DSI that are neither a DCS write nor a generic write.
const (
	compressionMode     = 0x07
	nullPacket          = 0x09
	pictureParameterSet = 0x0a
	shutdownPeripheral  = 0x22
	turnOnPeripheral    = 0x32
	maximumReturnSize   = 0x37
)

// IsGeneric reports whether the packet is a generic write.
func (p Packet) IsGeneric() bool {
	return p.Type == 0x03 || p.Type == 0x13 || p.Type == 0x23 || p.Type == 0x29
}

// IsDCS reports whether the packet is a DCS write.
func (p Packet) IsDCS() bool { return p.Type == 0x05 || p.Type == 0x15 || p.Type == 0x39 }

// IsNull reports whether the packet is a null packet, which a panel ignores. A vendor uses it to carry a wait.
func (p Packet) IsNull() bool { return p.Type == nullPacket }

// Data returns the payload without padding. Vendors often give a second byte to a DCS
// write that has no parameter, and only one byte to a packet that always has two.
func (p Packet) Data() []byte {
	switch p.Type {
	case 0x05:
		return p.Payload[:1]
	case shutdownPeripheral, turnOnPeripheral:
		return []byte{0, 0}
	case compressionMode, maximumReturnSize:
		return append(p.Payload[:len(p.Payload):len(p.Payload)], 0, 0)[:2]
	}
	return p.Payload
}

// SpecList returns a sequence as the value of a list under a spec's `commands:`.
func SpecList(packets []Packet) string {
	if len(packets) == 0 {
		return "[{wait: 0 ms}]"
	}
	var list strings.Builder
	for _, p := range packets {
		if p.IsNull() {
			fmt.Fprintf(&list, "\n    - {wait: %d ms}", p.WaitMS)
		} else {
			fmt.Fprintf(&list, "\n    - {%s, wait: %d ms}", p.specEntry(), p.WaitMS)
		}
	}
	return list.String()
}

func (p Packet) specEntry() string {
	data := fmt.Sprintf("% x", p.Data())
	switch {
	case p.IsGeneric():
		return "generic: " + data
	case p.Type == compressionMode:
		return "packet: compression-mode, data: " + data
	case p.Type == pictureParameterSet:
		return "packet: picture-parameter-set, data: " + data
	case p.Type == maximumReturnSize:
		return "packet: maximum-return-size, data: " + data
	case p.Type == shutdownPeripheral:
		return "packet: shutdown-peripheral"
	case p.Type == turnOnPeripheral:
		return "packet: turn-on-peripheral"
	}
	return "dcs: " + data
}
