package found

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
)

// CheckSize compares a panel's size with its pixels, because drivers and trees often have a
// placeholder, the outline or a typing mistake there. It returns a warning, or nil.
//
// The pixels of 800×480 on 154 × 86 mm are 7 % wider than high, which is common. Above 10 %, the size
// is marked as assumed. It is removed if that is above 30 % also with its sides swapped, as they are
// for a panel that is mounted on its side, or if a pixel would have 0.9 mm.
func CheckSize(p *panel.Panel) *diag.Finding {
	const coarsestPitch = 900 // µm
	width, height := int64(p.Size.Width), int64(p.Size.Height)
	suits := func(width, height, percent int64) bool {
		return slices.ContainsFunc(p.Modes, func(m panel.Mode) bool {
			x, y := int64(m.Horizontal.Active), int64(m.Vertical.Active)
			return 100*max(width*y, height*x) <= (100+percent)*min(width*y, height*x) && width < coarsestPitch*x
		})
	}
	if len(p.Modes) == 0 || width == 0 || height == 0 || suits(width, height, 10) {
		return nil
	}
	m, outcome := p.Modes[0], "listed under `assumed`"
	stated := p.Size
	if suits(width, height, 30) || suits(height, width, 30) {
		p.Assume(panel.AssumedSize)
	} else {
		p.Size, outcome = panel.Size{}, "left out"
		p.Assumed = slices.DeleteFunc(p.Assumed, func(a panel.Assumption) bool { return a == panel.AssumedSize })
	}
	return new(diag.Warnf("", AssumedRule, "the size %v × %v does not suit %d×%d pixels, so it is %s", stated.Width, stated.Height, m.Horizontal.Active, m.Vertical.Active, outcome).
		WithHelp("take the active area from the datasheet"))
}
