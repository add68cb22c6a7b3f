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
	// The gamut's area as a share of NTSC's.
	NTSC span[panel.Ratio] `yaml:"ntsc"`
	// The luminance of white at full backlight.
	Luminance span[panel.Nits] `yaml:"luminance"`
	// The contrast ratio: 800 for 800:1.
	Contrast span[int] `yaml:"contrast"`
}

type chromaticity struct {
	// The CIE 1931 x coordinate, from 0 to 1.
	X span[panel.Decimal] `yaml:"x"`
	// The CIE 1931 y coordinate, from 0 to 1.
	Y span[panel.Decimal] `yaml:"y"`
}

func (r *resolver) color(c color) panel.Color {
	point := func(name string, c chromaticity) panel.Chromaticity {
		atMostOne(r, c.X, diag.Path("color").To(name, "x"))
		atMostOne(r, c.Y, diag.Path("color").To(name, "y"))
		return panel.Chromaticity{X: c.X.model(), Y: c.Y.model()}
	}
	return panel.Color{
		Red: point("red", c.Red), Green: point("green", c.Green), Blue: point("blue", c.Blue), White: point("white", c.White),
		Gamma: c.Gamma, NTSC: c.NTSC.model(), Luminance: c.Luminance.model(), Contrast: c.Contrast.model(),
	}
}

// atMostOne checks a row of shares in millionths.
func atMostOne[T panel.Decimal | panel.Ratio](r *resolver, s span[T], at diag.Path) {
	const one = 1_000_000
	for i, v := range []*T{s.Min, s.Typ, s.Max} {
		if v != nil && *v > one {
			r.report(diag.Errorf(at.To([]string{"min", "typ", "max"}[i]), "value", "%s %v is above the limit of %v", label(at), *v, T(one)).WithHelp("check the figure"))
		}
	}
}
