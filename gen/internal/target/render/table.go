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
	"github.com/panelgen/panelgen/gen/internal/target/mcu/zephyr"
	"github.com/panelgen/panelgen/gen/internal/target/report"
)

// builtins is the one table of targets. Each has its templates in the folder of
// its name.
var builtins = []builtin{
	{name: "edid", summary: "the EDID as binary, Intel HEX and plain hex text", edid: needsEDID, prepare: edidfile.Prepare},
	{name: "c", summary: "C headers for firmware: modes, limits, EDID and power sequencing", edid: embedsEDID, prepare: firmware.Prepare},
	{name: "devicetree", summary: "device-tree nodes, and an overlay for a spec with a board", prepare: devicetree.Prepare},
	{name: "linux", summary: "an entry for panel-simple or panel-edp, a whole driver, or panel-mipi-dbi's file", prepare: driver.Prepare},
	{name: "verilog", summary: "a timing generator and the other modules that light the panel from an FPGA", edid: embedsEDID, prepare: verilog.Prepare},
	{name: "report", summary: "an HTML page for each panel, and an index that compares them", edid: embedsEDID, prepare: report.Prepare},
	{name: "json", summary: "the resolved model", edid: embedsEDID, prepare: jsonfile.Prepare},

	{name: "esp-idf", summary: "the esp_lcd configuration and commands of an RGB, DSI or SPI panel", onRequest: true, prepare: espidf.Prepare},
	{name: "stm32-ltdc", summary: "the HAL's LTDC_InitTypeDef", onRequest: true, prepare: ltdc.Prepare},
	{name: "zephyr", summary: "an overlay with the timing, size and pixel format", onRequest: true, prepare: zephyr.Prepare},
	{name: "esphome", summary: "the display entry of a custom RGB, DSI or SPI panel", onRequest: true, prepare: esphome.Prepare},
	{name: "rockchip", summary: "the panel node of Rockchip's own kernel, with its command sequences", onRequest: true, prepare: rockchip.Prepare},
	{name: "raspberry-pi", summary: "config.txt lines for the generic DPI, DSI and SPI overlays, and an SPI panel's commands", onRequest: true, prepare: raspberrypi.Prepare},
	{name: "ice40", summary: "the top module, pin file and make rules for an iCE40 board", onRequest: true, prepare: ice40.Prepare},
}

type builtin struct {
	name, summary string
	edid          edidUse
	// onRequest says that the target runs only when it is named, or with "all".
	onRequest bool
	// prepare does the target's arithmetic, and returns what its templates see
	// as .View. An error among the findings says that the target cannot express
	// the panel.
	prepare func(target.Input) target.Output
}

// edidUse says how a target uses the EDID, and so what happens to a panel without one.
type edidUse int

const (
	ignoresEDID edidUse = iota
	embedsEDID          // The target goes on without one, and adds a note.
	needsEDID           // The target skips the panel.
)
