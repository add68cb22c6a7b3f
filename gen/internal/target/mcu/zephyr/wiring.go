package zephyr

import (
	"cmp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/optional"
)

// addNode returns the panel's node on its bus. Without a parent in the spec, that has the label by
// which Zephyr's display shields find it. A parent that is an SPI controller gets a MIPI DBI bus on top.
func (m *module) addNode(j *target.Job, tree *dts.Tree) *dts.Node {
	link, b := j.Panel.Interface, optional.Or(j.Panel.Board, panel.Board{})
	parent := b.Parent
	if link.Bus().Timed && parent == statedLabel(j.Panel) {
		parent = ""
	}
	var bus *dts.Node
	switch {
	case link.Type == panel.DSI:
		m.Bus = cmp.Or(parent, "zephyr_mipi_dsi")
	case link.Type == panel.I8080:
		m.Bus = cmp.Or(parent, "zephyr_mipi_dbi_parallel")
	case b.DC == nil && (parent == "" || link.Bus().DCPin || strings.Contains(parent, "dbi")):
		m.Bus = cmp.Or(parent, "zephyr_mipi_dbi_spi")
	default:
		m.Bus, parent = j.Panel.ID+"_dbi", cmp.Or(parent, "spi")
		tree.Open(parent).Set("status", dts.Strings("okay"))
		bus = tree.Root.Open(hyphens(m.Bus), m.Bus)
		bus.Set("compatible", dts.Strings("zephyr,mipi-dbi-spi"))
		bus.Set("spi-dev", dts.Ref(parent))
		bus.Set("write-only")
	}
	if bus == nil {
		bus = tree.Open(m.Bus)
		bus.Set("status", dts.Strings("okay"))
	}
	setGPIO(bus, "dc-gpios", b.DC)
	return bus.OpenAt(hyphens(m.Label), b.ChipSelect, m.Label)
}

// wire gives the panel's node the board's pins, regulators and PWM, and reports those that it has no place for.
func (m *module) wire(j *target.Job, node *dts.Node) {
	b := optional.Or(j.Panel.Board, panel.Board{})
	written := []string{"gpios.dc", "backlight", "backlight.pwm"}
	if b.Backlight.Node != "" {
		j.Note("board.backlight", "backlight", "to leave that to the driver, wire `pwm` or `enable-gpio` instead", "your application has to switch on the backlight %s", b.Backlight.Node)
	}
	gpio := func(s pin, key string, g *panel.GPIO) {
		written = append(written, key)
		setGPIO(node, s.Property+"-gpios", g)
	}
	regulator := func(s pin, key, label string) {
		if written = append(written, key); label != "" {
			node.Set(s.Property+"-supply", dts.Ref(label))
		}
	}
	for _, s := range m.Switches {
		switch {
		case s.IsControl():
			gpio(s, "gpios."+s.Name, b.GPIOOf(s.Name))
		case s.Kind == power.BacklightEnable:
			gpio(s, "backlight.enable-gpio", b.Backlight.Enable)
		case s.Kind == power.BacklightSupply:
			regulator(s, "backlight.supply", b.Backlight.Supply)
		case s.Kind == power.Rail && b.Supplies != nil:
			regulator(s, "supplies", b.RegulatorOf(s.Name))
		case !slices.Contains(written, "supply"):
			regulator(s, "supply", b.Supply)
			gpio(s, "enable-gpio", b.Enable)
		}
	}
	if pwm := b.Backlight.PWM; pwm != nil {
		cells := []dts.Value{dts.Ref(pwm.Controller), dts.Cells(pwm.Channel), dts.Cells(m.PWMPeriod), dts.Bit(pwm.Inverted)}
		node.Set("pwms", cells[:1+max(2, pwm.Cells)]...)
	}
	for _, s := range b.Switches {
		fixed := node.Tree.Root.Open(hyphens(s.Label), s.Label)
		fixed.Set("compatible", dts.Strings("regulator-fixed"))
		fixed.Set("regulator-name", dts.Strings(s.Label))
		setGPIO(fixed, "enable-gpios", s.GPIO)
		if s.From != "" {
			j.Lose("board", "wiring", "remove `from`, and keep that regulator on", "Zephyr does not turn on %s, which feeds %s", s.From, s.Label)
		}
	}
	j.LeaveOutWiring("wire it with a GPIO or a PWM, or remove the key and let the application switch it", written...)
}

func setGPIO(node *dts.Node, name string, g *panel.GPIO) {
	if g == nil {
		return
	}
	line := dts.Cells(g.Line)
	if g.Bank != nil {
		line = dts.Cells(*g.Bank, g.Line)
	}
	node.Set(name, dts.Ref(g.Controller), line, dts.Macro("GPIO_ACTIVE_"+strings.ToUpper(string(g.Active))))
}
