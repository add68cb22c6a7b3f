// Package rtl holds what the verilog and ice40 targets have to agree on: which panels the
// generated Verilog can drive, and the names of its modules and ports.
package rtl

import (
	"fmt"

	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

// ModuleKind is the kind of symbol that a module's name is.
const ModuleKind = "Verilog module"

// Modules returns the names of the modules that the verilog target writes for a panel, without
// the test bench. Each is in a file of its name.
func Modules(p *panel.Panel, plan *power.Plan) []string {
	names := []string{"timing", "pattern", "scan", "stream", "top"}
	if !p.Interface.Bus().Timed {
		names = []string{"dbi", "pattern", "scan", "top"}
	}
	if p.Interface.Embedded() {
		names = append(names, "power", "output")
	}
	if HasDDC(p) {
		names = append(names, "ddc")
	}
	if p.Interface.Type == panel.LVDS {
		names = append(names, "lvds", "serializer")
	}
	if HasSPI(p, plan) {
		names = append(names, "spi")
	}
	if HasDSI(p, plan) {
		names = append(names, "dsi")
	}
	for i, name := range names {
		names[i] = p.ID + "_" + name
	}
	return names
}

// HasDDC reports whether the top module serves an EDID.
func HasDDC(p *panel.Panel) bool { return len(p.EDID) > 0 && p.Interface.Bus().Timed }

// HasSPI reports whether a step sends commands over SPI beside the video, so that the top module has that bus.
func HasSPI(p *panel.Panel, plan *power.Plan) bool {
	_, sends := plan.Find(panel.SendCommands)
	return sends && p.Interface.Bus().WordBits > 0 && p.Interface.Bus().Timed
}

// HasDSI reports whether the panel needs DSI commands, so that the top module has ports for a DSI core.
func HasDSI(p *panel.Panel, plan *power.Plan) bool {
	_, sends := plan.Find(panel.SendCommands)
	return p.Interface.Bus().Name == panel.BusDSI && (sends || !p.Backlight.DCS.IsZero())
}

// NoteRotation says that turning the picture is the job of the user's source of pixels, since it takes a frame buffer.
func NoteRotation(j *target.Job) {
	if j.Panel.Rotation != 0 && j.Panel.Interface.Bus().Timed {
		j.Note("rotation", "rotation", "the comment at the top of the scan module says which pixel of your picture to give",
			"the panel is mounted at %d°, and the Verilog takes pixels in the order of the panel's own lines", j.Panel.Rotation)
	}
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
