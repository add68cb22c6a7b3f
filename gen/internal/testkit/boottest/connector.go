package boottest

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/panel"
)

// differences collects the values that are not what the spec says.
type differences []string

func (d *differences) compare(what string, got, want any) {
	if fmt.Sprint(got) != fmt.Sprint(want) {
		*d = append(*d, fmt.Sprintf("%s: got %v, want %v", what, got, want))
	}
}

func sorted(names []string) []string { return slices.Sorted(slices.Values(names)) }

// CheckDescription compares what the driver told the kernel with the spec: the modes, the
// size, the bus and the links to the display controller. The first mode must be the
// preferred one. A further mode may be absent.
func (r *Run) CheckDescription() []string {
	p, c := r.Case.Panel, r.Connector
	if r.Driver == "" || len(c.Modes) == 0 {
		return []string{"no driver reports a mode"}
	}
	var d differences
	d.compare("connector", strings.ToLower(c.Type), p.Interface.Type)

	var modes []string
	for _, m := range p.Modes {
		modes = append(modes, modeOf(p, m, c.Modes[0]).String())
	}
	for i, m := range c.Modes {
		d.compare(fmt.Sprintf("mode %d is preferred", i), m.Preferred, i == 0)
		if i == 0 || !slices.Contains(modes, m.String()) {
			d.compare(fmt.Sprint("mode ", i), m, modes[min(i, len(modes)-1)])
		}
	}

	// The kernel takes an eDP panel's size from its EDID, in whole centimetres.
	tolerance := 500
	if p.Interface.Type == panel.EDP {
		tolerance = 10_000
	}
	for _, side := range [][2]int{{c.WidthMM * 1000, int(p.Size.Width)}, {c.HeightMM * 1000, int(p.Size.Height)}} {
		if max(side[0]-side[1], side[1]-side[0]) > tolerance {
			d.compare("size in µm", side[0], side[1])
		}
	}

	if turned := map[int]string{90: "RIGHT_UP", 180: "BOTTOM_UP", 270: "LEFT_UP"}[p.Rotation]; turned != "" {
		d.compare("orientation", c.Orientation, turned)
	}

	var sources []Source
	for i, e := range p.Board.Endpoints {
		sources = append(sources, Source{endpointPath(e), "all"})
		if len(p.Board.Endpoints) == 2 {
			sources[i].Pixels = []string{"odd", "even"}[i]
		}
	}
	found := slices.SortedFunc(slices.Values(r.Sources), func(a, b Source) int { return strings.Compare(b.Pixels, a.Pixels) })
	d.compare("sources", found, sources)

	r.compareBus(&d)
	return d
}

// modeOf returns a spec's mode as Linux should have it. An SPI panel's mode is only a size, so
// the rest is as reported.
func modeOf(p *panel.Panel, m panel.Mode, reported Mode) Mode {
	h, v := m.Horizontal, m.Vertical
	if !p.Interface.Bus().Timed {
		reported.Horizontal.Active, reported.Vertical.Active = h.Active, v.Active
		return reported
	}
	sign := map[panel.Polarity]string{panel.High: "P", panel.Low: "N"}
	mode := Mode{
		ClockKHz:   int((m.Clock + 500) / 1000),
		Horizontal: Axis{h.Active, h.FrontPorch, h.Sync, h.BackPorch},
		Vertical:   Axis{v.Active, v.FrontPorch, v.Sync, v.BackPorch},
	}
	mode.Flags = slices.Concat(stated(p, panel.AssumedHSyncPolarity, sign[h.Polarity]+"HSYNC"), stated(p, panel.AssumedVSyncPolarity, sign[v.Polarity]+"VSYNC"))
	if m.Interlaced {
		mode.Flags = append(mode.Flags, "INTERLACE")
	}
	return mode
}

// stated returns a flag, unless the spec only assumes its value. Linux must then leave that to the controller.
func stated(p *panel.Panel, a panel.Assumption, flag string) []string {
	if p.Assumes(a) {
		return nil
	}
	return []string{flag}
}

// busFlagsOf returns the bus flags that Linux should have for a DPI or LVDS panel.
func busFlagsOf(p *panel.Panel, inTree bool) []string {
	link, edges := p.Interface, map[panel.Edge]string{panel.Rising: "POSEDGE", panel.Falling: "NEGEDGE"}
	flags := stated(p, panel.AssumedDEPolarity, "DE_"+strings.ToUpper(string(link.DEPolarity)))
	if link.SampleEdge != "" {
		flags = append(flags, "PIXDATA_SAMPLE_"+edges[link.SampleEdge])
	}
	// Linux gives the syncs the edge of the data if a timing node has only that.
	if link.SyncEdge() != "" && (inTree || !p.Assumes(panel.AssumedSyncSampleEdge)) {
		flags = append(flags, "SYNC_SAMPLE_"+edges[link.SyncEdge()])
	}
	if link.Mirrored {
		flags = append(flags, "DATA_LSB_TO_MSB")
	}
	if link.SharpSignals && !inTree { // A device tree has no property for it.
		flags = append(flags, "SHARP_SIGNALS")
	}
	return flags
}

func (r *Run) compareBus(d *differences) {
	link, c := r.Case.Panel.Interface, r.Connector
	if link.Control != "" {
		d.compare("SPI device", r.SPI != nil, true)
	}
	if r.SPI != nil {
		d.compare("SPI mode", r.SPI.Mode, link.SPIMode)
		if link.SPIClock > 0 && r.SPI.MaxClockHz > int(link.SPIClock) {
			d.compare("SPI clock", r.SPI.MaxClockHz, int(link.SPIClock))
		}
	}
	switch link.Type {
	case panel.EDP:
		if p := r.Case.Panel; r.IsGeneric {
			// edp-panel takes the depth from bits 4 to 6 of the EDID's byte 20, even where the vendor got it wrong.
			link.BitsPerColor = 4 + 2*int(p.EDID[20]>>4&7)
		}
		d.compare("bits per colour", c.BitsPerColor, link.BitsPerColor)
	case panel.DSI:
		d.compare("bits per colour", c.BitsPerColor, link.BitsPerColor)
		r.compareDSI(d)
	case panel.LVDS, panel.DPI:
		r.compareParallelBus(d)
	}
}

// compareParallelBus compares the bus format and the bus flags of a DPI or LVDS panel.
func (r *Run) compareParallelBus(d *differences) {
	link, c := r.Case.Panel.Interface, r.Connector
	// This flag names the usual order of bits, so it means the same as none.
	got := slices.DeleteFunc(sorted(c.BusFlags), func(flag string) bool { return flag == "DATA_MSB_TO_LSB" })
	d.compare("bus flags", got, sorted(busFlagsOf(r.Case.Panel, r.IsGeneric)))

	if link.Type == panel.DPI && r.IsGeneric && (link.Format == panel.RGB888 || r.Case.Panel.Assumes(panel.AssumedBusFormat)) {
		return // panel-dpi has no bus format, and a display controller then sends rgb888.
	}
	formats := map[string]string{
		"jeida-18": "RGB666_1X7X3_SPWG", "jeida-24": "RGB888_1X7X4_JEIDA", "vesa-24": "RGB888_1X7X4_SPWG",
		"rgb565": "RGB565_1X16", "rgb565-padded": "RGB565_1X24_CPADHI",
		"rgb666": "RGB666_1X18", "rgb666-padded": "RGB666_1X24_CPADHI",
		"bgr666": "BGR666_1X18", "bgr666-padded": "BGR666_1X24_CPADHI",
		"rgb888": "RGB888_1X24", "bgr888": "BGR888_1X24", "rbg888": "RBG888_1X24", "gbr888": "GBR888_1X24",
		"rgb888-serial": "RGB888_3X8", "bgr888-serial": "BGR888_3X8", "rgb888-delta": "RGB888_3X8_DELTA",
		"rgb101010": "RGB101010_1X30", "y8": "Y8_1X8",
	}
	d.compare("bus formats", c.BusFormats, stated(r.Case.Panel, panel.AssumedBusFormat, formats[string(link.Layout().Format)]))
	if r.Case.Panel.Assumes(panel.AssumedBitsPerColor) && r.Driver == "panel-simple" {
		link.BitsPerColor = 0
	}
	if r.Driver != "panel-lvds" { // That driver leaves it to the bus format.
		d.compare("bits per colour", c.BitsPerColor, link.BitsPerColor)
	}
}

func (r *Run) compareDSI(d *differences) {
	p, link := r.Case.Panel, r.Case.Panel.Interface
	if r.DSI == nil {
		*d = append(*d, "the driver does not attach to the DSI host")
		return
	}
	constant := func(word string) string { return strings.ToUpper(strings.ReplaceAll(word, "-", "_")) }
	d.compare("lanes", r.DSI.Lanes, link.Lanes)
	d.compare("pixel format", r.DSI.Format, "FMT_"+constant(string(link.Format)))

	var flags []string
	if !link.CommandMode {
		flags = append(flags, "MODE_VIDEO")
	}
	for _, flag := range link.Flags {
		switch flag {
		case panel.NonContinuousClock:
			flags = append(flags, "CLOCK_NON_CONTINUOUS")
		case panel.LPM, panel.NoEOTPacket:
			flags = append(flags, "MODE_"+constant(string(flag)))
		default:
			flags = append(flags, "MODE_VIDEO_"+constant(string(flag)))
		}
	}
	d.compare("DSI flags", sorted(r.DSI.Flags), sorted(flags))
	if len(p.Commands) > 0 {
		d.compare("prepare_prev_first", r.DSI.HostFirst, true)
	}

	var dsc DSC
	if s := link.DSC; s != nil {
		dsc = DSC{1, s.MinorVersion, s.SliceWidth, s.SliceHeight, p.Modes[0].Horizontal.Active / s.SliceWidth, s.BitsPerColor, 16 * s.BitsPerPixel, s.BlockPrediction}
	}
	d.compare("DSC", r.DSI.DSC, dsc)
}
