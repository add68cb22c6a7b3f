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
			if next := blockAt(data, i+1+j); next != nil {
				tags[j] = next[0]
			}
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

func (x *RawExtension) tag() byte {
	if len(x.Data) == 0 {
		return 0
	}
	return x.Data[0]
}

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
		for block := range 1 + len(e.Extensions) {
			for _, p := range e.blockParts(block) {
				if p.part != nil && !yield(p.at, p.part) {
					return
				}
			}
		}
	}
}

type locatedPart struct {
	at   Location
	part Part
}

// blockParts returns the parts of one block, in the order of their bytes.
func (e *EDID) blockParts(block int) []locatedPart {
	if block == 0 {
		return appendParts(nil, block, InDescriptors, e.Descriptors[:])
	}
	parts := []locatedPart{{Location{Block: block}, e.Extensions[block-1]}}
	switch x := parts[0].part.(type) {
	case *CTA:
		parts = appendParts(parts, block, InDataBlocks, x.Blocks)
		parts = appendParts(parts, block, InDescriptors, x.Descriptors)
	case *DisplayID:
		for i, b := range x.Blocks {
			at := Location{Block: block, List: InDataBlocks, Index: i}
			parts = append(parts, locatedPart{at, b})
			if timings, ok := b.(*DisplayIDTimings); ok {
				for j, t := range timings.Timings {
					at.Entry = j + 1
					parts = append(parts, locatedPart{at, t})
				}
			}
		}
	}
	return parts
}

func appendParts[T Part](parts []locatedPart, block int, list List, more []T) []locatedPart {
	for i, p := range more {
		parts = append(parts, locatedPart{Location{Block: block, List: list, Index: i}, p})
	}
	return parts
}
