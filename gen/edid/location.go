package edid

// A Location identifies a structure or a field within an [EDID]. For example, the third code of the
// second data block of the first extension is
//
//	Location{Block: 1, List: InDataBlocks, Index: 1, Entry: 3, Field: FieldVIC}
type Location struct {
	Block int  // 0 for the base block
	List  List // the list of the block that holds the structure
	Index int  // the structure's index in that list
	// Entry counts the video codes, audio formats or timings within a data block from 1. It is 0
	// when the location is not one of them.
	Entry int
	Field FieldID
}

// List is one of the lists that a block holds.
type List uint8

// The lists of a block.
const (
	InBlock           List = iota // no list: the location is the block or one of its own fields
	InStandardTimings             // EDID.Standard
	InDescriptors                 // EDID.Descriptors or CTA.Descriptors
	InDataBlocks                  // CTA.Blocks or DisplayID.Blocks
)

// FieldID identifies a field within the structure that a [Location] names. A field without an ID
// of its own is reported as [NoField]. Compare an ID with the constants, and do not store its number.
type FieldID uint8

// The fields, grouped by the structure that has them.
const (
	NoField FieldID = iota // the structure as a whole

	// In several structures.

	FieldVersion
	FieldYear
	FieldText    // a descriptor's text, or DisplayID's product name
	FieldRaw     // bytes without a structured form
	FieldPadding // the bytes after an extension's content
	FieldLength  // the size of an extension's or a data block's content
	FieldExtensionCount
	FieldBlockMap // the block map, when block 1 is something else
	FieldRedX
	FieldRedY
	FieldGreenX
	FieldGreenY
	FieldBlueX
	FieldBlueY
	FieldWhiteX
	FieldWhiteY

	// In the base block.

	FieldManufacturer
	FieldWeek
	FieldInput
	FieldScreenSize
	FieldSRGB
	FieldPreferredIsNative
	FieldEstablished
	FieldDescriptors // the list as a whole, when it lacks a descriptor
	FieldRangeLimits // the range limits descriptor, when it is missing

	// In a detailed timing or a DisplayID timing.

	FieldClock
	FieldHorizontalActive
	FieldHorizontalFrontPorch
	FieldHorizontalSync
	FieldHorizontalBackPorch
	FieldHorizontalBlanking
	FieldVerticalActive
	FieldVerticalFrontPorch
	FieldVerticalSync
	FieldVerticalBackPorch
	FieldVerticalBlanking
	FieldImageSize

	// In the range limits.

	FieldMinRefresh
	FieldMaxRefresh
	FieldMinLineRate
	FieldMaxLineRate
	FieldMaxClock
	FieldFormula
	FieldGTFStart
	FieldCVTVersion
	FieldCVTClockReduction
	FieldCVTMaxWidth
	FieldCVTPreferredRefresh

	// In a CTA-861 extension and its data blocks.

	FieldRevision
	FieldFeatures
	FieldNativeTimings
	FieldVideoCapability // the video capability data block, when it is missing
	FieldRequiredVIC     // VIC 1 (640x480), when it is missing
	FieldVIC
	FieldMaxBitRate
	FieldHDMIVersion // the HDMI data block, when the base block's version does not allow it
	FieldHDMIVIC
	FieldMaxTMDSClock
	FieldInterlacedLatency
	FieldMaxTMDSRate
	FieldMinVRR
	FieldMaxVRR
	FieldSelectableRGB
	FieldITScan

	// In a DisplayID extension and its data blocks.

	FieldProductType
	FieldDataBlocks // the list as a whole, when it lacks a data block or a preferred timing
	FieldSectionChecksum
	FieldYCbCr422Depths
	FieldYCbCr420Depths
	FieldMinYCbCr420Clock
	FieldAudioRates
)

// withField returns the location of one field of the structure at l.
func (l Location) withField(id FieldID) Location {
	l.Field = id
	return l
}

// axisFields names the fields of one direction of a timing.
type axisFields struct {
	name                                          string
	active, frontPorch, sync, backPorch, blanking FieldID
}

var (
	horizontalFields = axisFields{
		"horizontal", FieldHorizontalActive, FieldHorizontalFrontPorch, FieldHorizontalSync, FieldHorizontalBackPorch, FieldHorizontalBlanking,
	}
	verticalFields = axisFields{
		"vertical", FieldVerticalActive, FieldVerticalFrontPorch, FieldVerticalSync, FieldVerticalBackPorch, FieldVerticalBlanking,
	}
)
