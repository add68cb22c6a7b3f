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
func (q quantity) periodUnit(text string) (unit, bool) {
	if q.perSecond == 0 {
		return unit{}, false
	}
	return findUnit(periodUnits, text)
}

// isPeriod reports whether a value of this quantity is written as a period.
func (q quantity) isPeriod(n *node) bool {
	if n.absent() || n.kind != scalarNode {
		return false
	}
	_, unitName := splitNumber(withoutBrackets(plainText(n.text)))
	_, ok := q.periodUnit(unitName)
	return ok
}

// swapPeriods exchanges Min and Max of a decoded range of frequencies that is
// written in periods, since the shortest period is the highest frequency:
// {min: 20 ns} is a maximum of 50 MHz. It leaves any other struct alone.
func (d *decoder) swapPeriods(n *node, v reflect.Value, path diag.Path) {
	minText, maxText := n.child("min"), n.child("max")
	if minText.absent() && maxText.absent() {
		return
	}
	low, high := v.FieldByName("Min"), v.FieldByName("Max")
	if !low.IsValid() || !high.IsValid() || low.Type() != high.Type() {
		return
	}
	t := low.Type()
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	minIsPeriod, maxIsPeriod := quantities[t].isPeriod(minText), quantities[t].isPeriod(maxText)
	switch {
	case !minIsPeriod && !maxIsPeriod:
	case minIsPeriod != maxIsPeriod && !minText.absent() && !maxText.absent():
		d.findings = append(d.findings,
			diag.Errorf(path, "value", "%s has a frequency at one end and a period at the other, so both limit the same side", label(path)).
				WithHelp("write min and max both as frequencies, or both as periods"))
	default:
		oldLow := reflect.ValueOf(low.Interface())
		low.Set(high)
		high.Set(oldLow)
	}
}
