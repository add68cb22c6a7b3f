package lint

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/spec/edidspec"
	"github.com/panelgen/panelgen/gen/panel"
)

// checkEDIDModes checks that each mode of the spec reaches Linux through the EDID, and that Linux
// starts with the first.
func checkEDIDModes(c *checker) {
	if c.spec.EDIDLayout == nil {
		return
	}
	read := readAsLinux(c.spec.EDIDLayout.Decoded())
	for i, mode := range c.Modes {
		copies := slices.DeleteFunc(slices.Clone(read), func(m linuxMode) bool { return !edidspec.IsMode(m.Offer, mode) })
		if reaches := c.checkModeReachesLinux(i, copies); reaches && i == 0 {
			c.checkStartMode(linuxStartMode(read), copies)
		}
	}
}

// checkModeReachesLinux reports whether Linux gets mode i from the EDID, and warns if it does not.
// The copies are the EDID's timings for that mode.
func (c *checker) checkModeReachesLinux(i int, copies []linuxMode) bool {
	layout, mode, at := c.spec.EDIDLayout, c.Modes[i], c.modePath(i, "")
	if len(copies) == 0 {
		c.warn(at, "the EDID lacks the mode %q, so no source will send it", mode.Name).help("%s", layout.HelpForMissingMode(i))
		return false
	}
	if slices.ContainsFunc(copies, func(m linuxMode) bool { return m.dropped == nil && !m.losesInterlace() }) {
		if !slices.ContainsFunc(copies, func(m linuxMode) bool { return m.Part != nil }) {
			c.note(at, "the EDID has the mode %q only as %s, so a source uses that standard's porches and polarities", mode.Name, c.offerName(copies[0].Offer)).
				help("if the mode's own differ, %s", layout.HelpForMissingMode(i))
		}
		return true
	}

	m := copies[0]
	if m.dropped == nil {
		c.warn(at, "the interlaced mode %q is in DisplayID, where Linux takes it for a progressive one", mode.Name).
			help("%s", cmp.Or(layout.HelpToFitDetailedTiming(i), layout.HelpForMissingMode(i)))
		return false
	}
	if m.dropped.key != "" {
		at = layout.Path(m.Location).To(m.dropped.key)
	}
	c.warn(at, "Linux drops the mode %q, because %s", mode.Name, m.dropped.reason).help("%s", cmp.Or(m.dropped.fix, layout.HelpToAddDisplayID(i)))
	return false
}

// checkStartMode warns if Linux lights the display with another mode than the spec's first, whose
// timings are the copies.
func (c *checker) checkStartMode(start linuxMode, copies []linuxMode) {
	first := c.Modes[0]
	if edidspec.IsMode(start.Offer, first) {
		return
	}
	reason := "the EDID marks that one as preferred"
	switch {
	case slices.ContainsFunc(copies, func(m linuxMode) bool { return m.preferred }):
		reason = "it takes both as preferred, and picks the larger or faster"
	case !start.preferred:
		reason = "the EDID marks no timing as preferred, so Linux picks the largest and fastest"
	}
	c.warn(c.modePath(0, ""), "Linux starts with %s, not with the first mode, %q: %s", c.offerName(start.Offer), first.Name, reason).
		help("%s", strings.Join(c.startModeFixes(start, copies), "; or "))
}

// startModeFixes returns the edits that each make Linux start with the spec's first mode.
func (c *checker) startModeFixes(start linuxMode, copies []linuxMode) (fixes []string) {
	layout, first := c.spec.EDIDLayout, c.Modes[0]
	firstIsDetailed := slices.ContainsFunc(copies, func(m linuxMode) bool { return m.Part != nil && !m.inDisplayID() && m.dropped == nil })
	switch {
	case start.preferred && start.inDisplayID():
		fix := fmt.Sprintf("set `preferred: false` on the timing at `%s`", layout.Path(start.Location))
		if !slices.ContainsFunc(copies, func(m linuxMode) bool { return m.inDisplayID() && m.preferred }) {
			fix += ", and list the first mode in DisplayID, which must prefer one timing"
		}
		fixes = append(fixes, fix)
	case !start.preferred && firstIsDetailed:
		fixes = append(fixes, "set `features: {preferred-native: true}` under `edid:`, with the mode in the first descriptor")
	case firstIsDetailed:
		fixes = append(fixes, fmt.Sprintf("move the mode %q to the start of `edid.descriptors`", first.Name))
	case layout.FitsDetailedTiming(0):
		fixes = append(fixes, layout.HelpForMissingMode(0))
	case !start.preferred:
		fixes = append(fixes, "set `preferred: true` on the first mode's DisplayID timing")
	default:
		if fix := layout.HelpToFitDetailedTiming(0); fix != "" && !c.spec.Has(edidPath.To("descriptors")) {
			fixes = append(fixes, fix)
		}
		// Version 1.2 is the last in which the first detailed timing need not be preferred.
		if c.Interface.Type != panel.HDMI {
			fixes = append(fixes, "set `version: 1.2` under `edid:`, which leaves Linux without the colour depth")
		}
	}
	switch i := c.modeOfOffer(start.Offer); {
	case i < 0:
		return append(fixes, "remove that timing from the EDID")
	case c.spec.Has(c.modePath(i, "name")):
		return append(fixes, fmt.Sprintf("set `preferred-mode: %q` if the display may start with that", c.Modes[i].Name))
	}
	return append(fixes, "if the display may start with that mode, give it a `name:` and set `preferred-mode:` to it")
}

// modeOfOffer returns the index of the spec's mode that a timing of the EDID stands for, or -1.
func (c *checker) modeOfOffer(o edid.Offer) int {
	return slices.IndexFunc(c.Modes, func(m panel.Mode) bool { return edidspec.IsMode(o, m) })
}

// offerName returns how a message names a timing of the EDID: by its code, or else by its mode.
func (c *checker) offerName(o edid.Offer) string {
	switch at := o.Location; {
	case o.YCbCr420Only:
		return fmt.Sprintf("VIC %d (%v, in YCbCr 4:2:0)", o.VIC, o.Format)
	case at.Field == edid.FieldVIC:
		return fmt.Sprintf("VIC %d (%v)", o.VIC, o.Format)
	case at.Field == edid.FieldHDMIVIC:
		return fmt.Sprintf("HDMI VIC %d (%v)", o.VIC, o.Format)
	case at.Field == edid.FieldEstablished:
		return fmt.Sprintf("the established timing %v", o.Format)
	case at.List == edid.InStandardTimings:
		return fmt.Sprintf("the standard timing %v", o.Format)
	}
	if i := c.modeOfOffer(o); i >= 0 {
		return fmt.Sprintf("the mode %q (%v)", c.Modes[i].Name, o.Format)
	}
	return fmt.Sprintf("the timing %v", o.Format)
}

// offerPath returns where the spec sets the clock of a timing of the EDID.
func (c *checker) offerPath(o edid.Offer) diag.Path {
	if i := c.modeOfOffer(o); i >= 0 && o.Part != nil {
		return c.modePath(i, "clock")
	}
	return c.spec.EDIDLayout.Path(o.Location)
}
