package lint

import (
	"math"
	"strconv"

	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

// plural puts a noun before the items that it names: "pins 3 and 4".
func plural(noun string, items []string) string {
	if len(items) > 1 {
		noun += "s"
	}
	return noun + " " + english.List(items)
}

func named(m panel.Mode) string { return "mode " + strconv.Quote(m.Name) }

// rate shortens a refresh rate to two decimals.
func rate(r panel.Millihertz) panel.Millihertz { return roundTo(r, 10) }

func roundTo[T figure](v, step T) T { return (v + step/2) / step * step }

// lastDigit returns the unit of the last digit that a figure was printed with,
// as far as its value tells: a power of ten, and at most coarsest.
func lastDigit[T figure](v, coarsest T) T {
	for coarsest > 1 && v%coarsest != 0 {
		coarsest /= 10
	}
	return coarsest
}

func distance[T figure](a, b T) T { return max(a-b, b-a) }

// deviation returns how far got is from want, as a share of want.
func deviation[T figure](got, want T) float64 {
	return math.Abs(float64(got-want) / float64(max(want, 1)))
}
