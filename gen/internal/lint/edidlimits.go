package lint

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/panel"
)

// checkEDIDLimits compares the timings that an EDID offers with the limits that it states.
func checkEDIDLimits(c *checker) {
	if c.spec.EDIDLayout == nil {
		return
	}
	e := c.spec.EDIDLayout.Decoded()
	c.checkHDMIRates(e)
	if !c.spec.DerivedEDID { // derived range limits cover every timing
		c.checkRangeLimits(e)
		c.checkDisplayIDLimits(e)
	}
}

// helpForRangeLimit is the fix for a timing outside the range limits.
const helpForRangeLimit = "remove this key, so that the limit is derived and covers every timing; or remove the timing, if the display cannot show it"

// checkRangeLimits reports the broken range limits that edid-conformance does not, mainly those of
// EDID 1.4. That version lets a listed timing lie outside the limits, and monitors make use of it in two
// ways: the minima are the floor of their variable refresh rate, and the established and standard
// timings are fallbacks for booting. So those are notes. Any other timing above a maximum is a warning.
func (c *checker) checkRangeLimits(e *edid.EDID) {
	broken := e.OutOfRange()
	if len(broken) == 0 {
		return
	}
	withoutFallbacks := *e
	withoutFallbacks.Established, withoutFallbacks.Standard = 0, [8]edid.StandardTiming{}
	serious := slices.DeleteFunc(withoutFallbacks.OutOfRange(), func(b edid.Breach) bool {
		return b.Location.Field == edid.FieldMinRefresh || b.Location.Field == edid.FieldMinLineRate
	})
	reported := e.Check()
	for _, b := range broken {
		if slices.Contains(reported, b) {
			continue
		}
		report := c.note
		if i := slices.IndexFunc(serious, func(s edid.Breach) bool { return s.Location == b.Location }); i >= 0 {
			b, report = serious[i], c.warn
		}
		report(c.spec.EDIDLayout.Path(b.Location), "%s", b.Message).help(helpForRangeLimit)
	}
}

// displayIDLimits are the maxima of one of DisplayID's range limit blocks.
type displayIDLimits struct {
	clock     panel.Hertz
	refreshHz int64
}

// readDisplayIDLimits reads a raw data block of DisplayID, and reports whether it holds range limits.
func readDisplayIDLimits(data []byte) (displayIDLimits, bool) {
	const tagRangeLimitsV1, tagDynamicRangeLimits = 0x09, 0x25
	// Both blocks have the highest clock, less one step, in the three bytes from offset 6.
	clockSteps := func() panel.Hertz { return panel.Hertz(binary.LittleEndian.Uint32(data[6:])&0xffffff + 1) }
	switch {
	case len(data) == 18 && data[0] == tagRangeLimitsV1:
		return displayIDLimits{clockSteps() * edid.DetailedClockStepHz, int64(data[14])}, true
	case len(data) == 12 && data[0] == tagDynamicRangeLimits:
		refresh := int64(data[10])
		if revision := data[1] & 7; revision > 0 {
			refresh |= int64(data[11]&3) << 8
		}
		return displayIDLimits{clockSteps() * edid.TypeVIIClockStepHz, refresh}, true
	}
	return displayIDLimits{}, false
}

// checkDisplayIDLimits warns about a DisplayID timing above DisplayID's own range limits. An EDID may
// have several such blocks, and a timing has to be within one of them.
func (c *checker) checkDisplayIDLimits(e *edid.EDID) {
	var all []displayIDLimits
	for at, part := range e.LocatedParts() {
		_, inDisplayID := extensionAt(e, at).(*edid.DisplayID)
		if raw, isRaw := part.(*edid.RawDataBlock); isRaw && inDisplayID {
			if limits, ok := readDisplayIDLimits(raw.Data); ok {
				all = append(all, limits)
			}
		}
	}
	if all == nil {
		return
	}
	for _, o := range e.Offers() {
		// Makers round the limits, so a timing may exceed them by 1 % of the clock or 1 Hz.
		covers := func(l displayIDLimits) bool {
			return panel.Hertz(o.ClockHz) <= l.clock+l.clock/100 && o.RefreshMilliHz <= 1000*(l.refreshHz+1)
		}
		if _, ok := o.Part.(*edid.DisplayIDTiming); ok && !slices.ContainsFunc(all, covers) {
			limits := fmt.Sprintf("%v and %d Hz", all[0].clock, all[0].refreshHz)
			c.warn(c.offerPath(o), "%s, with a clock of %v, is above DisplayID's range limits of %s", c.offerName(o), panel.Hertz(o.ClockHz), limits).
				help("remove the timing, or remove or correct the raw range limits block (tag 09 or 25)")
		}
	}
}
