// Package initcode reads the init code that panel sellers send, and the command files of Linux's
// panel-mipi-dbi. It gives one panel, with the commands, the reset pulse and any timing.
package initcode

import (
	"bytes"
	"slices"
	"strings"

	"golang.org/x/text/encoding/simplifiedchinese"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/dump"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/importer/initcode/mipidbi"
	"github.com/panelgen/panelgen/gen/internal/importer/initcode/script"
	"github.com/panelgen/panelgen/gen/internal/importer/initcode/sequence"
	"github.com/panelgen/panelgen/gen/internal/importer/initcode/settings"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/textfile"
)

// Read is a [found.Reader].
func Read(in found.Input) ([]found.Panel, []diag.Diagnostic) {
	name, data := in.Name, in.Data
	if mipidbi.IsFirmware(data) {
		commands, list := mipidbi.ReadFirmware(name, data)
		return dbiPanel(name, commands, list), nil
	}
	// The second byte of a GBK character can be that of a backslash or a brace, so such text has to
	// be decoded even if only its ASCII matters.
	text := strings.TrimRight(strings.Map(textfile.HalfWidth, textfile.DecodeAs(simplifiedchinese.GBK, data)), "\x00")
	switch {
	case strings.Contains(text, "\x00"):
		return nil, nil
	case mipidbi.IsText(text):
		commands, list := mipidbi.ReadText(name, text)
		return dbiPanel(name, commands, list), nil
	}
	f, code, likeness := parse(name, text)
	if f.TooLong {
		return nil, tooLong(f, likeness, data)
	}
	if likeness == sequence.Unlike {
		f, code, likeness = parseHiddenCode(f, text)
	}
	if likeness == sequence.Unlike {
		return nil, unreadArray(f, data)
	}
	if holdsEDID(name, data, likeness) {
		return nil, nil
	}
	p := found.Panel{Draft: sellersPanel(f, code), At: diag.Position{File: name}}
	p.Diagnostics = slices.Concat(f.Source.Problems, f.Diagnostics)
	diag.Sort(p.Diagnostics)
	return []found.Panel{p}, nil
}

func parse(name, text string) (*script.File, code, sequence.Likeness) {
	f := script.Parse(name, text)
	if f.TooLong { // Its largest block is enough to tell what it is.
		return f, code{}, sequence.Recognise(slices.MaxFunc(f.Blocks, func(a, b *script.Block) int { return a.Writes - b.Writes }).Statements)
	}
	c := chooseCode(f)
	return f, c, sequence.Recognise(c.init)
}

// tooLong returns the error of a text that is too long, if its start shows that it is init code.
func tooLong(f *script.File, likeness sequence.Likeness, data []byte) []diag.Diagnostic {
	const startSize = 64 << 10
	if likeness == sequence.Unlike && !slices.ContainsFunc(f.Arrays, isSequenceName) || holdsEDID(f.Source.Name, data[:min(len(data), startSize)], likeness) {
		return nil
	}
	return f.Diagnostics
}

func isSequenceName(name csource.Token) bool { return script.IsSequenceName(name.Text) }

// unreadArray returns an error if a file without other init code has an array that is named like it.
func unreadArray(f *script.File, data []byte) []diag.Diagnostic {
	i := slices.IndexFunc(f.Arrays, isSequenceName)
	if i < 0 || holdsEDID(f.Source.Name, data, sequence.LikeLines) {
		return nil
	}
	return []diag.Diagnostic{diag.Errorf("", "import", "cannot tell where each command starts in the array %s", script.Short(f.Arrays[i].Text)).
		WithHelp("in C, check its counts, and #define the names in it; or write a row for each command, as in {0x3A, 1, {0x55}}").At(f.Source.Position(f.Arrays[i]))}
}

// holdsEDID reports whether a file is one for the EDID reader. Lines of hex are if they have
// an EDID's header, even a damaged one. Code is only if the checksum is right too, because a gamma
// table can have the bytes of that header.
func holdsEDID(name string, data []byte, likeness sequence.Likeness) bool {
	dumps, list := dump.Read(name, data)
	lenient := likeness == sequence.LikeLines
	return lenient && len(list) > 0 || slices.ContainsFunc(dumps, func(d dump.Dump) bool {
		block := d.Bytes[:min(len(d.Bytes), edid.BlockSize)]
		var sum byte
		for _, b := range block {
			sum += b
		}
		hasHeader := bytes.Count(block[:min(len(block), 8)], []byte{0xff}) >= 4
		return hasHeader && (lenient || len(block) == edid.BlockSize && sum == 0)
	})
}

// dbiPanel returns the panel of a panel-mipi-dbi file. Such a file does not say whether the bus
// has a data/command pin.
func dbiPanel(name string, commands []panel.Command, list []diag.Diagnostic) []found.Panel {
	p := &panel.Panel{Interface: panel.Interface{Type: panel.SPI}, Commands: []panel.CommandList{{Name: initList}}}
	for _, c := range commands {
		p.Commands[0].Commands = appendCommand(p.Commands[0].Commands, c)
	}
	p.Power.Up = []panel.WrittenStep{step(panel.Enable, "power"), step(panel.Send, initList), step(panel.Enable, "backlight")}
	comments := map[diag.Path]string{"power": "panel-mipi-dbi pulses a reset pin by itself. If the panel has one, add it under `controls` and to the steps."}
	return []found.Panel{{Draft: spec.Draft{Panel: p, Comments: comments}, At: diag.Position{File: name}, Diagnostics: list}}
}

// sellersPanel returns the panel of a seller's code, and reports problems to the file.
func sellersPanel(f *script.File, code code) spec.Draft {
	d := spec.Draft{Panel: &panel.Panel{}, Comments: map[diag.Path]string{}}
	reading := sequence.Read(f, settings.IsSetting, code.init, code.sleep)
	reportUnknownConditions(f, code)
	if f.Failed() {
		return d
	}
	code.warnOfUnused(f)
	up, down := reading.Steps[0], reading.Steps[1]
	if len(down) == 0 {
		up, down = splitAtSleep(f, up)
	}
	setPower(f, d, up, down)
	if reading.DSI {
		d.Panel.Interface.Type = panel.DSI
	}
	settings.Apply(f, d)
	d.Comments["commands"] = "How the source was read:\n- " + strings.Join(slices.Concat(code.explanation(), reading.Explanation), "\n- ")
	return d
}
