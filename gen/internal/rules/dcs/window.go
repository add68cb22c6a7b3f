package dcs

import "github.com/panelgen/panelgen/gen/panel"

// WindowStep returns what a window's start and size are multiples of, or zero if a window has to be the whole picture.
func (p Picture) WindowStep() int {
	if p.Alignment == (panel.Extent{Width: p.Columns, Height: p.Rows}) {
		return 0
	}
	return p.Alignment.Width
}
