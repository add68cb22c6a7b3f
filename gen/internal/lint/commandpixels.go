package lint

import (
	"encoding/binary"
	"fmt"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/panel"
)

// checkPixelFormat compares the last set_pixel_format of power-on with the interface.
func checkPixelFormat(c *checker) {
	i, link := lastOf(c.sentUp, dcs.SetPixelFormat), c.Interface
	if i < 0 || len(c.sentUp[i].Data) != 2 {
		return
	}
	value := c.sentUp[i].Data[1]
	bits, wanted := dcs.SelectedBits(value, link), dcs.SignificantBits(link)
	// A board may wire 16 lines to the high bits of an 18-bit panel.
	if bits == 0 || bits == wanted || dcs.PixelFormatCode(link) == 0 || link.Type == panel.DPI && wanted == 16 && bits == 18 {
		return
	}
	f := c.warn(c.commandPath(c.sentUp[i]), "set_pixel_format (3a %02x) selects %d bits a pixel, but the interface is %s, with %d", value, bits, link.Format, wanted)
	f.help("write `3a %02x`", dcs.PixelFormatCode(link))
	// The seller's code has run on the panel, so the spec's own value is the likelier mistake.
	for _, l := range panel.Layouts(link.Type) {
		if min(l.BitsPerPixel, 3*l.BitsPerColor) == bits {
			f.help("set `%s: %s` in the interface; or, if the controller also takes %s, %s", link.FormatKey(), l.Format, link.Format, f.Help)
			return
		}
	}
}

// checkWindow compares the last set_column_address and set_page_address of power-on with the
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
			if !link.Bus().Timed { // sellers often open the controller's whole memory
				return first <= offsets[axis] && last >= offsets[axis]+sizes[axis]-1 && (last-first+1 != sizes[axis] || first == offsets[axis])
			}
			return last-first+1 == sizes[axis]
		}
		if fits(axis) || c.exchangesRowsAndColumns() && fits(1-axis) {
			continue
		}
		start, wanted := first, fmt.Sprintf("the mode has %d", sizes[axis])
		if !link.Bus().Timed {
			start = offsets[axis]
			wanted += fmt.Sprintf(" from offset %d", start)
		}
		end := start + sizes[axis] - 1
		f := c.warn(c.commandPath(s), "%s covers %s %d to %d, but %s", s.Standard.Name, [2]string{"columns", "rows"}[axis], first, last, wanted)
		// The seller's code has run on the panel, so the spec's own values are the likelier mistake.
		fix := fmt.Sprintf("check the mode's %s against the window's %d", [2]string{"width", "height"}[axis], last-first+1)
		if last-first+1 == sizes[axis] {
			fix = fmt.Sprintf("set `offset: {%s: %d}` in the interface", [2]string{"x", "y"}[axis], first)
		}
		f.help("%s; or, if the command is wrong, write `% x`", fix, []byte{code, byte(start >> 8), byte(start), byte(end >> 8), byte(end)})
		if !link.HasFrameMemory() {
			f.Severity = diag.Note
		}
	}
}

// exchangesRowsAndColumns reports whether power-on sets bit 5 of the address mode.
func (c *checker) exchangesRowsAndColumns() bool {
	i := lastOf(c.sentUp, dcs.SetAddressMode)
	return i >= 0 && len(c.sentUp[i].Data) == 2 && c.sentUp[i].Data[1]&0x20 != 0
}
