package piconfig

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/panel"
)

// readOverlays gives a panel for each generic overlay. Its parameters follow its name, and go on in
// the dtparam lines up to the next dtoverlay.
func (c *config) readOverlays() {
	for i, s := range c.settings {
		name, list := s.value, ""
		if end := strings.IndexAny(name, ",:"); end >= 0 {
			name, list = name[:end], name[end+1:]
		}
		overlay, isKnown := overlays[strings.TrimSpace(name)]
		if s.key != "dtoverlay" || !isKnown {
			continue
		}
		c.add(s, overlay.label, func() spec.Draft {
			p := &parameters{config: c, overlay: s, byName: map[string]parameter{}}
			p.addLine(s.line, list)
			skipped := ""
			for _, next := range c.settings[i+1:] {
				if next.key == "dtoverlay" {
					break
				}
				if next.key == "dtparam" && (next.scope == s.scope || s.scope != "") {
					p.addLine(next.line, next.value)
				} else if next.key == "dtparam" && next.scope != skipped {
					skipped = next.scope
					c.Report(next.line, diag.Warnf("", "import", "the parameters under [%.40s] are only for that model, and are left out", next.scope).
						WithHelp("to import them, remove the line that starts their section"))
				}
			}
			draft := overlay.read(p)
			p.reportRest()
			return draft
		})
	}
}

// overlays holds the label and the reader of each overlay that describes a panel.
var overlays = map[string]struct {
	label string
	read  func(*parameters) spec.Draft
}{
	"vc4-kms-dpi-generic": {"dpi", (*parameters).dpi},
	"vc4-kms-dsi-generic": {"dsi", (*parameters).dsi},
	"mipi-dbi-spi":        {"spi", (*parameters).spi},
}

// draft returns the draft of a panel. An overlay's default size is no panel's, so it is not used.
func (p *parameters) draft(link panel.Interface, m panel.Mode) spec.Draft {
	draft := found.DraftOfModes([]panel.Mode{m}, found.SizeInMM(p.optional("width-mm"), p.optional("height-mm")))
	draft.Panel.Interface = link
	draft.Comments = nil
	if rotation := p.optional("rotate"); rotation%90 == 0 && rotation < 360 {
		draft.Panel.Rotation = rotation
	} else {
		p.lose(p.overlay.line, found.Lostf("rotate is %d and not 0, 90, 180 or 270, so it is left out", rotation))
	}
	return draft
}

// mode returns the video mode, with the values of byDefault for those that the file does not give.
func (p *parameters) mode(byDefault panel.Mode) panel.Mode {
	axis := func(prefix string, a panel.Axis) panel.Axis {
		return panel.Axis{
			Active: p.number(prefix+"active", a.Active), FrontPorch: p.number(prefix+"fp", a.FrontPorch),
			Sync: p.number(prefix+"sync", a.Sync), BackPorch: p.number(prefix+"bp", a.BackPorch),
		}
	}
	clock := p.number("clock-frequency", int(byDefault.Clock))
	return panel.Mode{Clock: panel.Hertz(clock), Horizontal: axis("h", byDefault.Horizontal), Vertical: axis("v", byDefault.Vertical)}
}

// dpi reads vc4-kms-dpi-generic. Its signals are active high, and it drives data on the rising edge,
// unless they are inverted.
func (p *parameters) dpi() spec.Draft {
	m := p.mode(panel.Mode{
		Clock:      29_500_000,
		Horizontal: panel.Axis{Active: 800, FrontPorch: 24, Sync: 72, BackPorch: 96},
		Vertical:   panel.Axis{Active: 480, FrontPorch: 3, Sync: 10, BackPorch: 7},
	})
	m.Horizontal.Polarity, m.Vertical.Polarity = found.Level(!p.has("hsync-invert")), found.Level(!p.has("vsync-invert"))
	m.Interlaced = p.optional("interlaced") != 0
	link := panel.Interface{Type: panel.DPI, Format: p.busFormat(), DEPolarity: found.Level(!p.has("de-invert")), SampleEdge: panel.Falling}
	if p.has("pixclk-invert") {
		link.SampleEdge = panel.Rising
	}
	if order, ok := p.take("rgb-order"); ok && order.value != "rgb" {
		p.lose(order.line, found.Lostf("rgb-order=%.20s swaps colours on the Pi's pins, and is left out", order.value).
			WithHelp("set `bus-format:` to the order at the panel's own connector"))
	}
	return p.draft(link, m)
}

// busFormat returns the DPI format that a parameter names, or that bus-format gives by its
// MEDIA_BUS_FMT code.
func (p *parameters) busFormat() panel.PixelFormat {
	s := p.lastOf("bus-format", "rgb565", "rgb565-padhi", "bgr666", "bgr666-padhi", "rgb666-padhi", "bgr888", "rgb888")
	if s.key != "bus-format" {
		return panel.PixelFormat(strings.Replace(cmp.Or(s.key, "rgb666"), "padhi", "padded", 1))
	}
	code := int64(p.valueOf(s))
	for _, f := range kernel.MediaBusFormats() {
		if f.Code == code && found.IsFormatOf(panel.DPI, panel.PixelFormat(f.Layout)) {
			return panel.PixelFormat(f.Layout)
		}
	}
	p.lose(s.line, found.Lostf("bus-format %.20s is not a parallel format that a spec has, so it is left out", s.value))
	return ""
}

// dsi reads vc4-kms-dsi-generic.
func (p *parameters) dsi() spec.Draft {
	m := p.mode(panel.Mode{
		Clock:      30_000_000,
		Horizontal: panel.Axis{Active: 840, FrontPorch: 46, Sync: 2, BackPorch: 44},
		Vertical:   panel.Axis{Active: 480, FrontPorch: 16, Sync: 2, BackPorch: 18},
	})
	formats := map[string]panel.PixelFormat{"rgb565": panel.RGB565, "rgb666": panel.RGB666, "rgb666p": panel.RGB666Packed, "rgb888": panel.RGB888}
	link := panel.Interface{Type: panel.DSI, Lanes: 1, Format: formats[cmp.Or(p.lastOf(slices.Sorted(maps.Keys(formats))...).key, "rgb888")]}
	// Each of these switches on a fragment of the overlay, so the highest wins.
	for i, name := range []string{"one-lane", "two-lane", "three-lane", "four-lane"} {
		if p.has(name) {
			link.Lanes = i + 1
		}
	}
	return p.draft(link, m)
}

// spi reads mipi-dbi-spi.
func (p *parameters) spi() spec.Draft {
	link := panel.Interface{
		Type: panel.SPI, Control: panel.SPI9Bit, SPIClock: panel.Hertz(cmp.Or(p.optional("speed"), 32_000_000)),
		Offset: panel.Offset{X: p.optional("x-offset"), Y: p.optional("y-offset")},
	}
	if p.has("dc-gpio") {
		link.Control = panel.SPIWithDC
	} else {
		p.Report(p.overlay.line, diag.Warnf("", "import", "the overlay has no dc-gpio, so Linux sends 9-bit words, and the spec says so too").
			WithHelp("if the panel has a data/command pin, set `control: spi-dc`"))
	}
	for bit, name := range []string{"cpha", "cpol"} {
		if p.optional(name) != 0 {
			link.SPIMode |= 1 << bit
		}
	}
	p.take("clock-frequency") // The driver only reports a refresh rate from it.
	draft := p.draft(link, panel.Mode{Horizontal: panel.Axis{Active: p.number("width", 320)}, Vertical: panel.Axis{Active: p.number("height", 240)}})
	firmware := "panel"
	if s, ok := p.take("compatible"); ok {
		firmware, _, _ = strings.Cut(s.value, `\0`)
		draft.Panel.Model = cmp.Or(firmware, draft.Panel.Model)
	}
	p.lose(p.overlay.line, found.Lostf("the spec has no commands, because the Pi reads them from /lib/firmware/%.40s.bin", firmware).
		WithHelp("import that file or its source too, and let one spec extend the other"))
	return draft
}
