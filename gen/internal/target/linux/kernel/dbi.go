package kernel

import (
	"fmt"

	"github.com/panelgen/panelgen/gen/internal/diag"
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

// PictureLosses returns what goes wrong when panel-mipi-dbi draws a picture.
func PictureLosses(picture Picture, rule string) (losses []diag.Finding) {
	if picture.Alignment != (panel.Extent{Width: 1, Height: 1}) {
		losses = append(losses, diag.Warnf("controller", rule, "panel-mipi-dbi updates any rectangle, and the controller takes only multiples of %v pixels", picture.Alignment))
	}
	// In Linux 6.12, slow_imageblit in sysimgblt.c overruns a framebuffer whose lines are no multiple of four bytes.
	if picture.Columns%2 != 0 {
		losses = append(losses, diag.Warnf("modes", rule, "under panel-mipi-dbi, the console crashes the kernel on a picture with an odd width, and this one has %d columns", picture.Columns))
	}
	return losses
}

// FirmwareName returns the first compatible of a node for panel-mipi-dbi, which names its file. That
// file turns the picture. So a board that may turn it otherwise than its panel's spec has its own, such as acme,lcd-90.
func FirmwareName(j *target.Job) string {
	if _, setsMode := Pictures(j.Panel, j.Plan); setsMode && j.Has("rotation") && j.Unwired().ID != j.Panel.ID {
		return fmt.Sprintf("%s-%d", j.Panel.Compatible, j.Panel.Rotation)
	}
	return j.Panel.Compatible
}

// dbiForm returns the form of an SPI panel under panel-mipi-dbi.
func dbiForm(j *target.Job) *Form {
	// The driver builds the file's name, with ".bin", in a buffer of 40 bytes.
	const maxCompatible = 35
	const useOwn = "remove `binding:`, so that the panel gets a driver of its own"
	p := j.Panel
	f := newForm(j, PanelMIPIDBI, DBIStack().Fit(j.Plan))
	lose := func(loss diag.Finding) { f.Losses = append(f.Losses, loss.WithHelp(useOwn)) }
	if name := FirmwareName(j); len(name) > maxCompatible {
		lose(diag.Errorf("compatible", rule, "panel-mipi-dbi cannot load the file for %s, which has %d characters (at most %d)", name, len(name), maxCompatible))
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
	for _, loss := range PictureLosses(PictureOf(p, j.Plan), bindingRule) {
		lose(loss)
	}
	if OnlyRegulator(p) != "" {
		lose(diag.Warnf("board", stepRule, "panel-mipi-dbi drives the panel's pins even while it is off, so the supply is always on"))
	}
	return f
}

// Firmware returns the file that panel-mipi-dbi loads, for a fit to [DBIStack]. It is nil if it
// would be too large, since the format has to repeat a list each time that it is sent.
func Firmware(j *target.Job, fit *power.Fit) []byte {
	wait := fit.Delays[fileDelay].Time
	if j.Controller != nil && fit.Reset != nil {
		// The driver has waited only briefly after its soft reset, and a controller needs as long as after any reset.
		wait = max(wait, j.Controller.Times().AfterReset-afterSoftReset)
	}
	file := appendWait([]byte(firmwareHeader), wait)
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
	if Firmware(j, fit) == nil {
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
