package zephyr

import (
	"fmt"
	"math"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

// controller is an LCD controller whose Zephyr driver has rules of its own.
type controller struct {
	name string
	// macro is defined by the device tree of every chip with this controller, and by none
	// with one of the others. Zephyr preprocesses that tree and the overlay as one file.
	macro string
	// labels are those that only chips with this controller, or with another that lists
	// them too, give its node.
	labels []string
	// fit refuses what the driver cannot send, and gives the node what it needs beyond the binding.
	fit func(*target.Job, video, *dts.Node)
}

var controllers = []controller{
	{"the STM32 LTDC", "STM32_RESET", []string{"ltdc"}, fitLTDC},
	{"NXP's eLCDIF", "IMX_CCM_CORESYS_CLK", []string{"lcdif", lcdifLabel}, fitELCDIF},
	{"NXP's DCNano LCDIF", "MCUX_LCDIF_PIXEL_CLK", []string{"lcdif", lcdifLabel}, fitDCNano},
	{"the Renesas RA GLCDC", "MSTPC", []string{"lcdif", lcdifLabel}, fitGLCDC},
}

func isControllerLabel(label string) bool {
	return slices.ContainsFunc(controllers, func(k controller) bool { return slices.Contains(k.labels, label) })
}

// addControllers adds a block for each controller, or an #error if it cannot drive the panel. It
// refuses the panel if none of those that the label may stand for can.
func addControllers(j *target.Job, tree *dts.Tree, label string, v video) {
	var refusals []diag.Finding
	oneFits := false
	for _, k := range controllers {
		// The condition depends on the findings, so the first run is only for those.
		trial, condition := j.Trial(k.name), dts.Condition{Macro: k.macro, Remark: k.name}
		k.fit(trial, v, dts.New().Root)
		findings := trial.Findings()
		if findings != nil {
			condition.Error = findings[0].Message
		}
		k.fit(j.Trial(k.name), v, tree.OpenIf(label, condition))
		switch {
		case isControllerLabel(label) && !slices.Contains(k.labels, label):
		case findings != nil:
			refusals = append(refusals, findings[0].Finding)
		default:
			oneFits = true
		}
	}
	if !oneFits {
		j.Report(refusals...)
		return
	}
	for _, f := range refusals {
		j.Note(f.Path, "controller", f.Help, "%s, so the overlay stops a build for that controller", f.Message)
	}
}

// requireRange refuses a value of one direction that is outside of least to most.
// what is a name such as "front porch".
func requireRange(j *target.Job, d timing.Direction, what string, value, least, most int) {
	target.Limit[int]{
		At: target.ModePath.To(d), What: fmt.Sprintf("the %s %s", d, what), Value: value, Min: least, Max: most,
		Help: "choose other porches or syncs within the datasheet's limits, or another controller",
	}.Require(j)
}

// fitLTDC is for display_stm32_ltdc.c, which copies de-active and pixelclk-active into the
// bits DEPOL and PCPOL. DEPOL is the polarity of "not data enable", and PCPOL makes the
// controller drive on the falling edge, so both are the opposite of the binding's values.
// The driver stops with #error at any pixel-format but RGB_888.
func fitLTDC(j *target.Job, v video, node *dts.Node) {
	// The registers hold each total less one, in 12 and in 11 bits.
	requireRange(j, timing.Horizontal, "total", v.mode.Horizontal.Total(), 1, 1<<12)
	requireRange(j, timing.Vertical, "total", v.mode.Vertical.Total(), 1, 1<<11)
	node.Comment = []string{
		"The LTDC always sends RGB_888, so wire the highest bits of each colour. Its",
		"driver reads de-active and pixelclk-active inverted. It does not read",
		"clock-frequency, so set the LTDC's PLL to that clock.",
	}
	node.Set("pixel-format", rgb888.value())
	timings := node.Open(timingsNode)
	timings.Set("de-active", dts.Bit(v.dePolarity == panel.Low))
	timings.Set("pixelclk-active", dts.Bit(!v.samplesOnFalling))
}

// nxpWidths holds the data-bus-width of NXP's two bindings.
var nxpWidths = map[panel.PixelFormat]struct{ eLCDIF, dcnano string }{
	panel.RGB565: {"16-bit", "16-bit-config1"},
	panel.RGB666: {"18-bit", "18-bit-config1"},
	panel.RGB888: {"24-bit", "24-bit"},
}

// requireBytes refuses a porch or a sync that does not fit the uint8_t of NXP's SDK.
func requireBytes(j *target.Job, m panel.Mode) {
	for _, d := range timing.Directions() {
		axis := d.Axis(m)
		requireRange(j, d, "active size", axis.Active, 1, math.MaxUint16)
		requireRange(j, d, "front porch", axis.FrontPorch, 0, math.MaxUint8)
		requireRange(j, d, "sync", axis.Sync, 1, math.MaxUint8)
		requireRange(j, d, "back porch", axis.BackPorch, 0, math.MaxUint8)
	}
}

// fitELCDIF is for display_mcux_elcdif.c, whose bus has 16 lines unless it is told otherwise.
func fitELCDIF(j *target.Job, v video, node *dts.Node) {
	requireBytes(j, v.mode)
	node.Set("data-bus-width", dts.Strings(nxpWidths[v.bus].eLCDIF))
}

// fitDCNano is for display_mcux_dcnano_lcdif.c.
func fitDCNano(j *target.Job, v video, node *dts.Node) {
	requireBytes(j, v.mode)
	node.Set("data-bus-width", dts.Strings(nxpWidths[v.bus].dcnano))
	if v.buffer == rgb888 {
		node.Comment = []string{"The driver has no frame buffer with three bytes a pixel."}
		node.Set("pixel-format", argb8888.value())
	}
}

// fitGLCDC is for display_renesas_ra.c. It has properties of its own for the formats, DE
// and the clock edge. It also passes each back porch to Renesas's library, which counts
// it from the start of the sync pulse. So porches of 40 and 30 around a sync of 4 have to
// be written as 36 and 34.
func fitGLCDC(j *target.Job, v video, node *dts.Node) {
	const maxTotal = 2047
	timings := node.Open(timingsNode)
	for _, least := range []struct {
		timing.Direction
		total, frontPorch, start int
	}{{timing.Horizontal, 24, 3, 5}, {timing.Vertical, 20, 2, 2}} {
		d, axis := least.Direction, least.Axis(v.mode)
		requireRange(j, d, "active size", axis.Active, 16, maxTotal)
		requireRange(j, d, "total", axis.Total(), least.total, maxTotal)
		requireRange(j, d, "front porch", axis.FrontPorch, least.frontPorch, maxTotal)
		requireRange(j, d, "front porch less the sync", axis.FrontPorch-axis.Sync, 0, maxTotal)
		requireRange(j, d, "sync plus back porch", axis.Sync+axis.BackPorch, least.start, maxTotal)
		timings.Set(string(d[:1])+"front-porch", dts.Cells(axis.FrontPorch-axis.Sync))
		timings.Set(string(d[:1])+"back-porch", dts.Cells(axis.Sync+axis.BackPorch))
	}
	output, de, driveEdge := rgb888, "HIACTIVE", "FALLING"
	switch v.bus {
	case panel.RGB565:
		output = rgb565
	case panel.RGB666:
		j.RequireFormat(panel.RGB565, panel.RGB888)
	}
	if v.dePolarity == panel.Low {
		de = "LOACTIVE"
	}
	if v.samplesOnFalling {
		driveEdge = "RISING"
	}
	node.Comment = []string{
		"The driver counts a back porch from the start of the sync pulse. It does not",
		"read clock-frequency, so set lcdclk and output-clock-divisor to give that clock.",
	}
	node.Delete("pixel-format")
	node.Set("input-pixel-format", glcdcInput(j, v).value()).Remark = "a line is a multiple of 64 bytes"
	node.Set("output-pixel-format", output.value())
	node.Set("output-data-signal-polarity", dts.Strings(de))
	node.Set("output-signal-sync-edge", dts.Strings(driveEdge))
}

// glcdcInput returns a format in which a line of the frame buffer is a multiple of 64 bytes, as
// r_glcdc.c demands. The driver adds no padding, and its RGB_888 has four bytes a pixel. So 720
// pixels fit as RGB_888 but not as RGB_565.
func glcdcInput(j *target.Job, v video) pixelFormat {
	width := v.mode.Horizontal.Active
	if width*4%64 != 0 {
		j.Refuse(target.HorizontalPath.To("active"), "use another controller", "a line of %d pixels is not a multiple of 64 bytes, which %s needs", width, j.Driver)
	}
	if width*2%64 != 0 {
		return rgb888
	}
	return v.buffer
}
