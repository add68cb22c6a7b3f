package kernel

import (
	"cmp"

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
		{"jeida-18", "MEDIA_BUS_FMT_RGB666_1X7X3_SPWG", 0x1010},
		{"jeida-24", "MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA", 0x1012},
		{"vesa-24", "MEDIA_BUS_FMT_RGB888_1X7X4_SPWG", 0x1011},
		{"rgb565", "MEDIA_BUS_FMT_RGB565_1X16", 0x1017},
		{"rgb666", "MEDIA_BUS_FMT_RGB666_1X18", 0x1009},
		{"rgb666-padded", "MEDIA_BUS_FMT_RGB666_1X24_CPADHI", 0x1015},
		{"rgb888", "MEDIA_BUS_FMT_RGB888_1X24", 0x100a},
		{"bgr888", "MEDIA_BUS_FMT_BGR888_1X24", 0x1013},
		{"rgb565-padded", "MEDIA_BUS_FMT_RGB565_1X24_CPADHI", 0x1022},
		{"bgr666", "MEDIA_BUS_FMT_BGR666_1X18", 0x1023},
		{"bgr666-padded", "MEDIA_BUS_FMT_BGR666_1X24_CPADHI", 0x1024},
		{"rbg888", "MEDIA_BUS_FMT_RBG888_1X24", 0x100e},
		{"gbr888", "MEDIA_BUS_FMT_GBR888_1X24", 0x1014},
		{"rgb101010", "MEDIA_BUS_FMT_RGB101010_1X30", 0x1018},
		{"rgb888-serial", "MEDIA_BUS_FMT_RGB888_3X8", 0x101c},
		{"bgr888-serial", "MEDIA_BUS_FMT_BGR888_3X8", 0x101b},
		{"rgb888-delta", "MEDIA_BUS_FMT_RGB888_3X8_DELTA", 0x101d},
		{"y8", "MEDIA_BUS_FMT_Y8_1X8", 0x2001},
	}
}

// BusFormat returns the MEDIA_BUS_FMT constant of a DPI or LVDS link, or false
// if Linux 6.12 has none for the link's pixel layout.
func BusFormat(link panel.Interface) (string, bool) {
	for _, f := range MediaBusFormats() {
		if f.Layout == PixelLayout(link) {
			return f.Constant, true
		}
	}
	return "", false
}

// PixelLayout returns a link's LVDS mapping or DPI bus format, as the spec names it.
func PixelLayout(link panel.Interface) string {
	return cmp.Or(string(link.Mapping), string(link.Format))
}

// HasDataEnable reports whether the link carries DE as a signal with a polarity.
// These are also the links that have a bus format.
func HasDataEnable(link panel.Interface) bool {
	return link.Type == panel.DPI || link.Type == panel.LVDS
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
