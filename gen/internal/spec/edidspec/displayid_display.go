package edidspec

import (
	"math"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/optional"
)

type displayIDProduct struct {
	// The maker's IEEE number. Default: 00-00-00.
	OUI oui `yaml:"oui"`
	// The product code. Default: the base block's.
	Product *int `yaml:"product" spec:"max=65535" format:"hex"`
	// The serial number. Default: the base block's.
	Serial *uint32 `yaml:"serial"`
	// The week of manufacture, or 255 to make the year a model year. Default: the base block's.
	Week *int `yaml:"week" spec:"max=255"`
	// The year. Default: the base block's.
	Year *int `yaml:"year" spec:"min=2000,max=2255"`
	// The product name. Default: the base block's.
	Name *string `yaml:"name"`
}

func (b *builder) displayIDProduct(s *displayIDProduct) *edid.DisplayIDProduct {
	e := b.edid
	return &edid.DisplayIDProduct{
		OUI: edid.OUI(s.OUI), Product: optional.Or(s.Product, e.Product), Serial: optional.Or(s.Serial, e.Serial),
		Week: optional.Or(s.Week, e.Week), Year: optional.Or(s.Year, e.Year), Name: optional.Or(s.Name, b.productName()),
	}
}

// productName returns the first name among the base block's descriptors, or "" if there is none.
func (b *builder) productName() string {
	for _, d := range b.edid.Descriptors {
		if t, ok := d.(*edid.TextDescriptor); ok && t.Kind == edid.ProductName && t.Text != "" && len(t.Text) <= edid.MaxTextLength {
			return t.Text
		}
	}
	return ""
}

func describeDisplayIDProduct(p *edid.DisplayIDProduct) *displayIDProduct {
	return &displayIDProduct{OUI: oui(p.OUI), Product: &p.Product, Serial: &p.Serial, Week: &p.Week, Year: &p.Year, Name: &p.Name}
}

type displayIDParameters struct {
	// The revision of the data block. Default: 0.
	Revision int `yaml:"revision" spec:"max=7"`
	// The size of the image, in steps of 0.1 mm. Default: the size, rounded.
	ImageSize *imageSize `yaml:"image-size"`
	// Count the size in steps of 1 mm. Default: true if a side is above 6553.5 mm.
	WholeMM *bool `yaml:"whole-mm"`
	// The panel's pixels across. Default: those of the first mode.
	NativeWidth *int `yaml:"native-width" spec:"max=65535"`
	// The panel's lines. Default: those of the first mode.
	NativeHeight *int `yaml:"native-height" spec:"max=65535"`
	// DisplayID's code for the order of pixels. Default: 0, left to right and top to bottom.
	ScanOrientation int `yaml:"scan-orientation" spec:"max=7"`
	// The flags. Default: external-audio, for a display without speakers.
	Features words[edid.ParameterFeatures] `yaml:"features"`
	// The primaries and the white point, rounded to 1/4096. Default: the base block's.
	Chromaticity *chromaticity `yaml:"chromaticity"`
	// The luminance of a white screen. Default: not stated.
	Max *luminance `yaml:"max-luminance"`
	// The luminance of a white tenth of the screen. Default: not stated.
	MaxPatch *luminance `yaml:"max-patch-luminance"`
	// The luminance of black. Default: not stated.
	Min *luminance `yaml:"min-luminance"`
	// The panel's own bits a colour. Default: the interface's.
	Depth *word[edid.NativeDepth] `yaml:"depth"`
	// The kind of panel. Default: undefined.
	Technology word[edid.Technology] `yaml:"technology"`
	// The exponent of the transfer curve, or none. Default: the base block's.
	Gamma *gamma `yaml:"gamma"`
}

// halfCurve covers the finite, non-negative numbers of IEEE 754 half precision.
var halfCurve = curve{0, 0x7bff, func(code int) float64 {
	exponent, fraction := code>>10, code&0x3ff
	if exponent == 0 {
		return math.Ldexp(float64(fraction), -24)
	}
	return math.Ldexp(float64(0x400+fraction), exponent-25)
}, 5}

var nativeDepths = map[int]edid.NativeDepth{6: edid.Native6, 8: edid.Native8, 10: edid.Native10, 12: edid.Native12, 16: edid.Native16}

func (b *builder) displayIDParameters(s *displayIDParameters, at diag.Path) *edid.DisplayIDParameters {
	half := func(key string, l *luminance) uint16 {
		return uint16(b.luminanceCode(l, halfCurve, edid.NoLuminance, at.To(key)))
	}
	finer := func(p edid.Point) edid.Point {
		const factor = displayIDSteps / baseSteps
		return edid.Point{X: factor * p.X, Y: factor * p.Y}
	}
	base, mode := b.edid.Chromaticity, b.panel.Preferred()
	p := &edid.DisplayIDParameters{
		Revision: s.Revision, ScanOrientation: s.ScanOrientation, Features: s.Features.bits(),
		NativeWidth: optional.Or(s.NativeWidth, mode.Horizontal.Active), NativeHeight: optional.Or(s.NativeHeight, mode.Vertical.Active),
		Chromaticity: s.Chromaticity.withDefaults(
			edid.Chromaticity{Red: finer(base.Red), Green: finer(base.Green), Blue: finer(base.Blue), White: finer(base.White)}, displayIDSteps),
		MaxLuminance: half("max-luminance", s.Max), MaxPatchLuminance: half("max-patch-luminance", s.MaxPatch), MinLuminance: half("min-luminance", s.Min),
		Depth:      code(optional.Or(s.Depth, wordOf(nativeDepths[b.panel.Interface.BitsPerColor]))),
		Technology: code(s.Technology), Gamma: int(optional.Or(s.Gamma, gamma(b.edid.Gamma))),
	}
	if s.Features == nil {
		p.Features = edid.ExternalAudio
	}

	size := optional.Or(s.ImageSize, b.displayIDSize())
	p.WholeMM = optional.Or(s.WholeMM, needsWholeMM(size))
	if step := sizeStep(p.WholeMM); s.ImageSize == nil {
		p.Width, p.Height = int(nearestSteps(size.Width, step)), int(nearestSteps(size.Height, step))
	} else {
		p.Width = exactSteps(b, at.To("image-size", "width"), size.Width, step, math.MaxUint16*step)
		p.Height = exactSteps(b, at.To("image-size", "height"), size.Height, step, math.MaxUint16*step)
	}
	return p
}

func sizeStep(wholeMM bool) panel.Micrometers {
	if wholeMM {
		return millimetre
	}
	return millimetre / 10
}

func needsWholeMM(s imageSize) bool { return max(s.Width, s.Height) > math.MaxUint16*sizeStep(false) }

// displayIDSize returns the default image size of DisplayID. That is the spec's size if it agrees with
// the base block, or is too large for the base block to state. Otherwise it is the size in the
// detailed timings.
func (b *builder) displayIDSize() imageSize {
	if size := b.statedSize(); b.matchesScreenSize(size) || max(size.Width, size.Height) >= maxScreen+centimetre {
		return size
	}
	return b.image
}

// describeDisplayIDParameters returns the block's keys, or nil if a luminance is negative, infinite or
// not a number.
func describeDisplayIDParameters(p *edid.DisplayIDParameters) *displayIDParameters {
	for _, code := range []uint16{p.MaxLuminance, p.MaxPatchLuminance, p.MinLuminance} {
		if code != edid.NoLuminance && int(code) > halfCurve.last {
			return nil
		}
	}
	step := sizeStep(p.WholeMM)
	size := imageSize{Width: panel.Micrometers(p.Width) * step, Height: panel.Micrometers(p.Height) * step}
	return &displayIDParameters{
		Revision: p.Revision, ImageSize: &size, WholeMM: unless(p.WholeMM, needsWholeMM(size)),
		NativeWidth: &p.NativeWidth, NativeHeight: &p.NativeHeight, ScanOrientation: p.ScanOrientation, Features: given(wordsOf(p.Features)),
		Chromaticity: describeChromaticity(p.Chromaticity, displayIDSteps),
		Max:          halfCurve.describe(int(p.MaxLuminance)), MaxPatch: halfCurve.describe(int(p.MaxPatchLuminance)), Min: halfCurve.describe(int(p.MinLuminance)),
		Depth: new(wordOf(p.Depth)), Technology: wordUnlessFirst(p.Technology), Gamma: new(gamma(p.Gamma)),
	}
}

type displayIDInterface struct {
	// The bits a colour of RGB. Default: the interface's, or 8.
	RGB words[edid.Depths] `yaml:"rgb"`
	// The bits a colour of YCbCr 4:4:4.
	YCbCr444 words[edid.Depths] `yaml:"ycbcr444"`
	// The bits a colour of YCbCr 4:2:2, from 8 up.
	YCbCr422 words[edid.Depths] `yaml:"ycbcr422"`
	// The bits a colour of YCbCr 4:2:0, from 8 up.
	YCbCr420 words[edid.Depths] `yaml:"ycbcr420"`
	// The lowest clock for YCbCr 4:2:0, in steps of 74.25 MHz.
	MinYCbCr420Clock panel.Hertz `yaml:"min-ycbcr420-clock" spec:"min=0"`
	// The sample rates of audio, up to 48kHz.
	AudioRates words[edid.SampleRates] `yaml:"audio-rates"`
	// The colour spaces that the display takes.
	ColorSpaces words[edid.ColorSpaces] `yaml:"color-spaces"`
}

func (b *builder) displayIDInterface(s *displayIDInterface) *edid.DisplayIDInterface {
	p := &edid.DisplayIDInterface{
		RGB: s.RGB.bits(), YCbCr444: s.YCbCr444.bits(), YCbCr422: s.YCbCr422.bits(), YCbCr420: s.YCbCr420.bits(),
		MinYCbCr420ClockHz: int64(s.MinYCbCr420Clock), AudioRates: s.AudioRates.bits(), ColorSpaces: s.ColorSpaces.bits(),
	}
	if s.RGB == nil {
		p.RGB = edid.Depth6 << ((b.bitsPerColor() - 6) / 2)
	}
	return p
}

func describeDisplayIDInterface(p *edid.DisplayIDInterface) *displayIDInterface {
	return &displayIDInterface{
		RGB: given(wordsOf(p.RGB)), YCbCr444: wordsOf(p.YCbCr444), YCbCr422: wordsOf(p.YCbCr422), YCbCr420: wordsOf(p.YCbCr420),
		MinYCbCr420Clock: panel.Hertz(p.MinYCbCr420ClockHz), AudioRates: wordsOf(p.AudioRates), ColorSpaces: wordsOf(p.ColorSpaces),
	}
}
