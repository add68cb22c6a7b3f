package linux

import (
	"fmt"
	"math"
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/timing"
	"github.com/panelgen/panelgen/gen/panel"
)

// mode is a drm_display_mode.
type mode struct {
	panel.Mode
	KHz   int64
	Flags []string
	// Preferred is set on the first of several. The drivers mark a single mode themselves.
	Preferred bool
}

// maxTotal is what the u16 fields of drm_display_mode hold.
const maxTotal = math.MaxUint16

// setModes gives a single mode its ranges. Several modes stay fixed, since an
// array of display_timing cannot say which is preferred.
func (v *View) setModes(p *panel.Panel) (findings []diag.Finding) {
	if len(p.Modes) == 0 {
		return []diag.Finding{diag.NoMode(rule)}
	}
	limits, breaches := p.WholeLimits(), Breaches(p)
	for i, m := range p.Modes {
		if row := breaches[i]; row != "" && i > 0 {
			v.Remarks = append(v.Remarks, fmt.Sprintf("Mode %s is left out: it breaks the %s limit.", Brief(m.Name), row))
			continue
		} else if row != "" {
			v.Remarks = append(v.Remarks, fmt.Sprintf("The preferred mode breaks the %s limit of the datasheet.", row))
		}
		findings = append(findings, CheckMode(m, i, rule)...)
		flags := []string{
			"DRM_MODE_FLAG_" + either(m.Horizontal.Polarity == panel.High, "P", "N") + "HSYNC",
			"DRM_MODE_FLAG_" + either(m.Vertical.Polarity == panel.High, "P", "N") + "VSYNC",
		}
		if m.Interlaced {
			flags = append(flags, "DRM_MODE_FLAG_INTERLACE")
			findings = append(findings, diag.Notef(diag.Path("modes").To(i, "interlaced"), rule, "most display drivers drop a panel's interlaced mode").
				WithHelp("check that yours sets interlace_allowed on the connector"))
		}
		khz := kilohertz(m.Clock, limits.Clock)
		if khz*1000 != m.Clock.Hz() {
			findings = append(findings, diag.Notef(diag.Path("modes").To(i, "clock"), rule, "Linux counts clocks in kHz, so %v becomes %v", m.Clock, panel.Hertz(khz*1000)).
				WithHelp("give a multiple of 1 kHz for every output to agree"))
		}
		v.Modes = append(v.Modes, mode{Mode: m, KHz: khz, Flags: flags})
	}
	m := &v.Modes[0]
	m.Preferred = len(v.Modes) > 1
	if !m.Preferred && !m.Interlaced && m.KHz*1000 <= math.MaxUint32 && breaches[0] == "" {
		rounded := m.Mode
		rounded.Clock = panel.Hertz(m.KHz * 1000)
		if v.Timing = ranges(p, rounded); v.Timing != nil {
			v.Modes = nil
		}
	}
	return findings
}

// kilohertz rounds to the nearest, unless only the other neighbour is allowed.
func kilohertz(clock panel.Hertz, limit panel.Range[panel.Hertz]) int64 {
	for _, khz := range []int64{clock.KHz(), clock.Hz() / 1000, (clock.Hz() + 999) / 1000} {
		if limit.Contains(panel.Hertz(khz * 1000)) {
			return khz
		}
	}
	return clock.KHz()
}

// CheckMode refuses the mode of that index if the kernel would wrap its totals.
func CheckMode(m panel.Mode, index int, rule string) (findings []diag.Finding) {
	for i, a := range []panel.Axis{m.Horizontal, m.Vertical} {
		if name := either(i == 0, "horizontal", "vertical"); a.Total() > maxTotal {
			findings = append(findings, diag.Errorf(diag.Path("modes").To(index, name), rule,
				"a %s total of %d does not fit a mode in Linux (at most %d)", name, a.Total(), maxTotal).WithHelp("check the figures"))
		}
	}
	return findings
}

// Breaches names, for each mode, the first row of the timing table that lint
// finds it outside of, or holds "".
func Breaches(p *panel.Panel) []string {
	rows := make([]string, len(p.Modes))
	for i, figures := range timing.CompareWithLimits(p) {
		if at := slices.IndexFunc(figures, func(f timing.Comparison) bool { return f.Outside }); at >= 0 {
			rows[i] = figures[at].Name
		}
	}
	return rows
}
