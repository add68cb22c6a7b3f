package lint

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/spec/edidspec"
)

// This file works out which modes Linux 6.12 takes from an EDID. The function names in the comments
// are those of drm_edid.c, drm_displayid.c and drm_modes.c. It leaves out the kernel's quirks for
// single products, and the modes that it infers from range limits.

// A linuxMode is one of an EDID's timings as Linux reads it.
type linuxMode struct {
	edid.Offer
	dropped   *linuxDrop // nil unless Linux ignores the timing
	preferred bool
}

// A linuxDrop says why Linux ignores a timing.
type linuxDrop struct {
	reason string
	fix    string // "" if only a DisplayID timing helps
	key    string // the timing's key that is at fault, if there is one
}

// readAsLinux returns every timing of an EDID, and for each how Linux reads it or why Linux ignores
// it.
func readAsLinux(e *edid.EDID) []linuxMode {
	// The first detailed timing that Linux accepts is preferred: always from version 1.4 on, and
	// before it if the feature byte says so (add_detailed_modes).
	prefersNext := e.Version.Minor >= 4 || e.Features&edid.PreferredIsNative != 0
	// Linux stops reading DisplayID at the first section with a wrong checksum.
	badSection := 1 + slices.IndexFunc(e.Extensions, func(x edid.Extension) bool {
		section, ok := x.(*edid.DisplayID)
		return ok && len(section.RawChecksum) > 0
	})

	var modes []linuxMode
	for _, o := range e.Offers() {
		m := linuxMode{Offer: o}
		switch t := o.Part.(type) {
		case *edid.DetailedTiming:
			if m.dropped = whyLinuxDrops(t); m.dropped == nil {
				m.preferred, prefersNext = prefersNext, false
			}
		case *edid.DisplayIDTiming:
			m.preferred = t.Preferred
			if badSection > 0 && o.Location.Block >= badSection {
				reason := fmt.Sprintf("the DisplayID section in block %d has a wrong checksum", badSection)
				m.dropped = &linuxDrop{reason: reason, fix: "remove `wrong-checksum` from that section"}
			} else if t.Horizontal.BackPorch < 0 || t.Vertical.BackPorch < 0 {
				m.dropped = &linuxDrop{reason: "its sync ends after its blanking"}
			}
		}
		modes = append(modes, m)
	}
	return modes
}

// whyLinuxDrops returns the reason why Linux ignores a detailed timing (see drm_mode_detailed). It
// returns nil for a timing that Linux accepts.
func whyLinuxDrops(t *edid.DetailedTiming) *linuxDrop {
	lines := t.Vertical.Active
	if t.Interlaced {
		lines /= 2
	}
	// Linux tests only one of the stereo bits, and so lets the two "left" kinds pass.
	stereo := []edid.Stereo{edid.FieldSequentialRight, edid.InterleavedRightEven, edid.FourWayInterleaved, edid.SideBySideInterleaved}
	switch {
	case min(t.Horizontal.Active, lines) < edidspec.MinLinuxActive:
		return &linuxDrop{reason: fmt.Sprintf("its detailed timing has under %d pixels or lines", edidspec.MinLinuxActive)}
	case slices.Contains(stereo, t.Stereo):
		return &linuxDrop{
			reason: "its detailed timing is marked as stereo", key: "stereo",
			fix: "remove `stereo` from the timing, or waive this if the mode is for other sources",
		}
	case t.Horizontal.Sync == 0 || t.Vertical.Sync == 0:
		return &linuxDrop{reason: "its detailed timing has a sync of 0"}
	}
	return nil
}

// linuxStartMode returns the mode that Linux lights the display with. Linux must accept one of the modes.
//
// That is the first after drm_mode_sort: preferred modes come first, then larger ones, then those with
// a higher refresh rate, then those with a higher clock. So when the base block prefers 120 Hz and
// DisplayID prefers the same size at 60 Hz, Linux starts at 120 Hz.
func linuxStartMode(modes []linuxMode) linuxMode {
	accepted := slices.DeleteFunc(slices.Clone(modes), func(m linuxMode) bool { return m.dropped != nil })
	if slices.ContainsFunc(accepted, func(m linuxMode) bool { return m.preferred }) {
		accepted = slices.DeleteFunc(accepted, func(m linuxMode) bool { return !m.preferred })
	}
	return slices.MaxFunc(accepted, func(a, b linuxMode) int {
		return cmp.Or(cmp.Compare(a.pixels(), b.pixels()), cmp.Compare(a.refreshHz(), b.refreshHz()), cmp.Compare(a.ClockHz, b.ClockHz))
	})
}

// pixels returns the active area as Linux reads it.
func (m linuxMode) pixels() int64 {
	height := m.Height
	if t, ok := m.Part.(*edid.DetailedTiming); ok {
		height = edidspec.LinuxHeight(t)
	}
	return int64(m.Width) * int64(height)
}

// refreshHz returns the refresh rate in whole hertz, which is how Linux compares it.
func (m linuxMode) refreshHz() int64 { return (m.RefreshMilliHz + 500) / 1000 }

// losesInterlace reports whether Linux reads an interlaced timing as a progressive one, which it does
// in DisplayID (drm_mode_displayid_detailed).
func (m linuxMode) losesInterlace() bool { return m.inDisplayID() && m.Interlaced }

func (m linuxMode) inDisplayID() bool {
	_, ok := m.Part.(*edid.DisplayIDTiming)
	return ok
}
