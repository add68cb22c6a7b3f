package devicetree

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
)

// spiProperties returns the properties of a node on an SPI bus: the clock, its mode,
// and the data/command pin.
func (b *builder) spiProperties() []property {
	link := b.Interface
	properties := []property{number("spi-max-frequency", link.SPIClock.Hz())}
	if link.SPIMode&2 != 0 {
		properties = append(properties, property{Name: "spi-cpol"})
	}
	if link.SPIMode&1 != 0 {
		properties = append(properties, property{Name: "spi-cpha"})
	}
	if link.Control == panel.SPIWithDC && b.board.DC == nil {
		b.wiring.Unwired = append(b.wiring.Unwired, unwired{"dc-gpios", "<&... LINE 0>", "gpios"})
	}
	return append(properties, gpio("dc-gpios", b.board.DC)...)
}

// dbiPowerWires is [builder.powerWires] for panel-mipi-dbi, which knows two supplies
// and a reset pin.
func (b *builder) dbiPowerWires() (wires []property) {
	for i, s := range b.cycle.DBISupplies() {
		wires = append(wires, b.supplyWire([]string{"power-supply", "io-supply"}[i], b.regulatorFor(*s))...)
	}
	reset := b.cycle.DBIReset()
	isReset := func(g panel.ControlGPIO) bool { return reset != nil && g.Control == reset.Name }
	for _, g := range b.board.GPIOs {
		if !isReset(g) {
			b.reportUndrivenGPIO(g)
		}
	}
	// The driver sets this GPIO to 0 to reset the panel. So its flag is the opposite of
	// the usual one: an active-low reset is declared active high.
	if i := slices.IndexFunc(b.board.GPIOs, isReset); i >= 0 {
		line := b.board.GPIOs[i].GPIO
		line.Active = map[panel.Polarity]panel.Polarity{panel.Low: panel.High, panel.High: panel.Low}[line.Active]
		wire := gpio("reset-gpios", &line)[0]
		wire.Remark += "; this driver writes 0 to reset"
		wires = append(wires, wire)
	} else if reset != nil {
		b.wiring.Unwired = append(b.wiring.Unwired, unwired{"reset-gpios", "<&... LINE " + bit(!reset.ActiveLow) + ">", "gpios"})
	}
	return wires
}

// dbiForm returns the node of an SPI panel under panel-mipi-dbi.
func (b *builder) dbiForm() *form {
	link, m := b.Interface, b.Preferred()
	f := &form{wiring: b.wiring, Compatible: []string{b.Compatible, "panel-mipi-dbi-spi"}}
	f.say("The generic binding for SPI panels. The driver loads the panel's commands from",
		"/lib/firmware/"+b.Compatible+".bin, which the linux target writes.",
		"", "If the driver is a module, list panel-mipi-dbi in /etc/modules-load.d/. It does",
		"not load by itself, because the SPI bus asks only for the first compatible.",
		"", "To pass dtbs_check, add this to the compatibles in panel-mipi-dbi-spi.yaml:", "", "         - "+b.Compatible)
	f.Window = &window{Width: m.Horizontal.Active, Height: m.Vertical.Active, Offset: link.Offset}
	f.cycle = b.addBacklightDelays(f, b.cycle)

	// Without write-only, the driver would skip the commands if the display is already
	// on, and would turn a write to a vendor's register into a read if a standard read
	// has the same code.
	f.add(property{Name: "write-only"}, number("width-mm", b.Size.Width.MM()), number("height-mm", b.Size.Height.MM()))
	if link.Format != "rgb565" {
		f.add(property{Name: "format", Value: `"b6x2g6x2r6x2"`})
		b.report(diag.Warnf("interface.format", bindingRule, "panel-mipi-dbi sends %s with blue first, so red and blue will be swapped", link.Format).
			WithHelp("use rgb565; or in a spec for Linux, flip the BGR bit (08) of command 36 and waive this warning"))
	}
	if b.Rotation != 0 {
		b.report(diag.Warnf("rotation", bindingRule, "panel-mipi-dbi reads no rotation, so the node leaves out %d", b.Rotation).
			WithHelp("rotate the picture with command 36 instead, give the rotated size as the mode, and remove this key"))
	}
	b.describeUnwired(f)
	return f
}

// window is the panel-timing node of panel-mipi-dbi: the visible part of the
// controller's memory.
type window struct {
	Width, Height int
	panel.Offset
}
