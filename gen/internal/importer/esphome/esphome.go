// Package esphome reads the displays of an ESPHome configuration. Each entry gives a panel with its link and
// mode, and with all that ESPHome sends to it: the init_sequence, and the commands that the other keys stand for.
package esphome

import (
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/goccy/go-yaml/ast"

	"github.com/panelgen/panelgen/gen/internal/chip/controller"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/panel"
)

// platform is one of ESPHome's display drivers.
type platform struct {
	name string
	link panel.InterfaceType
	// defaults holds the values of the keys that an entry leaves out.
	defaults map[string]string
	// before and after are what the driver sends around the init_sequence: commands in hex, waits, and these words:
	//
	//	3a, 36, 21, 51   the pixel format, the address mode, the inversion and the brightness, as the keys have them
	//	c7               an ST7701S's direction of scan
	//	settle           what is left of 120 ms after the reset
	before, after string
}

const mipiTail = "3a, 36, 21, 51, settle, 11, 10ms, 29, 10ms"

var (
	rgbDefaults = map[string]string{
		"pclk_frequency": "16mhz", "pclk_inverted": "true", "hsync_pulse_width": "10", "hsync_back_porch": "10", "hsync_front_porch": "20",
		"vsync_pulse_width": "10", "vsync_back_porch": "10", "vsync_front_porch": "10",
	}
	platforms = map[string]platform{
		"mipi_spi":    {"mipi_spi", panel.SPI, map[string]string{"color_order": "bgr"}, "10ms", mipiTail},
		"mipi_rgb":    {"mipi_rgb", panel.DPI, map[string]string{"pclk_frequency": "40mhz", "pclk_inverted": "true", "use_axis_flips": "true"}, "10ms", mipiTail},
		"mipi_dsi":    {"mipi_dsi", panel.DSI, map[string]string{"pclk_frequency": "40mhz", "color_order": "bgr", "use_axis_flips": "true", "lanes": "2"}, "10ms", mipiTail},
		"rpi_dpi_rgb": {"rpi_dpi_rgb", panel.DPI, rgbDefaults, "", ""},
		"st7701s":     {"st7701s", panel.DPI, rgbDefaults, "10ms", "ff7701000010, c7, 36, 21, 120ms, 11, 29, 10ms"},
		"ili9xxx":     {"ili9xxx", panel.SPI, map[string]string{"color_order": "bgr"}, "20ms", "3a, 36, 21"},
		"qspi_dbi":    {"qspi_dbi", panel.QSPI, map[string]string{"brightness": "0xd0"}, "120ms, 11, 120ms", "21, 36, 51, 13, 29"},
	}
	hertz = map[string]float64{"hz": 1, "khz": 1e3, "mhz": 1e6}
	times = map[string]float64{"us": 1, "ms": 1e3, "s": 1e6}
)

// Read is a [found.Reader].
func Read(in found.Input) (panels []found.Panel, _ []diag.Diagnostic) {
	if !bytes.Contains(in.Data, []byte("platform:")) {
		return nil, nil
	}
	for _, e := range findEntries(found.NewText(in.Name, in.Data), in.Options.Defines) {
		p := found.Panel{Draft: spec.Draft{Panel: &panel.Panel{}, Comments: map[diag.Path]string{}}, At: e.text.At(e.first)}
		if id := e.keys["id"]; id != nil {
			p.Label = fmt.Sprintf("%.60s", found.Printable(id.GetToken().Value))
		}
		if e.diagnostics == nil {
			e.read(p.Draft)
		}
		p.Diagnostics = e.diagnostics
		panels = append(panels, p)
	}
	return panels, nil
}

func (e *entry) read(d spec.Draft) {
	p := d.Panel
	if merged := e.keys["<<"]; merged != nil {
		e.fail(merged, "the entry takes keys from elsewhere")
	}
	e.readLink(&p.Interface)
	e.readMode(p)
	model := e.word("model")
	isPreset := model != "" && model != "custom" && model != "rpi"
	// An entry that only names a known chip needs no commands of its own.
	chip := controller.Named(model)
	isPlain := chip != nil && chip.Starts(p.Interface) && e.keys["init_sequence"] == nil
	mode := e.addressMode()
	if isPlain {
		p.Interface.InvertColors = new(e.flag("invert_colors"))
	} else {
		e.readSteps(d, mode)
	}
	found.PlaceGlass(p, model, mode, choice(e, "rotation", map[string]int{"0": 0, "90": 90, "180": 180, "270": 270, "0°": 0, "90°": 90, "180°": 180, "270°": 270}))
	switch {
	case isPlain && p.Controller != "" && e.keys["transform"] != nil:
		d.Comments["controller"] = "The commands are panelgen's for this chip, and not those of ESPHome's model."
	case isPlain && p.Controller != "":
		e.report(e.keys["model"], found.Lostf("ESPHome's model %.40s may mirror the picture by default, which the entry does not show", model).
			WithHelp("if the picture is mirrored, set interface.mirror; `panelgen library %.40s` shows the usual glass", model))
	case isPreset:
		e.report(e.keys["model"], found.Lostf("the commands and the defaults of ESPHome's model %.40s are not in the entry", model).
			WithHelp("take them from the model's file in ESPHome's source; its commands come before those of init_sequence"))
	}
}

func (e *entry) readLink(link *panel.Interface) {
	link.Type = cmp.Or(choice(e, "bus_mode", map[string]panel.InterfaceType{"single": panel.SPI, "quad": panel.QSPI, "octal": panel.I8080}), e.link)
	link.Format = cmp.Or(choice(e, "pixel_mode", map[string]panel.PixelFormat{
		"16": panel.RGB565, "16bit": panel.RGB565, "18": panel.RGB666, "18bit": panel.RGB666, "24": panel.RGB888, "24bit": panel.RGB888,
	}), panel.RGB565)
	clock := panel.Hertz(e.number("data_rate", 1e9, hertz))
	switch hasCommands := e.after != "" && (e.word("model") != "rpi" || e.keys["init_sequence"] != nil); {
	case link.Type == panel.DSI:
		link.Lanes, link.Flags = int(e.number("lanes", 4, nil)), []panel.DSIFlag{panel.Burst, panel.LPM}
		link.LinkRate = panel.BitRate(e.number("lane_bit_rate", 1e10, map[string]float64{"bps": 1, "kbps": 1e3, "mbps": 1e6, "gbps": 1e9}))
		if strings.HasPrefix(e.word("color_depth"), "24") {
			link.Format = panel.RGB888
		}
		return
	case link.Type == panel.I8080:
		link.DataLines, link.WriteClock = 8, clock
		return
	case link.Type == panel.SPI, link.Type == panel.DPI && e.keys["dc_pin"] != nil:
		link.Control = panel.SPIWithDC
	case link.Type == panel.DPI && hasCommands:
		link.Control = panel.SPI9Bit
	}
	if link.Control != "" || link.Type == panel.QSPI {
		link.SPIClock = clock
		link.SPIMode = choice(e, "spi_mode", map[string]int{"0": 0, "1": 1, "2": 2, "3": 3, "mode0": 0, "mode1": 1, "mode2": 2, "mode3": 3})
	}
	if link.Type == panel.DPI {
		if link.DEPolarity, link.SampleEdge = panel.High, panel.Rising; e.flag("pclk_inverted") {
			link.SampleEdge = panel.Falling
		}
	}
}

func (e *entry) readMode(p *panel.Panel) {
	value := func(key string) int { return int(e.number(key, spec.MaxAxisValue, nil)) }
	var m panel.Mode
	if size := e.keys["dimensions"]; size != nil && e.keys["dimensions.width"] == nil {
		width, height, _ := strings.Cut(strings.ReplaceAll(e.scalar(size), " ", ""), "x")
		m.Horizontal.Active, m.Vertical.Active = int(e.quantity(size, width, spec.MaxAxisValue, nil)), int(e.quantity(size, height, spec.MaxAxisValue, nil))
	} else {
		m.Horizontal.Active, m.Vertical.Active = value("dimensions.width"), value("dimensions.height")
	}
	if m.Horizontal.Active == 0 {
		return
	}
	if !p.Interface.Bus().Timed {
		p.Modes, p.Interface.Offset = []panel.Mode{m}, panel.Offset{X: value("dimensions.offset_width"), Y: value("dimensions.offset_height")}
		p.Interface.ZeroOffset = controller.Named(e.word("model")) != nil && p.Interface.Offset == panel.Offset{}
		return
	}
	for prefix, axis := range map[string]*panel.Axis{"hsync_": &m.Horizontal, "vsync_": &m.Vertical} {
		if e.word(prefix+"front_porch") == "" || e.word(prefix+"pulse_width") == "" || e.word(prefix+"back_porch") == "" {
			return // They are the model's.
		}
		axis.Polarity = panel.Low
	}
	h, v := &m.Horizontal, &m.Vertical
	h.FrontPorch, h.Sync, h.BackPorch = value("hsync_front_porch"), value("hsync_pulse_width"), value("hsync_back_porch")
	v.FrontPorch, v.Sync, v.BackPorch = value("vsync_front_porch"), value("vsync_pulse_width"), value("vsync_back_porch")
	m.Clock = panel.Hertz(e.number("pclk_frequency", 1e9, hertz))
	warnings, _ := found.WidenSyncs(p, &m)
	for _, f := range warnings {
		e.report(nil, f)
	}
	p.Modes = []panel.Mode{m}
}

// addressMode returns the parameter of 36. With use_axis_flips, the bits 1 and 0 mirror.
func (e *entry) addressMode() (mode byte) {
	bits := map[string]byte{"transform.mirror_x": found.MirrorColumns, "transform.mirror_y": found.MirrorRows, "transform.swap_xy": found.ExchangeAxes}
	if e.name == "st7701s" {
		bits = map[string]byte{"transform.mirror_y": 0x10}
	} else if e.flag("use_axis_flips") {
		bits["transform.mirror_x"], bits["transform.mirror_y"] = 0x02, 0x01
	}
	for _, key := range slices.Sorted(maps.Keys(bits)) {
		if e.flag(key) {
			mode |= bits[key]
		}
	}
	return mode | choice(e, "color_order", map[string]byte{"rgb": 0, "bgr": found.BlueFirst})
}

// readSteps writes what ESPHome does to start the panel. It never switches a panel off.
func (e *entry) readSteps(d spec.Draft, addressMode byte) {
	const pulse = 5000 // µs
	p, link := d.Panel, d.Panel.Interface
	s := sequence{entry: e, Steps: found.NewSteps(p, "init"), link: link, addressMode: addressMode}
	s.Do(panel.Enable, "power")
	s.Wait(2 * pulse)
	// A package, such as panelgen's own, leaves all pins to the file that includes it.
	hasPins := slices.ContainsFunc(slices.Collect(maps.Keys(e.keys)), func(key string) bool { return strings.Contains(key, "_pin") })
	hasCommands := link.Type != panel.DPI || link.Control != ""
	if e.keys["reset_pin"] != nil || !hasPins && hasCommands {
		p.Power.Controls = []panel.Control{{Name: "reset", Active: panel.Low}}
		s.Do(panel.Assert, "reset")
		s.Wait(pulse)
		s.Do(panel.Release, "reset")
	} else if e.name == "mipi_spi" {
		s.send(dcs.SoftReset)
	}
	if link.Type == panel.DSI {
		s.Do(panel.Enable, "video")
	}
	if hasCommands {
		s.sendOwn(e.before)
		s.sendList(e.keys["init_sequence"])
		s.sendOwn(e.after)
	}
	if link.Type == panel.DPI {
		s.Do(panel.Enable, "video")
	}
	s.Do(panel.Enable, "backlight")
	p.Power.Up = s.Written
	p.Assume(panel.AssumedPowerSteps)
	d.Comments["power"] = "The reset pulse and the commands are ESPHome's. The other steps are the usual ones."
}

// sequence is a power-on while it is being written.
type sequence struct {
	*entry
	*found.Steps
	link        panel.Interface
	addressMode byte
	// waited is the time since the reset.
	waited panel.Microseconds
}

func (s *sequence) send(data ...byte) { s.Send(found.Write(data...), false) }

func (s *sequence) wait(at ast.Node, text string) {
	t := panel.Microseconds(s.quantity(at, text, 1e7, times))
	s.waited += t
	s.Wait(t)
}

// sendOwn sends one of a platform's lists.
func (s *sequence) sendOwn(list string) {
	for word := range strings.FieldsFuncSeq(list, func(c rune) bool { return c == ',' || c == ' ' }) {
		switch word {
		case "settle":
			s.Wait(120_000 - s.waited)
		case "3a":
			if s.name != "ili9xxx" || s.keys["pixel_mode"] != nil {
				s.send(dcs.SetPixelFormat, map[panel.PixelFormat]byte{panel.RGB565: 0x55, panel.RGB666: 0x66, panel.RGB888: 0x77}[s.link.Format])
			}
		case "36":
			s.send(dcs.SetAddressMode, s.addressMode)
		case "21":
			s.send(map[bool]byte{false: dcs.ExitInvertMode, true: dcs.EnterInvertMode}[s.flag("invert_colors")])
		case "51":
			if level := s.number("brightness", 0xff, nil); level > 0 {
				s.send(dcs.SetDisplayBrightness, byte(level))
			}
		case "c7":
			s.send(0xc7, map[bool]byte{true: 0x04}[s.flag("transform.mirror_x")])
		default:
			var data controller.Bytes
			if data.UnmarshalText([]byte(word)) == nil {
				s.send(data...)
			} else {
				s.wait(nil, word)
			}
		}
	}
}

// sendList sends the init_sequence. For st7701s, a bare number names a list of ESPHome's, and 1 is the default.
func (s *sequence) sendList(n ast.Node) {
	builtIn := func(at ast.Node) {
		s.report(at, found.Lostf("the entry uses a list of commands that is built into ESPHome's st7701s").
			WithHelp("copy it from init_sequences.py in ESPHome's source to this place in the list init"))
	}
	items := []ast.Node{n}
	if list, ok := n.(*ast.SequenceNode); ok {
		items = list.Values
	}
	for _, item := range items {
		var data []byte
		switch item := item.(type) {
		case nil:
			if s.name == "st7701s" {
				builtIn(nil)
			}
		case *ast.SequenceNode:
			for _, b := range item.Values {
				data = append(data, byte(s.quantity(b, s.scalar(b), 0xff, nil)))
			}
		default:
			if text := s.scalar(item); strings.HasPrefix(text, "delay ") {
				s.wait(item, strings.TrimSpace(text[len("delay "):]))
			} else if s.name == "st7701s" {
				builtIn(item)
			} else {
				data = []byte{byte(s.quantity(item, text, 0xff, nil))}
			}
		}
		if data != nil {
			s.send(data...)
		}
		if s.name == "st7701s" && slices.Equal(data, []byte{dcs.SoftReset}) {
			s.Wait(6000)
		}
	}
}
