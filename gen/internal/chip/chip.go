// Package chip holds what panelgen knows about the chips around a panel. Each family of chips
// is a package below this one, which names its sources.
package chip

import (
	"github.com/panelgen/panelgen/gen/internal/chip/lattice"
	"github.com/panelgen/panelgen/gen/panel"
)

// BoardModes returns the preferred mode at the clock that the panel's board really makes, once
// with that clock rounded down and once with it rounded up. It returns nothing if the spec does
// not say what makes the clock, or if that chip cannot make one that suits the panel.
func BoardModes(p *panel.Panel) []panel.Mode {
	slow, fast := p.Preferred(), p.Preferred()
	if p.FPGA == nil || slow.Clock == 0 {
		return nil
	}
	clock, rejected := lattice.PixelClock(p)
	if rejected != nil {
		return nil
	}
	slow.Clock, fast.Clock = clock.RoundedDown(), clock.RoundedUp()
	return []panel.Mode{slow, fast}
}
