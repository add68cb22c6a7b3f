package edid

// RangeLimits are the rates that a display accepts (section 3.10.3.3). A rate
// above 255 Hz or 255 kHz needs EDID 1.4.
type RangeLimits struct {
	MinRefreshHz, MaxRefreshHz int64 // up to 510
	MinLineHz, MaxLineHz       int64 // in steps of 1 kHz, up to 510 kHz
	MaxClockHz                 int64 // in steps of 10 MHz, up to 2550 MHz
	Formula                    Formula

	GTF SecondaryGTF // when Formula is FormulaSecondaryGTF
	CVT CVTSupport   // when Formula is FormulaCVT
	// Raw, unless nil, replaces the bytes after the formula, which otherwise hold GTF,
	// CVT or a line feed. Spaces fill the rest.
	Raw []byte
}

// Formula says which other timings within the limits a display takes.
type Formula uint8

// The formulas.
const (
	FormulaGTF          Formula = 0
	FormulaNone         Formula = 1 // from EDID 1.4 on
	FormulaSecondaryGTF Formula = 2
	FormulaCVT          Formula = 4 // from EDID 1.4 on
)

// Names implements [Enum].
func (Formula) Names() []string { return []string{"gtf", "none", "secondary-gtf", "", "cvt"} }

// SecondaryGTF is the curve that applies above a line rate (table 3.27).
type SecondaryGTF struct {
	StartLineHz int64 // in steps of 2 kHz
	C2, J2      int   // twice the formula's C and J
	M, K        int
}

// CVTSupport says which CVT timings a display takes (table 3.28).
type CVTSupport struct {
	Version            Version
	ClockReductionHz   int64 // off the maximum clock, in steps of 250 kHz
	MaxWidth           int   // in steps of 8; 0 for no limit
	Aspects            CVTAspects
	PreferredAspect    CVTAspect
	Features           CVTFeatures
	PreferredRefreshHz int64
}

// CVTAspect is one of the aspect ratios of CVT.
type CVTAspect uint8

// The aspect ratios of CVT.
const (
	CVT4By3 CVTAspect = iota
	CVT16By9
	CVT16By10
	CVT5By4
	CVT15By9
)

// Names implements [Enum].
func (CVTAspect) Names() []string { return []string{"4/3", "16/9", "16/10", "5/4", "15/9"} }

// CVTAspects has the bit 1<<a for each [CVTAspect] a.
type CVTAspects uint32

// Names implements [Set].
func (CVTAspects) Names() []string { return CVTAspect(0).Names() }

// CVTFeatures are the kinds of blanking and scaling that a display has.
type CVTFeatures uint32

// The CVT features.
const (
	CVTStandardBlanking CVTFeatures = 1 << iota
	CVTReducedBlanking
	CVTVerticalStretch
	CVTVerticalShrink
	CVTHorizontalStretch
	CVTHorizontalShrink
)

// Names implements [Set].
func (CVTFeatures) Names() []string {
	return []string{"standard-blanking", "reduced-blanking", "vertical-stretch", "vertical-shrink", "horizontal-stretch", "horizontal-shrink"}
}

func (*RangeLimits) isDescriptor() {}

func (r *RangeLimits) layout(c *coder) {
	const formulaData = 11
	c.displayDescriptor("range limits descriptor", tagRangeLimits)
	ratesLayout(c, "refresh", [2]FieldID{FieldMinRefresh, FieldMaxRefresh}, &r.MinRefreshHz, &r.MaxRefreshHz, 1, 5, 0)
	ratesLayout(c, "line rate", [2]FieldID{FieldMinLineRate, FieldMaxLineRate}, &r.MinLineHz, &r.MaxLineHz, 1000, 7, 2)
	numberField(c, "max clock", FieldMaxClock, &r.MaxClockHz, scale{0, 10e6, hertz}, wholeByte(9))
	c.field(10, 1, "formula")
	enum(c.about(FieldFormula), "", &r.Formula, wholeByte(10))

	switch {
	case r.Raw != nil && c.decoding:
		rest := c.rest(formulaData)
		r.Raw = rest[:max(len(trimFill(rest, ' ')), 1)]
	case r.Raw != nil:
		c.about(FieldRaw).tail(formulaData, descriptorSize, "padding", &r.Raw, ' ')
	case r.Formula == FormulaSecondaryGTF:
		r.GTF.layout(c)
	case r.Formula == FormulaCVT:
		r.CVT.layout(c)
	default:
		c.bytes(formulaData, "padding", []byte("\n      "))
	}
}

// ratesLayout covers a minimum and a maximum rate, one byte each from offset. Each has a flag in byte
// 4, from flagBit up, that adds 255 steps: 270 kHz is stored as 15 with the flag set. The minimum's
// flag is valid only together with the maximum's.
func ratesLayout(c *coder, name string, ids [2]FieldID, low, high *int64, step int64, offset, flagBit int) {
	c.field(offset, 2, name)
	for i, rate := range []*int64{low, high} {
		s := scale{0, step, hertz}
		above := *rate > 255*step && *high > 255*step
		c.flag(&above, bit(4, flagBit+i), "", "")
		if above {
			s.base = 255 * step
		}
		number(c.about(ids[i]), []string{"min ", "max "}[i]+name, rate, s, wholeByte(offset+i))
	}
}

func (g *SecondaryGTF) layout(c *coder) {
	halves := scale{0, 1, fraction(2, "")}
	c.field(11, 7, "secondary GTF curve")
	number(c.about(FieldGTFStart), "start", &g.StartLineHz, scale{0, 2000, hertz}, wholeByte(12))
	number(c.about(NoField), "C", &g.C2, halves, wholeByte(13))
	number(c, "M", &g.M, plain, littleEndian(14, 2)...)
	number(c, "K", &g.K, plain, wholeByte(16))
	number(c, "J", &g.J2, halves, wholeByte(17))
}

func (s *CVTSupport) layout(c *coder) {
	c.field(11, 7, "CVT support")
	s.Version.nibbleLayout(c.about(FieldCVTVersion), 11)
	number(c.about(FieldCVTClockReduction), "clock reduction", &s.ClockReductionHz, scale{0, 250e3, hertz}, span{12, 7, 2})
	number(c.about(FieldCVTMaxWidth), "max width", &s.MaxWidth, scale{0, 8, decimal}, wholeByte(13), span{12, 1, 0})
	set(c.about(NoField), "aspects", &s.Aspects, bit(14, 7), bit(14, 6), bit(14, 5), bit(14, 4), bit(14, 3))
	enum(c, "preferred aspect", &s.PreferredAspect, span{15, 7, 5})
	set(c, "features", &s.Features, span{15, 4, 3}, span{16, 7, 4})
	number(c.about(FieldCVTPreferredRefresh), "preferred refresh", &s.PreferredRefreshHz, scale{0, 1, hertz}, wholeByte(17))
}

func (v *Version) nibbleLayout(c *coder, offset int) {
	number(c, "version", &v.Major, plain, span{offset, 7, 4})
	number(c, "revision", &v.Minor, plain, span{offset, 3, 0})
}
