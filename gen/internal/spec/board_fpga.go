package spec

import (
	"strings"

	"github.com/panelgen/panelgen/gen/panel"
)

// The ice40 target checks the pins of this section against the package and the panel.

type fpga struct {
	// The device, as nextpnr names it.
	Device string `yaml:"device" spec:"required,exact,enum=lp384|lp1k|lp4k|lp8k|hx1k|hx4k|hx8k|up3k|up5k|u1k|u2k|u4k"`
	// The package, such as sg48 or ct256.
	Package string `yaml:"package" spec:"required,length=20"`
	// The frequency of the board's oscillator.
	Clock panel.Hertz `yaml:"clock" spec:"required,min=1000,max=275000000"`
	// The FPGA's pin for each signal, such as 35 or J3. Write none for a signal that the board does not wire.
	Pins fpgaPins `yaml:"pins" spec:"required" format:"block"`
	// Your own Verilog module that makes the picture. Default: the test pattern.
	Source *fpgaSource `yaml:"source"`
}

type fpgaPins struct {
	// The input from the oscillator.
	Clock panel.PackagePin `yaml:"clock" spec:"required,pattern=fpga-pin"`
	// An input with a pull-up. While it is low, the panel is off. Default: the panel is always on.
	PanelOn panel.PackagePin `yaml:"panel-on" spec:"pattern=fpga-pin"`
	// The panel's clock.
	PixelClock panel.PackagePin `yaml:"pixel-clock" spec:"pattern=fpga-pin"`
	// The horizontal sync. A panel in DE mode needs none.
	HSync panel.PackagePin `yaml:"hsync" spec:"pattern=fpga-pin"`
	// The vertical sync. A panel in DE mode needs none.
	VSync panel.PackagePin `yaml:"vsync" spec:"pattern=fpga-pin"`
	// Data enable. A panel in sync mode needs none.
	DE panel.PackagePin `yaml:"de" spec:"pattern=fpga-pin"`
	// The red pins, highest bit first. Fewer pins than the panel has bits take the high bits.
	Red []panel.PackagePin `yaml:"red" spec:"items=16,pattern=fpga-pin"`
	// The green pins, highest bit first.
	Green []panel.PackagePin `yaml:"green" spec:"items=16,pattern=fpga-pin"`
	// The blue pins, highest bit first.
	Blue []panel.PackagePin `yaml:"blue" spec:"items=16,pattern=fpga-pin"`
	// High to turn on the panel's logic, if its rails have one switch.
	Supply panel.PackagePin `yaml:"supply" spec:"pattern=fpga-pin"`
	// The pin that turns on each of power.rails, as in {IOVCC: 27, VCI: 25}.
	Supplies []panel.NamedPin `yaml:"supplies" spec:"named,items=16,pattern=fpga-pin"`
	// The pin for each of power.controls, as in {reset: 21}.
	Controls []panel.NamedPin `yaml:"controls" spec:"named,items=16,pattern=fpga-pin"`
	// High to turn on the backlight's supply.
	BacklightSupply panel.PackagePin `yaml:"backlight-supply" spec:"pattern=fpga-pin"`
	// The backlight's enable pin.
	BacklightEnable panel.PackagePin `yaml:"backlight-enable" spec:"pattern=fpga-pin"`
	// The backlight's dimming pin.
	PWM panel.PackagePin `yaml:"pwm" spec:"pattern=fpga-pin"`
	// The chip select, for a panel that takes commands over SPI.
	SPICS panel.PackagePin `yaml:"spi-cs" spec:"pattern=fpga-pin"`
	// The SPI clock.
	SPISCK panel.PackagePin `yaml:"spi-sck" spec:"pattern=fpga-pin"`
	// The SPI data to the panel.
	SPIMOSI panel.PackagePin `yaml:"spi-mosi" spec:"pattern=fpga-pin"`
	// The data/command pin of spi-dc.
	SPIDC panel.PackagePin `yaml:"spi-dc" spec:"pattern=fpga-pin"`
	// The chip select of an 8080 bus.
	I8080CS panel.PackagePin `yaml:"i8080-cs" spec:"pattern=fpga-pin"`
	// The write strobe of an 8080 bus. Tie the panel's read strobe high.
	I8080WR panel.PackagePin `yaml:"i8080-wr" spec:"pattern=fpga-pin"`
	// The data/command pin of an 8080 bus, which some panels call RS.
	I8080DC panel.PackagePin `yaml:"i8080-dc" spec:"pattern=fpga-pin"`
	// The data lines of an 8080 bus, highest bit first.
	I8080Data []panel.PackagePin `yaml:"i8080-data" spec:"items=16,pattern=fpga-pin"`
	// The input from the panel's TE pin, for an SPI or 8080 panel with tearing-effect.
	TE panel.PackagePin `yaml:"te" spec:"pattern=fpga-pin"`
	// High while the panel is lit, for example for an LED.
	Ready panel.PackagePin `yaml:"ready" spec:"pattern=fpga-pin"`
}

type fpgaSource struct {
	// The module's name.
	Module string `yaml:"module" spec:"required,short,pattern=module,length=100"`
	// The pin for each further input of the module, as in {button: 10}.
	Inputs []panel.NamedPin `yaml:"inputs" spec:"named,items=200,pattern=fpga-pin"`
	// The pin for each further output.
	Outputs []panel.NamedPin `yaml:"outputs" spec:"named,items=200,pattern=fpga-pin"`
	// The pin for each bidirectional port.
	Inouts []panel.NamedPin `yaml:"inouts" spec:"named,items=200,pattern=fpga-pin"`
}

func (b *board) fpgaModel() *panel.FPGA {
	if b == nil || b.FPGA == nil {
		return nil
	}
	f := b.FPGA
	return &panel.FPGA{Device: f.Device, Package: strings.ToLower(f.Package), Clock: f.Clock, Pins: panel.FPGAPins(f.Pins), Source: (*panel.FPGASource)(f.Source)}
}

func describeFPGA(f *panel.FPGA) *fpga {
	if f == nil {
		return nil
	}
	return &fpga{Device: f.Device, Package: f.Package, Clock: f.Clock, Pins: fpgaPins(f.Pins), Source: (*fpgaSource)(f.Source)}
}

// normalPin returns a ball in upper case, and the word none in lower case.
func normalPin(pin string) panel.PackagePin {
	if strings.EqualFold(pin, string(panel.NotConnected)) {
		return panel.NotConnected
	}
	return panel.PackagePin(strings.ToUpper(pin))
}
