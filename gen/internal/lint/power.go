package lint

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/target/gap"
	"github.com/panelgen/panelgen/gen/internal/timing"
	"github.com/panelgen/panelgen/gen/panel"
)

// Time is one row of the power or the backlight sequence.
type Time struct {
	Path diag.Path
	panel.Range[panel.Microseconds]
}

const (
	powerPath     diag.Path = "power.sequence."
	backlightPath diag.Path = "backlight.sequence."
)

// Times returns every row of both sequences, in the order of a power cycle.
func Times(p *panel.Panel) []Time {
	s, b := p.Power.Sequence, p.Backlight.Sequence
	return []Time{
		{powerPath + "rise", s.Rise},
		{powerPath + "power-to-black-video", s.PowerToBlackVideo},
		{powerPath + "power-to-hpd", s.PowerToHPD},
		{powerPath + "power-to-video", s.PowerToVideo},
		{powerPath + "video-to-display", s.VideoToDisplay},
		{powerPath + "video-to-backlight", s.VideoToBacklight},
		{backlightPath + "rise", b.Rise},
		{backlightPath + "power-to-pwm", b.PowerToPWM},
		{backlightPath + "pwm-to-enable", b.PWMToEnable},
		{backlightPath + "disable-to-pwm-off", b.DisableToPWMOff},
		{backlightPath + "pwm-off-to-power-off", b.PWMOffToPowerOff},
		{backlightPath + "fall", b.Fall},
		{powerPath + "backlight-off-to-video-off", s.BacklightOffToVideoOff},
		{powerPath + "video-off-to-power-off", s.VideoOffToPowerOff},
		{powerPath + "fall", s.Fall},
		{powerPath + "off-time", s.OffTime},
	}
}

func checkSequence(c *checker) {
	s, b := c.Power.Sequence, c.Backlight.Sequence
	// A slipped row would make every sum with it wrong.
	if slices.ContainsFunc(Times(c.Panel), func(t Time) bool { return !timing.InOrder(t.Range) }) {
		return
	}
	// The source has to sit out the longest that the panel or a supply may take.
	longest := func(r times) panel.Microseconds { return slices.Max(append(timing.Values(r), 0)) }
	spread := func(ramp times) panel.Microseconds { return longest(ramp) - gap.Least(ramp) }
	on, off := c.PowerOn(), c.PowerOff()
	on, off = on[stepOf(on, panel.VideoOn):], off[:stepOf(off, panel.VideoOff)]
	const generated = "the generated sequence, with the backlight's own steps,"
	c.deadline(powerPath+"power-to-video", s.PowerToVideo,
		demand{longest(s.PowerToHPD), "power-to-hpd"},
		demand{gap.Least(s.PowerToVideo) + spread(s.Rise), "a wait that suits the slowest rise"})
	c.deadline(backlightPath+"power-to-pwm", b.PowerToPWM,
		demand{gap.Least(b.PowerToPWM) + spread(b.Rise), "a wait that suits the slowest rise"})
	c.deadline(powerPath+"video-to-backlight", s.VideoToBacklight,
		demand{longest(s.VideoToDisplay), "video-to-display"},
		demand{gap.Least(b.PowerToPWM) + gap.Least(b.PWMToEnable), "power-to-pwm plus pwm-to-enable"},
		demand{waited(on), generated})
	c.deadline(powerPath+"backlight-off-to-video-off", s.BacklightOffToVideoOff,
		demand{gap.Least(b.DisableToPWMOff) + gap.Least(b.PWMOffToPowerOff), "disable-to-pwm-off plus pwm-off-to-power-off"},
		demand{waited(off), generated})

	if c.Interface.Type != panel.EDP && c.Interface.Embedded() && !s.PowerToHPD.IsZero() {
		c.warn(powerPath+"power-to-hpd", "an interface of type %s has no HPD, so no output waits for power-to-hpd", c.Interface.Type).
			help("T numbers differ between datasheets; the wait before video is power-to-video")
	}
	if c.Backlight.NoEnablePin && (!b.PWMToEnable.IsZero() || !b.DisableToPWMOff.IsZero()) {
		c.warn("backlight.enable-pin", "the backlight has no enable pin, but its sequence has a time from or to enable").
			help("remove `enable-pin: false`, or pwm-to-enable and disable-to-pwm-off")
	}
	for _, ramp := range []Time{{powerPath + "rise", s.Rise}, {backlightPath + "rise", b.Rise}, {powerPath + "off-time", s.OffTime}} {
		if ramp.Max != nil && *ramp.Max == 0 {
			c.warn(ramp.Path.To(timing.Max), "%s allows no time at all", ramp.Path).help("check the figure; leave out a maximum that the datasheet does not give")
		}
	}
}

func stepOf(steps []panel.Step, action panel.Action) int {
	return slices.IndexFunc(steps, func(s panel.Step) bool { return s.Action == action })
}

func waited(steps []panel.Step) (sum panel.Microseconds) {
	for _, s := range steps {
		sum += s.Wait.Time
	}
	return sum
}

type times = panel.Range[panel.Microseconds]

// demand is something that has to fit in a gap.
type demand struct {
	time panel.Microseconds
	what string
}

// deadline reports the first demand that outlasts a gap's maximum.
func (c *checker) deadline(at diag.Path, row times, demands ...demand) {
	if i := slices.IndexFunc(demands, func(d demand) bool { return row.Max != nil && d.time > *row.Max }); i >= 0 {
		c.warn(at.To(timing.Max), "%s may be at most %v, but %s can take %v", at, *row.Max, demands[i].what, demands[i].time).
			help("check which T number is which, since datasheets number them differently, and give the figures that are left to defaults")
	}
}
