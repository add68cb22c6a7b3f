package esphome

import (
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/mcu/esp32"
	"github.com/panelgen/panelgen/gen/panel"
)

// bounceLines is the height of the buffers through which mipi_rgb sends a frame.
const bounceLines = 10

// checkRGB returns the mode that the entry has.
func checkRGB(j *target.Job, hasCommands bool) panel.Mode {
	esp32.CheckRGB(j)
	requireClock(j)
	checkPolarities(j)
	if hasCommands && j.Panel.Interface.Bus().DCPin {
		j.Lose("interface.control", "dc-pin", "use `control: spi-9bit`, if the panel has that mode; or make the pin an output before the display starts",
			"%s writes to its dc_pin, but never makes it an output", j.Driver)
	}
	return withWholeBuffers(j, fitPSRAM(j))
}

// withWholeBuffers returns a mode whose frame is a whole number of bounce buffers, since ESP-IDF
// rejects any other. The last lines go into the front porch, so the syncs and the total stay the
// same: 272 lines with a porch of 4 become 270 with a porch of 6.
func withWholeBuffers(j *target.Job, m panel.Mode) panel.Mode {
	v, at := &m.Vertical, target.VerticalPath.To("active")
	least := target.Limit[int]{At: at, What: "the number of active lines", Value: v.Active, Min: bounceLines, Max: v.Active, Help: "use the target esp-idf"}
	if extra := v.Active % bounceLines; least.Require(j) && extra > 0 {
		j.Lose(at, "height", "use the target esp-idf", "%s starts only with a multiple of %d lines, so it shows %d of the %d", j.Driver, bounceLines, v.Active-extra, v.Active)
		v.Active, v.FrontPorch = v.Active-extra, v.FrontPorch+extra
	}
	return m
}

// checkPolarities reports a level that mipi_rgb cannot make. It has no key for them, and
// takes only the number from a pin, so `inverted: true` there has no effect.
//
// Most panels go by DE and ignore their syncs. So unless the spec has a timing mode, a
// wrong DE is refused, and a wrong sync is a loss, which the spec can waive.
func checkPolarities(j *target.Job) {
	m, link := j.Panel.Preferred(), j.Panel.Interface
	check := func(at diag.Path, signal string, has, made panel.Polarity, ignoredIn panel.TimingMode) {
		if has == made || link.TimingMode == ignoredIn {
			return
		}
		const format = "%s is active %s, and %s makes it only active %s"
		help := "if the board runs the panel in a mode that ignores this signal, add `timing-mode: " + string(ignoredIn) + "`; or use the target esp-idf"
		if link.TimingMode == "" && ignoredIn == panel.DEMode {
			j.Lose(at, "polarity", help, format, signal, has, j.Driver, made)
		} else {
			j.Refuse(at, help, format, signal, has, j.Driver, made)
		}
	}
	check(target.HorizontalPath.To("polarity"), "hsync", m.Horizontal.Polarity, panel.Low, panel.DEMode)
	check(target.VerticalPath.To("polarity"), "vsync", m.Vertical.Polarity, panel.Low, panel.DEMode)
	check("interface.de-polarity", "DE", link.DEPolarity, panel.High, panel.SyncMode)
}
