package board

import (
	"github.com/panelgen/panelgen/gen/internal/dts"
	"github.com/panelgen/panelgen/gen/panel"
)

// Survey is what a board's tree offers to a panel.
type Survey struct {
	Model   string
	Outputs []Offer
	// The rest holds labels. The pin groups are those whose names suggest a display.
	SPIControllers, I2CBuses, GPIOControllers, PWMControllers, Backlights, Regulators, PinGroups []string
}

// Offer is one display output.
type Offer struct {
	// Name is the value for board.output.
	Name       string
	Type       panel.InterfaceType
	Compatible string
	// User names the enabled device that the output feeds, if there is one.
	User string
	// IsKnown says that panelgen knows the host's driver. LacksPins says that the spec has to give it pins.
	IsKnown, LacksPins bool
}

// Survey lists what the tree offers.
func (t Tree) Survey() Survey {
	labels := func(test func(*dts.Node) bool) []string { return labelsOf(t.nodes(test)) }
	s := Survey{
		SPIControllers: labels(spiControllers.has), I2CBuses: labels(i2cControllers.has), GPIOControllers: labels(gpioControllers.has),
		PWMControllers: labels(pwmControllers.has), Backlights: labels(isBacklight), Regulators: labels(regulators.has), PinGroups: labels(isDisplayGroup),
	}
	if p := t.Root.Property("model"); p != nil {
		s.Model, _ = p.Text() // A model that is no text is left out.
	}
	for _, o := range t.outputs() {
		if o.throughAdapter().owner != o.owner { // The adapter is in the list itself.
			continue
		}
		offer := Offer{Name: o.name(), Type: o.Type, Compatible: o.device.Compatibles()[0], IsKnown: o.row != nil, LacksPins: t.outputLacksPins(o)}
		if user := o.user(); user != nil {
			offer.User = describe(user)
		}
		s.Outputs = append(s.Outputs, offer)
	}
	return s
}
