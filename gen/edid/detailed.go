package edid

// DetailedClockStepHz is the unit of the clock in a detailed timing and in a
// DisplayID type I timing.
const DetailedClockStepHz = 10_000

// A DetailedTiming is the 18-byte timing of section 3.10.2.
//
// It stores the lines of one field, so an interlaced timing fits when its
// active lines, front porch and sync are even and its back porch is odd.
type DetailedTiming struct {
	Timing
	WidthMM, HeightMM                int // of the image
	HorizontalBorder, VerticalBorder int // on each side
	Stereo                           Stereo

	// Sync decides which other flags are stored: both polarities for SeparateSync,
	// the horizontal one and Serration for DigitalCompositeSync, Serration and
	// SyncOnAll for the analog kinds.
	Sync      SyncKind
	Serration bool // horizontal sync goes on during vertical sync
	SyncOnAll bool // on red, green and blue, and not on green alone
}

// SyncKind is how a detailed timing's syncs are sent.
type SyncKind uint8

// The kinds of sync. The code in the EDID is the complement.
const (
	SeparateSync SyncKind = iota
	DigitalCompositeSync
	BipolarAnalogSync
	AnalogCompositeSync
)

// Names implements [Enum].
func (SyncKind) Names() []string {
	return []string{"separate", "digital-composite", "bipolar-analog", "analog-composite"}
}

// Stereo is how a detailed timing carries two views.
type Stereo uint8

// The stereo modes of table 3.22.
const (
	NoStereo        Stereo = iota
	NoStereoBitZero        // no stereo, but with bit 0 set, which has no meaning then
	FieldSequentialRight
	InterleavedRightEven
	FieldSequentialLeft
	InterleavedLeftEven
	FourWayInterleaved
	SideBySideInterleaved
)

// Names implements [Enum].
func (Stereo) Names() []string {
	return []string{
		"none", "none-bit-0", "field-sequential-right", "interleaved-right-even",
		"field-sequential-left", "interleaved-left-even", "four-way-interleaved", "side-by-side",
	}
}

func (*DetailedTiming) isDescriptor() {}

func (t *DetailedTiming) layout(c *coder) {
	c.kind = "detailed timing"
	t.flagsLayout(c)
	lines, blankLines := plain, plain
	if t.Interlaced {
		lines, blankLines = scale{0, 2, decimal}, scale{1, 2, decimal}
	}
	h, v := &t.Horizontal, &t.Vertical

	c.field(0, 2, "clock")
	c.about(FieldClock)
	if !c.decoding && t.ClockHz == 0 { // that would mark a display descriptor
		c.fail("", hertz(0), "at least "+hertz(DetailedClockStepHz))
	}
	number(c, "", &t.ClockHz, scale{0, DetailedClockStepHz, hertz}, littleEndian(0, 2)...)

	c.field(8, 4, "front porches and syncs")
	number(c.about(FieldHorizontalFrontPorch), "horizontal front porch", &h.FrontPorch, plain, wholeByte(8), span{11, 7, 6})
	number(c.about(FieldHorizontalSync), "horizontal sync", &h.Sync, plain, wholeByte(9), span{11, 5, 4})
	number(c.about(FieldVerticalFrontPorch), "vertical front porch", &v.FrontPorch, lines, span{10, 7, 4}, span{11, 3, 2})
	number(c.about(FieldVerticalSync), "vertical sync", &v.Sync, lines, span{10, 3, 0}, span{11, 1, 0})

	c.field(2, 3, "line")
	number(c.about(FieldHorizontalActive), "horizontal active", &h.Active, plain, wholeByte(2), span{4, 7, 4})
	h.blankingLayout(c.about(FieldHorizontalBlanking), "horizontal blanking", plain, wholeByte(3), span{4, 3, 0})
	c.field(5, 3, "frame")
	number(c.about(FieldVerticalActive), "vertical active", &v.Active, lines, wholeByte(5), span{7, 7, 4})
	v.blankingLayout(c.about(FieldVerticalBlanking), "vertical blanking", blankLines, wholeByte(6), span{7, 3, 0})

	c.field(12, 3, "image size")
	c.about(FieldImageSize)
	mm := scale{0, 1, fraction(1, " mm")}
	number(c, "width", &t.WidthMM, mm, wholeByte(12), span{14, 7, 4})
	number(c, "height", &t.HeightMM, mm, wholeByte(13), span{14, 3, 0})

	c.field(15, 2, "borders")
	number(c, "horizontal border", &t.HorizontalBorder, plain, wholeByte(15))
	number(c, "vertical border", &t.VerticalBorder, plain, wholeByte(16))
}

// flagsLayout covers the last byte: interlace, stereo and sync (table 3.22).
func (t *DetailedTiming) flagsLayout(c *coder) {
	const at = 17
	c.field(at, 1, "signal")
	c.flag(&t.Interlaced, bit(at, 7), "progressive", "interlaced")
	enum(c, "stereo", &t.Stereo, bit(at, 0), span{at, 6, 5})

	enum(c, "sync", &t.Sync, span{at, 4, 3})
	if c.decoding {
		t.Sync ^= 3
	} else {
		c.buf[at] ^= 3 << 3
	}

	if t.Sync == SeparateSync || t.Sync == DigitalCompositeSync {
		c.flag(&t.Horizontal.Positive, bit(at, 1), "hsync low", "hsync high")
	} else {
		c.flag(&t.SyncOnAll, bit(at, 1), "on green", "on all colors")
	}
	if t.Sync == SeparateSync {
		c.flag(&t.Vertical.Positive, bit(at, 2), "vsync low", "vsync high")
	} else {
		c.flag(&t.Serration, bit(at, 2), "", "serration")
	}
}
