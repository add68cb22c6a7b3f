package verilog

import (
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/optional"
)

// pwm holds the values of the backlight's dimming signal.
type pwm struct {
	Rate panel.Hertz
	// Default says that the spec gives no frequency.
	Default bool
	// Slowest and Fastest are the frequencies that must not be passed when the
	// period is rounded to whole clocks. Zero means no limit.
	Slowest, Fastest panel.Hertz
	MinDuty, MaxDuty panel.Ratio
}

func newPWM(limits panel.PWM) pwm {
	f := limits.Frequency
	w := pwm{Rate: limits.Rate(), Default: f.IsZero(), MinDuty: limits.MinDuty(), MaxDuty: max(limits.MinDuty(), limits.MaxDuty())}
	// A minimum that equals the maximum names a single frequency. Few clocks divide
	// into it exactly, so the nearest period is used.
	if f.Min == nil || f.Max == nil || *f.Min < *f.Max {
		w.Slowest, w.Fastest = optional.Or(f.Min, 0), optional.Or(f.Max, 0)
	}
	return w
}

// fits reports whether whole clocks can keep the frequency and the duty within their limits. It mirrors
// the Verilog constants PERIOD, DIMMEST and BRIGHTEST.
func (w pwm) fits(clock panel.Hertz) bool {
	shortest, longest := panel.Hertz(1), clock/max(1, w.Slowest)
	if w.Fastest > 0 {
		shortest = (clock + w.Fastest - 1) / w.Fastest
	}
	period := max(shortest, min((clock+w.Rate/2)/w.Rate, longest))
	_, dimmest := scaled(period, w.MinDuty)
	brightest, _ := scaled(period, w.MaxDuty)
	return period <= longest && (dimmest <= brightest || w.MinDuty == w.MaxDuty)
}
