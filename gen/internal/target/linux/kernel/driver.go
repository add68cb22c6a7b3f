package kernel

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/optional"
)

// Driver names the code that powers a panel, in words that suit a message.
type Driver string

// The drivers.
const (
	// PanelSimple and PanelEDP serve a panel that has an entry in them. PanelEDP
	// also serves the generic binding edp-panel.
	PanelSimple Driver = "panel-simple"
	PanelEDP    Driver = "panel-edp"
	// PanelDPI and PanelLVDS are the generic bindings. They have no delays.
	PanelDPI  Driver = "panel-dpi"
	PanelLVDS Driver = "panel-lvds"
	// PanelMIPIDBI serves every panel of type spi.
	PanelMIPIDBI Driver = "panel-mipi-dbi"
	// OwnDriver is the whole driver that the linux target writes for a panel that
	// panel-simple cannot power.
	OwnDriver Driver = "the panel's driver"
)

// autosuspendDelay is how long panel-simple leaves the supply on after video ends.
const autosuspendDelay panel.Microseconds = 1_000_000

// hasOneSupplyOnly reports whether the panel needs no more than panel-simple does:
// one supply that goes on before video and off after it.
func (c Cycle) hasOneSupplyOnly() bool {
	return len(c.Supplies()) <= 1 && len(c.Controls()) == 0 &&
		len(c.Enable.Steps)+len(c.Disable.Steps) == 0 && len(c.Prepare.Steps) <= 1 && len(c.Unprepare.Steps) <= 1 &&
		!slices.ContainsFunc(c.Plan.Steps, func(s power.Step) bool { return s.Commands != nil })
}

// withOneSupply returns the cycle of a driver that switches one supply and has one
// delay, in whole milliseconds, for each callback. Only the first supply's two
// steps remain. The waits of the other steps are added to the callback's delay.
func (c Cycle) withOneSupply(driver Driver) Cycle {
	rounded := func(d panel.Delay) panel.Delay { return panel.Delay{Time: RoundUp(d.Time), Default: d.Default} }
	out := Cycle{Plan: c.Plan, Driver: driver, OffTime: rounded(c.OffTime)}
	out.Enable.Delay, out.Disable.Delay = rounded(c.Enable.Duration()), rounded(c.Disable.Duration())

	on, ok := c.Plan.Find(panel.RailOn)
	if !ok {
		return out
	}
	on.Wait = rounded(c.Prepare.Duration())
	out.Prepare.Steps = []power.Step{on}
	if i := slices.IndexFunc(c.Plan.Down, func(s power.Step) bool { return s.Signal == on.Signal }); i >= 0 {
		off := c.Plan.Down[i]
		off.Wait = panel.Delay{}
		out.Unprepare.Steps = []power.Step{off}
	}
	return out
}

func (c Cycle) underPanelSimple() Cycle {
	c = c.withOneSupply(PanelSimple)
	c.Unprepare.Delay.Time = autosuspendDelay
	return c
}

func (c Cycle) underPanelEDP(p *panel.Panel) Cycle {
	c = c.withOneSupply(PanelEDP)
	// Like the driver's own entries, ours wait for T9 only if the datasheet states it.
	if c.Disable.Delay.Default {
		c.Disable.Delay = panel.Delay{}
	}
	// Without an HPD signal, the driver waits for the longest time that HPD could take.
	if !p.Interface.HPD && len(c.Prepare.Steps) > 0 {
		wait := &c.Prepare.Steps[0].Wait
		wait.Time = max(wait.Time, RoundUp(p.Delays().HPD.Time))
	}
	return c
}

// UnderGenericBinding returns what is left of panel-simple's cycle under the
// generic binding of a DPI or LVDS link.
func (c Cycle) UnderGenericBinding(link panel.Interface) Cycle {
	out := Cycle{Plan: c.Plan, Driver: PanelLVDS}
	out.Prepare.Steps, out.Unprepare.Steps = slices.Clone(c.Prepare.Steps), c.Unprepare.Steps
	for i := range out.Prepare.Steps {
		out.Prepare.Steps[i].Wait = panel.Delay{}
	}
	// The driver behind panel-dpi is panel-simple.
	if link.Type == panel.DPI {
		out.Driver, out.Unprepare.Delay.Time = PanelDPI, autosuspendDelay
	}
	return out
}

// EDPDelays holds the fields of panel-edp's struct panel_delay.
type EDPDelays struct {
	HPDReliable, HPDAbsent, PoweredOnToEnable, PrepareToEnable, Enable, Disable, Unprepare panel.Delay
}

// EDPDelays returns the delays of an eDP panel. c must be that panel's cycle.
//
// The driver defines hpd_absent and unprepare as the datasheet's bare T3 and T12,
// and leaves the supply's ramps to the regulator. hpd_reliable is its only fixed
// wait after the supply, so that holds the time between power and video, if the
// spec asks for one.
func (c Cycle) EDPDelays(p *panel.Panel) EDPDelays {
	stated := p.Delays()
	d := EDPDelays{HPDAbsent: stated.HPD, Unprepare: stated.OffTime, Enable: c.Enable.Delay, Disable: c.Disable.Delay}
	if p.Assumes(panel.AssumedPowerToHPD) {
		d.HPDAbsent = panel.Delay{} // the driver then waits for HPD for up to 2 s
	}
	if s := p.Power.Sequence; s.HPDToBacklight != nil || s.PowerToBacklight != nil {
		// The driver has fields for these two times, so enable does not have to cover them.
		d.PrepareToEnable.Time, d.PoweredOnToEnable.Time = optional.Or(s.HPDToBacklight, 0), optional.Or(s.PowerToBacklight, 0)
		rest := *p
		rest.Power.Sequence.HPDToBacklight, rest.Power.Sequence.PowerToBacklight = nil, nil
		plan, _ := power.New(&rest)
		d.Enable = CycleOf(&rest, plan).Enable.Delay
	}
	switch {
	case len(p.Power.Up) > 0:
		d.HPDReliable, d.Unprepare = c.Prepare.Duration(), c.OffTime
	case stated.PowerToVideo.Time > 0:
		d.HPDReliable = add(stated.Rise, stated.PowerToVideo)
	}
	return d
}

// IsOnSPI reports whether the panel is a device on an SPI bus. A DPI panel with a
// control bus is one only if a step sends commands.
func (c Cycle) IsOnSPI(link panel.Interface) bool {
	_, sends := c.Plan.Find(panel.SendCommands)
	return link.Type == panel.SPI || link.Control != "" && sends
}

// SwitchesBacklightSupply reports whether the panel's own driver switches the
// backlight's supply. It does for a backlight that is dimmed by command and has one.
func SwitchesBacklightSupply(p *panel.Panel) bool {
	return !p.Backlight.DCS.IsZero() && p.BacklightOnSteps()[0].Action == panel.BacklightRailOn
}

// Supplies returns the plan's supplies.
func (c Cycle) Supplies() []power.Signal {
	return slices.DeleteFunc(slices.Clone(c.Plan.Signals), func(s power.Signal) bool { return !s.IsSupply() })
}

// Controls returns the plan's control pins.
func (c Cycle) Controls() []power.Signal {
	return slices.DeleteFunc(slices.Clone(c.Plan.Signals), func(s power.Signal) bool { return s.Kind != power.Control })
}
