package driver

import (
	"math"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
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

// setModes lists the preferred mode, and each further mode that is inside the
// timing table. brokenLimits is the result of [kernel.BrokenLimits].
func (b *builder) setModes(brokenLimits []string) {
	for i, m := range b.Modes {
		row := brokenLimits[i]
		if row != "" && i > 0 {
			b.reportLeftOut(i, row)
			continue
		}
		if width := b.Preferred().Horizontal.Active; b.Interface.DSC != nil && m.Horizontal.Active != width {
			// The driver tells the host the number of slices in a line once, when it probes.
			b.remark("Mode %s is left out: it has another number of DSC slices.", kernel.ShortComment(m.Name))
			b.report(diag.Warnf(diag.Path("modes").To(i), kernel.ModeRule, "Linux will not offer mode %q: the driver's DSC settings are for lines of %d pixels", m.Name, width).
				WithHelp("give this mode a spec of its own"))
			continue
		}
		if row != "" {
			b.remark("The preferred mode breaks the %s limit of the datasheet.", row)
		}
		b.report(kernel.CheckTotals(b.Panel, i, rule)...)
		flags := b.syncFlags(m)
		if m.Interlaced {
			flags = append(flags, "DRM_MODE_FLAG_INTERLACE")
			b.report(diag.Warnf(diag.Path("modes").To(i, "interlaced"), kernel.ModeRule, "most display drivers drop a panel's interlaced mode").
				WithHelp("use a progressive mode; if your display driver sets interlace_allowed on the connector, waive this warning"))
		}
		khz := kilohertz(m.Clock, b.limits.Clock)
		if khz*1000 != m.Clock.Hz() {
			b.report(diag.Notef(diag.Path("modes").To(i, "clock"), rule, "Linux counts clocks in kHz, so %v becomes %v", m.Clock, panel.Hertz(khz*1000)).
				WithHelp("give a multiple of 1 kHz, so that all outputs have the same clock"))
		}
		b.view.Modes = append(b.view.Modes, mode{Mode: m, KHz: khz, Flags: flags})
	}
	b.view.Modes[0].Preferred = len(b.view.Modes) > 1
}

// reportLeftOut says that the mode at index is missing from the output because
// it breaks a row of the timing table. If the spec waives lint's warnings about
// such modes, the user has already accepted that the mode is out of range, and
// this is only a note.
func (b *builder) reportLeftOut(index int, row string) {
	name := b.Modes[index].Name
	b.remark("Mode %s is left out: it breaks the %s limit.", kernel.ShortComment(name), row)
	f := diag.Warnf(diag.Path("modes").To(index), kernel.ModeRule, "Linux will not offer mode %q: it is left out because it breaks the %s limit", name, row).
		WithHelp("correct or remove the mode, or widen the limit if the panel accepts the mode")
	if slices.ContainsFunc(b.lint, func(d diag.Diagnostic) bool { return d.Rule == "mode-limits" && d.Waived }) &&
		!slices.ContainsFunc(b.lint, func(d diag.Diagnostic) bool { return d.Rule == "mode-limits" && !d.Waived }) {
		f.Severity = diag.Note
	}
	b.report(f)
}

// setRanges replaces a single mode with a display_timing, if the timing table
// leaves the mode some room. Several modes stay fixed, because an array of
// display_timing cannot say which one is preferred.
func (b *builder) setRanges() {
	v := &b.view
	m := v.Modes[0]
	if len(v.Modes) > 1 || m.Interlaced || m.KHz*1000 > math.MaxUint32 {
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

// syncFlags returns a mode's flags for the sync polarities that the spec does not only assume.
func (b *builder) syncFlags(m panel.Mode) (flags []string) {
	if !b.Assumes(panel.AssumedHSyncPolarity) {
		flags = append(flags, syncFlag(m.Horizontal, "HSYNC"))
	}
	if !b.Assumes(panel.AssumedVSyncPolarity) {
		flags = append(flags, syncFlag(m.Vertical, "VSYNC"))
	}
	return flags
}

func syncFlag(a panel.Axis, signal string) string {
	if a.Polarity == panel.High {
		return "DRM_MODE_FLAG_P" + signal
	}
	return "DRM_MODE_FLAG_N" + signal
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
