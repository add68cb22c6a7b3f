package importer

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/devicetree"
	"github.com/panelgen/panelgen/gen/internal/importer/esphome"
	"github.com/panelgen/panelgen/gen/internal/importer/fbmodes"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/importer/initcode"
	"github.com/panelgen/panelgen/gen/internal/importer/kernelc"
	"github.com/panelgen/panelgen/gen/internal/importer/modeline"
	"github.com/panelgen/panelgen/gen/internal/importer/piconfig"
)

// format is a kind of input.
type format struct {
	// name is for the list of formats, and content for a sentence about one file.
	name, content string
	source        source
	read          found.Reader
}

// source is where a format comes from. Formats with one source describe the same display, as the
// EDID and the modelines in Xorg's log do, so that the first of them is enough.
type source uint8

const (
	deviceTree source = iota
	driverCode
	runningSystem
	fbModesFile
	piConfigFile
)

// formats holds the input formats in the order in which they are tried. The first one that
// recognises a file reads it. The EDID reader takes any binary file and any long run of hex
// bytes, so a format that can hold either must come before it.
var formats = []format{
	{"ESPHome's displays", "an ESPHome display", driverCode, esphome.Read},
	{"device trees", "a device tree", deviceTree, devicetree.Read},
	{"a Linux panel driver's C", "a Linux driver", driverCode, kernelc.Read},
	{"a seller's init code", "init code", driverCode, initcode.Read},
	{"EDIDs (binary, hex, base64, an INF file, a tool's output or a datasheet's table)", "an EDID", runningSystem, plain(readEDIDs)},
	{"fb.modes", "a mode of fbset", fbModesFile, plain(fbmodes.Read)},
	{"modelines", "a modeline", runningSystem, plain(modeline.ReadX11)},
	{"`xrandr --verbose`, `modetest`", "a list of modes", runningSystem, plain(modeline.ReadConnectors)},
	{"the kernel's log", "a kernel log", runningSystem, plain(modeline.ReadKernelLog)},
	{"a Raspberry Pi's config.txt", "a config.txt", piConfigFile, plain(piconfig.Read)},
}

// plain returns the reader of a format that has no macros and no includes.
func plain(read func(name string, data []byte) ([]found.Panel, []diag.Diagnostic)) found.Reader {
	return func(in found.Input) ([]found.Panel, []diag.Diagnostic) { return read(in.Name, in.Data) }
}

// otherContent warns of each later format that also finds a panel in a file, as in a forum post
// with both a config.txt and a log.
func otherContent(in found.Input, read format, later []format) []diag.Diagnostic {
	var list []diag.Diagnostic
	for _, f := range later {
		if f.source == read.source {
			continue
		}
		panels, _ := f.read(in)
		i := slices.IndexFunc(panels, func(p found.Panel) bool { return !diag.Failed(p.Diagnostics, false) })
		if i < 0 {
			continue
		}
		at := panels[i].At
		at.File = cmp.Or(at.File, in.Name)
		list = append(list, diag.Warnf("", "import", "the file is read as %s, so %s in it is left out", read.content, f.content).
			WithHelp("to import that too, put it into a file of its own").At(at))
	}
	return list
}
