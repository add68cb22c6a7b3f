package kernelc

import (
	"cmp"
	"github.com/panelgen/panelgen/gen/panel"
)

// timingMembers are the members of a display_timing, and of a videomode.
var timingMembers = []string{"pixelclock", "hactive", "hfront_porch", "hsync_len", "hback_porch", "vactive", "vfront_porch", "vsync_len", "vback_porch"}

// timing reads a display_timing. The mode has its typical values, and its ranges become the panel's limits.
func (b *builder) timing(v *value) (m panel.Mode) {
	b.loseMembers(v, timingMembers, []string{"flags", "type", "width_mm", "height_mm"}) // A driver may add the last three to the mode that it makes of a timing.
	b.modeSize = cmp.Or(b.modeSize, b.millimetres(v.member("width_mm"), v.member("height_mm")))
	b.refuseUnnamed(v.items())
	if b.require(v, timingMembers...); b.failed() {
		return m
	}
	var limits panel.Limits
	m.Clock, limits.Clock = timingEntry[panel.Hertz](b, v.member("pixelclock"))
	if m.Clock == 0 && !b.failed() {
		b.fail(errorAt(v.member("pixelclock").at(), "the typical pixel clock is 0"))
	}
	m.Horizontal, limits.Horizontal = b.timingAxis(v, "h")
	m.Vertical, limits.Vertical = b.timingAxis(v, "v")
	if len(b.modes) == 1 {
		b.panel.Limits = limits
	} else if limits != (panel.Limits{}) {
		b.omit(b.at, "the ranges, because it has one timing table and the source has several")
	}

	flags := b.constant(v.member("flags"))
	var ofMode int64
	for bit, name := range timingFlags.names {
		if meaning, ok := timingFlagMeanings[name]; ok && flags&(1<<bit) != 0 {
			ofMode |= meaning.mode
			b.timingBusFlags |= meaning.bus
			flags &^= 1 << bit
		}
	}
	b.setModeFlags(&m, v.at(), ofMode)
	b.loseFlags(v.at(), timingFlags, flags)
	return m
}

// timingAxis reads the four members of a display_timing that start with a letter, h or v.
func (b *builder) timingAxis(v *value, letter string) (a panel.Axis, l panel.AxisLimits) {
	active, activeRange := timingEntry[int](b, v.member(letter+"active"))
	if !activeRange.IsZero() && (*activeRange.Min != active || *activeRange.Max != active) {
		b.omit(v.member(letter+"active").at(), "the range of %sactive (%v), and has the typical value", letter, activeRange)
	}
	a.Active = active
	a.FrontPorch, l.FrontPorch = timingEntry[int](b, v.member(letter+"front_porch"))
	a.Sync, l.Sync = timingEntry[int](b, v.member(letter+"sync_len"))
	a.BackPorch, l.BackPorch = timingEntry[int](b, v.member(letter+"back_porch"))
	return a, l
}

// timingEntry reads a timing_entry such as { 1, 20, 40 }. The range is empty if the entry has
// only a typical value, as in ".hactive.typ = 800" or in a videomode.
func timingEntry[T int | panel.Hertz](b *builder, v *value) (typical T, r panel.Range[T]) {
	least, typ, most := v.member("min"), v.member("typ"), v.member("max")
	switch {
	case !v.isList():
		return T(b.number(v)), r
	case len(v.items()) == 3 && len(v.members()) == 0:
		least, typ, most = v.items()[0], v.items()[1], v.items()[2]
	case len(v.items()) > 0 || typ == nil || (least == nil) != (most == nil):
		b.fail(errorAt(v.at(), "a timing entry needs three values, as in { min, typ, max }"))
		return 0, r
	}
	typical = T(b.number(typ))
	if least != nil {
		r = panel.Range[T]{Min: new(T(b.number(least))), Typ: &typical, Max: new(T(b.number(most)))}
	}
	return typical, r
}
