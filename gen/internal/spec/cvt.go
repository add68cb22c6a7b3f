package spec

import (
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
)

// Constants of VESA's Coordinated Video Timings, version 1.2, section 5.
const (
	cvtCell            = 8   // pixels
	cvtMinSyncAndBack  = 550 // µs, standard blanking
	cvtMinReducedBlank = 460 // µs
	cvtFrontPorch      = 3   // lines
	cvtMinBackPorch    = 7   // lines
	cvtMinBackPorchV2  = 6   // lines

	cvtClockStep   panel.Hertz = 250_000
	cvtClockStepV2 panel.Hertz = 1000
)

func (r *resolver) cvtMode(m mode, at diag.Path) panel.Mode {
	if m.Interlaced {
		r.report(diag.Errorf(at.To("interlaced"), "mode", "a cvt formula gives progressive modes only").WithHelp("give the mode's clock, horizontal and vertical instead"))
		return panel.Mode{}
	}
	out, ok := cvt(m.CVT, m.Width, m.Height, int64(*m.Refresh))
	if !ok {
		r.report(diag.Errorf(at, "mode", "CVT has no timing for %d×%d at %v", m.Width, m.Height, *m.Refresh).WithHelp("give the mode's clock, horizontal and vertical instead"))
	}
	out.Name = m.Name
	return out
}

// CVT returns the mode that a spec gets from `cvt: standard` or `cvt: reduced-v1`, or false if the
// formula has none.
func CVT(width, height int, refresh panel.Millihertz, reduced bool) (panel.Mode, bool) {
	if min(width, height) < 1 || max(width, height) > MaxAxisValue || refresh < 1 {
		return panel.Mode{}, false
	}
	if reduced {
		return cvt("reduced-v1", width, height, int64(refresh))
	}
	return cvt("standard", width, height, int64(refresh))
}

// cvt computes a mode; rate is in mHz. It uses floating point on purpose. Where
// a quotient is exactly whole, doubles can floor it one step down, and people
// compare the result with edid-decode's, which uses doubles. The float64
// conversions keep compilers from fusing operations, so every machine agrees.
func cvt(variant string, width, height int, rate int64) (panel.Mode, bool) {
	hz, lines := float64(rate)/1000, float64(height)
	h := panel.Axis{Active: width, Polarity: panel.High}
	v := panel.Axis{Active: height, FrontPorch: cvtFrontPorch, Sync: cvtSync(width, height), Polarity: panel.Low}
	// The formula works in character cells, while the mode keeps its width.
	cells := float64(width / cvtCell * cvtCell)
	mhz, step := 0.0, cvtClockStep

	if variant == "standard" {
		period := float64((1/hz - cvtMinSyncAndBack/1e6) / (lines + cvtFrontPorch) * 1e6) // of a line, in µs
		if period < cvtMinSyncAndBack/float64(MaxAxisValue) {
			return panel.Mode{}, false
		}
		v.BackPorch = max(cvtMinBackPorch, int(cvtMinSyncAndBack/period)+1-v.Sync)
		duty := max(30-float64(300*period/1000), 20) // the blanking's share of a line, in %
		blank := int(cells*duty/(100-duty)/(2*cvtCell)) * 2 * cvtCell
		total := cells + float64(blank)
		h.Sync = int(total*0.08/cvtCell) * cvtCell
		h.BackPorch = blank / 2
		h.FrontPorch = blank - h.BackPorch - h.Sync
		h.Polarity, v.Polarity = panel.Low, panel.High
		mhz = total / period
	} else {
		period := (1e6/hz - cvtMinReducedBlank) / lines
		if period < cvtMinReducedBlank/float64(MaxAxisValue) {
			return panel.Mode{}, false
		}
		blank := int(cvtMinReducedBlank/period) + 1
		if variant == "reduced-v1" {
			h.FrontPorch, h.Sync, h.BackPorch = 48, 32, 80
			v.BackPorch = max(cvtMinBackPorch, blank-v.FrontPorch-v.Sync)
		} else {
			h.FrontPorch, h.Sync, h.BackPorch = 8, 32, 40
			v.Sync, v.BackPorch = 8, cvtMinBackPorchV2
			v.FrontPorch = max(1, blank-v.Sync-v.BackPorch)
			cells, step = float64(width), cvtClockStepV2
		}
		mhz = hz * float64(v.Total()) * (cells + float64(h.Blanking())) / 1e6
	}
	m := panel.Mode{Clock: panel.Hertz(mhz/(float64(step)/1e6)) * step, Horizontal: h, Vertical: v}
	return m, withinBounds(m)
}

// cvtSync returns the vertical sync width, which encodes the aspect ratio.
func cvtSync(width, height int) int {
	for _, a := range []struct{ w, h, sync int }{{4, 3, 4}, {16, 9, 5}, {16, 10, 6}, {5, 4, 7}, {15, 9, 7}} {
		if height*a.w/a.h == width && (a.h != 4 || height%4 == 0) {
			return a.sync
		}
	}
	return 10
}
