package edidspec

import (
	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/diag"
)

// A Layout is a built EDID together with the place in the spec that each of its parts comes from.
// It is not safe for concurrent use.
type Layout struct {
	Bytes []byte

	builder *builder
	decoded *edid.EDID
}

// Decoded returns the EDID as a source reads it from Bytes. Whatever the spec gives as raw bytes is
// structured here, if it has a structured form.
func (l *Layout) Decoded() *edid.EDID {
	if l.decoded == nil {
		l.decoded, _ = edid.Decode(l.Bytes) // the encoder's output always decodes
	}
	return l.decoded
}

// Path returns the key of the spec that sets the field at a location of [Layout.Decoded]. For a
// default, it is the key that would override it.
func (l *Layout) Path(at edid.Location) diag.Path { return l.builder.pathOf(l.builtPart(at), at) }

// builtPart returns the part that the builder made for the bytes at a location, or nil for the base
// block's own fields. If the spec gives those bytes raw, it is the raw part that holds them.
func (l *Layout) builtPart(at edid.Location) edid.Part {
	e := l.builder.edid
	if at.Block == 0 {
		if at.List == edid.InDescriptors {
			return e.Descriptors[at.Index]
		}
		return nil
	}
	var part edid.Part
	switch x := e.Extensions[at.Block-1].(type) {
	case *edid.CTA:
		if at.List == edid.InDescriptors && at.Index < len(x.Descriptors) {
			part = x.Descriptors[at.Index]
		} else if at.List == edid.InDataBlocks {
			part = entryWithBlock(x.Blocks, at.Index, ctaBlockSize)
		}
	case *edid.DisplayID:
		if at.List == edid.InDataBlocks {
			part = entryWithBlock(x.Blocks, at.Index, displayIDBlockSize)
		}
		if block, ok := part.(*edid.DisplayIDTimings); ok && at.Entry > 0 && at.Entry <= len(block.Timings) {
			part = block.Timings[at.Entry-1]
		}
	}
	if part == nil {
		return e.Extensions[at.Block-1]
	}
	return part
}

// entryWithBlock returns the entry of a spec's list that holds the data block with an index, or nil.
// The two can be numbered differently, because one raw entry may hold several data blocks.
func entryWithBlock[T edid.Part](entries []T, index int, sizeOf func([]byte) int) edid.Part {
	for _, entry := range entries {
		count := 1
		if raw, ok := edid.Part(entry).(*edid.RawDataBlock); ok {
			count, _ = countDataBlocks(raw.Data, sizeOf)
		}
		if index < count {
			return entry
		}
		index -= count
	}
	return nil
}

// ctaBlockSize returns the size, header included, that the CTA-861 data block at the start of data declares.
func ctaBlockSize(data []byte) int { return 1 + int(data[0]&0x1f) }

// displayIDBlockSize is like ctaBlockSize for a DisplayID data block.
func displayIDBlockSize(data []byte) int {
	const headerSize = 3
	if len(data) < headerSize {
		return headerSize
	}
	return headerSize + int(data[2])
}

// countDataBlocks returns how many data blocks start in data, and how many bytes the last one lacks.
func countDataBlocks(data []byte, sizeOf func([]byte) int) (count, missing int) {
	end := 0
	for end < len(data) {
		end += sizeOf(data[end:])
		count++
	}
	return count, end - len(data)
}

// A ShortBlock is a raw data block that has fewer bytes than its header declares, and is followed by
// another entry. A source reads the start of that entry as part of it.
type ShortBlock struct {
	Path    diag.Path
	Missing int // bytes
}

// ShortBlocks returns every [ShortBlock] of the EDID. They can only be found from the spec's
// entries, because the finished bytes may decode without an error.
func (l *Layout) ShortBlocks() []ShortBlock {
	var found []ShortBlock
	for _, x := range l.builder.edid.Extensions {
		switch x := x.(type) {
		case *edid.CTA:
			if x.Revision >= defaultCTARevision {
				found = append(found, shortBlocks(l.builder, x.Blocks, ctaBlockSize)...)
			}
		case *edid.DisplayID:
			found = append(found, shortBlocks(l.builder, x.Blocks, displayIDBlockSize)...)
		}
	}
	return found
}

func shortBlocks[T edid.Part](b *builder, entries []T, sizeOf func([]byte) int) []ShortBlock {
	var found []ShortBlock
	for _, entry := range entries[:max(len(entries)-1, 0)] {
		if raw, ok := edid.Part(entry).(*edid.RawDataBlock); ok {
			if _, missing := countDataBlocks(raw.Data, sizeOf); missing > 0 {
				found = append(found, ShortBlock{Path: b.origins[raw].at, Missing: missing})
			}
		}
	}
	return found
}
