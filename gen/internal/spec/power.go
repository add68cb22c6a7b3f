package spec

import (
	"cmp"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/dcs"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/optional"
)

type powerSection struct {
	// The supplies of the panel's logic. Without `up`, they are all switched together.
	Rails []logicRail `yaml:"rails" spec:"items=16"`
	// The control pins that the steps drive, such as reset, standby or DISP. Default: with a controller, its reset pin;
	// write [] if the host has no pin for it.
	Controls []control `yaml:"controls" spec:"items=8"`
	// The steps that turn the panel on, in order. Without them, the steps come from `sequence`: they also release a reset
	// pin, and send the list `init`.
	Up []step `yaml:"up" spec:"items=64"`
	// The steps that turn the panel off. The last wait is the off time. Default: `up` in reverse. If no step sends
	// a list, the list `sleep` is sent after the backlight goes off.
	Down []step `yaml:"down" spec:"items=64"`
	// The datasheet's limits on the time between two events. Lint checks the steps against them.
	Limits []eventLimit `yaml:"limits" spec:"items=64"`
	// The usual intervals of a power sequence. They are named by their meaning, because each datasheet has its own
	// T numbers; the numbers given here are the eDP standard's. With `up`, lint checks the steps against them.
	Sequence sequence `yaml:"sequence"`
}

type logicRail struct {
	rail
	// Whether the rail has a switch of its own. Write false for one that the board derives from another rail, as
	// it often does for VCOM. Default: true.
	Switched *bool `yaml:"switched"`
}

type control struct {
	// The pin's name, such as reset.
	Name string `yaml:"name" spec:"required,length=32"`
	// The pin's level while the control is asserted. A reset pin called RESX or XRES is active low.
	Active panel.Polarity `yaml:"active" spec:"required,enum=high|low"`
	// What the pin is for. A driver with fixed pins finds its reset and enable pins by this. Default: what the name
	// says, so RESX and GRB are reset, STBYB is standby, DISP is enable, and TP_RST is other.
	Role panel.Role `yaml:"role" spec:"enum=reset|standby|enable|other"`
}

type rail struct {
	// The supply's name in the datasheet, such as VDD.
	Name string `yaml:"name"`
	// The voltage.
	Voltage panel.Range[panel.Millivolts] `yaml:"voltage"`
	// The current drawn.
	Current panel.Range[panel.Microamps] `yaml:"current"`
	// The current at power-on.
	Inrush panel.Range[panel.Microamps] `yaml:"inrush"`
	// The power drawn.
	Power panel.Range[panel.Milliwatts] `yaml:"power"`
	// The ripple allowed, peak to peak.
	Ripple panel.Range[panel.Millivolts] `yaml:"ripple"`

	NotSwitched bool // no key; it gives the struct the fields of a [panel.Rail]
}

type sequence struct {
	// The supply's ramp from 10 % to 90 % (T1).
	Rise timeRange `yaml:"rise"`
	// How long after power the panel shows black by itself (T2).
	PowerToBlackVideo timeRange `yaml:"power-to-black-video"`
	// How long after power the panel raises HPD (T3).
	PowerToHPD timeRange `yaml:"power-to-hpd"`
	// From a stable supply to the start of video.
	PowerToVideo timeRange `yaml:"power-to-video"`
	// How long after valid video the panel shows it (T7).
	VideoToDisplay timeRange `yaml:"video-to-display"`
	// From valid video to backlight on (T8).
	VideoToBacklight timeRange `yaml:"video-to-backlight"`
	// eDP: the least time from HPD to backlight on.
	HPDToBacklight *panel.Microseconds `yaml:"hpd-to-backlight"`
	// The least time from switching the supply on to backlight on.
	PowerToBacklight *panel.Microseconds `yaml:"power-to-backlight"`
	// From backlight off to the end of video (T9).
	BacklightOffToVideoOff timeRange `yaml:"backlight-off-to-video-off"`
	// From the end of video to supply off (T10).
	VideoOffToPowerOff timeRange `yaml:"video-off-to-power-off"`
	// The supply's ramp from 90 % to 10 % (T11).
	Fall timeRange `yaml:"fall"`
	// How long the supply stays off before the next power-on (T12).
	OffTime timeRange `yaml:"off-time"`
}

const powerPath diag.Path = "power"

func (r *resolver) power(p powerSection) panel.Power {
	out := panel.Power{
		Sequence: panel.Sequence(p.Sequence),
		Up:       r.steps(p.Up, powerPath.To("up")),
		Down:     r.steps(p.Down, powerPath.To("down")),
		Limits:   r.eventLimits(p.Limits),
	}
	for _, written := range p.Rails {
		written.NotSwitched = !optional.Or(written.Switched, true)
		out.Rails = append(out.Rails, panel.Rail(written.rail))
	}
	for _, c := range p.Controls {
		c.Role = cmp.Or(c.Role, power.RoleOf(c.Name))
		out.Controls = append(out.Controls, panel.Control(c))
	}
	return out
}

// describePower leaves out OnSteps and OffSteps, which are computed from the rest.
func describePower(p panel.Power) powerSection {
	out := powerSection{
		Sequence: sequence(p.Sequence),
		Up:       convertAll(p.Up, describeStep),
		Down:     convertAll(p.Down, describeStep),
		Limits:   convertAll(p.Limits, describeEventLimit),
	}
	for _, r := range p.Rails {
		out.Rails = append(out.Rails, logicRail{rail(r), unlessTrue(!r.NotSwitched)})
	}
	for _, c := range p.Controls {
		c.Role = unlessDefault(c.Role, power.RoleOf(c.Name))
		out.Controls = append(out.Controls, control(c))
	}
	return out
}

// makePlan makes the panel's one list of steps, or reports the errors in the steps and limits, such
// as an unknown signal.
func (r *resolver) makePlan() {
	p := r.Panel
	if !r.valid(powerPath, commandsPath) {
		return
	}
	power.AddDefaultCommands(p)
	plan, faults := power.New(p)
	r.report(faults...)
	if plan != nil {
		r.Plan, p.Power.OnSteps, p.Power.OffSteps = plan, power.ModelSteps(plan.Up), power.ModelSteps(plan.Down)
		r.Picture = dcs.ReadPicture(p, plan.ListsOfPowerOn())
	}
}
