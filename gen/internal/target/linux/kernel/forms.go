package kernel

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/optional"
)

// Driver names the code that powers a panel, in words that suit a message.
type Driver string

// The drivers.
const (
	// PanelDPI, PanelLVDS, GenericEDP and PanelMIPIDBI serve the generic bindings.
	PanelDPI     Driver = "panel-dpi"
	PanelLVDS    Driver = "panel-lvds"
	GenericEDP   Driver = "edp-panel"
	PanelMIPIDBI Driver = "panel-mipi-dbi"
	// PanelSimple and PanelEDP serve a panel that has an entry in them.
	PanelSimple Driver = "panel-simple"
	PanelEDP    Driver = "panel-edp"
	// OwnDriver is the whole driver that the linux target writes.
	OwnDriver Driver = "the panel's driver"
)

// The rules that both targets report under. So one waiver serves both.
const (
	rule           = "linux"
	stepRule       = "linux-step"
	compatibleRule = "linux-compatible"
	bindingRule    = "devicetree-binding"
	backlightRule  = "devicetree-backlight"
)

// Links declares the panels that Linux drives.
func Links() target.Link {
	return target.Link{
		Buses:  []panel.BusName{panel.BusEDP, panel.BusLVDS, panel.BusDSI, panel.BusDPI, panel.BusDPIWithSPIDC, panel.BusDPIWithSPI9Bit, panel.BusSPIDC, panel.BusSPI9Bit},
		Driver: "Linux",
		Features: []target.Feature{
			target.SeveralModes, target.Interlaced, target.CommandMode, target.DSC, target.MirroredLanes, target.UnknownWaits, target.Commands,
			target.DimmedByDCS, target.TearingEffect, target.Rotation, target.UnstatedEdge, target.SyncSampleEdge, target.SharpSignals,
		},
	}
}

// Form is one way to have Linux drive a panel.
type Form struct {
	Driver Driver
	// Fit is what the driver does. It is the same on every board, unless the driver is generic.
	Fit *power.Fit
	// Board holds the delays that the board's nodes add.
	Board BoardDelays
	// Losses says how the form differs from the spec. Some are errors or notes.
	Losses []diag.Finding
	// Unkept holds the losses that a node without wiring leaves to its user. With a board, they
	// are among the Losses instead.
	Unkept []diag.Finding
}

// BoardDelays holds the delays that a regulator and a pwm-backlight have to keep. Zero is none.
type BoardDelays struct {
	// Ramp is the regulator's wait after it goes on, and OffTime the least time that it stays off.
	Ramp, OffTime panel.Microseconds
	// LightOn is from the PWM to the enable pin, and LightOff the reverse.
	LightOn, LightOff panel.Delay
}

// Forms holds the forms of a panel, from the lightest to the heaviest.
type Forms struct {
	// Generic needs no kernel patch, and Simple an entry in panel-simple or panel-edp. Either is
	// nil if the panel has no such form. Own is set only if it is the one in use.
	Generic, Simple, Own *Form
	// Used is the form of the overlay. Without a board, it is the lightest that has the panel's steps.
	Used *Form
	// IsChosen says that board.binding has chosen that form.
	IsChosen bool
	// IsPlain says that the panel needs no more than one supply, which is on while video runs.
	IsPlain bool
}

// FormsOf returns a panel's forms. It uses the lightest that loses nothing but what the spec waives.
func FormsOf(j *target.Job) (forms Forms) {
	p := j.Panel
	forms.IsPlain = isPlain(p, j.Plan)
	if !p.Interface.Bus().Timed {
		forms.Generic = dbiForm(j)
	} else if forms.IsPlain {
		forms.Simple, forms.Generic = entryForm(j), genericForm(j)
	}
	if LacksBusFormat(p.Interface) && forms.Generic != nil {
		forms.Simple, forms.Used = nil, forms.Generic // Only a device tree can name this format.
	}
	binding := BoardOf(p).Binding
	if forms.Used == nil {
		forms.Used = map[panel.Binding]*Form{panel.GenericBinding: forms.Generic, panel.SimpleBinding: forms.Simple}[binding]
		forms.IsChosen = forms.Used != nil
	}
	withholds := func(f diag.Finding) bool { return j.Withholds(target.Finding{Finding: f}) }
	candidates := []*Form{forms.Generic, forms.Simple}
	if binding == panel.SimpleBinding {
		candidates = nil // An SPI panel has its own compatible only under its own driver.
	}
	for _, f := range candidates {
		if forms.Used == nil && f != nil && !slices.ContainsFunc(f.Losses, withholds) {
			forms.Used = f
		}
	}
	if forms.Used == nil {
		own := ownForm(j)
		return Forms{Own: own, Used: own, IsPlain: forms.IsPlain}
	}
	return forms
}

// newForm returns a form with the delays of the board's backlight, and with what its driver loses.
func newForm(j *target.Job, driver Driver, fit *power.Fit) *Form {
	f, alone := &Form{Driver: driver, Fit: fit}, fit.Breaches
	fit, f.Board, f.Losses = FitBacklight(j.Panel, j.Plan, fit)
	// The backlight's delays are to blame for a limit that the driver keeps without them.
	rest := *fit
	rest.Breaches = slices.DeleteFunc(slices.Clone(fit.Breaches), func(b power.Breach) bool {
		if slices.ContainsFunc(alone, func(a power.Breach) bool { return a.Limit == b.Limit }) {
			return false
		}
		f.Losses = append(f.Losses, b.Warning(backlightRule, "Linux").WithHelp("the backlight's own delay falls within this time; check both against the datasheet"))
		return true
	})
	rest.Added = nil // Each driver's own edges are in the manual.
	for _, loss := range target.FitFindings(&rest, rule, string(driver)) {
		if driver == PanelDPI || driver == PanelLVDS {
			loss.Rule, loss.Path = bindingRule, "board"
		}
		f.leave(j.Panel, loss)
	}
	return f
}

// leave adds a loss that a node without wiring leaves to its user. A driver that gets the panel's
// steps from panelgen leaves none.
func (f *Form) leave(p *panel.Panel, loss diag.Finding) {
	if p.Board == nil && f.Driver != OwnDriver && f.Driver != PanelMIPIDBI {
		f.Unkept = append(f.Unkept, loss)
	} else {
		f.Losses = append(f.Losses, loss)
	}
}

// isPlain reports whether panel-simple or panel-edp can perform a panel's steps.
func isPlain(p *panel.Panel, plan *power.Plan) bool {
	_, sends := plan.Find(panel.SendCommands)
	if link := p.Interface; sends || !link.Bus().Timed || link.TearingEffect || link.DSC != nil || !p.Backlight.DCS.IsZero() || len(Supplies(plan)) != 1 || len(Controls(plan)) > 0 {
		return false
	}
	fit := simpleStack().Fit(plan)
	return fit.LeftOut == nil && !slices.ContainsFunc(fit.Breaches, func(b power.Breach) bool { return b.WrongOrder })
}

// entryForm returns a plain panel's form with an entry in panel-simple or panel-edp.
func entryForm(j *target.Job) *Form {
	if j.Panel.Interface.Type != panel.EDP {
		return newForm(j, PanelSimple, simpleStack().Fit(j.Plan))
	}
	f := newForm(j, PanelEDP, edpStack(nil).Fit(j.Plan))
	f.Board.Ramp, f.Board.OffTime = regulatorDelays(j.Panel, f.Fit)
	return f
}

// genericForm returns the form that needs no patch, or nil if a plain panel has none.
func genericForm(j *target.Job) *Form {
	p, link := j.Panel, j.Panel.Interface
	switch {
	case link.Type == panel.EDP && j.Route != nil && j.Route.Parent == "": // edp-panel needs an AUX bus, and this host has none.
		return nil
	case j.Route != nil && j.Route.NeedsBusFormat: // panel-dpi states none.
		return nil
	case link.Type == panel.EDP:
		return genericEDPForm(j)
	case !link.Bus().DataEnable, link.Type == panel.LVDS && p.Size.Width == 0: // panel-lvds needs a size
		return nil
	}
	driver := Driver("panel-" + link.Type)
	// An enable pin goes on after the regulator's delay, and may be what powers the panel.
	f := newForm(j, driver, genericStack(driver, OnlyRegulator(p) != "" && p.Board.Enable == nil).Fit(j.Plan))
	f.Board.Ramp = f.Fit.Delays[rampDelay].Time
	// Most display controllers send rgb888 to a panel that states no format.
	if driver == PanelDPI && link.Format != panel.RGB888 && !p.Assumes(panel.AssumedBusFormat) {
		f.Losses = append(f.Losses, diag.Warnf("interface", bindingRule, "panel-dpi has no bus format, so it cannot say that the panel takes %s", link.Format))
	}
	if link.SharpSignals {
		f.Losses = append(f.Losses, diag.Warnf("interface.sharp-signals", bindingRule, "%s cannot ask for Sharp's signals", driver))
	}
	if UpstreamDriver(p.Compatible) == "panel-simple.c" {
		f.leave(p, diag.Warnf("compatible", compatibleRule, "panel-simple binds %s too, and then uses its own entry in place of the node's timing", p.Compatible))
	}
	return f
}

// ownForm returns the form with the panel's own driver, and the reasons why none can be written.
func ownForm(j *target.Job) *Form {
	// The kernel's buffers for the name of a module and of a GPIO's property.
	const maxModuleName, maxPropertyName = 55, 31
	f, link := newForm(j, OwnDriver, ownStack(j.Plan).Fit(j.Plan)), j.Panel.Interface
	refuse := func(at diag.Path, help, format string, args ...any) {
		f.Losses = append(f.Losses, diag.Errorf(at, rule, format, args...).WithHelp("%s", help))
	}
	if name := ModuleName(j.Unwired()); len(name) > maxModuleName {
		refuse("id", "set a shorter `id:`", "the module name %s has %d characters (at most %d)", name, len(name), maxModuleName)
	}
	for _, s := range append(Supplies(j.Plan), Controls(j.Plan)...) {
		switch name := PropertyName(s); {
		case len(name) > maxPropertyName:
			refuse(s.Path.To("name"), "use a shorter name", "the property %s has %d characters (at most %d)", name, len(name), maxPropertyName)
		case name == "dc-gpios" && link.Bus().DCPin, name == "te-gpios" && link.TearingEffect, name == "hpd-gpios" && link.HPD:
			refuse(s.Path, "remove it here: it belongs to the link, and the board wires it", "the name %s is taken by a signal of the link", s.Name)
		}
	}
	return f
}

// BoardOf returns a panel's board, or an empty one.
func BoardOf(p *panel.Panel) panel.Board { return optional.Or(p.Board, panel.Board{}) }

// OnlyRegulator returns the regulator of a panel with one switch for its rails, or "" if it has none.
func OnlyRegulator(p *panel.Panel) string { return cmp.Or(BoardOf(p).Regulators()...) }

// Field is a member of a driver's struct of delays.
type Field struct {
	Name string
	panel.Delay
}

// EntryDelays returns every delay of the entry that a panel has in panel-simple or panel-edp.
func EntryDelays(p *panel.Panel, plan *power.Plan) (fields []Field) {
	if p.Interface.Type == panel.EDP {
		return edpDelays(p, plan)
	}
	delays := simpleStack().Fit(plan).Delays
	for _, name := range []string{prepareDelay, enableDelay, disableDelay, unprepareDelay} {
		fields = append(fields, Field{name, delays[name]})
	}
	return fields
}
