package initcode

import (
	"cmp"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/chip/controller"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/lazy"
)

// buses holds the names that show the bus. The first match counts, since an RGB panel may have SPI too.
var buses = []struct {
	panel.InterfaceType
	pattern rule
}{
	{panel.DSI, lazy.Pattern(`_mipi_dsi_|_new_(panel_dpi|dsi_bus)_|_dsi_set_cmdq_|_lcm_type_dsi_|_hal_dsi_|_dsi_init_`)},
	{panel.DPI, lazy.Pattern(`_rgb_panel_|_bus_rgb_|_ltdc_|_3_wire_spi_|_dot_clock_|_de_idle_high_|^_hsync_polarity_$`)},
	{panel.QSPI, lazy.Pattern(`_qspi_(config_)?$|_quad_mode_`)},
	{panel.I8080, lazy.Pattern(`_i_80_(bus_)?$|_bus_parallel_|_fsmc_`)},
	{panel.SPI, lazy.Pattern(`_panel_io_spi_|_mipi_dbi_|_bus_spi_|_fourwire_|_four_wire_|_init_spi_|_fbtft_display_`)},
}

// namesIn returns the words of each name that the source itself has in some code.
func (r *result) namesIn(code ...[]csource.Token) map[string]bool {
	names := map[string]bool{}
	for _, t := range slices.Concat(code...) {
		// Code that serves any bus asks LovyanGFX for bus_spi, where a configuration has the class Bus_SPI.
		if t.Kind == csource.Identifier && r.Source.InMain(t.Line) && !strings.HasPrefix(t.Text, "bus_") {
			names[r.words(t.Text).text] = true
		}
	}
	return names
}

// busesIn returns the buses that some names show. One without a timing does not count for a source that has porches.
func (r *result) busesIn(names map[string]bool, hasPorches bool) (types []panel.InterfaceType) {
	for _, b := range buses {
		shows := func(name string) bool { return r.words(name).match(b.pattern) }
		if (!hasPorches || b.InterfaceType == panel.DSI || b.InterfaceType == panel.DPI) && slices.ContainsFunc(slices.Collect(maps.Keys(names)), shows) {
			types = append(types, b.InterfaceType)
		}
	}
	return types
}

// setLink sets the type of the link, and the keys of that type. The code that has run may show it, or else the whole source.
func (r *result) setLink(p *panel.Panel, s settings) {
	link, names, hasPorches := &p.Interface, r.namesIn(r.m.Used...), slices.ContainsFunc(porchKeys, s.has)
	types := r.busesIn(names, hasPorches)
	if all := r.namesIn(r.Tokens); types == nil && (r.function == nil || r.function == r.Main || len(r.busesIn(all, hasPorches)) == 1) {
		names, types = all, r.busesIn(all, hasPorches)
	}
	if types != nil {
		link.Type = types[0]
	}
	switch {
	case r.isDSI || s.has(lanes) || s.has(videoMode):
		link.Type = panel.DSI
	case r.isQSPI:
		link.Type = panel.QSPI
	case link.Type == "" && r.hasDC && !hasPorches && slices.ContainsFunc(slices.Collect(maps.Keys(names)), func(name string) bool { return strings.Contains(name, "_spi_") }):
		link.Type = panel.SPI
	}
	format := map[int]panel.PixelFormat{16: panel.RGB565, 18: panel.RGB666, 24: panel.RGB888}[s.whole(depth)]
	switch link.Type {
	case panel.DSI:
		link.Lanes, link.Format = s.whole(lanes), format
		link.CommandMode = s.has(videoMode) && s.whole(videoMode) == 0
		link.Flags = map[int][]panel.DSIFlag{1: {panel.SyncPulse}, 3: {panel.Burst}}[s.whole(videoMode)]
	case panel.DPI:
		link.Format = map[int]panel.PixelFormat{16: panel.RGB565, 18: panel.RGB666, 24: panel.RGB888}[s.whole(dataLines)]
		if names["_esp_lcd_rgb_panel_config_t_"] || names["_pclk_hz_"] { // Its flags are 0 unless they are given.
			for k, amount := range map[key]float64{hSyncHigh: 0, vSyncHigh: 0, deHigh: 1, falling: 0} {
				s[k] = cmp.Or(s[k], setting{amount: amount})
			}
		}
		if names["_freq_write_"] { // On an ESP32-S3, LovyanGFX takes the edge from this member, and not from pclk_active_neg.
			s[falling] = s[idleHigh]
		}
		if s.has(falling) {
			link.SampleEdge = map[bool]panel.Edge{true: panel.Falling, false: panel.Rising}[s.whole(falling) != 0]
		}
		if s.has(deHigh) {
			link.DEPolarity = found.Level(s.whole(deHigh) != 0)
		}
		if names["_esp_lcd_new_panel_io_3_wire_spi_"] && r.sends() {
			link.Control = panel.SPI9Bit
		}
	case panel.I8080:
		link.DataLines, link.Format = cmp.Or(s.whole(dataLines), 8), format
	case panel.SPI:
		if link.Format = format; r.hasDC || names["_dc_gpio_num_"] || names["_pin_dc_"] {
			link.Control = panel.SPIWithDC
		}
	case panel.QSPI:
		link.Format = format
	}
	if link.Type != "" && !link.Bus().Timed {
		if clock := s[pixelClock].hertz(); link.Type == panel.I8080 && clock <= 100e6 {
			link.WriteClock = clock
		} else if (link.Control != "" || link.Type == panel.QSPI) && clock <= 100e6 {
			link.SPIClock = clock
		}
		for _, s := range r.up {
			if len(s.Data) == 2 && s.Data[0] == dcs.SetPixelFormat {
				link.Format = map[byte]panel.PixelFormat{5: panel.RGB565, 6: panel.RGB666, 7: panel.RGB888}[s.Data[1]&7]
			}
		}
	}
	if !found.IsFormatOf(link.Type, link.Format) {
		link.Format = ""
	}
}

var chipName = lazy.Pattern(`(?i)[a-z]{2,3}\d{4,5}[a-z]?\d?`)

// controller returns the chip that the component, the init code or the file is named after, or else the one that the commands are for.
func (r *result) controller(p *panel.Panel) *controller.Controller {
	for _, source := range []string{r.component, r.name, filepath.Base(r.Source.Name)} {
		if name := chipName().FindString(source); name != "" {
			return cmp.Or(controller.Named(name), controller.Named(name[:len(name)-1]))
		}
	}
	if p.Commands == nil {
		return nil
	}
	return dcs.Recognise(p.Commands[0].Commands)
}

// setController names the controller, if it suits the rest of the panel.
func (r *result) setController(p *panel.Panel, s settings) {
	chip := r.controller(p)
	if chip == nil || p.Commands == nil && chip.NeedsTable {
		return
	}
	link := &p.Interface
	if _, hasBus := chip.Buses[link.Type]; !hasBus && link.Type != "" {
		return
	}
	if p.Controller = chip.Name; p.Modes == nil || link.Type == "" || link.Bus().Timed {
		return
	}
	// Without an offset in the source, the controller must know where the glass is.
	size := controller.Extent(p.Modes[0].Size())
	isPlaced := func(e controller.Extent) bool {
		return s.has(offsetX) || e == size || e == controller.Extent{Width: size.Height, Height: size.Width}
	}
	glasses := slices.DeleteFunc(slices.Clone(chip.Glasses), func(g controller.Glass) bool { return !isPlaced(g.Size) })
	if link.ZeroOffset = s.has(offsetX) && link.Offset == (panel.Offset{}); !isPlaced(chip.Memory) && len(glasses) != 1 || !dcs.Unturn(p) {
		p.Controller, link.ZeroOffset = "", false
	}
}

// setFrameMemory sets the resolution and the offset of a panel that has no timing.
func (r *result) setFrameMemory(p *panel.Panel, s settings) {
	if !s.has(width) || !s.has(height) {
		return
	}
	p.Modes = []panel.Mode{{Horizontal: panel.Axis{Active: s.whole(width)}, Vertical: panel.Axis{Active: s.whole(height)}}}
	p.Interface.Offset = panel.Offset{X: s.whole(offsetX), Y: s.whole(offsetY)}
	if _, hints := r.writtenSettings(); s[width] == hints[width] {
		r.lostf(s[width].at, "compare it with the datasheet", "the resolution is taken from a comment or a header")
	}
}
