package panel

import "slices"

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

// The actions of a panel with control pins or commands.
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

// PowerOn returns the steps that light the panel.
func (p *Panel) PowerOn() []Step { return slices.Clone(p.Power.OnSteps) }

// PowerOff returns the steps that turn the panel off. The last wait is the off time, which
// has to pass before the next power-on.
func (p *Panel) PowerOff() []Step { return slices.Clone(p.Power.OffSteps) }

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
	supply := Step{Action: BacklightRailOn, Wait: d.BacklightRise.Plus(d.PowerToPWM)}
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
