package rockchip

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/panel"
)

// linkProperties returns the properties that describe the link, and refuses one that
// Rockchip's kernel cannot drive.
func (b *builder) linkProperties() []property {
	link := b.Panel.Interface
	if kernel.HasDataEnable(link) && link.DEPolarity == panel.Low {
		b.Refuse("interface.de-polarity", "invert DE on the board, or strap the panel for active high, and remove the key",
			"data enable is active low, and Rockchip's display controller sends it only active high")
	}
	switch link.Type {
	case panel.DSI:
		return b.dsiProperties()
	case panel.DPI:
		b.view.DrivesOnRisingEdge = cmp.Or(b.Panel.Interface.SampleEdge, panel.Rising) == panel.Falling
		return append(b.busFormat("rgb565", "rgb666", "rgb888", "rgb888-serial", "bgr888-serial"), b.spiProperties()...)
	case panel.LVDS:
		if link.Mirrored {
			b.Refuse("interface.mirrored", "strap the panel for the usual order of bits, if it allows that", "the panel takes each lane's bits in reverse, which %s cannot set", b.Driver)
		}
		if link.Channels == 2 {
			b.say("The board adds dual-channel to the LVDS controller.")
		}
		// Rockchip's codes for the 30-bit mappings are those of other formats in Linux.
		return b.busFormat("jeida-18", "jeida-24", "vesa-24")
	default:
		if !link.HPD {
			b.say("The panel has no HPD signal, so the board adds force-hpd to the eDP controller.")
		}
		return []property{{"connector-type", "<14>", "DRM_MODE_CONNECTOR_eDP"}, number("bpc", link.BitsPerColor)}
	}
}

// busFormat returns the bus format and the depth of a DPI or LVDS link, which has to have
// one of the given layouts.
func (b *builder) busFormat(layouts ...panel.PixelFormat) []property {
	if !b.RequireFormat(layouts...) {
		return nil
	}
	link, formats := b.Panel.Interface, kernel.MediaBusFormats()
	f := formats[slices.IndexFunc(formats, func(f kernel.MediaBusFormat) bool { return f.Layout == kernel.PixelLayout(link) })]
	return []property{{"bus-format", fmt.Sprintf("<%#x>", f.Code), f.Constant}, number("bpc", link.BitsPerColor)}
}

// spiProperties returns the properties of a DPI panel that takes commands. The driver
// always sends 9-bit words in SPI mode 3. A panel of mode 0 samples on the same edge.
func (b *builder) spiProperties() []property {
	link := b.Panel.Interface
	if !b.isOnSPI() {
		return nil
	}
	if link.Control != panel.SPI9Bit {
		b.Refuse("interface.control", "strap the panel for 3-wire SPI and write `control: spi-9bit`, or use the driver of the linux target",
			"the panel takes its commands over %s, and %s has only spi-9bit", link.Control, b.Driver)
	}
	if link.SPIMode == 1 || link.SPIMode == 2 {
		b.Refuse("interface.spi-mode", "use the driver of the linux target", "SPI mode %d samples on the falling edge, and %s has only mode 3", link.SPIMode, b.Driver)
	}
	if link.SPIMode == 0 {
		b.say("The driver uses SPI mode 3, which samples on the same edge as the panel's mode 0.")
	}
	target.Limit[panel.Hertz]{At: "interface.spi-clock", What: "the SPI clock", Value: link.SPIClock, Max: math.MaxUint32, Help: "check the clock"}.Require(b.Job)
	return []property{number("spi-max-frequency", link.SPIClock.Hz()), {Name: "rockchip,cmd-type", Value: `"spi"`}}
}

func (b *builder) isOnSPI() bool { return b.Panel.Interface.Control != "" && len(b.sends()) > 0 }

// sends returns the steps that send a list, on the way up and then on the way down.
func (b *builder) sends() []power.Step { return slices.Concat(b.cycle.init, b.cycle.exit) }

func (b *builder) dsiProperties() []property {
	link := b.Panel.Interface
	format := slices.Index([]panel.PixelFormat{"rgb888", "rgb666", "rgb666-packed", "rgb565"}, link.Format)
	properties := []property{
		b.dsiFlags(),
		{"dsi,format", fmt.Sprintf("<%d>", format), "MIPI_DSI_FMT_" + strings.ToUpper(strings.ReplaceAll(string(link.Format), "-", "_"))},
		number("dsi,lanes", link.Lanes),
	}
	if dsc := link.DSC; dsc != nil {
		b.requireParameterSet()
		b.say("Of Rockchip's DSI controllers, only that of the RK3588 and its successors takes DSC.")
		properties = append(properties, property{Name: "compressed-data"},
			number("slice-width", dsc.SliceWidth), number("slice-height", dsc.SliceHeight), number("version-major", 1), number("version-minor", dsc.MinorVersion))
	}
	if link.TearingEffect {
		b.view.ParentProperties = gpio("te-gpios", b.board.TE)
		if b.board.TE == nil {
			b.say("If TE is wired to a GPIO, the board adds te-gpios to the DSI controller.")
		}
	}
	return properties
}

// dsiFlags returns dsi,flags, which has the bits of Linux's MIPI_DSI_MODE constants.
func (b *builder) dsiFlags() property {
	bits := []panel.DSIFlag{"video", "burst", "sync-pulse", "auto-vert", "hse", "no-hfp", "no-hbp", "no-hsa", "vsync-flush", "no-eot-packet", "non-continuous-clock", "lpm"}
	link := b.Panel.Interface
	isSet := func(f panel.DSIFlag) bool {
		switch f {
		case "video":
			return !link.CommandMode
		case "lpm":
			return b.sendsInLowPower()
		}
		return slices.Contains(link.Flags, f)
	}
	value := 0
	var names []string
	for bit, f := range bits {
		if isSet(f) {
			value |= 1 << bit
			names = append(names, string(f))
		}
	}
	return property{"dsi,flags", fmt.Sprintf("<%#x>", value), strings.Join(names, ", ")}
}

// sendsInLowPower returns the flag lpm, which sets the speed of both sequences. If the
// lists differ in speed, the first one decides, and the others get a warning.
func (b *builder) sendsInLowPower() bool {
	sends := b.sends()
	if len(sends) == 0 {
		return slices.Contains(b.Panel.Interface.Flags, "lpm")
	}
	first := sends[0].Commands
	if i := slices.IndexFunc(sends, func(s power.Step) bool { return s.Commands.HighSpeed != first.HighSpeed }); i >= 0 {
		speed := "low-power"
		if first.HighSpeed {
			speed = "high-speed"
		}
		b.Lose(sends[i].Path, "speed", "if the panel takes the list at that speed too, waive this warning",
			"%s has one speed for all commands, so it sends %q in %s mode, like %q", b.Driver, sends[i].Commands.Name, speed, first.Name)
	}
	return !first.HighSpeed
}

// requireParameterSet refuses DSC unless the init sequence has a picture parameter set.
// The DSI controller's driver sets up the encoder from that record.
func (b *builder) requireParameterSet() {
	for _, s := range b.cycle.init {
		if slices.ContainsFunc(s.Commands.Commands, func(c panel.Command) bool { return c.Kind == panel.PictureParameterSet }) {
			return
		}
	}
	b.Refuse("interface.dsc", parameterSetHelp, "Rockchip's kernel takes its DSC settings from a picture parameter set, and power.up sends none")
}
