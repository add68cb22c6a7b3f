// Package panel is the resolved model of a display panel: what a spec becomes
// once it is read and checked, and what every template sees.
//
// The types are plain data in integer units. A value that the spec leaves out
// is a nil pointer, an empty string or, where the field says so, zero. Derived
// values are methods.
package panel

// Panel is one display panel.
type Panel struct {
	// ID names the panel's files and symbols: lower-case letters, digits and
	// underscores, never a C or C++ keyword.
	ID string `json:"id"`
	// Source is the spec's file name, without its folder.
	Source string `json:"source"`
	// Vendor is the device-tree vendor prefix.
	Vendor string `json:"vendor"`
	// Model is the part number as printed. It may hold any text.
	Model string `json:"model"`
	// Compatible is the panel's own device-tree compatible string.
	Compatible string `json:"compatible"`
	// Description is free text.
	Description string `json:"description,omitempty"`
	// Controller is the usual name of the chip that drives the glass, such as "st7789v", or empty.
	Controller string `json:"controller,omitempty"`
	Size       Size   `json:"size,omitzero"`
	// Rotation is how the panel is mounted, in degrees counter-clockwise.
	Rotation  int       `json:"rotation,omitempty"`
	Interface Interface `json:"interface"`
	// Modes starts with the preferred mode. It is empty only for a display
	// whose EDID has no usable detailed timing.
	Modes []Mode `json:"modes,omitempty"`
	// Limits is the timing table that the modes must meet. For a panel with
	// TimingTables, it is the table of the interface's TimingMode. If no mode is
	// stated, it holds the stricter limit of the two tables in each row.
	Limits Limits `json:"limits,omitzero"`
	// TimingTables is nil unless the datasheet has separate rows for DE mode and
	// sync mode.
	TimingTables *TimingTables `json:"timing_tables,omitempty"`
	Color        Color         `json:"color,omitzero"`
	Power        Power         `json:"power,omitzero"`
	Backlight    Backlight     `json:"backlight,omitzero"`
	Connector    Connector     `json:"connector,omitzero"`
	// Commands holds the command lists that the power steps can send.
	Commands []CommandList `json:"commands,omitempty"`
	// Board is nil unless the spec wires the panel to a board that has a device tree.
	Board *Board `json:"board,omitempty"`
	// FPGA is nil unless the spec has board.fpga.
	FPGA *FPGA `json:"fpga,omitempty"`
	// Assumed lists the values that the spec's source does not give.
	Assumed []Assumption `json:"assumed,omitempty"`
	// Missing describes the parts of the spec's source that its import could not read.
	Missing []string `json:"missing,omitempty"`
	// EDID is the encoded EDID, or nil when no EDID can describe the panel.
	EDID Bytes `json:"edid,omitempty"`
}

// Preferred returns the first mode, or the zero Mode when there is none.
func (p *Panel) Preferred() Mode {
	if len(p.Modes) == 0 {
		return Mode{}
	}
	return p.Modes[0]
}

// Size is the active area. It is zero for a display without one, such as a
// projector.
type Size struct {
	Width    Micrometers  `json:"width_um"`
	Height   Micrometers  `json:"height_um"`
	Diagonal *Micrometers `json:"diagonal_um,omitempty"`
	// PitchX and PitchY are the distance between pixel centres.
	PitchX *Nanometers `json:"pitch_x_nm,omitempty"`
	PitchY *Nanometers `json:"pitch_y_nm,omitempty"`
}

// Color holds the datasheet's optical table.
type Color struct {
	// Red, Green, Blue and White are CIE 1931 coordinates.
	Red   Chromaticity `json:"red,omitzero"`
	Green Chromaticity `json:"green,omitzero"`
	Blue  Chromaticity `json:"blue,omitzero"`
	White Chromaticity `json:"white,omitzero"`
	Gamma *Decimal     `json:"gamma_millionths,omitempty"`
	// NTSC is the gamut's area as a share of NTSC's, in the CIE 1931 xy diagram.
	NTSC Range[Ratio] `json:"ntsc_ppm,omitzero"`
	// NTSCUV is that share in the CIE 1976 u'v' diagram.
	NTSCUV    Range[Ratio] `json:"ntsc_uv_ppm,omitzero"`
	Luminance Range[Nits]  `json:"luminance_nits,omitzero"`
	// Contrast is the ratio of white to black.
	Contrast Range[int] `json:"contrast,omitzero"`
}

// Chromaticity is a point in the CIE 1931 diagram, with its tolerance.
type Chromaticity struct {
	X Range[Decimal] `json:"x_millionths,omitzero"`
	Y Range[Decimal] `json:"y_millionths,omitzero"`
	// U and V are the CIE 1976 coordinates u' and v', if the spec gives them. If
	// it gives only these, the typical X and Y are computed from them.
	U Range[Decimal] `json:"u_millionths,omitzero"`
	V Range[Decimal] `json:"v_millionths,omitzero"`
}

// Connector is the panel's signal connector.
type Connector struct {
	Part string `json:"part,omitempty"`
	// Mating is the part on the cable.
	Mating string `json:"mating,omitempty"`
	// Count is the number of pins, or zero when the spec does not state it.
	Count int `json:"count,omitempty"`
	// Pins is in the spec's order.
	Pins []Pin `json:"pins,omitempty"`
}

// Pin is one row of a pin table: pins First to Last carry one signal.
type Pin struct {
	First       int    `json:"first"`
	Last        int    `json:"last"`
	Signal      string `json:"signal"`
	Description string `json:"description,omitempty"`
}
