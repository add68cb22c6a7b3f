package displaytest

import "slices"

// The bits of the address mode, which `36` sets.
const (
	mirrorRows    = 0x80
	mirrorColumns = 0x40
	exchangeAxes  = 0x20
	blueFirst     = 0x08
)

// span is a range of addresses, with both ends.
type span struct{ first, last int }

// registers is the state that a reset clears.
type registers struct {
	awake, on, inverted, idle, partial, scrolled bool
	addressMode, page, brightness                byte
	format                                       Format
	columns, rows                                span
	// The vendors' own registers can reverse what the standard ones say.
	reverse reversal
	seen    [256]bool

	// The command in progress, and its parameters or the bytes of an unfinished pixel.
	command  byte
	ignoring bool
	data     []byte
	x, y     int
}

type reversal struct {
	addressMode              byte
	sources, gates, inverted bool
}

func (d *Display) takesPixels() bool { return !d.ignoring && (d.command == 0x2c || d.command == 0x3c) }

func (d *Display) take(isData bool, b byte) {
	switch {
	case !isData:
		d.start(b)
	case d.takesPixels():
		if d.data = append(d.data, b); len(d.data) == d.format.bytes() {
			d.store(d.format.decode(d.data))
			d.data = d.data[:0]
		}
	case !d.ignoring:
		d.data = append(d.data, b)
		d.parameter(d.data)
	}
}

// start begins a command, and carries out one that has no parameters.
func (d *Display) start(command byte) {
	c := d.module.Chip
	d.command, d.data, d.ignoring = command, d.data[:0], true
	switch {
	case command == 0x00: // A bus without 9-bit words pads its transfers with this command, which does nothing.
		return
	case d.unpowered || d.inReset:
		d.problemf("the command %02x goes to a chip that is off or in reset", command)
		return
	case d.early(command, d.busy), d.page != 0 && command != c.PageSelect:
		return
	}
	d.ignoring, d.seen[command] = false, true
	switch command {
	case 0x01:
		d.restart("the command 01")
	case 0x10:
		if d.awake && !d.early(command, d.changing) {
			d.awake = false
			d.hold("the command 10", settle)
		}
	case 0x11:
		if !d.awake && !d.early(command, d.changing) {
			d.awake = true
			d.hold("the command 11", max(settle, c.SleepOut))
		}
	case 0x12, 0x13:
		d.partial, d.scrolled = command == 0x12, false
	case 0x20, 0x21:
		d.inverted = command == 0x21
	case 0x28, 0x29:
		d.on = command == 0x29
	case 0x38, 0x39:
		d.idle = command == 0x39
	case 0x2c:
		d.x, d.y = d.columns.first, d.rows.first
	}
}

// parameter acts on the parameters that the command in progress has had so far.
func (d *Display) parameter(p []byte) {
	c := d.module.Chip
	switch n := len(p); {
	case n == 1 && d.command == c.PageSelect:
		d.page = p[0]
	case n == 4 && d.command == 0x2a:
		d.columns = span{int(p[0])<<8 | int(p[1]), int(p[2])<<8 | int(p[3])}
	case n == 4 && d.command == 0x2b:
		d.rows = span{int(p[0])<<8 | int(p[1]), int(p[2])<<8 | int(p[3])}
	case n == 1 && d.command == 0x36:
		if d.addressMode = p[0] &^ c.LacksModeBits; d.addressMode != p[0] {
			d.problemf("the %s lacks the bits %02x of `36 %02x`", c.Name, p[0]&c.LacksModeBits, p[0])
		}
	case n == 2 && d.command == 0x37:
		d.scrolled = p[0]|p[1] != 0
	case n == 1 && d.command == 0x3a:
		d.format = Format(p[0] & 7)
	case n == 1 && d.command == 0x51:
		d.brightness = p[0]
	case n == 2 && d.command == 0xb6 && c.ScanInB6:
		d.reverse.sources, d.reverse.gates = p[1]&0x20 != 0, p[1]&0x40 != 0
	case n == 1 && d.command == 0xc0 && c.ReversesInC0:
		// A bit that differs from the default, 2c, reverses MY, BGR, the inversion, MX or MV.
		x := p[0] ^ 0x2c
		d.reverse.addressMode = x&0x40<<1 | x&0x20>>2 | x&0x08<<3 | x&0x02<<4
		d.reverse.inverted = x&0x10 != 0
	}
}

// store writes a pixel at the address counter, which runs through the window and then starts again.
func (d *Display) store(p pixel) {
	c, mode := d.module.Chip, d.addressMode^d.reverse.addressMode
	atStart := d.x == d.columns.first && d.y == d.rows.first
	if atStart && !d.windowIsUsable(mode) {
		d.ignoring = true
		return
	}
	// The mirror bits always act on the memory's own axes, whether or not the counters are exchanged.
	column, row := d.x, d.y
	if mode&exchangeAxes != 0 {
		column, row = row, column
	}
	if column >= c.Columns || row >= c.Rows {
		d.problemf("a pixel goes to column %d, row %d, outside the memory", column, row)
		return
	}
	if mode&mirrorColumns != 0 {
		column = c.Columns - 1 - column
	}
	if mode&mirrorRows != 0 {
		row = c.Rows - 1 - row
	}
	if d.memory == nil {
		d.memory = make([]pixel, c.Columns*c.Rows)
	}
	d.memory[row*c.Columns+column] = p
	if d.x++; d.x > d.columns.last {
		if d.x, d.y = d.columns.first, d.y+1; d.y > d.rows.last {
			d.y = d.rows.first
		}
	}
}

func (d *Display) windowIsUsable(mode byte) bool {
	c, x, y := d.module.Chip, d.columns, d.rows
	width, height := c.Columns, c.Rows
	if mode&exchangeAxes != 0 {
		width, height = height, width
	}
	switch {
	case !slices.Contains(c.formats(d.bus), d.format):
		d.problemf("the %s does not take the pixel format %d on %s", c.Name, d.format, d.bus)
	case x.first > x.last || y.first > y.last || x.last >= width || y.last >= height:
		d.problemf("the window of columns %v and rows %v is not within the memory of %dx%d", x, y, width, height)
	case c.EvenWindows && (x.first|(x.last+1)|y.first|(y.last+1))%2 != 0:
		d.problemf("the window of columns %v and rows %v has an odd start or size", x, y)
	case c.NoRowsOnQSPI && d.bus == QSPI && y.first != 0:
		d.problemf("on QSPI, the %s cannot start a window at row %d", c.Name, y.first)
	default:
		return true
	}
	return false
}
