package devicetree

import (
	"cmp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/panel"
)

// useEntry is the help for something that only the generic binding loses.
const useEntry = "set `binding: simple` under board and add the entry from the linux target to the kernel"

// overlay returns the form that the board chooses, with the devices that it needs
// switched on.
func (b *builder) overlay(v *View) *form {
	chosen := b.chooseForm(v)
	if chosen == nil {
		return nil
	}
	b.checkOverlayWiring()
	b.checkRotation(chosen, nil)
	if chosen == v.Generic && kernel.HasDataEnable(b.Interface) {
		b.checkGenericLosses(chosen)
	} else {
		b.reportWarnings(b.cycle.Findings(b.Panel))
		b.checkBacklightDelays(chosen.cycle)
	}
	if chosen == v.Generic && b.Interface.Type == panel.EDP {
		b.checkEDIDOrder()
	}

	f := *chosen
	f.Enables = []string{b.board.Parent}
	if pwm := b.board.Backlight.PWM; pwm != nil {
		f.Enables = append(f.Enables, pwm.Controller)
	}
	for _, source := range f.Sources {
		if source.isDevice() {
			f.Enables = append(f.Enables, source.Name[1:])
		}
		f.DTCFlags = append(f.DTCFlags, source.dtcFlags()...)
	}
	f.Enables, f.DTCFlags = sortedSet(f.Enables), sortedSet(f.DTCFlags)
	return &f
}

// chooseForm returns the form that board.binding asks for. If the panel does not
// have that form, it reports an error and returns nil.
func (b *builder) chooseForm(v *View) *form {
	if v.Own != nil {
		if b.board.Binding == panel.GenericBinding {
			b.report(diag.Warnf("board.binding", bindingRule, "no generic binding can perform this panel's power steps, so the overlay needs the panel's own driver").
				WithHelp("remove the key, and add the driver from the linux target to the kernel"))
		}
		return v.Own
	}
	chosen := cmp.Or(v.Generic, v.Simple)
	switch b.board.Binding {
	case panel.GenericBinding:
		chosen = v.Generic
	case panel.SimpleBinding:
		chosen = v.Simple
	}
	if chosen == nil {
		help := "remove the key"
		if b.Size.Width == 0 {
			help = "add `size:`"
		}
		b.report(diag.Errorf("board.binding", rule, "the panel has no %s form for the overlay", cmp.Or(b.board.Binding, panel.GenericBinding)).WithHelp("%s", help))
	}
	return chosen
}

// checkGenericLosses reports what an overlay under panel-dpi or panel-lvds loses.
// A board accepts the lost delays by saying `binding: generic`, which makes them a note.
func (b *builder) checkGenericLosses(generic *form) {
	if len(generic.lostTimes) > 0 {
		f := diag.Warnf("board", bindingRule, "the overlay has the generic binding, which does not keep %s", strings.Join(generic.lostTimes, ", ")).
			WithHelp(useEntry + ", or accept this with `binding: generic`")
		if b.board.Binding == panel.GenericBinding {
			f.Severity, f.Help = diag.Note, "the overlay's comment says which of these a regulator can keep"
		}
		b.report(f)
	}
	b.checkBusFormat()
	b.reportWarnings(b.cycle.CompatibleFindings(b.Panel))
}

// checkEDIDOrder warns if the EDID in the panel starts with another mode than the
// spec's preferred one. edp-panel takes its modes from that EDID.
func (b *builder) checkEDIDOrder() {
	e, err := edid.Decode(b.EDID)
	if err != nil {
		return
	}
	first, ok := e.Descriptors[0].(*edid.DetailedTiming)
	if ok && slices.IndexFunc(b.Modes, func(m panel.Mode) bool { return describes(first, m) }) > 0 {
		b.report(diag.Warnf("board", bindingRule, "edp-panel prefers the first mode of the EDID in the panel, so the overlay does not choose %q", b.Preferred().Name).
			WithHelp(useEntry))
	}
}

// describes reports whether a detailed timing has the mode's totals, and its clock
// as nearly as an EDID can.
func describes(t *edid.DetailedTiming, m panel.Mode) bool {
	difference := m.Clock.Hz() - t.ClockHz
	return max(difference, -difference) < edid.DetailedClockStepHz && m.Horizontal.Total() == t.Horizontal.Total() && m.Vertical.Total() == t.Vertical.Total()
}

// sortedSet returns the distinct strings of a list in order, without the empty one.
func sortedSet(list []string) []string {
	return slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(list))), func(s string) bool { return s == "" })
}
