package edid

import "fmt"

// TMDSClockStepHz is the unit of the TMDS limits in the two HDMI blocks.
const TMDSClockStepHz = 5_000_000

var tmdsScale = scale{0, TMDSClockStepHz, hertz}

// An HDMIBlock is the vendor-specific data block that makes a display an HDMI
// sink (HDMI 1.4b, section 8.3.2).
type HDMIBlock struct {
	Address                    PhysicalAddress
	Features                   HDMIFeatures
	MaxTMDSClockHz             int64 // 0 for not given
	Content                    ContentTypes
	Latency, InterlacedLatency *Latency
	Video                      *HDMIVideo
	Ending
}

// A PhysicalAddress is a source's place in the CEC tree, a nibble a level.
type PhysicalAddress uint16

func (a PhysicalAddress) String() string {
	return fmt.Sprintf("%x.%x.%x.%x", int(a>>12), int(a>>8&15), int(a>>4&15), int(a&15))
}

// HDMIFeatures are the flags of an [HDMIBlock].
type HDMIFeatures uint32

// The flags.
const (
	HDMIDualDVI HDMIFeatures = 1 << iota
	_
	_
	HDMIDeepColorYCbCr444
	HDMIDeepColor30
	HDMIDeepColor36
	HDMIDeepColor48
	HDMISupportsAI // ACP, ISRC1 and ISRC2 packets
)

// Names implements [Set].
func (HDMIFeatures) Names() []string {
	return []string{"dual-dvi", "", "", "deep-ycbcr444", "deep-30", "deep-36", "deep-48", "ai"}
}

// ContentTypes is the set of content that a display has a picture mode for.
type ContentTypes uint32

// The content types.
const (
	ContentGraphics ContentTypes = 1 << iota
	ContentPhoto
	ContentCinema
	ContentGame
)

// Names implements [Set].
func (ContentTypes) Names() []string { return []string{"graphics", "photo", "cinema", "game"} }

// Latency holds two latency codes. A code is 1 + ms ÷ 2, so 11 means 20 ms. The code 0 means unknown,
// and 255 that there is no such output.
type Latency struct{ Video, Audio int }

// HDMIVideo lists the 4K and 3D formats of HDMI 1.4.
type HDMIVideo struct {
	ImageSize ImageSizeMeaning
	VICs      []int // HDMI's own codes, up to 7
	Has3D     bool  // the mandatory 3D formats are taken
	All3D     *Common3D
	Each3D    []Format3D
}

// ImageSizeMeaning says how to read the base block's screen size.
type ImageSizeMeaning uint8

// The meanings.
const (
	SizeUnqualified ImageSizeMeaning = iota
	SizeIsAspectRatio
	SizeInCentimetres
	SizeInFiveCentimetres
)

// Names implements [Enum].
func (ImageSizeMeaning) Names() []string {
	return []string{"unqualified", "aspect-ratio", "1cm", "5cm"}
}

// Common3D gives the 3D structures that the first 16 formats of the video blocks share.
type Common3D struct {
	Structures Structures3D
	Masked     bool  // only the formats at Positions have them
	Positions  []int // from 1, ascending
}

// A Format3D gives one format of the video blocks a 3D structure.
type Format3D struct {
	Position  int // 1 to 16
	Structure Structure3D
	Detail    int // the subsampling, from SideBySideHalf on
}

// Structure3D is a way to send two views.
type Structure3D uint8

// The 3D structures.
const (
	FramePacking Structure3D = iota
	FieldAlternative
	LineAlternative
	SideBySideFull
	LeftAndDepth
	LeftDepthAndGraphics
	TopAndBottom
	_
	SideBySideHalf
)

// Names implements [Enum].
func (Structure3D) Names() []string {
	return []string{
		"frame-packing", "field-alternative", "line-alternative", "side-by-side-full",
		"l-depth", "l-depth-graphics", "top-and-bottom", "", "side-by-side-half",
	}
}

// Structures3D has the bit 1<<s for each [Structure3D] s, and bit 15 for side
// by side with quincunx subsampling.
type Structures3D uint32

// Names implements [Set].
func (Structures3D) Names() []string {
	return append(Structure3D(0).Names(), "", "", "", "", "", "", "side-by-side-quincunx")
}

func (*HDMIBlock) isDataBlock() {}

func (b *HDMIBlock) layout(c *coder) {
	c.kind = "HDMI data block"
	address := scale{0, 1, func(v int64) string { return PhysicalAddress(v).String() }}
	numberField(c, "physical address", NoField, &b.Address, address, bigEndian(4, 2)...)
	c.field(6, 1, "features")
	set(c, "", &b.Features, wholeByte(6))
	numberField(c, "max TMDS clock", FieldMaxTMDSClock, &b.MaxTMDSClockHz, tmdsScale, wholeByte(7))
	c.field(8, 1, "content types")
	set(c, "", &b.Content, span{8, 3, 0})

	at := 9
	if optional(c, &b.Latency, bit(8, 7)) {
		at = b.Latency.layoutAt(c, at, "latency")
	}
	if optional(c, &b.InterlacedLatency, bit(8, 6)) {
		if b.Latency == nil {
			c.about(FieldInterlacedLatency).fail("interlaced latency", "alone", "it follows the latency")
		}
		at = b.InterlacedLatency.layoutAt(c, at, "interlaced latency")
	}
	if optional(c, &b.Video, bit(8, 5)) {
		at = b.Video.layoutAt(c, at)
	}
	needed := at
	if at == 9 {
		needed = 6
	}
	b.layoutAt(c, needed, at)
	c.closeDataBlock(tagVendor, 0x03, 0x0c, 0x00)
}

func (l *Latency) layoutAt(c *coder, at int, name string) int {
	s := scale{0, 1, func(code int64) string {
		if code < 1 || code > 254 {
			return "code " + decimal(code)
		}
		return decimal(2*(code-1)) + " ms"
	}}
	c.field(at, 2, name)
	number(c, "video", &l.Video, s, wholeByte(at))
	number(c, "audio", &l.Audio, s, wholeByte(at+1))
	return at + 2
}

func (v *HDMIVideo) layoutAt(c *coder, start int) int {
	c.field(start, 1, "video features")
	c.flag(&v.Has3D, bit(start, 7), "no 3D", "3D")
	enum(c, "image size", &v.ImageSize, span{start, 4, 3})
	v.presenceLayout(c, start)

	vicCount, length3D := span{start + 1, 7, 5}, span{start + 1, 4, 0}
	at := start + 2
	for i := range allocate(c, &v.VICs, int(c.get(vicCount))) {
		numberField(c, fmt.Sprintf("HDMI VIC %d", i+1), NoField, &v.VICs[i], plain, wholeByte(at))
		at++
	}

	start3D := at
	if v.All3D != nil {
		at = v.All3D.layoutAt(c, at)
	}
	for i := 0; i < len(v.Each3D) || c.decoding && at < start3D+int(c.get(length3D)); i++ {
		if c.decoding {
			v.Each3D = append(v.Each3D, Format3D{})
		}
		at = v.Each3D[i].layoutAt(c, at, i)
	}

	vics, bytes3D := len(v.VICs), at-start3D
	c.field(start+1, 1, "counts")
	number(c, "HDMI VICs", &vics, plain, vicCount)
	number(c, "bytes of 3D data", &bytes3D, plain, length3D)
	return at
}

// presenceLayout covers the field 3D_Multi_present. It is 1 if common structures follow, and 2 if a
// mask follows them.
func (v *HDMIVideo) presenceLayout(c *coder, at int) {
	unmasked, masked := bit(at, 5), bit(at, 6)
	switch {
	case c.decoding && c.get(unmasked, masked) != 0:
		v.All3D = &Common3D{Masked: c.get(masked) == 1}
	case v.All3D != nil && v.All3D.Masked:
		c.put(1, masked)
	case v.All3D != nil:
		c.put(1, unmasked)
	}
}

func (a *Common3D) layoutAt(c *coder, at int) int {
	c.field(at, 2, "common 3D structures")
	set(c, "", &a.Structures, bigEndian(at, 2)...)
	if !a.Masked {
		return at + 2
	}
	c.field(at+2, 2, "formats that have them")
	positionsLayout(c, "3D position", &a.Positions, 16, func(i int) span { return bit(at+3-i/8, i%8) })
	return at + 4
}

func (f *Format3D) layoutAt(c *coder, at, i int) int {
	c.field(at, 1, fmt.Sprintf("3D format %d", i+1))
	number(c, "position", &f.Position, fromOne, span{at, 7, 4})
	enum(c, "structure", &f.Structure, span{at, 3, 0})
	if f.Structure < SideBySideHalf {
		return at + 1
	}
	c.field(at+1, 1, fmt.Sprintf("3D format %d detail", i+1))
	number(c, "", &f.Detail, plain, span{at + 1, 7, 4})
	return at + 2
}
