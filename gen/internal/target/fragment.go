package target

import (
	"fmt"

	"github.com/panelgen/panelgen/gen/internal/target/escape"
	"github.com/panelgen/panelgen/gen/panel"
)

// This file is for the targets that set up a microcontroller's LCD controller.

// BehindBridge is the help for a panel on a bus that an SDK does not have.
const BehindBridge = "leave this target out for this panel; behind a bridge chip, describe the bridge's input in a spec of its own"

// WiredFormats returns the parallel formats that differ only in how a board wires the colours.
func WiredFormats() []panel.PixelFormat {
	return []panel.PixelFormat{
		panel.RGB565, panel.RGB565Padded, panel.RGB666, panel.BGR666, panel.RGB666Padded, panel.BGR666Padded,
		panel.RGB888, panel.BGR888, panel.RBG888, panel.GBR888,
	}
}

// UsersFeatures returns the features that [Job.LeftToUser] describes.
func UsersFeatures() []Feature {
	return []Feature{UnknownWaits, Commands, DimmedByDCS, Rotation}
}

// LeftToUser returns the escaped lines of the comment of a file that only sets up a controller.
func (j *Job) LeftToUser() []string {
	p, text := j.Panel, "Your program performs the steps below. The target c writes code for them"
	if len(p.Commands) > 0 {
		text += ", with the lists of commands"
	}
	if !p.Backlight.DCS.IsZero() {
		text += " and the command that dims the backlight"
	}
	if text += "."; p.Rotation != 0 && p.Interface.Bus().Timed {
		text += fmt.Sprintf(" The panel is mounted rotated, so your program also turns the picture by %d degrees clockwise.", p.Rotation)
	}
	return append(escape.CommentLines(text), j.Checklist()...)
}
