package panel

import "cmp"

// PixelFormat is the layout of a pixel on a link, such as "rgb888".
type PixelFormat string

// The pixel formats. A padded format has each colour in the low bits of a byte. A serial or
// delta format sends one colour in each clock.
const (
	RGB565       PixelFormat = "rgb565"
	RGB565Padded PixelFormat = "rgb565-padded"
	RGB666       PixelFormat = "rgb666"
	BGR666       PixelFormat = "bgr666"
	RGB666Padded PixelFormat = "rgb666-padded"
	BGR666Padded PixelFormat = "bgr666-padded"
	RGB666Packed PixelFormat = "rgb666-packed"
	RGB888       PixelFormat = "rgb888"
	BGR888       PixelFormat = "bgr888"
	RBG888       PixelFormat = "rbg888"
	GBR888       PixelFormat = "gbr888"
	RGB101010    PixelFormat = "rgb101010"
	RGB888Serial PixelFormat = "rgb888-serial"
	BGR888Serial PixelFormat = "bgr888-serial"
	RGB888Delta  PixelFormat = "rgb888-delta"
	Y8           PixelFormat = "y8"
)

// Mapping is the order of bits on LVDS lanes, named as in Linux's bindings. It is the pixel
// format of an LVDS link.
type Mapping string

// The LVDS mappings.
const (
	JEIDA18 Mapping = "jeida-18"
	JEIDA24 Mapping = "jeida-24"
	VESA24  Mapping = "vesa-24"
	JEIDA30 Mapping = "jeida-30"
	VESA30  Mapping = "vesa-30"
)

// Format returns the mapping's name in the table of formats.
func (m Mapping) Format() PixelFormat { return PixelFormat(m) }

// Layout is a row of the table of formats: one pixel format on one type of link. The same
// name can have two rows. For example, rgb666 takes 18 bits on DPI, and three bytes on SPI.
type Layout struct {
	Type   InterfaceType
	Format PixelFormat
	// BitsPerColor is the colour depth. RGB565 counts as 6 bits, as it does in Linux.
	BitsPerColor int
	// BitsPerPixel is what the link carries for one pixel, without compression.
	BitsPerPixel int
	// Clocks is the number of bus clocks for one pixel of the mode.
	Clocks int
	// Usual marks the format that a spec gets if it gives only the colour depth.
	Usual bool
}

var layouts = []Layout{
	{LVDS, JEIDA18.Format(), 6, 18, 1, true},
	{LVDS, JEIDA24.Format(), 8, 24, 1, false},
	{LVDS, VESA24.Format(), 8, 24, 1, false},
	{LVDS, JEIDA30.Format(), 10, 30, 1, false},
	{LVDS, VESA30.Format(), 10, 30, 1, false},

	{DPI, RGB565, 6, 16, 1, false},
	{DPI, RGB565Padded, 6, 16, 1, false},
	{DPI, RGB666, 6, 18, 1, true},
	{DPI, BGR666, 6, 18, 1, false},
	{DPI, RGB666Padded, 6, 18, 1, false},
	{DPI, BGR666Padded, 6, 18, 1, false},
	{DPI, RGB888, 8, 24, 1, true},
	{DPI, BGR888, 8, 24, 1, false},
	{DPI, RBG888, 8, 24, 1, false},
	{DPI, GBR888, 8, 24, 1, false},
	{DPI, RGB101010, 10, 30, 1, true},
	{DPI, RGB888Serial, 8, 24, 3, false},
	{DPI, BGR888Serial, 8, 24, 3, false},
	{DPI, RGB888Delta, 8, 24, 3, false},
	{DPI, Y8, 8, 8, 1, false},

	{DSI, RGB888, 8, 24, 1, true},
	{DSI, RGB666, 6, 24, 1, false},
	{DSI, RGB666Packed, 6, 18, 1, true},
	{DSI, RGB565, 6, 16, 1, false},

	{SPI, RGB565, 6, 16, 1, true},
	{SPI, RGB666, 6, 24, 1, false},
	{SPI, RGB888, 8, 24, 1, true},

	{QSPI, RGB565, 6, 16, 1, true},
	{QSPI, RGB666, 6, 24, 1, false},
	{QSPI, RGB888, 8, 24, 1, true},

	{I8080, RGB565, 6, 16, 1, true},
	{I8080, RGB666, 6, 24, 1, false},
	{I8080, RGB888, 8, 24, 1, true},
}

// Layouts returns the rows of the table of formats for one type of link. Those of DSI are in
// the order of Linux's enum mipi_dsi_pixel_format, whose numbers vendors' trees use too.
func Layouts(t InterfaceType) (rows []Layout) {
	for _, l := range layouts {
		if l.Type == t {
			rows = append(rows, l)
		}
	}
	return rows
}

// Layout returns the interface's row of the table of formats. A link without formats, such
// as eDP, gets a row with only the sizes that follow from its colour depth.
func (i Interface) Layout() Layout {
	format := cmp.Or(i.Mapping.Format(), i.Format)
	for _, l := range layouts {
		if l.Type == i.Type && l.Format == format {
			return l
		}
	}
	return Layout{Type: i.Type, Format: format, BitsPerColor: i.BitsPerColor, BitsPerPixel: 3 * i.BitsPerColor, Clocks: 1}
}

// FormatKey returns the key of a spec's interface that holds the link's format.
func (i Interface) FormatKey() string {
	switch i.Type {
	case LVDS:
		return "mapping"
	case DPI:
		return "bus-format"
	default:
		return "format"
	}
}

// BitsPerColor returns the colour depth of a format, which is the same on every link, or zero
// for a name that is not in the table.
func (f PixelFormat) BitsPerColor() int {
	for _, l := range layouts {
		if l.Format == f {
			return l.BitsPerColor
		}
	}
	return 0
}

// ClocksPerPixel returns 3 for a serial RGB bus, which sends one colour in each
// clock, and 1 for other links. Modes count pixels, so the clock of such a bus is
// three times the mode's.
func (i Interface) ClocksPerPixel() int { return i.Layout().Clocks }

// BitsPerPixel returns the bits that the link carries for one pixel, without compression.
func (i Interface) BitsPerPixel() int { return i.Layout().BitsPerPixel }
