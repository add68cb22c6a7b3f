package edid

import (
	"cmp"
	"slices"
)

func (k *checker) checkRangeLimits(where string, data []byte) {
	r := new(RangeLimits)
	r.layout(&coder{decoding: true, buf: data})
	name, modern := lookUp(r.Formula.Names(), int(r.Formula)), k.Version.Minor >= 4
	switch {
	case name == "":
		k.report(FieldFormula, "the range limits in %s have the reserved formula %#02x", where, data[10])
	case !modern && (r.Formula == FormulaNone || r.Formula == FormulaCVT):
		k.report(FieldFormula, "the range limits in %s have the formula %q, which needs EDID 1.4", where, name)
	case modern && r.Formula != FormulaNone && k.Features&ContinuousFrequency == 0:
		k.report(FieldFormula, "the range limits in %s have the formula %q, but the continuous-frequency feature is not set", where, name)
	}
	if data[4] == 0 && (r.MinRefreshHz > r.MaxRefreshHz || r.MinLineHz > r.MaxLineHz) {
		k.report(NoField, "the range limits in %s have a minimum above its maximum", where)
	}
	if modern && r.MaxClockHz == 0 {
		k.report(FieldMaxClock, "the range limits in %s have no maximum clock", where)
	}
	if r.Formula != FormulaSecondaryGTF && r.Formula != FormulaCVT && string(data[11:]) != "\n      " {
		k.report(FieldRaw, "the range limits in %s do not end in a line feed and spaces", where)
	}
}

// checkRanges reports the timings that are outside the range limits. It does so only before EDID
// 1.4: from that version on, a listed timing takes priority over the limits. Like edid-decode, it
// does not judge limits that have a secondary GTF curve.
func (k *checker) checkRanges() {
	r, _ := k.onlyRangeLimits()
	if r == nil || k.Version.Minor >= 4 || r.Formula == FormulaSecondaryGTF || r.MaxRefreshHz > 255 || r.MaxLineHz > 255_000 {
		return
	}
	k.breaches = append(k.breaches, k.OutOfRange()...)
}

// onlyRangeLimits returns the EDID's range limits and their location. It returns nil if there are
// none, if there are several, or if they are not in a structured form.
func (e *EDID) onlyRangeLimits() (limits *RangeLimits, location Location) {
	count := 0
	for at, p := range e.LocatedParts() {
		switch p := p.(type) {
		case *RangeLimits:
			limits, location = p, at
			count++
		case *RawDescriptor:
			if bytesOf(p).hasTag(tagRangeLimits) {
				count++
			}
		}
	}
	if count != 1 {
		return nil, Location{}
	}
	return limits, location
}

// OutOfRange compares every timing with the range limits, whatever the EDID's version. For each
// limit that is broken, it returns a breach at that limit which names the timing furthest outside.
//
// A timing may miss a limit by one step of its field, because makers round either way: with a
// highest clock of 170 MHz, 180 MHz passes and 181 MHz does not. A maximum of 0 is no limit. Nor is
// one of 255 steps, which is how EDID 1.3 states "255 or more".
func (e *EDID) OutOfRange() []Breach {
	r, at := e.onlyRangeLimits()
	formats := slices.DeleteFunc(e.Formats(), func(f Format) bool { return f.ClockHz < MinDetailedClockHz })
	if r == nil || len(formats) == 0 {
		return nil
	}
	k := &checker{EDID: e, at: at}
	for _, rate := range []struct {
		name            string
		milliHz         func(Format) int64
		low, high, step int64 // in hertz
		lowID, highID   FieldID
	}{
		{"refresh", func(f Format) int64 { return f.RefreshMilliHz }, r.MinRefreshHz, r.MaxRefreshHz, 1, FieldMinRefresh, FieldMaxRefresh},
		{"line rate", func(f Format) int64 { return 1000 * f.LineHz }, r.MinLineHz, r.MaxLineHz, 1000, FieldMinLineRate, FieldMaxLineRate},
		{"clock", func(f Format) int64 { return 1000 * f.ClockHz }, 0, r.MaxClockHz, 10e6, NoField, FieldMaxClock},
	} {
		const message = "the timing %s is outside the range limits: the %s %s is %s, and the timing has %s"
		byRate := func(a, b Format) int { return cmp.Compare(rate.milliHz(a), rate.milliHz(b)) }
		slowest, fastest := slices.MinFunc(formats, byRate), slices.MaxFunc(formats, byRate)
		if rate.milliHz(slowest) < 1000*(rate.low-rate.step) {
			k.report(rate.lowID, message, slowest, "lowest", rate.name, hertz(rate.low), hertz((rate.milliHz(slowest)+500)/1000))
		}
		hasLimit := rate.high != 0 && rate.high != 255*rate.step
		if hasLimit && rate.milliHz(fastest) > 1000*(rate.high+rate.step) {
			k.report(rate.highID, message, fastest, "highest", rate.name, hertz(rate.high), hertz((rate.milliHz(fastest)+500)/1000))
		}
	}
	return k.breaches
}
