package devicetree

import (
	"cmp"
	"fmt"

	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/panel"
)

// This file reads the properties that give the layout of a pixel. Each also sets the type of
// the link if that is not known yet, and is left unused if it belongs to another type.

// setLayout sets the LVDS mapping or the DPI format that a property gives. The first one wins.
func (r *reader) setLayout(from *dts.Property, layout panel.PixelFormat) {
	link := &r.panel.Interface
	linkType, mapping, format := panel.DPI, panel.Mapping(""), layout
	if found.IsFormatOf(panel.LVDS, layout) {
		linkType, mapping, format = panel.LVDS, panel.Mapping(layout), ""
	}
	if link.Type = cmp.Or(link.Type, linkType); link.Type == linkType && link.Layout().Format == "" {
		link.Mapping, link.Format = mapping, format
	}
	r.used[from] = link.Mapping == mapping && link.Format == format
}

// readLayout is [reader.setLayout] for a property that may be nil, or have a value without a layout.
func (r *reader) readLayout(from *dts.Property, layout panel.PixelFormat, value string) {
	if layout != "" {
		r.setLayout(from, layout)
	} else if from != nil {
		r.leaveOut(from, value, layoutHelp)
	}
}

// readDataMapping reads data-mapping and data-mirror.
func (r *reader) readDataMapping(n *dts.Node) {
	if name := panel.PixelFormat(r.text(n, "data-mapping")); found.IsFormatOf(panel.LVDS, name) {
		r.setLayout(n.Property("data-mapping"), name)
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
	name := r.text(n, property)
	formats := map[string]panel.PixelFormat{"rgb24": panel.RGB888, "rgb565": panel.RGB565, "bgr666": panel.RGB666, "lvds666": panel.RGB666Padded}
	r.readLayout(n.Property(property), formats[name], fmt.Sprintf("%.40q", name))
}

const layoutHelp = "set `mapping:` or `bus-format:` under interface"

// readBusFormat reads bus-format, a MEDIA_BUS_FMT constant that vendors' kernels take.
func (r *reader) readBusFormat(n *dts.Node) {
	code := uint32(r.number(n, "bus-format"))
	var layout panel.PixelFormat
	for _, f := range kernel.MediaBusFormats() {
		if f.Code == int64(code) {
			layout = panel.PixelFormat(f.Layout)
		}
	}
	r.readLayout(n.Property("bus-format"), layout, cmp.Or(dts.BusFormatName(code), fmt.Sprintf("%#x", code)))
}

// readBusWidth reads the number of data lines of a parallel bus.
func (r *reader) readBusWidth(n *dts.Node, property string) {
	lines := r.number(n, property)
	formats := map[int]panel.PixelFormat{16: panel.RGB565, 18: panel.RGB666, 24: panel.RGB888, 30: panel.RGB101010}
	r.readLayout(n.Property(property), formats[lines], fmt.Sprint(lines))
}

// lvdsMapping returns the mapping for a transmitter's bits a pixel, or "". Its order gives the mapping
// for 24 bits, because three lanes have only one order.
func lvdsMapping(bits int, order panel.Mapping) panel.Mapping {
	return map[int]panel.Mapping{18: panel.JEIDA18, 24: order}[bits]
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
	link.SPIClock = panel.Hertz(r.number(r.node, "spi-max-frequency"))
	if r.flag(r.node, "spi-cpol") {
		link.SPIMode |= 2
	}
	if r.flag(r.node, "spi-cpha") {
		link.SPIMode |= 1
	}
}
