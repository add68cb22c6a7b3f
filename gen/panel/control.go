package panel

import (
	"cmp"
	"fmt"
)

// ControlBus is the kind of SPI bus on which a panel takes commands.
type ControlBus string

// The two buses are those of MIPI DBI type C.
const (
	// SPIWithDC sends 8-bit words. A data/command pin is low for a command byte, and
	// high for its data.
	SPIWithDC ControlBus = "spi-dc"
	// SPI9Bit sends 9-bit words. The first bit is 0 for a command byte, and 1 for data.
	SPI9Bit ControlBus = "spi-9bit"
)

// Offset is where the first visible pixel is in the controller's memory.
type Offset struct {
	X int `json:"x"`
	Y int `json:"y"`
}

// Extent is a size in pixels.
type Extent struct {
	Width  int `json:"width"`
	Height int `json:"height"`
}

// String returns the size as in "240 × 320".
func (e Extent) String() string { return fmt.Sprintf("%d × %d", e.Width, e.Height) }

// Holds reports whether a rectangle of some size at an offset lies within e.
func (e Extent) Holds(size Extent, at Offset) bool {
	return at.X+size.Width <= e.Width && at.Y+size.Height <= e.Height
}

// Mirror names the axis along which a glass is wired to its controller in reverse.
type Mirror string

// With MirrorX, the first column of the memory is on the right. With MirrorY, its first row is at the bottom.
const (
	MirrorX Mirror = "x"
	MirrorY Mirror = "y"
)

// ColorOrder is the order of the glass's colour filters. The controller makes up for it, so
// pixels are always sent with red first.
type ColorOrder string

// The colour orders.
const (
	RGBOrder ColorOrder = "rgb"
	BGROrder ColorOrder = "bgr"
)

// DSC holds the settings of VESA Display Stream Compression on a DSI link.
type DSC struct {
	// MinorVersion is 1 for DSC 1.1, and 2 for DSC 1.2.
	MinorVersion int `json:"minor_version"`
	// SliceWidth and SliceHeight are in pixels. A line is a whole number of slices.
	SliceWidth  int `json:"slice_width"`
	SliceHeight int `json:"slice_height"`
	// BitsPerColor is the depth before compression, and BitsPerPixel the rate after it.
	BitsPerColor    int  `json:"bits_per_color"`
	BitsPerPixel    int  `json:"bits_per_pixel"`
	BlockPrediction bool `json:"block_prediction"`
}

// DCSBacklight describes a panel that is dimmed by the command set_display_brightness.
type DCSBacklight struct {
	// MaxBrightness is the highest level. It is zero for a panel that is dimmed in another way.
	MaxBrightness int `json:"max_brightness"`
	// Default is the level after power-on, for an output that keeps one. Zero stands for four fifths of MaxBrightness.
	Default int `json:"default_brightness,omitempty"`
	// Padded says that a level has two bytes although MaxBrightness fits into one.
	Padded bool `json:"padded,omitempty"`
	// LowByteFirst is for levels of two bytes.
	LowByteFirst bool `json:"low_byte_first,omitempty"`
}

// TwoBytes reports whether a level is sent as two bytes.
func (b DCSBacklight) TwoBytes() bool { return b.Padded || b.MaxBrightness > 0xff }

// FirstLevel returns the level after power-on.
func (b DCSBacklight) FirstLevel() int {
	return min(b.MaxBrightness, cmp.Or(b.Default, max(1, b.MaxBrightness*4/5)))
}

// IsZero reports whether the panel is dimmed in some other way.
func (b DCSBacklight) IsZero() bool { return b.MaxBrightness == 0 }
