package lint

import (
	"math"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/timing"
	"github.com/panelgen/panelgen/gen/panel"
)

// diagonalSlack lets a diagonal be that of its trade size, such as 7 inches for 6.9.
const diagonalSlack = 0.02

func checkGeometry(c *checker) {
	s := c.Size
	if s.Width == 0 {
		return
	}
	m := c.Preferred()
	xFits, yFits := c.pitchFits(timing.Horizontal, s.Width, s.PitchX), c.pitchFits(timing.Vertical, s.Height, s.PitchY)
	diagonal := panel.Micrometers(math.Hypot(float64(s.Width), float64(s.Height)))
	diagonalFits := s.Diagonal == nil || timing.Deviation(diagonal, *s.Diagonal) <= diagonalSlack
	// Without a pitch, pixels that are not square are no sign of a slip, unless
	// one of the usual slips would make them so.
	suspect := s.PitchX != nil && (!xFits || !yFits) || s.PitchX == nil && c.Interface.Embedded() && c.spec.DerivedEDID
	switch {
	case suspect && c.halfWide(m) && c.table.Scale == c.table.DeclaredScale:
		f := c.warn(c.modePath(0, "horizontal.active"), "%d × %d pixels on %v × %v are twice as wide as high", m.Horizontal.Active, m.Vertical.Active, s.Width, s.Height)
		f.help("the mode seems to count one LVDS channel: double its clock and its horizontal figures")
		if !c.spec.Has("modes") {
			f.help("the table seems to count one LVDS channel: add `per-channel: true` to limits")
		}
	case suspect && c.halfWide(m):
		// mode-limits says so.
	case suspect && !square(s.Width, s.Height, m, 0.2) && square(s.Height, s.Width, m, 0.01):
		c.warn("size.width", "a size of %v × %v does not suit %d × %d pixels", s.Width, s.Height, m.Horizontal.Active, m.Vertical.Active).
			help("width and height seem to be swapped; the width runs along a line, whatever the rotation")
	case !xFits && !yFits && diagonalFits:
		c.pitchFinding(timing.Horizontal, "size.pitch.x")
	case !xFits && !yFits:
		c.pitchFinding(timing.Horizontal, "size.width")
	case !xFits || !yFits:
		d, side := timing.Horizontal, diag.Path("size.width")
		if xFits {
			d, side = timing.Vertical, "size.height"
		}
		if diagonalFits && *s.PitchX != *s.PitchY {
			side = timing.Pick[diag.Path](d, "size.pitch.x", "size.pitch.y")
		}
		c.pitchFinding(d, side)
	case !diagonalFits:
		c.warn("size.diagonal", "the diagonal is %v, but %v × %v has one of %v", *s.Diagonal, s.Width, s.Height, timing.RoundTo(diagonal, 100)).
			help("check the three figures; the size is that of the active area, not of the outline")
	}
}

// pitchFits allows for a pitch that is cut off or rounded, and for a rounded
// length. Where the modes and the table differ in size, either may fit.
func (c *checker) pitchFits(d timing.Direction, length panel.Micrometers, pitch *panel.Nanometers) bool {
	var counts []int
	for _, m := range c.Modes {
		counts = append(counts, d.Axis(m).Active)
	}
	if active := d.Limits(c.table.Limits).Active; active != nil {
		counts = append(counts, *active*c.table.ScaleOf(d))
	}
	if pitch == nil || counts == nil {
		return true
	}
	for _, n := range counts {
		slack := int64(min(timing.LastDigit(*pitch, 10_000), 5000))*int64(n) + 1000*int64(max(timing.LastDigit(length, 1000), 50))
		if timing.Distance(int64(*pitch)*int64(n), 1000*int64(length)) <= slack {
			return true
		}
	}
	return false
}

func (c *checker) pitchFinding(d timing.Direction, at diag.Path) {
	pixels, s := d.Axis(c.Preferred()).Active, c.Size
	length, pitch := timing.Pick(d, s.Width, s.Height), *timing.Pick(d, s.PitchX, s.PitchY)
	product := panel.Micrometers(int64(pitch) * int64(pixels) / 1000)
	implied := panel.Nanometers(1000 * int64(length) / int64(pixels))
	f := c.warn(at, "the %s is %v, but %d pixels at a pitch of %v make %v", timing.Pick(d, "width", "height"), length, pixels, pitch, timing.RoundTo(product, 10))
	f.help("check the size of the active area, and the pitch; this size has a pitch of %v", timing.RoundTo(implied, 10))
	if timing.Deviation(3*product, length) < 0.02 {
		f.Path = timing.Pick[diag.Path](d, "size.pitch.x", "size.pitch.y")
		f.help("this is the pitch of a sub-pixel; give that of a whole pixel, %v", 3*pitch)
	}
}

// square reports whether a mode's pixels are square on an area, within slack.
func square(width, height panel.Micrometers, m panel.Mode, slack float64) bool {
	return m.Vertical.Active > 0 && timing.Deviation(int64(width)*int64(m.Vertical.Active), int64(height)*int64(m.Horizontal.Active)) <= slack
}

// halfWide reports whether a mode has the pixels of one of two LVDS channels.
func (c *checker) halfWide(m panel.Mode) bool {
	return c.Interface.Channels == 2 && c.Size.Width > 0 && square(c.Size.Width, 2*c.Size.Height, m, 0.03)
}
