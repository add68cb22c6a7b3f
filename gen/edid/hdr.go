package edid

import (
	"fmt"
	"math"
)

// An HDRStaticBlock gives a display's transfer functions and the luminance
// that content should have (CTA-861-H, section 7.5.13).
type HDRStaticBlock struct {
	EOTFs       EOTFs
	StaticType1 bool // static metadata type 1 is taken
	// The luminances are the standard's codes, 0 for not given. See
	// [HDRMaxLuminance] and [HDRMinLuminance].
	MaxLuminance, MaxAverageLuminance, MinLuminance int
	Ending
}

// EOTFs is a set of transfer functions.
type EOTFs uint32

// The transfer functions.
const (
	GammaSDR EOTFs = 1 << iota
	GammaHDR
	PerceptualQuantizer // SMPTE ST 2084
	HybridLogGamma
)

// Names implements [Set].
func (EOTFs) Names() []string { return []string{"sdr", "hdr", "pq", "hlg"} }

// HDRMaxLuminance returns the cd/m² of a maximum or maximum average code.
func HDRMaxLuminance(code int) float64 { return 50 * math.Exp2(float64(code)/32) }

// HDRMinLuminance returns the cd/m² of a minimum code, which is relative to the maximum's.
func HDRMinLuminance(code, maxCode int) float64 {
	share := float64(code) / 255
	return HDRMaxLuminance(maxCode) * share * share / 100
}

func luminanceScale(candelas func(code int) float64) scale {
	return scale{0, 1, func(code int64) string {
		if code < 1 || code > 255 {
			return decimal(code)
		}
		return fmt.Sprintf("%d (%.5g cd/m²)", code, candelas(int(code)))
	}}
}

func (*HDRStaticBlock) isDataBlock() {}

func (b *HDRStaticBlock) layout(c *coder) {
	c.kind = "HDR static metadata data block"
	c.field(2, 1, "transfer functions")
	set(c, "", &b.EOTFs, wholeByte(2))
	c.field(3, 1, "static metadata")
	c.flag(&b.StaticType1, bit(3, 0), "none", "type 1")
	numberField(c, "max luminance", NoField, &b.MaxLuminance, luminanceScale(HDRMaxLuminance), wholeByte(4))
	numberField(c, "max average luminance", NoField, &b.MaxAverageLuminance, luminanceScale(HDRMaxLuminance), wholeByte(5))
	relative := luminanceScale(func(code int) float64 { return HDRMinLuminance(code, b.MaxLuminance) })
	numberField(c, "min luminance", NoField, &b.MinLuminance, relative, wholeByte(6))
	b.layoutAt(c, 4, 7)
	c.closeDataBlock(tagExtended, extendedHDRStatic)
}
