package kernel

import (
	"regexp"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/panel"
)

// panel-mipi-dbi has a fixed way up. It switches on the supplies "power" and "io",
// pulses reset, sends a soft reset, and then runs the commands of a firmware file.
// On the way down, it switches off the backlight, "power" and "io", in that order.
const (
	dbiResetPulse panel.Microseconds = 20
	// These are the times from the end of the pulse to the file's first command, and
	// from the supplies to that command if there is no reset pin.
	dbiAfterReset, dbiWithoutReset panel.Microseconds = 125_000, 120_000
)

// DBISupplies returns the supplies that panel-mipi-dbi switches, as "power" and "io".
// They are the first two that the plan switches on.
func (c Cycle) DBISupplies() (supplies []*power.Signal) {
	for _, s := range c.Plan.Up {
		if s.Action == panel.RailOn && len(supplies) < 2 && !slices.Contains(supplies, s.Signal) {
			supplies = append(supplies, s.Signal)
		}
	}
	return supplies
}

// resetName matches the identifier of a reset pin, such as lcd_reset, resx or nrst.
var resetName = regexp.MustCompile(`(reset|res|rst)[xnb]?[0-9]*(_|$)`)

// DBIReset returns the control pin that panel-mipi-dbi drives as its reset, or nil.
// That is the first with a name such as reset, RESX or nRST.
func (c Cycle) DBIReset() *power.Signal {
	for i, s := range c.Plan.Signals {
		if s.Kind == power.Control && resetName.MatchString(s.ID) {
			return &c.Plan.Signals[i]
		}
	}
	return nil
}

// underPanelMIPIDBI returns the cycle as panel-mipi-dbi performs it. Its Prepare holds
// the driver's own steps, and then the lists of commands that go into the file.
func (c Cycle) underPanelMIPIDBI() Cycle {
	out := Cycle{Plan: c.Plan, Driver: PanelMIPIDBI}
	up := slices.Concat(c.Prepare.Steps, c.Enable.Steps)
	var fixed []power.Step
	for _, supply := range c.DBISupplies() {
		isSupply := func(s power.Step) bool { return s.Signal == supply }
		fixed = append(fixed, up[slices.IndexFunc(up, isSupply)])
		if i := slices.IndexFunc(c.Plan.Down, isSupply); i >= 0 {
			off := c.Plan.Down[i]
			off.Wait = panel.Delay{}
			out.Unprepare.Steps = append(out.Unprepare.Steps, off)
		}
	}
	builtInWait := dbiWithoutReset
	if reset := c.DBIReset(); reset != nil {
		builtInWait = dbiAfterReset
		fixed = append(fixed, slices.DeleteFunc(slices.Clone(up), func(s power.Step) bool { return s.Signal != reset })...)
	}
	for i, s := range fixed {
		fixed[i].Wait = panel.Delay{}
		switch {
		case i == len(fixed)-1:
			// The file can start with a wait, so the last of these waits can be any length.
			out.FirmwareDelay = RoundUp(max(0, s.Wait.Time-builtInWait))
			fixed[i].Wait.Time = builtInWait + out.FirmwareDelay
		case fixed[i+1].Action == panel.ReleaseControl:
			fixed[i].Wait.Time = dbiResetPulse
		}
	}
	out.Prepare.Steps = slices.Concat(fixed, slices.DeleteFunc(up, func(s power.Step) bool { return s.Commands == nil }))
	return out
}

// dbiFindings returns what panel-mipi-dbi cannot do for a panel, apart from its steps.
func dbiFindings(p *panel.Panel) (findings []diag.Finding) {
	// The driver builds the file's name, with ".bin", in a buffer of 40 bytes.
	const maxCompatible = 35
	if n := len(p.Compatible); n > maxCompatible {
		findings = append(findings, diag.Errorf("compatible", rule, "panel-mipi-dbi cannot load the file for %s, which has %d characters (at most %d)", p.Compatible, n, maxCompatible).
			WithHelp("set a shorter `compatible:`"))
	}
	if p.Interface.TearingEffect {
		findings = append(findings, diag.Warnf("interface.tearing-effect", stepRule, "panel-mipi-dbi does not wait for the TE signal, so moving pictures may tear").
			WithHelp("if that is acceptable under Linux, waive this warning"))
	}
	if len(p.Modes) > 1 {
		findings = append(findings, diag.Warnf("modes.1", ModeRule, "panel-mipi-dbi has one mode, so Linux offers only the first").
			WithHelp("give each mode a spec of its own, with the commands that it needs"))
	}
	return findings
}
