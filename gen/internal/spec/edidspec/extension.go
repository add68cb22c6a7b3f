package edidspec

import (
	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/diag"
)

type extension struct {
	// A CTA-861 extension: television formats, audio, HDMI and more detailed timings.
	CTA *cta `yaml:"cta"`
	// A DisplayID section: timings beyond the limits of a detailed timing.
	DisplayID *displayID `yaml:"displayid"`
	// The list of the blocks that follow, written {}. Version 1.3 wants one first when there are more extensions.
	BlockMap *computed `yaml:"block-map"`
	// Any other block, from its tag on. Zeros and the checksum follow.
	Raw hexBytes `yaml:"raw"`
}

// computed is the value of a key that has no settings, written {}.
type computed struct{}

func (b *builder) extensions(list []extension, at diag.Path) []edid.Extension {
	sections := sectionCount(list)
	var out []edid.Extension
	for i, s := range list {
		at := b.oneKey(at.To(i), "an extension", s)
		var x edid.Extension
		switch {
		case s.CTA != nil:
			x = b.cta(s.CTA, at)
		case s.DisplayID != nil:
			x = b.displayID(s.DisplayID, at, sections)
			sections = 0
		case s.BlockMap != nil:
			x = new(edid.BlockMap)
		default:
			x = &edid.RawExtension{Data: s.Raw}
		}
		out = append(out, withOrigin(b, at, x))
	}
	return out
}

func sectionCount(list []extension) int {
	n := 0
	for _, s := range list {
		if s.DisplayID != nil {
			n++
		}
	}
	return n
}

func (d *describer) extensions() []extension {
	sections := 0
	for _, x := range d.edid.Extensions {
		if _, ok := x.(*edid.DisplayID); ok {
			sections++
		}
	}
	return mapList(d.edid.Extensions, func(x edid.Extension) extension {
		switch x := x.(type) {
		case *edid.CTA:
			return extension{CTA: d.cta(x)}
		case *edid.DisplayID:
			s := d.displayID(x, sections)
			sections = 0
			return extension{DisplayID: s}
		case *edid.RawExtension:
			return extension{Raw: x.Data}
		}
		return extension{BlockMap: new(computed)}
	})
}
