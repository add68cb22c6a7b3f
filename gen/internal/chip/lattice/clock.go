package lattice

import (
	"cmp"
	"math"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/panel"
)

// Clock is one way to make a pixel clock from a board's oscillator.
type Clock struct {
	Frequency
	// PLL is nil if the divider takes the oscillator itself.
	PLL *PLL
	// Divider is 1, or the even number by which a counter divides the clock.
	Divider int64
}

// maxDivider keeps the search finite. It takes the PLL down to 244 Hz.
const maxDivider = 1 << 16

// pllClocks returns the clocks that the PLL can make, from a quarter of the wanted one to four
// times that. Below the PLL's slowest output, a counter divides by a power of two.
func pllClocks(input, wanted panel.Hertz) (clocks []Clock) {
	wanted = min(max(wanted, minOutput/maxDivider), maxOutput)
	for _, vco := range vcoSettings(input) {
		pll, divider := *vco.PLL, int64(1)
		for f := vco.dividedBy(2); f.RoundedDown() >= wanted/4 && divider < maxDivider; f = f.dividedBy(2) {
			if pll.DIVQ < maxDIVQ && f.RoundedDown() >= minOutput {
				pll.DIVQ++
			} else {
				divider *= 2
			}
			if f.RoundedUp() <= min(4*wanted, maxOutput) {
				clocks = append(clocks, Clock{f, new(pll), divider})
			}
		}
	}
	return clocks
}

// dividedClocks returns the oscillator's own clock, and those divided ones that lie next to
// any of the given frequencies.
func dividedClocks(input panel.Hertz, near ...panel.Hertz) []Clock {
	clocks := []Clock{{Frequency: Frequency{input, 1}, Divider: 1}}
	for _, f := range near {
		half := min(int64(input/max(1, 2*f)), maxDivider/2)
		for n := max(1, half-1); n <= min(half+2, maxDivider/2); n++ {
			clocks = append(clocks, Clock{Frequency: Frequency{input, 2 * n}, Divider: 2 * n})
		}
	}
	return clocks
}

// rank orders the ways to make one frequency. The PLL alone is what icepll gives. If a
// counter is needed anyway, it is better to leave the PLL out.
func (c Clock) rank() int {
	switch {
	case c.PLL == nil:
		return 1
	case c.Divider == 1:
		return 0
	default:
		return 2
	}
}

// icepllDistance returns the distance from the wanted frequency as icepll computes it, in floating
// point. It only decides between settings that are exactly as near. For example, from 50 MHz both
// 50 × 20 and 50 ÷ 3 × 60 give a VCO of 1000 MHz, and icepll's choice depends on how they round.
func (c Clock) icepllDistance(input, wanted panel.Hertz) float64 {
	if c.rank() != 0 {
		return 0
	}
	reference := float64(input) / float64(megahertz) / float64(c.PLL.DIVR+1)
	return math.Abs(math.Ldexp(reference*float64(c.PLL.DIVF+1), -c.PLL.DIVQ) - float64(wanted)/float64(megahertz))
}

// sortByDistance puts the clocks that are nearest to wanted first, and keeps one clock of
// each frequency.
func sortByDistance(clocks []Clock, input, wanted panel.Hertz) []Clock {
	// A clock's distance is this number divided by its divisor. Whole hertz are compared
	// first and then the fractions, so that no product overflows.
	distance := func(c Clock) int64 { return timing.Distance(c.hertz.Hz(), wanted.Hz()*c.divisor) }
	slices.SortStableFunc(clocks, func(a, b Clock) int {
		return cmp.Or(
			cmp.Compare(distance(a)/a.divisor, distance(b)/b.divisor),
			cmp.Compare(distance(a)%a.divisor*b.divisor, distance(b)%b.divisor*a.divisor),
			cmp.Compare(a.rank(), b.rank()),
			cmp.Compare(a.icepllDistance(input, wanted), b.icepllDistance(input, wanted)))
	})
	seen := map[panel.Hertz]bool{}
	return slices.DeleteFunc(clocks, func(c Clock) bool {
		repeated := seen[c.Rounded()]
		seen[c.Rounded()] = true
		return repeated
	})
}
