package panel

import "cmp"

// InterfaceType is the kind of video link.
type InterfaceType string

// The first seven are embedded links; the rest describe imported monitors.
const (
	EDP         InterfaceType = "edp"
	LVDS        InterfaceType = "lvds"
	DPI         InterfaceType = "dpi"
	DSI         InterfaceType = "dsi"
	SPI         InterfaceType = "spi"
	QSPI        InterfaceType = "qspi"
	I8080       InterfaceType = "i8080"
	HDMI        InterfaceType = "hdmi"
	DisplayPort InterfaceType = "displayport"
	DVI         InterfaceType = "dvi"
	VGA         InterfaceType = "vga"
	Unknown     InterfaceType = "unknown"
)

// Edge is a clock edge.
type Edge string

// The clock edges.
const (
	Rising  Edge = "rising"
	Falling Edge = "falling"
)

// TimingMode says by which signals a panel finds the picture in a frame.
type TimingMode string

// The timing modes.
const (
	// DEMode goes by the data enable signal.
	DEMode TimingMode = "de"
	// SyncMode counts clocks and lines from the sync pulses. Datasheets also call
	// it HV mode.
	SyncMode TimingMode = "sync"
)

// DSIFlag is one of a DSI panel's mode flags, such as "burst".
type DSIFlag string

// The DSI flags, which follow Linux's MIPI_DSI_MODE_* constants.
const (
	Burst              DSIFlag = "burst"
	SyncPulse          DSIFlag = "sync-pulse"
	AutoVert           DSIFlag = "auto-vert"
	HSE                DSIFlag = "hse"
	NoHFP              DSIFlag = "no-hfp"
	NoHBP              DSIFlag = "no-hbp"
	NoHSA              DSIFlag = "no-hsa"
	NoEOTPacket        DSIFlag = "no-eot-packet"
	NonContinuousClock DSIFlag = "non-continuous-clock"
	LPM                DSIFlag = "lpm"
)

// Interface is the video link. A field that its Type does not have is zero.
type Interface struct {
	Type InterfaceType `json:"type"`
	// BitsPerColor is zero only for a monitor that does not state it.
	BitsPerColor int `json:"bits_per_color,omitempty"`
	// FRC says that the panel dithers in time to show two more bits.
	FRC bool `json:"frc,omitempty"`
	// Version is that of the link's standard, such as "1.2".
	Version string `json:"version,omitempty"`

	// Lanes counts eDP, DisplayPort or DSI lanes.
	Lanes int `json:"lanes,omitempty"`
	// LinkRate is the highest bit rate of one lane, or zero when not stated.
	LinkRate BitRate `json:"link_rate_bps,omitempty"`
	// HPD says that an eDP panel's hot-plug signal can be read.
	HPD bool `json:"hpd,omitempty"`

	// Channels counts LVDS channels.
	Channels int     `json:"channels,omitempty"`
	Mapping  Mapping `json:"mapping,omitempty"`
	// Mirrored says that each LVDS lane sends its seven bits in reverse.
	Mirrored bool `json:"mirrored,omitempty"`

	// Format is the DPI bus format, or the pixel format of DSI, SPI, QSPI or 8080.
	Format PixelFormat `json:"format,omitempty"`
	// DEPolarity is the active level of data enable. It is set for every type.
	DEPolarity Polarity `json:"de_polarity"`
	// TimingMode is the mode in which the board runs a DPI or LVDS panel, or empty
	// when not stated.
	TimingMode TimingMode `json:"timing_mode,omitempty"`
	// SampleEdge is the edge on which a DPI panel samples data, or empty when
	// not stated. The source drives on the other one.
	SampleEdge Edge `json:"sample_edge,omitempty"`
	// SyncSampleEdge is the edge on which a DPI panel samples its syncs, or empty when
	// not stated. [Interface.SyncEdge] adds the default.
	SyncSampleEdge Edge `json:"sync_sample_edge,omitempty"`
	// SharpSignals says that a DPI panel needs the signals SPL, CLS, PS and REV.
	SharpSignals bool      `json:"sharp_signals,omitempty"`
	Flags        []DSIFlag `json:"flags,omitempty"`

	// CommandMode says that a DSI panel gets its pixels by commands, and not as video.
	CommandMode bool `json:"command_mode,omitempty"`
	// TearingEffect says that the host starts each frame on the panel's TE signal.
	TearingEffect bool `json:"tearing_effect,omitempty"`
	// DSC is nil unless a DSI link is compressed.
	DSC *DSC `json:"dsc,omitempty"`

	// Control is the bus on which an SPI panel, or a DPI panel that has one, takes
	// commands. SPIClock is the highest clock of that bus or of QSPI, and SPIMode its mode, 0 to 3.
	Control  ControlBus `json:"control,omitempty"`
	SPIClock Hertz      `json:"spi_clock_hz,omitempty"`
	SPIMode  int        `json:"spi_mode,omitempty"`
	// DataLines is the width of an 8080 bus, 8 or 16, and WriteClock the highest rate of its write strobe.
	DataLines  int   `json:"data_lines,omitempty"`
	WriteClock Hertz `json:"write_clock_hz,omitempty"`

	// Memory is the size of the controller's memory, or zero if that is unknown. Offset is where the
	// glass starts in it. Both are as they are while the address mode is 00.
	Memory Extent `json:"memory,omitzero"`
	Offset Offset `json:"offset,omitzero"`
	// ZeroOffset says that an Offset of zero is stated, and not left to the controller's known glass.
	ZeroOffset bool `json:"zero_offset,omitempty"`
	// Mirror, ColorOrder and InvertColors say how the glass is wired. Where one is not stated, the
	// commands decide.
	Mirror       Mirror     `json:"mirror,omitempty"`
	ColorOrder   ColorOrder `json:"color_order,omitempty"`
	InvertColors *bool      `json:"invert_colors,omitempty"`
}

// SyncEdge returns the edge on which a DPI panel samples its syncs. Unless the spec
// states another, that is the edge on which it samples data.
func (i Interface) SyncEdge() Edge { return cmp.Or(i.SyncSampleEdge, i.SampleEdge) }

// CommandClock returns the highest clock of the SPI, QSPI or 8080 bus, or zero if there is none.
func (i Interface) CommandClock() Hertz { return cmp.Or(i.SPIClock, i.WriteClock) }

// PixelsPerClock returns the LVDS channel count, or 1 for other links.
func (i Interface) PixelsPerClock() int { return max(1, i.Channels) }
