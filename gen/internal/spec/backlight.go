package spec

import (
	"github.com/panelgen/panelgen/gen/internal/diag"
	"github.com/panelgen/panelgen/gen/panel"
	"github.com/panelgen/panelgen/internal/optional"
)

type backlight struct {
	// The supply of a backlight that has its own LED driver.
	Supply rail `yaml:"supply"`
	// The LED strings. Describe them here, and not under supply, if the connector has their anodes and cathodes.
	LEDs leds `yaml:"leds"`
	// DSI: the panel is dimmed by the command set_display_brightness, as OLED panels are. A single value is the highest level.
	DCS *dcsBacklight `yaml:"dcs"`
	// Whether the connector has a backlight-enable pin. Default: true.
	EnablePin *bool `yaml:"enable-pin"`
	// The dimming input.
	PWM pwm `yaml:"pwm"`
	// The backlight's own sequence: supply, PWM, enable, and back.
	Sequence backlightSequence `yaml:"sequence"`
}

type leds struct {
	// The number of strings in parallel.
	Strings int `yaml:"strings" spec:"min=1,max=1000"`
	// The number of LEDs in each string.
	InSeries int `yaml:"in-series" spec:"min=1,max=1000"`
	// The forward current of one string, which is also that of each LED.
	StringCurrent span[panel.Microamps] `yaml:"string-current"`
	// The forward current of all strings together.
	TotalCurrent span[panel.Microamps] `yaml:"total-current"`
	// The forward voltage of one LED.
	LEDVoltage span[panel.Millivolts] `yaml:"led-voltage"`
	// The forward voltage of a whole string, from anode to cathode.
	StringVoltage span[panel.Millivolts] `yaml:"string-voltage"`
	// The power of all LEDs together.
	Power span[panel.Milliwatts] `yaml:"power"`
}

func (l leds) model() panel.LEDs {
	return panel.LEDs{
		Strings: l.Strings, InSeries: l.InSeries, StringCurrent: l.StringCurrent.model(), TotalCurrent: l.TotalCurrent.model(),
		LEDVoltage: l.LEDVoltage.model(), StringVoltage: l.StringVoltage.model(), Power: l.Power.model(),
	}
}

type pwm struct {
	// The PWM frequency. Outputs use the typical one, or else the allowed one nearest to 1 kHz.
	Frequency span[panel.Hertz] `yaml:"frequency"`
	// The duty cycle while the light is on.
	Duty span[panel.Ratio] `yaml:"duty"`
}

type backlightSequence struct {
	// The backlight supply's ramp up.
	Rise delayRange `yaml:"rise"`
	// From a stable supply to the start of PWM.
	PowerToPWM delayRange `yaml:"power-to-pwm"`
	// From the start of PWM to enable.
	PWMToEnable delayRange `yaml:"pwm-to-enable"`
	// From disable to the end of PWM.
	DisableToPWMOff delayRange `yaml:"disable-to-pwm-off"`
	// From the end of PWM to supply off.
	PWMOffToPowerOff delayRange `yaml:"pwm-off-to-power-off"`
	// The backlight supply's ramp down.
	Fall delayRange `yaml:"fall"`
}

func (r *resolver) backlight(b backlight) panel.Backlight {
	checkAtMostOne(r, b.PWM.Duty, "backlight.pwm.duty")
	const at diag.Path = "backlight.sequence."
	s := b.Sequence
	if b.DCS != nil {
		for _, key := range []string{"enable-pin", "pwm", "sequence"} {
			if at := diag.Path("backlight").To(key); r.Has(at) {
				r.report(diag.Errorf(at, "value", "a backlight that is dimmed by a command has no %s", key).WithHelp("remove either this key or backlight.dcs"))
			}
		}
	}
	return panel.Backlight{
		Supply: b.Supply.model(), LEDs: b.LEDs.model(), DCS: b.DCS.model(), NoEnablePin: !optional.Or(b.EnablePin, true),
		PWM: panel.PWM{Frequency: b.PWM.Frequency.model(), Duty: b.PWM.Duty.model()},
		Sequence: panel.BacklightSequence{
			Rise:             r.timeRange(s.Rise, at+"rise"),
			PowerToPWM:       r.timeRange(s.PowerToPWM, at+"power-to-pwm"),
			PWMToEnable:      r.timeRange(s.PWMToEnable, at+"pwm-to-enable"),
			DisableToPWMOff:  r.timeRange(s.DisableToPWMOff, at+"disable-to-pwm-off"),
			PWMOffToPowerOff: r.timeRange(s.PWMOffToPowerOff, at+"pwm-off-to-power-off"),
			Fall:             r.timeRange(s.Fall, at+"fall"),
		},
	}
}
