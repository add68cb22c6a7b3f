package spec

import (
	"reflect"

	"github.com/panelgen/panelgen/gen/internal/diag"
)

const picosecondsPerSecond = 1e12

// periodUnits are the units of a frequency that is written as its period, as in
// `clock: 30 ns`. Their base unit is the picosecond.
var periodUnits = []unit{
	{"ps", 1}, {"ns", 1e3}, {"nsec", 1e3}, {"µs", 1e6}, {"us", 1e6}, {"µsec", 1e6}, {"usec", 1e6}, {"ms", 1e9}, {"msec", 1e9},
}

// periodUnit returns the unit of time that a text spells, if the quantity is a frequency.
func (q Quantity) periodUnit(text string) (unit, bool) {
	if q.perSecond == 0 {
		return unit{}, false
	}
	return findUnit(periodUnits, text)
}

// isPeriod reports whether a value of this quantity is written as a period.
func (q Quantity) isPeriod(n *node) bool {
	if q.perSecond == 0 || n.absent() {
		return false
	}
	_, unitName := splitNumber(withoutBrackets(plainText(n.text)))
	_, ok := q.periodUnit(unitName)
	return ok
}

// swapPeriods exchanges Min and Max of a decoded range of frequencies that is
// written in periods, since the shortest period is the highest frequency:
// {min: 20 ns} is a maximum of 50 MHz. It leaves any other struct alone.
func (d *decoder) swapPeriods(n *node, v reflect.Value, s *Shape, path diag.Path) {
	minKey, maxKey := s.key("min"), s.key("max")
	if minKey == nil || maxKey == nil {
		return
	}
	minText, maxText := n.child("min"), n.child("max")
	minIsPeriod, maxIsPeriod := minKey.Value.Quantity.isPeriod(minText), maxKey.Value.Quantity.isPeriod(maxText)
	switch {
	case !minIsPeriod && !maxIsPeriod:
	case minIsPeriod != maxIsPeriod && !minText.absent() && !maxText.absent():
		d.fail(path, &problem{message: "has a frequency at one end and a period at the other, so both limit the same side", help: "write min and max both as frequencies, or both as periods"})
	default:
		low, high := v.FieldByIndex(minKey.index), v.FieldByIndex(maxKey.index)
		oldLow := reflect.ValueOf(low.Interface())
		low.Set(high)
		high.Set(oldLow)
	}
}
