package spec

import "github.com/panelgen/panelgen/gen/panel"

func describeSize(s panel.Size) *size {
	if s == (panel.Size{}) {
		return nil
	}
	out := &size{Width: s.Width, Height: s.Height, Diagonal: s.Diagonal, Pitch: pitch{X: s.PitchX, Y: s.PitchY}}
	if s.PitchX != nil && s.PitchY != nil && *s.PitchX == *s.PitchY {
		out.Pitch.Y = nil
	}
	return out
}

func describeColor(c panel.Color) color {
	return color{
		Red: describeChromaticity(c.Red), Green: describeChromaticity(c.Green),
		Blue: describeChromaticity(c.Blue), White: describeChromaticity(c.White),
		Gamma: c.Gamma, NTSC: spanOf(c.NTSC), NTSCUV: spanOf(c.NTSCUV), Luminance: spanOf(c.Luminance), Contrast: spanOf(c.Contrast),
	}
}

func describeChromaticity(c panel.Chromaticity) chromaticity {
	return chromaticity{X: spanOf(c.X), Y: spanOf(c.Y), U: spanOf(c.U), V: spanOf(c.V)}
}

func describeBacklight(b panel.Backlight) backlight {
	l, s := b.LEDs, b.Sequence
	out := backlight{
		Supply: describeRail(b.Supply), DCS: describeDCSBacklight(b.DCS),
		LEDs: leds{
			Strings: l.Strings, InSeries: l.InSeries, StringCurrent: spanOf(l.StringCurrent), TotalCurrent: spanOf(l.TotalCurrent),
			LEDVoltage: spanOf(l.LEDVoltage), StringVoltage: spanOf(l.StringVoltage), Power: spanOf(l.Power),
		},
		PWM: pwm{Frequency: spanOf(b.PWM.Frequency), Duty: spanOf(b.PWM.Duty)},
		Sequence: backlightSequence{
			Rise: delayRangeOf(s.Rise), PowerToPWM: delayRangeOf(s.PowerToPWM), PWMToEnable: delayRangeOf(s.PWMToEnable),
			DisableToPWMOff: delayRangeOf(s.DisableToPWMOff), PWMOffToPowerOff: delayRangeOf(s.PWMOffToPowerOff), Fall: delayRangeOf(s.Fall),
		},
	}
	if b.NoEnablePin {
		out.EnablePin = new(false)
	}
	return out
}
