package edidspec

import (
	"slices"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
)

// detailedTiming holds the keys of a detailed timing descriptor.
type detailedTiming struct {
	// The name of the mode that this timing states.
	Name string `yaml:"name" spec:"short,required"`
	// The size that this timing states. Default: the section's.
	ImageSize *imageSize `yaml:"image-size"`
	// The pixels of border on each side, which count as blanking.
	HorizontalBorder int `yaml:"horizontal-border" spec:"max=255"`
	// The lines of border above and below, which count as blanking.
	VerticalBorder int `yaml:"vertical-border" spec:"max=255"`
	// How the syncs are sent. A digital composite sync has the horizontal polarity, an analog one has none. Default:
	// separate.
	Sync word[edid.SyncKind] `yaml:"sync"`
	// Composite sync: the horizontal pulses go on during the vertical one.
	Serration bool `yaml:"serration"`
	// Analog sync: it is on red, green and blue, and not on green alone.
	SyncOnAll bool `yaml:"sync-on-all"`
	// How the timing carries two views. Default: none.
	Stereo word[edid.Stereo] `yaml:"stereo"`
}

func modePath(mode int) diag.Path { return diag.Path("modes").To(mode) }

// findMode returns the index of the mode that a timing names, or noMode.
func (b *builder) findMode(name string, at diag.Path) int {
	i := slices.IndexFunc(b.panel.Modes, func(m panel.Mode) bool { return m.Name == name })
	if i < 0 {
		help := "add it under `modes:`"
		if names := mapList(b.panel.Modes, func(m panel.Mode) string { return m.Name }); names != nil {
			help = diag.Suggest(name, names)
		}
		b.report(diag.Errorf(at, ruleSection, "no mode has the name %q", name).WithHelp("%s", help))
	}
	return i
}

// timingOf converts a mode to the codec's timing, with the clock rounded to a step.
func timingOf(m panel.Mode, step panel.Hertz) edid.Timing {
	axis := func(a panel.Axis) edid.Axis {
		return edid.Axis{Active: a.Active, FrontPorch: a.FrontPorch, Sync: a.Sync, BackPorch: a.BackPorch, Positive: a.Polarity == panel.High}
	}
	return edid.Timing{
		ClockHz: nearestSteps(m.Clock, step) * int64(step), Interlaced: m.Interlaced,
		Horizontal: axis(m.Horizontal), Vertical: axis(m.Vertical),
	}
}

// IsMode reports whether a timing that an EDID offers is a mode of the spec.
//
// A timing that is stated in full must have the mode's values, with the clock rounded to either
// format's step. A timing that is named by a code, such as a VIC, must have its size and its rates, to
// 0.15 %: the same code stands for 60 Hz and for 59.94 Hz.
func IsMode(o edid.Offer, m panel.Mode) bool {
	if o.Width != m.Horizontal.Active || o.Height != m.Vertical.Active || o.Interlaced != m.Interlaced {
		return false
	}
	switch t := o.Part.(type) {
	case *edid.DetailedTiming:
		want := timingOf(m, edid.DetailedClockStepHz)
		if t.Sync != edid.SeparateSync { // which alone stores both polarities
			want.Horizontal.Positive, want.Vertical.Positive = t.Horizontal.Positive, t.Vertical.Positive
		}
		return t.Timing == want
	case *edid.DisplayIDTiming:
		return t.Timing == timingOf(m, edid.TypeVIIClockStepHz) || t.Timing == timingOf(m, edid.DetailedClockStepHz)
	}
	want := timingOf(m, 1).Format()
	if o.YCbCr420Only {
		want.ClockHz, want.LineHz = want.ClockHz/2, want.LineHz/2
	}
	near := func(a, b int64) bool { return 10_000*max(a-b, b-a) <= 15*b }
	return near(o.ClockHz, want.ClockHz) && near(o.LineHz, want.LineHz) && near(o.RefreshMilliHz, want.RefreshMilliHz)
}

// ModeOf returns a timing as a mode without a name.
func ModeOf(t edid.Timing) panel.Mode {
	axis := func(a edid.Axis) panel.Axis {
		polarity := panel.Low
		if a.Positive {
			polarity = panel.High
		}
		return panel.Axis{Active: a.Active, FrontPorch: a.FrontPorch, Sync: a.Sync, BackPorch: a.BackPorch, Polarity: polarity}
	}
	return panel.Mode{Clock: panel.Hertz(t.ClockHz), Interlaced: t.Interlaced, Horizontal: axis(t.Horizontal), Vertical: axis(t.Vertical)}
}

// addTiming returns the timing of a mode, and records that part holds that mode. It adds a note if the
// clock had to be rounded.
func (b *builder) addTiming(mode int, step panel.Hertz, part edid.Part, at diag.Path) edid.Timing {
	m := b.panel.Modes[mode]
	t := timingOf(m, step)
	if t.ClockHz != int64(m.Clock) {
		b.report(diag.Notef(modePath(mode).To("clock"), ruleRange, "the EDID states the clock %v as %v, since it counts in steps of %v",
			m.Clock, panel.Hertz(t.ClockHz), step))
	}
	b.listed[mode], b.origins[part] = true, origin{at, mode}
	return t
}

func (b *builder) detailedTiming(s detailedTiming, at diag.Path) edid.Descriptor {
	mode := b.findMode(s.Name, at.To("name"))
	if mode == noMode {
		return new(edid.DummyDescriptor)
	}
	size := b.image
	if s.ImageSize != nil {
		size = b.imageSize(s.ImageSize, at.To("image-size"))
	}
	t := &edid.DetailedTiming{
		WidthMM: int(size.Width.MM()), HeightMM: int(size.Height.MM()),
		HorizontalBorder: s.HorizontalBorder, VerticalBorder: s.VerticalBorder,
		Sync: code(s.Sync), Serration: s.Serration, SyncOnAll: s.SyncOnAll, Stereo: code(s.Stereo),
	}
	t.Timing = b.addTiming(mode, edid.DetailedClockStepHz, t, at)
	b.noteLinuxReading(t, mode)
	b.refuseIf(s.Serration && t.Sync == edid.SeparateSync, at.To("serration"), "it needs a composite sync")
	b.refuseIf(s.SyncOnAll && t.Sync <= edid.DigitalCompositeSync, at.To("sync-on-all"), "it needs an analog sync")
	return t
}

// detailedTiming returns the timing's keys, or nil if it is not among the panel's modes.
func (d *describer) detailedTiming(t *edid.DetailedTiming) *detailedTiming {
	name, ok := d.names[t.Timing]
	if !ok {
		return nil
	}
	s := &detailedTiming{
		Name: name, HorizontalBorder: t.HorizontalBorder, VerticalBorder: t.VerticalBorder,
		Sync: wordUnlessFirst(t.Sync), Serration: t.Serration, SyncOnAll: t.SyncOnAll, Stereo: wordUnlessFirst(t.Stereo),
	}
	size := sizeInMM(t.WidthMM, t.HeightMM)
	if d.image == nil {
		d.image = &size
	} else if size != *d.image {
		s.ImageSize = &size
	}
	return s
}

// firstDescriptorMode returns the index of the mode in descriptor 1, or noMode.
func (b *builder) firstDescriptorMode() int {
	if t, ok := b.edid.Descriptors[0].(*edid.DetailedTiming); ok {
		return b.origins[t].mode
	}
	return noMode
}
