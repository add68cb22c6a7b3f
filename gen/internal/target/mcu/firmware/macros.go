package firmware

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/escape"
	"github.com/panelgen/panelgen/gen/panel"
)

// macroGroup is a paragraph of #defines, whose names start with a panel's id.
type macroGroup struct {
	id, comment   string
	names, values []string
}

// macros returns the groups that have something for a panel.
func macros(j *target.Job, pic dcs.Picture) []*macroGroup {
	p := j.Panel
	groups := []*macroGroup{modeMacros(p), pictureMacros(j, pic), linkMacros(p), backlightMacros(p)}
	return slices.DeleteFunc(groups, func(g *macroGroup) bool { return g.names == nil })
}

// Lines returns the comment, and the #defines with their values in one column.
func (g *macroGroup) Lines() (lines []string) {
	for _, line := range escape.CommentLines(g.comment) {
		lines = append(lines, "/* "+line+" */")
	}
	longest := slices.MaxFunc(g.names, func(a, b string) int { return len(a) - len(b) })
	for i, name := range g.names {
		lines = append(lines, fmt.Sprintf("#define %-*s %s", len(longest), name, g.values[i]))
	}
	return lines
}

func define[T ~int | ~int64](g *macroGroup, name string, value T) {
	format := "PANELGEN_INT(%d)"
	if value > math.MaxInt16 { // Where int has 16 bits, this is a long anyway.
		format = "%d"
	}
	g.names, g.values = append(g.names, strings.ToUpper(g.id)+"_"+name), append(g.values, fmt.Sprintf(format, value))
}

// defineFlag adds a macro that is 1 for true and 0 for false.
func defineFlag(g *macroGroup, name string, value bool) {
	if value {
		define(g, name, 1)
	} else {
		define(g, name, 0)
	}
}

// defineRange adds a macro for each value that a range has, with names such as LINE_RATE_MIN_HZ.
func defineRange[T ~int64](g *macroGroup, name, unit string, r panel.Range[T]) {
	columns := [...]string{"_MIN_", "_TYP_", "_MAX_"}
	for i, value := range [...]*T{r.Min, r.Typ, r.Max} {
		if value != nil {
			define(g, name+columns[i]+unit, *value)
		}
	}
}

func modeMacros(p *panel.Panel) *macroGroup {
	g, m := &macroGroup{id: p.ID, comment: "The preferred mode. It counts the pixels of the whole panel."}, p.Preferred()
	defineAxis := func(letter string, a panel.Axis) {
		define(g, letter+"ACTIVE", a.Active)
		define(g, letter+"FRONT_PORCH", a.FrontPorch)
		define(g, letter+"SYNC_LEN", a.Sync)
		define(g, letter+"BACK_PORCH", a.BackPorch)
		define(g, letter+"TOTAL", a.Total())
	}
	switch {
	case len(p.Modes) == 0:
	case p.Interface.Bus().Timed:
		define(g, "CLOCK_HZ", m.Clock)
		defineAxis("H", m.Horizontal)
		defineAxis("V", m.Vertical)
		if clocks := p.Interface.ClocksPerPixel(); clocks > 1 {
			define(g, "CLOCKS_PER_PIXEL", clocks)
			define(g, "BUS_CLOCK_HZ", panel.Hertz(clocks)*m.Clock)
		}
	default:
		g.comment = "The pixels of the glass"
		define(g, "HACTIVE", m.Horizontal.Active)
		define(g, "VACTIVE", m.Vertical.Active)
	}
	return g
}

// linkMacros returns the values of the interface that struct panelgen_link has no member for.
func linkMacros(p *panel.Panel) *macroGroup {
	g, link := &macroGroup{id: p.ID, comment: "The link"}, p.Interface
	defineRange(g, "LINE_RATE", "HZ", p.Limits.LineRate)
	if link.TimingMode != "" {
		defineFlag(g, "DE_MODE", link.TimingMode == panel.DEMode)
		defineFlag(g, "SYNC_MODE", link.TimingMode == panel.SyncMode)
	}
	if link.SyncSampleEdge != "" {
		defineFlag(g, "SAMPLES_SYNC_ON_RISING_EDGE", link.SyncSampleEdge == panel.Rising)
	}
	if link.SharpSignals {
		defineFlag(g, "SHARP_SIGNALS", true)
	}
	if bits := link.Bus().WordBits; bits > 0 {
		define(g, "SPI_CLOCK_HZ", link.SPIClock)
		define(g, "SPI_MODE", link.SPIMode)
		defineFlag(g, "SPI_9BIT", bits == 9)
	}
	if link.DataLines > 0 {
		define(g, "DATA_LINES", link.DataLines)
		define(g, "WRITE_CLOCK_HZ", link.WriteClock)
	}
	if link.CommandMode {
		defineFlag(g, "COMMAND_MODE", true)
	}
	if link.HasFrameMemory() {
		defineFlag(g, "TEARING_EFFECT", link.TearingEffect)
	}
	if dsc := link.DSC; dsc != nil {
		define(g, "DSC_MINOR_VERSION", dsc.MinorVersion)
		define(g, "DSC_SLICE_WIDTH", dsc.SliceWidth)
		define(g, "DSC_SLICE_HEIGHT", dsc.SliceHeight)
		define(g, "DSC_BITS_PER_COLOR", dsc.BitsPerColor)
		define(g, "DSC_BITS_PER_PIXEL", dsc.BitsPerPixel)
		defineFlag(g, "DSC_BLOCK_PREDICTION", dsc.BlockPrediction)
	}
	return g
}

func backlightMacros(p *panel.Panel) *macroGroup {
	g, b := &macroGroup{id: p.ID, comment: "The backlight"}, p.Backlight
	if !b.DCS.IsZero() {
		define(g, "MAX_BRIGHTNESS", b.DCS.MaxBrightness)
		defineFlag(g, "BRIGHTNESS_LOW_BYTE_FIRST", b.DCS.LowByteFirst)
	}
	if b.LEDs.Strings > 0 {
		define(g, "LED_STRINGS", b.LEDs.Strings)
	}
	if b.LEDs.InSeries > 0 {
		define(g, "LEDS_IN_SERIES", b.LEDs.InSeries)
	}
	defineRange(g, "LED_STRING_CURRENT", "UA", b.LEDs.StringCurrent)
	defineRange(g, "LED_TOTAL_CURRENT", "UA", b.LEDs.Current())
	defineRange(g, "LED_STRING_VOLTAGE", "MV", b.LEDs.Voltage())
	return g
}
