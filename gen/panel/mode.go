package panel

// Polarity is the level at which a signal is active.
type Polarity string

// The polarities.
const (
	High Polarity = "high"
	Low  Polarity = "low"
)

// Mode is one video timing, in whole-panel pixels whatever the number of LVDS
// channels. The mode of an SPI, QSPI or 8080 panel has only a size: its clock, porches and syncs
// are zero.
type Mode struct {
	// Name is unique in its panel. It may hold any text.
	Name       string `json:"name"`
	Clock      Hertz  `json:"clock_hz"`
	Horizontal Axis   `json:"horizontal"`
	// Vertical counts lines. Those of an interlaced mode are over both fields,
	// as in a modeline.
	Vertical   Axis `json:"vertical"`
	Interlaced bool `json:"interlaced,omitempty"`
	// StatedRefresh is the rate that the spec gives for the mode, if any.
	StatedRefresh *Millihertz `json:"stated_refresh_millihz,omitempty"`
	// Stated is nil unless the board cannot make the spec's mode. It is then that mode, and this
	// one is the nearest that the board can make.
	Stated *Mode `json:"stated,omitempty"`
}

// Size returns the active pixels and lines.
func (m Mode) Size() Extent { return Extent{m.Horizontal.Active, m.Vertical.Active} }

// Refresh returns clock ÷ totals: frames a second, or fields a second for an
// interlaced mode.
func (m Mode) Refresh() Millihertz {
	pixels := int64(m.Horizontal.Total()) * int64(m.Vertical.Total())
	if pixels == 0 {
		return 0
	}
	clock := int64(m.Clock) * 1000
	if m.Interlaced {
		clock *= 2
	}
	return Millihertz(divRound(clock, pixels))
}

// LineRate returns the horizontal frequency.
func (m Mode) LineRate() Hertz {
	if m.Horizontal.Total() == 0 {
		return 0
	}
	return Hertz(divRound(int64(m.Clock), int64(m.Horizontal.Total())))
}

// Axis is the horizontal or vertical half of a mode, in the order of the signal.
type Axis struct {
	Active     int `json:"active"`
	FrontPorch int `json:"front_porch"`
	Sync       int `json:"sync"`
	// BackPorch never includes the sync pulse.
	BackPorch int      `json:"back_porch"`
	Polarity  Polarity `json:"polarity"`
	// StatedTotal is the period that the spec gives for the axis, if any.
	StatedTotal *int `json:"stated_total,omitempty"`
}

// Blanking returns both porches plus the sync pulse.
func (a Axis) Blanking() int { return a.FrontPorch + a.Sync + a.BackPorch }

// Total returns the period.
func (a Axis) Total() int { return a.Active + a.Blanking() }

// SyncStart returns the position of the pulse's first pixel or line.
func (a Axis) SyncStart() int { return a.Active + a.FrontPorch }

// SyncEnd returns the position just past the pulse.
func (a Axis) SyncEnd() int { return a.SyncStart() + a.Sync }
