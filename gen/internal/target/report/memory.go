package report

import (
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/panel"
)

// memorySection shows where the glass lies in its controller's memory.
type memorySection struct {
	Chip    string
	Drawing *drawing
	// Turns has a row for each way to mount the panel that the controller can make up for.
	Turns []turnRow
}

type turnRow struct {
	dcs.Picture
	IsUsed bool
}

func newMemorySection(p *panel.Panel, picture dcs.Picture) *memorySection {
	memory, offset, glass := p.Interface.Memory, p.Interface.Offset, p.Preferred().Size()
	if memory.Width == 0 || p.Interface.Bus().Timed {
		return nil
	}
	s := &memorySection{Chip: strings.ToUpper(p.Controller), Drawing: memoryDrawing(memory, glass, offset)}
	for rotation := 0; rotation < 360; rotation += 90 {
		if turned := picture.Turned(rotation); turned.Rotation == 0 {
			s.Turns = append(s.Turns, turnRow{turned, turned.Turn == picture.Turn})
		}
	}
	return s
}

// memoryDrawing is to scale, except that a margin which is not zero stays visible.
func memoryDrawing(memory, glass panel.Extent, offset panel.Offset) *drawing {
	const left, top, longest, thinnest = 70, 24, 280, 4
	scale := func(pixels int) int {
		return max(pixels*longest/max(memory.Width, memory.Height), min(1, max(0, pixels))*thinnest)
	}
	right, below := memory.Width-glass.Width-offset.X, memory.Height-glass.Height-offset.Y
	x, y, width, height := left+scale(offset.X), top+scale(offset.Y), scale(glass.Width), scale(glass.Height)
	endX, endY := x+width+scale(right), y+height+scale(below)
	d := newDrawing("The glass inside the controller's memory", endY+24)
	d.box("porch", left, top, endX-left, endY-top)
	d.box("active", x, y, width, height)
	d.box("outline", left, top, endX-left, endY-top)
	d.text("strong", x+width/2, y+height/2+4, fmt.Sprintf("%d × %d", glass.Width, glass.Height))
	d.text("", (left+endX)/2, top-8, fmt.Sprint("y ", offset.Y))
	d.text("end", left-8, (top+endY)/2+4, fmt.Sprint("x ", offset.X))
	d.text("start", endX+8, (top+endY)/2+4, fmt.Sprint(right, " unused"))
	d.text("", (left+endX)/2, endY+16, fmt.Sprint(below, " unused"))
	return d
}
