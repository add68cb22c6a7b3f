package spec

import (
	"cmp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/optional"
)

type link struct {
	// The kind of link. The last five describe imported monitors.
	Type panel.InterfaceType `yaml:"type" spec:"required,words=types"`
	// The bits of each colour. Required for an embedded link, unless mapping or format implies it.
	BitsPerColor int `yaml:"bits-per-color" spec:"enum=6|8|10|12|14|16"`
	// The panel dithers in time (frame rate control) to show two more bits than bits-per-color.
	FRC bool `yaml:"frc"`
	// The version of the link's standard, such as 1.2.
	Version string `yaml:"version" spec:"pattern=version,length=16"`
	// eDP, DisplayPort and DSI: the number of data lanes. Required for eDP and DSI.
	Lanes int `yaml:"lanes" spec:"for=edp|displayport|dsi,enum=1|2|3|4"`
	// eDP, DisplayPort and DSI: the highest bit rate of one lane, such as 1.62 Gbps (RBR) or 2.7 Gbps (HBR).
	LinkRate panel.BitRate `yaml:"link-rate" spec:"for=edp|displayport|dsi"`
	// eDP: whether the hot-plug signal is wired and usable. Default: true.
	HPD *bool `yaml:"hpd" spec:"for=edp"`
	// LVDS: the number of channels. Default: 1.
	Channels int `yaml:"channels" spec:"for=lvds,enum=1|2"`
	// LVDS: the order of bits on the lanes. Default: jeida-18 for 6 bits; required for 8 and 10.
	Mapping panel.Mapping `yaml:"mapping" spec:"for=lvds,exact,words=mappings"`
	// LVDS: each lane sends its seven bits in reverse order.
	Mirrored bool `yaml:"mirrored" spec:"for=lvds"`
	// DPI: how a pixel lies on the data lines, from the highest line down. A padded format has each colour in the
	// low bits of a byte of 24 lines. A serial or delta format sends a pixel in three clocks on 8 lines; its modes and
	// limits still count pixels. y8 is 8 bits of grey. Default: rgb666 for 6 bits, rgb888 for 8, rgb101010 for 10.
	BusFormat panel.PixelFormat `yaml:"bus-format" spec:"for=dpi,exact,words=bus-formats"`
	// DPI and LVDS: the level at which data enable is active. Default: high.
	DEPolarity panel.Polarity `yaml:"de-polarity" spec:"for=dpi|lvds,enum=high|low"`
	// DPI and LVDS: whether the board runs the panel in DE mode or in sync (HV) mode. It selects limits.de-mode or
	// limits.sync-mode. Default: not stated, so the modes must meet both.
	TimingMode panel.TimingMode `yaml:"timing-mode" spec:"for=dpi|lvds,enum=de|sync"`
	// DPI: the clock edge on which the panel samples data, as datasheets name it. Default: not stated.
	SampleEdge panel.Edge `yaml:"sample-edge" spec:"for=dpi,enum=rising|falling"`
	// DPI: the clock edge on which the panel samples hsync and vsync. Only the linux and devicetree targets follow it.
	// Default: the same as sample-edge.
	SyncSampleEdge panel.Edge `yaml:"sync-sample-edge" spec:"for=dpi,enum=rising|falling"`
	// DPI: the panel needs Sharp's signals SPL, CLS, PS and REV. Only the kernel's entry asks for them.
	SharpSignals bool `yaml:"sharp-signals" spec:"for=dpi"`
	// DSI, SPI, QSPI and 8080: the pixel format. Default for DSI: rgb666-packed for 6 bits, rgb888 for 8. Default for the
	// others: rgb565, or rgb666 if the controller takes no less on that bus.
	Format panel.PixelFormat `yaml:"format" spec:"for=dsi|spi|qspi|i8080,exact,words=formats"`
	// DSI: flags of the video mode, as Linux's MIPI_DSI_MODE_* names them. Without burst or sync-pulse, the link uses
	// sync events.
	Flags []panel.DSIFlag `yaml:"flags" spec:"for=dsi,items=16,enum=burst|sync-pulse|auto-vert|hse|no-hfp|no-hbp|no-hsa|no-eot-packet|non-continuous-clock|lpm"`
	linkControl
	glass
}

// isFor reports whether an interface of a type can have the key.
func (k *Key) isFor(t panel.InterfaceType) bool {
	return k.For == nil || slices.Contains(k.For, string(t))
}

func linkShape() *Shape { return Format().key(string(linkPath)).Value }

const linkPath diag.Path = "interface"

// link turns the interface section into the model. It fills in the defaults, and reports keys that
// do not suit the type of link.
func (r *resolver) link(l link) panel.Interface {
	i := panel.Interface{
		Type: l.Type, BitsPerColor: l.BitsPerColor, FRC: l.FRC, Version: l.Version, Lanes: l.Lanes, LinkRate: l.LinkRate,
		HPD: l.Type == panel.EDP && optional.Or(l.HPD, true), Channels: l.Channels, Mapping: l.Mapping, Mirrored: l.Mirrored,
		Format: cmp.Or(l.BusFormat, l.Format), DEPolarity: cmp.Or(l.DEPolarity, panel.High), SampleEdge: l.SampleEdge, Flags: l.Flags,
		TimingMode: l.TimingMode, SyncSampleEdge: l.SyncSampleEdge, SharpSignals: l.SharpSignals,
	}
	if !r.valid("interface.type") {
		return i
	}
	if i.Type == panel.DSI && l.Channels == 2 {
		r.report(diag.Errorf("interface.channels", "interface", "two-link DSI is not supported").WithHelp("remove the key, and use the panel's one-link settings, if it has them"))
		return i
	}
	for _, k := range linkShape().Keys {
		if at := linkPath.To(k.Name); !k.isFor(i.Type) && r.Has(at) {
			r.report(diag.Errorf(at, "interface", "an interface of type %s has no %s", l.Type, k.Name).
				WithHelp("remove the key, or change the type to %s", strings.Join(k.For, " or ")))
		}
	}
	if !r.valid(linkPath) || !i.Embedded() {
		return i
	}
	switch {
	case i.Lanes == 0 && (i.Type == panel.EDP || i.Type == panel.DSI):
		r.report(diag.Errorf(linkPath, "interface", `an interface of type %s needs the key "lanes"`, i.Type).WithHelp("add `lanes:` with the number of data lanes"))
	case i.Lanes == 3 && i.Type == panel.EDP:
		r.report(diag.Errorf("interface.lanes", "interface", "eDP cannot have 3 lanes").WithHelp("use 1, 2 or 4"))
	}
	if !i.Bus().Timed && i.Format == "" {
		i.BitsPerColor = cmp.Or(i.BitsPerColor, panel.RGB565.BitsPerColor())
		if formats := r.Controller.On(i.Type).Formats; formats != nil && formats[0].BitsPerColor() == i.BitsPerColor {
			i.Format = formats[0]
		}
	}
	r.addControl(&i, l.linkControl)
	r.addGlass(&i, l.glass)
	r.completeColorDepth(&i)
	if i.DataLines == 16 && i.Format != panel.RGB565 && r.valid(linkPath) {
		r.report(diag.Errorf("interface.data-lines", "interface", "%s is not supported on 16 data lines, since controllers pack it in different ways", i.Format).
			WithHelp("set `format: rgb565`, or use 8 lines"))
	}
	return i
}

// completeColorDepth takes the bits a colour from the mapping or pixel format, or
// the other way round, if the spec gives only one of them.
func (r *resolver) completeColorDepth(i *panel.Interface) {
	const bitsPath = "interface.bits-per-color"
	if i.Type == panel.LVDS {
		i.Channels = max(1, i.Channels)
	}
	all := panel.Layouts(i.Type)
	if format := i.Layout().Format; format != "" {
		i.BitsPerColor = cmp.Or(i.BitsPerColor, format.BitsPerColor())
		switch {
		case !slices.Contains(all, i.Layout()):
			r.report(diag.Errorf("interface.format", "interface", "an interface of type %s has no format %s", i.Type, format).
				WithHelp("use one of: %s", strings.Join(formatWords(all), ", ")))
		case i.BitsPerColor != format.BitsPerColor():
			r.report(diag.Errorf(bitsPath, "interface", "%s carries %d bits a colour, not %d", format, format.BitsPerColor(), i.BitsPerColor).
				WithHelp("give the bits that the link carries, or choose the layout for %d bits", i.BitsPerColor))
		}
		return
	}
	suitable := slices.DeleteFunc(slices.Clone(all), func(l panel.Layout) bool { return l.BitsPerColor != i.BitsPerColor })
	switch usual := slices.IndexFunc(suitable, func(l panel.Layout) bool { return l.Usual }); {
	case i.BitsPerColor == 0:
		r.report(diag.Errorf(linkPath, "interface", `an interface of type %s needs the key "bits-per-color"`, i.Type).WithHelp("add `bits-per-color:`, usually 6 or 8"))
	case all == nil:
	case len(suitable) == 0:
		r.report(diag.Errorf(bitsPath, "interface", "there is no %s pixel layout for %d bits a colour", i.Type, i.BitsPerColor).WithHelp("use 6 or 8, or 10 on LVDS and DPI"))
	case usual < 0:
		lane := map[int]string{8: "fourth", 10: "fifth"}[i.BitsPerColor]
		r.report(diag.Errorf(linkPath, "interface", `%d-bit LVDS has two bit orders, so it needs the key "mapping"`, i.BitsPerColor).
			WithHelp("add `mapping: vesa-%[1]d` if the %[2]s lane carries the two high bits of each colour, `mapping: jeida-%[1]d` if the two low bits", 3*i.BitsPerColor, lane))
	case i.Type == panel.LVDS:
		i.Mapping = panel.Mapping(suitable[usual].Format)
	default:
		i.Format = suitable[usual].Format
	}
}

func describeLink(i panel.Interface) link {
	l := link{
		Type: i.Type, BitsPerColor: i.BitsPerColor, FRC: i.FRC, Version: i.Version, Lanes: i.Lanes, LinkRate: i.LinkRate,
		Channels: unlessDefault(i.Channels, 1), Mapping: i.Mapping, Mirrored: i.Mirrored,
		DEPolarity: unlessDefault(i.DEPolarity, panel.High), TimingMode: i.TimingMode, SampleEdge: i.SampleEdge, Flags: i.Flags,
		SyncSampleEdge: i.SyncSampleEdge, SharpSignals: i.SharpSignals, HPD: unlessTrue(i.HPD || i.Type != panel.EDP), linkControl: describeControl(i),
		glass: describeGlass(i),
	}
	if i.Type == panel.DPI {
		l.BusFormat = i.Format
	} else {
		l.Format = i.Format
	}
	return l
}
