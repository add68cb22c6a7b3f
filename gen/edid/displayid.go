package edid

import (
	"bytes"
	"fmt"
)

// maxDisplayIDLength is how many bytes of data blocks one [DisplayID] holds.
const maxDisplayIDLength = checksumOffset - displayIDHeaderSize - 1

const (
	displayIDHeaderSize      = 5
	displayIDBlockHeaderSize = 3
)

// A DisplayID is an extension that holds one section of DisplayID 1.x or 2.x.
type DisplayID struct {
	Version Version
	// ProductType is the product type (1.x) or primary use case (2.x), and
	// ExtensionCount the number of further sections. Both are 0 in the further sections.
	ProductType    int
	ExtensionCount int
	Blocks         []DisplayIDBlock
	Length         int // the least size of the data blocks in bytes; zeros fill up to it

	RawChecksum []byte // the one byte of a section checksum that is wrong
	Raw         []byte // what follows the section in place of zeros
}

// A DisplayIDBlock is a data block of a [DisplayID] section: a
// [*DisplayIDTimings], [*DisplayIDProduct], [*DisplayIDParameters],
// [*DisplayIDInterface] or [*RawDataBlock].
type DisplayIDBlock interface {
	Part
	isDisplayIDBlock()
}

// The tags of DisplayID data blocks.
const (
	tagProductV1    = 0x00
	tagParametersV1 = 0x01
	tagTypeI        = 0x03
	tagInterfaceV1  = 0x0f
	tagProduct      = 0x20
	tagParameters   = 0x21
	tagTypeVII      = 0x22
	tagInterface    = 0x26
)

func (*DisplayID) tag() byte { return tagDisplayID }

// decodeDisplayID decodes a block that is given without its checksum. It returns nil if the section is
// longer than the block.
func decodeDisplayID(block []byte) *DisplayID {
	length := int(block[2])
	if length > maxDisplayIDLength {
		return nil
	}
	x := new(DisplayID)
	x.headerLayout(&coder{decoding: true, buf: block})

	end := displayIDHeaderSize + length
	for rest := block[displayIDHeaderSize:end]; len(rest) > 0; {
		if allZero(rest) {
			x.Length = length
			break
		}
		size := len(rest)
		// Tag 0 with length 0 starts the filler.
		if size >= displayIDBlockHeaderSize && (rest[0] != 0 || rest[2] != 0) {
			size = min(size, displayIDBlockHeaderSize+int(rest[2]))
		}
		x.Blocks = append(x.Blocks, decodeDisplayIDBlock(rest[:size]))
		rest = rest[size:]
	}
	if block[end] != checksum(block[1:end]) {
		x.RawChecksum = []byte{block[end]}
	}
	x.Raw = bytes.Clone(trimFill(block[end+1:], 0))
	return x
}

func decodeDisplayIDBlock(data []byte) DisplayIDBlock {
	var candidates []DisplayIDBlock
	switch data[0] {
	case tagTypeI, tagTypeVII:
		candidates = []DisplayIDBlock{&DisplayIDTimings{TypeVII: data[0] == tagTypeVII}}
	case tagProduct, tagParameters, tagInterface:
		candidates = []DisplayIDBlock{new(DisplayIDProduct), new(DisplayIDParameters), new(DisplayIDInterface)}
	}
	return firstExact[DisplayIDBlock](data, candidates, &RawDataBlock{Data: bytes.Clone(data)})
}

func (x *DisplayID) headerLayout(c *coder) {
	c.bytes(0, "tag", []byte{tagDisplayID})
	c.field(1, 1, "version")
	x.Version.nibbleLayout(c.about(FieldVersion), 1)
	numberField(c, "product type", FieldProductType, &x.ProductType, plain, wholeByte(3))
	numberField(c, "extension count", FieldExtensionCount, &x.ExtensionCount, plain, wholeByte(4))
}

func (x *DisplayID) layout(c *coder) {
	c.kind = "DisplayID extension"
	x.headerLayout(c)
	at := displayIDHeaderSize
	for i, b := range x.Blocks {
		at = c.embed(at, c.inList(InDataBlocks, i), fmt.Sprintf("data block %d", i+1), b)
	}
	length := max(at-displayIDHeaderSize, x.Length)
	if length > maxDisplayIDLength {
		c.about(FieldLength).fail("length", countBytes(length), "at most "+countBytes(maxDisplayIDLength))
		c.buf = nil
		return
	}
	numberField(c, "length", NoField, &length, plain, wholeByte(2))

	end := displayIDHeaderSize + length
	c.bytes(at, "filler", make([]byte, end-at))
	sum := x.RawChecksum
	if len(sum) == 0 {
		sum = []byte{checksum(c.buf[1:end])}
	}
	c.about(FieldSectionChecksum).tail(end, end+1, "section checksum", &sum, 0)
	c.about(FieldPadding).tail(end+1, checksumOffset, "padding", &x.Raw, 0)
	c.closeBlock()
}

// closeDisplayIDBlock writes the tag and the length of a finished data block.
func (c *coder) closeDisplayIDBlock(tag byte) {
	c.bytes(0, "tag", []byte{tag})
	length := max(len(c.buf)-displayIDBlockHeaderSize, 0)
	numberField(c, "length", NoField, &length, plain, wholeByte(2))
}
