package displaytest

import "time"

// Chip holds the facts about a controller.
type Chip struct {
	Name string
	// Columns and Rows are the memory's size.
	Columns, Rows int
	// The formats that each kind of bus takes. A bus that the chip lacks has none.
	Serial, Quad, Parallel []Format
	DefaultFormat          Format
	// SleepOut is the wait after `11`, if it is more than the usual 5 ms.
	SleepOut time.Duration
	// LacksModeBits are the bits of `36` that do not work.
	LacksModeBits byte
	// PageSelect is a command after whose parameter, unless that is 00, other commands lose their standard meaning.
	PageSelect byte
	// NeedsCommands are commands of the seller's table, without which the glass shows nothing.
	NeedsCommands []byte
	// EvenWindows says that the start and the size of a window must be even.
	EvenWindows bool
	// NoRowsOnQSPI says that `2c` on QSPI always starts at the first row.
	NoRowsOnQSPI bool
	// Emissive says that the glass is dark until `51` sets a brightness.
	Emissive bool
	// ScanInB6 says that `b6` has the bits SS and GS, which reverse the columns and rows of the glass.
	ScanInB6 bool
	// ReversesInC0 says that `c0` has bits that reverse those of `36`, and the inversion.
	ReversesInC0 bool
}

func (c Chip) formats(bus Bus) []Format {
	switch bus {
	case SPI, SPI9Bit:
		return c.Serial
	case QSPI:
		return c.Quad
	}
	return c.Parallel
}

// WithMemory returns the chip with another size of memory, which a module chooses by the chip's pins or its own registers.
func (c Chip) WithMemory(columns, rows int) Chip {
	c.Columns, c.Rows = columns, rows
	return c
}

var (
	only18 = []Format{RGB666}
	upTo18 = []Format{RGB565, RGB666}
	upTo24 = []Format{RGB565, RGB666, RGB888}
)

// The chips. The sizes and buses are those on which the drivers of mipidsi, LovyanGFX and
// Arduino_GFX agree. The limits of the QSPI chips are from Espressif's esp_lcd components.
var (
	ST7735S  = Chip{Name: "ST7735S", Columns: 132, Rows: 162, Serial: upTo18, Parallel: upTo18, DefaultFormat: RGB666, SleepOut: 120 * time.Millisecond}
	ST7789V  = Chip{Name: "ST7789V", Columns: 240, Rows: 320, Serial: upTo18, Parallel: upTo18, DefaultFormat: RGB666, ReversesInC0: true}
	ST7796   = Chip{Name: "ST7796", Columns: 320, Rows: 480, Serial: upTo24, Parallel: upTo24, DefaultFormat: RGB666, ScanInB6: true}
	ILI9341  = Chip{Name: "ILI9341", Columns: 240, Rows: 320, Serial: upTo18, Parallel: upTo18, DefaultFormat: RGB666, ScanInB6: true}
	ILI9342C = Chip{Name: "ILI9342C", Columns: 320, Rows: 240, Serial: upTo18, Parallel: upTo18, DefaultFormat: RGB666, ScanInB6: true}
	ILI9486  = Chip{Name: "ILI9486", Columns: 320, Rows: 480, Serial: only18, Parallel: upTo18, DefaultFormat: RGB666, ScanInB6: true}
	ILI9488  = Chip{Name: "ILI9488", Columns: 320, Rows: 480, Serial: only18, Parallel: upTo24, DefaultFormat: RGB666, ScanInB6: true}
	HX8357D  = Chip{Name: "HX8357D", Columns: 320, Rows: 480, Serial: upTo24, Parallel: upTo24, DefaultFormat: RGB666}
	GC9A01   = Chip{Name: "GC9A01", Columns: 240, Rows: 240, Serial: upTo18, Parallel: upTo18, DefaultFormat: RGB666, ScanInB6: true, NeedsCommands: []byte{0xfe, 0xef}}
	GC9107   = Chip{Name: "GC9107", Columns: 128, Rows: 160, Serial: upTo18, Parallel: upTo18, DefaultFormat: RGB666}
	// LovyanGFX gives the ST77916 390 rows. Arduino_GFX turns its 360 rows without an offset.
	ST77916   = Chip{Name: "ST77916", Columns: 360, Rows: 360, Serial: upTo18, Quad: upTo18, Parallel: upTo18, DefaultFormat: RGB666, NeedsCommands: []byte{0xf0}}
	AXS15231B = Chip{Name: "AXS15231B", Columns: 360, Rows: 640, Serial: upTo18, Quad: upTo18, Parallel: upTo18, DefaultFormat: RGB565, LacksModeBits: exchangeAxes, NoRowsOnQSPI: true}
	SH8601    = Chip{Name: "SH8601", Columns: 480, Rows: 480, Serial: upTo24, Quad: upTo24, DefaultFormat: RGB888, LacksModeBits: exchangeAxes | mirrorRows, PageSelect: 0xfe, EvenWindows: true, Emissive: true}
	CO5300    = Chip{Name: "CO5300", Columns: 480, Rows: 480, Serial: upTo24, Quad: upTo24, DefaultFormat: RGB888, LacksModeBits: exchangeAxes, PageSelect: 0xfe, EvenWindows: true, Emissive: true}
	RM67162   = Chip{Name: "RM67162", Columns: 240, Rows: 536, Serial: upTo24, Quad: upTo24, Parallel: upTo24, DefaultFormat: RGB888, PageSelect: 0xfe, Emissive: true}
)
