package spec

import (
	"reflect"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	rulesboard "github.com/panelgen/panelgen/gen/internal/rules/board"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/panel"
)

// This file matches a board's regulators and GPIOs with the panel's rails and pins.

// wiring is the model of a board section, while its regulators and GPIOs are being added.
type wiring struct {
	*resolver
	*panel.Board
	// uses lists the places that name a regulator or a GPIO of the board.
	uses []rulesboard.Use
}

func (w *wiring) addGPIO(at diag.Path, g *panel.GPIO) {
	if g != nil {
		w.uses = append(w.uses, rulesboard.Use{At: at, GPIO: g})
	}
}

// regulator returns the label of a supply's regulator. One that the output adds is named by the id and a suffix.
func (w *wiring) regulator(at diag.Path, s supply, suffix string) string {
	if s.GPIO == nil {
		if s.From != "" || s.Node == "" && w.Has(at) && w.valid(at) {
			w.report(diag.Errorf(at, "board", `%s lacks "gpio"`, at).WithHelp("write a regulator's label, or as in `{gpio: {controller: gpio0, line: 23}}`"))
		}
		w.uses = append(w.uses, rulesboard.Use{At: at, Regulator: s.Node})
		return s.Node
	}
	label := w.Panel.ID + "_" + suffix
	for w.Route != nil && w.Route.HasLabel(label) {
		label += "_"
	}
	added := panel.Switch{Label: label, GPIO: s.GPIO.model(), From: s.From}
	w.Switches = append(w.Switches, added)
	w.uses = append(w.uses, rulesboard.Use{At: at.To("from"), Regulator: s.From}, rulesboard.Use{At: at.To("gpio"), GPIO: added.GPIO})
	return label
}

// addSupplies matches the keys of board.supplies with the panel's rails.
func (w *wiring) addSupplies(b *board) {
	const parent diag.Path = "board.supplies"
	if w.Supply != "" && len(b.Supplies) > 0 {
		w.report(diag.Errorf("board.supply", "board", "the board has both supply and supplies").
			WithHelp("keep `supplies:`, which names a regulator for each rail, and remove this key"))
	}
	names := convertAll(w.Panel.Power.Rails, func(rail panel.Rail) string { return rail.Name })
	used := map[int]bool{}
	for _, e := range b.Supplies {
		i, ok := w.wiredSignal(parent.To(e.Name), e.Name, names, "power.rails", used)
		switch {
		case !ok:
		case w.Panel.Power.Rails[i].NotSwitched:
			w.report(diag.Errorf(parent.To(e.Name), "board", "the rail %q has `switched: false`, so no driver asks for its regulator", e.Name).
				WithHelp("remove this key"))
		default:
			label := w.regulator(parent.To(e.Name), e.Value, power.Identifier(names[i])+"_supply")
			w.Supplies = append(w.Supplies, panel.RailSupply{Rail: names[i], Regulator: label})
		}
	}
}

// addControls matches the keys of board.gpios with the panel's control pins, and with the link's own pins dc and te.
func (w *wiring) addControls(b *board) {
	w.GPIOs = slices.Grow(w.GPIOs, len(b.GPIOs)) // The uses point into the list.
	names := convertAll(w.Panel.Power.Controls, func(c panel.Control) string { return c.Name })
	controls, link := len(names), w.Panel.Interface
	if link.Bus().DCPin {
		names = append(names, "dc")
	}
	if link.TearingEffect {
		names = append(names, "te")
	}
	used := map[int]bool{}
	for _, e := range b.GPIOs {
		at := diag.Path("board.gpios").To(e.Name)
		needs := map[string]string{"dc": "`control: spi-dc`", "te": "`tearing-effect: true`"}[e.Name]
		if needs != "" && !slices.ContainsFunc(names, func(name string) bool { return power.Identifier(name) == e.Name }) {
			w.report(diag.Errorf(at, "board", "the interface uses no %s pin", e.Name).WithHelp("remove the GPIO, or give the interface %s", needs))
			continue
		}
		i, ok := w.wiredSignal(at, e.Name, names, "power.controls", used)
		if !ok {
			continue
		}
		line := &panel.GPIO{Controller: e.Value.Controller, Bank: e.Value.Bank, Line: e.Value.Line, Active: panel.High}
		if activeLow := i < controls && w.Panel.Power.Controls[i].Active == panel.Low; activeLow != e.Value.Inverted {
			line.Active = panel.Low
		}
		switch {
		case i < controls:
			w.GPIOs = append(w.GPIOs, panel.ControlGPIO{Control: names[i], GPIO: *line})
			line = &w.GPIOs[len(w.GPIOs)-1].GPIO
		case names[i] == "dc":
			w.DC = line
		default:
			w.TE = line
		}
		w.addGPIO(at, line)
	}
}

// wiredSignal returns the index of name among names, which are those in the spec's
// list, and marks the index as used. Names match as they do in power steps, so
// "iovcc" finds IOVCC. It reports an error and returns false if the name is unknown
// or its index is already used.
func (r *resolver) wiredSignal(at diag.Path, name string, names []string, list diag.Path, used map[int]bool) (int, bool) {
	id := power.Identifier(name)
	i := slices.IndexFunc(names, func(n string) bool { return id != "" && power.Identifier(n) == id })
	switch {
	case !r.valid(list):
	case i < 0 && len(names) == 0:
		r.report(diag.Errorf(at, "board", "%q is not in %s, which is empty", name, list).WithHelp("add it there, or remove this key"))
	case i < 0:
		r.report(diag.Errorf(at, "board", "%q is not in %s", name, list).WithHelp("%s", diag.Suggest(name, names)))
	case used[i]:
		r.report(diag.Errorf(at, "board", "%q is wired twice", names[i]).WithHelp("remove one of the two keys"))
	default:
		used[i] = true
		return i, true
	}
	return 0, false
}

// checkGPIOsDiffer refuses a GPIO line that has two users. Linux gives the line to
// the first, and the second then fails to probe.
func (w *wiring) checkGPIOsDiffer() {
	lines := slices.DeleteFunc(w.uses, func(u rulesboard.Use) bool { return u.GPIO == nil })
	for i, u := range lines {
		for _, other := range lines[:i] {
			if a, b := u.GPIO, other.GPIO; w.valid(u.At, other.At) && a.Controller == b.Controller && a.Line == b.Line && reflect.DeepEqual(a.Bank, b.Bank) {
				w.report(diag.Errorf(u.At, "board", "line %d of %s is also %s", a.Line, a.Controller, other.At).WithHelp("give each line one user"))
			}
		}
	}
}
