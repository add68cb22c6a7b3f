package edidspec

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
)

// This file decides which part of the EDID holds each mode, when the edid section does not say.

var (
	version12 = version{Major: 1, Minor: 2}
	version13 = version{Major: 1, Minor: 3}
	version14 = version{Major: 1, Minor: 4}
)

// fitsDetailed reports whether a mode belongs in a detailed timing. edid-decode rejects one under 10
// MHz, so such a mode belongs there only if DisplayID cannot hold it.
func fitsDetailed(m panel.Mode) bool {
	t := timingOf(m, edid.DetailedClockStepHz)
	_, err := edid.Marshal(&edid.DetailedTiming{Timing: t})
	return err == nil && (t.ClockHz >= edid.MinDetailedClockHz || !fitsDisplayID(m))
}

// fitsDisplayID reports whether a DisplayID type VII timing can hold a mode.
func fitsDisplayID(m panel.Mode) bool {
	_, err := edid.Marshal(&edid.DisplayIDTiming{Timing: timingOf(m, edid.TypeVIIClockStepHz)})
	return err == nil
}

// suitsDisplayID reports whether a mode fits DisplayID and is read correctly from it. Linux 6.12 reads
// an interlaced DisplayID timing as a progressive one.
func suitsDisplayID(m panel.Mode) bool { return fitsDisplayID(m) && !m.Interlaced }

// onlyDisplayIDReachesLinux reports whether a mode is too small for Linux to accept as a detailed
// timing, but is read correctly from DisplayID.
func onlyDisplayIDReachesLinux(m panel.Mode) bool {
	return min(m.Horizontal.Active, m.Vertical.Active) < MinLinuxActive && suitsDisplayID(m)
}

// defaultVersion returns 1.4, with two exceptions. It returns 1.2 if no mode fits a detailed timing:
// from 1.3 on an EDID must start with one, and inventing one would offer a mode that the panel does
// not have. It returns 1.3 for HDMI, which prescribes that version, if 1.3 can state the rates of the
// modes.
func (b *builder) defaultVersion() version {
	modes := b.panel.Modes
	if b.section.Descriptors == nil && !slices.ContainsFunc(modes, fitsDetailed) {
		return version12
	}
	cover := rangeCovering(mapList(modes, func(m panel.Mode) edid.Format { return timingOf(m, edid.DetailedClockStepHz).Format() }))
	if b.panel.Interface.Type == panel.HDMI && fitsVersion(cover, edid.Version(version13)) && cover.MaxClockHz <= edid.MaxHDMIForumClockHz {
		return version13
	}
	return version14
}

func (b *builder) bitsPerColor() int { return cmp.Or(b.panel.Interface.BitsPerColor, 8) }

func (b *builder) descriptorsAndExtensions() {
	s, e := b.section, b.edid
	var descriptors []edid.Descriptor
	if s.Descriptors != nil {
		const reason = "the list under descriptors replaces it"
		b.refuseIf(s.Name != nil, sectionPath.To("name"), reason)
		b.refuseIf(s.SerialText != nil, sectionPath.To("serial-text"), reason)
		b.refuseIf(s.RangeLimits != nil, sectionPath.To("range-limits"), reason)
		descriptors = b.descriptors(s.Descriptors, sectionPath.To("descriptors"))
	} else {
		descriptors = b.derivedDescriptors()
	}
	for i := copy(e.Descriptors[:], descriptors); i < len(e.Descriptors); i++ {
		e.Descriptors[i] = new(edid.DummyDescriptor)
	}

	extensions := s.Extensions
	if extensions == nil {
		extensions = b.derivedExtensions()
	}
	e.Extensions = b.extensions(extensions, sectionPath.To("extensions"))
	b.fillRanges()
	e.Features = b.features()
}

// derivedDescriptors returns the default descriptors. The name, the range limits and any serial text
// take a slot each, and detailed timings get the slots before them.
func (b *builder) derivedDescriptors() []edid.Descriptor {
	s := b.section
	name := s.Name
	if name == nil {
		name = &text{Value: b.derivedName()}
	}
	others := []edid.Descriptor{b.descriptor(descriptor{Name: name}, sectionPath)}
	if s.SerialText != nil {
		others = append(others, b.descriptor(descriptor{SerialText: s.SerialText}, sectionPath))
	}
	others = append(others, b.descriptor(descriptor{RangeLimits: cmp.Or(s.RangeLimits, new(rangeLimits))}, sectionPath))

	// The preferred mode gets the first slot. Modes that do not suit DisplayID get the next slots,
	// and the other modes get any that are left.
	var timings, later []panel.Mode
	for i, m := range b.panel.Modes {
		if fitsDetailed(m) && (i == 0 || !suitsDisplayID(m)) {
			timings = append(timings, m)
		} else if fitsDetailed(m) {
			later = append(later, m)
		}
	}
	timings = append(timings, later...)
	timings = timings[:min(len(timings), len(b.edid.Descriptors)-len(others))]
	return append(b.descriptors(mapList(timings, modeDescriptor), sectionPath), others...)
}

func modeDescriptor(m panel.Mode) descriptor { return descriptor{Mode: &detailedTiming{Name: m.Name}} }

// derivedExtensions returns the default extensions, which hold the modes that the base block lacks.
// These go to DisplayID where possible, because a CTA-861 extension obliges a display to accept
// 640x480. A CTA-861 extension is written only for HDMI, and for the modes that do not suit DisplayID.
func (b *builder) derivedExtensions() []extension {
	isHDMI := b.panel.Interface.Type == panel.HDMI && b.edid.Version.Minor == 3
	if b.panel.Interface.Type == panel.HDMI && !isHDMI {
		b.noteDVI()
	}
	var detailed, rest []panel.Mode
	for i, m := range b.panel.Modes {
		switch {
		case b.listed[i] && (b.section.Descriptors != nil || !onlyDisplayIDReachesLinux(m)):
			// The base block has the mode. If Linux drops a derived timing there, the mode is repeated below.
		case b.FitsDetailedTiming(i) && (isHDMI || !suitsDisplayID(m)):
			detailed = append(detailed, m)
		default:
			rest = append(rest, m)
		}
	}

	var list []extension
	if isHDMI || detailed != nil {
		list = b.derivedCTA(detailed, isHDMI)
	}
	if rest != nil {
		list = append(list, b.derivedDisplayID(rest)...)
	}
	if b.edid.Version.Minor == 3 && len(list) > 1 {
		list = slices.Insert(list, 0, extension{BlockMap: new(computed)})
	}
	return list
}

// These are the numbers of timings that fit in an extension. The first extension of a kind holds
// fewer than the later ones, because it also has the derived data blocks.
const (
	firstCTATimings, furtherCTATimings             = 5, 6
	firstDisplayIDTimings, furtherDisplayIDTimings = 2, 5
)

// split divides a list into groups. The first group has up to first elements, and is returned even if
// it is empty. Each later group has up to further elements.
func split[T any](list []T, first, further int) [][]T {
	first = min(first, len(list))
	return slices.AppendSeq([][]T{list[:first]}, slices.Chunk(list[first:], further))
}

// derivedCTA returns the CTA-861 extensions that hold the modes as detailed timings.
func (b *builder) derivedCTA(modes []panel.Mode, isHDMI bool) []extension {
	if b.section.Established == nil {
		b.edid.Established = edid.Established640x480At60
		if !isHDMI {
			b.report(diag.Notef("modes", ruleSection, "the EDID also offers 640x480 at 60 Hz, which the CTA-861 extension for the mode %q requires", modes[0].Name).
				WithHelp("if the panel cannot show that, add `established-timings: []` under `edid:` and waive edid-conformance"))
		}
	}
	header := cta{Features: wordsOf(edid.CTAUnderscan)}
	if b.firstDescriptorMode() == 0 && !b.panel.Preferred().Interlaced {
		header.NativeTimings = 1
	}
	var list []extension
	for _, group := range split(mapList(modes, modeDescriptor), firstCTATimings, furtherCTATimings) {
		x := header
		x.Descriptors = group
		list = append(list, extension{CTA: &x})
	}
	first := list[0].CTA
	if isHDMI {
		first.Blocks = b.derivedHDMI()
	}
	underscan := wordOf(edid.Underscan)
	first.Blocks = append(first.Blocks, dataBlock{VideoCapability: &videoCapability{SelectableRGB: true, IT: underscan, CE: underscan}})
	return list
}

// derivedHDMI returns the HDMI data blocks. Their TMDS limit is what the fastest mode needs at the
// interface's colour depth, up to HDMI's own limit. For example, 148.5 MHz at 10 bits needs 185.6 MHz,
// which is stated as 190 MHz. Modes that are too fast for TMDS get the slowest fixed rate link that
// carries them, or else the fastest.
func (b *builder) derivedHDMI() []dataBlock {
	bits := max(b.bitsPerColor(), 8)
	rate := int64(25_175_000) // of 640x480
	frl := edid.NoFRL
	for _, m := range b.panel.Modes {
		rate = max(rate, int64(m.Clock))
		if m.Clock > edid.MaxHDMIForumClockHz {
			needed, _ := SlowestFRL(timingOf(m, 1).Format(), 3*bits)
			frl = max(frl, needed)
		}
	}
	rate = roundUp(rate*int64(bits)/8, edid.TMDSClockStepHz)

	deep := setOf(map[edid.HDMIFeatures]bool{edid.HDMIDeepColor30: bits >= 10, edid.HDMIDeepColor36: bits >= 12, edid.HDMIDeepColor48: bits >= 16})
	blocks := []dataBlock{{HDMI: &hdmi{Features: wordsOf(deep), MaxTMDSClock: panel.Hertz(min(rate, edid.MaxHDMIClockHz))}}}
	if rate > edid.MaxHDMIClockHz {
		forum := &hdmiForum{MaxTMDSRate: panel.Hertz(min(rate, edid.MaxHDMIForumClockHz)), Features: wordsOf(edid.ForumSCDC)}
		forum.MaxFRL = wordUnlessFirst(frl)
		blocks = append(blocks, dataBlock{HDMIForum: forum})
	}
	return blocks
}

// derivedDisplayID returns the DisplayID extensions that hold the modes.
func (b *builder) derivedDisplayID(modes []panel.Mode) []extension {
	// DisplayID must mark a timing as preferred, so it repeats the first mode.
	if first := b.panel.Preferred(); modes[0].Name != first.Name && fitsDisplayID(first) {
		modes = slices.Insert(modes, 0, first)
	}
	timings := mapList(modes, func(m panel.Mode) displayIDTiming { return displayIDTiming{Name: m.Name} })
	blocks := []displayIDBlock{{Product: new(displayIDProduct)}, {Parameters: new(displayIDParameters)}, {Interface: new(displayIDInterface)}}
	var list []extension
	for _, group := range split(timings, firstDisplayIDTimings, furtherDisplayIDTimings) {
		list = append(list, extension{DisplayID: &displayID{Blocks: append(blocks, displayIDBlock{TypeVII: &displayIDTimings{Modes: group}})}})
		blocks = nil
	}
	return list
}

// fillRanges sets the rates of the range limits, once every timing is known. If the section did not
// ask for range limits and the version cannot state the rates, it replaces them with a dummy
// descriptor.
func (b *builder) fillRanges() {
	e := b.edid
	formats := e.Formats()
	cover := rangeCovering(formats)
	for _, r := range b.ranges {
		r.fill(cover)
	}
	if b.section.Descriptors != nil || b.section.RangeLimits != nil || fitsVersion(cover, e.Version) {
		return
	}
	e.Descriptors[slices.Index(e.Descriptors[:], edid.Descriptor(b.ranges[0].limits))] = new(edid.DummyDescriptor)
	b.ranges = b.ranges[1:]
	if len(formats) > 0 {
		b.report(diag.Notef("modes", ruleRange, "the EDID has no range limits: version %v cannot state %v to %v, %v to %v and %v",
			e.Version, panel.Hertz(cover.MinRefreshHz), panel.Hertz(cover.MaxRefreshHz),
			panel.Hertz(cover.MinLineHz), panel.Hertz(cover.MaxLineHz), panel.Hertz(cover.MaxClockHz)))
	}
}
