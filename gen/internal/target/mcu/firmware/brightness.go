package firmware

import "github.com/panelgen/panelgen/gen/panel"

// brightnessCommand describes the function that dims a panel by a DCS command.
type brightnessCommand struct {
	// Name is the function's C name, and Max the highest level.
	Name string
	Max  int
	// Size counts the command byte and the one or two bytes of the level.
	Size int
	// LowByteAt and HighByteAt are the places of the level's bytes in the payload.
	// HighByteAt is zero for a level of one byte.
	LowByteAt, HighByteAt int
	DataType              byte
}

// newBrightnessCommand returns nil for a panel that is dimmed in some other way.
func newBrightnessCommand(p *panel.Panel) *brightnessCommand {
	dcs := p.Backlight.DCS
	c := &brightnessCommand{Name: p.ID + "_send_brightness", Max: dcs.MaxBrightness}
	switch {
	case dcs.IsZero():
		return nil
	case dcs.MaxBrightness <= 0xff:
		c.Size, c.LowByteAt = 2, 1
	case dcs.LowByteFirst:
		c.Size, c.LowByteAt, c.HighByteAt = 3, 1, 2
	default:
		c.Size, c.HighByteAt, c.LowByteAt = 3, 1, 2
	}
	c.DataType = panel.Command{Kind: panel.DCSWrite, Data: make([]byte, c.Size)}.DSIDataType()
	return c
}
