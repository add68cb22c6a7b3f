package spec

import (
	"github.com/panelgen/panelgen/gen/internal/optional"
	"github.com/panelgen/panelgen/gen/panel"
)

type backlight struct {
	// The backlight's supply.
	Supply rail `yaml:"supply"`
	// Whether the connector has a backlight-enable pin. Default: true.
	EnablePin *bool `yaml:"enable-pin"`
	// The dimming input.
	PWM pwm `yaml:"pwm"`
	// The backlight's own sequence: supply, PWM, enable, and back.
	Sequence backlightSequence `yaml:"sequence"`
}

type pwm struct {
	// The PWM frequency. Outputs use the typical one, or else the allowed one nearest to 1 kHz.
	Frequency span[panel.Hertz] `yaml:"frequency"`
	// The duty cycle while the light is on.
	Duty span[panel.Ratio] `yaml:"duty"`
}

type backlightSequence struct {
	// The backlight supply's ramp up.
	Rise span[panel.Microseconds] `yaml:"rise"`
	// From a stable supply to the start of PWM.
	PowerToPWM span[panel.Microseconds] `yaml:"power-to-pwm"`
	// From the start of PWM to enable.
	PWMToEnable span[panel.Microseconds] `yaml:"pwm-to-enable"`
	// From disable to the end of PWM.
	DisableToPWMOff span[panel.Microseconds] `yaml:"disable-to-pwm-off"`
	// From the end of PWM to supply off.
	PWMOffToPowerOff span[panel.Microseconds] `yaml:"pwm-off-to-power-off"`
	// The backlight supply's ramp down.
	Fall span[panel.Microseconds] `yaml:"fall"`
}

func (r *resolver) backlight(b backlight) panel.Backlight {
	atMostOne(r, b.PWM.Duty, "backlight.pwm.duty")
	s := b.Sequence
	return panel.Backlight{
		Supply: b.Supply.model(), NoEnablePin: !optional.Or(b.EnablePin, true),
		PWM: panel.PWM{Frequency: b.PWM.Frequency.model(), Duty: b.PWM.Duty.model()},
		Sequence: panel.BacklightSequence{
			Rise: s.Rise.model(), PowerToPWM: s.PowerToPWM.model(), PWMToEnable: s.PWMToEnable.model(),
			DisableToPWMOff: s.DisableToPWMOff.model(), PWMOffToPowerOff: s.PWMOffToPowerOff.model(), Fall: s.Fall.model(),
		},
	}
}
