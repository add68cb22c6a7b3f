package kernel

import (
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/optional"
)

// FitBacklight returns a driver's fit with the delays of the board's backlight in it, those delays,
// and what they lose. The order of pwm-backlight is:
//
//	on:  PWM, post-pwm-on-delay-ms, enable pin
//	off: enable pin, pwm-off-delay-ms, PWM
//
// With an enable pin, the delays hold the light back, and so they also make up for a time between
// video and the light that the panel's driver does not keep.
func FitBacklight(p *panel.Panel, plan *power.Plan, driver *power.Fit) (fit *power.Fit, delays BoardDelays, losses []diag.Finding) {
	const on, off = "pwm-to-enable", "disable-to-pwm-off"
	if SwitchesBacklightSupply(p) {
		delays.LightOn = p.Delays().BacklightRise
		rise := power.Delay(on, 1).Between(delays.LightOn.Time, &delays.LightOn.Time)
		return driver.WithLightDelays(rise, power.Delay(off, 1).Between(0, new(panel.Microseconds))), delays, nil
	}
	if wired := BoardOf(p).Backlight; wired.PWM == nil || wired.Enable == nil {
		return driver, delays, nil
	}
	delay := func(key string, wanted panel.Delay) power.Stage {
		own, _ := plan.Interval(key)
		return power.Delay(key, ms).Wanting(wanted).Between(optional.Or(own.Stated.Min, 0), own.Max)
	}
	fit = driver.WithLightDelays(delay(on, p.Delays().PWMToEnable), delay(off, p.Delays().DisableToPWMOff))
	delays.LightOn, delays.LightOff = fit.Delays[on], fit.Delays[off]
	for _, key := range []string{on, off} {
		if own, _ := plan.Interval(key); own.Max != nil && fit.Delays[key].Time > *own.Max {
			losses = append(losses, diag.Warnf(own.Path, backlightRule, "pwm-backlight counts in whole milliseconds, so it takes %v for %s, over the maximum of %v",
				fit.Delays[key].Time, key, *own.Max).WithHelp("check the limit against the datasheet"))
		}
	}
	return fit, delays, losses
}

// SwitchesBacklightSupply reports whether the panel's own driver switches the
// backlight's supply. It does for a backlight that is dimmed by command and has one.
func SwitchesBacklightSupply(p *panel.Panel) bool {
	return !p.Backlight.DCS.IsZero() && p.BacklightOnSteps()[0].Action == panel.BacklightRailOn
}
