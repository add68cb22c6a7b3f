package kernel

import (
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

// The firmware file of panel-mipi-dbi starts with a magic text and a version. Each
// command follows as its code, the number of its parameters, and those. The command
// 00 with one parameter is not sent: it waits for that many milliseconds.
const (
	firmwareHeader = "MIPI DBI\x00\x00\x00\x00\x00\x00\x00\x01"
	maxParameters  = 255
	maxFirmware    = 1 << 20
	dcsNop         = 0x00
	dcsWriteMemory = 0x2c
)

// Picture says how to draw on an SPI panel.
type Picture struct {
	dcs.Picture
	// Width and Height are the glass's, along the picture's columns and rows.
	Width, Height panel.Micrometers
}

// PictureOf returns the picture that a panel has after power-on.
func PictureOf(p *panel.Panel, plan *power.Plan) Picture {
	picture, size := dcs.ReadPicture(p, plan.ListsOfPowerOn()), p.Size
	if picture.ExchangesAxes() && picture.Columns > picture.Rows != (size.Width > size.Height) && picture.Columns != picture.Rows {
		return Picture{picture, size.Height, size.Width}
	}
	return Picture{picture, size.Width, size.Height}
}

// SPILosses returns what an SPI panel loses under every driver.
func SPILosses(p *panel.Panel, plan *power.Plan) (losses []diag.Finding) {
	if p.Interface.TearingEffect {
		losses = append(losses, diag.Warnf("interface.tearing-effect", stepRule, "Linux does not wait for the TE signal of an SPI panel, so moving pictures may tear").
			WithHelp("remove the key, if the picture may tear"))
	}
	if picture := PictureOf(p, plan); picture.AxesUnknown || picture.OffsetUnknown {
		losses = append(losses, diag.Warnf("commands", "linux-mode", "the spec does not say where the glass is after the command `36 %02x`, and Linux takes it as %dx%d pixels from %d, %d",
			picture.AddressMode, picture.Columns, picture.Rows, picture.Offset.X, picture.Offset.Y).
			WithHelp("after that command, set the whole window with `2a` and `2b`"))
	}
	return losses
}

// dbiForm returns the form of an SPI panel under panel-mipi-dbi.
func dbiForm(j *target.Job) *Form {
	// The driver builds the file's name, with ".bin", in a buffer of 40 bytes.
	const maxCompatible = 35
	const useOwn = "remove `binding:`, so that the panel gets a driver of its own"
	p := j.Panel
	f := newForm(j, PanelMIPIDBI, DBIStack().Fit(j.Plan))
	lose := func(loss diag.Finding) { f.Losses = append(f.Losses, loss.WithHelp(useOwn)) }
	if n := len(p.Compatible); n > maxCompatible {
		lose(diag.Errorf("compatible", rule, "panel-mipi-dbi cannot load the file for %s, which has %d characters (at most %d)", p.Compatible, n, maxCompatible))
	}
	for _, problem := range FirmwareErrors(j, f.Fit) {
		lose(problem)
	}
	if format := p.Interface.Format; format != panel.RGB565 {
		lose(diag.Warnf("interface.format", bindingRule, "panel-mipi-dbi sends %s with blue first, so red and blue are swapped", format))
	} else if p.Interface.Bus().WordBits == 9 {
		// For 16-bit pixels, mipi_dbi_spi1_transfer writes twice as many words as its buffer holds.
		lose(diag.Warnf("interface.control", bindingRule, "on an SPI controller that has 9-bit words, panel-mipi-dbi overruns its buffer with 16-bit pixels"))
	}
	if left := PictureOf(p, j.Plan).Rotation; left != 0 {
		lose(diag.Warnf("rotation", bindingRule, "panel-mipi-dbi does not turn the picture by %d degrees", left))
	}
	if OnlyRegulator(p) != "" {
		lose(diag.Warnf("board", stepRule, "panel-mipi-dbi drives the panel's pins even while it is off, so the supply is always on"))
	}
	return f
}

// Firmware returns the file that panel-mipi-dbi loads, for a fit to [DBIStack]. It is nil if it
// would be too large, since the format has to repeat a list each time that it is sent.
func Firmware(fit *power.Fit) []byte {
	file := appendWait([]byte(firmwareHeader), fit.Delays[fileDelay].Time)
	for _, step := range fit.Steps {
		if step.Commands == nil {
			continue
		}
		for _, command := range step.Commands.Commands {
			if data := command.Data; command.Kind != panel.WaitOnly {
				file = append(append(file, data[0], byte(len(data)-1)), data[1:]...)
			}
			if file = appendWait(file, command.Wait); len(file) > maxFirmware {
				return nil
			}
		}
		file = appendWait(file, step.Wait.Time)
	}
	return file
}

// appendWait appends a wait, rounded up to milliseconds, in parts that fit a byte.
func appendWait(file []byte, t panel.Microseconds) []byte {
	const longest = 255
	for left := t.MS(); left > 0; left -= longest {
		file = append(file, dcsNop, 1, byte(min(left, longest)))
	}
	return file
}

// FirmwareErrors returns an error for a file that is too large, and for the first command of each
// list that it cannot hold.
func FirmwareErrors(j *target.Job, fit *power.Fit) (errors []diag.Finding) {
	if Firmware(fit) == nil {
		errors = append(errors, diag.Errorf("commands", rule, "panel-mipi-dbi's file would have more than %d bytes", maxFirmware).
			WithHelp("check the waits, and how often each list is sent"))
	}
	for _, list := range SentLists(j.Panel, fit.Steps) {
		for at, command := range list.Commands {
			if problem, found := checkFirmwareCommand(command.Data); found {
				problem.Path = j.CommandPath(list.Name, at)
				errors = append(errors, problem)
				break
			}
		}
	}
	return errors
}

func checkFirmwareCommand(data []byte) (problem diag.Finding, found bool) {
	switch parameters := len(data) - 1; {
	case parameters > maxParameters:
		return diag.Errorf("", rule, "command %02x has %d parameters, and panel-mipi-dbi's file holds at most %d", data[0], parameters, maxParameters).
			WithHelp("split the command, if the controller allows that"), true
	case parameters == 1 && data[0] == dcsNop:
		return diag.Errorf("", rule, "panel-mipi-dbi would take the command `% x` for a wait of %d ms", data, data[1]).
			WithHelp("if a wait is meant, write `{wait: %d ms}`", data[1]), true
	case parameters > 0 && data[0] == dcsWriteMemory:
		return diag.Errorf("", rule, "panel-mipi-dbi may swap the bytes of command 2c, because it takes them for 16-bit pixels").
			WithHelp("remove the command: the driver writes a whole frame after the init commands"), true
	}
	return problem, false
}
