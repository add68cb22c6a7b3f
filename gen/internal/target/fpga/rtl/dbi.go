package rtl

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

// DBILink returns the buses on which the Verilog writes to a controller's memory, with a target's further features.
func DBILink(driver string, features ...target.Feature) target.Link {
	return target.Link{
		Buses:    []panel.BusName{panel.BusSPIDC, panel.BusSPI9Bit, panel.BusI8080},
		Driver:   driver,
		Features: append([]target.Feature{target.Commands, target.Rotation, target.TearingEffect}, features...),
	}
}

// DBI describes an SPI or 8080 bus, which MIPI calls the Display Bus Interface, and the stream that feeds it.
type DBI struct {
	// Parallel says that this is an 8080 bus.
	Parallel bool
	// Lines is the number of data pins, and Clock the most beats a second.
	Lines int
	Clock panel.Hertz
	// These are the names of the pins. DC is empty on 9-bit SPI.
	Select, Strobe, DC, Data string
	// These are the bits of each colour in the stream.
	Red, Green, Blue int
}

// DBIOf returns the bus of a panel that [DBILink] accepts.
func DBIOf(link panel.Interface) DBI {
	d := DBI{Lines: 1, Clock: link.SPIClock, Select: "spi_cs_n", Strobe: "spi_sck", Data: "spi_mosi"}
	if link.Type == panel.I8080 {
		d = DBI{Parallel: true, Lines: link.DataLines, Clock: link.WriteClock, Select: "i8080_cs_n", Strobe: "i8080_wr_n", DC: "i8080_dc", Data: "i8080_data"}
	} else if link.Bus().DCPin {
		d.DC = "spi_dc"
	}
	d.Green = link.Format.BitsPerColor()
	d.Red = min(d.Green, (link.BitsPerPixel()-d.Green)/2)
	d.Blue = d.Red
	return d
}

// CheckDBI reports what keeps the Verilog from drawing on a panel that [DBILink] accepts.
func CheckDBI(j *target.Job) {
	if !slices.ContainsFunc(j.Plan.Up, power.Step.SendsPackets) {
		j.Refuse("interface", "name the panel's `controller`, or add its `commands`", "power-on sends no commands, so the panel would stay asleep")
	}
}

// Pin is an output of the bus, of one or more bits.
type Pin struct {
	Name string
	Bits int
}

// Range returns what stands before the name in a declaration, such as "[7:0] ".
func (p Pin) Range() string {
	if p.Bits == 1 {
		return ""
	}
	return fmt.Sprintf("[%d:0] ", p.Bits-1)
}

// Pins returns the bus's outputs.
func (d DBI) Pins() []Pin {
	return slices.DeleteFunc([]Pin{{d.Select, 1}, {d.Strobe, 1}, {d.DC, 1}, {d.Data, d.Lines}}, func(p Pin) bool { return p.Name == "" })
}

// PinList returns the names of the bus's outputs, with commas between them.
func (d DBI) PinList() string {
	var names []string
	for _, p := range d.Pins() {
		names = append(names, p.Name)
	}
	return strings.Join(names, ", ")
}
