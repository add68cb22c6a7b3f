package piconfig

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/panel"
)

// lastSettings holds the line that counts for each key and scope, which is the last one.
type lastSettings map[[2]string]setting

// find returns the setting of a key that holds in a scope.
func (l lastSettings) find(key, scope string) (setting, bool) {
	if s, ok := l[[2]string{key, scope}]; ok {
		return s, true
	}
	s, ok := l[[2]string{key, ""}]
	return s, ok
}

// readFirmwareModes gives a panel for each hdmi_timings, dpi_timings and hdmi_cvt.
func (c *config) readFirmwareModes() {
	last := lastSettings{}
	for _, s := range c.settings {
		last[[2]string{s.key, s.scope}] = s
	}
	for _, s := range c.settings {
		if !slices.Contains([]string{"hdmi_timings", "dpi_timings", "hdmi_cvt"}, s.key) || s.value == "" || !strings.ContainsAny(s.value[:1], "0123456789") {
			continue
		}
		if later := last[[2]string{s.key, s.scope}]; later.line != s.line {
			if later.value != s.value {
				c.Report(s.line, diag.Warnf("", "import", "line %d sets %s again, so this one is left out", later.line+1, s.key))
			}
			continue
		}
		// Without dpi_timings, the firmware gives the DPI display the custom mode of HDMI.
		_, hasOwn := last.find("dpi_timings", s.scope)
		enabled, _ := last.find("enable_dpi_lcd", s.scope)
		format, hasFormat := last.find("dpi_output_format", s.scope)
		port := "hdmi"
		if s.key == "dpi_timings" || !hasOwn && (hasFormat || enabled.value == "1") {
			port = "dpi"
		}
		c.add(s, port, func() spec.Draft {
			draft := c.timingDraft(s)
			if port == "dpi" && hasFormat {
				c.applyOutputFormat(format, draft)
			} else {
				draft.Comments["interface"] = fmt.Sprintf("The source uses the Raspberry Pi's %s output, and says no more about the link.", strings.ToUpper(port))
			}
			if s.key != "hdmi_cvt" {
				c.doubtPolarities(s, draft.Panel)
			}
			for _, key := range []string{"display_rotate", "display_lcd_rotate", "display_hdmi_rotate", "lcd_rotate"} {
				if turn, ok := last.find(key, s.scope); ok && turn.value != "0" {
					c.lose(turn.line, found.Lostf("%s is left out", key).WithHelp("if the panel is mounted turned, add `rotation:`; a value of 1 is 90"))
				}
			}
			return draft
		})
		c.checkSelected(last, port, s)
	}
	if c.panels == nil && c.Diagnostics == nil {
		c.reportStandardMode(last)
	}
}

// doubtPolarities deals with the syncs of a timing. The firmware's documentation calls a polarity only
// "invert", and programs disagree on which level that is. Low is what a spec assumes anyway.
func (c *config) doubtPolarities(s setting, p *panel.Panel) {
	for i, level := range []panel.Polarity{p.Modes[0].Horizontal.Polarity, p.Modes[0].Vertical.Polarity} {
		if level == panel.Low {
			p.Assume([]panel.Assumption{panel.AssumedHSyncPolarity, panel.AssumedVSyncPolarity}[i])
		} else {
			c.lose(s.line, found.Lostf("the firmware does not say which level a polarity in %s stands for, so `polarity: high` is a guess", s.key).
				WithHelp("check the spec's polarities against the datasheet"))
		}
	}
}

// checkSelected warns if the file defines a custom mode, and selects another.
func (c *config) checkSelected(last lastSettings, port string, s setting) {
	const customMode = "87"
	if selected, ok := last.find(port+"_mode", s.scope); ok && selected.value != customMode {
		c.Report(selected.line, diag.Warnf("", "import", "%s is %.20s and not %s, so the firmware does not use the imported mode", selected.key, selected.value, customMode))
	}
}

// reportStandardMode gives advice for a file that only selects a mode by its number.
func (c *config) reportStandardMode(last lastSettings) {
	for _, s := range c.settings {
		if n, err := strconv.Atoi(s.value); err == nil && n != 87 && (s.key == "hdmi_mode" || s.key == "dpi_mode") {
			option := "--dmt"
			if group, _ := last.find(strings.Replace(s.key, "mode", "group", 1), s.scope); group.value == "1" {
				option = "--vic"
			}
			c.Report(s.line, diag.Errorf("", "import", "the file selects a standard mode by its number, and holds no timing").
				WithHelp("`edid-decode -X %s %d | panelgen import -` writes a spec of that mode", option, n))
			return
		}
	}
}

func (c *config) timingDraft(s setting) spec.Draft {
	c.checkLength(s.line)
	if s.key != "hdmi_cvt" {
		return found.DraftOfModes([]panel.Mode{c.timings(s)}, panel.Size{})
	}
	draft := found.DraftOfModes([]panel.Mode{c.cvt(s)}, panel.Size{})
	draft.Comments["modes"] = "Computed by VESA's CVT formula from hdmi_cvt."
	return draft
}

// numbers returns the values of a setting that has from least to most of them, with zeros for the
// missing ones. After an error, all are zero.
func (c *config) numbers(s setting, least, most int, form string) (values []int, ok bool) {
	words := strings.Fields(s.value)
	// The clock decides the mode, so the frame rate is not used. Some lists write it as 60.000000.
	const frameRate = 13
	if len(words) > frameRate {
		words[frameRate], _, _ = strings.Cut(words[frameRate], ".")
	}
	values = make([]int, most)
	problem := ""
	if len(words) < least || len(words) > most {
		problem = fmt.Sprintf("%s has %d numbers, and needs %d to %d", s.key, len(words), least, most)
	}
	for i := 0; i < len(words) && problem == ""; i++ {
		n, err := strconv.ParseUint(words[i], 10, 31)
		if values[i] = int(n); err != nil {
			problem = fmt.Sprintf("%.40q in %s is not a whole number", words[i], s.key)
		}
	}
	if problem != "" {
		c.Report(s.line, diag.Errorf("", "import", "%s", problem).WithHelp("write it as %s=%s", s.key, form))
		return make([]int, most), false
	}
	return values, true
}

// timings returns the mode of hdmi_timings or dpi_timings. A polarity of 1 is a positive sync.
func (c *config) timings(s setting) panel.Mode {
	const offsetA, offsetB, repetition, interlaced, clock = 10, 11, 12, 14, 15
	n, ok := c.numbers(s, 16, 17, "width polarity front sync back height polarity front sync back 0 0 0 rate interlaced clock aspect")
	axis := func(n []int) panel.Axis {
		return panel.Axis{Active: n[0], Polarity: found.Level(n[1] == 1), FrontPorch: n[2], Sync: n[3], BackPorch: n[4]}
	}
	switch {
	case !ok:
	case max(n[1], n[6], n[interlaced]) > 1:
		c.Report(s.line, diag.Errorf("", "import", "in %s, the two polarities and the interlace flag are %d, %d and %d, and must be 0 or 1", s.key, n[1], n[6], n[interlaced]).
			WithHelp("they are the 2nd, 7th and 15th numbers"))
	case n[clock] == 0:
		c.Report(s.line, diag.Errorf("", "import", "%s has a clock of 0", s.key).WithHelp("write the datasheet's clock in Hz as the 16th number"))
	case n[repetition] > 1:
		c.Report(s.line, diag.Errorf("", "import", "a spec's mode cannot express a pixel repetition of %d", n[repetition]).
			WithHelp("give the numbers as they are on the wire, and 0 as the 13th"))
	case n[offsetA] != 0 || n[offsetB] != 0 || n[repetition] != 0:
		c.lose(s.line, found.Lostf("a spec's mode has no sync offsets and no pixel repetition, so the 11th to 13th numbers are left out"))
	}
	if n[interlaced] == 1 {
		c.lose(s.line, found.Lostf("the firmware's documentation does not define interlaced timings; the vertical numbers are read as lines of both fields").
			WithHelp("if they count one field, double them in the spec"))
	}
	return panel.Mode{Clock: panel.Hertz(n[clock]), Horizontal: axis(n), Vertical: axis(n[5:]), Interlaced: n[interlaced] == 1}
}

// cvt returns the mode of hdmi_cvt.
func (c *config) cvt(s setting) panel.Mode {
	const margins, interlaced, reduced = 4, 5, 6
	n, ok := c.numbers(s, 3, 7, "width height rate aspect margins interlace reduced")
	if !ok {
		return panel.Mode{}
	}
	m, ok := spec.CVT(n[0], n[1], panel.Millihertz(n[2])*1000, n[reduced] != 0)
	switch {
	case n[margins] != 0 || n[interlaced] != 0:
		c.Report(s.line, diag.Errorf("", "import", "panelgen computes CVT modes only without margins and interlace").
			WithHelp("import the mode that the Pi runs, from `modetest -c`"))
	case !ok:
		c.Report(s.line, diag.Errorf("", "import", "CVT has no timing for %d×%d at %d Hz", n[0], n[1], n[2]).WithHelp("correct the first three numbers"))
	default:
		c.Report(s.line, diag.Notef("", "import", "hdmi_cvt gives no timing, so the mode is computed by VESA's formula; the firmware's own result may differ in the porches"))
	}
	return m
}
