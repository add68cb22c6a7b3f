package ice40

import (
	"cmp"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/target/fpga/rtl"
	"github.com/panelgen/panelgen/gen/panel"
)

// addSequencer adds a port for each of the sequencer's outputs that can have a pin.
func (w *wiring) addSequencer(plan *power.Plan) {
	supplies := w.namedPins(plan, power.Rail, "supplies", w.Supplies)
	controls := w.namedPins(plan, power.Control, "controls", w.Controls)
	for i := range plan.Signals {
		signal := &plan.Signals[i]
		p := output(rtl.PortOf(signal).Name, control)
		p.Idle = rtl.PortOf(signal).Idle
		switch signal.Kind {
		case power.AllRails:
			w.add(p, "supply", w.Supply, stated)
		case power.Rail:
			w.add(p, "supplies."+cmp.Or(supplies[signal].Name, signal.Name), supplies[signal].Pin, stated)
		case power.Control:
			w.add(p, "controls."+cmp.Or(controls[signal].Name, signal.Name), controls[signal].Pin, stated)
		case power.BacklightSupply:
			w.add(p, "backlight-supply", w.BacklightSupply, optional)
		case power.PWM:
			w.add(p, "pwm", w.PWM, optional)
		case power.BacklightEnable:
			w.add(p, "backlight-enable", w.BacklightEnable, optional)
		case power.Video: // It starts and stops the pixel clock, and has no pin.
		}
	}
	w.add(output("ready", control), "ready", w.Ready, optional)

	if w.BacklightSupply == "" && w.PWM == "" && w.BacklightEnable == "" {
		w.missing = append(w.missing, "the backlight (pwm, backlight-enable or backlight-supply)")
	}
	if plan.SignalOf(power.AllRails) == nil {
		w.forbid("supply", w.Supply, "power.up switches each rail by itself", "give each rail's pin under `supplies:`")
	}
	if plan.SignalOf(power.BacklightEnable) == nil {
		w.forbid("backlight-enable", w.BacklightEnable, "the backlight has `enable-pin: false`", "remove the key")
	}
}

// namedPins matches the entries below a key with the plan's rails or controls. Names match as
// they do in power steps, so "iovcc" finds IOVCC.
func (w *wiring) namedPins(plan *power.Plan, k power.Kind, key string, entries []panel.NamedPin) map[*power.Signal]panel.NamedPin {
	var names []string
	for _, s := range plan.Signals {
		if s.Kind == k {
			names = append(names, s.Name)
		}
	}
	pins := map[*power.Signal]panel.NamedPin{}
	for _, e := range entries {
		at, signal := pinsPath.To(key, e.Name), plan.Named(e.Name)
		switch {
		case k == power.Rail && plan.SignalOf(power.AllRails) != nil:
			w.Refuse(at, "give that switch's pin as `supply:`, or switch each rail in power.up",
				"the panel's rails have one switch, so %q has no pin of its own", e.Name)
		case names == nil:
			w.Refuse(at, "remove the key, or declare the signal under `power:` and switch it in power.up",
				"power.up has no %s, so nothing drives the pin for %q", key, e.Name)
		case signal == nil || signal.Kind != k:
			w.Refuse(at, diag.Suggest(e.Name, names), "%q is none of the %s that the sequencer switches", e.Name, key)
		case pins[signal].Name != "":
			w.Refuse(at, "remove one of the two keys", "%q is wired twice", signal.Name)
		default:
			pins[signal] = e
		}
	}
	return pins
}
