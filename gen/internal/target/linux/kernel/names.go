package kernel

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/panel"
)

// This file holds what a panel's own driver and its node have to agree on.

// ModuleName returns the name of the panel's own driver, such as panel-acme-lcd.
func ModuleName(p *panel.Panel) string { return "panel-" + strings.ReplaceAll(p.ID, "_", "-") }

// ConsumerName returns the name under which a driver asks for a supply or a GPIO.
// The rail AVDD+ gives "avdd-p".
func ConsumerName(s power.Signal) string { return strings.ReplaceAll(s.ID, "_", "-") }

// PropertyName returns the device-tree property of a supply or a control pin,
// such as iovcc-supply or reset-gpios.
func PropertyName(s power.Signal) string {
	if s.IsSupply() {
		return ConsumerName(s) + "-supply"
	}
	return ConsumerName(s) + "-gpios"
}

// Supplies returns a plan's supplies.
func Supplies(plan *power.Plan) []power.Signal {
	return slices.DeleteFunc(slices.Clone(plan.Signals), func(s power.Signal) bool { return !s.IsSupply() })
}

// Controls returns a plan's control pins.
func Controls(plan *power.Plan) []power.Signal {
	return slices.DeleteFunc(slices.Clone(plan.Signals), func(s power.Signal) bool { return s.Kind != power.Control })
}

// SentLists returns each of a panel's lists that one of the steps sends, once.
func SentLists(p *panel.Panel, steps []power.Step) (lists []*panel.CommandList) {
	for i := range p.Commands {
		if slices.ContainsFunc(steps, func(s power.Step) bool { return s.Commands == &p.Commands[i] }) {
			lists = append(lists, &p.Commands[i])
		}
	}
	return lists
}
