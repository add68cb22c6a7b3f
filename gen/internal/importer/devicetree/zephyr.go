package devicetree

import (
	"cmp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/chip/controller"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/importer/found"
	"github.com/panelgen/panelgen/gen/internal/importer/syntax/csource"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

// This file reads Zephyr's LCD controllers, and its displays on a MIPI DBI bus, whose nodes hold the values of their chip's registers.

// zephyrDriver is what one of Zephyr's display drivers sends.
type zephyrDriver struct {
	// commands lists them in order. Each is bytes in hex, and may end in the name of the property that holds its
	// parameters. 36, 3a and 21 stand for the address mode, the pixel format and the inversion.
	commands string
	// addressModes holds the address mode for each value of `rotation`, if no property holds it.
	addressModes [4]byte
	// hasDefaults says that the binding has a value for each register that a node leaves out.
	hasDefaults bool
}

const ili9341Registers = "cb pwctrla, cf pwctrlb, ed pwseqctrl, e8 timctrla, ea timctrlb, f7 pumpratioctrl, f2 enable3g, f6 ifctl, b0 ifmode, b7 etmod, " +
	"26 gamset, b1 frmctr1, b4 invtr, b6 disctrl, c0 pwctrl1, c1 pwctrl2, c2 pwctrl3, c5 vmctrl1, c5 vmctrl, c7 vmctrl2, e0 pgamctrl, e1 ngamctrl"

var (
	ili9xxx       = zephyrDriver{"3a, 36, 21, " + ili9341Registers + ", 11, 29", [4]byte{0x48, 0x28, 0x88, 0xe8}, true}
	zephyrDrivers = map[string]zephyrDriver{
		"sitronix,st7789v": {commands: "28, df cmd2en-param, b2 porch-param, ba00, c60f, b7 gctrl, bb vcom, c201 vrhs?, c3 vrhs, c4 vdvs, d0 pwctrl1-param, 36, 3a, " +
			"c0 lcm, 26 gamma, 21, e0 pvgam-param, e1 nvgam-param, b0 ram-param, b1 rgb-param, 11, 29"},
		"sitronix,st7735r": {commands: "11, b1 frmctr1, b2 frmctr2, b3 frmctr3, b4 invctr, c0 pwctr1, c1 pwctr2, c2 pwctr3, c3 pwctr4, c4 pwctr5, c5 vmctr1, " +
			"21, 36, 3a, e0 gamctrp1, e1 gamctrn1, 13, 29", hasDefaults: true},
		"sitronix,st7796s": {commands: "f0c3, f096, b1 frmctl1, b2 frmctl2, b3 frmctl3, b5 bpc, b6 dfc, c0 pwr1, c1 pwr2, c2 pwr3, c5 vcmpctl, e8 doca, e0 pgc, e1 ngc, " +
			"f03c, f069, 21, 3a, 36, 11, 29", hasDefaults: true},
		"ilitek,ili9340": ili9xxx, "ilitek,ili9341": ili9xxx, "ilitek,ili9488": ili9xxx,
		"ilitek,ili9342c": {ili9xxx.commands, [4]byte{0x08, 0xa8, 0xc8, 0x68}, true},
	}
)

func isZephyrDisplay(n *dts.Node) bool {
	return n.Property("mipi-max-frequency") != nil || n.Property("cmd-data-gpios") != nil && n.Property("width") != nil
}

func readZephyrDisplay(r *reader) {
	n, link := r.node, &r.panel.Interface
	compatible := ownCompatible(n)
	driver, isKnown := zephyrDrivers[compatible]
	r.readZephyrBus()
	if chip := controller.Named(compatible); n.Property("width") != nil || chip == nil {
		r.panel.Modes = []panel.Mode{{Horizontal: panel.Axis{Active: r.boundedNumber(n, "width", 1, 0xffff)}, Vertical: panel.Axis{Active: r.boundedNumber(n, "height", 1, 0xffff)}}}
	} else {
		r.panel.Modes = []panel.Mode{{Horizontal: panel.Axis{Active: chip.Memory.Width}, Vertical: panel.Axis{Active: chip.Memory.Height}}}
	}
	link.Offset = panel.Offset{X: r.number(n, "x-offset"), Y: r.number(n, "y-offset")}
	link.ZeroOffset = link.Offset == panel.Offset{} && n.Property("x-offset") != nil
	r.ignore(n, "caset", "raset", "duplex", "te-mode", "te-delay", "rgb-is-inverted", "zephyr,deferred-init") // The driver sets a window for each write.

	mode := byte(cmp.Or(r.number(n, "mdac"), r.number(n, "madctl")))
	if m := &r.panel.Modes[0]; driver.addressModes != [4]byte{} {
		// These drivers state the size before the rotation.
		if mode = driver.addressModes[r.number(n, "rotation")/90%4]; mode&found.ExchangeAxes != 0 {
			m.Horizontal, m.Vertical = m.Vertical, m.Horizontal
		}
	}
	inverted := r.flag(n, "display-inversion") || r.flag(n, "inversion-on") || r.flag(n, "color-invert") || compatible == "sitronix,st7789v" && !r.flag(n, "inversion-off")
	if isKnown {
		r.readRegisters(driver, mode, r.readZephyrFormat(), inverted)
	} else {
		link.InvertColors = &inverted
		r.readZephyrFormat()
		r.report(n.At(), found.Lostf("import does not know the commands of Zephyr's driver for %.80s", compatible).
			WithHelp("if the spec names no controller, import the driver's C and copy its commands; check the colour order and the direction of the picture"))
	}
	if found.PlaceGlass(r.panel, compatible, mode, 0); r.panel.Controller == "" {
		link.ZeroOffset = false
	}
	for _, pin := range []*dts.Property{r.gpioProperty("reset"), n.Parent.Property("reset-gpios")} {
		r.readWire(pin)
	}
}

// readZephyrBus reads mipi-mode, which is a string in newer trees and a number in older ones.
func (r *reader) readZephyrBus() {
	n, link := r.node, &r.panel.Interface
	link.Type, link.Control = panel.SPI, panel.SPIWithDC
	clock := panel.Hertz(cmp.Or(r.number(n, "mipi-max-frequency"), r.number(n, "spi-max-frequency")))
	r.readWire(cmp.Or(r.gpioProperty("cmd-data"), n.Parent.Property("dc-gpios")))
	var mode string
	if p := n.Property("mipi-mode"); p != nil && p.Len() == 4 {
		if number := r.boundedNumber(n, p.Name, 1, len(dts.ZephyrDBIModes)); number > 0 {
			mode = dts.ZephyrDBIModes[number-1]
		}
	} else {
		mode = r.text(n, "mipi-mode")
	}
	switch {
	case strings.Contains(mode, "SPI_3WIRE"):
		link.Control = panel.SPI9Bit
	case strings.Contains(mode, "8080_BUS_8_BIT"):
		*link = panel.Interface{Type: panel.I8080, DataLines: 8, WriteClock: clock}
		return
	case strings.Contains(mode, "8080_BUS_16_BIT"):
		*link = panel.Interface{Type: panel.I8080, DataLines: 16, WriteClock: clock}
		return
	case mode != "" && !strings.Contains(mode, "SPI_4WIRE"):
		r.used[n.Property("mipi-mode")] = false
	}
	if link.SPIClock = clock; r.flag(n, "mipi-cpol") {
		link.SPIMode |= 2
	}
	if r.flag(n, "mipi-cpha") {
		link.SPIMode |= 1
	}
}

// readZephyrFormat reads the pixel format, and returns the parameter of 3a for it.
func (r *reader) readZephyrFormat() byte {
	code := byte(cmp.Or(r.number(r.node, "colmod"), 0x55))
	switch r.number(r.node, "pixel-format") {
	case 0, 1 << 4, 1 << 5: // RGB565, in either order of bytes
	case 1: // RGB888, of which these chips take 18 bits
		code = 0x66
	default:
		r.used[r.node.Property("pixel-format")] = false
	}
	link := &r.panel.Interface
	if link.Format = map[byte]panel.PixelFormat{5: panel.RGB565, 6: panel.RGB666, 7: panel.RGB888}[code&7]; link.Format == "" {
		r.used[r.node.Property("colmod")] = false
	}
	return code
}

// readRegisters makes the list init. A register that the node leaves out keeps the value of the chip's reset.
func (r *reader) readRegisters(driver zephyrDriver, addressMode, format byte, inverted bool) {
	list := panel.CommandList{Name: initList}
	var absent []string
	for command := range strings.SplitSeq(driver.commands, ", ") {
		start, name, hasProperty := strings.Cut(command, " ")
		var data controller.Bytes
		_ = data.UnmarshalText([]byte(start))             // The table is ours.
		name, isCondition := strings.CutSuffix(name, "?") // The command is sent if the node has the property.
		switch p := r.property(r.node, name); {
		case hasProperty && p == nil:
			absent = append(absent, name)
			continue
		case isCondition:
		case hasProperty:
			value, _ := readShort(r, r.node, name, (*dts.Property).Bytes)
			if len(value) == 4 && slices.Contains([]string{"gctrl", "vcom", "vrhs", "vdvs", "lcm", "gamma", "invctr", "vmctr1", "pwr2", "pwr3", "vcmpctl"}, name) {
				value = value[3:] // a cell
			}
			data = append(data, value...)
		case data[0] == dcs.SetAddressMode:
			data = append(data, addressMode)
		case data[0] == dcs.SetPixelFormat:
			data = append(data, format)
		case data[0] == dcs.EnterInvertMode && !inverted:
			data[0] = dcs.ExitInvertMode
		}
		if list.Commands = append(list.Commands, found.Write(data...)); data[0] == dcs.ExitSleepMode {
			list.Commands[len(list.Commands)-1].Wait = 120_000
		}
	}
	r.panel.Commands = append(r.panel.Commands, list)
	if absent = slices.DeleteFunc(absent, func(name string) bool { return name == "vrhs" || name == "vdvs" }); driver.hasDefaults {
		r.comment("commands", "A register that the node leaves out keeps the chip's own value, where Zephyr would write its binding's default.")
	} else if len(absent) > 0 {
		r.comment("commands", "The node lacks %s, which Zephyr requires. Those registers keep the chip's own values.", english.List(absent))
	}
}

// isZephyrController reports whether a node is one of Zephyr's LCD controllers, which hold their panel's size and timing.
func isZephyrController(n *dts.Node) bool {
	return n.Child("display-timings").IsCompatible("zephyr,panel-timing")
}

// isOwnOverlay reports whether panelgen has written a tree for Zephyr. Its conditions then only adapt the panel to some controllers.
func isOwnOverlay(t *dts.Tree) bool {
	return t.Source != nil && strings.Contains(t.Source.Line(t.Source.LineAt(diag.Position{File: t.Source.Name, Line: 1})), "generated by panelgen")
}

func readZephyrController(r *reader) {
	n, link := r.node, &r.panel.Interface
	r.readModes()
	r.ignore(n, "pixel-format", "input-pixel-format", "ext-sdram", "def-back-color-red", "def-back-color-green", "def-back-color-blue") // of the frame buffer
	link.Type = panel.DPI
	if isOwnOverlay(n.Tree) && slices.ContainsFunc(n.Tree.Source.Comments, func(c csource.Token) bool { return strings.Contains(c.Text, "DSI host") }) {
		link.Type = panel.DSI
		r.ignoreInTimings("de-active", "pixelclk-active")
		r.report(n.At(), found.Lostf("the overlay has only the timing of a DSI panel, and not its flags and commands").WithHelp("use the spec that it was generated from"))
		return
	}
	r.panel.Assume(panel.AssumedType)
	r.comment("interface", "The node is that of the controller, which may also feed a DSI host.")
	width, _, _ := strings.Cut(r.text(n, "data-bus-width"), "-")
	if link.Format = map[string]panel.PixelFormat{"16": panel.RGB565, "18": panel.RGB666, "24": panel.RGB888}[width]; link.Format == "" {
		r.assumeRGB888()
	}
	r.readSignals()
	// The STM32's driver copies these two properties into bits that mean the opposite.
	if n.Name == "&ltdc" || n.IsCompatible("st,stm32-ltdc") {
		link.DEPolarity = map[panel.Polarity]panel.Polarity{panel.Low: panel.High, panel.High: panel.Low}[link.DEPolarity]
		link.SampleEdge = map[panel.Edge]panel.Edge{panel.Rising: panel.Falling, panel.Falling: panel.Rising}[link.SampleEdge]
	}
}
