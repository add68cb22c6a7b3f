package devicetree

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

// powerWires returns the properties that point at the board's regulators and at
// the GPIOs of the panel's pins. It sets wiring.Unwired to those that the driver
// asks for and the board does not give, and warns of wiring that the driver ignores.
func (b *builder) powerWires() (wires []property) {
	if b.cycle.Driver == kernel.PanelSimple || b.cycle.Driver == kernel.PanelEDP {
		for _, g := range b.board.GPIOs {
			b.reportUndrivenGPIO(g)
		}
		wires = b.supplyWire("power-supply", b.onlyRegulator())
		return append(wires, gpio("enable-gpios", b.board.Enable)...)
	}

	supplies := b.cycle.Supplies()
	if b.board.Supply != "" && len(supplies) != 1 {
		b.report(diag.Warnf("board.supply", wiringRule, "%s switches %s, so it does not use this one regulator", b.cycle.Driver, english.Count(len(supplies), "rail")).
			WithHelp("name each rail's regulator under `supplies:` instead"))
	}
	if b.board.Enable != nil {
		b.report(diag.Warnf("board.enable-gpio", wiringRule, "%s has no enable GPIO, so nothing drives this GPIO", b.cycle.Driver).
			WithHelp("if it switches the supply, make it the GPIO of a regulator-fixed; otherwise add the pin to power.controls and to the steps, and wire it under `gpios:`"))
	}
	if b.cycle.Driver == kernel.PanelMIPIDBI {
		return b.dbiPowerWires()
	}
	for _, s := range supplies {
		wires = append(wires, b.supplyWire(kernel.PropertyName(s), b.regulatorFor(s))...)
	}
	for _, s := range b.cycle.Controls() {
		i := slices.IndexFunc(b.board.GPIOs, func(g panel.ControlGPIO) bool { return g.Control == s.Name })
		if i >= 0 {
			wires = append(wires, gpio(kernel.PropertyName(s), &b.board.GPIOs[i].GPIO)...)
			continue
		}
		b.wiring.Unwired = append(b.wiring.Unwired, unwired{kernel.PropertyName(s), "<&... LINE " + bit(s.ActiveLow) + ">", "gpios"})
	}
	if kernel.SwitchesBacklightSupply(b.Panel) {
		wires = append(wires, phandle("backlight-supply", b.board.Backlight.Supply)...)
		if b.board.Backlight.Supply == "" {
			b.wiring.Unwired = append(b.wiring.Unwired, unwired{"backlight-supply", "<&...>", "backlight.supply"})
		}
	}
	return wires
}

// unwired is a property that the driver asks for and the spec's board does not give.
type unwired struct {
	Name string
	// Pattern shows the form of the value.
	Pattern string
	// Key is the key under board that would give it.
	Key string
}

// supplyWire returns the property for a regulator. Without a regulator, it returns
// none and records the property as unwired.
func (b *builder) supplyWire(name, regulator string) []property {
	if regulator == "" {
		key := "supply"
		if b.Interface.Type != panel.EDP && len(b.cycle.Supplies()) > 1 {
			key = "supplies"
		}
		b.wiring.Unwired = append(b.wiring.Unwired, unwired{name, "<&...>", key})
	}
	return phandle(name, regulator)
}

// regulatorFor returns the regulator for one of the supplies that the driver switches, or "".
// A panel with a single supply may also have it from board.supply.
func (b *builder) regulatorFor(supply power.Signal) string {
	if len(b.cycle.Supplies()) == 1 {
		return b.onlyRegulator()
	}
	return b.regulatorOf(supply)
}

// regulatorOf returns the regulator that board.supplies gives a rail, or "".
func (b *builder) regulatorOf(rail power.Signal) string {
	for _, s := range b.board.Supplies {
		if s.Rail == rail.Name {
			return s.Regulator
		}
	}
	return ""
}

// onlyRegulator returns the regulator for a driver that switches one supply, or ""
// if the board names none. Of several, it takes that of the rail that goes on first,
// and warns that the others stay off.
func (b *builder) onlyRegulator() string {
	if len(b.board.Supplies) == 0 {
		return b.board.Supply
	}
	chosen := b.board.Supplies[0].Regulator
	if first, ok := b.cycle.Plan.Find(panel.RailOn); ok && first.Signal.Kind == power.Rail {
		chosen = b.regulatorOf(*first.Signal)
	}
	help := "write the order of the rails under power.up, so that the panel gets a driver that switches each one"
	if b.Interface.Type == panel.EDP {
		help = "chain the regulators with vin-supply, and name only the last of the chain, as `supply:`"
	}
	for _, s := range b.board.Supplies {
		if s.Regulator != chosen {
			b.report(diag.Warnf(diag.Path("board.supplies").To(s.Rail), wiringRule, "%s switches one regulator, so nothing turns on %s for %s", b.cycle.Driver, s.Regulator, s.Rail).
				WithHelp("%s", help))
		}
	}
	return chosen
}

func (b *builder) reportUndrivenGPIO(g panel.ControlGPIO) {
	help := "write the steps that drive the pin under power.up, so that the panel gets a driver of its own"
	switch b.Interface.Type {
	case panel.EDP:
		help = "remove the key; if the pin may switch together with the supply, give it as `enable-gpio:`"
	case panel.SPI:
		help = "remove the key; of the control pins, the driver knows only reset, and only if power.up drives it"
	}
	b.report(diag.Warnf(diag.Path("board.gpios").To(g.Control), wiringRule, "%s has no pin called %s, so nothing drives this GPIO", b.cycle.Driver, g.Control).
		WithHelp("%s", help))
}

// checkOverlayWiring warns of each connection that the overlay lacks.
func (b *builder) checkOverlayWiring() {
	for _, u := range b.wiring.Unwired {
		f := diag.Warnf("board", wiringRule, "the overlay has no %s, so Linux will not switch that supply", u.Name).
			WithHelp("add `%s:`; for a supply that is always on, name its regulator-fixed", u.Key)
		switch {
		case u.Name == "dc-gpios":
			f = diag.Warnf("board", wiringRule, "the overlay has no dc-gpios, so Linux cannot send commands to the panel").WithHelp("add `dc:` under `gpios:`")
		case u.Key == "gpios":
			f = diag.Warnf("board", wiringRule, "the overlay has no %s, so Linux will not drive that pin", u.Name).
				WithHelp("add the pin under `gpios:`; if the board drives it in hardware, waive this warning")
		case b.board.Enable != nil && b.cycle.Driver != kernel.OwnDriver:
			f.Severity = diag.Note // the GPIO switches the panel instead
		}
		b.report(f)
	}
	if len(b.board.Endpoints) == 0 && b.Interface.Type != panel.SPI {
		b.report(diag.Warnf("board", wiringRule, "the overlay connects the panel to no video source").
			WithHelp("add `endpoints:`; if the board's own tree makes the connection, waive this warning"))
	}
}
