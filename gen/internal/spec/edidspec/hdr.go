package edidspec

import (
	"errors"
	"math"
	"sort"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/internal/optional"
)

type hdrStatic struct {
	// The transfer functions: traditional gamma with sdr or hdr range, pq (SMPTE ST 2084) and hlg.
	EOTFs words[edid.EOTFs] `yaml:"eotfs"`
	// The display takes static metadata type 1. Default: true.
	StaticType1 *bool `yaml:"static-metadata"`
	// The highest luminance that content should have, such as 600 cd/m2. It is rounded to a step of about 2 %.
	Max *luminance `yaml:"max-luminance"`
	// The highest average over a frame, rounded likewise.
	MaxAverage *luminance `yaml:"max-average-luminance"`
	// The lowest luminance, up to 1 % of the highest, rounded to the nearest code.
	Min *luminance `yaml:"min-luminance"`
	ending
}

// A luminance is in cd/m². Its EDID codes are not linear, so unlike every other quantity it is not an
// integer.
type luminance float64

func (l *luminance) UnmarshalText(text []byte) error {
	for _, unit := range []string{"cd/m2", "cd/m²", "cd/m^2", "nits", "nit"} {
		number, hasUnit := strings.CutSuffix(normalized(text), unit)
		if v, err := strconv.ParseFloat(strings.TrimSpace(number), 64); hasUnit && err == nil && v >= 0 && v <= 1e6 {
			*l = luminance(v)
			return nil
		}
	}
	return errors.New("a luminance is a number up to 1000000 with its unit; write it as in 600 cd/m2")
}

func (l luminance) String() string               { return strconv.FormatFloat(float64(l), 'f', -1, 64) + " cd/m2" }
func (l luminance) MarshalText() ([]byte, error) { return []byte(l.String()), nil }

// A curve gives the luminance of each code from first to last. The luminance rises with the code.
type curve struct {
	first, last int
	candelas    func(code int) float64
	digits      int // the significant digits that tell two codes apart
}

var maxCurve = curve{1, 255, edid.HDRMaxLuminance, 3}

func minCurve(maxCode int) curve {
	return curve{1, 255, func(code int) float64 { return edid.HDRMinLuminance(code, maxCode) }, 4}
}

// at returns the luminance of a code, rounded to the digits that tell it from its neighbours.
func (c curve) at(code int) luminance {
	v, _ := strconv.ParseFloat(strconv.FormatFloat(c.candelas(code), 'g', c.digits, 64), 64)
	return luminance(v)
}

// describe returns the luminance of a code. It returns nil for a code outside the curve, which means
// that no luminance is stated.
func (c curve) describe(code int) *luminance {
	if code < c.first || code > c.last {
		return nil
	}
	return new(c.at(code))
}

// luminanceCode returns the nearest code on a curve, or absent when there is no luminance.
func (b *builder) luminanceCode(l *luminance, c curve, absent int, at diag.Path) int {
	if l == nil {
		return absent
	}
	if low, high := c.at(c.first), c.at(c.last); *l < low || *l > high {
		b.report(diag.Errorf(at, ruleRange, "%s %v does not fit its EDID field (from %v to %v)", lastKey(at), *l, low, high).
			WithHelp("use a value within the limits, or leave the key out"))
		return absent
	}
	distance := func(code int) float64 { return math.Abs(c.candelas(code) - float64(*l)) }
	code := c.first + sort.Search(c.last-c.first, func(i int) bool { return distance(c.first+i) <= distance(c.first+i+1) })
	if c.at(code) != *l {
		b.report(diag.Notef(at, ruleRange, "the EDID states %v as %v, the nearest that it has a code for", *l, c.at(code)))
	}
	return code
}

func (b *builder) hdrStatic(s *hdrStatic, at diag.Path) *edid.HDRStaticBlock {
	block := &edid.HDRStaticBlock{EOTFs: s.EOTFs.bits(), StaticType1: optional.Or(s.StaticType1, true), Ending: s.build()}
	block.MaxLuminance = b.luminanceCode(s.Max, maxCurve, 0, at.To("max-luminance"))
	block.MaxAverageLuminance = b.luminanceCode(s.MaxAverage, maxCurve, 0, at.To("max-average-luminance"))
	block.MinLuminance = b.luminanceCode(s.Min, minCurve(block.MaxLuminance), 0, at.To("min-luminance"))
	return block
}

func describeHDRStatic(b *edid.HDRStaticBlock) *hdrStatic {
	return &hdrStatic{
		EOTFs: wordsOf(b.EOTFs), StaticType1: unless(b.StaticType1, true), ending: describeEnding(b.Ending),
		Max: maxCurve.describe(b.MaxLuminance), MaxAverage: maxCurve.describe(b.MaxAverageLuminance),
		Min: minCurve(b.MaxLuminance).describe(b.MinLuminance),
	}
}
