package modeline

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/panel"
)

// This file turns the words of one modeline into a mode.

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
