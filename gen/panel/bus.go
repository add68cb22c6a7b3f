package panel

import "slices"

// BusName names one way in which pixels and commands reach a panel.
type BusName string

// The buses. A parallel panel that takes commands has an SPI bus beside its pixels.
const (
	BusEDP            BusName = "edp"
	BusLVDS           BusName = "lvds"
	BusDPI            BusName = "dpi"
	BusDPIWithSPIDC   BusName = "dpi+spi-dc"
	BusDPIWithSPI9Bit BusName = "dpi+spi-9bit"
	BusDSI            BusName = "dsi"
	BusSPIDC          BusName = "spi-dc"
	BusSPI9Bit        BusName = "spi-9bit"
	BusQSPI           BusName = "qspi"
	BusI8080          BusName = "i8080"
	BusHDMI           BusName = "hdmi"
	BusDisplayPort    BusName = "displayport"
	BusDVI            BusName = "dvi"
	BusVGA            BusName = "vga"
	BusUnknown        BusName = "unknown"
)

// Bus is a row of the table of buses.
type Bus struct {
	Name BusName
	// Type and Control are the keys of a spec that choose the bus.
	Type    InterfaceType
	Control ControlBus
	// Title is the type as people write it, such as "eDP".
	Title string
	// Embedded says that the host powers the panel. A monitor powers itself.
	Embedded bool
	// Timed says that a mode has a clock and porches. Otherwise it has only a size, and the
	// pixels are written to the controller's memory.
	Timed bool
	// DataEnable says that the bus carries DE as a signal with a polarity.
	DataEnable bool
	// Commands says that the bus can carry commands.
	Commands bool
	// WordBits is the length of a word on the SPI bus, or zero if there is no such bus.
	WordBits int
	// DCPin says that a pin of its own tells a command from its data.
	DCPin bool
}

var buses = []Bus{
	{Name: BusEDP, Type: EDP, Title: "eDP", Embedded: true, Timed: true},
	{Name: BusLVDS, Type: LVDS, Title: "LVDS", Embedded: true, Timed: true, DataEnable: true},
	{Name: BusDPI, Type: DPI, Title: "DPI", Embedded: true, Timed: true, DataEnable: true},
	{Name: BusDPIWithSPIDC, Type: DPI, Control: SPIWithDC, Title: "DPI", Embedded: true, Timed: true, DataEnable: true, Commands: true, WordBits: 8, DCPin: true},
	{Name: BusDPIWithSPI9Bit, Type: DPI, Control: SPI9Bit, Title: "DPI", Embedded: true, Timed: true, DataEnable: true, Commands: true, WordBits: 9},
	{Name: BusDSI, Type: DSI, Title: "DSI", Embedded: true, Timed: true, Commands: true},
	{Name: BusSPIDC, Type: SPI, Control: SPIWithDC, Title: "SPI", Embedded: true, Commands: true, WordBits: 8, DCPin: true},
	{Name: BusSPI9Bit, Type: SPI, Control: SPI9Bit, Title: "SPI", Embedded: true, Commands: true, WordBits: 9},
	{Name: BusQSPI, Type: QSPI, Title: "QSPI", Embedded: true, Commands: true, WordBits: 8},
	{Name: BusI8080, Type: I8080, Title: "8080", Embedded: true, Commands: true, DCPin: true},
	{Name: BusHDMI, Type: HDMI, Title: "HDMI", Timed: true},
	{Name: BusDisplayPort, Type: DisplayPort, Title: "DisplayPort", Timed: true},
	{Name: BusDVI, Type: DVI, Title: "DVI", Timed: true},
	{Name: BusVGA, Type: VGA, Title: "VGA", Timed: true},
	{Name: BusUnknown, Type: Unknown, Title: "unknown", Timed: true},
}

// Buses returns the table of buses.
func Buses() []Bus { return slices.Clone(buses) }

// Bus returns the interface's row of the table of buses.
//
// The interface of a spec that has loaded always has a row. One that is still being filled
// in, such as type spi without a control bus, gets a row without a name, which has only what
// follows from its type.
func (i Interface) Bus() Bus {
	partial := Bus{Type: i.Type, Timed: true}
	for _, b := range buses {
		if b.Type == i.Type && b.Control == i.Control {
			return b
		}
		if b.Type == i.Type {
			partial = Bus{Type: b.Type, Title: b.Title, Embedded: b.Embedded, Timed: b.Timed, DataEnable: b.DataEnable}
		}
	}
	return partial
}

// Embedded reports whether the host powers the panel, which it does not for a monitor.
func (i Interface) Embedded() bool { return i.Bus().Embedded }

// HasFrameMemory reports whether pixels are written to the controller's own memory,
// as they are on SPI, QSPI and 8080 and in DSI command mode, and not sent as a video stream.
func (i Interface) HasFrameMemory() bool { return !i.Bus().Timed || i.CommandMode }
