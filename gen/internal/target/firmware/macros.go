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
