package spec

import (
	"reflect"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/panel"
)

// This file matches a board's regulators and GPIOs with the panel's rails and pins.

// boardSupplies matches the keys of board.supplies with the panel's rails.
func (r *resolver) boardSupplies(b *board) (supplies []panel.RailSupply) {
	const parent diag.Path = "board.supplies"
	if b.Supply != "" && len(b.Supplies) > 0 {
		r.report(diag.Errorf("board.supply", "board", "the board has both supply and supplies").
			WithHelp("keep `supplies:`, which names a regulator for each rail, and remove this key"))
	}
	names := convertAll(r.Panel.Power.Rails, func(rail panel.Rail) string { return rail.Name })
	used := map[int]bool{}
	for _, e := range b.Supplies {
		i, ok := r.wiredSignal(parent.To(e.Rail), e.Rail, names, "power.rails", used)
		switch {
		case !ok:
		case r.Panel.Power.Rails[i].NotSwitched:
			r.report(diag.Errorf(parent.To(e.Rail), "board", "the rail %q has `switched: false`, so no driver asks for its regulator", e.Rail).
				WithHelp("remove this key"))
		default:
			supplies = append(supplies, panel.RailSupply{Rail: names[i], Regulator: e.Regulator})
		}
	}
	return supplies
}

// boardGPIOs matches the keys of board.gpios with the panel's control pins, and
// with the link's own pins dc and te. It returns every line that it has added to out.
func (r *resolver) boardGPIOs(b *board, out *panel.Board) (lines []wiredLine) {
	names := convertAll(r.Panel.Power.Controls, func(c panel.Control) string { return c.Name })
	controls, link := len(names), r.Panel.Interface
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
			r.report(diag.Errorf(at, "board", "the interface uses no %s pin", e.Name).WithHelp("remove the GPIO, or give the interface %s", needs))
			continue
		}
		i, ok := r.wiredSignal(at, e.Name, names, "power.controls", used)
		if !ok {
			continue
		}
		line := &panel.GPIO{Controller: e.Value.Controller, Bank: e.Value.Bank, Line: e.Value.Line, Active: panel.High}
		if activeLow := i < controls && r.Panel.Power.Controls[i].Active == panel.Low; activeLow != e.Value.Inverted {
			line.Active = panel.Low
		}
		switch {
		case i < controls:
			out.GPIOs = append(out.GPIOs, panel.ControlGPIO{Control: names[i], GPIO: *line})
		case names[i] == "dc":
			out.DC = line
		default:
			out.TE = line
		}
		lines = append(lines, wiredLine{at, line})
	}
	return lines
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

// wiredLine is a GPIO and the place where the spec gives it. The GPIO may be nil.
type wiredLine struct {
	at diag.Path
	*panel.GPIO
}

// checkGPIOsDiffer refuses a GPIO line that has two users. Linux gives the line to
// the first, and the second then fails to probe.
func (r *resolver) checkGPIOsDiffer(lines []wiredLine) {
	lines = slices.DeleteFunc(lines, func(l wiredLine) bool { return l.GPIO == nil })
	for i, g := range lines {
		for _, other := range lines[:i] {
			if r.valid(g.at, other.at) && g.Controller == other.Controller && g.Line == other.Line && reflect.DeepEqual(g.Bank, other.Bank) {
				r.report(diag.Errorf(g.at, "board", "line %d of %s is also %s", g.Line, g.Controller, other.at).WithHelp("give each line one user"))
			}
		}
	}
}
