package devicetree

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/internal/target/linux/nodes"
	"github.com/panelgen/panelgen/gen/panel"
)

// connection is a supply or a pin that a driver asks for.
type connection struct {
	property string
	// regulator or gpio is the board's, if it has one.
	regulator string
	gpio      *panel.GPIO
	// activeLow is for the example of a pin that the board does not wire.
	activeLow bool
	// key is the one below board that wires it.
	key string
}

// connections returns the supplies and pins that a form's driver asks for.
func (b *builder) connections(form *kernel.Form) (list []connection) {
	link, supplies := b.Panel.Interface, kernel.Supplies(b.Plan)
	if link.Bus().DCPin && kernel.IsOnSPI(link, b.Plan) {
		list = append(list, connection{property: "dc-gpios", gpio: b.board.DC, key: "gpios.dc"})
	}
	for i, s := range supplies {
		c := connection{property: kernel.PropertyName(s), regulator: kernel.OnlyRegulator(b.Panel.Board), key: "supply"}
		if len(supplies) > 1 {
			c.regulator, c.key = b.board.RegulatorOf(s.Name), "supplies."+s.Name
		}
		if form.Driver != kernel.OwnDriver {
			if i > 1 {
				break
			}
			c.property = []string{"power-supply", "io-supply"}[i] // only panel-mipi-dbi has the second
		}
		list = append(list, c)
	}
	for _, s := range kernel.Controls(b.Plan) {
		c := connection{property: kernel.PropertyName(s), gpio: b.board.GPIOOf(s.Name), activeLow: s.ActiveLow, key: "gpios." + s.Name}
		if form.Driver == kernel.PanelMIPIDBI {
			if reset := form.Fit.Reset; reset == nil || reset.Index != s.Index {
				continue
			}
			// This driver writes 0 to reset the panel, so the flag is the opposite of the usual one.
			if c.property, c.activeLow = "reset-gpios", !c.activeLow; c.gpio != nil {
				c.gpio = c.gpio.Inverted()
			}
		}
		list = append(list, c)
	}
	if kernel.SwitchesBacklightSupply(b.Panel) {
		list = append(list, connection{property: "backlight-supply", regulator: b.board.Backlight.Supply, key: "backlight.supply"})
	}
	return list
}

// wire sets the properties that point at the board. It returns what the board's tree has to add.
func (b *builder) wire(n *node, form *kernel.Form) (unwired []string) {
	link := b.Panel.Interface
	if kernel.IsOnSPI(link, b.Plan) {
		n.Set("spi-max-frequency", dts.Cells(min(link.SPIClock.Hz(), math.MaxUint32)))
		for i, flag := range []string{"spi-cpol", "spi-cpha"} {
			if link.SPIMode&(2>>i) != 0 {
				n.Set(flag)
			}
		}
	}
	for _, c := range b.connections(form) {
		switch {
		case c.regulator != "":
			n.Set(c.property, dts.Ref(c.regulator))
		case c.gpio != nil:
			nodes.SetGPIO(n.Node, c.property, c.gpio)
		case strings.HasSuffix(c.property, "-supply"):
			unwired = append(unwired, fmt.Sprintf("&%s { %s = <&...>; };", b.label, c.property))
		default:
			unwired = append(unwired, fmt.Sprintf("&%s { %s = <&... LINE %d>; };", b.label, c.property, map[bool]int{true: 1}[c.activeLow]))
		}
	}
	if p := n.Property("reset-gpios"); p != nil && form.Driver == kernel.PanelMIPIDBI {
		p.Remark += "; this driver writes 0 to reset"
	}
	if kernel.IsPlain(b.Panel, b.Plan) {
		nodes.SetGPIO(n.Node, "enable-gpios", b.board.Enable)
	}
	nodes.SetGPIO(n.Node, "hpd-gpios", b.board.HPD)
	if link.Type == panel.DSI {
		nodes.SetGPIO(n.Node, "te-gpios", b.board.TE)
	}
	if light := nodes.SetBacklight(n.Node, b.Panel, form.Board); light != nil {
		b.define("label", light.Labels[0])
		b.define("node", "/"+light.Name)
	}
	return append(unwired, b.setRegulators(n, form)...)
}

// setRegulators gives the board's regulators what a form needs of them. If the board has none, it
// returns that as source.
func (b *builder) setRegulators(n *node, form *kernel.Form) (unwired []string) {
	if form.Driver == kernel.PanelMIPIDBI {
		for _, label := range b.board.Regulators() {
			n.tree.Open(label).Set("regulator-always-on")
		}
	}
	for i, time := range []panel.Microseconds{form.Board.Ramp, form.Board.OffTime} {
		name, remark := []string{"regulator-enable-ramp-delay", "off-on-delay-us"}[i], []string{"in microseconds", "for a regulator-fixed"}[i]
		switch label := kernel.OnlyRegulator(b.Panel.Board); {
		case time == 0:
		case label == "":
			unwired = append(unwired, fmt.Sprintf("%s = <%d>; to the regulator", name, time.US()))
		default:
			n.tree.Open(label).Set(name, dts.Cells(time.US())).Remark = remark
		}
	}
	return unwired
}

// checkBoard reports wiring that the driver in use lacks or ignores. j is for all files with the wiring.
func (b *builder) checkBoard(j *target.Job, forms kernel.Forms) {
	if b.Panel.Board == nil {
		return
	}
	driver, connections := forms.Used.Driver, b.connections(forms.Used)
	if b.board.Binding != "" && !forms.IsChosen && b.Panel.Interface.Bus().Timed {
		j.Note("board.binding", "binding", "remove the key", "the %s binding cannot drive this panel, so the overlay is for %s", b.board.Binding, driver)
	}
	for _, label := range b.board.Regulators() {
		if slices.ContainsFunc(connections, func(c connection) bool { return c.regulator == label }) {
			continue
		}
		at, help := diag.Path("board.supplies"), "switch each rail by name under power.up; or chain the regulators with vin-supply, and name the last as `supply:`"
		if b.board.Supply != "" {
			at, help = "board.supply", "name each rail's regulator under `supplies:` instead"
		}
		j.Lose(at, "wiring", help, "no step switches the regulator %s, so nothing turns it on", label)
	}
	for _, g := range b.board.GPIOs {
		if key := "gpios." + g.Control; !slices.ContainsFunc(connections, func(c connection) bool { return c.key == key }) {
			j.Lose(diag.Path("board").To("gpios", g.Control), "wiring", "write the steps that drive the pin under power.up", "%s does not drive the pin %s", driver, g.Control)
		}
	}
	if b.board.Enable != nil && !kernel.IsPlain(b.Panel, b.Plan) {
		j.Lose("board.enable-gpio", "wiring", "if it switches the supply, make it the GPIO of a regulator-fixed; otherwise add the pin to power.controls and to the steps, and wire it under `gpios:`",
			"%s has no enable GPIO, so nothing drives this GPIO", driver)
	}
	b.checkOverlay(j.Only(overlayFile), connections)
	nodes.CheckBacklight(j)
}

// checkOverlay reports each connection that the overlay lacks. A panel's only supply may be always
// on, unless a maximum time starts or ends at it.
func (b *builder) checkOverlay(j *target.Job, connections []connection) {
	mayStayOn := b.board.Enable != nil || b.Plan.SupplyMaximum() == ""
	for _, c := range connections {
		report := j.Lose
		if c.key == "supply" && mayStayOn || c.key == "backlight.supply" {
			report = j.Note
		}
		if c.regulator == "" && c.gpio == nil {
			report("board", "wiring", fmt.Sprintf("add `%s` under board", c.key), "the overlay has no %s, so Linux does not switch it", c.property)
		}
	}
	if len(b.board.Endpoints) == 0 && b.channels() != nil {
		j.Note("board", "wiring", "add `endpoints:`, unless the board's own tree makes the connection", "the overlay connects the panel to no video source")
	}
}
