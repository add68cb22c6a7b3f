package ice40

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/chip/lattice"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

// checkPins compares the pins of a board's ports with its package.
func checkPins(j *target.Job, v view, pkg lattice.Package) {
	known, users := pkg.Pins(), map[panel.PackagePin]pin{}
	freePLLs := pkg.PLLPads()
	for _, p := range v.Ports {
		for _, bit := range p.Pins {
			other, isTaken := users[bit.Number]
			switch {
			case !slices.Contains(known, bit.Number):
				j.Refuse(bit.at, "its I/O pins are "+pkg.PinRanges(), "the %s in %s has no I/O pin %s", j.Panel.FPGA.Device, pkg.Name, bit.Number)
			case isTaken:
				j.Refuse(bit.at, "give each pin one signal",
					"pin %s is also %s", bit.Number, strings.TrimPrefix(string(other.at), string(fpgaPath)+"."))
			case p.Direction == "output" && p.Kind != userOwned && pkg.IsOpenDrain(bit.Number):
				j.Lose(bit.at, "pin", "use another pin, or fit a pull-up resistor", "pin %s belongs to the RGB LED driver, and can only pull low", bit.Number)
			case p.Direction != "output" && p.Kind != oscillator && v.Clock.PLL != nil && slices.Contains(freePLLs, bit.Number):
				freePLLs = slices.DeleteFunc(freePLLs, func(pad panel.PackagePin) bool { return pad == bit.Number })
				if len(freePLLs) == 0 {
					j.Refuse(bit.at, "use another pin; this one can take the oscillator, or be an output",
						"pin %s cannot be an input, because the PLL takes over its input path", bit.Number)
				}
			}
			if !isTaken {
				users[bit.Number] = bit
			}
		}
	}
}
