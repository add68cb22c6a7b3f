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
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/internal/target/stack"
	"github.com/panelgen/panelgen/gen/panel"
)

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

// Prepare returns what the template needs for one panel.
func Prepare(in target.Input) target.Output {
	c := &stack.Check{Input: in, Target: "zephyr", Driver: "Zephyr's display-timings node"}
	if !c.Accepts(panel.DPI, panel.DSI) {
		return c.Output(nil)
	}
	p := in.Panel
	c.RequirePlainVideo()
	c.RequireNoCommands("use Zephyr's driver for the panel's controller, or send the commands with the header of the c target and leave them out of the spec for this one")
	stack.Limit[panel.Hertz]{At: stack.ClockPath, What: "the clock", Value: p.Preferred().Clock, Max: math.MaxUint32, Help: "check the clock"}.Require(c)
	if p.Interface.Type == panel.DPI {
		c.RequireFormat("rgb565", "rgb666", "rgb888")
	}
	if c.Refused() {
		return c.Output(nil)
	}

	plan := power.PlanOf(p)
	v := View{Title: kernel.Title(p), Label: controllerLabel(p), video: videoFor(c), Up: stack.DescribeSteps(plan.Up), Down: stack.DescribeSteps(plan.Down)}
	v.Controllers = controllerParts(c, v.Label, v.video)
	c.LeaveOutPower()
	c.LeaveOutWiring("wire them in the board's own overlay, for example as backlight-gpios, then waive this warning")
	if p.Rotation != 0 {
		c.Warn("rotation", "rotation", "rotate the picture in the application, then waive this warning", "%s has no rotation, so the overlay leaves out %d", c.Driver, p.Rotation)
	}
	// The overlay defines no label. Two overlays for one controller are alternatives.
	return c.Output(v)
}

// videoFor returns the signals of the LCD controller, which go to the panel or to a DSI host.
func videoFor(c *stack.Check) video {
	link := c.Panel.Interface
	v := video{Mode: c.Panel.Preferred(), Bus: link.Format, PixelFormat: "RGB_888", DE: link.DEPolarity}
	if link.Format == "rgb565" {
		v.PixelFormat = "RGB_565"
	}
	if link.Type == panel.DPI {
		v.SampleEdge = c.ParallelEdge()
		return v
	}
	// A DSI link has no polarities. These are what Zephyr's DSI shields give the host.
	v.Bus, v.DE, v.SampleEdge = "rgb888", panel.High, panel.Falling
	v.Mode.Horizontal.Polarity, v.Mode.Vertical.Polarity = panel.Low, panel.Low
	help := fmt.Sprintf("add the node of a panel driver to the DSI host, with data-lanes = <%d> and the format %s, then waive this warning", link.Lanes, link.Format)
	c.Warn("interface.type", "dsi", help, "Zephyr has no generic DSI panel, so the overlay sets up the LCD controller and not the link")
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
