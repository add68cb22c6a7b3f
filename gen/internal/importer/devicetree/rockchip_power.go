package devicetree

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/gen/panel"
)

// rockchipDelay reads a delay such as prepare-delay-ms, which the first kernels called delay,prepare.
func (r *reader) rockchipDelay(name string) panel.Microseconds {
	return cmp.Or(r.milliseconds(r.node, name+"-delay-ms"), r.milliseconds(r.node, "delay,"+name))
}

// readRockchipRails returns the rails. The backlight's supply is none of them, and is named with the
// unused properties.
func (r *reader) readRockchipRails() []supply {
	light := r.property(r.node, "backlight-supply")
	rails := r.readSupplies()
	r.used[light] = false
	return rails
}

// readRockchipPower writes the steps of the driver's prepare, enable, disable and unprepare.
func (r *reader) readRockchipPower() {
	rails := r.readRockchipRails()
	if len(rails) > 1 {
		r.comment("power.rails", "The device tree gives no order for the rails. Compare the steps with the datasheet.")
		r.panel.Assume(panel.AssumedPowerSteps)
	}
	r.readBacklight()
	r.addControl("enable", r.readGPIO("enable"))
	if !r.addControl("reset", r.readGPIO("reset")) && r.rockchipDelay("reset") > 0 && isIncomplete(r.node) {
		r.warnOfNoReset("reset-gpios")
	}
	on, off := supplySteps(rails, 0)
	up := []step{
		{panel.Assert, "enable", r.rockchipDelay("prepare")},
		{panel.Assert, "reset", r.rockchipDelay("reset")},
		{panel.Release, "reset", r.rockchipDelay("init")},
		send(initList),
		{panel.Enable, "video", r.rockchipDelay("enable")},
		{panel.Enable, "backlight", 0},
	}
	down := []step{
		{panel.Disable, "backlight", r.rockchipDelay("disable")},
		{panel.Disable, "video", 0},
		send(sleepList),
		{panel.Assert, "reset", 0},
		{panel.Release, "enable", 0},
	}
	off[len(off)-1].wait = max(r.rockchipDelay("unprepare"), longestOffTime(rails))
	r.setSteps(slices.Concat(on, up), slices.Concat(down, off))
}
