package firmware

import "github.com/panelgen/panelgen/gen/panel"

// brightnessCommand describes the function that dims a panel by a DCS command.
type brightnessCommand struct {
	// Name is the function's C name, and Max the highest level.
	Name string
	Max  int
	// Level holds the expressions for the one or two bytes of the parameter level_.
	Level    string
	DataType byte
}

// newBrightnessCommand returns nil for a panel that is dimmed in some other way.
func newBrightnessCommand(p *panel.Panel) *brightnessCommand {
	const low, high = "(uint8_t)level_", "(uint8_t)(level_ >> 8)"
	dcs := p.Backlight.DCS
	level, size := high+", "+low, 2
	switch {
	case dcs.IsZero():
		return nil
	case dcs.MaxBrightness <= 0xff:
		level, size = low, 1
	case dcs.LowByteFirst:
		level = low + ", " + high
	}
	dataType := panel.Command{Kind: panel.DCSWrite, Data: make([]byte, 1+size)}.DSIDataType()
	return &brightnessCommand{p.ID + "_send_brightness", dcs.MaxBrightness, level, dataType}
}
