package ice40

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/chip/lattice"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
)

// checkPins compares the pins of a board's ports with its package.
func checkPins(v view, board *panel.FPGA, pkg lattice.Package) (findings []diag.Finding) {
	known, users := pkg.Pins(), map[panel.PackagePin]pin{}
	freePLLs := pkg.PLLPads()
	for _, p := range v.Ports {
		for _, bit := range p.Pins {
			other, isTaken := users[bit.Number]
			switch {
			case !slices.Contains(known, bit.Number):
				findings = append(findings, diag.Errorf(bit.at, rule, "the %s in %s has no I/O pin %s", board.Device, pkg.Name, bit.Number).
					WithHelp("its I/O pins are %s", pkg.PinRanges()))
			case isTaken:
				findings = append(findings, diag.Errorf(bit.at, rule, "pin %s is also %s", bit.Number, strings.TrimPrefix(string(other.at), string(fpgaPath)+".")).
					WithHelp("give each pin one signal"))
			case p.Direction == "output" && p.Kind != userOwned && pkg.IsOpenDrain(bit.Number):
				findings = append(findings, diag.Warnf(bit.at, "ice40-pin", "pin %s belongs to the RGB LED driver, and can only pull low", bit.Number).
					WithHelp("use another pin; or fit a pull-up resistor, and waive this warning"))
			case p.Direction != "output" && p.Kind != oscillator && v.Clock.PLL != nil && slices.Contains(freePLLs, bit.Number):
				freePLLs = slices.DeleteFunc(freePLLs, func(pad panel.PackagePin) bool { return pad == bit.Number })
				if len(freePLLs) == 0 {
					findings = append(findings, diag.Errorf(bit.at, rule, "pin %s cannot be an input, because the PLL takes over its input path", bit.Number).
						WithHelp("use another pin; this one can take the oscillator, or be an output"))
				}
			}
			if !isTaken {
				users[bit.Number] = bit
			}
		}
	}
	return findings
}
