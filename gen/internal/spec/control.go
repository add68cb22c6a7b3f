package spec

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/optional"
)

// linkControl holds the keys of the interface that concern panels which take commands.
type linkControl struct {
	// DSI: whether pixels come as a video stream, or are written to the panel's memory with commands. Default: video.
	Mode string `yaml:"mode" spec:"for=dsi,enum=video|command"`
	// DSI command mode, SPI, QSPI and 8080: the host starts each frame on the panel's tearing effect (TE) signal.
	TearingEffect bool `yaml:"tearing-effect" spec:"for=dsi|spi|qspi|i8080"`
	// DSI: Display Stream Compression.
	DSC *dsc `yaml:"dsc" spec:"for=dsi"`
	// DSI: the physical layer. Only D-PHY is supported. Default: d-phy.
	PHY string `yaml:"phy" spec:"for=dsi,enum=d-phy|c-phy"`
	// DSI: the number of links that drive the panel. Only one is supported. Default: 1.
	Links int `yaml:"links" spec:"for=dsi,enum=1|2"`
	// DPI and SPI: the bus for commands. spi-dc has a data/command pin, and spi-9bit sends that bit before each byte.
	// Required for type spi, and for a DPI panel with commands.
	Control panel.ControlBus `yaml:"control" spec:"for=dpi|spi,words=controls"`
	// The highest clock of the SPI or QSPI bus. Default: the controller's, up to 40 MHz, or else 10 MHz.
	SPIClock panel.Hertz `yaml:"spi-clock" spec:"for=dpi|spi|qspi,min=1000,max=500000000"`
	// The clock polarity and phase of that bus. Default: 0, in which the clock idles low and data is sampled on
	// its rising edge.
	SPIMode int `yaml:"spi-mode" spec:"for=dpi|spi|qspi,enum=0|1|2|3"`
	// 8080: the number of data lines. Required.
	DataLines int `yaml:"data-lines" spec:"for=i8080,enum=8|16"`
	// 8080: the highest rate of the write strobe. Default: the controller's, or else 10 MHz.
	WriteClock panel.Hertz `yaml:"write-clock" spec:"for=i8080,min=1000,max=500000000"`
}

type dsc struct {
	// The version of the DSC standard. Default: 1.1.
	Version string `yaml:"version" spec:"enum=1.1|1.2"`
	// The width of a slice in pixels. A line must be a whole number of slices.
	SliceWidth int `yaml:"slice-width" spec:"required,min=1,max=65535"`
	// The height of a slice in lines.
	SliceHeight int `yaml:"slice-height" spec:"required,min=1,max=65535"`
	// The bits of each colour before compression. Default: 8.
	BitsPerColor int `yaml:"bits-per-color" spec:"enum=8|10|12"`
	// The bits of each pixel after compression. Default: 8.
	BitsPerPixel int `yaml:"bits-per-pixel" spec:"min=6,max=24"`
	// Whether the encoder uses block prediction. Default: true.
	BlockPrediction *bool `yaml:"block-prediction"`
}

type dcsBacklight struct {
	// The highest level of set_display_brightness (51). A level is one byte up to 255, and two bytes above that.
	MaxBrightness int `yaml:"max-brightness" spec:"short,required,min=1,max=65535"`
	// The level after power-on in Linux. Default: four fifths of the highest.
	Default int `yaml:"default-brightness" spec:"min=1,max=65535"`
	// Whether a level up to 255 has two bytes too, as mipi_dsi_dcs_set_display_brightness() sends it. Default: false.
	Padded bool `yaml:"two-bytes"`
	// The order of a level's two bytes. Default: high-first, as DCS has it.
	ByteOrder string `yaml:"byte-order" spec:"enum=high-first|low-first"`
}

const (
	commandMode = "command"
	lowFirst    = "low-first"
)

// addControl adds the keys of l to an interface, and checks that they go together.
func (r *resolver) addControl(i *panel.Interface, l linkControl) {
	i.CommandMode, i.TearingEffect, i.Control = l.Mode == commandMode, l.TearingEffect, l.Control
	switch clock := r.Controller.On(i.Type).DefaultClock(); {
	case i.Bus().WordBits > 0:
		i.SPIClock, i.SPIMode = cmp.Or(l.SPIClock, clock), l.SPIMode
	case i.Type == panel.I8080:
		i.WriteClock, i.DataLines = cmp.Or(l.WriteClock, clock), l.DataLines
	}
	if d := l.DSC; d != nil {
		i.DSC = &panel.DSC{
			MinorVersion: 1, SliceWidth: d.SliceWidth, SliceHeight: d.SliceHeight,
			BitsPerColor: cmp.Or(d.BitsPerColor, 8), BitsPerPixel: cmp.Or(d.BitsPerPixel, 8), BlockPrediction: optional.Or(d.BlockPrediction, true),
		}
		if d.Version == "1.2" {
			i.DSC.MinorVersion = 2
		}
	}
	fail := func(at diag.Path, message, help string) {
		r.report(diag.Errorf(at, "interface", "%s", message).WithHelp("%s", help))
	}
	switch {
	case l.PHY == "c-phy":
		fail("interface.phy", "C-PHY is not supported", "use the panel's D-PHY settings, if it has them")
	case l.Links == 2:
		fail("interface.links", "two-link DSI is not supported", "use the panel's one-link settings, if it has them; with DSC it often does")
	case i.Type == panel.I8080 && l.DataLines == 0:
		fail(linkPath, `an interface of type i8080 needs the key "data-lines"`, "add `data-lines: 8` or `data-lines: 16`, as the module's IM pins are strapped")
	case l.Control == "" && (i.Bus().Name == "" || i.SPIClock == 0 && (r.Has("interface.spi-clock") || r.Has("interface.spi-mode"))):
		fail(linkPath, `an interface with an SPI bus needs the key "control"`, "add `control: spi-dc` if the panel has a data/command pin, and otherwise `control: spi-9bit`")
	case i.Bus().Name == "":
		fail("interface.control", fmt.Sprintf("an interface of type %s has no control bus %s", i.Type, i.Control), "check the type and the bus")
	case l.TearingEffect && !i.HasFrameMemory():
		fail("interface.tearing-effect", "a panel in video mode follows the video's timing, so the host has no use for the tearing effect", "add `mode: command`, or remove the key")
	}
}

func describeControl(i panel.Interface) linkControl {
	l := linkControl{
		Mode: wordIf(i.CommandMode, commandMode), TearingEffect: i.TearingEffect, DataLines: i.DataLines, WriteClock: i.WriteClock,
		Control: i.Control, SPIClock: i.SPIClock, SPIMode: i.SPIMode,
	}
	if d := i.DSC; d != nil {
		l.DSC = &dsc{
			Version: "1." + strconv.Itoa(d.MinorVersion), SliceWidth: d.SliceWidth, SliceHeight: d.SliceHeight,
			BitsPerColor: d.BitsPerColor, BitsPerPixel: d.BitsPerPixel, BlockPrediction: unlessTrue(d.BlockPrediction),
		}
	}
	return l
}

// sizedMode returns the mode of an SPI, QSPI or 8080 panel. Such a panel refreshes itself from its own
// memory, so its mode has a size and nothing else.
func (r *resolver) sizedMode(m mode, at diag.Path) panel.Mode {
	const help = "write the mode as in `{width: 240, height: 280}`"
	for _, key := range []string{"clock", "horizontal", "vertical", "cvt", "refresh", "interlaced"} {
		if r.Has(at.To(key)) && r.valid(at) {
			r.report(diag.Errorf(at.To(key), "mode", "the mode of %s cannot have the key %q", r.panelOnBus(), key).WithHelp(help))
		}
	}
	if (m.Width == 0 || m.Height == 0) && r.valid(at) {
		r.report(diag.Errorf(at, "mode", "the mode of %s needs width and height", r.panelOnBus()).WithHelp(help))
	}
	offset := r.Panel.Interface.Offset
	if max(offset.X+m.Width, offset.Y+m.Height) > 1<<16 {
		r.report(diag.Errorf(at, "mode", "with its offset, the mode reaches past address 65535 of the controller's memory").WithHelp("check the size and interface.offset"))
	}
	return panel.Mode{Name: m.Name, Horizontal: panel.Axis{Active: m.Width, Polarity: panel.Low}, Vertical: panel.Axis{Active: m.Height, Polarity: panel.Low}}
}

// panelOnBus returns "an SPI panel", "a QSPI panel" or "an 8080 panel".
func (r *resolver) panelOnBus() string {
	if r.Panel.Interface.Type == panel.QSPI {
		return "a QSPI panel"
	}
	return "an " + r.Panel.Interface.Bus().Title + " panel"
}

// checkControl checks what the interface needs of the rest of the spec: commands that it
// can carry, and modes that its DSC slices fit.
func (r *resolver) checkControl() {
	p := r.Panel
	if !r.valid(linkPath) {
		return
	}
	r.checkCommandsSuitLink()
	if !p.Backlight.DCS.IsZero() && p.Interface.Type != panel.DSI {
		r.report(diag.Errorf("backlight.dcs", "interface", "dimming by command is supported on DSI only").WithHelp("remove the key, and set the brightness with `51` in the init sequence"))
	}
	if !p.Interface.Bus().Timed && r.Has("limits") {
		r.report(diag.Errorf("limits", "interface", "%s has no video timing, so it has no timing table", r.panelOnBus()).
			WithHelp("remove the section; the bus's limit is the interface's spi-clock or write-clock"))
	}
	if p.Interface.DSC == nil || !r.valid("modes", "limits") {
		return
	}
	d := p.Interface.DSC
	for _, m := range p.Modes {
		if m.Horizontal.Active%d.SliceWidth != 0 || m.Vertical.Active%d.SliceHeight != 0 {
			r.report(diag.Errorf("interface.dsc", "interface", "slices of %d × %d do not divide the %d × %d pixels of mode %s",
				d.SliceWidth, d.SliceHeight, m.Horizontal.Active, m.Vertical.Active, quote(m.Name)).WithHelp("check the slice size; a mode of another size needs a spec of its own"))
			return
		}
	}
}

func (r *resolver) checkCommandsSuitLink() {
	link := r.Panel.Interface
	switch {
	case len(r.Panel.Commands) == 0:
		return
	case link.Type == panel.DPI && link.Control == "":
		r.report(diag.Errorf(linkPath, "interface", `a DPI panel with commands needs the key "control"`).
			WithHelp("add `control: spi-9bit`, or `control: spi-dc` if the panel has a data/command pin"))
		return
	case !link.Bus().Commands:
		r.report(diag.Errorf(commandsPath, commandsRule, "an interface of type %s carries no commands", link.Type).WithHelp("remove them, or change the type to dsi, dpi, spi, qspi or i8080"))
		return
	}
	for _, list := range r.Panel.Commands {
		if list.HighSpeed && link.Type != panel.DSI {
			r.report(diag.Errorf(commandsPath.To(list.Name, "speed"), commandsRule, "only DSI has a high-speed mode").WithHelp("remove the key"))
		}
		for i, c := range list.Commands {
			message, help := "", ""
			switch {
			case link.Type != panel.DSI && c.Kind != panel.DCSWrite && c.Kind != panel.WaitOnly:
				message, help = "is a DSI packet, which no other bus can carry", "write a command and its data as plain bytes, as in `b0 04`"
			case c.Kind == panel.PictureParameterSet && len(c.Data) == 0 && link.DSC == nil:
				message, help = "is a picture-parameter-set without data, and the interface has no dsc to make it from", "add interface.dsc, or give the packet's bytes as `data`"
			default:
				continue
			}
			at := r.CommandPath(list.Name, i)
			r.report(diag.Errorf(at, commandsRule, "%s %s", label(at), message).WithHelp("%s", help))
			break
		}
	}
}
