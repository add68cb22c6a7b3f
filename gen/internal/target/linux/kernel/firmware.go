package kernel

import (
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
)

// The firmware file of panel-mipi-dbi starts with a magic text and a version. Each
// command follows as its code, the number of its parameters, and those. The command
// 00 with one parameter is not sent: it waits for that many milliseconds.
const (
	firmwareHeader = "MIPI DBI\x00\x00\x00\x00\x00\x00\x00\x01"
	maxParameters  = 255
	dcsNop         = 0x00
	dcsWriteMemory = 0x2c
)

// DBIFirmware returns the file that panel-mipi-dbi loads, made from the lists that the
// way up sends. commandPath gives the place for an error about a command.
func (c Cycle) DBIFirmware(commandPath func(list string, index int) diag.Path) (file []byte, errors []diag.Finding) {
	file = appendWait([]byte(firmwareHeader), c.FirmwareDelay)
	commands := 0
	for _, step := range c.Prepare.Steps {
		if step.Commands == nil {
			continue
		}
		for i, command := range step.Commands.Commands {
			if data := command.Data; command.Kind != panel.WaitOnly {
				errors = append(errors, checkFirmwareCommand(data, commandPath(step.Commands.Name, i))...)
				file = append(append(file, data[0], byte(len(data)-1)), data[1:]...)
				commands++
			}
			file = appendWait(file, command.Wait)
		}
		file = appendWait(file, step.Wait.Time)
	}
	if commands == 0 {
		errors = append(errors, diag.Errorf("commands", rule, "panel-mipi-dbi needs the panel's init commands, and no step of power.up sends any").
			WithHelp("add a list under `commands:`, and the step `{send: init}`"))
	}
	return file, errors
}

// appendWait appends a wait, rounded up to milliseconds, in parts that fit a byte.
func appendWait(file []byte, t panel.Microseconds) []byte {
	const longest = 255
	for ms := t.MS(); ms > 0; ms -= longest {
		file = append(file, dcsNop, 1, byte(min(ms, longest)))
	}
	return file
}

// checkFirmwareCommand returns an error if panel-mipi-dbi would not send exactly
// these bytes.
func checkFirmwareCommand(data []byte, at diag.Path) (errors []diag.Finding) {
	switch code, parameters := data[0], len(data)-1; {
	case parameters > maxParameters:
		errors = append(errors, diag.Errorf(at, rule, "command %02x has %d parameters, and panel-mipi-dbi's file holds at most %d", code, parameters, maxParameters).
			WithHelp("split the command, if the controller allows that"))
	case code == dcsNop && parameters == 1:
		errors = append(errors, diag.Errorf(at, rule, "panel-mipi-dbi would take the command `% x` for a wait of %d ms", data, data[1]).
			WithHelp("if a wait is meant, write `{wait: %d ms}`; a write to register 00 needs a driver for the controller", data[1]))
	case code == dcsWriteMemory && parameters > 0:
		errors = append(errors, diag.Errorf(at, rule, "panel-mipi-dbi may swap the bytes of command 2c, because it takes them for 16-bit pixels").
			WithHelp("remove the command: the driver writes a whole frame after the init commands"))
	}
	return errors
}
