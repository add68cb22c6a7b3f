package edid

import (
	"bytes"
	"iter"
)

// An Extension is a block after the base block: a [*CTA], [*DisplayID],
// [*BlockMap] or [*RawExtension].
type Extension interface {
	Part
	tag() byte
}

const (
	tagCTA       = 0x02
	tagDisplayID = 0x70
	tagBlockMap  = 0xf0
)

// decodeExtension reads block i of an EDID.
func decodeExtension(data []byte, i int) Extension {
	block := blockAt(data, i)[:checksumOffset]
	switch block[0] {
	case tagCTA:
		if x := decodeCTA(block, i == 1 && overriddenCount(block) == len(data)/BlockSize-1); x != nil {
			return x
		}
	case tagDisplayID:
		if x := decodeDisplayID(block); x != nil {
			return x
		}
	case tagBlockMap:
		tags := make([]byte, checksumOffset-1)
		for j := range tags {
			tags[j] = lookUp(data, (i+1+j)*BlockSize)
		}
		if bytes.Equal(block[1:], tags) {
			return new(BlockMap)
		}
	}
	return &RawExtension{Data: bytes.Clone(block[:max(len(trimFill(block, 0)), 1)])}
}

// A BlockMap lists the tags of the blocks after it (section 2.2.3). EDID 1.3
// wants one as block 1 when there are more extensions. Its content is computed.
type BlockMap struct{}

func (*BlockMap) tag() byte { return tagBlockMap }

func (*BlockMap) layout(c *coder) {
	c.kind = "block map"
	c.bytes(0, "tag", []byte{tagBlockMap})
	tags := make([]byte, checksumOffset-1)
	for i, x := range c.extensions[c.at.Block:] {
		if i < len(tags) && x != nil {
			tags[i] = x.tag()
		}
	}
	c.bytes(1, "tags of the next blocks", tags)
	c.closeBlock()
}

// A RawExtension is a block that has no structured form.
type RawExtension struct {
	Data []byte // from the tag on, up to 127 bytes; zeros and the checksum follow
}

func (x *RawExtension) tag() byte { return lookUp(x.Data, 0) }

func (x *RawExtension) layout(c *coder) {
	c.kind = "extension"
	c.about(FieldRaw).tail(0, checksumOffset, "data", &x.Data, 0)
	c.closeBlock()
}

// Parts yields each part of the EDID with the number of its block. The parts come in the order of
// their bytes, a container before what it holds.
func (e *EDID) Parts() iter.Seq2[int, Part] {
	return func(yield func(int, Part) bool) {
		for at, p := range e.LocatedParts() {
			if !yield(at.Block, p) {
				return
			}
		}
	}
}

// LocatedParts is like [EDID.Parts], but yields the full location of each part.
func (e *EDID) LocatedParts() iter.Seq2[Location, Part] {
	return func(yield func(Location, Part) bool) {
		more := true
		e.visitParts(func(at Location, p Part) {
			more = more && (p == nil || yield(at, p))
		})
	}
}

func (e *EDID) visitParts(visit func(Location, Part)) {
	visitList(0, InDescriptors, e.Descriptors[:], visit)
	for i, x := range e.Extensions {
		visit(Location{Block: i + 1}, x)
		switch x := x.(type) {
		case *CTA:
			visitList(i+1, InDataBlocks, x.Blocks, visit)
			visitList(i+1, InDescriptors, x.Descriptors, visit)
		case *DisplayID:
			visitList(i+1, InDataBlocks, x.Blocks, visit)
		}
	}
}

func visitList[T Part](block int, list List, parts []T, visit func(Location, Part)) {
	for i, p := range parts {
		at := Location{Block: block, List: list, Index: i}
		visit(at, p)
		if b, ok := Part(p).(*DisplayIDTimings); ok {
			for _, t := range b.Timings {
				at.Entry++
				visit(at, t)
			}
		}
	}
}
