// Package verilog prepares the verilog target: a panel goes in, and the figures
// of its modules come out. What depends on a module's parameters, such as the
// clock rate, is left to constant expressions in the templates.
package verilog

import (
	"cmp"
	"fmt"
	"math"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
)

const rule = "verilog"

// View is what the templates see.
type View struct {
	timing
	// ClockRate is the preferred mode's clock over its pixels a clock.
	ClockRate literal
	// Color is the width of one colour of one pixel.
	Color width
	// Each of these is nil for a panel that lacks the module.
	Power *power
	DDC   *ddc
	LVDS  *lvds
}

// literal prints as a Verilog number, which needs a size beyond 32 bits.
type literal int64

func (n literal) String() string {
	if n > math.MaxInt32 {
		return fmt.Sprintf("64'd%d", int64(n))
	}
	return fmt.Sprint(int64(n))
}

// monitorColor is the depth for a monitor that does not state one.
const monitorColor = 8

// Prepare returns what the templates need for one panel.
func Prepare(in target.Input) target.Output {
	view, findings := newView(in.Panel)
	return target.Output{View: view, Findings: findings}
}

// newView returns the view of a panel, or the reasons why it has none.
func newView(p *panel.Panel) (View, []diag.Finding) {
	findings := checkModes(p)
	if diag.AnyError(findings) {
		return View{}, findings
	}
	n := int64(p.Interface.PixelsPerClock())
	v := View{
		timing:    newTiming(p),
		ClockRate: literal((p.Preferred().Clock.Hz() + n - 1) / n),
		Color:     width(cmp.Or(p.Interface.BitsPerColor, monitorColor)),
	}
	if p.Interface.Embedded() {
		var notes []diag.Finding
		v.Power, notes = newPower(p)
		findings = append(findings, notes...)
	}
	if len(p.EDID) > 0 {
		v.DDC = newDDC(p.EDID)
	}
	if p.Interface.Type == panel.LVDS {
		v.LVDS = newLVDS(p.Interface)
	}
	return v, findings
}
