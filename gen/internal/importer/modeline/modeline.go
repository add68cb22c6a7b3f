// Package modeline reads X11 modelines, alone or in an xorg.conf.
package modeline

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/textfile"
	"github.com/panelgen/panelgen/gen/panel"
)

// Monitor is a Monitor or Modes section, or the modelines outside any.
type Monitor struct {
	Identifier    string
	vendor, model string
	preferred     string
	size          panel.Size
	modes         []panel.Mode
	// uses names the Modes sections whose modes are also this monitor's.
	uses []string
	// At is the position of its first mode.
	At diag.Position
}

// maxFields limits the words that are read from one line.
const maxFields = 64

type reader struct {
	at   diag.Position
	list []diag.Diagnostic
}

func (r *reader) report(f diag.Finding) { r.list = append(r.list, f.At(r.at)) }

// Read returns the monitors that have modes.
func Read(name string, data []byte) ([]*Monitor, []diag.Diagnostic) {
	words := regexp.MustCompile(`"[^"]*"(?:x[0-9.]+)?|'[^']*'|#.*|;|[^\s"#;]+`)
	var r reader
	loose := new(Monitor)
	monitors, current := []*Monitor{loose}, loose
	var long map[string][]string // the entries between Mode and EndMode
	lines := strings.Split(strings.Map(textfile.Plain, textfile.Decode(data)), "\n")
	quotes := strings.NewReplacer("“", `"`, "”", `"`)
	fieldsOf := func(line string) []string {
		return slices.DeleteFunc(words.FindAllString(quotes.Replace(line), maxFields), func(w string) bool { return w[0] == '#' || w == `\` })
	}
	for i := 0; i < len(lines); i++ {
		r.at = diag.Position{File: name, Line: i + 1, Column: 1, Source: lines[i]}
		fields := fieldsOf(lines[i])
		if len(fields) == 0 {
			continue
		}
		keyword, args := strings.ToLower(fields[0]), fields[1:]
		if _, ok := modelineIn(fields); ok || slices.Contains(fields, "--newmode") {
			for ; i+1 < len(lines) && len(fields) < maxFields && isContinuation(fieldsOf(lines[i+1])); i++ {
				fields = append(fields, fieldsOf(lines[i+1])...)
			}
		}
		switch {
		case long != nil && (keyword == "endsection" || keyword == "mode") && long["dotclock"] != nil:
			r.report(diag.Errorf("", "import", "Mode %s has not ended", long["mode"][0]).WithHelp("add EndMode above this line"))
			long = nil
		case keyword == "section":
			current = new(Monitor)
			monitors = append(monitors, current)
		case keyword == "endsection":
			current = loose
		case keyword == "mode" && len(args) == 1:
			long = map[string][]string{"mode": args}
		case keyword == "endmode" && long != nil:
			r.addMode(current, slices.Concat(long["mode"], long["dotclock"], long["htimings"], long["vtimings"], long["flags"], long["hskew"], long["vscan"]))
			long = nil
		case long != nil && (keyword == "hskew" || keyword == "vscan"):
			long[keyword] = fields
		case long != nil:
			long[keyword] = append(long[keyword], args...)
		case !r.readEntry(current, keyword, args):
			if numbers, ok := modelineIn(fields); ok {
				r.addMode(current, numbers)
			}
		}
	}
	monitors = resolveUseModes(monitors)
	if isUTF16 := bytes.IndexByte(data, 0) >= 0; !isUTF16 && !utf8.Valid(data) {
		r.checkNames(monitors)
	}
	return monitors, r.list
}

// checkNames warns of names outside ASCII in a file that is not Unicode. Nothing in
// such a file tells its code page, so those letters may have been misread.
func (r *reader) checkNames(monitors []*Monitor) {
	for _, m := range monitors {
		if model := m.Panel().Model; utf8.RuneCountInString(model) < len(model) {
			r.list = append(r.list, diag.Warnf("", "encoding", "the file is not UTF-8, so the model %q was read as Windows-1252", model).
				WithHelp("if that is wrong, correct `model:` in the spec, or save the file as UTF-8").At(m.At))
		}
	}
}

// isContinuation reports whether a line is the rest of a wrapped modeline. Such a line has
// fewer than nine numbers, followed only by flags.
func isContinuation(fields []string) bool {
	numbers := 0
	for numbers < len(fields) && isNumber(fields[numbers]) {
		numbers++
	}
	other := func(w string) bool {
		w = strings.ToLower(w)
		return !strings.HasSuffix(w, "sync") && !strings.HasPrefix(w, "interlace") && w != "doublescan"
	}
	return len(fields) > 0 && numbers < 9 && !slices.ContainsFunc(fields[numbers:], other)
}

// readEntry reads a line of a section that is not a mode, such as Identifier or DisplaySize.
// It reports whether it knows the keyword.
func (r *reader) readEntry(m *Monitor, keyword string, args []string) bool {
	if len(args) == 0 {
		return false
	}
	switch keyword {
	case "identifier":
		m.Identifier = unquote(args[0])
	case "vendorname":
		m.vendor = unquote(args[0])
	case "modelname":
		m.model = unquote(args[0])
	case "usemodes":
		m.uses = append(m.uses, unquote(args[0]))
	case "option":
		if len(args) > 1 && strings.EqualFold(unquote(args[0]), "PreferredMode") {
			m.preferred = unquote(args[1])
		}
	case "displaysize":
		width, okWidth := scaled(args[0], 1e3)
		height, okHeight := scaled(args[len(args)-1], 1e3)
		if len(args) != 2 || !okWidth || !okHeight {
			r.report(diag.Warnf("", "import", "DisplaySize is not two lengths in millimetres, and is left out").WithHelp("add `size:` to the spec"))
			break
		}
		m.size = panel.Size{Width: panel.Micrometers(width), Height: panel.Micrometers(height)}
	default:
		return false
	}
	return true
}

// resolveUseModes gives each monitor the modes of the Modes sections that it uses. It
// returns the monitors that have modes, without those sections.
func resolveUseModes(all []*Monitor) []*Monitor {
	all = slices.DeleteFunc(all, func(m *Monitor) bool { return m.modes == nil && m.uses == nil })
	sections, used := map[string]Monitor{}, map[string]bool{}
	for _, m := range all {
		if m.uses == nil {
			sections[m.Identifier] = *m
		}
	}
	for _, m := range all {
		for _, name := range slices.Compact(slices.Sorted(slices.Values(m.uses))) {
			used[name] = true
			if m.modes == nil {
				m.At = sections[name].At
			}
			m.modes = append(m.modes, sections[name].modes...)
		}
	}
	return slices.DeleteFunc(all, func(m *Monitor) bool { return m.modes == nil || m.uses == nil && used[m.Identifier] })
}
