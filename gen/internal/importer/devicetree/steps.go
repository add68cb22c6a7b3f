package devicetree

import (
	"slices"

	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/optional"
)

// powerUp is how one of Linux's drivers starts a panel: the supplies, the enable pin, a pulse on
// the reset pin, then video and the backlight.
type powerUp struct {
	// resetsWithZero says that the driver writes 0 to the reset GPIO to reset the panel. The
	// GPIO's flag is then the opposite of the pin's active level.
	resetsWithZero bool
	// firstOnFirstOff says that the supplies go off in the order in which they came on.
	firstOnFirstOff bool
	// afterPower, resetPulse and afterReset are the driver's waits. Without resetPulse, reset is
	// asserted from the start, and is only released.
	afterPower, resetPulse, afterReset panel.Microseconds
}

// readPower reads the supplies, the pins and the backlight of a panel of a mainline binding.
// A panel with one supply and no pin gets no steps, so that the default delays apply to it.
func (r *reader) readPower(driver powerUp) {
	supplies := r.readSupplies()
	r.readBacklight()
	hasEnable := r.addControl("enable", r.readGPIO("enable"))
	reset := r.readGPIO("reset")
	if driver.resetsWithZero && reset != "" {
		reset = opposite(reset)
		r.comment("power.controls", "The driver writes 0 to reset the panel, so the GPIO's flag says the opposite.")
	}
	hasReset := r.addControl("reset", reset)

	sequence := &r.panel.Power.Sequence
	sequence.OffTime = atLeast(longestOffTime(supplies))
	switch {
	case hasEnable || hasReset || len(supplies) > 1 || driver.afterPower > 0:
		r.writeSteps(driver, supplies, hasEnable, hasReset)
	case len(supplies) == 1:
		// A driver's own wait starts when the regulator's is over.
		sequence.PowerToVideo = atLeast(supplies[0].startup + optional.Or(sequence.PowerToVideo.Min, 0))
	}
}

func (r *reader) writeSteps(driver powerUp, supplies []supply, hasEnable, hasReset bool) {
	power := &r.panel.Power
	if len(supplies) == 0 {
		supplies = []supply{{name: "power"}}
	}
	supplies[len(supplies)-1].startup += driver.afterPower
	for _, s := range supplies {
		r.addSteps(step(panel.Enable, s.name, s.startup), panel.Disable)
	}
	if driver.firstOnFirstOff {
		slices.Reverse(power.Down)
	}
	if hasEnable {
		r.addSteps(step(panel.Assert, "enable", 0), panel.Release)
	}
	if hasReset && driver.resetPulse > 0 {
		power.Up = append(power.Up, step(panel.Assert, "reset", driver.resetPulse))
	}
	if hasReset {
		r.addSteps(step(panel.Release, "reset", driver.afterReset), panel.Assert)
	}
	if last := &power.Up[len(power.Up)-1]; power.Sequence.PowerToVideo.Min != nil {
		*last = step(last.Event.Verb, last.Event.Name, optional.Or(last.Wait.Typ, 0)+*power.Sequence.PowerToVideo.Min)
		power.Sequence.PowerToVideo = atLeast(0)
	}
	if r.panel.Interface.Bus().Timed {
		r.addSteps(step(panel.Enable, "video", 0), panel.Disable)
	}
	r.addSteps(step(panel.Enable, "backlight", 0), panel.Disable)
	r.panel.Assume(panel.AssumedPowerSteps)
	r.comment("power.up", "A device tree gives no order and few waits. Compare these steps with the datasheet.")
}

// addSteps adds a step at the end of power-on, and its undoing at the start of power-off.
func (r *reader) addSteps(up panel.WrittenStep, undo panel.Verb) {
	power := &r.panel.Power
	power.Up, power.Down = append(power.Up, up), slices.Insert(power.Down, 0, step(undo, up.Event.Name, 0))
}
