package lint

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/spec/edidspec"
	"github.com/panelgen/panelgen/gen/panel"
)

// An hdmiSink is what an EDID tells a source about its HDMI input.
type hdmiSink struct {
	hasBlock, hasForumBlock bool
	maxTMDSClock            panel.Hertz // from the HDMI block; 0 if not stated
	maxTMDSRate             panel.Hertz // from the HDMI Forum block; 0 unless it is above 340 MHz
	maxBitsPerColor         int
	hasSCDC                 bool
	maxFRL, maxDSCFRL       edid.FRLRate

	audio *edid.Location // the first audio data block, or else the basic-audio flag
	// also420 holds the locations of the video codes that may also be sent in YCbCr 4:2:0.
	also420 map[edid.Location]bool
}

// readHDMISink collects what an EDID says about HDMI.
func readHDMISink(e *edid.EDID) hdmiSink {
	s := hdmiSink{maxBitsPerColor: 8, also420: map[edid.Location]bool{}}
	var codes []edid.Location // of the ordinary video blocks, which the 4:2:0 map counts through
	var capabilityMap *edid.YCbCr420MapBlock
	for at, part := range e.LocatedParts() {
		x, inCTA := extensionAt(e, at).(*edid.CTA)
		if !inCTA {
			continue
		}
		switch part := part.(type) {
		case *edid.CTA:
			if s.audio == nil && part.Features&edid.CTABasicAudio != 0 {
				s.audio = &edid.Location{Block: at.Block, Field: edid.FieldFeatures}
			}
		case *edid.AudioBlock:
			if s.audio == nil || s.audio.List == edid.InBlock {
				s.audio = &at
			}
		case *edid.VideoBlock:
			for i := 0; i < len(part.Codes) && !part.YCbCr420Only; i++ {
				at.Entry, at.Field = i+1, edid.FieldVIC
				codes = append(codes, at)
			}
		case *edid.YCbCr420MapBlock:
			capabilityMap = part
		case *edid.HDMIBlock, *edid.HDMIForumBlock, *edid.VendorBlock, *edid.RawDataBlock:
			if data, err := edid.Marshal(part); err == nil && x.Revision >= 3 {
				s.readBlock(data)
			}
		}
	}
	if capabilityMap != nil {
		coversAll := capabilityMap.Positions == nil && capabilityMap.Length == 0
		for i, at := range codes {
			s.also420[at] = coversAll || slices.Contains(capabilityMap.Positions, i+1)
		}
	}
	return s
}

// extensionAt returns the extension that holds a location, or nil for the base block.
func extensionAt(e *edid.EDID, at edid.Location) edid.Extension {
	if at.Block == 0 {
		return nil
	}
	return e.Extensions[at.Block-1]
}

// readBlock takes the limits from an HDMI or HDMI Forum data block, and ignores any other.
//
// It reads the bytes, as a source does. The codec leaves such a block raw when it sets a reserved
// bit, and its limits apply all the same.
func (s *hdmiSink) readBlock(data []byte) {
	if len(data) < 6 || len(data) != 1+int(data[0]&0x1f) {
		return
	}
	const vendorTag, extendedTag, sinkCapabilityTag = 3, 7, 121
	isVendor := func(oui ...byte) bool { return data[0]>>5 == vendorTag && bytes.Equal(data[1:4], oui) }
	isForum := isVendor(0xd8, 0x5d, 0xc4) || data[0]>>5 == extendedTag && data[1] == sinkCapabilityTag
	field := make([]byte, 32) // optional fields that the block leaves out are zero
	copy(field, data)
	switch {
	case isVendor(0x03, 0x0c, 0x00):
		s.hasBlock, s.maxTMDSClock = true, panel.Hertz(field[7])*edid.TMDSClockStepHz
		for bits, feature := range map[int]edid.HDMIFeatures{10: edid.HDMIDeepColor30, 12: edid.HDMIDeepColor36, 16: edid.HDMIDeepColor48} {
			if edid.HDMIFeatures(field[6])&feature != 0 {
				s.maxBitsPerColor = max(s.maxBitsPerColor, bits)
			}
		}
	case isForum && len(data) >= 8:
		s.hasForumBlock, s.hasSCDC = true, edid.ForumFeatures(field[6])&edid.ForumSCDC != 0
		if rate := panel.Hertz(field[5]) * edid.TMDSClockStepHz; rate > edid.MaxHDMIClockHz {
			s.maxTMDSRate = rate
		}
		s.maxFRL = edid.FRLRate(field[7] >> 4)
		if edid.DSCFeatures(field[11])&edid.DSCVersion12 != 0 {
			s.maxDSCFRL = edid.FRLRate(field[12] >> 4)
		}
	}
}

// tmdsLimit returns the highest TMDS rate that a source may send, and the words for where it comes from.
func (s hdmiSink) tmdsLimit() (panel.Hertz, string) {
	switch {
	case s.maxTMDSRate != 0 && s.hasSCDC:
		return s.maxTMDSRate, "the HDMI Forum block's limit"
	case s.maxTMDSRate != 0: // faster rates are scrambled, and a source turns that on through SCDC
		return edid.MaxHDMIClockHz, "the limit without the scdc feature"
	case s.maxTMDSClock != 0:
		return s.maxTMDSClock, "the HDMI block's limit"
	}
	return edid.MaxHDMIClockHz, "the limit without an HDMI Forum block that states a rate"
}

// carries reports whether a source has a way to send a timing at a colour depth: over TMDS, in YCbCr
// 4:2:0 if the EDID allows that, or over a fixed rate link (FRL), compressed if need be.
func (s hdmiSink) carries(o edid.Offer, bitsPerColor int) bool {
	f := o.Format
	if s.also420[o.Location] {
		f.ClockHz, f.LineHz = f.ClockHz/2, f.LineHz/2
	}
	limit, _ := s.tmdsLimit()
	rate := f.ClockHz * int64(bitsPerColor) / 8
	if rate <= int64(limit) {
		return true
	}
	// A timing that TMDS could carry is compared with the TMDS limit even if the display has FRL,
	// because many sources have no FRL.
	if max(rate, o.ClockHz) <= edid.MaxHDMIForumClockHz {
		return false
	}
	const fewestCompressedBits = 8 // for a pixel
	plain, fitsPlain := edidspec.SlowestFRL(f, 3*bitsPerColor)
	compressed, fitsCompressed := edidspec.SlowestFRL(f, fewestCompressedBits)
	return fitsPlain && plain <= s.maxFRL || fitsCompressed && compressed <= s.maxDSCFRL
}

// checkHDMIRates warns about each timing that the EDID offers but its HDMI limits rule out.
func (c *checker) checkHDMIRates(e *edid.EDID) {
	// A monitor may serve the same HDMI block on its DisplayPort input, where it limits nothing.
	if kind := c.Interface.Type; kind == panel.DisplayPort || kind == panel.EDP || kind == panel.VGA || len(e.Extensions) == 0 {
		return
	}
	sink := readHDMISink(e)
	if !sink.hasBlock {
		return
	}
	limit, source := sink.tmdsLimit()
	reported := map[edid.Format]bool{}
	offers := e.Offers()
	for _, o := range offers {
		// One listing of a format may allow 4:2:0 where another does not.
		canBeSent := slices.ContainsFunc(offers, func(other edid.Offer) bool { return other.Format == o.Format && sink.carries(other, 8) })
		if canBeSent || reported[o.Format] {
			continue
		}
		reported[o.Format] = true
		f := c.warn(c.offerPath(o), "%s needs a TMDS rate of %v, above %v, %s", c.offerName(o), panel.Hertz(o.ClockHz), limit, source)
		if sink.maxFRL != edid.NoFRL && o.ClockHz > edid.MaxHDMIForumClockHz {
			f.Message += ", and its fixed rate link is too slow as well"
		}
		f.help("%s", c.helpForHDMIRate(o, sink))
	}
	c.noteHDMIDepth(offers, sink)
}

// helpForHDMIRate returns the limit that an EDID has to state for a timing.
func (c *checker) helpForHDMIRate(o edid.Offer, sink hdmiSink) string {
	const step = edid.TMDSClockStepHz
	const remove = "a source will not send it, so remove it"
	rate := panel.Hertz((o.ClockHz + step - 1) / step * step)
	if rate <= edid.MaxHDMIClockHz {
		return fmt.Sprintf("%s; or, if the display takes it, set `max-tmds-clock: %v` in the `hdmi` block", remove, rate)
	}
	keys := fmt.Sprintf("max-tmds-rate: %v, features: [scdc]", min(rate, edid.MaxHDMIForumClockHz))
	if rate > edid.MaxHDMIForumClockHz {
		frl, ok := edidspec.SlowestFRL(o.Format, 24)
		keys += ", max-frl: " + frl.Names()[frl]
		if !ok {
			keys += ", dsc-features: [dsc-1.2], dsc-max-frl: " + frl.Names()[frl]
		}
	}
	switch {
	case !c.spec.Has(edidPath.To("extensions")):
		return remove + "; or list the blocks under `edid.extensions`, with `hdmi-forum: {" + keys + "}`"
	case sink.hasForumBlock:
		return remove + "; or, if the display takes it, set `" + keys + "` in the `hdmi-forum` block"
	}
	return remove + "; or, if the display takes it, add `{hdmi-forum: {" + keys + "}}` after the `hdmi` block"
}

// noteHDMIDepth notes when a source has to send the first mode with fewer bits than the interface has.
// The picture is still right, so this is no warning.
func (c *checker) noteHDMIDepth(offers []edid.Offer, sink hdmiSink) {
	bits := c.Interface.BitsPerColor
	i := slices.IndexFunc(offers, func(o edid.Offer) bool { return edidspec.IsMode(o, c.Preferred()) })
	if bits <= 8 || c.Interface.Type != panel.HDMI || i < 0 || !sink.carries(offers[i], 8) {
		return
	}
	limit, source := sink.tmdsLimit()
	switch at := diag.Path("interface.bits-per-color"); {
	case sink.maxBitsPerColor == 8:
		c.note(at, "the HDMI block has no deep colour feature, so a source sends 8 bits a colour and not %d", bits).
			help("add `features: [deep-30, deep-36]` to the `hdmi` block")
	case !sink.carries(offers[i], bits):
		c.note(at, "at %d bits a colour, %s needs a TMDS rate of %v, above %v, %s, so a source sends fewer bits",
			bits, c.offerName(offers[i]), panel.Hertz(offers[i].ClockHz*int64(bits)/8), limit, source).
			help("if the display takes more, raise the limit; above 600 MHz it needs `max-frl` in the `hdmi-forum` block")
	}
}

// checkEDIDHDMI warns about what is lost when a source does not recognise an HDMI display. It then
// sends DVI, which has no sound and no clock above 165 MHz.
func checkEDIDHDMI(c *checker) {
	layout, kind := c.spec.EDIDLayout, c.Interface.Type
	if layout == nil || kind != panel.HDMI && kind != panel.DVI {
		return
	}
	e := layout.Decoded()
	sink := readHDMISink(e)
	if sink.hasBlock {
		if e.Input.Analog != nil && kind == panel.HDMI {
			c.warn(edidPath.To("input"), "Linux ignores the HDMI block of an EDID with an analog input, and sends DVI").help("remove `input`")
		}
		return
	}
	if sink.audio != nil {
		help := c.helpForHDMIBlock(e)
		if kind == panel.DVI {
			help = "remove the audio, or if the input is HDMI, change `interface.type`, and " + help
		}
		c.warn(layout.Path(*sink.audio), "the EDID offers audio but has no HDMI data block, so a source sends DVI, without sound").help("%s", help)
	}
	if offers := e.Offers(); kind == panel.HDMI && len(offers) > 0 {
		fastest := slices.MaxFunc(offers, func(a, b edid.Offer) int { return cmp.Compare(a.ClockHz, b.ClockHz) })
		if clock := panel.Hertz(fastest.ClockHz); clock > edidspec.MaxDVIClock {
			c.warn(c.offerPath(fastest), "%s needs %v, but the EDID has no HDMI data block, so a source will send DVI, which ends at %v",
				c.offerName(fastest), clock, edidspec.MaxDVIClock).help("%s", c.helpForHDMIBlock(e))
		}
	}
}

// helpForHDMIBlock returns the edit that gives an EDID an HDMI data block.
func (c *checker) helpForHDMIBlock(e *edid.EDID) string {
	version := c.spec.EDIDLayout.HelpForVersion13()
	if !c.spec.Has(edidPath.To("extensions")) {
		return version + "; the HDMI blocks are then derived"
	}
	help := "add `{hdmi: {}}` to the `blocks` of the `cta` extension"
	if !slices.ContainsFunc(e.Extensions, func(x edid.Extension) bool { _, ok := x.(*edid.CTA); return ok }) {
		help = "remove `edid.extensions`, so that the HDMI blocks are derived"
	}
	if version != "" {
		help += ", and " + version
	}
	return help
}
