package panel

import "slices"

// CommandList is a named list of commands, such as a panel's init sequence.
type CommandList struct {
	Name string `json:"name"`
	// HighSpeed says that a DSI link sends the list in high-speed mode. Otherwise
	// it is sent in low-power mode.
	HighSpeed bool      `json:"high_speed,omitempty"`
	Commands  []Command `json:"commands"`
	// Default says that the spec lacks the list, and panelgen has added it.
	Default bool `json:"default,omitempty"`
}

// Duration returns the sum of the list's waits. The time that the bus takes to
// send the bytes comes on top.
func (l CommandList) Duration() Microseconds {
	var sum Microseconds
	for _, c := range l.Commands {
		sum += c.Wait
	}
	return sum
}

// HasPackets reports whether the list holds more than waits.
func (l CommandList) HasPackets() bool {
	return slices.ContainsFunc(l.Commands, func(c Command) bool { return c.Kind != WaitOnly })
}

// CommandKind is the kind of packet that a command is sent as.
type CommandKind string

// The kinds of command. On a DSI link, the length of a write decides whether it
// is a short or a long packet.
const (
	// DCSWrite is a Display Command Set write: a command byte and its parameters.
	// On an SPI bus, it is a command and its data.
	DCSWrite CommandKind = "dcs"
	// GenericWrite is a DSI generic write.
	GenericWrite CommandKind = "generic"
	// CompressionMode is DSI data type 0x07. It carries two bytes.
	CompressionMode CommandKind = "compression-mode"
	// PictureParameterSet is DSI data type 0x0a. It carries the DSC parameters. Without
	// data, it stands for the parameters that the host's encoder uses.
	PictureParameterSet CommandKind = "picture-parameter-set"
	// ShutdownPeripheral is DSI data type 0x22. It carries no data.
	ShutdownPeripheral CommandKind = "shutdown-peripheral"
	// TurnOnPeripheral is DSI data type 0x32. It carries no data.
	TurnOnPeripheral CommandKind = "turn-on-peripheral"
	// MaximumReturnSize is DSI data type 0x37. It carries two bytes, the low one first.
	MaximumReturnSize CommandKind = "maximum-return-size"
	// WaitOnly sends nothing.
	WaitOnly CommandKind = "wait"
)

// Command is one packet and the wait that follows it.
type Command struct {
	Kind CommandKind `json:"kind"`
	// Data is the packet's payload. For a DCS write, it starts with the command byte.
	Data Bytes        `json:"data,omitempty"`
	Wait Microseconds `json:"wait_us,omitempty"`
	// Default says that the spec's list lacks the command, and panelgen has added it.
	Default bool `json:"default,omitempty"`
}

// DSIDataType returns the data type in the header of the command's DSI packet,
// such as 0x15 for a DCS write with one parameter. It returns 0 for [WaitOnly].
func (c Command) DSIDataType() byte {
	switch c.Kind {
	case DCSWrite:
		return [...]byte{0x05, 0x05, 0x15, 0x39}[min(len(c.Data), 3)]
	case GenericWrite:
		return [...]byte{0x03, 0x13, 0x23, 0x29}[min(len(c.Data), 3)]
	case CompressionMode:
		return 0x07
	case PictureParameterSet:
		return 0x0a
	case ShutdownPeripheral:
		return 0x22
	case TurnOnPeripheral:
		return 0x32
	case MaximumReturnSize:
		return 0x37
	default:
		return 0
	}
}
