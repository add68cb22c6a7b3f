package driver

import (
	"strings"

	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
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
	if !link.Bus().DataEnable {
		return
	}
	if kernel.LacksBusFormat(link) {
		b.Refuse("interface", "use the generic node of the devicetree target with a newer kernel, or run the panel with 8 bits a colour if it has that option",
			"Linux 6.12 has no bus format for %s", link.Layout().Format)
	}
	if b.Assumes(panel.AssumedBusFormat) {
		b.remark("The spec only assumes the bus format, so the display controller picks one.")
	} else {
		v.BusFormat, v.BusFormatCode = kernel.BusFormat(link).Constant, kernel.BusFormat(link).Code
	}
	v.BusFlags = busFlags(b.Panel)
	if link.Type == panel.DPI && link.SampleEdge == "" {
		b.remark("The spec states no sampling edge, so the display controller picks one.")
	}
}

// flag is one of the kernel's constants, and whether a panel has it.
type flag struct {
	name  string
	isSet bool
}

func namesOfSet(flags []flag) (names []string) {
	for _, f := range flags {
		if f.isSet {
			names = append(names, f.name)
		}
	}
	return names
}

// These are the ends of the constants for a clock edge. A signal is driven on the edge opposite to
// the one that samples it.
var (
	samplingEdge = map[panel.Edge]string{panel.Rising: "POSEDGE", panel.Falling: "NEGEDGE"}
	drivingEdge  = map[panel.Edge]string{panel.Rising: "NEGEDGE", panel.Falling: "POSEDGE"}
)

// busFlags returns the flags of a DPI or LVDS link, without those that the spec only assumes.
func busFlags(p *panel.Panel) []string {
	link := p.Interface
	return namesOfSet([]flag{
		{"DRM_BUS_FLAG_DE_" + constantName(link.DEPolarity), !p.Assumes(panel.AssumedDEPolarity)},
		{"DRM_BUS_FLAG_DATA_LSB_TO_MSB", link.Mirrored},
		{"DRM_BUS_FLAG_PIXDATA_SAMPLE_" + samplingEdge[link.SampleEdge], link.SampleEdge != ""},
		{"DRM_BUS_FLAG_SYNC_SAMPLE_" + samplingEdge[link.SyncEdge()], link.SyncEdge() != "" && !p.Assumes(panel.AssumedSyncSampleEdge)},
		{"DRM_BUS_FLAG_SHARP_SIGNALS", link.SharpSignals},
	})
}

// modeFlags returns the flags of a drm_display_mode, without those that the spec only assumes.
func modeFlags(p *panel.Panel, m panel.Mode) []string {
	sign := map[panel.Polarity]string{panel.High: "P", panel.Low: "N"}
	return namesOfSet([]flag{
		{"DRM_MODE_FLAG_" + sign[m.Horizontal.Polarity] + "HSYNC", !p.Assumes(panel.AssumedHSyncPolarity)},
		{"DRM_MODE_FLAG_" + sign[m.Vertical.Polarity] + "VSYNC", !p.Assumes(panel.AssumedVSyncPolarity)},
		{"DRM_MODE_FLAG_INTERLACE", m.Interlaced},
	})
}

func dsiFlag(f panel.DSIFlag) string {
	switch f {
	case panel.NonContinuousClock:
		return "MIPI_DSI_CLOCK_NON_CONTINUOUS"
	case panel.NoEOTPacket, panel.LPM:
		return "MIPI_DSI_MODE_" + constantName(f)
	default:
		return "MIPI_DSI_MODE_VIDEO_" + constantName(f)
	}
}

// timingFlags returns the flags of a display_timing. They must equal what the
// kernel reads from the generated panel-timing node, because it accepts a board's
// own timing only if the flags are equal.
func timingFlags(p *panel.Panel, m panel.Mode) []string {
	link := p.Interface
	return namesOfSet([]flag{
		{"DISPLAY_FLAGS_HSYNC_" + constantName(m.Horizontal.Polarity), !p.Assumes(panel.AssumedHSyncPolarity)},
		{"DISPLAY_FLAGS_VSYNC_" + constantName(m.Vertical.Polarity), !p.Assumes(panel.AssumedVSyncPolarity)},
		{"DISPLAY_FLAGS_DE_" + constantName(link.DEPolarity), link.Bus().DataEnable && !p.Assumes(panel.AssumedDEPolarity)},
		{"DISPLAY_FLAGS_PIXDATA_" + drivingEdge[link.SampleEdge], link.SampleEdge != ""},
		{"DISPLAY_FLAGS_SYNC_" + drivingEdge[link.SyncEdge()], link.SyncEdge() != ""},
	})
}

// constantName returns a spec's word as it appears in a C constant: sync-pulse
// becomes SYNC_PULSE.
func constantName[T ~string](word T) string {
	return strings.ToUpper(strings.ReplaceAll(string(word), "-", "_"))
}
