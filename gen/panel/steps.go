package panel

import (
	"slices"

	"github.com/panelgen/panelgen/internal/optional"
)

// Action is what a step of a power sequence does.
type Action string

// The actions of a panel with one supply, in the order of a power-on and then a
// power-off.
const (
	RailOn           Action = "rail-on"
	WaitHPD          Action = "wait-hpd"
	VideoOn          Action = "video-on"
	BacklightRailOn  Action = "backlight-rail-on"
	PWMOn            Action = "pwm-on"
	BacklightOn      Action = "backlight-on"
	BacklightOff     Action = "backlight-off"
	PWMOff           Action = "pwm-off"
	BacklightRailOff Action = "backlight-rail-off"
	VideoOff         Action = "video-off"
	RailOff          Action = "rail-off"
)

// The actions that only occur in a spec with power.up.
const (
	AssertControl  Action = "assert"
	ReleaseControl Action = "release"
	SendCommands   Action = "send"
)

// Step is an action and the wait that follows it. For [WaitHPD] the wait is a
// time-out: the step ends when HPD rises, and fails if it has not risen by then.
type Step struct {
	Action Action `json:"action"`
	Wait   Delay  `json:"wait"`
	// Name is that of the rail, control or command list that the action applies
	// to. It is empty for other actions, and where all rails switch together.
	Name string `json:"name,omitempty"`
}

// PowerOn returns the steps that light the panel: those of the spec's power.up,
// or else the ones that its power.sequence implies.
//
// Datasheets measure from the end of a supply's ramp. So in the second case, the
// wait after a supply includes its longest ramp: a rise of up to 10 ms and a
// power-to-video of 20 ms give a wait of 30 ms.
func (p *Panel) PowerOn() []Step {
	if p.Power.OnSteps != nil {
		return slices.Clone(p.Power.OnSteps)
	}
	d := p.Delays()
	steps := []Step{{Action: RailOn, Wait: d.Rise.plus(d.PowerToVideo)}}
	switch {
	case p.Interface.HPD:
		steps = append(steps, Step{Action: WaitHPD, Wait: d.HPD})
	case d.HPD.Time > d.PowerToVideo.Time:
		steps[0].Wait = d.Rise.plus(d.HPD)
	}
	backlight := p.BacklightOnSteps()
	wait := waitAroundBacklight(d.VideoToBacklight, backlight, p.Power.Sequence.VideoToBacklight.Max)
	// HPD may rise at once, and video may start as soon as it has, so neither counts towards these times.
	wait.Time = max(wait.Time, optional.Or(p.Power.Sequence.HPDToBacklight, 0), optional.Or(p.Power.Sequence.PowerToBacklight, 0)-steps[0].Wait.Time)
	return slices.Concat(steps, []Step{{Action: VideoOn, Wait: wait}}, backlight)
}

// PowerOff returns the steps that turn the panel off: those of the spec's
// power.down, or else the reverse of [Panel.PowerOn]. The last wait is the off
// time, which has to pass before the next power-on.
func (p *Panel) PowerOff() []Step {
	if p.Power.OffSteps != nil {
		return slices.Clone(p.Power.OffSteps)
	}
	d := p.Delays()
	steps := p.BacklightOffSteps()
	steps[len(steps)-1].Wait = waitAroundBacklight(d.BacklightOffToVideoOff, steps, p.Power.Sequence.BacklightOffToVideoOff.Max)
	return append(steps,
		Step{Action: VideoOff, Wait: d.VideoOffToPowerOff},
		Step{Action: RailOff, Wait: d.Fall.plus(d.OffTime)})
}

// BacklightOnSteps returns the backlight's own part of a power-on: its supply,
// its PWM and, if it has one, its enable pin. The last step has no wait. A backlight
// that is dimmed by a command has no PWM step, and a supply step only if the spec
// describes a supply.
func (p *Panel) BacklightOnSteps() []Step {
	d := p.Delays()
	switch byCommand := !p.Backlight.DCS.IsZero(); {
	case byCommand && p.Backlight.Supply == Rail{}:
		return []Step{{Action: BacklightOn}}
	case byCommand:
		return []Step{{Action: BacklightRailOn, Wait: d.BacklightRise}, {Action: BacklightOn}}
	}
	supply := Step{Action: BacklightRailOn, Wait: d.BacklightRise.plus(d.PowerToPWM)}
	if p.Backlight.NoEnablePin {
		return []Step{supply, {Action: PWMOn}}
	}
	return []Step{supply, {Action: PWMOn, Wait: d.PWMToEnable}, {Action: BacklightOn}}
}

// BacklightOffSteps returns the backlight's own part of a power-off, which is
// [Panel.BacklightOnSteps] in reverse. The last step has no wait.
func (p *Panel) BacklightOffSteps() []Step {
	switch byCommand := !p.Backlight.DCS.IsZero(); {
	case byCommand && p.Backlight.Supply == Rail{}:
		return []Step{{Action: BacklightOff}}
	case byCommand:
		return []Step{{Action: BacklightOff}, {Action: BacklightRailOff}}
	}
	d := p.Delays()
	steps := []Step{{Action: BacklightOff, Wait: d.DisableToPWMOff}, {Action: PWMOff, Wait: d.PWMOffToPowerOff}, {Action: BacklightRailOff}}
	if p.Backlight.NoEnablePin {
		return steps[1:]
	}
	return steps
}

// waitAroundBacklight returns how long to wait between video and the backlight's
// own steps. Those steps run inside the same interval of the datasheet, so their
// time is subtracted if the total would reach the interval's maximum.
//
// For example, take a wanted wait of 200 ms and backlight steps of 30 ms. Without
// a maximum the result is 200 ms. With a maximum of 220 ms it is 170 ms.
func waitAroundBacklight(wanted Delay, backlight []Step, maximum *Microseconds) Delay {
	var backlightTime Microseconds
	for _, s := range backlight {
		backlightTime += s.Wait.Time
	}
	if maximum != nil && wanted.Time+backlightTime >= *maximum {
		wanted.Time = max(0, wanted.Time-backlightTime)
	}
	return wanted
}
