package kernelc

import (
	"cmp"
	"fmt"

	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/panel"
)

// commonEDPRate is HBR, which nearly every eDP panel supports.
const commonEDPRate panel.BitRate = 2_700_000_000

// setLink reads the description's connector type, pixel format and flags.
func (b *builder) setLink() {
	link := &b.panel.Interface
	layout := b.busFormat()
	flags := b.constant(b.field("bus_flags", "bus_flag"))
	link.BitsPerColor = cmp.Or(int(b.number(b.field("bpc"))), link.BitsPerColor)
	link.Type = b.linkType(layout, flags)
	if link.Type == panel.DSI {
		b.setDSI()
	}
	switch {
	case link.Type == panel.LVDS && isMapping(layout):
		link.Mapping = panel.Mapping(layout)
	case link.Type == panel.DPI && !isMapping(layout):
		link.Format = panel.PixelFormat(layout)
	case layout != "" && layout != string(link.Format):
		b.lose(b.at, "the bus format %s, which its link does not have", layout)
	}
	b.setDepth()
	b.setSignals(flags)
	switch link.Type {
	case panel.LVDS:
		b.setChannels()
	case panel.EDP:
		link.HPD = true
		b.setEDPLanes()
	}
}

// busFormat returns the description's LVDS mapping or DPI bus format, as a spec names it, or "".
func (b *builder) busFormat() string {
	v := b.field("bus_format")
	code := b.constant(v)
	for _, f := range mediaBusFormats {
		if f.Code == code {
			return f.Layout
		}
	}
	if code != 0 {
		b.lose(v.at(), "the bus format %#x", code)
	}
	return ""
}

func isMapping(layout string) bool { return found.IsFormatOf(panel.LVDS, panel.PixelFormat(layout)) }

// linkType returns the type of link that the source states, or that its other values imply.
func (b *builder) linkType(layout string, flags int64) panel.InterfaceType {
	const key = "interface.type"
	stated := b.field("connector_type")
	// A driver may take the lanes from the device tree.
	hasDSIConstants := b.fields.member("format").mentions(dsiFormatPrefix) || b.fields.member("mode_flags").mentions(dsiFlags.prefix)
	switch connector := b.constant(stated); {
	case len(b.panel.Modes) > 0 && b.panel.Modes[0].Clock == 0 && !b.failed():
		return panel.SPI
	case b.outer.member("lanes", "mode_flags") != nil:
		return panel.DSI
	case connector == connectorLVDS:
		return panel.LVDS
	case connector == connectorEDP:
		return panel.EDP
	case connector == connectorDPI && b.field("lanes", "num_lanes") == nil:
		return panel.DPI
	case connector == connectorDSI, b.field("lanes", "num_lanes") != nil, hasDSIConstants:
		return panel.DSI
	case connector != 0:
		b.lose(stated.at(), "the connector type %d", connector)
	}
	switch {
	case b.edp != nil, b.isEntry && b.hasEDPDelay():
		return panel.EDP
	case isMapping(layout):
		return panel.LVDS
	case layout != "":
		return panel.DPI
	case b.isEntry && b.isPanelEDP && flags == 0:
		return panel.EDP
	case b.isEntry:
		b.assume(panel.AssumedType, key, "The source gives no connector type and no bus format. Linux takes such a panel for DPI, but it may be LVDS.")
		return panel.DPI
	case flags != 0, b.timingBusFlags&^busDEHigh != 0:
		b.assume(panel.AssumedType, key, "The source gives no connector type. Its flags suit DPI.")
		return panel.DPI
	}
	b.comment(key, "The source does not give the link. For a device tree or a driver, set it, and add the size if that is missing.")
	return panel.Unknown
}

// setDepth makes the bits a colour agree with the pixel format. It assumes them if the source gives neither.
func (b *builder) setDepth() {
	const key = "interface.bits-per-color"
	link := &b.panel.Interface
	layout := link.Layout().Format
	switch implied := layout.BitsPerColor(); {
	case layout != "" && link.BitsPerColor != 0 && link.BitsPerColor != implied:
		b.doubt(b.at, key, "bpc is %d, but %s carries %d bits a colour; the spec follows the format", link.BitsPerColor, layout, implied)
		link.BitsPerColor = implied
	case layout != "":
		link.BitsPerColor = implied
	case link.BitsPerColor == 0 && (link.Type == panel.DPI || link.Type == panel.EDP && b.isEntry):
		link.BitsPerColor = 8
		b.assume(panel.AssumedBitsPerColor, key, "The source gives no colour depth.")
	}
	if layout == "" && link.Type == panel.DPI {
		b.assume(panel.AssumedBusFormat, "interface.bus-format", "The source gives no bus format. Outputs that need one use the default for the colour depth.")
	}
}

// setChannels chooses the number of LVDS channels, which only the device tree tells the kernel.
func (b *builder) setChannels() {
	const key = "interface.channels"
	link := &b.panel.Interface
	switch fastest := b.fastestClock(); {
	case b.hasDualPortBinding:
		link.Channels = 2
	case b.isOwnEntry:
	case fastest > found.SingleChannelClock:
		link.Channels = 2
		b.assume(panel.AssumedChannels, key, fmt.Sprintf("The source does not give the channels. A clock above %v usually takes two.", found.SingleChannelClock))
	default:
		b.comment(key, "The source does not give the channels. One is usual up to %v.", found.SingleChannelClock)
	}
}

// setEDPLanes chooses the number of lanes, which the kernel reads from the panel itself.
func (b *builder) setEDPLanes() {
	link := &b.panel.Interface
	if len(b.panel.Modes) == 0 || link.BitsPerColor == 0 {
		return
	}
	for _, link.Lanes = range []int{1, 2, 4} {
		trial := *link
		trial.LinkRate = commonEDPRate
		if highest, _ := timing.MaxClock(trial); highest >= b.fastestClock() {
			break
		}
	}
	b.assume(panel.AssumedLanes, "interface.lanes", fmt.Sprintf("The source does not give the lanes. These are the fewest that carry the modes at %v, or else all four.", commonEDPRate))
}

func (b *builder) fastestClock() (clock panel.Hertz) {
	for _, m := range b.panel.Modes {
		clock = max(clock, m.Clock)
	}
	return clock
}

// setDSI reads the lanes, the pixel format and the mode flags.
func (b *builder) setDSI() {
	link := &b.panel.Interface
	link.Lanes = int(b.number(b.field("lanes", "num_lanes")))
	// C makes a member that is left out 0, which is rgb888 and command mode.
	isDSIEntry := b.isEntry && b.outer != nil
	if v := b.field("format", "pixel_format"); v != nil || isDSIEntry {
		if link.Format = found.DSIFormat(b.number(v)); link.Format == "" {
			b.fail(errorAt(v.at(), "%d is not a DSI pixel format", b.number(v)))
		}
	}
	v := b.field("mode_flags")
	if other := cmp.Or(b.outer.member("flags"), b.fields.member("flags")); v == nil && other != nil && (isDSIEntry || other.mentions(dsiFlags.prefix)) {
		v = b.field("flags")
	}
	if v == nil && !isDSIEntry {
		b.lose(b.at, "the DSI mode flags, which the source does not give, and has video mode with sync events")
		return
	}
	b.loseFlags(b.at, dsiFlags, found.SetDSIFlags(link, b.constant(v)))
}
