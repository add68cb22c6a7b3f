package edid

import (
	"fmt"
	"slices"
)

// A StandardTiming names a DMT, GTF or CVT timing by its size and rate
// (section 3.9). The zero value is an unused slot.
type StandardTiming struct {
	Width     int // 264 to 2288, in steps of 8
	Height    int // the width at 16:10 (1:1 before EDID 1.3), 4:3, 5:4 or 16:9, rounded down
	RefreshHz int // 60 to 123

	Raw []byte // the two bytes of a slot that is neither a timing nor marked unused
}

const (
	unusedStandardTiming = 0x0101
	minStandardWidth     = 264 // the two codes below it are reserved
)

// Unused reports whether the slot is empty.
func (t StandardTiming) Unused() bool {
	return t.Raw == nil && t.Width == 0 && t.Height == 0 && t.RefreshHz == 0
}

// heights returns the height that each of the four aspect ratio codes gives at the timing's width.
func (t StandardTiming) heights(v Version) []int {
	heights := []int{t.Width * 10 / 16, t.Width * 3 / 4, t.Width * 4 / 5, t.Width * 9 / 16}
	if v.Minor < 3 {
		heights[0] = t.Width
	}
	return heights
}

// layoutAt decodes or encodes the two bytes of a standard timing at offset. The meaning of the
// aspect ratio code depends on the version v.
func (t *StandardTiming) layoutAt(c *coder, offset int, v Version) {
	code, aspect := bigEndian(offset, 2), span{offset + 1, 7, 6}
	if c.decoding && c.buf[offset] <= 1 {
		if c.get(code...) != unusedStandardTiming {
			t.Raw = slices.Clone(c.buf[offset : offset+2])
		}
		return
	}
	switch {
	case len(t.Raw) == 2:
		copy(c.buf[offset:], t.Raw)
		return
	case t.Raw != nil:
		c.fail("", countBytes(len(t.Raw)), "exactly 2 bytes")
		return
	case !c.decoding && t.Unused():
		c.put(unusedStandardTiming, code...)
		c.explain("", "unused")
		return
	case !c.decoding && t.Width < minStandardWidth:
		c.fail(c.name+" width", decimal(int64(t.Width)), fmt.Sprintf("at least %d", minStandardWidth))
		return
	}

	explaining := c.explaining // width, height and refresh are explained together, below
	c.explaining = false
	number(c, c.name+" width", &t.Width, scale{248, 8, decimal}, wholeByte(offset))
	number(c, c.name+" refresh", &t.RefreshHz, scale{60, 1, hertz}, span{offset + 1, 5, 0})
	c.explaining = explaining

	heights := t.heights(v)
	if c.decoding {
		t.Height = heights[c.get(aspect)]
		return
	}
	i := slices.Index(heights, t.Height)
	if i < 0 {
		c.fail(c.name+" height", decimal(int64(t.Height)),
			fmt.Sprintf("a width of %d goes with %d, %d, %d or %d", t.Width, heights[0], heights[1], heights[2], heights[3]))
		return
	}
	c.put(int64(i), aspect)
	c.explain("", fmt.Sprintf("%dx%d at %d Hz", t.Width, t.Height, t.RefreshHz))
}

// format returns the timing's size and rates. It is zero if the slot is unused, or if no standard
// defines the rates.
func (t StandardTiming) format(v Version) Format {
	c := new(coder)
	c.grow(2)
	t.layoutAt(c, 0, v)
	if t.Width == 0 || t.Raw != nil || len(c.errs) > 0 {
		return Format{}
	}
	if f, ok := dmtFormats[int(c.get(bigEndian(0, 2)...))]; ok {
		return f
	}
	if v.Minor < 2 { // GTF came with EDID 1.2
		return Format{}
	}
	return gtfFormat(t.Width, t.Height, t.RefreshHz)
}
