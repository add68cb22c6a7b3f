package esphome

import (
	"fmt"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/mcu/esp32"
	"github.com/panelgen/panelgen/gen/panel"
)

// bounceLines is the height of the buffers through which mipi_rgb sends a frame.
const bounceLines = 10

// shortenedFrame has the mode's last active lines in its front porch, so its syncs and its
// total stay the same. 272 lines with a porch of 4 become 270 with a porch of 6.
type shortenedFrame struct{ Height, FrontPorch int }

func checkRGB(c *target.Job, hasCommands bool) esp32.RGB {
	link := c.Panel.Interface
	if link.ClocksPerPixel() > 1 || link.Format == "y8" {
		c.Refuse("interface.bus-format", "use the target esp-idf, which can", "%s always has 16 data lines, so it cannot send %s", c.Driver, link.Format)
		return esp32.RGB{}
	}
	bus := esp32.CheckRGB(c)
	if bus.Clock < minClock { // The hardware's highest clock is below ESPHome's.
		requireClock(c, bus.Clock)
	}
	checkPolarities(c)
	if hasCommands && link.Control == panel.SPIWithDC {
		c.Lose("interface.control", "dc-pin", "make that pin an output before the display starts, then waive this warning",
			"%s writes to its dc_pin, but never makes it an output", c.Driver)
	}
	return bus
}

// checkHeight warns of a frame that is not a whole number of bounce buffers, which ESP-IDF
// rejects. It returns the nearest frame that starts, or nil if the mode's own does. That is a
// bug of ESPHome and no limit of the chip, so the entry keeps the panel's values.
func checkHeight(c *target.Job) *shortenedFrame {
	v := c.Panel.Preferred().Vertical
	extra := v.Active % bounceLines
	if extra == 0 || c.Refused() {
		return nil
	}
	least := target.Limit[int]{At: target.VerticalPath.To("active"), What: "the number of active lines", Value: v.Active, Min: bounceLines, Max: v.Active, Help: "use the target esp-idf"}
	if !least.Require(c) {
		return nil
	}
	frame := &shortenedFrame{Height: v.Active - extra, FrontPorch: v.FrontPorch + extra}
	help := fmt.Sprintf("give up the last lines: add `dimensions: {height: %d}` and `vsync_front_porch: %d` beside your pins, then waive this warning", frame.Height, frame.FrontPorch)
	c.Lose(least.At, "height", help, "the mode has %d lines, and %s fails to start, as of 2026.7, unless that is a multiple of %d", v.Active, c.Driver, bounceLines)
	return frame
}

// checkPolarities reports a level that mipi_rgb cannot make. It has no key for them, and
// takes only the number from a pin, so `inverted: true` there has no effect.
//
// Most panels go by DE and ignore their syncs. So unless the spec has a timing mode, a
// wrong DE is refused, and a wrong sync only gets a warning.
func checkPolarities(c *target.Job) {
	m, link := c.Panel.Preferred(), c.Panel.Interface
	check := func(at diag.Path, signal string, has, made panel.Polarity, ignoredIn panel.TimingMode) {
		if has == made || link.TimingMode == ignoredIn {
			return
		}
		const format = "%s is active %s, and %s makes it only active %s"
		help := "if the board runs the panel in a mode that ignores this signal, add `timing-mode: " + string(ignoredIn) + "`; or use the target esp-idf"
		if link.TimingMode == "" && ignoredIn == panel.DEMode {
			c.Lose(at, "polarity", help, format, signal, has, c.Driver, made)
		} else {
			c.Refuse(at, help, format, signal, has, c.Driver, made)
		}
	}
	check(target.HorizontalPath.To("polarity"), "hsync", m.Horizontal.Polarity, panel.Low, panel.DEMode)
	check(target.VerticalPath.To("polarity"), "vsync", m.Vertical.Polarity, panel.Low, panel.DEMode)
	check("interface.de-polarity", "DE", link.DEPolarity, panel.High, panel.SyncMode)
}
