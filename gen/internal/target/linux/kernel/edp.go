package kernel

import (
	"bytes"
	"slices"

	"github.com/panelgen/panelgen/gen/edid"
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/library/bundled"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/target"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/optional"
)

const hpdAbsent = "hpd_absent"

// edpDelays returns the members of panel-edp's struct panel_delay.
//
// The driver defines hpd_absent and unprepare as the datasheet's bare T3 and T12, and leaves the
// supply's ramps to the regulator.
func edpDelays(p *panel.Panel, plan *power.Plan) []Field {
	s, absent := p.Power.Sequence, p.Delays().HPD
	if p.Assumes(panel.AssumedPowerToHPD) {
		absent = panel.Delay{} // the driver then waits for HPD for up to 2 s
	}
	if s.HPDToBacklight != nil || s.PowerToBacklight != nil {
		// The driver has members for these two times, so enable does not have to cover them.
		rest := *p
		rest.Power.Sequence.HPDToBacklight, rest.Power.Sequence.PowerToBacklight = nil, nil
		plan, _ = power.New(&rest)
	}
	fit := edpStack(nil).Fit(plan)
	return []Field{
		{hpdDelay, fit.Delays[hpdDelay]}, {hpdAbsent, absent}, {unprepareDelay, offTimeWithoutFall(p, fit)},
		{enableDelay, fit.Delays[enableDelay]}, {disableDelay, fit.Delays[disableDelay]},
		{"prepare_to_enable", panel.Delay{Time: optional.Or(s.HPDToBacklight, 0)}},
		{"powered_on_to_enable", panel.Delay{Time: optional.Or(s.PowerToBacklight, 0)}},
	}
}

// offTimeWithoutFall returns a fit's off time, less the supply's fall if that is a part of it.
func offTimeWithoutFall(p *panel.Panel, fit *power.Fit) panel.Delay {
	if d := p.Delays(); fit.Delays[unprepareDelay].Time.MS() == d.Fall.Plus(d.OffTime).Time.MS() {
		return d.OffTime
	}
	return fit.Delays[unprepareDelay]
}

// regulatorDelays returns the regulator's part of the stated ramps, which panel-edp does not count.
func regulatorDelays(p *panel.Panel, fit *power.Fit) (ramp, offTime panel.Microseconds) {
	d := p.Delays()
	if !d.Rise.Default && fit.Delays[hpdDelay].Time == 0 {
		ramp = d.Rise.Time
	}
	if whole := fit.Delays[unprepareDelay].Time; !d.Fall.Default && offTimeWithoutFall(p, fit).Time.MS() < whole.MS() {
		offTime = whole
	}
	return ramp, offTime
}

// KnownEDP returns the entry that panel-edp has for the id in a panel's EDID, or nil.
func KnownEDP(p *panel.Panel) *bundled.EDPPanel {
	id, ok := bundled.IDOf(p.EDID)
	if !ok || p.Interface.Type != panel.EDP {
		return nil
	}
	entries := bundled.EDPPanels(id)
	if entries == nil {
		return nil
	}
	// Like the driver, prefer the entry whose name is in the EDID.
	return &entries[max(0, slices.IndexFunc(entries, func(e bundled.EDPPanel) bool { return bytes.Contains(p.EDID, []byte(e.Name)) }))]
}

// genericEDPForm returns the form edp-panel, as a kernel without a patch drives it: with the delays
// in its table, or with long ones for a panel that it does not know.
func genericEDPForm(j *target.Job) *Form {
	p, own := j.Panel, edpStack(nil).Fit(j.Plan)
	delays := map[string]panel.Microseconds{hpdDelay: own.Delays[hpdDelay].Time, hpdAbsent: p.Delays().HPD.Time, enableDelay: 200 * ms, unprepareDelay: 2000 * ms}
	if known := KnownEDP(p); known != nil {
		delays = known.Delays
		delays[enableDelay] = max(delays[enableDelay], delays["prepare_to_enable"])
	}
	if !p.Interface.HPD {
		delays[hpdDelay] = max(delays[hpdDelay], delays[hpdAbsent])
	}
	ramp, offTime := regulatorDelays(p, own)
	if offTime > 0 {
		delays[unprepareDelay] += p.Delays().Fall.Time
	}
	f := newForm(j, GenericEDP, edpStack(delays).Fit(j.Plan))
	f.Board.Ramp, f.Board.OffTime = ramp, offTime

	if hpd := p.Delays().HPD; !hpd.Default && delays[hpdAbsent] > 0 && delays[hpdAbsent] < hpd.Time {
		f.leave(p, diag.Warnf("power.sequence.power-to-hpd", "linux-delay", "edp-panel waits %v for HPD, but the panel may take %v", delays[hpdAbsent], hpd.Time))
	}
	if prefersOtherMode(p) {
		f.Losses = append(f.Losses, diag.Warnf("board", bindingRule, "edp-panel prefers the first mode of the EDID in the panel, and not %q", p.Preferred().Name))
	}
	return f
}

// prefersOtherMode reports whether the panel's EDID starts with another of its modes than the
// preferred one. A timing is a mode's if it has its totals, and its clock as nearly as an EDID can.
func prefersOtherMode(p *panel.Panel) bool {
	e, err := edid.Decode(p.EDID)
	if err != nil {
		return false
	}
	first, ok := e.Descriptors[0].(*edid.DetailedTiming)
	return ok && slices.IndexFunc(p.Modes, func(m panel.Mode) bool {
		difference := m.Clock.Hz() - first.ClockHz
		return max(difference, -difference) < edid.DetailedClockStepHz && m.Horizontal.Total() == first.Horizontal.Total() && m.Vertical.Total() == first.Vertical.Total()
	}) > 0
}
