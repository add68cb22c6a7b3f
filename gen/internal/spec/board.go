package spec

import (
	"cmp"
	"reflect"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/optional"
)

type board struct {
	// The board's device tree, compiled with dtc -@, as a path from this file's folder. With it, the overlay sets up the
	// whole way from the display controller to the panel, and each label, GPIO and PWM is checked.
	Tree string `yaml:"tree" spec:"length=1000"`
	// The label or the path of the node that feeds the panel: a DSI host, an LVDS or eDP encoder, a display controller, a
	// bridge, or an SPI controller. `panelgen board` lists them. With it, parent, endpoints and cells are not needed.
	Output string `yaml:"output" spec:"pattern=node,length=500"`
	// A chip between the output and the panel, which the overlay adds.
	Bridge *bridge `yaml:"bridge"`
	// The labels of the pin groups that the output needs. Write [] for a parallel bus whose pins need no setting.
	Pinctrl []string `yaml:"pinctrl" spec:"pattern=label,length=100,items=16"`
	// Device-tree source for anything else, such as `&hdmi { status = "disabled"; };`. The other keys can name its labels.
	Source string `yaml:"source" spec:"length=50000"`
	// What drives the panel, on a board without a tree. The modes are fitted to the clocks that it makes.
	Host hostName `yaml:"host" spec:"exact"`
	// The clock that the host divides by a whole number to make the pixel clock. The modes are fitted to it. On an i.MX8MP,
	// the overlay sets the video PLL to it. Default: what panelgen knows of the host.
	ParentClock panel.Hertz `yaml:"parent-clock" spec:"min=1000,max=4294967295"`
	// The label of the node that holds the panel. Default: edp for eDP, dsi for DSI, spi for a panel that takes commands
	// over SPI, and otherwise the root.
	Parent string `yaml:"parent" spec:"pattern=label,length=100"`
	// SPI: the controller's chip select that the panel is on. Default: 0.
	ChipSelect int `yaml:"chip-select" spec:"min=0,max=255"`
	// The form of the overlay's panel node: generic needs no kernel patch, simple needs the entry from the linux
	// target. Default: generic, if the interface has one. A panel that gets its own driver has only that form.
	Binding panel.Binding `yaml:"binding" spec:"enum=generic|simple"`
	// The regulator for the panel's logic, if its rails have one switch.
	Supply supply `yaml:"supply"`
	// The regulator for each of power.rails, as in {IOVCC: vcc_io, VCI: vcc_lcd}.
	Supplies []entry[supply] `yaml:"supplies" spec:"named,items=16"`
	// The GPIO for each of power.controls, as in {reset: {controller: gpio1, line: 8}}. The key dc is the
	// data/command pin of spi-dc, and te is the tearing effect signal.
	GPIOs []entry[controlGPIO] `yaml:"gpios" spec:"named,items=16"`
	// The GPIO that goes on and off together with the supply. For a pin with a timing of its own, use gpios.
	Enable *gpio `yaml:"enable-gpio"`
	// eDP: the GPIO that reads HPD, when the controller does not read it.
	HPD *gpio `yaml:"hpd-gpio"`
	// The video source's endpoint. For two LVDS channels, that of the odd pixels and then that of the even ones.
	Endpoints []endpoint `yaml:"endpoints" spec:"items=2"`
	// The backlight's wiring, or the label of a backlight node that the board has already.
	Backlight boardBacklight `yaml:"backlight"`
	// An iCE40 that drives an RGB panel, for the ice40 target. The other keys are for Linux, and may all be left out.
	FPGA *fpga `yaml:"fpga" format:"block"`
}

type supply struct {
	// The label of a regulator that the board has.
	Node string `yaml:"node" spec:"short,oneof=regulator,pattern=label,length=100"`
	// The GPIO that switches the supply. The output adds a fixed regulator for it.
	GPIO *gpio `yaml:"gpio" spec:"oneof=regulator"`
	// With gpio: the label of the regulator that feeds the switch.
	From string `yaml:"from" spec:"pattern=label,length=100"`
}

type bridge struct {
	// The chip, which turns DSI into one or two channels of LVDS.
	Compatible bridgeName `yaml:"compatible" spec:"required,exact"`
	// The label of its I2C controller.
	Bus string `yaml:"bus" spec:"required,pattern=label,length=100"`
	// Its I2C address: 0x2c, or 0x2d if its ADDR pin is high.
	Address int `yaml:"address" spec:"required,min=8,max=119" format:"hex"`
	// The number of DSI lanes that lead to it. Default: all that the output has.
	Lanes int `yaml:"lanes" spec:"min=1,max=4"`
	// The label of the regulator for its VCC.
	Supply string `yaml:"supply" spec:"pattern=label,length=100"`
	// The GPIO on its EN pin.
	Enable *gpio `yaml:"enable-gpio"`
}

type bridgeName string

func (bridgeName) Words() []string { return []string{"ti,sn65dsi83", "ti,sn65dsi84"} }

type gpioLine struct {
	// The label of the GPIO controller.
	Controller string `yaml:"controller" spec:"required,pattern=label,length=100"`
	// The bank, for a controller with three cells, such as Allwinner's.
	Bank *int `yaml:"bank" spec:"min=0,max=65535"`
	// The line's number in the controller or bank.
	Line int `yaml:"line" spec:"required,min=0,max=65535"`
}

type gpio struct {
	gpioLine
	// The level at which the signal is asserted. Default: high.
	Active panel.Polarity `yaml:"active" spec:"enum=high|low"`
}

type controlGPIO struct {
	gpioLine
	// The board inverts the signal on its way to the panel. Otherwise the GPIO is active at the control's own level.
	Inverted bool `yaml:"inverted"`
}

type endpoint struct {
	// The label of the endpoint. With a path, it is the label of the node at which the path starts.
	Node string `yaml:"node" spec:"required,short,pattern=label,length=100"`
	// The path from that node to the endpoint, such as ports/port@1/endpoint. The output adds the nodes that the board lacks.
	Path string `yaml:"path" spec:"pattern=endpoint"`
}

type boardBacklight struct {
	// The label of a backlight node that the board has already.
	Node string `yaml:"node" spec:"short,pattern=label,length=100"`
	// The PWM output that dims the light. A pwm-backlight node is derived from it and the panel's limits.
	PWM *pwmOutput `yaml:"pwm"`
	// The backlight's regulator.
	Supply supply `yaml:"supply"`
	// The GPIO that enables the backlight. Without pwm, it switches a light that cannot be dimmed.
	Enable *gpio `yaml:"enable-gpio"`
}

type pwmOutput struct {
	// The label of the PWM controller.
	Controller string `yaml:"controller" spec:"required,short,pattern=label,length=100"`
	// The controller's output. Default: 0.
	Channel int `yaml:"channel" spec:"min=0,max=65535"`
	// The controller's #pwm-cells. Default: what the tree says, or else 3.
	Cells int `yaml:"cells" spec:"enum=1|2|3"`
	// The board inverts the signal on its way to the panel.
	Inverted bool `yaml:"inverted"`
}

const boardPath diag.Path = "board"

// model returns the part of the wiring that does not depend on the panel's rails and pins.
func (b *board) model() *panel.Board {
	light := b.Backlight
	out := &panel.Board{
		Tree: b.Tree, Output: b.Output, Pinctrl: b.Pinctrl, Source: b.Source, ParentClock: b.ParentClock,
		Parent: b.Parent, ChipSelect: b.ChipSelect, Binding: b.Binding, Enable: b.Enable.model(), HPD: b.HPD.model(),
		Endpoints: convertAll(b.Endpoints, func(e endpoint) panel.Endpoint { return panel.Endpoint(e) }),
		Backlight: panel.BoardBacklight{Node: light.Node, Enable: light.Enable.model()},
	}
	if c := b.Bridge; c != nil {
		out.Bridge = &panel.Bridge{Compatible: string(c.Compatible), Bus: c.Bus, Address: c.Address, Lanes: c.Lanes, Supply: c.Supply, Enable: c.Enable.model()}
	}
	if pwm := light.PWM; pwm != nil {
		out.Backlight.PWM = &panel.PWMOutput{Controller: pwm.Controller, Channel: pwm.Channel, Cells: cmp.Or(pwm.Cells, 3), Inverted: pwm.Inverted}
	}
	return out
}

// board returns the wiring for a device tree, or nil if the section says only what makes the clock.
func (r *resolver) board(b *board) *panel.Board {
	if b == nil {
		return nil
	}
	onlyHost := board{FPGA: b.FPGA, Host: b.Host, ParentClock: b.ParentClock}
	if !r.Panel.Interface.Embedded() {
		onlyHost.Tree, onlyHost.Output = b.Tree, b.Output
	}
	if reflect.DeepEqual(*b, onlyHost) && !reflect.DeepEqual(*b, board{}) {
		return nil
	}
	w := &wiring{resolver: r, Board: r.wiring}
	w.Supply = w.regulator("board.supply", b.Supply, "supply")
	w.Backlight.Supply = w.regulator("board.backlight.supply", b.Backlight.Supply, "backlight_supply")
	w.addSupplies(b)
	w.addGPIO("board.enable-gpio", w.Enable)
	w.addGPIO("board.hpd-gpio", w.HPD)
	w.addGPIO("board.backlight.enable-gpio", w.Backlight.Enable)
	if w.Bridge != nil {
		w.regulator("board.bridge.supply", supply{Node: w.Bridge.Supply}, "")
		w.addGPIO("board.bridge.enable-gpio", w.Bridge.Enable)
	}
	if r.valid(linkPath) {
		r.boardLink(w.Board)
		w.addControls(b)
	}
	if r.Route != nil && r.Plan != nil && r.valid(boardPath, linkPath) {
		r.Route.Wire(r.Panel.Interface, w.Board, r.Plan.IsOnSPI(r.Panel.Interface), w.uses)
		r.takeRouteFindings()
	}
	if r.valid("board.backlight") {
		r.boardBacklight(w.Backlight)
	}
	w.checkGPIOsDiffer()
	return w.Board
}

func (g *gpio) model() *panel.GPIO {
	if g == nil {
		return nil
	}
	return &panel.GPIO{Controller: g.Controller, Bank: g.Bank, Line: g.Line, Active: cmp.Or(g.Active, panel.High)}
}

func describeBoard(p *panel.Panel) *board {
	if p.Board == nil && p.FPGA == nil {
		return nil
	}
	b, controls := optional.Or(p.Board, panel.Board{}), p.Power.Controls
	light := b.Backlight
	regulator := func(label string) supply {
		if i := slices.IndexFunc(b.Switches, func(s panel.Switch) bool { return s.Label == label }); i >= 0 {
			return supply{GPIO: describeGPIO(b.Switches[i].GPIO), From: b.Switches[i].From}
		}
		return supply{Node: label}
	}
	out := &board{
		Pinctrl: b.Pinctrl, Source: b.Source, Parent: b.Parent, ChipSelect: b.ChipSelect, Binding: b.Binding, Supply: regulator(b.Supply), Enable: describeGPIO(b.Enable), HPD: describeGPIO(b.HPD),
		Endpoints: convertAll(b.Endpoints, func(e panel.Endpoint) endpoint { return endpoint(e) }),
		Backlight: boardBacklight{Node: light.Node, Supply: regulator(light.Supply), Enable: describeGPIO(light.Enable)},
		FPGA:      describeFPGA(p.FPGA),
		Supplies:  convertAll(b.Supplies, func(s panel.RailSupply) entry[supply] { return entry[supply]{s.Rail, regulator(s.Regulator)} }),
	}
	for _, g := range b.GPIOs {
		inverted := !slices.ContainsFunc(controls, func(c panel.Control) bool { return c.Name == g.Control && c.Active == g.GPIO.Active })
		out.GPIOs = append(out.GPIOs, entry[controlGPIO]{g.Control, controlGPIO{lineOf(&g.GPIO), inverted}})
	}
	for _, pin := range []entry[*panel.GPIO]{{"dc", b.DC}, {"te", b.TE}} {
		if g := pin.Value; g != nil {
			out.GPIOs = append(out.GPIOs, entry[controlGPIO]{pin.Name, controlGPIO{lineOf(g), g.Active == panel.Low}})
		}
	}
	if pwm := light.PWM; pwm != nil {
		out.Backlight.PWM = &pwmOutput{Controller: pwm.Controller, Channel: pwm.Channel, Cells: unlessDefault(pwm.Cells, 3), Inverted: pwm.Inverted}
	}
	return out
}

func describeGPIO(g *panel.GPIO) *gpio {
	if g == nil {
		return nil
	}
	return &gpio{lineOf(g), unlessDefault(g.Active, panel.High)}
}

func lineOf(g *panel.GPIO) gpioLine { return gpioLine{g.Controller, g.Bank, g.Line} }

func (r *resolver) boardLink(b *panel.Board) {
	link := r.Panel.Interface
	if !link.Embedded() {
		r.report(diag.Errorf(boardPath, "board", "a display on %s is plugged in, and has no node to wire", link.Type).
			WithHelp("remove the section, or set the interface's type to edp, lvds, dpi, dsi or spi"))
		return
	}
	switch {
	case b.HPD != nil && link.Type != panel.EDP:
		r.report(diag.Errorf("board.hpd-gpio", "board", "an interface of type %s has no HPD signal", link.Type).WithHelp("remove the key"))
	case b.HPD != nil && !link.HPD:
		r.report(diag.Errorf("board.hpd-gpio", "board", "the board reads HPD, but the interface says `hpd: false`").WithHelp("remove one of the two"))
	}
	if b.Binding == panel.GenericBinding && link.Type == panel.DSI {
		r.report(diag.Errorf("board.binding", "board", "Linux has no generic binding for DSI panels").WithHelp("remove the key"))
	}
	if b.ChipSelect != 0 && link.Control == "" {
		r.report(diag.Errorf("board.chip-select", "board", "the panel has no SPI bus").WithHelp("remove the key"))
	}
	switch n := len(b.Endpoints); {
	case n == 0 || !r.valid("board.endpoints"):
	case !link.Bus().Timed:
		r.report(diag.Errorf("board.endpoints", "board", "an SPI panel gets its pixels over the SPI bus, so it has no endpoint").
			WithHelp("remove the key; `parent:` names the SPI controller"))
	case n != link.PixelsPerClock():
		r.report(diag.Errorf("board.endpoints", "board", "the number of endpoints is %d, and the link needs %d", n, link.PixelsPerClock()).
			WithHelp("give one, or for two LVDS channels that of the odd pixels and then that of the even ones"))
	case n == 2 && b.Endpoints[0] == b.Endpoints[1]:
		r.report(diag.Errorf("board.endpoints.1", "board", "both channels have the same endpoint").WithHelp("name the endpoint of the even pixels"))
	}
}

func (r *resolver) boardBacklight(b panel.BoardBacklight) {
	const at diag.Path = "board.backlight"
	switches := b.Supply != "" || b.Enable != nil
	byCommand := !r.Panel.Backlight.DCS.IsZero()
	switch {
	case byCommand && (b.Node != "" || b.PWM != nil || b.Enable != nil):
		r.report(diag.Errorf(at, "board", "the panel is dimmed by command, so its backlight takes only a supply").
			WithHelp("remove the other keys, or remove backlight.dcs if the board dims the light itself"))
	case byCommand && b.Supply != "" && r.Panel.Backlight.Supply == panel.Rail{}:
		r.report(diag.Errorf(at.To("supply"), "board", "the spec describes no backlight supply for the driver to switch").WithHelp("add backlight.supply, or remove this key"))
	case byCommand:
	case b.Node != "" && (b.PWM != nil || switches):
		r.report(diag.Errorf(at.To("node"), "board", "the backlight is both the board's node %s and wired here", b.Node).
			WithHelp("keep either node, or pwm with its supply and enable-gpio"))
	case b.PWM == nil && b.Enable == nil && b.Supply != "":
		r.report(diag.Errorf(at, "board", `%s has a supply, and neither "pwm" nor "enable-gpio"`, at).WithHelp("add one, as in `pwm: {controller: pwm0, channel: 0}`"))
	case b.PWM == nil:
	case b.PWM.Inverted && b.PWM.Cells < 3:
		r.report(diag.Errorf(at.To("pwm", "inverted"), "board", "inverting takes a third cell, and the controller has %d", b.PWM.Cells).
			WithHelp("check the controller's #pwm-cells"))
	case b.PWM.Channel > 0 && b.PWM.Cells == 1 && !b.PWM.HasFixedPeriod:
		r.report(diag.Errorf(at.To("pwm", "channel"), "board", "a controller with one cell takes only the period, so it has no channel %d", b.PWM.Channel).
			WithHelp("check the controller's #pwm-cells"))
	}
}
