package modeline

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/panel"
)

// This file turns the words of one modeline into a mode.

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

// parseMode reads the words of a modeline: a name, the clock in MHz, four horizontal and four
// vertical positions, and flags. If a finding is an error, only the mode's name is of use.
func parseMode(words []string) (m panel.Mode, findings []diag.Finding) {
	// A name may be a number too, but is then followed by nine more.
	if len(words) > 0 && (!isNumber(words[0]) || len(words) > 9 && isNumber(words[9])) {
		m.Name, words = unquote(words[0]), words[1:]
	}
	fail := func(format string, args ...any) (panel.Mode, []diag.Finding) {
		return m, []diag.Finding{diag.Errorf("", "import", format, args...).
			WithHelp(`write it as Modeline "name" MHz hdisp hsyncstart hsyncend htotal vdisp vsyncstart vsyncend vtotal flags`)}
	}
	if len(words) < 9 {
		return fail("the modeline ends before its ninth number")
	}
	clock, ok := scaled(words[0], 1e6)
	m.Clock = panel.Hertz(clock)
	if !ok || m.Clock < 1000 || m.Clock > spec.MaxClock {
		return fail("the modeline's clock %.40q is not a number of megahertz up to %v", words[0], spec.MaxClock)
	}
	for i, axis := range []*panel.Axis{&m.Horizontal, &m.Vertical} {
		var at [4]int
		for j, w := range words[1+4*i : 5+4*i] {
			n, err := strconv.Atoi(w)
			if err != nil || !isNumber(w) || n > spec.MaxAxisValue {
				return fail("the modeline's value %.40q is not a whole number up to %d", w, spec.MaxAxisValue)
			}
			at[j] = n
		}
		// Linux gives an SPI display a mode of 1 kHz without blanking.
		if clock == 1000 && at[0] > 0 && at == [4]int{at[0], at[0], at[0], at[0]} && (i == 0 || m.Clock == 0) {
			m.Clock, axis.Active = 0, at[0]
			continue
		}
		if m.Clock == 0 || at[0] < 1 || at[1] < at[0] || at[2] <= at[1] || at[3] < at[2] {
			return fail("the %s numbers %v are not active ≤ sync start < sync end ≤ total", []string{"horizontal", "vertical"}[i], at)
		}
		*axis = panel.Axis{Active: at[0], FrontPorch: at[1] - at[0], Sync: at[2] - at[1], BackPorch: at[3] - at[2]}
	}
	findings = setFlags(&m, words[9:])
	return m, findings
}

// setFlags applies a mode's flags, which may have the names of X or those of libdrm.
func setFlags(m *panel.Mode, flags []string) (findings []diag.Finding) {
	for _, w := range flags {
		flag := strings.ToLower(unquote(w))
		if strings.HasPrefix(flag, "(") || flag == "&&" || flag == "||" || flag == ";" {
			break // a log's remark, or a script's next command
		}
		switch flag {
		case "+hsync", "phsync":
			m.Horizontal.Polarity = panel.High
		case "-hsync", "nhsync":
			m.Horizontal.Polarity = panel.Low
		case "+vsync", "pvsync":
			m.Vertical.Polarity = panel.High
		case "-vsync", "nvsync":
			m.Vertical.Polarity = panel.Low
		case "interlace", "interlaced":
			m.Interlaced = true
		case "doublescan", "dblscan", "hskew", "vscan", "dblclk", "clkdiv2", "pixmux", "bcast", "stereo":
			return append(findings, diag.Errorf("", "import", "a spec's mode cannot express %s", w).WithHelp("give the numbers as they are on the wire, without this flag"))
		case "composite", "csync", "+csync", "-csync", "pcsync", "ncsync":
			findings = append(findings, found.Lostf("a spec's mode has separate syncs, so %s is left out", w))
		default:
			if !strings.HasPrefix(flag, "ratio=") { // modelines for video players end with an aspect ratio
				findings = append(findings, diag.Errorf("", "import", "unknown modeline flag %.40q", w).
					WithHelp("%s", diag.Suggest(flag, []string{"+hsync", "-hsync", "+vsync", "-vsync", "interlace"})))
			}
		}
	}
	return findings
}

// megahertz returns a clock in kHz as a modeline writes it.
func megahertz(khz int64) string { return fmt.Sprintf("%d.%03d", khz/1000, khz%1000) }

// leadingNumbers returns how many of the words, from the first on, are numbers.
func leadingNumbers(words []string) (n int) {
	for n < len(words) && isNumber(words[n]) {
		n++
	}
	return n
}
