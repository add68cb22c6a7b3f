// Package fbmodes reads the modes of /etc/fb.modes and of fbset's output, as fb.modes(5) describes them:
//
//	mode "1024x768-60"
//	    geometry 1024 768 1024 768 32
//	    timings 15385 160 24 29 3 136 6
//	    hsync high
//	endmode
package fbmodes

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/panel"
)

// entry is the text from mode to endmode.
type entry struct {
	name  string
	line  int
	words []string
}

// Read is a [found.Reader]. All modes of a file make one panel. Those that a spec cannot hold are left
// out with a warning.
func Read(name string, data []byte) ([]found.Panel, []diag.Diagnostic) {
	text := found.NewText(name, data)
	var modes []panel.Mode
	first := 0
	for _, e := range entries(text.Lines) {
		m, remarks, err := e.mode()
		switch {
		case err != nil:
			text.Report(e.line, diag.Warnf("", "import", "mode %.64q is left out: %v", e.name, err))
		case len(modes) == spec.MaxModes:
			text.Report(e.line, found.TooManyModes())
		case !slices.Contains(modes, m):
			if modes == nil {
				first = e.line
			}
			modes = append(modes, m)
			for _, option := range remarks {
				text.Report(e.line, found.Lostf("a spec's mode has no option %s, so it is left out", option))
			}
		}
	}
	if modes == nil {
		return nil, text.Diagnostics
	}
	draft := found.DraftOfModes(modes, panel.Size{})
	draft.Comments["modes"] = "The source gives each clock as a period in whole picoseconds."
	return []found.Panel{{Draft: draft, At: text.At(first)}}, text.Diagnostics
}

// entries returns the modes that have a geometry or timings. A Mode in xorg.conf has neither.
func entries(lines []string) (all []entry) {
	const maxWords = 100
	var open *entry
	end := func() {
		if open != nil && (slices.Contains(open.words, "geometry") || slices.Contains(open.words, "timings")) {
			all = append(all, *open)
		}
		open = nil
	}
	for i, line := range lines {
		line = strings.TrimLeft(line, "> \t")
		if rest, ok := strings.CutPrefix(line, "mode"); ok && strings.HasPrefix(strings.TrimLeft(rest, " \t"), `"`) {
			end()
			_, rest, _ = strings.Cut(rest, `"`)
			open = &entry{line: i}
			open.name, line, _ = strings.Cut(rest, `"`)
		}
		line, _, _ = strings.Cut(line, "#")
		for word := range strings.FieldsSeq(line) {
			if open == nil {
				break
			}
			if open.words = append(open.words, word); word == "endmode" || len(open.words) == maxWords {
				end()
			}
		}
	}
	end()
	return all
}

// mode returns an entry's mode, and the options that it had to leave out.
func (e entry) mode() (m panel.Mode, leftOut []string, err error) {
	words, ended := e.words[:len(e.words)-1], e.words[len(e.words)-1] == "endmode"
	if !ended {
		return m, nil, errors.New("it has no endmode")
	}
	m = panel.Mode{Name: e.name, Horizontal: panel.Axis{Polarity: panel.Low}, Vertical: panel.Axis{Polarity: panel.Low}}
	h, v := &m.Horizontal, &m.Vertical
	var picoseconds, unused int
	for len(words) > 0 && err == nil {
		switch keyword := words[0]; {
		case keyword == "geometry":
			words, err = takeNumbers(words, &h.Active, &v.Active, &unused, &unused, &unused)
		case keyword == "timings": // The left and upper margins come before the picture, so they are the back porches.
			words, err = takeNumbers(words, &picoseconds, &h.BackPorch, &h.FrontPorch, &v.BackPorch, &v.FrontPorch, &h.Sync, &v.Sync)
		case len(words) == 1:
			err = fmt.Errorf("%.40q has no value", keyword)
		default:
			var kept bool
			if kept, err = setOption(&m, keyword, words[1]); !kept {
				leftOut = append(leftOut, keyword)
			}
			words = words[2:]
		}
	}
	switch {
	case err != nil:
		return m, nil, err
	case picoseconds == 0 || h.Sync == 0 || v.Sync == 0:
		return m, nil, errors.New("its clock or a sync is 0; a DRM driver hides the timing from fbset, so import the output of `modetest -c`")
	case picoseconds < 50 || min(h.Active, v.Active) == 0 || max(h.Active, h.FrontPorch, h.Sync, h.BackPorch, v.Active, v.FrontPorch, v.Sync, v.BackPorch) > spec.MaxAxisValue:
		return m, nil, fmt.Errorf("its size is 0, a value is above %d, or its clock is above %v", spec.MaxAxisValue, spec.MaxClock)
	}
	m.Clock = panel.Hertz((1e9+int64(picoseconds)/2)/int64(picoseconds)) * 1000
	return m, leftOut, nil
}

// takeNumbers reads the numbers after the keyword that words starts with, and returns the words after them.
func takeNumbers(words []string, numbers ...*int) ([]string, error) {
	for i, number := range numbers {
		if i+1 == len(words) {
			return nil, fmt.Errorf("%s has %d of its %d numbers", words[0], i, len(numbers))
		}
		n, err := strconv.ParseUint(words[i+1], 10, 30)
		if err != nil {
			return nil, fmt.Errorf("%s needs %d whole numbers, and %.40q is not one", words[0], len(numbers), words[i+1])
		}
		*number = int(n)
	}
	return words[1+len(numbers):], nil
}

// setOption applies an option. It reports whether the mode still says all that the option says about
// the signal.
func setOption(m *panel.Mode, option, value string) (kept bool, err error) {
	switch option {
	case "rgba", "accel", "nonstd", "grayscale": // These describe the memory.
		return true, nil
	case "sync":
		return value == "0" || value == "0x0", nil
	}
	on := value == "high" || value == "true"
	if !on && value != "low" && value != "false" {
		return false, fmt.Errorf("%.40q has the value %.40q, and not high, low, true or false", option, value)
	}
	switch option {
	case "hsync":
		m.Horizontal.Polarity = found.Level(on)
	case "vsync":
		m.Vertical.Polarity = found.Level(on)
	case "laced":
		m.Interlaced = on
	case "double":
		if on {
			return false, errors.New("a spec's mode cannot express doublescan")
		}
	case "csync", "gsync", "extsync", "bcast":
		return !on, nil
	default:
		return false, fmt.Errorf("fb.modes has no option %.40q", option)
	}
	return true, nil
}
