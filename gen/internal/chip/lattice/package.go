// Package lattice knows the iCE40 FPGAs: the pins of their packages, and the clocks that
// their PLL can make. A panel with board.fpga goes in, and its real pixel clock comes out.
//
// The ice40 target writes that clock's settings. The spec reader needs the clock too,
// because a wait that is given in frames depends on it.
package lattice

import (
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/gen/panel"
)

// Package is one package of a family of devices.
type Package struct {
	Name string
	// family names the devices that share a die and its pins.
	family string
	// These are lists of pins with spaces between them. "A5-7" stands for A5, A6 and A7.
	pins, pllPads, openDrain string
}

// familyOf returns the family of a device, such as "8k" for hx8k and lp8k.
func familyOf(device string) string {
	switch device {
	case "up3k", "up5k":
		return "5k"
	case "u1k", "u2k", "u4k":
		return "u4k"
	default:
		return strings.TrimLeft(device, "lphx")
	}
}

// Packages returns the packages of a device.
func Packages(device string) []Package {
	return slices.DeleteFunc(slices.Clone(packages), func(p Package) bool { return p.family != familyOf(device) })
}

// PackageOf returns a board's package, or false if its device has none of that name.
func PackageOf(board *panel.FPGA) (Package, bool) {
	for _, p := range Packages(board.Device) {
		if p.Name == board.Package {
			return p, true
		}
	}
	return Package{}, false
}

// Pins returns the pins that a design can use.
func (p Package) Pins() []panel.PackagePin { return expand(p.pins) }

// PinRanges returns the same pins for a message, as in "2-4, 6, 9-21".
func (p Package) PinRanges() string { return strings.ReplaceAll(p.pins, " ", ", ") }

// PLLPads returns one pin for each PLL that the package can use. A PLL takes over the input
// path of its pin: the pin can be that PLL's reference clock or an output, but no other input.
func (p Package) PLLPads() []panel.PackagePin { return expand(p.pllPads) }

// IsOpenDrain reports whether a pin can only pull low.
func (p Package) IsOpenDrain(pin panel.PackagePin) bool {
	return slices.Contains(expand(p.openDrain), pin)
}

// expand returns each pin of a list such as "A1 A5-7 B2".
func expand(list string) (pins []panel.PackagePin) {
	for run := range strings.FieldsSeq(list) {
		start, end, _ := strings.Cut(run, "-")
		row := strings.TrimRight(start, "0123456789")
		first, _ := strconv.Atoi(start[len(row):])
		last, _ := strconv.Atoi(end) // 0 for a single pin
		for n := first; n <= max(first, last); n++ {
			pins = append(pins, panel.PackagePin(row+strconv.Itoa(n)))
		}
	}
	return pins
}
