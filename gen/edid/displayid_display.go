package edid

// This file has the three data blocks that DisplayID 2.0 requires besides the timings.

// DisplayIDProduct identifies the product (DisplayID 2.0, section 4.1).
type DisplayIDProduct struct {
	OUI     OUI
	Product int
	Serial  uint32
	Week    int // as in [EDID]
	Year    int // from 2000
	Name    string
}

func (*DisplayIDProduct) isDisplayIDBlock() {}

func (b *DisplayIDProduct) layout(c *coder) {
	const nameOffset = 15
	c.kind = "DisplayID product block"
	c.field(1, 1, "revision")
	numberField(c, "OUI", NoField, &b.OUI, ouiScale, bigEndian(3, 3)...)
	productLayout(c, 6, &b.Product, &b.Serial, &b.Week)
	numberField(c, "year", FieldYear, &b.Year, scale{2000, 1, decimal}, wholeByte(13))
	if c.decoding {
		b.Name = string(c.rest(nameOffset))
	} else if c.about(FieldText).text(nameOffset, "name", b.Name, maxDisplayIDLength-nameOffset) {
		length := len(b.Name)
		numberField(c, "name length", NoField, &length, plain, wholeByte(14))
	}
	c.closeDisplayIDBlock(tagProduct)
}

// NoLuminance stands for a luminance that [DisplayIDParameters] does not give.
const NoLuminance = 0x8000

// DisplayIDParameters describes the display (section 4.2).
type DisplayIDParameters struct {
	Revision int
	// Width and Height are the image's, in 0.1 mm, or in mm with WholeMM.
	Width, Height             int
	WholeMM                   bool
	NativeWidth, NativeHeight int // in pixels
	ScanOrientation           int // 0 for left to right, top to bottom
	Features                  ParameterFeatures
	Chromaticity              Chromaticity // in 1/4096
	// The luminances are cd/m² as IEEE 754 half-precision bits, or NoLuminance.
	MaxLuminance, MaxPatchLuminance, MinLuminance uint16
	Depth                                         NativeDepth
	Technology                                    Technology
	Gamma                                         int // as in [EDID]
}

// ParameterFeatures are the flags of [DisplayIDParameters].
type ParameterFeatures uint32

// The flags.
const (
	LuminanceIsGuidance ParameterFeatures = 1 << iota // and not a guaranteed minimum
	CIE1976                                           // the chromaticity is u′v′
	ExternalAudio                                     // the display has no speakers
	DarkTheme
)

// Names implements [Set].
func (ParameterFeatures) Names() []string {
	return []string{"luminance-guidance", "cie-1976", "external-audio", "dark-theme"}
}

// NativeDepth is the number of bits a colour that the panel itself shows.
type NativeDepth uint8

// The native depths.
const (
	NativeUndefined NativeDepth = iota
	Native6
	Native8
	Native10
	Native12
	Native16
)

// Names implements [Enum].
func (NativeDepth) Names() []string {
	return []string{"undefined", "6-bit", "8-bit", "10-bit", "12-bit", "16-bit"}
}

// Technology is the kind of panel.
type Technology uint8

// The technologies.
const (
	TechnologyUndefined Technology = iota
	ActiveMatrixLCD
	OLED
)

// Names implements [Enum].
func (Technology) Names() []string { return []string{"undefined", "lcd", "oled"} }

func (*DisplayIDParameters) isDisplayIDBlock() {}

func (b *DisplayIDParameters) layout(c *coder) {
	c.kind = "DisplayID parameters block"
	c.field(1, 1, "revision")
	number(c, "", &b.Revision, plain, span{1, 2, 0})
	c.flag(&b.WholeMM, bit(1, 7), "", "size in whole mm")
	size := scale{0, 1, fraction(10, " mm")}
	if b.WholeMM {
		size.show = fraction(1, " mm")
	}
	c.field(3, 4, "image size")
	c.about(FieldImageSize)
	number(c, "width", &b.Width, size, littleEndian(3, 2)...)
	number(c, "height", &b.Height, size, littleEndian(5, 2)...)
	c.field(7, 4, "native format")
	number(c, "native width", &b.NativeWidth, plain, littleEndian(7, 2)...)
	number(c, "native height", &b.NativeHeight, plain, littleEndian(9, 2)...)
	c.field(11, 1, "features")
	number(c, "scan orientation", &b.ScanOrientation, plain, span{11, 2, 0})
	set(c, "flags", &b.Features, bit(11, 3), span{11, 7, 6}, bit(30, 7))
	b.Chromaticity.displayIDLayout(c, 12)
	c.field(24, 6, "luminance in half precision")
	number(c, "max", &b.MaxLuminance, hexadecimal, littleEndian(24, 2)...)
	number(c, "max of a patch", &b.MaxPatchLuminance, hexadecimal, littleEndian(26, 2)...)
	number(c, "min", &b.MinLuminance, hexadecimal, littleEndian(28, 2)...)
	c.field(30, 1, "panel")
	enum(c, "depth", &b.Depth, span{30, 2, 0})
	enum(c, "technology", &b.Technology, span{30, 6, 4})
	gammaLayout(c, 31, &b.Gamma)
	c.closeDisplayIDBlock(tagParameters)
}

// DisplayIDInterface lists what the display's input takes (section 4.5).
type DisplayIDInterface struct {
	RGB, YCbCr444      Depths
	YCbCr422, YCbCr420 Depths // without Depth6
	MinYCbCr420ClockHz int64  // in steps of 74.25 MHz
	AudioRates         SampleRates
	ColorSpaces        ColorSpaces
}

// Depths is a set of bits a colour.
type Depths uint32

// The depths.
const (
	Depth6 Depths = 1 << iota
	Depth8
	Depth10
	Depth12
	Depth14
	Depth16
)

// Names implements [Set].
func (Depths) Names() []string {
	return []string{"6-bit", "8-bit", "10-bit", "12-bit", "14-bit", "16-bit"}
}

// ColorSpaces is a set of colour spaces, each with its transfer function.
type ColorSpaces uint32

// The colour spaces.
const (
	SpaceSRGB ColorSpaces = 1 << iota
	SpaceBT601
	SpaceBT709
	SpaceAdobeRGB
	SpaceDCIP3
	SpaceBT2020
	SpaceBT2020PQ
)

// Names implements [Set].
func (ColorSpaces) Names() []string {
	return []string{"srgb", "bt601", "bt709", "adobe-rgb", "dci-p3", "bt2020", "bt2020-pq"}
}

func (*DisplayIDInterface) isDisplayIDBlock() {}

func (b *DisplayIDInterface) layout(c *coder) {
	c.kind = "DisplayID interface block"
	c.field(1, 1, "revision")
	c.field(3, 4, "depths")
	set(c, "rgb", &b.RGB, wholeByte(3))
	set(c, "ycbcr444", &b.YCbCr444, wholeByte(4))
	subsampledDepthsLayout(c.about(FieldYCbCr422Depths), "ycbcr422", &b.YCbCr422, 5)
	subsampledDepthsLayout(c.about(FieldYCbCr420Depths), "ycbcr420", &b.YCbCr420, 6)
	numberField(c, "min YCbCr 4:2:0 clock", FieldMinYCbCr420Clock, &b.MinYCbCr420ClockHz, scale{0, 74_250_000, hertz}, wholeByte(7))
	c.field(8, 1, "audio rates")
	c.about(FieldAudioRates)
	if b.AudioRates >= Rate88200 {
		c.fail("", "above 48 kHz", "32, 44.1 or 48 kHz")
	}
	set(c, "", &b.AudioRates, bit(8, 7), bit(8, 6), bit(8, 5))
	c.field(9, 3, "color spaces")
	set(c, "", &b.ColorSpaces, wholeByte(9))
	c.closeDisplayIDBlock(tagInterface)
}

// subsampledDepthsLayout covers the depths of YCbCr 4:2:2 or 4:2:0. These have no 6-bit depth, so bit
// 0 of the byte means 8 bits a colour.
func subsampledDepthsLayout(c *coder, name string, depths *Depths, offset int) {
	if *depths&Depth6 != 0 {
		c.fail(name, "6-bit", "at least 8-bit")
	}
	noDepth6 := span{offset, 8, 8} // a bit above the byte, which always reads as 0
	set(c, name, depths, noDepth6, span{offset, 6, 0})
}
