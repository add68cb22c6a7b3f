package lint

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/panel"
)

// checkRangeOrder checks min ≤ typ ≤ max in the ranges of every section.
func checkRangeOrder(c *checker) {
	c.forEachTable(checkTableOrder)
	for _, p := range colorPoints(c.Color) {
		order(c, diag.Path("color").To(p.name, "x"), p.X)
		order(c, diag.Path("color").To(p.name, "y"), p.Y)
		// Datasheets compute these rows from the min and max of x and y, so their min can be above
		// their max.
		if !timing.Swapped(p.U) {
			order(c, diag.Path("color").To(p.name, "u"), p.U)
		}
		if !timing.Swapped(p.V) {
			order(c, diag.Path("color").To(p.name, "v"), p.V)
		}
	}
	order(c, "color.ntsc", c.Color.NTSC)
	order(c, "color.ntsc-uv", c.Color.NTSCUV)
	order(c, "color.luminance", c.Color.Luminance)
	order(c, "color.contrast", c.Color.Contrast)
	for _, r := range c.rails() {
		order(c, r.at.To("voltage"), r.Voltage)
		order(c, r.at.To("current"), r.Current)
		order(c, r.at.To("inrush"), r.Inrush)
		order(c, r.at.To("power"), r.Power)
		order(c, r.at.To("ripple"), r.Ripple)
	}
	for _, t := range slices.Concat(power.SequenceRows(c.Panel), power.WrittenRows(c.Panel)) {
		order(c, t.Path, t.Range)
	}
	leds := c.Backlight.LEDs
	order(c, ledsPath.To("string-current"), leds.StringCurrent)
	order(c, ledsPath.To("total-current"), leds.TotalCurrent)
	order(c, ledsPath.To("led-voltage"), leds.LEDVoltage)
	order(c, ledsPath.To("string-voltage"), leds.StringVoltage)
	order(c, ledsPath.To("power"), leds.Power)
	order(c, "backlight.pwm.frequency", c.Backlight.PWM.Frequency)
	order(c, "backlight.pwm.duty", c.Backlight.PWM.Duty)
}

func checkTableOrder(c *checker) {
	order(c, "limits.refresh", c.Limits.Refresh)
	order(c, "limits.clock", c.Limits.Clock)
	order(c, "limits.line-rate", c.Limits.LineRate)
	for _, d := range timing.Directions() {
		l := d.Limits(c.Limits)
		for _, row := range timing.AxisRows(&l) {
			order(c, limitsPath(d).To(row.Key), *row.Range)
		}
	}
}

// order reports a row that breaks min ≤ typ ≤ max.
func order[T timing.Number](c *checker, at diag.Path, r panel.Range[T]) {
	if timing.InOrder(r) {
		return
	}
	above := func(a, b *T) bool { return a != nil && b != nil && *a > *b }
	// The value that disagrees with both others is more likely the typo.
	high, low, suspect := timing.Min, timing.Max, timing.Min
	help := "check the row for a wrong digit or swapped columns"
	switch {
	case timing.Swapped(r):
		help = fmt.Sprintf("min and max seem to be swapped; in order the row reads %v", timing.Sorted(r))
	case above(r.Min, r.Typ) && (r.Max == nil || above(r.Min, r.Max)):
		low = timing.Typ
	case above(r.Min, r.Typ):
		low, suspect = timing.Typ, timing.Typ
	case above(r.Min, r.Max):
		high, suspect = timing.Typ, timing.Max
	default:
		high, suspect = timing.Typ, timing.Typ
	}
	c.warn(at.To(suspect), "%s has %v %v above %v %v", strings.TrimPrefix(string(at), "limits."), high, *timing.Cells(r)[high], low, *timing.Cells(r)[low]).help("%s", help)
}
