package panel

// FPGA says how a board with an iCE40 wires a panel.
type FPGA struct {
	// Device and Package are spelled as nextpnr's options are, such as "up5k" and "sg48".
	Device  string `json:"device"`
	Package string `json:"package"`
	// Clock is the frequency of the board's oscillator.
	Clock Hertz    `json:"clock_hz"`
	Pins  FPGAPins `json:"pins"`
	// Source is nil for a design that shows the test pattern.
	Source *FPGASource `json:"source,omitempty"`
}

// PackagePin is the number or the ball of a pin of an FPGA, such as "35" or "J3". It is
// empty where the spec gives no pin.
type PackagePin string

// NotConnected stands in place of a pin for a signal that the board does not wire.
const NotConnected PackagePin = "none"

// FPGAPins holds the pin of each of the panel's signals.
type FPGAPins struct {
	// Clock takes the oscillator, PanelOn an optional switch, and TE the panel's signal. All other pins are outputs.
	Clock      PackagePin `json:"clock"`
	PanelOn    PackagePin `json:"panel_on,omitempty"`
	PixelClock PackagePin `json:"pixel_clock,omitempty"`
	HSync      PackagePin `json:"hsync,omitempty"`
	VSync      PackagePin `json:"vsync,omitempty"`
	DE         PackagePin `json:"de,omitempty"`
	// Red, Green and Blue start with the highest bit.
	Red   []PackagePin `json:"red,omitempty"`
	Green []PackagePin `json:"green,omitempty"`
	Blue  []PackagePin `json:"blue,omitempty"`
	// Supply switches all rails together. Supplies has a pin for each rail instead.
	Supply          PackagePin `json:"supply,omitempty"`
	Supplies        []NamedPin `json:"supplies,omitempty"`
	Controls        []NamedPin `json:"controls,omitempty"`
	BacklightSupply PackagePin `json:"backlight_supply,omitempty"`
	BacklightEnable PackagePin `json:"backlight_enable,omitempty"`
	PWM             PackagePin `json:"pwm,omitempty"`
	SPICS           PackagePin `json:"spi_cs,omitempty"`
	SPISCK          PackagePin `json:"spi_sck,omitempty"`
	SPIMOSI         PackagePin `json:"spi_mosi,omitempty"`
	SPIDC           PackagePin `json:"spi_dc,omitempty"`
	I8080CS         PackagePin `json:"i8080_cs,omitempty"`
	I8080WR         PackagePin `json:"i8080_wr,omitempty"`
	I8080DC         PackagePin `json:"i8080_dc,omitempty"`
	// I8080Data starts with the highest bit.
	I8080Data []PackagePin `json:"i8080_data,omitempty"`
	TE        PackagePin   `json:"te,omitempty"`
	Ready     PackagePin   `json:"ready,omitempty"`
}

// NamedPin is the pin of a rail, a control, or a port of the user's own module.
type NamedPin struct {
	// Name is as the key is written in the spec.
	Name string     `json:"name"`
	Pin  PackagePin `json:"pin"`
}

// FPGASource is the user's Verilog module that makes the picture, with its own pins.
type FPGASource struct {
	Module  string     `json:"module"`
	Inputs  []NamedPin `json:"inputs,omitempty"`
	Outputs []NamedPin `json:"outputs,omitempty"`
	Inouts  []NamedPin `json:"inouts,omitempty"`
}
