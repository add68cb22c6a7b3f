package lint

import (
	"slices"

	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/internal/rules/power"
	"github.com/panelgen/panelgen/gen/internal/rules/timing"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/optional"
)

const (
	powerPath     diag.Path = "power.sequence."
	backlightPath diag.Path = "backlight.sequence."
)

type timeRange = panel.Range[panel.Microseconds]

// rowsInOrder reports whether every time range has its min, typ and max in order. If
// one has not, range-order reports it, and any sum that used it would be wrong too.
func rowsInOrder(rows []power.Row) bool {
	return !slices.ContainsFunc(rows, func(r power.Row) bool { return !timing.InOrder(r.Range) })
}

// checkSequence finds intervals of power.sequence and backlight.sequence that
// contradict each other, or that belong to a signal which the panel does not have.
func checkSequence(c *checker) {
	s, b := c.Power.Sequence, c.Backlight.Sequence
	if !rowsInOrder(power.SequenceRows(c.Panel)) {
		return
	}
	least := func(r timeRange) panel.Microseconds { return optional.Or(r.Min, 0) }
	// The source waits for the slowest ramp, so after the fastest one it is late by this much.
	spread := func(ramp timeRange) panel.Microseconds { return power.Longest(ramp) - least(ramp) }
	c.checkFits(powerPath+"power-to-video", s.PowerToVideo,
		content{power.Longest(s.PowerToHPD), "power-to-hpd"},
		content{least(s.PowerToVideo) + spread(s.Rise), "a wait that suits the slowest rise"})
	c.checkFits(backlightPath+"power-to-pwm", b.PowerToPWM,
		content{least(b.PowerToPWM) + spread(b.Rise), "a wait that suits the slowest rise"})
	c.checkFits(powerPath+"video-to-backlight", s.VideoToBacklight,
		content{power.Longest(s.VideoToDisplay), "video-to-display"},
		content{least(b.PowerToPWM) + least(b.PWMToEnable), "power-to-pwm plus pwm-to-enable"},
		c.generatedTime("video-to-backlight"))
	c.checkFits(powerPath+"backlight-off-to-video-off", s.BacklightOffToVideoOff,
		content{least(b.DisableToPWMOff) + least(b.PWMOffToPowerOff), "disable-to-pwm-off plus pwm-off-to-power-off"},
		c.generatedTime("backlight-off-to-video-off"))

	if c.Interface.Type != panel.EDP && c.Interface.Embedded() && !s.PowerToHPD.IsZero() {
		c.warn(powerPath+"power-to-hpd", "an interface of type %s has no HPD, so no output waits for power-to-hpd", c.Interface.Type).
			help("T numbers differ between datasheets; the wait before video is power-to-video")
	}
	if c.Backlight.NoEnablePin && (!b.PWMToEnable.IsZero() || !b.DisableToPWMOff.IsZero()) {
		c.warn("backlight.enable-pin", "the backlight has no enable pin, but its sequence has a time from or to enable").
			help("remove `enable-pin: false`, or pwm-to-enable and disable-to-pwm-off")
	}
	for _, row := range []power.Row{
		{Path: powerPath + "rise", Range: s.Rise}, {Path: backlightPath + "rise", Range: b.Rise}, {Path: powerPath + "off-time", Range: s.OffTime},
	} {
		if row.Max != nil && *row.Max == 0 {
			c.warn(row.Path.To(timing.Max), "%s allows no time at all", row.Path).help("check the value; leave out a maximum that the datasheet does not give")
		}
	}
}

// content is something that takes time inside an interval.
type content struct {
	time panel.Microseconds
	what string
}

// generatedTime returns how long the steps that come from power.sequence take for one
// of its intervals. For written steps it returns zero, since checkLimits covers those.
func (c *checker) generatedTime(key string) content {
	l, stated := c.plan.Interval(key)
	if !stated || !c.plan.Steps[l.From].Path.Within("power.sequence") {
		return content{}
	}
	return content{c.plan.Time(l.From, l.To), "the generated sequence, with the backlight's own steps,"}
}

// checkFits warns of the first of an interval's contents that is longer than its maximum.
func (c *checker) checkFits(at diag.Path, interval timeRange, contents ...content) {
	i := slices.IndexFunc(contents, func(d content) bool { return interval.Max != nil && d.time > *interval.Max })
	if i >= 0 {
		c.warn(at.To(timing.Max), "%s may be at most %v, but %s can take %v", at, *interval.Max, contents[i].what, contents[i].time).
			help("check which T number is which, since datasheets number them differently, and give the times that are left to defaults")
	}
}

// checkLimits finds steps that break a limit of the spec.
func checkLimits(c *checker) {
	if !rowsInOrder(power.SequenceRows(c.Panel)) || !rowsInOrder(power.WrittenRows(c.Panel)) {
		return
	}
	for _, b := range c.plan.Breaches(c.plan.Steps) {
		reported := func(f diag.Finding) bool { return f.Path.Within(b.Limit.Path) }
		if b.Limit.Source == power.FromSequence && slices.ContainsFunc(c.findings, reported) {
			continue // the interval contradicts another, so no steps could keep it
		}
		help := "change the waits between the two steps"
		switch {
		case !c.spec.Has("power.up") && b.Limit.Source == power.FromLimits:
			help = "write the steps under power.up and power.down, with waits that keep the limit"
		case !c.spec.Has("power.up"):
			help = "give the times of power.sequence and backlight.sequence that are left to defaults, or write the steps under power.up"
		case len(c.Power.Down) == 0 && b.From.Index >= len(c.plan.Up):
			help = "write power.down, since power.up in reverse does not keep the limit"
		case b.WrongOrder:
			help = "put the two steps in the other order"
		}
		c.harm(b.Limit.Path, "%s", b.Describe("the sequence")).help("%s", help)
	}
}
