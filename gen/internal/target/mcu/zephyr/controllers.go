package zephyr

import (
	"fmt"
	"math"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

// controller is an LCD controller whose Zephyr driver has rules of its own.
type controller struct {
	Name string
	// Macro is defined by the device tree of every chip with this controller, and by none
	// with one of the others. Zephyr preprocesses that tree and the overlay as one file.
	Macro string
	// labels are those that only chips with this controller, or with another that lists
	// them too, give its node.
	labels []string
	// fit refuses what the driver cannot send, and returns the properties that it needs.
	fit func(*target.Job, video) changes
}

// changes holds the properties that replace or join the binding's.
type changes struct {
	// Remark gives the reason, in lines for a comment.
	Remark []string
	// Deleted names the controller's properties that its binding does not have.
	Deleted []string
	// Node is for the controller's own node, and Timing for its display-timings.
	Node, Timing []property
}

type property struct{ Name, Value string }

// controllerPart is the part of the overlay for one controller.
type controllerPart struct {
	controller
	changes
	// Refusal says why the controller cannot drive the panel, or is empty.
	Refusal string
}

func controllers() []controller {
	lcdif := []string{"lcdif", "zephyr_lcdif"}
	return []controller{
		{"the STM32 LTDC", "STM32_RESET", []string{"ltdc"}, fitLTDC},
		{"NXP's eLCDIF", "IMX_CCM_CORESYS_CLK", lcdif, fitELCDIF},
		{"NXP's DCNano LCDIF", "MCUX_LCDIF_PIXEL_CLK", lcdif, fitDCNano},
		{"the Renesas RA GLCDC", "MSTPC", lcdif, fitGLCDC},
	}
}

// controllerParts returns a part for each controller. It refuses the panel if none of
// those that the label may stand for can drive it, and otherwise notes each that cannot.
func controllerParts(c *target.Job, label string, v video) (parts []controllerPart) {
	hasLabel := func(k controller) bool { return slices.Contains(k.labels, label) }
	labelIsKnown := slices.ContainsFunc(controllers(), hasLabel)
	var refusals []diag.Finding
	oneFits := false
	for _, k := range controllers() {
		trial := c.Trial(k.Name)
		part := controllerPart{controller: k, changes: k.fit(trial, v)}
		findings := trial.Findings()
		if len(findings) > 0 {
			part.Refusal = findings[0].Message
		}
		parts = append(parts, part)
		switch {
		case labelIsKnown && !hasLabel(k):
		case len(findings) > 0:
			refusals = append(refusals, findings[0].Finding)
		default:
			oneFits = true
		}
	}
	if !oneFits {
		c.Report(refusals...)
		return nil
	}
	for _, f := range refusals {
		c.Note(f.Path, "controller", f.Help, "%s, so the overlay stops a build for that controller", f.Message)
	}
	return parts
}

// requireRange refuses a value of one direction that is outside of least to most.
// what is a name such as "front porch".
func requireRange(c *target.Job, d timing.Direction, what string, value, least, most int) {
	target.Limit[int]{
		At: target.ModePath.To(d), What: fmt.Sprintf("the %s %s", d, what), Value: value, Min: least, Max: most,
		Help: "choose other porches or syncs within the datasheet's limits, or another controller",
	}.Require(c)
}

func number(name string, n int) property { return property{name, fmt.Sprintf("<%d>", n)} }

func bit(name string, set bool) property {
	if set {
		return number(name, 1)
	}
	return number(name, 0)
}

func text(name, value string) property { return property{name, `"` + value + `"`} }

func pixelFormat(name, format string) property {
	return property{name, "<PANEL_PIXEL_FORMAT_" + format + ">"}
}

// fitLTDC is for display_stm32_ltdc.c, which copies de-active and pixelclk-active into the
// bits DEPOL and PCPOL. DEPOL is the polarity of "not data enable", and PCPOL makes the
// controller drive on the falling edge, so both are the opposite of the binding's values.
func fitLTDC(c *target.Job, v video) changes {
	// The registers hold each total less one, in 12 and in 11 bits.
	requireRange(c, timing.Horizontal, "total", v.Mode.Horizontal.Total(), 1, 1<<12)
	requireRange(c, timing.Vertical, "total", v.Mode.Vertical.Total(), 1, 1<<11)
	return changes{
		Remark: []string{
			"The driver reads these two properties inverted. It does not read",
			"clock-frequency, so set the LTDC's PLL to that clock.",
		},
		Timing: []property{bit("de-active", v.DE == panel.Low), bit("pixelclk-active", v.SampleEdge == panel.Rising)},
	}
}

// requireBytes refuses a porch or a sync that does not fit the uint8_t of NXP's SDK.
func requireBytes(c *target.Job, m panel.Mode) {
	for _, d := range timing.Directions() {
		axis := d.Axis(m)
		requireRange(c, d, "active size", axis.Active, 1, math.MaxUint16)
		requireRange(c, d, "front porch", axis.FrontPorch, 0, math.MaxUint8)
		requireRange(c, d, "sync", axis.Sync, 1, math.MaxUint8)
		requireRange(c, d, "back porch", axis.BackPorch, 0, math.MaxUint8)
	}
}

// fitELCDIF is for display_mcux_elcdif.c, whose bus has 16 lines unless it is told otherwise.
func fitELCDIF(c *target.Job, v video) changes {
	requireBytes(c, v.Mode)
	width := map[panel.PixelFormat]string{"rgb565": "16-bit", "rgb666": "18-bit", "rgb888": "24-bit"}[v.Bus]
	return changes{Node: []property{text("data-bus-width", width)}}
}

// fitDCNano is for display_mcux_dcnano_lcdif.c.
func fitDCNano(c *target.Job, v video) changes {
	requireBytes(c, v.Mode)
	width := map[panel.PixelFormat]string{"rgb565": "16-bit-config1", "rgb666": "18-bit-config1", "rgb888": "24-bit"}[v.Bus]
	out := changes{Node: []property{text("data-bus-width", width)}}
	if v.PixelFormat == "RGB_888" {
		out.Remark = []string{"The driver has no frame buffer with three bytes a pixel."}
		out.Node = append(out.Node, pixelFormat("pixel-format", "ARGB_8888"))
	}
	return out
}

// fitGLCDC is for display_renesas_ra.c. It has properties of its own for the formats, DE
// and the clock edge. It also passes each back porch to Renesas's library, which counts
// it from the start of the sync pulse. So porches of 40 and 30 around a sync of 4 have to
// be written as 36 and 34.
func fitGLCDC(c *target.Job, v video) changes {
	const maxTotal = 2047
	h, vertical := v.Mode.Horizontal, v.Mode.Vertical
	requireRange(c, timing.Horizontal, "total", h.Total(), 24, maxTotal)
	requireRange(c, timing.Vertical, "total", vertical.Total(), 20, maxTotal)
	requireRange(c, timing.Horizontal, "front porch", h.FrontPorch, 3, maxTotal)
	requireRange(c, timing.Vertical, "front porch", vertical.FrontPorch, 2, maxTotal)
	requireRange(c, timing.Horizontal, "front porch less the sync", h.FrontPorch-h.Sync, 0, maxTotal)
	requireRange(c, timing.Vertical, "front porch less the sync", vertical.FrontPorch-vertical.Sync, 0, maxTotal)
	requireRange(c, timing.Horizontal, "sync plus back porch", h.Sync+h.BackPorch, 5, maxTotal)
	requireRange(c, timing.Vertical, "sync plus back porch", vertical.Sync+vertical.BackPorch, 2, maxTotal)
	output, de, driveEdge := "RGB_888", "HIACTIVE", "FALLING"
	switch v.Bus {
	case "rgb565":
		output = "RGB_565"
	case "rgb666":
		c.RequireFormat("rgb565", "rgb888")
	}
	if v.DE == panel.Low {
		de = "LOACTIVE"
	}
	if v.SampleEdge == panel.Falling {
		driveEdge = "RISING"
	}
	return changes{
		Remark: []string{
			"The driver counts a back porch from the start of the sync pulse. It does not",
			"read clock-frequency, so set lcdclk and output-clock-divisor to give that clock.",
		},
		Deleted: []string{"pixel-format"},
		Node: []property{
			pixelFormat("input-pixel-format", v.PixelFormat), pixelFormat("output-pixel-format", output),
			text("output-data-signal-polarity", de), text("output-signal-sync-edge", driveEdge),
		},
		Timing: []property{
			number("hfront-porch", h.FrontPorch-h.Sync), number("hback-porch", h.Sync+h.BackPorch),
			number("vfront-porch", vertical.FrontPorch-vertical.Sync), number("vback-porch", vertical.Sync+vertical.BackPorch),
		},
	}
}
