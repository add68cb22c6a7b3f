package lint

import (
	"cmp"
	"fmt"

	"github.com/panelgen/panelgen/gen/edid"
)

// checkEDIDConformance reports each way in which the EDID breaks its standard, at the key that causes it.
func checkEDIDConformance(c *checker) {
	layout := c.spec.EDIDLayout
	for _, short := range layout.ShortBlocks() {
		c.warn(short.Path, "the raw data block has fewer bytes than its length says (%d missing), so a source reads the next block as part of it", short.Missing).
			help(helpForDataBlockLength)
	}
	for _, b := range c.edid.Check() {
		what := "the EDID"
		if b.Block > 0 {
			what = fmt.Sprint("EDID block ", b.Block)
		}
		c.warn(layout.Path(b.Location), "%s breaks its standard: %s", what, b.Message).
			help("%s; or waive this to keep the vendor's bytes", c.helpForBreach(b.Location))
	}
}

const helpForDataBlockLength = "add the missing bytes, or correct the length in the block's header"

// helpForBreach returns the fix for a breach of the standards at a location.
func (c *checker) helpForBreach(at edid.Location) string {
	const general = "correct or remove this entry"
	layout := c.spec.EDIDLayout
	switch at.Field {
	case edid.FieldMinRefresh, edid.FieldMaxRefresh, edid.FieldMinLineRate, edid.FieldMaxLineRate, edid.FieldMaxClock:
		return helpForRangeLimit
	case edid.FieldHDMIVersion:
		return layout.HelpForVersion13()
	case edid.FieldRangeLimits:
		if c.edid.Version.Minor == 3 {
			return cmp.Or(layout.HelpForVersion13(), "set `version: 1.4` under `edid:`")
		}
		return "add `{range-limits: {}}` to the descriptors, or remove `continuous-frequency`"
	case edid.FieldRaw:
		if at.List == edid.InDataBlocks {
			return helpForDataBlockLength
		}
		return "remove `raw`, so that the padding is derived"
	case edid.FieldSRGB, edid.FieldPreferredIsNative, edid.FieldPadding, edid.FieldSectionChecksum, edid.FieldProductType,
		edid.FieldExtensionCount, edid.FieldManufacturer, edid.FieldVersion, edid.FieldRevision, edid.FieldFormula, edid.FieldInput:
		return "remove this key, so that it is derived"
	case edid.FieldHorizontalFrontPorch, edid.FieldHorizontalBackPorch, edid.FieldVerticalFrontPorch, edid.FieldVerticalBackPorch:
		return "if the panel allows it, make the mode's porch at least 1, not counting any border"
	}
	return cmp.Or(map[edid.FieldID]string{
		edid.FieldWeek:            "give a `year`, with a `week` up to 53 if it is known",
		edid.FieldScreenSize:      "give `screen-size` too, or remove `screen-size` and `image-size` so that both follow `size`",
		edid.FieldImageSize:       "remove `screen-size` and each `image-size`, so that they follow `size`",
		edid.FieldDescriptors:     "`edid.descriptors` needs a `{mode: ...}` as its first entry, and a `{name: ...}` among its four",
		edid.FieldText:            "use printable ASCII, without a space at the end",
		edid.FieldClock:           "take the mode out of the descriptors, unless a source needs it there",
		edid.FieldBlockMap:        "add `{block-map: {}}` at the start of `edid.extensions`",
		edid.FieldFeatures:        "add `basic-audio` to the extension's `features`",
		edid.FieldNativeTimings:   "lower `native-timings`, or remove `native` from the video codes of another size",
		edid.FieldVideoCapability: "add `{video-capability: {selectable-rgb: true, it-scan: both, ce-scan: both}}` to the blocks",
		edid.FieldRequiredVIC:     "add `640x480@60` to `edid.established-timings`",
		edid.FieldVIC:             "remove this code",
		edid.FieldMaxTMDSClock:    "set it to 340 MHz, and state the faster rate as `max-tmds-rate` in an `hdmi-forum` block",
		edid.FieldMaxTMDSRate:     "remove it if the display ends at 340 MHz; above 600 MHz, set it to 600 MHz and give `max-frl`",
		edid.FieldSelectableRGB:   "set `selectable-rgb: true`",
		edid.FieldITScan:          "set `it-scan: both`, or make it agree with `underscan` in the extension's `features`",
		edid.FieldDataBlocks:      "give the first section `{product: {}}`, `{parameters: {}}`, `{interface: {}}` and a timing of the first mode",
	}[at.Field], general)
}
