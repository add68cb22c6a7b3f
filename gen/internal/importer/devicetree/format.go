package devicetree

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/panel"
)

// This file reads the properties that give the layout of a pixel. Each also sets the type of
// the link if that is not known yet, and is left unused if it belongs to another type.

// setLayout sets an LVDS mapping or a DPI format that a property gives. The first one wins.
func (r *reader) setLayout(from *dts.Property, mapping panel.Mapping, format panel.PixelFormat) {
	link, linkType := &r.panel.Interface, panel.DPI
	if mapping != "" {
		linkType = panel.LVDS
	}
	if link.Type = cmp.Or(link.Type, linkType); link.Type == linkType && link.Layout().Format == "" {
		link.Mapping, link.Format = mapping, format
	}
	r.used[from] = link.Mapping == mapping && link.Format == format
}

func isMapping(name string) bool { return found.IsFormatOf(panel.LVDS, panel.PixelFormat(name)) }

// readDataMapping reads data-mapping and data-mirror.
func (r *reader) readDataMapping(n *dts.Node) {
	if name, _ := r.text(n, "data-mapping"); isMapping(name) {
		r.setLayout(n.Property("data-mapping"), panel.Mapping(name), "")
	} else {
		r.readIMXFormat(n, "data-mapping") // panel-dpi once had the property, with these names
	}
	if r.panel.Interface.Type == panel.LVDS && r.flag(n, "data-mirror") {
		r.panel.Interface.Mirrored = true
	}
}

// readIMXFormat reads a format under the names of i.MX's parallel-display.c. Two of them mislead:
// its bgr666 has red on the high lines, and its lvds666 is a parallel format.
func (r *reader) readIMXFormat(n *dts.Node, property string) {
	name, ok := r.text(n, property)
	formats := map[string]panel.PixelFormat{"rgb24": panel.RGB888, "rgb565": panel.RGB565, "bgr666": panel.RGB666, "lvds666": panel.RGB666Padded}
	if format := formats[name]; format != "" {
		r.setLayout(n.Property(property), "", format)
	} else if ok {
		r.leaveOut(n.Property(property), fmt.Sprintf("%.40q", name), layoutHelp)
	}
}

const layoutHelp = "set `mapping:` or `bus-format:` under interface"

// readBusFormat reads bus-format, a MEDIA_BUS_FMT constant that vendors' kernels take.
func (r *reader) readBusFormat(n *dts.Node) {
	code, ok := r.number(n, "bus-format")
	if !ok {
		return
	}
	p, formats := n.Property("bus-format"), kernel.MediaBusFormats()
	switch i := slices.IndexFunc(formats, func(f kernel.MediaBusFormat) bool { return f.Code == int64(code) }); {
	case i < 0:
		r.leaveOut(p, cmp.Or(dts.BusFormatName(code), fmt.Sprintf("%#x", code)), layoutHelp)
	case isMapping(formats[i].Layout):
		r.setLayout(p, panel.Mapping(formats[i].Layout), "")
	default:
		r.setLayout(p, "", panel.PixelFormat(formats[i].Layout))
	}
}

// readBusWidth reads the number of data lines of a parallel bus.
func (r *reader) readBusWidth(n *dts.Node, property string) {
	lines, ok := r.number(n, property)
	if format := map[uint32]panel.PixelFormat{16: panel.RGB565, 18: panel.RGB666, 24: panel.RGB888, 30: panel.RGB101010}[lines]; format != "" {
		r.setLayout(n.Property(property), "", format)
	} else if ok {
		r.leaveOut(n.Property(property), lines, layoutHelp)
	}
}

// readSPIBus reads the settings of the SPI bus that the panel's node is on. Without a
// data/command pin, each word has a ninth bit for that.
func (r *reader) readSPIBus() {
	link := &r.panel.Interface
	link.Control = panel.SPI9Bit
	if dc := r.gpioProperty("dc"); dc != nil {
		link.Control = panel.SPIWithDC
		r.readWire(dc)
	}
	if hz, ok := r.number(r.node, "spi-max-frequency"); ok {
		link.SPIClock = panel.Hertz(hz)
	}
	if r.flag(r.node, "spi-cpol") {
		link.SPIMode |= 2
	}
	if r.flag(r.node, "spi-cpha") {
		link.SPIMode |= 1
	}
}
