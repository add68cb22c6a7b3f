package raspberrypi

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/panel"
)

// Each function that adds a pin returns the keys below `board:` that it has written.

// addDC adds the data/command pin. Without one, the driver sends 9-bit words.
func (b *builder) addDC() []string {
	if b.Panel.Interface.Control != panel.SPIWithDC {
		return nil
	}
	dc := b.board().DC
	if dc == nil {
		b.reportMissingPin("dc-gpio", "dc", "the driver sends 9-bit words, which the panel does not understand")
		return nil
	}
	return b.addPin("dc-gpio", "gpios.dc", *dc, panel.High)
}

// addReset adds the pin of the control reset, which may be nil.
func (b *builder) addReset(reset *power.Signal) []string {
	if reset == nil {
		return nil
	}
	pins := b.board().GPIOs
	i := slices.IndexFunc(pins, func(g panel.ControlGPIO) bool { return g.Control == reset.Name })
	if i < 0 {
		b.reportMissingPin("reset-gpio", reset.Name, "nothing drives "+reset.Name)
		return nil
	}
	return b.addPin("reset-gpio", "gpios."+reset.Name, pins[i].GPIO, panel.Low)
}

// addBacklight adds the backlight's enable pin.
func (b *builder) addBacklight() []string {
	enable := b.board().Backlight.Enable
	if enable == nil {
		return nil
	}
	return b.addPin("backlight-gpio", "backlight.enable-gpio", *enable, panel.High)
}

// addPin adds a parameter that takes a GPIO's number. The overlays fix the controller,
// and the level at which each pin is active.
func (b *builder) addPin(parameter, key string, g panel.GPIO, active panel.Polarity) []string {
	at := diag.Path("board." + key)
	if g.Active != active {
		b.Refuse(at, "invert the signal on the board, or use the overlay of the devicetree target", "the pin is active %s, and %s drives %s only active %s", g.Active, b.Driver, parameter, active)
	}
	if g.Controller != "gpio" || g.Bank != nil {
		b.Lose(at, "wiring", "for a pin of the Raspberry Pi's own header, write `controller: gpio` and no bank",
			"%s has only the controller gpio, so %s=%d is not a line of %s", b.Driver, parameter, g.Line, g.Controller)
	}
	b.add(number(parameter, g.Line))
	return []string{key}
}

func (b *builder) reportMissingPin(parameter, name, result string) {
	b.Lose("board", "wiring", "add `"+name+": {controller: gpio, line: ...}` under board.gpios", "the file has no %s, so %s", parameter, result)
	b.say("The parameter %s is missing. Set it to the GPIO that drives %s.", parameter, name)
}

// leaveOutWiring warns of the board's wiring, except for the keys that were written.
func (b *builder) leaveOutWiring(written ...string) {
	help := "have the board do this in hardware, or use the overlay of the devicetree target"
	if b.board().Backlight.PWM != nil && b.Panel.Interface.Type != panel.DSI {
		help += "; for a PWM of 5 kHz, add the parameters backlight-pwm, backlight-pwm-chan, backlight-pwm-gpio and backlight-pwm-func"
	}
	b.LeaveOutWiring(help, written...)
}
