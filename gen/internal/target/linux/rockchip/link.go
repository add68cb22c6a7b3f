package rockchip

import (
	"math"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/rules/board"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/panel"
)

// setLink sets the properties that describe the link, and refuses one that Rockchip's kernel cannot drive.
func (b *builder) setLink() {
	link := b.Panel.Interface
	if link.DEPolarity == panel.Low {
		b.Refuse("interface.de-polarity", "invert DE on the board, or strap the panel for active high, and remove the key",
			"data enable is active low, and Rockchip's display controller sends it only active high")
	}
	switch link.Type {
	case panel.DSI:
		b.setDSI()
		return
	case panel.EDP:
		const connectorEDP = 14
		b.setConstant("connector-type", dts.Cells(connectorEDP), "DRM_MODE_CONNECTOR_eDP").StartsGroup = true
	default:
		f := kernel.BusFormat(link)
		b.setConstant("bus-format", dts.Hex(f.Code), f.Constant).StartsGroup = true
	}
	b.Node.Set("bpc", dts.Cells(link.BitsPerColor))
	switch {
	case b.Plan.IsOnSPI(link):
		b.setSPI()
	case link.Channels == 2:
		b.Say("The board adds dual-channel to the LVDS controller.")
	case link.Type == panel.EDP && !link.HPD:
		b.Say("The panel has no HPD signal, so the board adds force-hpd to the eDP controller.")
	}
}

func (b *builder) setConstant(name string, value dts.Value, meaning string) *dts.Property {
	p := b.Node.Set(name, value)
	p.Remark = meaning
	return p
}

// setSPI sets the properties of a DPI panel that takes commands. The driver always sends 9-bit
// words in SPI mode 3. A panel of mode 0 samples on the same edge.
func (b *builder) setSPI() {
	link := b.Panel.Interface
	switch link.SPIMode {
	case 0:
		b.Say("The driver uses SPI mode 3, which samples on the same edge as the panel's mode 0.")
	case 1, 2:
		b.Refuse("interface.spi-mode", "use the driver of the linux target", "SPI mode %d samples on the falling edge, and %s has only mode 3", link.SPIMode, b.Driver)
	}
	target.Limit[panel.Hertz]{At: "interface.spi-clock", What: "the SPI clock", Value: link.SPIClock, Max: math.MaxUint32, Help: "check the clock"}.Require(b.Job)
	b.Node.Set("spi-max-frequency", dts.Cells(link.SPIClock.Hz()))
	b.Node.Set("rockchip,cmd-type", dts.Strings("spi"))
}

func (b *builder) setDSI() {
	link := b.Panel.Interface
	b.setDSIFlags()
	b.setConstant("dsi,format", dts.Cells(slices.Index(panel.Layouts(panel.DSI), link.Layout())), "MIPI_DSI_FMT_"+strings.ToUpper(strings.ReplaceAll(string(link.Format), "-", "_")))
	b.Node.Set("dsi,lanes", dts.Cells(link.Lanes))
	if dsc := link.DSC; dsc != nil {
		b.Say("Of Rockchip's DSI controllers, only that of the RK3588 and its successors takes DSC.")
		b.Node.Set("compressed-data")
		b.Node.Set("slice-width", dts.Cells(dsc.SliceWidth))
		b.Node.Set("slice-height", dts.Cells(dsc.SliceHeight))
		b.Node.Set("version-major", dts.Cells(1))
		b.Node.Set("version-minor", dts.Cells(dsc.MinorVersion))
	}
	board.SetGPIO(b.Node.Parent, "te-gpios", b.Board.TE)
	if link.TearingEffect && b.Board.TE == nil {
		b.Say("If TE is wired to a GPIO, the board adds te-gpios to the DSI controller.")
	}
}

// setDSIFlags sets dsi,flags, which has the bits of Linux's MIPI_DSI_MODE constants.
func (b *builder) setDSIFlags() {
	const video, vsyncFlush panel.DSIFlag = "video", "vsync-flush"
	bits := []panel.DSIFlag{
		video, panel.Burst, panel.SyncPulse, panel.AutoVert, panel.HSE, panel.NoHFP, panel.NoHBP, panel.NoHSA,
		vsyncFlush, panel.NoEOTPacket, panel.NonContinuousClock, panel.LPM,
	}
	link := b.Panel.Interface
	isSet := map[panel.DSIFlag]bool{video: !link.CommandMode}
	for _, f := range link.Flags {
		isSet[f] = true
	}
	// The flag lpm sets the speed of both sequences, so the first list decides.
	if sends := slices.DeleteFunc(slices.Clone(b.fit.Steps), func(s power.Step) bool { return s.Commands == nil }); len(sends) > 0 {
		first := sends[0].Commands
		isSet[panel.LPM] = !first.HighSpeed
		if i := slices.IndexFunc(sends, func(s power.Step) bool { return s.Commands.HighSpeed != first.HighSpeed && !s.Default }); i >= 0 {
			b.Lose(sends[i].Path, "speed", "give the lists the same `speed`, if the panel takes both",
				"%s has one speed for all commands, so it sends %q at the speed of %q", b.Driver, sends[i].Commands.Name, first.Name)
		}
	}
	var value int64
	var names []string
	for bit, f := range bits {
		if isSet[f] {
			value, names = value|1<<bit, append(names, string(f))
		}
	}
	b.setConstant("dsi,flags", dts.Hex(value), strings.Join(names, ", ")).StartsGroup = true
}
