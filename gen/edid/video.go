package edid

import "fmt"

// A VideoBlock lists CTA-861 formats by code (sections 7.5.1 and 7.5.10).
type VideoBlock struct {
	Codes        []VideoCode
	YCbCr420Only bool // the formats are taken in YCbCr 4:2:0 and no other way
}

// A VideoCode is a short video descriptor.
type VideoCode struct {
	VIC    int
	Native bool // only for codes 1 to 64
}

const (
	nativeBit    = 0x80
	maxNativeVIC = 64
)

func (*VideoBlock) isDataBlock() {}

func (b *VideoBlock) layout(c *coder) {
	c.kind = "video data block"
	tag, prefix := int64(tagVideo), []byte(nil)
	if b.YCbCr420Only {
		c.kind, tag, prefix = "YCbCr 4:2:0 video data block", tagExtended, []byte{extendedYCbCr420Video}
	}
	start := 1 + len(prefix)
	for i := range allocate(c, &b.Codes, len(c.buf)-start) {
		c.field(start+i, 1, fmt.Sprintf("format %d", i+1))
		c.at.Entry = i + 1
		b.Codes[i].layoutAt(c.about(FieldVIC), start+i)
	}
	c.closeDataBlock(tag, prefix...)
}

func (v *VideoCode) layoutAt(c *coder, offset int) {
	meansNative := func(code int) bool { return code > nativeBit && code <= nativeBit+maxNativeVIC }
	switch {
	case c.decoding:
		v.Native = meansNative(int(c.buf[offset]))
	case v.Native && !meansNative(nativeBit+v.VIC):
		c.fail("native VIC", decimal(int64(v.VIC)), "from 1 to 64")
		return
	case meansNative(v.VIC):
		c.fail("VIC", decimal(int64(v.VIC)), "129 to 192 are reserved")
		return
	}
	code := wholeByte(offset)
	if v.Native {
		code.high = 6
		c.put(1, bit(offset, 7))
		c.explain("", "native")
	}
	number(c, "VIC", &v.VIC, plain, code)
	if f := vicFormat(v.VIC); c.explaining && f.Width > 0 {
		c.explain("", f.String())
	}
}

// A YCbCr420MapBlock says which formats of the video blocks are also taken in
// YCbCr 4:2:0 (section 7.5.11). With no bytes at all, every format is.
type YCbCr420MapBlock struct {
	Positions []int // in the list of formats, from 1, ascending
	Length    int   // as in [Ending]
}

func (*YCbCr420MapBlock) isDataBlock() {}

func (b *YCbCr420MapBlock) layout(c *coder) {
	const start, most = 2, 8 * (maxDataBlockLength - 1)
	c.kind = "YCbCr 4:2:0 capability map"
	size := maxDataBlockLength - 1
	c.field(start, size, "positions")
	positionsLayout(c, "position", &b.Positions, most, func(i int) span { return bit(start+i/8, i%8) })
	ending := Ending{Length: b.Length}
	ending.layoutAt(c, start, start+size)
	if c.decoding {
		b.Length = ending.Length
	}
	c.closeDataBlock(tagExtended, extendedYCbCr420Map)
}

// positionsLayout stores a list of numbers from 1 to most as a bit mask. place returns the bit for the
// number i+1.
func positionsLayout(c *coder, name string, positions *[]int, most int, place func(i int) span) {
	if c.decoding {
		for i := range most {
			if c.get(place(i)) == 1 {
				*positions = append(*positions, i+1)
			}
		}
		return
	}
	for _, p := range *positions {
		if p < 1 || p > most {
			c.fail(name, decimal(int64(p)), fmt.Sprintf("from 1 to %d", most))
			continue
		}
		c.put(1, place(p-1))
		c.explain("format", decimal(int64(p)))
	}
}

// A VideoCapabilityBlock says how a display scans and quantises (section 7.5.6).
type VideoCapabilityBlock struct {
	SelectableRGB, SelectableYCC bool // the source may choose the quantisation range
	Preferred, IT, CE            Scan // for the preferred, computer and television formats
}

// Scan is whether a display overscans a kind of format.
type Scan uint8

// The ways to scan.
const (
	ScanNone Scan = iota // not supported; for the preferred format, as for its kind
	Overscan
	Underscan
	ScanBoth
)

// Names implements [Enum].
func (Scan) Names() []string { return []string{"none", "overscan", "underscan", "both"} }

func (*VideoCapabilityBlock) isDataBlock() {}

func (b *VideoCapabilityBlock) layout(c *coder) {
	c.kind = "video capability data block"
	c.field(2, 1, "capabilities")
	c.flag(&b.SelectableYCC, bit(2, 7), "", "selectable YCC range")
	c.flag(&b.SelectableRGB, bit(2, 6), "", "selectable RGB range")
	enum(c, "preferred scan", &b.Preferred, span{2, 5, 4})
	enum(c, "IT scan", &b.IT, span{2, 3, 2})
	enum(c, "CE scan", &b.CE, span{2, 1, 0})
	c.closeDataBlock(tagExtended, extendedVideoCapability)
}
