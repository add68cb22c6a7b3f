package edidspec

import (
	"math"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/optional"
)

type rangeLimits struct {
	// The vertical rates, in whole hertz. Default: what covers every timing of the EDID.
	Refresh rateRange `yaml:"refresh"`
	// The horizontal rates, in whole kilohertz. Default: what covers every timing of the EDID.
	LineRate rateRange `yaml:"line-rate"`
	// The highest pixel clock, in steps of 10 MHz. Default: what covers every timing of the EDID.
	MaxClock *panel.Hertz `yaml:"max-clock" spec:"min=0"`
	// Which other timings within the limits the display takes. Default: the one whose settings are given; else none, or
	// gtf before version 1.4.
	Formula *word[edid.Formula] `yaml:"formula"`
	// The settings of the formula secondary-gtf.
	SecondaryGTF *secondaryGTF `yaml:"secondary-gtf"`
	// The settings of the formula cvt.
	CVT *cvtSupport `yaml:"cvt"`
	// What follows the formula in place of its settings or a line feed. Spaces fill the rest.
	Raw hexBytes `yaml:"raw"`
}

type rateRange struct {
	// The lowest rate.
	Min *panel.Hertz `yaml:"min" spec:"min=0"`
	// The highest rate.
	Max *panel.Hertz `yaml:"max" spec:"min=0"`
}

type secondaryGTF struct {
	// The line rate from which the curve applies, in steps of 2 kHz.
	Start panel.Hertz `yaml:"start" spec:"min=0"`
	// The formula's offset C, in steps of 0.5.
	C panel.Decimal `yaml:"c"`
	// The formula's gradient M.
	M int `yaml:"m" spec:"max=65535"`
	// The formula's scaling factor K.
	K int `yaml:"k" spec:"max=255"`
	// The formula's weighting J, in steps of 0.5.
	J panel.Decimal `yaml:"j"`
}

type cvtSupport struct {
	// The version of CVT. Default: 1.1.
	Version *version `yaml:"version"`
	// What to take off the highest clock, in steps of 250 kHz.
	ClockReduction panel.Hertz `yaml:"clock-reduction" spec:"min=0"`
	// The most active pixels of a line, in steps of 8. Default: 0, for no limit.
	MaxWidth int `yaml:"max-width" spec:"max=8184"`
	// The shapes that the display takes.
	Aspects words[edid.CVTAspects] `yaml:"aspects"`
	// The shape that it prefers. Default: 4/3.
	PreferredAspect word[edid.CVTAspect] `yaml:"preferred-aspect"`
	// Its kinds of blanking and scaling.
	Features words[edid.CVTFeatures] `yaml:"features"`
	// The rate that it prefers, in whole hertz.
	PreferredRefresh panel.Hertz `yaml:"preferred-refresh" spec:"min=0"`
}

const half = one / 2

var defaultCVTVersion = version{Major: 1, Minor: 1}

// A pendingRange is a range limits descriptor whose rates are not set yet, because their defaults
// depend on every timing of the EDID.
type pendingRange struct {
	limits  *edid.RangeLimits
	section *rangeLimits
	at      diag.Path
}

func (s *rangeLimits) defaultFormula(v edid.Version) edid.Formula {
	switch {
	case s.SecondaryGTF != nil:
		return edid.FormulaSecondaryGTF
	case s.CVT != nil:
		return edid.FormulaCVT
	case v.Minor < 4:
		return edid.FormulaGTF
	}
	return edid.FormulaNone
}

func (b *builder) rangeLimits(s *rangeLimits, at diag.Path) *edid.RangeLimits {
	r := &edid.RangeLimits{Formula: code(optional.Or(s.Formula, wordOf(s.defaultFormula(b.edid.Version)))), Raw: s.Raw}
	b.refuseIf(s.SecondaryGTF != nil && (r.Formula != edid.FormulaSecondaryGTF || s.Raw != nil), at.To("secondary-gtf"), "it needs the formula of the same name, and no raw")
	b.refuseIf(s.CVT != nil && (r.Formula != edid.FormulaCVT || s.Raw != nil), at.To("cvt"), "it needs the formula of the same name, and no raw")

	g, c := optional.Or(s.SecondaryGTF, secondaryGTF{}), optional.Or(s.CVT, cvtSupport{})
	r.GTF = edid.SecondaryGTF{
		StartLineHz: int64(g.Start), M: g.M, K: g.K,
		C2: exactSteps(b, at.To("secondary-gtf", "c"), g.C, half, 255*half), J2: exactSteps(b, at.To("secondary-gtf", "j"), g.J, half, 255*half),
	}
	r.CVT = edid.CVTSupport{
		Version: edid.Version(optional.Or(c.Version, defaultCVTVersion)), ClockReductionHz: int64(c.ClockReduction), MaxWidth: c.MaxWidth,
		Aspects: c.Aspects.bits(), PreferredAspect: code(c.PreferredAspect), Features: c.Features.bits(), PreferredRefreshHz: int64(c.PreferredRefresh),
	}
	b.ranges = append(b.ranges, pendingRange{limits: r, section: s, at: at})
	return r
}

// fill sets each limit to the value that the edid section gives. A limit that the section leaves
// out is taken from cover, the range that covers every timing.
func (p pendingRange) fill(cover edid.RangeLimits) {
	pick := func(v *panel.Hertz, derived int64) int64 { return int64(optional.Or(v, panel.Hertz(derived))) }
	r, s := p.limits, p.section
	r.MinRefreshHz, r.MaxRefreshHz = pick(s.Refresh.Min, cover.MinRefreshHz), pick(s.Refresh.Max, cover.MaxRefreshHz)
	r.MinLineHz, r.MaxLineHz = pick(s.LineRate.Min, cover.MinLineHz), pick(s.LineRate.Max, cover.MaxLineHz)
	r.MaxClockHz = pick(s.MaxClock, cover.MaxClockHz)
}

// maxRateBefore14 is the highest refresh rate in hertz, and the highest line rate in kilohertz, that
// range limits can hold before version 1.4.
const maxRateBefore14 = 255

// maxRangeClockHz is the highest clock that range limits can hold.
const maxRangeClockHz = 2550e6

// needsVersion14 reports whether the limits have a rate above 255 Hz or 255 kHz.
func (p pendingRange) needsVersion14() bool {
	return p.limits.MaxRefreshHz > maxRateBefore14 || p.limits.MaxLineHz > 1000*maxRateBefore14
}

// checkRangesFitVersion reports rates that only version 1.4 can hold. A source would read 270 kHz in
// an older EDID as 15 kHz, because it ignores the flag that adds 255.
//
// Limits that give every value describe the bytes of an existing EDID, and a few vendors do set the
// flag in version 1.3. Those are written as they are, and lint warns about them.
func (b *builder) checkRangesFitVersion() {
	for _, p := range b.ranges {
		s := p.section
		complete := s.Refresh.Min != nil && s.Refresh.Max != nil && s.LineRate.Min != nil && s.LineRate.Max != nil && s.MaxClock != nil
		if b.edid.Version.Minor >= 4 || complete {
			continue
		}
		check := func(key, name string, rate, step int64) {
			if limit := panel.Hertz(maxRateBefore14 * step); panel.Hertz(rate) > limit {
				b.report(diag.Errorf(p.at.To(key, "max"), ruleRange, "max %s %v does not fit the range limits of EDID %v (at most %v)",
					name, panel.Hertz(rate), b.edid.Version, limit).
					WithHelp("set `%s: {max: %v}`, which stands for that rate or more, or use `version: 1.4` under `edid:`", key, limit))
			}
		}
		check("refresh", "refresh", p.limits.MaxRefreshHz, 1)
		check("line-rate", "line rate", p.limits.MaxLineHz, 1000)
	}
}

// rangeCovering returns the narrowest limits that cover the formats, or zeros if there are none.
func rangeCovering(formats []edid.Format) edid.RangeLimits {
	if len(formats) == 0 {
		return edid.RangeLimits{}
	}
	const clockStep = 10_000_000
	r := edid.RangeLimits{MinRefreshHz: math.MaxInt64, MinLineHz: math.MaxInt64}
	for _, f := range formats {
		r.MinRefreshHz, r.MaxRefreshHz = min(r.MinRefreshHz, f.RefreshMilliHz/1000), max(r.MaxRefreshHz, roundUp(f.RefreshMilliHz, 1000)/1000)
		r.MinLineHz, r.MaxLineHz = min(r.MinLineHz, f.LineHz/1000*1000), max(r.MaxLineHz, roundUp(f.LineHz, 1000))
		r.MaxClockHz = max(r.MaxClockHz, roundUp(f.ClockHz, clockStep))
	}
	return r
}

func roundUp(v, step int64) int64 { return (v + step - 1) / step * step }

// fitsVersion reports whether a version of the EDID can state the rates of r.
func fitsVersion(r edid.RangeLimits, v edid.Version) bool {
	most := int64(maxRateBefore14)
	if v.Minor >= 4 {
		most = 510
	}
	return r.MinRefreshHz > 0 && r.MinLineHz > 0 && r.MaxRefreshHz <= most && r.MaxLineHz <= most*1000 && r.MaxClockHz <= maxRangeClockHz
}

func describeRangeLimits(r *edid.RangeLimits, v edid.Version) *rangeLimits {
	hertz := func(v int64) *panel.Hertz { return new(panel.Hertz(v)) }
	s := &rangeLimits{
		Refresh:  rateRange{Min: hertz(r.MinRefreshHz), Max: hertz(r.MaxRefreshHz)},
		LineRate: rateRange{Min: hertz(r.MinLineHz), Max: hertz(r.MaxLineHz)},
		MaxClock: hertz(r.MaxClockHz), Raw: r.Raw,
	}
	switch g, c := r.GTF, r.CVT; {
	case r.Raw != nil:
	case r.Formula == edid.FormulaSecondaryGTF:
		s.SecondaryGTF = &secondaryGTF{Start: panel.Hertz(g.StartLineHz), C: panel.Decimal(g.C2) * half, M: g.M, K: g.K, J: panel.Decimal(g.J2) * half}
	case r.Formula == edid.FormulaCVT:
		s.CVT = &cvtSupport{
			Version: unless(version(c.Version), defaultCVTVersion), ClockReduction: panel.Hertz(c.ClockReductionHz), MaxWidth: c.MaxWidth,
			Aspects: wordsOf(c.Aspects), PreferredAspect: wordUnlessFirst(c.PreferredAspect), Features: wordsOf(c.Features),
			PreferredRefresh: panel.Hertz(c.PreferredRefreshHz),
		}
	}
	s.Formula = unless(wordOf(r.Formula), wordOf(s.defaultFormula(v)))
	return s
}
