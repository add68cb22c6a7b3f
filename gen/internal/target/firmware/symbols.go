package firmware

import (
	"strings"

	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

// symbols returns every name that a panel's header defines: macros, objects,
// functions and struct tags. They share one kind, because a macro replaces any
// other use of its name.
//
// The names of panelgen.h are left out, since all panels share them. No header can
// repeat one: they all start with "panelgen_", which an id cannot, and none of them
// starts like the names below.
func symbols(p *panel.Panel, v View) []target.Symbol {
	names := []string{p.ID, "PANELGEN_PANEL_" + strings.ToUpper(p.ID) + "_H"}
	for _, m := range v.ModeMacros {
		names = append(names, m.Name)
	}
	if len(p.Modes) > 0 {
		names = append(names, "panelgen_modes_"+p.ID)
	}
	if len(v.PowerOn) > 0 {
		names = append(names, "panelgen_on_"+p.ID, "panelgen_off_"+p.ID)
	}
	if len(p.EDID) > 0 {
		names = append(names, p.ID+"_edid")
	}
	list := make([]target.Symbol, len(names))
	for i, name := range names {
		list[i] = target.Symbol{Kind: "C name", Name: name}
	}
	return list
}
