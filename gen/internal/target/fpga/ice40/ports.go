package ice40

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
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
	control    kind = "control" // an output of the sequencer, or of the SPI bus beside the video
	busOutput  kind = "bus"     // an output of the SPI or 8080 bus of a panel with its own memory
	busInput   kind = "te"
	userOwned  kind = "user" // a port of the user's module
)

// port is a signal at the edge of the board's top module.
type port struct {
	// Name is also the name of the port of the output module, or of the user's module.
	Name      string
	Kind      kind
	Direction string
	// Idle is the level of a control during reset.
	Idle int
	// Bits is the width of the signal, of which Pins may have only the high bits. It is zero for a single wire.
	Bits int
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

// Range returns the wired bits of a port that has several, as in " [7:3]".
func (p port) Range() string {
	if p.Bits == 0 {
		return ""
	}
	return fmt.Sprintf(" [%d:%d]", p.Bits-1, p.Bits-len(p.Pins))
}

// wiring collects a board's ports, and refuses the mistakes in board.fpga.pins.
type wiring struct {
	panel.FPGAPins
	*target.Job
	ports []port
	// missing holds the keys of the signals that need a pin and have none.
	missing []string
	// used holds the keys of the panel's signals.
	used []string
}

// portsOf matches the pins of a board with the signals of its panel.
func portsOf(j *target.Job) []port {
	w := &wiring{FPGAPins: j.Panel.FPGA.Pins, Job: j}
	w.add(port{Name: "oscillator", Kind: oscillator, Direction: "input"}, "clock", w.Clock, required)
	w.add(port{Name: "panel_on", Kind: onSwitch, Direction: "input"}, "panel-on", w.PanelOn, optional)
	if link := j.Panel.Interface; link.Bus().Timed {
		w.addVideo(link)
		w.addSequencer(j.Plan)
		w.addSPI(link.Bus())
	} else {
		w.addSequencer(j.Plan)
		w.addDBI(link)
	}
	w.forbidOtherBuses()
	w.addUserPorts(j.Panel.FPGA.Source)
	if w.missing != nil {
		w.Refuse(pinsPath, "add each key with its pin; write `none` for a supply, a control, a sync, de, a small display's chip select or the backlight if the board does not wire it",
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
	w.ports, w.used = append(w.ports, p), append(w.used, key)
}

func isWired(number panel.PackagePin) bool { return number != "" && number != panel.NotConnected }

// forbid refuses a pin for a signal that the panel does not have.
func (w *wiring) forbid(key string, number panel.PackagePin, reason, help string) {
	if isWired(number) {
		w.Refuse(pinsPath.To(key), help, "nothing uses the pin for %s, because %s", key, reason)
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
	w.addList(port{Name: "red", Kind: color, Bits: link.BitsPerColor}, "red", w.Red, 1, redAndBlue)
	w.addList(port{Name: "green", Kind: color, Bits: link.BitsPerColor}, "green", w.Green, 1, link.BitsPerColor)
	w.addList(port{Name: "blue", Kind: color, Bits: link.BitsPerColor}, "blue", w.Blue, 1, redAndBlue)
}

// addList adds an output of which the panel takes from least to most of the high bits. The
// bits keep their numbers, so five pins for a colour of 8 bits are red[7:3].
func (w *wiring) addList(p port, key string, numbers []panel.PackagePin, least, most int) {
	at := pinsPath.To(key)
	p.Direction, w.used = "output", append(w.used, key)
	for i, number := range numbers {
		if number == panel.NotConnected {
			w.Refuse(at.To(i), "list only the pins that are wired, highest bit first", "a list of pins cannot hold none")
			return
		}
		p.Pins = append(p.Pins, pin{fmt.Sprintf("%s[%d]", p.Name, p.Bits-1-i), number, at.To(i)})
	}
	switch count := len(numbers); {
	case count == 0:
		w.missing = append(w.missing, key)
	case count < least || count > most:
		w.Refuse(at.To(min(count-1, most)), "list the pins that reach the panel, highest bit first", "%s has %d pins, and the panel takes %d bits", key, count, most)
	}
	w.ports = append(w.ports, p)
}

// addSPI adds the bus for the commands of an RGB panel.
func (w *wiring) addSPI(bus panel.Bus) {
	if !rtl.HasSPI(w.Panel, w.Plan) {
		return
	}
	w.add(output("spi_cs_n", control), "spi-cs", w.SPICS, required)
	w.add(output("spi_sck", control), "spi-sck", w.SPISCK, required)
	w.add(output("spi_mosi", control), "spi-mosi", w.SPIMOSI, required)
	if bus.DCPin {
		w.add(output("spi_dc", control), "spi-dc", w.SPIDC, required)
	}
}

// addDBI adds the bus of a panel with its own memory. A pin's key is its name with a hyphen, and without "_n".
func (w *wiring) addDBI(link panel.Interface) {
	bus := rtl.DBIOf(link)
	for _, p := range bus.Pins() {
		key := strings.ReplaceAll(strings.TrimSuffix(p.Name, "_n"), "_", "-")
		if numbers := w.busPins()[key]; p.Bits > 1 {
			w.addList(port{Name: p.Name, Kind: busOutput, Bits: p.Bits}, key, numbers, p.Bits, p.Bits)
		} else {
			w.add(output(p.Name, busOutput), key, numbers[0], map[bool]need{true: stated, false: required}[p.Name == bus.Select])
		}
	}
	if link.TearingEffect {
		w.add(port{Name: "te", Kind: busInput, Direction: "input"}, "te", w.TE, required)
	}
}

// busPins returns the pins under each key that only some buses have.
func (w *wiring) busPins() map[string][]panel.PackagePin {
	return map[string][]panel.PackagePin{
		"pixel-clock": {w.PixelClock}, "hsync": {w.HSync}, "vsync": {w.VSync}, "de": {w.DE}, "red": w.Red, "green": w.Green, "blue": w.Blue,
		"spi-cs": {w.SPICS}, "spi-sck": {w.SPISCK}, "spi-mosi": {w.SPIMOSI}, "spi-dc": {w.SPIDC},
		"i8080-cs": {w.I8080CS}, "i8080-wr": {w.I8080WR}, "i8080-dc": {w.I8080DC}, "i8080-data": w.I8080Data, "te": {w.TE},
	}
}

// forbidOtherBuses refuses the pins of a bus that the panel does not have.
func (w *wiring) forbidOtherBuses() {
	pins, bus := w.busPins(), w.Panel.Interface.Bus()
	for _, key := range slices.Sorted(maps.Keys(pins)) {
		switch {
		case slices.Contains(w.used, key) || len(pins[key]) == 0:
		case strings.HasPrefix(key, "spi-") && bus.Timed && !rtl.HasSPI(w.Panel, w.Plan):
			w.forbid(key, pins[key][0], "no power step sends commands over SPI", "remove the key, or add interface.control and a step such as `{send: init}`")
		case key == "te" && !bus.Timed:
			w.forbid(key, pins[key][0], "the interface has no `tearing-effect: true`", "remove the key, or add that one")
		default:
			w.forbid(key, pins[key][0], "the bus is "+cmp.Or(string(bus.Control), string(bus.Name)), "remove the key, or correct the interface")
		}
	}
}
