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
	format, ok := kernel.BusFormat(link)
	if !ok {
		b.Refuse("interface", "use the generic node of the devicetree target with a newer kernel, or run the panel with 8 bits a colour if it has that option",
			"Linux 6.12 has no bus format for %s", link.Layout().Format)
	}
	if b.Assumes(panel.AssumedBusFormat) {
		b.remark("The spec only assumes the bus format, so the display controller picks one.")
	} else {
		v.BusFormat = format
	}
	v.BusFlags = busFlags(b.Panel)
	if link.Type == panel.DPI && link.SampleEdge == "" {
		b.remark("The spec states no sampling edge, so the display controller picks one.")
	}
}

// busFlags returns the flags of a DPI or LVDS link, without those that the spec only assumes.
func busFlags(p *panel.Panel) (flags []string) {
	link := p.Interface
	if !p.Assumes(panel.AssumedDEPolarity) {
		flags = append(flags, "DRM_BUS_FLAG_DE_"+constantName(link.DEPolarity))
	}
	if link.Mirrored {
		flags = append(flags, "DRM_BUS_FLAG_DATA_LSB_TO_MSB")
	}
	if link.SampleEdge != "" {
		flags = append(flags, "DRM_BUS_FLAG_PIXDATA_SAMPLE_"+edgeName(link.SampleEdge == panel.Rising))
	}
	if link.SyncEdge() != "" && !p.Assumes(panel.AssumedSyncSampleEdge) {
		flags = append(flags, "DRM_BUS_FLAG_SYNC_SAMPLE_"+edgeName(link.SyncEdge() == panel.Rising))
	}
	if link.SharpSignals {
		flags = append(flags, "DRM_BUS_FLAG_SHARP_SIGNALS")
	}
	return flags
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
// own timing only if the flags are equal. They name the clock edge that drives
// the data, which is the opposite of the edge that samples it.
func timingFlags(p *panel.Panel, m panel.Mode) (flags []string) {
	link := p.Interface
	if !p.Assumes(panel.AssumedHSyncPolarity) {
		flags = append(flags, "DISPLAY_FLAGS_HSYNC_"+constantName(m.Horizontal.Polarity))
	}
	if !p.Assumes(panel.AssumedVSyncPolarity) {
		flags = append(flags, "DISPLAY_FLAGS_VSYNC_"+constantName(m.Vertical.Polarity))
	}
	if link.Bus().DataEnable && !p.Assumes(panel.AssumedDEPolarity) {
		flags = append(flags, "DISPLAY_FLAGS_DE_"+constantName(link.DEPolarity))
	}
	if link.SampleEdge != "" {
		flags = append(flags, "DISPLAY_FLAGS_PIXDATA_"+edgeName(link.SampleEdge == panel.Falling))
	}
	if link.SyncEdge() != "" {
		flags = append(flags, "DISPLAY_FLAGS_SYNC_"+edgeName(link.SyncEdge() == panel.Falling))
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
