package displaytest

import "slices"

// Bus is the way in which the module's interface pins are strapped.
type Bus string

// The buses.
const (
	SPI        Bus = "SPI"
	SPI9Bit    Bus = "9-bit SPI"
	QSPI       Bus = "QSPI"
	Parallel8  Bus = "8-line 8080"
	Parallel16 Bus = "16-line 8080"
)

// Write takes bytes on SPI or on 8 lines of 8080. The D/C pin is high for data, and low for commands.
func (d *Display) Write(dc bool, bytes ...byte) {
	if d.strapped(SPI, Parallel8) {
		for _, b := range bytes {
			d.take(dc, b)
		}
	}
}

// Write9 takes words of 9-bit SPI, in which bit 8 has the meaning of the D/C pin.
func (d *Display) Write9(words ...uint16) {
	if d.strapped(SPI9Bit, SPI9Bit) {
		for _, w := range words {
			d.take(w&0x100 != 0, byte(w))
		}
	}
}

// Write16 takes words on 16 lines of 8080. Commands and parameters use only the low eight lines.
// Pixels use all, with their earlier byte on the high lines.
func (d *Display) Write16(dc bool, words ...uint16) {
	if d.strapped(Parallel16, Parallel16) {
		for _, w := range words {
			if dc && d.takesPixels() {
				d.take(dc, byte(w>>8))
			}
			d.take(dc, byte(w))
		}
	}
}

// Transaction takes all that QSPI carries while the chip is selected once: first bytes on one line,
// and then bytes on four. It starts with an opcode and an address, whose middle byte is the command.
//
//	02 00 36 00 60          the command 36 with one parameter, all on one line
//	32 00 2c 00 | f8 00 …   the command 2c on one line, and pixels on four
//	12 | 00 2c 00 f8 00 …   the same with the address on four lines
func (d *Display) Transaction(single, quad []byte) {
	all := slices.Concat(single, quad)
	if !d.strapped(QSPI, QSPI) || len(all) == 0 {
		return
	}
	if len(all) < 4 || all[1] != 0 || all[3] != 0 || len(single) != min(singleBytes(all[0]), len(all)) {
		d.problemf("the chip does not understand a transaction that starts with `% x` and has %d bytes on one line", all[:min(4, len(all))], len(single))
		return
	}
	d.take(false, all[2])
	if all[0] != 0x02 && !d.ignoring && !d.takesPixels() {
		d.problemf("the opcode %02x is for pixels, and not for the command %02x", all[0], all[2])
		return
	}
	for _, b := range all[4:] {
		d.take(true, b)
	}
}

// singleBytes returns how many bytes of a QSPI transaction come on one line, or 0 for an unknown opcode.
func singleBytes(opcode byte) int {
	return map[byte]int{0x02: 1 << 30, 0x32: 4, 0x12: 1}[opcode]
}

// strapped reports whether the module is on one of two buses. It is a problem if not.
func (d *Display) strapped(a, b Bus) bool {
	if d.bus != a && d.bus != b {
		d.problemf("a module on %s gets words of %s", d.bus, a)
	}
	return d.bus == a || d.bus == b
}

// Pins are the levels of a bus's pins; true is high.
type Pins struct {
	// CS is active low. Clock is SCL, or WR on 8080; the chip reads the others on its rising edge.
	CS, Clock, DC bool
	// Data has line 0, which is SDA on SPI, in bit 0.
	Data uint16
}

// wires is the state of the bus's receiver.
type wires struct {
	last         Pins
	known        bool
	word, bits   int
	single, quad []byte
	quadFrom     int
}

// Sample takes the pins after a change. Data that changes together with the rising edge is a problem.
func (d *Display) Sample(p Pins) {
	w := &d.wires
	last, known := w.last, w.known
	w.last, w.known = p, true
	switch {
	case !known || last.CS && p.CS:
	case !last.Clock && p.Clock && (p.Data != last.Data || p.DC != last.DC || last.CS):
		d.problemf("a pin changes on the clock's rising edge")
	case !last.Clock && p.Clock:
		d.clock(p)
	}
	if known && p.CS && !last.CS {
		// The chip drops an unfinished word.
		if d.bus == QSPI {
			d.Transaction(w.single, w.quad)
		}
		*w = wires{last: p, known: true}
	}
}

func (d *Display) clock(p Pins) {
	w, lines, length := &d.wires, 1, 8
	switch {
	case d.bus == Parallel8:
		lines = 8
	case d.bus == Parallel16:
		lines, length = 16, 16
	case d.bus == SPI9Bit:
		length = 9
	case len(w.single) > 0 && len(w.single) == w.quadFrom:
		lines = 4
	}
	w.word, w.bits = w.word<<lines|int(p.Data)&(1<<lines-1), w.bits+lines
	if w.bits < length {
		return
	}
	switch word := uint16(w.word); {
	case d.bus == Parallel16:
		d.Write16(p.DC, word)
	case d.bus == SPI9Bit:
		d.Write9(word)
	case d.bus != QSPI:
		d.Write(p.DC, byte(word))
	case lines == 4:
		w.quad = append(w.quad, byte(word))
	default:
		if w.single = append(w.single, byte(word)); len(w.single) == 1 {
			w.quadFrom = singleBytes(byte(word))
		}
	}
	w.word, w.bits = 0, 0
}
