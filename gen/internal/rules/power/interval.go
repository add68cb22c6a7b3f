package power

import (
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/optional"
)

const (
	sequencePath  diag.Path = "power.sequence"
	backlightPath diag.Path = "backlight.sequence"
)

// Row is one time range of a spec, as the spec gives it.
type Row struct {
	Path diag.Path
	panel.Range[panel.Microseconds]
}

// SequenceRows returns every row of power.sequence and backlight.sequence, the
// empty ones too, in the order of a power cycle.
func SequenceRows(p *panel.Panel) []Row {
	s, b := p.Power.Sequence, p.Backlight.Sequence
	return []Row{
		{sequencePath + ".rise", s.Rise},
		{sequencePath + ".power-to-black-video", s.PowerToBlackVideo},
		{sequencePath + ".power-to-hpd", s.PowerToHPD},
		{sequencePath + ".power-to-video", s.PowerToVideo},
		{sequencePath + ".video-to-display", s.VideoToDisplay},
		{sequencePath + ".video-to-backlight", s.VideoToBacklight},
		{sequencePath + ".hpd-to-backlight", timeRange{Min: s.HPDToBacklight}},
		{sequencePath + ".power-to-backlight", timeRange{Min: s.PowerToBacklight}},
		{backlightPath + ".rise", b.Rise},
		{backlightPath + ".power-to-pwm", b.PowerToPWM},
		{backlightPath + ".pwm-to-enable", b.PWMToEnable},
		{backlightPath + ".disable-to-pwm-off", b.DisableToPWMOff},
		{backlightPath + ".pwm-off-to-power-off", b.PWMOffToPowerOff},
		{backlightPath + ".fall", b.Fall},
		{sequencePath + ".backlight-off-to-video-off", s.BacklightOffToVideoOff},
		{sequencePath + ".video-off-to-power-off", s.VideoOffToPowerOff},
		{sequencePath + ".fall", s.Fall},
		{sequencePath + ".off-time", s.OffTime},
	}
}

// WrittenRows returns the time ranges of power.up, power.down and power.limits.
func WrittenRows(p *panel.Panel) []Row {
	var rows []Row
	for i, s := range p.Power.Up {
		rows = append(rows, Row{upPath.To(i, "wait"), s.Wait})
	}
	for i, s := range p.Power.Down {
		rows = append(rows, Row{downPath.To(i, "wait"), s.Wait})
	}
	for i, l := range p.Power.Limits {
		rows = append(rows, Row{diag.Path("power.limits").To(i), l.Time})
	}
	return rows
}

// Longest returns the largest value of a range, or zero if it is empty.
func Longest(r panel.Range[panel.Microseconds]) panel.Microseconds {
	return max(optional.Or(r.Min, 0), optional.Or(r.Typ, 0), optional.Or(r.Max, 0))
}

// addIntervals places the limits that the sequence tables state. This is the
// one place that says which events each named interval lies between.
func (b *builder) addIntervals() {
	s, light := b.panel.Power.Sequence, b.panel.Backlight.Sequence
	on := func(signal *Signal) event { return event{signal: signal, on: true} }
	off := func(signal *Signal) event { return event{signal: signal} }
	powerOn, powerOff := event{anyRail: true, on: true}, event{anyRail: true}
	video, supply, pwm, enable := b.SignalOf(Video), b.SignalOf(BacklightSupply), b.SignalOf(PWM), b.Light()

	// The datasheet measures from the end of the ramp that the event from starts.
	add := func(section diag.Path, key string, stated, ramp timeRange, from, to event) {
		if stated.IsZero() || from == to {
			return
		}
		l := Limit{Name: key, Path: section.To(key), Source: FromSequence, Stated: stated}
		if stated.Min != nil {
			l.Min = *stated.Min + Longest(ramp)
		}
		if stated.Max != nil {
			l.Max = new(*stated.Max + optional.Or(ramp.Min, 0))
		}
		b.place(l, from, to)
	}
	// The longest time that the panel may take is the least that the source has to wait.
	atLeast := func(panelTime timeRange) timeRange {
		if panelTime.IsZero() {
			return panelTime
		}
		return timeRange{Min: new(Longest(panelTime))}
	}
	var noRamp timeRange
	if b.panel.Interface.Type == panel.EDP && !b.panel.Interface.HPD {
		add(sequencePath, "power-to-hpd", timeRange{Min: new(b.panel.Delays().HPD.Time)}, s.Rise, powerOn, on(video))
	}
	add(sequencePath, "power-to-video", s.PowerToVideo, s.Rise, powerOn, on(video))
	add(sequencePath, "video-to-display", atLeast(s.VideoToDisplay), noRamp, on(video), on(enable))
	add(sequencePath, "video-to-backlight", s.VideoToBacklight, noRamp, on(video), on(enable))
	// Video starts after HPD, so a limit that counts from video is on the safe side.
	add(sequencePath, "hpd-to-backlight", timeRange{Min: s.HPDToBacklight}, noRamp, on(video), on(enable))
	add(sequencePath, "power-to-backlight", timeRange{Min: s.PowerToBacklight}, noRamp, powerOn, on(enable))
	add(backlightPath, "power-to-pwm", light.PowerToPWM, light.Rise, on(supply), on(pwm))
	add(backlightPath, "pwm-to-enable", light.PWMToEnable, noRamp, on(pwm), on(enable))
	add(backlightPath, "disable-to-pwm-off", light.DisableToPWMOff, noRamp, off(enable), off(pwm))
	add(backlightPath, "pwm-off-to-power-off", light.PWMOffToPowerOff, noRamp, off(pwm), off(supply))
	add(sequencePath, "backlight-off-to-video-off", s.BacklightOffToVideoOff, noRamp, off(enable), off(video))
	add(sequencePath, "video-off-to-power-off", s.VideoOffToPowerOff, noRamp, off(video), powerOff)
	add(sequencePath, "off-time", s.OffTime, s.Fall, powerOff, powerOn)
}
