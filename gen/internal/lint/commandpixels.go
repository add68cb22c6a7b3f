package lint

import (
	"encoding/binary"
	"fmt"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/panel"
)

// checkPixelFormat compares the last set_pixel_format of the way up with the interface.
//
// The parameter's high digit is for pixels that come as video, and its low digit for pixels
// that are written to memory. Many controllers read only one of the two, so a digit of zero
// stands for the other one.
func checkPixelFormat(c *checker) {
	i := lastOf(c.sentUp, dcs.SetPixelFormat)
	if i < 0 || len(c.sentUp[i].Data) != 2 {
		return
	}
	value := c.sentUp[i].Data[1]
	digit, other := value>>4&7, value&7
	if c.Interface.HasFrameMemory() {
		digit, other = other, digit
	}
	if digit == 0 {
		digit = other
	}
	bits := [8]int{1: 3, 2: 8, 3: 12, 5: 16, 6: 18, 7: 24}[digit]
	wanted := min(c.Interface.BitsPerPixel(), 3*c.Interface.BitsPerColor)
	// A board may wire 16 lines to the high bits of an 18-bit panel.
	if bits == 0 || bits == wanted || wanted > 24 || c.Interface.Type == panel.DPI && wanted == 16 && bits == 18 {
		return
	}
	right := map[int]string{8: "22", 16: "55", 18: "66", 24: "77"}[wanted]
	c.warn(c.commandPath(c.sentUp[i]), "set_pixel_format (3a %02x) selects %d bits a pixel, but the interface is %s, with %d", value, bits, c.Interface.Format, wanted).
		help("write `3a %s`, or change the interface's format", right)
}

// checkWindow compares the last set_column_address and set_page_address of the way up with the
// size of the mode. The window only affects pixels that are written to memory, so for video
// a difference is a note.
func checkWindow(c *checker) {
	mode, link := c.Preferred(), c.Interface
	sizes, offsets := [2]int{mode.Horizontal.Active, mode.Vertical.Active}, [2]int{link.Offset.X, link.Offset.Y}
	for axis, code := range []byte{dcs.SetColumnAddress, dcs.SetPageAddress} {
		i := lastOf(c.sentUp, code)
		if i < 0 || len(c.sentUp[i].Data) != 5 || len(c.Modes) == 0 {
			continue
		}
		s := c.sentUp[i]
		first, last := int(binary.BigEndian.Uint16(s.Data[1:])), int(binary.BigEndian.Uint16(s.Data[3:]))
		fits := func(axis int) bool {
			if link.Type == panel.SPI { // sellers often open the controller's whole memory
				return first <= offsets[axis] && last >= offsets[axis]+sizes[axis]-1 && (last-first+1 != sizes[axis] || first == offsets[axis])
			}
			return last-first+1 == sizes[axis]
		}
		if fits(axis) || c.exchangesRowsAndColumns() && fits(1-axis) {
			continue
		}
		start, wanted := first, fmt.Sprintf("the mode has %d", sizes[axis])
		if link.Type == panel.SPI {
			start = offsets[axis]
			wanted += fmt.Sprintf(" from offset %d", start)
		}
		end := start + sizes[axis] - 1
		f := c.warn(c.commandPath(s), "%s covers %s %d to %d, but %s", s.Standard.Name, [2]string{"columns", "rows"}[axis], first, last, wanted)
		f.help("write `% x`, or correct the spec", []byte{code, byte(start >> 8), byte(start), byte(end >> 8), byte(end)})
		if !link.HasFrameMemory() {
			f.Severity = diag.Note
		}
	}
}

// exchangesRowsAndColumns reports whether the way up sets bit 5 of the address mode.
func (c *checker) exchangesRowsAndColumns() bool {
	i := lastOf(c.sentUp, dcs.SetAddressMode)
	return i >= 0 && len(c.sentUp[i].Data) == 2 && c.sentUp[i].Data[1]&0x20 != 0
}
