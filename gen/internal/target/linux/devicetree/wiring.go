package devicetree

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/rules/board"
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

// connectionsOf returns the supplies and pins that a form's driver asks for.
func connectionsOf(f *nodes.File, form *kernel.Form) (list []connection) {
	link, supplies := f.Panel.Interface, kernel.Supplies(f.Plan)
	if link.Bus().DCPin && f.Plan.IsOnSPI(link) {
		list = append(list, connection{property: "dc-gpios", gpio: f.Board.DC, key: "gpios.dc"})
	}
	for i, s := range supplies {
		c := connection{property: kernel.PropertyName(s), regulator: kernel.OnlyRegulator(f.Panel), key: "supply"}
		if len(supplies) > 1 {
			c.regulator, c.key = f.Board.RegulatorOf(s.Name), "supplies."+s.Name
		}
		if form.Driver != kernel.OwnDriver {
			if i > 1 {
				break
			}
			c.property = []string{"power-supply", "io-supply"}[i] // only panel-mipi-dbi has the second
		}
		list = append(list, c)
	}
	for _, s := range kernel.Controls(f.Plan) {
		c := connection{property: kernel.PropertyName(s), gpio: f.Board.GPIOOf(s.Name), activeLow: s.ActiveLow, key: "gpios." + s.Name}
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
	if kernel.SwitchesBacklightSupply(f.Panel) {
		list = append(list, connection{property: "backlight-supply", regulator: f.Board.Backlight.Supply, key: "backlight.supply"})
	}
	return list
}

// wire sets the properties that point at the board. It returns what the board's tree has to add.
func (n *node) wire() (unwired []string) {
	link := n.Panel.Interface
	if n.Plan.IsOnSPI(link) {
		n.Node.Set("spi-max-frequency", dts.Cells(min(link.SPIClock.Hz(), math.MaxUint32)))
		for i, flag := range []string{"spi-cpol", "spi-cpha"} {
			if link.SPIMode&(2>>i) != 0 {
				n.Node.Set(flag)
			}
		}
	}
	for _, c := range connectionsOf(n.File, n.form) {
		switch {
		case c.regulator != "":
			n.Node.Set(c.property, dts.Ref(c.regulator))
		case c.gpio != nil:
			board.SetGPIO(n.Node, c.property, c.gpio)
		case strings.HasSuffix(c.property, "-supply"):
			unwired = append(unwired, fmt.Sprintf("&%s { %s = <&...>; };", n.Label, c.property))
		default:
			unwired = append(unwired, fmt.Sprintf("&%s { %s = <&... LINE %d>; };", n.Label, c.property, map[bool]int{true: 1}[c.activeLow]))
		}
	}
	if p := n.Node.Property("reset-gpios"); p != nil && n.form.Driver == kernel.PanelMIPIDBI {
		p.Remark += "; this driver writes 0 to reset"
	}
	if n.isPlain {
		board.SetGPIO(n.Node, "enable-gpios", n.Board.Enable)
	}
	board.SetGPIO(n.Node, "hpd-gpios", n.Board.HPD)
	if link.Type == panel.DSI {
		board.SetGPIO(n.Node, "te-gpios", n.Board.TE)
	}
	n.SetBacklight(n.form.Board)
	return append(unwired, n.setRegulators()...)
}

// setRegulators gives the board's regulators what a form needs of them. If the board has none, it
// returns that as source.
func (n *node) setRegulators() (unwired []string) {
	if n.form.Driver == kernel.PanelMIPIDBI {
		for _, label := range n.Board.Regulators() {
			n.Tree.Open(label).Set("regulator-always-on")
		}
	}
	for i, time := range []panel.Microseconds{n.form.Board.Ramp, n.form.Board.OffTime} {
		name, remark := []string{"regulator-enable-ramp-delay", "off-on-delay-us"}[i], []string{"in microseconds", "for a regulator-fixed"}[i]
		switch label := kernel.OnlyRegulator(n.Panel); {
		case time == 0:
		case label == "":
			unwired = append(unwired, fmt.Sprintf("%s = <%d>; to the regulator", name, time.US()))
		default:
			n.Tree.Open(label).Set(name, dts.Cells(time.US())).Remark = remark
		}
	}
	return unwired
}

// checkBoard reports wiring that the driver in use lacks or ignores. f is for all files with the wiring.
func checkBoard(f *nodes.File, forms kernel.Forms) {
	if f.Panel.Board == nil {
		return
	}
	driver, connections := forms.Used.Driver, connectionsOf(f, forms.Used)
	if f.Board.Binding != "" && !forms.IsChosen && f.Panel.Interface.Bus().Timed {
		f.Note("board.binding", "binding", "remove the key", "the %s binding cannot drive this panel, so the overlay is for %s", f.Board.Binding, driver)
	}
	if f.Route != nil && f.Route.PanelMustBe != "" && string(driver) != f.Route.PanelMustBe {
		f.Refuse("board.output", "add `binding: generic` under board; that binding needs the panel's size, and takes one supply and no commands",
			"the output's driver takes only a panel with the compatible %s, and this one needs %s", f.Route.PanelMustBe, driver)
	}
	if f.Route != nil && f.Route.NeedsBusFormat && f.Panel.Assumes(panel.AssumedBusFormat) {
		f.Refuse("board.output", "add `bus-format:` under interface, as the panel is wired", "the output's driver needs the format of the bus, which the spec only assumes")
	}
	var switched []string
	for _, c := range connections {
		switched = append(switched, c.regulator)
	}
	nodes.CheckRegulators(f.Job, switched)
	for _, g := range f.Board.GPIOs {
		if key := "gpios." + g.Control; !slices.ContainsFunc(connections, func(c connection) bool { return c.key == key }) {
			f.Lose(diag.Path("board").To("gpios", g.Control), "wiring", "write the steps that drive the pin under power.up", "%s does not drive the pin %s", driver, g.Control)
		}
	}
	if f.Board.Enable != nil && !forms.IsPlain {
		f.Lose("board.enable-gpio", "wiring", "if it switches the supply, make it the GPIO of a regulator-fixed; otherwise add the pin to power.controls and to the steps, and wire it under `gpios:`",
			"%s has no enable GPIO, so nothing drives this GPIO", driver)
	}
	checkOverlay(f, connections)
	nodes.CheckBacklight(f.Job)
}

// checkOverlay reports each connection that the overlay lacks.
func checkOverlay(f *nodes.File, connections []connection) {
	j := f.Only(overlayFile)
	for _, c := range connections {
		report := j.Lose
		if c.key == "supply" && f.SupplyMayStayOn() || c.key == "backlight.supply" {
			report = j.Note
		}
		if c.regulator == "" && c.gpio == nil {
			report("board", "wiring", fmt.Sprintf("add `%s` under board", c.key), "the overlay has no %s, so Linux does not switch it", c.property)
		}
	}
	if f.Route == nil && len(f.Board.Endpoints) == 0 && f.Panel.Interface.Bus().Timed {
		j.Note("board", "wiring", "add `endpoints:`, unless the board's own tree makes the connection", "the overlay connects the panel to no video source")
	}
}
