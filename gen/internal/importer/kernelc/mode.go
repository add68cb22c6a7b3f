package kernelc

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

// modeMembers are the members of a drm_display_mode that are read, or that no output needs. DRM_SIMPLE_MODE sets untimed.
var modeMembers = []string{
	"name", "type", "status", "clock", "hdisplay", "hsync_start", "hsync_end", "htotal", "hskew", "vdisplay", "vsync_start", "vsync_end", "vtotal", "vscan",
	"flags", "vrefresh", "width_mm", "height_mm", "untimed",
}

// isMode reports whether a value is a drm_display_mode, a display_timing or a videomode.
func isMode(v *value) bool {
	return v.member("hdisplay") != nil && v.member("hsync_start", "htotal", "untimed") != nil ||
		v.member("pixelclock") != nil && v.member("hactive") != nil && v.member("hfront_porch", "hsync_len") != nil
}

// setModes reads the description's modes, and moves the preferred one to the front.
func (b *builder) setModes() {
	if missing := b.field("modes", "timings"); len(b.modes) == 0 {
		if missing != nil {
			b.lose(missing.at(), "%.80s, which the input does not define", nameOf(missing))
		}
		return
	}
	if len(b.modes) > spec.MaxModes {
		b.fail(errorAt(b.at, "the panel has more than %d modes", spec.MaxModes))
		return
	}
	var modes []panel.Mode
	preferred := -1
	for i, v := range b.modes {
		switch {
		case !v.isList() && i > 0: // the end of an array
		case v.member(timingMembers...) != nil:
			modes = append(modes, b.withSyncs(v, b.timing(v)))
		default:
			m, isPreferred := b.mode(v)
			if isPreferred && preferred < 0 {
				preferred = len(modes)
			}
			modes = append(modes, b.withSyncs(v, m))
		}
	}
	if preferred > 0 {
		modes = slices.Concat(modes[preferred:preferred+1], modes[:preferred], modes[preferred+1:])
	} else if preferred < 0 && len(modes) > 1 {
		b.comment("modes", "The source marks no mode as preferred, so its first one is.")
	}
	b.panel.Modes = modes
	for _, f := range found.AssumePolarities(b.panel) {
		b.report(b.at, f)
	}
}

// withSyncs returns a mode after [found.WidenSyncs]. A mode without a clock has no video timing.
func (b *builder) withSyncs(v *value, m panel.Mode) panel.Mode {
	if m.Clock == 0 || b.failed() {
		return m
	}
	warnings, ok := found.WidenSyncs(b.panel, &m)
	for _, f := range warnings {
		b.report(v.at(), f)
		b.comment("modes", "The source has a sync of 0, which a spec cannot hold. The mode takes 1 from a porch.")
	}
	if !ok {
		b.report(v.at(), diag.Errorf("", rule, "a mode of %s has an axis with no sync and no porch, which a spec cannot hold", b.subject()).
			WithHelp("take the blanking from the datasheet; in DSI command mode, any will do"))
	}
	return m
}

// mode reads a drm_display_mode, and reports whether it is marked as preferred.
func (b *builder) mode(v *value) (m panel.Mode, isPreferred bool) {
	b.refuseUnnamed(v.items())
	b.loseMembers(v, modeMembers)
	b.modeSize = cmp.Or(b.modeSize, b.millimetres(v.member("width_mm"), v.member("height_mm")))
	if v.member("untimed") != nil {
		m.Horizontal.Active, m.Vertical.Active = int(b.number(v.member("hdisplay"))), int(b.number(v.member("vdisplay")))
		if rate := v.member("vrefresh"); rate != nil {
			b.omit(rate.at(), "the refresh rate, because the mode has no video timing")
		}
		return m, false
	}
	b.require(v, "clock", "hdisplay", "hsync_start", "hsync_end", "htotal", "vdisplay", "vsync_start", "vsync_end", "vtotal")
	flags := b.constant(v.member("flags"))
	if m.Clock = panel.Hertz(b.number(v.member("clock")) * 1000); m.Clock == 0 && !b.failed() {
		b.fail(errorAt(v.member("clock").at(), "the pixel clock is 0"))
	}
	m.Horizontal, m.Vertical = b.axis(v, "h"), b.axis(v, "v")
	if b.number(v.member("vscan")) > 1 {
		flags |= modeDoubleScan
	}
	b.setModeFlags(&m, v.at(), flags)
	// Kernels before 5.9 state the rate as well, and lint compares it with the clock.
	if hz := b.number(v.member("vrefresh")); hz > 0 {
		m.StatedRefresh = new(panel.Millihertz(hz * 1000))
	}
	if b.number(v.member("hskew")) > 0 {
		b.lose(v.member("hskew").at(), ".hskew")
	}
	b.loseFlags(v.at(), modeFlags, flags&^(modeHSyncHigh|modeHSyncLow|modeVSyncHigh|modeVSyncLow|modeInterlaced|modeDoubleScan))
	return m, b.constant(v.member("type"))&modeTypePreferred != 0
}

// setModeFlags reads the polarities and the kind of scan from the flags of a drm_display_mode.
func (b *builder) setModeFlags(m *panel.Mode, at csource.Token, flags int64) {
	m.Horizontal.Polarity = b.polarity(at, "hsync", flags&modeHSyncHigh, flags&modeHSyncLow)
	m.Vertical.Polarity = b.polarity(at, "vsync", flags&modeVSyncHigh, flags&modeVSyncLow)
	m.Interlaced = flags&modeInterlaced != 0
	if flags&modeDoubleScan != 0 {
		b.report(at, diag.Errorf("", rule, "a mode of %s sends each line more than once, which a spec cannot express", b.subject()).
			WithHelp("remove the mode, or write it with the lines that are really sent"))
	}
}

// refuseUnnamed reports the first of some entries of a struct that have no designator.
func (b *builder) refuseUnnamed(entries []*value) {
	if len(entries) > 0 {
		b.fail(errorAt(entries[0].at(), "found %.40q where the name of a member should be, as in .clock = 9000", entries[0].at().Text))
	}
}

// require reports the members that a mode must have and lacks.
func (b *builder) require(v *value, names ...string) {
	names = slices.DeleteFunc(slices.Clone(names), func(name string) bool { return v.member(name) != nil })
	if len(names) > 0 && !b.failed() {
		b.report(v.at(), diag.Errorf("", rule, "a mode of %s lacks %s", b.subject(), english.List(names)).
			WithHelp("import the whole struct, or add the values that the driver computes"))
	}
}

// axis reads the four positions of a drm_display_mode that start with a letter, h or v.
func (b *builder) axis(v *value, letter string) panel.Axis {
	names := []string{letter + "display", letter + "sync_start", letter + "sync_end", letter + "total"}
	var at [4]int
	for i, name := range names {
		at[i] = int(b.number(v.member(name)))
		if i > 0 && at[i] < at[i-1] && !b.failed() {
			b.fail(errorAt(v.member(name).at(), "%s is %d, which is less than the %d of %s", name, at[i], at[i-1], names[i-1]))
		}
	}
	return panel.Axis{Active: at[0], FrontPorch: at[1] - at[0], Sync: at[2] - at[1], BackPorch: at[3] - at[2]}
}

// polarity returns the level that two flags give a signal. It is empty if both or neither is set.
func (b *builder) polarity(at csource.Token, signal string, high, low int64) panel.Polarity {
	switch {
	case high != 0 && low != 0:
		b.omit(at, "the polarity of %s, because the source has the flags for both high and low", signal)
	case high != 0:
		return panel.High
	case low != 0:
		return panel.Low
	}
	return ""
}
