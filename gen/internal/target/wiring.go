package target

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

// LeaveOutWiring reports the loss of the board's supplies, pins and backlight, except for the keys
// that the target has written, such as "gpios.dc".
func (j *Job) LeaveOutWiring(help string, written ...string) {
	if j.Panel.Board == nil {
		return
	}
	keys := slices.DeleteFunc(wiringKeys(j.Panel.Board), func(key string) bool { return slices.Contains(written, key) })
	if len(keys) > 0 {
		j.Lose(diag.Path("board."+keys[0]), "wiring", help, "the file leaves out the board's %s", english.List(keys))
	}
}

// wiringKeys returns the keys below `board:` that wire a supply, a pin or the backlight.
func wiringKeys(b *panel.Board) (keys []string) {
	add := func(key string, present bool) {
		if present {
			keys = append(keys, key)
		}
	}
	add("supply", b.Supply != "")
	add("supplies", len(b.Supplies) > 0)
	add("enable-gpio", b.Enable != nil)
	add("hpd-gpio", b.HPD != nil)
	add("gpios.dc", b.DC != nil)
	add("gpios.te", b.TE != nil)
	for _, g := range b.GPIOs {
		keys = append(keys, "gpios."+g.Control)
	}
	add("backlight", b.Backlight.Node != "")
	add("backlight.pwm", b.Backlight.PWM != nil)
	add("backlight.supply", b.Backlight.Supply != "")
	add("backlight.enable-gpio", b.Backlight.Enable != nil)
	return keys
}
