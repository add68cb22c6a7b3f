package lattice

import "github.com/panelgen/panelgen/gen/panel"

// The PLL's limits, as IceStorm's icepll has them.
const (
	megahertz panel.Hertz = 1_000_000

	// MinPLLInput and MaxPLLInput bound the reference clock, before and after DIVR.
	MinPLLInput = 10 * megahertz
	MaxPLLInput = 133 * megahertz

	minVCO, maxVCO       = 533 * megahertz, 1066 * megahertz
	minOutput, maxOutput = 16 * megahertz, 275 * megahertz

	maxDIVR, maxDIVF, maxDIVQ = 15, 127, 6
)

// PLL holds the parameters of a PLL with the feedback path SIMPLE. Its output is
// input ÷ (DIVR + 1) × (DIVF + 1) ÷ 2^DIVQ.
type PLL struct {
	DIVR, DIVF, DIVQ int
	FilterRange      int
}

// Frequency is an exact frequency: a number of hertz divided by a whole number.
type Frequency struct {
	hertz   panel.Hertz
	divisor int64
}

// Rounded returns the frequency to the nearest hertz.
func (f Frequency) Rounded() panel.Hertz {
	return panel.Hertz((f.hertz.Hz() + f.divisor/2) / f.divisor)
}

// RoundedUp returns the next whole number of hertz.
func (f Frequency) RoundedUp() panel.Hertz {
	return panel.Hertz((f.hertz.Hz() + f.divisor - 1) / f.divisor)
}

// RoundedDown returns the frequency without its fraction of a hertz.
func (f Frequency) RoundedDown() panel.Hertz { return f.hertz / panel.Hertz(f.divisor) }

func (f Frequency) dividedBy(n int64) Frequency { return Frequency{f.hertz, f.divisor * n} }

func (f Frequency) isWithin(least, most panel.Hertz) bool {
	return f.RoundedDown() >= least && f.RoundedUp() <= most
}

// vcoSettings returns each setting of DIVR and DIVF that the PLL allows, as a clock at the frequency
// of its VCO. The order is that of icepll, which takes the first of equally good settings.
func vcoSettings(input panel.Hertz) (settings []Clock) {
	for divr := 0; divr <= maxDIVR && input <= MaxPLLInput; divr++ {
		reference := Frequency{input, int64(divr + 1)}
		for divf := 0; divf <= maxDIVF && reference.isWithin(MinPLLInput, MaxPLLInput); divf++ {
			if vco := (Frequency{input * panel.Hertz(divf+1), reference.divisor}); vco.isWithin(minVCO, maxVCO) {
				settings = append(settings, Clock{vco, &PLL{DIVR: divr, DIVF: divf, FilterRange: filterRange(reference)}, 1})
			}
		}
	}
	return settings
}

// filterRange returns the setting of the loop filter for the reference clock after DIVR.
func filterRange(reference Frequency) int {
	setting := 1
	for _, from := range []panel.Hertz{17, 26, 44, 66, 101} {
		if reference.RoundedDown() >= from*megahertz {
			setting++
		}
	}
	return setting
}
