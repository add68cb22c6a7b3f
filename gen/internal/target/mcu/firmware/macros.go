package firmware

import (
	"strings"

	"github.com/panelgen/panelgen/gen/panel"
)

// macro is a #define with a number as its value.
type macro struct {
	Name  string
	Value int64
	// PaddedName is Name with spaces added, so that a group's values line up.
	PaddedName string
}

// macroGroup collects macros whose names start with a panel's id.
type macroGroup struct {
	id     string
	macros []macro
}

func (g *macroGroup) add(name string, value int64) {
	g.macros = append(g.macros, macro{Name: strings.ToUpper(g.id) + "_" + name, Value: value})
}

func (g *macroGroup) addCount(name string, value int) { g.add(name, int64(value)) }

// addFlag adds a macro that is 1 for true and 0 for false.
func (g *macroGroup) addFlag(name string, value bool) {
	if value {
		g.add(name, 1)
	} else {
		g.add(name, 0)
	}
}

// addRange adds a macro for each value that a range has, with names such as LINE_RATE_MIN_HZ.
func addRange[T ~int64](g *macroGroup, name, unit string, r panel.Range[T]) {
	columns := [...]string{"_MIN_", "_TYP_", "_MAX_"}
	for i, value := range [...]*T{r.Min, r.Typ, r.Max} {
		if value != nil {
			g.add(name+columns[i]+unit, int64(*value))
		}
	}
}

// aligned returns the group's macros, each with its PaddedName set.
func (g *macroGroup) aligned() []macro {
	width := 0
	for _, m := range g.macros {
		width = max(width, len(m.Name))
	}
	for i, m := range g.macros {
		g.macros[i].PaddedName = m.Name + strings.Repeat(" ", width-len(m.Name))
	}
	return g.macros
}

// modeMacros returns the macros for the preferred mode, if the panel has a mode.
func modeMacros(p *panel.Panel) []macro {
	if len(p.Modes) == 0 {
		return nil
	}
	g, m := &macroGroup{id: p.ID}, p.Preferred()
	addAxis := func(letter string, a panel.Axis) {
		g.addCount(letter+"ACTIVE", a.Active)
		g.addCount(letter+"FRONT_PORCH", a.FrontPorch)
		g.addCount(letter+"SYNC_LEN", a.Sync)
		g.addCount(letter+"BACK_PORCH", a.BackPorch)
		g.addCount(letter+"TOTAL", a.Total())
	}
	g.add("CLOCK_HZ", m.Clock.Hz())
	addAxis("H", m.Horizontal)
	addAxis("V", m.Vertical)
	return g.aligned()
}

// otherMacros returns a macro for each value that the spec gives and that struct
// panelgen_panel has no member for.
func otherMacros(p *panel.Panel) []macro {
	g := &macroGroup{id: p.ID}
	if clocks := p.Interface.ClocksPerPixel(); clocks > 1 && len(p.Modes) > 0 {
		g.addCount("CLOCKS_PER_PIXEL", clocks)
		g.add("BUS_CLOCK_HZ", int64(clocks)*p.Preferred().Clock.Hz())
	}
	addRange(g, "LINE_RATE", "HZ", p.Limits.LineRate)
	g.addInterface(p.Interface)
	g.addBacklight(p.Backlight)
	return g.aligned()
}

func (g *macroGroup) addInterface(link panel.Interface) {
	if link.TimingMode != "" {
		g.addFlag("DE_MODE", link.TimingMode == panel.DEMode)
		g.addFlag("SYNC_MODE", link.TimingMode == panel.SyncMode)
	}
	if link.Control != "" {
		g.add("SPI_CLOCK_HZ", link.SPIClock.Hz())
		g.addCount("SPI_MODE", link.SPIMode)
		g.addFlag("SPI_9BIT", link.Control == panel.SPI9Bit)
	}
	if link.Type == panel.SPI {
		g.addCount("X_OFFSET", link.Offset.X)
		g.addCount("Y_OFFSET", link.Offset.Y)
	}
	if link.CommandMode {
		g.addFlag("COMMAND_MODE", true)
	}
	if link.HasFrameMemory() {
		g.addFlag("TEARING_EFFECT", link.TearingEffect)
	}
	if dsc := link.DSC; dsc != nil {
		g.addCount("DSC_MINOR_VERSION", dsc.MinorVersion)
		g.addCount("DSC_SLICE_WIDTH", dsc.SliceWidth)
		g.addCount("DSC_SLICE_HEIGHT", dsc.SliceHeight)
		g.addCount("DSC_BITS_PER_COLOR", dsc.BitsPerColor)
		g.addCount("DSC_BITS_PER_PIXEL", dsc.BitsPerPixel)
		g.addFlag("DSC_BLOCK_PREDICTION", dsc.BlockPrediction)
	}
}

func (g *macroGroup) addBacklight(b panel.Backlight) {
	if !b.DCS.IsZero() {
		g.addCount("MAX_BRIGHTNESS", b.DCS.MaxBrightness)
		g.addFlag("BRIGHTNESS_LOW_BYTE_FIRST", b.DCS.LowByteFirst)
	}
	if b.LEDs.Strings > 0 {
		g.addCount("LED_STRINGS", b.LEDs.Strings)
	}
	if b.LEDs.InSeries > 0 {
		g.addCount("LEDS_IN_SERIES", b.LEDs.InSeries)
	}
	addRange(g, "LED_STRING_CURRENT", "UA", b.LEDs.StringCurrent)
	addRange(g, "LED_TOTAL_CURRENT", "UA", b.LEDs.Current())
	addRange(g, "LED_STRING_VOLTAGE", "MV", b.LEDs.Voltage())
}
