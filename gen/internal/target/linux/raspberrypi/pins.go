package raspberrypi

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
)

const (
	// lastHeaderLine is the highest GPIO on the 40-pin header, and lastLine the highest of the chip.
	lastHeaderLine, lastLine = 27, 53
	ownLineHelp              = "wire the signal to another GPIO"
)

// lineUse is a job that the panel's bus has for some GPIOs.
type lineUse struct {
	lines []int
	what  string
	// release says how to free the lines, if the panel can do without them.
	release string
}

// span returns the lines from first to last.
func span(first, last int) (lines []int) {
	for line := first; line <= last; line++ {
		lines = append(lines, line)
	}
	return lines
}

// addPin adds a parameter that takes a GPIO's number, if the board has that pin. The overlays fix
// the controller, and the level at which each pin is active. key is the pin's place below board.
func (b *builder) addPin(parameter, key string, g *panel.GPIO, active panel.Polarity) {
	if g == nil {
		return
	}
	at := diag.Path("board." + key)
	b.written = append(b.written, key)
	b.add(number(parameter, g.Line))
	use := slices.IndexFunc(b.uses, func(u lineUse) bool { return slices.Contains(u.lines, g.Line) })
	switch {
	case g.Controller != "gpio" || g.Bank != nil:
		b.Refuse(at, "for a pin of the Raspberry Pi's own header, write `controller: gpio` and no bank; for another controller, use the devicetree target",
			"%s has only the controller gpio, and this is a line of %s", b.Driver, g.Controller)
	case g.Active != active:
		b.Refuse(at, "invert the signal on the board, or use the overlay of the devicetree target",
			"the pin is active %s, and %s drives %s only active %s", g.Active, b.Driver, parameter, active)
	case g.Line > lastLine:
		b.Refuse(at, "give the GPIO's number, and not that of the header's pin", "a Raspberry Pi has no GPIO %d (its header has 0 to %d)", g.Line, lastHeaderLine)
	case use >= 0 && b.uses[use].release == "":
		b.Refuse(at, ownLineHelp, "GPIO %d is %s", g.Line, b.uses[use].what)
	case use >= 0:
		b.Lose(at, "wiring", fmt.Sprintf("%s, or free it with the overlay %s", ownLineHelp, b.uses[use].release), "GPIO %d is also %s", g.Line, b.uses[use].what)
	case g.Line > lastHeaderLine:
		b.Lose(at, "wiring", ownLineHelp, "GPIO %d is free only on some Compute Modules", g.Line)
	}
}

// addBacklight adds the backlight's enable pin, and reports the wiring that no parameter has taken.
func (b *builder) addBacklight() {
	b.addPin("backlight-gpio", "backlight.enable-gpio", b.board.Backlight.Enable, panel.High)
	help := "use the overlay of the devicetree target"
	if b.board.Backlight.PWM != nil {
		help += "; or, for a PWM of 5 kHz, remove the key and add the parameters backlight-pwm, backlight-pwm-chan, backlight-pwm-gpio and backlight-pwm-func"
	}
	b.LeaveOutWiring(help, b.written...)
}
