package power

import (
	"slices"

	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/optional"
)

// This file makes the steps of a spec without power.up, which follow from its power.sequence.

// sequenceOn returns the power-on of a panel with one supply.
//
// Datasheets measure from the end of a supply's ramp, so the wait after a supply includes its
// longest ramp: a rise of up to 10 ms and a power-to-video of 20 ms give a wait of 30 ms.
func sequenceOn(p *panel.Panel) []panel.Step {
	d, stated := p.Delays(), p.Power.Sequence
	steps := []panel.Step{{Action: panel.RailOn, Wait: d.Rise.Plus(d.PowerToVideo)}}
	switch {
	case p.Interface.HPD:
		steps = append(steps, panel.Step{Action: panel.WaitHPD, Wait: d.HPD})
	case d.HPD.Time > d.PowerToVideo.Time:
		steps[0].Wait = d.Rise.Plus(d.HPD)
	}
	backlight := p.BacklightOnSteps()
	wait := waitAroundBacklight(d.VideoToBacklight, backlight, stated.VideoToBacklight.Max)
	// HPD may rise at once, and video may start as soon as it has, so neither counts towards these times.
	wait.Time = max(wait.Time, optional.Or(stated.HPDToBacklight, 0), optional.Or(stated.PowerToBacklight, 0)-steps[0].Wait.Time)
	return slices.Concat(steps, []panel.Step{{Action: panel.VideoOn, Wait: wait}}, backlight)
}

// sequenceOff returns the reverse of [sequenceOn].
func sequenceOff(p *panel.Panel) []panel.Step {
	d, steps := p.Delays(), p.BacklightOffSteps()
	steps[len(steps)-1].Wait = waitAroundBacklight(d.BacklightOffToVideoOff, steps, p.Power.Sequence.BacklightOffToVideoOff.Max)
	return append(steps,
		panel.Step{Action: panel.VideoOff, Wait: d.VideoOffToPowerOff},
		panel.Step{Action: panel.RailOff, Wait: d.Fall.Plus(d.OffTime)})
}

// waitAroundBacklight returns how long to wait between video and the backlight's
// own steps. Those steps run inside the same interval of the datasheet, so their
// time is subtracted if the total would reach the interval's maximum.
//
// For example, take a wanted wait of 200 ms and backlight steps of 30 ms. Without
// a maximum the result is 200 ms. With a maximum of 220 ms it is 170 ms.
func waitAroundBacklight(wanted panel.Delay, backlight []panel.Step, maximum *panel.Microseconds) panel.Delay {
	var backlightTime panel.Microseconds
	for _, s := range backlight {
		backlightTime += s.Wait.Time
	}
	if maximum != nil && wanted.Time+backlightTime >= *maximum {
		wanted.Time = max(0, wanted.Time-backlightTime)
	}
	return wanted
}
