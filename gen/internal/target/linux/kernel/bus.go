package kernel

import (
	"github.com/panelgen/panelgen/gen/panel"
)

// MediaBusFormat is one of the kernel's bus formats that a spec can express.
type MediaBusFormat struct {
	// Layout is the LVDS mapping or the DPI bus format, as the spec names it.
	Layout string
	// Constant and Code are the name and the value in linux/media-bus-format.h.
	Constant string
	Code     int64
}

// MediaBusFormats returns the bus formats that both Linux 6.12 and a spec have.
func MediaBusFormats() []MediaBusFormat {
	return []MediaBusFormat{
		{string(panel.JEIDA18), "MEDIA_BUS_FMT_RGB666_1X7X3_SPWG", 0x1010},
		{string(panel.JEIDA24), "MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA", 0x1012},
		{string(panel.VESA24), "MEDIA_BUS_FMT_RGB888_1X7X4_SPWG", 0x1011},
		{string(panel.RGB565), "MEDIA_BUS_FMT_RGB565_1X16", 0x1017},
		{string(panel.RGB666), "MEDIA_BUS_FMT_RGB666_1X18", 0x1009},
		{string(panel.RGB666Padded), "MEDIA_BUS_FMT_RGB666_1X24_CPADHI", 0x1015},
		{string(panel.RGB888), "MEDIA_BUS_FMT_RGB888_1X24", 0x100a},
		{string(panel.BGR888), "MEDIA_BUS_FMT_BGR888_1X24", 0x1013},
		{string(panel.RGB565Padded), "MEDIA_BUS_FMT_RGB565_1X24_CPADHI", 0x1022},
		{string(panel.BGR666), "MEDIA_BUS_FMT_BGR666_1X18", 0x1023},
		{string(panel.BGR666Padded), "MEDIA_BUS_FMT_BGR666_1X24_CPADHI", 0x1024},
		{string(panel.RBG888), "MEDIA_BUS_FMT_RBG888_1X24", 0x100e},
		{string(panel.GBR888), "MEDIA_BUS_FMT_GBR888_1X24", 0x1014},
		{string(panel.RGB101010), "MEDIA_BUS_FMT_RGB101010_1X30", 0x1018},
		{string(panel.RGB888Serial), "MEDIA_BUS_FMT_RGB888_3X8", 0x101c},
		{string(panel.BGR888Serial), "MEDIA_BUS_FMT_BGR888_3X8", 0x101b},
		{string(panel.RGB888Delta), "MEDIA_BUS_FMT_RGB888_3X8_DELTA", 0x101d},
		{string(panel.Y8), "MEDIA_BUS_FMT_Y8_1X8", 0x2001},
	}
}

// BusFormat returns the format of a DPI or LVDS link. It is zero if Linux 6.12 has none.
func BusFormat(link panel.Interface) MediaBusFormat {
	for _, f := range MediaBusFormats() {
		if f.Layout == string(link.Layout().Format) {
			return f
		}
	}
	return MediaBusFormat{}
}

// LacksBusFormat reports whether a DPI or LVDS link has a pixel layout that Linux 6.12 does not know.
func LacksBusFormat(link panel.Interface) bool {
	return link.Bus().DataEnable && BusFormat(link).Constant == ""
}

// BindingFile returns the schema that lists the compatibles of panel-simple or
// panel-edp for a link.
func BindingFile(link panel.Interface) string {
	switch {
	case link.Type == panel.EDP:
		return "panel-edp-legacy.yaml"
	case link.Type == panel.DSI:
		return "panel-simple-dsi.yaml"
	case link.Channels == 2:
		return "panel-simple-lvds-dual-ports.yaml"
	}
	return "panel-simple.yaml"
}
