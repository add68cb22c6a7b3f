package panel

// Binding is the form of a panel's device-tree node.
type Binding string

// The generic binding needs no kernel patch. The simple binding uses the panel's
// own compatible, so it needs the panel's entry in panel-simple or panel-edp.
const (
	GenericBinding Binding = "generic"
	SimpleBinding  Binding = "simple"
)

// Board says how one board wires the panel. It names the board's nodes by their
// device-tree labels, without the ampersand.
type Board struct {
	// Tree is the path of the board's compiled device tree, from the spec's folder. With it, Output
	// names the node that feeds the panel, by a label or a path. Both may be empty.
	Tree   string `json:"tree,omitempty"`
	Output string `json:"output,omitempty"`
	// Bridge is a chip that the overlay puts between the output and the panel.
	Bridge *Bridge `json:"bridge,omitempty"`
	// Pinctrl holds the groups that give the output its pins. It is empty, but not nil, if the spec
	// says that the pins need none.
	Pinctrl []string `json:"pinctrl,omitempty"`
	// ParentClock is the clock that the output divides to make the pixel clock, or zero.
	ParentClock Hertz `json:"parent_clock_hz,omitempty"`
	// Source is device-tree source that the overlay holds too.
	Source string `json:"source,omitempty"`
	// Parent holds the panel's node. It is empty for the interface's default.
	Parent string `json:"parent,omitempty"`
	// Binding is the overlay's form, or empty for the generic one where the
	// interface has it.
	Binding Binding `json:"binding,omitempty"`
	// Supply is the regulator of a panel whose rails have one switch. Supplies has
	// one for each rail instead. At most one of the two is set.
	Supply   string       `json:"supply,omitempty"`
	Supplies []RailSupply `json:"supplies,omitempty"`
	// Switches holds those of the regulators that the overlay adds. The backlight's may be one.
	Switches []Switch `json:"switches,omitempty"`
	// GPIOs drive the panel's control pins.
	GPIOs  []ControlGPIO `json:"gpios,omitempty"`
	Enable *GPIO         `json:"enable_gpio,omitempty"`
	HPD    *GPIO         `json:"hpd_gpio,omitempty"`
	// DC drives the data/command pin of an SPI bus. TE reads the tearing effect signal.
	DC *GPIO `json:"dc_gpio,omitempty"`
	TE *GPIO `json:"te_gpio,omitempty"`
	// ChipSelect is the panel's number on its SPI controller.
	ChipSelect int `json:"chip_select,omitempty"`
	// Endpoints is empty, or has one entry for each channel, odd pixels first.
	Endpoints []Endpoint     `json:"endpoints,omitempty"`
	Backlight BoardBacklight `json:"backlight,omitzero"`
}

// RailSupply is the regulator that feeds one of the panel's rails.
type RailSupply struct {
	// Rail is the Name of one of [Power.Rails].
	Rail      string `json:"rail"`
	Regulator string `json:"regulator"`
}

// Switch is a fixed regulator that a GPIO turns on.
type Switch struct {
	Label string `json:"label"`
	GPIO  *GPIO  `json:"gpio"`
	// From is the label of the regulator that feeds it, or empty.
	From string `json:"from,omitempty"`
}

// Bridge is a chip on an I2C bus that turns DSI into LVDS.
type Bridge struct {
	Compatible string `json:"compatible"`
	// Bus is the label of the I2C controller.
	Bus     string `json:"bus"`
	Address int    `json:"address"`
	// Lanes counts the DSI lanes into the chip. Zero stands for all that the output has.
	Lanes int `json:"lanes,omitempty"`
	// Supply is the label of the chip's regulator, or empty.
	Supply string `json:"supply,omitempty"`
	Enable *GPIO  `json:"enable_gpio,omitempty"`
}

// ControlGPIO is the GPIO that drives one of the panel's control pins. Its active
// level is that of the control, or the opposite if the board inverts the signal.
type ControlGPIO struct {
	// Control is the Name of one of [Power.Controls].
	Control string `json:"control"`
	GPIO    GPIO   `json:"gpio"`
}

// GPIO is one line of a GPIO controller.
type GPIO struct {
	Controller string `json:"controller"`
	// Bank is set for a controller that takes a bank before the line.
	Bank   *int     `json:"bank,omitempty"`
	Line   int      `json:"line"`
	Active Polarity `json:"active"`
	// LacksFlags says that the controller takes no cell for the active level.
	LacksFlags bool `json:"lacks_flags,omitempty"`
}

// Endpoint is the video source's end of a link.
type Endpoint struct {
	// Node is the endpoint itself, or with a Path a node above it.
	Node string `json:"node"`
	// Path leads from Node to the endpoint, as in "ports/port@1/endpoint".
	Path string `json:"path,omitempty"`
}

// BoardBacklight is either the Node of a backlight that the board already has, or
// the PWM, supply and enable pin from which panelgen makes such a node. Without a PWM,
// the light is only on or off.
type BoardBacklight struct {
	Node   string     `json:"node,omitempty"`
	PWM    *PWMOutput `json:"pwm,omitempty"`
	Supply string     `json:"supply,omitempty"`
	Enable *GPIO      `json:"enable_gpio,omitempty"`
}

// PWMOutput is one channel of a PWM controller.
type PWMOutput struct {
	Controller string `json:"controller"`
	Channel    int    `json:"channel"`
	// Cells is the controller's #pwm-cells. With 1, a reference to the output holds only the
	// period. With 2, it holds the channel and the period, and with 3 also the flags.
	Cells    int  `json:"cells"`
	Inverted bool `json:"inverted,omitempty"`
	// HasFixedPeriod says that the controller's one cell is the channel, and not the period.
	HasFixedPeriod bool `json:"has_fixed_period,omitempty"`
}

// GPIOOf returns the GPIO that drives a control pin, or nil.
func (b Board) GPIOOf(control string) *GPIO {
	for _, g := range b.GPIOs {
		if g.Control == control {
			return &g.GPIO
		}
	}
	return nil
}

// RegulatorOf returns the label of the regulator that Supplies has for a rail, or "".
func (b Board) RegulatorOf(rail string) string {
	for _, s := range b.Supplies {
		if s.Rail == rail {
			return s.Regulator
		}
	}
	return ""
}

// Regulators returns the labels of all regulators that feed the panel's rails.
func (b Board) Regulators() (labels []string) {
	if b.Supply != "" {
		return []string{b.Supply}
	}
	for _, s := range b.Supplies {
		labels = append(labels, s.Regulator)
	}
	return labels
}

// Inverted returns the same line with the other active level.
func (g GPIO) Inverted() *GPIO {
	g.Active = map[Polarity]Polarity{Low: High, High: Low}[g.Active]
	return &g
}
