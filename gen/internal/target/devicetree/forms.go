package devicetree

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/target/linux"
	"github.com/panelgen/panelgen/gen/panel"
)

// form is the panel's node under one binding, with all that surrounds it.
type form struct {
	wiring
	// Remarks are lines for the comment at the top of the file.
	Remarks    []string
	Compatible []string
	// Properties are those that the binding adds to the wiring.
	Properties []property
	// Timing is the panel-timing node, if the binding has one.
	Timing *timing
	// DTCFlags are what an overlay needs for dtc before 1.7.1 to stay quiet.
	DTCFlags []string

	rotates bool
	// unkept holds the keys of the stated delays that the form does not wait for.
	unkept []string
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

// generic returns the form that needs no kernel patch, or nil if there is none.
func (b *builder) generic(preferred timing) *form {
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
		b.genericEDP(f)
	default:
		b.genericTimed(f, preferred)
	}
	b.finish(f)
	return f
}

func (b *builder) genericEDP(f *form) {
	f.Compatible = []string{"edp-panel"}
	f.say("The generic binding. The driver reads size and modes from the panel's EDID, and",
		"finds the other delays in its table edp_panels; see "+b.ID+".c.",
		"For a panel that the table lacks, it uses long delays and prints a WARN.")
	b.setWaits(f, true)
	d := b.Delays()
	if reliable := linux.HPDReliable(d); reliable.Time > 0 {
		f.add(milliseconds("hpd-reliable-delay-ms", reliable))
	}
	f.add(milliseconds("hpd-absent-delay-ms", d.HPD))
}

func (b *builder) genericTimed(f *form, preferred timing) {
	link := b.Interface
	f.Compatible, f.Timing = []string{b.Compatible, "panel-" + string(link.Type)}, &preferred
	f.say("The generic binding. It has one mode and no power-sequence delays; for those,", "use "+b.ID+"-simple.dtsi.")
	b.sayUnkept(f)
	if b.Size.Width > 0 {
		f.add(number("width-mm", b.Size.Width.MM()), number("height-mm", b.Size.Height.MM()))
	}
	if link.Type == panel.DPI {
		f.say("", "It has no bus format either: set the display controller to "+string(link.Format)+".")
		if link.SampleEdge == "" {
			f.say("The spec states no sampling edge, so the display controller picks one.")
		}
		if link.Format != "rgb888" {
			b.report(diag.Notef("interface", rule, "panel-dpi has no bus format, so %s.dtsi cannot say that the panel takes %s", b.ID, link.Format).
				WithHelp("set it on the display controller, or use %s-simple.dtsi", b.ID))
		}
		return
	}
	f.rotates = true
	f.add(property{Name: "data-mapping", Value: `"` + string(link.Mapping) + `"`})
	if link.Mirrored {
		f.add(property{Name: "data-mirror"})
	}
	if link.Channels == 2 {
		f.say("", "The driver takes two ports, but panel-lvds.yaml allows one. To pass dtbs_check,",
			"this form needs a binding of its own, after advantech,idk-2121wr.yaml, and",
			"this beside that panel under `select` in panel-lvds.yaml:", "", "           - "+b.Compatible)
	} else {
		f.say("", "To pass dtbs_check, add this to the compatibles in panel-lvds.yaml:", "", "         - "+b.Compatible)
	}
}

// simple returns the form for the panel's own entry in a driver. That holds the
// size and the timing, and a panel-timing node beside fixed modes trips a WARN.
func (b *builder) simple() *form {
	f := &form{wiring: b.wiring, Compatible: []string{b.Compatible}, rotates: linux.HasDataEnable(b.Interface)}
	f.say("The panel's own compatible. It needs the driver entry in "+b.ID+".c,", "which also has the line for "+linux.BindingFile(b.Interface)+".")
	b.setWaits(f, true)
	b.finish(f)
	return f
}

// finish adds what both forms share.
func (b *builder) finish(f *form) {
	if b.Interface.Type == panel.EDP && !b.Interface.HPD {
		f.add(property{Name: "no-hpd"})
	}
	if b.Rotation != 0 && f.rotates {
		f.add(number("rotation", int64(b.Rotation)))
	} else if b.Rotation != 0 {
		f.say("", "The binding does not allow the rotation, although the driver reads it. To have it",
			"and fail dtbs_check, add: "+b.rotationLine())
	}
	if b.board.Supply == "" {
		f.say("", "The board adds: &"+b.label+" { power-supply = <&...>; };")
	}
}

func (b *builder) rotationLine() string {
	return fmt.Sprintf("&%s { rotation = <%d>; };", b.label, b.Rotation)
}

func (b *builder) noteRotation(generic, simple *form) {
	if b.Rotation == 0 || simple.rotates && (generic == nil || generic.rotates) {
		return
	}
	f := diag.Notef("rotation", rule, "the bindings for %s panels allow no rotation, so the nodes leave out %d", b.Interface.Type, b.Rotation).
		WithHelp("the driver reads it all the same: add `%s` to the board", b.rotationLine())
	if simple.rotates {
		f = diag.Notef("rotation", rule, "panel-dpi allows no rotation, so %s.dtsi leaves out %d", b.ID, b.Rotation).WithHelp("use %s-simple.dtsi, which has it", b.ID)
	}
	b.report(f)
}

// noteGeneric tells a board that did not ask for the generic form what it loses.
func (b *builder) noteGeneric(generic *form) {
	if len(generic.unkept) > 0 && b.board.Binding == "" {
		b.report(diag.Notef("board", rule, "the overlay has the generic binding, which does not keep %s", strings.Join(generic.unkept, ", ")).
			WithHelp("set `binding: simple` and add the entry from the linux target, or accept this with `binding: generic`"))
	}
	if b.Interface.Type != panel.EDP {
		return
	}
	// An EDID that is derived from the modes starts with the preferred one.
	if e, err := edid.Decode(b.EDID); err == nil {
		if first, ok := e.Descriptors[0].(*edid.DetailedTiming); ok && slices.IndexFunc(b.Modes, describedBy(first)) > 0 {
			b.report(diag.Notef("board", rule, "edp-panel prefers the first mode of the EDID in the panel, so the overlay does not choose %q", b.Preferred().Name).
				WithHelp("set `binding: simple` and add the entry from the linux target"))
		}
	}
}

func describedBy(t *edid.DetailedTiming) func(panel.Mode) bool {
	return func(m panel.Mode) bool {
		off := m.Clock.Hz() - t.ClockHz
		return max(off, -off) < edid.DetailedClockStepHz && m.Horizontal.Total() == t.Horizontal.Total() && m.Vertical.Total() == t.Vertical.Total()
	}
}

// overlay returns the board's choice of form, and enables the devices it rests on.
func (b *builder) overlay(generic, simple *form) *form {
	f := *simple
	if generic != nil && b.board.Binding != panel.SimpleBinding {
		f = *generic
		b.noteGeneric(generic)
	} else if b.board.Binding == panel.GenericBinding {
		b.report(diag.Errorf("board.binding", rule, "the panel has no generic form for the overlay").WithHelp("add `size:`, or remove the key"))
	}
	if b.board.Supply == "" {
		b.report(diag.Notef("board", rule, "the overlay has no power-supply, so Linux will not switch the panel's power").WithHelp("add `supply:`"))
	}
	if len(b.board.Endpoints) == 0 {
		b.report(diag.Notef("board", rule, "the overlay connects the panel to no video source").WithHelp("add `endpoints:`"))
	}
	f.Enables = []string{b.board.Parent}
	if pwm := b.board.Backlight.PWM; pwm != nil {
		f.Enables = append(f.Enables, pwm.Controller)
	}
	for _, source := range f.Sources {
		if source.isDevice() {
			f.Enables = append(f.Enables, source.Name[1:])
		}
		f.DTCFlags = append(f.DTCFlags, source.falseAlarms()...)
	}
	tidy := func(list []string) []string {
		return slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(list))), func(s string) bool { return s == "" })
	}
	f.Enables, f.DTCFlags = tidy(f.Enables), tidy(f.DTCFlags)
	return &f
}
