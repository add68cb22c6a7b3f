// Package piconfig reads the displays in a Raspberry Pi's config.txt: the firmware's own timings
// (firmware.go), and the parameters of the kernel's generic overlays (overlay.go).
package piconfig

import (
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/spec"
)

const (
	// maxLineLength is how much of a line the firmware reads.
	maxLineLength = 98
	// maxDisplays limits the specs that one file gives.
	maxDisplays = 64
)

// setting is a line such as hdmi_timings:1=…, or a parameter of an overlay.
type setting struct {
	key, value string
	line       int
	// scope names the conditional section, such as pi4, and the HDMI port. It is empty for all boards.
	scope string
}

// config is a config.txt.
type config struct {
	*found.Text
	settings []setting
	panels   []found.Panel
	// lost holds the warnings that belong to the panel that is being read.
	lost []diag.Diagnostic
}

// Read is a [found.Reader]. It gives a panel for each overlay and each timing.
func Read(name string, data []byte) ([]found.Panel, []diag.Diagnostic) {
	c := &config{Text: found.NewText(name, data)}
	c.readSettings()
	c.readOverlays()
	c.readFirmwareModes()
	return c.panels, c.Diagnostics
}

// readSettings collects the lines that may concern a display.
func (c *config) readSettings() {
	section := ""
	for i, line := range c.Lines {
		line, _, _ = strings.Cut(strings.TrimLeft(line, "> \t"), "#")
		line = strings.TrimPrefix(strings.TrimSpace(line), "vcgencmd ") // which sets hdmi_timings on a running Pi
		if strings.HasPrefix(line, "[") && strings.HasSuffix(line, "]") {
			if section = strings.ToLower(line[1 : len(line)-1]); section == "all" {
				section = ""
			}
			continue
		}
		end := strings.IndexAny(line, "= \t") // Many guides write hdmi_cvt 800 480 60, which works too.
		if end < 0 || section == "none" {
			continue
		}
		key, port, _ := strings.Cut(strings.ToLower(line[:end]), ":")
		if strings.HasPrefix(key, "hdmi_") || strings.HasPrefix(key, "dpi_") || key == "dtoverlay" || key == "dtparam" || key == "enable_dpi_lcd" || strings.HasSuffix(key, "_rotate") {
			scope := strings.TrimSpace(section + " " + strings.TrimPrefix(port, "0"))
			c.settings = append(c.settings, setting{key, strings.TrimLeft(line[end:], "= \t"), i, scope})
		}
	}
}

// checkLength warns if the firmware cuts off the end of a line.
func (c *config) checkLength(line int) {
	if text, _, _ := strings.Cut(c.Lines[line], "#"); len(strings.TrimSpace(text)) > maxLineLength {
		c.lose(line, found.Lostf("the firmware reads only %d characters of a line, and the spec has the values of the whole line", maxLineLength).
			WithHelp("if the display works with this file, check the values at the line's end"))
	}
}

// add calls read, and keeps the panel unless it has reported an error.
func (c *config) add(s setting, label string, read func() spec.Draft) {
	if len(c.panels) == maxDisplays {
		c.Report(s.line, diag.Warnf("", "import", "the file has more than %d displays, so further ones are left out", maxDisplays))
		return
	}
	before := c.Errors
	c.lost = nil
	if draft := read(); c.Errors == before {
		c.panels = append(c.panels, found.Panel{Draft: draft, Label: strings.TrimSpace(label + " " + s.scope), At: c.At(s.line), Diagnostics: c.lost})
	}
}

// lose reports a warning from [found.Lostf] for the panel that is being read.
func (c *config) lose(line int, f diag.Finding) {
	const most = 20
	c.lost = diag.AppendBounded(c.lost, f.At(c.At(line)), most)
}
