package espidf

import (
	"github.com/panelgen/panelgen/gen/internal/chip/host"
	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/panel"
)

// psram is a kind of PSRAM from which an ESP32-S3 feeds a parallel bus.
type psram struct {
	// Condition tells the kind from sdkconfig.h, if no slower kind has matched.
	Condition string
	Max       panel.Hertz
	// Mode is the panel's mode at a clock that the PSRAM can feed, or nil if the panel takes none.
	Mode *panel.Mode
}

// slowPSRAMs returns the kinds that cannot feed a panel's preferred mode as it is, the slowest first.
func slowPSRAMs(p *panel.Panel) (slow []psram) {
	for _, row := range []struct{ condition, host string }{
		{"!CONFIG_SPIRAM_MODE_OCT", "esp32-s3-quad-psram"},
		{"!CONFIG_SPIRAM_SPEED_120M", "esp32-s3-octal-psram"},
		{"CONFIG_SPIRAM_SPEED_120M", "esp32-s3-octal-psram-120"},
	} {
		clock, _ := host.Named(row.host)
		if clock.Max >= p.Preferred().Clock {
			break
		}
		kind := psram{Condition: row.condition, Max: clock.Max}
		if m, unfit := timing.Fit(p, p.Preferred(), timing.Source{Max: clock.Max}); unfit == nil {
			kind.Mode = &m
		}
		slow = append(slow, kind)
	}
	return slow
}

// bounceLines returns the height of each of the two bounce buffers. The driver needs it to divide the frame.
// For example, 800 × 480 gets 10 lines, and 480 × 272 gets 17.
func bounceLines(size panel.Extent) int {
	const mostPixels = 8192
	lines := max(1, mostPixels/size.Width)
	for lines > 1 && (size.Height%lines != 0 || size.Height%2 == 0 && size.Height/lines%2 != 0) {
		lines--
	}
	return lines
}
