// Package raspberrypi prepares the target raspberry-pi. A DPI, DSI or SPI panel goes in,
// and out come the lines of config.txt that set up the generic overlay for its link.
// An SPI panel also gets the file of its commands.
package raspberrypi

import (
	"fmt"

	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/escape"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/panel"
)

// Target declares the target.
var Target = target.Target{
	Name:      "raspberry-pi",
	Summary:   "config.txt lines for the generic DPI, DSI and SPI overlays, and an SPI panel's commands",
	OnRequest: true,
	Accepts: &target.Accepts{
		Links: []target.Link{{
			Buses:    []panel.BusName{panel.BusDPI, panel.BusDPIWithSPIDC, panel.BusDPIWithSPI9Bit},
			Driver:   "a Raspberry Pi",
			Features: []target.Feature{target.Interlaced, target.Rotation},
		}, {
			Buses:    []panel.BusName{panel.BusDSI},
			Driver:   "a Raspberry Pi",
			Features: []target.Feature{target.Rotation},
		}, {
			Buses:    []panel.BusName{panel.BusSPIDC, panel.BusSPI9Bit},
			Driver:   "a Raspberry Pi",
			Formats:  []panel.PixelFormat{panel.RGB565},
			Features: []target.Feature{target.Commands, target.TearingEffect, target.Rotation},
		}},
		Instead: "leave this target out for this panel; behind a bridge chip, describe the bridge's input in a spec of its own",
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
	// Firmware is the file of commands that an SPI panel's driver loads, or empty.
	Firmware string
}

// builder holds a view while it is being made.
type builder struct {
	*target.Job
	view View
}

// prepare returns what the template needs for one panel.
func prepare(in *target.Job) target.Output {
	b := builder{Job: in}
	b.view.Remarks = escape.CommentLines(kernel.Title(in.Panel))
	switch in.Panel.Interface.Type {
	case panel.DPI:
		b.setDPI()
	case panel.DSI:
		b.setDSI()
	default:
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
func (b *builder) addSize() {
	size := b.Panel.Size
	b.add(number("width-mm", size.Width.MM()), number("height-mm", size.Height.MM()))
}

// leaveOutRotation warns if the panel is mounted rotated.
func (b *builder) leaveOutRotation(help string) {
	if b.Panel.Rotation != 0 {
		b.Lose("rotation", "rotation", help, "%s has no rotation, so the file leaves out %d", b.Driver, b.Panel.Rotation)
	}
}

// board returns the panel's board, or an empty one.
func (b *builder) board() panel.Board {
	if b.Panel.Board == nil {
		return panel.Board{}
	}
	return *b.Panel.Board
}
