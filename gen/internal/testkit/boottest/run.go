package boottest

import (
	"fmt"
	"strings"
	"time"
)

// Run is what the kernel did with one case. Names of constants are the kernel's, without their prefix.
type Run struct {
	Case Case
	// Driver is the name of the driver that bound, or empty.
	Driver string
	// IsGeneric says that the overlay uses a generic binding.
	IsGeneric bool
	Connector Connector
	// Sources holds the endpoints that the overlay linked with the panel, in both directions.
	Sources []Source
	// DSI and SPI are nil unless the panel is a device on that bus.
	DSI *DSIDevice
	SPI *SPIDevice
	// Events holds every call that set a GPIO or a PWM, in the board's terms.
	Events []Event
	// Messages holds the kernel's warnings and errors.
	Messages []string

	passes []Pass
	// looks holds what was wrong with the picture, or nil, each time that it was drawn.
	looks []error
}

// Connector is what a display controller learns about the panel.
type Connector struct {
	// Type is, for example, "eDP".
	Type                            string
	WidthMM, HeightMM, BitsPerColor int
	Orientation                     string
	BusFormats, BusFlags            []string
	Modes                           []Mode
}

// Mode is a drm_display_mode.
type Mode struct {
	ClockKHz             int
	Horizontal, Vertical Axis
	Flags                []string
	Preferred            bool
}

// Axis is one direction of a mode, in pixels or lines.
type Axis struct{ Active, FrontPorch, Sync, BackPorch int }

// String returns, for example, "33300 kHz {800 210 20 26} {480 22 10 13} [NHSYNC NVSYNC]".
func (m Mode) String() string {
	return fmt.Sprintf("%d kHz %v %v %v", m.ClockKHz, m.Horizontal, m.Vertical, m.Flags)
}

// Source is an endpoint of the display controller.
type Source struct {
	Path string
	// Pixels is "odd", "even" or "all".
	Pixels string
}

// DSIDevice is what a driver tells its DSI host.
type DSIDevice struct {
	Lanes  int
	Format string
	Flags  []string
	// HostFirst is the panel's prepare_prev_first, which has the host running before the panel is prepared.
	HostFirst bool
	// DSC is zero for a link without compression.
	DSC DSC
}

// DSC holds the members of drm_dsc_config that a panel's driver sets.
type DSC struct {
	Major, Minor, SliceWidth, SliceHeight, Slices, BitsPerColor int
	// SixteenthsPerPixel is bits_per_pixel, which has four fractional bits.
	SixteenthsPerPixel int
	BlockPrediction    bool
}

// SPIDevice is how the SPI controller was set up for the panel.
type SPIDevice struct{ ChipSelect, MaxClockHz, Mode int }

// Kind says what an event or a pass is.
type Kind string

// These are the kinds of an [Event].
const (
	GPIO Kind = "gpio"
	PWM  Kind = "pwm"
)

// These are the kinds of a [Pass].
const (
	Bind       Kind = "begin"
	PowerOn    Kind = "power-on"
	PowerOff   Kind = "power-off"
	Brightness Kind = "set-brightness"
	Unbind     Kind = "unbind"
)

// Event is a call that set a GPIO or a PWM.
type Event struct {
	Kind Kind
	// Name is a controller's label, and Line its GPIO line or PWM channel.
	Name string
	Line int
	// On says that a GPIO is high, or that a PWM's duty is above zero.
	On bool

	Period, Duty time.Duration
	Inverted     bool
}

// Log returns the run's actions and the kernel's messages, for a failing test to print.
func (r *Run) Log() string {
	var log strings.Builder
	for _, pass := range r.passes {
		fmt.Fprintf(&log, "%s\n", pass.Kind)
		for _, a := range pass.Actions {
			fmt.Fprintf(&log, "%12.3f ms  %.100s\n", a.At.Seconds()*1000, a.Text)
		}
	}
	return log.String() + strings.Join(r.Messages, "\n")
}
