package rockchip

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/target/escape"
	"github.com/panelgen/panelgen/gen/panel"
)

// say adds a paragraph to the comment at the top of the file.
func (b *builder) say(format string, args ...any) {
	b.view.Remarks = append(append(b.view.Remarks, ""), escape.CommentLines(fmt.Sprintf(format, args...))...)
}

// place says where the node sits, and which of the driver's three forms it has.
func (b *builder) place() {
	v := &b.view
	v.Label = b.Panel.ID + "_panel"
	switch link := b.Panel.Interface; {
	case link.Type == panel.DSI:
		v.Parent, v.Compatible = cmp.Or(b.board.Parent, "dsi"), "simple-panel-dsi"
		v.Name, v.Reg = "panel@0", "0"
	case b.isOnSPI():
		v.Parent, v.Compatible = cmp.Or(b.board.Parent, "spi"), "simple-panel-spi"
		v.Name, v.Reg = fmt.Sprintf("panel@%x", b.board.ChipSelect), fmt.Sprint(b.board.ChipSelect)
	default:
		// The driver finds such a node only at the root, and not on an eDP controller's AUX bus.
		v.Name, v.Compatible = "panel-"+strings.ReplaceAll(b.Panel.ID, "_", "-"), "simple-panel"
	}
}

// wires returns the properties that point at the board's regulator, pins and backlight.
func (b *builder) wires() []property {
	c := b.cycle
	wires := slices.Concat(b.supplyWire(), b.pinWire("enable-gpios", c.enable, true), b.pinWire("reset-gpios", c.reset, false), b.backlightWire())
	written := []string{"supply", "supplies", "backlight"}
	for _, p := range []pin{c.enable, c.reset} {
		if p.signal != nil {
			written = append(written, "gpios."+p.signal.Name)
		}
	}
	if c.enable.signal == nil {
		wires = append(wires, gpio("enable-gpios", b.board.Enable)...)
		written = append(written, "enable-gpio")
	}
	if b.Panel.Interface.TearingEffect {
		written = append(written, "gpios.te")
	}
	b.LeaveOutWiring("add them to the board's own tree; for a backlight, define its node there and name it as `backlight: LABEL`", written...)
	return wires
}

func (b *builder) supplyWire() []property {
	supply := b.cycle.supply.signal
	if supply == nil {
		return nil
	}
	regulator := b.board.Supply
	if i := slices.IndexFunc(b.board.Supplies, func(s panel.RailSupply) bool { return s.Rail == supply.Name }); i >= 0 {
		regulator = b.board.Supplies[i].Regulator
	} else if n := len(b.board.Supplies); n > 0 && b.Plan.SignalOf(power.AllRails) != nil {
		regulator = b.board.Supplies[n-1].Regulator
		if n > 1 {
			b.Lose("board.supplies", "wiring", "chain the regulators with vin-supply, and name only the last of the chain, as `supply:`",
				"%s has one supply, so it switches only %s", b.Driver, regulator)
		}
	}
	if regulator == "" {
		b.reportUnwired("power-supply", "<&...>", supply.Name, b.board.Enable == nil)
		return nil
	}
	return []property{{Name: "power-supply", Value: "<&" + regulator + ">"}}
}

// pinWire returns the property for a control pin. whileRunning is the logical value that
// the driver gives the GPIO while the panel is on.
func (b *builder) pinWire(name string, p pin, whileRunning bool) []property {
	if p.signal == nil {
		return nil
	}
	inverted := p.running != whileRunning
	i := slices.IndexFunc(b.board.GPIOs, func(g panel.ControlGPIO) bool { return g.Control == p.signal.Name })
	if i < 0 {
		b.reportUnwired(name, fmt.Sprintf("<&... LINE %s>", gpioFlag(p.signal.ActiveLow != inverted)), p.signal.Name, true)
		return nil
	}
	line := b.board.GPIOs[i].GPIO
	if inverted {
		line.Active = map[panel.Polarity]panel.Polarity{panel.Low: panel.High, panel.High: panel.Low}[line.Active]
	}
	return gpio(name, &line)
}

// backlightWire returns the backlight property. For a DSI panel without one, the driver
// makes a backlight that sends set_display_brightness, with levels up to 255.
func (b *builder) backlightWire() []property {
	const maxBrightness = 255
	switch byCommand := b.Panel.Backlight.DCS; {
	case b.board.Backlight.Node != "":
		return []property{{Name: "backlight", Value: "<&" + b.board.Backlight.Node + ">"}}
	case byCommand.IsZero():
		b.reportUnwired("backlight", "<&...>", "the backlight", b.board.Backlight.PWM == nil)
	case b.Panel.Interface.Type != panel.DSI:
		b.Lose("backlight.dcs", "backlight", "set the brightness in the init list, then waive this warning", "%s dims by command only on DSI", b.Driver)
	case byCommand.MaxBrightness != maxBrightness:
		b.Lose("backlight.dcs", "backlight", "use the driver of the linux target, or waive this warning if the panel takes those levels",
			"the panel's highest brightness is %d, and %s sends levels up to %d, with the low byte first", byCommand.MaxBrightness, b.Driver, maxBrightness)
	}
	return nil
}

// reportUnwired says in the comment that the board has to add a property. If the spec has
// a board and warn is set, it also warns.
func (b *builder) reportUnwired(name, pattern, signal string, warn bool) {
	b.view.Remarks = append(b.view.Remarks, "", "The board adds: "+fmt.Sprintf("&%s { %s = %s; };", b.view.Label, name, pattern))
	if b.Panel.Board != nil && warn {
		b.Lose("board", "wiring", "wire it under `board:`; if the board's own tree or its hardware does that, waive this warning",
			"the node has no %s, so nothing switches %s", name, signal)
	}
}

func gpio(name string, g *panel.GPIO) []property {
	if g == nil {
		return nil
	}
	cells := fmt.Sprint(g.Line)
	if g.Bank != nil {
		cells = fmt.Sprint(*g.Bank, g.Line)
	}
	flag := 0
	if g.Active == panel.Low {
		flag = 1
	}
	return []property{{name, fmt.Sprintf("<&%s %s %d>", g.Controller, cells, flag), gpioFlag(g.Active == panel.Low)}}
}

func gpioFlag(activeLow bool) string {
	if activeLow {
		return "GPIO_ACTIVE_LOW"
	}
	return "GPIO_ACTIVE_HIGH"
}
