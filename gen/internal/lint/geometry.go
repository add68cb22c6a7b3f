package lint

import (
	"math"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/panel"
)

// diagonalTolerance allows for a diagonal that is a trade size, such as 7 inches for 6.9.
const diagonalTolerance = 0.02

// checkGeometry compares the size of the active area with the pixels, the pitch and the diagonal.
// It reports only the most likely mistake.
func checkGeometry(c *checker) {
	s := c.Size
	if s.Width == 0 {
		return
	}
	m := c.Preferred()
	xFits, yFits := c.pitchFits(timing.Horizontal, s.Width, s.PitchX), c.pitchFits(timing.Vertical, s.Height, s.PitchY)
	diagonal := panel.Micrometers(math.Hypot(float64(s.Width), float64(s.Height)))
	diagonalFits := s.Diagonal == nil || timing.Deviation(diagonal, *s.Diagonal) <= diagonalTolerance
	// Some panels have pixels that are not square. So without a pitch, the size is
	// only reported if a common mistake explains the shape: swapped sides, or a width
	// that counts one of two LVDS channels.
	suspect := s.PitchX != nil && (!xFits || !yFits) || s.PitchX == nil && c.Interface.Embedded() && c.spec.DerivedEDID
	switch {
	case c.Interface.ClocksPerPixel() == 3 && hasSquarePixels(3*s.Width, s.Height, m, 0.1):
		c.warn(c.modePath(0, "horizontal.active"), "%d × %d pixels do not suit %v × %v; the width seems to count the three clocks of each pixel",
			m.Horizontal.Active, m.Vertical.Active, s.Width, s.Height).
			help("modes and limits count pixels, also on a serial bus: divide their clock and their horizontal values by three")
	case suspect && c.hasHalfTheWidth(m) && c.table.Scale == c.table.DeclaredScale:
		f := c.warn(c.modePath(0, "horizontal.active"), "%d × %d pixels on %v × %v are each twice as wide as high", m.Horizontal.Active, m.Vertical.Active, s.Width, s.Height)
		f.help("the mode seems to count one LVDS channel: double its clock and its horizontal values")
		if !c.spec.Has("modes") {
			f.help("the table seems to count one LVDS channel: add `per-channel: true` to limits")
		}
	case suspect && c.hasHalfTheWidth(m):
		// The rule mode-limits reports it.
	case suspect && !hasSquarePixels(s.Width, s.Height, m, 0.2) && hasSquarePixels(s.Height, s.Width, m, 0.01):
		c.warn("size.width", "a size of %v × %v does not suit %d × %d pixels", s.Width, s.Height, m.Horizontal.Active, m.Vertical.Active).
			help("width and height seem to be swapped; the width runs along a line, whatever the rotation")
	case !xFits:
		// A single pitch that fits the other side is right.
		c.reportPitch(timing.Horizontal, diagonalFits && (!yFits || *s.PitchX != *s.PitchY))
	case !yFits:
		c.reportPitch(timing.Vertical, diagonalFits && *s.PitchX != *s.PitchY)
	case !diagonalFits:
		c.warn("size.diagonal", "the diagonal is %v, but %v × %v has one of %v", *s.Diagonal, s.Width, s.Height, timing.RoundTo(diagonal, 100)).
			help("check the three values; the size is that of the active area, not of the outline")
	}
}

// pitchFits reports whether pitch × pixels is the length, within the last printed
// digit of each. The pixels may be those of any mode, or of the timing table.
func (c *checker) pitchFits(d timing.Direction, length panel.Micrometers, pitch *panel.Nanometers) bool {
	var counts []int
	for _, m := range c.Modes {
		counts = append(counts, d.Axis(m).Active)
	}
	if active := d.Limits(c.table.Limits).Active; active != nil {
		counts = append(counts, *active*c.table.ScaleOf(d))
	}
	return pitch == nil || counts == nil || slices.ContainsFunc(counts, func(n int) bool {
		tolerance := int64(min(timing.LastDigit(*pitch, 10_000), 5000))*int64(n) + 1000*int64(max(timing.LastDigit(length, 1000), 50))
		return timing.Distance(int64(*pitch)*int64(n), 1000*int64(length)) <= tolerance
	})
}

// reportPitch reports that pitch × pixels is not the length, at the pitch if that is the suspect.
func (c *checker) reportPitch(d timing.Direction, suspectPitch bool) {
	pixels, s := d.Axis(c.Preferred()).Active, c.Size
	length, pitch := timing.Pick(d, s.Width, s.Height), *timing.Pick(d, s.PitchX, s.PitchY)
	product := panel.Micrometers(int64(pitch) * int64(pixels) / 1000)
	implied := panel.Nanometers(1000 * int64(length) / int64(pixels))
	side := timing.Pick(d, "width", "height")
	at, isOfSubPixel := diag.Path("size").To(side), timing.Deviation(3*product, length) < 0.02
	if suspectPitch || isOfSubPixel {
		at = diag.Path("size.pitch").To(timing.Pick(d, "x", "y"))
	}
	f := c.warn(at, "the %s is %v, but %d pixels at a pitch of %v make %v", side, length, pixels, pitch, timing.RoundTo(product, 10))
	f.help("check the size of the active area, and the pitch; this size has a pitch of %v", timing.RoundTo(implied, 10))
	if isOfSubPixel {
		f.help("this is the pitch of a sub-pixel; give that of a whole pixel, %v", 3*pitch)
	}
}

// hasSquarePixels reports whether a mode's pixels are square on an area, within a tolerance.
func hasSquarePixels(width, height panel.Micrometers, m panel.Mode, tolerance float64) bool {
	return m.Vertical.Active > 0 && timing.Deviation(int64(width)*int64(m.Vertical.Active), int64(height)*int64(m.Horizontal.Active)) <= tolerance
}

// hasHalfTheWidth reports whether a mode has the pixels of one of two LVDS channels.
func (c *checker) hasHalfTheWidth(m panel.Mode) bool {
	return c.Interface.Channels == 2 && c.Size.Width > 0 && hasSquarePixels(c.Size.Width, 2*c.Size.Height, m, 0.03)
}
