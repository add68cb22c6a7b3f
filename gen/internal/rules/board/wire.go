package board

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/chip/host"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/panel"
)

// kind is a kind of node that a spec names by its label.
type kind struct {
	name string
	has  func(*dts.Node) bool
}

func hasProperty(name string) func(*dts.Node) bool {
	return func(n *dts.Node) bool { return n.Property(name) != nil }
}

// isBus reports whether a node is named after a bus, as in i2c@fe5b0000, ecspi@2008000 or spi-gpio, and is no group of pins.
func isBus(name string) func(*dts.Node) bool {
	return func(n *dts.Node) bool {
		return strings.Contains(n.BaseName(), name) && (n.Property("#address-cells") != nil || n.Property("compatible") != nil) && !isPinGroup(n)
	}
}

var (
	anyNode         = kind{"node", func(*dts.Node) bool { return true }}
	gpioControllers = kind{"GPIO controller", hasProperty("#gpio-cells")}
	pwmControllers  = kind{"PWM controller", func(n *dts.Node) bool { return pwmOf(n).Property("#pwm-cells") != nil }}
	i2cControllers  = kind{"I2C bus", isBus("i2c")}
	spiControllers  = kind{"SPI controller", isBus("spi")}
	pinGroups       = kind{"pin group", isPinGroup}
	regulators      = kind{"regulator", func(n *dts.Node) bool {
		return slices.ContainsFunc(n.Properties, func(p *dts.Property) bool { return strings.HasPrefix(p.Name, "regulator-") }) ||
			n.Parent != nil && strings.Contains(n.Parent.Name, "regulators") || host.Matches([]string{"*regulator*"}, n.Compatibles())
	}}
	// A backlight can be a part of any chip on an I2C bus.
	backlights = kind{"backlight", func(n *dts.Node) bool {
		return isBacklight(n) || n.Property("compatible") != nil && n.Parent != nil && i2cControllers.has(n.Parent) && !regulators.has(n)
	}}
)

// pwmOf returns the node that a label stands for as a PWM controller. That of an STM32's timer is a child without a label.
func pwmOf(n *dts.Node) *dts.Node {
	if child := n.Child("pwm"); child != nil && child.Labels == nil {
		return child
	}
	return n
}

func isBacklight(n *dts.Node) bool {
	return host.Matches([]string{"*backlight*", "*wled*"}, n.Compatibles()) || strings.Contains(n.Name, "backlight") && !regulators.has(n) && !isPinGroup(n)
}

// Use is a place in a spec that names one of the board's regulators, or one of its GPIOs.
type Use struct {
	At        diag.Path
	Regulator string
	GPIO      *panel.GPIO
}

// Wire checks the rest of a board section against the tree, and enables what it names. It gives
// the board's GPIOs and its PWM the cells that their controllers take.
func (r *Route) Wire(link panel.Interface, b *panel.Board, isOnSPI bool, uses []Use) {
	if isOnSPI {
		r.wireSPI(link, b)
	} else if b.Parent != "" && link.Bus().DataEnable && b.Output != "" && r.find("board.parent", b.Parent, anyNode) != nil {
		r.Parent = b.Parent
	}
	if light := b.Backlight; light.PWM != nil {
		r.wirePWM(light.PWM)
	} else if light.Node != "" {
		if n := r.find("board.backlight", light.Node, backlights); n != nil {
			r.enable(n)
			for _, pwm := range specifiers(n.Property("pwms"), "#pwm-cells") {
				r.enableBus("board.backlight", pwm.provider)
			}
		}
	}
	for _, u := range uses {
		if u.Regulator == "" {
			continue
		}
		if n := r.find(u.At, u.Regulator, regulators); n != nil {
			r.enable(n)
		}
	}
	r.wireGPIOs(uses)
	if bridge := b.Bridge; bridge != nil && !diag.AnyError(r.Findings) {
		chip := r.twin(ownerOf(r.tree.Find(r.Endpoints[0].Node)))
		if bridge.Supply != "" {
			chip.Set("vcc-supply", dts.Ref(bridge.Supply))
		}
		SetGPIO(chip, "enable-gpios", bridge.Enable)
	}
}

// wireSPI puts the panel on an SPI controller: the output if it has no video, and otherwise the parent.
func (r *Route) wireSPI(link panel.Interface, b *panel.Board) {
	at, label := diag.Path("board.parent"), b.Parent
	if !link.Bus().Timed && b.Output != "" {
		at, label = outputPath, b.Output
	}
	if label == "" {
		key := map[bool]string{true: "parent", false: "output"}[link.Bus().Timed]
		r.fail("board", suggest("", labelsOf(r.tree.nodes(spiControllers.has)), spiControllers.name), "the board needs `%s:`, the label of the panel's SPI controller", key)
		return
	}
	bus := r.find(at, label, spiControllers)
	if bus == nil {
		return
	}
	r.Parent = targetOf(bus)
	r.isAddressFree(at, bus, b.ChipSelect, fmt.Sprint("chip select ", b.ChipSelect))
	if b.ChipSelect >= max(1, int(bus.Number("num-cs")), len(specifiers(bus.Property("cs-gpios"), "#gpio-cells"))) {
		r.note("board.chip-select", "unless the controller has that many by itself, add num-cs or cs-gpios under `source:`", "the board's tree does not show that %s has the chip select %d", label, b.ChipSelect)
	}
	switch {
	case link.Bus().Timed: // The spec's pin groups are those of the video.
		r.enableBus(at, bus)
	case b.Pinctrl == nil && !bus.IsEnabled() && r.tree.lacksPins(bus):
		r.failWithoutPins(at, bus, func(n *dts.Node) bool { return strings.Contains(strings.Join(n.Labels, ""), "spi") && isPinGroup(n) })
	default:
		r.usePins(bus, b.Pinctrl)
		r.enable(bus)
	}
}

// isAddressFree reports whether no enabled device has an address on a bus, and reports an error if one does.
func (r *Route) isAddressFree(at diag.Path, bus *dts.Node, address int, what string) bool {
	user := numbered(children(bus, func(n *dts.Node) bool { return n.IsEnabled() && n.Property("reg") != nil }), address)
	if user != nil {
		r.fail(at, disableHelp(user), "%s of %s is in use by %s", what, bus.Reference(), describe(user))
	}
	return user == nil
}

func (r *Route) wirePWM(pwm *panel.PWMOutput) {
	const at diag.Path = "board.backlight.pwm"
	controller := pwmOf(r.find(at, pwm.Controller, pwmControllers))
	if controller == nil {
		return
	}
	pwm.Cells = int(controller.Number("#pwm-cells"))
	pwm.HasFixedPeriod = pwm.Cells == 1 && host.Matches([]string{"google,cros-ec-pwm*"}, controller.Compatibles())
	if pwm.Cells < 1 || pwm.Cells > 3 {
		r.fail(at, "describe the backlight under `source:`, and name its label as `backlight:`", "%s takes %d cells, whose meaning panelgen does not know", describe(controller), pwm.Cells)
	}
	r.enableBus(at, controller)
	isOutput := func(s specifier) bool {
		return s.provider == controller && (len(s.cells) < 2 && !pwm.HasFixedPeriod || cmp.Or(s.cells[:min(1, len(s.cells))]...) == uint32(pwm.Channel))
	}
	user := cmp.Or(r.tree.nodes(func(n *dts.Node) bool {
		return slices.ContainsFunc(specifiers(n.Property("pwms"), "#pwm-cells"), isOutput) && isAvailable(n)
	})...)
	if user != nil {
		help := disableHelp(user)
		if backlights.has(user) && len(user.Labels) > 0 {
			help = fmt.Sprintf("use that node, with `backlight: %s`; or, %s", user.Labels[0], help)
		}
		r.fail(at, help, "channel %d of %s is in use by %s", pwm.Channel, pwm.Controller, describe(user))
	}
	if controller.Labels == nil {
		pwm.Controller = r.labelOf(controller, "_pwm")
		r.set(controller, "#pwm-cells", dts.Cells(pwm.Cells)) // dtc looks for it beside the label.
	}
}
