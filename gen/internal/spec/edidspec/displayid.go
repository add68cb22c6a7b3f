package edidspec

import (
	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/optional"
)

type displayID struct {
	// The version of DisplayID. Default: 2.0.
	Version *version `yaml:"version"`
	// The product type (1.x) or primary use case (2.x). Default: 2, a panel or generic display, in the first section,
	// and 0 in the others.
	ProductType *int `yaml:"product-type" spec:"max=255"`
	// The number of further sections. Default: counted in the first section, and 0 in the others.
	ExtensionCount *int `yaml:"extension-count" spec:"max=255"`
	// The data blocks, in order.
	Blocks []displayIDBlock `yaml:"blocks" spec:"items=41"`
	// The least size of the data blocks in bytes; zeros fill up to it. Default: no filling.
	Length int `yaml:"length" spec:"max=121"`
	// A section checksum that is wrong and has to stay so.
	Checksum *rawField `yaml:"wrong-checksum"`
	// What follows the section in place of zeros.
	Padding *rawField `yaml:"padding"`
}

type displayIDBlock struct {
	// DisplayID 2.0: the product's identity. Write {} to derive it.
	Product *displayIDProduct `yaml:"product"`
	// DisplayID 2.0: the display's size, colour and native format. Write {} to derive them.
	Parameters *displayIDParameters `yaml:"parameters"`
	// DisplayID 2.0: what the input takes. Write {} to derive it.
	Interface *displayIDInterface `yaml:"interface"`
	// DisplayID 1.x: timings with clocks in steps of 10 kHz.
	TypeI *displayIDTimings `yaml:"type-1"`
	// DisplayID 2.0: timings with clocks in steps of 1 kHz.
	TypeVII *displayIDTimings `yaml:"type-7"`
	// Any other data block, with its tag, revision and length.
	Raw hexBytes `yaml:"raw"`
}

// displayIDTimings holds the keys of a data block of type I or type VII timings.
type displayIDTimings struct {
	// The revision of the data block. Default: 0.
	Revision int `yaml:"revision" spec:"max=7"`
	// The timings allow compressed video to pass through.
	DSCPassThrough bool `yaml:"dsc-pass-through"`
	// The timings, by the names of their modes.
	Modes []displayIDTiming `yaml:"modes" spec:"items=5"`
}

type displayIDTiming struct {
	// The name of the mode that this timing states.
	Name string `yaml:"name" spec:"short,required"`
	// Marks the timing as preferred. Default: true for the spec's first mode.
	Preferred *bool `yaml:"preferred"`
	// The shape of the image. Default: that of the active pixels.
	Aspect *word[edid.Aspect] `yaml:"aspect"`
	// When the timing is shown in stereo. Default: never.
	Stereo word[edid.DisplayIDStereo] `yaml:"stereo"`
}

var defaultDisplayIDVersion = version{Major: 2}

// sectionDefaults returns the default header of a DisplayID section. For the first section, pass the
// number of sections in the EDID; for any later one, pass 0.
func sectionDefaults(sections int) (productType, extensionCount int) {
	const genericDisplay = 2
	if sections == 0 {
		return 0, 0
	}
	return genericDisplay, sections - 1
}

func (b *builder) displayID(s *displayID, at diag.Path, sections int) *edid.DisplayID {
	productType, count := sectionDefaults(sections)
	x := &edid.DisplayID{
		Version:     edid.Version(optional.Or(s.Version, defaultDisplayIDVersion)),
		ProductType: optional.Or(s.ProductType, productType), ExtensionCount: optional.Or(s.ExtensionCount, count),
		Length: s.Length, RawChecksum: s.Checksum.bytes(), Raw: s.Padding.bytes(),
	}
	for i, block := range s.Blocks {
		at := b.oneKey(at.To("blocks", i), "a data block", block)
		x.Blocks = append(x.Blocks, withOrigin(b, at, b.displayIDBlock(block, at)))
	}
	return x
}

func (b *builder) displayIDBlock(s displayIDBlock, at diag.Path) edid.DisplayIDBlock {
	switch {
	case s.Product != nil:
		return b.displayIDProduct(s.Product)
	case s.Parameters != nil:
		return b.displayIDParameters(s.Parameters, at)
	case s.Interface != nil:
		return b.displayIDInterface(s.Interface)
	case s.TypeI != nil:
		return b.displayIDTimings(s.TypeI, false, at)
	case s.TypeVII != nil:
		return b.displayIDTimings(s.TypeVII, true, at)
	}
	return &edid.RawDataBlock{Data: s.Raw}
}

func (b *builder) displayIDTimings(s *displayIDTimings, typeVII bool, at diag.Path) *edid.DisplayIDTimings {
	step := panel.Hertz(edid.DetailedClockStepHz)
	if typeVII {
		step = edid.TypeVIIClockStepHz
	}
	block := &edid.DisplayIDTimings{TypeVII: typeVII, Revision: s.Revision, DSCPassThrough: s.DSCPassThrough}
	for i, entry := range s.Modes {
		mode := b.findMode(entry.Name, at.To("modes", i, "name"))
		if mode == noMode {
			continue
		}
		t := &edid.DisplayIDTiming{Preferred: optional.Or(entry.Preferred, mode == 0), Stereo: code(entry.Stereo)}
		t.Timing = b.addTiming(mode, step, t, at.To("modes", i))
		b.inDisplayID[mode] = true
		t.Aspect = code(optional.Or(entry.Aspect, defaultAspect(t.Timing)))
		block.Timings = append(block.Timings, t)
	}
	return block
}

func defaultAspect(t edid.Timing) word[edid.Aspect] {
	return wordOf(edid.AspectOf(t.Horizontal.Active, t.Vertical.Active))
}

func (d *describer) displayID(x *edid.DisplayID, sections int) *displayID {
	productType, count := sectionDefaults(sections)
	return &displayID{
		Version:     unless(version(x.Version), defaultDisplayIDVersion),
		ProductType: unless(x.ProductType, productType), ExtensionCount: unless(x.ExtensionCount, count),
		Blocks: mapList(x.Blocks, d.displayIDBlock), Length: x.Length, Checksum: describeRaw(x.RawChecksum), Padding: describeRaw(x.Raw),
	}
}

func (d *describer) displayIDBlock(part edid.DisplayIDBlock) displayIDBlock {
	switch p := part.(type) {
	case *edid.DisplayIDProduct:
		return displayIDBlock{Product: describeDisplayIDProduct(p)}
	case *edid.DisplayIDParameters:
		if s := describeDisplayIDParameters(p); s != nil {
			return displayIDBlock{Parameters: s}
		}
	case *edid.DisplayIDInterface:
		return displayIDBlock{Interface: describeDisplayIDInterface(p)}
	case *edid.DisplayIDTimings:
		if s := d.displayIDTimings(p); s != nil && p.TypeVII {
			return displayIDBlock{TypeVII: s}
		} else if s != nil {
			return displayIDBlock{TypeI: s}
		}
	}
	return displayIDBlock{Raw: bytesOf(part)}
}

// displayIDTimings returns the block's keys, or nil if one of its timings is not among the panel's
// modes.
func (d *describer) displayIDTimings(block *edid.DisplayIDTimings) *displayIDTimings {
	s := &displayIDTimings{Revision: block.Revision, DSCPassThrough: block.DSCPassThrough}
	for _, t := range block.Timings {
		name, ok := d.names[t.Timing]
		if !ok {
			return nil
		}
		s.Modes = append(s.Modes, displayIDTiming{
			Name: name, Preferred: unless(t.Preferred, name == d.panel.Preferred().Name),
			Aspect: unless(wordOf(t.Aspect), defaultAspect(t.Timing)), Stereo: wordUnlessFirst(t.Stereo),
		})
	}
	return s
}
