package kernel

import (
	"cmp"

	"github.com/panelgen/panelgen/gen/panel"
)

// BusFormat returns the MEDIA_BUS_FMT constant of a DPI or LVDS link, or false
// if Linux 6.12 has none for the link's pixel layout.
func BusFormat(link panel.Interface) (string, bool) {
	suffix, ok := map[string]string{
		"jeida-18":      "RGB666_1X7X3_SPWG",
		"jeida-24":      "RGB888_1X7X4_JEIDA",
		"vesa-24":       "RGB888_1X7X4_SPWG",
		"rgb565":        "RGB565_1X16",
		"rgb666":        "RGB666_1X18",
		"rgb666-padded": "RGB666_1X24_CPADHI",
		"rgb888":        "RGB888_1X24",
		"bgr888":        "BGR888_1X24",
		"rgb565-padded": "RGB565_1X24_CPADHI",
		"bgr666":        "BGR666_1X18",
		"bgr666-padded": "BGR666_1X24_CPADHI",
		"rbg888":        "RBG888_1X24",
		"gbr888":        "GBR888_1X24",
		"rgb101010":     "RGB101010_1X30",
		"rgb888-serial": "RGB888_3X8",
		"bgr888-serial": "BGR888_3X8",
		"rgb888-delta":  "RGB888_3X8_DELTA",
		"y8":            "Y8_1X8",
	}[PixelLayout(link)]
	return "MEDIA_BUS_FMT_" + suffix, ok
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
