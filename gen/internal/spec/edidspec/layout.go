package edidspec

import (
	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/diag"
)

// A Layout is a built EDID together with the place in the spec that each of its parts comes from.
// It is not safe for concurrent use.
type Layout struct {
	Bytes []byte

	*builder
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
func (l *Layout) Path(at edid.Location) diag.Path { return l.pathOf(l.builtPart(at), at) }

// builtPart returns the part that the builder made for the bytes at a location, or nil for the base
// block's own fields. If the spec gives those bytes raw, it is the raw part that holds them.
func (l *Layout) builtPart(at edid.Location) (found edid.Part) {
	next := 0 // the index that a source gives to the next entry of the list
	for here, part := range l.edid.LocatedParts() {
		switch {
		case here.Block != at.Block:
		case here.List == edid.InBlock: // the extension, unless one of its parts is found below
			found = part
		case here.List != at.List:
		case here.Entry == 0:
			count, _ := l.countDataBlocks(here, part)
			if next <= at.Index && at.Index < next+count {
				found = part
			}
			next += count
		case here.Entry == at.Entry && next-1 == at.Index: // a timing of a DisplayID block
			found = part
		}
	}
	return found
}

// countDataBlocks returns how many data blocks a source finds in a raw entry, and how many bytes the
// last of them lacks. Any other part counts as one whole block.
func (l *Layout) countDataBlocks(at edid.Location, part edid.Part) (count, missing int) {
	raw, isRaw := part.(*edid.RawDataBlock)
	if !isRaw {
		return 1, 0
	}
	_, inCTA := l.edid.Extensions[at.Block-1].(*edid.CTA)
	end := 0
	for ; end < len(raw.Data); count++ {
		switch header := raw.Data[end:]; {
		case inCTA: // one byte, with the length in its low five bits
			end += 1 + int(header[0]&0x1f)
		case len(header) >= 3: // a tag, a revision and the length
			end += 3 + int(header[2])
		default:
			end += 3
		}
	}
	return count, end - len(raw.Data)
}

// A ShortBlock is a raw data block that has fewer bytes than its header declares, and is followed by
// another entry. A source reads the start of that entry as part of it.
type ShortBlock struct {
	Path    diag.Path
	Missing int // bytes
}

// ShortBlocks returns every [ShortBlock] of the EDID. They can only be found from the spec's
// entries, because the finished bytes may decode without an error.
func (l *Layout) ShortBlocks() (found []ShortBlock) {
	var previous ShortBlock
	hasDataBlocks := true
	for at, part := range l.edid.LocatedParts() {
		if at.List == edid.InBlock {
			x, isCTA := part.(*edid.CTA)
			hasDataBlocks = !isCTA || x.Revision >= defaultCTARevision
		} else if at.List == edid.InDataBlocks && hasDataBlocks && previous.Missing > 0 {
			found = append(found, previous)
		}
		_, missing := l.countDataBlocks(at, part)
		previous = ShortBlock{Path: l.origins[part].at, Missing: missing}
	}
	return found
}
