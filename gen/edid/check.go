package edid

import (
	"fmt"
	"slices"
)

// A Breach is a way in which an EDID breaks its standard.
type Breach struct {
	Block int
	// Offset is where the faulty input byte or descriptor starts in the base block. It is 0 for any
	// other breach; Location covers them all.
	Offset  int
	Message string // a sentence without its full stop
	// Location identifies the structure or field at fault.
	Location Location
}

func (b Breach) String() string { return fmt.Sprintf("block %d: %s", b.Block, b.Message) }

// Check returns the ways in which the EDID breaks its standards, in the order of its blocks. The
// EDID must be one that [EDID.Encode] accepts.
//
// Each is a fault that `edid-decode --check` (of March 2022) also reports as a failure. The reverse
// does not hold: Check knows the common faults, and does not look into raw data blocks or compare
// the year with today's.
func (e *EDID) Check() []Breach {
	k := &checker{EDID: e, widthMM: 10 * e.WidthCM, heightMM: 10 * e.HeightCM}
	if e.WidthCM == 0 || e.HeightCM == 0 {
		k.widthMM, k.heightMM = 0, 0
	}
	if e.Version.Major != 1 {
		k.report(FieldVersion, "the version is %s; it must be 1.x", e.Version)
		return k.breaches
	}
	for _, x := range e.Extensions {
		if _, ok := x.(*CTA); ok {
			k.cta.count++
		}
	}
	k.checkBase()
	for i, x := range e.Extensions {
		k.at = Location{Block: i + 1}
		k.checkExtension(x)
	}
	k.checkNativeTimings()
	k.checkDisplayIDSections()
	k.checkImageSizes()
	k.checkRanges()
	slices.SortStableFunc(k.breaches, func(a, b Breach) int { return a.Block - b.Block })
	return k.breaches
}

// A checker walks an EDID once, and collects what later rules need to know.
type checker struct {
	*EDID
	at       Location // of the structure that is being checked
	breaches []Breach

	widthMM, heightMM int               // of the screen; 0 when unknown
	timings           []*DetailedTiming // those seen so far, without any under 10 MHz
	cta               ctaState
	displayID         displayIDState
}

// enter moves the checker to element i of one of the current block's lists.
func (k *checker) enter(list List, i int) {
	k.at = Location{Block: k.at.Block, List: list, Index: i}
}

// report adds a breach at a field of the current structure.
func (k *checker) report(field FieldID, format string, args ...any) {
	k.reportAt(k.at.withField(field), format, args...)
}

// reportAt adds a breach, unless its block already has one with the same message.
func (k *checker) reportAt(at Location, format string, args ...any) {
	b := Breach{Block: at.Block, Message: fmt.Sprintf(format, args...), Location: at}
	switch {
	case at.Field == FieldInput:
		b.Offset = inputOffset
	case at.Block == 0 && at.List == InDescriptors:
		b.Offset = descriptorOffset(at.Index)
	}
	if !slices.ContainsFunc(k.breaches, func(old Breach) bool { return old.Block == b.Block && old.Message == b.Message }) {
		k.breaches = append(k.breaches, b)
	}
}

func (k *checker) checkExtension(x Extension) {
	switch x := x.(type) {
	case *CTA:
		k.checkCTA(x)
	case *DisplayID:
		k.checkDisplayID(x)
	case *RawExtension:
		k.cta.hasUnknownData = k.cta.hasUnknownData || x.tag() == tagCTA
		if x.tag() == tagDisplayID {
			k.displayID.sections++
			k.displayID.hasRawSection = true
		}
		// The last three are VTB-EXT, DI-EXT and LS-EXT, which are valid but stay raw.
		if !slices.Contains([]byte{tagCTA, tagDisplayID, tagBlockMap, 0x10, 0x40, 0x50}, x.tag()) {
			k.report(NoField, "the extension tag %#02x is unknown", x.tag())
		}
	}
	k.enter(InBlock, 0)
	if k.at.Block == 1 && k.Version.Minor == 3 && len(k.Extensions) > 1 && (x == nil || x.tag() != tagBlockMap) {
		k.report(FieldBlockMap, "EDID 1.3 with more than one extension needs a block map as block 1")
	}
}
