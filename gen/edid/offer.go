package edid

import "slices"

// An Offer is one timing that an EDID lists as supported, in any of its forms.
type Offer struct {
	// Format gives the size and the rates. For YCbCr420Only, the line rate and the clock are
	// halved, as they are on the link.
	Format
	Location Location
	// Part is the [*DetailedTiming] or [*DisplayIDTiming] that states the timing in full. It is nil
	// for a timing that the EDID names by a code.
	Part Part
	// VIC is the video identification code: that of CTA-861 if Location.Field is [FieldVIC], that
	// of HDMI if it is [FieldHDMIVIC], and otherwise 0.
	VIC          int
	YCbCr420Only bool
}

// Offers returns every timing that the EDID has in a structured field: established, standard,
// detailed, or as a video code. It leaves out unknown codes and timings with a total of zero.
func (e *EDID) Offers() []Offer {
	var offers []Offer
	for i, f := range establishedFormats {
		if e.Established>>i&1 == 1 {
			offers = append(offers, Offer{Format: f, Location: Location{Field: FieldEstablished}})
		}
	}
	for i, t := range e.Standard {
		if !t.Unused() {
			offers = append(offers, Offer{Format: t.format(e.Version), Location: Location{List: InStandardTimings, Index: i}})
		}
	}
	for at, p := range e.LocatedParts() {
		offers = append(offers, offersOf(p, at)...)
	}
	return slices.DeleteFunc(offers, func(o Offer) bool { return o.LineHz <= 0 })
}

// offersOf returns the timings that one part states or names.
func offersOf(p Part, at Location) []Offer {
	var offers []Offer
	switch p := p.(type) {
	case *DetailedTiming:
		return []Offer{{Format: p.Format(), Location: at, Part: p}}
	case *DisplayIDTiming:
		return []Offer{{Format: p.Format(), Location: at, Part: p}}
	case *VideoBlock:
		for i, v := range p.Codes {
			f := vicFormat(v.VIC)
			if p.YCbCr420Only {
				f.LineHz, f.ClockHz = f.LineHz/2, f.ClockHz/2
			}
			at.Entry = i + 1
			offers = append(offers, Offer{Format: f, Location: at.withField(FieldVIC), VIC: v.VIC, YCbCr420Only: p.YCbCr420Only})
		}
	case *HDMIBlock:
		if p.Video == nil {
			return nil
		}
		for i, vic := range p.Video.VICs {
			at.Entry = i + 1
			f := vicFormat(lookUp(ctaCodeOfHDMIVIC, vic))
			offers = append(offers, Offer{Format: f, Location: at.withField(FieldHDMIVIC), VIC: vic})
		}
	}
	return offers
}

// ctaCodeOfHDMIVIC has CTA-861's code for each of HDMI 1.4's four 4K codes.
var ctaCodeOfHDMIVIC = []int{1: 95, 2: 94, 3: 93, 4: 98}
