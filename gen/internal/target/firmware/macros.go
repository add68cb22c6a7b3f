package firmware

import (
	"strings"

	"github.com/panelgen/panelgen/gen/panel"
)

// macro is a #define with a number as its value.
type macro struct {
	Name  string
	Value int64
	// PaddedName is Name with spaces added, so that a group's values line up.
	PaddedName string
}

// modeMacros returns the macros for the preferred mode, if the panel has a mode.
func modeMacros(p *panel.Panel) []macro {
	if len(p.Modes) == 0 {
		return nil
	}
	m, prefix := p.Preferred(), strings.ToUpper(p.ID)+"_"
	axis := func(letter string, a panel.Axis) []macro {
		return []macro{
			{Name: prefix + letter + "ACTIVE", Value: int64(a.Active)},
			{Name: prefix + letter + "FRONT_PORCH", Value: int64(a.FrontPorch)},
			{Name: prefix + letter + "SYNC_LEN", Value: int64(a.Sync)},
			{Name: prefix + letter + "BACK_PORCH", Value: int64(a.BackPorch)},
			{Name: prefix + letter + "TOTAL", Value: int64(a.Total())},
		}
	}
	macros := []macro{{Name: prefix + "CLOCK_HZ", Value: m.Clock.Hz()}}
	macros = append(macros, axis("H", m.Horizontal)...)
	return aligned(append(macros, axis("V", m.Vertical)...))
}

// otherMacros returns a macro for each value that the spec gives and that struct
// panelgen_panel has no member for.
func otherMacros(p *panel.Panel) (macros []macro) {
	add := func(name string, value int64) {
		macros = append(macros, macro{Name: strings.ToUpper(p.ID) + "_" + name, Value: value})
	}
	if clocks := int64(p.Interface.ClocksPerPixel()); clocks > 1 && len(p.Modes) > 0 {
		add("CLOCKS_PER_PIXEL", clocks)
		add("BUS_CLOCK_HZ", clocks*p.Preferred().Clock.Hz())
	}
	switch p.Interface.TimingMode {
	case panel.DEMode:
		add("DE_MODE", 1)
		add("SYNC_MODE", 0)
	case panel.SyncMode:
		add("DE_MODE", 0)
		add("SYNC_MODE", 1)
	}
	addRange(add, "LINE_RATE", "HZ", p.Limits.LineRate)
	leds := p.Backlight.LEDs
	if leds.Strings > 0 {
		add("LED_STRINGS", int64(leds.Strings))
	}
	if leds.InSeries > 0 {
		add("LEDS_IN_SERIES", int64(leds.InSeries))
	}
	addRange(add, "LED_STRING_CURRENT", "UA", leds.StringCurrent)
	addRange(add, "LED_TOTAL_CURRENT", "UA", leds.Current())
	addRange(add, "LED_STRING_VOLTAGE", "MV", leds.Voltage())
	return aligned(macros)
}

// addRange calls add for each value that a range has, with names such as LINE_RATE_MIN_HZ.
func addRange[T ~int64](add func(name string, value int64), name, unit string, r panel.Range[T]) {
	columns := [...]string{"_MIN_", "_TYP_", "_MAX_"}
	for i, value := range [...]*T{r.Min, r.Typ, r.Max} {
		if value != nil {
			add(name+columns[i]+unit, int64(*value))
		}
	}
}

// aligned sets the PaddedName of each macro in a group, and returns the group.
func aligned(group []macro) []macro {
	width := 0
	for _, m := range group {
		width = max(width, len(m.Name))
	}
	for i, m := range group {
		group[i].PaddedName = m.Name + strings.Repeat(" ", width-len(m.Name))
	}
	return group
}
