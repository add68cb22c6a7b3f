package kernel

import (
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/english"
)

// Both targets report the driver's findings under the same rules and in the same
// words. So a run prints each finding once, and one waiver accepts it.
const (
	rule = "linux"
	// ModeRule is the rule of a warning about a mode.
	ModeRule       = "linux-mode"
	stepRule       = "linux-step"
	delayRule      = "linux-delay"
	compatibleRule = "linux-compatible"
)

// Findings reports each step that the panel's driver leaves out, and each limit that
// it breaks. c must be the panel's cycle. An error means that no driver can be written.
func (c Cycle) Findings(p *panel.Panel) []diag.Finding {
	findings := c.CompatibleFindings(p)
	if c.Driver == OwnDriver {
		findings = append(findings, c.ownDriverErrors(p)...)
	} else {
		findings = append(findings, c.skippedSteps()...)
	}
	if c.Driver == PanelMIPIDBI {
		findings = append(findings, dbiFindings(p)...)
	}
	for _, b := range c.Breaches() {
		findings = append(findings, c.breachFinding(p, b))
	}
	return findings
}

// skippedSteps returns a warning that lists the steps for which the driver has no code.
func (c Cycle) skippedSteps() []diag.Finding {
	schedule, _, _ := c.schedule()
	var names []string
	var first diag.Path
	for _, s := range c.Plan.Missing(schedule) {
		// panel-mipi-dbi never asserts reset on the way down, for any panel. It pulses
		// the pin at each power-on instead.
		if c.Driver == PanelMIPIDBI && s.Signal != nil && s.Signal == c.DBIReset() {
			continue
		}
		if names == nil {
			first = s.Path
		}
		names = append(names, fmt.Sprintf("%q", s))
	}
	if names == nil {
		return nil
	}
	if c.Driver == PanelMIPIDBI {
		return []diag.Finding{diag.Warnf(first, stepRule, "panel-mipi-dbi knows two supplies, a reset pin and commands on the way up, so it leaves out %s", english.List(names)).
			WithHelp("if the panel works without these under Linux, or the board does them in hardware, waive this warning")}
	}
	return []diag.Finding{diag.Warnf(first, stepRule, "%s switches one supply and nothing else, so it leaves out %s", c.Driver, english.List(names)).
		WithHelp("have the board do this in hardware or through chained regulators, then waive this warning")}
}

func (c Cycle) breachFinding(p *panel.Panel, b power.Breach) diag.Finding {
	if c.Driver == PanelMIPIDBI && b.WrongOrder {
		return b.Warning(stepRule, string(c.Driver)).
			WithHelp("the driver's order is supplies, reset, commands, video, backlight; if the panel allows that, put the steps in that order")
	}
	if c.Driver == PanelMIPIDBI {
		return b.Warning(delayRule, string(c.Driver)).
			WithHelp("the driver's waits are fixed; a regulator can keep a time after its own switch with startup-delay-us or off-on-delay-us, and then this warning can be waived")
	}
	if b.WrongOrder {
		return b.Warning(stepRule, string(c.Driver)).
			WithHelp("panel-edp leaves the backlight to the kernel, which switches it on last and off first; if the panel allows that, put the steps in that order")
	}
	f := b.Warning(delayRule, string(c.Driver))
	if IsBacklight(b.From) && b.From.On && IsBacklight(b.To) && !b.To.On {
		return f.WithHelp("Linux switches the backlight off as soon as it is told to; have the application wait that long, then waive this warning")
	}
	if c.Driver == OwnDriver || b.To.Action != panel.RailOff {
		return f.WithHelp("Linux counts these delays in whole milliseconds; widen the limit or narrow the supply's ramp if the hardware allows that, or else waive this warning")
	}
	if c.Driver == PanelEDP {
		return f.WithHelp("panel-edp cuts the supply as soon as video ends; hold the supply up in hardware, then waive this warning")
	}
	// panel-simple leaves every panel's supply on for a second after video ends, and
	// panels work all the same. So this is a warning only if the board uses that driver.
	if b.Limit.Source == power.FromSequence && b.Time >= b.Limit.Min && !boardUsesPanelSimple(p) {
		f.Severity = diag.Note
	}
	return f.WithHelp("panel-simple cuts the supply when the device autosuspends; set its power/autosuspend_delay_ms in sysfs, for example from a udev rule, then waive this finding")
}

// boardUsesPanelSimple reports whether the spec has a board whose overlay names
// the panel's entry in panel-simple.
func boardUsesPanelSimple(p *panel.Panel) bool {
	return p.Board != nil && (p.Board.Binding == panel.SimpleBinding || p.Interface.Type == panel.DSI)
}

// ownDriverErrors returns the reasons why no whole driver can be written.
func (c Cycle) ownDriverErrors(p *panel.Panel) (errors []diag.Finding) {
	const (
		// The kernel's buffers for the name of a module and of a GPIO's property.
		maxModuleName, maxPropertyName = 55, 31
	)
	if name := ModuleName(p); len(name) > maxModuleName {
		errors = append(errors, diag.Errorf("id", rule, "the module name %s has %d characters (at most %d)", name, len(name), maxModuleName).
			WithHelp("set a shorter `id:`"))
	}
	for _, s := range append(c.Supplies(), c.Controls()...) {
		if name := PropertyName(s); len(name) > maxPropertyName {
			errors = append(errors, diag.Errorf(s.Path.To("name"), rule, "the property %s has %d characters (at most %d)", name, len(name), maxPropertyName).
				WithHelp("use a shorter name"))
		}
	}
	if dc := c.Plan.Named("dc"); dc != nil && p.Interface.Control == panel.SPIWithDC {
		errors = append(errors, diag.Errorf(dc.Path, rule, "the name %s is taken by the SPI bus's data/command pin", dc.Name).
			WithHelp("remove it here: the driver drives that pin by itself, and board.gpios.dc wires it"))
	}
	if te := c.Plan.Named("te"); te != nil && te.Kind == power.Control && p.Interface.TearingEffect {
		errors = append(errors, diag.Errorf(te.Path, rule, "the name %s is taken by the tearing effect signal", te.Name).
			WithHelp("remove it here: the panel drives that pin, and board.gpios.te wires it"))
	}
	return errors
}

// ModuleName returns the name of the panel's own driver, such as panel-acme-lcd.
func ModuleName(p *panel.Panel) string { return "panel-" + strings.ReplaceAll(p.ID, "_", "-") }

// ConsumerName returns the name under which a driver asks for a supply or a GPIO.
// The rail AVDD+ gives "avdd-p".
func ConsumerName(s power.Signal) string { return strings.ReplaceAll(s.ID, "_", "-") }

// PropertyName returns the device-tree property of a supply or a control pin,
// such as iovcc-supply or reset-gpios.
func PropertyName(s power.Signal) string {
	if s.IsSupply() {
		return ConsumerName(s) + "-supply"
	}
	return ConsumerName(s) + "-gpios"
}
