// Package raspberrypi prepares the target raspberry-pi. A DPI, DSI or SPI panel goes in,
// and out come the lines of config.txt that set up the generic overlay for its link.
// An SPI panel also gets the file of its commands.
package raspberrypi

import (
	"fmt"
	"maps"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/escape"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/panel"
)

const name = "raspberry-pi"

// Target declares the target.
var Target = target.Target{
	Name:      name,
	Summary:   "config.txt lines for the generic DPI, DSI and SPI overlays, and an SPI panel's commands",
	OnRequest: true,
	Accepts: &target.Accepts{
		Links: []target.Link{{
			Buses:    []panel.BusName{panel.BusDPI, panel.BusDPIWithSPIDC, panel.BusDPIWithSPI9Bit},
			Driver:   "the overlay vc4-kms-dpi-generic",
			Formats:  slices.Sorted(maps.Keys(dpiFormats)),
			Features: []target.Feature{target.Interlaced, target.Rotation},
		}, {
			Buses:   []panel.BusName{panel.BusDSI},
			Driver:  "the overlay vc4-kms-dsi-generic",
			Formats: slices.Sorted(maps.Keys(dsiFormats)),
		}, {
			Buses:    []panel.BusName{panel.BusSPIDC, panel.BusSPI9Bit},
			Driver:   "the overlay mipi-dbi-spi",
			Formats:  []panel.PixelFormat{panel.RGB565},
			Features: []target.Feature{target.Commands, target.TearingEffect, target.Rotation},
		}},
		Instead: target.BehindBridge,
	},
	Prepare: prepare,
}

// maxLineLength keeps a line under 80 characters. The firmware ignores the rest of a
// longer one.
const maxLineLength = 79

// View is what the file holds.
type View struct {
	// Remarks are the lines of the comment above the overlay.
	Remarks []string
	// Overlay is the value of the dtoverlay line, and Lines those of the dtparam lines.
	Overlay string
	Lines   []string
	// Models holds the lines that replace some of those parameters on one model.
	Models []Model
	// Firmware is the file of commands that an SPI panel's driver loads, or empty.
	Firmware string
}

// Model is a section of config.txt, such as [pi4].
type Model struct {
	Filter string
	Lines  []string
}

// builder holds a view while it is being made.
type builder struct {
	*target.Job
	// board is the panel's board, or an empty one.
	board panel.Board
	view  View
	// uses says which GPIOs the panel's bus takes.
	uses []lineUse
	// written holds the keys below board that the parameters stand for.
	written []string
}

// prepare returns what the template needs for one panel.
func prepare(in *target.Job) target.Output {
	b := builder{Job: in, board: kernel.BoardOf(in.Panel)}
	b.view.Remarks = escape.CommentLines(target.Title(in.Panel))
	switch in.Panel.Interface.Type {
	case panel.DPI:
		b.setDPI()
	case panel.DSI:
		b.setDSI()
	case panel.SPI:
		b.setSPI()
	}
	return target.Output{View: b.view}
}

// say adds a paragraph to the comment.
func (b *builder) say(format string, args ...any) {
	b.view.Remarks = append(append(b.view.Remarks, ""), escape.CommentLines(fmt.Sprintf(format, args...))...)
}

// add starts a dtparam line with these parameters, and goes on in another where it would
// grow too long. It skips empty parameters.
func (b *builder) add(parameters ...string) {
	const room = maxLineLength - len("dtparam=")
	var lines []string
	for _, parameter := range parameters {
		switch last := len(lines) - 1; {
		case parameter == "":
		case last >= 0 && len(lines[last])+len(",")+len(parameter) <= room:
			lines[last] += "," + parameter
		default:
			lines = append(lines, parameter)
		}
	}
	b.view.Lines = append(b.view.Lines, lines...)
}

func number[T int | int64](name string, n T) string { return fmt.Sprintf("%s=%d", name, n) }

// flag returns the parameter if it is set, and otherwise "".
func flag(name string, set bool) string {
	if set {
		return name
	}
	return ""
}

// addSize writes the size even if the spec has none, because the DPI overlay would
// otherwise claim one of 154 by 83 mm.
func (b *builder) addSize(width, height panel.Micrometers) {
	b.add(number("width-mm", width.MM()), number("height-mm", height.MM()))
}

// powerFindings returns how an overlay's driver differs from the plan, under a rule. No overlay
// switches a supply, and only backlight-gpio switches the light. The comment leaves these to the board.
func (b *builder) powerFindings(fit *power.Fit, rule string) []diag.Finding {
	judged := *fit
	judged.Added = nil
	if b.board.Backlight.Enable == nil {
		judged.Breaches = slices.DeleteFunc(slices.Clone(fit.Breaches), func(breach power.Breach) bool { return breach.From.IsBacklight() || breach.To.IsBacklight() })
		b.say("These lines switch neither the supply nor the backlight. That is the board's job, with the times of the panel's power sequence.")
	} else {
		b.say("These lines do not switch the supply, which has to be on.")
	}
	return target.FitFindings(&judged, rule, b.Driver)
}
