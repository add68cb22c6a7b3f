package edidspec

import (
	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/internal/optional"
)

type cta struct {
	// The revision of the extension. Default: 3.
	Revision *int `yaml:"revision" spec:"max=255"`
	// The flags of its header.
	Features words[edid.CTAFeatures] `yaml:"features"`
	// How many of the EDID's first detailed timings are native. Default: 0.
	NativeTimings int `yaml:"native-timings" spec:"max=15"`
	// The data blocks, in order.
	Blocks []dataBlock `yaml:"blocks" spec:"items=123"`
	// The detailed timings after them, and any other descriptors.
	Descriptors []descriptor `yaml:"descriptors" spec:"items=6"`
	// Write the offset of the descriptors as 0, which says that there are no data blocks or descriptors.
	Empty bool `yaml:"empty"`
	// What follows the descriptors in place of zeros.
	Padding *rawField `yaml:"padding"`
}

const defaultCTARevision = 3

type dataBlock struct {
	// The HDMI Forum's override of the extension count, written {}. It stands first in the first extension.
	ExtensionOverride *computed `yaml:"extension-override"`
	// Television formats by their video identification codes, such as 4, or 16 native.
	Video []videoCode `yaml:"video" spec:"items=31"`
	// The audio formats that the display takes.
	Audio []audioFormat `yaml:"audio" spec:"items=10"`
	// The speakers that it has.
	Speakers words[edid.Speakers] `yaml:"speakers"`
	// The block that makes it an HDMI sink.
	HDMI *hdmi `yaml:"hdmi"`
	// What HDMI 2.x adds.
	HDMIForum *hdmiForum `yaml:"hdmi-forum"`
	// How it scans and quantises.
	VideoCapability *videoCapability `yaml:"video-capability"`
	// The colour spaces that it takes.
	Colorimetry words[edid.Colorimetry] `yaml:"colorimetry"`
	// Its transfer functions, and the luminance that content should have.
	HDRStatic *hdrStatic `yaml:"hdr-static"`
	// The formats that it takes in YCbCr 4:2:0 only, by their codes.
	YCbCr420Video []videoCode `yaml:"ycbcr420-video" spec:"items=30"`
	// The formats under video that it also takes in YCbCr 4:2:0. Write {} for all.
	YCbCr420Map *ycbcr420Map `yaml:"ycbcr420-map"`
	// Another vendor's block.
	Vendor *vendorBlock `yaml:"vendor"`
	// Any other data block, with its tag and length.
	Raw hexBytes `yaml:"raw"`
}

type vendorBlock struct {
	// The vendor's IEEE number, such as "00-00-1A".
	OUI oui `yaml:"oui" spec:"required"`
	// The data after it.
	Raw hexBytes `yaml:"raw"`
}

func (b *builder) cta(s *cta, at diag.Path) *edid.CTA {
	x := &edid.CTA{
		Revision: optional.Or(s.Revision, defaultCTARevision), Features: s.Features.bits(), NativeTimings: s.NativeTimings,
		Descriptors: b.descriptors(s.Descriptors, at.To("descriptors")), Empty: s.Empty, Raw: s.Padding.bytes(),
	}
	for i, block := range s.Blocks {
		at := b.oneKey(at.To("blocks", i), "a data block", block)
		b.refuseIf(x.Revision < defaultCTARevision && block.Raw == nil, at, "data blocks need revision 3")
		x.Blocks = append(x.Blocks, withOrigin(b, at, b.dataBlock(block, at)))
	}
	return x
}

func (b *builder) dataBlock(s dataBlock, at diag.Path) edid.DataBlock {
	switch {
	case s.ExtensionOverride != nil:
		return new(edid.ExtensionOverride)
	case s.Video != nil:
		return videoBlock(s.Video, false)
	case s.Audio != nil:
		return b.audioBlock(s.Audio, at)
	case s.Speakers != nil:
		return &edid.SpeakerBlock{Speakers: s.Speakers.bits()}
	case s.HDMI != nil:
		return b.hdmi(s.HDMI, at)
	case s.HDMIForum != nil:
		return s.HDMIForum.build()
	case s.VideoCapability != nil:
		return s.VideoCapability.build()
	case s.Colorimetry != nil:
		return &edid.ColorimetryBlock{Colorimetry: s.Colorimetry.bits()}
	case s.HDRStatic != nil:
		return b.hdrStatic(s.HDRStatic, at)
	case s.YCbCr420Video != nil:
		return videoBlock(s.YCbCr420Video, true)
	case s.YCbCr420Map != nil:
		return &edid.YCbCr420MapBlock{Positions: s.YCbCr420Map.Positions, Length: s.YCbCr420Map.Length}
	case s.Vendor != nil:
		return &edid.VendorBlock{OUI: edid.OUI(s.Vendor.OUI), Data: s.Vendor.Raw}
	}
	return &edid.RawDataBlock{Data: s.Raw}
}

func (d *describer) cta(x *edid.CTA) *cta {
	return &cta{
		Revision: unless(x.Revision, defaultCTARevision), Features: wordsOf(x.Features), NativeTimings: x.NativeTimings,
		Blocks: mapList(x.Blocks, d.dataBlock), Descriptors: mapList(x.Descriptors, d.descriptor),
		Empty: x.Empty, Padding: describeRaw(x.Raw),
	}
}

func (d *describer) dataBlock(part edid.DataBlock) dataBlock {
	switch p := part.(type) {
	case *edid.ExtensionOverride:
		return dataBlock{ExtensionOverride: new(computed)}
	case *edid.VideoBlock:
		codes := given(mapList(p.Codes, func(v edid.VideoCode) videoCode { return videoCode(v) }))
		if p.YCbCr420Only {
			return dataBlock{YCbCr420Video: codes}
		}
		return dataBlock{Video: codes}
	case *edid.AudioBlock:
		return dataBlock{Audio: given(mapList(p.Formats, describeAudioFormat))}
	case *edid.SpeakerBlock:
		return dataBlock{Speakers: given(wordsOf(p.Speakers))}
	case *edid.HDMIBlock:
		return dataBlock{HDMI: describeHDMI(p)}
	case *edid.HDMIForumBlock:
		return dataBlock{HDMIForum: describeHDMIForum(p)}
	case *edid.VideoCapabilityBlock:
		return dataBlock{VideoCapability: describeVideoCapability(p)}
	case *edid.ColorimetryBlock:
		return dataBlock{Colorimetry: given(wordsOf(p.Colorimetry))}
	case *edid.HDRStaticBlock:
		return dataBlock{HDRStatic: describeHDRStatic(p)}
	case *edid.YCbCr420MapBlock:
		return dataBlock{YCbCr420Map: &ycbcr420Map{Positions: p.Positions, Length: p.Length}}
	case *edid.VendorBlock:
		return dataBlock{Vendor: &vendorBlock{OUI: oui(p.OUI), Raw: p.Data}}
	}
	return dataBlock{Raw: bytesOf(part)}
}

// ending holds the keys for the end of a data block whose last fields are optional.
type ending struct {
	// The number of bytes after the block's header, if it is to end in zeros. Default: as few as hold the values.
	Length int `yaml:"length" spec:"max=31"`
	// What follows the known fields.
	Raw hexBytes `yaml:"raw"`
}

func (e ending) build() edid.Ending       { return edid.Ending{Length: e.Length, Raw: e.Raw} }
func describeEnding(e edid.Ending) ending { return ending{Length: e.Length, Raw: e.Raw} }
