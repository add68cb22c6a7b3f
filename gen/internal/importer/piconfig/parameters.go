package piconfig

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/internal/english"
)

// parameters holds those of one overlay. A parameter is removed when it is read, so that the rest
// can be reported.
type parameters struct {
	*config
	overlay setting
	byName  map[string]parameter
	count   int
	// asked lists the names that the overlay has.
	asked []string
	// defaults lists the values that the file leaves to the overlay, such as hfp=24.
	defaults []string
}

type parameter struct {
	setting
	// order counts the overlay's parameters, because a later one overrides an earlier one.
	order int
}

// addLine adds the parameters in a list such as hactive=800,hfp=40,rgb888.
func (p *parameters) addLine(line int, list string) {
	p.checkLength(line)
	for item := range strings.SplitSeq(list, ",") {
		key, value, hasValue := strings.Cut(item, "=")
		if !hasValue {
			value = "on"
		}
		if key = strings.TrimSpace(key); key != "" {
			p.count++
			p.byName[key] = parameter{setting{key: key, value: strings.TrimSpace(value), line: line}, p.count}
		}
	}
}

func (p *parameters) take(name string) (parameter, bool) {
	p.asked = append(p.asked, name)
	s, ok := p.byName[name]
	delete(p.byName, name)
	return s, ok
}

// has reports whether a parameter is there. One that sets a fixed value does so whatever its own
// value is, so hsync-invert=off inverts the sync too.
func (p *parameters) has(name string) bool {
	_, ok := p.take(name)
	return ok
}

// lastOf returns the one of these parameters that comes last. Its key is empty if there is none.
func (p *parameters) lastOf(names ...string) (last parameter) {
	for _, name := range names {
		if s, ok := p.take(name); ok && s.order > last.order {
			last = s
		}
	}
	return last
}

// optional returns a parameter's number, or 0 if it is not there.
func (p *parameters) optional(name string) int {
	s, ok := p.take(name)
	if !ok {
		return 0
	}
	return p.valueOf(s)
}

// number returns a parameter's number, or else the overlay's default.
func (p *parameters) number(name string, byDefault int) int {
	s, ok := p.take(name)
	if !ok {
		p.defaults = append(p.defaults, name+"="+strconv.Itoa(byDefault))
		return byDefault
	}
	return p.valueOf(s)
}

// valueOf reads a number as the firmware does: as in C, or from a word such as on.
func (p *parameters) valueOf(s parameter) int {
	switch s.value {
	case "y", "yes", "on", "true":
		return 1
	case "n", "no", "off", "false":
		return 0
	}
	n, err := strconv.ParseUint(s.value, 0, 31)
	switch {
	case err != nil || strings.ContainsAny(s.value, "_oO"):
		p.Report(s.line, diag.Errorf("", "import", "the parameter %s is %.40q, which is not a whole number", s.key, s.value).WithHelp("write it without a unit or separators"))
	case s.value[0] == '0' && n > 7 && !strings.ContainsAny(s.value, "xX"):
		p.Report(s.line, diag.Warnf("", "import", "%s=%s starts with 0, so it is octal for the firmware, and the spec has %d", s.key, s.value, n))
	}
	return int(n)
}

// reportRest reports the defaults that were used, and the parameters that nothing has read.
func (p *parameters) reportRest() {
	if p.defaults != nil {
		p.lose(p.overlay.line, found.Lostf("the file does not give these values, so the spec has the overlay's defaults: %s", strings.Join(p.defaults, ", ")))
	}
	startsWith := func(name string, prefixes ...string) bool {
		return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(name, prefix) })
	}
	var wiring []string
	for _, name := range slices.Sorted(maps.Keys(p.byName)) {
		switch s := p.byName[name]; {
		case name == "reset-gpio":
			p.lose(s.line, found.Lostf("the reset pin is left out").WithHelp("add the control `reset` under power.controls"))
		case startsWith(name, "backlight-", "dsi0", "write-only", "spi0-", "spi1-", "spi2-"):
			wiring = append(wiring, name)
		case s.line != p.overlay.line && startsWith(name, "audio", "spi", "i2c", "i2s", "uart", "act_led", "pwr_led", "eth_", "sd_", "pcie", "fan_", "watchdog", "krnbt", "ant", "rtc"):
			// A dtparam line may also set the board's own parameters.
		default:
			f := found.Lostf("the parameter %.40q is left out, because panelgen does not know it", name)
			if near := diag.Nearest(name, p.asked); near != "" {
				f = f.WithHelp("did you mean %q?", near)
			}
			p.lose(s.line, f)
		}
	}
	if wiring != nil {
		p.Report(p.overlay.line, diag.Warnf("", "import", "the board's wiring is left out: %.200s", english.List(wiring)).
			WithHelp("describe it under `board:`, in a spec that extends this one"))
	}
}
