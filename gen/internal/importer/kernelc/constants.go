package kernelc

import (
	"strings"
	"sync"

	"github.com/panelgen/panelgen/gen/internal/importer/syntax/ceval"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/panel"
)

// The flags of a drm_display_mode, and the bit of its type that marks the preferred one.
const (
	modeHSyncHigh = 1 << iota
	modeHSyncLow
	modeVSyncHigh
	modeVSyncLow
	modeInterlaced
	modeDoubleScan

	modeTypePreferred = 1 << 3
)

// timingFlagMeanings holds, for the flags of a display_timing, the flag of a mode or the bus flag that
// says the same. A display_timing's edges are those that drive a signal.
var timingFlagMeanings = map[string]struct{ mode, bus int64 }{
	"HSYNC_LOW": {mode: modeHSyncLow}, "HSYNC_HIGH": {mode: modeHSyncHigh}, "VSYNC_LOW": {mode: modeVSyncLow}, "VSYNC_HIGH": {mode: modeVSyncHigh},
	"INTERLACED": {mode: modeInterlaced}, "DOUBLESCAN": {mode: modeDoubleScan}, "DE_LOW": {bus: busDELow}, "DE_HIGH": {bus: busDEHigh},
	"PIXDATA_POSEDGE": {bus: busDataRising}, "PIXDATA_NEGEDGE": {bus: busDataFalling}, "SYNC_POSEDGE": {bus: busSyncRising}, "SYNC_NEGEDGE": {bus: busSyncFalling},
}

// The bus flags. Their edges are those that drive a signal.
const (
	busDELow = 1 << iota
	busDEHigh
	busDataRising
	busDataFalling
	busMSBFirst
	busLSBFirst
	busSyncRising
	busSyncFalling
	busSharpSignals
)

// The connector types of embedded panels.
const (
	connectorLVDS = 7
	connectorEDP  = 14
	connectorDSI  = 16
	connectorDPI  = 17
	connectorSPI  = 19
)

// mediaBusFormats also has two bus formats that are newer than Linux 6.12.
var mediaBusFormats = append(kernel.MediaBusFormats(),
	kernel.MediaBusFormat{Layout: string(panel.VESA30), Constant: "MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG", Code: 0x1026},
	kernel.MediaBusFormat{Layout: string(panel.JEIDA30), Constant: "MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA", Code: 0x1027})

// dsiLowPower is MIPI_DSI_MODE_LPM.
const dsiLowPower = 1 << 11

const dsiFormatPrefix = "MIPI_DSI_FMT_"

// family is a group of the kernel's constants.
type family struct {
	prefix string
	// names is indexed by the constant's value or, for flags, by its bit.
	names []string
	flags bool
}

var (
	modeFlags = family{"DRM_MODE_FLAG_", []string{
		"PHSYNC", "NHSYNC", "PVSYNC", "NVSYNC", "INTERLACE", "DBLSCAN", "CSYNC", "PCSYNC", "NCSYNC", "HSKEW", "BCAST", "PIXMUX", "DBLCLK", "CLKDIV2",
	}, true}
	modeTypes   = family{"DRM_MODE_TYPE_", []string{"BUILTIN", 3: "PREFERRED", "DEFAULT", "USERDEF", "DRIVER"}, true}
	timingFlags = family{"DISPLAY_FLAGS_", []string{
		"HSYNC_LOW", "HSYNC_HIGH", "VSYNC_LOW", "VSYNC_HIGH", "DE_LOW", "DE_HIGH", "PIXDATA_POSEDGE", "PIXDATA_NEGEDGE",
		"INTERLACED", "DOUBLESCAN", "DOUBLECLK", "SYNC_POSEDGE", "SYNC_NEGEDGE",
	}, true}
	busFlags = family{"DRM_BUS_FLAG_", []string{
		"DE_LOW", "DE_HIGH", "PIXDATA_DRIVE_POSEDGE", "PIXDATA_DRIVE_NEGEDGE", "DATA_MSB_TO_LSB", "DATA_LSB_TO_MSB",
		"SYNC_DRIVE_POSEDGE", "SYNC_DRIVE_NEGEDGE", "SHARP_SIGNALS",
	}, true}
	dsiFlags = family{"MIPI_DSI_", []string{
		"MODE_VIDEO", "MODE_VIDEO_BURST", "MODE_VIDEO_SYNC_PULSE", "MODE_VIDEO_AUTO_VERT", "MODE_VIDEO_HSE", "MODE_VIDEO_NO_HFP", "MODE_VIDEO_NO_HBP",
		"MODE_VIDEO_NO_HSA", "MODE_VSYNC_FLUSH", "MODE_NO_EOT_PACKET", "CLOCK_NON_CONTINUOUS", "MODE_LPM", "HS_PKT_END_ALIGNED",
	}, true}
	connectors = family{"DRM_MODE_CONNECTOR_", []string{
		"Unknown", connectorLVDS: "LVDS", connectorEDP: "eDP", connectorDSI: "DSI", connectorDPI: "DPI", connectorSPI: "SPI",
	}, false}
)

// aliases holds pairs of a second name and the constant that it equals. Those without SAMPLE
// are from older kernels, in which MIPI_DSI_MODE_EOT_PACKET, for example, turned that packet off.
var aliases = [][2]string{
	{"DRM_BUS_FLAG_PIXDATA_SAMPLE_POSEDGE", "DRM_BUS_FLAG_PIXDATA_DRIVE_NEGEDGE"},
	{"DRM_BUS_FLAG_PIXDATA_SAMPLE_NEGEDGE", "DRM_BUS_FLAG_PIXDATA_DRIVE_POSEDGE"},
	{"DRM_BUS_FLAG_SYNC_SAMPLE_POSEDGE", "DRM_BUS_FLAG_SYNC_DRIVE_NEGEDGE"},
	{"DRM_BUS_FLAG_SYNC_SAMPLE_NEGEDGE", "DRM_BUS_FLAG_SYNC_DRIVE_POSEDGE"},
	{"DRM_BUS_FLAG_PIXDATA_POSEDGE", "DRM_BUS_FLAG_PIXDATA_DRIVE_POSEDGE"},
	{"DRM_BUS_FLAG_PIXDATA_NEGEDGE", "DRM_BUS_FLAG_PIXDATA_DRIVE_NEGEDGE"},
	{"DRM_BUS_FLAG_SYNC_POSEDGE", "DRM_BUS_FLAG_SYNC_DRIVE_POSEDGE"},
	{"DRM_BUS_FLAG_SYNC_NEGEDGE", "DRM_BUS_FLAG_SYNC_DRIVE_NEGEDGE"},
	{"MIPI_DSI_MODE_VIDEO_HFP", "MIPI_DSI_MODE_VIDEO_NO_HFP"},
	{"MIPI_DSI_MODE_VIDEO_HBP", "MIPI_DSI_MODE_VIDEO_NO_HBP"},
	{"MIPI_DSI_MODE_VIDEO_HSA", "MIPI_DSI_MODE_VIDEO_NO_HSA"},
	{"MIPI_DSI_MODE_EOT_PACKET", "MIPI_DSI_MODE_NO_EOT_PACKET"},
}

// constant is the evaluator's hook for the names that the kernel's headers define.
func constant(name string) (ceval.Value, bool) {
	n, ok := constants()[name]
	return ceval.Int(n), ok
}

var constants = sync.OnceValue(func() map[string]int64 {
	values := map[string]int64{
		"KILO": 1000, "MEGA": 1_000_000, "HZ_PER_KHZ": 1000, "KHZ_PER_MHZ": 1000, "HZ_PER_MHZ": 1_000_000, "USEC_PER_MSEC": 1000,
		"ENOENT": 2, "EIO": 5, "ENXIO": 6, "ENOMEM": 12, "ENODEV": 19, "EINVAL": 22, "ENOSYS": 38, "EPROBE_DEFER": 517,
	}
	for code := range 256 {
		if s := dcs.StandardFor(byte(code)); s != nil {
			values["MIPI_DCS_"+strings.ToUpper(s.Name)] = int64(code)
		}
	}
	for _, f := range []family{modeFlags, modeTypes, timingFlags, busFlags, dsiFlags, connectors} {
		for i, name := range f.names {
			if name != "" && f.flags {
				values[f.prefix+name] = 1 << i
			} else if name != "" {
				values[f.prefix+name] = int64(i)
			}
		}
	}
	for i, l := range panel.Layouts(panel.DSI) {
		values[dsiFormatPrefix+strings.ToUpper(strings.ReplaceAll(string(l.Format), "-", "_"))] = int64(i)
	}
	for _, pair := range aliases {
		values[pair[0]] = values[pair[1]]
	}
	for _, f := range mediaBusFormats {
		values[f.Constant] = f.Code
	}
	return values
})
