package rtl

import (
	"maps"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

// wirings holds the DPI formats that carry one whole colour pixel on each clock. The layouts
// are those of Linux's media bus formats.
var wirings = map[panel.PixelFormat]string{
	panel.RGB565:       "{red[5:1], green, blue[5:1]}",
	panel.RGB565Padded: "{3'b0, red[5:1], 2'b0, green, 3'b0, blue[5:1]}",
	panel.RGB666:       "{red, green, blue}",
	panel.BGR666:       "{blue, green, red}",
	panel.RGB666Padded: "{2'b0, red, 2'b0, green, 2'b0, blue}",
	panel.BGR666Padded: "{2'b0, blue, 2'b0, green, 2'b0, red}",
	panel.RGB888:       "{red, green, blue}",
	panel.BGR888:       "{blue, green, red}",
	panel.RBG888:       "{red, blue, green}",
	panel.GBR888:       "{green, blue, red}",
	panel.RGB101010:    "{red, green, blue}",
}

// DPILink returns the parallel buses and formats that the Verilog drives, with a target's features.
func DPILink(driver string, features ...target.Feature) target.Link {
	return target.Link{
		Buses:  []panel.BusName{panel.BusDPI, panel.BusDPIWithSPIDC, panel.BusDPIWithSPI9Bit},
		Driver: driver, Formats: slices.Sorted(maps.Keys(wirings)), Features: features,
	}
}

// BusWiring returns how the top module's colour outputs go onto the data pins of a DPI panel,
// as a Verilog concatenation with the highest pin first. For any other link it returns "".
func BusWiring(link panel.Interface) string {
	if link.Type != panel.DPI {
		return ""
	}
	return wirings[link.Format]
}

// SyncsOnOtherEdge reports whether a DPI panel samples its syncs on one edge and its data on the other.
func SyncsOnOtherEdge(link panel.Interface) bool {
	return link.SampleEdge != "" && link.SyncEdge() != link.SampleEdge
}
