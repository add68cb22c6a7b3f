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
	for i := range c.Modes {
		if reaches := c.checkModeReachesLinux(i, read); reaches && i == 0 {
			c.checkStartMode(read)
		}
	}
}

// checkModeReachesLinux reports whether Linux gets mode i from the EDID, and warns if it does not.
func (c *checker) checkModeReachesLinux(i int, read []linuxMode) bool {
	layout, mode, at := c.spec.EDIDLayout, c.Modes[i], c.modePath(i, "")
	copies := slices.DeleteFunc(slices.Clone(read), func(m linuxMode) bool { return !edidspec.IsMode(m.Offer, mode) })
	if len(copies) == 0 {
		c.warn(at, "the EDID lacks the mode %q, so no source will send it", mode.Name).help("%s", layout.HelpForMissingMode(i))
		return false
	}
	if slices.ContainsFunc(copies, func(m linuxMode) bool { return m.dropCause == notDropped && !m.losesInterlace() }) {
		if !slices.ContainsFunc(copies, func(m linuxMode) bool { return m.Part != nil }) {
			c.note(at, "the EDID has the mode %q only as %s, so a source uses that standard's porches and polarities", mode.Name, c.offerName(copies[0].Offer)).
				help("if the mode's own differ, %s", layout.HelpForMissingMode(i))
		}
		return true
	}

	m := copies[0]
	if m.dropCause == notDropped {
		c.warn(at, "the interlaced mode %q is in DisplayID, where Linux takes it for a progressive one", mode.Name).
			help("%s", cmp.Or(layout.HelpToFitDetailedTiming(i), layout.HelpForMissingMode(i)))
		return false
	}
	var help string
	switch m.dropCause {
	case droppedAsStereo:
		at, help = layout.Path(m.Location).To("stereo"), "remove `stereo` from the timing, or waive this if the mode is for other sources"
	case droppedForChecksum:
		help = "remove `wrong-checksum` from that section"
	default:
		help = layout.HelpToAddDisplayID(i)
	}
	c.warn(at, "Linux drops the mode %q, because %s", mode.Name, m.dropped).help("%s", help)
	return false
}

// checkStartMode warns if Linux lights the display with another mode than the spec's first.
func (c *checker) checkStartMode(read []linuxMode) {
	first := c.Modes[0]
	start, ok := linuxStartMode(read)
	if !ok || edidspec.IsMode(start.Offer, first) {
		return
	}
	isFirst := func(m linuxMode) bool { return edidspec.IsMode(m.Offer, first) }
	firstIsPreferred := slices.ContainsFunc(read, func(m linuxMode) bool { return m.preferred && isFirst(m) })
	reason := "the EDID marks that one as preferred"
	switch {
	case firstIsPreferred:
		reason = "it takes both as preferred, and picks the larger or faster"
	case !start.preferred:
		reason = "the EDID marks no timing as preferred, so Linux picks the largest and fastest"
	}
	c.warn(c.modePath(0, ""), "Linux starts with %s, not with the first mode, %q: %s", c.offerName(start.Offer), first.Name, reason).
		help("%s", strings.Join(c.startModeFixes(start, read), "; or "))
}

// startModeFixes returns the edits that each make Linux start with the spec's first mode.
func (c *checker) startModeFixes(start linuxMode, read []linuxMode) (fixes []string) {
	layout, first := c.spec.EDIDLayout, c.Modes[0]
	// firstIs reports whether one of the timings for the first mode meets a condition.
	firstIs := func(condition func(linuxMode) bool) bool {
		return slices.ContainsFunc(read, func(m linuxMode) bool { return edidspec.IsMode(m.Offer, first) && condition(m) })
	}
	firstIsDetailed := firstIs(func(m linuxMode) bool { return m.Part != nil && !m.inDisplayID() && m.dropCause == notDropped })
	switch {
	case start.preferred && start.inDisplayID():
		fix := fmt.Sprintf("set `preferred: false` on the timing at `%s`", layout.Path(start.Location))
		if !firstIs(func(m linuxMode) bool { return m.inDisplayID() && m.preferred }) {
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
