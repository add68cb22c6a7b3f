package sequence

import (
	"cmp"

	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

// Sellers test a DSI panel through Solomon's SSD2828, which turns RGB and SPI into DSI. Their code
// then also sets up that bridge. Its registers start at b0 and have 16 bits, the low byte first.
const (
	firstBridgeRegister = 0xb0
	// bridgeConfiguration has the bit that chooses DCS and not generic packets.
	bridgeConfiguration = 0xb7
	bridgeDCSBit        = 0x40
	bridgePLLEnable     = 0xb9
	bridgePLL           = 0xba
	// bridgePacketSize takes the length of the packet whose bytes are then written to bridgePacketData.
	bridgePacketSize = 0xbc
	bridgePacketData = 0xbf
)

// bridgeWrite returns the register and the value, if a packet has the form of a write to the bridge.
// The value is one word or two bytes.
func bridgeWrite(e *event) (register, value int64, ok bool) {
	n := numbersOf(e.values)
	switch {
	case len(n) == 0 || n[0] < firstBridgeRegister || n[0] > 0xff || e.kind != "":
		return 0, 0, false
	case n[0] == bridgePacketData:
		return n[0], 0, true
	case len(n) == 2 && (n[1] > 0xff || len(e.values[1].At().Text) == len("0x0000") || saysBridge(e.group.words)):
		return n[0], n[1], true
	case len(n) == 3:
		return n[0], n[1] | n[2]<<8, true
	}
	return 0, 0, false
}

// isBridge reports whether a group writes to the bridge. It does if an unbroken run of its writes
// starts the bridge's PLL, or sends packets through the bridge whose sizes add up.
func isBridge(g *group) bool {
	seen := map[int64]bool{}
	packets, size, matches := 0, int64(-1), 0
	for _, e := range g.calls {
		register, value, ok := bridgeWrite(e)
		switch {
		case !ok:
			clear(seen)
			continue
		case register == bridgePacketSize:
			size = value
		case register == bridgePacketData && size == int64(len(e.values)-1):
			packets++
		}
		matches++
		seen[register] = isLikelyValue(register, value)
		if seen[bridgeConfiguration] && seen[bridgePLLEnable] && seen[bridgePLL] {
			return true
		}
	}
	return matches == len(g.calls) && (packets > 0 || saysBridge(g.words))
}

// isLikelyValue tells the bridge's values from those of a panel that has the same registers. The
// bridge's configuration has 12 bits, and its PLL has a multiplier in the low byte.
func isLikelyValue(register, value int64) bool {
	switch register {
	case bridgeConfiguration:
		return value > 0 && value <= 0xfff
	case bridgePLLEnable:
		return value <= 1
	case bridgePLL:
		return value&0xff > 1
	}
	return true
}

// removeBridgeWrites leaves out the writes to the bridge's registers, and keeps the packets that
// are sent through it.
func (r *reader) removeBridgeWrites() {
	bridges := map[*group]bool{}
	for _, g := range r.groups {
		bridges[g] = !g.role.announces() && isBridge(g)
	}
	var removed []*event
	// The bridge's registers hold the kind and the size of its next packet.
	var kind panel.CommandKind
	size := int64(-1)
	for _, e := range r.events {
		switch register, value, ok := bridgeWrite(e); {
		case e.action != write:
		case !bridges[e.group]:
			e.kind = cmp.Or(e.kind, kind)
		case !ok:
			r.file.Errorf(e.at, "remove the lines that set up the bridge", "%s also writes the registers of an SSD2828 bridge, so it is not clear which chip this is for", e.group.name)
		case register == bridgePacketData:
			e.values, e.kind = e.values[1:], kind
			if size >= 0 && size != int64(len(e.values)) {
				r.file.Errorf(e.at, "ask the seller whether the size or the bytes are right, and correct the other",
					"the bridge's register bc gives a size of %d, but the packet has %s", size, english.Count(len(e.values), "byte"))
			}
		default:
			switch {
			case register == bridgePacketSize:
				size = value
			case register == bridgeConfiguration && value&bridgeDCSBit != 0:
				kind = panel.DCSWrite
			case register == bridgeConfiguration:
				kind = panel.GenericWrite
			}
			removed, e.action = append(removed, e), ignored
		}
	}
	if len(removed) == 0 {
		return
	}
	r.setEvents(r.events)
	r.reading.DSI = true
	r.explain("The writes to the SSD2828 bridge are left out. Its register b7 chooses DCS or generic, and bf takes a packet.")
	r.file.Warnf(removed[0].at, "the host's DSI controller takes the bridge's place; take the timing and the lanes from the seller's datasheet",
		"the registers of an SSD2828 bridge are not the panel's, so the spec leaves out %s to them", english.Count(len(removed), "write"))
}
