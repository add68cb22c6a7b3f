package dts

import (
	"strings"
	"sync"

	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/gen/panel"
)

// bindingMacro is a [csource.Lookup] for the macros of the dt-bindings headers that panels use.
// A definition in the file itself comes first, because it has been expanded before.
func bindingMacro(name csource.Token, args [][]csource.Token) (int64, error) {
	if value, known := macroValues()[name.Text]; known && args == nil {
		return value, nil
	}
	// Rockchip's pins run from RK_PA0, which is 0, to RK_PD7, which is 31.
	if pin, ok := strings.CutPrefix(name.Text, "RK_P"); ok && len(pin) == 2 && pin[0]-'A' < 4 && pin[1]-'0' < 8 {
		return int64(pin[0]-'A')*8 + int64(pin[1]-'0'), nil
	}
	return 0, csource.Unknown(name)
}

// BusFormatName returns the name of a MEDIA_BUS_FMT constant, or "" if it is not known.
func BusFormatName(code uint32) string {
	for name, value := range busFormats() {
		if value == int64(code) {
			return busFormatPrefix + name
		}
	}
	return ""
}

var macroValues = sync.OnceValue(func() map[string]int64 {
	values := map[string]int64{
		"GPIO_ACTIVE_HIGH": 0, "GPIO_ACTIVE_LOW": 1, "GPIO_PUSH_PULL": 0, "GPIO_SINGLE_ENDED": 2,
		"GPIO_LINE_OPEN_SOURCE": 0, "GPIO_LINE_OPEN_DRAIN": 4, "GPIO_OPEN_SOURCE": 2, "GPIO_OPEN_DRAIN": 6,
		"GPIO_PERSISTENT": 0, "GPIO_TRANSITORY": 8, "GPIO_PULL_UP": 16, "GPIO_PULL_DOWN": 32, "GPIO_PULL_DISABLE": 64,

		"PWM_POLARITY_NORMAL": 0, "PWM_POLARITY_INVERTED": 1,

		"MIPI_DSI_MODE_VIDEO": 1 << 0, "MIPI_DSI_MODE_VIDEO_BURST": 1 << 1, "MIPI_DSI_MODE_VIDEO_SYNC_PULSE": 1 << 2,
		"MIPI_DSI_MODE_VIDEO_AUTO_VERT": 1 << 3, "MIPI_DSI_MODE_VIDEO_HSE": 1 << 4, "MIPI_DSI_MODE_VIDEO_NO_HFP": 1 << 5,
		"MIPI_DSI_MODE_VIDEO_NO_HBP": 1 << 6, "MIPI_DSI_MODE_VIDEO_NO_HSA": 1 << 7, "MIPI_DSI_MODE_VSYNC_FLUSH": 1 << 8,
		"MIPI_DSI_MODE_NO_EOT_PACKET": 1 << 9, "MIPI_DSI_CLOCK_NON_CONTINUOUS": 1 << 10, "MIPI_DSI_MODE_LPM": 1 << 11,
		"MIPI_DSI_HS_PKT_END_ALIGNED": 1 << 12,
		// These are Allwinner's.
		"MIPI_DSI_EN_3DFIFO": 1 << 21, "MIPI_DSI_SLAVE_MODE": 1 << 22, "MIPI_DSI_MODE_VRR": 1 << 24,
		"MIPI_DSI_SYNC_INCELL": 1 << 25, "MIPI_DSI_ASYNC_INCELL": 1 << 26,
		// These are Zephyr's.
		"ILI9XXX_PIXEL_FORMAT_RGB565": 0, "ILI9XXX_PIXEL_FORMAT_RGB888": 1, "PANEL_PIXEL_FORMAT_RGB_888": 1, "PANEL_PIXEL_FORMAT_ARGB_8888": 1 << 3,
		"PANEL_PIXEL_FORMAT_RGB_565": 1 << 4, "PANEL_PIXEL_FORMAT_BGR_565": 1 << 5, "PANEL_PIXEL_FORMAT_RGB_565X": 1 << 5,
		// These are older names of the same bits. They too turn their feature off.
		"MIPI_DSI_MODE_VIDEO_HFP": 1 << 5, "MIPI_DSI_MODE_VIDEO_HBP": 1 << 6, "MIPI_DSI_MODE_VIDEO_HSA": 1 << 7,
		"MIPI_DSI_MODE_EOT_PACKET": 1 << 9,
	}
	for i, name := range ZephyrDBIModes {
		values[name] = int64(i + 1)
	}
	for i, l := range panel.Layouts(panel.DSI) {
		values["MIPI_DSI_FMT_"+strings.ToUpper(strings.ReplaceAll(string(l.Format), "-", "_"))] = int64(i)
	}
	for name, value := range busFormats() {
		values[busFormatPrefix+name] = value
	}
	return values
})

// ZephyrDBIModes holds the values of Zephyr's property mipi-mode. Older trees have them as macros for the numbers from 1 on.
var ZephyrDBIModes = []string{
	"MIPI_DBI_MODE_SPI_3WIRE", "MIPI_DBI_MODE_SPI_4WIRE", "MIPI_DBI_MODE_6800_BUS_16_BIT", "MIPI_DBI_MODE_6800_BUS_9_BIT", "MIPI_DBI_MODE_6800_BUS_8_BIT",
	"MIPI_DBI_MODE_8080_BUS_16_BIT", "MIPI_DBI_MODE_8080_BUS_9_BIT", "MIPI_DBI_MODE_8080_BUS_8_BIT",
}

const busFormatPrefix = "MEDIA_BUS_FMT_"

// busFormats holds the formats that a panel can have. Their numbers are a part of Linux's ABI.
var busFormats = sync.OnceValue(func() map[string]int64 {
	return map[string]int64{
		"FIXED": 0x0001, "RGB444_2X8_PADHI_BE": 0x1001, "RGB444_2X8_PADHI_LE": 0x1002, "RGB555_2X8_PADHI_BE": 0x1003,
		"RGB555_2X8_PADHI_LE": 0x1004, "BGR565_2X8_BE": 0x1005, "BGR565_2X8_LE": 0x1006, "RGB565_2X8_BE": 0x1007,
		"RGB565_2X8_LE": 0x1008, "RGB666_1X18": 0x1009, "RGB888_1X24": 0x100a, "RGB888_2X12_BE": 0x100b,
		"RGB888_2X12_LE": 0x100c, "ARGB8888_1X32": 0x100d, "RBG888_1X24": 0x100e, "RGB888_1X32_PADHI": 0x100f,
		"RGB666_1X7X3_SPWG": 0x1010, "RGB888_1X7X4_SPWG": 0x1011, "RGB888_1X7X4_JEIDA": 0x1012, "BGR888_1X24": 0x1013,
		"GBR888_1X24": 0x1014, "RGB666_1X24_CPADHI": 0x1015, "RGB444_1X12": 0x1016, "RGB565_1X16": 0x1017,
		"RGB101010_1X30": 0x1018, "RGB121212_1X36": 0x1019, "RGB161616_1X48": 0x101a, "BGR888_3X8": 0x101b,
		"RGB888_3X8": 0x101c, "RGB888_3X8_DELTA": 0x101d, "RGB666_1X30_CPADLO": 0x101e, "RGB888_1X30_CPADLO": 0x101f,
		"RGB666_1X36_CPADLO": 0x1020, "RGB888_1X36_CPADLO": 0x1021, "RGB565_1X24_CPADHI": 0x1022, "BGR666_1X18": 0x1023,
		"BGR666_1X24_CPADHI": 0x1024, "RGB666_2X9_BE": 0x1025, "Y8_1X8": 0x2001,
	}
})
