// Package lvgl prepares the target lvgl. A panel with its own memory goes in, and the values of a
// header come out that makes a display for LVGL 9 from the drawing functions of the target c.
package lvgl

import (
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

// Target declares the target.
var Target = target.Target{
	Name:      "lvgl",
	Summary:   "a display for LVGL 9 on top of the target c, for any chip or SDK",
	OnRequest: true,
	Accepts: &target.Accepts{
		Links: []target.Link{{
			Buses:    []panel.BusName{panel.BusSPIDC, panel.BusSPI9Bit, panel.BusQSPI, panel.BusI8080},
			Driver:   "the display for LVGL",
			Features: []target.Feature{target.Commands, target.DimmedByDCS, target.TearingEffect, target.Rotation},
		}},
		Instead: "give LVGL the frame buffer of your LCD controller; on an ESP32, the target esp-idf does that",
	},
	Prepare: prepare,
}

// view is what the template sees.
type view struct {
	// Alignment is what a window's start and size are multiples of. It is zero for a controller that takes only whole frames.
	Alignment int
	// Prefix starts the names of the header's private functions.
	Prefix string
}

func prepare(j *target.Job) target.Output {
	id, pic := j.Panel.ID, j.Picture()
	if pic.AxesUnknown {
		j.Refuse(target.ModePath, "name the `controller`", "the picture's size is unknown, so the target c has no functions that draw")
	}
	v := view{Alignment: pic.WindowStep(), Prefix: "panelgen_panel_" + id + "_lvgl"}
	return target.Output{View: v, Symbols: target.CNames(id+"_lvgl_create", v.Prefix+"_flush")}
}
