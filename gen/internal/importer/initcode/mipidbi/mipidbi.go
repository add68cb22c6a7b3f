// Package mipidbi reads the commands of Linux's panel-mipi-dbi: the firmware file that the driver
// loads, and the text from which the tool mipi-dbi-cmd makes that file.
package mipidbi

import (
	"bytes"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
)

const (
	magic   = "MIPI DBI\x00\x00\x00\x00\x00\x00\x00"
	version = 1
	// nop with one parameter is not sent: it waits for that many milliseconds.
	nop           = 0x00
	maxParameters = 255
	maxReports    = 20
	// maxEntries is twice the commands of a spec, because each may have a wait.
	maxEntries = 20_000
)

func tooLong() diag.Finding {
	return diag.Errorf("", "import", "the file has more than %d commands and waits, which is too long for a spec", maxEntries).WithHelp("import only the commands of one panel")
}

// IsFirmware reports whether data starts like the driver's file.
func IsFirmware(data []byte) bool { return bytes.HasPrefix(data, []byte(magic)) }

// ReadFirmware returns the commands and waits of the driver's file. After the magic text and the
// version, each command has its code, the number of its parameters, and those.
func ReadFirmware(name string, data []byte) ([]panel.Command, []diag.Diagnostic) {
	fail := func(format string, args ...any) ([]panel.Command, []diag.Diagnostic) {
		finding := diag.Errorf("", "import", format, args...).WithHelp("Linux 6.12 refuses such a file too; copy it again, in binary mode")
		return nil, []diag.Diagnostic{finding.At(diag.Position{File: name})}
	}
	rest := data[len(magic):]
	if len(rest) < 2 {
		return fail("the panel-mipi-dbi file ends before its first command")
	}
	if rest[0] != version {
		return fail("the panel-mipi-dbi file has version %d, and only version %d is known", rest[0], version)
	}
	var commands []panel.Command
	for rest = rest[1:]; len(rest) > 0; {
		if len(rest) < 2 || len(rest) < 2+int(rest[1]) {
			return fail("the panel-mipi-dbi file ends inside the command %02x at offset %d", rest[0], len(data)-len(rest))
		}
		end := 2 + int(rest[1])
		commands, rest = append(commands, command(append([]byte{rest[0]}, rest[2:end]...))), rest[end:]
		if len(commands) > maxEntries {
			return nil, []diag.Diagnostic{tooLong().At(diag.Position{File: name})}
		}
	}
	return commands, nil
}

// command returns what the driver does with a command and its parameters.
func command(data []byte) panel.Command {
	if len(data) == 2 && data[0] == nop {
		return panel.Command{Kind: panel.WaitOnly, Wait: panel.Microseconds(data[1]) * 1000}
	}
	return panel.Command{Kind: panel.DCSWrite, Data: data}
}

// IsText reports whether most of a text's lines, without the comments, are like `command 0x11`
// or `delay 120`.
func IsText(text string) bool {
	commands, delays, others := 0, 0, 0
	for line := range strings.Lines(text) {
		switch words := wordsOf(line); {
		case len(words) == 0:
		case len(words) > 1 && words[0] == "command" && words[1] != "=" && words[1][0] != '(':
			commands++
		case words[0] == "delay":
			delays++
		default:
			others++
		}
	}
	return commands > 0 && commands+delays > others
}

func wordsOf(line string) []string {
	code, _, _ := strings.Cut(line, "#")
	return strings.Fields(code)
}

// ReadText returns the commands and waits of the text form.
func ReadText(name, text string) (commands []panel.Command, list []diag.Diagnostic) {
	at := diag.Position{File: name, Column: 1}
	report := func(word string, f diag.Finding) {
		place, _ := at.Find(word)
		list = diag.AppendBounded(list, f.At(place), maxReports)
	}
	for at.Source = range strings.SplitSeq(text, "\n") {
		at.Line++
		if words := wordsOf(at.Source); len(words) > 0 {
			commands = append(commands, readLine(words[0], words[1:], report))
		}
		if len(commands) > maxEntries {
			return nil, []diag.Diagnostic{tooLong().At(at)}
		}
	}
	return commands, list
}

// readLine returns the command of a line, and reports a problem at one of its words.
func readLine(keyword string, values []string, report func(word string, f diag.Finding)) panel.Command {
	switch {
	case keyword != "command" && keyword != "delay":
		report(keyword, diag.Errorf("", "import", "%.40q is neither `command` nor `delay`", keyword).WithHelp("a comment starts with #"))
		return panel.Command{}
	case len(values) == 0, keyword == "delay" && len(values) > 1, len(values) > 1+maxParameters:
		report(keyword, diag.Errorf("", "import", "this %s has %d values", keyword, len(values)).
			WithHelp("a delay has one value, and a command has its code and at most %d parameters", maxParameters))
		return panel.Command{}
	}
	var data []byte
	for _, word := range values {
		n, ok := parseByte(word)
		if !ok {
			report(word, diag.Errorf("", "import", "%.40q is not a number from 0 to 255", word).
				WithHelp("write hex with 0x, and decimal without a leading zero; write a longer delay as several"))
			return panel.Command{}
		}
		data = append(data, n)
	}
	if keyword == "delay" {
		return command([]byte{nop, data[0]})
	}
	c := command(data)
	if c.Kind == panel.WaitOnly {
		report(keyword, diag.Warnf("", "import", "panel-mipi-dbi does not send this command, but waits for %v, and so does the spec", c.Wait).
			WithHelp("a write to register 00 needs a driver for the controller"))
	}
	return c
}

// parseByte reads a number as Python's int(word, 0) does, which is what mipi-dbi-cmd uses.
func parseByte(word string) (byte, bool) {
	word = strings.TrimPrefix(word, "+")
	n, err := strconv.ParseUint(word, 0, 8)
	octalInC := len(word) > 1 && word[0] == '0' && (word[1] <= '9' || word[1] == '_') && n != 0
	return byte(n), err == nil && !octalInC
}
