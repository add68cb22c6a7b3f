package board

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/panel"
)

// linesInBank is the size of a bank in Linux's numbers for the pins of a controller that takes a bank.
const linesInBank = 32

// SetGPIO gives a node a property that names a GPIO, unless that is nil.
func SetGPIO(n *dts.Node, name string, g *panel.GPIO) {
	if g == nil {
		return
	}
	cells := []dts.Value{dts.Ref(g.Controller), dts.Cells(g.Line), dts.Bit(g.Active == panel.Low)}
	if g.Bank != nil {
		cells[1] = dts.Cells(*g.Bank, g.Line)
	}
	if g.LacksFlags {
		n.Set(name, cells[:2]...)
	} else {
		n.Set(name, cells...).Remark = "GPIO_ACTIVE_" + strings.ToUpper(string(g.Active))
	}
}

// line is one GPIO. Its bank is 0 if the controller has none.
type line struct {
	controller   *dts.Node
	bank, number uint32
}

func (l line) String() string {
	if l.controller.Number("#gpio-cells") == 3 {
		return fmt.Sprintf("line %d in bank %d of %s", l.number, l.bank, l.controller.Reference())
	}
	return fmt.Sprintf("line %d of %s", l.number, l.controller.Reference())
}

// linesOf returns the GPIOs that a property claims. Those of a hog, and those that raise an interrupt, count too.
func linesOf(p *dts.Property) (lines []line) {
	var list []specifier
	switch parent, _ := p.Node.Property("interrupt-parent").Reference(); {
	case p.Name == "gpios" && p.Node.Property("gpio-hog") != nil:
		list = cellsFor(p, p.Node.Parent, "#gpio-cells")
	case p.Name == "interrupts" && parent != nil:
		list = cellsFor(p, parent, "#interrupt-cells")
	case p.Name == "interrupts-extended":
		list = specifiers(p, "#interrupt-cells")
	case (strings.HasSuffix(p.Name, "gpios") || strings.HasSuffix(p.Name, "gpio")) && !strings.HasSuffix(p.Name, "nr-gpios") && p.Name != "ngpios":
		list = specifiers(p, "#gpio-cells")
	}
	for _, s := range list {
		// An interrupt is numbered as a GPIO only if it takes as many cells.
		switch {
		case len(s.cells) == 0 || len(s.cells) != int(s.provider.Number("#gpio-cells")):
		case len(s.cells) == 3:
			lines = append(lines, line{s.provider, s.cells[0], s.cells[1]})
		default:
			lines = append(lines, line{s.provider, 0, s.cells[0]})
		}
	}
	return lines
}

// cellsFor returns the entries of a property that does not name its provider.
func cellsFor(p *dts.Property, provider *dts.Node, cellsName string) (list []specifier) {
	numbers, _ := p.Numbers()
	for cells := range slices.Chunk(numbers, max(1, int(provider.Number(cellsName)))) {
		list = append(list, specifier{provider, cells})
	}
	return list
}

// wireGPIOs fits each GPIO to its controller, and checks that no device has it. That includes the GPIOs in board.source.
func (r *Route) wireGPIOs(uses []Use) {
	users := map[line][]*dts.Node{}
	var inOrder []line
	r.tree.Root.Walk(func(n *dts.Node) bool {
		for _, p := range n.Properties {
			if !strings.Contains(p.Name, "gpio") && !strings.HasPrefix(p.Name, "interrupts") || !n.IsEnabled() {
				continue
			}
			for _, l := range linesOf(p) {
				if !slices.Contains(users[l], n) {
					users[l] = append(users[l], n)
				}
				if p.References() != nil { // A blob has phandles in their place, so this is the spec's own source.
					inOrder = append(inOrder, l)
				}
			}
		}
		return n.IsEnabled()
	})
	for _, l := range inOrder {
		if len(users[l]) > 1 {
			r.fail(sourcePath, "give each line one user", "%v is used by both %s and %s", l, describe(users[l][0]), describe(users[l][1]))
		}
	}
	for _, u := range uses {
		if u.GPIO == nil {
			continue
		}
		l, ok := r.fitGPIO(u.At, u.GPIO)
		if !ok || users[l] == nil {
			continue
		}
		user := users[l][0]
		help := disableHelp(user)
		if regulators.has(user) && len(user.Labels) > 0 {
			help = fmt.Sprintf("if that regulator is the one that you mean, name it by its label %s; or, %s", user.Labels[0], help)
		}
		r.fail(u.At, help, "%v is in use by %s", l, describe(user))
	}
}

// fitGPIO gives a GPIO the cells that its controller takes, and enables that controller.
func (r *Route) fitGPIO(at diag.Path, g *panel.GPIO) (line, bool) {
	controller := r.find(at.To("controller"), g.Controller, gpioControllers)
	if controller == nil {
		return line{}, false
	}
	r.enable(controller)
	cells, count := controller.Number("#gpio-cells"), lineCount(controller)
	if cells == 3 && g.Bank == nil && g.Line >= linesInBank {
		g.Bank, g.Line = new(g.Line/linesInBank), g.Line%linesInBank
	}
	g.LacksFlags = cells == 1
	switch {
	case cells < 1 || cells > 3:
		r.fail(at, "set the property under `source:`", "%s takes %d cells, whose meaning panelgen does not know", describe(controller), cells)
	case cells == 3 && g.Bank == nil:
		r.fail(at, "add `bank:`, as in `bank: 1, line: 4` for the pin PB4", "%s takes a bank before the line", describe(controller))
	case cells != 3 && g.Bank != nil:
		r.fail(at.To("bank"), "remove the key, and name the bank's own controller", "%s takes no bank", describe(controller))
	case cells == 1 && g.Active == panel.Low:
		r.fail(at, "use a line of another controller", "%s takes no flags, so it has no line that is active low", describe(controller))
	case count != 0 && g.Line >= count:
		r.fail(at.To("line"), "count the lines of each controller or bank from 0", "%s has no line %d: its last is %d", describe(controller), g.Line, count-1)
	case g.Bank != nil:
		return line{controller, uint32(*g.Bank), uint32(g.Line)}, true
	default:
		return line{controller, 0, uint32(g.Line)}, true
	}
	return line{}, false
}

// lineCount returns the number of lines in a controller or in one of its banks, or 0 if the tree does not show it.
func lineCount(controller *dts.Node) int {
	if controller.Number("#gpio-cells") == 3 || controller.IsCompatible("rockchip,gpio-bank", "fsl,imx35-gpio", "fsl,imx8ulp-gpio", "ti,omap4-gpio", "ti,omap3-gpio") {
		return linesInBank
	}
	if controller.Property("gpio-ranges") != nil { // Some bindings count only the lines that the package has.
		return 0
	}
	return int(controller.Number("ngpios"))
}
