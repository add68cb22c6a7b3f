package render

import (
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/edidfile"
	"github.com/panelgen/panelgen/gen/internal/target/fpga/ice40"
	"github.com/panelgen/panelgen/gen/internal/target/fpga/verilog"
	"github.com/panelgen/panelgen/gen/internal/target/jsonfile"
	"github.com/panelgen/panelgen/gen/internal/target/linux/devicetree"
	"github.com/panelgen/panelgen/gen/internal/target/linux/driver"
	"github.com/panelgen/panelgen/gen/internal/target/linux/raspberrypi"
	"github.com/panelgen/panelgen/gen/internal/target/linux/rockchip"
	"github.com/panelgen/panelgen/gen/internal/target/mcu/esphome"
	"github.com/panelgen/panelgen/gen/internal/target/mcu/espidf"
	"github.com/panelgen/panelgen/gen/internal/target/mcu/firmware"
	"github.com/panelgen/panelgen/gen/internal/target/mcu/ltdc"
	"github.com/panelgen/panelgen/gen/internal/target/mcu/lvgl"
	"github.com/panelgen/panelgen/gen/internal/target/mcu/zephyr"
	"github.com/panelgen/panelgen/gen/internal/target/report"
)

// Builtins returns the one table of targets.
func Builtins() []target.Target {
	return []target.Target{
		edidfile.Target, firmware.Target, devicetree.Target, driver.Target, verilog.Target, report.Target, jsonfile.Target,
		espidf.Target, lvgl.Target, ltdc.Target, zephyr.Target, esphome.Target, rockchip.Target, raspberrypi.Target, ice40.Target,
	}
}

// dependent describes the outputs of a target that include the headers of the target c, so that a run has to write those too.
type dependent struct {
	outputs []string
	// base is an output of the same target that they include as well. If the user's template replaces it, they are left out.
	base string
}

var dependents = map[string]dependent{
	espidf.Target.Name: {[]string{"{id}_esp_lcd_panel.h", "panelgen_esp_lcd.h"}, "{id}_esp_lcd.h"},
	zephyr.Target.Name: {[]string{zephyr.DriverFile}, ""},
	ltdc.Target.Name:   {[]string{ltdc.DriverFile}, "{id}_ltdc.h"},
	lvgl.Target.Name:   {[]string{"{id}_lvgl.h"}, ""},
}
