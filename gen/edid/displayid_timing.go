package edid

import "fmt"

// TypeVIIClockStepHz is the unit of the clock in a DisplayID type VII timing.
const TypeVIIClockStepHz = 1000

const displayIDTimingSize = 20

// DisplayIDTimings is a data block of detailed timings: type I of DisplayID
// 1.3 (section 4.4.1) or type VII of 2.0 (section 4.3.1).
type DisplayIDTimings struct {
	TypeVII        bool
	Revision       int
	DSCPassThrough bool
	Timings        []*DisplayIDTiming
}

// A DisplayIDTiming is one timing of a [DisplayIDTimings] block. By itself it
// is marshalled as type VII. It cannot have a front porch of 0.
type DisplayIDTiming struct {
	Timing
	Preferred bool // from revision 2 of type VII on, the bit means YCbCr 4:2:0
	Aspect    Aspect
	Stereo    DisplayIDStereo
}

// Aspect is the shape of a [DisplayIDTiming]'s image.
type Aspect uint8

// The aspect ratios.
const (
	Aspect1By1 Aspect = iota
	Aspect5By4
	Aspect4By3
	Aspect15By9
	Aspect16By9
	Aspect16By10
	Aspect64By27
	Aspect256By135
	AspectOther // that of the active pixels
)

// Names implements [Enum].
func (Aspect) Names() []string {
	return []string{"1/1", "5/4", "4/3", "15/9", "16/9", "16/10", "64/27", "256/135", "other"}
}

// AspectOf returns the aspect ratio that a size has exactly, or [AspectOther].
func AspectOf(width, height int) Aspect {
	for a, r := range [...][2]int{{1, 1}, {5, 4}, {4, 3}, {15, 9}, {16, 9}, {16, 10}, {64, 27}, {256, 135}} {
		if width*r[1] == height*r[0] {
			return Aspect(a)
		}
	}
	return AspectOther
}

// DisplayIDStereo says when a [DisplayIDTiming] is shown in stereo.
type DisplayIDStereo uint8

// When a timing is shown in stereo.
const (
	StereoNever DisplayIDStereo = iota
	StereoAlways
	StereoByUser
)

// Names implements [Enum].
func (DisplayIDStereo) Names() []string { return []string{"never", "always", "by-user"} }

func (*DisplayIDTimings) isDisplayIDBlock() {}

func (b *DisplayIDTimings) layout(c *coder) {
	c.kind = "DisplayID type I timing block"
	tag, step := byte(tagTypeI), int64(DetailedClockStepHz)
	if b.TypeVII {
		c.kind, tag, step = "DisplayID type VII timing block", tagTypeVII, TypeVIIClockStepHz
	}
	c.field(1, 1, "revision")
	number(c, "", &b.Revision, plain, span{1, 2, 0})
	c.flag(&b.DSCPassThrough, bit(1, 3), "", "DSC pass-through")

	for i, t := range allocate(c, &b.Timings, (len(c.buf)-displayIDBlockHeaderSize)/displayIDTimingSize) {
		if c.decoding {
			t = new(DisplayIDTiming)
			b.Timings[i] = t
		}
		c.at.Entry = i + 1
		if t == nil {
			c.fail("timing", "nil", "a value is needed")
			continue
		}
		c.part = t
		t.layoutAt(c, displayIDBlockHeaderSize+i*displayIDTimingSize, step, fmt.Sprintf("timing %d ", i+1))
	}
	c.part, c.at.Entry = b, 0
	c.closeDisplayIDBlock(tag)
}

func (t *DisplayIDTiming) layout(c *coder) {
	c.kind = "DisplayID type VII timing"
	t.layoutAt(c, 0, TypeVIIClockStepHz, "")
}

func (t *DisplayIDTiming) layoutAt(c *coder, at int, clockStep int64, prefix string) {
	c.field(at, 3, prefix+"clock")
	c.name = "clock"
	number(c.about(FieldClock), "", &t.ClockHz, scale{clockStep, clockStep, hertz}, littleEndian(at, 3)...)
	c.field(at+3, 1, prefix+"options")
	c.flag(&t.Preferred, bit(at+3, 7), "", "preferred")
	c.flag(&t.Interlaced, bit(at+3, 4), "progressive", "interlaced")
	enum(c, "aspect", &t.Aspect, span{at + 3, 3, 0})
	enum(c, "stereo", &t.Stereo, span{at + 3, 6, 5})
	c.field(at+4, 8, prefix+"line")
	t.Horizontal.displayIDLayout(c, at+4, horizontalFields)
	c.field(at+12, 8, prefix+"frame")
	t.Vertical.displayIDLayout(c, at+12, verticalFields)
}

func (a *Axis) displayIDLayout(c *coder, at int, f axisFields) {
	number(c.about(f.active), f.name+" active", &a.Active, fromOne, littleEndian(at, 2)...)
	number(c.about(f.frontPorch), f.name+" front porch", &a.FrontPorch, fromOne, wholeByte(at+4), span{at + 5, 6, 0})
	number(c.about(f.sync), f.name+" sync", &a.Sync, fromOne, littleEndian(at+6, 2)...)
	a.blankingLayout(c.about(f.blanking), f.name+" blanking", fromOne, littleEndian(at+2, 2)...)
	c.flag(&a.Positive, bit(at+5, 7), "sync low", "sync high")
}
