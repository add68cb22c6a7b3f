package panel

import "github.com/panelgen/panelgen/internal/optional"

// Delay is a time to wait.
type Delay struct {
	Time Microseconds `json:"us"`
	// Default says that the spec does not give this time, or a part of it, so
	// panelgen has used its default.
	Default bool `json:"default,omitempty"`
}

// Plus returns the sum of two delays. It is a default if either is.
func (d Delay) Plus(e Delay) Delay { return Delay{d.Time + e.Time, d.Default || e.Default} }

// Delays holds one time to wait for each interval of power.sequence and
// backlight.sequence. Where the video source decides how long an interval lasts,
// the delay is the typical value, or else the minimum. Where the panel or a
// supply decides, the source has to allow for the maximum.
//
// Delays knows nothing of power.up and power.down. [Panel.PowerOn] and
// [Panel.PowerOff] give the steps of any panel.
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

// These are the defaults for intervals that a spec leaves out. Those for eDP are
// the limits of the standard's T1, T3, T7, T11 and T12. The others are on the
// long side, to be safe.
const (
	ms Microseconds = 1000

	defaultRamp          = 10 * ms
	defaultBacklightWait = 10 * ms
	defaultHPD           = 200 * ms
	defaultSettleEDP     = 50 * ms
	defaultSettle        = 200 * ms
	defaultOffTimeEDP    = 500 * ms
	defaultOffTime       = 1000 * ms
)

// Delays returns the time to wait for each interval of the power and backlight sequences.
func (p *Panel) Delays() Delays {
	s, b := p.Power.Sequence, p.Backlight.Sequence
	settle, offTime, hpd := defaultSettle, defaultOffTime, Delay{}
	if p.Interface.Type == EDP {
		settle, offTime, hpd = defaultSettleEDP, defaultOffTimeEDP, longestDelay(s.PowerToHPD, defaultHPD)
	}
	// A small display's known controller has all its waits in its reset and its commands, and starts
	// afresh from that reset even if its supply has not dropped. Its backlight is a few LEDs on a
	// transistor, unless the spec describes a supply for it.
	fall, backlightRamp, backlightWait := defaultRamp, defaultRamp, defaultBacklightWait
	if p.Controller != "" && !p.Interface.Bus().Timed {
		settle, fall, offTime = 0, 0, 0
		if p.Backlight.Supply == (Rail{}) {
			backlightRamp, backlightWait = 0, 0
		}
	}
	d := Delays{
		Rise:                   longestDelay(s.Rise, defaultRamp),
		HPD:                    hpd,
		PowerToVideo:           delayAfterRamp(s.PowerToVideo, s.Rise, 0),
		VideoToBacklight:       chosenDelay(s.VideoToBacklight, settle),
		BacklightOffToVideoOff: chosenDelay(s.BacklightOffToVideoOff, settle),
		VideoOffToPowerOff:     chosenDelay(s.VideoOffToPowerOff, 0),
		Fall:                   longestDelay(s.Fall, fall),
		OffTime:                chosenDelay(s.OffTime, offTime),
		BacklightRise:          longestDelay(b.Rise, backlightRamp),
		PowerToPWM:             delayAfterRamp(b.PowerToPWM, b.Rise, backlightWait),
		PWMToEnable:            chosenDelay(b.PWMToEnable, backlightWait),
		DisableToPWMOff:        chosenDelay(b.DisableToPWMOff, backlightWait),
		PWMOffToPowerOff:       chosenDelay(b.PWMOffToPowerOff, backlightWait),
	}
	// An eDP panel needs no power-to-video, because the source waits for HPD instead.
	d.PowerToVideo.Default = d.PowerToVideo.Default && p.Interface.Type != EDP
	if p.Interface.Type == EDP || !s.VideoToDisplay.IsZero() {
		shown := longestDelay(s.VideoToDisplay, settle)
		if d.VideoToBacklight.Default || (!shown.Default && shown.Time > d.VideoToBacklight.Time) {
			d.VideoToBacklight = shown
		}
	}
	return d
}

// chosenDelay returns the delay for an interval whose length the source decides:
// the typical value, or else the minimum, or else fallback.
func chosenDelay(r Range[Microseconds], fallback Microseconds) Delay {
	return Delay{choose(r, optional.Or(r.Min, fallback)), r.Min == nil && r.Typ == nil}
}

// delayAfterRamp is chosenDelay for an interval that starts at the end of a
// supply's ramp. The source always waits for the slowest ramp first, so after a
// fast ramp the interval comes out longer, and must still be under its maximum.
//
// For example, a ramp of 1 to 10 ms can lengthen the interval by 9 ms. If its
// maximum is 50 ms, the delay is at most 41 ms.
func delayAfterRamp(r, ramp Range[Microseconds], fallback Microseconds) Delay {
	if r.Max != nil {
		r.Max = new(max(0, *r.Max-(longestDelay(ramp, defaultRamp).Time-optional.Or(ramp.Min, 0))))
	}
	return chosenDelay(r, fallback)
}

// longestDelay returns the delay for an interval whose length the panel or a
// supply decides: the largest value of the range, or else fallback.
func longestDelay(r Range[Microseconds], fallback Microseconds) Delay {
	atLeast := optional.Or(r.Min, 0)
	if r.Max == nil && r.Typ == nil {
		return Delay{max(fallback, atLeast), true}
	}
	return Delay{Time: max(atLeast, optional.Or(r.Typ, 0), optional.Or(r.Max, 0))}
}

// choose returns the value in the range that is nearest to the typical value, or
// to fallback if there is none. If the minimum is above the maximum, it returns
// the minimum.
func choose[T ~int64](r Range[T], fallback T) T {
	v := optional.Or(r.Typ, fallback)
	v = min(v, optional.Or(r.Max, v))
	return max(v, optional.Or(r.Min, v))
}
