package edidspec

import (
	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/internal/optional"
)

// Section is a spec's edid section.
type Section struct {
	// The version of the base block. Default: 1.4, or 1.3 for HDMI, or 1.2 when no mode fits a detailed timing.
	Version *version `yaml:"version"`
	// The maker's PNP ID: three capital letters. Default: from the vendor.
	Manufacturer *manufacturer `yaml:"manufacturer"`
	// The product code. Default: 0.
	Product int `yaml:"product" spec:"max=65535" format:"hex"`
	// The serial number. Default: 0, for none.
	Serial uint32 `yaml:"serial"`
	// The week of manufacture, from 1 to 54. Default: 0, for unknown.
	Week int `yaml:"week" spec:"max=254"`
	// The year of manufacture. Default: 2020.
	Year *int `yaml:"year" spec:"min=1990,max=2245"`
	// The model year, in place of week and year.
	ModelYear *int `yaml:"model-year" spec:"min=1990,max=2245"`
	// The video input. Default: from the interface.
	Input *input `yaml:"input"`
	// The size of the screen in whole centimetres, or its shape alone. Default: the size, rounded.
	ScreenSize *screenSize `yaml:"screen-size"`
	// The size that each detailed timing states, in whole millimetres. Default: the size, rounded.
	ImageSize *imageSize `yaml:"image-size"`
	// The exponent of the transfer curve, from 1.00 to 3.54, or none. Default: the gamma under color, or 2.2.
	Gamma *gamma `yaml:"gamma"`
	// The flags of the feature byte.
	Features *features `yaml:"features"`
	// The kind of colour of an analog display, or of any before version 1.4. Default: rgb.
	ColorType *word[edid.ColorType] `yaml:"color-type"`
	// What a digital display of version 1.4 takes besides RGB.
	ColorEncodings words[encodings] `yaml:"color-encodings"`
	// The primaries and the white point, rounded to 1/1024. Default: the typical values under color, or sRGB.
	Chromaticity *chromaticity `yaml:"chromaticity"`
	// The old VESA, IBM and Apple timings that the display takes. Default: none, or 640x480@60 with a derived CTA-861
	// extension, which requires it.
	Established words[edid.EstablishedTimings] `yaml:"established-timings"`
	// Timings named by size and rate, such as 1920x1080@60. Default: none.
	Standard []standardTiming `yaml:"standard-timings" spec:"items=8"`
	// The product name among the derived descriptors, in up to 13 characters. Default: the model.
	Name *text `yaml:"name"`
	// A serial number in up to 13 characters, to add to the derived descriptors.
	SerialText *text `yaml:"serial-text"`
	// The range limits among the derived descriptors.
	RangeLimits *rangeLimits `yaml:"range-limits"`
	// The base block's descriptors, in order; dummies fill it up to four. Default: the first modes, the name and the
	// range limits.
	Descriptors []descriptor `yaml:"descriptors" spec:"items=4"`
	// The extension blocks, in order. Default: what the interface and the modes outside the base block need.
	Extensions []extension `yaml:"extensions" spec:"items=255"`
	// The base block's extension count where the first extension overrides it. Default: 1, as HDMI prescribes.
	OverriddenCount int `yaml:"overridden-count" spec:"min=1,max=255"`
}

// rawField is a field that has no other form than its bytes.
type rawField struct {
	// The bytes, in hex.
	Raw hexBytes `yaml:"raw" spec:"required"`
}

func (f *rawField) bytes() []byte { return optional.Or(f, rawField{}).Raw }

func describeRaw(data []byte) *rawField {
	if len(data) == 0 {
		return nil
	}
	return &rawField{Raw: data}
}
