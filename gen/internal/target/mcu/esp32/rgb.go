package esp32

import (
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

// The LCD peripheral divides 160 MHz by 2 to 255, and then by 1 to 64.
const (
	minRGBClock panel.Hertz = 10_000
	maxRGBClock             = 80 * megahertz
)

// RGB holds the settings of a parallel bus.
type RGB struct {
	// Clock is that of the bus, and the horizontal porches and sync count its periods. On
	// a serial RGB bus they are three times the mode's. Horizontal.Active stays in pixels.
	Clock                panel.Hertz
	Horizontal, Vertical panel.Axis
}

// CheckRGB returns the settings for a DPI panel, and refuses one that the LCD peripheral
// cannot drive. The driver checks none of this: it cuts each value to its register.
func CheckRGB(j *target.Job) RGB {
	m, clocks := j.Panel.Preferred(), j.Panel.Interface.ClocksPerPixel()
	h, v := m.Horizontal, m.Vertical
	h.FrontPorch, h.Sync, h.BackPorch = clocks*h.FrontPorch, clocks*h.Sync, clocks*h.BackPorch
	bus := RGB{Clock: panel.Hertz(clocks) * m.Clock, Horizontal: h, Vertical: v}

	unit := ""
	if clocks > 1 {
		unit = ", at three clocks a pixel,"
	}
	target.Limit[panel.Hertz]{
		At: target.ClockPath, What: "the clock" + unit, Value: bus.Clock, Min: minRGBClock, Max: maxRGBClock,
		Help: "change the clock within the datasheet's limits",
	}.Require(j)
	// Each register holds its value minus one.
	requireCount(j, target.HorizontalPath.To("sync"), "the horizontal sync"+unit, h.Sync, 1, 1<<7)
	requireCount(j, target.HorizontalPath.To("back-porch"), "the horizontal sync plus back porch"+unit, h.Sync+h.BackPorch, 0, 1<<11)
	requireCount(j, target.HorizontalPath, "the horizontal total"+unit, clocks*m.Horizontal.Total(), 0, 1<<12)
	requireCount(j, target.VerticalPath.To("sync"), "the vertical sync", v.Sync, 1, 1<<7)
	requireCount(j, target.VerticalPath.To("back-porch"), "the vertical sync plus back porch", v.Sync+v.BackPorch, 0, 1<<8)
	requireCount(j, target.VerticalPath.To("active"), "the number of active lines", v.Active, 0, 1<<10)
	requireCount(j, target.VerticalPath, "the vertical total", v.Total(), 0, 1<<10)
	return bus
}
