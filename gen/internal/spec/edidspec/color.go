package edidspec

import (
	"errors"
	"math/big"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/optional"
)

// A coordinate from 0 to 1 is stored in this many steps.
const (
	baseSteps      = 1024
	displayIDSteps = 4096
)

const one panel.Decimal = 1_000_000

type chromaticity struct {
	// The red primary.
	Red *point `yaml:"red"`
	// The green primary.
	Green *point `yaml:"green"`
	// The blue primary.
	Blue *point `yaml:"blue"`
	// The white point.
	White *point `yaml:"white"`
}

type point struct {
	// The CIE 1931 x coordinate, below 1.
	X panel.Decimal `yaml:"x" spec:"required,max=1000000"`
	// The CIE 1931 y coordinate, below 1.
	Y panel.Decimal `yaml:"y" spec:"required,max=1000000"`
}

// withDefaults converts the points to codes, with steps codes from 0 to 1. A point that c lacks is
// taken from fallback.
func (c *chromaticity) withDefaults(fallback edid.Chromaticity, steps panel.Decimal) edid.Chromaticity {
	if c == nil {
		return fallback
	}
	pick := func(p *point, fallback edid.Point) edid.Point {
		if p == nil {
			return fallback
		}
		return edid.Point{X: int(nearestSteps(p.X*steps, one)), Y: int(nearestSteps(p.Y*steps, one))}
	}
	return edid.Chromaticity{
		Red: pick(c.Red, fallback.Red), Green: pick(c.Green, fallback.Green),
		Blue: pick(c.Blue, fallback.Blue), White: pick(c.White, fallback.White),
	}
}

func describeChromaticity(c edid.Chromaticity, steps panel.Decimal) *chromaticity {
	describe := func(p edid.Point) *point { return &point{X: coordinate(p.X, steps), Y: coordinate(p.Y, steps)} }
	return &chromaticity{Red: describe(c.Red), Green: describe(c.Green), Blue: describe(c.Blue), White: describe(c.White)}
}

// Coordinate returns the coordinate for a chromaticity code of the base block, with as few decimals as
// convert back to that code, and at least three.
func Coordinate(code int) panel.Decimal { return coordinate(code, baseSteps) }

func coordinate(code int, steps panel.Decimal) panel.Decimal {
	for place := one / 1000; ; place /= 10 {
		d := panel.Decimal(nearestSteps(panel.Decimal(code)*one, steps*place)) * place
		if nearestSteps(d*steps, one) == int64(code) {
			return d
		}
	}
}

// typicalPoint returns the typical coordinates, or else the middle of their tolerance. It returns nil
// if either is unknown.
func typicalPoint(c panel.Chromaticity) *point {
	typical := func(r panel.Range[panel.Decimal]) *panel.Decimal {
		if r.Typ == nil && r.Min != nil && r.Max != nil {
			return new((*r.Min + *r.Max) / 2)
		}
		return r.Typ
	}
	x, y := typical(c.X), typical(c.Y)
	if x == nil || y == nil {
		return nil
	}
	return &point{X: *x, Y: *y}
}

// gamma is a gamma in hundredths: 220 for 2.2.
type gamma int

const defaultGamma gamma = 220

func (g *gamma) UnmarshalText(text []byte) error {
	if normalized(text) == "none" {
		*g = edid.GammaInExtension
		return nil
	}
	if _, ok := parseNumbers(normalized(text)+".0", ".", 3, 10, 16); ok || len(text) == 1 {
		if r, ok := new(big.Rat).SetString(normalized(text)); ok && r.Mul(r, big.NewRat(100, 1)).IsInt() {
			*g = gamma(r.Num().Int64())
			if *g >= 100 && *g < edid.GammaInExtension {
				return nil
			}
		}
	}
	return errors.New("an EDID holds 1.00 to 3.54, in steps of 0.01; write such a number, or none")
}

func (g gamma) MarshalText() ([]byte, error) {
	if g == edid.GammaInExtension {
		return []byte("none"), nil
	}
	return []byte((panel.Decimal(g) * hundredth).String()), nil
}

// encodings names the bits of [edid.ColorType] for a digital display of version 1.4.
type encodings uint32

func (encodings) Names() []string { return []string{"ycbcr444", "ycbcr422"} }

func (b *builder) colors() {
	s, e, c := b.section, b.edid, b.panel.Color
	typical := &chromaticity{Red: typicalPoint(c.Red), Green: typicalPoint(c.Green), Blue: typicalPoint(c.Blue), White: typicalPoint(c.White)}
	e.Chromaticity = s.Chromaticity.withDefaults(typical.withDefaults(edid.SRGBChromaticity(), baseSteps), baseSteps)

	e.Gamma = int(optional.Or(s.Gamma, defaultGamma))
	if s.Gamma == nil && c.Gamma != nil {
		e.Gamma = int(nearestSteps(*c.Gamma, hundredth))
		if e.Gamma >= edid.GammaInExtension {
			e.Gamma = edid.GammaInExtension
			b.report(diag.Notef("color.gamma", ruleRange, "the EDID states no gamma: %v is above its limit of 3.54", *c.Gamma))
		}
	}

	if e.HasColorEncodings() {
		b.refuseIf(s.ColorType != nil, sectionPath.To("color-type"), "a digital display of version 1.4 has color-encodings")
		e.ColorType = edid.ColorType(s.ColorEncodings.bits())
	} else {
		b.refuseIf(s.ColorEncodings != nil, sectionPath.To("color-encodings"), "only a digital display of version 1.4 has them")
		e.ColorType = code(optional.Or(s.ColorType, wordOf(edid.RGBColor)))
	}
}

func (s *Section) describeColors(e *edid.EDID) {
	s.Gamma = new(gamma(e.Gamma))
	s.Chromaticity = describeChromaticity(e.Chromaticity, baseSteps)
	if e.HasColorEncodings() {
		s.ColorEncodings = wordsOf(encodings(e.ColorType))
	} else {
		s.ColorType = new(wordOf(e.ColorType))
	}
}
