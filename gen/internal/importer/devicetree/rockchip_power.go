package devicetree

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/gen/panel"
)

// rockchipDelay reads a delay such as prepare-delay-ms, which the first kernels called delay,prepare.
func (r *reader) rockchipDelay(name string) panel.Microseconds {
	delay, _ := r.milliseconds(name + "-delay-ms")
	older, _ := r.milliseconds("delay," + name)
	return cmp.Or(delay, older)
}

// readRockchipRails returns the rails, or one called "power" if the node has none.
func (r *reader) readRockchipRails() []supply {
	// The backlight's supply is no rail of the panel. It is named with the unused properties.
	light := r.property(r.node, "backlight-supply")
	rails := r.readSupplies()
	r.used[light] = false
	if len(rails) > 1 && !r.node.IsCompatible(allwinnerPanel) {
		r.comment("power.rails", "The device tree gives no order for the rails. Compare the steps with the datasheet.")
		r.panel.Assume(panel.AssumedPowerSteps)
	}
	if rails == nil {
		return []supply{{name: "power"}}
	}
	return rails
}

// readRockchipPower writes the steps of the driver's prepare, enable, disable and unprepare.
func (r *reader) readRockchipPower() {
	rails := r.readRockchipRails()
	r.readBacklight()
	hasEnable, hasReset := r.addControl("enable", r.readGPIO("enable")), r.addControl("reset", r.readGPIO("reset"))
	if !hasReset && r.rockchipDelay("reset") > 0 && isIncomplete(r.node) {
		r.warnOfNoReset("reset-gpios")
	}

	var up, down sequence
	for _, rail := range rails {
		up.do(panel.Enable, rail.name)
		up.wait(rail.startup)
	}
	up.doIf(hasEnable, panel.Assert, "enable")
	up.wait(r.rockchipDelay("prepare"))
	up.doIf(hasReset, panel.Assert, "reset")
	up.wait(r.rockchipDelay("reset"))
	up.doIf(hasReset, panel.Release, "reset")
	up.wait(r.rockchipDelay("init"))
	up.doIf(r.commandList(initList) != nil, panel.Send, initList)
	up.do(panel.Enable, "video")
	up.wait(r.rockchipDelay("enable"))
	up.do(panel.Enable, "backlight")

	down.do(panel.Disable, "backlight")
	down.wait(r.rockchipDelay("disable"))
	down.do(panel.Disable, "video")
	down.doIf(r.commandList(sleepList) != nil, panel.Send, sleepList)
	down.doIf(hasReset, panel.Assert, "reset")
	down.doIf(hasEnable, panel.Release, "enable")
	for _, rail := range slices.Backward(rails) {
		down.do(panel.Disable, rail.name)
	}
	down.wait(max(r.rockchipDelay("unprepare"), longestOffTime(rails)))
	r.setSteps(up, down)
}
