package edid

// A Timing is a complete video mode, with its clock, porches and syncs.
//
// An interlaced timing counts its vertical values over the whole frame, as a modeline does: 1080i
// is 1080, 4, 10 and 31 lines.
type Timing struct {
	ClockHz              int64
	Horizontal, Vertical Axis
	Interlaced           bool
}

// An Axis is one direction of a timing, in pixels or lines.
type Axis struct {
	Active, FrontPorch, Sync int
	// BackPorch is the blanking minus the front porch and the sync, so it includes any borders. It
	// can be negative in a faulty EDID.
	BackPorch int
	Positive  bool // the polarity of the sync
}

// Blanking returns the sum of both porches and the sync.
func (a Axis) Blanking() int { return a.FrontPorch + a.Sync + a.BackPorch }

// Total returns the active size plus the blanking.
func (a Axis) Total() int { return a.Active + a.Blanking() }

// Format returns the timing's size and rates. The rates are zero if either total is zero.
func (t Timing) Format() Format {
	f := Format{Width: t.Horizontal.Active, Height: t.Vertical.Active, Interlaced: t.Interlaced, ClockHz: t.ClockHz}
	line, frame := int64(t.Horizontal.Total()), int64(t.Vertical.Total())
	if line <= 0 || frame <= 0 {
		return f
	}
	milliHz := t.ClockHz * 1000
	if t.Interlaced {
		milliHz *= 2
	}
	f.LineHz = (t.ClockHz + line/2) / line
	f.RefreshMilliHz = (milliHz + line*frame/2) / (line * frame)
	return f
}

// blankingLayout covers the blanking, which every format stores in place of the back porch. When
// decoding, call it after the front porch and the sync have been read.
func (a *Axis) blankingLayout(c *coder, name string, s scale, spans ...span) {
	blanking := a.Blanking()
	number(c, name, &blanking, s, spans...)
	if c.decoding {
		a.BackPorch = blanking - a.FrontPorch - a.Sync
	}
}
