package driver

import (
	"math"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/target/escape"
	"github.com/panelgen/panelgen/gen/internal/target/linux/kernel"
	"github.com/panelgen/panelgen/gen/panel"
)

// mode is a drm_display_mode.
type mode struct {
	panel.Mode
	KHz   int64
	Flags []string
	// Preferred is set on the first of several modes. The drivers mark a single
	// mode as preferred themselves.
	Preferred bool
}

// setModes lists the preferred mode, and each further mode that Linux can offer.
func (b *builder) setModes() {
	brokenLimits := kernel.BrokenLimits(b.Panel)
	for i, m := range b.Modes {
		at, row := diag.Path("modes").To(i), brokenLimits[i]
		leaveOut := func(help, reason string) {
			b.remark("Mode %s is left out: %s.", escape.ShortComment(m.Name), reason)
			b.Note(at, "mode", help, "Linux will not offer mode %q: %s", m.Name, reason)
		}
		switch {
		case row != "" && i > 0:
			leaveOut("correct or remove the mode, or widen the limit if the panel accepts the mode", "it breaks the "+row+" limit")
			continue
		case b.Interface.DSC != nil && m.Horizontal.Active != b.Preferred().Horizontal.Active:
			// The driver tells the host the number of slices in a line once, when it probes.
			leaveOut("give this mode a spec of its own", "it has another number of DSC slices")
			continue
		case row != "":
			b.remark("The preferred mode breaks the %s limit of the datasheet.", row)
		}
		kernel.RequireTotals(b.Job, at, m, kernel.MaxTotal)
		if m.Interlaced {
			report := b.Note // The preferred mode still works.
			if i == 0 {
				report = b.Lose
			}
			report(at.To("interlaced"), "mode", "use a progressive mode, unless your display driver sets interlace_allowed on the connector",
				"most display drivers drop a panel's interlaced mode")
		}
		khz := kilohertz(m.Clock, b.limits.Clock)
		if khz*1000 != m.Clock.Hz() {
			b.Report(diag.Notef(at.To("clock"), "linux", "Linux counts clocks in kHz, so %v becomes %v", m.Clock, panel.Hertz(khz*1000)).
				WithHelp("give a multiple of 1 kHz, so that all outputs have the same clock"))
		}
		b.view.Modes = append(b.view.Modes, mode{Mode: m, KHz: khz, Flags: modeFlags(b.Panel, m)})
	}
	b.view.Modes[0].Preferred = len(b.view.Modes) > 1
}

// setRanges replaces a single mode with a display_timing, if the timing table
// leaves the mode some room. Several modes stay fixed, because an array of
// display_timing cannot say which one is preferred.
func (b *builder) setRanges() {
	v := &b.view
	m := v.Modes[0]
	if len(v.Modes) > 1 || m.Interlaced || m.KHz*1000 > math.MaxUint32 || kernel.BrokenLimits(b.Panel)[0] != "" {
		return
	}
	if v.Timing = timingAsStated(m.Mode, b.limits, b.Interface); v.Timing == nil {
		m.Clock = panel.Hertz(m.KHz * 1000)
		v.Timing = timingAround(m.Mode, b.limits, b.Interface)
	}
	if v.Timing != nil {
		v.Timing.Flags, v.Modes = timingFlags(b.Panel, m.Mode), nil
	}
}

// kilohertz returns the clock rounded to the nearest kHz. If that is outside the
// limit and rounding the other way is inside, it rounds the other way.
func kilohertz(clock panel.Hertz, limit panel.Range[panel.Hertz]) int64 {
	for _, khz := range []int64{clock.KHz(), clock.Hz() / 1000, (clock.Hz() + 999) / 1000} {
		if limit.Contains(panel.Hertz(khz * 1000)) {
			return khz
		}
	}
	return clock.KHz()
}
