package panel

// Power holds the panel's supplies and control pins, and the order in which to
// switch them.
type Power struct {
	Rails []Rail `json:"rails,omitempty"`
	// Controls is empty, and not nil, if the spec says that its controller has no reset pin.
	Controls []Control `json:"controls,omitempty"`
	Sequence Sequence  `json:"sequence,omitzero"`
	// Up and Down are the steps as the spec writes them. Without Up, the steps
	// come from Sequence. Without Down, they are Up in reverse.
	Up   []WrittenStep `json:"up,omitempty"`
	Down []WrittenStep `json:"down,omitempty"`
	// Limits bound the time between two events of the sequence.
	Limits []EventLimit `json:"limits,omitempty"`
	// UnknownWaits holds the paths of the times that the spec gives as TBD, such as "power.up.1.wait".
	// The steps count each as no time, so they are not fit to run.
	UnknownWaits []string `json:"unknown_waits,omitempty"`
	// OnSteps and OffSteps are the steps that loading has made of all the above, with one time for each wait.
	OnSteps  []Step `json:"-"`
	OffSteps []Step `json:"-"`
}

// Rail is one supply.
type Rail struct {
	Name    string            `json:"name,omitempty"`
	Voltage Range[Millivolts] `json:"voltage_mv,omitzero"`
	Current Range[Microamps]  `json:"current_ua,omitzero"`
	Inrush  Range[Microamps]  `json:"inrush_ua,omitzero"`
	Power   Range[Milliwatts] `json:"power_mw,omitzero"`
	Ripple  Range[Millivolts] `json:"ripple_mv,omitzero"`
	// NotSwitched says that the rail has no switch of its own, for example
	// because the board derives it from another rail.
	NotSwitched bool `json:"not_switched,omitempty"`
}

// Control is a control pin of the panel, such as reset or standby.
type Control struct {
	Name string `json:"name"`
	// Active is the pin's level while the control is asserted.
	Active Polarity `json:"active"`
	// Role is what the spec says that the pin is for, or else what its name says.
	Role Role `json:"role,omitempty"`
}

// Role says what a control pin is for. A driver with fixed pins finds them by their roles.
type Role string

// The roles. The panel is lit only while its reset and standby pins are released, and its
// enable pins are asserted.
const (
	ResetRole   Role = "reset"
	StandbyRole Role = "standby"
	EnableRole  Role = "enable"
	OtherRole   Role = "other"
)

// Verb says what an [Event] does.
type Verb string

// Enable and Disable switch a rail, video or the backlight. Assert and Release
// drive a control pin, and Send sends a command list.
const (
	Enable  Verb = "enable"
	Disable Verb = "disable"
	Assert  Verb = "assert"
	Release Verb = "release"
	Send    Verb = "send"
)

// Event is something that a power sequence does, such as "enable VCI".
type Event struct {
	Verb Verb `json:"verb"`
	// Name is that of a rail, a control or a command list, or else "power" (all
	// rails together), "video" or "backlight".
	Name string `json:"name"`
}

// String returns the event as a spec writes it, such as "{enable: VCI}".
func (e Event) String() string { return "{" + string(e.Verb) + ": " + e.Name + "}" }

// WrittenStep is one entry of a spec's power.up or power.down.
type WrittenStep struct {
	// Event is zero for an entry that only waits.
	Event Event `json:"event,omitzero"`
	// Wait follows the event.
	Wait Range[Microseconds] `json:"wait_us,omitzero"`
}

// EventLimit is a datasheet's limit on the time from one event to another.
type EventLimit struct {
	// Name is the datasheet's symbol for the time, such as "T3". It may be empty.
	Name string              `json:"name,omitempty"`
	From Event               `json:"from"`
	To   Event               `json:"to"`
	Time Range[Microseconds] `json:"time_us"`
}

// Sequence holds the named intervals of a datasheet's power sequence table. The
// T numbers are those of the eDP standard; datasheets for other links use their
// own numbers. [Panel.Delays] turns the intervals into times to wait.
type Sequence struct {
	// Rise is the supply's ramp from 10 % to 90 % (T1).
	Rise Range[Microseconds] `json:"rise_us,omitzero"`
	// PowerToBlackVideo is how long the panel takes to show black (T2).
	PowerToBlackVideo Range[Microseconds] `json:"power_to_black_video_us,omitzero"`
	// PowerToHPD is how long the panel takes to raise HPD (T3).
	PowerToHPD Range[Microseconds] `json:"power_to_hpd_us,omitzero"`
	// PowerToVideo is from a stable supply to the start of video.
	PowerToVideo Range[Microseconds] `json:"power_to_video_us,omitzero"`
	// VideoToDisplay is how long the panel takes to show video (T7).
	VideoToDisplay Range[Microseconds] `json:"video_to_display_us,omitzero"`
	// VideoToBacklight is from valid video to backlight on (T8).
	VideoToBacklight Range[Microseconds] `json:"video_to_backlight_us,omitzero"`
	// HPDToBacklight is the least time from HPD to backlight on.
	HPDToBacklight *Microseconds `json:"hpd_to_backlight_us,omitempty"`
	// PowerToBacklight is the least time from switching the supply on to backlight on.
	PowerToBacklight *Microseconds `json:"power_to_backlight_us,omitempty"`
	// BacklightOffToVideoOff is from backlight off to the end of video (T9).
	BacklightOffToVideoOff Range[Microseconds] `json:"backlight_off_to_video_off_us,omitzero"`
	// VideoOffToPowerOff is from the end of video to supply off (T10).
	VideoOffToPowerOff Range[Microseconds] `json:"video_off_to_power_off_us,omitzero"`
	// Fall is the supply's ramp from 90 % to 10 % (T11).
	Fall Range[Microseconds] `json:"fall_us,omitzero"`
	// OffTime is how long the supply stays off before the next power-on (T12).
	OffTime Range[Microseconds] `json:"off_time_us,omitzero"`
}
