package lint

import (
	"github.com/panelgen/panelgen/gen/internal/timing"
	"github.com/panelgen/panelgen/gen/panel"
)

// Bounds of a plausible dimming frequency: a slower one is seen as flicker, and
// a faster one is beyond an LED driver's input.
const (
	slowestPWM panel.Hertz = 50
	fastestPWM panel.Hertz = 1_000_000
)

func checkPWM(c *checker) {
	pwm := panel.PWM{Frequency: timing.Reliable(c.Backlight.PWM.Frequency), Duty: timing.Reliable(c.Backlight.PWM.Duty)}
	if pwm.MinDuty() >= pwm.MaxDuty() {
		c.warn("backlight.pwm.duty", "the duty cycle can only be %v, which leaves nothing to dim", pwm.MaxDuty()).help("check min and max")
	} else if pwm.MaxDuty() <= 10_000 {
		c.warn("backlight.pwm.duty.max", "the duty cycle is at most %v", pwm.MaxDuty()).help("check the figure; full brightness is 100 %%")
	}
	if f := pwm.Rate(); f < slowestPWM || f > fastestPWM {
		c.warn("backlight.pwm.frequency", "the PWM would run at %v, outside the %v to %v of backlight drivers", f, slowestPWM, fastestPWM).help("check the figure and its unit")
	}
}
