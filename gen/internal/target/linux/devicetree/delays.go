package devicetree

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/target/escape"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/panel"
)

// backlightDelay is one of the two delays of pwm-backlight. The driver's order is:
//
//	on:  PWM, supply, post-pwm-on-delay-ms, enable
//	off: disable, pwm-off-delay-ms, supply, PWM
type backlightDelay struct {
	property string
	// key is the row of backlight.sequence for the time between the PWM and the enable pin.
	key string
	// wanted is the time that the backlight asks for.
	wanted panel.Delay
	// room is what the limits between video and the light leave for this delay.
	room kernel.Room
}

// backlightDelays returns the delays for switching on and for switching off, beside
// a panel driver with the cycle c.
func (b *builder) backlightDelays(c kernel.Cycle) (on, off backlightDelay) {
	d := b.Delays()
	on = backlightDelay{"post-pwm-on-delay-ms", "pwm-to-enable", d.PWMToEnable, c.RoomBeforeLight()}
	off = backlightDelay{"pwm-off-delay-ms", "disable-to-pwm-off", d.DisableToPWMOff, c.RoomAfterLight()}
	// With a supply, each delay is the only wait among the backlight's three steps,
	// so it stands for all of theirs.
	if b.board.Backlight.Supply != "" {
		on.wanted, off.wanted = kernel.TotalWait(b.BacklightOnSteps()), kernel.TotalWait(b.BacklightOffSteps())
	}
	return on, off
}

// fitDelay returns the delay in whole milliseconds. It is as long as is wanted, cut
// to fit the maximums, but never under its own row's minimum.
//
// If the backlight has an enable GPIO, the delay holds the light back. So it also
// makes up for time that the panel's driver leaves out between video and the light.
func (b *builder) fitDelay(d backlightDelay) panel.Delay {
	delay := d.wanted
	if b.board.Backlight.Enable != nil && d.room.Missing > delay.Time {
		delay = panel.Delay{Time: d.room.Missing}
	}
	delay.Time = kernel.RoundUp(delay.Time)
	own, _ := b.cycle.Plan.Interval(d.key)
	for _, most := range []*panel.Microseconds{own.Max, d.room.Spare} {
		if most != nil {
			delay.Time = min(delay.Time, *most/1000*1000)
		}
	}
	if own.Stated.Min != nil {
		delay.Time = max(delay.Time, kernel.RoundUp(*own.Stated.Min))
	}
	delay.Time = max(delay.Time, 0)
	if own.Max != nil && delay.Time > *own.Max {
		b.report(diag.Warnf(own.Path, backlightRule, "pwm-backlight counts in whole milliseconds, so it takes %v for %s, over the maximum of %v", delay.Time, d.key, *own.Max).
			WithHelp("check the limit; if the backlight tolerates this, waive this warning"))
	}
	return delay
}

// addBacklightDelays gives a form's backlight its delays. c is the cycle of the
// form's panel driver, and the result is that cycle with the backlight's delays in it.
func (b *builder) addBacklightDelays(f *form, c kernel.Cycle) kernel.Cycle {
	hasGPIO := b.board.Backlight.Enable != nil
	if f.Backlight == nil || !hasGPIO && b.Backlight.NoEnablePin {
		return c
	}
	on, off := b.backlightDelays(c)
	onDelay, offDelay := b.fitDelay(on), b.fitDelay(off)
	light := *f.Backlight
	light.Properties = slices.Concat(light.Properties, []property{milliseconds(on.property, onDelay), milliseconds(off.property, offDelay)})
	f.Backlight = &light
	if hasGPIO {
		c.LightOnDelay, c.LightOffDelay = onDelay.Time, offDelay.Time
	}
	return c
}

// checkBacklightDelays warns of each limit that the panel's driver keeps by itself,
// but that is broken in the cycle c, which also holds the backlight's delays.
func (b *builder) checkBacklightDelays(c kernel.Cycle) {
	without := b.cycle.Breaches()
	for _, breach := range c.Breaches() {
		if !slices.ContainsFunc(without, func(other power.Breach) bool { return other.Limit == breach.Limit }) {
			b.report(breach.Warning(backlightRule, "Linux").
				WithHelp("pwm-backlight's own delay falls within this time; lower the typical value, or the minimum in backlight.sequence"))
		}
	}
}

// checkBacklightSupplyOrder warns if the backlight needs its supply before the PWM.
func (b *builder) checkBacklightSupplyOrder() {
	if d := b.Delays(); !d.PowerToPWM.Default || !d.PWMOffToPowerOff.Default {
		b.report(diag.Warnf("board.backlight.supply", backlightRule,
			"pwm-backlight starts the PWM before %s and stops it after, but backlight.sequence asks for the opposite order", b.board.Backlight.Supply).
			WithHelp("make the regulator always-on, and remove the key"))
	}
}

// describeLostTimes adds to the comment of a generic DPI or LVDS form, whose cycle
// is c. It lists the limits that the form does not keep, and the properties with
// which a regulator keeps those that start at the supply.
func (b *builder) describeLostTimes(f *form, c kernel.Cycle) {
	var regulator []string
	for _, breach := range c.Breaches() {
		f.lostTimes = append(f.lostTimes, cmp.Or(breach.Limit.Name, string(breach.Limit.Path)))
		switch {
		case breach.Time >= breach.Limit.Min:
		case breach.From.Action == panel.RailOn:
			regulator = append(regulator, fmt.Sprintf("  startup-delay-us = <%d>;", breach.From.Wait.Time.US()))
		case breach.To.Action == panel.RailOn:
			regulator = append(regulator, fmt.Sprintf("  off-on-delay-us = <%d>;", c.Plan.OffTime().Time.US()))
		}
	}
	if len(f.lostTimes) > 0 {
		f.say("", "It does not keep these times of the datasheet:")
		for _, line := range escape.CommentLines(strings.Join(f.lostTimes, ", ")) {
			f.say("  " + line)
		}
	}
	if len(regulator) > 0 {
		f.say("If the supply is a regulator-fixed, it keeps its own times with:")
		f.say(slices.Compact(regulator)...)
	}
}
