package found

import (
	"slices"

	"github.com/panelgen/panelgen/gen/panel"
)

// DSIFormat returns the format with a number of Linux's enum mipi_dsi_pixel_format, or "".
func DSIFormat(code int64) panel.PixelFormat {
	if rows := panel.Layouts(panel.DSI); code >= 0 && code < int64(len(rows)) {
		return rows[code].Format
	}
	return ""
}

// SetDSIFlags sets a link's mode and flags from Linux's MIPI_DSI_MODE_* bits. It returns the bits
// that a spec has no flag for.
func SetDSIFlags(link *panel.Interface, bits int64) (rest int64) {
	const video = 1
	link.CommandMode, rest = bits&video == 0, bits&^video
	for bit, flag := range []panel.DSIFlag{
		1: panel.Burst, panel.SyncPulse, panel.AutoVert, panel.HSE, panel.NoHFP, panel.NoHBP, panel.NoHSA,
		9: panel.NoEOTPacket, panel.NonContinuousClock, panel.LPM,
	} {
		if flag != "" && bits&(1<<bit) != 0 {
			link.Flags, rest = append(link.Flags, flag), rest&^(1<<bit)
		}
	}
	return rest
}

// IsFormatOf reports whether a type of link has a format.
func IsFormatOf(t panel.InterfaceType, format panel.PixelFormat) bool {
	return slices.ContainsFunc(panel.Layouts(t), func(l panel.Layout) bool { return l.Format == format })
}
