package devicetree

import (
	"cmp"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/panel"
)

func isEDPPanel(n *dts.Node) bool { return n.IsCompatible("edp-panel") }

// readEDPPanel reads the generic eDP binding, which has only the wiring and two delays.
func readEDPPanel(r *reader) {
	r.panel.Interface.Type = panel.EDP
	r.readIdentity()
	r.readSize()
	r.readRotation()
	r.readEDP()
	r.readPower(powerUp{})
	r.report(r.node.At(), diag.Warnf("", rule, "an edp-panel has its modes and its size in its EDID, and not in the device tree").
		WithHelp("import /sys/class/drm/card*-eDP-1/edid from the running board, and copy this spec's power section into the result"))
}

// readEDP reads the properties of an eDP link. Those that start with samsung are of Exynos's
// controller, which can hold the timing too.
func (r *reader) readEDP() {
	n, link, sequence := r.node, &r.panel.Interface, &r.panel.Power.Sequence
	link.HPD = !r.flag(n, "no-hpd")
	r.readWire(r.gpioProperty("hpd"))
	r.readWire(n.Property("ddc-i2c-bus"))
	sequence.PowerToHPD.Max = unlessZero(r.milliseconds(n, "hpd-absent-delay-ms"))
	sequence.PowerToVideo.Min = unlessZero(r.milliseconds(n, "hpd-reliable-delay-ms"))

	remote, _ := source(n)
	link.Lanes = cmp.Or(r.number(n, "samsung,lane-count"), r.cellCount(remote, "data-lanes"))
	link.LinkRate = panel.BitRate(r.number(n, "samsung,link-rate")) * 270e6 // DisplayPort's LINK_BW_SET
	if r.flag(n, "samsung,color-depth") {
		link.BitsPerColor = 6 + 2*r.number(n, "samsung,color-depth")
	}
}
