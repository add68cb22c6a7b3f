package devicetree

import (
	"cmp"

	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/panel"
)

// readRockchipVideo reads an RGB, LVDS or eDP link, and the bus that carries its commands.
func (r *reader) readRockchipVideo(bus commandBus) {
	n, link := r.node, &r.panel.Interface
	remote, _ := source(n)
	host := deviceOf(remote)
	link.Type = r.statedRockchipLink(bus)
	r.readBusFormat(n)
	r.readDataMapping(n)
	r.readOldRockchipOutput(n)
	if link.Mapping == "" && link.Format == "" {
		r.readOldRockchipOutput(host)
	}
	r.assumeLink()
	if bits := r.number(n, "bpc"); link.Mapping == "" && link.Format == "" {
		link.BitsPerColor = bits
	}
	switch link.Type {
	case panel.LVDS:
		r.readLVDSPorts()
		for _, port := range ports(n) {
			r.inspect(port) // A port can also carry the left or the right half.
		}
		if host.Property("dual-channel") != nil {
			link.Channels = 2
		}
		r.ignoreInTimings("pixelclk-active")
	case panel.EDP:
		r.readEDP()
		if link.BitsPerColor != 0 {
			r.ignore(n, "bus-format") // It only repeats the depth.
		}
		r.ignoreInTimings("pixelclk-active")
	}
	r.readSignals()
	r.forceDEHigh("Rockchip's controllers") // Nearly all of its trees say de-active = <0>.
	r.readRockchipControl(bus)
}

// statedRockchipLink returns the type of link, unless only the pixel format can tell it.
func (r *reader) statedRockchipLink(bus commandBus) panel.InterfaceType {
	// These are Linux's DRM_MODE_CONNECTOR constants.
	stated := map[int]panel.InterfaceType{7: panel.LVDS, 14: panel.EDP, 17: panel.DPI}[r.number(r.node, "connector-type")]
	switch {
	case bus != noBus:
		return panel.DPI
	case stated == "" && likelyLink(r.node) == panel.EDP:
		return panel.EDP // Such a node often has a parallel bus-format too.
	}
	return stated
}

func (r *reader) ignoreInTimings(names ...string) {
	for _, n := range r.timings {
		r.ignore(n, names...)
	}
}

// readOldRockchipOutput reads the properties that kernel 4.4 had in place of bus-format.
// They are in the panel's node or in the LVDS controller's.
func (r *reader) readOldRockchipOutput(n *dts.Node) {
	link := &r.panel.Interface
	output, order := r.text(n, "rockchip,output"), r.text(n, "rockchip,data-mapping")
	width := r.number(n, "rockchip,data-width")
	if output == "rgb" || link.Type == panel.DPI {
		link.Type = cmp.Or(link.Type, panel.DPI)
		r.readBusWidth(n, "rockchip,data-width")
		r.ignore(n, "rgb-mode")
		return
	}
	if output == "lvds" || output == "duallvds" || order != "" {
		link.Type = cmp.Or(link.Type, panel.LVDS)
	}
	switch {
	case link.Type != panel.LVDS:
		return
	case width == 18:
		r.setLayout(n.Property("rockchip,data-width"), panel.JEIDA18.Format())
	case width == 24 && found.IsFormatOf(panel.LVDS, panel.PixelFormat(order+"-24")):
		r.setLayout(n.Property("rockchip,data-mapping"), panel.PixelFormat(order+"-24"))
	default:
		r.used[n.Property("rockchip,data-mapping")] = false
	}
	if output == "duallvds" {
		link.Channels = 2
	}
}

// readRockchipControl reads the bus on which an RGB panel takes its commands.
func (r *reader) readRockchipControl(bus commandBus) {
	switch bus {
	case spiBus:
		r.readSPIBus()
		r.panel.Interface.Control, r.panel.Interface.SPIMode = panel.SPI9Bit, 3 // whatever the node says
		for _, pin := range []string{"spi-sdi", "spi-scl", "spi-cs"} {
			r.readWire(r.gpioProperty(pin))
		}
	case spiOrMCUBus:
		r.panel.Assume(panel.AssumedType)
		r.report(r.node.At(), found.Lostf("the file does not say whether panel %.100q takes its commands over SPI or is on an 8080 bus", r.label).
			WithHelp("for SPI, set interface.control; for an 8080 bus, add `rockchip,cmd-type = \"mcu\";` to the node, and import it again"))
	}
}
