// Package zephyr prepares the target zephyr. A DPI or DSI panel goes in, and out comes
// an overlay for the node of Zephyr's LCD controller.
//
// Zephyr's drivers do not all read that node as its binding describes it. So the overlay
// first has the binding's values, and then a part for each driver that needs others.
package zephyr

import (
	"cmp"
	"fmt"
	"math"

	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

// Target declares the target.
var Target = target.Target{
	Name:      "zephyr",
	Summary:   "an overlay with the timing, size and pixel format",
	OnRequest: true,
	Accepts: &target.Accepts{
		Links: []target.Link{{
			Buses:   []panel.BusName{panel.BusDPI, panel.BusDPIWithSPIDC, panel.BusDPIWithSPI9Bit},
			Driver:  "Zephyr's display-timings node",
			Formats: []panel.PixelFormat{panel.RGB565, panel.RGB666, panel.RGB888},
		}, {
			Buses:  []panel.BusName{panel.BusDSI},
			Driver: "Zephyr's display-timings node",
		}},
		Instead: "leave this target out for this panel; behind a bridge chip, describe the bridge's input in a spec of its own",
	},
	Prepare: prepare,
}

// defaultLabel is the label by which Zephyr's display shields find a board's controller.
const defaultLabel = "zephyr_lcd_controller"

// View is what the overlay holds.
type View struct {
	Title string
	// Label is that of the LCD controller's node.
	Label string
	video
	// Up and Down describe the power steps, which are the application's to perform.
	Up, Down    []string
	Controllers []controllerPart
}

// video is what the LCD controller has to send.
type video struct {
	Mode panel.Mode
	// Bus is the format on the controller's data lines: rgb565, rgb666 or rgb888.
	Bus panel.PixelFormat
	// PixelFormat is the frame buffer's, as the end of a PANEL_PIXEL_FORMAT_ name.
	PixelFormat string
	DE          panel.Polarity
	SampleEdge  panel.Edge
}

// prepare returns what the template needs for one panel.
func prepare(c *target.Job) target.Output {
	p := c.Panel
	target.Limit[panel.Hertz]{At: target.ClockPath, What: "the clock", Value: p.Preferred().Clock, Max: math.MaxUint32, Help: "check the clock"}.Require(c)
	if c.Refused() {
		return target.Output{}
	}

	plan := c.Plan
	v := View{Title: c.Title(), Label: controllerLabel(p), video: videoFor(c), Up: power.Describe(plan.Up), Down: power.Describe(plan.Down)}
	v.Controllers = controllerParts(c, v.Label, v.video)
	c.LeaveOutPower()
	c.LeaveOutWiring("wire them in the board's own overlay, for example as backlight-gpios, then waive this warning")
	// The overlay defines no label. Two overlays for one controller are alternatives.
	return target.Output{View: v}
}

// videoFor returns the signals of the LCD controller, which go to the panel or to a DSI host.
func videoFor(c *target.Job) video {
	link := c.Panel.Interface
	v := video{Mode: c.Panel.Preferred(), Bus: link.Format, PixelFormat: "RGB_888", DE: link.DEPolarity}
	if link.Format == "rgb565" {
		v.PixelFormat = "RGB_565"
	}
	if link.Type == panel.DPI {
		v.SampleEdge = cmp.Or(c.Panel.Interface.SampleEdge, panel.Rising)
		return v
	}
	// A DSI link has no polarities. These are what Zephyr's DSI shields give the host.
	v.Bus, v.DE, v.SampleEdge = "rgb888", panel.High, panel.Falling
	v.Mode.Horizontal.Polarity, v.Mode.Vertical.Polarity = panel.Low, panel.Low
	help := fmt.Sprintf("add the node of a panel driver to the DSI host, with data-lanes = <%d> and the format %s, then waive this warning", link.Lanes, link.Format)
	c.Lose("interface.type", "dsi", help, "Zephyr has no generic DSI panel, so the overlay sets up the LCD controller and not the link")
	return v
}

// controllerLabel returns the label of the LCD controller. For a DPI panel, a board
// names it as the node above its endpoint, or else as the parent. On DSI and with an SPI
// bus, those keys name other devices.
func controllerLabel(p *panel.Panel) string {
	switch b := p.Board; {
	case b == nil, p.Interface.Type != panel.DPI:
		return defaultLabel
	case len(b.Endpoints) > 0 && b.Endpoints[0].Path != "":
		return b.Endpoints[0].Node
	case p.Interface.Control != "":
		return defaultLabel
	default:
		return cmp.Or(b.Parent, defaultLabel)
	}
}
