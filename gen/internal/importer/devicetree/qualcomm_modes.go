package devicetree

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/panel"
)

// readModes makes a mode of each timing node, the default one first.
func (q qualcommReader) readModes(timings []*dts.Node) {
	if !q.has(mdss + "panel-width") {
		return
	}
	for _, n := range timings {
		one := qualcommReader{reader: q.reader, timing: n}
		mode := panel.Mode{Horizontal: one.readAxis("h", "width", "left", "right"), Vertical: one.readAxis("v", "height", "top", "bottom")}
		rate := one.bounded(mdss+"panel-framerate", 1, 1000)
		if q.failed() || !one.addSyncs(&mode) {
			continue
		}
		mode.Clock = panel.Hertz(mode.Horizontal.Total()) * panel.Hertz(mode.Vertical.Total()) * panel.Hertz(rate)
		mode.StatedRefresh = new(panel.Millihertz(rate) * 1000)
		if q.flag(n, mdss+"timing-default") {
			q.panel.Modes = slices.Insert(q.panel.Modes, 0, mode)
		} else {
			q.panel.Modes = append(q.panel.Modes, mode)
		}
	}
	q.comment("modes", "The device tree gives the refresh rate. The clock is that times both totals.")
}

// readAxis reads the properties that start with h or with v. The old driver sends borders as
// pixels, so the panel sees them as a part of the picture. The new one ignores them.
func (q qualcommReader) readAxis(axis, size, firstBorder, lastBorder string) panel.Axis {
	prefix := mdss + axis + "-"
	a := panel.Axis{
		Active: q.bounded(mdss+"panel-"+size, 1, spec.MaxAxisValue), FrontPorch: q.bounded(prefix+"front-porch", 0, spec.MaxAxisValue),
		Sync: q.bounded(prefix+"pulse-width", 0, spec.MaxAxisValue), BackPorch: q.bounded(prefix+"back-porch", 0, spec.MaxAxisValue),
		Polarity: panel.Low,
	}
	if borders := q.value(prefix+firstBorder+"-border") + q.value(prefix+lastBorder+"-border"); borders > 0 && !q.hasTimingNodes() {
		a.Active = min(a.Active+borders, spec.MaxAxisValue+1) // Too much fails later, and must not overflow before.
		q.comment("modes", "The %s includes borders of %d, which Qualcomm's driver fills with one colour.", size, borders)
	}
	return a
}

// addSyncs gives a width of 1 to each sync of 0, and reports whether the mode is usable. A link in
// command mode sends no blanking at all, so there the totals may grow.
func (q qualcommReader) addSyncs(m *panel.Mode) bool {
	if !q.isCommandMode() {
		return q.widenSyncs(q.timing, m)
	}
	if m.Horizontal.Sync == 0 || m.Vertical.Sync == 0 {
		m.Horizontal.Sync, m.Vertical.Sync = max(m.Horizontal.Sync, 1), max(m.Vertical.Sync, 1)
		q.commentOnce("modes", "Command mode sends no sync pulses. The device tree gives them a width of 0, and a spec needs at least 1.")
		q.report(q.node.At(), diag.Warnf("", rule, "panel %.100q has a sync width of 0, which a spec cannot hold, so its mode has 1 there", q.label).
			WithHelp("nothing needs to change: in command mode, no sync reaches the panel"))
	}
	return true
}

// bounded returns a number that the node must have, from least to most.
func (q qualcommReader) bounded(name string, least, most int) int {
	return q.boundedNumber(q.holder(name), name, least, most)
}
