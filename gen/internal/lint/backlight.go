package lint

import (
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/panel"
)

// Limits of a plausible dimming frequency: a slower one is seen as flicker, and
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
		c.warn("backlight.pwm.duty.max", "the duty cycle is at most %v", pwm.MaxDuty()).help("check the value; full brightness is 100 %%")
	}
	if f := pwm.Rate(); f < slowestPWM || f > fastestPWM {
		c.warn("backlight.pwm.frequency", "the PWM would run at %v, outside the %v to %v of backlight drivers", f, slowestPWM, fastestPWM).help("check the value and its unit")
	}
}

const (
	backlightSupplyPath diag.Path = "backlight.supply"
	ledsPath            diag.Path = "backlight.leds"
)

// ledTolerance allows for the rounding of a value that is printed both for one LED
// or string and for all of them.
const ledTolerance = 0.1

// checkLEDs compares the values of one LED or string with those of the whole array.
func (c *checker) checkLEDs() {
	l := c.Backlight.LEDs
	// Only the typical columns are compared. A datasheet's limit for the array may be
	// tighter than the sum of the limits of its parts.
	currentFits := checkMultiple(c, "total-current", l.TotalCurrent, l.StringCurrent, l.Strings, "strings")
	voltageFits := checkMultiple(c, "string-voltage", l.StringVoltage, l.LEDVoltage, l.InSeries, "LEDs in series")
	if !l.StringCurrent.IsZero() && l.Current().IsZero() {
		c.note(ledsPath.To("string-current"), "the LEDs have a current for each string, but no number of strings, so the driver's current is unknown").
			help("add `strings:`, or `total-current:`")
	}
	if volts := timing.Reliable(l.Voltage()).Typ; volts != nil && currentFits && voltageFits {
		current := panel.Range[panel.Microamps]{Typ: timing.Reliable(l.Current()).Typ}
		c.checkPower(ledsPath, "the backlight", l.Power, current, *volts, *volts)
	}
}

// checkMultiple checks that the typical value of the row whole, which stands under
// key, is count times that of the row part. It returns false if it reported it.
func checkMultiple[T timing.Number](c *checker, key string, whole, part panel.Range[T], count int, parts string) bool {
	stated, each := timing.Reliable(whole).Typ, timing.Reliable(part).Typ
	if stated == nil || each == nil || count == 0 || timing.Deviation(*each*T(count), *stated) <= ledTolerance {
		return true
	}
	c.warn(ledsPath.To(key, timing.Typ), "%s is %v, but %d %s at %v make %v", key, *stated, count, parts, *each, *each*T(count)).
		help("check both values, and the number of %s", parts)
	return false
}
