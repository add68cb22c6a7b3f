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
)

// This file holds what the drivers that take their timing from the tree add to it.

// readDriver returns how the panel's driver starts it. It warns if that driver has more to say.
func (r *reader) readDriver() powerUp {
	n := r.node
	if file := kernel.UpstreamDriver(ownCompatible(n)); file != "" && file != "panel-simple.c" && file != "panel-edp.c" {
		r.report(n.Property("compatible").At(), found.Lostf("the panel's commands are not in the device tree, but in Linux's %s", file).
			WithHelp("add them under `commands:`, and send them in power.up"))
	} else if file != "" && !n.IsCompatible("panel-lvds", "panel-dpi") {
		r.comment("", "Linux has this panel's other values in %s. `panelgen library %s` finds them.", file, r.panel.Model)
	}
	if n.IsCompatible("panel-dsi-cm") {
		return powerUp{resetsWithZero: true, resetPulse: 10, afterReset: 5000}
	}
	if !n.IsCompatible("samsung,s6e8aa0", "samsung,ld9040") {
		return powerUp{}
	}
	driver := powerUp{resetsWithZero: true, resetPulse: 10_000}
	driver.afterPower, _ = r.milliseconds("power-on-delay")
	driver.afterReset, _ = r.milliseconds("reset-delay")
	if n.IsCompatible("samsung,ld9040") {
		driver.resetPulse = driver.afterReset
	}
	return driver
}

// readDSI reads a DSI link. Mainline has no generic binding for it, so a driver fixes most values.
func (r *reader) readDSI(remote *dts.Node) {
	link := &r.panel.Interface
	switch {
	case r.node.IsCompatible("samsung,s6e8aa0"):
		link.Lanes, link.Format, link.Flags = 4, panel.RGB888, []panel.DSIFlag{panel.Burst, panel.AutoVert}
	case r.node.IsCompatible("panel-dsi-cm"):
		link.Lanes, link.Format, link.Flags = 2, panel.RGB888, []panel.DSIFlag{panel.NoEOTPacket, panel.NonContinuousClock}
		link.CommandMode = true
		if te := r.gpioProperty("te"); te != nil {
			link.TearingEffect = true
			r.readWire(te)
		}
	}
	if r.node.IsCompatible("panel-dsi") || r.node.Property("dsi-color-format") != nil {
		r.readGenericDSI()
	}
	for _, end := range []*dts.Node{endpoint(r.node), remote} {
		lanes, _ := r.cells(end, "data-lanes")
		link.Lanes = cmp.Or(link.Lanes, len(lanes))
	}
	for _, name := range []string{"dsi-lanes", "dsi-lane-number"} { // The second is SpacemiT's.
		lanes, _ := r.number(r.node, name)
		link.Lanes = cmp.Or(link.Lanes, int(lanes))
	}
}

// readGenericDSI reads panel-dsi of Raspberry Pi's kernel. Its values are the names of Linux's
// constants without their prefix, such as RGB666_PACKED and MODE_VIDEO_BURST.
func (r *reader) readGenericDSI() {
	link := &r.panel.Interface
	specName := func(constant string) string { return strings.ToLower(strings.ReplaceAll(constant, "_", "-")) }
	if format, ok := r.text(r.node, "dsi-color-format"); ok {
		link.Format = panel.PixelFormat(specName(format))
	}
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
