package edid

// An HDMIForumBlock gives what HDMI 2.x adds (HDMI 2.1, section 10.3.2).
type HDMIForumBlock struct {
	// SinkCapability chooses the form with an extended tag (HF-SCDB) over the
	// vendor-specific one (HF-VSDB). Their content is the same.
	SinkCapability bool
	Version        int
	MaxTMDSRateHz  int64 // 0 for 340 MHz or less
	Features       ForumFeatures
	MaxFRL         FRLRate
	MinVRRHz       int64
	MaxVRRHz       int64

	DSC          DSCFeatures
	DSCMaxFRL    FRLRate
	DSCMaxSlices DSCSlices
	DSCChunkCode int // KiB of chunks in a line, less 1
	Ending
}

// ForumFeatures are the flags of an [HDMIForumBlock].
type ForumFeatures uint32

// The flags, by HDMI's names.
const (
	Forum3DOSDDisparity ForumFeatures = 1 << iota
	Forum3DDualView
	Forum3DIndependentView
	ForumScrambleBelow340
	ForumCCBPCI
	ForumCableStatus
	ForumReadRequest
	ForumSCDC
	ForumDeepColor420At30
	ForumDeepColor420At36
	ForumDeepColor420At48
	ForumUHDVIC
	ForumFAPAStart
	ForumALLM
	ForumFVA
	ForumNegativeMVRR
	ForumCinemaVRR
	ForumMDelta
	ForumQMS
	ForumFAPAEndExtended
)

// Names implements [Set].
func (ForumFeatures) Names() []string {
	return []string{
		"3d-osd-disparity", "3d-dual-view", "3d-independent-view", "scramble-below-340", "ccbpci", "cable-status", "read-request", "scdc",
		"deep-420-30", "deep-420-36", "deep-420-48", "uhd-vic",
		"fapa-start", "allm", "fva", "negative-mvrr", "cinema-vrr", "m-delta", "qms", "fapa-end-extended",
	}
}

// FRLRate is the fastest fixed rate link, as lanes × Gbit/s.
type FRLRate uint8

// The link rates.
const (
	NoFRL FRLRate = iota
	FRL3x3
	FRL3x6
	FRL4x6
	FRL4x8
	FRL4x10
	FRL4x12
)

// Names implements [Enum].
func (FRLRate) Names() []string {
	return []string{"none", "3x3G", "3x6G", "4x6G", "4x8G", "4x10G", "4x12G"}
}

// DSCFeatures are the flags of the block's compression byte.
type DSCFeatures uint32

// The flags of the compression byte. Two of them belong to quick media switching.
const (
	DSC10Bit DSCFeatures = 1 << iota
	DSC12Bit
	DSC16Bit
	DSCAllBitRates
	QMSMinRate
	QMSMaxRate
	DSCNative420
	DSCVersion12
)

// Names implements [Set].
func (DSCFeatures) Names() []string {
	return []string{"10-bit", "12-bit", "16-bit", "all-bpp", "qms-tfr-min", "qms-tfr-max", "native-420", "dsc-1.2"}
}

// DSCSlices is the most slices in a line, and the clock of each.
type DSCSlices uint8

// The slice limits, with the clock in MHz.
const (
	NoSlices DSCSlices = iota
	Slices1At340
	Slices2At340
	Slices4At340
	Slices8At340
	Slices8At400
	Slices12At400
	Slices16At400
)

// Names implements [Enum].
func (DSCSlices) Names() []string {
	return []string{"none", "1x340MHz", "2x340MHz", "4x340MHz", "8x340MHz", "8x400MHz", "12x400MHz", "16x400MHz"}
}

func (*HDMIForumBlock) isDataBlock() {}

func (b *HDMIForumBlock) layout(c *coder) {
	c.kind = "HDMI Forum data block"
	numberField(c, "version", NoField, &b.Version, plain, wholeByte(4))
	numberField(c, "max TMDS rate", FieldMaxTMDSRate, &b.MaxTMDSRateHz, tmdsScale, wholeByte(5))
	c.field(6, 3, "features")
	set(c, "", &b.Features, wholeByte(6), span{7, 3, 0}, wholeByte(8))
	enum(c, "max FRL", &b.MaxFRL, span{7, 7, 4})
	c.field(9, 2, "variable refresh")
	number(c.about(FieldMinVRR), "min VRR", &b.MinVRRHz, scale{0, 1, hertz}, span{9, 5, 0})
	number(c.about(FieldMaxVRR), "max VRR", &b.MaxVRRHz, scale{0, 1, hertz}, wholeByte(10), span{9, 7, 6})
	c.field(11, 3, "compression")
	set(c, "features", &b.DSC, wholeByte(11))
	enum(c, "max FRL", &b.DSCMaxFRL, span{12, 7, 4})
	enum(c, "max slices", &b.DSCMaxSlices, span{12, 3, 0})
	number(c, "chunk code", &b.DSCChunkCode, plain, span{13, 5, 0})
	b.layoutAt(c, 8, 14)
	if b.SinkCapability {
		c.closeDataBlock(tagExtended, extendedSinkCapability, 0, 0)
	} else {
		c.closeDataBlock(tagVendor, 0xd8, 0x5d, 0xc4)
	}
}
