package lint

import (
	"math"

	"github.com/panelgen/panelgen/gen/internal/timing"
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
	// ntscArea is that of the 1953 primaries in the xy plane.
	ntscArea = 0.1582
	// gamutSlack covers nominal figures, and those that count only the overlap.
	gamutSlack = 0.15
)

func checkGamut(c *checker) {
	points := colorPoints(c.Color)
	var x, y [3]float64
	for i, p := range points[:3] {
		px, py := timing.Reliable(p.X).Typ, timing.Reliable(p.Y).Typ
		if px == nil || py == nil {
			return
		}
		x[i], y[i] = float64(*px)/1e6, float64(*py)/1e6
	}
	area := math.Abs((x[1]-x[0])*(y[2]-y[0])-(x[2]-x[0])*(y[1]-y[0])) / 2
	got := panel.Ratio(area / ntscArea * 1e6)
	if stated := timing.Reliable(c.Color.NTSC).Typ; stated != nil && timing.Deviation(got, *stated) > gamutSlack {
		c.warn("color.ntsc", "the gamut is given as %v of NTSC, but the typical primaries span %v", *stated, timing.RoundTo(got, 10_000)).
			help("check the primaries, and that the figure is a share of NTSC and not of sRGB")
	}
}
