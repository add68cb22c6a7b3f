package firmware

import (
	"strings"

	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

// privateName returns the C name of one of a panel's tables that programs have no
// need to name.
func privateName(p *panel.Panel, table string) string { return "panelgen_panel_" + p.ID + "_" + table }

// symbols returns every name that a panel's header defines: macros, objects,
// functions and struct tags. They share one kind, because a macro replaces any
// other use of its name.
//
// The names of panelgen.h are left out, since all panels share them. No header can
// repeat one: they all start with "panelgen_", which an id cannot, and none of them
// starts like the names below.
func symbols(p *panel.Panel, v View) []target.Symbol {
	names := []string{p.ID, "PANELGEN_PANEL_" + strings.ToUpper(p.ID) + "_H"}
	for _, group := range v.Macros {
		names = append(names, group.names...)
	}
	if len(p.Modes) > 0 {
		names = append(names, "panelgen_modes_"+p.ID)
	}
	if len(p.EDID) > 0 {
		names = append(names, p.ID+"_edid")
	}
	for _, list := range v.CommandLists {
		names = append(names, list.Name, list.BytesName)
	}
	if !p.Backlight.DCS.IsZero() {
		names = append(names, p.ID+"_send_brightness")
	}
	if v.Memory != nil {
		names = append(names, v.Memory.Name, p.ID+"_display_init", p.ID+"_set_window")
	}
	if plan := v.Plan; plan != nil {
		names = append(names, plan.Name, plan.StepsName, plan.OpsTag, plan.InitName)
		if len(plan.Lists) > 0 {
			names = append(names, plan.ListsName)
		}
	}
	return target.CNames(names...)
}
