// Package rtl holds what the verilog and ice40 targets have to agree on: which panels the
// generated Verilog can drive, and the names of its modules and ports.
package rtl

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/panel"
)

// ModuleKind is the kind of symbol that a module's name is.
const ModuleKind = "Verilog module"

// Modules returns the names of the modules that the verilog target writes for a panel, without
// the test bench. Each is in a file of its name. The plan is nil for a monitor.
func Modules(p *panel.Panel, plan *power.Plan) []string {
	names := []string{"timing", "pattern", "scan", "stream", "top"}
	if plan != nil {
		names = append(names, "power", "output")
	}
	if len(p.EDID) > 0 {
		names = append(names, "ddc")
	}
	if p.Interface.Type == panel.LVDS {
		names = append(names, "lvds", "serializer")
	}
	if plan != nil && HasSPI(p.Interface, plan) {
		names = append(names, "spi")
	}
	for i, name := range names {
		names[i] = p.ID + "_" + name
	}
	return names
}

// HasSPI reports whether a step sends commands over SPI, so that the top module has that bus.
func HasSPI(link panel.Interface, plan *power.Plan) bool {
	return link.Control != "" && slices.ContainsFunc(plan.Steps, func(s power.Step) bool { return s.Commands != nil })
}

// Port is an output of the sequencer, and of the top and output modules.
type Port struct {
	Name string
	// Meaning is the port's comment.
	Meaning string
	// Idle is the level, 0 or 1, at power-up and during reset.
	Idle int
}

// PortOf returns the output for a signal. A name from the spec always follows the
// prefix "rail_" or "pin_", so it cannot become a keyword or another port's name.
func PortOf(signal *power.Signal) Port {
	var p Port
	switch signal.Kind {
	case power.AllRails:
		p = Port{Name: "rail_en", Meaning: "high to turn on the logic supply"}
	case power.Rail:
		p = Port{Name: "rail_" + signal.ID + "_en", Meaning: "high to turn on the rail " + signal.Name}
	case power.Control:
		level := "high"
		if signal.ActiveLow {
			level = "low"
		}
		p = Port{Name: "pin_" + signal.ID, Meaning: fmt.Sprintf("the level of the pin %s, which is %s while asserted", signal.Name, level)}
	case power.Video:
		p = Port{Name: "video_en", Meaning: "drive the link only while this is high"}
	case power.BacklightSupply:
		p = Port{Name: "backlight_rail_en", Meaning: "high to turn on the backlight supply"}
	case power.PWM:
		p = Port{Name: "pwm", Meaning: "the panel's dimming pin"}
	case power.BacklightEnable:
		p = Port{Name: "backlight_en", Meaning: "the panel's backlight-enable pin"}
	}
	if signal.PinHigh(signal.Idle) {
		p.Idle = 1
	}
	return p
}
