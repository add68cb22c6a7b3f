package edid

import (
	"bytes"
	"fmt"
)

// A CTA is a CTA-861 extension (CTA-861-H, section 7.3).
type CTA struct {
	Revision      int // 3 for a block that has data blocks
	Features      CTAFeatures
	NativeTimings int // how many of the EDID's first detailed timings are native
	Blocks        []DataBlock
	Descriptors   []Descriptor
	// Empty writes the offset of the descriptors as 0, which says that there
	// are neither data blocks nor descriptors.
	Empty bool
	Raw   []byte // what follows the descriptors in place of zeros
}

// CTAFeatures are the flags of a CTA-861 extension's header.
type CTAFeatures uint32

// The flags of the header.
const (
	CTAYCbCr422 CTAFeatures = 1 << iota
	CTAYCbCr444
	CTABasicAudio
	CTAUnderscan
)

// Names implements [Set].
func (CTAFeatures) Names() []string {
	return []string{"ycbcr422", "ycbcr444", "basic-audio", "underscan"}
}

const ctaHeaderSize = 4

func (*CTA) tag() byte { return tagCTA }

// decodeCTA decodes a block that is given without its checksum. It returns nil if the offset of the
// descriptors points outside the block. If overrides is true, the first data block is an extension
// count override that matches the EDID's length.
func decodeCTA(block []byte, overrides bool) *CTA {
	end := int(block[2])
	if end > len(block) || end != 0 && end < ctaHeaderSize {
		return nil
	}
	x := &CTA{Empty: end == 0}
	x.headerLayout(&coder{decoding: true, buf: block})

	at := ctaHeaderSize
	for at < end {
		next := at + 1 + int(block[at]&maxDataBlockLength)
		switch {
		case next > end || x.Revision < 3: // data blocks came with revision 3
			next = end
			x.Blocks = append(x.Blocks, &RawDataBlock{Data: bytes.Clone(block[at:end])})
		case overrides && at == ctaHeaderSize && next == at+overrideSize:
			x.Blocks = append(x.Blocks, new(ExtensionOverride))
		default:
			x.Blocks = append(x.Blocks, decodeDataBlock(block[at:next]))
		}
		at = next
	}
	for !x.Empty && at+descriptorSize <= len(block) && !allZero(block[at:at+descriptorSize]) {
		x.Descriptors = append(x.Descriptors, decodeDescriptor(block[at:at+descriptorSize]))
		at += descriptorSize
	}
	x.Raw = bytes.Clone(trimFill(block[at:], 0))
	return x
}

func (x *CTA) headerLayout(c *coder) {
	c.bytes(0, "tag", []byte{tagCTA})
	numberField(c, "revision", FieldRevision, &x.Revision, plain, wholeByte(1))
	c.field(3, 1, "features")
	set(c.about(FieldFeatures), "", &x.Features, span{3, 7, 4})
	number(c.about(FieldNativeTimings), "native timings", &x.NativeTimings, plain, span{3, 3, 0})
}

func (x *CTA) layout(c *coder) {
	c.kind = "CTA-861 extension"
	x.headerLayout(c)

	at := ctaHeaderSize
	for i, b := range x.Blocks {
		if _, ok := b.(*ExtensionOverride); ok && (i > 0 || c.at.Block > 1 || x.Revision < 3) {
			c.at = c.inList(InDataBlocks, i)
			c.fail("extension count override", fmt.Sprintf("as data block %d of revision %d", i+1, x.Revision),
				"only first in block 1, from revision 3 on")
			c.at = c.inList(InBlock, 0)
		}
		at = c.embed(at, c.inList(InDataBlocks, i), fmt.Sprintf("data block %d", i+1), b)
	}
	offset := at
	for i, d := range x.Descriptors {
		at = c.embed(at, c.inList(InDescriptors, i), fmt.Sprintf("descriptor %d", i+1), d)
	}

	room := checksumOffset - ctaHeaderSize
	if x.Empty {
		offset, room = 0, 0
	}
	if size := at - ctaHeaderSize; size > room {
		c.about(FieldLength).fail("content", countBytes(size), "at most "+countBytes(room))
		c.buf = nil
		return
	}
	numberField(c, "offset of the descriptors", NoField, &offset, plain, wholeByte(2))
	c.about(FieldPadding).tail(at, checksumOffset, "padding", &x.Raw, 0)
	c.closeBlock()
}
