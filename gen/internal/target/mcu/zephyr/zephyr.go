// Package zephyr prepares the target zephyr. A panel goes in, and out comes an overlay. A panel with
// commands also gets a module, whose driver runs the steps and draws with the code of the target c.
//
// Zephyr's drivers do not all read the node of an LCD controller as its binding describes it.
// So the overlay first has the binding's values, and then a part for each driver that needs others.
package zephyr

import (
	"maps"
	"math"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

// Target declares the target.
var Target = target.Target{
	Name:      "zephyr",
	Summary:   "an overlay, and for a panel with commands a module with its driver",
	OnRequest: true,
	Accepts: &target.Accepts{
		Links: []target.Link{{
			Buses:    []panel.BusName{panel.BusDPI, panel.BusDPIWithSPIDC, panel.BusDPIWithSPI9Bit},
			Driver:   "Zephyr's display-timings node",
			Formats:  slices.Sorted(maps.Keys(nxpWidths)),
			Features: target.UsersFeatures(),
		}, {
			Buses:    []panel.BusName{panel.BusDSI},
			Driver:   "Zephyr's display-timings node",
			Formats:  []panel.PixelFormat{panel.RGB565, panel.RGB666, panel.RGB666Packed, panel.RGB888},
			Features: target.UsersFeatures(),
		}, {
			Buses:    []panel.BusName{panel.BusSPIDC, panel.BusSPI9Bit, panel.BusI8080},
			Driver:   "the module for Zephyr",
			Features: []target.Feature{target.Commands, target.DimmedByDCS, target.Rotation},
		}},
		Instead: target.BehindBridge,
	},
	Prepare: prepare,
}

// Zephyr's display shields find a board's controller by one of these labels.
const (
	// defaultLabel is that of ST's boards.
	defaultLabel = "zephyr_lcd_controller"
	// lcdifLabel is that of NXP's and Renesas's boards.
	lcdifLabel = "zephyr_lcdif"
)

const timingsNode = "display-timings"

// View is what the overlay holds.
type View struct {
	Title string
	// Comment holds the lines that say what is left to the user.
	Comment []string
	// Label is that of the LCD controller's node. It is empty for a panel with its own memory.
	Label string
	// LCDIFMacros select the chips on which the overlay has to add Label to the node zephyr_lcdif.
	LCDIFMacros []string
	Tree        *dts.Tree
	// Module is nil for a panel without commands.
	Module *module
}

// HasPanel says that the overlay has the panel's node, and not only the LCD controller's.
func (v View) HasPanel() bool { return v.Module != nil && v.Module.IsWritten }

// video is what the LCD controller has to send.
type video struct {
	mode panel.Mode
	// bus is the format on the controller's data lines, and buffer that of the frame buffer.
	bus              panel.PixelFormat
	buffer           pixelFormat
	dePolarity       panel.Polarity
	samplesOnFalling bool
}

// pixelFormat is the end of a PANEL_PIXEL_FORMAT_ name.
type pixelFormat string

const (
	rgb565   pixelFormat = "RGB_565"
	rgb888   pixelFormat = "RGB_888"
	argb8888 pixelFormat = "ARGB_8888"
)

func (f pixelFormat) value() dts.Value { return dts.Macro("PANEL_PIXEL_FORMAT_" + string(f)) }

// prepare returns what the template needs for one panel.
func prepare(j *target.Job) target.Output {
	p := j.Panel
	v := View{Title: target.Title(p), Comment: j.Checklist(), Tree: dts.New()}
	if !p.Interface.Bus().Timed {
		v.Module = addModule(j, v.Tree)
		return target.Output{View: v}
	}
	if !(target.Limit[panel.Hertz]{At: target.ClockPath, What: "the clock", Value: p.Preferred().Clock, Max: math.MaxUint32, Help: "check the clock"}).Require(j) {
		return target.Output{}
	}
	if v.Label = statedLabel(p); v.Label == "" {
		v.Label = defaultLabel
		for _, k := range controllers {
			if slices.Contains(k.labels, lcdifLabel) {
				v.LCDIFMacros = append(v.LCDIFMacros, k.macro)
			}
		}
	}
	signals := videoFor(p)
	addBinding(v.Tree, v.Label, signals)
	if slices.ContainsFunc(j.Plan.Up, power.Step.SendsPackets) {
		v.Module = addModule(j, v.Tree)
	}
	addControllers(j, v.Tree, v.Label, signals)
	switch isDSI := p.Interface.Type == panel.DSI; {
	case v.HasPanel() && isDSI:
		addDSIHosts(v.Tree, v.Module.Bus, v.Label, p)
	case v.HasPanel():
		v.Tree.Open(v.Label).Set("zephyr,deferred-init").Remark = "the panel's driver starts it"
	case isDSI:
		j.Note("interface.type", "dsi", "add the node of a panel driver to the DSI host, as the overlay's comment says",
			"Zephyr has no generic DSI panel, so the overlay sets up the LCD controller and not the link")
		fallthrough
	default:
		v.Comment = j.LeftToUser()
	}
	// Two overlays for one controller are alternatives, so there are no symbols.
	return target.Output{View: v}
}

// videoFor returns the signals of the LCD controller, which go to the panel or to a DSI host.
func videoFor(p *panel.Panel) video {
	link := p.Interface
	v := video{mode: p.Preferred(), bus: link.Format, buffer: rgb888, dePolarity: link.DEPolarity, samplesOnFalling: link.SampleEdge == panel.Falling}
	if link.Format == panel.RGB565 {
		v.buffer = rgb565
	}
	if link.Type == panel.DSI {
		// A DSI link has no polarities. These are what Zephyr's DSI shields give the host.
		v.bus, v.dePolarity, v.samplesOnFalling = panel.RGB888, panel.High, true
		v.mode.Horizontal.Polarity, v.mode.Vertical.Polarity = panel.Low, panel.Low
	}
	return v
}

// addBinding adds the controller's node as lcd-controller.yaml and panel-timing.yaml describe it.
func addBinding(tree *dts.Tree, label string, v video) {
	tree.Root.Open("chosen").Set("zephyr,display", dts.PathOf(label))
	node := tree.Open(label)
	node.Set("status", dts.Strings("okay"))
	node.Set("width", dts.Cells(v.mode.Horizontal.Active))
	node.Set("height", dts.Cells(v.mode.Vertical.Active))
	node.Set("pixel-format", v.buffer.value())
	timings := node.Open(timingsNode)
	timings.Set("compatible", dts.Strings("zephyr,panel-timing"))
	timings.Set("clock-frequency", dts.Cells(v.mode.Clock))
	for _, d := range timing.Directions() {
		axis, letter := d.Axis(v.mode), string(d[:1])
		timings.Set(letter+"front-porch", dts.Cells(axis.FrontPorch))
		timings.Set(letter+"sync-len", dts.Cells(axis.Sync))
		timings.Set(letter+"back-porch", dts.Cells(axis.BackPorch))
		timings.Set(letter+"sync-active", dts.Bit(axis.Polarity == panel.High))
	}
	timings.Set("de-active", dts.Bit(v.dePolarity == panel.High))
	timings.Set("pixelclk-active", dts.Bit(v.samplesOnFalling)).Remark = "1 if data is sampled on the falling edge"
}

// statedLabel returns the label that the spec's board gives the LCD controller, or "". A DPI panel
// may name it as the node above its endpoint. The parent of a panel on DSI or with an SPI bus is
// the host of that bus, unless it is the label of a controller.
func statedLabel(p *panel.Panel) string {
	switch b := p.Board; {
	case b == nil:
		return ""
	case p.Interface.Type == panel.DPI && len(b.Endpoints) > 0 && b.Endpoints[0].Path != "":
		return b.Endpoints[0].Node
	case !p.Interface.Bus().Commands, b.Parent == defaultLabel, isControllerLabel(b.Parent):
		return b.Parent
	}
	return ""
}
