package initcode

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

// A clock that gives a refresh rate outside this range is not the pixel clock, or has another unit.
const slowestRefresh, fastestRefresh panel.Millihertz = 10_000, 250_000

var (
	porchKeys = []key{hFrontPorch, hSync, hBackPorch, vFrontPorch, vSync, vBackPorch}
	axisKeys  = []key{width, hFrontPorch, hSync, hBackPorch, height, vFrontPorch, vSync, vBackPorch}
)

func (s settings) has(k key) bool  { _, ok := s[k]; return ok }
func (s settings) whole(k key) int { return int(s[k].amount) }

// statedSettings returns a run's settings: the members that it sets, then what the text states, then what headers and comments do.
func (r *result) statedSettings() settings {
	code, hints := r.writtenSettings()
	s := maps.Clone(code)
	maps.Copy(s, r.settings)
	if s.has("_total_width_") && s.has("_total_heigh_") {
		for i, sums := range [][]key{{hSync, "_accumulated_hbp_", "_accumulated_active_w_", "_total_width_"}, {vSync, "_accumulated_vbp_", "_accumulated_active_h_", "_total_heigh_"}} {
			before, at := -1.0, s[sums[3]].at
			for j, k := range []key{axisKeys[4*i+2], axisKeys[4*i+3], axisKeys[4*i], axisKeys[4*i+1]} {
				sum := code[sums[j]].amount
				s[k], before = setting{amount: sum - before, name: string(k), at: at}, sum
			}
		}
	}
	var taken []string
	hasPorches := slices.ContainsFunc(porchKeys, s.has)
	for _, k := range slices.Sorted(maps.Keys(hints)) {
		// Beside a timing in the code, a porch in a comment is an older one.
		if one := hints[k]; !s.has(k) && one.other == nil && (!hasPorches || !slices.Contains(porchKeys, k)) && (r.Source.InMain(one.at.Line) || k == width || k == height) {
			s[k], taken = one, append(taken, string(k))
		}
	}
	if taken != nil && (hasPorches || !slices.Equal(taken, []string{string(height), string(width)})) {
		r.lostf(s[key(taken[0])].at, "compare them with the datasheet", "these values are taken from comments or headers: %s", strings.Join(taken, ", "))
	}
	for _, k := range slices.Sorted(maps.Keys(s)) {
		switch one := s[k]; {
		case k == unread:
			r.lostf(one.at, "set them under `interface`, or as a mode's `polarity`", "import has no rule for %s and settings like it, and leaves them out", short(one.name))
		case one.other != nil && k == inverted: // A backlight has such a member too, further from the panel's size.
			if distance := func(s2 setting) int32 { return max(s2.at.Line-s[width].at.Line, s[width].at.Line-s2.at.Line) }; distance(*one.other) < distance(one) {
				s[k] = *one.other
			}
		case one.other != nil:
			r.lostf(one.other.at, "add the right one to the spec", "the %s is %v here and %v on line %d, so neither is used", k, one.other.amount, one.amount, r.Source.Position(one.at).Line)
			delete(s, k)
		case one.amount < 0 || k == lanes && one.amount > 4 || slices.Contains(axisKeys, k) && (one.amount > 8192 || one.amount < 1 || one.amount != math.Trunc(one.amount) || one.unit != ""):
			r.lostf(one.at, "add the right value to the spec", "%s is left out, because %v may not be the %s", short(one.name), one.amount, k)
			delete(s, k)
		}
	}
	return s
}

// statesTiming reports whether a source without commands is code that has the porches and syncs of a mode, or names a controller.
func (r *result) statesTiming() bool {
	if !r.python && !slices.ContainsFunc(r.Source.Tokens, func(t csource.Token) bool { return t.Text == ";" && r.isSource(t) }) &&
		!slices.ContainsFunc(r.Source.Macros, func(m *csource.Macro) bool { return r.isSource(m.Name) }) {
		return false
	}
	code, _ := r.writtenSettings()
	// A configuration of LovyanGFX names the class of its controller.
	for i, t := range r.Tokens {
		if i > 2 && r.Tokens[i-3].Text == "lgfx" && strings.HasPrefix(t.Text, "Panel_") && t.Text != "Panel_RGB" && r.Source.InMain(t.Line) && code.has(width) && code.has(height) {
			r.component, r.componentAt = t.Text, t
			return true
		}
	}
	return code.has("_total_width_") && code.has("_total_heigh_") || !slices.ContainsFunc(porchKeys, func(k key) bool { return !code.has(k) })
}

// draft returns the panel of a result.
func (r *result) draft() spec.Draft {
	d := spec.Draft{Panel: &panel.Panel{}, Comments: map[diag.Path]string{}}
	if r.failed() {
		return d
	}
	s := r.statedSettings()
	// A board may leave all the commands to its component.
	hasTable := r.componentAt.Line == 0 || r.setsRegisters() || has(r.up, dcs.ExitSleepMode)
	if r.sends() && hasTable {
		r.setPower(d)
		if r.name != "" {
			r.explanation = slices.Insert(slices.Clip(r.explanation), 0, "The init code is that of "+short(r.name)+".")
		}
		if r.explanation != nil {
			d.Comments["commands"] = "How the source was read:\n- " + strings.Join(r.explanation, "\n- ")
		}
	}
	p := d.Panel
	if w, h := s[widthMM].amount, s[heightMM].amount; min(w, h) >= 1 && max(w, h) <= 1000 {
		p.Size = panel.Size{Width: panel.Micrometers(math.Round(w * 1000)), Height: panel.Micrometers(math.Round(h * 1000))}
	}
	if clock, ok := s[linkClock]; ok {
		d.Comments["interface"] = fmt.Sprintf("The source has %s = %v. That is a lane's clock or bit rate, and not the pixel clock.", short(clock.name), clock.amount)
	}
	r.setLink(p, s)
	if p.Interface.Type != "" && !p.Interface.Bus().Timed {
		r.setFrameMemory(p, s)
	} else {
		r.setTiming(d, s)
	}
	if r.setController(p, s); !hasTable && p.Controller != "" && has(r.up, dcs.EnterInvertMode, dcs.ExitInvertMode) {
		p.Interface.InvertColors = new(has(r.up, dcs.EnterInvertMode))
	}
	if !r.sends() && p.Controller != "" && !p.Interface.Bus().Timed { // LovyanGFX takes both as false.
		p.Interface.InvertColors, p.Interface.ColorOrder = new(s.whole(inverted) != 0), map[bool]panel.ColorOrder{true: panel.RGBOrder, false: panel.BGROrder}[s.whole(rgbOrder) != 0]
	}
	if r.componentAt.Line > 0 && (hasTable || p.Controller == "") {
		r.lostf(r.componentAt, "name its source with -include",
			"%s is in another file, so the spec lacks its reset pulse and the commands that it sends by itself, such as 36 and 3a", short(r.component))
	}
	return d
}

func (s settings) axis(keys []key, high key) panel.Axis {
	a := panel.Axis{Active: s.whole(keys[0]), FrontPorch: s.whole(keys[1]), Sync: s.whole(keys[2]), BackPorch: s.whole(keys[3])}
	if s.has(high) {
		a.Polarity = found.Level(s.whole(high) != 0)
	}
	return a
}

// hertz returns a clock. Without a unit, 45.4 is in MHz and 45400 in kHz.
func (s setting) hertz() panel.Hertz {
	scale := 1.0
	switch {
	case s.unit == "hz":
	case strings.HasPrefix(s.unit, "m"), s.unit == "" && s.amount < 1e3:
		scale = 1e6
	case s.unit == "khz", s.amount < 1e6:
		scale = 1e3
	}
	return panel.Hertz(math.Round(min(s.amount*scale, 1e12)))
}

// setTiming writes the mode. Values that make no whole one go into the limits or a comment.
func (r *result) setTiming(d spec.Draft, s settings) {
	p, first := d.Panel, slices.IndexFunc(axisKeys, s.has)
	if first < 0 {
		return
	}
	at, lacking := s[axisKeys[first]].at, slices.DeleteFunc(slices.Clone(axisKeys), s.has)
	m := panel.Mode{Clock: s[pixelClock].hertz(), Horizontal: s.axis(axisKeys[:4], hSyncHigh), Vertical: s.axis(axisKeys[4:], vSyncHigh)}
	switch rate := m.Refresh(); {
	case slices.Equal(lacking, porchKeys):
		d.Comments["modes"] = fmt.Sprintf("The source gives only the resolution. For an SPI panel, that is the mode:\nmodes: [{width: %d, height: %d}]", m.Horizontal.Active, m.Vertical.Active)
		return
	case len(lacking) > 0:
		const axis = "{active: %v, front-porch: %v, sync: %v, back-porch: %v}"
		values := []any{"… MHz"}
		if m.Clock > 0 {
			values[0] = m.Clock
		}
		for _, k := range axisKeys {
			values = append(values, map[bool]any{true: s.whole(k), false: "…"}[s.has(k)])
		}
		d.Comments["modes"] = fmt.Sprintf("The source gives only a part of the timing:\nmodes:\n  - clock: %v\n    horizontal: "+axis+"\n    vertical: "+axis, values...)
		r.report(at, diag.Warnf("", "import", "the timing makes no whole mode, because it lacks the %s", english.Join(lacking, "and")).
			WithHelp("the values are in a comment of the spec; complete them from the datasheet"))
		return
	case rate >= slowestRefresh && rate <= fastestRefresh:
		p.Modes = []panel.Mode{m}
	default:
		if m.Clock > 0 {
			r.lostf(s[pixelClock].at, "check its unit", "the pixel clock of %v is left out, because it would give a refresh rate of %v", m.Clock, rate)
		}
		typical := func(a panel.Axis) panel.AxisLimits {
			return panel.AxisLimits{Active: &a.Active, FrontPorch: panel.Range[int]{Typ: &a.FrontPorch}, Sync: panel.Range[int]{Typ: &a.Sync}, BackPorch: panel.Range[int]{Typ: &a.BackPorch}}
		}
		p.Limits = panel.Limits{Horizontal: typical(m.Horizontal), Vertical: typical(m.Vertical)}
		if rate := panel.Millihertz(math.Round(min(s[refresh].amount, 1e3) * 1000)); rate >= slowestRefresh && rate <= fastestRefresh {
			p.Limits.Refresh.Typ = &rate
		}
		if m.Horizontal.Polarity == panel.High || m.Vertical.Polarity == panel.High {
			r.lostf(at, "write a mode with `polarity: high`", "the source has an active-high sync, which limits cannot hold")
		}
	}
	for i, k := range []key{hSyncHigh, vSyncHigh, deHigh} {
		if p.Interface.Type != panel.DSI && !s.has(k) {
			p.Assume([]panel.Assumption{panel.AssumedHSyncPolarity, panel.AssumedVSyncPolarity, panel.AssumedDEPolarity}[i])
		}
	}
}
