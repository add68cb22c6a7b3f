package edid

import (
	"fmt"
	"slices"
)

type displayIDState struct {
	first         *DisplayID
	firstBlock    int
	sections      int // raw ones included
	hasRawSection bool
	tags          [256]bool
	hasPreferred  bool
	// hasUnknownData is set by a raw data block that may hold a preferred timing.
	hasUnknownData bool
}

// checkDisplayID checks one DisplayID section, and records what checkDisplayIDSections needs to
// know about it.
func (k *checker) checkDisplayID(x *DisplayID) {
	s := &k.displayID
	s.sections++
	switch {
	case s.sections == 1:
		s.first, s.firstBlock = x, k.at.Block
		if x.ProductType == 0 {
			k.report(FieldProductType, "the first DisplayID section has no product type")
		}
	case x.ProductType != 0 || x.ExtensionCount != 0:
		k.report(FieldProductType, "only the first DisplayID section may have a product type and an extension count")
	}
	if len(x.RawChecksum) > 0 {
		k.report(FieldSectionChecksum, "the checksum of the DisplayID section is wrong")
	}
	if !allZero(x.Raw) {
		k.report(FieldPadding, "the padding of the DisplayID extension is not zero")
	}

	for i, b := range x.Blocks {
		k.enter(InDataBlocks, i)
		data, err := Marshal(b)
		if err != nil || len(data) == 0 {
			continue
		}
		s.tags[data[0]] = true
		switch b := b.(type) {
		case *DisplayIDTimings:
			k.checkDisplayIDTimings(b)
		case *RawDataBlock:
			s.hasUnknownData = s.hasUnknownData || holdsTimings(data[0])
			if len(data) >= displayIDBlockHeaderSize {
				k.checkOverrun(b, displayIDBlockHeaderSize+int(data[2]), "the end of the DisplayID section")
			}
		}
	}
}

// holdsTimings reports whether a data block with this tag can mark a timing as preferred. Those are
// the timings of types I to III, V, VI and VII, and CTA-861 data blocks inside DisplayID.
func holdsTimings(tag byte) bool {
	return slices.Contains([]byte{tagTypeI, 0x04, 0x05, 0x11, 0x13, tagTypeVII, 0x81}, tag)
}

func (k *checker) checkDisplayIDTimings(b *DisplayIDTimings) {
	for i, t := range b.Timings {
		k.displayID.hasPreferred = k.displayID.hasPreferred || t.Preferred
		k.at.Entry = i + 1
		k.checkTimingValues(fmt.Sprintf("DisplayID timing %d", i+1), t.Timing)
	}
}

// checkDisplayIDSections checks the rules that apply to all DisplayID sections together, such as
// that one of them identifies the product. It runs after every section has been seen.
func (k *checker) checkDisplayIDSections() {
	s := &k.displayID
	if s.first == nil || s.hasRawSection {
		return
	}
	k.at = Location{Block: s.firstBlock}
	if s.first.ExtensionCount != s.sections-1 {
		k.report(FieldExtensionCount, "the first DisplayID section declares %d further ones, and there are %d", s.first.ExtensionCount, s.sections-1)
	}
	if !s.tags[tagProductV1] && !s.tags[tagProduct] {
		k.report(FieldDataBlocks, "DisplayID has no product identification data block")
	}
	if s.first.isDisplay() && !s.tags[tagParametersV1] && !s.tags[tagParameters] {
		k.report(FieldDataBlocks, "DisplayID has no display parameters data block")
	}
	if s.first.isDisplay() && !s.tags[tagInterfaceV1] && !s.tags[tagInterface] {
		k.report(FieldDataBlocks, "DisplayID has no display interface data block")
	}
	if !s.hasPreferred && !s.hasUnknownData {
		k.report(FieldDataBlocks, "DisplayID has no preferred timing")
	}
}

// isDisplay reports whether the section describes a display, as opposed to test equipment or a
// repeater. It is false for any section after the first.
func (x *DisplayID) isDisplay() bool {
	if x.Version.Major >= 2 {
		return x.ProductType >= 2 && x.ProductType <= 8
	}
	return x.ProductType >= 2 && x.ProductType <= 6 && x.ProductType != 5
}
