package settings

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/importer/initcode/script"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

// A clock that gives a refresh rate outside this range is not the pixel clock, or has another unit.
const slowestRefresh, fastestRefresh panel.Millihertz = 10_000, 250_000

// stated is the settings of a file, in whole numbers of the model's units.
type stated struct {
	file     *script.File
	settings map[key]setting
	values   map[key]int64
}

// Apply puts the settings of a file into a draft. Values that make no whole mode go into the
// limits or a comment, with a warning.
func Apply(f *script.File, d spec.Draft) {
	s := stated{file: f, settings: find(f), values: map[key]int64{}}
	for _, spelling := range spellings {
		if one, ok := s.settings[spelling.key]; ok && !one.contradicted {
			s.convert(spelling.key, one)
		}
	}
	if n := s.values[lanes]; n > 0 {
		d.Panel.Interface.Type, d.Panel.Interface.Lanes = panel.DSI, int(n)
	}
	if clock, ok := s.settings[linkClock]; ok {
		d.Comments["interface"] = fmt.Sprintf("The source has %s = %v. That is a lane's clock or bit rate, and not the pixel clock.", script.Short(clock.at.Text), clock)
		f.Warnf(clock.at, "if it is a lane's bit rate, give it as interface.link-rate", "%s is kept only as a comment, because it may be a lane's clock or its bit rate", script.Short(clock.at.Text))
	}
	if w, h := s.values[widthMM], s.values[heightMM]; w > 0 && h > 0 {
		d.Panel.Size = panel.Size{Width: panel.Micrometers(w), Height: panel.Micrometers(h)}
	}
	s.applyTiming(d)
	if p := d.Panel; p.Interface.Type != panel.DSI && (p.Modes != nil || p.Limits.Horizontal.Active != nil) {
		p.Assumed = append(p.Assumed, panel.AssumedHSyncPolarity, panel.AssumedVSyncPolarity, panel.AssumedDEPolarity)
	}
	reportUnread(f)
}

// convert notes a setting's value, or warns if it cannot be one of its key.
func (s stated) convert(k key, one setting) {
	scale, least, most := int64(1), int64(1), int64(8192)
	switch k {
	case pixelClock:
		scale, least, most = clockScale(one), 100_000, 2_000_000_000
	case refresh:
		scale, least, most = 1000, int64(slowestRefresh), int64(fastestRefresh)
	case widthMM, heightMM:
		scale, least, most = 1000, 1000, 1_000_000
	case lanes:
		most = 4
	case linkClock:
		return
	}
	value := new(big.Rat).Mul(one.amount, big.NewRat(scale, 1))
	isCount := scale == 1 && k != pixelClock
	// The test boxes that have loadLanes(0) count lanes from zero.
	fromZero := k == lanes && script.WordsOf(one.at.Text).Has("load")
	if !value.IsInt() || !value.Num().IsInt64() || value.Num().Int64() < least || value.Num().Int64() > most || fromZero ||
		isCount && !slices.Contains([]string{"", "h", "px", "pixels", "line", "lines", "lane", "lanes", "clk", "dclk"}, one.unit) {
		s.file.Lostf(one.at, "add the right value to the spec", "%s is left out, because %v may not be the %s", script.Short(one.at.Text), one, k)
		return
	}
	s.values[k] = value.Num().Int64()
}

// clockScale returns the hertz of a clock's unit. Without a unit, 45.4 is in MHz and 45400 in kHz.
func clockScale(clock setting) int64 {
	switch {
	case clock.unit == "hz":
		return 1
	case strings.HasPrefix(clock.unit, "k"):
		return 1000
	case strings.HasPrefix(clock.unit, "m"), clock.amount.Cmp(big.NewRat(1000, 1)) < 0:
		return 1_000_000
	case clock.amount.Cmp(big.NewRat(1_000_000, 1)) < 0:
		return 1000
	}
	return 1
}

// axisKeys are the keys of a whole timing, and timingKeys has its rates too.
var (
	axisKeys   = []key{width, hFrontPorch, hSync, hBackPorch, height, vFrontPorch, vSync, vBackPorch}
	timingKeys = append(slices.Clip(axisKeys), pixelClock, refresh)
)

func (s stated) axis(keys []key) panel.Axis {
	return panel.Axis{Active: int(s.values[keys[0]]), FrontPorch: int(s.values[keys[1]]), Sync: int(s.values[keys[2]]), BackPorch: int(s.values[keys[3]])}
}

func (s stated) applyTiming(d spec.Draft) {
	i := slices.IndexFunc(timingKeys, s.has)
	if i < 0 {
		return
	}
	first := s.settings[timingKeys[i]].at
	missing := slices.DeleteFunc(slices.Clone(axisKeys), s.has)
	onlyResolution := !slices.ContainsFunc(timingKeys, func(k key) bool { return s.has(k) != (k == width || k == height) })
	const partHelp = "the values are in a comment of the spec; complete them from the datasheet"
	mode := panel.Mode{Clock: panel.Hertz(s.values[pixelClock]), Horizontal: s.axis(axisKeys[:4]), Vertical: s.axis(axisKeys[4:])}
	switch w, h, rate := s.values[width], s.values[height], mode.Refresh(); {
	case onlyResolution:
		d.Comments["modes"] = fmt.Sprintf("The source gives only the resolution. For an SPI panel, that is the mode:\nmodes: [{width: %d, height: %d}]", w, h)
		s.file.Warnf(first, partHelp, "the source gives the resolution %d×%d and no timing, which makes a mode only for an SPI panel", w, h)
	case len(missing) > 0:
		d.Comments["modes"] = s.partialMode()
		s.file.Warnf(first, partHelp, "the timing makes no whole mode, because it lacks the %s", english.Join(missing, "and"))
	case mode.Clock > 0 && rate >= slowestRefresh && rate <= fastestRefresh:
		d.Panel.Modes = []panel.Mode{mode}
		if s.has(refresh) {
			d.Comments["modes"] = fmt.Sprintf("The source also gives a refresh rate of %v, and this mode has %v.", panel.Millihertz(s.values[refresh]), rate)
		}
	default:
		s.applyLimits(d, mode, first)
	}
}

func (s stated) has(k key) bool { return s.values[k] > 0 }

// applyLimits writes a timing that has no usable clock as limits. With a refresh rate, the spec
// derives its mode from them.
func (s stated) applyLimits(d spec.Draft, mode panel.Mode, at csource.Token) {
	if mode.Clock > 0 {
		d.Comments["limits"] = fmt.Sprintf("The source gives a pixel clock of %v, which would be a refresh rate of %v.", mode.Clock, mode.Refresh())
		s.file.Lostf(s.settings[pixelClock].at, "check its unit", "the pixel clock of %v is left out, because it would give a refresh rate of %v", mode.Clock, mode.Refresh())
	}
	typical := func(a panel.Axis) panel.AxisLimits {
		return panel.AxisLimits{
			Active: &a.Active, FrontPorch: panel.Range[int]{Typ: &a.FrontPorch}, Sync: panel.Range[int]{Typ: &a.Sync}, BackPorch: panel.Range[int]{Typ: &a.BackPorch},
		}
	}
	d.Panel.Limits = panel.Limits{Horizontal: typical(mode.Horizontal), Vertical: typical(mode.Vertical)}
	if rate := s.values[refresh]; rate > 0 {
		d.Panel.Limits.Refresh.Typ = new(panel.Millihertz(rate))
		return
	}
	s.file.Warnf(at, "add `limits: {refresh: 60 Hz}`, or the rate that the datasheet gives, and panelgen derives the mode",
		"the timing has no pixel clock and no refresh rate, so it is written as limits and not as a mode")
}

// partialMode returns a comment that has the stated values as a mode to complete.
func (s stated) partialMode() string {
	var values []any
	for _, k := range axisKeys {
		if values = append(values, s.values[k]); s.values[k] == 0 {
			values[len(values)-1] = "…"
		}
	}
	clock := "clock: … MHz"
	if s.values[pixelClock] > 0 {
		clock = fmt.Sprint("clock: ", panel.Hertz(s.values[pixelClock]))
	} else if s.values[refresh] > 0 {
		clock = fmt.Sprint("refresh: ", panel.Millihertz(s.values[refresh]))
	}
	const axis = "{active: %v, front-porch: %v, sync: %v, back-porch: %v}"
	return "The source gives only a part of the timing:\nmodes:\n  - " + clock + fmt.Sprintf("\n    horizontal: "+axis+"\n    vertical: "+axis, values...)
}
