// Package lint finds where a spec contradicts itself: a loaded spec goes in, and
// its findings come out, placed in their files and with the waivers applied.
//
// One typo should give one finding. So the rules that use the timing table read
// it through [timing.Table], which leaves out the typos that another rule reports.
package lint

import (
	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/chip/controller"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/internal/spec"
	"github.com/panelgen/panelgen/gen/panel"
)

type rule struct {
	name  string
	check func(*checker)
	// vendorEDID says that the rule runs only on an EDID that the spec describes.
	vendorEDID bool
}

const sumRule = "timing-sum"

// ControllerRule is the rule whose notes say what is known about the panel's controller.
const ControllerRule = "controller"

// rules is the one table of rules, in the order of docs/lint.md.
var rules = []rule{
	{name: "range-order", check: checkRangeOrder},
	{name: sumRule, check: checkSums},
	{name: "refresh", check: checkRefresh},
	{name: "mode-limits", check: checkModeLimits},
	{name: "derived-mode", check: checkDerivedMode},
	{name: "link-bandwidth", check: checkLink},
	{name: "interface", check: checkDSIFlags},
	{name: "geometry", check: checkGeometry},
	{name: "color-gamut", check: checkGamut},
	{name: "power-rail", check: checkRails},
	{name: "power-sequence", check: checkSequence},
	{name: power.Rule, check: checkSteps},
	{name: "power-limit", check: checkLimits},
	{name: "power-pin", check: checkUnpowered},
	{name: "power-reset", check: checkSentInReset},
	{name: "command-wake", check: checkWakesUp},
	{name: "command-wait", check: checkSleepOutWait},
	{name: "command-length", check: checkParameterCounts},
	{name: "command-format", check: checkPixelFormat},
	{name: "command-window", check: checkWindow},
	{name: "command-page", check: checkPages},
	{name: "command-key", check: checkGlassKeys},
	{name: ControllerRule, check: checkController},
	{name: "controller-bus", check: checkControllerBus},
	{name: "controller-reset", check: checkResetWait},
	{name: "controller-register", check: checkRegisters},
	{name: "controller-offset", check: checkOffset},
	{name: "pwm", check: checkPWM},
	{name: "pin-number", check: checkPinNumbers},
	{name: "pin-pair", check: checkPinPairs},
	{name: spec.LoosenedBoundRule, check: func(c *checker) { c.findings = append(c.findings, c.spec.LoosenedBounds...) }},
	{name: "assumed", check: checkAssumed},
	{name: "missing", check: checkMissing},
	{name: "id", check: checkID},
	{name: "edid-model", check: checkEDIDModel, vendorEDID: true},
	{name: "edid-color-depth", check: checkEDIDDepth, vendorEDID: true},
	{name: "edid-size", check: checkEDIDSize, vendorEDID: true},
	{name: "edid-color", check: checkEDIDColor, vendorEDID: true},
	{name: "edid-interface", check: checkEDIDInterface, vendorEDID: true},
	{name: "edid-conformance", check: checkEDIDConformance, vendorEDID: true},
	{name: "edid-modes", check: checkEDIDModes},
	{name: "edid-limits", check: checkEDIDLimits},
	{name: "edid-hdmi", check: checkEDIDHDMI},
}

// checker holds the panel that is being checked and the findings so far. Every rule's check
// function receives it.
type checker struct {
	*panel.Panel
	spec  *spec.Spec
	table timing.Table
	plan  *power.Plan
	edid  *edid.EDID
	// sentUp and sentDown hold the commands that power-on and power-off send.
	sentUp, sentDown []sentCommand
	// recognised is the controller that the commands of power-on are written for, or nil.
	recognised *controller.Controller

	rule     string
	findings []diag.Finding
}

// Run returns every finding about a spec, in file order, with the waived ones
// marked.
func Run(s *spec.Spec) []diag.Diagnostic {
	c := &checker{Panel: s.Panel, spec: s, table: timing.ReadTable(s.Panel), plan: s.Plan}
	c.sentUp, c.sentDown = readCommands(c.plan.Up), readCommands(c.plan.Down)
	c.recognised = recognise(c.sentUp, c.Panel)
	if !s.DerivedEDID && s.EDIDLayout != nil {
		c.edid = s.EDIDLayout.Decoded()
	}
	for _, r := range rules {
		c.rule = r.name
		if !r.vendorEDID || c.edid != nil {
			r.check(c)
		}
	}
	list := waive(s, c.findings)
	diag.Sort(list)
	return list
}

// warn adds a warning of the running rule. The result is valid until the next
// call of warn or note.
func (c *checker) warn(at diag.Path, format string, args ...any) *finding {
	c.findings = append(c.findings, diag.Warnf(at, c.rule, format, args...))
	return (*finding)(&c.findings[len(c.findings)-1])
}

// note is like warn, for something that is only worth knowing.
func (c *checker) note(at diag.Path, format string, args ...any) *finding {
	f := c.warn(at, format, args...)
	f.Severity = diag.Note
	return f
}

// harm is like warn, for something that can damage the panel or is sure to leave it dark. It
// is an error, unless the spec waives it.
func (c *checker) harm(at diag.Path, format string, args ...any) *finding {
	f := c.warn(at, format, args...)
	f.Severity, f.Waivable = diag.Error, true
	return f
}

// fail is like warn, for an error that no waiver accepts.
func (c *checker) fail(at diag.Path, format string, args ...any) *finding {
	f := c.warn(at, format, args...)
	f.Severity = diag.Error
	return f
}

type finding diag.Finding

func (f *finding) help(format string, args ...any) {
	*f = finding(diag.Finding(*f).WithHelp(format, args...))
}

// modePath returns the path of a value of mode i. A derived mode is not in the
// file, so its values are placed in the timing table that it was derived from.
func (c *checker) modePath(i int, below diag.Path) diag.Path {
	at := diag.Path("modes").To(i)
	if !c.spec.Has(at) {
		at = "limits"
	}
	if below == "" {
		return at
	}
	return at.To(below)
}
