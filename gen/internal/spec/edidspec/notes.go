package edidspec

import (
	"slices"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
)

// This file has the notes on how video sources read the modes. A problem that loses a mode, or
// starts the display with the wrong one, is more serious: package lint warns about those.

// MinLinuxActive is the fewest pixels, and the fewest lines of a field, that Linux accepts in a
// detailed timing (drm_mode_detailed). DisplayID has no such limit.
const MinLinuxActive = 64

// LinuxHeight returns the active lines that Linux reads from a detailed timing. An interlaced timing
// stores the lines of one field, and Linux doubles them only for seven television sizes
// (drm_mode_do_interlace_quirk). So it reads 1920x1080i correctly, but 1024x768i as 1024x384i.
func LinuxHeight(t *edid.DetailedTiming) int {
	size := [2]int{t.Horizontal.Active, t.Vertical.Active}
	doubled := [][2]int{{1920, 1080}, {720, 480}, {1440, 480}, {2880, 480}, {720, 576}, {1440, 576}, {2880, 576}}
	if t.Interlaced && !slices.Contains(doubled, size) {
		return t.Vertical.Active / 2
	}
	return t.Vertical.Active
}

// noteLinuxReading notes where Linux reads a detailed timing differently from its mode.
func (b *builder) noteLinuxReading(t *edid.DetailedTiming, mode int) {
	name, width := b.panel.Modes[mode].Name, t.Horizontal.Active
	if height := LinuxHeight(t); height != t.Vertical.Active {
		b.report(diag.Notef(modePath(mode).To("interlaced"), ruleSection,
			"Linux reads the mode %q as %dx%di, because it doubles the lines of a field only for seven CEA sizes", name, width, height).
			WithHelp("the EDID is correct; on Linux, add the %dx%di mode as a modeline", width, t.Vertical.Active))
	}
	// Linux takes the two polarities from the same bits whatever the kind of sync.
	horizontal, vertical := t.Horizontal.Positive, t.Serration
	if t.Sync > edid.DigitalCompositeSync {
		horizontal = t.SyncOnAll
	}
	if t.Sync != edid.SeparateSync && (horizontal != t.Horizontal.Positive || vertical != t.Vertical.Positive) {
		level := map[bool]panel.Polarity{false: panel.Low, true: panel.High}
		b.report(diag.Notef(b.origins[t].at.To("sync"), ruleSection,
			"a timing with %s sync cannot state both polarities of the mode %q, and Linux reads it as hsync %s, vsync %s",
			wordOf(t.Sync), name, level[horizontal], level[vertical]).
			WithHelp("if the display takes separate syncs, remove `sync`, `serration` and `sync-on-all`"))
	}
}

// noteModes notes which sources will not accept or not find a mode.
func (b *builder) noteModes() {
	modes, derived := b.panel.Modes, b.section.Descriptors == nil
	for i, m := range modes {
		h, v := m.Horizontal, m.Vertical
		if derived && b.listed[i] && min(h.FrontPorch, h.BackPorch, v.FrontPorch, v.BackPorch) == 0 {
			b.report(diag.Notef(modePath(i), ruleSection, "the EDID states the mode %q with its porch of 0, which Linux accepts but edid-decode reports as a failure", m.Name).
				WithHelp("if the panel allows it, move 1 from the other porch"))
		}
	}
	if !b.inDisplayID[0] {
		return
	}
	switch leading := b.firstDescriptorMode(); {
	case leading > 0:
		uBoot := ""
		if b.edid.Features&edid.PreferredIsNative == 0 { // which its edid_get_timing_validate requires
			uBoot = ", and U-Boot sees no mode unless `edid.features` has `preferred-native: true`"
		}
		b.report(diag.Notef(modePath(0), ruleSection, "the first mode, %q, is in DisplayID; a source that reads only the base block will use %q%s",
			modes[0].Name, modes[leading].Name, uBoot))
	case leading == noMode && derived:
		depth := ""
		if b.edid.Version.Minor < 4 {
			depth = "; Linux then has no colour depth"
		}
		b.report(diag.Notef(modePath(0), ruleSection,
			"no mode fits a detailed timing, so the EDID has version %v and its modes are in DisplayID%s, and U-Boot and kernels before 5.18 see no mode",
			b.edid.Version, depth).WithHelp("%s", b.helpForDetailedTiming()))
	case leading == 0 && onlyDisplayIDReachesLinux(modes[0]):
		b.report(diag.Notef(modePath(0), ruleSection,
			"Linux drops a detailed timing under %d pixels or lines, so the mode %q is in DisplayID too, which kernels before 5.18 do not read",
			MinLinuxActive, modes[0].Name))
	}
}

// MaxDVIClock is the highest clock of a single DVI link.
const MaxDVIClock panel.Hertz = 165_000_000

// noteDVI notes that an HDMI display gets no HDMI data block. If a mode is too fast for DVI, the
// display stays dark, and lint warns instead.
func (b *builder) noteDVI() {
	if !slices.ContainsFunc(b.panel.Modes, func(m panel.Mode) bool { return m.Clock > MaxDVIClock }) {
		b.report(diag.Notef("interface.type", ruleSection,
			"the EDID has no HDMI data block, which needs version 1.3 and not %v, so a source will send DVI: 8 bits a colour and no sound", b.edid.Version))
	}
}

// noteLostDepth adds a note if a DisplayPort panel's EDID has a version with no field for the
// colour depth. On that link the source chooses the depth from the EDID. An EDID without a detailed
// timing gets no such note, because another note covers it.
func (b *builder) noteLostDepth() {
	link := b.panel.Interface
	choosesDepth := link.Type == panel.EDP || link.Type == panel.DisplayPort
	if choosesDepth && b.bitsPerColor() != 8 && b.edid.Version.Minor < 4 && b.edid.Input.BitsPerColor == 0 && b.firstDescriptorMode() != noMode {
		b.report(diag.Notef(sectionPath.To("version"), ruleSection, "EDID %v has no field for the panel's %d bits a colour, so the source chooses the depth",
			b.edid.Version, link.BitsPerColor).WithHelp("version 1.4 states it"))
	}
}
