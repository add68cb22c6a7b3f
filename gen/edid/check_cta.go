package edid

import "slices"

type ctaState struct {
	count         int  // of the CTA-861 extensions that are not raw
	first         *CTA // of revision 2 or later
	firstBlock    int
	codes         []VideoCode
	hasCapability bool
	previous      DataBlock
	// hasUnknownData is set by a raw data block that may hold what a rule looks for.
	hasUnknownData bool
}

func (k *checker) checkCTA(x *CTA) {
	switch {
	case x.Revision == 0 || x.Revision == 2:
		k.report(FieldRevision, "CTA-861 revision %d is not to be used", x.Revision)
	case x.Revision == 1 && (x.Features != 0 || x.NativeTimings != 0):
		k.report(FieldRevision, "CTA-861 revision 1 has no features and no count of native timings")
	}
	if x.Revision > 0 && !x.Empty {
		if x.Revision >= 2 && k.cta.first == nil {
			k.cta.first, k.cta.firstBlock = x, k.at.Block
		}
		if x.Revision >= 3 {
			for i, b := range x.Blocks {
				k.enter(InDataBlocks, i)
				k.checkDataBlock(b)
				k.cta.previous = b
			}
		}
		k.checkDescriptors(x.Descriptors)
		if !allZero(x.Raw) {
			k.report(FieldPadding, "the padding of the CTA-861 extension is not zero")
		}
	}
	if k.cta.hasUnknownData {
		return
	}
	if !k.cta.hasCapability {
		k.report(FieldVideoCapability, "there is no video capability data block, so a source cannot choose the RGB range")
	}
	if k.Established&Established640x480At60 == 0 && !slices.ContainsFunc(k.cta.codes, func(v VideoCode) bool { return v.VIC == 1 }) {
		k.report(FieldRequiredVIC, "CTA-861 requires 640x480 at 60 Hz, as an established timing or as VIC 1")
	}
}

func (k *checker) checkDataBlock(b DataBlock) {
	switch b := b.(type) {
	case *VideoBlock:
		k.checkVideo(b)
	case *AudioBlock, *SpeakerBlock:
		if k.cta.first.Features&CTABasicAudio == 0 && k.cta.count == 1 {
			k.reportAt(Location{Block: k.at.Block, Field: FieldFeatures}, "there is an audio or speaker data block, but the basic-audio feature is not set")
		}
	case *HDMIBlock:
		k.checkHDMI(b)
	case *HDMIForumBlock:
		k.checkHDMIForum(b)
	case *ColorimetryBlock:
		if b.Colorimetry&(MetadataProfile0|MetadataProfile1|MetadataProfile2|MetadataProfile3) != 0 {
			k.report(NoField, "the colorimetry data block sets the reserved bits md0 to md3")
		}
	case *VideoCapabilityBlock:
		k.checkVideoCapability(b)
	case *RawDataBlock:
		if len(b.Data) > 0 {
			k.checkOverrun(b, 1+int(b.Data[0]&maxDataBlockLength), "the offset of the descriptors")
		}
		if len(b.Data) > 1 {
			tag := b.Data[0] >> 5
			k.cta.hasUnknownData = k.cta.hasUnknownData || tag == tagVideo || tag == tagExtended && b.Data[1] == extendedVideoCapability
		}
	}
}

// checkOverrun reports a raw data block that is shorter than the size in its header. The decoder
// cuts a block short only where the list of data blocks ends, which end names.
func (k *checker) checkOverrun(b *RawDataBlock, size int, end string) {
	if size > len(b.Data) {
		k.report(FieldRaw, "data block %d (% x) has a length of %s with its header, and runs %s past %s",
			k.at.Index+1, b.Data[:min(len(b.Data), 4)], countBytes(size), countBytes(size-len(b.Data)), end)
	}
}

func (k *checker) checkVideo(b *VideoBlock) {
	for i, v := range b.Codes {
		k.at.Entry = i + 1
		switch {
		case v.VIC&0x7f == 0: // padding
			continue
		case vicFormat(v.VIC).Width == 0:
			k.report(FieldVIC, "VIC %d is unknown", v.VIC)
		case !b.YCbCr420Only && slices.ContainsFunc(k.cta.codes, func(seen VideoCode) bool { return seen.VIC == v.VIC }):
			k.report(FieldVIC, "VIC %d is listed twice", v.VIC)
		}
		if !b.YCbCr420Only {
			k.cta.codes = append(k.cta.codes, v)
		}
	}
}

// MaxHDMIClockHz is the highest TMDS clock of HDMI 1.4, and MaxHDMIForumClockHz that of 2.0.
const (
	MaxHDMIClockHz      = 340_000_000
	MaxHDMIForumClockHz = 600_000_000
)

func (k *checker) checkHDMI(b *HDMIBlock) {
	if k.Version.Minor != 3 {
		k.report(FieldHDMIVersion, "HDMI requires EDID 1.3, and this is %s", k.Version)
	}
	if b.MaxTMDSClockHz > MaxHDMIClockHz {
		k.report(FieldMaxTMDSClock, "the HDMI data block's TMDS clock of %s is above %s", hertz(b.MaxTMDSClockHz), hertz(MaxHDMIClockHz))
	}
	if b.Video != nil && b.Video.ImageSize == SizeInFiveCentimetres {
		k.widthMM, k.heightMM = 5*k.widthMM, 5*k.heightMM
	}
}

func (k *checker) checkHDMIForum(b *HDMIForumBlock) {
	switch k.cta.previous.(type) {
	case *HDMIBlock, *VendorBlock, *RawDataBlock: // the last two may be a faulty HDMI block
	default:
		k.report(NoField, "the HDMI Forum data block does not directly follow the HDMI data block")
	}
	if rate := b.MaxTMDSRateHz; rate != 0 && (rate <= MaxHDMIClockHz || rate > MaxHDMIForumClockHz) {
		k.report(FieldMaxTMDSRate, "the HDMI Forum data block's TMDS rate of %s must be 0, or above %s and at most %s",
			hertz(rate), hertz(MaxHDMIClockHz), hertz(MaxHDMIForumClockHz))
	}
}

func (k *checker) checkVideoCapability(b *VideoCapabilityBlock) {
	k.cta.hasCapability = true
	if !b.SelectableRGB {
		k.report(FieldSelectableRGB, "the video capability data block does not let a source choose the RGB range")
	}
	underscans := k.cta.first.Features&CTAUnderscan != 0
	if k.cta.count == 1 && (b.IT == Overscan && underscans || b.IT == Underscan && !underscans) {
		k.report(FieldITScan, "the video capability data block says that IT formats always %s, against the underscan feature", Scan(0).Names()[b.IT])
	}
}

// checkNativeTimings checks that the native timings have one size. It runs last, because it needs
// every timing of the EDID.
func (k *checker) checkNativeTimings() {
	x := k.cta.first
	if x == nil || k.cta.count > 1 {
		return
	}
	k.at = Location{Block: k.cta.firstBlock}
	var native []Format
	for _, t := range k.timings[:min(x.NativeTimings, len(k.timings))] {
		native = append(native, t.Format())
	}
	for _, v := range k.cta.codes {
		if v.Native {
			native = append(native, vicFormat(v.VIC))
		}
	}
	for i, a := range native {
		for _, b := range native[:i] {
			if a.Interlaced == b.Interlaced && (a.Width != b.Width || a.Height != b.Height) {
				k.report(FieldNativeTimings, "native timings have different sizes: %s and %s", b, a)
				return
			}
		}
	}
}
