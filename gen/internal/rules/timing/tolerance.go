package timing

import (
	"math"

	"github.com/panelgen/panelgen/gen/panel"
)

// rateTolerance is how far a computed refresh rate may be from a datasheet's nominal one, in
// addition to the rounding of the printed clock and rate.
const rateTolerance = 0.015

// NearRate reports whether a computed refresh rate matches a stated one. It
// allows 1.5 %, plus half of the last printed digit of the rate and of the clock.
func NearRate(got, stated panel.Millihertz, clock panel.Hertz) bool {
	rounding := float64(LastDigit(stated, 1000))/float64(stated) + min(0.1, float64(LastDigit(clock, 1_000_000))/float64(clock))
	return Deviation(got, stated) <= rateTolerance+rounding/2
}

// NearLineRate reports whether a computed line rate matches a stated one. It
// allows 1.5 %, plus half of the last printed digit of the stated rate.
func NearLineRate(got, stated panel.Hertz) bool {
	return Deviation(got, stated) <= rateTolerance+float64(LastDigit(stated, 1000))/float64(stated)/2
}

// ClearlyNearer reports whether good matches the stated rate, and bad either does not or is
// so much farther from it that rounding cannot explain the difference.
func ClearlyNearer(good, bad, stated panel.Millihertz, clock panel.Hertz) bool {
	farther := Deviation(bad, stated) > max(rateTolerance, 5*Deviation(good, stated))
	return NearRate(good, stated, clock) && (farther || !NearRate(bad, stated, clock))
}

// RoundRate rounds a refresh rate to two decimals, for people to read.
func RoundRate(r panel.Millihertz) panel.Millihertz { return RoundTo(r, 10) }

// RoundTo returns the multiple of step that is nearest to v, which is not negative.
func RoundTo[T Number](v, step T) T { return (v + step/2) / step * step }

// LastDigit returns the size of a value's last digit that is not zero, up to
// coarsest, which is a power of ten. For 59940 it is 10.
func LastDigit[T Number](v, coarsest T) T {
	for coarsest > 1 && v%coarsest != 0 {
		coarsest /= 10
	}
	return coarsest
}

// Distance returns how far apart two values are.
func Distance[T Number](a, b T) T { return max(a-b, b-a) }

// Deviation returns how far got is from want, as a share of want.
func Deviation[T Number](got, want T) float64 {
	return math.Abs(float64(got-want) / float64(max(want, 1)))
}
