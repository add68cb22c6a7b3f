package spec

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/panel"
)

func describeConnector(c panel.Connector) connector {
	return connector{Part: c.Part, Mating: c.Mating, Count: c.Count, Pins: convertAll(c.Pins, describePin)}
}

func describePin(p panel.Pin) pin {
	return pin{Pin: pinRun{p.First, p.Last}, Signal: p.Signal, Description: p.Description}
}

func (p pinRun) MarshalText() ([]byte, error) {
	if p.first == p.last {
		return fmt.Append(nil, p.first), nil
	}
	return fmt.Appendf(nil, "%d-%d", p.first, p.last), nil
}

func describeBoard(p *panel.Panel) *board {
	b, controls := p.Board, p.Power.Controls
	if b == nil && p.FPGA == nil {
		return nil
	}
	if b == nil {
		b = &panel.Board{}
	}
	light := b.Backlight
	out := &board{
		Parent: b.Parent, ChipSelect: b.ChipSelect, Binding: b.Binding, Supply: b.Supply, Enable: describeGpio(b.Enable), HPD: describeGpio(b.HPD),
		Endpoints: convertAll(b.Endpoints, func(e panel.Endpoint) endpoint { return endpoint(e) }),
		Backlight: boardBacklight{Node: light.Node, Supply: light.Supply, Enable: describeGpio(light.Enable)},
		FPGA:      describeFPGA(p.FPGA),
	}
	for _, s := range b.Supplies {
		out.Supplies = append(out.Supplies, entry[string]{s.Rail, s.Regulator})
	}
	for _, g := range b.GPIOs {
		inverted := !slices.ContainsFunc(controls, func(c panel.Control) bool { return c.Name == g.Control && c.Active == g.GPIO.Active })
		out.GPIOs = append(out.GPIOs, entry[controlGPIO]{g.Control, controlGPIO{g.GPIO.Controller, g.GPIO.Bank, g.GPIO.Line, inverted}})
	}
	for _, pin := range []entry[*panel.GPIO]{{"dc", b.DC}, {"te", b.TE}} {
		if g := pin.Value; g != nil {
			out.GPIOs = append(out.GPIOs, entry[controlGPIO]{pin.Name, controlGPIO{g.Controller, g.Bank, g.Line, g.Active == panel.Low}})
		}
	}
	if pwm := light.PWM; pwm != nil {
		out.Backlight.PWM = &pwmOutput{Controller: pwm.Controller, Channel: pwm.Channel, Cells: unlessDefault(pwm.Cells, 3), Inverted: pwm.Inverted}
	}
	return out
}

func describeGpio(g *panel.GPIO) *gpio {
	if g == nil {
		return nil
	}
	return &gpio{Controller: g.Controller, Bank: g.Bank, Line: g.Line, Active: unlessDefault(g.Active, panel.High)}
}

func describeFPGA(f *panel.FPGA) *fpga {
	if f == nil {
		return nil
	}
	entries := func(pins []panel.NamedPin) namedPins {
		return convertAll(pins, func(p panel.NamedPin) entry[panel.PackagePin] { return entry[panel.PackagePin]{p.Name, p.Pin} })
	}
	p := f.Pins
	out := &fpga{Device: f.Device, Package: f.Package, Clock: f.Clock, Pins: fpgaPins{
		Clock: p.Clock, PanelOn: p.PanelOn, PixelClock: p.PixelClock, HSync: p.HSync, VSync: p.VSync, DE: p.DE,
		Red: p.Red, Green: p.Green, Blue: p.Blue, Supply: p.Supply, Supplies: entries(p.Supplies), Controls: entries(p.Controls),
		BacklightSupply: p.BacklightSupply, BacklightEnable: p.BacklightEnable, PWM: p.PWM,
		SPICS: p.SPICS, SPISCK: p.SPISCK, SPIMOSI: p.SPIMOSI, SPIDC: p.SPIDC, Ready: p.Ready,
	}}
	if s := f.Source; s != nil {
		out.Source = &fpgaSource{Module: s.Module, Inputs: entries(s.Inputs), Outputs: entries(s.Outputs), Inouts: entries(s.Inouts)}
	}
	return out
}
