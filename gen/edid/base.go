package edid

import (
	"fmt"
	"strings"
)

const (
	// ModelYear is the week that makes the year a model year.
	ModelYear = 255
	// GammaInExtension is the gamma of a base block that does not give one.
	GammaInExtension = 355
)

var (
	gammaScale        = scale{100, 1, fraction(100, "")}
	manufacturerScale = scale{0, 1, func(v int64) string { return Manufacturer(v).String() }}
	productScale      = scale{0, 1, func(v int64) string { return fmt.Sprintf("%d (%#04x)", v, v) }}
)

// A Version is that of the base block or of a DisplayID section.
type Version struct{ Major, Minor int }

func (v Version) String() string { return fmt.Sprintf("%d.%d", v.Major, v.Minor) }

// A Manufacturer is a PNP ID: three letters of five bits each (section 3.4.1).
type Manufacturer uint16

// ParseManufacturer reads three capital letters.
func ParseManufacturer(id string) (Manufacturer, error) {
	var m Manufacturer
	for _, letter := range []byte(id) {
		m = m<<5 | Manufacturer(letter-'@')&0x1f
	}
	if !m.Valid() || m.String() != id {
		return 0, fmt.Errorf("manufacturer %q is not three letters from A to Z", id)
	}
	return m, nil
}

func (m Manufacturer) letters() string {
	return string([]byte{'@' + byte(m>>10&0x1f), '@' + byte(m>>5&0x1f), '@' + byte(m&0x1f)})
}

func (m Manufacturer) hasLetters() bool {
	return !strings.ContainsFunc(m.letters(), func(r rune) bool { return r < 'A' || r > 'Z' })
}

// Valid reports whether m is three letters and nothing else.
func (m Manufacturer) Valid() bool { return m>>15 == 0 && m.hasLetters() }

// String returns the letters, or the code in hex when it is not valid.
func (m Manufacturer) String() string {
	if !m.Valid() {
		return fmt.Sprintf("0x%04x", uint16(m))
	}
	return m.letters()
}

// Features are the flags of the feature support byte (section 3.6.4).
type Features uint32

// The features.
const (
	ContinuousFrequency Features = 1 << iota // before EDID 1.4: GTF timings are supported
	PreferredIsNative                        // before EDID 1.4: the first timing is preferred
	SRGB
	ActiveOff
	Suspend
	Standby
)

// Names implements [Set].
func (Features) Names() []string {
	return []string{"continuous-frequency", "preferred-native", "srgb", "active-off", "suspend", "standby"}
}

// ColorType is bits 4 and 3 of the feature support byte. [EDID.HasColorEncodings] says which of the
// two groups of constants applies.
type ColorType uint8

// The colour types of an analog display, and of any before EDID 1.4.
const (
	Monochrome ColorType = iota
	RGBColor
	NonRGBColor
	UndefinedColor
)

// The encodings that a digital EDID 1.4 display takes besides RGB 4:4:4.
const (
	EncodingYCbCr444 ColorType = 1 << iota
	EncodingYCbCr422
)

// Names implements [Enum] for the colour types.
func (ColorType) Names() []string { return []string{"monochrome", "rgb", "non-rgb", "undefined"} }

type colorEncodings uint8

func (colorEncodings) Names() []string {
	return []string{"rgb444", "rgb444 ycbcr444", "rgb444 ycbcr422", "rgb444 ycbcr444 ycbcr422"}
}

// HasColorEncodings reports whether ColorType holds encodings and not a colour type.
func (e *EDID) HasColorEncodings() bool { return e.Version.Minor >= 4 && e.Input.Analog == nil }

// baseLayout decodes or encodes the base block up to the extension count (table 3.1).
func (e *EDID) baseLayout(c *coder) {
	c.group = "Base block"
	c.bytes(0, "header", []byte(header))
	e.identityLayout(c)
	e.displayLayout(c)

	c.group = "Chromaticity"
	e.Chromaticity.baseLayout(c)

	c.group = "Established timings"
	c.field(0x23, 3, "established timings")
	set(c.about(FieldEstablished), "", &e.Established, establishedSpans()...)

	c.group = "Standard timings"
	for i := range e.Standard {
		c.field(0x26+2*i, 2, fmt.Sprintf("standard timing %d", i+1))
		c.at = c.inList(InStandardTimings, i)
		e.Standard[i].layoutAt(c, 0x26+2*i, e.Version)
	}
	c.at = Location{}

	for i := range e.Descriptors {
		offset := descriptorOffset(i)
		if c.decoding {
			e.Descriptors[i] = decodeDescriptor(c.buf[offset : offset+descriptorSize])
		} else {
			c.embed(offset, c.inList(InDescriptors, i), fmt.Sprintf("Descriptor %d", i+1), e.Descriptors[i])
		}
	}
}

// identityLayout covers the manufacturer, product, date and version (sections 3.4 and 3.5).
func (e *EDID) identityLayout(c *coder) {
	c.group = "Identity"
	numberField(c, "manufacturer", NoField, &e.Manufacturer, manufacturerScale, bigEndian(0x08, 2)...)
	productLayout(c, 0x0a, &e.Product, &e.Serial, &e.Week)
	numberField(c, "year", FieldYear, &e.Year, scale{1990, 1, decimal}, wholeByte(0x11))
	c.field(0x12, 2, "version")
	number(c.about(FieldVersion), "version", &e.Version.Major, plain, wholeByte(0x12))
	number(c, "revision", &e.Version.Minor, plain, wholeByte(0x13))
}

// productLayout covers the product code, serial number and week, which the base block and DisplayID
// store alike.
func productLayout(c *coder, offset int, product *int, serial *uint32, week *int) {
	numberField(c, "product", NoField, product, productScale, littleEndian(offset, 2)...)
	numberField(c, "serial", NoField, serial, plain, littleEndian(offset+2, 4)...)
	numberField(c, "week", FieldWeek, week, plain, wholeByte(offset+6))
	if *week == ModelYear {
		c.explain("", "the year is a model year")
	}
}

// displayLayout covers the input, screen size, gamma and features (section 3.6).
func (e *EDID) displayLayout(c *coder) {
	c.group = "Display"
	e.Input.baseLayout(c, e.Version)

	c.field(0x15, 2, "screen size")
	size := scale{0, 1, fraction(1, " cm")}
	if e.Version.Minor >= 4 && (e.WidthCM == 0) != (e.HeightCM == 0) {
		size = plain
		c.explain("aspect ratio", fraction(100, "")(int64(e.WidthCM+e.HeightCM+99))+" from the codes")
	}
	number(c.about(FieldScreenSize), "width", &e.WidthCM, size, wholeByte(0x15))
	number(c, "height", &e.HeightCM, size, wholeByte(0x16))

	gammaLayout(c, 0x17, &e.Gamma)

	c.field(0x18, 1, "features")
	set(c, "", &e.Features, span{0x18, 2, 0}, span{0x18, 7, 5})
	if e.HasColorEncodings() {
		enum(c, "encodings", (*colorEncodings)(&e.ColorType), span{0x18, 4, 3})
	} else {
		enum(c, "color type", &e.ColorType, span{0x18, 4, 3})
	}
}

func gammaLayout(c *coder, offset int, gamma *int) {
	c.field(offset, 1, "gamma")
	if !c.decoding && *gamma == GammaInExtension {
		c.put(0xff, wholeByte(offset))
		c.explain("", "not given here")
		return
	}
	number(c, "", gamma, gammaScale, wholeByte(offset))
}
