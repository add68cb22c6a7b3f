package edid

import (
	"bytes"
	"fmt"
	"slices"
)

// A DataBlock is an entry of a [CTA] extension's collection (CTA-861-H, section
// 7.5): a [*VideoBlock], [*AudioBlock], [*SpeakerBlock], [*HDMIBlock],
// [*HDMIForumBlock], [*ColorimetryBlock], [*VideoCapabilityBlock],
// [*HDRStaticBlock], [*YCbCr420MapBlock], [*ExtensionOverride], [*VendorBlock]
// or [*RawDataBlock].
type DataBlock interface {
	Part
	isDataBlock()
}

const maxDataBlockLength = 31 // bytes after the first

// The tags of data blocks.
const (
	tagAudio    = 1
	tagVideo    = 2
	tagVendor   = 3
	tagSpeakers = 4
	tagExtended = 7
)

// The second byte of a block with tagExtended.
const (
	extendedVideoCapability = 0
	extendedColorimetry     = 5
	extendedHDRStatic       = 6
	extendedYCbCr420Video   = 14
	extendedYCbCr420Map     = 15
	extendedOverride        = 120
	extendedSinkCapability  = 121
)

// decodeDataBlock decodes one CTA-861 data block. It returns the first structured type that encodes
// to the same bytes again, or a raw block if none does.
func decodeDataBlock(data []byte) DataBlock {
	var candidates []DataBlock
	switch data[0] >> 5 {
	case tagAudio:
		candidates = []DataBlock{new(AudioBlock)}
	case tagVideo:
		candidates = []DataBlock{new(VideoBlock)}
	case tagVendor:
		candidates = []DataBlock{new(HDMIBlock), new(HDMIForumBlock), new(VendorBlock)}
	case tagSpeakers:
		candidates = []DataBlock{new(SpeakerBlock)}
	case tagExtended:
		candidates = []DataBlock{
			new(VideoCapabilityBlock), new(ColorimetryBlock), new(HDRStaticBlock),
			&VideoBlock{YCbCr420Only: true}, new(YCbCr420MapBlock), &HDMIForumBlock{SinkCapability: true},
		}
	}
	return firstExact[DataBlock](data, candidates, &RawDataBlock{Data: bytes.Clone(data)})
}

// closeDataBlock writes the tag and the length of a finished data block, and
// the fixed bytes that follow them.
func (c *coder) closeDataBlock(tag int64, prefix ...byte) {
	if c.decoding {
		return
	}
	c.at.Entry = 0
	c.field(0, 1+len(prefix), "tag and length")
	copy(c.buf[1:], prefix)
	length := len(c.buf) - 1
	if length > maxDataBlockLength {
		c.about(FieldLength).fail("length", countBytes(length), "at most "+countBytes(maxDataBlockLength))
	}
	c.put(tag, span{0, 7, 5})
	c.put(int64(length), span{0, 4, 0})
}

// An Ending is the end of a data block whose last fields are optional. The encoder leaves out the zero
// bytes at the end of such a block.
type Ending struct {
	// Length is the least number of bytes after the block's header byte. Zeros at the end are kept
	// up to that length.
	Length int
	Raw    []byte // what follows the known fields
}

// layoutAt covers the bytes after the known fields, which end at the offset known. When encoding, it
// trims the zeros at the end of the block, but keeps at least needed bytes.
func (e *Ending) layoutAt(c *coder, needed, known int) {
	if c.decoding {
		e.Raw = trimFill(c.rest(known), 0)
		if len(c.buf) > max(needed, len(trimFill(c.buf, 0))) {
			e.Length = len(c.buf) - 1
		}
		return
	}
	if e.Length < 0 || e.Length > maxDataBlockLength {
		c.about(FieldLength).fail("length", decimal(int64(e.Length)), fmt.Sprintf("from 0 to %d", maxDataBlockLength))
		return
	}
	c.about(FieldRaw).tail(known, max(known+len(e.Raw), 1+e.Length), "further bytes", &e.Raw, 0)
	size := max(needed, len(trimFill(c.buf, 0)), 1+e.Length)
	c.grow(size)
	c.buf = c.buf[:size]
	c.fields = slices.DeleteFunc(c.fields, func(f Field) bool { return f.Offset >= size })
	for i := range c.fields {
		c.fields[i].Length = min(c.fields[i].Length, size-c.fields[i].Offset)
	}
}

// An ExtensionOverride is the HDMI Forum's block that declares more extensions
// than the base block does. It stands first in block 1. Its count is computed.
type ExtensionOverride struct{}

const overrideSize = 3

func (*ExtensionOverride) isDataBlock() {}

func (*ExtensionOverride) layout(c *coder) {
	c.kind = "extension count override"
	count := len(c.extensions)
	numberField(c, "extension count", NoField, &count, plain, wholeByte(2))
	c.closeDataBlock(tagExtended, extendedOverride)
}

// overriddenCount returns the extension count that block 1 declares in an override, or 0 if it has
// none. As in Linux, an override with a count of 0 is ignored.
func overriddenCount(block []byte) int {
	if len(block) < ctaHeaderSize+overrideSize || block[0] != tagCTA || block[1] < 3 || block[2] < ctaHeaderSize+overrideSize {
		return 0
	}
	first := block[ctaHeaderSize:]
	if first[0]>>5 != tagExtended || first[0]&maxDataBlockLength < overrideSize-1 || first[1] != extendedOverride {
		return 0
	}
	return int(first[2])
}

// An OUI is the IEEE's 24-bit number for an organisation.
type OUI int

func (o OUI) String() string { return fmt.Sprintf("%02X-%02X-%02X", int(o>>16), byte(o>>8), byte(o)) }

var ouiScale = scale{0, 1, func(v int64) string { return OUI(v).String() }}

// A VendorBlock is a vendor-specific data block that has no structured form.
type VendorBlock struct {
	OUI  OUI
	Data []byte
}

func (*VendorBlock) isDataBlock() {}

func (b *VendorBlock) layout(c *coder) {
	c.kind = "vendor data block"
	numberField(c, "OUI", NoField, &b.OUI, ouiScale, littleEndian(1, 3)...)
	if c.decoding {
		b.Data = c.rest(4)
	}
	c.bytes(4, "data", b.Data)
	c.closeDataBlock(tagVendor)
}

// A RawDataBlock is a data block of a [CTA] or [DisplayID] extension that has
// no structured form, or bytes among them that are not a data block at all.
type RawDataBlock struct {
	Data []byte // with the tag and the length
}

func (*RawDataBlock) isDataBlock()      {}
func (*RawDataBlock) isDisplayIDBlock() {}

func (b *RawDataBlock) layout(c *coder) {
	c.kind = "data block"
	c.bytes(0, "data", b.Data)
}
