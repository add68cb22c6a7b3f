package kernelc

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/gen/panel"
)

// edpOnlyDelays are the delays that only eDP panels have. hpd_absent_delay is from the time
// when panel-simple served eDP panels too, and pre_unprepare is newer than Linux 6.12.
var edpOnlyDelays = []string{"hpd_reliable", "hpd_absent", "hpd_absent_delay", "prepare_to_enable", "powered_on_to_enable", "pre_unprepare"}

// commonDelays are the delays that a panel of any link can have.
var commonDelays = []string{"prepare", "enable", "disable", "unprepare"}

func (b *builder) hasEDPDelay() bool { return b.field("delay").member(edpOnlyDelays...) != nil }

// setDelays turns the kernel's delays into a power sequence that gives the same waits. An entry of
// panel-simple or panel-edp does not wait where it has no delay, so panelgen's defaults must not apply.
func (b *builder) setDelays() {
	var delays *value
	switch {
	case b.isEntry, b.fields.member("delay").member(slices.Concat(commonDelays, edpOnlyDelays)...) != nil:
		delays = b.field("delay")
	case b.edp != nil:
		delays = b.edpDelays()
	}
	if delays == nil && !b.isEntry {
		return
	}
	if delays != nil && !delays.isList() && !delays.get().IsNull() {
		b.refuseUnnamed([]*value{delays})
	} else if delays != nil {
		b.refuseUnnamed(delays.items())
		b.loseMembers(delays, commonDelays, edpOnlyDelays)
	}
	b.setSequence(delays)
}

func (b *builder) setSequence(delays *value) {
	// stated returns nil for a delay that is 0.
	stated := func(names ...string) *panel.Microseconds {
		if ms := b.number(delays.member(names...)); ms > 0 {
			return new(panel.Microseconds(ms * 1000))
		}
		return nil
	}
	wait := func(names ...string) panel.Range[panel.Microseconds] {
		return panel.Range[panel.Microseconds]{Typ: cmp.Or(stated(names...), new(panel.Microseconds))}
	}
	s := panel.Sequence{
		Rise: wait(), PowerToVideo: wait("prepare", "hpd_reliable"), VideoToBacklight: wait("enable"),
		BacklightOffToVideoOff: wait("disable"), Fall: wait(), OffTime: wait("unprepare"),
		HPDToBacklight: stated("prepare_to_enable"), PowerToBacklight: stated("powered_on_to_enable"),
	}
	s.PowerToHPD.Max, s.VideoOffToPowerOff.Min = stated("hpd_absent", "hpd_absent_delay"), stated("pre_unprepare")
	b.comment("power.sequence", "These are the driver's waits. It counts them from the supply's switch, so the ramps are 0 ms.\n"+
		"Where the source has no delay, Linux does not wait; the datasheet may ask for more.")
	if delays == nil {
		b.panel.Assumed = append(b.panel.Assumed, panel.AssumedDelays)
	}
	if b.panel.Interface.Type == panel.EDP && s.PowerToHPD.IsZero() {
		b.assume(panel.AssumedPowerToHPD, "power.sequence.power-to-hpd", "The source gives no time for HPD. Outputs that need one use the default.")
	}
	b.panel.Power.Sequence = s
}
