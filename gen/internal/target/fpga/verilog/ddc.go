package verilog

import (
	"fmt"
	"math/bits"
	"slices"
)

// segmentSize is how many bytes one value of the E-DDC segment pointer selects.
const segmentSize = 256

// ddc holds the values of the EDID ROM.
type ddc struct {
	// Rows holds the ROM's initial assignments, a few to a line.
	Rows     []string
	Segments int
	// Segment is the width of the segment pointer.
	Segment width
	// Padded says that the EDID ends inside its last segment.
	Padded bool
}

// Size returns the size of the ROM in bytes.
func (d *ddc) Size() int { return d.Segments * segmentSize }

// Segmented reports whether the EDID is longer than 256 bytes, and so needs the E-DDC segment
// pointer.
func (d *ddc) Segmented() bool { return d.Segments > 1 }

func newDDC(edid []byte) *ddc {
	d := &ddc{Segments: (len(edid) + segmentSize - 1) / segmentSize, Padded: len(edid)%segmentSize != 0}
	d.Segment = width(bits.Len(uint(d.Segments - 1)))
	address := 0
	for chunk := range slices.Chunk(edid, 4) {
		var row []byte
		for _, b := range chunk {
			row = fmt.Appendf(row, " rom['h%02x] = 8'h%02x;", address, b)
			address++
		}
		d.Rows = append(d.Rows, string(row[1:]))
	}
	return d
}
