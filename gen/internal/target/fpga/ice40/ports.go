package ice40

import (
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/internal/target/fpga/rtl"
	"github.com/panelgen/panelgen/gen/panel"
)

const pinsPath = fpgaPath + ".pins"

// kind says what the board's top module does with a port. The templates use these words.
type kind string

const (
	oscillator kind = "oscillator"
	onSwitch   kind = "switch"
	pixelClock kind = "pixel-clock"
	syncPulse  kind = "sync"
	dataEnable kind = "de"
	color      kind = "color"
	control    kind = "control" // an output of the sequencer or of the SPI bus
	userOwned  kind = "user"    // a port of the user's module
)

// port is a signal at the edge of the board's top module.
type port struct {
	// Name is also the name of the port of the output module, or of the user's module.
	Name      string
	Kind      kind
	Direction string
	// Idle is the level of a control during reset.
	Idle int
	// Pins starts with the highest bit. It is empty for a signal that is not wired.
	Pins []pin
}

// pin is one bit of a port.
type pin struct {
	// Net names the bit in the pin file, as in "red[7]".
	Net    string
	Number panel.PackagePin
	at     diag.Path
}

// TopName returns the port's name in the board's top module. The prefix keeps a user's names
// apart from the generated ones.
func (p port) TopName() string {
	if p.Kind == userOwned {
		return "user_" + p.Name
	}
	return p.Name
}

// wiring collects a board's ports, and refuses the mistakes in board.fpga.pins.
type wiring struct {
	panel.FPGAPins
	*target.Job
	ports []port
	// missing holds the keys of the signals that need a pin and have none.
	missing []string
}

// portsOf matches the pins of a board with the signals of its panel.
func portsOf(j *target.Job) []port {
	w := &wiring{FPGAPins: j.Panel.FPGA.Pins, Job: j}
	w.add(port{Name: "oscillator", Kind: oscillator, Direction: "input"}, "clock", w.Clock, required)
	w.add(port{Name: "panel_on", Kind: onSwitch, Direction: "input"}, "panel-on", w.PanelOn, optional)
	w.addVideo(j.Panel.Interface)
	w.addSequencer(j.Plan)
	w.addSPI(j.Panel.Interface.Bus())
	w.addUserPorts(j.Panel.FPGA.Source)
	if w.missing != nil {
		w.Refuse(pinsPath, "add each key with its pin; write `none` for a supply, a control, a sync, de or the backlight if the board does not wire it",
			"the panel needs a pin for each of: %s", strings.Join(w.missing, ", "))
	}
	return w.ports
}

// need says whether a signal may go without a pin.
type need int

const (
	optional need = iota // The key may be left out.
	stated               // The key must be there, but it may say none.
	required             // The signal must have a pin.
)

// add adds a port of one bit, whose pin is at a key below board.fpga.pins.
func (w *wiring) add(p port, key string, number panel.PackagePin, n need) {
	switch at := pinsPath.To(key); {
	case number == "" && n != optional:
		w.missing = append(w.missing, key)
	case number == panel.NotConnected && n == required:
		w.Refuse(at, "give the pin", "the panel cannot work without a pin for %s", key)
	case isWired(number):
		p.Pins = []pin{{p.Name, number, at}}
	}
	w.ports = append(w.ports, p)
}

func isWired(number panel.PackagePin) bool { return number != "" && number != panel.NotConnected }

// forbid refuses a pin for a signal that the panel does not have.
func (w *wiring) forbid(key string, number panel.PackagePin, reason, help string) {
	if isWired(number) {
		w.Refuse(pinsPath.To(key), help, "nothing drives the pin for %s, because %s", key, reason)
	}
}

func output(name string, k kind) port { return port{Name: name, Kind: k, Direction: "output"} }

func (w *wiring) addVideo(link panel.Interface) {
	syncs, de := stated, stated
	switch link.TimingMode {
	case panel.DEMode:
		syncs, de = optional, required
	case panel.SyncMode:
		syncs, de = required, optional
	default:
		if w.DE == panel.NotConnected && (w.HSync == panel.NotConnected || w.VSync == panel.NotConnected) {
			w.Refuse(pinsPath.To("de"), "give a pin for de, or for hsync and vsync", "the panel cannot find the picture without de or both syncs")
		}
	}
	w.add(output("pixel_clock", pixelClock), "pixel-clock", w.PixelClock, required)
	w.add(output("hsync", syncPulse), "hsync", w.HSync, syncs)
	w.add(output("vsync", syncPulse), "vsync", w.VSync, syncs)
	w.add(output("de", dataEnable), "de", w.DE, de)

	redAndBlue := (link.BitsPerPixel() - link.BitsPerColor) / 2
	w.addColor("red", w.Red, redAndBlue, link.BitsPerColor)
	w.addColor("green", w.Green, link.BitsPerColor, link.BitsPerColor)
	w.addColor("blue", w.Blue, redAndBlue, link.BitsPerColor)
}

// addColor adds the port for a colour of which the panel takes the given number of bits. The
// bits keep their numbers, so with a depth of 8, five pins are red[7:3].
func (w *wiring) addColor(name string, numbers []panel.PackagePin, bits, depth int) {
	p, at := output(name, color), pinsPath.To(name)
	for i, number := range numbers {
		if number == panel.NotConnected {
			w.Refuse(at.To(i), "list only the pins that are wired, highest bit first", "a list of colour pins cannot hold none")
			return
		}
		p.Pins = append(p.Pins, pin{fmt.Sprintf("%s[%d]", name, depth-1-i), number, at.To(i)})
	}
	switch {
	case len(numbers) == 0:
		w.missing = append(w.missing, name)
	case len(numbers) > bits:
		w.Refuse(at.To(bits), "list only the pins that reach the panel, highest bit first",
			"%s has %d pins, and the panel takes %d bits", name, len(numbers), bits)
	}
	w.ports = append(w.ports, p)
}

func (w *wiring) addSPI(bus panel.Bus) {
	for _, s := range []struct {
		name, key string
		number    panel.PackagePin
	}{{"spi_cs_n", "spi-cs", w.SPICS}, {"spi_sck", "spi-sck", w.SPISCK}, {"spi_mosi", "spi-mosi", w.SPIMOSI}, {"spi_dc", "spi-dc", w.SPIDC}} {
		switch {
		case !rtl.HasSPI(w.Panel, w.Plan):
			w.forbid(s.key, s.number, "no power step sends commands over SPI", "remove the key, or add interface.control and a step such as `{send: init}`")
		case s.key == "spi-dc" && !bus.DCPin:
			w.forbid(s.key, s.number, "the bus is "+string(bus.Control), "remove the key, or give the interface `control: spi-dc`")
		default:
			w.add(output(s.name, control), s.key, s.number, required)
		}
	}
}
