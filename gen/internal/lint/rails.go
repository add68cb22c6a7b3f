package lint

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/panel"
)

// rail is a supply with its place in the spec.
type rail struct {
	at diag.Path
	panel.Rail
}

func (c *checker) rails() (rails []rail) {
	for i, r := range c.Power.Rails {
		rails = append(rails, rail{diag.Path("power.rails").To(i), r})
	}
	return append(rails, rail{backlightSupplyPath, c.Backlight.Supply})
}

// powerTolerance allows for a current and a power that were measured separately.
const powerTolerance = 0.15

func checkRails(c *checker) {
	for _, r := range c.rails() {
		c.checkRail(r)
	}
	c.checkLEDs()
}

// checkRail compares the values of one supply with each other. It goes by their
// magnitude, since a negative supply has a negative voltage and may have a
// negative current.
func (c *checker) checkRail(r rail) {
	name := cmp.Or(r.Name, "the supply")
	current, volts := magnitude(r.Current), timing.Values(magnitude(timing.Sorted(r.Voltage)))
	if inrush := magnitude(r.Inrush).Max; inrush != nil && current.Typ != nil && *inrush < *current.Typ {
		c.warn(r.at.To("inrush", timing.Max), "%s has an inrush of at most %v, but a typical current of %v", name, *inrush, *current.Typ).
			help("check both values and their units")
	}
	if volts == nil {
		return
	}
	low, high := slices.Min(volts), slices.Max(volts)
	if ripple := timing.Reliable(r.Ripple).Max; ripple != nil && high > 0 && *ripple >= high {
		c.warn(r.at.To("ripple", timing.Max), "%s allows a ripple of %v on %v", name, *ripple, high).help("check the unit; ripple is usually given in mV")
	}
	f := c.checkPower(r.at, name, r.Power, current, low, high)
	if f != nil && r.at == backlightSupplyPath {
		f.Help += "; the current of one LED string goes under `backlight.leds`, as `string-current` beside the number of `strings`"
	}
}

// checkPower checks that each column's power is its current times a voltage from
// low to high. It reports the first column that fails, and returns that finding.
func (c *checker) checkPower(at diag.Path, name string, power panel.Range[panel.Milliwatts], current panel.Range[panel.Microamps], low, high panel.Millivolts) *finding {
	for k, stated := range timing.Cells(timing.Reliable(power)) {
		amps := timing.Cells(current)[k]
		if stated == nil || amps == nil {
			continue
		}
		least, most := watts(low, *amps), watts(high, *amps)
		nearest := min(max(*stated, least), most)
		if timing.Deviation(*stated, nearest) <= powerTolerance || timing.Distance(*stated, nearest) <= timing.LastDigit(*stated, 100)/2 {
			continue
		}
		volt := high
		if nearest == least {
			volt = low
		}
		f := c.warn(at.To("power", timing.Column(k)), "%s takes %v (%v), but %v at %v is %v", name, *stated, timing.Column(k), *amps, volt, nearest)
		f.help("check the power, the current and the voltage, and their units")
		return f
	}
	return nil
}

// magnitude returns the reliable values of a row without their signs. Of min -30
// and typ -12, the 30 becomes the maximum. A negative row that is already listed
// by magnitude keeps its columns.
func magnitude[T timing.Number](r panel.Range[T]) panel.Range[T] {
	values := timing.Values(r)
	if values == nil || slices.Max(values) > 0 || slices.Min(values) == 0 {
		return timing.Reliable(r)
	}
	out := r.Times(-1)
	if !timing.InOrder(out) {
		out.Min, out.Max = out.Max, out.Min
	}
	return timing.Reliable(out)
}

func watts(v panel.Millivolts, i panel.Microamps) panel.Milliwatts {
	return panel.Milliwatts(timing.RoundTo(int64(v)*int64(i), 1_000_000) / 1_000_000)
}
