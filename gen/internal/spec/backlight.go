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
	StringCurrent panel.Range[panel.Microamps] `yaml:"string-current"`
	// The forward current of all strings together.
	TotalCurrent panel.Range[panel.Microamps] `yaml:"total-current"`
	// The forward voltage of one LED.
	LEDVoltage panel.Range[panel.Millivolts] `yaml:"led-voltage"`
	// The forward voltage of a whole string, from anode to cathode.
	StringVoltage panel.Range[panel.Millivolts] `yaml:"string-voltage"`
	// The power of all LEDs together.
	Power panel.Range[panel.Milliwatts] `yaml:"power"`
}

type pwm struct {
	// The PWM frequency. Outputs use the typical one, or else the allowed one nearest to 1 kHz.
	Frequency panel.Range[panel.Hertz] `yaml:"frequency"`
	// The duty cycle while the light is on.
	Duty panel.Range[panel.Ratio] `yaml:"duty"`
}

type backlightSequence struct {
	// The backlight supply's ramp up.
	Rise timeRange `yaml:"rise"`
	// From a stable supply to the start of PWM.
	PowerToPWM timeRange `yaml:"power-to-pwm"`
	// From the start of PWM to enable.
	PWMToEnable timeRange `yaml:"pwm-to-enable"`
	// From disable to the end of PWM.
	DisableToPWMOff timeRange `yaml:"disable-to-pwm-off"`
	// From the end of PWM to supply off.
	PWMOffToPowerOff timeRange `yaml:"pwm-off-to-power-off"`
	// The backlight supply's ramp down.
	Fall timeRange `yaml:"fall"`
}

func (r *resolver) backlight(b backlight) panel.Backlight {
	checkAtMostOne(r, b.PWM.Duty, "backlight.pwm.duty")
	if b.DCS != nil {
		for _, key := range []string{"enable-pin", "pwm", "sequence"} {
			if at := diag.Path("backlight").To(key); r.Has(at) {
				r.report(diag.Errorf(at, "value", "a backlight that is dimmed by a command has no %s", key).WithHelp("remove either this key or backlight.dcs"))
			}
		}
	}
	dcs := optional.Or(b.DCS, dcsBacklight{})
	return panel.Backlight{
		Supply: panel.Rail(b.Supply), LEDs: panel.LEDs(b.LEDs), DCS: panel.DCSBacklight{MaxBrightness: dcs.MaxBrightness, Default: dcs.Default, Padded: dcs.Padded, LowByteFirst: dcs.ByteOrder == lowFirst},
		NoEnablePin: !optional.Or(b.EnablePin, true), PWM: panel.PWM(b.PWM), Sequence: panel.BacklightSequence(b.Sequence),
	}
}

func describeBacklight(b panel.Backlight) backlight {
	out := backlight{
		Supply: rail(b.Supply), LEDs: leds(b.LEDs), EnablePin: unlessTrue(!b.NoEnablePin), PWM: pwm(b.PWM), Sequence: backlightSequence(b.Sequence),
	}
	if !b.DCS.IsZero() {
		out.DCS = &dcsBacklight{MaxBrightness: b.DCS.MaxBrightness, Default: b.DCS.Default, Padded: b.DCS.Padded, ByteOrder: wordIf(b.DCS.LowByteFirst, lowFirst)}
	}
	return out
}
