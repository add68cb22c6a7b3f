package devicetree

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/optional"
)

// This file holds what the drivers that take their timing from the tree add to it.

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

// readDriver returns how the panel's driver starts it. It warns if that driver has more to say.
func (r *reader) readDriver() powerUp {
	n := r.node
	if file := kernel.UpstreamDriver(ownCompatible(n)); file != "" && file != "panel-simple.c" && file != "panel-edp.c" {
		r.report(n.Property("compatible").At(), found.Lostf("the panel's commands are not in the device tree, but in Linux's %s", file).
			WithHelp("add them under `commands:`, and send them in power.up"))
	} else if file != "" && !n.IsCompatible("panel-lvds", "panel-dpi") {
		r.comment("", "Linux has this panel's other values in %s. `panelgen library %s` finds them.", file, r.panel.Model)
	}
	switch {
	case n.IsCompatible("panel-dsi-cm"):
		return powerUp{resetsWithZero: true, resetPulse: 10, afterReset: 5000}
	case n.IsCompatible("samsung,s6e8aa0"):
		return powerUp{resetsWithZero: true, afterPower: r.milliseconds(n, "power-on-delay"), resetPulse: 10_000, afterReset: r.milliseconds(n, "reset-delay")}
	case n.IsCompatible("samsung,ld9040"):
		reset := r.milliseconds(n, "reset-delay")
		return powerUp{resetsWithZero: true, afterPower: r.milliseconds(n, "power-on-delay"), resetPulse: reset, afterReset: reset}
	}
	return powerUp{}
}

// readPower reads the supplies, the pins and the backlight of a panel of a mainline binding.
// A panel with one supply and no pin gets no steps, so that the default delays apply to it.
func (r *reader) readPower(driver powerUp) {
	supplies, power := r.readSupplies(), &r.panel.Power
	r.readBacklight()
	r.addControl("enable", r.readGPIO("enable"))
	reset := r.readGPIO("reset")
	if driver.resetsWithZero && reset != "" {
		reset = found.Level(reset == panel.Low)
		r.comment("power.controls", "The driver writes 0 to reset the panel, so the GPIO's flag says the opposite.")
	}
	hasReset := r.addControl("reset", reset)

	power.Sequence.OffTime.Min = unlessZero(longestOffTime(supplies))
	on, off := supplySteps(supplies, 0)
	beforeVideo := optional.Or(power.Sequence.PowerToVideo.Min, 0)
	if power.Controls == nil && len(supplies) <= 1 && driver.afterPower == 0 {
		// A driver's own wait starts when the regulator's is over.
		power.Sequence.PowerToVideo.Min = unlessZero(on[0].wait + beforeVideo)
		return
	}
	power.Sequence.PowerToVideo.Min = nil
	up := slices.Concat(on, []step{{wait: driver.afterPower}, {panel.Assert, "enable", 0}})
	if hasReset && driver.resetPulse > 0 {
		up = append(up, step{panel.Assert, "reset", driver.resetPulse})
	}
	if hasReset {
		up = append(up, step{panel.Release, "reset", driver.afterReset})
	}
	up = append(up, step{wait: beforeVideo}, step{panel.Enable, "video", 0}, step{panel.Enable, "backlight", 0})
	down := []step{{panel.Disable, "backlight", 0}, {panel.Disable, "video", 0}, {panel.Assert, "reset", 0}, {panel.Release, "enable", 0}}
	if driver.firstOnFirstOff {
		slices.Reverse(off)
	}
	r.setSteps(up, append(down, off...))
	r.panel.Assume(panel.AssumedPowerSteps)
	r.comment("power.up", "A device tree gives no order and few waits. Compare these steps with the datasheet.")
}

// readDSI reads a DSI link. Mainline has no generic binding for it, so a driver fixes most values.
func (r *reader) readDSI(remote *dts.Node) {
	link := &r.panel.Interface
	switch {
	case r.node.IsCompatible("samsung,s6e8aa0"):
		link.Lanes, link.Format, link.Flags = 4, panel.RGB888, []panel.DSIFlag{panel.Burst, panel.AutoVert}
	case r.node.IsCompatible("panel-dsi-cm"):
		link.Lanes, link.Format, link.Flags = 2, panel.RGB888, []panel.DSIFlag{panel.NoEOTPacket, panel.NonContinuousClock}
		link.CommandMode, link.TearingEffect = true, r.gpioProperty("te") != nil
		r.readWire(r.gpioProperty("te"))
	}
	if r.node.IsCompatible("panel-dsi") || r.node.Property("dsi-color-format") != nil {
		r.readGenericDSI()
	}
	link.Lanes = cmp.Or(link.Lanes, r.cellCount(endpoint(r.node), "data-lanes"), r.cellCount(remote, "data-lanes"),
		r.number(r.node, "dsi-lanes"), r.number(r.node, "dsi-lane-number")) // The last is SpacemiT's.
}

// readGenericDSI reads panel-dsi of Raspberry Pi's kernel. Its values are the names of Linux's
// constants without their prefix, such as RGB666_PACKED and MODE_VIDEO_BURST.
func (r *reader) readGenericDSI() {
	link := &r.panel.Interface
	specName := func(constant string) string { return strings.ToLower(strings.ReplaceAll(constant, "_", "-")) }
	link.Format = cmp.Or(panel.PixelFormat(specName(r.text(r.node, "dsi-color-format"))), link.Format)
	modes, ok := readShort(r, r.node, "mode", (*dts.Property).Strings)
	link.CommandMode = ok && !slices.Contains(modes, "MODE_VIDEO")
	for _, mode := range modes {
		flag := panel.DSIFlag(specName(strings.TrimPrefix(strings.TrimPrefix(mode, "MODE_"), "VIDEO_")))
		switch flag {
		case "video":
		case "clock-non-continuous":
			link.Flags = append(link.Flags, panel.NonContinuousClock)
		case panel.Burst, panel.SyncPulse, panel.AutoVert, panel.HSE, panel.NoHFP, panel.NoHBP, panel.NoHSA, panel.NoEOTPacket, panel.LPM:
			link.Flags = append(link.Flags, flag)
		default:
			r.leaveOut(r.node.Property("mode"), fmt.Sprintf("%.40q", mode), "set it in the driver if the panel needs it")
		}
	}
}
