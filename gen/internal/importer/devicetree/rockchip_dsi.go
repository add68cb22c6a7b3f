package devicetree

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/optional"
)

// These bits of dsi,flags are Linux's MIPI_DSI_MODE_LPM, and Allwinner's
// MIPI_DSI_SLAVE_MODE, which is set for two links and for DSC.
const (
	lowPowerBit  = 1 << 11
	slaveModeBit = 1 << 22
)

// signOfTwoRockchipLinks returns a property that shows that the panel has two DSI links, or nil.
func (r *reader) signOfTwoRockchipLinks(bus commandBus) *dts.Property {
	n := r.node
	switch ofHost := cmp.Or(n.Parent.Property("rockchip,dual-channel"), n.Parent.Property("dual-channel")); {
	case ofHost != nil && bus == dsiBus:
		return ofHost
	case n.Number("dsi,lanes") == 8:
		return n.Property("dsi,lanes")
	case n.Number("dsi,flags")&slaveModeBit != 0 && !r.hasAllwinnerDSC():
		return n.Property("dsi,flags")
	}
	return nil
}

// readRockchipDSI reads a DSI link, and returns whether commands go out in high-speed mode.
func (r *reader) readRockchipDSI() (highSpeed bool) {
	n, link := r.node, &r.panel.Interface
	link.Type = panel.DSI
	r.ignore(n, "bus-format", "bpc") // These are for the display controller.
	r.ignoreInTimings("de-active", "pixelclk-active")
	if n.Property("dsi-tx,lanes") != nil {
		r.readBridgeDSI(n, "dsi-tx,")
		return false
	} else if n.Parent != nil && bridgedPanel(n.Parent.Parent) == n {
		r.readBridgeDSI(n.Parent, "dsi,")
		return false
	}

	link.Lanes = r.number(n, "dsi,lanes")
	// The driver's default is 0, but another file may give the format of a fragment.
	if code := r.number(n, "dsi,format"); found.DSIFormat(int64(code)) == "" {
		r.report(n.Property("dsi,format").At(), diag.Errorf("", rule, "dsi,format is %d, and must be from 0 to 3", code).WithHelp("write 0 for rgb888"))
	} else if r.flag(n, "dsi,format") || !isIncomplete(n) {
		r.setDSIFormat(found.DSIFormat(int64(code)))
	}
	return r.readDSIFlags()
}

func (r *reader) setDSIFormat(format panel.PixelFormat) {
	r.panel.Interface.Format, r.panel.Interface.BitsPerColor = format, format.BitsPerColor()
}

// readDSIFlags reads dsi,flags, and returns whether commands go out in high-speed mode.
func (r *reader) readDSIFlags() (highSpeed bool) {
	link := &r.panel.Interface
	bits := r.number(r.node, "dsi,flags")
	if !r.flag(r.node, "dsi,flags") {
		r.report(r.node.At(), found.Lostf("the file has no dsi,flags for panel %.100q, so its spec assumes video mode with sync events", r.label).
			WithHelp("check `flags:` and `mode:` under interface"))
		return false
	}
	if r.node.IsCompatible(allwinnerPanel) {
		bits = bits&^slaveModeBit | lowPowerBit // Allwinner has no flag for the speed.
	}
	rest := found.SetDSIFlags(link, int64(bits))
	if te := cmp.Or(r.gpioProperty("te"), r.node.Parent.Property("te-gpios")); te != nil && link.CommandMode {
		link.TearingEffect = true
		r.readWire(te)
	}
	if rest != 0 {
		r.leaveOut(r.node.Property("dsi,flags"), fmt.Sprintf("%#x", rest), "these bits are for the vendor's DSI host; check whether yours needs such a setting")
	}
	return bits&lowPowerBit == 0
}

// readRockchipLaneRate reads the bit rate that the DSI host has for this panel.
func (r *reader) readRockchipLaneRate() {
	const name, lowestInKbps = "rockchip,lane-rate", 80_000
	host := r.node.Parent
	rate := panel.BitRate(host.Number(name)) * 1000
	if rate < lowestInKbps*1000 { // Only the newest host takes kbps as well as Mbps.
		rate *= 1000
	}
	if r.panel.Interface.Type == panel.DSI {
		r.setLaneRate(host.Property(name), rate)
	}
}

// readRockchipDSC reads DSC. The node has the version and the size of a slice. The other values
// are in the picture parameter set of the init sequence, so call it once that is read.
func (r *reader) readRockchipDSC() {
	n := r.node
	if r.panel.Interface.Type != panel.DSI || !r.flag(n, "compressed-data") {
		return
	}
	r.ignore(n, "version-major")
	dsc := &panel.DSC{
		MinorVersion: cmp.Or(r.number(n, "version-minor"), 1), SliceWidth: r.requireNumber(n, "slice-width"), SliceHeight: r.requireNumber(n, "slice-height"),
		BitsPerColor: 8, BitsPerPixel: 8, BlockPrediction: true,
	}
	r.panel.Interface.DSC = dsc

	commands := optional.Or(r.commandList(initList), panel.CommandList{}).Commands
	i := slices.IndexFunc(commands, func(c panel.Command) bool { return c.Kind == panel.PictureParameterSet && len(c.Data) > 5 })
	if i < 0 {
		r.report(n.Property("compressed-data").At(), found.Lostf("the init sequence has no picture parameter set, so the spec assumes DSC with 8 bits a colour and 8 a pixel").
			WithHelp("check interface.dsc"))
		return
	}
	// The layout is that of the DSC standard. The bits of a pixel have four fractional bits.
	pps := commands[i].Data
	sixteenths := int(pps[4]&3)<<8 | int(pps[5])
	dsc.BitsPerColor, dsc.BitsPerPixel, dsc.BlockPrediction = int(pps[3]>>4), sixteenths/16, pps[4]&0x20 != 0
	r.comparePPS(pps)
	if sixteenths%16 != 0 {
		r.report(n.Property(initSequence).At(), diag.Errorf("", rule, "the picture parameter set has %d/16 bits a pixel, and a spec has only whole numbers", sixteenths).
			WithHelp("import settings with a whole number of bits, such as 8"))
	}
}

// comparePPS warns if the picture parameter set has another size of picture or slice than the
// node. The panel goes by the former, and the DSI host by the latter.
func (r *reader) comparePPS(pps []byte) {
	const pictureAt, sliceAt, end = 6, 10, 14
	if len(pps) < end {
		return
	}
	compare := func(what string, at, width, height int) {
		ppsHeight, ppsWidth := int(binary.BigEndian.Uint16(pps[at:])), int(binary.BigEndian.Uint16(pps[at+2:]))
		if ppsWidth != width || ppsHeight != height {
			r.report(r.node.Property(initSequence).At(), found.Lostf("the picture parameter set has a %s of %d × %d pixels, and the node has %d × %d", what, ppsWidth, ppsHeight, width, height).
				WithHelp("the panel goes by the parameter set, so the node's value is probably the wrong one"))
			r.comment("interface.dsc", "The picture parameter set in the list init has a %s of %d × %d pixels.", what, ppsWidth, ppsHeight)
		}
	}
	if modes := r.panel.Modes; len(modes) > 0 {
		compare("picture", pictureAt, modes[0].Horizontal.Active, modes[0].Vertical.Active)
	}
	compare("slice", sliceAt, r.panel.Interface.DSC.SliceWidth, r.panel.Interface.DSC.SliceHeight)
}
