package edidspec

import (
	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/diag"
)

// This file maps the codec's locations to the keys of a spec.

// pathOf returns the key that sets the field at a location. The part is the one that the builder made
// for it, or nil for the base block's own fields.
func (b *builder) pathOf(part edid.Part, at edid.Location) diag.Path {
	o, known := b.origins[part]
	if !known {
		return b.basePath(at)
	}
	derived := at.Block == 0 && b.section.Descriptors == nil || at.Block > 0 && b.section.Extensions == nil
	if o.mode != noMode && derived {
		return below(modePath(o.mode), modeKeys[at.Field])
	}
	switch part.(type) {
	case *edid.RawDescriptor, *edid.RawDataBlock, *edid.RawExtension:
		return o.at
	case *edid.VideoBlock, *edid.AudioBlock: // the key holds a list of entries
		if at.Entry > 0 {
			return below(o.at.To(at.Entry-1), fieldKeys[at.Field])
		}
		return o.at
	case *edid.HDMIBlock:
		if at.Field == edid.FieldHDMIVIC {
			return o.at.To("video", "vics", at.Entry-1)
		}
	case *edid.DisplayIDProduct:
		if at.Field == edid.FieldText {
			return o.at.To("name")
		}
	case *edid.CTA:
		if at.List == edid.InDataBlocks {
			return o.at.To("blocks", at.Index)
		}
	}
	if key := coordinateKeys[at.Field]; key != "" {
		return o.at.To("chromaticity", key)
	}
	return below(o.at, fieldKeys[at.Field])
}

// basePath returns the key of one of the base block's own fields.
func (b *builder) basePath(at edid.Location) diag.Path {
	s := b.section
	switch key := coordinateKeys[at.Field]; {
	case at.List == edid.InStandardTimings:
		return sectionPath.To("standard-timings", at.Index)
	case at.List == edid.InDescriptors, at.Field == edid.FieldRangeLimits && s.Descriptors != nil:
		return sectionPath.To("descriptors")
	case key != "" && s.Chromaticity == nil:
		return diag.Path("color").To(key)
	case key != "":
		return sectionPath.To("chromaticity", key)
	case at.Field == edid.FieldExtensionCount && s.OverriddenCount != 0:
		return sectionPath.To("overridden-count")
	case at.Field == edid.FieldExtensionCount:
		return sectionPath.To("extensions")
	case (at.Field == edid.FieldWeek || at.Field == edid.FieldYear) && s.ModelYear != nil:
		return sectionPath.To("model-year")
	}
	return below(sectionPath, fieldKeys[at.Field])
}

// below returns the path of a key under at, or at itself if there is no key.
func below(at, key diag.Path) diag.Path {
	if key == "" {
		return at
	}
	return at.To(key)
}

// A keyTable is indexed by [edid.FieldID]. It has "" for a field that has no key of its own.
type keyTable [256]diag.Path

// modeKeys has the key of a mode that sets each field of a timing.
var modeKeys = keyTable{
	edid.FieldClock:                "clock",
	edid.FieldHorizontalActive:     "horizontal.active",
	edid.FieldHorizontalFrontPorch: "horizontal.front-porch",
	edid.FieldHorizontalSync:       "horizontal.sync",
	edid.FieldHorizontalBackPorch:  "horizontal.back-porch",
	edid.FieldHorizontalBlanking:   "horizontal.blanking",
	edid.FieldVerticalActive:       "vertical.active",
	edid.FieldVerticalFrontPorch:   "vertical.front-porch",
	edid.FieldVerticalSync:         "vertical.sync",
	edid.FieldVerticalBackPorch:    "vertical.back-porch",
	edid.FieldVerticalBlanking:     "vertical.blanking",
}

var coordinateKeys = keyTable{
	edid.FieldRedX: "red.x", edid.FieldRedY: "red.y",
	edid.FieldGreenX: "green.x", edid.FieldGreenY: "green.y",
	edid.FieldBlueX: "blue.x", edid.FieldBlueY: "blue.y",
	edid.FieldWhiteX: "white.x", edid.FieldWhiteY: "white.y",
}

// fieldKeys has the key of each field below the entry for its structure.
var fieldKeys = keyTable{
	edid.FieldVersion:             "version",
	edid.FieldYear:                "year",
	edid.FieldRaw:                 "raw",
	edid.FieldPadding:             "padding",
	edid.FieldExtensionCount:      "extension-count",
	edid.FieldManufacturer:        "manufacturer",
	edid.FieldWeek:                "week",
	edid.FieldInput:               "input",
	edid.FieldScreenSize:          "screen-size",
	edid.FieldSRGB:                "features.srgb",
	edid.FieldPreferredIsNative:   "features.preferred-native",
	edid.FieldEstablished:         "established-timings",
	edid.FieldDescriptors:         "descriptors",
	edid.FieldRangeLimits:         "range-limits",
	edid.FieldImageSize:           "image-size",
	edid.FieldMinRefresh:          "refresh.min",
	edid.FieldMaxRefresh:          "refresh.max",
	edid.FieldMinLineRate:         "line-rate.min",
	edid.FieldMaxLineRate:         "line-rate.max",
	edid.FieldMaxClock:            "max-clock",
	edid.FieldFormula:             "formula",
	edid.FieldGTFStart:            "secondary-gtf.start",
	edid.FieldCVTVersion:          "cvt.version",
	edid.FieldCVTClockReduction:   "cvt.clock-reduction",
	edid.FieldCVTMaxWidth:         "cvt.max-width",
	edid.FieldCVTPreferredRefresh: "cvt.preferred-refresh",
	edid.FieldRevision:            "revision",
	edid.FieldFeatures:            "features",
	edid.FieldNativeTimings:       "native-timings",
	edid.FieldDataBlocks:          "blocks",
	edid.FieldVideoCapability:     "blocks",
	edid.FieldRequiredVIC:         "blocks",
	edid.FieldMaxBitRate:          "max-bit-rate",
	edid.FieldMaxTMDSClock:        "max-tmds-clock",
	edid.FieldInterlacedLatency:   "interlaced-latency",
	edid.FieldMaxTMDSRate:         "max-tmds-rate",
	edid.FieldMinVRR:              "min-vrr",
	edid.FieldMaxVRR:              "max-vrr",
	edid.FieldSelectableRGB:       "selectable-rgb",
	edid.FieldITScan:              "it-scan",
	edid.FieldProductType:         "product-type",
	edid.FieldSectionChecksum:     "wrong-checksum",
	edid.FieldYCbCr422Depths:      "ycbcr422",
	edid.FieldYCbCr420Depths:      "ycbcr420",
	edid.FieldMinYCbCr420Clock:    "min-ycbcr420-clock",
	edid.FieldAudioRates:          "audio-rates",
}
