package linux

import (
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/kernel"
	"github.com/panelgen/panelgen/gen/panel"
)

// setBus sets the constants that describe the link's pixels and signals.
func (b *builder) setBus() {
	v, link := &b.view, b.Interface
	if link.Type == panel.DSI {
		v.DSIFormat = "MIPI_DSI_FMT_" + constantName(link.Format)
		if !link.CommandMode {
			v.DSIFlags = []string{"MIPI_DSI_MODE_VIDEO"}
		}
		for _, f := range link.Flags {
			v.DSIFlags = append(v.DSIFlags, dsiFlag(f))
		}
	}
	if !kernel.HasDataEnable(link) {
		return
	}
	format, ok := kernel.BusFormat(link)
	if !ok {
		b.report(diag.Errorf("interface", rule, "Linux 6.12 has no bus format for %s", kernel.PixelLayout(link)).
			WithHelp("use the generic node of the devicetree target with a newer kernel, or run the panel with 8 bits a colour if it has that option"))
	}
	v.BusFormat = format
	v.BusFlags = []string{"DRM_BUS_FLAG_DE_" + constantName(link.DEPolarity)}
	if link.Mirrored {
		v.BusFlags = append(v.BusFlags, "DRM_BUS_FLAG_DATA_LSB_TO_MSB")
	}
	if link.SampleEdge != "" {
		edge := edgeName(link.SampleEdge == panel.Rising)
		v.BusFlags = append(v.BusFlags, "DRM_BUS_FLAG_PIXDATA_SAMPLE_"+edge, "DRM_BUS_FLAG_SYNC_SAMPLE_"+edge)
	} else if link.Type == panel.DPI {
		b.remark("The spec states no sampling edge, so the display controller picks one.")
	}
}

func dsiFlag(f panel.DSIFlag) string {
	switch f {
	case "non-continuous-clock":
		return "MIPI_DSI_CLOCK_NON_CONTINUOUS"
	case "no-eot-packet", "lpm":
		return "MIPI_DSI_MODE_" + constantName(f)
	}
	return "MIPI_DSI_MODE_VIDEO_" + constantName(f)
}

// timingFlags returns the flags of a display_timing. They must equal what the
// kernel reads from the generated panel-timing node, because it accepts a board's
// own timing only if the flags are equal. They name the clock edge that drives
// the data, which is the opposite of the edge that samples it.
func timingFlags(link panel.Interface, m panel.Mode) []string {
	flags := []string{"DISPLAY_FLAGS_HSYNC_" + constantName(m.Horizontal.Polarity), "DISPLAY_FLAGS_VSYNC_" + constantName(m.Vertical.Polarity)}
	if kernel.HasDataEnable(link) {
		flags = append(flags, "DISPLAY_FLAGS_DE_"+constantName(link.DEPolarity))
	}
	if link.SampleEdge != "" {
		edge := edgeName(link.SampleEdge == panel.Falling)
		flags = append(flags, "DISPLAY_FLAGS_PIXDATA_"+edge, "DISPLAY_FLAGS_SYNC_"+edge)
	}
	return flags
}

// constantName returns a spec's word as it appears in a C constant: sync-pulse
// becomes SYNC_PULSE.
func constantName[T ~string](word T) string {
	return strings.ToUpper(strings.ReplaceAll(string(word), "-", "_"))
}

func edgeName(rising bool) string {
	if rising {
		return "POSEDGE"
	}
	return "NEGEDGE"
}
