package panel

import "github.com/panelgen/panelgen/internal/optional"

// Backlight holds the limits of the backlight's driver and of its LEDs.
type Backlight struct {
	Supply Rail `json:"supply,omitzero"`
	// LEDs describes the LED strings. A panel that has LEDs and no Supply has no
	// driver of its own, so the board must drive the strings with a constant current.
	LEDs LEDs `json:"leds,omitzero"`
	// DCS is set for a panel that is dimmed by a command, and so has no PWM.
	DCS DCSBacklight `json:"dcs,omitzero"`
	// NoEnablePin says that PWM alone turns the light on and off.
	NoEnablePin bool              `json:"no_enable_pin,omitempty"`
	PWM         PWM               `json:"pwm,omitzero"`
	Sequence    BacklightSequence `json:"sequence,omitzero"`
}

// LEDs is a backlight's array of LEDs: parallel strings of LEDs in series. The
// fields are as printed, and a count is zero when the spec does not state it.
type LEDs struct {
	Strings int `json:"strings,omitempty"`
	// InSeries counts the LEDs of one string.
	InSeries int `json:"in_series,omitempty"`
	// StringCurrent is the forward current of one string, and TotalCurrent that of all.
	StringCurrent Range[Microamps] `json:"string_current_ua,omitzero"`
	TotalCurrent  Range[Microamps] `json:"total_current_ua,omitzero"`
	// LEDVoltage is the forward voltage of one LED, and StringVoltage that of a string.
	LEDVoltage    Range[Millivolts] `json:"led_voltage_mv,omitzero"`
	StringVoltage Range[Millivolts] `json:"string_voltage_mv,omitzero"`
	// Power is that of all LEDs together.
	Power Range[Milliwatts] `json:"power_mw,omitzero"`
}

// Current returns the current that a driver has to supply to all strings
// together: TotalCurrent, or else StringCurrent × Strings. It is zero if the spec
// gives neither.
func (l LEDs) Current() Range[Microamps] {
	if l.TotalCurrent.IsZero() && l.Strings > 0 {
		return l.StringCurrent.Times(l.Strings)
	}
	return l.TotalCurrent
}

// Voltage returns the voltage that a driver has to reach: StringVoltage, or else
// LEDVoltage × InSeries. It is zero if the spec gives neither.
func (l LEDs) Voltage() Range[Millivolts] {
	if l.StringVoltage.IsZero() && l.InSeries > 0 {
		return l.LEDVoltage.Times(l.InSeries)
	}
	return l.StringVoltage
}

// PWM holds the limits of the dimming input.
type PWM struct {
	Frequency Range[Hertz] `json:"frequency_hz,omitzero"`
	Duty      Range[Ratio] `json:"duty_ppm,omitzero"`
}

const defaultPWMFrequency Hertz = 1000

// Rate returns the frequency to drive: the typical one, or else the allowed
// one nearest to 1 kHz.
func (p PWM) Rate() Hertz { return choose(p.Frequency, defaultPWMFrequency) }

// MinDuty returns the lowest allowed duty, or 0 when the spec has none.
func (p PWM) MinDuty() Ratio { return optional.Or(p.Duty.Min, 0) }

// MaxDuty returns the highest allowed duty, or 100 % when the spec has none.
func (p PWM) MaxDuty() Ratio { return optional.Or(p.Duty.Max, 1_000_000) }

// BacklightSequence is the backlight's own power sequence as printed.
type BacklightSequence struct {
	// Rise is the backlight supply's ramp up.
	Rise Range[Microseconds] `json:"rise_us,omitzero"`
	// PowerToPWM is from a stable supply to the start of PWM.
	PowerToPWM Range[Microseconds] `json:"power_to_pwm_us,omitzero"`
	// PWMToEnable is from the start of PWM to enable.
	PWMToEnable Range[Microseconds] `json:"pwm_to_enable_us,omitzero"`
	// DisableToPWMOff is from disable to the end of PWM.
	DisableToPWMOff Range[Microseconds] `json:"disable_to_pwm_off_us,omitzero"`
	// PWMOffToPowerOff is from the end of PWM to supply off.
	PWMOffToPowerOff Range[Microseconds] `json:"pwm_off_to_power_off_us,omitzero"`
	// Fall is the backlight supply's ramp down.
	Fall Range[Microseconds] `json:"fall_us,omitzero"`
}
