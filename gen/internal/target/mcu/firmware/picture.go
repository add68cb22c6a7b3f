package firmware

import (
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/internal/target"
)

// pictureMacros returns what an application needs to draw into a controller's memory, or onto a
// panel that is mounted rotated. It reports what is unknown, or left to the application.
func pictureMacros(j *target.Job, pic dcs.Picture) *macroGroup {
	p := j.Panel
	g := &macroGroup{id: p.ID, comment: "The picture as its viewer sees it."}
	if len(p.Modes) == 0 || !p.Interface.HasFrameMemory() && p.Rotation == 0 {
		return g
	}
	id := strings.ToUpper(p.ID)
	if pic.AxesUnknown {
		g.comment = "The picture's size is left out, since the mode may be written for the exchanged axes."
		j.Note(target.ModePath, "size", fmt.Sprintf("if it is, write the mode, the size and the offset as they are with `36 00`: %d × %d", pic.Rows, pic.Columns),
			"the header has no %s_WIDTH: `36 %02x` exchanges rows and columns, and the mode of %d × %d may be written for that already",
			id, pic.AddressMode, pic.Columns, pic.Rows)
	} else {
		width, height := pic.Size()
		define(g, "WIDTH", width)
		define(g, "HEIGHT", height)
	}
	define(g, "ROTATION", pic.Rotation)
	switch {
	case pic.Rotation == 0:
	case !p.Interface.Bus().Timed:
		g.comment += fmt.Sprintf(" The controller cannot turn it by %d degrees, so panelgen_draw does that in software.", pic.Rotation)
		j.Note("rotation", "rotation", "panelgen_draw and the functions beside it do so; for code of your own, "+id+"_ROTATION holds the angle",
			"the controller does not turn the picture, so software has to turn it clockwise by %d degrees", pic.Rotation)
	default:
		g.comment += fmt.Sprintf(" The application has to turn the picture clockwise by %d degrees.", pic.Rotation)
		j.Note("rotation", "rotation", "have your graphics library do so; "+id+"_ROTATION holds the angle",
			"the panel is mounted rotated, so the application has to turn the picture clockwise by %d degrees", pic.Rotation)
	}
	if !p.Interface.Bus().Timed {
		g.comment += " The offsets are the first column and row to address. A window's start and size are multiples of the alignment; 0 allows only the whole picture."
		define(g, "X_OFFSET", pic.Offset.X)
		define(g, "Y_OFFSET", pic.Offset.Y)
		define(g, "BYTES_PER_PIXEL", p.Interface.BitsPerPixel()/8)
		define(g, "ALIGNMENT", pic.WindowStep())
	}
	if pic.OffsetUnknown {
		j.Lose("interface.offset", "offset",
			fmt.Sprintf("after that command, set the window of the glass: `%s` and `%s`, if these offsets are right",
				dcs.WindowCommand(dcs.SetColumnAddress, pic.Offset.X, pic.Columns), dcs.WindowCommand(dcs.SetPageAddress, pic.Offset.Y, pic.Rows)),
			"`36 %02x` moves the glass by an amount that the spec does not show, so column %d and row %d are only a guess at its start",
			pic.AddressMode, pic.Offset.X, pic.Offset.Y)
	}
	return g
}
