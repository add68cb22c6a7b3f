package edidspec

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/lazy"
)

// This file builds the help lines that say how to fix an EDID. Each takes into account what the
// edid section already has, so that the text between backquotes can be pasted as it is.

// yamlText returns a name as it has to be written in a flow mapping.
func yamlText(name string) string {
	if !plainName().MatchString(name) || strings.EqualFold(name, "null") {
		return strconv.Quote(name)
	}
	return name
}

var plainName = lazy.Pattern(`^\w+$`)

// FitsDetailedTiming reports whether one of the panel's modes fits a detailed timing that Linux accepts.
func (b *builder) FitsDetailedTiming(mode int) bool {
	m := b.panel.Modes[mode]
	return fitsDetailed(m) && !onlyDisplayIDReachesLinux(m)
}

// HelpForMissingMode returns the edit that adds one of the panel's modes to the EDID, in a form that
// Linux reads.
func (b *builder) HelpForMissingMode(mode int) string {
	m := b.panel.Modes[mode]
	entry := "`{mode: " + yamlText(m.Name) + "}`"
	if b.FitsDetailedTiming(mode) {
		list := b.section.Descriptors
		hasRoom := list != nil && len(list) < len(b.edid.Descriptors)
		switch {
		case mode == 0 && hasRoom:
			return "add " + entry + " at the start of `edid.descriptors`"
		case mode == 0:
			return "put " + entry + " in place of the first entry of `edid.descriptors`"
		case hasRoom:
			return "add " + entry + " to `edid.descriptors`, after the other modes and before the rest"
		}
		for i, x := range b.edid.Extensions {
			if cta, ok := x.(*edid.CTA); ok && hasRoomForTiming(cta) {
				return fmt.Sprintf("add %s to `edid.extensions[%d].cta.descriptors`", entry, i)
			}
		}
	}
	switch {
	case suitsDisplayID(m):
		return b.HelpToAddDisplayID(mode)
	case fitsDetailed(m):
		return "remove `edid.extensions`, so that an extension with the mode is derived, or add a `cta` extension with " + entry + " under its `descriptors`"
	}
	return cmp.Or(b.HelpToFitDetailedTiming(mode), b.HelpToAddDisplayID(mode))
}

// hasRoomForTiming reports whether one more detailed timing fits after a CTA-861 extension's timings.
func hasRoomForTiming(x *edid.CTA) bool {
	larger := *x
	larger.Descriptors = append(slices.Clone(x.Descriptors), new(edid.DummyDescriptor))
	_, err := edid.Marshal(&larger)
	return err == nil && !slices.ContainsFunc(x.Descriptors, func(d edid.Descriptor) bool {
		_, isTiming := d.(*edid.DetailedTiming)
		return !isTiming
	})
}

// HelpToAddDisplayID returns the edit that gives a mode a DisplayID timing.
func (b *builder) HelpToAddDisplayID(mode int) string {
	m, first, extensions := b.panel.Modes[mode], b.panel.Preferred(), b.edid.Extensions
	switch {
	case m.Interlaced:
		return "no EDID can give Linux this interlaced mode; add it there as a modeline, and waive this"
	case !fitsDisplayID(m):
		return "DisplayID can hold the mode if no front porch is 0; if the panel allows it, move 1 from the back porch"
	case b.section.Extensions == nil:
		return "remove `edid.descriptors`, so that a DisplayID extension with the mode is derived"
	}

	// The first section has to describe the display, and to mark a timing as preferred.
	blocks, names := "", yamlText(m.Name)
	if sectionCount(b.section.Extensions) == 0 {
		blocks = "{product: {}}, {parameters: {}}, {interface: {}}, "
		if mode != 0 && suitsDisplayID(first) {
			names = yamlText(first.Name) + ", " + names
		}
	}
	help := fmt.Sprintf("add `{displayid: {blocks: [%s{type-7: {modes: [%s]}}]}}` at the end of `edid.extensions`", blocks, names)
	if b.edid.Version.Minor == 3 && len(extensions) == 1 {
		help += ", and `{block-map: {}}` at its start"
	}
	return help
}

// HelpToFitDetailedTiming returns the change that makes a mode fit a detailed timing, or "" if no
// change of its porches does. Lines and pixels move between the porches, which keeps the rates.
func (b *builder) HelpToFitDetailedTiming(mode int) string {
	m := b.panel.Modes[mode]
	const maxHorizontal, maxVertical = 1023, 63
	fitting := m
	fitting.Horizontal.FrontPorch = min(m.Horizontal.FrontPorch, maxHorizontal)
	fitting.Vertical.FrontPorch = min(m.Vertical.FrontPorch, maxVertical)
	if m.Interlaced { // a field has half of the lines
		fitting.Vertical.FrontPorch = min(m.Vertical.FrontPorch, 2*maxVertical) &^ 1
		fitting.Vertical.Sync += m.Vertical.Sync % 2
	}
	fitting.Horizontal.BackPorch += m.Horizontal.Blanking() - fitting.Horizontal.Blanking()
	fitting.Vertical.BackPorch += m.Vertical.Blanking() - fitting.Vertical.Blanking()

	var changes []string
	describe := func(name string, before, after panel.Axis) {
		if before != after {
			changes = append(changes, fmt.Sprintf("`front-porch: %d, sync: %d, back-porch: %d` under `%s`", after.FrontPorch, after.Sync, after.BackPorch, name))
		}
	}
	describe("horizontal", m.Horizontal, fitting.Horizontal)
	describe("vertical", m.Vertical, fitting.Vertical)
	if changes == nil || !fitsDetailed(fitting) || fitting.Vertical.BackPorch < 1 {
		return ""
	}
	return fmt.Sprintf("if the panel allows it, give the mode %q %s, so that it fits a detailed timing", m.Name, strings.Join(changes, " and "))
}

// HelpForVersion13 returns the edit that makes the EDID a conformant one of version 1.3, which HDMI
// requires. If the extensions are derived, that also gives it the HDMI data blocks.
func (b *builder) HelpForVersion13() string {
	var steps []string
	if b.section.Descriptors == nil && !slices.ContainsFunc(b.panel.Modes, fitsDetailed) {
		steps = append(steps, "add a mode that fits a detailed timing (such as 1920x1080 at 60 Hz)")
	}
	if b.edid.Version.Minor != 3 {
		steps = append(steps, "set `version: 1.3` under `edid:`")
	}
	if b.section.Extensions != nil && len(b.edid.Extensions) > 1 && b.section.Extensions[0].BlockMap == nil {
		steps = append(steps, "add `{block-map: {}}` at the start of `edid.extensions`")
	}

	cover := rangeCovering(b.edid.Formats())
	for _, r := range b.ranges {
		cover.MaxRefreshHz = max(cover.MaxRefreshHz, r.limits.MaxRefreshHz)
		cover.MaxLineHz = max(cover.MaxLineHz, r.limits.MaxLineHz)
	}
	var limits []string
	if cover.MaxRefreshHz > maxRateBefore14 {
		limits = append(limits, "refresh: {max: 255 Hz}")
	}
	if cover.MaxLineHz > 1000*maxRateBefore14 {
		limits = append(limits, "line-rate: {max: 255 kHz}")
	}
	if cover.MaxClockHz > maxRangeClockHz {
		limits = append(limits, "max-clock: 2550 MHz")
	}
	listLacksLimits := b.section.Descriptors != nil && len(b.ranges) == 0
	if limits != nil || listLacksLimits {
		where := "`edid:`"
		if b.section.Descriptors != nil {
			where = "`edid.descriptors`"
		}
		step := fmt.Sprintf("write `range-limits: {%s}` under %s", strings.Join(limits, ", "), where)
		if limits != nil {
			step += " (the highest value of a field stands for anything above it)"
		}
		steps = append(steps, step)
	}
	return strings.Join(steps, ", and ")
}

// helpForDetailedTiming returns how to get a detailed timing into an EDID that has none.
func (b *builder) helpForDetailedTiming() string {
	first := b.panel.Preferred()
	if _, err := edid.Marshal(&edid.DetailedTiming{Timing: timingOf(first, edid.DetailedClockStepHz)}); err != nil {
		return "for those sources, add a mode from 10 MHz to 655.35 MHz that fits a detailed timing, and make it the first; this mode is beyond one even if `descriptors:` lists it"
	}
	if onlyDisplayIDReachesLinux(first) {
		return "`descriptors:` under `edid:` can force a detailed timing for U-Boot, but Linux drops one of this size"
	}
	name := b.productName()
	return fmt.Sprintf("`descriptors: [{mode: %s}, {name: %s}]` under `edid:` forces a detailed timing, which those sources read; "+
		"waive edid-conformance then, because edid-decode rejects a clock under 10 MHz", yamlText(first.Name), yamlText(name))
}

// helpForTimingError returns the fix for a value of a mode that its timing cannot hold.
func (b *builder) helpForTimingError(e *edid.FieldError, mode int) string {
	m, field := b.panel.Modes[mode], e.Location.Field
	_, detailed := e.Part.(*edid.DetailedTiming)
	switch {
	case detailed && fitsDisplayID(m):
		help := "take the mode out of the descriptors, so that it goes to a DisplayID extension"
		if b.section.Extensions != nil { // no extension is derived
			help = "take the mode out of the descriptors, and " + b.HelpToAddDisplayID(mode)
		}
		if field == edid.FieldVerticalFrontPorch {
			help += "; or move lines to the back porch"
		}
		return help
	case min(m.Horizontal.FrontPorch, m.Vertical.FrontPorch) == 0:
		return "the mode needs DisplayID, which has no front porch of 0: move 1 from the back porch to the front porch"
	}
	return "no timing of an EDID holds this value; check it against the datasheet"
}
