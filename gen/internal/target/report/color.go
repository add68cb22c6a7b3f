package report

import (
	"math/big"
	"slices"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

type colorSection struct {
	// Gamut is nil if no primaries are known. Stated says that it shows those of
	// the spec's color section, and FromEDID that it shows those of the EDID.
	Gamut            *drawing
	Stated, FromEDID bool
	Coverage         string
	Rows             []colorRow
}

type colorRow struct {
	rangeRow
	EDID string
}

// xy is a CIE 1931 coordinate in millionths.
type xy struct{ x, y int64 }

// gamut holds red, green, blue and white. An unknown point is zero.
type gamut [4]xy

var sRGB = gamut{{640_000, 330_000}, {300_000, 600_000}, {150_000, 60_000}, {312_700, 329_000}}

// locus holds the coordinates of the spectral colours from 380 to 700 nm for the
// 2° observer, in units of 1/10000. They form the outline of the CIE diagram.
var locus = [...]xy{
	{1741, 50}, {1644, 109}, {1566, 177}, {1440, 297}, {1241, 578}, {1096, 868}, {913, 1327}, {687, 2007}, {454, 2950},
	{235, 4127}, {82, 5384}, {39, 6548}, {139, 7502}, {389, 8120}, {743, 8338}, {1142, 8262}, {1547, 8059}, {2296, 7543},
	{3016, 6923}, {3731, 6245}, {4441, 5547}, {5125, 4866}, {6270, 3725}, {6915, 3083}, {7347, 2653},
}

func (g gamut) hasPrimaries() bool { return !slices.Contains(g[:3], xy{}) }

var pointNames = [...]string{"red", "green", "blue", "white"}

func colorPoints(c panel.Color) [4]panel.Chromaticity {
	return [4]panel.Chromaticity{c.Red, c.Green, c.Blue, c.White}
}

// gamuts returns the typical points of the spec's color section, and the points in
// the EDID. A derived EDID only repeats the spec, so it gives no points.
func gamuts(in *target.Job, decoded *edid.EDID) (stated, fromEDID gamut) {
	for i, c := range colorPoints(in.Panel.Color) {
		if c.X.Typ != nil && c.Y.Typ != nil {
			stated[i] = xy{int64(*c.X.Typ), int64(*c.Y.Typ)}
		}
	}
	if decoded != nil && !in.DerivedEDID {
		c := decoded.Chromaticity
		for i, p := range [...]edid.Point{c.Red, c.Green, c.Blue, c.White} {
			fromEDID[i] = xy{int64(p.X) * 1e6 / 1024, int64(p.Y) * 1e6 / 1024}
		}
	}
	return stated, fromEDID
}

func newColorSection(in *target.Job, decoded *edid.EDID) *colorSection {
	c := in.Panel.Color
	stated, fromEDID := gamuts(in, decoded)
	s := &colorSection{Stated: stated.hasPrimaries(), FromEDID: fromEDID.hasPrimaries(), Coverage: coverage(stated, fromEDID)}
	for i, p := range colorPoints(c) {
		for j, r := range [...]panel.Range[panel.Decimal]{p.X, p.Y} {
			row := colorRow{rangeRow: rangeRow{Name: pointNames[i] + [...]string{" x", " y"}[j]}}
			for k, text := range cellsOf(r) {
				row.Cells[k] = threeDecimals(text)
			}
			if s.FromEDID {
				row.EDID = big.NewRat([...]int64{fromEDID[i].x, fromEDID[i].y}[j], 1e6).FloatString(3)
			}
			if s.FromEDID || !r.IsZero() {
				s.Rows = append(s.Rows, row)
			}
		}
	}
	var rows []rangeRow
	for i, p := range colorPoints(c) {
		addRow(&rows, pointNames[i]+" u′", p.U)
		addRow(&rows, pointNames[i]+" v′", p.V)
	}
	addRow(&rows, "gamma", panel.Range[panel.Decimal]{Typ: c.Gamma})
	addRow(&rows, "share of NTSC", c.NTSC)
	addRow(&rows, "share of NTSC in u′v′", c.NTSCUV)
	addRow(&rows, "luminance", c.Luminance)
	addRow(&rows, "contrast", c.Contrast)
	for _, row := range rows {
		s.Rows = append(s.Rows, colorRow{rangeRow: row})
	}
	if s.Rows == nil {
		return nil
	}
	if s.Stated || s.FromEDID {
		s.Gamut = gamutDrawing(c, stated, fromEDID)
	}
	return s
}

// threeDecimals pads a coordinate with zeros as datasheets do: "0.33" becomes "0.330".
func threeDecimals(text string) string {
	if len(text) == 1 {
		text += "."
	}
	for text != "" && len(text) < len("0.000") {
		text += "0"
	}
	return text
}

// gamutDrawing returns the CIE 1931 diagram with both gamuts, sRGB and the tolerances.
func gamutDrawing(c panel.Color, stated, fromEDID gamut) *drawing {
	// A coordinate of 1 is unit pixels from the origin. The axes end at 0.8 and 0.9,
	// since no colour lies beyond.
	const left, bottom, unit = 76, 350, 380
	place := func(p xy) point { return point{left + int((p.x*unit+5e5)/1e6), bottom - int((p.y*unit+5e5)/1e6)} }
	d := newDrawing("The gamut against sRGB in the CIE 1931 diagram", bottom+20)
	for i := range int64(10) {
		tick := i * 100_000
		d.line("grid", place(xy{0, tick}), place(xy{800_000, tick}))
		if i < 9 {
			d.line("grid", place(xy{tick, 0}), place(xy{tick, 900_000}))
		}
		if i%2 == 0 {
			d.text("muted", place(xy{tick, 0}).x, bottom+15, quotient(i, 10, 1))
			d.text("end muted", left-6, place(xy{0, tick}).y+4, quotient(i, 10, 1))
		}
	}
	d.text("muted", place(xy{700_000, 0}).x, bottom+15, "x")
	d.text("end muted", left-6, place(xy{0, 700_000}).y+4, "y")
	var spectrum []point
	for _, p := range locus {
		spectrum = append(spectrum, place(xy{100 * p.x, 100 * p.y}))
	}
	d.polygon("locus", spectrum...)
	triangle := func(class string, g gamut) {
		if g.hasPrimaries() {
			d.polygon(class, place(g[0]), place(g[1]), place(g[2]))
		}
	}
	triangle("stated", stated)
	triangle("srgb", sRGB)
	triangle("coded", fromEDID)
	for _, p := range colorPoints(c) {
		if p.X.Min != nil && p.X.Max != nil && p.Y.Min != nil && p.Y.Max != nil {
			from, to := place(xy{int64(*p.X.Min), int64(*p.Y.Max)}), place(xy{int64(*p.X.Max), int64(*p.Y.Min)})
			d.box("tolerance", from.x, from.y, to.x-from.x, to.y-from.y)
		}
	}
	for i, class := range [...]string{"dot red", "dot green", "dot blue", "dot white"} {
		p := stated[i]
		if p == (xy{}) {
			p = fromEDID[i]
		}
		if p != (xy{}) {
			d.line(class, place(p), place(p))
		}
	}
	return d
}

// coverage returns the share of the sRGB triangle that a gamut covers. It uses the
// first of the gamuts that has primaries, and returns nothing if none has.
func coverage(gamuts ...gamut) string {
	i := slices.IndexFunc(gamuts, gamut.hasPrimaries)
	if i < 0 {
		return ""
	}
	shared := gamuts[i][:3]
	for corner := range 3 {
		shared = clip(shared, sRGB[corner], sRGB[(corner+1)%3])
	}
	return quotient(100*area(shared), area(sRGB[:3]), 0) + " %"
}

// clip returns the part of a polygon to the left of the line from a to b.
func clip(polygon []xy, a, b xy) (kept []xy) {
	side := func(p xy) int64 { return (b.x-a.x)*(p.y-a.y) - (b.y-a.y)*(p.x-a.x) }
	for i, p := range polygon {
		q := polygon[(i+1)%len(polygon)]
		if side(p) >= 0 {
			kept = append(kept, p)
		}
		if sp, sq := side(p), side(q); sp >= 0 != (sq >= 0) {
			kept = append(kept, xy{p.x + (q.x-p.x)*sp/(sp-sq), p.y + (q.y-p.y)*sp/(sp-sq)})
		}
	}
	return kept
}

// area returns twice a polygon's area.
func area(polygon []xy) (sum int64) {
	for i, p := range polygon {
		q := polygon[(i+1)%len(polygon)]
		sum += p.x*q.y - q.x*p.y
	}
	return max(sum, -sum)
}
