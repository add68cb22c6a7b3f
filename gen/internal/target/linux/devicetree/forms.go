package devicetree

import (
	"fmt"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/panel"
)

// form is the panel's node under one binding, with the nodes around it.
type form struct {
	wiring
	// Remarks are lines for the comment at the top of the file.
	Remarks    []string
	Compatible []string
	// Properties are those that the binding adds to the wiring.
	Properties []property
	// Timing is the panel-timing node, if the binding has one.
	Timing *timing
	// Window takes the place of Timing for an SPI panel.
	Window *window
	// DTCFlags turn off the false warnings that dtc before 1.7.1 gives for an overlay.
	DTCFlags []string

	// allowsRotation says that the binding has the rotation property.
	allowsRotation bool
	// cycle is how Linux powers the panel under this form, backlight included.
	cycle kernel.Cycle
	// lostTimes names the limits that a generic DPI or LVDS form does not keep.
	lostTimes []string
}

// property is Name = Value, or a flag without a Value.
type property struct{ Name, Value, Remark string }

func number(name string, n int64) property {
	return property{Name: name, Value: fmt.Sprintf("<%d>", n)}
}

func milliseconds(name string, d panel.Delay) property {
	p := number(name, d.Time.MS())
	if d.Default {
		p.Remark = "default, in whole or in part"
	}
	return p
}

func (f *form) add(properties ...property) { f.Properties = append(f.Properties, properties...) }
func (f *form) say(lines ...string)        { f.Remarks = append(f.Remarks, lines...) }

// setForms sets each form that the panel has.
func (b *builder) setForms(v *View) {
	_, hasBusFormat := kernel.BusFormat(b.Interface)
	switch {
	case b.cycle.Driver == kernel.OwnDriver:
		v.Own = b.ownForm()
	case b.cycle.Driver == kernel.PanelMIPIDBI:
		v.Generic = b.dbiForm()
	case b.Interface.Type == panel.LVDS && !hasBusFormat:
		v.Generic = b.genericForm(v.Timings[0]) // the linux target has no entry for this mapping
	default:
		v.Generic, v.Simple = b.genericForm(v.Timings[0]), b.simpleForm()
	}
	if b.Interface.Type == panel.LVDS && !hasBusFormat {
		b.report(diag.Warnf("interface.mapping", bindingRule, "Linux 6.12 does not know the mapping %s, so the panel will not probe there", b.Interface.Mapping).
			WithHelp("use a kernel whose lvds-data-mapping.yaml lists it, and waive this warning"))
	}
	if b.Board != nil {
		v.Overlay = b.overlay(v)
		return
	}
	// Without a board, the user may include either form, so both are checked.
	b.reportWarnings(b.cycle.Findings(b.Panel))
	b.checkRotation(v.Simple, v.Generic)
	if v.Generic != nil {
		b.checkBusFormat()
	}
}

// genericForm returns the form that needs no kernel patch, or nil if there is none.
func (b *builder) genericForm(preferred timing) *form {
	f, link := &form{wiring: b.wiring}, b.Interface
	switch {
	case link.Type == panel.DSI:
		b.report(diag.Notef("interface.type", rule, "Linux has no generic binding for DSI panels, so there is no %s.dtsi", b.ID).
			WithHelp("use %s-simple.dtsi with the entry from the linux target", b.ID))
		return nil
	case link.Type == panel.LVDS && b.Size.Width == 0:
		b.report(diag.Notef("size", rule, "panel-lvds does not probe without a size, so there is no %s.dtsi", b.ID).WithHelp("add `size:`"))
		return nil
	case link.Type == panel.EDP:
		b.setGenericEDP(f)
	default:
		b.setGenericDPIOrLVDS(f, preferred)
	}
	b.finish(f)
	return f
}

func (b *builder) setGenericEDP(f *form) {
	f.Compatible = []string{"edp-panel"}
	f.say("The generic binding. The driver reads size and modes from the panel's EDID, and",
		"finds the other delays in its table edp_panels; see "+b.ID+".c.",
		"For a panel that the table lacks, it uses long delays and prints a WARN.")
	f.cycle = b.addBacklightDelays(f, b.cycle)
	d := b.cycle.EDPDelays(b.Panel)
	if d.HPDReliable.Time > 0 {
		f.add(milliseconds("hpd-reliable-delay-ms", d.HPDReliable))
	}
	if !b.Assumes(panel.AssumedPowerToHPD) {
		f.add(milliseconds("hpd-absent-delay-ms", d.HPDAbsent))
	}
}

func (b *builder) setGenericDPIOrLVDS(f *form, preferred timing) {
	link := b.Interface
	f.Compatible, f.Timing = []string{b.Compatible, "panel-" + string(link.Type)}, &preferred
	f.say("The generic binding. It has one mode and no power-sequence delays; for those,", "use "+b.ID+"-simple.dtsi.")
	f.cycle = b.addBacklightDelays(f, b.cycle.UnderGenericBinding(link))
	b.describeLostTimes(f, f.cycle)
	if b.Size.Width > 0 {
		f.add(number("width-mm", b.Size.Width.MM()), number("height-mm", b.Size.Height.MM()))
	}
	if link.Type == panel.DPI {
		f.say("", "It has no bus format either: set the display controller to "+string(link.Format)+".")
		if link.SampleEdge == "" {
			f.say("The spec states no sampling edge, so the display controller picks one.")
		}
		return
	}
	f.allowsRotation = true
	f.add(property{Name: "data-mapping", Value: `"` + string(link.Mapping) + `"`})
	if link.Mirrored {
		f.add(property{Name: "data-mirror"})
	}
	if link.Channels == 2 {
		f.say("", "The driver takes two ports, but panel-lvds.yaml allows one. To pass dtbs_check,",
			"write a binding like advantech,idk-2121wr.yaml for this panel, and add this",
			"beside that panel under `select` in panel-lvds.yaml:", "", "           - "+b.Compatible)
	} else {
		f.say("", "To pass dtbs_check, add this to the compatibles in panel-lvds.yaml:", "", "         - "+b.Compatible)
	}
}

// simpleForm returns the form for the panel's entry in panel-simple or panel-edp.
// The entry holds the size and the timing, so the node has neither. A panel-timing
// node beside an entry with fixed modes would trip a WARN.
func (b *builder) simpleForm() *form {
	f := &form{wiring: b.wiring, Compatible: []string{b.Compatible}, allowsRotation: kernel.HasDataEnable(b.Interface)}
	f.say("The panel's own compatible. It needs the driver entry in "+b.ID+".c,", "which also has the line for "+kernel.BindingFile(b.Interface)+".")
	f.cycle = b.addBacklightDelays(f, b.cycle)
	b.finish(f)
	return f
}

// ownForm returns the form for the whole driver that the linux target writes.
func (b *builder) ownForm() *form {
	f := &form{wiring: b.wiring, Compatible: []string{b.Compatible}, allowsRotation: true}
	f.say("This node needs the driver "+kernel.ModuleName(b.Panel)+".c.", "Its binding is "+b.Compatible+".yaml.")
	if file := kernel.UpstreamDriver(b.Compatible); file != "" {
		f.say("", "Linux 6.12 has its own driver for this compatible, which must not bind this node:", file)
	}
	f.cycle = b.addBacklightDelays(f, b.cycle)
	b.finish(f)
	return f
}

// finish adds the properties and remarks that every form has.
func (b *builder) finish(f *form) {
	if b.Interface.Type == panel.EDP && !b.Interface.HPD {
		f.add(property{Name: "no-hpd"})
	}
	if b.Rotation != 0 && f.allowsRotation {
		f.add(number("rotation", int64(b.Rotation)))
	} else if b.Rotation != 0 {
		f.say("", "The driver reads a rotation, but the binding does not allow one. If you accept",
			"a complaint from dtbs_check, add: "+b.rotationLine())
	}
	b.describeUnwired(f)
}

// describeUnwired adds a line to the comment for each property that the board has to add.
func (b *builder) describeUnwired(f *form) {
	if len(f.Unwired) > 0 {
		f.say("")
	}
	for _, u := range f.Unwired {
		f.say(fmt.Sprintf("The board adds: &%s { %s = %s; };", b.label, u.Name, u.Pattern))
	}
}

func (b *builder) rotationLine() string {
	return fmt.Sprintf("&%s { rotation = <%d>; };", b.label, b.Rotation)
}

// reportWarnings reports the warnings and errors among the findings of package kernel.
// It leaves the notes to the linux target.
func (b *builder) reportWarnings(findings []diag.Finding) {
	for _, f := range findings {
		if f.Severity != diag.Note {
			b.report(f)
		}
	}
}

// checkRotation reports a rotation that a form leaves out. It is a warning if the
// form chosen leaves it out, and a note if only the form other does. Either may be nil.
func (b *builder) checkRotation(chosen, other *form) {
	switch {
	case b.Rotation == 0, b.Interface.Type == panel.SPI:
	case chosen != nil && !chosen.allowsRotation && b.Interface.Type == panel.DPI:
		b.report(diag.Warnf("rotation", bindingRule, "panel-dpi allows no rotation, so the overlay leaves out %d", b.Rotation).
			WithHelp(useEntry))
	case chosen != nil && !chosen.allowsRotation:
		b.report(diag.Warnf("rotation", bindingRule, "the bindings for %s panels allow no rotation, so the nodes leave out %d", b.Interface.Bus().Title, b.Rotation).
			WithHelp("the driver reads it all the same: add `%s` to the board's tree, and waive this warning", b.rotationLine()))
	case other != nil && !other.allowsRotation:
		b.report(diag.Notef("rotation", bindingRule, "panel-dpi allows no rotation, so %s.dtsi leaves out %d", b.ID, b.Rotation).
			WithHelp("use %s-simple.dtsi, which has it", b.ID))
	}
}

// checkBusFormat warns that panel-dpi cannot state the panel's bus format. Most display
// controllers then assume rgb888, so a panel with another format shows wrong colours.
func (b *builder) checkBusFormat() {
	link := b.Interface
	if link.Type != panel.DPI || link.Format == "rgb888" {
		return
	}
	file, remedy := b.ID+".dtsi", "use "+b.ID+"-simple.dtsi, or set the format on the display controller; then waive this warning"
	if b.Board != nil {
		file, remedy = "the overlay", useEntry+"; or set the format on the display controller, and waive this warning"
	}
	f := diag.Warnf("interface", bindingRule, "panel-dpi has no bus format, so %s cannot say that the panel takes %s", file, link.Format).WithHelp("%s", remedy)
	if b.Board == nil && kernel.UpstreamDriver(b.Compatible) == "panel-simple.c" {
		f = f.WithHelp("use %s-simple.dtsi, which needs no patch: Linux 6.12 has an entry for the panel", b.ID)
		f.Severity = diag.Note
	}
	b.report(f)
}
