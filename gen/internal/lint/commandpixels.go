package lint

import (
	"fmt"
	"slices"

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
	f := c.harmOnSPI(c.commandPath(c.sentUp[i]), "set_pixel_format (3a %02x) selects %d bits a pixel, but the interface is %s, with %d", value, bits, link.Format, wanted)
	f.help("write `3a %02x`", dcs.PixelFormatCode(link))
	// The seller's code has run on the panel, so the spec's own value is the likelier mistake.
	for _, l := range panel.Layouts(link.Type) {
		if takes := c.chip().On(link.Type).Formats; min(l.BitsPerPixel, 3*l.BitsPerColor) == bits && (takes == nil || slices.Contains(takes, l.Format)) {
			f.help("set `%s: %s` in the interface; or, if the controller also takes %s, %s", link.FormatKey(), l.Format, link.Format, f.Help)
			return
		}
	}
}

// harmOnSPI is for a command that contradicts the spec about the pixels. It garbles the picture if
// those arrive by commands too, since the files then draw by the spec.
func (c *checker) harmOnSPI(at diag.Path, format string, args ...any) *finding {
	if c.Interface.Bus().Timed {
		return c.warn(at, format, args...)
	}
	return c.harm(at, format, args...)
}

// checkWindow compares the last set_column_address and set_page_address of power-on with the
// size of the mode. The window only affects pixels that are written to memory, so for video
// a difference is a note.
func checkWindow(c *checker) {
	if len(c.Modes) == 0 {
		return
	}
	// The window is written for the spec's own address mode, and not for one that loading has added.
	own := slices.DeleteFunc(slices.Clone(c.sentUp), func(s sentCommand) bool { return s.Default })
	turned, ownMode := lastOf(own, dcs.SetAddressMode), byte(0)
	if turned >= 0 && len(own[turned].Data) == 2 {
		ownMode = own[turned].Data[1]
	}
	pic, _ := c.spec.Picture.InMode(ownMode)
	isSPI, memory := !c.Interface.Bus().Timed, [2]int{c.Interface.Memory.Width, c.Interface.Memory.Height}
	sizes, offsets := [2]int{pic.Columns, pic.Rows}, [2]int{pic.Offset.X, pic.Offset.Y}
	// glassAxis gives the spec's axis for one of the picture.
	glassAxis := [2]int{0, 1}
	if pic.Columns != c.Preferred().Horizontal.Active || pic.Columns == pic.Rows && pic.ExchangesAxes() {
		glassAxis = [2]int{1, 0}
	}
	exchanged := dcs.Picture{AddressMode: ownMode}.ExchangesAxes()
	for axis, code := range []byte{dcs.SetColumnAddress, dcs.SetPageAddress} {
		i := lastOf(own, code)
		if isSPI && memory[0] == 0 && glassAxis[axis] == 1 && pic.MirrorsRows() && offsets[axis] == 0 && i < turned {
			c.note(c.commandPath(own[turned]), "`36 %02x` mirrors the rows, so the files take the glass to have all the rows of the controller's memory", pic.AddressMode).
				help("if the memory has more, name the chip with `controller:`, or give the interface's `memory`")
		}
		if i < 0 || len(own[i].Data) != 5 {
			continue
		}
		s, window := own[i], dcs.ReadWindow(own[i].Data)
		first, last := window.First, window.First+window.Count-1
		fits := func(axis int) bool {
			if isSPI { // sellers often open the controller's whole memory
				return first <= offsets[axis] && last >= offsets[axis]+sizes[axis]-1 && (last-first+1 != sizes[axis] || first == offsets[axis])
			}
			return last-first+1 == sizes[axis]
		}
		if fits(axis) || exchanged && fits(1-axis) {
			continue
		}
		start, wanted := first, fmt.Sprintf("the mode has %d", sizes[axis])
		if isSPI {
			start = offsets[axis]
			wanted += fmt.Sprintf(" from offset %d", start)
		}
		// The seller's code has run on the panel, so the spec's own values are the likelier mistake.
		report, fix := c.warn, fmt.Sprintf("check the mode's %s against the window's %d", [2]string{"width", "height"}[glassAxis[axis]], last-first+1)
		switch {
		case !c.Interface.HasFrameMemory():
			report = c.note
		case last-first+1 == sizes[axis]:
			offset := first
			if mirrored := [2]bool{pic.MirrorsColumns(), pic.MirrorsRows()}; mirrored[glassAxis[axis]] && memory[0] > 0 {
				offset = memory[glassAxis[axis]] - 1 - last
			}
			report, fix = c.harmOnSPI, fmt.Sprintf("set `offset: {%s: %d}` in the interface", [2]string{"x", "y"}[glassAxis[axis]], offset)
		}
		report(c.commandPath(s), "%s covers %s %d to %d, but %s", s.Standard.Name, [2]string{"columns", "rows"}[axis], first, last, wanted).
			help("%s; or, if the command is wrong, write `%s`", fix, dcs.WindowCommand(code, start, sizes[axis]))
	}
}
