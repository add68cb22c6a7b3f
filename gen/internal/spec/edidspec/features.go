package edidspec

import (
	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/internal/optional"
)

// features holds the keys for the flags of the base block's feature byte.
type features struct {
	// The display takes any timing within its range limits; before version 1.4, any GTF timing. Default: true if the
	// range limits of version 1.4 name a formula.
	ContinuousFrequency *bool `yaml:"continuous-frequency"`
	// The first detailed timing is the native one; before version 1.4, the preferred one. Default: true if it is the
	// first mode, and always in version 1.3.
	PreferredNative *bool `yaml:"preferred-native"`
	// sRGB is the default colour space. Default: true if the chromaticity is that of sRGB.
	SRGB *bool `yaml:"srgb"`
	// The display has the DPMS standby state.
	Standby bool `yaml:"standby"`
	// The display has the DPMS suspend state.
	Suspend bool `yaml:"suspend"`
	// The display has the DPMS active-off state.
	ActiveOff bool `yaml:"active-off"`
}

// features returns the feature flags. Call it after the descriptors are set, because two defaults
// depend on them.
func (b *builder) features() edid.Features {
	e, f := b.edid, optional.Or(b.section.Features, features{})
	hasFormula := false
	for _, d := range e.Descriptors {
		r, ok := d.(*edid.RangeLimits)
		hasFormula = hasFormula || ok && r.Formula != edid.FormulaNone
	}
	return setOf(map[edid.Features]bool{
		edid.ContinuousFrequency: optional.Or(f.ContinuousFrequency, hasFormula && e.Version.Minor >= 4),
		edid.PreferredIsNative:   optional.Or(f.PreferredNative, e.Version.Minor == 3 || b.firstDescriptorMode() == 0),
		edid.SRGB:                optional.Or(f.SRGB, e.Chromaticity == edid.SRGBChromaticity()),
		edid.Standby:             f.Standby,
		edid.Suspend:             f.Suspend,
		edid.ActiveOff:           f.ActiveOff,
	})
}

func describeFeatures(set edid.Features) *features {
	return &features{
		ContinuousFrequency: new(set&edid.ContinuousFrequency != 0),
		PreferredNative:     new(set&edid.PreferredIsNative != 0),
		SRGB:                new(set&edid.SRGB != 0),
		Standby:             set&edid.Standby != 0,
		Suspend:             set&edid.Suspend != 0,
		ActiveOff:           set&edid.ActiveOff != 0,
	}
}
