package lint

import (
	"math"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/panel"
)

type colorPoint struct {
	name string
	panel.Chromaticity
}

func colorPoints(c panel.Color) [4]colorPoint {
	return [4]colorPoint{{"red", c.Red}, {"green", c.Green}, {"blue", c.Blue}, {"white", c.White}}
}

const (
	// gamutTolerance allows for a nominal share, and for one that counts only the
	// part of the gamut that lies inside NTSC's.
	gamutTolerance = 0.15
	// uvTolerance allows for x, y, u' and v' that are printed with two decimals.
	uvTolerance = 0.015
)

// point is a colour in a chromaticity diagram.
type point struct{ x, y float64 }

// toUV converts a colour from the CIE 1931 xy diagram to the CIE 1976 u'v' diagram.
func (p point) toUV() point {
	d := 3 - 2*p.x + 12*p.y
	return point{4 * p.x / d, 9 * p.y / d}
}

// typicalPoint returns the typical values of two coordinates, if both have one.
func typicalPoint(x, y panel.Range[panel.Decimal]) (point, bool) {
	typX, typY := timing.Reliable(x).Typ, timing.Reliable(y).Typ
	if typX == nil || typY == nil {
		return point{}, false
	}
	return point{float64(*typX) / 1e6, float64(*typY) / 1e6}, true
}

// gamut is the triangle of the red, green and blue primaries.
type gamut [3]point

func (g gamut) toUV() gamut { return gamut{g[0].toUV(), g[1].toUV(), g[2].toUV()} }

func (g gamut) area() float64 {
	return math.Abs((g[1].x-g[0].x)*(g[2].y-g[0].y)-(g[2].x-g[0].x)*(g[1].y-g[0].y)) / 2
}

func checkGamut(c *checker) {
	if !c.checkUVMatchesXY() {
		return
	}
	var primaries gamut
	points := colorPoints(c.Color)
	for i, p := range points[:3] {
		xy, ok := typicalPoint(p.X, p.Y)
		if !ok {
			return
		}
		primaries[i] = xy
	}
	ntsc := gamut{{0.67, 0.33}, {0.21, 0.71}, {0.14, 0.08}} // the primaries of 1953
	inXY := panel.Ratio(primaries.area() / ntsc.area() * 1e6)
	inUV := panel.Ratio(primaries.toUV().area() / ntsc.toUV().area() * 1e6)
	c.checkShareOfNTSC("ntsc", c.Color.NTSC, inXY, "ntsc-uv", inUV)
	c.checkShareOfNTSC("ntsc-uv", c.Color.NTSCUV, inUV, "ntsc", inXY)
}

// checkShareOfNTSC compares the stated share under one key with the computed one.
// If the share that belongs under the other key fits instead, the help says so.
func (c *checker) checkShareOfNTSC(key string, row panel.Range[panel.Ratio], computed panel.Ratio, otherKey string, other panel.Ratio) {
	stated := timing.Reliable(row).Typ
	if stated == nil || timing.Deviation(computed, *stated) <= gamutTolerance {
		return
	}
	const percent = 10_000
	f := c.warn(diag.Path("color").To(key), "the gamut is given as %v of NTSC, but the typical primaries span %v", *stated, timing.RoundTo(computed, percent))
	f.help("check the primaries, and that the value is a share of NTSC and not of sRGB")
	if timing.Deviation(other, *stated) <= gamutTolerance {
		diagram := map[string]string{"ntsc": "xy", "ntsc-uv": "u'v'"}[otherKey]
		f.Help += "; they span " + timing.RoundTo(other, percent).String() + " in " + diagram + ", so if the datasheet uses that diagram, rename the key to `" + otherKey + "`"
	}
}

// checkUVMatchesXY reports each colour whose u'v' and xy coordinates disagree. It
// returns true if there is none.
func (c *checker) checkUVMatchesXY() (ok bool) {
	ok = true
	for _, p := range colorPoints(c.Color) {
		xy, hasXY := typicalPoint(p.X, p.Y)
		uv, hasUV := typicalPoint(p.U, p.V)
		if want := xy.toUV(); hasXY && hasUV && max(math.Abs(uv.x-want.x), math.Abs(uv.y-want.y)) > uvTolerance {
			ok = false
			c.warn(diag.Path("color").To(p.name), "%s has u %v and v %v, but its x and y give %.3f and %.3f", p.name, uv.x, uv.y, want.x, want.y).
				help("check the four values; u and v are the CIE 1976 coordinates u' and v'")
		}
	}
	return ok
}
