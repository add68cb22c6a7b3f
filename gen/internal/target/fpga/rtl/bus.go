package rtl

import (
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
)

// BusWiring returns how the top module's colour outputs go onto the data pins of a DPI
// panel, as a Verilog concatenation with the highest pin first. The layouts are those
// of Linux's media bus formats.
//
// It returns an error for a bus that does not carry one whole colour pixel on each
// clock. For any other link it returns nothing.
func BusWiring(link panel.Interface, rule string) (string, []diag.Finding) {
	if link.Type != panel.DPI {
		return "", nil
	}
	switch link.Format {
	case "":
		return "", nil
	case "rgb666", "rgb888", "rgb101010":
		return "{red, green, blue}", nil
	case "bgr666", "bgr888":
		return "{blue, green, red}", nil
	case "rbg888":
		return "{red, blue, green}", nil
	case "gbr888":
		return "{green, blue, red}", nil
	case "rgb565":
		return "{red[5:1], green, blue[5:1]}", nil
	case "rgb565-padded":
		return "{3'b0, red[5:1], 2'b0, green, 3'b0, blue[5:1]}", nil
	case "rgb666-padded":
		return "{2'b0, red, 2'b0, green, 2'b0, blue}", nil
	case "bgr666-padded":
		return "{2'b0, blue, 2'b0, green, 2'b0, red}", nil
	default:
		return "", []diag.Finding{diag.Errorf("interface.bus-format", rule,
			"the Verilog cannot drive the bus format %s: it sends red, green and blue side by side, one pixel on each clock", link.Format).
			WithHelp("leave %s out of -target, or use a parallel RGB format if the panel has one", rule)}
	}
}
