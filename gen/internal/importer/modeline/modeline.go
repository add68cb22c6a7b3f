// Package modeline reads X11 modelines, alone or in an xorg.conf.
package modeline

import (
	"bytes"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/spec"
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

// modelineIn returns the words after Modeline or after xrandr's --newmode. A line without
// either keyword counts too, if it has the form of a modeline.
func modelineIn(fields []string) ([]string, bool) {
	at := slices.IndexFunc(fields, func(w string) bool { return strings.EqualFold(w, "modeline") || w == "--newmode" })
	if at == 0 || at > 0 && len(fields) > at+10 {
		return fields[at+1:], true
	}
	if len(fields) < 9 {
		return nil, false
	}
	numbers := fields[1:min(len(fields), 9)]
	if isNumber(fields[0]) || fields[0][0] == '"' {
		return fields, !slices.ContainsFunc(numbers, func(w string) bool { return !isNumber(w) }) &&
			(fields[0][0] == '"' || strings.Contains(strings.ToLower(fields[len(fields)-1]), "sync"))
	}
	return nil, false
}

func isNumber(w string) bool { return strings.Trim(w, "0123456789.") == "" }

func unquote(w string) string {
	if w[0] == '"' || w[0] == '\'' {
		w, _, _ = strings.Cut(w[1:], w[:1])
	}
	return w
}

// scaled returns a decimal number times scale, and whether the result is a positive whole
// number.
func scaled(w string, scale int64) (int64, bool) {
	if !isNumber(w) || len(w) > 12 {
		return 0, false
	}
	n, ok := new(big.Rat).SetString(w)
	if !ok || !n.Mul(n, big.NewRat(scale, 1)).IsInt() {
		return 0, false
	}
	return n.Num().Int64(), n.Sign() > 0
}

// addMode reads a modeline's words and adds the mode to a monitor. The words are a name, the
// clock in MHz, four horizontal and four vertical positions, and flags.
func (r *reader) addMode(to *Monitor, words []string) {
	var m panel.Mode
	// A name may be a number too, but is then followed by nine more.
	if len(words) > 0 && (!isNumber(words[0]) || len(words) > 9 && isNumber(words[9])) {
		m.Name, words = unquote(words[0]), words[1:]
	}
	const form = `write it as Modeline "name" MHz hdisp hsyncstart hsyncend htotal vdisp vsyncstart vsyncend vtotal flags`
	if len(words) < 9 {
		r.report(diag.Errorf("", "import", "the modeline ends before its ninth number").WithHelp(form))
		return
	}
	clock, ok := scaled(words[0], 1e6)
	if !ok {
		r.report(diag.Errorf("", "import", "the modeline's clock %q is not a number of megahertz", words[0]).WithHelp(form))
		return
	}
	m.Clock = panel.Hertz(clock)
	for i, axis := range []*panel.Axis{&m.Horizontal, &m.Vertical} {
		var at [4]int
		for j, w := range words[1+4*i : 5+4*i] {
			n, err := strconv.Atoi(w)
			if err != nil || !isNumber(w) || n > spec.MaxAxisValue {
				r.report(diag.Errorf("", "import", "the modeline's value %q is not a whole number up to %d", w, spec.MaxAxisValue).WithHelp(form))
				return
			}
			at[j] = n
		}
		if at[0] < 1 || at[1] < at[0] || at[2] <= at[1] || at[3] < at[2] {
			r.report(diag.Errorf("", "import", "the %s numbers %v are not active ≤ sync start < sync end ≤ total", []string{"horizontal", "vertical"}[i], at).WithHelp(form))
			return
		}
		*axis = panel.Axis{Active: at[0], FrontPorch: at[1] - at[0], Sync: at[2] - at[1], BackPorch: at[3] - at[2]}
	}
	r.readFlags(&m, words[9:])
	if to.modes == nil {
		to.At = r.at
	}
	if !slices.Contains(to.modes, m) { // a log lists them again at each probe
		to.modes = append(to.modes, m)
	}
}

func (r *reader) readFlags(m *panel.Mode, flags []string) {
	for _, w := range flags {
		flag := strings.ToLower(unquote(w))
		if strings.HasPrefix(flag, "(") || flag == "&&" || flag == "||" || flag == ";" {
			break // a log's remark, or a script's next command
		}
		switch flag {
		case "+hsync":
			m.Horizontal.Polarity = panel.High
		case "-hsync":
			m.Horizontal.Polarity = panel.Low
		case "+vsync":
			m.Vertical.Polarity = panel.High
		case "-vsync":
			m.Vertical.Polarity = panel.Low
		case "interlace", "interlaced":
			m.Interlaced = true
		case "doublescan", "hskew", "vscan":
			r.report(diag.Errorf("", "import", "a spec's mode cannot express %s", w).WithHelp("give the numbers as they are on the wire, without this flag"))
			return
		case "composite", "+csync", "-csync":
			r.report(diag.Warnf("", "import", "a spec's mode has separate syncs, so %s is left out", w))
		default:
			if !strings.HasPrefix(flag, "ratio=") { // modelines for video players end with an aspect ratio
				r.report(diag.Errorf("", "import", "unknown modeline flag %q", w).
					WithHelp("%s", diag.Suggest(flag, []string{"+hsync", "-hsync", "+vsync", "-vsync", "interlace"})))
			}
		}
	}
	if m.Horizontal.Polarity == "" || m.Vertical.Polarity == "" {
		r.report(diag.Warnf("", "import", "the modeline lacks a sync's polarity, so it will be low").WithHelp("set `polarity:` in the spec if the display needs a high one"))
	}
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
