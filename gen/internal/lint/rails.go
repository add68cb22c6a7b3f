package lint

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/timing"
	"github.com/panelgen/panelgen/gen/panel"
)

type rail struct {
	at diag.Path
	panel.Rail
}

func (c *checker) rails() (rails []rail) {
	for i, r := range c.Power.Rails {
		rails = append(rails, rail{diag.Path("power.rails").To(i), r})
	}
	return append(rails, rail{"backlight.supply", c.Backlight.Supply})
}

// powerSlack allows for a current and a power that were measured apart.
const powerSlack = 0.15

func checkRails(c *checker) {
	for _, r := range c.rails() {
		name := cmp.Or(r.Name, "the supply")
		var volts []panel.Millivolts
		for _, v := range timing.Values(r.Voltage) {
			volts = append(volts, max(v, -v))
		}
		current := timing.Reliable(r.Current)
		if inrush, drawn := timing.Reliable(r.Inrush).Max, current.Typ; inrush != nil && drawn != nil && *inrush < *drawn {
			c.warn(r.at.To("inrush", timing.Max), "%s has an inrush of at most %v, but a typical current of %v", name, *inrush, *drawn).help("check both figures and their units")
		}
		if volts == nil {
			continue
		}
		low, high := slices.Min(volts), slices.Max(volts)
		if ripple := timing.Reliable(r.Ripple).Max; ripple != nil && high > 0 && *ripple >= high {
			c.warn(r.at.To("ripple", timing.Max), "%s allows a ripple of %v on %v", name, *ripple, high).help("check the unit; ripple is usually given in mV")
		}
		for k, power := range timing.Cells(timing.Reliable(r.Power)) {
			amps := timing.Cells(current)[k]
			if power == nil || amps == nil {
				continue
			}
			least, most := watts(low, *amps), watts(high, *amps)
			if nearest := min(max(*power, least), most); timing.Deviation(*power, nearest) > powerSlack && timing.Distance(*power, nearest) > timing.LastDigit(*power, 100)/2 {
				volt := high
				if nearest == least {
					volt = low
				}
				c.warn(r.at.To("power", timing.Column(k)), "%s takes %v (%v), but %v at %v is %v", name, *power, timing.Column(k), *amps, volt, nearest).
					help("check the power, the current and the voltage, and their units")
				break
			}
		}
	}
}

func watts(v panel.Millivolts, i panel.Microamps) panel.Milliwatts {
	return panel.Milliwatts(timing.RoundTo(int64(v)*int64(i), 1_000_000) / 1_000_000)
}
