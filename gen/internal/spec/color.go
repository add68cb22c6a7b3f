package spec

import (
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
)

type color struct {
	// The red primary.
	Red chromaticity `yaml:"red"`
	// The green primary.
	Green chromaticity `yaml:"green"`
	// The blue primary.
	Blue chromaticity `yaml:"blue"`
	// The white point.
	White chromaticity `yaml:"white"`
	// The exponent of the transfer curve, such as 2.2.
	Gamma *panel.Decimal `yaml:"gamma" spec:"min=1000000,max=10000000"`
	// The gamut's area as a share of NTSC's, in the CIE 1931 xy diagram.
	NTSC panel.Range[panel.Ratio] `yaml:"ntsc"`
	// The gamut's area as a share of NTSC's, in the CIE 1976 u'v' diagram.
	NTSCUV panel.Range[panel.Ratio] `yaml:"ntsc-uv"`
	// The luminance of white at full backlight.
	Luminance panel.Range[panel.Nits] `yaml:"luminance"`
	// The contrast ratio: 800 for 800:1.
	Contrast panel.Range[int] `yaml:"contrast"`
}

type chromaticity struct {
	// The CIE 1931 x coordinate, from 0 to 1.
	X panel.Range[panel.Decimal] `yaml:"x"`
	// The CIE 1931 y coordinate, from 0 to 1.
	Y panel.Range[panel.Decimal] `yaml:"y"`
	// The CIE 1976 u' coordinate. Without x and y, their typical values are computed from u and v.
	U panel.Range[panel.Decimal] `yaml:"u"`
	// The CIE 1976 v' coordinate.
	V panel.Range[panel.Decimal] `yaml:"v"`
}

func (r *resolver) color(c color) panel.Color {
	return panel.Color{
		Red: r.chromaticity(c.Red, "color.red"), Green: r.chromaticity(c.Green, "color.green"),
		Blue: r.chromaticity(c.Blue, "color.blue"), White: r.chromaticity(c.White, "color.white"),
		Gamma: c.Gamma, NTSC: c.NTSC, NTSCUV: c.NTSCUV, Luminance: c.Luminance, Contrast: c.Contrast,
	}
}

func describeColor(c panel.Color) color {
	return color{
		Red: chromaticity(c.Red), Green: chromaticity(c.Green), Blue: chromaticity(c.Blue), White: chromaticity(c.White),
		Gamma: c.Gamma, NTSC: c.NTSC, NTSCUV: c.NTSCUV, Luminance: c.Luminance, Contrast: c.Contrast,
	}
}

func (r *resolver) chromaticity(c chromaticity, at diag.Path) panel.Chromaticity {
	checkAtMostOne(r, c.X, at.To("x"))
	checkAtMostOne(r, c.Y, at.To("y"))
	checkAtMostOne(r, c.U, at.To("u"))
	checkAtMostOne(r, c.V, at.To("v"))
	point := panel.Chromaticity(c)
	if c.U.Typ == nil || c.V.Typ == nil || c.X.Typ != nil || c.Y.Typ != nil || !r.valid(at) {
		return point
	}
	// x = 9u' ÷ d and y = 4v' ÷ d, where d = 6u' − 16v' + 12.
	const one = 1_000_000
	u, v := *c.U.Typ, *c.V.Typ
	d := 6*u - 16*v + 12*one
	if 9*u+4*v > d {
		r.report(diag.Errorf(at, "value", "%s has u %v and v %v, which is no colour: x + y would be above 1", label(at), u, v).
			WithHelp("check both values; CIE 1931 coordinates go under `x` and `y`"))
		return point
	}
	point.X.Typ, point.Y.Typ = new((9*u*one+d/2)/d), new((4*v*one+d/2)/d)
	return point
}

// checkAtMostOne reports each value of a row that is above 1, or above 100 %.
func checkAtMostOne[T panel.Decimal | panel.Ratio](r *resolver, s panel.Range[T], at diag.Path) {
	const one = 1_000_000
	for i, v := range []*T{s.Min, s.Typ, s.Max} {
		if v != nil && *v > one {
			r.report(diag.Errorf(at.To([]string{"min", "typ", "max"}[i]), "value", "%s %v is above the limit of %v", label(at), *v, T(one)).WithHelp("check the value"))
		}
	}
}
