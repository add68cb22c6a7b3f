package panel

import "github.com/panelgen/panelgen/gen/internal/optional"

// Delay is a time to wait.
type Delay struct {
	Time Microseconds `json:"us"`
	// Default says that the spec lacks the figure, or a part of it, so Time
	// holds panelgen's default.
	Default bool `json:"default,omitempty"`
}

func (d Delay) plus(e Delay) Delay { return Delay{d.Time + e.Time, d.Default || e.Default} }

// Delays are the waits that satisfy a panel's sequence. For a gap that the
// source controls, that is the typical figure, or else the minimum. For a time
// that the panel or a supply takes, it is the maximum.
type Delays struct {
	// Rise is how long the logic supply may take to come up.
	Rise Delay
	// HPD is how long the panel may take to raise HPD. It is zero unless the
	// link is eDP.
	HPD          Delay
	PowerToVideo Delay
	// VideoToBacklight also covers the time that the panel takes to show video.
	VideoToBacklight       Delay
	BacklightOffToVideoOff Delay
	VideoOffToPowerOff     Delay
	// Fall is how long the logic supply may take to drop.
	Fall    Delay
	OffTime Delay

	// BacklightRise is how long the backlight supply may take to come up.
	BacklightRise    Delay
	PowerToPWM       Delay
	PWMToEnable      Delay
	DisableToPWMOff  Delay
	PWMOffToPowerOff Delay
}

// Defaults for figures that a spec lacks. Those for eDP are the limits of the
// standard's T1, T3, T7, T11 and T12; the others err on the long side.
const (
	ms Microseconds = 1000

	defaultRamp         = 10 * ms
	defaultBacklightGap = 10 * ms
	defaultHPD          = 200 * ms
	defaultSettleEDP    = 50 * ms
	defaultSettle       = 200 * ms
	defaultOffTimeEDP   = 500 * ms
	defaultOffTime      = 1000 * ms
)

// Delays resolves the power and backlight sequences.
func (p *Panel) Delays() Delays {
	s, b := p.Power.Sequence, p.Backlight.Sequence
	settle, offTime, hpd := defaultSettle, defaultOffTime, Delay{}
	if p.Interface.Type == EDP {
		settle, offTime, hpd = defaultSettleEDP, defaultOffTimeEDP, longest(s.PowerToHPD, defaultHPD)
	}
	d := Delays{
		Rise:                   longest(s.Rise, defaultRamp),
		HPD:                    hpd,
		PowerToVideo:           gapAfterRamp(s.PowerToVideo, s.Rise, 0),
		VideoToBacklight:       gap(s.VideoToBacklight, settle),
		BacklightOffToVideoOff: gap(s.BacklightOffToVideoOff, settle),
		VideoOffToPowerOff:     gap(s.VideoOffToPowerOff, 0),
		Fall:                   longest(s.Fall, defaultRamp),
		OffTime:                gap(s.OffTime, offTime),
		BacklightRise:          longest(b.Rise, defaultRamp),
		PowerToPWM:             gapAfterRamp(b.PowerToPWM, b.Rise, defaultBacklightGap),
		PWMToEnable:            gap(b.PWMToEnable, defaultBacklightGap),
		DisableToPWMOff:        gap(b.DisableToPWMOff, defaultBacklightGap),
		PWMOffToPowerOff:       gap(b.PWMOffToPowerOff, defaultBacklightGap),
	}
	// eDP has no such gap: HPD takes its place.
	d.PowerToVideo.Default = d.PowerToVideo.Default && p.Interface.Type != EDP
	if p.Interface.Type == EDP || !s.VideoToDisplay.IsZero() {
		shown := longest(s.VideoToDisplay, settle)
		if d.VideoToBacklight.Default || (!shown.Default && shown.Time > d.VideoToBacklight.Time) {
			d.VideoToBacklight = shown
		}
	}
	return d
}

// gap resolves a time that the source controls.
func gap(r Range[Microseconds], fallback Microseconds) Delay {
	return Delay{choose(r, optional.Or(r.Min, fallback)), r.Min == nil && r.Typ == nil}
}

// gapAfterRamp is gap for a time that starts when a supply is up. The source sits
// out the longest ramp first, so after the shortest the gap is longer by the
// difference, which has to fit under the maximum too.
func gapAfterRamp(r, ramp Range[Microseconds], fallback Microseconds) Delay {
	if r.Max != nil {
		r.Max = new(max(0, *r.Max-(longest(ramp, defaultRamp).Time-optional.Or(ramp.Min, 0))))
	}
	return gap(r, fallback)
}

// longest resolves a time that the source has to sit out.
func longest(r Range[Microseconds], fallback Microseconds) Delay {
	atLeast := optional.Or(r.Min, 0)
	if r.Max == nil && r.Typ == nil {
		return Delay{max(fallback, atLeast), true}
	}
	return Delay{Time: max(atLeast, optional.Or(r.Typ, 0), optional.Or(r.Max, 0))}
}

// choose returns the typical figure, or else fallback, moved inside the range.
// Where the bounds contradict each other the minimum wins.
func choose[T ~int64](r Range[T], fallback T) T {
	v := optional.Or(r.Typ, fallback)
	v = min(v, optional.Or(r.Max, v))
	return max(v, optional.Or(r.Min, v))
}
